"""Laying what the user has said over a proposed map.

A part's shape is its largest range, with a record for each cell. The proposed parts are kept if every
selection goes with their shapes. Otherwise a selection gives the shapes, and the proposal is stretched to it.
"""

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from core.language.messages import T
from core.tables.maps.areas import Area
from core.tables.maps.sheet_map import Part, SheetMap, Source
from core.tables.target import NOTE, Target
from ui.window.importing.drafting.pairing import (
    GridOf,
    Pairing,
    cut_at,
    is_column,
    lined_up,
    share_rows,
    united,
)
from ui.window.importing.drafting.said import Lines, Said, Term, areas_of


class Built(NamedTuple):
    map: SheetMap
    misfit: T | None = None  # why the selections make no table yet


class Shaped(NamedTuple):
    shape: Area
    part: Part


def _with_sources(part: Part, sources: Iterable[Source]) -> Part:
    return replace(part, sources=tuple(sources))


def parts_without(sheet_map: SheetMap, target: Target, goes: Callable[[Source], bool]) -> list[Shaped]:
    """Each with the shape that it had. Of several columns of readings, one that goes takes its part along."""
    kept = {source.field for source in sheet_map.sources if source.cells and not goes(source)}
    replicated = kept.intersection(item.name for item in target.measures)
    sharing = Counter(area for part in sheet_map.parts for area in set(part.ranges))
    found = []
    for part in sheet_map.parts:
        has_lost_reading = any(goes(source) and source.field in replicated for source in part.sources)
        if part.largest and not has_lost_reading:
            rest = (source for source in part.sources if not goes(source))
            # Of equal ranges, it is the part's own that tells where the part lies.
            shape = max(part.ranges, key=lambda area: (area.size, -sharing[area]))
            found.append(Shaped(shape, _with_sources(part, rest)))
    return found


class Builder:
    def __init__(self, start: SheetMap, said: Said, target: Target, grid_of: GridOf) -> None:
        self.start, self.said, self.target, self.grid_of = start, said, target, grid_of
        statements = said.statements.values()
        self.terms = [term for statement in statements for term in statement.terms]
        self.skipped = said.skipped_in(start.parts)
        self.proposed = parts_without(start, target, lambda s: any(each.replaces(s) for each in statements))
        self.selections = sorted(filter(areas_of, self.terms), key=self._rank)

    def _rank(self, term: Term) -> tuple[bool, bool, int]:
        """Numbers come before names, which may have been selected together with their header."""
        areas, is_name = areas_of(term), self.target.field(term[0].field).quantity is None
        is_line = all(1 in (len(area.rows), len(area.columns)) for area in areas)
        return is_line, is_name, -sum(area.size for area in areas)

    def built(self) -> Built:
        for shaped in self._candidates():
            if parts := self._with_terms(shaped):
                return Built(self._finished(self._with_last_row_apart(parts)))
        # Nothing can be read yet, but all that was said stays in view.
        return Built(self._finished([Part(term) for term in self.terms]), self._misfit())

    def _candidates(self) -> Iterator[list[Shaped]]:
        selected = [areas_of(term) for term in self.selections]
        if selected and self._is_selected_whole(selected[0]):
            yield [Shaped(shape, self._carried_to(shape)) for shape in selected[0]]
        yield self.proposed
        ranges = [areas for areas in selected if any(area.size > 1 for area in areas)]
        single_cells = [areas for areas in selected if areas not in ranges]
        proposed = [shape for shape, part in self.proposed if shape.size > 1 and part.ranges]
        # Single cells among a table's rows are the headings of its groups.
        cuts = (
            cut_at(cells, shapes, self.grid_of) for cells in single_cells for shapes in (proposed, *ranges)
        )
        for shapes in (*ranges, *cuts) if ranges or proposed else single_cells:
            yield [Shaped(shape, self._carried_to(shape)) for shape in shapes]

    def _is_selected_whole(self, areas: Sequence[Area]) -> bool:
        """Parts that no longer differ become the grid that was selected, which can grow on the next sheet."""
        rests = [_without_fields(each.part, [NOTE]) for each in self.proposed]
        is_alike = all(rest == rests[0] for rest in rests)
        return is_alike and united(each.shape for each in self.proposed) == united(areas)

    def _pieces(self, shapes: Sequence[Area], term: Term) -> list[Area] | None:
        return Pairing(shapes, self.grid_of, self.skipped).pieces(areas_of(term))

    def _with_terms(self, shaped: Sequence[Shaped]) -> list[Part]:
        """Empty if some selection does not go with these parts."""
        shapes, parts = [each.shape for each in shaped], [each.part for each in shaped]
        for term in self.terms:
            sources = [term[0]] * len(parts)
            if areas_of(term):
                pieces = self._pieces(shapes, term)
                if pieces is None:
                    return []
                sources = [_source_of(term, piece) for piece in pieces]
            pairs = zip(parts, sources, strict=True)
            parts = [_with_sources(part, (*part.sources, source)) for part, source in pairs]
        sizes = [part.largest.size if part.largest else 0 for part in parts]
        if sizes != [shape.size for shape in shapes]:
            return []
        # Parts that read the same cells would count each reading twice.
        is_repeated = len({frozenset(part.ranges) for part in parts}) < len(parts)
        return [] if is_repeated and self.selections else parts

    def _carried_to(self, shape: Area) -> Part:
        """What the proposed parts in line with `shape` agree on, as far as it can be spread over that."""
        under = [part for old, part in self.proposed if old.overlaps(shape)]
        beside = [part for old, part in self.proposed if share_rows(old, shape)]
        related = under or beside or [part for _, part in self.proposed]
        if not related:
            return Part(())
        first, *others = ([_stretched(source, shape) for source in part.sources] for part in related)
        agreed = (source for source in first if source and all(source in other for other in others))
        return Part(tuple(agreed), *Lines.skipped_in(under or beside))

    def _misfit(self) -> T | None:
        if not self.selections:
            return None
        first = self.selections[0]
        apart = [term for term in self.selections if not self._pieces(areas_of(first), term)]
        if not apart:
            label = self.target.field(self.selections[-1][0].field).label
            return T("“{field}” does not line up with the other cells. Select the same rows.", field=label)
        return T(
            "“{first}” and “{second}” do not line up yet. Select the same rows for both; or, if they head a "
            "grid, select the grid too.",
            first=self.target.field(first[0].field).label,
            second=self.target.field(apart[0][0].field).label,
        )

    def _with_last_row_apart(self, parts: list[Part]) -> list[Part]:
        """The last row becomes a part of its own, if some fields are for it alone."""
        only_last = {name for name, each in self.said.statements.items() if each.is_for_last_row}
        *earlier, last = parts
        shape = last.largest
        if not only_last or shape is None:
            return parts
        if is_column(shape):
            row = max(set(shape.rows) - self.said.skipped_in([last]).rows, default=shape.bottom)
            if row > shape.top:
                earlier.append(_with_rows(last, range(row - shape.top)))
            last = _with_rows(last, range(row - shape.top, row - shape.top + 1))
        return [*(_without_fields(part, only_last) for part in earlier), last]

    def _finished(self, parts: Sequence[Part]) -> SheetMap:
        def renamed(source: Source) -> Source:
            names = self.said.renamed.get(source.field)
            return replace(source, renamed={**source.renamed, **names}) if names else source

        sheet = next((part.largest.sheet for part in parts if part.largest), self.start.sheet)
        finished = (Part(tuple(map(renamed, part.sources)), *self.said.skipped_in([part])) for part in parts)
        return SheetMap(sheet, self.start.table, tuple(finished))


def _without_fields(part: Part, names: Collection[str]) -> Part:
    return _with_sources(part, (source for source in part.sources if source.field not in names))


def _with_rows(part: Part, rows: range) -> Part:
    """`rows` count from the top of each of its columns."""

    def cut(source: Source) -> Source:
        area = source.cells
        if area is None or len(area.rows) == 1:
            return source
        return replace(source, cells=area._replace(top=area.top + rows[0], bottom=area.top + rows[-1]))

    return _with_sources(part, map(cut, part.sources))


def _source_of(term: Term, piece: Area) -> Source:
    """Each selected range has a unit of its own."""
    own = next((source for source in term if source.cells and source.cells.overlaps(piece)), term[0])
    return replace(own, cells=piece)


def _stretched(source: Source, shape: Area) -> Source | None:
    if source.cells is None:
        return source
    piece = lined_up(source.cells, shape)
    return replace(source, cells=piece) if piece else None
