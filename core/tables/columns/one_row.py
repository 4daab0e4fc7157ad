"""The columns under one row of headers, with or without a row of units."""

import re
from dataclasses import replace
from typing import NamedTuple

from core.declaring.records import NAME
from core.language.messages import T
from core.language.units import is_unit
from core.tables.cells import is_numeric, unit_in
from core.tables.columns.column import Column, column_of, with_bracketed
from core.tables.columns.loosely import with_loose_meanings
from core.tables.columns.pairs import with_pairs
from core.tables.columns.replicates import by_unit, with_replicates
from core.tables.formats.grid import Grid, Row, text_of
from core.tables.headers import meaning
from core.tables.target import Target


class Heading(NamedTuple):
    columns: list[Column]
    first_row: int

    @property
    def score(self) -> float:
        """The fields that it names. A label with its value beside it, or after a colon, heads no column."""
        values = {c.index for c in self.columns if not c.field and is_numeric(c.header)}
        known = [c for c in self.columns if c.field and c.index + 1 not in values]
        known = [c for c in known if c.is_reading or not re.search(r":\s*\d", c.header)]
        found = {column.field: column.unit for column in known}
        implied = {name for column in known if column.is_measure for name, _ in column.implied}
        return len(found) + len(implied) + 0.1 * sum(unit is not None for unit in found.values())


def on_one_row(grid: Grid, target: Target, row: int) -> Heading:
    headers = {index: [text_of(cell)] for index, cell in grid.rows.get(row, {}).items()}
    return finished(recognised(headers, target), grid, target, row, row + 1)


def told_column(column: Column, name: str, target: Target) -> Column:
    """`column` as the user has said: the field of this name, or a note."""
    item = next((item for item in target.fields if item.name == name), None)
    return column if name and item is None else column.meaning(item)


def recognised(headers: dict[int, list[str]], target: Target) -> list[Column]:
    """Each column by the first of its possible headers that means something."""
    columns = [_recognised(index, texts, target) for index, texts in sorted(headers.items())]
    columns = [_as_numbering(column, columns, target) for column in columns]
    # Among readings, a Name is that of the reading.
    sure = {column.field for column in columns if column.sure or column.unit} | (
        {NAME} if target.table else set()
    )
    told = {column.field for column in columns if column.settled and not column.is_measure}

    def is_outranked(column: Column) -> bool:
        """Beside a column called Model, one called VRP is the user's numbering."""
        is_short_form = not (column.sure or column.unit or column.line)
        return not column.settled and (column.field in told or (is_short_form and column.field in sure))

    return [column.unused() if is_outranked(column) else column for column in columns]


def _recognised(index: int, texts: list[str], target: Target) -> Column:
    # The corner of a grid names its rows first.
    corner = re.split(r"\s*\\\s*|\s+[/x×]\s+", texts[0])[:1] if target.identifiers else []
    meanings = ((text, meaning(text, target.fields, target.repeats)) for text in (*texts, *corner))
    column = column_of(index, *next((pair for pair in meanings if pair[1]), (texts[0], None)))
    said = next((name for text in texts if (name := target.told.meaning(text)) is not None), None)
    return column if said is None else told_column(column, said, target)


def _as_numbering(column: Column, columns: list[Column], target: Target) -> Column:
    """A bare Outlet, beside an Outlet pressure (psi), holds the outlets' numbers."""
    if (
        column.unit
        or column.settled
        or not any(other.field is column.field and other.unit for other in columns)
    ):
        return column
    named = (meaning(f"{column.header} {word}", target.fields) for word in ("número", "number"))
    found = next(filter(None, named), None)
    return column_of(column.index, column.header, found) if found else column


def finished(columns: list[Column], grid: Grid, target: Target, row: int, first_row: int) -> Heading:
    """The heading from `row` to just above `first_row`, with any row of units that follows it."""
    firm = [column for column in columns if not column.gives_way]
    columns = [column.unused() if _is_outranked(column, firm) else column for column in columns]
    if not target.is_literal:
        cells = grid.rows.get(first_row, {})
        columns = with_pairs(columns, cells, target)
        if target.repeats:
            columns = with_replicates(columns, grid, row, target)
        columns = with_loose_meanings(columns, cells, target)
    below = next((index for index in (first_row, first_row + 1) if index in grid.rows), None)
    if below is not None and is_units_row(columns, grid.rows[below], target):
        return Heading(with_units(columns, grid.rows[below], target), below + 1)
    return Heading(columns, first_row)


def _is_outranked(column: Column, firm: list[Column]) -> bool:
    """A rarer spelling gives way to another column for its field, and one for readings to any others."""
    rivals = (
        other for other in firm if other.field is column.field or (other.is_reading and column.is_reading)
    )
    return column.gives_way and any(rivals)


def is_units_row(columns: list[Column], row: Row, target: Target) -> bool:
    cells = [(column.field, row[column.index]) for column in columns if column.field and column.index in row]
    if any(is_numeric(cell) for _, cell in cells):
        return False
    texts = [(item, text_of(cell).strip("()[]")) for item, cell in cells]
    if target.own and any(column.is_result and column.index in row for column in columns):
        return False
    # In a sheet that Levada wrote, a case may be called by a unit's name.
    if (target.own or target.table) and any(
        item.name == NAME.name and text.strip("-–") for item, text in texts
    ):
        return False
    are_dashes = {text for _, text in texts} in ({"-"}, {"–"})
    return are_dashes or any(is_unit(text) for item, text in texts if item.quantity or item.headers.size_in)


def with_units(columns: list[Column], row: Row, target: Target) -> list[Column]:
    columns = [_with_unit(column, text_of(row.get(column.index)).strip("()[]"), target) for column in columns]
    return columns if target.is_literal else with_loose_meanings(columns, {}, target)


def _with_unit(column: Column, text: str, target: Target) -> Column:
    item = column.field
    if column.guessed and (held := by_unit(text, target)):
        return replace(column, field=held.field, unit=held.unit, guessed=False)
    if item is None:
        return replace(column, header=f"{column.header} ({text})") if is_unit(text) else column
    if not text.strip("-–"):
        return column
    if item.headers.states and (stated := item.headers.states(text))[1]:
        column, text = replace(column, implied=tuple(stated[1].items()), unclear=False), stated[0].split()[-1]
    unit = unit_in(text, item)
    if unit is None and (noted := with_bracketed(column, text)):
        return noted
    if item.quantity and (unit is None or column.unit not in (None, unit)):
        problem = T("The unit “{unit}” does not fit “{header}”.", unit=text, header=column.header)
        return replace(column, unit=None, problem=problem)
    return replace(column, unit=unit, problem=column.problem if column.unclear else None)
