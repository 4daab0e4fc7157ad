"""What a column's cells say of its meaning, where its header says too little or misleads."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import islice
from statistics import median

from core.declaring.fields import Field
from core.declaring.records import Unreadable, Value
from core.tables.cells import cell_value, figure, is_numeric, lacks_unit, unit_in
from core.tables.columns.column import Column, changed
from core.tables.columns.derived import is_mean_of
from core.tables.formats.grid import Cell, Row, text_of
from core.tables.headers import meaning, parted
from core.tables.lexicon import is_ditto, is_no_value, is_remarks, statistic_in
from core.tables.target import Target, is_needed

_CELLS_SEEN = 50
_LEAST_MILLILITRES = 20


def by_contents(
    columns: list[Column], above: Sequence[Row], rows: Sequence[Row], target: Target
) -> list[Column]:
    """`above` and `rows` are the sheet's rows over the header and under it."""
    for column in [c for c in columns if c.field and not c.settled]:
        if _only_describes(column, columns, rows, target):
            columns = changed(columns, [column.unused(settled=True)])
        elif _labels_a_value(column, columns, rows) or _is_something_else(column, columns, rows, target):
            columns = changed(columns, [column.unused()])
    columns = changed(columns, _in_millilitres(columns, above, rows, target))
    columns = changed(columns, _mean_of_replicates(columns, rows))
    return columns if target.is_literal else changed(columns, _recognised(columns, rows, target))


def _cells(column: Column, rows: Sequence[Row]) -> list[Cell]:
    return list(islice((row[column.index] for row in rows if column.index in row), _CELLS_SEEN))


def _excludes(first: Field, second: Field) -> bool:
    return first.name in second.checks.excludes or second.name in first.checks.excludes


def _only_describes(column: Column, columns: list[Column], rows: Sequence[Row], target: Target) -> bool:
    """Beside its measured bore or flow, the name of a pipe or a nozzle is a note."""
    item = column.field
    assert item
    rivals = [
        other for other in (*target.fields, *target.case_fields) if other.quantity and _excludes(item, other)
    ]
    if item.quantity or not rivals:
        return False
    names = set(map(text_of, _cells(column, rows)))
    is_unknown = item.equipment and not any(target.told.in_catalog(item, text) for text in names)
    if item.headers.prevails and not is_unknown:
        return False
    if places := {other.index for other in columns if other.field in rivals and not other.gives_way}:
        return all(not places.isdisjoint(row) for row in rows if column.index in row and len(row) > 1)
    is_given = any(other.name in target.told.given for other in rivals)
    return is_given and bool(is_unknown or item not in target.row_fields)


def _labels_a_value(column: Column, columns: list[Column], rows: Sequence[Row]) -> bool:
    """Whether the header is rather a label beside the table, with its value to the right."""
    has_value = any(c.index == column.index + 1 and not c.field and is_numeric(c.header) for c in columns)
    is_first = not any(other.field and other.index < column.index for other in columns)
    return has_value and not is_first and not any(map(is_numeric, _cells(column, rows)))


def _is_something_else(column: Column, columns: list[Column], rows: Sequence[Row], target: Target) -> bool:
    """Whether it cannot be its optional field here. It is then judged like any column that was not used."""
    item = column.field
    assert item
    if not column.gives_way:
        # A share of something is not that thing in a wrong unit: Differential (%).
        is_a_share = column.problem and not column.unclear and parted(column.header)[1] == "%"
        return bool(is_a_share) and not (item.required or column.is_measure)
    if is_needed(item) or (column.is_reading and target.is_readings):
        return not (item.required or column.unit or any(map(is_numeric, _cells(column, rows))))
    firm = {
        *target.told.given,
        *(other.field.name for other in columns if other.field and not other.gives_way),
    }
    # What rules out one time for the whole test does not rule out a column of times.
    if column.problem or (item.name in target.ruled_out_by(firm) and not column.is_companion):
        return True
    return not _can_be_read(column, item, [row for row in rows if _is_data(row, columns)], target)


def _can_be_read(column: Column, item: Field, rows: Sequence[Row], target: Target) -> bool:
    """Every cell of a field that was added later must; under a rarer spelling, most."""
    cells = {row[column.index] for row in rows if column.index in row}
    cells = {cell for cell in cells if not (is_no_value(cell) or is_ditto(cell))}
    # A field of the case would part a table's rows wherever it changes.
    if target.table and item not in target.row_fields and len(cells) > 1:
        return False
    unit = item.quantity.base if item.quantity and item.name in target.told.in_units else column.unit
    values = (
        cell_value(item, cell, column.unit or unit, "," if "," in text_of(cell) else ".") for cell in cells
    )
    return sum(not _suits(item, value) for value in values) <= (
        0 if item.headers.gives_way else len(cells) / 2
    )


def _is_data(row: Row, columns: list[Column]) -> bool:
    has_number = any(is_numeric(row.get(c.index)) for c in columns if c.field and c.field.quantity)
    return has_number and not statistic_in(text_of(row[min(row)]))


def _suits(item: Field, value: Value | None) -> bool:
    if isinstance(value, float):
        return item.allows(value)
    return not isinstance(value, Unreadable) and (item.options is None or value in item.options)


def _in_millilitres(
    columns: list[Column], above: Sequence[Row], rows: Sequence[Row], target: Target
) -> list[Column]:
    """A bare grid of numbers in the tens or hundreds, caught in a known time. The case is told so."""
    bare = [
        (c, unit_in("mL", c.field))
        for c in columns
        if c.guessed and c.field and lacks_unit(c.field, _cells(c, rows))
    ]
    numbers = [found.value for column, _ in bare for cell in _cells(column, rows) if (found := figure(cell))]
    if not numbers or median(numbers) < _LEAST_MILLILITRES or not _is_timed(columns, above, target):
        return []
    return [replace(column, unit=unit) for column, unit in bare]


def _is_timed(columns: list[Column], above: Sequence[Row], target: Target) -> bool:
    times = [item for item in target.measures if item.headers.carried]
    labels = (text_of(cell).partition(":")[0] for row in above for cell in row.values())
    is_given = any(item.name in target.told.given for item in times)
    return (
        is_given
        or any(column.is_companion for column in columns)
        or any(meaning(each, times) for each in labels)
    )


def _mean_of_replicates(columns: list[Column], rows: Sequence[Row]) -> list[Column]:
    """The last of several columns under one header is no replicate if it is the mean of the others."""
    plain = [c for c in columns if c.is_measure and not (c.is_told_apart or c.settled)]
    if len(plain) < 3 or len({column.field for column in plain}) > 1:
        return []
    *readings, last = (
        {at: found for at, row in enumerate(rows[:_CELLS_SEEN]) if (found := figure(row.get(c.index)))}
        for c in plain
    )
    return [plain[-1].unused(settled=True)] if is_mean_of(last, readings) else []


def _recognised(columns: list[Column], rows: Sequence[Row], target: Target) -> list[Column]:
    """Columns that a subject knows by their cells, whatever heads them."""
    free = [column for column in columns if not (column.field or column.settled or is_remarks(column.header))]
    found = []
    for item in target.row_fields:
        knows = item.headers.recognises
        if knows and all(column.field is not item for column in columns):
            apt = (c for c in free if knows(c.header, list(map(text_of, _cells(c, rows)))))
            found += [replace(column, field=item) for column in islice(apt, 1)]
    return found
