"""What would be imported: each case with its answer, and the values that were read."""

from typing import Any

from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QHeaderView, QTabWidget

from core.calculations.shared.outcome import Outcome
from core.declaring.fields import Field, scalars
from core.declaring.notices import Status
from core.declaring.records import Unreadable
from core.language.messages import T, joined
from core.project.findings import with_status
from ui.window.document import Document
from ui.window.importing.reading import Destination, Reading
from ui.window.parts import look
from ui.window.parts.editors import value_text
from ui.window.tables.models import RIGHT, Model
from ui.window.tables.view import TableView
from ui.wording import cell_text

_Role = Qt.ItemDataRole
_MOST_FIGURES = 2


def _answer(outcome: Outcome) -> T:
    words = outcome.problem or outcome.answer
    return joined([words]) if outcome.status is Status.OK else with_status(outcome.status, words)


class _Answers(Model):
    """A case's name, the figures that decide, and its answer."""

    def __init__(self, document: Document, destination: Destination | None) -> None:
        super().__init__(document)
        results = scalars(destination.calculation.results) if destination else ()
        self.figures = [item for item in results if item.display.brief and item.quantity][:_MOST_FIGURES]
        self.reading: Reading | None = None

    def show(self, reading: Reading) -> None:
        self.reading, text = reading, self.document.text
        self.reshape([text(T("Case")), *self.headings(self.figures), text(T("Answer"))], len(reading.cases))

    def cell(self, row: int, column: int, role: int) -> Any:
        if self.reading is None or row >= len(self.reading.cases):
            return None
        outcomes, style = self.reading.outcomes, self.document.style
        outcome = outcomes[row] if row < len(outcomes) else None
        item = self.figures[column - 1] if 0 < column <= len(self.figures) else None
        if role == _Role.TextAlignmentRole:
            return RIGHT if item else None
        if role == _Role.BackgroundRole and outcome and column and not item:
            return (
                look.tint(look.STATUS_COLOURS[outcome.status])
                if outcome.status in look.STATUS_COLOURS
                else None
            )
        if role != _Role.DisplayRole:
            return None
        if column == 0:
            return self.reading.cases[row].name
        if outcome is None:
            return "…" if row < len(self.reading.answered) else ""
        if item:
            return outcome.results and cell_text(item, getattr(outcome.results, item.name), style)
        return style.text(_answer(outcome))


class _Values(Model):
    """A row for each record, in the units that the window shows."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.columns: list[tuple[str, Field]] = []
        self.reading: Reading | None = None

    def show(self, reading: Reading) -> None:
        draft, self.reading = reading.draft, reading
        names = dict.fromkeys(source.field for source in draft.sources)
        self.columns = [(name, draft.target.field(name)) for name in names]
        self.reshape(self.headings(item for _, item in self.columns), len(reading.records) if names else 0)

    def field_at(self, column: int) -> Field | None:
        return self.columns[column][1] if 0 <= column < len(self.columns) else None

    def cell(self, row: int, column: int, role: int) -> Any:
        if self.reading is None or row >= len(self.reading.records) or column >= len(self.columns):
            return None
        name, item = self.columns[column]
        value = self.reading.records[row].values.get(name)
        if role == _Role.TextAlignmentRole:
            return RIGHT if item.quantity else None
        if role == _Role.BackgroundRole:
            return look.tint(look.ERROR) if isinstance(value, Unreadable) else None
        return value_text(item, value, self.document) if role == _Role.DisplayRole else None


class Preview(QTabWidget):
    def __init__(self, document: Document, destination: Destination | None) -> None:
        super().__init__()
        self.document = document
        self.answers, self.values = _Answers(document, destination), _Values(document)
        self._answers_view = TableView(self.answers, document.text(T("Cases and answers")))
        self._values_view = TableView(self.values, document.text(T("Values read")))
        self.setDocumentMode(True)
        if bar := self.tabBar():
            bar.setStyleSheet(look.LOWER_TABS)
            bar.setDrawBase(False)
        for view in (self._answers_view, self._values_view) if destination else (self._values_view,):
            self.addTab(view, view.accessibleName())

    def show_reading(self, reading: Reading) -> None:
        self.answers.show(reading)
        self.values.show(reading)
        self._answers_view.widen(1)
        if header := self._answers_view.horizontalHeader():
            # A long answer is cut short, with the whole of it as a tip, rather than scrolled to.
            header.setSectionResizeMode(header.count() - 1, QHeaderView.ResizeMode.Stretch)
        for view, count in (
            (self._answers_view, len(reading.cases)),
            (self._values_view, len(reading.records)),
        ):
            self.setTabText(self.indexOf(view), f"{view.accessibleName()} ({count})")
