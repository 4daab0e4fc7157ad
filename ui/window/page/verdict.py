"""The part of an answer that never scrolls away: its status, its headline and the figures that decide."""

from collections.abc import Sequence

from PyQt6.QtCore import Qt
from PyQt6.QtGui import QFontMetrics, QResizeEvent
from PyQt6.QtWidgets import QGridLayout, QVBoxLayout, QWidget

from core.declaring.notices import Status
from core.language.messages import T
from core.project.findings import signed
from ui.markup import unbroken
from ui.window.document import Document
from ui.window.parts import look
from ui.window.parts.widgets import Label, row_of, show_if
from ui.wording import Figure

SELECTABLE = Qt.TextInteractionFlag.TextSelectableByMouse
_HEADLINE_SCALES = (1.55, 1.3, 1.1)
_MARGIN = 10


class Figures(QWidget):
    """Labels and their values, in the order of the declaration."""

    def __init__(self, names: Sequence[str], scale: float) -> None:
        super().__init__()
        self.lines: dict[str, tuple[Label, Label]] = {}
        self._names, self._scale = list(names), scale
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(3, 0, 0, 0)
        self._grid.setVerticalSpacing(2)
        self._grid.setColumnStretch(0, 1)

    def _line(self, name: str) -> tuple[Label, Label]:
        if name not in self.lines:
            label, value = self.lines[name] = Label(wrap=True), Label(bold=True, scale=self._scale)
            value.setTextInteractionFlags(SELECTABLE)
            value.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
            self._grid.addWidget(label, self._names.index(name), 0)
            self._grid.addWidget(value, self._names.index(name), 1)
        return self.lines[name]

    def show_figures(self, shown: Sequence[Figure]) -> None:
        for name, line in self.lines.items():
            if all(figure.name != name for figure in shown):
                for label in line:
                    label.show_text("")
        for figure in shown:
            label, value = self._line(figure.name)
            label.show_text(figure.label)
            value.setWordWrap(len(figure.value) > 20)
            value.show_text(figure.value)
            value.setAccessibleDescription(figure.label)
        show_if(self, bool(shown))


class Verdict(QWidget):
    def __init__(self, document: Document, figure_names: Sequence[str]) -> None:
        super().__init__()
        self.document = document
        self.status = Label(bold=True)
        self.example = Label(document.text(T("Example: type to start your own")))
        self.headline, self.subheading = Label(wrap=True, bold=True), Label(wrap=True)
        self.figures = Figures(figure_names, 1.15)
        self.example.setStyleSheet(look.boxed(look.EXAMPLE))
        lines = QVBoxLayout(self)
        lines.setContentsMargins(_MARGIN, 6, _MARGIN, 5)
        lines.setSpacing(3)
        lines.addLayout(row_of(self.status, None, self.example))
        for label in (self.headline, self.subheading):
            label.setTextInteractionFlags(SELECTABLE)
            lines.addWidget(label)
        lines.addWidget(self.figures)

    def show_status(self, status: Status | None, is_example: bool) -> None:
        """None while there is nothing to judge. The line stays, so that the headline does not jump."""
        self.status.setText("" if status is None else self.document.text(signed(status)))
        self.status.set_look(look.status_box(status or Status.OK))
        show_if(self.example, is_example)

    def show_words(self, headline: T | None, subheading: T | None = None) -> None:
        self.headline.setText(unbroken(self.document.text(headline)))
        self.subheading.show_text(unbroken(self.document.text(subheading)))
        self._size_headline()

    def resizeEvent(self, a0: QResizeEvent | None) -> None:
        self._size_headline()

    def _size_headline(self) -> None:
        """The largest type that takes two lines at most, since the warnings need the room."""
        font, width = self.headline.font(), self.width() - 2 * _MARGIN
        for scale in _HEADLINE_SCALES:
            font.setPointSizeF(self.font().pointSizeF() * scale)
            metrics = QFontMetrics(font)
            needed = metrics.boundingRect(0, 0, width, 0, Qt.TextFlag.TextWordWrap, self.headline.text())
            if needed.height() < 2.5 * metrics.lineSpacing():
                break
        self.headline.setFont(font)
