"""One import's drafts, from the first proposal on, and what is remembered of the last."""

from collections.abc import Sequence
from dataclasses import replace

from core.catalog.equipment import Equipment
from core.tables.formats.grid import Grid
from core.tables.maps.editing import confirmed
from core.tables.reading import guesses
from core.tables.remembered import Remembered, place_of
from core.tables.target import Target, UserAnswers, header_key
from ui.window.document import Document
from ui.window.importing.drafting.draft import Draft
from ui.window.importing.drafting.pairing import is_column
from ui.window.importing.drafting.proposal import Proposal, blank, guessed, recalled
from ui.window.importing.names import remember_names, with_remembered_names


class History:
    """It touches no widget, so the first guess can be made on another thread."""

    def __init__(self, document: Document, grids: Sequence[Grid], targets: Sequence[Target]) -> None:
        self.grids, self.remembered = grids, Remembered.load()
        self.typed_mark = document.style.typed_mark if grids[0].pasted else None

        def find(kind: type[Equipment], name: str) -> Equipment:
            """In the catalogue as it is by then, since the user may add to it from Import."""
            return document.catalog.find(kind, name)

        self.targets = [
            replace(
                each,
                told=UserAnswers(self.remembered.headers.get(place_of(each), {}), find=find),
            )
            for each in targets
        ]
        self._steps: list[tuple[Proposal, Draft]] = []
        self._at = -1
        if kept := self.remembered.map_for(grids, self.targets):
            self._start(recalled(*kept, grids))
        else:
            self._start(guessed(guesses(grids, self.targets, self.typed_mark)[0], grids))

    @property
    def proposal(self) -> Proposal:
        proposal, _ = self._steps[self._at]
        return proposal

    @property
    def draft(self) -> Draft:
        _, draft = self._steps[self._at]
        return draft

    def _start(self, proposal: Proposal) -> None:
        self._add(proposal, proposal.draft)

    def _add(self, proposal: Proposal, draft: Draft) -> None:
        self._steps[self._at + 1 :] = [(proposal, with_remembered_names(draft, self.remembered))]
        self._at += 1

    def edit(self, draft: Draft) -> None:
        self._add(self.proposal, draft)

    def propose(self, sheet: str, target: Target) -> None:
        grids = [grid for grid in self.grids if grid.name == sheet]
        self._start(guessed(guesses(grids, [target], self.typed_mark)[0], self.grids))

    def clear(self, sheet: str) -> None:
        self._start(blank(self.grids, self.draft.target, sheet))

    def can_step(self, by: int) -> bool:
        return 0 <= self._at + by < len(self._steps)

    def step(self, by: int) -> None:
        if self.can_step(by):
            self._at += by

    def remember(self, had_doubts: bool) -> None:
        """A guess that needed no word from the user will do as well next time, so it is not kept."""
        draft, remembered = self.draft, self.remembered
        was_turned_down = self._steps[0][0].is_recalled and not self.proposal.is_recalled
        if not (draft.is_edited or had_doubts or was_turned_down):
            return
        # A map cannot say “the last row”, so on a longer sheet it would give that row's values to others.
        if not any(statement.is_for_last_row for statement in draft.said.statements.values()):
            remembered.keep(confirmed(draft.sheet_map), self.grids, draft.target)
        remember_names(draft, remembered)
        for name, statement in draft.said.statements.items():
            source, areas = statement.sources[0], statement.areas
            # A header also serves on sheets that are laid out otherwise.
            if len(areas) == 1 and is_column(areas[0]) and not source.half and header_key(source.label):
                remembered.headers.setdefault(place_of(draft.target), {})[header_key(source.label)] = name
        remembered.save()
