"""Outcomes for the window. Quick cases are worked out on the spot, and slow ones on another thread."""

import threading
import time
from collections import OrderedDict
from functools import cache
from typing import Any, NamedTuple

from PyQt6.QtCore import QObject, pyqtSignal

from core.calculations.registry import CALCULATIONS
from core.calculations.shared.calculation import Calculation
from core.calculations.shared.evaluator import Evaluator
from core.calculations.shared.memory import Basis, CaseMemory, same
from core.calculations.shared.outcome import Outcome
from core.catalog.catalog import Catalog
from core.declaring.fields import Field, columns, declared
from core.declaring.records import Record
from core.language.messages import InputError, T
from core.project.project import Project

_KEPT = 500
_KEPT_BY_THREAD = 8  # few, since a block's outcome may hold a million emitters
_SLOW = 0.06  # seconds of processor time
_QUICK_RUNS = 20  # in a row, before a calculation that was slow is run on the spot again


class _Job(NamedTuple):
    calculation: Calculation[Any, Any]
    case: Record
    project: Project
    evaluator: Evaluator
    basis: Basis


@cache
def _references(calculation: Calculation[Any, Any]) -> dict[str, list[Field]]:
    """The fields that can name a case, under the name of the input that holds them."""
    found = {
        item.name: [each for each in (columns(item) if item.row_type else (item,)) if each.case]
        for item in declared(calculation.inputs).values()
    }
    return {name: fields for name, fields in found.items() if fields}


@cache
def _reach(calculation: Calculation[Any, Any]) -> tuple[str, ...]:
    """The calculations whose cases this one's may rest on, directly or through others."""
    reached, waiting = dict[str, None](), [calculation]
    while waiting:
        for item in (item for fields in _references(waiting.pop()).values() for item in fields):
            for name in item.case.calculations if item.case else ():
                if name not in reached:
                    reached[name] = None
                    waiting.append(CALCULATIONS[name])
    return tuple(reached)


class Outcomes(QObject):
    ready = pyqtSignal()  # one that was asked for has been worked out
    _crashed = pyqtSignal(object)

    def __init__(self) -> None:
        super().__init__()
        self.project = Project()
        self._state = threading.Condition()
        self._waiting: OrderedDict[int, _Job] = OrderedDict()
        self._running: _Job | None = None
        self._done = CaseMemory[Outcome](_KEPT)
        self._is_working = False
        self._on_probation: dict[str, int] = {}  # quick runs still owed, by calculation
        self._crashed.connect(self._raise)
        self.use(Catalog())

    def use(self, catalog: Catalog) -> None:
        self.catalog = catalog
        self._here = self.project.lead(Evaluator(catalog, _KEPT))
        self._there = Evaluator(catalog, _KEPT_BY_THREAD)

    def follow(self, project: Project) -> None:
        """Takes the project as it now stands. Whoever still wants an outcome asks again."""
        before, self.project = self.project, project
        project.lead(self._here)
        with self._state:
            self._waiting.clear()
            for calculation in self._done.calculations:
                cases = project.cases.get(calculation.name, ())
                if cases is not before.cases.get(calculation.name, ()):
                    self._done.keep_only(calculation, cases)

    def basis(self, calculation: Calculation[Any, Any]) -> Basis:
        """The catalogue, and every case that one of this calculation's could name."""
        return (self.catalog, *map(self.project.cases.get, _reach(calculation)))

    def may_be_slow(self, calculation: Calculation[Any, Any], case: Record) -> bool:
        """A pipe network can be of any size, and so can a case that is named."""
        return (
            calculation.is_slow
            or self._on_probation.get(calculation.name, 0) > 0
            or any(name in case.values or name in case.tables for name in _references(calculation))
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
            started = time.thread_time()
            outcome = self._here.outcome(calculation, case)
            if time.thread_time() - started > _SLOW:
                self._keep(job, outcome, is_slow=True)
            return outcome
        with self._state:
            running = self._running
            if not (running and running.case is case and same(running.basis, job.basis)):
                self._waiting[id(case)] = job
                if patience != 0:
                    self._waiting.move_to_end(id(case), last=False)
            if not self._is_working:
                self._is_working = True
                threading.Thread(target=self._work, daemon=True).start()
            # Behind another job, a short wait would only hold up the typing.
            return self._state.wait_for(
                lambda: self._known(calculation, case), 0 if running and patience else patience
            )

    def _keep(self, job: _Job, outcome: Outcome, is_slow: bool) -> None:
        name = job.calculation.name
        with self._state:
            self._on_probation[name] = _QUICK_RUNS if is_slow else self._on_probation.get(name, 0) - 1
            self._done.put(job.calculation, job.case, outcome, job.basis)
            self._state.notify_all()

    def _next(self) -> _Job | None:
        with self._state:
            self._running = self._waiting.popitem(last=False)[1] if self._waiting else None
            self._is_working = self._running is not None
            return self._running

    def _work(self) -> None:
        while job := self._next():
            started = time.thread_time()
            try:
                outcome = job.project.lead(job.evaluator).outcome(job.calculation, job.case)
            except Exception as error:
                outcome = Outcome(job.calculation, job.case, error=InputError(T("An unexpected error.")))
                self._crashed.emit(error)
            self._keep(job, outcome, time.thread_time() - started > _SLOW)
            self.ready.emit()

    def _raise(self, error: Exception) -> None:
        """On the window's thread, where it is logged and shown."""
        raise error
