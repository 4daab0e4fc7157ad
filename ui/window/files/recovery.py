"""A copy of unsaved work, kept up to date in the data folder, for after a crash."""

import json
import time
import uuid
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import suppress
from functools import partial
from pathlib import Path
from threading import Event
from typing import Any, NamedTuple

from PyQt6.QtCore import QLockFile, QObject, QTimer, pyqtSignal

from core.calculations.shared.calculation import Calculation
from core.calculations.shared.evaluator import Evaluator
from core.calculations.shared.outcome import Outcome
from core.catalog.catalog import Catalog
from core.declaring.records import Record
from core.language.messages import InputError, Refusal, Style, T
from core.project.project import Project
from core.storage import data_folder, replacing, write_text
from core.tables.formats.grid import Cancelled
from ui.log import log_unexpected
from ui.window.document import Document

_DELAY_MS = 2000
_PATIENCE = 0.05  # seconds


class Source(NamedTuple):
    """The file that a project came from, and its digest then."""

    path: Path
    digest: str


class _Unsolved(Evaluator):
    """Only inputs are ever read back, so the copy is not worth a solve."""

    def outcome(self, calculation: Calculation[Any, Any], record: Record) -> Outcome:
        return Outcome(calculation, record, error=InputError(T("A recovery copy holds no results.")))


class Copy:
    """A workbook, a note of its source, and a lock that is held while its window lives."""

    def __init__(self, workbook: Path) -> None:
        self.workbook, self._note = workbook, workbook.with_suffix(".json")
        self.lock = QLockFile(str(workbook.with_suffix(".lock")))
        # A lock is stale only when its process has gone, however old it is.
        self.lock.setStaleLockTime(0)

    def write(
        self, project: Project, evaluator: Evaluator, style: Style, source: Source | None, stop: Event
    ) -> None:
        from core.project.workbook.writer import write_project

        def progress(share: float) -> None:
            if stop.is_set():
                raise Cancelled

        self.workbook.parent.mkdir(parents=True, exist_ok=True)
        if not self.lock.isLocked():
            self.lock.tryLock(0)
        write_text(
            self._note, json.dumps({"path": str(source.path), "digest": source.digest} if source else {})
        )
        with replacing(self.workbook) as scratch:
            write_project(project, scratch, style, evaluator, progress, charts=False)

    def source(self) -> Source | None:
        with suppress(OSError, ValueError, KeyError, TypeError):
            note = json.loads(self._note.read_text(encoding="utf-8"))
            return Source(Path(note["path"]), note["digest"])
        return None

    def discard(self) -> None:
        for path in (self.workbook, self._note, *self.workbook.parent.glob(f".{self.workbook.name}.*.tmp")):
            with suppress(OSError):
                path.unlink()


def abandoned() -> Iterator[Copy]:
    """The copies whose windows are gone, newest first. Each is locked while the caller deals with it."""
    for workbook in sorted((data_folder() / "recovery").glob("*.xlsx"), reverse=True):
        copy = Copy(workbook)
        if copy.lock.tryLock(0):
            yield copy
            copy.lock.unlock()


class Recovery(QObject):
    written = pyqtSignal(object)  # why the copy could not be written, or None once all is well

    def __init__(self, parent: QObject, document: Document) -> None:
        super().__init__(parent)
        self.document = document
        self.source: Source | None = None
        self.copy = Copy(
            data_folder() / "recovery" / f"{time.strftime('%Y-%m-%d %H-%M-%S')} {uuid.uuid4().hex[:8]}.xlsx"
        )
        self._pool, self._stop = ThreadPoolExecutor(1), Event()
        self._busy: Future[None] | None = None
        self._seconds = 0.0
        self._timer = QTimer(self)
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self._start_writing)
        document.changed.connect(self.keep_up)

    def adopt(self, copy: Copy) -> None:
        """Carries on with a recovered copy, so that there is never a moment without one."""
        self.close()
        self.copy = copy

    def keep_up(self) -> None:
        if not self.document.is_modified:
            self.close()
        elif not self._timer.isActive():
            # A large project is copied less often, so that copying takes a small share of the time.
            self._timer.start(max(_DELAY_MS, int(4000 * self._seconds)))

    def _start_writing(self) -> None:
        if self._busy is not None and not self._busy.done():
            self._timer.start(_DELAY_MS)
            return
        document, self._stop = self.document, Event()
        unsolved = document.project.lead(_Unsolved(Catalog(document.catalog.own)))
        write = partial(self.copy.write, document.project, unsolved, document.style, self.source, self._stop)
        self._busy = self._pool.submit(self._write, write)

    def _write(self, write: Callable[[], None]) -> None:
        started, failure = time.monotonic(), None
        try:
            write()
        except Cancelled:
            return
        except Exception as error:
            logged = log_unexpected(error)
            failure = error.message if isinstance(error, Refusal) else logged
        self._seconds = time.monotonic() - started
        self.written.emit(failure)

    def close(self) -> None:
        """There is nothing to recover: the work was saved, or dropped on purpose."""
        self._timer.stop()
        self._stop.set()
        if self._busy is not None or self.copy.lock.isLocked():
            # After any writing that is under way, which the window does not wait for.
            wait([self._pool.submit(self._release, self.copy)], _PATIENCE)
            self._busy = None

    def _release(self, copy: Copy) -> None:
        if copy.lock.isLocked():
            copy.discard()
            copy.lock.unlock()
        self.written.emit(None)
