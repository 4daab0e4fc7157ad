"""Tying a map to the text of its sheet's headers, so that it can be fitted to the next such sheet."""

import hashlib
from collections.abc import Iterator, Sequence
from dataclasses import replace

from core.language.words import tokens
from core.tables.cells import is_numeric, unit_in
from core.tables.formats.grid import Grid, Row, text_of
from core.tables.headers import stated_unit
from core.tables.maps.areas import LAST_ROW, Area
from core.tables.maps.checking import unread_numbers
from core.tables.maps.sheet_map import Anchor, Outline, Part, SheetMap, Source, sheet_named
from core.tables.target import NOTE, Target, header_key

_REACH = 3  # rows or columns between a range and its header
_TITLE_REACH = 8


def runs_across(sheet_map: SheetMap) -> bool:
    largest = sheet_map.parts[0].largest if sheet_map.parts else None
    return bool(largest and largest.top == largest.bottom and largest.left < largest.right)


def digest_of(sheet_map: SheetMap, grids: Sequence[Grid]) -> str:
    """Of which cells are filled, on the sheets that the map reads."""
    used = {
        id(grid): grid
        for part in sheet_map.parts
        for a in part.ranges
        for grid in [sheet_map.grid_of(a, grids)]
    }
    filled = [[(row, sorted(cells)) for row, cells in grid.rows.items()] for grid in used.values()]
    return hashlib.sha256(repr(filled).encode()).hexdigest()[:16]


def row_label(row: Row) -> str:
    """The words that start a row. Tower 1 and Tower 2 have the same."""
    return " ".join(word for word in tokens(text_of(row[min(row)])[:80]) if not word.isdigit())


def anchored(sheet_map: SheetMap, grids: Sequence[Grid], target: Target) -> SheetMap:
    """The map as it is kept: with each source's headers, and the outline of its sheet."""
    is_turned = runs_across(sheet_map)
    upright = sheet_map.turned() if is_turned else sheet_map
    sheets = [grid.turned() for grid in grids] if is_turned else grids
    parts = tuple(_anchored_part(part, upright, sheets, target) for part in upright.parts)
    left_out = _left_out(upright, sheet_named(upright.sheet, sheets))
    found = replace(upright, parts=parts)
    found = found.turned() if is_turned else found
    notes = tuple(sorted({header_key(each.label) for each in unread_numbers(found, grids)}))
    return replace(found, outline=Outline(digest_of(sheet_map, grids), left_out, notes))


def _anchored_part(part: Part, sheet_map: SheetMap, grids: Sequence[Grid], target: Target) -> Part:
    read = [area for each in sheet_map.parts for area in each.ranges]

    def with_anchors(source: Source) -> Source:
        if source.cells is None:
            return source
        area, grid = source.cells, sheet_map.grid_of(source.cells, grids)
        anchors = list(_headers(area, grid, read))
        if area.top == area.bottom and not _is_one_row(part, area, grid):
            anchors = _label(area, grid, part) or anchors
        if source.field != NOTE and source.unit:
            anchors += _unit_cell(source, area, grid, target)
        return replace(source, anchors=tuple(dict.fromkeys(anchors)))

    return replace(part, sources=tuple(map(with_anchors, part.sources)))


def _anchor(grid: Grid, row: int, column: int, sheet: str) -> Anchor:
    return Anchor(Area.cell(row, column, sheet), text_of(grid.rows[row][column]))


def _headers(area: Area, grid: Grid, read: Sequence[Area]) -> Iterator[Anchor]:
    """The cell over each column; and the one over that too, if it is only a unit. A row of data has none."""
    for column in area.columns:
        rows = [
            row for row in range(area.top - 1, area.top - 1 - _REACH, -1) if column in grid.rows.get(row, {})
        ]
        for row in rows[:2]:
            if any(other.sheet == area.sheet and _gives_values(other, row, column) for other in read):
                break
            yield (found := _anchor(grid, row, column, area.sheet))
            if not stated_unit(f"_ {found.text.strip('()[]')}") or " " in found.text:
                break


def _gives_values(area: Area, row: int, column: int) -> bool:
    """Whether the cell is one that changes from sheet to sheet: on a row of data, or a single value."""
    return row in area.rows if area.top < area.bottom else area.size == 1 and area.holds(row, column)


def _is_one_row(part: Part, area: Area, grid: Grid) -> bool:
    """Whether the cell is of a table with a single row, and no value beside its label."""
    beside = [other for other in part.ranges if other.top == area.top]
    above = (grid.rows.get(area.top - 1, {}).get(other.left) for other in beside)
    return len(beside) > 1 and all(isinstance(cell, str) and not is_numeric(cell) for cell in above)


def _label(area: Area, grid: Grid, part: Part) -> list[Anchor]:
    row = grid.rows.get(area.top, {})
    at = next((column for column in range(area.left - 1, area.left - 1 - _REACH, -1) if column in row), -1)
    is_label = (
        at >= 0 and not is_numeric(row[at]) and not any(each.holds(area.top, at) for each in part.ranges)
    )
    return [_anchor(grid, area.top, at, area.sheet)] if is_label else []


def _unit_cell(source: Source, area: Area, grid: Grid, target: Target) -> list[Anchor]:
    """The nearest cell that states the source's unit: on another sheet it may state another."""
    item = target.field(source.field)
    unit = unit_in(source.unit, item)
    for row in range(area.top, area.top - _TITLE_REACH, -1):
        cells = grid.rows.get(row, {})
        for column in sorted(cells, key=lambda at: abs(at - area.left)):
            text = text_of(cells[column])
            if not is_numeric(text) and unit_in(stated_unit(text) or text, item) is unit:
                return [_anchor(grid, row, column, area.sheet)]
    return []


def _left_out(sheet_map: SheetMap, grid: Grid) -> tuple[str, ...]:
    """The labels of the rows that were skipped, or that go on with numbers where a range has ended.

    One that a row which was read has too tells nothing, and counts as empty.
    """
    read, unread = set[int](), set[int]()
    for part in sheet_map.parts:
        area = part.largest
        if area is None or area.sheet:
            continue
        read |= set(area.rows) - part.skipped_rows
        later = (
            source.cells.top
            for source in sheet_map.sources
            if source.cells and source.cells.top > area.bottom
        )
        under = grid.within(
            area.bottom + 1, 0, min(later, default=LAST_ROW) - 1, max(each.right for each in part.ranges)
        )
        unread |= {
            *part.skipped_rows.intersection(area.rows),
            *(row for row, _, cell in under if is_numeric(cell)),
        }
    shared, labels = (
        {row_label(grid.rows[row]) for row in rows & grid.rows.keys()} for rows in (read, unread - read)
    )
    return tuple(sorted({"" if label in shared else label for label in labels}))
