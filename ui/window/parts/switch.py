"""Alternatives as one switch, which stands as the label of the field that is asked for."""

from collections.abc import Callable, Sequence

from PyQt6.QtCore import QCoreApplication, QRect, Qt
from PyQt6.QtGui import QKeyEvent, QPaintEvent, QPalette
from PyQt6.QtWidgets import QStyle, QStyleOptionComboBox, QStylePainter, QWidget

from core.declaring.fields import Field
from core.declaring.records import Record
from core.language.messages import T, joined
from ui.window.document import Document
from ui.window.parts.form_rows import is_given, label_width
from ui.window.parts.widgets import Combo, tip

_WRAPPED = int(Qt.TextFlag.TextWordWrap | Qt.AlignmentFlag.AlignVCenter)
_MARGIN, _ARROW = 4, 18


class Switch(Combo):
    """Closed, it names the field beside it. Open, it lists the answers to its question."""

    def __init__(self, document: Document, question: T, fields: Sequence[Field]) -> None:
        super().__init__()
        self.fields = fields
        self.beside: QWidget | None = None  # the editor that it labels
        self.answers: dict[T, list[Field]] = {}
        for item in fields:
            assert item.display.alternative is not None
            self.answers.setdefault(item.display.alternative.answer, []).append(item)
        self.sentences = {answer: document.text(joined((question, answer))) for answer in self.answers}
        self._label, self._or = "", document.text(T("or"))
        self.setAccessibleName(document.text(question))
        self.setToolTip(tip(document.text(joined((question, joined(self.answers, " | "))))))
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setFixedWidth(label_width(self))

    @property
    def chosen(self) -> list[Field]:
        return next((fields for answer, fields in self.answers.items() if answer == self.value), [])

    def follow(self, record: Record, usable: Callable[[Field], bool]) -> None:
        """Offers the answers that can serve, and turns to the one that the record gives."""
        answers = [answer for answer, fields in self.answers.items() if any(map(usable, fields))]
        given = [each for each in answers if any(is_given(item, record) for item in self.answers[each])]
        among = given or answers
        choices = [(self.sentences[answer], answer) for answer in answers]
        self.offer(choices, self.value if self.value in among else next(iter(among), None))

    def show_label(self, label: str) -> None:
        # A bare symbol such as k would not say what the choice is about.
        label = f"{self.accessibleName()}: {label}" if len(label) < 4 else label
        if label != self._label:
            self._label = label
            self.setMinimumHeight(
                self.fontMetrics().boundingRect(self._room(0), _WRAPPED, label).height() + 6
            )
            self.update()

    def keyPressEvent(self, e: QKeyEvent | None) -> None:
        """Whoever comes here by Tab and types on means the field beside it."""
        typed = e.text().strip() if e else ""
        if typed and typed.isprintable() and self.beside is not None:
            self.beside.setFocus(Qt.FocusReason.TabFocusReason)
            QCoreApplication.sendEvent(self.beside, e)
        else:
            super().keyPressEvent(e)

    def paintEvent(self, e: QPaintEvent | None) -> None:
        """As any drop-down, but its words wrap, and an “or” says that there are other ways."""
        option = QStyleOptionComboBox()
        self.initStyleOption(option)
        with QStylePainter(self) as painter:
            painter.drawComplexControl(QStyle.ComplexControl.CC_ComboBox, option)
            painter.setPen(self.palette().color(QPalette.ColorRole.ButtonText))
            painter.drawText(self._room(self.height()), _WRAPPED, self._label)
            painter.setPen(self.palette().color(QPalette.ColorRole.Link))
            at_right = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
            painter.drawText(self.rect().adjusted(0, 0, -_ARROW, 0), at_right, self._or)

    def _room(self, height: int) -> QRect:
        taken = 2 * _MARGIN + _ARROW + self.fontMetrics().horizontalAdvance(self._or)
        return QRect(_MARGIN, 0, self.width() - taken, height)
