"""Meanings for unknown columns, which the user must confirm. None rests on a unit alone."""

from dataclasses import replace

from core.declaring.fields import Field
from core.declaring.records import NAME, REMARK
from core.language.words import tokens
from core.tables.cells import is_numeric
from core.tables.columns.column import Column
from core.tables.headers import likest, spellings_of, stated_unit
from core.tables.layout import Layout
from core.tables.lexicon import alters_numbers, is_bookkeeping, statistic_in

# With these a header names a part of a value, or a step towards it.
_CHANGES = {
    *("antes", "depois", "montante", "jusante", "inicial", "final", "acumulado", "acumulada"),
    *("before", "after", "upstream", "downstream", "initial", "cumulative"),
}


def with_proposals(layout: Layout) -> Layout:
    """Each unknown column that is named like a field with no column, marked as a proposal."""
    for column in layout.columns:
        if column.is_open and (item := _proposed(layout, column)):
            layout = layout.with_column(replace(column.meaning(item), settled=False, proposed=True))
    return layout


def _proposed(layout: Layout, column: Column) -> Field | None:
    cells, header, target = layout.cells(column)[:20], column.header, layout.target
    are_numbers, has_unit = 2 * sum(map(is_numeric, cells)) > len(cells), bool(stated_unit(header))
    is_no_input = (target.is_readings and statistic_in(header)) or alters_numbers(" ".join(tokens(header)))
    if not cells or is_no_input or (are_numbers and not has_unit and is_bookkeeping(header)):
        return None
    # Bare numbers under Design nozzle are a maker's, and no diameters.
    size = None if has_unit else likest(header, [item for item in target.fields if item.headers.in_digits])
    if size:
        return None if size.name in layout.present else size
    closed = {*layout.present, *target.ruled_out_by(layout.present), NAME.name, REMARK.name}
    free = [
        item
        for item in target.fields
        if item.name not in closed and (item.quantity if are_numbers else item.is_chosen)
    ]
    return likest(header, [item for item in free if not _drops_words(header, item)])


def _drops_words(header: str, item: Field) -> bool:
    changes = _CHANGES.intersection(tokens(header))
    return bool(changes and changes - {word for name in spellings_of(item) for word in tokens(name)})
