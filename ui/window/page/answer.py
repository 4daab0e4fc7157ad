"""The answer: its verdict always in view, its warnings under it, and the rest a click away."""

from functools import partial
from typing import Any

from PyQt6.QtCore import QEvent, Qt, QTimer, pyqtSignal
from PyQt6.QtGui import QPalette
from PyQt6.QtWidgets import QVBoxLayout, QWidget

from core.calculations.shared.calculation import Calculation, Link
from core.calculations.shared.outcome import Outcome
from core.catalog.built_in import citation
from core.declaring.doubts import open_doubts, warnings_of
from core.declaring.fields import scalars
from core.declaring.notices import Level, Notice, Status
from core.declaring.records import Record
from core.language.messages import T, joined
from ui.markup import Markup
from ui.window.document import Document
from ui.window.page.verdict import SELECTABLE, Figures, Verdict
from ui.window.page.warning_list import WarningList
from ui.window.parts import look
from ui.window.parts.widgets import Fold, Label, LinkButton, Scroller, row_of, show_if
from ui.wording import Figure, figures, with_remedy

_LINES_OF_FOLDS, _LINES_OF_WARNINGS = 4, 6  # the room that they claim under the verdict
_MOST_CLAIMED = 0.55  # of the window's height


def is_unfinished(outcome: Outcome) -> bool:
    """Whether all that is wrong is something not yet filled in."""
    error, case = outcome.error, outcome.record
    if error is None:
        return False
    if error.row is not None:
        return bool(error.field) and error.field not in case.tables[error.table][error.row].values
    return (
        error.table not in case.tables
        if error.table
        else bool(error.field) and error.field not in case.values
    )


class Answer(QWidget):
    link_chosen = pyqtSignal(object)

    def __init__(self, document: Document, calculation: Calculation[Any, Any]) -> None:
        super().__init__()
        self.document, self.calculation = document, calculation
        text, names = document.text, [item.name for item in scalars(calculation.results)]
        self.verdict, self.warnings = Verdict(document, names), WarningList(document)
        self.error, self.steps, self.notes, self.source = (Label(wrap=True) for _ in range(4))
        self.other_figures = Figures(names, 1)
        self.notes_fold = Fold("", "notes")
        self.more = Fold(text(T("More results")), "more-results")
        self.method = Fold(text(T("Equation and sources")), "method")
        for label in (self.steps, self.notes, self.source):
            label.setTextFormat(Qt.TextFormat.RichText)
        for label in (self.error, self.steps, self.notes, self.source):
            label.setTextInteractionFlags(SELECTABLE)
        self._outcome: Outcome | None = None
        self._figures: list[Figure] = []
        self._notes: list[object] = []
        self._links: tuple[Link, ...] = ()
        self._link_buttons = QVBoxLayout()
        self._link_buttons.setSpacing(0)
        self._lay_out()
        folded = {self.notes_fold: self.notes, self.more: self.other_figures, self.method: self.source}
        for fold, content in folded.items():
            fold.toggled.connect(partial(self._fold_toggled, content))

    def _lay_out(self) -> None:
        """The verdict and the folds stay in view. What lies between them scrolls if it must."""
        sheet = QWidget()
        lines = QVBoxLayout(sheet)
        lines.setContentsMargins(10, 0, 10, 0)
        lines.setSpacing(5)
        for part in (
            *(self.error, self.warnings, self._link_buttons, self.steps),
            *(self.notes, self.other_figures, self.source),
        ):
            lines.addWidget(part) if isinstance(part, QWidget) else lines.addLayout(part)
        lines.addStretch()
        self.scroller = Scroller(sheet)
        self.scroller.setMinimumHeight(1)
        self.setMinimumWidth(self.fontMetrics().horizontalAdvance("0") * 33)
        for widget in (self, sheet):
            widget.setBackgroundRole(QPalette.ColorRole.Base)
            widget.setAutoFillBackground(True)
        folds = QVBoxLayout()
        folds.setContentsMargins(10, 2, 10, 4)
        folds.addWidget(self.notes_fold)
        folds.addLayout(row_of(self.more, self.method, None))
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addWidget(self.verdict)
        layout.addWidget(self.scroller, 1)
        layout.addLayout(folds)

    def event(self, a0: QEvent | None) -> bool:
        is_handled = super().event(a0)
        if a0 is not None and a0.type() in (QEvent.Type.Show, QEvent.Type.Resize, QEvent.Type.LayoutRequest):
            self._claim_room()
        return is_handled

    def _claim_room(self) -> None:
        """A splitter does not know how tall wrapped text is, and would cut the verdict short."""
        if not self.isVisible() or (height := self.verdict.heightForWidth(self.width())) < 0:
            return
        self.verdict.setFixedHeight(height)
        lines = _LINES_OF_FOLDS + (_LINES_OF_WARNINGS if self.warnings.isVisible() else 0)
        wanted = height + lines * self.fontMetrics().lineSpacing()
        self.setMinimumHeight(min(wanted, int((self.window() or self).height() * _MOST_CLAIMED)))

    def _fold_toggled(self, content: QWidget, is_open: bool) -> None:
        self._show_folds()
        if bar := self.scroller.verticalScrollBar():
            # Once the layout has made room for it.
            timer = QTimer(content)
            timer.setSingleShot(True)
            timer.timeout.connect(lambda: bar.setValue(content.y() if is_open else 0))
            timer.timeout.connect(timer.deleteLater)
            timer.start(30)

    def show_outcome(self, case: Record, outcome: Outcome | None, is_example: bool = False) -> None:
        """`outcome` is None while it is being worked out: the last one must not stay on screen."""
        self._outcome, results, inputs = outcome, outcome and outcome.results, self.calculation.inputs
        doubts = zip(open_doubts(case, inputs), warnings_of(case, inputs), strict=True)
        questions = [(doubt, warning) for doubt, warning in doubts if warning.level > Level.NOTE]
        asked = [warning for _, warning in questions]
        others = [each for each in (outcome.warnings if outcome else ()) if each not in asked]
        self._show_verdict(outcome, others, is_example)
        headline = outcome.headline if outcome else None
        self.warnings.show_warnings(others, () if is_example else questions, headline)
        self._figures = figures(results, self.document.style) if results else []
        self.verdict.figures.show_figures([figure for figure in self._figures if figure.brief])
        self._show_notes(outcome, [each for each in others if each.level is Level.NOTE])
        self._show_links(results.links if results else ())
        self._show_folds()

    def _show_verdict(self, outcome: Outcome | None, warnings: list[Notice], is_example: bool) -> None:
        status = None
        if outcome is None:
            self.verdict.show_words(T("Calculating…"))
        elif is_unfinished(outcome):
            self.verdict.show_words(T("To fill in"))
        else:
            self.verdict.show_words(outcome.headline or T("No result"), outcome.subheading)
            status = outcome.status
            if is_example and outcome.error is None:
                # Its tag already says that the values are made up.
                status = Status(max((each.level for each in warnings), default=Level.NOTE))
        self.verdict.show_status(status, is_example)
        self.error.show_text(self.document.text(outcome and outcome.unplaced_problem))
        self.error.set_look(look.ERROR_LOOK if status is Status.ERROR else "")

    def _show_notes(self, outcome: Outcome | None, notices: list[Notice]) -> None:
        """Notes and assumptions fold into one line. A poster's notes are its steps, and stay open."""
        remarks = outcome.results.notes if outcome and outcome.results else ()
        steps, remarks = (remarks, ()) if self.calculation.poster else ((), remarks)
        numbered = ((f"{number}.", step) for number, step in enumerate(steps, 1))
        self.steps.show_text(Markup(self.document.style).listed(numbered))
        notes = [*remarks, *(with_remedy(each) for each in notices)]
        assumed = [outcome.assumed] if outcome and outcome.assumptions else []
        count = [T("Notes: {count}", count=len(notes))] if notes else []
        self._notes = [*assumed, *notes]
        self.notes_fold.setText(self.document.text(joined((*count, *assumed), " · ")))
        show_if(self.notes_fold, bool(self._notes))

    def _show_folds(self) -> None:
        markup = Markup(self.document.style)
        notes = self._notes if self.notes_fold.isChecked() else ()
        self.notes.show_text(markup.listed((Level.NOTE.sign, note) for note in notes))
        others = [figure for figure in self._figures if not figure.brief]
        show_if(self.more, bool(others))
        self.other_figures.show_figures(others if self.more.isChecked() else ())
        html = ""
        if self.method.isChecked():
            sources = self._outcome.sources(self.document.catalog) if self._outcome else ()
            html = markup.equation(self.calculation.equation) + markup.each("p", map(citation, sources))
        self.source.show_text(html)

    def _show_links(self, links: tuple[Link, ...]) -> None:
        self._links = links
        for index in range(self._link_buttons.count(), len(links)):
            self._link_buttons.addWidget(LinkButton("", partial(self._follow, index)))
        for index in range(self._link_buttons.count()):
            if (item := self._link_buttons.itemAt(index)) and isinstance(each := item.widget(), LinkButton):
                show_if(each, index < len(links))
                if index < len(links):
                    each.setText(f"{self.document.text(links[index].label)} →")

    def _follow(self, index: int) -> None:
        self.link_chosen.emit(self._links[index])
