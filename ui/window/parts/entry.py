"""A form's field for a number or a short text."""

from PyQt6.QtCore import Qt
from PyQt6.QtGui import QFocusEvent, QMouseEvent
from PyQt6.QtWidgets import QLineEdit


class Entry(QLineEdit):
    """The first click selects its text, so that typing replaces it. A second click places the caret."""

    def __init__(self) -> None:
        super().__init__()
        self._is_first_click = False

    def focusInEvent(self, a0: QFocusEvent | None) -> None:
        self._is_first_click = a0 is not None and a0.reason() == Qt.FocusReason.MouseFocusReason
        super().focusInEvent(a0)

    def mouseReleaseEvent(self, a0: QMouseEvent | None) -> None:
        super().mouseReleaseEvent(a0)
        # A drag has made a selection of its own.
        if self._is_first_click and not self.hasSelectedText():
            self.selectAll()
        self._is_first_click = False
