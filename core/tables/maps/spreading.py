"""Which cell each source gives to each record of a part."""

from collections.abc import Sequence
from typing import NamedTuple

from core.language.messages import T
from core.storage import FileError
from core.tables.maps.areas import Area
from core.tables.maps.sheet_map import Part

Spot = tuple[int, int]  # a row and a column


class _Lines(NamedTuple):
    rows: Sequence[int]
    columns: Sequence[int]

    @property
    def shape(self) -> Spot:
        return len(self.rows), len(self.columns)


def _lines(area: Area, part: Part, trimmed: bool) -> _Lines:
    def kept(lines: range, skipped: frozenset[int]) -> Sequence[int]:
        return [line for line in lines if line not in skipped] if trimmed and len(lines) > 1 else lines

    return _Lines(kept(area.rows, part.skipped_rows), kept(area.columns, part.skipped_columns))


def _spots(lines: _Lines, shape: Spot) -> list[Spot] | None:
    """The range's cell for each place of `shape`, row by row. None if it cannot be spread over that."""
    height, width = shape
    if 1 in shape and lines.shape == (width, height):
        return [(row, column) for row in lines.rows for column in lines.columns]
    if len(lines.rows) not in (1, height) or len(lines.columns) not in (1, width):
        return None
    rows = lines.rows if len(lines.rows) == height else [lines.rows[0]] * height
    columns = lines.columns if len(lines.columns) == width else [lines.columns[0]] * width
    return [(row, column) for row in rows for column in columns]


def _paired(part: Part, largest: Area, trimmed: bool) -> dict[Area, list[Spot]]:
    shape = _lines(largest, part, trimmed).shape
    areas = {source.cells for source in part.sources if source.cells}
    found = {area: _spots(_lines(area, part, trimmed), shape) for area in areas}
    return {area: spots for area, spots in found.items() if spots is not None}


def spread(part: Part) -> dict[Area, list[Spot]]:
    """Each range's cell for each record. A note that fits no longer is left out. Raises FileError."""
    largest = part.largest
    if largest is None:
        return {}
    paired = _paired(part, largest, trimmed=False)
    if not paired.keys() >= set(part.ranges):
        # One range may hold rows to be left out that another lacks.
        paired = _paired(part, largest, trimmed=True)
    if misfit := next((area for area in part.ranges if area not in paired), None):
        message = T(
            "The ranges {first} and {second} cannot be paired. Give them the same size, or make one a "
            "single cell, or a row or a column of the other's grid.",
            first=str(largest),
            second=str(misfit),
        )
        raise FileError(message)
    skipped = _skipped(part, largest, paired) if part.skipped_rows or part.skipped_columns else set()
    if not skipped:
        return paired
    return {
        area: [spot for at, spot in enumerate(spots) if at not in skipped] for area, spots in paired.items()
    }


def _skipped(part: Part, largest: Area, paired: dict[Area, list[Spot]]) -> set[int]:
    """The records that have a cell in a skipped row or column. A header that is spread over them stays."""
    found = set()
    for area in (area for area in part.ranges if area.sheet == largest.sheet):
        rows = part.skipped_rows if len(area.rows) > 1 or area == largest else frozenset()
        columns = part.skipped_columns if len(area.columns) > 1 or area == largest else frozenset()
        found |= {at for at, (row, column) in enumerate(paired[area]) if row in rows or column in columns}
    return found
