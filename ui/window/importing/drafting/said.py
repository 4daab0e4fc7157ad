"""What the user has said in Import: which cells are which field, and which lines are left out."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from core.tables.maps.areas import Area
from core.tables.maps.sheet_map import Part, Source


class Lines(NamedTuple):
    rows: frozenset[int] = frozenset()
    columns: frozenset[int] = frozenset()

    @classmethod
    def skipped_in(cls, parts: Collection[Part]) -> Lines:
        rows = frozenset(row for part in parts for row in part.skipped_rows)
        return cls(rows, frozenset(column for part in parts for column in part.skipped_columns))

    def plus(self, other: Lines) -> Lines:
        return Lines(self.rows | other.rows, self.columns | other.columns)

    def minus(self, other: Lines) -> Lines:
        return Lines(self.rows - other.rows, self.columns - other.columns)

    def hold(self, row: int, column: int) -> bool:
        return row in self.rows or column in self.columns


# A source for each range that was selected; or one, with a typed value.
Term = tuple[Source, ...]


def areas_of(sources: Iterable[Source]) -> list[Area]:
    return [source.cells for source in sources if source.cells]


class Statement(NamedTuple):
    """What the user has said of one field. A mean or a difference has several terms."""

    terms: tuple[Term, ...]
    is_for_last_row: bool = False  # one value, such as the pressure needed at a pipeline's end

    @property
    def sources(self) -> list[Source]:
        return [source for term in self.terms for source in term]

    @property
    def field(self) -> str:
        return self.sources[0].field

    @property
    def areas(self) -> list[Area]:
        return areas_of(self.sources)

    def changed(self, change: Callable[[Source], Source]) -> Statement:
        return self._replace(terms=tuple(tuple(map(change, term)) for term in self.terms))

    def replaces(self, source: Source) -> bool:
        """Whether it gives the source's field, or gives its cells another meaning."""
        cells = source.cells
        if source.field == self.field:
            return True
        # A cell's two halves are two fields, and a heading inside a longer range leaves that range as it is.
        if cells is None or source.half:
            return False
        return any(area.overlaps(cells) and (area.size > 1 or cells.size == 1) for area in self.areas)


@dataclass(frozen=True)
class Said:
    statements: Mapping[str, Statement] = field(default_factory=dict)  # by field, the latest last
    left_out: Lines = field(default_factory=Lines)
    taken_back: Lines = field(default_factory=Lines)  # though the proposal left them out
    renamed: Mapping[str, Mapping[str, str]] = field(default_factory=dict)  # by field, then by a cell's text

    def skipped_in(self, parts: Collection[Part]) -> Lines:
        return Lines.skipped_in(parts).plus(self.left_out).minus(self.taken_back)
