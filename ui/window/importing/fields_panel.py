"""What is read, beside the sheet: each field's cells and unit, values to type, and words to explain."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from PyQt6.QtCore import pyqtSignal
from PyQt6.QtWidgets import QVBoxLayout, QWidget

from core.calculations.shared.outcome import Outcome
from core.language.messages import T
from core.tables.maps.sheet_map import Combine, Source
from core.tables.target import is_needed
from ui.window.document import Document
from ui.window.importing.drafting.draft import Draft
from ui.window.importing.drafting.statements import typed
from ui.window.importing.legend import Legend
from ui.window.importing.names import NameQuestions
from ui.window.importing.selection_bar import FieldChooser
from ui.window.importing.uses import Numbering, Use, offered_fields


def _is_given_twice(name: str, draft: Draft) -> bool:
    for part in draft.built.map.parts:
        ways = Counter(source.combine for source in part.sources if source.field == name and source.cells)
        if ways[Combine.OTHERWISE] > 1:
            return True
    return False


class FieldsPanel(QWidget):
    edited = pyqtSignal(object)  # the new draft

    def __init__(self, document: Document, draft: Draft) -> None:
        super().__init__()
        self.document, self.draft = document, draft
        self.uses: Sequence[Use] = ()
        self.legend, self.names = Legend(document), NameQuestions(document)
        self.add_value = FieldChooser(document, T("Type a value that the sheet lacks…"))
        self._numbering = Numbering()
        self._asked_for = ""  # the field that the user last chose to type in
        self._at_fault = ""  # the field that the first case's error names
        self._in_case: set[str] = set()  # the fields that it has, from the sheet or from its page
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 4, 0)
        for widget in (self.legend, self.add_value, self.names):
            column.addWidget(widget)
        column.addStretch()
        self.legend.unit_chosen.connect(self._set_unit)
        self.legend.typed.connect(self._type)
        self.legend.removed.connect(lambda name: self.edited.emit(self.draft.without_field(name)))
        self.names.answered.connect(lambda *answer: self.edited.emit(self.draft.renaming(*answer)))
        self.add_value.chosen.connect(self._ask_for)

    def show_draft(self, draft: Draft) -> None:
        if draft.target is not self.draft.target:
            self._asked_for = self._at_fault = ""
        self.draft = draft
        self.names.show_for(draft)
        self._show()

    def show_outcome(self, outcome: Outcome) -> None:
        """What a case still lacks, such as the time of collection, can be typed here too."""
        name = outcome.error.field if outcome.error and not outcome.error.table else ""
        target = self.draft.target
        item = next((each for each in target.case_fields if each.name == name), None)
        at_fault = target.name_of(item) if item and name not in outcome.record.values else ""
        if (at_fault, set(outcome.record.values)) != (self._at_fault, self._in_case):
            self._at_fault, self._in_case = at_fault, set(outcome.record.values)
            self._show()

    def _show(self) -> None:
        draft, offered = self.draft, offered_fields(self.draft.target)
        needed = [
            each.name for each in draft.target.fields if (each.required if draft.shapes else is_needed(each))
        ]
        needed = [name for name in needed if name not in self._in_case or not draft.target.table]
        self.uses = self._numbering.uses(draft, [*needed, *filter(None, (self._at_fault, self._asked_for))])
        self.legend.show_uses(self.uses, draft.sheet, draft.lacking_units)
        others = {name: label for name, label in offered.items() if name not in self.legend.rows}
        self.add_value.offer_fields(self.add_value.label, others)

    def _ask_for(self, name: str | None) -> None:
        if name:
            self._asked_for = name
            self._show()
            self.legend.rows[name].editor.setFocus()

    def _type(self, name: str, text: str, unit: str) -> None:
        unit = unit if self.draft.target.field(name).quantity else ""
        statement = typed(name, text, unit, self.document.style.typed_mark or "")
        self._asked_for = "" if name == self._asked_for else self._asked_for
        self.edited.emit(self.draft.saying(statement) if text else self.draft.without_field(name))

    def _set_unit(self, name: str, symbol: str) -> None:
        """It settles a header that could not be understood, but not which of two columns is meant."""
        is_settled = not _is_given_twice(name, self.draft)

        def in_unit(source: Source) -> Source:
            return replace(source, unit=symbol, problem="" if is_settled else source.problem)

        self.edited.emit(self.draft.changing(name, in_unit))
