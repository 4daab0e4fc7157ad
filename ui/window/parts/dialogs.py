"""Messages, questions, file choosers, and long jobs with progress and Cancel."""

import threading
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager
from pathlib import Path
from typing import TypeVar

from PyQt6.QtCore import Qt, QTimer
from PyQt6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFileDialog,
    QInputDialog,
    QMessageBox,
    QProgressDialog,
    QWidget,
)

from core.hydraulics.stopping import stopped_by
from core.language.messages import Refusal, Style, T, Words, joined
from core.tables.formats.grid import Cancelled, Progress

Result = TypeVar("Result")
CANCEL = T("Cancel")
SPREADSHEETS = T("Spreadsheets (*.xlsx *.xlsm *.xls *.ods *.csv *.tsv *.txt)")
WORKBOOKS = T("Excel workbooks (*.xlsx)")


class Dialogs:
    def __init__(self, parent: QWidget, style: Callable[[], Style]) -> None:
        self.parent, self._style = parent, style
        self.folder = Path.home()

    def _text(self, words: object) -> str:
        return self._style().text(words)

    def _box(self, icon: QMessageBox.Icon, messages: tuple[T, ...]) -> QMessageBox:
        box = QMessageBox(icon, "Levada", "", parent=self.parent)
        box.setTextFormat(Qt.TextFormat.PlainText)
        box.setText(self._text(joined(messages[:8], "\n\n")))
        if len(messages) > 8:
            box.setDetailedText(self._text(joined(messages, "\n")))
        return box

    def tell(self, *messages: T, warning: bool = True) -> None:
        if messages:
            self._box(QMessageBox.Icon.Warning if warning else QMessageBox.Icon.Information, messages).exec()

    def ask(self, question: T, answers: Mapping[str, T]) -> str | None:
        """The key of the answer chosen, or None for Cancel. The first answer is the default."""
        box = self._box(QMessageBox.Icon.Question, (question,))
        buttons = {
            key: box.addButton(self._text(label), QMessageBox.ButtonRole.AcceptRole)
            for key, label in answers.items()
        }
        box.setEscapeButton(box.addButton(self._text(CANCEL), QMessageBox.ButtonRole.RejectRole))
        box.setDefaultButton(next(iter(buttons.values())))
        box.exec()
        return next((key for key, chosen in buttons.items() if chosen is box.clickedButton()), None)

    def ask_text(self, label: T, suggestion: str = "") -> str:
        text, accepted = QInputDialog.getText(self.parent, "Levada", self._text(label), text=suggestion)
        return text.strip() if accepted else ""

    def choose(self, label: T, options: Sequence[Words]) -> int | None:
        """The number of the option chosen, or None for Cancel."""
        texts = [self._text(option) for option in options]
        text, accepted = QInputDialog.getItem(self.parent, "Levada", self._text(label), texts, editable=False)
        return texts.index(text) if accepted else None

    def file_to_open(self, title: T, kinds: T = SPREADSHEETS) -> Path | None:
        return self._chosen(
            QFileDialog.getOpenFileName(self.parent, self._text(title), str(self.folder), self._text(kinds))[
                0
            ]
        )

    def file_to_save(self, title: T, suggestion: Path, kinds: T = WORKBOOKS) -> Path | None:
        path = self._chosen(
            QFileDialog.getSaveFileName(
                self.parent, self._text(title), str(self.folder / suggestion), self._text(kinds)
            )[0]
        )
        if path is None or (path.suffix and f"*{path.suffix.lower()}" in self._text(kinds)):
            return path
        # The chooser asked about the name as typed, not about the one with its suffix.
        path = path.with_name(path.name + suggestion.suffix)
        if path.exists() and not self.ask(
            T("“{file}” exists already.", file=path.name), {"replace": T("Replace")}
        ):
            return None
        return path

    def _chosen(self, name: str) -> Path | None:
        if not name:
            return None
        self.folder = Path(name).parent
        return Path(name)

    @contextmanager
    def reporting(self) -> Iterator[None]:
        """Shows a refusal as a message, and lets a cancelled job end quietly."""
        try:
            yield
        except Refusal as refusal:
            self.tell(refusal.message)
        except Cancelled:
            pass

    def run(self, title: T, job: Callable[[Progress], Result]) -> Result:
        """Runs `job` on another thread. Raises what it raises, or Cancelled."""
        cancelled, done = threading.Event(), [0.0]

        def progress(share: float) -> None:
            done[0] = max(done[0], share)
            if cancelled.is_set():
                raise Cancelled

        def stoppable() -> Result:
            with stopped_by(lambda: progress(0)):
                return job(progress)

        with ThreadPoolExecutor(1) as pool:
            future = pool.submit(stoppable)
            if not wait([future], 0.15).done:
                dialog = QProgressDialog(self._text(title), self._text(CANCEL), 0, 100, self.parent)
                dialog.setWindowTitle("Levada")
                timer = QTimer(dialog)
                timer.timeout.connect(
                    lambda: dialog.accept() if future.done() else dialog.setValue(min(int(100 * done[0]), 99))
                )
                timer.start(40)
                dialog.exec()
                timer.stop()
                cancelled.set()
                dialog.deleteLater()
            return future.result()


def ok_and_cancel(dialog: QDialog, style: Style, accept: T) -> QDialogButtonBox:
    box = QDialogButtonBox()
    box.addButton(style.text(accept), QDialogButtonBox.ButtonRole.AcceptRole)
    box.addButton(style.text(CANCEL), QDialogButtonBox.ButtonRole.RejectRole)
    box.accepted.connect(dialog.accept)
    box.rejected.connect(dialog.reject)
    return box


def size_within_screen(dialog: QWidget, width: int, height: int) -> None:
    screen = dialog.screen()
    room = screen.availableSize() if screen else dialog.size()
    dialog.resize(min(width, room.width() - 20), min(height, room.height() - 50))
