"""Pairing the ranges that the user selected with a map's parts, by where they lie."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import pairwise

from core.tables.cells import figure
from core.tables.formats.grid import Cell, Grid
from core.tables.lexicon import is_dry, is_lost
from core.tables.maps.areas import Area
from ui.window.importing.drafting.said import Lines

GridOf = Callable[[Area], Grid]


def is_value(cell: Cell | None) -> bool:
    """Whether it can stand among numbers, as 1:30 can, or a word for a reading that was lost or dry."""
    if not isinstance(cell, str):
        return cell is not None
    return bool(cell.strip().replace(":", "").isdigit() or figure(cell) or is_lost(cell) or is_dry(cell))


def is_column(area: Area) -> bool:
    return area.left == area.right and area.top < area.bottom


def is_row(area: Area) -> bool:
    return area.top == area.bottom and area.left < area.right


def share_rows(one: Area, other: Area) -> bool:
    return one.sheet == other.sheet and one.top <= other.bottom and other.top <= one.bottom


def around(areas: Sequence[Area]) -> Area:
    """The smallest rectangle that holds them all."""
    tops, lefts, bottoms, rights, sheets = zip(*areas, strict=True)
    return Area(min(tops), min(lefts), max(bottoms), max(rights), sheets[0])


def united(areas: Iterable[Area]) -> list[Area]:
    """With those that make a rectangle together as one, from the top left on.

    >>> [str(area) for area in united([Area(0, 1, 4, 1), Area(0, 0, 4, 0), Area(7, 0, 7, 0)])]
    ['A1:B5', 'A8']
    """
    side_by_side = _stacked(area.turned() for area in _stacked(areas))
    return sorted(area.turned() for area in side_by_side)


def _stacked(areas: Iterable[Area]) -> list[Area]:
    found: list[Area] = []
    for area in sorted(areas, key=lambda each: (each.sheet, each.left, each.right, each.top)):
        last = found[-1] if found else None
        if last and last.sheet == area.sheet and last.columns == area.columns and area.top <= last.bottom + 1:
            found[-1] = last._replace(bottom=max(last.bottom, area.bottom))
        else:
            found.append(area)
    return found


def lined_up(area: Area, shape: Area) -> Area | None:
    """`area` cut or stretched so that it spreads over `shape`. None if the two do not lie in line."""
    if area.size == 1:
        return area
    if is_row(area):
        turned = lined_up(area.turned(), shape.turned())
        return turned and turned.turned()
    if is_column(area):
        return area._replace(top=shape.top, bottom=shape.bottom) if share_rows(area, shape) else None
    if area.overlaps(shape):
        return shape
    # A second grid beside the first.
    is_beside = share_rows(area, shape) and len(area.columns) == len(shape.columns)
    return area._replace(top=shape.top, bottom=shape.bottom) if is_beside else None


def cut_at(headings: Sequence[Area], shapes: Sequence[Area], grid_of: GridOf) -> list[Area]:
    """The shapes, each in as many pieces as it has headings. A piece starts and ends with a number."""
    found = []
    for shape in shapes:
        starts = sorted({shape.top, *(each.top for each in headings if share_rows(each, shape))})
        for top, end in pairwise((*starts, shape.bottom + 1)):
            cells = grid_of(shape).within(top, shape.left, end - 1, shape.right)
            if rows := [row for row, _, cell in cells if is_value(cell)]:
                found.append(shape._replace(top=rows[0], bottom=rows[-1]))
    return found


def fits_by_size(area: Area, shape: Area) -> bool:
    """Whether it can be paired with `shape` wherever it lies, as a second grid under the first can."""
    size, wanted = (len(area.rows), len(area.columns)), (len(shape.rows), len(shape.columns))
    is_crossed = 1 in wanted and size == wanted[::-1]
    return is_crossed or all(own in (1, other) for own, other in zip(size, wanted, strict=True))


class Pairing:
    """Deals a selection out to `shapes`, which are the largest ranges of a map's parts."""

    def __init__(self, shapes: Sequence[Area], grid_of: GridOf, skipped: Lines) -> None:
        self.shapes, self.grid_of, self.skipped = shapes, grid_of, skipped

    def pieces(self, areas: Sequence[Area]) -> list[Area] | None:
        """A range for each shape. None if that would lose a selected number, or add a cell that was not."""
        if not self.shapes:
            return None
        for attempt in (self._in_order, self._by_place, self._as_twin, self._by_size):
            found = attempt(areas)
            pieces = [piece for piece in found if piece is not None]
            if len(pieces) == len(self.shapes) and self._is_faithful(areas, pieces):
                return pieces
        return None

    def _in_order(self, areas: Sequence[Area]) -> list[Area | None]:
        if len(areas) != len(self.shapes):
            return []
        rank = {shape: at for at, shape in enumerate(sorted(self.shapes))}
        in_order = sorted(areas)
        return [lined_up(in_order[rank[shape]], shape) for shape in self.shapes]

    def _by_place(self, areas: Sequence[Area]) -> list[Area | None]:
        return [_nearest(areas, shape) for shape in self.shapes]

    def _as_twin(self, areas: Sequence[Area]) -> list[Area | None]:
        """A grid of the same size as that which the shapes make up together."""
        whole, area = around(self.shapes), areas[0]
        if len(areas) > 1 or (len(area.rows), len(area.columns)) != (len(whole.rows), len(whole.columns)):
            return []
        if _is_askew(area, whole):
            return []
        moved = (shape.moved(area.top - whole.top, area.left - whole.left) for shape in self.shapes)
        return [piece._replace(sheet=area.sheet) for piece in moved]

    def _by_size(self, areas: Sequence[Area]) -> list[Area | None]:
        if len(areas) not in (1, len(self.shapes)):
            return []
        rank = {shape: at for at, shape in enumerate(sorted(self.shapes))}
        in_order = sorted(areas)
        pairs = ((in_order[rank[shape] % len(areas)], shape) for shape in self.shapes)
        return [
            area if fits_by_size(area, shape) and not _is_askew(area, shape) else None
            for area, shape in pairs
        ]

    def _is_faithful(self, areas: Sequence[Area], pieces: Sequence[Area]) -> bool:
        """Words may be lost, since names are often selected together with their header."""
        # A row out of a grid is read once, and not spread over the grid's other rows.
        pairs = zip(pieces, self.shapes, strict=True)
        is_spread = any(piece.overlaps(shape) and piece.size < shape.size for piece, shape in pairs)
        if is_spread and any(area.size > 1 for area in areas):
            return False
        pieces = united(pieces)
        is_added = next(self._beyond(pieces, areas), None) is not None
        is_dropped = any(map(figure, self._beyond(areas, pieces)))
        return not is_added and not is_dropped and all(any(map(area.overlaps, pieces)) for area in areas)

    def _beyond(self, areas: Sequence[Area], others: Sequence[Area]) -> Iterator[Cell]:
        """The cells of `areas` that are in none of `others`, and are not left out."""
        for area in areas:
            near = [other for other in others if other.overlaps(area)]
            if any(around((area, other)) == other for other in near):
                continue
            for row, column, cell in self.grid_of(area).within(*area[:4]):
                if not self.skipped.hold(row, column) and not any(each.holds(row, column) for each in near):
                    yield cell


def _is_askew(area: Area, shape: Area) -> bool:
    """A column that starts a row lower than its table must not be paired with it one row out."""
    return lined_up(area, shape) not in (None, area)


def _nearest(areas: Sequence[Area], shape: Area) -> Area | None:
    """Labels and headings come before what they speak of, so the last one above or to the left wins."""
    in_line = [piece for area in areas if (piece := lined_up(area, shape))]
    before = [piece for piece in in_line if piece.top <= shape.top and piece.left <= shape.left]
    return max(before) if before else min(in_line, default=None)
