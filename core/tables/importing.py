"""Someone else's table as cases of a calculation."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from core.declaring.doubts import lifted, without_lapsed
from core.declaring.fields import READINGS, Field, columns, scalars, tables
from core.declaring.headers import OF_CASE
from core.declaring.records import NAME, Record, Value, column_letter
from core.language.messages import T, joined
from core.storage import FileError
from core.tables.cells import figure
from core.tables.formats.grid import Grid, text_of
from core.tables.layout import Column, Layout, Target, best_layouts
from core.tables.lexicon import names_separate_things
from core.tables.table import read_table
from core.tables.target import UserAnswers

_MOST_ROWS_TRIED = 2000


def table_target(inputs: type[Any], table: Field) -> Target:
    """An input table.

    A test's readings may also have columns that belong to the case, such as the valve's size.
    """
    in_rows = {item.name for item in columns(table)}
    of_case = [item for item in scalars(inputs) if table.name == READINGS and item.name not in in_rows]
    return Target((*columns(table), NAME, *of_case), table, inputs)


def targets_of(inputs: type[Any]) -> list[Target]:
    """What a table can be for this calculation."""
    targets = [table_target(inputs, table) for table in tables(inputs)]
    return (
        targets
        if any(table.name == READINGS for table in tables(inputs))
        else [*targets, Target.cases(inputs)]
    )


def told(targets: Sequence[Target], what: UserAnswers) -> list[Target]:
    return [replace(target, told=what) for target in targets]


def likeliest(grids: Sequence[Grid], targets: Sequence[Target]) -> list[Layout]:
    """A layout for each sheet, the likeliest first."""
    found = best_layouts(grids, targets)
    # One column, such as a bore, says too little to be taken for an input table.
    if found and found[0].target.table and len(found[0].known) < 2 and targets[-1].table is None:
        return best_layouts(grids, targets[-1:])
    if found and found[0].target.table and targets[-1].table is None and _has_a_thing_a_row(found[0]):
        cases = best_layouts(grids, targets[-1:])
        return cases if cases[0].score >= found[0].score else found
    return found


def _has_a_thing_a_row(layout: Layout) -> bool:
    """Whether a column names each row as a pivot, a plot or a case of its own, and not as a part of one."""
    for column in layout.columns:
        cells = [text_of(cell) for cell in layout.cells(column)]
        is_name = column.field is NAME or (not column.field and names_separate_things(column.header))
        if (is_name and len(set(cells)) == len(cells) > 1) or _is_too_large_for_a_part(layout, column):
            return True
    return False


def _is_too_large_for_a_part(layout: Layout, column: Column) -> bool:
    """A span of 300 m, where nothing calls the rows spans, is a pivot."""
    item, unit = column.field, column.unit
    whole = next((other for other in layout.target.case_fields if item and other.name == item.name), None)
    if not (item and unit and whole) or any(c.field and not c.field.quantity for c in layout.known):
        return False
    values = [unit.to_si(found.value) for cell in layout.cells(column) if (found := figure(cell))]
    return len(values) > 1 and all(whole.is_usual(value) and not item.is_usual(value) for value in values)


def missing_fields(layout: Layout) -> list[Field]:
    """Required fields that neither a column nor a labelled value supplies."""
    missing = [item for item in layout.target.fields if item.required and item.name not in layout.present]
    if (
        not missing
        or not layout.known
        or layout.target.is_literal
        or len(layout.grid.rows) > _MOST_ROWS_TRIED
    ):
        return missing
    try:
        records = read_table(layout).records
    except FileError:
        return missing
    return [item for item in missing if not any(item.name in record.values for record in records)]


def missing_columns(layout: Layout, given: Sequence[str] = ()) -> list[T]:
    """Required fields that no column supplies, and that are not among those `given` some other way."""
    missing = [item.label for item in missing_fields(layout) if item.name not in given]
    if not missing and layout.known:
        return []
    headers = joined([f"“{column.header[:40]}”" for column in layout.columns if column.header][:12], ", ")
    names = joined(missing or [item.label for item in layout.target.fields[:6]], ", ")
    if layout.turned:
        message = T(
            "Sheet “{sheet}” has no row for: {names}. Column {column}, taken as its labels, has: {headers}.",
            sheet=layout.grid.name,
            column=column_letter(layout.header_row),
            headers=headers,
            names=names,
        )
    else:
        message = T(
            "Sheet “{sheet}” has no column for: {names}. Row {row}, taken as its header, has: {headers}.",
            sheet=layout.grid.name,
            row=layout.header_row + 1,
            headers=headers,
            names=names,
        )
    return [message]


def filled(record: Record, layout: Layout, values: dict[str, Value]) -> Record:
    """`record` with `values` in the fields that the table has no column for."""
    present = {column.field.name for column in layout.known if column.field}
    extra = {name: value for name, value in values.items() if name not in present}
    return replace(record, values={**extra, **record.values}) if extra else record


def as_cases(layout: Layout, records: Sequence[Record], base: Record) -> list[Record]:
    """A case a row; or, for an input table, one for each set of values in the case's own columns."""
    table = layout.target.table
    if table is None:
        cases = [
            replace(
                filled(row, layout, dict(base.values)), tables=base.tables, doubts=(*base.doubts, *row.doubts)
            )
            for row in records
        ]
        return [without_lapsed(case, layout.target.inputs) for case in cases]
    in_rows = {item.name for item in columns(table)}
    groups: dict[tuple[tuple[str, Value], ...], list[Record]] = {}
    shared: dict[str, Value] = {}
    for record in records:
        # People write a size or a name once, on the first of its rows.
        shared = {**shared, **{name: value for name, value in record.values.items() if name not in in_rows}}
        row = replace(
            record, values={name: value for name, value in record.values.items() if name in in_rows}
        )
        groups.setdefault(tuple(sorted(shared.items())), []).append(row)
    cases = [
        base.with_values(**{name.removeprefix(OF_CASE): value for name, value in key}).with_table(
            table.name, tuple(rows)
        )
        for key, rows in groups.items()
    ]
    return [without_lapsed(lifted(case), layout.target.inputs) for case in cases]
