"""The map being made: the one that was proposed, with all that the user has said laid over it."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from core.tables.maps.areas import Area
from core.tables.maps.sheet_map import Part, SheetMap, Source, sheet_named

from core.language.messages import T
from core.tables.formats.grid import Grid
from core.tables.target import NOTE, Target
from ui.window.importing.pairing import Pairing, fits_by_size, is_column, lined_up, share_columns, share_rows


class Lines(NamedTuple):
    rows: frozenset[int] = frozenset()
    columns: frozenset[int] = frozenset()

    def plus(self, other: Lines) -> Lines:
        return Lines(self.rows | other.rows, self.columns | other.columns)

    def minus(self, other: Lines) -> Lines:
        return Lines(self.rows - other.rows, self.columns - other.columns)


# A source for each range that was selected; or one, with a typed value.
Term = tuple[Source, ...]


class Statement(NamedTuple):
    """What the user has said of one field. A mean or a difference has several terms."""

    terms: tuple[Term, ...]
    is_for_last_row: bool = False  # one value, such as the pressure needed at a pipeline's end

    @property
    def first(self) -> Source:
        return self.terms[0][0]

    @property
    def areas(self) -> list[Area]:
        return [area for term in self.terms for area in _areas(term)]

    def changed(self, change: Callable[[Source], Source]) -> Statement:
        return self._replace(terms=tuple(tuple(map(change, term)) for term in self.terms))


def _areas(term: Term) -> list[Area]:
    return [source.cells for source in term if source.cells]


class Built(NamedTuple):
    map: SheetMap
    misfit: T | None = None  # why the selections make no table yet


def with_sheets_named(sheet_map: SheetMap) -> SheetMap:
    """A draft's ranges all name their sheet, since the user may go on to another."""
    return _with_sheets(sheet_map, lambda name: name or sheet_map.sheet)


def _with_sheets(sheet_map: SheetMap, renamed: Callable[[str], str]) -> SheetMap:
    def moved(area: Area) -> Area:
        return area._replace(sheet=renamed(area.sheet))

    def change(source: Source) -> Source:
        anchors = tuple(anchor._replace(cell=moved(anchor.cell)) for anchor in source.anchors)
        return replace(source, cells=source.cells and moved(source.cells), anchors=anchors)

    return sheet_map.changed(change)


@dataclass(frozen=True, eq=False)
class Draft:
    """The order in which things are said does not matter, since the map is built afresh from them all."""

    grids: Sequence[Grid]
    target: Target
    start: SheetMap  # proposed or remembered, with its sheets named
    is_edited: bool = False
    statements: Mapping[str, Statement] = field(default_factory=dict)  # by field
    left_out: Lines = Lines()
    taken_back: Lines = Lines()
    renamed: Mapping[str, Mapping[str, str]] = field(default_factory=dict)  # by field, then by a cell's text

    def grid_of(self, area: Area) -> Grid:
        return sheet_named(area.sheet or self.start.sheet, self.grids)

    def saying(self, statement: Statement) -> Draft:
        """In place of whatever gave that field, and of whatever those cells were."""
        name, areas = statement.first.field, statement.areas
        others = {
            other: said
            for other, said in self.statements.items()
            if other != name and not any(_is_displaced(each, areas) for term in said.terms for each in term)
        }
        return replace(self, statements={**others, name: statement}, is_edited=True)

    def changing(self, name: str, change: Callable[[Source], Source]) -> Draft:
        """With a change, such as another unit, to every source of a field."""
        if name in self.statements:
            return replace(self, statements={**self.statements, name: self.statements[name].changed(change)})
        start = self.start.changed(lambda source: change(source) if source.field == name else source)
        return replace(self, start=start, is_edited=True)

    def renaming(self, name: str, written: str, meant: str | None) -> Draft:
        names = {**self.renamed.get(name, {}), written: meant or written}
        return replace(self, renamed={**self.renamed, name: names}, is_edited=True)

    def without_field(self, name: str) -> Draft:
        return self._without(lambda source: source.field == name)

    def without_cells(self, areas: Sequence[Area]) -> Draft:
        """Every range that touches these cells loses its meaning."""
        touched = [
            source
            for source in self.sources
            if source.cells and source.field != NOTE and any(map(source.cells.overlaps, areas))
        ]
        names = {source.field for source in touched}
        places = [source.cells for source in touched if source.cells]

        def goes(source: Source) -> bool:
            return (
                source.field in names and source.cells is not None and any(map(source.cells.overlaps, places))
            )

        return self._without(goes)

    def _without(self, goes: Callable[[Source], bool]) -> Draft:
        statements = {}
        for name, said in self.statements.items():
            terms = (tuple(source for source in term if not goes(source)) for term in said.terms)
            if kept := tuple(filter(None, terms)):
                statements[name] = said._replace(terms=kept)
        # What the user had replaced does not come back.
        gone = [said for name, said in self.statements.items() if name not in statements]
        names, areas = {said.first.field for said in gone}, [area for said in gone for area in said.areas]
        parts = self._parts_without(
            lambda each: goes(each) or each.field in names or _is_displaced(each, areas)
        )
        return replace(self, start=replace(self.start, parts=parts), statements=statements, is_edited=True)

    def _parts_without(self, goes: Callable[[Source], bool]) -> tuple[Part, ...]:
        """Of several columns of readings, one that is dropped takes its part with it."""
        measures = {item.name for item in self.target.measures}
        parts = [
            _with_sources(part, [each for each in part.sources if not goes(each)])
            for part in self.start.parts
        ]
        with_readings = [
            part for part in parts if any(each.field in measures and each.cells for each in part.sources)
        ]
        return tuple(part for part in with_readings or parts if part.ranges)

    def leaving_out(self, lines: Lines) -> Draft:
        left_out, taken_back = self.left_out.plus(lines), self.taken_back.minus(lines)
        return replace(self, left_out=left_out, taken_back=taken_back, is_edited=True)

    def taking_back(self, lines: Lines) -> Draft:
        left_out, taken_back = self.left_out.minus(lines), self.taken_back.plus(lines)
        return replace(self, left_out=left_out, taken_back=taken_back, is_edited=True)

    @cached_property
    def built(self) -> Built:
        """With its sheets named."""
        return _Builder(self).built()

    @property
    def sources(self) -> Iterator[Source]:
        return self.built.map.sources

    @property
    def shapes(self) -> list[Area]:
        return [part.largest for part in self.built.map.parts if part.largest]

    @cached_property
    def skipped(self) -> Lines:
        return _skipped_in(self.built.map.parts).plus(self.left_out)

    @property
    def sheet_map(self) -> SheetMap:
        """As it is applied and kept: only a range on another sheet names it."""
        found = self.built.map
        return _with_sheets(found, lambda name: "" if name == found.sheet else name)


def _with_sources(part: Part, sources: Sequence[Source]) -> Part:
    return replace(part, sources=tuple(sources))


def _skipped_in(parts: Sequence[Part]) -> Lines:
    rows = frozenset(row for part in parts for row in part.skipped_rows)
    return Lines(rows, frozenset(column for part in parts for column in part.skipped_columns))


def _is_displaced(source: Source, areas: Collection[Area]) -> bool:
    """A heading inside a longer range does not replace that range, and a cell's two halves are two fields."""
    cells = source.cells
    if cells is None or source.half:
        return False
    return any(area.overlaps(cells) and (area.size > 1 or cells.size == 1) for area in areas)


class _Builder:
    """Keeps the proposed parts if the selections go with them, and else takes a selection's ranges."""

    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self.terms = [term for said in draft.statements.values() for term in said.terms]
        self.skipped = _skipped_in(draft.start.parts).plus(draft.left_out).minus(draft.taken_back)
        taken = [area for term in self.terms for area in _areas(term)]

        def stays(source: Source) -> bool:
            return source.field not in draft.statements and not _is_displaced(source, taken)

        # Each proposed part, by its shape before anything was taken from it.
        self.proposed = [
            (part.largest, _with_sources(part, list(filter(stays, part.sources))))
            for part in draft.start.parts
            if part.largest
        ]

    def built(self) -> Built:
        selected = sorted(
            filter(None, map(_areas, self.terms)), key=lambda areas: -sum(a.size for a in areas)
        )
        if parts := self._with_terms(self.proposed):
            return self._finished(parts)
        for shapes in selected:
            if parts := self._with_terms([(shape, self._carried_to(shape)) for shape in shapes]):
                return self._finished(parts)
        # Nothing can be read yet, but all that was said stays in view.
        loose = self._finished([Part(term) for term in self.terms])
        return loose._replace(misfit=self._misfit(selected)) if selected else loose

    def _pieces(self, shapes: Sequence[Area], term: Term) -> list[Area] | None:
        pairing = Pairing(shapes, self.draft.grid_of, self._is_skipped)
        return pairing.pieces(_areas(term), self.draft.target.field(term[0].field).quantity is not None)

    def _is_skipped(self, row: int, column: int) -> bool:
        return row in self.skipped.rows or column in self.skipped.columns

    def _with_terms(self, shaped: Sequence[tuple[Area, Part]]) -> list[Part]:
        """Empty if some selection does not go with these parts."""
        shapes, parts = [shape for shape, _ in shaped], [part for _, part in shaped]
        for term in self.terms:
            sources = [term[0]] * len(parts)
            if term[0].cells is not None:
                pieces = self._pieces(shapes, term)
                if pieces is None:
                    return []
                sources = [_source_of(term, piece) for piece in pieces]
            parts = [
                _with_sources(part, (*part.sources, new)) for part, new in zip(parts, sources, strict=True)
            ]
        # A proposed column of readings that is now something else is no longer a part.
        whole = (
            part
            for shape, part in zip(shapes, parts, strict=True)
            if part.largest and part.largest.size == shape.size
        )
        return list({repr(part): part for part in whole}.values())

    def _carried_to(self, shape: Area) -> Part:
        """What the proposed parts in line with `shape` agree on, as far as it can be spread over that."""
        in_rows = [part for old, part in self.proposed if share_rows(old, shape)]
        related = [part for old, part in self.proposed if old.overlaps(shape)] or in_rows
        if not related:
            related = [part for old, part in self.proposed if share_columns(old, shape)]
        each = [
            [_stretched(source, shape) for source in part.sources]
            for part in related or [p for _, p in self.proposed]
        ]
        agreed = [
            source
            for source in (each[0] if each else ())
            if source and all(source in other for other in each)
        ]
        skipped = _skipped_in(related)
        return Part(tuple(agreed), skipped.rows, skipped.columns)

    def _misfit(self, selected: Sequence[Sequence[Area]]) -> T:
        largest = next(term for term in self.terms if _areas(term) == selected[0])
        other = next(
            (term for term in self.terms if _areas(term) and not self._pieces(selected[0], term)), largest
        )
        return T(
            "“{first}” and “{second}” do not line up yet. Select the same rows for both; or, if they head a "
            "grid, select the grid too.",
            first=self.draft.target.field(largest[0].field).label,
            second=self.draft.target.field(other[0].field).label,
        )

    def _finished(self, parts: Sequence[Part]) -> Built:
        draft = self.draft

        def skipping(part: Part) -> Part:
            lines = _skipped_in([part]).plus(draft.left_out).minus(draft.taken_back)
            return replace(part, skipped_rows=lines.rows, skipped_columns=lines.columns)

        def renamed(source: Source) -> Source:
            names = draft.renamed.get(source.field)
            return replace(source, renamed={**source.renamed, **names}) if names else source

        if only_last := {name for name, said in draft.statements.items() if said.is_for_last_row}:
            parts = _with_last_row_apart(list(map(skipping, parts)), only_last)
        sheet = next((part.largest.sheet for part in parts if part.largest), draft.start.sheet)
        return Built(SheetMap(sheet, draft.start.table, tuple(map(skipping, parts))).changed(renamed))


def _with_last_row_apart(parts: Sequence[Part], only_last: Collection[str]) -> Sequence[Part]:
    """The last row becomes a part of its own, which alone has the fields that are `only_last`."""
    if not parts or (shape := parts[-1].largest) is None or not is_column(shape):
        return parts
    *earlier, last = parts
    row = max(set(shape.rows) - last.skipped_rows, default=shape.bottom)

    def cut(top: int, bottom: int) -> Part:
        def piece(area: Area | None) -> Area | None:
            if area is None or len(area.rows) == 1:
                return area
            return area._replace(top=area.top + top - shape.top, bottom=area.top + bottom - shape.top)

        return _with_sources(last, [replace(source, cells=piece(source.cells)) for source in last.sources])

    if row > shape.top:
        earlier.append(cut(shape.top, row - 1))
    others = (_with_sources(part, [s for s in part.sources if s.field not in only_last]) for part in earlier)
    return [*others, cut(row, row)]


def _source_of(term: Term, piece: Area) -> Source:
    """Each selected range has a unit of its own."""
    own = next((source for source in term if source.cells and source.cells.overlaps(piece)), term[0])
    return replace(own, cells=piece)


def _stretched(source: Source, shape: Area) -> Source | None:
    cells = source.cells
    if cells is None:
        return source
    piece = lined_up(cells, shape) if 1 in (len(cells.rows), len(cells.columns)) else None
    if piece is None and fits_by_size(cells, shape) and cells.size == shape.size:
        piece = cells
    return replace(source, cells=piece) if piece else None
