"""The map itself: which cells are which field, and in which unit."""

from __future__ import annotations

import dataclasses
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import NamedTuple

from core.declaring.records import Doubt
from core.language.messages import T, Words, joined
from core.language.words import fold
from core.storage import FileError
from core.tables.formats.grid import Grid
from core.tables.maps.areas import Area
from core.tables.target import NOTE


class Combine(StrEnum):
    """What a source does to the value that those before it give the same field."""

    OTHERWISE = "otherwise"  # serves where they give none
    SAME = "same"  # likewise, and must agree where they give one
    PLUS = "plus"  # names are put one after the other
    MINUS = "minus"
    MEAN = "mean"


class Anchor(NamedTuple):
    """A header or label by which a source is found again on another sheet."""

    cell: Area
    text: str


@dataclass(frozen=True)
class Source:
    """Where one field's values come from: some cells, or one typed value."""

    field: str  # its name; or NOTE, for a column of the user's that is only kept, under its label
    cells: Area | None = None
    typed: str = ""
    unit: str = ""
    label: str = ""  # the user's own words for it
    combine: Combine = Combine.OTHERWISE
    fills_down: bool = False  # an empty cell takes the value before it
    renamed: Mapping[str, str] = dataclasses.field(default_factory=dict)  # by the cell's text
    half: int = 0  # 1 or 2, where each cell holds two values: 1,5 a 4 or A-B
    mark: str = ""  # the decimal mark, where the numbers prove none
    clock: str = ""  # "h" or "min": what a time such as 1:30 starts with
    problem: Words = ""  # until it is settled, the cells are kept as errors
    doubts: tuple[Doubt, ...] = ()  # about its values, which every record that takes one carries
    anchors: tuple[Anchor, ...] = ()

    def turned(self) -> Source:
        anchors = tuple(Anchor(each.cell.turned(), each.text) for each in self.anchors)
        return replace(self, cells=self.cells and self.cells.turned(), anchors=anchors)


@dataclass(frozen=True)
class Part:
    """A record for each cell of the largest range. A single cell, a row or a column spreads over it."""

    sources: tuple[Source, ...]
    skipped_rows: frozenset[int] = frozenset()
    skipped_columns: frozenset[int] = frozenset()

    @property
    def ranges(self) -> list[Area]:
        """Those that fields take."""
        return [source.cells for source in self.sources if source.cells and source.field != NOTE]

    @property
    def largest(self) -> Area | None:
        return max(self.ranges, key=lambda area: area.size, default=None)

    def turned(self) -> Part:
        return Part(
            tuple(source.turned() for source in self.sources), self.skipped_columns, self.skipped_rows
        )


class Outline(NamedTuple):
    """What the sheet that a map was made on looked like."""

    digest: str  # of which cells were filled
    left_out: tuple[str, ...]  # the labels of the rows among or under the ranges that were not read
    notes: tuple[str, ...]  # the labels of the other numbers that no field took


@dataclass(frozen=True)
class SheetMap:
    sheet: str
    table: str = ""  # the name of the input table that it fills; empty for cases
    parts: tuple[Part, ...] = ()  # read one after another
    outline: Outline | None = None

    @property
    def sources(self) -> Iterator[Source]:
        return (source for part in self.parts for source in part.sources)

    def changed(self, change: Callable[[Source], Source]) -> SheetMap:
        parts = (replace(part, sources=tuple(map(change, part.sources))) for part in self.parts)
        return replace(self, parts=tuple(parts))

    def turned(self) -> SheetMap:
        """With rows for columns."""
        return replace(self, parts=tuple(part.turned() for part in self.parts))

    def grid_of(self, area: Area, grids: Sequence[Grid]) -> Grid:
        return sheet_named(area.sheet or self.sheet, grids)


def sheet_named(name: str, grids: Sequence[Grid]) -> Grid:
    """Raises FileError."""
    exact = (grid for grid in grids if grid.name == name)
    alike = (grid for grid in grids if fold(grid.name).strip() == fold(name).strip())
    if found := next(exact, None) or next(alike, None):
        return found
    names = joined((f"“{grid.name}”" for grid in grids), ", ")
    raise FileError(T("It has no sheet “{sheet}”. Its sheets are: {names}.", sheet=name, names=names))
