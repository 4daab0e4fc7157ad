"""What to look at before signing, each a click from the page where it is settled."""

from collections.abc import Sequence
from functools import partial

from PyQt6.QtCore import pyqtSignal
from PyQt6.QtWidgets import QFrame, QScrollArea, QVBoxLayout, QWidget

from core.language.messages import T
from ui.report.open_points import OpenPoint
from ui.window.document import Document
from ui.window.parts.widgets import Label, LinkButton, set_type, tip

_MOST_LISTED = 50


class OpenPointList(QScrollArea):
    chosen = pyqtSignal(object)  # a point's place

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.points: Sequence[OpenPoint] | None = None
        self.setWidgetResizable(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setWidget(Label(document.text(T("Calculating…")), quiet=True))

    def show_points(self, points: Sequence[OpenPoint]) -> None:
        if points == self.points:
            return
        self.points, text, holder = points, self.document.text, QWidget()
        lines = QVBoxLayout(holder)
        lines.setSpacing(1)
        if points:
            about = T("The report prints each of these that is left open. Click one to go to its page.")
        else:
            about = T("No doubt is open, and no equipment is unconfirmed.")
        lines.addWidget(Label(text(about), wrap=True, quiet=bool(points)))
        for point in points[:_MOST_LISTED]:
            link = LinkButton(text(point.title), partial(self.chosen.emit, point.place), "open-point")
            link.setToolTip(tip(link.text()))
            set_type(link, bold=True)
            words = Label(text(point.words), wrap=True)
            words.setIndent(3)
            lines.addSpacing(7)
            lines.addWidget(link)
            lines.addWidget(words)
        if more := len(points[_MOST_LISTED:]):
            lines.addWidget(Label(text(T("And {count} more of this kind.", count=more))))
        lines.addStretch()
        self.setWidget(holder)
