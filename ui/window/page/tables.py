"""The tabs under a page: its cases, the case's input and result tables, and the errors."""

from typing import Any

from PyQt6.QtCore import QModelIndex, pyqtSignal
from PyQt6.QtWidgets import QListWidget, QWidget

from core.calculations.shared.outcome import Outcome
from core.declaring.fields import READINGS, Field, tables
from core.declaring.records import Record
from core.language.messages import T, joined
from core.tables.target import Target
from ui.window.document import Document
from ui.window.page.cases import Cases
from ui.window.page.pane import Pane, record_view
from ui.window.page.panels import is_test
from ui.window.page.survey import Survey
from ui.window.page.tab_strip import TabStrip
from ui.window.parts.widgets import Fold, literal
from ui.window.tables.case_list import CasesModel
from ui.window.tables.cursor import Place
from ui.window.tables.models import ResultModel
from ui.window.tables.record_view import RecordView
from ui.window.tables.view import TableView


class PageTables(TabStrip):
    link_chosen = pyqtSignal(object)
    error_chosen = pyqtSignal(object)

    def __init__(self, document: Document, editor: Cases) -> None:
        text, calculation = document.text, editor.calculation
        enlarge = Fold(text(T("Enlarge")), "enlarge", signs="↑↓")
        super().__init__(text(T("More")), enlarge)
        self.document, self.editor, self.calculation, self.enlarge = document, editor, calculation, enlarge
        self.setAccessibleName(text(T("Tables")))
        self.enlarge.toggled.connect(
            lambda on: self.enlarge.setText(text(T("Reduce") if on else T("Enlarge")))
        )
        fields = Target.cases(calculation.inputs).fields
        model = CasesModel(document, calculation, fields, editor.example)
        self.cases = RecordView(model, text(T("Cases")))
        self.case_list = model
        is_tall = is_test(calculation)
        self.panes = {"": Pane(self.cases, words_below=is_tall)}
        self.addTab(self.panes[""], text(T("Cases")))
        self.inputs = {table.name: record_view(document, table) for table in tables(calculation.inputs)}
        for table in tables(calculation.inputs):
            self.panes[table.name] = Pane(self.inputs[table.name], text(table.help), is_tall)
            self.addTab(self.panes[table.name], "")
        self.results: dict[str, TableView] = {}
        for table in tables(calculation.results):
            self._add_results(table)
        self.errors = QListWidget()
        self.errors.setAccessibleName(text(T("Errors")))
        self.errors.setWordWrap(True)
        self.addTab(self.errors, "")
        self.offer(self.errors, False)
        self.survey = Survey(self, document, calculation)
        self.survey.finished.connect(self._show_survey)
        for signal in (self.errors.itemClicked, self.errors.itemActivated):
            signal.connect(lambda: self.error_chosen.emit(self.survey.errors[self.errors.currentRow()]))
        self._results: Any = None
        self.currentChanged.connect(self._fill_table_in_view)
        needed = next((table.name for table in tables(calculation.inputs) if table.required), "")
        if is_tall or needed:
            self.setCurrentWidget(self.panes[READINGS if is_tall else needed])
        elif calculation.main_table:
            self.setCurrentWidget(self.results[calculation.main_table])

    def _add_results(self, table: Field) -> None:
        model = ResultModel(self.document, table)
        view = self.results[table.name] = TableView(model, self.document.text(table.label))

        def follow(index: QModelIndex, clicked: bool) -> None:
            if index.isValid() and (index.column() == 0 or not clicked) and (link := model.link_at(index)):
                self.link_chosen.emit(link)

        view.clicked.connect(lambda index: follow(index, clicked=True))
        if table.row_type and "link" in table.row_type.__annotations__:
            view.add_command(T("Open"), lambda: follow(view.currentIndex(), clicked=False), "Return Enter")
        self.addTab(view, f"→ {literal(self.document.text(table.label))}")

    def _title(self, widget: QWidget, label: T, count: int, is_example: bool = False) -> None:
        count_in_words = self.document.text(joined((count, T("ex."))) if is_example else count)
        self.set_title(widget, literal(self.document.text(label)) + (f" ({count_in_words})" if count else ""))

    def show_cases(self, typing: bool) -> None:
        cases, row, view = self.editor.all, self.editor.row, self.cases
        model = self.case_list
        model.show_records(cases, same_columns=typing and len(cases) > 500)
        model.show_outcomes()
        is_in_blank_row = view.hasFocus() and model.number_at(view.place.row) is None
        if cases and not (model.is_writing or is_in_blank_row) and view.place.row != model.row_of(row):
            view.go_to(Place(model.row_of(row), max(view.place.column, 0)))
        self._title(self.panes[""], T("Cases"), len(cases))
        hint = T("No cases yet. Type or paste rows here, import a sheet, or press “New case”.")
        self.panes[""].show_words("" if cases else self.document.text(hint))
        self.survey.restart()

    def show_case(self, case: Record, outcome: Outcome | None) -> None:
        error = outcome.error if outcome else None
        for table in tables(self.calculation.inputs):
            rows, model = case.tables.get(table.name, ()), self.inputs[table.name].records
            model.show_records(rows, is_preview=self.editor.is_preview and bool(rows))
            model.show_error(error if error and error.table == table.name else None)
            self._title(self.panes[table.name], table.label, len(rows), model.is_preview)
        self._show_results(outcome.results if outcome else None)

    def _show_results(self, results: Any) -> None:
        self._results = results
        # While there is no result the tabs stay, so that a slip of the keys does not lose the user's place.
        for name, view in self.results.items() if results else ():
            self.offer(view, bool(getattr(results, name)))
        self._fill_table_in_view()

    def _fill_table_in_view(self) -> None:
        for name, view in self.results.items():
            assert isinstance(view.source, ResultModel)
            rows = getattr(self._results, name) if self._results and view is self.currentWidget() else ()
            if rows or view.source.rows:
                view.source.show_rows(rows)

    def _show_survey(self) -> None:
        errors = self.survey.errors
        self.errors.clear()
        self.errors.addItems(self.document.text(error.message) for error in errors)
        self._title(self.errors, T("Errors"), len(errors))
        self.offer(self.errors, bool(errors))
        if self.survey.standing:
            self.panes[""].show_words(self.document.text(self.survey.standing), is_hint=False)

    def go_to(self, table: str, row: int, field_name: str) -> None:
        """Shows a cell of an input table, or of the cases if `table` is empty."""
        view = self.inputs.get(table, self.cases)
        self.setCurrentWidget(self.panes[table])
        view.records.show_columns([field_name])
        column = next((index for index, item in enumerate(view.records.fields) if item.name == field_name), 0)
        view.go_to(Place(min(view.records.row_of(row), view.records.row_count - 1), column))
        view.setFocus()

    @property
    def in_view(self) -> TableView | None:
        """None while the errors are on show."""
        shown = self.currentWidget()
        return shown if shown is None or isinstance(shown, TableView) else shown.findChild(TableView)
