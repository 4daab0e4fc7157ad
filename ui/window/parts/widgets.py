"""Small widgets that keep the window's rules: text stays text, and the wheel never changes a value."""

import html
from collections.abc import Callable, Sequence

from PyQt6.QtCore import QEvent, QObject, QSize, Qt
from PyQt6.QtGui import QAction, QColor, QKeyEvent, QKeySequence, QPainter, QPaintEvent, QPalette, QWheelEvent
from PyQt6.QtWidgets import (
    QComboBox,
    QFrame,
    QHBoxLayout,
    QLabel,
    QPushButton,
    QScrollArea,
    QSizePolicy,
    QStyleOptionComboBox,
    QVBoxLayout,
    QWidget,
)

from ui.window.parts import look

# Dialogs box their errors as pages do.
ERROR_LOOK = look.ERROR_LOOK
_Role = QPalette.ColorRole
_ARROW_ROOM = 26  # of a drop-down's width, with its margins


def tip(text: str) -> str:
    """A tooltip, which Qt would otherwise read as markup."""
    return f"<p>{html.escape(text)}</p>" if text else ""


def literal(text: str) -> str:
    """For a button, tab or menu, where & marks a shortcut."""
    return text.replace("&", "&&")


def show_if(widget: QWidget, wanted: bool) -> None:
    """Only a change costs anything, since it has the layout worked out again."""
    if not wanted or widget.isHidden():
        widget.setVisible(wanted)


def set_type(widget: QWidget, bold: bool = False, scale: float = 1.0) -> None:
    font = widget.font()
    font.setBold(bold)
    font.setPointSizeF(font.pointSizeF() * scale)
    widget.setFont(font)


class Label(QLabel):
    def __init__(
        self, text: str = "", wrap: bool = False, bold: bool = False, scale: float = 1.0, quiet: bool = False
    ) -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setText(text)
        self.setWordWrap(wrap)
        if bold or scale != 1:
            set_type(self, bold, scale)
        if quiet:
            self.setForegroundRole(_Role.PlaceholderText)

    def show_text(self, text: str) -> None:
        """Shown only while it has something to say."""
        self.setText(text)
        show_if(self, bool(text))

    def set_look(self, style_sheet: str) -> None:
        """Only a change is passed on, since Qt then styles the label afresh."""
        if style_sheet != self.styleSheet():
            self.setStyleSheet(style_sheet)


class Heading(Label):
    """The title of a part of a form or a page."""

    def __init__(self, text: str, scale: float = 1.0) -> None:
        super().__init__(text, bold=True, scale=scale)
        self.setForegroundRole(_Role.Link)
        self.setContentsMargins(4, 5, 0, 0)


class LinkButton(QPushButton):
    """A command that stays quiet: words in the accent colour, framed when it has the keyboard."""

    WRAPS = False

    def __init__(self, text: str, pressed: Callable[[], object] | None = None, name: str = "") -> None:
        super().__init__(text)
        self.setObjectName(name)
        self.setAutoDefault(False)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
        if pressed is not None:
            self.clicked.connect(lambda: pressed())

    def words(self) -> str:
        return self.text()

    def sizeHint(self) -> QSize:
        return self.fontMetrics().size(0, self.words()) + QSize(8, 6)

    def minimumSizeHint(self) -> QSize:
        return QSize(min(self.sizeHint().width(), 90), self.sizeHint().height())

    def keyPressEvent(self, a0: QKeyEvent | None) -> None:
        if a0 is not None and a0.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.click()
        else:
            super().keyPressEvent(a0)

    def paintEvent(self, a0: QPaintEvent | None) -> None:
        with QPainter(self) as painter:
            font, area = self.font(), self.rect()
            font.setUnderline(self.underMouse())
            painter.setFont(font)
            painter.setPen(self.palette().color(_Role.Link))
            if self.hasFocus():
                painter.drawRect(area.adjusted(0, 0, -1, -1))
            words = self.words()
            if not self.WRAPS:
                words = self.fontMetrics().elidedText(words, Qt.TextElideMode.ElideRight, area.width() - 4)
            place = Qt.AlignmentFlag.AlignTop if self.WRAPS else Qt.AlignmentFlag.AlignVCenter
            painter.drawText(area.adjusted(3, 2 * self.WRAPS, -1, 0), place | Qt.TextFlag.TextWordWrap, words)


class Fold(LinkButton):
    """Opens and closes what lies under it."""

    def __init__(self, text: str, name: str, signs: str = "►▼") -> None:
        super().__init__(text, name=name)
        self._signs = signs
        self.setCheckable(True)

    def words(self) -> str:
        return f"{self._signs[self.isChecked()]} {self.text()}"


class Combo(QComboBox):
    def __init__(self, letters: int = 8) -> None:
        super().__init__()
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(letters)
        self._choices: Sequence[tuple[str, object]] = ()

    def wheelEvent(self, e: QWheelEvent | None) -> None:
        if e is not None:
            e.ignore()

    def initStyleOption(self, option: QStyleOptionComboBox | None) -> None:
        """A long title loses its middle, since models of one maker differ at the end."""
        super().initStyleOption(option)
        if option is not None:
            room = self.width() - _ARROW_ROOM
            option.currentText = self.fontMetrics().elidedText(
                option.currentText, Qt.TextElideMode.ElideMiddle, room
            )

    def showPopup(self) -> None:
        if view := self.view():
            widths = (self.fontMetrics().horizontalAdvance(label) for label, _ in self._choices)
            view.setMinimumWidth(max(widths, default=0) + 40)
        super().showPopup()

    def set_ink(self, role: QPalette.ColorRole) -> None:
        """The colour of the choice on show."""
        colours = self.palette()
        if colours.color(_Role.ButtonText) != colours.color(role):
            colours.setColor(_Role.ButtonText, colours.color(role))
            self.setPalette(colours)

    def offer(self, choices: Sequence[tuple[str, object]], current: object) -> None:
        """Labels and their values. Only the user's choice emits `activated`."""
        if choices != self._choices:
            self._choices = choices
            self.clear()
            self.addItems(label for label, _ in choices)
        self.setCurrentIndex(
            next((index for index, (_, value) in enumerate(choices) if value == current), -1)
        )

    @property
    def value(self) -> object:
        return self._choices[self.currentIndex()][1] if self.currentIndex() >= 0 else None


class Scroller(QScrollArea):
    """Frameless, with its content as wide as itself."""

    def __init__(self, content: QWidget) -> None:
        super().__init__()
        self.setWidget(content)
        self.setWidgetResizable(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)


class WholeScroller(Scroller):
    """Never narrower than its content: a form's units must not slip out of sight."""

    def minimumSizeHint(self) -> QSize:
        content, bar = self.widget(), self.verticalScrollBar()
        assert content is not None and bar is not None
        width = content.minimumSizeHint().width() + bar.sizeHint().width()
        return QSize(width, super().minimumSizeHint().height())


class UndoGoesToWindow(QObject):
    """A text field would keep Ctrl+Z for itself, and undo less than the user expects."""

    def eventFilter(self, a0: QObject | None, a1: QEvent | None) -> bool:
        if a1 is None or a1.type() != QEvent.Type.ShortcutOverride:
            return False
        keys = (QKeySequence.StandardKey.Undo, QKeySequence.StandardKey.Redo)
        return any(a1.matches(key) for key in keys)  # type: ignore[attr-defined]


def button(text: str, pressed: Callable[[], object], name: str = "") -> QPushButton:
    made = QPushButton(literal(text))
    made.setObjectName(name)
    made.setAutoDefault(False)
    made.clicked.connect(lambda: pressed())
    return made


def action(
    owner: QWidget, text: str, triggered: Callable[[], object], keys: str = "", name: str = ""
) -> QAction:
    made = QAction(text, owner)
    made.setObjectName(name)
    made.setShortcuts([QKeySequence(key) for key in keys.split()])
    made.triggered.connect(lambda: triggered())
    return made


def row_of(*widgets: QWidget | None) -> QHBoxLayout:
    """None is a stretch."""
    layout = QHBoxLayout()
    layout.setContentsMargins(0, 0, 0, 0)
    for widget in widgets:
        if widget is None:
            layout.addStretch()
        else:
            layout.addWidget(widget)
    return layout


class Question(QFrame):
    """A boxed message, over the links that settle it."""

    def __init__(self, colour: QColor, *answers: QPushButton, in_line: bool = False) -> None:
        super().__init__()
        self.setStyleSheet(f"Question {{ {look.boxed(colour)} }}")
        self.label = Label(wrap=True)
        self.label.setIndent(3)
        layout = (QHBoxLayout if in_line else QVBoxLayout)(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addWidget(self.label, in_line)
        layout.addLayout(row_of(*answers, None))

    def show_text(self, text: str) -> None:
        self.label.setText(text)
        show_if(self, bool(text))


class Banner(Question):
    """A message across the window, hidden until it has something to say."""

    def __init__(self, *buttons: QPushButton) -> None:
        super().__init__(look.WARNING, *buttons, in_line=True)
        self.hide()
