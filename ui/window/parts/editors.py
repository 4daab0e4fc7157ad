"""The editor of one declared field, in a form or a table's cell."""

from PyQt6.QtCore import QSize, pyqtSignal
from PyQt6.QtWidgets import QPlainTextEdit, QSizePolicy

from core.declaring.fields import YES_NO, Field
from core.declaring.records import Unreadable, Value, read_text
from core.language.messages import Style, T
from core.language.words import fold
from ui.window.document import Document
from ui.window.parts.picker import Picker
from ui.window.parts.widgets import Combo
from ui.wording import entry_text


def value_text(item: Field, value: Value | None, document: Document) -> str:
    """An input as a person reads it: equipment by its title."""
    if item.equipment and isinstance(value, str):
        return document.text(document.catalog.title_of(item.equipment, value))
    return entry_text(item, value, document.style)


def chooser_for(item: Field, document: Document) -> Combo:
    return Picker(document, item) if item.equipment else Combo()


def choices_for(
    item: Field, value: Value | None, document: Document, supplied: Value | None = None
) -> tuple[list[tuple[str, object]], object]:
    """What a drop-down offers, and which of it `value` is. A value that is none of them is offered too."""
    style = document.style
    current: object = value
    if value is None:
        current = ("yes" if item.default else "no") if item.options is YES_NO else item.default
    choices: list[tuple[str, object]] = []
    if item.equipment is not None:
        # The picker lists the catalogue when it opens.
        if isinstance(current, str):
            title, current = (
                value_text(item, current, document),
                document.catalog.id_of(item.equipment, current),
            )
            choices = [(title, current)]
    elif item.case is not None:
        names = document.project.names_for(item)
        choices = [(name, name) for name in names]
        current = next(
            (name for name in names if isinstance(value, str) and fold(name) == fold(value)), current
        )
    else:
        choices = [(style.text(label), key) for key, label in (item.options or {}).items()]
    if item.default is None and (not item.required or value is None):
        empty = T("(choose)") if item.required else item.display.if_empty or T("(none)")
        choices.insert(0, (value_text(item, supplied, document) or style.text(empty), None))
    if all(current != offered for _, offered in choices):
        choices.append((value.text if isinstance(value, Unreadable) else str(value), current))
    return choices, current


def typed_value(item: Field, text: str, style: Style) -> Value | None:
    return read_text(item, text, style.unit(item.quantity) if item.quantity else None, style.typed_mark)


class Prose(QPlainTextEdit):
    """Several lines of the user's own words, behind the names that a QLineEdit has."""

    textEdited = pyqtSignal(str)

    def __init__(self) -> None:
        super().__init__()
        self.setTabChangesFocus(True)
        self.setUndoRedoEnabled(False)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self._is_setting = False
        self.textChanged.connect(self._changed)

    def _changed(self) -> None:
        if not self._is_setting:
            self.textEdited.emit(self.text())

    def text(self) -> str:
        return self.toPlainText()

    def setText(self, text: str) -> None:
        self._is_setting = True
        self.setPlainText(text)
        self._is_setting = False

    def minimumSizeHint(self) -> QSize:
        return QSize(100, self.fontMetrics().height() + 12)

    def sizeHint(self) -> QSize:
        return self.minimumSizeHint()
