"""A report's pages on screen, one at a time, laid out afresh when what goes into them changes."""

from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import replace
from typing import NamedTuple

from PyQt6.QtCore import QRectF, Qt, QTimer, pyqtSignal
from PyQt6.QtGui import QImage, QPainter, QPaintEvent
from PyQt6.QtWidgets import QVBoxLayout, QWidget

from core.calculations.registry import CALCULATIONS
from core.calculations.shared.outcome import Outcome
from core.hydraulics.stopping import stopped_by
from core.language.messages import Refusal, T
from core.project.project import Project
from core.tables.formats.grid import Cancelled
from ui.report.compose import compose, first_page_alone
from ui.report.content import Content, Report
from ui.report.open_points import CasePlace, OpenPoint, open_points
from ui.report.pages import PRINTED_SIZE, Pages
from ui.window.document import Document
from ui.window.parts.widgets import Label, button, row_of

_PAUSE = 400  # ms after the last change
# Laying out more cases than this would hold up the window, so only the first page is shown.
_MOST_CASES = 150
_MARGIN = 40  # of the paper, in the report's px
_FINENESS = 2  # the page is painted larger and scaled down, which keeps small type even


class Wish(NamedTuple):
    """A report whose cases are still to be worked out."""

    project: Project
    report: Report
    places: Sequence[CasePlace]


class _Prepared(NamedTuple):
    content: Content | T  # or why there is none
    points: list[OpenPoint]


class _Paper(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.image: QImage | None = None

    def paintEvent(self, a0: QPaintEvent | None) -> None:
        if self.image is None:
            return
        ratio = self.devicePixelRatioF()
        shown = self.image.scaled(
            self.size() * ratio,
            Qt.AspectRatioMode.KeepAspectRatio,
            Qt.TransformationMode.SmoothTransformation,
        )
        width, height = shown.width() / ratio, shown.height() / ratio
        area = QRectF((self.width() - width) / 2, 0, width, height)
        with QPainter(self) as painter:
            painter.drawImage(area, shown)
            painter.setPen(self.palette().mid().color())
            painter.drawRect(area.adjusted(0, 0, -1, -1))


def _image_of(pages: Pages, number: int) -> QImage:
    width, height = PRINTED_SIZE.width() + 2 * _MARGIN, PRINTED_SIZE.height() + 2 * _MARGIN
    image = QImage(int(_FINENESS * width), int(_FINENESS * height), QImage.Format.Format_RGB32)
    image.fill(Qt.GlobalColor.white)
    with QPainter(image) as painter:
        painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
        painter.scale(_FINENESS, _FINENESS)
        painter.translate(_MARGIN, _MARGIN)
        pages.paint_page(painter, number)
    return image


class ReportPreview(QWidget):
    points_found = pyqtSignal(object)  # the open points of the cases that are ticked

    def __init__(self, document: Document, wish: Callable[[], Wish]) -> None:
        super().__init__()
        self.document, self._wish = document, wish
        self.pages: Pages | None = None
        self.number = 1
        self._project, self._evaluator = document.project, document.for_another_thread()
        self._outcomes: dict[CasePlace, Outcome] = {}
        self._pool, self._is_closed = ThreadPoolExecutor(1), False
        self._job: Future[_Prepared] | None = None
        self._pause, self._poll = QTimer(self), QTimer(self)
        self._pause.setSingleShot(True)
        self._pause.timeout.connect(self._start)
        self._poll.timeout.connect(self._take)
        self.paper, self.place = _Paper(), Label(document.text(T("Preparing the report…")), wrap=True)
        self.place.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.paper.setAccessibleName(document.text(T("Preview")))
        self._back = button(document.text(T("◄ Back")), lambda: self.turn_to(self.number - 1), "page-back")
        self._on = button(document.text(T("Next ►")), lambda: self.turn_to(self.number + 1), "page-on")
        layout, turning = QVBoxLayout(self), row_of(self._back, self.place, self._on)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.paper, 1)
        turning.setStretch(1, 1)
        layout.addLayout(turning)
        self._pause.start(0)

    @property
    def is_ready(self) -> bool:
        return self._job is None and not self._pause.isActive()

    def refresh(self) -> None:
        self._pause.start(_PAUSE)

    def stop(self) -> None:
        self._is_closed = True
        self._pause.stop()
        self._poll.stop()
        self._pool.shutdown(wait=False, cancel_futures=True)

    def _start(self) -> None:
        if self._job:
            self._job.cancel()
        self._job = self._pool.submit(self._prepare, self._wish())
        self._poll.start(30)

    def _stop_if_closed(self) -> None:
        if self._is_closed:
            raise Cancelled

    def _worked_out(self, project: Project, places: Sequence[CasePlace]) -> Mapping[CasePlace, Outcome]:
        """Each is worked out once, unless the cases change, as the example's do for a real client."""
        if project.cases is not self._project.cases:
            self._project, self._outcomes = project, {}
            project.lead(self._evaluator)
        with stopped_by(self._stop_if_closed):
            for place in (each for each in places if each not in self._outcomes):
                case = self._project.cases[place.calculation][place.row]
                self._outcomes[place] = self._evaluator.outcome(CALCULATIONS[place.calculation], case)
        return {place: self._outcomes[place] for place in places}

    def _prepare(self, wish: Wish) -> _Prepared:
        """On the other thread."""
        if not wish.places:
            return _Prepared(T("Tick at least one case."), [])
        outcomes = self._worked_out(wish.project, wish.places)
        report = replace(wish.report, outcomes=list(outcomes.values()), catalog=self._evaluator.catalog)
        points = open_points(outcomes, report.style)
        try:
            is_large = report.body and len(outcomes) > _MOST_CASES
            return _Prepared(first_page_alone(report) if is_large else compose(report), points)
        except Refusal as refusal:
            return _Prepared(refusal.message, points)

    def _take(self) -> None:
        if self._job is None or not self._job.done():
            return
        self._poll.stop()
        job, self._job = self._job, None
        content, points = job.result()
        self.points_found.emit(points)
        try:
            if isinstance(content, T):
                raise Refusal(content)
            self.pages = Pages(content)
        except Refusal as refusal:
            self.pages = None
            self.place.setText(self.document.text(refusal.message))
        self.turn_to(self.number)

    def turn_to(self, number: int) -> None:
        count = len(self.pages.pages) if self.pages else 0
        self.number = max(min(number, count), 1)
        self._back.setEnabled(self.number > 1)
        self._on.setEnabled(self.number < count)
        self.paper.image = _image_of(self.pages, self.number) if self.pages else None
        self.paper.update()
        if self.pages:
            words = T("Page {number} of {count}", number=self.number, count=count)
            is_whole = bool(self.pages.content.blocks)
            self.place.setText(
                self.document.text(words if is_whole else T("Only the opening is shown here."))
            )
