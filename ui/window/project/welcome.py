"""An empty project: the jobs that Levada does, in the consultant's words, and the files to go back to."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PyQt6.QtCore import QRect, Qt
from PyQt6.QtGui import QPalette
from PyQt6.QtWidgets import QGridLayout, QHBoxLayout, QSizePolicy, QVBoxLayout, QWidget

from core.language.messages import T
from ui.window.document import Document
from ui.window.files.project_files import ProjectFiles
from ui.window.parts.widgets import Heading, Label, LinkButton, button, row_of, set_type, tip

# By calculation: the job, and what the consultant brings to it and takes from it.
JOBS: dict[T, dict[str, tuple[T, T]]] = {
    T("Centre pivots"): {
        "regulator-check": (
            T("Check a pivot's regulators"),
            T("From gauge readings, which to keep or replace"),
        ),
        "pivot": (T("Make a nozzle chart"), T("A nozzle for each outlet, and the pressure needed")),
        "catch-cans": (T("Evaluate a pivot with catch cans"), T("Uniformity, depth and the dry stretches")),
        "select-regulator": (T("Choose a regulator"), T("The measured models, ranked for your range")),
        "regulator": (T("See what a regulator delivers"), T("Its outlet pressure at your inlet and flow")),
    },
    T("Drip irrigation"): {
        "drip-check": (T("Evaluate a drip block"), T("From volumes caught, clogging or poor pressure")),
        "block": (T("Size a drip block"), T("Manifold pipes, flow variation and materials")),
        "lateral": (T("Find how long a lateral can be"), T("Or its pressure, or the height of its tank")),
        "system": (
            T("Follow the water from pump to dripper"),
            T("Each shift's pressures, turns and pump duty"),
        ),
        "system-check": (T("Find why a block is dry"), T("From gauge readings, the fault and its place")),
        "dripper": (T("See what a dripper gives"), T("Its flow at a pressure, or the reverse")),
    },
    T("Fertigation and pumping"): {
        "injection": (T("Set a valve for a Venturi"), T("Turns, dose and times, on a poster")),
        "select-gate-valve": (
            T("Choose a gate valve"),
            T("The size that gives the injector its differential"),
        ),
        "gate-valve": (
            T("Find a gate valve's pressure drop"),
            T("At so many turns, or the turns for a drop"),
        ),
        "pump-test": (T("Test a pump"), T("Its efficiency, its cost and what mending would save")),
        "run-time": (T("Work out how long to irrigate"), T("Hours for each shift, the timer and the cost")),
    },
    T("Your own equipment, from a test or a maker's table"): {
        "regulator-test": (T("A regulator"), T("Its curve and its ISO 10522 level")),
        "dripper-test": (T("A dripper"), T("Its k, x and manufacturing CV")),
        "gate-valve-test": (T("A gate valve"), T("Its loss at each number of turns")),
        "venturi-test": (T("A Venturi"), T("Its suction at each pair of pressures")),
    },
}
_ACROSS = 3


class _Job(LinkButton):
    """On a narrow screen it takes more lines, where another link would be cut short."""

    WRAPS = True

    def hasHeightForWidth(self) -> bool:
        return True

    def heightForWidth(self, a0: int) -> int:
        room = QRect(0, 0, a0 - 4, 0)
        return self.fontMetrics().boundingRect(room, Qt.TextFlag.TextWordWrap, self.text()).height() + 6


class Welcome(QWidget):
    def __init__(self, document: Document, files: ProjectFiles, go: Callable[[str], object]) -> None:
        super().__init__()
        self.document, self.files, self._go = document, files, go
        text = document.text
        jobs = QWidget()
        jobs.setAutoFillBackground(True)
        jobs.setBackgroundRole(QPalette.ColorRole.Base)
        grid = QGridLayout(jobs)
        grid.setContentsMargins(32, 22, 28, 12)
        grid.setHorizontalSpacing(26)
        grid.setVerticalSpacing(12)
        grid.addWidget(Label(text(T("What is the job?")), bold=True, scale=1.9), 0, 0, 1, _ACROSS)
        *subjects, (own_title, own) = JOBS.items()
        for column, (title, group) in enumerate(subjects):
            grid.addWidget(self._title(title), 1, column)
            for row, name in enumerate(group, 2):
                grid.addLayout(self._job(name, *group[name]), row, column)
            grid.setColumnStretch(column, 1)
        tests = QHBoxLayout()
        for name in own:
            tests.addLayout(self._job(name, *own[name]), 1)
        grid.addWidget(self._title(own_title), grid.rowCount(), 0, 1, _ACROSS)
        grid.addLayout(tests, grid.rowCount(), 0, 1, _ACROSS)
        grid.setRowStretch(grid.rowCount(), 1)
        layout = row_of(self._files(), jobs)
        layout.setStretch(1, 1)
        self.setLayout(layout)

    def _title(self, words: T) -> QWidget:
        title, rule = Label(self.document.text(words), bold=True, scale=1.1), QWidget()
        title.setIndent(3)
        rule.setFixedHeight(2)
        rule.setBackgroundRole(QPalette.ColorRole.Midlight)
        rule.setAutoFillBackground(True)
        holder = QWidget()
        lines = QVBoxLayout(holder)
        lines.setContentsMargins(0, 16, 0, 0)
        lines.addWidget(title)
        lines.addWidget(rule)
        return holder

    def _job(self, name: str, job: T, detail: T) -> QVBoxLayout:
        link = _Job(self.document.text(job), partial(self._go, name), f"job-{name}")
        link.setAccessibleDescription(self.document.text(detail))
        link.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Preferred)
        set_type(link, scale=1.22)
        under = Label(link.accessibleDescription(), wrap=True, quiet=True)
        under.setIndent(3)
        lines = QVBoxLayout()
        lines.setSpacing(0)
        lines.addWidget(link)
        lines.addWidget(under)
        lines.setAlignment(Qt.AlignmentFlag.AlignTop)
        return lines

    def _files(self) -> QWidget:
        text, side = self.document.text, QWidget()
        side.setFixedWidth(self.fontMetrics().averageCharWidth() * 44)
        lines = QVBoxLayout(side)
        lines.setContentsMargins(16, 16, 14, 12)
        lines.addWidget(Heading("Levada", scale=1.9))
        lines.addWidget(
            Label(text(T("Irrigation hydraulics, from measured equipment.")), wrap=True, quiet=True)
        )
        lines.addSpacing(14)
        lines.addWidget(button(text(T("Open a project…")), self.files.open, "open"))
        lines.addWidget(button(text(T("See the example farm")), self.files.open_example, "example"))
        if recent := self.document.settings.recent:
            lines.addWidget(self._title(T("Recent")))
        for path in map(Path, recent):
            link = LinkButton(path.stem, partial(self.files.open, path), "recent")
            link.setToolTip(tip(str(path)))
            lines.addWidget(link)
        lines.addStretch()
        return side
