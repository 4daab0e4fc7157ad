"""A project with work in it: whom it is for, the consultant's conclusions, and how every case stands."""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PyQt6.QtGui import QHideEvent, QPalette, QShowEvent
from PyQt6.QtWidgets import QMenu, QPushButton, QVBoxLayout, QWidget

from core.calculations.registry import CALCULATIONS
from core.calculations.shared.memory import same
from core.declaring.fields import scalars
from core.declaring.records import Value
from core.language.messages import T, joined
from core.project.findings import counted
from core.project.project import Details
from ui.window.document import Document
from ui.window.files.project_files import ProjectFiles
from ui.window.page.survey import Survey
from ui.window.parts.form import Form
from ui.window.parts.widgets import Label, Scroller, action, row_of
from ui.window.project.findings import FindingsView
from ui.window.project.welcome import JOBS


class Overview(QWidget):
    def __init__(self, document: Document, files: ProjectFiles, go: Callable[..., object]) -> None:
        super().__init__()
        self.document, self.files = document, files
        self.surveys: dict[str, Survey] = {}
        self.form = Form(document, Details, scalars(Details))
        self.title = Label(wrap=True, bold=True, scale=1.7)
        self.counts = Label(wrap=True)
        self.findings = FindingsView(document, self.surveys)
        self._surveyed: tuple[object, ...] = ()
        sheet, side = QWidget(), Scroller(self.form)
        sheet.setAutoFillBackground(True)
        sheet.setBackgroundRole(QPalette.ColorRole.Base)
        lines = QVBoxLayout(sheet)
        lines.setContentsMargins(10, 14, 0, 0)
        for label in (self.title, self.counts):
            label.setIndent(14)
        heading = row_of(self.title, self._other_jobs(go))
        heading.setStretch(0, 1)
        heading.setContentsMargins(0, 0, 14, 0)
        lines.addLayout(heading)
        lines.addWidget(self.counts)
        lines.addWidget(self.findings, 1)
        side.setFixedWidth(self.fontMetrics().averageCharWidth() * 64)
        self.form.setContentsMargins(10, 14, 4, 8)
        self.setLayout(row_of(side, sheet))
        self.form.edited.connect(self._edited)
        self.findings.chosen.connect(go)
        for signal in (document.changed, document.equipment_changed, document.units_changed):
            signal.connect(self.refresh)
        document.outcomes.ready.connect(self.findings.show_outcomes)

    def _other_jobs(self, go: Callable[[str], object]) -> QPushButton:
        """The jobs that an empty project opens with."""
        text, menu = self.document.text, QMenu(self)
        for title, group in JOBS.items():
            subject = QMenu(text(title), menu)
            menu.addMenu(subject)
            for name, (job, _) in group.items():
                subject.addAction(action(subject, text(job), partial(go, name), name=f"job-{name}"))
        opener = QPushButton(text(T("Another job")))
        opener.setMenu(menu)
        return opener

    def showEvent(self, a0: QShowEvent | None) -> None:
        self.refresh()

    def hideEvent(self, a0: QHideEvent | None) -> None:
        for survey in self.surveys.values():
            survey.stop()

    def _edited(self, name: str, value: Value | None) -> None:
        project = self.document.project
        self.document.edit(
            replace(project, details=project.details.with_values(**{name: value})), ("details", name)
        )

    def refresh(self) -> None:
        if not self.isVisible():
            return
        details, cases = self.document.project.details, self.document.project.cases
        settings = self.document.settings
        self.form.show_record(
            details, {"consultant": settings.consultant, "registration": settings.registration}
        )
        names = " · ".join(filter(None, (details.text("farm"), details.text("client"))))
        path = self.files.path
        self.title.setText(names or (path.stem if path else self.document.text(T("New project"))))
        for name in cases.keys() - self.surveys.keys():
            self.surveys[name] = Survey(self, self.document, CALCULATIONS[name])
            self.surveys[name].finished.connect(self._show_survey)
        basis = (cases, self.document.catalog)
        for name, survey in self.surveys.items():
            if name not in cases:
                survey.stop()
            elif not (survey.is_done and same(basis, self._surveyed)):
                survey.restart(pause_ms=0)
        self._surveyed = basis
        self._show_survey()

    def _show_survey(self) -> None:
        if not self.isVisible():
            return
        cases = self.document.project.cases
        surveys = [self.surveys[name] for name in cases]
        parts: list[object] = [T("Cases: {count}", count=sum(map(len, cases.values())))]
        if not all(survey.is_done for survey in surveys):
            parts.append(T("Calculating…"))
        elif cases:
            parts.append(counted(sum((survey.statuses for survey in surveys), Counter())))
        self.counts.setText(self.document.text(joined(parts, "  ·  ")))
        self.findings.refresh()
