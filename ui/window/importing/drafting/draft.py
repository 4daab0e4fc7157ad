"""The map being made: the one that was proposed, with all that the user has said laid over it."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import islice

from core.tables.cells import lacks_unit
from core.tables.formats.grid import Grid
from core.tables.maps.areas import Area
from core.tables.maps.sheet_map import SheetMap, Source, sheet_named
from core.tables.target import NOTE, Target
from ui.window.importing.drafting.building import Builder, Built, parts_without
from ui.window.importing.drafting.said import Lines, Said, Statement, areas_of

_CELLS_TRIED = 100  # for a unit of their own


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
    said: Said = field(default_factory=Said)
    is_edited: bool = False

    def grid_of(self, area: Area) -> Grid:
        return sheet_named(area.sheet or self.start.sheet, self.grids)

    @cached_property
    def built(self) -> Built:
        """With its sheets named."""
        return Builder(self.start, self.said, self.target, self.grid_of).built()

    @property
    def sheet_map(self) -> SheetMap:
        """As it is applied and kept: only a range on another sheet names it."""
        return _with_sheets(self.built.map, lambda name: "" if name == self.sheet else name)

    @property
    def sheet(self) -> str:
        return self.built.map.sheet

    @property
    def sources(self) -> Iterator[Source]:
        """Those of fields, without the user's columns that are only kept."""
        return (source for source in self.built.map.sources if source.field != NOTE)

    @cached_property
    def shapes(self) -> list[Area]:
        return [part.largest for part in self.built.map.parts if part.largest]

    @cached_property
    def skipped(self) -> Lines:
        return self.said.skipped_in(self.built.map.parts)

    @cached_property
    def lacking_units(self) -> list[str]:
        """The fields whose numbers have none, neither in their cells nor from a header or the user."""

        def lacks(source: Source) -> bool:
            if source.unit or source.cells is None:
                return False
            first = islice(self.grid_of(source.cells).within(*source.cells[:4]), _CELLS_TRIED)
            return lacks_unit(self.target.field(source.field), (cell for *_, cell in first))

        return list(dict.fromkeys(source.field for source in self.sources if lacks(source)))

    def _with(self, said: Said, start: SheetMap | None = None) -> Draft:
        return replace(self, said=said, start=start or self.start, is_edited=True)

    def saying(self, statement: Statement) -> Draft:
        """In place of whatever gave that field, and of whatever those cells were."""
        before = self.said.statements.items()
        others = {name: each for name, each in before if not any(map(statement.replaces, each.sources))}
        return self._with(replace(self.said, statements={**others, statement.field: statement}))

    def changing(self, name: str, change: Callable[[Source], Source]) -> Draft:
        """With a change, such as another unit, to every source of a field."""
        statements = self.said.statements
        if name in statements:
            return self._with(
                replace(self.said, statements={**statements, name: statements[name].changed(change)})
            )
        return self._with(
            self.said, self.start.changed(lambda each: change(each) if each.field == name else each)
        )

    def renaming(self, name: str, written: str, meant: str | None) -> Draft:
        names = {**self.said.renamed.get(name, {}), written: meant or written}
        return self._with(replace(self.said, renamed={**self.said.renamed, name: names}))

    def leaving_out(self, lines: Lines) -> Draft:
        left_out, taken_back = self.said.left_out.plus(lines), self.said.taken_back.minus(lines)
        return self._with(replace(self.said, left_out=left_out, taken_back=taken_back))

    def taking_back(self, lines: Lines) -> Draft:
        left_out, taken_back = self.said.left_out.minus(lines), self.said.taken_back.plus(lines)
        return self._with(replace(self.said, left_out=left_out, taken_back=taken_back))

    def without_field(self, name: str) -> Draft:
        return self._without(lambda source: source.field == name)

    def without_cells(self, areas: Sequence[Area]) -> Draft:
        """Every range that touches these cells loses its meaning, as does a value taken from their words."""
        touched = [each for each in areas_of(self.sources) if any(map(each.overlaps, areas))]

        def goes(source: Source) -> bool:
            if source.cells is None:
                return any(area.overlaps(anchor.cell) for area in areas for anchor in source.anchors[:1])
            return any(map(source.cells.overlaps, touched))

        return self._without(goes)

    def _without(self, goes: Callable[[Source], bool]) -> Draft:
        statements, gone = {}, []
        for name, statement in self.said.statements.items():
            terms = (tuple(source for source in term if not goes(source)) for term in statement.terms)
            if kept := tuple(filter(None, terms)):
                statements[name] = statement._replace(terms=kept)
            else:
                gone.append(statement)

        def goes_from_start(source: Source) -> bool:
            """What the user had replaced does not come back."""
            return goes(source) or any(statement.replaces(source) for statement in gone)

        parts = tuple(
            part for _, part in parts_without(self.start, self.target, goes_from_start) if part.ranges
        )
        return self._with(replace(self.said, statements=statements), replace(self.start, parts=parts))
