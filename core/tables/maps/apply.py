"""Cells into records, as a map says. This guesses nothing, and knows no calculation."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from core.declaring.records import NAME, Origin, OwnCell, Place, Record, Unreadable, Value
from core.language.messages import T
from core.tables.cells import proved_mark
from core.tables.formats.grid import Cell, Grid, Progress, no_progress, text_of
from core.tables.lexicon import is_ditto, is_no_value
from core.tables.maps.areas import Area
from core.tables.maps.sheet_map import Combine, Part, SheetMap, Source
from core.tables.maps.spreading import Spot, spread
from core.tables.maps.values import ValueReader, combined, is_plain_number
from core.tables.target import NOTE, Target

_SPLIT = T("The row has more cells than the header. A decimal comma may have split a number.")


class _Taken(NamedTuple):
    """What a source gives each record of its part."""

    source: Source
    sheet: str
    spots: Sequence[Spot]  # empty for a typed value
    cells: list[Cell | None]
    varies: bool  # it has a cell of its own for each record


def apply(
    sheet_map: SheetMap, grids: Sequence[Grid], target: Target, progress: Progress = no_progress
) -> list[Record]:
    """Raises FileError if the map names a sheet or a field that is not there, or ranges that do not pair."""
    sheets = _Sheets(sheet_map, grids, target)
    parts = [taken for part in sheet_map.parts if (taken := sheets.take(part))]
    marks = _decimal_marks([each for part in parts for each in part], target)
    split = sheets.rows_split_by_commas()
    records: list[Record] = []
    total = sum(len(part[0].cells) for part in parts)
    for part in parts:
        for record in _records(part, target, marks):
            records.append(
                _as_split(record, grids[0])
                if split and record.origin and record.origin.row in split
                else record
            )
            if len(records) % 1000 == 0:
                progress(len(records) / total)
    return records


class _Sheets:
    """Takes cells from the sheets, with merged cells, ditto marks and empty cells repeated."""

    def __init__(self, sheet_map: SheetMap, grids: Sequence[Grid], target: Target) -> None:
        self.map, self.grids, self.target = sheet_map, grids, target
        self._merged: dict[tuple[str, bool], dict[Spot, Cell]] = {}
        self._last: dict[tuple[str, str, int], tuple[Spot, Cell | None]] = {}  # where each column ended

    def take(self, part: Part) -> list[_Taken]:
        spots, largest = spread(part), part.largest
        if largest is None:
            return []
        cells = {area: self._cells(area, each) for area, each in spots.items()}
        varying = [area for area in part.ranges if len(set(spots[area])) == len(spots[largest])]
        # An empty row is no record, whatever is spread over it.
        filled = (
            any(cell is not None for cell in row)
            for row in zip(*map(cells.__getitem__, varying), strict=True)
        )
        kept = [at for at, is_filled in enumerate(filled) if is_filled]
        taken = []
        for source in part.sources if kept else ():
            if source.cells is None:
                taken.append(_Taken(source, self.map.sheet, (), [source.typed] * len(kept), False))
            elif source.cells in spots:
                area = source.cells
                own = [spots[area][at] for at in kept]
                found = self._repeated(source, own, [cells[area][at] for at in kept])
                taken.append(
                    _Taken(source, self.map.grid_of(area, self.grids).name, own, found, area in varying)
                )
        return taken

    def _cells(self, area: Area, spots: list[Spot]) -> list[Cell | None]:
        grid = self.map.grid_of(area, self.grids)
        rows, nothing = grid.rows, dict[int, Cell]()
        if not grid.merged:
            return [rows.get(row, nothing).get(column) for row, column in spots]
        key = grid.name, area.top == area.bottom and area.left < area.right
        if key not in self._merged:
            self._merged[key] = grid.merged_cells(across=key[1])
        return [self._merged[key].get(spot, rows.get(spot[0], nothing).get(spot[1])) for spot in spots]

    def _repeated(self, source: Source, spots: list[Spot], cells: list[Cell | None]) -> list[Cell | None]:
        """A value that is written once also holds in a later part of the same column."""
        if (
            source.field == NOTE
            or source.cells is None
            or not (source.fills_down or not self.target.is_literal)
        ):
            return cells
        key = source.field, source.cells.sheet, source.cells.left
        ended, before = self._last.get(key, (spots[0], None))
        before = before if ended < spots[0] else None
        dittos = {cell for cell in set(cells) if is_ditto(cell)}
        for at, cell in enumerate(cells if source.fills_down or dittos else ()):
            if before is not None and (cell in dittos or (cell is None and source.fills_down)):
                cells[at] = before
            before = cells[at]
        self._last[key] = spots[-1], cells[-1]
        return cells

    def rows_split_by_commas(self) -> set[int]:
        """The rows of a comma-separated file where 1,5 may have become two cells."""
        ranges = self.map.parts[0].ranges if self.map.parts else []
        largest = max(ranges, key=lambda area: area.size, default=None)
        if largest is None or largest.left < largest.right or not self.grids[0].widths:
            return set()
        grid = self.grids[0]
        width = max(grid.widths.get(largest.top - up, 0) for up in (1, 2, 3))
        if width <= max(area.right for area in ranges):
            return set()
        widths = {row: grid.widths[row] for row in grid.rows if row >= largest.top}
        least = min(widths.values(), default=0)
        return {
            row
            for row, own in widths.items()
            if own > width and _has_split_number(grid, row, width, own > least)
        }


def _has_split_number(grid: Grid, row: int, width: int, is_wider_than_others: bool) -> bool:
    cells = [text_of(grid.rows[row].get(column)) for column in range(grid.widths[row])]
    has_halves = any(
        re.fullmatch(r"-?[\d.]+", left) and "." not in left[-3:] and re.match(r"\d+($|\s*[^\d.\s])", right)
        for left, right in pairwise(cells)
    )
    return has_halves and (any(cells[width:]) or is_wider_than_others)


def _as_split(record: Record, grid: Grid) -> Record:
    assert record.origin
    cells = grid.rows[record.origin.row]
    marked = {
        name: Unreadable(f"{text_of(cells[at])} ?", _SPLIT)
        for name, at in record.origin.columns.items()
        if at in cells and name != NAME.name
    }
    return replace(record, values={**record.values, **marked})


def _decimal_marks(taken: Sequence[_Taken], target: Target) -> dict[str, str | None]:
    """Each field's decimal mark: that which its own numbers prove, or else that which the table's do."""
    texts: dict[str, set[str]] = defaultdict(set)
    for each in taken:
        if each.varies and each.source.field != NOTE and target.field(each.source.field).quantity:
            texts[each.source.field].update(cell for cell in set(each.cells) if isinstance(cell, str))
    marks = {name: proved_mark(found) for name, found in texts.items()}
    proved = set(marks.values()) - {None}
    shared = proved.pop() if len(proved) == 1 else None
    return defaultdict(
        lambda: shared, {name: shared if mark is None else mark for name, mark in marks.items()}
    )


def _records(part: list[_Taken], target: Target, marks: Mapping[str, str | None]) -> Iterator[Record]:
    used = [each for each in part if each.source.field != NOTE]
    values = _values(used, target, marks)
    doubted = [each for each in used if each.source.doubts]
    may_lack = [each for each in used if target.field(each.source.field).headers.may_lack and not target.own]
    rows = zip(zip(*values.values(), strict=True), _notes(part), _origins(used), strict=True)
    for at, (row, own, origin) in enumerate(rows):
        if not any(is_no_value(each.cells[at]) for each in may_lack):
            given = {name: value for name, value in zip(values, row, strict=True) if value is not None}
            doubts = (doubt for each in doubted if each.cells[at] is not None for doubt in each.source.doubts)
            yield Record(given, own=own, origin=origin, doubts=tuple(dict.fromkeys(doubts)))


def _notes(part: list[_Taken]) -> Iterator[dict[str, OwnCell]]:
    """Each record's cells of the user's columns. An empty one stays with the first, so as not to be lost."""
    notes = {each.source.label: each.cells for each in part if each.source.field == NOTE}
    empty: dict[str, OwnCell] = {label: "" for label, cells in notes.items() if set(cells) == {None}}
    for at in range(len(part[0].cells)):
        yield empty | {label: _own(cell) for label, cells in notes.items() if (cell := cells[at]) is not None}
        empty = {}


def _own(cell: Cell) -> OwnCell:
    return cell.text if isinstance(cell, Unreadable) else cell


def _values(
    used: list[_Taken], target: Target, marks: Mapping[str, str | None]
) -> dict[str, list[Value | None]]:
    """Each field's value for each record."""
    found: dict[str, list[tuple[Source, list[Value | None]]]] = defaultdict(list)
    stated = [other for taken in used for other in _stated(taken, target)]
    for each in (*used, *stated):
        name = each.source.field
        reader = ValueReader(each.source, target.field(name), target, marks[name])
        found[name].append((each.source, list(map(reader.value, each.cells))))
    values = {}
    for name, pairs in found.items():
        sources, columns = zip(*pairs, strict=True)
        rows = zip(*columns, strict=True)
        values[name] = (
            [combined(target.field(name), sources, row) for row in rows] if pairs[1:] else columns[0]
        )
    return values


def _stated(taken: _Taken, target: Target) -> Iterator[_Taken]:
    """What the cells say of other fields, as 20 kg N/ha does of the nutrient."""
    states = None if target.own else target.field(taken.source.field).headers.states
    texts = (
        {cell for cell in taken.cells if isinstance(cell, str) and not is_plain_number(cell)}
        if states
        else ()
    )
    said: dict[Cell | None, Mapping[str, str]] = {text: states(text)[1] for text in texts if states}
    for name in {name for each in said.values() for name in each if target.has(name)}:
        cells: list[Cell | None] = [said.get(cell, {}).get(name) for cell in taken.cells]
        yield taken._replace(source=Source(name, combine=Combine.SAME), cells=cells)


def _origins(used: list[_Taken]) -> Iterator[Origin]:
    first = next(each for each in used if each.varies)
    by_field = {each.source.field: each for each in reversed(used) if each.spots}
    rows = [row for row, _ in first.spots]
    if len(rows) > 1 and rows[0] == rows[-1]:
        # The records stand side by side, so none has a row of its own.
        rows = [-1] * len(rows)
    columns: dict[str, int] = {}
    # A typed value comes from the cell whose words it was taken out of, if any.
    typed = (each.source for each in used if each.source.field not in by_field)
    fixed = {s.field: Place(first.sheet, *s.anchors[0].cell[:2]) for s in typed if s.anchors}
    moving: dict[str, _Taken] = {}
    for name, each in by_field.items():
        is_beside = each.sheet == first.sheet and [row for row, _ in each.spots] == rows
        if is_beside and len({column for _, column in each.spots}) == 1:
            columns[name] = each.spots[0][1]
        elif len(set(each.spots)) == 1:
            fixed[name] = Place(each.sheet, *each.spots[0])
        else:
            moving[name] = each
    for at, row in enumerate(rows):
        own = {name: Place(each.sheet, *each.spots[at]) for name, each in moving.items()}
        yield Origin(first.sheet, row, columns, {**fixed, **own} if moving else fixed)
