"""Outcomes for the window. Quick cases are worked out on the spot, and slow ones on another thread."""

import threading
import time
from collections import OrderedDict
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import Any

from PyQt6.QtCore import QObject, pyqtSignal

from core.calculations.shared.calculation import Calculation
from core.calculations.shared.evaluator import Evaluator
from core.calculations.shared.memory import Basis, CaseMemory, same
from core.calculations.shared.outcome import Outcome
from core.catalog.catalog import Catalog
from core.declaring.drawing import Picture
from core.declaring.records import Record
from core.hydraulics.stopping import stopped_by
from core.language.messages import InputError, T
from core.project.project import Project
from ui.window.references import naming_fields, reach

_KEPT = 500
_KEPT_BY_THREAD = 8  # few, since a block's outcome may hold a million emitters
_SLOW = 0.06  # seconds of processor time
_MANY_ROWS = 500
_QUICK_RUNS = 20  # in a row, before a calculation that was slow is run on the spot again


@dataclass
class _Job:
    calculation: Calculation[Any, Any]
    case: Record
    project: Project
    evaluator: Evaluator
    basis: Basis
    charts_of: Outcome | None = None  # if it is the charts that are wanted, since they may solve too
    is_wanted: bool = True

    @property
    def key(self) -> tuple[int, int]:
        return id(self.case), id(self.charts_of)

    def stop_if_unwanted(self) -> None:
        if not self.is_wanted:
            raise _Abandoned


class _Abandoned(BaseException):
    """Ends a solve between two of its steps. It is no fault, so no handler of exceptions takes it."""


class Outcomes(QObject):
    ready = pyqtSignal()  # one that was asked for has been worked out
    _crashed = pyqtSignal(object)

    def __init__(self) -> None:
        super().__init__()
        self.project = Project()
        self._state = threading.Condition()
        self._waiting: OrderedDict[tuple[int, int], _Job] = OrderedDict()
        self._running: _Job | None = None
        self._done = CaseMemory[Outcome](_KEPT)
        self._charts = CaseMemory[Sequence[Picture]](_KEPT_BY_THREAD)
        self._is_working = False
        self._is_behind = False  # a wait has run out, and no outcome has come since
        self._on_probation: dict[str, int] = {}  # quick runs still owed, by calculation
        self._crashed.connect(self._raise)
        self.use(Catalog())

    def use(self, catalog: Catalog) -> None:
        self.catalog = catalog
        self._here = self.project.lead(Evaluator(catalog, _KEPT))
        self._there = Evaluator(catalog, _KEPT_BY_THREAD)
        self.abandon_all()

    def abandon_all(self) -> None:
        with self._state:
            self._waiting.clear()
            if self._running:
                self._running.is_wanted = False

    def follow(self, project: Project) -> None:
        """Takes the project as it now stands. Whoever still wants an outcome asks again."""
        before, self.project = self.project, project
        project.lead(self._here)
        with self._state:
            self._waiting.clear()
            if self._running and self._is_outdated(self._running):
                self._running.is_wanted = False
            for calculation in self._done.calculations:
                cases = project.cases.get(calculation.name, ())
                if cases is not before.cases.get(calculation.name, ()):
                    self._done.keep_only(calculation, cases)

    def _is_outdated(self, job: _Job) -> bool:
        """Whether its case has changed, or one that it may name. An example goes with the first case."""
        name = job.calculation.name
        cases = self.project.cases.get(name, ())
        is_gone = cases is not job.project.cases.get(name, ()) and not any(each is job.case for each in cases)
        return is_gone or not same(job.basis, self.basis(job.calculation))

    def basis(self, calculation: Calculation[Any, Any]) -> Basis:
        """The catalogue, and every case that one of this calculation's could name."""
        return (self.catalog, *map(self.project.cases.get, reach(calculation)))

    def may_be_slow(self, calculation: Calculation[Any, Any], case: Record) -> bool:
        """A pipe network can be of any size, and so can a case that is named."""
        return (
            calculation.is_slow
            or self._on_probation.get(calculation.name, 0) > 0
            or any(name in case.values or name in case.tables for name in naming_fields(calculation))
            or sum(map(len, case.tables.values())) > _MANY_ROWS
        )

    def _known(self, calculation: Calculation[Any, Any], case: Record) -> Outcome | None:
        return self._done.get(calculation, case, self.basis(calculation))

    def get(
        self, calculation: Calculation[Any, Any], case: Record, patience: float | None = 0
    ) -> Outcome | None:
        """None if it takes more than `patience` seconds; then `ready` follows. Who waits is served first."""
        if known := self._known(calculation, case):
            return known
        job = _Job(calculation, case, self.project, self._there, self.basis(calculation))
        if not self.may_be_slow(calculation, case):
            with suppress(_Abandoned):
                return self._on_the_spot(job)
        with self._state:
            self._queue(job, is_first=patience != 0)
            if patience and (self._is_behind or self._on_probation.get(calculation.name) == _QUICK_RUNS):
                # The last one was slow, so a short wait would only hold up the typing.
                return None
            outcome = self._state.wait_for(lambda: self._known(calculation, case), patience)
            if patience and outcome is None:
                self._is_behind = True
            return outcome

    def charts(self, outcome: Outcome, patience: float) -> Sequence[Picture] | None:
        """None if they take more than `patience` seconds; then `ready` follows."""
        calculation, case = outcome.calculation, outcome.record
        if outcome.results is None or not self.may_be_slow(calculation, case):
            return outcome.charts()
        known = partial(self._charts.get, calculation, case, (outcome,))
        with self._state:
            if known() is None:
                job = _Job(calculation, case, self.project, self._there, self.basis(calculation), outcome)
                self._queue(job, is_first=True)
                self._state.wait_for(lambda: known() is not None, patience)
            return known()

    def _on_the_spot(self, job: _Job) -> Outcome:
        """Raises _Abandoned if the case proves slow."""
        until = time.thread_time() + _SLOW

        def stop_if_slow() -> None:
            if time.thread_time() > until:
                self._on_probation[job.calculation.name] = _QUICK_RUNS
                raise _Abandoned

        with stopped_by(stop_if_slow):
            outcome = self._here.outcome(job.calculation, job.case)
        if time.thread_time() > until:
            self._keep(job, outcome, is_slow=True)
        return outcome

    def _queue(self, job: _Job, is_first: bool) -> None:
        running = self._running
        if running and running.is_wanted and running.key == job.key and same(running.basis, job.basis):
            return
        self._waiting[job.key] = job
        if is_first:
            self._waiting.move_to_end(job.key, last=False)
            if running:
                # It gives way. Whoever still wants it asks again.
                running.is_wanted = False
        if not self._is_working:
            self._is_working = True
            threading.Thread(target=self._work, daemon=True).start()

    def _keep(self, job: _Job, outcome: Outcome, is_slow: bool) -> None:
        name = job.calculation.name
        with self._state:
            self._on_probation[name] = _QUICK_RUNS if is_slow else self._on_probation.get(name, 0) - 1
            self._done.put(job.calculation, job.case, outcome, job.basis)
            self._is_behind = False
            self._state.notify_all()

    def _next(self) -> _Job | None:
        with self._state:
            self._running = self._waiting.popitem(last=False)[1] if self._waiting else None
            self._is_working = self._running is not None
            return self._running

    def _work(self) -> None:
        while job := self._next():
            with suppress(_Abandoned), stopped_by(job.stop_if_unwanted):
                if job.charts_of is None:
                    self._solve(job)
                else:
                    self._draw(job, job.charts_of)
                self.ready.emit()

    def _solve(self, job: _Job) -> None:
        started = time.thread_time()
        try:
            outcome = job.project.lead(job.evaluator).outcome(job.calculation, job.case)
        except _Abandoned:
            if time.thread_time() - started > _SLOW:
                self._on_probation[job.calculation.name] = _QUICK_RUNS
            raise
        except Exception as error:
            outcome = Outcome(job.calculation, job.case, error=InputError(T("An unexpected error.")))
            self._crashed.emit(error)
        self._keep(job, outcome, time.thread_time() - started > _SLOW)

    def _draw(self, job: _Job, outcome: Outcome) -> None:
        charts: Sequence[Picture] = ()
        try:
            charts = outcome.charts()
        except Exception as error:
            self._crashed.emit(error)
        with self._state:
            self._charts.put(job.calculation, job.case, charts, (outcome,))
            self._state.notify_all()

    def _raise(self, error: Exception) -> None:
        """On the window's thread, where it is logged and shown."""
        raise error
