"""A calculation's page: inputs, answer, chart and cases, all made from its declaration."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from PyQt6.QtCore import QModelIndex, pyqtSignal
from PyQt6.QtGui import QHideEvent, QShowEvent
from PyQt6.QtWidgets import QVBoxLayout, QWidget

from core.calculations.shared.calculation import Calculation
from core.calculations.shared.outcome import Outcome
from core.declaring.fields import Field, declared, tables
from core.declaring.records import NAME, Record, Value
from core.language.messages import InputError, T, joined
from core.tables.formats.grid import Grid
from core.tables.target import Target
from ui.window.document import Document
from ui.window.editing import is_from_example, is_shared
from ui.window.page.answer import Answer, is_unfinished
from ui.window.page.case_bar import CaseBar
from ui.window.page.cases import Cases
from ui.window.page.changes import first_change
from ui.window.page.panels import arranged
from ui.window.page.survey import CaseError
from ui.window.page.tables import PageTables
from ui.window.parts.dialogs import Dialogs
from ui.window.parts.form import Form
from ui.window.parts.widgets import LinkButton, WholeScroller, button, row_of
from ui.window.references import broken_by

# Seconds to wait for a slow case before saying that it is being worked out.
_PATIENCE = 0.05
_MOST_TOLD = 6


class Page(QWidget):
    link_chosen = pyqtSignal(object)
    handout_wanted = pyqtSignal()  # the poster or the installer's sheet of the case on show

    def __init__(self, document: Document, dialogs: Dialogs, calculation: Calculation[Any, Any]) -> None:
        # With it comes matplotlib, which the Project tab does not wait for.
        from ui.window.page.pictures import Pictures

        super().__init__()
        self.document, self.dialogs, self.calculation = document, dialogs, calculation
        self.editor = Cases(document, calculation)
        self.shown: Outcome | None = None  # None while it is being worked out
        self._typing = self._refreshing = False
        self._last_edited = ""
        inputs = calculation.inputs
        self.case_bar = CaseBar(document, self.add_case, self.editor.start_from_example, self.step)
        self.form = Form(document, inputs, Target.cases(inputs).fields, tables(inputs), self.editor.switch)
        self.to_all = LinkButton("", lambda: self.editor.enter_in_all(self._last_edited), "to-all")
        self.answer = Answer(document, calculation)
        self.chart = Pictures(document, dialogs, calculation)
        self.tables = PageTables(document, self.editor)
        self.commands = QWidget()  # the window shows these beside the names of the pages
        self._lay_out()
        self._add_table_commands()
        self._add_page_commands()
        self._connect()

    def _lay_out(self) -> None:
        left = QWidget()
        column = QVBoxLayout(left)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(3)
        # The keyboard comes to what is added first. On the buttons, a typed space would copy the example.
        column.addWidget(WholeScroller(self.form))
        column.insertWidget(0, self.case_bar)
        column.insertWidget(1, self.to_all)
        whole, beside_tables = arranged(
            self.calculation,
            self.document.settings,
            left,
            self.answer,
            self.chart,
            self.tables,
        )
        self.tables.enlarge.toggled.connect(beside_tables.setHidden)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(8, 4, 8, 0)
        layout.addWidget(whole)

    def _connect(self) -> None:
        editor, document = self.editor, self.document
        self.form.edited.connect(self._field_edited)
        self.form.table_wanted.connect(lambda name: self.tables.go_to(name, 0, ""))
        self.answer.warnings.doubt_settled.connect(editor.settle)
        self.answer.link_chosen.connect(self.link_chosen)
        self.tables.link_chosen.connect(self.link_chosen)
        self.tables.error_chosen.connect(self._go_to)
        self.tables.cases.records.rewritten.connect(self._cases_rewritten)
        if selection := self.tables.cases.selectionModel():
            selection.currentRowChanged.connect(self._row_chosen)
        for signal in (document.changed, document.equipment_changed, document.units_changed):
            signal.connect(self.refresh)
        document.outcomes.ready.connect(self._outcome_ready)

    def _add_table_commands(self) -> None:
        text, panes = self.document.text, self.tables.panes
        panes[""].add_button(text(T("Import…")), self.import_table, "import")
        panes[""].add_button(text(T("Duplicate")), self.duplicate_cases, "duplicate")
        panes[""].add_button(text(T("Delete")), self.delete_cases, "delete")
        self.tables.cases.pasted_table.connect(lambda grid: self.import_table(grids=[grid]))
        for table in tables(self.calculation.inputs):
            view, pane = self.tables.inputs[table.name], panes[table.name]
            pane.add_button(text(T("Import…")), partial(self.import_table, table), f"import-{table.name}")
            pane.add_button(text(T("Paste")), view.paste, f"paste-{table.name}")
            pane.add_button(text(T("Delete the rows")), view.delete_rows, f"delete-{table.name}")
            view.records.rewritten.connect(partial(self.editor.set_rows, table))
            view.pasted_table.connect(lambda grid, table=table: self.import_table(table, [grid]))

    def _add_page_commands(self) -> None:
        calculation, row = self.calculation, row_of()
        for offered, label, name in (
            (calculation.blank_sheet, T("Blank field sheet…"), "blank-sheet"),
            (calculation.as_equipment, T("Keep in the catalogue…"), "keep"),
            (calculation.epanet, T("Export for EPANET…"), "epanet"),
        ):
            if offered:
                row.addWidget(button(self.document.text(label), partial(self._hand_on, name), name))
        if calculation.poster or calculation.checklist:
            label = T("Print the poster…") if calculation.poster else T("Print the installer's sheet…")
            row.addWidget(button(self.document.text(label), self.handout_wanted.emit, "handout"))
        self.commands.setLayout(row)

    @property
    def cases(self) -> tuple[Record, ...]:
        return self.editor.all

    @property
    def case(self) -> Record:
        return self.editor.current

    @property
    def outcome(self) -> Outcome:
        """For scripts and tests. It waits however long that takes, which the window itself never does."""
        outcome = self.document.outcomes.get(self.calculation, self.case, patience=None)
        assert outcome is not None
        return outcome

    def showEvent(self, a0: QShowEvent | None) -> None:
        self.refresh()

    def hideEvent(self, a0: QHideEvent | None) -> None:
        self.tables.survey.stop()

    def show_case(self, row: int) -> None:
        self.editor.row = row
        self.refresh()

    def step(self, by: int) -> None:
        self.show_case(self.editor.row + by)

    def refresh(self) -> None:
        if not self.isVisible() or self._refreshing:
            return
        self._refreshing = True
        try:
            self.editor.row = max(min(self.editor.row, len(self.cases) - 1), 0)
            self._show_current()
        finally:
            self.tables.show_cases(self._typing)
            self._refreshing = False

    def _show_current(self) -> None:
        self.shown = None
        try:
            self.shown = self.document.outcomes.get(self.calculation, self.case, _PATIENCE)
        finally:
            # Even an unexpected exception must not leave the last answer on screen.
            self._show(self.shown)

    def _outcome_ready(self) -> None:
        if self.isVisible():
            if self.shown is None and self.document.outcomes.get(self.calculation, self.case):
                self._show_current()
            self.chart.show_if_ready()
            self.tables.case_list.show_outcomes()

    def _show(self, outcome: Outcome | None) -> None:
        case, results, error = self.case, outcome and outcome.results, outcome and outcome.error
        self.to_all.hide()
        self.case_bar.show_place(self.editor.row, len(self.cases), is_from_example(case))
        at_fault = error.field if outcome and error and not error.table else ""
        is_wrong = outcome is not None and not is_unfinished(outcome)
        supplied = results.supplied if results else None
        self.form.show_record(case, supplied, at_fault, is_wrong, self.editor.is_preview)
        self.answer.show_outcome(case, self._as_asked(outcome), is_example=not self.cases)
        self.tables.show_case(case, outcome)
        self.chart.show_case(case, outcome, self._typing)

    def _as_asked(self, outcome: Outcome | None) -> Outcome | None:
        """What is still to fill in goes by the name of a field that is in view."""
        if outcome is None or outcome.error is None or outcome.error.table or not is_unfinished(outcome):
            return outcome
        error = outcome.error
        return replace(outcome, error=InputError(error.message, self.form.asked_for(error.field)))

    def _field_edited(self, name: str, value: Value | None) -> None:
        if table := self.tables.in_view:
            table.paint_later()
        self._typing = True
        try:
            self.editor.enter(name, value)
        finally:
            self._typing = False
        self._last_edited, item = name, declared(self.calculation.inputs).get(name)
        if len(self.cases) > 1 and item and is_shared(self.calculation, item):
            words = T("Use this “{field}” in all {count} cases", field=item.label, count=len(self.cases))
            self.to_all.setText(self.document.text(words))
            self.to_all.show()

    def _cases_rewritten(self, cases: tuple[Record, ...]) -> None:
        project = self.document.project
        if users := broken_by(project, project.with_edited_cases(self.calculation.name, cases)):
            advice = T("Without it, they will need another case in its place.")
            question = joined((*users[:_MOST_TOLD], advice), "\n")
            if not self.dialogs.ask(question, {"delete": T("Delete")}):
                return
        self.editor.set_all(cases)
        self._row_chosen(self.tables.cases.currentIndex())

    def _row_chosen(self, index: QModelIndex) -> None:
        number = self.tables.case_list.number_at(index.row())
        if number is not None and number != self.editor.row and not self._refreshing:
            self.editor.row = number
            self._show_current()

    def show_change(self, before: Sequence[Record]) -> None:
        """After an undo or a redo: the case that it changed and, while a table has the keyboard, the cell."""
        change = first_change(before, self.cases)
        self.show_case(change.case)
        if self.cases and self.tables.isAncestorOf(self.focusWidget()):
            if change.table:
                self.tables.go_to(change.table, change.row, change.field)
            elif self.tables.cases.hasFocus():
                self.tables.go_to("", self.editor.row, change.field)

    def switch_panel(self) -> None:
        """Takes the keyboard from the tables to the form, or back."""
        if self.tables.isAncestorOf(self.focusWidget()):
            self.form.focus_on(NAME.name)
        else:
            (self.tables.in_view or self.tables.errors).setFocus()

    def add_case(self) -> None:
        self.editor.add()
        self.form.focus_on(NAME.name)

    def _chosen_cases(self) -> list[int]:
        numbers = map(self.tables.case_list.number_at, self.tables.cases.selected_block()[0])
        return [number for number in numbers if number is not None] or [self.editor.row]

    def duplicate_cases(self) -> None:
        self.editor.duplicate(self._chosen_cases())
        if not self.tables.cases.hasFocus():
            self.form.focus_on(NAME.name)

    def delete_cases(self) -> None:
        model = self.tables.case_list
        if self.cases:
            model.remove(map(model.row_of, self._chosen_cases()))
            self.refresh()

    def _go_to(self, found: CaseError) -> None:
        self.show_case(found.case)
        error = found.error
        if error.table:
            self.tables.go_to(error.table, error.row or 0, error.field)
        else:
            self.form.focus_on(self.form.asked_for(error.field))

    def import_table(self, table: Field | None = None, grids: Sequence[Grid] | None = None) -> None:
        from core.tables.importing import table_target, targets_of
        from ui.window.importing.asking import ask_for_table
        from ui.window.importing.reading import Destination

        inputs = self.calculation.inputs
        targets = [table_target(inputs, table)] if table else targets_of(inputs)
        destination = Destination(self.calculation, self.editor.imported, self.editor.effect_of_import)
        with self.dialogs.reporting():
            if found := ask_for_table(self, self.document, self.dialogs, grids, targets, destination):
                self.editor.take_in(found.draft.target, found.cases)
                read_as = found.draft.target.table
                self.tables.go_to(read_as.name if read_as else "", 0 if read_as else self.editor.row, "")

    def _hand_on(self, command: str) -> None:
        from ui.window.page.exports import COMMANDS

        with self.dialogs.reporting():
            COMMANDS[command](self.document, self.dialogs, self.calculation, self.case)
