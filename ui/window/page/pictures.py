"""A page's charts: those of the answer, a sketch while there is none, and equipment laid over them."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from core.calculations.shared.calculation import Calculation
from core.calculations.shared.outcome import Outcome
from core.catalog.equipment import Equipment
from core.declaring.drawing import Picture
from core.declaring.records import Record
from core.language.messages import T
from ui.window.document import Document
from ui.window.parts.chart_view import ChartView
from ui.window.parts.dialogs import Dialogs
from ui.window.parts.widgets import action, literal

_PATIENCE = 0.03  # seconds to wait for the charts of a slow case


class Pictures(ChartView):
    def __init__(self, document: Document, dialogs: Dialogs, calculation: Calculation[Any, Any]) -> None:
        super().__init__(document, dialogs)
        self.calculation = calculation
        self._case = Record()
        self._outcome: Outcome | None = None
        self._is_waiting = False
        self._laid_over: set[str] = set()
        # On a small screen the chart gives way to the form's units and to the rows of a table.
        self.canvas.setMinimumSize(255, 140)
        self.setMinimumWidth(255)
        if calculation.overlay:
            self.overlay_menu = self.add_menu(T("Compare with"))
            self.overlay_menu.aboutToShow.connect(self._offer_overlays)

    def show_case(self, case: Record, outcome: Outcome | None, is_typing: bool) -> None:
        self._case, self._outcome = case, outcome
        # An old chart never stays beside an error, or beside “Calculating…”.
        self.show_charts(self._pictures, at_once=not (is_typing and outcome and outcome.results))

    def show_if_ready(self) -> None:
        if self._is_waiting and self._outcome and self.document.outcomes.charts(self._outcome, 0) is not None:
            self.show_charts(self._pictures, at_once=True)

    def _pictures(self) -> Sequence[Picture]:
        outcome, self._is_waiting = self._outcome, False
        if outcome is not None and outcome.results is not None:
            if self._laid_over:
                return outcome.charts([each for each in self._overlays() if each.name in self._laid_over])
            if (charts := self.document.outcomes.charts(outcome, _PATIENCE)) is not None:
                return charts
            self._is_waiting = True
        sketch = self.calculation.sketch(self._case) if self.calculation.sketch else None
        if sketch is not None and outcome is not None and outcome.error is not None:
            # It stays on show once there is a result, so that it goes on growing with the table.
            self.chosen = sketch.title
        return [sketch] if sketch is not None and sketch.title == self.chosen else ()

    def _overlays(self) -> tuple[Equipment, ...]:
        overlay = self.calculation.overlay
        return self.document.catalog.entries(overlay.kind) if overlay else ()

    def _offer_overlays(self) -> None:
        self.overlay_menu.clear()
        for entry in self._overlays():
            title = literal(self.document.text(entry.title))
            offered = action(self.overlay_menu, title, partial(self._toggle_overlay, entry.name))
            offered.setCheckable(True)
            offered.setChecked(entry.name in self._laid_over)
            self.overlay_menu.addAction(offered)

    def _toggle_overlay(self, name: str) -> None:
        self._laid_over ^= {name}
        self.show_charts(self._pictures, at_once=True)
