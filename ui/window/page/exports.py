"""What a page hands on: equipment to the catalogue, a blank sheet to the field, and a network to EPANET."""

import re
from pathlib import Path
from typing import Any

from core.calculations.shared.calculation import Calculation
from core.calculations.shared.outcome import Outcome
from core.catalog.catalog import entry_named
from core.declaring.doubts import warnings_of
from core.declaring.notices import Level
from core.declaring.records import Record, record_from
from core.language.messages import Refusal, T, joined
from core.project.workbook.saving import save_blank_table
from core.storage import write_text
from ui.window.document import Document
from ui.window.parts.dialogs import Dialogs


def may_take_id(document: Document, dialogs: Dialogs, kind: str, name: str) -> bool:
    question = T("The catalogue already has an entry “{name}”.", name=name)
    return entry_named(document.catalog.own, kind, name) is None or bool(
        dialogs.ask(question, {"replace": T("Replace")})
    )


def _answered(
    document: Document, dialogs: Dialogs, calculation: Calculation[Any, Any], case: Record
) -> Outcome:
    evaluator = document.for_another_thread()
    outcome = document.outcomes.get(calculation, case) or dialogs.run(
        T("Calculating…"), lambda _: evaluator.outcome(calculation, case)
    )
    if problem := outcome.unplaced_problem:
        raise Refusal(problem)
    return outcome


def keep_in_catalog(
    document: Document, dialogs: Dialogs, calculation: Calculation[Any, Any], case: Record
) -> None:
    outcome = _answered(document, dialogs, calculation, case)
    if unsettled := [each for each in warnings_of(case, calculation.inputs) if each.level > Level.NOTE]:
        # A catalogue entry could not carry the warning on.
        first = T("Settle this first, with the buttons beside the answer.")
        raise Refusal(joined((*(each.message for each in unsettled), first)))
    # Whatever is missing is said before the user is asked for a name.
    kind = outcome.as_equipment("?", document.style).KIND
    name = dialogs.ask_text(T("A name for it in your catalogue:"), case.name)
    if name and may_take_id(document, dialogs, kind, name):
        document.keep_equipment({kind: (record_from(outcome.as_equipment(name, document.style)),)})
        document.announced.emit(T("“{name}” is now in your catalogue.", name=name))
        document.test_kept.emit(kind, name)


def save_blank_sheet(
    document: Document, dialogs: Dialogs, calculation: Calculation[Any, Any], case: Record
) -> None:
    evaluator = document.for_another_thread()
    table, rows = dialogs.run(T("Calculating…"), lambda _: evaluator.blank_table(calculation, case))
    if path := dialogs.file_to_save(T("Blank field sheet…"), Path(f"{document.text(table.sheet)}.xlsx")):
        dialogs.tell(*save_blank_table(table, rows, path, document.style).remarks)
        document.announced.emit(T("Saved “{file}”.", file=path.name))


def export_for_epanet(
    document: Document, dialogs: Dialogs, calculation: Calculation[Any, Any], case: Record
) -> None:
    outcome = _answered(document, dialogs, calculation, case)
    exports = dialogs.run(T("Calculating…"), lambda _: outcome.exports)
    chosen = dialogs.choose(T("Which network?"), [each.label for each in exports]) if exports[1:] else 0
    if chosen is None:
        return
    export = exports[chosen]
    name = re.sub(r"[^\w-]+", "-", f"{case.name or calculation.name} {export.tag}").strip("-")
    if path := dialogs.file_to_save(
        T("Export for EPANET…"), Path(f"{name}.inp"), T("EPANET networks (*.inp)")
    ):
        write_text(path, dialogs.run(T("Saving…"), lambda _: export.text(document.style)))
        document.announced.emit(T("Saved “{file}”.", file=path.name))
        unsettled = (
            each.message for each in outcome.warnings if each.kind.inherited and each.level > Level.NOTE
        )
        dialogs.tell(*export.remarks, *unsettled, warning=False)


# Each raises Refusal.
COMMANDS = {"keep": keep_in_catalog, "blank-sheet": save_blank_sheet, "epanet": export_for_epanet}
