"""The line over the sheet, where the user says what the selected cells are."""

from collections.abc import Mapping, Sequence

from PyQt6.QtCore import QPoint, QRect, Qt, pyqtSignal
from PyQt6.QtGui import QKeyEvent
from PyQt6.QtWidgets import QWidget

from core.declaring.fields import Field
from core.language.messages import T, Words
from core.tables.maps.areas import Area
from ui.window.document import Document
from ui.window.importing.drafting.statements import Taking
from ui.window.parts.choice_list import ChoiceList
from ui.window.parts.widgets import Combo, Label, button, row_of, show_if

_MOST_NAMED = 2
_OPENING = (Qt.Key.Key_Space, Qt.Key.Key_Down, Qt.Key.Key_Up, Qt.Key.Key_F4, Qt.Key.Key_Return)


class FieldChooser(Combo):
    """A drop-down of fields, which can be searched."""

    chosen = pyqtSignal(object)  # a field's name, or None for the first line

    def __init__(self, document: Document, label: T, letters: int = 12) -> None:
        super().__init__(letters)
        self.document, self.label = document, label
        self.choices = ChoiceList(self, document)
        self.setAccessibleName(document.text(label))

    def offer_fields(self, first: T, fields: Mapping[str, Words], current: str | None = None) -> None:
        text = self.document.text
        self.offer([(text(first), None), *((text(label), name) for name, label in fields.items())], current)

    def keyPressEvent(self, e: QKeyEvent | None) -> None:
        """A closed drop-down would step to another field without a word."""
        if e and (e.text().isalpha() or e.key() in _OPENING):
            self.showPopup(e.text().strip())
        else:
            QWidget.keyPressEvent(self, e)

    def showPopup(self, typed: str = "") -> None:
        under = QRect(self.mapToGlobal(QPoint(0, 0)), self.size())
        self.choices.open(under, Field(self.label), self._choices, self.value, self._take, typed)

    def _take(self, value: object, _key: QKeyEvent | None) -> None:
        if any(value == offered for _, offered in self._choices):
            self.chosen.emit(value)


class SelectionBar(QWidget):
    taking_chosen = pyqtSignal(object)
    skip_wanted = pyqtSignal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.cells = Label(bold=True)
        self.cells.setMinimumWidth(110)
        self.meaning = FieldChooser(document, T("What the selected cells are"))
        self.taking = Combo(12)
        self.taking.setAccessibleName(document.text(T("How the cells are taken")))
        self.taking.activated.connect(lambda: self.taking_chosen.emit(self.taking.value))
        self.skip = button("", self.skip_wanted.emit, "skip")
        row = row_of(self.cells)
        for chooser in (self.meaning, self.taking):
            chooser.setMaximumWidth(260)
            row.addWidget(chooser, 10)
        row.addStretch(1)
        row.addWidget(self.skip)
        self.setLayout(row)

    def show_selection(self, areas: Sequence[Area], fields: Mapping[str, Words], current: str | None) -> None:
        text = self.document.text
        names = "; ".join(str(area._replace(sheet="")) for area in areas[:_MOST_NAMED])
        names += "…" if areas[_MOST_NAMED:] else ""
        self.cells.setText(text(T("{cells} is:", cells=names) if areas else T("No cells are selected.")))
        self.meaning.offer_fields(T("(not used)") if current else T("(choose what it is)"), fields, current)
        self.meaning.setEnabled(bool(areas))
        self.skip.setEnabled(bool(areas))

    def show_takings(self, takings: Sequence[Taking], current: Taking | None) -> None:
        self.taking.offer([(self.document.text(each.value), each) for each in takings], current)
        show_if(self.taking, len(takings) > 1)

    def show_skip(self, are_columns: bool, are_left_out: bool) -> None:
        if are_columns:
            words = T("Take these columns back in") if are_left_out else T("Leave out these columns")
        else:
            words = T("Take these rows back in") if are_left_out else T("Leave out these rows")
        self.skip.setText(self.document.text(words))
