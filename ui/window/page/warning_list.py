"""An answer's dangers, problems and doubts, the gravest first, each with its remedy or its buttons."""

from collections.abc import Sequence
from functools import partial
from itertools import groupby

from PyQt6.QtCore import Qt, pyqtSignal
from PyQt6.QtWidgets import QVBoxLayout, QWidget

from core.declaring.notices import Level, Notice, Status
from core.declaring.records import EXAMPLE, Doubt
from core.language.messages import T
from core.project.findings import signed, what_to_do, with_level
from ui.markup import Markup, unbroken
from ui.window.document import Document
from ui.window.page.verdict import SELECTABLE
from ui.window.parts import look
from ui.window.parts.widgets import Label, LinkButton, Question, show_if, tip
from ui.wording import with_remedy

_MOST_QUESTIONS = 4  # at a time; the next comes as one is settled


class WarningList(QWidget):
    doubt_settled = pyqtSignal(object)

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.boxes = {level: Label(wrap=True) for level in (Level.DANGER, Level.PROBLEM, Level.DOUBT)}
        self._asked: list[tuple[Doubt, Level, str]] = []
        self._questions = QVBoxLayout()
        lines = QVBoxLayout(self)
        lines.setContentsMargins(0, 0, 0, 0)
        lines.setSpacing(5)
        for level, box in self.boxes.items():
            box.setTextFormat(Qt.TextFormat.RichText)
            box.setTextInteractionFlags(SELECTABLE)
            box.setStyleSheet(look.status_box(Status(level)))
            if level is Level.DOUBT:
                lines.addLayout(self._questions)
            lines.addWidget(box)

    def show_warnings(
        self, warnings: Sequence[Notice], questions: Sequence[tuple[Doubt, Notice]], headline: T | None
    ) -> None:
        """`questions` are the doubts that a button can settle."""
        for level, box in self.boxes.items():
            box.show_text(self._html([each for each in warnings if each.level is level], headline))
        self._ask(questions)
        show_if(self, bool(questions) or any(each.level in self.boxes for each in warnings))

    def _html(self, warnings: Sequence[Notice], headline: T | None) -> str:
        """The headline is not said again, and warnings in a row share a remedy that is the same."""
        markup, paragraphs = Markup(self.document.style), list[str]()
        for remedy, group in groupby(warnings, lambda each: each.remedy):
            alike = list(group)
            lines = [
                f"<b>{markup.text(signed(each.level))}:</b> {markup.text(each.message)}"
                for each in alike
                if remedy is None or each.message != headline
            ]
            if remedy is not None:
                # Under the headline its remedy comes first, since the details may push it out of sight.
                place = 0 if alike[0].headline == headline else len(lines)
                lines.insert(place, markup.tag("b", what_to_do(remedy)))
            gap = 6 if paragraphs else 0
            paragraphs.append(f'<p style="margin: {gap}px 0 0 0">{unbroken("<br>".join(lines))}</p>')
        return "".join(paragraphs)

    def _ask(self, questions: Sequence[tuple[Doubt, Notice]]) -> None:
        text = self.document.text
        # The example's button is its remedy.
        asked = [
            (doubt, warning.level, text(warning.message if doubt.kind == EXAMPLE else with_remedy(warning)))
            for doubt, warning in questions
        ]
        if asked == self._asked:
            return
        self._asked = asked
        while (taken := self._questions.takeAt(0)) and (old := taken.widget()):
            old.hide()
            old.deleteLater()
        for doubt, level, words in asked[:_MOST_QUESTIONS]:
            question = self._question(doubt)
            self._questions.addWidget(question)
            question.show_text(text(with_level(level, words)))
        if rest := len(asked[_MOST_QUESTIONS:]):
            self._questions.addWidget(Label(text(T("More questions like these: {count}.", count=rest))))

    def _question(self, doubt: Doubt) -> Question:
        text, settle = self.document.text, partial(self.doubt_settled.emit, doubt)
        if doubt.kind == EXAMPLE:
            confirm = LinkButton(text(T("Confirm: the values are mine")), settle, "confirm-example")
            return Question(look.EXAMPLE, confirm)
        accept = LinkButton(text(T("It is right as it was read")), settle, "settle")
        other = T("If it is not, type the right value, or import the sheet again and say what it holds.")
        accept.setToolTip(tip(text(other)))
        return Question(look.DOUBT, accept)
