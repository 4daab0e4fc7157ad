"""A table of inputs under its buttons."""

from collections.abc import Callable
from functools import partial

from PyQt6.QtGui import QPalette, QResizeEvent
from PyQt6.QtWidgets import QMenu, QVBoxLayout, QWidget

from core.declaring.fields import Field, columns
from core.language.messages import T
from ui.window.document import Document
from ui.window.parts.widgets import Label, LinkButton, action, button, literal, row_of, show_if
from ui.window.tables.record_model import RecordModel
from ui.window.tables.record_view import RecordView

_Role = QPalette.ColorRole


def record_view(document: Document, table: Field) -> RecordView:
    assert table.row_type is not None
    return RecordView(RecordModel(document, table.row_type, columns(table)), document.text(table.label))


class Pane(QWidget):
    """A table with a row of buttons, a line of words, and a menu of the columns that come on request."""

    def __init__(self, view: RecordView, words: str = "", words_below: bool = False) -> None:
        super().__init__()
        self.records = view.records
        self._said = (words, True)
        self.words = Label(words, wrap=True, quiet=True)
        self.columns = QMenu(self)
        self.columns.aboutToShow.connect(self._list_columns)
        title = self.records.document.text(T("Columns"))
        opener = LinkButton(f"{title} ▼", name="columns")
        opener.setMenu(self.columns)
        self.bar = row_of(None if words_below else self.words, opener)
        self.bar.setStretch(0, 1)
        lines = QVBoxLayout(self)
        lines.setContentsMargins(0, 4, 0, 0)
        lines.setSpacing(4)
        lines.addLayout(self.bar)
        lines.addWidget(view, 1)
        if words_below:
            lines.addWidget(self.words)
        show_if(opener, not all(map(self.records.is_usual, self.records.all_fields)))

    def show_words(self, words: str, is_hint: bool = True) -> None:
        """Beside the buttons of a narrow pane, a mere hint would take the rows' room, and is left out."""
        self._said = (words, is_hint)
        is_tight = self.bar.indexOf(self.words) >= 0 and self.width() < self.fontMetrics().height() * 48
        self.words.setForegroundRole(_Role.PlaceholderText if is_hint else _Role.WindowText)
        self.words.setText("" if is_hint and is_tight else words)

    def resizeEvent(self, a0: QResizeEvent | None) -> None:
        self.show_words(*self._said)

    def add_button(self, label: str, pressed: Callable[[], object], name: str) -> None:
        self.bar.insertWidget(self.bar.count() - 2, button(label, pressed, name))

    def _list_columns(self) -> None:
        records, text = self.records, self.records.document.text
        rare = [item for item in records.all_fields if not records.is_usual(item)]
        names = [item.name for item in rare]
        self.columns.clear()
        for label, wanted in ((T("Show all"), True), (T("Hide the empty ones"), False)):
            self.columns.addAction(
                action(self.columns, text(label), partial(records.show_columns, names, wanted))
            )
        self.columns.addSeparator()
        for item in rare:
            is_shown = item in records.fields
            toggle = partial(records.show_columns, [item.name], not is_shown)
            offered = action(self.columns, literal(text(item.label)), toggle, name=item.name)
            offered.setCheckable(True)
            offered.setChecked(is_shown)
            offered.setEnabled(item.name not in records.held)
            self.columns.addAction(offered)
