"""The table of a page's cases: their inputs, then the figures that decide, then warnings and errors."""

from collections.abc import Iterable
from typing import Any

from PyQt6.QtCore import Qt

from core.calculations.shared.calculation import Calculation
from core.calculations.shared.outcome import Outcome
from core.declaring.fields import Field, scalars
from core.declaring.notices import Level, Status
from core.declaring.records import Record
from core.language.messages import T, joined
from core.project.findings import signed, what_to_do, with_level
from ui.window.document import Document
from ui.window.examples import marked
from ui.window.parts import look
from ui.window.tables.models import RIGHT, RecordModel, own_headers
from ui.wording import cell_text

_Role = Qt.ItemDataRole
_FEW_FIELDS = 6


class CasesModel(RecordModel):
    ROW_SIGN = f" {Status.PROBLEM.sign}"

    def __init__(
        self,
        document: Document,
        calculation: Calculation[Any, Any],
        fields: tuple[Field, ...],
        usual: Iterable[str],
    ) -> None:
        """`usual` names the columns to offer while there are no cases."""
        super().__init__(document, calculation.inputs, fields)
        self.calculation, self._usual = calculation, set(usual)
        results = scalars(calculation.results)
        ends = {item.display.up_to for item in results if item.display.brief}
        self.results = [item for item in results if item.display.brief or item.name in ends]
        self._used: set[str] = set()

    def show_cases(self, records: tuple[Record, ...], same_columns: bool) -> None:
        if not same_columns:
            self.own = own_headers(records)
            # Among many optional inputs, the empty ones would push the results out of sight. A column
            # that was in use stays, or clearing a cell would move the others under the cursor.
            self._used = self._used.union(*(record.values for record in records)) if records else set()
            is_typed_in = len(records) == 1 and not self.records and len(records[0].values) < len(self._usual)
            self._used |= self._usual if is_typed_in else set()
            wanted = self._used or self._usual
            self.fields = tuple(
                item
                for at, item in enumerate(self.all_fields)
                if item.name in wanted or item.required or at == 0 or len(self.all_fields) <= _FEW_FIELDS
            )
        self.records = records
        answers = (*self.headings(self.results), self.document.text(T("Warnings and errors")))
        self.reshape(
            [*self.headings(self.fields), *self.own, *(f"→ {text}" for text in answers)], len(records) + 1
        )

    def show_outcomes(self) -> None:
        """Some that were being worked out are ready."""
        self.reshape(self.headers, self.row_count)

    def is_made_up(self, row: int, item: Field) -> bool:
        return item.name in marked(self.records[row])

    def _outcome(self, row: int) -> Outcome | None:
        is_case = row < len(self.records)
        return self.document.outcomes.get(self.calculation, self.records[row]) if is_case else None

    def row_label(self, row: int) -> str:
        """The warnings may be out of sight to the right, so the row's number carries the status's sign."""
        outcome = self._outcome(row)
        if outcome is None or outcome.status is Status.OK:
            return str(row + 1)
        return f"{row + 1} {outcome.status.sign}"

    def cell(self, row: int, column: int, role: int) -> Any:
        place = column - self.editable_columns
        if place < 0 or row >= len(self.records):
            return super().cell(row, column, role)
        item = self.results[place] if place < len(self.results) else None
        if role == _Role.TextAlignmentRole:
            return RIGHT if item and item.quantity else None
        if role not in (_Role.DisplayRole, _Role.BackgroundRole):
            return None
        outcome, style = self._outcome(row), self.document.style
        if role == _Role.BackgroundRole:
            status = outcome.status if outcome and item is None else Status.OK
            return look.tint(look.STATUS_COLOURS.get(status, look.RESULT))
        if outcome is None:
            return "…"
        if item is not None:
            return outcome.results and cell_text(item, getattr(outcome.results, item.name), style)
        return style.text(_standing(outcome))


def _standing(outcome: Outcome) -> T:
    """The error, or each warning above a note with its remedy, or else that all is well."""
    if outcome.error is not None:
        return joined((signed(Status.ERROR), outcome.problem), ": ")
    told = [
        joined(filter(None, (with_level(each.level, each.message), what_to_do(each.remedy))))
        for each in outcome.warnings
        if each.level > Level.NOTE
    ]
    return joined(told, "  ") if told else signed(Status.OK)
