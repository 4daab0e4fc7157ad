"""Putting the labelled values around a table to use, or raising a doubt where that is not safe."""

import math
import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from core.declaring import doubts
from core.declaring.fields import Field
from core.declaring.headers import OF_CASE
from core.declaring.records import NAME, Doubt, Value, read_text
from core.language.words import fold
from core.tables.cells import figure
from core.tables.columns.column import Column, column_of, is_numeric
from core.tables.columns.loosely import loose_meaning
from core.tables.formats.grid import text_of
from core.tables.headers import Meaning, meaning, parted
from core.tables.layout import Layout
from core.tables.lexicon import describes_the_site, is_a_dimension, statistic_in
from core.tables.target import NOTE
from core.tables.unread.judging import concerns_of, open_fields
from core.tables.unread.labelled import Labelled
from core.tables.unread.likeness import fits, is_told_by_unit, named_in
from core.tables.unread.remarks import speaks_of_slope
from core.tables.unread.suspect import may_be_trade_size
from core.tables.values import ValueReader

_OF_THE_TEST = re.compile(
    r"^test | d[eo] (ensaio|teste)\b| (de cada|por|per) (leitura|reading)\b", re.IGNORECASE
)

# By the kind of doubt, the label, and the inputs concerned.
_Unread = dict[tuple[str, str, tuple[str, ...]], list[Labelled]]


@dataclass
class Outside:
    used: dict[str, list[tuple[Labelled, dict[str, Value]]]] = field(default_factory=dict)  # by field
    doubts: list[Doubt] = field(default_factory=list)

    def values_at(self, row: int) -> dict[str, Value]:
        """A value that is given more than once holds from its own row down."""
        values: dict[str, Value] = {}
        for found in self.used.values():
            values |= next((each for place, each in reversed(found) if place.row < row), found[0][1])
        return values


def weigh(layout: Layout, found: Sequence[Labelled], data: Sequence[int], implied: set[str]) -> Outside:
    """`implied` names the fields that captions over the columns have given."""
    target, outside = layout.target, Outside()
    # What a row of readings lacks may be given once for all. A pivot's altitude is not each tower's.
    of_rows = [item for item in target.row_fields if target.is_readings or item.required]
    fields = tuple(item for item in (*target.case_fields, *of_rows) if item.name != NAME.name)
    unread: _Unread = defaultdict(list)
    if another := _another_table(layout, found):
        label = next((each.label for each in another if each.label), "")
        unread[doubts.TABLE, label, ()] = another if target.told.meaning(label) is None else []
    rows_taken, unknown = {each.row for each in another}, []
    for each in found:
        said = target.told.meaning(each.label)
        column = column_of(0, each.name or each.label, _meaning(each, fields))
        if told := next((item for item in fields if item.name == said), None):
            column = column.meaning(told)
        item = column.field
        if said == NOTE or each.row in rows_taken:
            continue
        if item is None or not (item.quantity or item.is_chosen or item.name == "size"):
            unknown.append(each)
        elif item.name not in implied and _is_wanted(layout, item, data):
            _take(layout, column, each, outside, unread)
    given = {**outside.values_at(layout.first_row), **target.told.given}
    for each in unknown:
        if not _restates(layout, each, given) and (concerns := _unknown(layout, each)) is not None:
            unread[doubts.VALUE, each.label, concerns].append(each)
    for name, uses in list(outside.used.items()):
        ends = pairwise([*dict.fromkeys(each.row for each, _ in uses), math.inf])
        heads_rows = len({each.row for each, _ in uses}) == len(uses) and all(
            any(start < row < end for row in data) for start, end in ends
        )
        if not heads_rows and any(values != uses[0][1] for _, values in uses):
            unread[doubts.VALUE, uses[0][0].label, (name,)] += [each for each, _ in outside.used.pop(name)]
    for (kind, label, concerns), places in unread.items():
        if places:
            cells = layout.span([each.row for each in places], [each.column for each in places])
            outside.doubts.append(Doubt(kind, label or text_of(places[0].cell), cells, concerns))
    return outside


def _meaning(each: Labelled, fields: tuple[Field, ...]) -> Meaning | None:
    """By a field's name, or by an abbreviation of it."""
    if each.name:
        return meaning(each.name, fields)
    short, is_whole = loose_meaning(each.label, fields) or (None, False)
    plain = meaning(each.label, fields) or meaning(_OF_THE_TEST.sub("", each.label), fields)
    return plain or (short if is_whole else None)


def _another_table(layout: Layout, found: Sequence[Labelled]) -> list[Labelled]:
    """Numbers that stand under this table's own headers, or that fill rows above a table of readings."""
    by_row: dict[int, list[Labelled]] = defaultdict(list)
    for each in found:
        if each.is_under and figure(each.cell):
            by_row[each.row].append(each)
    fields = tuple(dict.fromkeys(c.field for c in layout.known if c.field and c.field.quantity))
    rows = {
        index: cells
        for index, cells in by_row.items()
        if not any(statistic_in(text_of(cell)) for cell in layout.grid.rows[index].values())
    }
    alike = [
        cells
        for cells in rows.values()
        if len({named.field for each in cells if (named := meaning(each.label, fields))})
        >= min(2, len(fields))
    ]
    above = [cells for index, cells in rows.items() if index < layout.header_row and len(cells) > 1]
    is_block = layout.target.is_readings and len(above) > 2
    return [each for cells in (above if is_block else alike if fields else ()) for each in cells]


def _take(layout: Layout, column: Column, each: Labelled, outside: Outside, unread: _Unread) -> None:
    target, item = layout.target, column.field
    assert item is not None
    values, given = _values(layout, column, each), target.told.given.get(item.name)
    # In a sentence, a sign is too often given by a word.
    is_safe = not target.own and not (each.is_prose and not column.settled and item.checks.low < 0)
    if given is not None:
        if values and not _is_same(layout, item, values[item.name], given):
            unread[doubts.OVERRULED, each.label, ()].append(each)
    elif values and is_safe:
        kept = {OF_CASE + item.name: values[item.name]} if target.twin_of(item) else values
        outside.used.setdefault(item.name, []).append((each, kept))
        if may_be_trade_size(column) and doubts.is_trade_size(values[item.name]):
            unread[doubts.TRADE_SIZE, each.label, (item.name,)].append(each)
    elif values or (item.quantity and (is_numeric(each.cell) or _takes_words(item, each))):
        unread[doubts.VALUE, each.label, (item.name,) if item in target.case_fields else ()].append(each)


def _is_same(layout: Layout, item: Field, first: Value, second: Value) -> bool:
    told = layout.target.told
    if told.find and item.equipment and told.in_catalog(item, str(second)):
        return told.find(item.equipment, str(first)) == told.find(item.equipment, str(second))
    return first == second or not (item.quantity or item.options)


def _takes_words(item: Field, each: Labelled) -> bool:
    """Slope: 3% downhill, but not Slope: level."""
    return item.name == "slope" and (speaks_of_slope(text_of(each.cell)) or "%" in text_of(each.cell))


def _is_wanted(layout: Layout, item: Field, data: Sequence[int]) -> bool:
    """Whether nothing in the table says the same, in this way or in another."""
    target = layout.target
    if twin := target.twin_of(item):
        return twin.label != item.label or item.name not in layout.always_present
    if columns := [c.index for c in layout.known if c.field and c.field.name == item.name]:
        return target.table is None and any(columns[0] not in layout.grid.rows[index] for index in data)
    measures = [column for column in layout.known if column.is_measure]
    if measures and item in target.measures and not item.headers.carried:
        return False
    if item.name == "container":
        return all(column.is_companion for column in measures)
    return item.name in target.told.given or item in open_fields(layout)


def _values(layout: Layout, column: Column, each: Labelled) -> dict[str, Value]:
    """What the cell gives, if that is beyond doubt."""
    item = column.field
    assert item is not None
    values = ValueReader(layout, {}).of_cell(column, each.cell)
    value = values.get(item.name)
    if isinstance(value, str):
        is_option = item.options is not None and value in item.options
        # Equipment that the case cannot do without is taken even if unknown, so that the error names it.
        is_needed = item.required and item.name not in layout.target.told.given and not each.is_prose
        is_sound = is_option or (
            is_needed or layout.target.told.in_catalog(item, value) if item.equipment else not item.is_chosen
        )
    else:
        is_sound = isinstance(value, float) and item.allows(value)
    return values if is_sound else {}


def _corrects_readings(layout: Layout, header: str) -> bool:
    """An amount in the readings' own unit, such as what evaporated, that is no summary of them."""
    target = layout.target
    measures = [item for item in target.measures if not item.headers.carried and fits(header, item)]
    if not measures or not parted(header)[0] or statistic_in(header) or is_a_dimension(header):
        return False
    is_corrected = any("corr" in fold(column.header) for column in layout.known)
    return not is_corrected and named_in(header, (*target.fields, *target.case_fields)) is None


def _restates(layout: Layout, each: Labelled, given: Mapping[str, Value]) -> bool:
    """Regulator 10 psi, in the title of a test whose declared pressure was given as 69 kPa."""
    known = (item for item in layout.target.case_fields if item.quantity and item.name in given)
    pairs = ((read_text(item, text_of(each.cell), None), given[item.name]) for item in known)
    return each.is_prose and any(
        isinstance(a, float) and isinstance(b, float) and math.isclose(a, b, rel_tol=0.02) for a, b in pairs
    )


def _unknown(layout: Layout, each: Labelled) -> tuple[str, ...] | None:
    if (number := figure(each.cell)) is None:
        return None
    is_beside = each.row >= layout.first_row and any(abs(c.index - each.column) < 2 for c in layout.known)
    if layout.target.is_readings and not each.label and is_beside:
        return ()
    unit = re.sub(r"^[-+−–]?[\d.,\s]+", "", text_of(each.cell))
    header = f"{parted(each.label)[0]} ({unit})" if unit else each.label
    if number.value and _corrects_readings(layout, header):
        return ()
    if each.is_prose:
        numbers = [item for item in open_fields(layout) if item.quantity]
        by_unit = (item for item in numbers if is_told_by_unit(header, item))
        like = named_in(header, numbers) or (None if describes_the_site(header) else next(by_unit, None))
        return (like.name,) if like and unit and like in layout.target.case_fields else None
    return concerns_of(layout, header, is_column=False)
