"""What needs attention in the project, then every case's status. Only the rows in view are worked out."""

from bisect import bisect_right
from collections.abc import Callable, Iterator, Mapping
from itertools import accumulate
from typing import Any, NamedTuple

from PyQt6.QtCore import QModelIndex, QRect, Qt, QTimer, pyqtSignal
from PyQt6.QtGui import QFont, QFontMetrics, QPainter, QPalette, QResizeEvent
from PyQt6.QtWidgets import (
    QAbstractItemView,
    QFrame,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
)

from core.calculations.registry import CALCULATIONS
from core.declaring.notices import Status
from core.declaring.records import REMARK, Record
from core.language.messages import T, joined
from core.project.findings import Case, Findings, signed, what_to_do, with_status
from ui.window.document import Document
from ui.window.page.survey import Survey
from ui.window.parts import look
from ui.window.tables.models import Model

_Role = QPalette.ColorRole
_WRAPPED = int(Qt.TextFlag.TextWordWrap)
_MARGIN = 14
_MOST_CAUSES = 3  # that are spelt out over one remedy


class Row(NamedTuple):
    """A cause and its remedy, a calculation's title and verdict, or a case's name and answer."""

    name: str
    answer: str
    remarks: tuple[str, ...] = ()
    status: Status = Status.OK
    is_title: bool = False
    is_cause: bool = False


def _label(case: Record) -> str:
    """Its name, or else the first of the user's own texts."""
    return case.name or next((cell for cell in case.own.values() if isinstance(cell, str)), "")


class FindingsModel(Model):
    def __init__(self, document: Document, surveys: Mapping[str, Survey]) -> None:
        super().__init__(document)
        self._surveys = surveys
        self._names: list[str] = []
        self._first_rows: list[tuple[Row, Case]] = []  # what needs attention, and the case that it leads to
        self._starts = [0]  # the row of each calculation's title, and then the count of rows

    def show_project(self) -> None:
        cases = self.document.project.cases
        self._names = list(cases)
        # Until every case has been seen, the worst of a cause is not known.
        is_done = all(self._surveys[name].is_done for name in cases)
        self._first_rows = list(self._needing_attention()) if is_done else []
        lengths = (len(own) + 1 for own in cases.values())
        self._starts = list(accumulate(lengths, initial=len(self._first_rows)))
        self.reshape([""], self._starts[-1])

    def _needing_attention(self) -> Iterator[tuple[Row, Case]]:
        """The cases with errors, and then each cause once, the gravest first."""
        text, findings, failed = self.document.text, Findings(self.document.style), []
        for name in self._names:
            for record, seen in zip(self.document.cases(name), self._surveys[name].cases, strict=True):
                case = findings.add_case(
                    CALCULATIONS[name], seen.status, seen.warnings, _label(record), seen.title
                )
                if seen.status is Status.ERROR:
                    failed.append(case)
        if failed:
            words = joined((findings.named(failed), T("No result")), ": ")
            yield Row(text(signed(Status.ERROR)), text(words), status=Status.ERROR, is_cause=True), failed[0]
        for finding in findings.gathered():
            status, remedy = Status(finding.worst.level), what_to_do(finding.worst.remedy)
            first, *others = map(text, filter(None, (*finding.at_most(_MOST_CAUSES), remedy)))
            yield Row(text(signed(status)), first, tuple(others), status, is_cause=True), finding.case

    def place(self, row: int) -> tuple[str, int]:
        """The calculation that a row leads to, and the number of its case: -1 on its title."""
        if row < self._starts[0]:
            _, case = self._first_rows[row]
            return case.calculation.name, case.number - 1
        group = bisect_right(self._starts, row) - 1
        return self._names[group], row - self._starts[group] - 1

    def finding(self, row: int) -> Row:
        if row < self._starts[0]:
            return self._first_rows[row][0]
        name, number = self.place(row) if row < self._starts[-1] else ("", 0)
        if number >= len(self.document.cases(name)):
            return Row("", "")
        return self._of_calculation(name) if number < 0 else self._of_case(name, number)

    def _of_calculation(self, name: str) -> Row:
        text, calculation, survey = self.document.text, CALCULATIONS[name], self._surveys[name]
        place = dict.fromkeys((text(calculation.tab), text(calculation.page)))
        return Row(" › ".join(place), text(survey.standing if survey.is_done else None), is_title=True)

    def _of_case(self, name: str, number: int) -> Row:
        text, case = self.document.text, self.document.cases(name)[number]
        title, outcome = _label(case) or str(number + 1), self.document.outcomes.get(CALCULATIONS[name], case)
        if outcome is None:
            return Row(title, text(T("Calculating…")))
        answer = with_status(outcome.status, outcome.headline or outcome.unplaced_problem)
        remarks = [text(outcome.subheading)] if outcome.subheading else []
        if REMARK.name in case.values:
            remarks.append(f"“{case.text(REMARK.name)}”")
        return Row(title, text(answer), tuple(remarks), outcome.status)

    def cell(self, row: int, column: int, role: int) -> Any:
        if role != Qt.ItemDataRole.AccessibleTextRole:
            return None
        found = self.finding(row)
        return ". ".join(filter(None, (found.name, found.answer, *found.remarks)))


def _texts(found: Row, area: QRect, plain: QFont) -> Iterator[tuple[QRect, str, QFont, QPalette.ColorRole]]:
    """Where each text of a row stands, with its type and colour."""
    bold = QFont(plain)
    bold.setBold(True)
    first = min(area.width() // 3, 310)
    top = area.top() + (12 if found.is_title else 4)

    def placed(text: str, font: QFont, left: int, width: int) -> QRect:
        room = QRect(area.left() + left, top, width, 0)
        room.setHeight(QFontMetrics(font).boundingRect(room, _WRAPPED, text).height())
        return room

    font, role = (bold, _Role.PlaceholderText) if found.is_title else (plain, _Role.Link)
    if found.is_cause:
        font, role = bold, _Role.Text
    yield placed(found.name, font, _MARGIN, first - 2 * _MARGIN), found.name, font, role
    for text, font in ((found.answer, bold), *((remark, plain) for remark in found.remarks)):
        room = placed(text, font, first, area.width() - first - _MARGIN)
        top = room.bottom() + 3
        yield room, text, font, _Role.Text


class _Painter(QStyledItemDelegate):
    def __init__(self, view: QTableView, finding: Callable[[int], Row]) -> None:
        super().__init__(view)
        self._finding = finding

    def paint(self, painter: QPainter | None, option: QStyleOptionViewItem, index: QModelIndex) -> None:
        if painter is None:
            return
        found, area, colours = self._finding(index.row()), option.rect, option.palette
        painter.save()
        painter.setClipRect(area)
        if option.state & (QStyle.StateFlag.State_MouseOver | QStyle.StateFlag.State_HasFocus):
            painter.fillRect(area, look.tint(colours.color(_Role.Highlight)))
        if found.status in look.STATUS_COLOURS:
            bar = QRect(area.left() + 3, area.top() + 3, 3, area.height() - 6)
            painter.fillRect(bar, look.STATUS_COLOURS[found.status])
        if found.is_title:
            painter.setPen(colours.color(_Role.Midlight))
            painter.drawLine(area.left() + _MARGIN, area.top() + 4, area.right() - _MARGIN, area.top() + 4)
        for room, text, font, role in _texts(found, area, option.font):
            painter.setFont(font)
            painter.setPen(colours.color(role))
            painter.drawText(room, _WRAPPED, text)
        painter.restore()


class FindingsView(QTableView):
    chosen = pyqtSignal(str, int)  # a calculation, and the number of its case

    def __init__(self, document: Document, surveys: Mapping[str, Survey]) -> None:
        super().__init__()
        self.source = FindingsModel(document, surveys)
        self.setModel(self.source)
        self.setItemDelegate(_Painter(self, self.source.finding))
        self.setAccessibleName(document.text(T("Cases")))
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setShowGrid(False)
        self.setMouseTracking(True)
        self.setTabKeyNavigation(False)
        self.setSelectionMode(QAbstractItemView.SelectionMode.NoSelection)
        self.setVerticalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        for header in (self.horizontalHeader(), self.verticalHeader()):
            assert header is not None
            header.hide()
            header.setStretchLastSection(header.orientation() == Qt.Orientation.Horizontal)
        self._timer = QTimer(self)
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self._fit_rows)
        for signal in (self.clicked, self.activated):
            signal.connect(self._choose)

    def _choose(self, index: QModelIndex) -> None:
        name, number = self.source.place(index.row())
        self.chosen.emit(name, max(number, 0))

    def refresh(self) -> None:
        self.source.show_project()
        self._fit_rows()

    def show_outcomes(self) -> None:
        """Some that were being worked out are ready."""
        if self.isVisible():
            self.source.reshape(self.source.headers, self.source.row_count)
            self._fit_rows()

    def resizeEvent(self, e: QResizeEvent | None) -> None:
        super().resizeEvent(e)
        self._timer.start()

    def scrollContentsBy(self, dx: int, dy: int) -> None:
        super().scrollContentsBy(dx, dy)
        self._timer.start()

    def _fit_rows(self) -> None:
        """Qt would measure every row, and so work out every case."""
        area, row = QRect(0, 0, self.columnWidth(0), 0), max(self.rowAt(0), 0)
        while (
            self.isVisible() and row < self.source.row_count and self.rowViewportPosition(row) < self.height()
        ):
            texts = _texts(self.source.finding(row), area, self.font())
            self.setRowHeight(row, max(room.bottom() for room, *_ in texts) + 4)
            row += 1
