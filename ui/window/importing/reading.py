"""What a draft would import, worked out on another thread so that the dialog never waits for it."""

import threading
from collections.abc import Callable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from PyQt6.QtCore import QObject, pyqtSignal

from core.calculations.shared.calculation import Calculation
from core.calculations.shared.outcome import Outcome
from core.declaring.fields import Field
from core.declaring.records import Record
from core.hydraulics.stopping import stopped_by
from core.language.messages import T, joined
from core.storage import FileError
from core.tables.formats.grid import Cancelled, Progress
from core.tables.maps.checking import Unread, missing_fields, problems
from core.tables.maps.editing import confirmed
from core.tables.reading import records_of
from core.tables.target import Target
from ui.window.document import Document
from ui.window.importing.drafting.draft import Draft
from ui.window.importing.drafting.proposal import unread_in

_MOST_ANSWERED = 200


class Destination(NamedTuple):
    """The page that the cases are for."""

    calculation: Calculation[Any, Any]
    # The cases that a sheet's records would make there, given the target and the sheet's name.
    cases: Callable[[Target, Sequence[Record], str], list[Record]]
    # What importing that many cases would do to those that the page has.
    effect: Callable[[Target, int], T | None]


@dataclass(frozen=True)
class Reading:
    draft: Draft
    problems: Sequence[T] = ()  # each of which prevents the import
    missing: Sequence[Field] = ()
    unread: Sequence[Unread] = ()
    records: Sequence[Record] = ()
    cases: Sequence[Record] = ()
    outcomes: list[Outcome] = field(default_factory=list)  # of the first cases, as they come

    @property
    def can_be_imported(self) -> bool:
        return bool(self.records) and not self.problems and not self.missing

    @property
    def answered(self) -> Sequence[Record]:
        """The cases that get an answer. Until they can be imported, each would only repeat why not."""
        return self.cases[:_MOST_ANSWERED] if self.can_be_imported else ()


def _problems(draft: Draft) -> list[T]:
    """A missing unit is told once for its field, and not for each of its ranges."""
    lacking, target = draft.lacking_units, draft.target
    if not lacking:
        found = problems(draft.sheet_map, draft.grids, target)
        way_out = T("Select the right cells and say what they are, or remove the field with ×.")
        return [*found[:-1], joined((found[-1], way_out))] if found else []
    told = (source.problem for source in draft.sources if source.field in lacking and source.problem)
    names = joined((target.field(name).label for name in lacking), ", ")
    return [
        T("These numbers have no unit: {names}. Choose it in the list above.", names=names),
        *(joined([problem]) for problem in dict.fromkeys(told)),
    ]


def read(draft: Draft, destination: Destination | None, mark: str | None, progress: Progress) -> Reading:
    """`mark` is the decimal mark of pasted numbers."""
    sheet_map, grids, target = confirmed(draft.sheet_map), draft.grids, draft.target
    found = Reading(draft, missing=missing_fields(sheet_map, target))
    if draft.built.misfit:
        return replace(found, problems=[draft.built.misfit])
    try:
        found = replace(found, problems=_problems(draft), unread=unread_in(sheet_map, grids))
        records = records_of(sheet_map, grids, target, progress, mark)
    except FileError as error:
        return replace(found, problems=[error.message])
    cases = destination.cases(target, records, sheet_map.sheet) if destination and records else []
    # The page's case may have it already, or a cell may state it besides its own value, as 20 kg N/ha does.
    given = {name for each in (*records, *cases) for name in each.values} if found.missing else set()
    missing = [item for item in found.missing if item.name not in given]
    return replace(found, missing=missing, records=records, cases=cases)


class Reader(QObject):
    """A new draft stops the work on the one before it."""

    progressed = pyqtSignal()  # the reading is ready, or more of its answers are
    _crashed = pyqtSignal(object)

    def __init__(self, document: Document, destination: Destination | None, mark: str | None) -> None:
        super().__init__()
        self.document, self.destination, self.mark = document, destination, mark
        self.reading: Future[Reading] = Future()
        self._pool = ThreadPoolExecutor(1)
        self._unwanted = threading.Event()
        self._crashed.connect(self._raise)

    def start(self, draft: Draft) -> None:
        self._unwanted.set()
        self._unwanted, self.reading = threading.Event(), Future()
        self._pool.submit(self._work, draft, self.reading, self._unwanted)

    def stop(self) -> None:
        self._unwanted.set()
        self._pool.shutdown(wait=False, cancel_futures=True)

    def _work(self, draft: Draft, promised: Future[Reading], unwanted: threading.Event) -> None:
        def stop_if_unwanted(_share: float = 0) -> None:
            if unwanted.is_set():
                raise Cancelled

        try:
            stop_if_unwanted()
            promised.set_result(reading := read(draft, self.destination, self.mark, stop_if_unwanted))
            self.progressed.emit()
            with stopped_by(stop_if_unwanted):
                self._answer(reading, stop_if_unwanted)
        except Cancelled:
            pass
        except Exception as error:
            if not promised.done():
                promised.set_result(Reading(draft, [T("An unexpected error.")]))
            self._crashed.emit(error)
            self.progressed.emit()

    def _answer(self, reading: Reading, stop_if_unwanted: Callable[[], None]) -> None:
        evaluator = self.document.for_another_thread()
        for case in reading.answered:
            assert self.destination is not None
            stop_if_unwanted()
            reading.outcomes.append(evaluator.outcome(self.destination.calculation, case))
            self.progressed.emit()

    def _raise(self, error: Exception) -> None:
        """On the window's thread, where it is logged and shown."""
        raise error
