"""A form's field for choosing equipment among hundreds."""

from PyQt6.QtCore import QCoreApplication, QPoint, QRect, Qt
from PyQt6.QtGui import QKeyEvent
from PyQt6.QtWidgets import QDialog

from core.declaring.fields import Field
from ui.window.document import Document
from ui.window.parts.choice_list import ChoiceList
from ui.window.parts.widgets import Combo

_Key = Qt.Key
# A closed drop-down would step to "(none)" on these, and drop the choice.
_STEPPING = (_Key.Key_Up, _Key.Key_Down, _Key.Key_PageUp, _Key.Key_PageDown, _Key.Key_Home, _Key.Key_End)


class Picker(Combo):
    """A Combo whose list is the catalogue."""

    def __init__(self, document: Document, item: Field, letters: int = 8) -> None:
        super().__init__(letters)
        assert item.equipment is not None
        self.document, self.item, self.kind = document, item, item.equipment
        self.choices: ChoiceList | None = None

    def keyPressEvent(self, e: QKeyEvent | None) -> None:
        typed = e.text().strip() if e else ""
        if typed and typed.isprintable():
            self.showPopup(typed)
        elif e and e.key() in _STEPPING:
            self.showPopup()
        else:
            super().keyPressEvent(e)

    def showPopup(self, typed: str = "") -> None:
        self.choices = self.choices or ChoiceList(self, self.document)
        under = QRect(self.mapToGlobal(QPoint(0, 0)), self.size())
        self.choices.open(under, self.item, self._choices, self.value, self._take, typed)

    def hidePopup(self) -> None:
        if self.choices is not None:
            self.choices.hide()
        super().hidePopup()

    def _take(self, value: object, key: QKeyEvent | None) -> None:
        choices = list(self._choices)
        if isinstance(value, str) and all(value != offered for _, offered in choices):
            title = self.document.catalog.title_of(self.kind, value)
            choices.append((self.document.text(title), value))
        self.offer(choices, value)
        self.activated.emit(self.currentIndex())
        if key is not None and key.key() in (_Key.Key_Tab, _Key.Key_Backtab):
            self.focusNextPrevChild(key.key() == _Key.Key_Tab)
        elif key is not None and not isinstance(self.window(), QDialog):
            # The form takes Enter on to its next field. A dialog would close.
            QCoreApplication.sendEvent(self, key)
