"""Choosing the cases of a report, and previewing, printing or saving it."""

import re
from collections.abc import Callable
from pathlib import Path

from PyQt6.QtCore import Qt
from PyQt6.QtPrintSupport import QPrinter, QPrintPreviewDialog
from PyQt6.QtWidgets import (
    QCheckBox,
    QDialog,
    QHBoxLayout,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from core.calculations.registry import CALCULATIONS
from core.declaring.notices import Status
from core.declaring.records import EXAMPLE, Record
from core.language.messages import Refusal, T, joined
from core.project.findings import signed
from ui.report.compose import MOST_DETAILED, compose
from ui.report.content import Content, Report
from ui.report.pages import Pages
from ui.report.pdf import save, set_up_paper
from ui.window.document import Document
from ui.window.files.details_dialog import DetailsPanel
from ui.window.parts.dialogs import Dialogs, size_within_screen
from ui.window.parts.widgets import Label, button, row_of

_PARTS = {
    "body": T("Findings, cases and methods"),
    "appendices": T("Appendices: every figure, chart and long table"),
    "handouts": T("Pages for the field: posters and nozzle sheets"),
}


def _with_status(title: object, status: Status) -> T:
    return joined((title,) if status is Status.OK else (title, signed(status)), "   ")


class ReportDialog(QDialog):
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
        layout, sides, choices = QVBoxLayout(self), QHBoxLayout(), QVBoxLayout()
        choices.addWidget(Label(text(T("Cases to include")), bold=True))
        choices.addWidget(self.tree, 1)
        for box in self.parts.values():
            choices.addWidget(box)
        sides.addWidget(self.details, 1)
        sides.addSpacing(12)
        sides.addLayout(choices, 1)
        layout.addLayout(sides, 1)
        commands = (
            button(text(T("Preview and print…")), self.preview, "preview"),
            button(text(T("Save as PDF…")), self.save, "pdf"),
        )
        layout.addLayout(row_of(None, *commands, button(text(T("Close")), self.reject)))
        size_within_screen(self, 920, 560)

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

    def _chosen(self) -> list[tuple[str, Record]]:
        return [
            (calculation, case)
            for calculation, group in self.groups.items()
            for row, case in enumerate(self.document.cases(calculation))
            if (group.child(row) or group).checkState(0) == Qt.CheckState.Checked
        ]

    def _pages(self) -> Pages:
        chosen, document = self._chosen(), self.document
        if not chosen:
            raise Refusal(T("Tick at least one case."))
        self.details.apply()
        project, evaluator, style, logo = (
            document.project,
            document.for_another_thread(),
            document.style,
            document.settings.logo_path,
        )

        parts = {name: box.isChecked() for name, box in self.parts.items()}

        def content(progress: Callable[[float], None]) -> Content:
            outcomes = [evaluator.outcome(CALCULATIONS[name], case) for name, case in chosen]
            return compose(
                Report(project.details, outcomes, style, evaluator.catalog, logo, **parts), progress
            )

        return Pages(self.dialogs.run(T("Preparing the report…"), content))

    def preview(self) -> None:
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
