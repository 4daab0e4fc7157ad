"""What a selection stands for: its cells without their header, and the unit that the header states."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from core.declaring.fields import Field
from core.tables.cells import unit_in
from core.tables.formats.grid import Cell, Grid, text_of
from core.tables.headers import stated_unit
from core.tables.maps.areas import Area
from ui.window.importing.drafting.pairing import around, is_column, is_row, is_value

_REACH = 3  # cells between a range and its header
_LONG_RUN = 3  # more numbers in a line than a title's labelled values usually make


def _cell(grid: Grid, row: int, column: int) -> Cell | None:
    return grid.rows.get(row, {}).get(column)


def _shown(grid: Grid, row: int, column: int) -> Cell | None:
    """A merged cell shows in all of its places."""
    merged = (area for area in grid.merged if Area(*area).holds(row, column))
    top, left, *_ = next(merged, (row, column))
    return _cell(grid, top, left)


def values_in(area: Area, grid: Grid, item: Field) -> Area | None:
    """Without the headers and labels that were selected with the values. None if it holds no value."""
    if area[:4] in grid.merged:
        area = Area.cell(area.top, area.left, area.sheet)
    if item.quantity is None:
        return area if next(grid.within(*area[:4]), None) else None
    top = next((row for row, _, cell in grid.within(*area[:4]) if is_value(cell)), None)
    if top is None:
        return _headed_by(area, grid)
    left = next(at for at in area.columns if _has_values(area._replace(left=at, right=at), grid))
    return area._replace(top=top, left=left)


def _has_values(area: Area, grid: Grid) -> bool:
    return any(is_value(cell) for *_, cell in grid.within(*area[:4]))


def _headed_by(labels: Area, grid: Grid) -> Area | None:
    """The numbers right under a row of headers, or else those beside a column of labels."""
    if _cell(grid, labels.top, labels.left) is None:
        return None
    for down, across, is_line in ((1, 0, len(labels.rows) == 1), (0, 1, len(labels.columns) == 1)):
        run, line = [], labels.moved(down, across)
        while is_line and _has_values(line, grid):
            run.append(line)
            line = line.moved(down, across)
        if run:
            return around(run)
    return None


def within_table(area: Area, grid: Grid, shapes: Sequence[Area], is_whole_column: bool) -> Area:
    """A whole column or row, cut down to the table that is being read, or else to its own run of numbers."""
    if not is_whole_column:
        return within_table(area.turned(), grid.turned(), [each.turned() for each in shapes], True).turned()
    if tables := [shape for shape in shapes if shape.sheet == area.sheet and len(shape.rows) > 1]:
        return area._replace(top=around(tables).top, bottom=around(tables).bottom)
    filled = list(grid.within(*area[:4]))
    numbers = sorted({row for row, _, cell in filled if is_value(cell)})
    runs = [[row for _, row in run] for _, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0])]
    if not runs:
        return area._replace(top=filled[:2][-1][0], bottom=filled[-1][0]) if filled else area
    first = next((run for run in runs if len(run) >= _LONG_RUN), max(runs, key=len))
    return area._replace(top=first[0], bottom=numbers[-1])


def _words_along(area: Area, grid: Grid, down: int, across: int) -> Iterator[str]:
    """The texts that lead up to a range's first cell, the nearest first, as far as the next number."""
    for step in range(1, _REACH + 1):
        cell = _shown(grid, area.top + step * down, area.left + step * across)
        if is_value(cell):
            return
        if cell is not None:
            yield text_of(cell)


def headers_of(area: Area, grid: Grid) -> list[str]:
    """The words that may name a range or state its unit, the likeliest first."""
    if is_row(area):
        return list(_words_along(area, grid, 0, -1))
    if area.size > 1:
        return list(_words_along(area, grid, -1, 0))[:2]
    if label := list(_words_along(area, grid, 0, -1))[:1]:
        after = text_of(_cell(grid, area.top, area.left + 1))
        # Only a bare unit after the value is its own: more words are the next value's label.
        return label if stated_unit(after) or not after else [*label, after]
    return list(_words_along(area, grid, -1, 0))[:1]


def unit_of(area: Area, grid: Grid, item: Field) -> str:
    """That which the range's headers state. It is empty unless those of all its columns agree."""
    is_grid = area.size > 1 and not is_column(area) and not is_row(area)
    lines = [area._replace(left=at, right=at) for at in area.columns] if is_grid else [area]
    symbols = set()
    for line in lines:
        units = (unit_in(stated_unit(text) or text, item) for text in headers_of(line, grid))
        symbols.add(next((unit.symbol for unit in units if unit), ""))
    return symbols.pop() if len(symbols) == 1 else ""
