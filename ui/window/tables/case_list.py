"""The table of a page's cases: their inputs, then the figures that decide, then warnings and errors."""

from collections.abc import Callable, Sequence
from typing import Any

from PyQt6.QtCore import Qt

from core.calculations.shared.calculation import Calculation
from core.calculations.shared.outcome import Outcome
from core.declaring.fields import Field, scalars
from core.declaring.notices import Level, Status
from core.declaring.records import Record
from core.language.messages import InputError, T, joined
from core.project.findings import signed, what_to_do, with_level
from ui.window.document import Document
from ui.window.editing import begun_after
from ui.window.parts import look
from ui.window.tables.models import RIGHT
from ui.window.tables.record_model import RecordModel
from ui.wording import cell_text

_Role = Qt.ItemDataRole
_FEW_FIELDS = 6


class CasesModel(RecordModel):
    def __init__(
        self,
        document: Document,
        calculation: Calculation[Any, Any],
        fields: tuple[Field, ...],
        example: Record,
    ) -> None:
        super().__init__(document, calculation.inputs, fields)
        self.calculation = calculation
        results = scalars(calculation.results)
        ends = {item.display.up_to for item in results if item.display.brief}
        self.results = [item for item in results if item.display.brief or item.name in ends]
        # Cases that are judged together are typed here row by row, mostly in the first way on offer.
        ways = [item.display.alternative for item in fields if item.display.alternative]
        first_way = ways[0] if ways and calculation.summarise else None
        self._to_start_with = {
            item.name for item in fields if item.name in example.values and not item.display.folded
        }
        self._to_start_with |= {
            item.name for item in fields if first_way and item.display.alternative == first_way
        }

    def is_usual(self, item: Field) -> bool:
        """Among many optional inputs, the empty ones would push the results out of sight."""
        if item.required or item is self.all_fields[0] or len(self.all_fields) <= _FEW_FIELDS:
            return True
        return not self.records and item.name in self._to_start_with

    def answer_headers(self) -> list[str]:
        answers = (*self.headings(self.results), self.document.text(T("Warnings and errors")))
        return [f"→ {text}" for text in answers]

    def begun_under(self, above: Record) -> Record:
        return begun_after(self.calculation, above)

    def show_outcomes(self) -> None:
        """They have changed, or some that were being worked out are ready."""
        self.reshape(self.headers, self.row_count)

    def _outcome(self, row: int) -> Outcome | None:
        is_case = self.number_at(row) is not None
        return self.document.outcomes.get(self.calculation, self.rows[row]) if is_case else None

    def error_in(self, row: int) -> InputError | None:
        """Only one that has a cell here: the others show in the row's sign and its last column."""
        outcome = self._outcome(row)
        error = outcome.error if outcome else None
        is_here = error and not error.table and any(item.name == error.field for item in self.fields)
        return error if is_here else None

    def row_sign(self, row: int) -> str:
        """The warnings may be out of sight to the right, so the row's number carries the status's sign."""
        outcome = self._outcome(row)
        return "" if outcome is None or outcome.status is Status.OK else outcome.status.sign

    def cell(self, row: int, column: int, role: int) -> Any:
        place = column - self.editable_columns
        if place < 0 or self.number_at(row) is None:
            return super().cell(row, column, role)
        item = self.results[place] if place < len(self.results) else None
        if role == _Role.TextAlignmentRole:
            return RIGHT if item and item.quantity else None
        if role not in (_Role.DisplayRole, _Role.BackgroundRole):
            return None
        outcome = self._outcome(row)
        if role == _Role.BackgroundRole:
            status = outcome.status if outcome and item is None else Status.OK
            return look.tint(look.STATUS_COLOURS.get(status, look.RESULT))
        return "…" if outcome is None else self._answer(outcome, place)

    def _answer(self, outcome: Outcome, place: int) -> str:
        """`place` counts among the columns that follow the editable ones."""
        style = self.document.style
        if place >= len(self.results):
            return style.text(_standing(outcome))
        item = self.results[place]
        return cell_text(item, getattr(outcome.results, item.name), style) if outcome.results else ""

    def copier(self, columns: Sequence[int]) -> Callable[[int], list[str]]:
        """It works each case out itself, since the window may not have come to it yet."""
        first, evaluator = self.editable_columns, self.document.for_another_thread()
        inputs = super().copier([column for column in columns if column < first])
        places = [column - first for column in columns if column >= first]

        def texts(row: int) -> list[str]:
            if not places or self.number_at(row) is None:
                return inputs(row) + [""] * len(places)
            outcome = evaluator.outcome(self.calculation, self.rows[row])
            return inputs(row) + [self._answer(outcome, place) for place in places]

        return texts


def _standing(outcome: Outcome) -> T:
    """The error, or each warning above a note with its remedy, or else that all is well."""
    if outcome.error is not None:
        return joined((signed(Status.ERROR), outcome.unplaced_problem), ": ")
    told = [
        joined(filter(None, (with_level(each.level, each.message), what_to_do(each.remedy))))
        for each in outcome.warnings
        if each.level > Level.NOTE
    ]
    return joined(told, "  ") if told else signed(Status.OK)
