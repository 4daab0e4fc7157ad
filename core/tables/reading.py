"""Reading any sheet in two steps: guessing a map that the user can change, and applying one."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from core.declaring.doubts import open_doubts
from core.declaring.fields import Field
from core.declaring.records import Doubt, Record
from core.language.messages import T
from core.tables.doubts.proposals import with_proposals
from core.tables.formats.grid import Grid, Progress, no_progress
from core.tables.importing import likeliest
from core.tables.layout import Layout
from core.tables.maps.apply import apply
from core.tables.maps.areas import Area
from core.tables.maps.cases import cases_of
from core.tables.maps.numbers import with_number_styles
from core.tables.maps.sheet_map import SheetMap
from core.tables.table import Table, guessed_table
from core.tables.target import Target


class Proposed(NamedTuple):
    """A meaning for an unknown column. It is not in the map until the user agrees."""

    header: str
    field: Field
    cells: Area
    unit: str


@dataclass(frozen=True)
class Guess:
    """What Levada makes of one sheet, however little that is. It is worked out when it is first wanted."""

    layout: Layout
    typed_mark: str | None = None

    @cached_property
    def _table(self) -> Table:
        return guessed_table(self.layout, typed_mark=self.typed_mark)

    @property
    def target(self) -> Target:
        return self.layout.target

    @property
    def sheet_map(self) -> SheetMap:
        return self._table.sheet_map

    @property
    def said(self) -> tuple[T, ...]:
        """What was inferred from the table's arrangement, and why any of it was not mapped."""
        return tuple(filter(None, (self._table.refusal, *self._table.said)))

    @cached_property
    def doubts(self) -> tuple[Doubt, ...]:
        inputs = self.target.inputs
        cases = cases_of(self.target, self._table.records, Record()) if inputs else []
        return tuple(dict.fromkeys(doubt for case in cases if inputs for doubt in open_doubts(case, inputs)))

    @cached_property
    def proposals(self) -> tuple[Proposed, ...]:
        layout = self.layout
        upright = self.sheet_map.turned() if layout.turned else self.sheet_map
        # The rows that are mapped; or, with none yet, all those under the header.
        rows = [
            row for part in upright.parts if part.largest for row in (part.largest.top, part.largest.bottom)
        ]
        rows = rows or [row for row in layout.grid.rows if row >= layout.first_row]
        found = []
        for column in with_proposals(layout).columns:
            if column.field and column.proposed:
                area = Area(min(rows), column.index, max(rows), column.index)
                unit = column.unit.symbol if column.unit else ""
                found.append(
                    Proposed(column.header, column.field, area.turned() if layout.turned else area, unit)
                )
        return tuple(found)


def guesses(grids: Sequence[Grid], targets: Sequence[Target], typed_mark: str | None = None) -> list[Guess]:
    """One for each sheet that has cells, the likeliest first. `typed_mark` is that of pasted numbers."""
    return [Guess(layout, typed_mark) for layout in likeliest(grids, targets)]


def records_of(
    sheet_map: SheetMap,
    grids: Sequence[Grid],
    target: Target,
    progress: Progress = no_progress,
    typed_mark: str | None = None,
) -> list[Record]:
    """By a map that the user has seen, so with no doubt about what it leaves unread. Raises FileError."""
    return apply(with_number_styles(sheet_map, grids, target, typed_mark), grids, target, progress)
