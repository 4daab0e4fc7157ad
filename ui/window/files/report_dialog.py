"""Before signing: the report's details, its open doubts and its cases, beside a preview."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path

from PyQt6.QtCore import Qt, pyqtSignal
from PyQt6.QtPrintSupport import QPrinter, QPrintPreviewDialog
from PyQt6.QtWidgets import (
    QCheckBox,
    QDialog,
    QHBoxLayout,
    QTabWidget,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from core.calculations.registry import CALCULATIONS
from core.declaring.notices import Status
from core.declaring.records import EXAMPLE
from core.language.messages import Refusal, T, joined
from core.project.example import adopted
from core.project.findings import signed
from ui.report.compose import MOST_DETAILED, compose, draw_pictures
from ui.report.content import Content, Report
from ui.report.open_points import CasePlace, OpenPoint
from ui.report.pages import Pages
from ui.report.pdf import save, set_up_paper
from ui.window.document import Document
from ui.window.files.details_dialog import DetailsPanel
from ui.window.files.open_point_list import OpenPointList
from ui.window.files.report_preview import ReportPreview, Wish
from ui.window.parts.dialogs import Dialogs, size_within_screen
from ui.window.parts.widgets import button, row_of

_PARTS = {
    "body": T("First page, sections and methods"),
    "appendices": T("Appendices: every figure, chart and long table"),
    "handouts": T("Pages for the field: posters and nozzle sheets"),
}


def _with_status(title: object, status: Status) -> T:
    return joined((title,) if status is Status.OK else (title, signed(status)), "   ")


class ReportDialog(QDialog):
    # Where an open point can be settled. The dialog has closed by then.
    case_wanted = pyqtSignal(str, int)  # a calculation, and the row of its case
    entry_wanted = pyqtSignal(object)

    def __init__(self, parent: QWidget, document: Document, dialogs: Dialogs, name: str) -> None:
        super().__init__(parent)
        self.document, self.dialogs, self.name = document, dialogs, name
        text = document.text
        self.setWindowTitle(text(T("Report")))
        self.details = DetailsPanel(document, dialogs)
        self.tree = QTreeWidget()
        self.tree.setHeaderHidden(True)
        self.tree.setAccessibleName(text(T("Cases to include")))
        self.groups: dict[str, QTreeWidgetItem] = {}
        for calculation, cases in document.project.cases.items():
            group = self.groups[calculation] = QTreeWidgetItem(self.tree)
            group.setFlags(group.flags() | Qt.ItemFlag.ItemIsAutoTristate)
            # A very long list is taken or left as a whole.
            for _ in cases if len(cases) <= MOST_DETAILED else ():
                QTreeWidgetItem(group).setCheckState(0, Qt.CheckState.Checked)
            group.setCheckState(0, Qt.CheckState.Checked)
            group.setExpanded(len(cases) <= 5)
        self._show_statuses()
        document.outcomes.ready.connect(self._show_statuses)
        self.parts = {name: QCheckBox(text(label)) for name, label in _PARTS.items()}
        for name, box in self.parts.items():
            box.setChecked(getattr(Report, name))
        self.open_points, self.lists = OpenPointList(document), QTabWidget()
        self.open_points.chosen.connect(self._go)
        self.lists.addTab(self.open_points, text(T("Before signing")))
        self.lists.addTab(self.tree, text(T("Cases to include")))
        self.preview = ReportPreview(document, self._wish)
        self.preview.points_found.connect(self._show_points)
        for changed in (self.details.changed, *(box.toggled for box in self.parts.values())):
            changed.connect(self.preview.refresh)
        self.tree.itemChanged.connect(self.preview.refresh)
        self._lay_out()

    def _lay_out(self) -> None:
        text = self.document.text
        layout, sides, choices = QVBoxLayout(self), QHBoxLayout(), QVBoxLayout()
        choices.addWidget(self.lists, 1)
        for box in self.parts.values():
            choices.addWidget(box)
        sides.setSpacing(12)
        sides.addWidget(self.details, 5)
        sides.addLayout(choices, 5)
        sides.addWidget(self.preview, 6)
        layout.addLayout(sides, 1)
        commands = (
            button(text(T("Enlarge and print…")), self.print_pages, "preview"),
            button(text(T("Save as PDF…")), self.save, "pdf"),
        )
        layout.addLayout(row_of(None, *commands, button(text(T("Close")), self.reject)))
        size_within_screen(self, 1320, 700)

    def _show_points(self, points: Sequence[OpenPoint]) -> None:
        self.open_points.show_points(points)
        self.lists.setTabText(0, self.document.text(T("Before signing ({count})", count=len(points))))

    def _go(self, place: object) -> None:
        self.reject()
        if isinstance(place, CasePlace):
            self.case_wanted.emit(*place)
        else:
            self.entry_wanted.emit(place)

    def _show_statuses(self) -> None:
        """A group carries its gravest case's status, since it may be closed."""
        text = self.document.text
        for name, group in self.groups.items():
            calculation, cases, statuses = CALCULATIONS[name], self.document.cases(name), []
            for row, case in enumerate(cases[: group.childCount()]):
                outcome = self.document.outcomes.get(calculation, case)
                statuses.append(outcome.status if outcome else Status.OK)
                title = _with_status(case.name or row + 1, statuses[-1])
                if any(doubt.kind == EXAMPLE for doubt in case.doubts):
                    title = T("{name} (has example values)", name=title)
                (group.child(row) or group).setText(0, text(title))
            heading = f"{text(calculation.title)} ({len(cases)})"
            group.setText(0, text(_with_status(heading, max(statuses, default=Status.OK))))

    def done(self, a0: int) -> None:
        self.preview.stop()
        if self.details.is_edited:
            self.details.apply()
        super().done(a0)

    def choose_handout(self, calculation: str, row: int) -> None:
        """Ticks only one case's poster or nozzle sheet."""
        for name, box in self.parts.items():
            box.setChecked(name == "handouts")
        for group in self.groups.values():
            group.setCheckState(0, Qt.CheckState.Unchecked)
        case, group = self.document.cases(calculation)[row], self.groups[calculation]
        title = f"{self.document.text(CALCULATIONS[calculation].title)} {case.name}"
        self.name = " ".join(re.sub(r'[\\/:*?"<>|]', " ", title).split())
        (group.child(row) or group).setCheckState(0, Qt.CheckState.Checked)

    def _wish(self) -> Wish:
        document = self.document
        places = [
            CasePlace(calculation, row)
            for calculation, group in self.groups.items()
            for row in range(len(document.cases(calculation)))
            if (group.child(row) or group).checkState(0) == Qt.CheckState.Checked
        ]
        parts = {name: box.isChecked() for name, box in self.parts.items()}
        logo = document.settings.logo_path
        project = adopted(document.project, replace(document.project, details=self.details.details))
        report = Report(project.details, (), document.style, document.catalog, logo, **parts)
        return Wish(project, report, places)

    def _pages(self) -> Pages:
        project, report, places = self._wish()
        if not places:
            raise Refusal(T("Tick at least one case."))
        self.details.apply()
        evaluator = project.lead(self.document.for_another_thread())

        def content(progress: Callable[[float], None]) -> Content:
            outcomes = [
                evaluator.outcome(CALCULATIONS[name], project.cases[name][row]) for name, row in places
            ]
            whole = replace(report, outcomes=outcomes, catalog=evaluator.catalog)
            composed = compose(whole, progress)
            draw_pictures(composed, progress)
            return composed

        return Pages(self.dialogs.run(T("Preparing the report…"), content))

    def print_pages(self) -> None:
        with self.dialogs.reporting():
            pages, printer = self._pages(), QPrinter(QPrinter.PrinterMode.HighResolution)
            set_up_paper(printer)
            dialog = QPrintPreviewDialog(printer, self)
            dialog.paintRequested.connect(pages.paint)
            size_within_screen(dialog, 1000, 900)
            dialog.exec()
            dialog.deleteLater()

    def save(self) -> None:
        if path := self.dialogs.file_to_save(
            T("Save as PDF…"), Path(f"{self.name}.pdf"), T("PDF files (*.pdf)")
        ):
            with self.dialogs.reporting():
                save(self._pages(), path)
                self.document.announced.emit(T("Saved “{file}”.", file=path.name))
                self.accept()
