"""Fitting a kept map to a sheet with the same headers, wherever they stand and however long it is."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from core.declaring.doubts import ODD_ROW
from core.declaring.fields import READINGS
from core.declaring.records import Doubt
from core.language.messages import T
from core.storage import FileError
from core.tables.cells import is_numeric
from core.tables.formats.grid import Grid, text_of
from core.tables.lexicon import is_dry
from core.tables.maps.anchoring import digest_of, row_label, runs_across
from core.tables.maps.areas import LAST_ROW, Area
from core.tables.maps.sheet_map import Anchor, Part, SheetMap, Source, sheet_named
from core.tables.maps.spreading import Spot
from core.tables.target import NOTE, header_key

_REACH = 4  # rows from a range up to a caption that can stand in for its header
_MOST_ROWS_SEARCHED = 5000


def fitted(sheet_map: SheetMap, grids: Sequence[Grid]) -> SheetMap:
    """The map on the sheet of its name, or else on the first that it fits. Raises FileError."""
    named = [grid for grid in grids if grid.name == sheet_map.sheet]
    if sheet_map.outline is None:
        # A map that was written by hand is taken as it stands.
        is_plain = not sheet_map.sheet or len(grids) == 1
        return replace(sheet_map, sheet=(grids[0] if is_plain else sheet_named(sheet_map.sheet, grids)).name)
    first, *others = named or [grid for grid in grids if grid.rows] or grids
    try:
        return _fitted(replace(sheet_map, sheet=first.name), grids)
    except FileError:
        for grid in others:
            with suppress(FileError):
                return _fitted(replace(sheet_map, sheet=grid.name), grids)
        raise


def is_as_made(sheet_map: SheetMap, grids: Sequence[Grid]) -> bool:
    """Whether the same cells are filled as on the sheet that the map was made on."""
    return sheet_map.outline is None or sheet_map.outline.digest == digest_of(sheet_map, grids)


def _fitted(sheet_map: SheetMap, grids: Sequence[Grid]) -> SheetMap:
    is_same, is_turned = is_as_made(sheet_map, grids), runs_across(sheet_map)
    finder = _Finder(sheet_map, grids, is_same)
    found = replace(sheet_map, parts=tuple(map(finder.moved_part, sheet_map.parts)))
    if is_same:
        return found
    if is_turned:
        return _resized(found.turned(), [grid.turned() for grid in grids]).turned()
    return _resized(found, grids)


def _misfit(why: T) -> FileError:
    return FileError(T("The map does not fit this sheet. {why}", why=why))


class _Finder:
    def __init__(self, sheet_map: SheetMap, grids: Sequence[Grid], is_same: bool) -> None:
        self.map, self.grids, self.is_same = sheet_map, grids, is_same
        self._taken: dict[Area, Area] = {}  # where each anchor that has been found stood before
        self._last: Spot = (0, 0)

    def moved_part(self, part: Part) -> Part:
        shifts = {source.anchors: self._shift(source) for source in part.sources if source.anchors}
        sources = []
        for source in part.sources:
            shift = shifts[source.anchors] if source.anchors else self._borrowed(source, shifts)
            if shift is not None:
                sources.append(self._moved(source, *shift))
            elif source.field != NOTE:
                text = self._missing(source)
                raise _misfit(T("“{text}” is not found on it.", text=text[:60]))
        return replace(part, sources=tuple(sources))

    def _missing(self, source: Source) -> str:
        """The first of its anchors that is nowhere on the sheet, such as its unit."""
        for anchor in source.anchors:
            rows = self.map.grid_of(anchor.cell, self.grids).within(
                0, 0, anchor.cell.top + _MOST_ROWS_SEARCHED, 2**14
            )
            if all(header_key(text_of(cell)) != header_key(anchor.text) for _, _, cell in rows):
                return anchor.text
        return source.anchors[0].text if source.anchors else str(source.cells)

    def _moved(self, source: Source, down: int, across: int) -> Source:
        anchors = tuple(Anchor(each.cell.moved(down, across), each.text) for each in source.anchors)
        return replace(source, cells=source.cells and source.cells.moved(down, across), anchors=anchors)

    def _shift(self, source: Source) -> Spot | None:
        """How far the source's headers have moved. Of several places, it is that nearest the last one's."""
        first = source.anchors[0]
        grid, key = self.map.grid_of(first.cell, self.grids), header_key(first.text)
        shifts = [self._last]
        if not self._is_there(source, self._last):
            cells = grid.within(0, 0, first.cell.top + _MOST_ROWS_SEARCHED, 2**14)
            spots = ((r, c) for r, c, cell in cells if header_key(text_of(cell)) == key)
            shifts = [(row - first.cell.top, column - first.cell.left) for row, column in spots]
            shifts.sort(key=lambda each: (abs(each[0] - self._last[0]), abs(each[1] - self._last[1])))
        shift = next((each for each in shifts if self._is_there(source, each)), None)
        if shift is not None:
            self._taken[first.cell.moved(*shift)], self._last = first.cell, shift
        return shift

    def _is_there(self, source: Source, shift: Spot) -> bool:
        """A title that states the unit stays where it is when a column is moved, so it may do either."""
        first = source.anchors[0]
        is_free = self._taken.get(first.cell.moved(*shift), first.cell) == first.cell
        return (
            is_free
            and self._holds(first, shift)
            and all(
                self._holds(anchor, shift)
                or (anchor.cell.left != first.cell.left and self._holds(anchor, (shift[0], 0)))
                for anchor in source.anchors[1:]
            )
        )

    def _holds(self, anchor: Anchor, shift: Spot) -> bool:
        cell = anchor.cell.moved(*shift)
        text = text_of(self.map.grid_of(cell, self.grids).rows.get(cell.top, {}).get(cell.left))
        return bool(text) and header_key(text) == header_key(anchor.text)

    def _borrowed(self, source: Source, shifts: dict[tuple[Anchor, ...], Spot | None]) -> Spot | None:
        """A range with no header of its own moves with a header or a caption next to it."""
        if source.cells is None or self.is_same:
            return 0, 0
        top = source.cells.top
        return next(
            (shift for anchors, shift in shifts.items() if -2 <= top - anchors[0].cell.top <= _REACH), None
        )


def _resized(sheet_map: SheetMap, grids: Sequence[Grid]) -> SheetMap:
    """With each column running as far as the sheet's own numbers do."""
    assert sheet_map.outline
    if "" in sheet_map.outline.left_out:
        raise _misfit(T("It leaves out rows by their number alone, and this sheet has another shape."))
    found = replace(sheet_map, parts=tuple(_resized_part(part, sheet_map, grids) for part in sheet_map.parts))
    ranges = [area for part in found.parts for area in part.ranges]
    for area in filter(None, (part.largest for part in found.parts)):
        row = found.grid_of(area, grids).rows.get(area.bottom + 1, {})
        is_read = any(other.holds(area.bottom + 1, area.left) for other in ranges)
        if (
            is_numeric(row.get(area.left))
            and not is_read
            and row_label(row) not in sheet_map.outline.left_out
        ):
            raise _misfit(T("Its numbers go on under {cells}.", cells=str(area)))
    return found


def _resized_part(part: Part, sheet_map: SheetMap, grids: Sequence[Grid]) -> Part:
    assert sheet_map.outline
    columns = [source.cells for source in part.sources if source.cells and _runs_down(source, part)]
    ends: dict[Area, int] = {}
    skipped: set[int] = set()
    for area in columns:
        grid = sheet_map.grid_of(area, grids)
        rows = _rows_under(area, sheet_map, grid)
        left_out = {row for row in rows if row_label(grid.rows[row]) in sheet_map.outline.left_out}
        level = [each for each in part.ranges if each in columns and each.top == area.top]
        ends[area] = max(
            (row for row in set(rows) - left_out if _has_values(grid, row, level)), default=area.top
        )
        skipped |= left_out.intersection(range(ends[area]))
    sources = (_ending(source, ends, sheet_map) for source in part.sources)
    resized = replace(part, sources=tuple(sources), skipped_rows=frozenset(skipped))
    return _doubting_last_row(resized, sheet_map, grids) if sheet_map.table == READINGS else resized


def _runs_down(source: Source, part: Part) -> bool:
    """Whether it is a column. In a table of one row, that is a cell under its header."""
    assert source.cells and part.largest
    if len(part.largest.rows) > 1:
        return len(source.cells.rows) > 1
    return bool(source.anchors) and source.anchors[0].cell.top < source.cells.top


def _doubting_last_row(part: Part, sheet_map: SheetMap, grids: Sequence[Grid]) -> Part:
    """Readings that end in a row with a new kind of label may have gained a total."""
    area = part.largest
    assert area
    grid = sheet_map.grid_of(area, grids)
    rows = [row for row in area.rows if row in grid.rows and row not in part.skipped_rows]
    if len({row_label(grid.rows[row]) for row in rows[:-1]}) != 1 or row_label(
        grid.rows[rows[0]]
    ) == row_label(last := grid.rows[rows[-1]]):
        return part
    doubt = Doubt(ODD_ROW, text_of(last[min(last)]), str(area._replace(top=area.bottom, sheet=grid.name)))
    sources = (
        replace(each, doubts=(*each.doubts, doubt)) if each.cells == area else each for each in part.sources
    )
    return replace(part, sources=tuple(sources))


def _rows_under(area: Area, sheet_map: SheetMap, grid: Grid) -> list[int]:
    """Those down to whatever else the map reads further down. A panel beside the table does not end it."""
    level = [
        each for part in sheet_map.parts for each in part.ranges if each.top == area.top and each.size > 1
    ]
    left = min((each.left - 1 for each in level), default=0)
    right = max((each.right for each in level), default=area.right)
    below = Area(area.top + 1, left, LAST_ROW, right, area.sheet)
    starts = (
        cell.top
        for source in sheet_map.sources
        if source.cells is None or source.cells.top != area.top
        for cell in (source.cells, *(anchor.cell for anchor in source.anchors))
        if cell and cell.top > area.top and cell.overlaps(below)
    )
    end = min(starts, default=LAST_ROW)
    return [row for row in grid.rows if area.top <= row < end]


def _has_values(grid: Grid, row: int, areas: Sequence[Area]) -> bool:
    cells = (cell for column, cell in grid.rows[row].items() if any(column in each.columns for each in areas))
    return any(is_numeric(cell) or is_dry(text_of(cell)) for cell in cells)


def _ending(source: Source, ends: dict[Area, int], sheet_map: SheetMap) -> Source:
    if source.cells is None or source.cells not in ends:
        return source
    cells = source.cells._replace(bottom=ends[source.cells])
    where = str(cells._replace(sheet=cells.sheet or sheet_map.sheet))
    return replace(source, cells=cells, doubts=tuple(doubt._replace(cells=where) for doubt in source.doubts))
