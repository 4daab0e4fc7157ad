"""Finding a table on a sheet: its header, which way it runs, and each column's meaning and unit."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice

from core.declaring.fields import Field
from core.declaring.records import NAME, cell_name, column_letter
from core.language.messages import T, joined
from core.language.numbers import unit_list
from core.tables.cells import figure, is_numeric, lacks_unit
from core.tables.columns.column import Column
from core.tables.columns.contents import by_contents
from core.tables.columns.header_rows import heading_at
from core.tables.columns.one_row import Heading, is_units_row, told_column, with_units
from core.tables.formats.grid import Cell, Grid, Row
from core.tables.headers import RESULT_MARK, stated_unit
from core.tables.lexicon import is_bookkeeping
from core.tables.target import NOTE, Target, header_key, is_needed

__all__ = ["Column", "Layout", "Target", "best_layouts", "find_layout"]

_ROWS_SEARCHED = 100


@dataclass(frozen=True)
class Layout:
    grid: Grid
    target: Target
    header_row: int
    first_row: int
    columns: tuple[Column, ...]
    turned: bool = False  # the headers run down a column of the sheet, and `grid` is its mirror image
    units_row: int | None = None  # where the units follow the values
    other_sheets: tuple[Grid, ...] = ()

    @cached_property
    def sheet(self) -> Grid:
        """As the user sees it."""
        return self.grid.turned() if self.turned else self.grid

    @property
    def skipped_rows(self) -> frozenset[int]:
        """Those that the user has left out. A mirror image is made without them."""
        return frozenset() if self.turned else self.target.told.skipped_rows

    @cached_property
    def known(self) -> list[Column]:
        return [column for column in self.columns if column.field]

    @cached_property
    def present(self) -> set[str]:
        return {name for column in self.known for name in column.gives}

    @cached_property
    def always_present(self) -> set[str]:
        """Those of `present` that no row leaves empty. A row with few cells is taken for a note."""
        places = {column.index for column in self.known}
        patterns = {
            frozenset(places & row.keys()) for at, row in self.grid.rows.items() if at >= self.first_row
        }
        most = max(map(len, patterns), default=0)
        filled = places.intersection(*(each for each in patterns if 2 * len(each) > most))
        return {name for column in self.known if column.index in filled for name in column.gives}

    @cached_property
    def open_fields(self) -> list[Field]:
        """The inputs, of the case or its rows, that nothing gives or rules out."""
        target = self.target
        present = self.present if target.is_readings and not target.own else self.always_present
        given = {*present, *target.told.given, *([target.table.name] if target.table else [])}
        closed = {*given, *target.ruled_out_by(given), NAME.name}
        return [item for item in (*target.row_fields, *target.case_fields) if item.name not in closed]

    @property
    def score(self) -> float:
        return Heading(list(self.columns), self.first_row).score

    @property
    def has_replicates(self) -> bool:
        counts = Counter(column.field for column in self.columns if column.is_measure)
        return self.target.repeats and max(counts.values(), default=0) > 1

    def cells(self, column: Column) -> list[Cell]:
        rows = self.grid.rows.items()
        return [row[column.index] for index, row in rows if index >= self.first_row and column.index in row]

    def cell(self, column: Column) -> T:
        return self.cell_at(self.header_row, column.index)

    def cell_at(self, row: int, column: int) -> T:
        return cell_name(self.grid.name, *((column, row) if self.turned else (row, column)))

    def span(self, rows: Collection[int], columns: Collection[int]) -> str:
        """The range that holds these, as a spreadsheet writes it."""
        down, across = (columns, rows) if self.turned else (rows, columns)
        corners = (f"{column_letter(end(across))}{end(down) + 1}" for end in (min, max))
        return f"{self.grid.name}!{':'.join(dict.fromkeys(corners))}"

    def with_column(self, changed: Column) -> Layout:
        return replace(self, columns=tuple(changed if c.index == changed.index else c for c in self.columns))

    def ignoring(self, headers: Collection[str]) -> Layout:
        """With the user's columns and labelled values under these headers known to be notes."""
        told = self.target.told
        told = replace(told, meanings={**told.meanings, **dict.fromkeys(map(header_key, headers), NOTE)})
        found = (
            c.unused(settled=True) if not c.field and told.meaning(c.header) == NOTE else c
            for c in self.columns
        )
        return replace(self, columns=tuple(found), target=replace(self.target, told=told))

    def lacks_unit(self, column: Column) -> bool:
        """Whether neither the header nor any cell says what the column's numbers are in."""
        return bool(column.field and not column.unit and lacks_unit(column.field, self.cells(column)))

    def twins(self, advice: T | None = None) -> list[T]:
        """Columns that claim one meaning, where nothing says which to use."""
        first: dict[Field | None, Column] = {}
        return [
            T(
                "{cell}: this column and column {other} both mean “{field}”. {advice}",
                advice=advice or T("Rename one."),
                cell=self.cell(column),
                other=column_letter(twin.index),
                field=column.field.label,
            )
            for column in self.columns
            if column.field
            and not self.has_replicates
            and (twin := first.setdefault(column.field, column)) is not column
        ]

    def problems(self, advice: T | None = None, for_twins: T | None = None) -> list[T]:
        """What must be settled before the table can be read.

        `advice` says how to give a missing unit, and `for_twins` how to tell two columns apart.
        """
        found = self.twins(for_twins)
        for column in self.known:
            quantity = column.field and column.field.quantity
            if column.problem or self.lacks_unit(column):
                why = [column.problem or T("“{text}” has no unit.", text=column.header)]
                if quantity and quantity.base.symbol and column.unit is None:
                    why.append(
                        advice
                        or T("State one in brackets in the header: {units}.", units=unit_list(quantity))
                    )
                found.append(T("{cell}: {why}", cell=self.cell(column), why=joined(why)))
        return found


def _completed(layout: Layout) -> Layout:
    """With the columns that have no header, which the user names by their letter."""
    used = {at for index, row in layout.grid.rows.items() if index >= layout.first_row for at in row}
    columns = {index: Column(index, "") for index in used} | {c.index: c for c in layout.columns}
    headers = {header_key(column.header) for column in layout.columns}
    for index, column in columns.items():
        letter = column_letter(index).lower()
        if letter not in headers and (name := layout.target.told.meanings.get(letter)) is not None:
            told = told_column(column, name, layout.target)
            like = next((c for c in layout.columns if c.field and c.field is told.field), None)
            columns[index] = replace(told, unit=like.unit) if like and not told.unit else told
    found = [columns[index] for index in sorted(columns)]
    if not layout.target.own:
        above = [row for index, row in layout.grid.rows.items() if index < layout.header_row]
        rows = [row for index, row in layout.grid.rows.items() if index >= layout.first_row]
        found = by_contents(found, above, rows, layout.target)
    return replace(layout, columns=tuple(found))


def _is_worded(row: Row) -> bool:
    return any(isinstance(cell, str) and not is_numeric(cell) for cell in row.values())


def _merit(grid: Grid, heading: Heading, others: dict[int, Heading]) -> float:
    """One row of values under its labels, above a longer table, is not the table."""
    after = [row for row in islice(grid.rows, 2 * _ROWS_SEARCHED) if row >= heading.first_row]
    if not after:
        return heading.score - 0.01  # of two alike, the last is a footnote
    fields = {column.field for column in heading.columns}
    for row in after[1:3]:
        other = others.get(row)
        is_header = other and other.score > 1 and not any(map(is_numeric, grid.rows[row].values()))
        if other and is_header and not any(c.field in fields for c in other.columns if c.field):
            return min(heading.score, 1)
    return heading.score


def find_layout(grid: Grid, target: Target, header_row: int | None = None) -> Layout:
    """The layout under the given row, or under the first row that names the most fields."""
    if not target.own and any(
        isinstance(c, str) and c.startswith(RESULT_MARK.strip()) for c in grid.rows.get(0, {}).values()
    ):
        target = replace(target, own=True)
    rows = list(islice(grid.rows, _ROWS_SEARCHED)) or [0] if header_row is None else [header_row]
    worded = [row for row in rows if _is_worded(grid.rows.get(row, {}))]
    headings = {row: heading_at(grid, target, row) for row in worded or rows}
    row = max(headings, key=lambda row: _merit(grid, headings[row], headings))
    return _completed(Layout(grid, target, row, headings[row].first_row, tuple(headings[row].columns)))


def turned_layout(grid: Grid, target: Target) -> Layout:
    """The layout of a table whose headers run down a column."""
    kept = {index: row for index, row in grid.rows.items() if index not in target.told.skipped_rows}
    mirror = replace(grid, rows=kept).turned()
    layout = replace(find_layout(mirror, target), turned=True)
    columns = list(layout.columns)
    below = [index for index in mirror.rows if index >= layout.first_row]
    if units := [index for index in below if is_units_row(columns, mirror.rows[index], target)]:
        layout = replace(
            layout, columns=tuple(with_units(columns, mirror.rows[units[0]], target)), units_row=units[0]
        )
    return _with_names(layout, len(below) - len(units))


def _with_names(layout: Layout, cases: int) -> Layout:
    """The words across the top of several cases are their names."""
    target = layout.target
    first = min((column.index for column in layout.known), default=0)
    tops = (c for c in reversed(layout.columns) if c.index < first and not c.settled)
    above = next((c for c in tops if _holds_names(layout, c)), None)
    lacks_names = not target.table and NAME.name not in layout.present and NAME in target.fields
    if above and lacks_names and len(layout.cells(above)) >= cases > 1:
        layout = layout.with_column(replace(above, field=NAME))
    return layout


def _holds_names(layout: Layout, column: Column) -> bool:
    """Numbers under an unknown label are rather one more parameter."""
    cells = layout.cells(column)
    are_numbers = all(map(figure, cells))
    is_top = column is layout.columns[0] and not stated_unit(column.header)
    return bool(cells) and (not are_numbers or is_top or is_bookkeeping(column.header))


def _runs_down(layout: Layout) -> bool:
    """Whether numbers stand under the headers, and none among them."""
    return not any(
        is_numeric(c.header) for c in layout.columns if not c.field and _follows(layout, c)
    ) and any(
        is_numeric(cell) for c in layout.known if c.field and c.field.quantity for cell in layout.cells(c)[:3]
    )


def _follows(layout: Layout, column: Column) -> bool:
    return any(other.index == column.index - 1 for other in layout.known)


def _rank(layout: Layout) -> tuple[bool, bool, float]:
    has_rows = max(layout.grid.rows, default=-1) >= layout.first_row
    return has_rows and layout.score > 0, not layout.grid.hidden, layout.score


def _lacks_a_column(layout: Layout) -> bool:
    return any(is_needed(item) and item.name not in layout.present for item in layout.target.row_fields)


def _best(grid: Grid, targets: Sequence[Target]) -> Layout:
    upright = max((find_layout(grid, target) for target in targets), key=_rank)
    # Cans numbered 1, 2, 3 along a row look like the headers of replicates.
    is_guess = _lacks_a_column(upright) and any(column.guessed for column in upright.known)
    if len(grid.rows) > _ROWS_SEARCHED or (_runs_down(upright) and not is_guess):
        return upright
    # A list of parameters is a case before it is a table of one row.
    turned = max((turned_layout(grid, target) for target in reversed(targets)), key=_rank)
    return max(upright, turned, key=_rank) if _runs_down(turned) else upright


def best_layouts(grids: Sequence[Grid], targets: Sequence[Target]) -> list[Layout]:
    """For each sheet with cells, its best reading. The best sheets come first."""

    def rank(layout: Layout) -> tuple[bool, bool, bool, float]:
        is_a_table, is_shown, score = _rank(layout)
        return is_a_table, is_shown, not (layout.target.is_readings and _lacks_a_column(layout)), score

    found = (
        replace(_best(grid, targets), other_sheets=tuple(each for each in grids if each is not grid))
        for grid in grids
        if grid.rows
    )
    return sorted(found, key=rank, reverse=True)
