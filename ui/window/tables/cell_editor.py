"""Typing in a cell."""

from collections.abc import Callable

from PyQt6.QtCore import QAbstractItemModel, QCoreApplication, QEvent, QModelIndex, QObject, Qt, pyqtSignal
from PyQt6.QtGui import QFocusEvent, QKeyEvent
from PyQt6.QtWidgets import QLineEdit, QMenu, QStyledItemDelegate, QStyleOptionViewItem, QWidget

from ui.window.tables.record_model import RecordModel

_Key = Qt.Key
_LEAVING = (_Key.Key_Return, _Key.Key_Enter, _Key.Key_Tab, _Key.Key_Backtab, _Key.Key_Up, _Key.Key_Down)
_SIDEWAYS = (_Key.Key_Left, _Key.Key_Right)


class CellEditor(QLineEdit):
    def __init__(self, parent: QWidget | None, text: str, is_amending: bool) -> None:
        super().__init__(text, parent)
        self.opened_on = text
        # After F2 or a double click, Left and Right move in the text. After plain typing they leave the cell.
        self.is_amending = is_amending

    @property
    def is_changed(self) -> bool:
        """Text that was only looked at is not read again, since it may be rounded."""
        return self.text() != self.opened_on


class _ClickElsewhere(QObject):
    """Many buttons act without taking the keyboard. The typing must end before one shows another case."""

    def __init__(self, editor: CellEditor, finish: Callable[[], None]) -> None:
        super().__init__(editor)
        self._editor, self._finish = editor, finish

    def eventFilter(self, a0: QObject | None, a1: QEvent | None) -> bool:
        is_click = a1 is not None and a1.type() == QEvent.Type.MouseButtonPress and isinstance(a0, QWidget)
        # A click in an open menu is on the editor's own.
        if is_click and a0 is not self._editor and self._editor.isVisible() and not isinstance(a0, QMenu):
            self._finish()
        return False


class CellEditors(QStyledItemDelegate):
    left = pyqtSignal(object, object)  # the editor, and the key that ends the typing, if one does

    def __init__(self, parent: QWidget, records: RecordModel) -> None:
        super().__init__(parent)
        self.records = records
        self.is_amending = False  # how the next editor opens

    def createEditor(
        self, parent: QWidget | None, option: QStyleOptionViewItem, index: QModelIndex
    ) -> QWidget | None:
        text = "" if self.records.is_preview else index.data(Qt.ItemDataRole.EditRole)
        editor = CellEditor(parent, text or "", self.is_amending)
        editor.setAccessibleName(self.records.headers[index.column()])
        if application := QCoreApplication.instance():
            application.installEventFilter(_ClickElsewhere(editor, lambda: self.left.emit(editor, None)))
        return editor

    def setEditorData(self, editor: QWidget | None, index: QModelIndex) -> None:
        """The editor got its text on opening: a refresh of the table must not undo the typing."""

    def setModelData(
        self, editor: QWidget | None, model: QAbstractItemModel | None, index: QModelIndex
    ) -> None:
        if isinstance(editor, CellEditor) and editor.is_changed:
            editor.opened_on = editor.text()
            self.records.setData(index, editor.text())

    def eventFilter(self, object: QObject | None, event: QEvent | None) -> bool:
        if isinstance(event, QFocusEvent) and event.reason() == Qt.FocusReason.ActiveWindowFocusReason:
            # A look at another window must not end the typing, or the next digit would replace the first.
            return False
        is_key = isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress
        if isinstance(object, CellEditor) and isinstance(event, QKeyEvent) and is_key:
            if event.key() == _Key.Key_F2:
                object.is_amending = not object.is_amending
                return True
            if event.key() in _LEAVING or (event.key() in _SIDEWAYS and not object.is_amending):
                self.left.emit(object, event)
                return True
        return super().eventFilter(object, event)
