"""Going through every case of a page in the background, for its errors, warnings and summary."""

import time
from collections import Counter
from collections.abc import Iterator
from typing import Any, NamedTuple

from PyQt6.QtCore import QObject, QTimer, pyqtSignal

from core.calculations.shared.calculation import Calculation
from core.calculations.shared.memory import CaseMemory
from core.calculations.shared.outcome import Outcome
from core.declaring.fields import declared
from core.declaring.notices import Level, Notice, Status
from core.declaring.records import build, explain
from core.language.messages import InputError, T, joined
from core.project.findings import counted
from ui.window.document import Document

_SLICE = 0.008  # seconds of work between events
_PAUSE_MS = 250
_MOST_ERRORS = 1000
_FEW_CASES = 200
_WAIT_MS = 30


class CaseError(NamedTuple):
    case: int
    error: InputError
    message: T


class Seen(NamedTuple):
    errors: tuple[InputError, ...]
    status: Status
    warnings: tuple[Notice, ...]  # those above a note
    title: T
    results: Any  # kept only for a summary


def _errors(outcome: Outcome) -> Iterator[InputError]:
    """A case stops at its first error, but a table's other bad rows are worth listing too."""
    error = outcome.error
    if error is None:
        return
    yield error
    if error.row is not None and (row_type := declared(outcome.calculation.inputs)[error.table].row_type):
        for row, record in enumerate(outcome.record.tables[error.table]):
            try:
                build(row_type, record, lambda item, text: None)
            except InputError as other:
                if row != error.row:
                    yield InputError(other.message, other.field, error.table, row)


class Survey(QObject):
    finished = pyqtSignal()

    def __init__(self, parent: QObject, document: Document, calculation: Calculation[Any, Any]) -> None:
        super().__init__(parent)
        self.document, self.calculation = document, calculation
        self.errors: list[CaseError] = []
        self.standing: T | None = None  # the calculation's summary, behind the count of each status
        self.cases: list[Seen] = []
        self.is_done = False
        self._seen = CaseMemory[Seen]()
        self._work: Iterator[bool] = iter(())
        self._timer = QTimer(self)
        self._timer.timeout.connect(self._advance)

    @property
    def statuses(self) -> Counter[Status]:
        return Counter(seen.status for seen in self.cases)

    def restart(self, pause_ms: int = _PAUSE_MS) -> None:
        self._work, self.is_done = self._steps(), False
        self._timer.start(pause_ms)

    def stop(self) -> None:
        self._timer.stop()

    def _advance(self) -> None:
        until = time.perf_counter() + _SLICE
        for is_waiting in self._work:
            if is_waiting or time.perf_counter() > until:
                self._timer.setInterval(_WAIT_MS if is_waiting else 1)
                return
        self._timer.stop()

    def _steps(self) -> Iterator[bool]:
        """Yields after each case, and True while it waits for a slow one."""
        calculation, cases = self.calculation, self.document.cases(self.calculation.name)
        outcomes, passing = self.document.outcomes, self.document.for_another_thread()
        basis, errors, every = outcomes.basis(calculation), list[CaseError](), list[Seen]()
        for number, case in enumerate(cases):
            if (seen := self._seen.get(calculation, case, basis)) is None:
                # A long list must not push what is on screen out of the window's memory.
                in_passing = len(cases) > _FEW_CASES and not outcomes.may_be_slow(calculation, case)
                while not (outcome := (passing.outcome if in_passing else outcomes.get)(calculation, case)):
                    yield True
                results = outcome.results if calculation.summarise else None
                warnings = tuple(each for each in outcome.warnings if each.level > Level.NOTE)
                seen = Seen(tuple(_errors(outcome)), outcome.status, warnings, outcome.title, results)
                self._seen.put(calculation, case, seen, basis)
            every.append(seen)
            for error in seen.errors[: _MOST_ERRORS - len(errors)]:
                why = explain(error, calculation.inputs, case, with_cell=False)
                message = joined((case.name or number + 1, why), ": ")
                errors.append(CaseError(number, error, message))
            yield False
        self._seen.keep_only(calculation, cases)
        self.errors, self.is_done = errors, True
        self.cases = every
        summary = calculation.summary([seen.results for seen in every if seen.results], len(cases))
        self.standing = summary and joined((counted(self.statuses), summary), " · ")
        self.finished.emit()
