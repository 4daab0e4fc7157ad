"""The answer: its headline, its warnings and the figures that decide, with the rest a click away."""

from collections.abc import Iterable, Sequence
from functools import partial
from typing import Any

from PyQt6.QtCore import Qt, QTimer, pyqtSignal
from PyQt6.QtGui import QPalette, QResizeEvent
from PyQt6.QtWidgets import QGridLayout, QVBoxLayout, QWidget

from core.calculations.shared.calculation import Calculation, Link
from core.calculations.shared.outcome import Outcome
from core.catalog.built_in import citation
from core.declaring.doubts import open_doubts, warnings_of
from core.declaring.fields import scalars
from core.declaring.notices import Notice
from core.declaring.records import EXAMPLE, Doubt, Record
from core.language.messages import T
from ui.markup import Markup, unbroken
from ui.window.document import Document
from ui.window.parts import look
from ui.window.parts.widgets import Fold, Label, LinkButton, Question, Scroller, row_of, show_if, tip
from ui.wording import Figure, figures

_SELECTABLE = Qt.TextInteractionFlag.TextSelectableByMouse
_MOST_QUESTIONS = 4  # at a time; the next comes as one is settled


def is_unfinished(outcome: Outcome) -> bool:
    """Whether all that is wrong is something not yet filled in."""
    error, case = outcome.error, outcome.record
    if error is None or error.row is not None:
        return False
    return (
        error.table not in case.tables
        if error.table
        else bool(error.field) and error.field not in case.values
    )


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
            value.setTextInteractionFlags(_SELECTABLE)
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


class Answer(QWidget):
    link_chosen = pyqtSignal(object)
    doubt_settled = pyqtSignal(object)
    example_cleared = pyqtSignal()

    def __init__(self, document: Document, calculation: Calculation[Any, Any]) -> None:
        super().__init__()
        self.document, self.calculation = document, calculation
        text, names = document.text, [item.name for item in scalars(calculation.results)]
        self.example = Label(text(T("Example, for illustration only")), wrap=True, bold=True)
        self.headline = Label(wrap=True, bold=True)
        self.error, self.warnings, self.notes, self.source = (Label(wrap=True) for _ in range(4))
        self.assumed = Label(wrap=True, quiet=True)
        self.key_figures, self.other_figures = Figures(names, 1.2), Figures(names, 1)
        self.more = Fold(text(T("More results")), "more-results")
        self.method = Fold(text(T("Equation and sources")), "method")
        self.example.setStyleSheet(look.boxed(look.EXAMPLE))
        self.warnings.setStyleSheet(look.WARNING_LOOK)
        for label in (self.warnings, self.notes, self.source):
            label.setTextFormat(Qt.TextFormat.RichText)
        self._outcome: Outcome | None = None
        self._figures: list[Figure] = []
        self._links: tuple[Link, ...] = ()
        self._asked: object = None
        self._questions, self._link_buttons = QVBoxLayout(), QVBoxLayout()
        self._link_buttons.setSpacing(0)
        self._lay_out()
        for label in (self.headline, self.error, self.warnings, self.notes, self.assumed, self.source):
            label.setTextInteractionFlags(_SELECTABLE)
        for fold in (self.more, self.method):
            fold.toggled.connect(partial(self._fold_toggled, fold))

    def _lay_out(self) -> None:
        """The folds stay in view under the rest, which scrolls if it must."""
        sheet = QWidget()
        lines = QVBoxLayout(sheet)
        lines.setContentsMargins(10, 8, 10, 0)
        lines.setSpacing(5)
        for part in (
            *(self.example, self.headline, self.error, self._questions, self.warnings, self.key_figures),
            *(self._link_buttons, self.assumed, self.notes, self.other_figures, self.source),
        ):
            lines.addWidget(part) if isinstance(part, QWidget) else lines.addLayout(part)
        lines.addStretch()
        self._scroller = Scroller(sheet)
        self.setMinimumWidth(self.fontMetrics().horizontalAdvance("0") * 33)
        for widget in (self, sheet):
            widget.setBackgroundRole(QPalette.ColorRole.Base)
            widget.setAutoFillBackground(True)
        folds = row_of(self.more, self.method, None)
        folds.setContentsMargins(10, 2, 10, 4)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addWidget(self._scroller)
        layout.addLayout(folds)

    def resizeEvent(self, a0: QResizeEvent | None) -> None:
        """In a narrow panel a large headline would leave no room for the warnings."""
        font, is_narrow = self.headline.font(), self.width() < self.minimumWidth() * 1.3
        font.setPointSizeF(self.font().pointSizeF() * (1.2 if is_narrow else 1.55))
        self.headline.setFont(font)

    def _fold_toggled(self, fold: Fold, is_open: bool) -> None:
        self._show_folds()
        opened = self.other_figures if fold is self.more else self.source
        if bar := self._scroller.verticalScrollBar():
            # Once the layout has made room for it.
            QTimer.singleShot(30, lambda: bar.setValue(opened.y() * is_open))

    def show_outcome(self, case: Record, outcome: Outcome | None, is_example: bool = False) -> None:
        """`outcome` is None while it is being worked out: the last one must not stay on screen."""
        text, results = self.document.text, outcome and outcome.results
        self._outcome, unfinished = outcome, outcome is not None and is_unfinished(outcome)
        waiting = T("Calculating…") if outcome is None else T("To fill in") if unfinished else T("No result")
        show_if(self.example, is_example)
        self.headline.setText(text(results.headline if results else waiting))
        self.error.show_text(text(outcome and outcome.problem))
        if self.error.styleSheet() != (sheet := "" if unfinished else look.ERROR_LOOK):
            self.error.setStyleSheet(sheet)
        asked = warnings_of(case, self.calculation.inputs)
        self._ask(() if is_example else zip(open_doubts(case, self.calculation.inputs), asked, strict=True))
        others = [each for each in (outcome.warnings if outcome else ()) if each not in asked]
        markup = Markup(self.document.style)
        self.warnings.show_text(markup.listed((look.WARNING_SIGN, each.message) for each in others))
        self._figures = figures(results, self.document.style) if results else []
        self.key_figures.show_figures([figure for figure in self._figures if figure.brief])
        self.assumed.show_text(unbroken(text(outcome and outcome.assumed)))
        notes = enumerate(results.notes if results else (), 1)
        self.notes.show_text(
            markup.listed((f"{n}." if self.calculation.poster else "•", note) for n, note in notes)
        )
        self._show_links(results.links if results else ())
        self._show_folds()

    def _show_folds(self) -> None:
        others = [figure for figure in self._figures if not figure.brief]
        show_if(self.more, bool(others))
        self.other_figures.show_figures(others if self.more.isChecked() else ())
        html = ""
        if self.method.isChecked():
            markup, outcome = Markup(self.document.style), self._outcome
            sources = outcome.sources(self.document.catalog) if outcome else ()
            html = markup.equation(self.calculation.equation) + markup.each("p", map(citation, sources))
        self.source.show_text(html)

    def _ask(self, doubts: Iterable[tuple[Doubt, Notice]]) -> None:
        text = self.document.text
        asked = [(doubt, text(warning.message)) for doubt, warning in doubts]
        if asked == self._asked:
            return
        self._asked = asked
        while (taken := self._questions.takeAt(0)) and (old := taken.widget()):
            old.hide()
            old.deleteLater()
        for doubt, words in asked[:_MOST_QUESTIONS]:
            settle = partial(self.doubt_settled.emit, doubt)
            if doubt.kind == EXAMPLE:
                keep = LinkButton(text(T("They are right")), settle, "confirm-example")
                clear = LinkButton(text(T("Clear them")), self.example_cleared.emit, "clear-example")
                question = Question(look.EXAMPLE, keep, clear)
            else:
                accept = LinkButton(text(T("It is right as it was read")), settle, "settle")
                other = T(
                    "If it is not, type the right value, or import the sheet again and say what it holds."
                )
                accept.setToolTip(tip(text(other)))
                question = Question(look.WARNING, accept)
            self._questions.addWidget(question)
            question.show_text(f"{look.WARNING_SIGN} {words}")
        if rest := len(asked[_MOST_QUESTIONS:]):
            self._questions.addWidget(Label(text(T("More questions like these: {count}.", count=rest))))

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
