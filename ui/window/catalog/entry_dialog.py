"""Adding or changing an entry of the user's catalogue."""

from functools import partial
from typing import Any

from PyQt6.QtWidgets import QDialog, QHBoxLayout, QTabWidget, QVBoxLayout, QWidget

from core.calculations.equipment_charts import equipment_charts
from core.catalog.catalog import checked_entry
from core.catalog.equipment import Equipment
from core.declaring.fields import Field, scalars, tables
from core.declaring.records import NAME, Record, Value, with_entries
from core.language.messages import Refusal, T
from core.language.words import fold
from core.tables.target import Target
from ui.window.document import Document
from ui.window.importing.asking import ask_for_table
from ui.window.page.pane import Pane, record_view
from ui.window.parts.chart_view import ChartView
from ui.window.parts.dialogs import Dialogs, ok_and_cancel, size_within_screen
from ui.window.parts.form import Form
from ui.window.parts.widgets import ERROR_LOOK, Label, Scroller
from ui.window.tables.record_view import finish_editing


class EntryDialog(QDialog):
    def __init__(
        self, parent: QWidget, document: Document, dialogs: Dialogs, kind: type[Equipment], record: Record
    ) -> None:
        super().__init__(parent)
        self.document, self.dialogs, self.kind, self.record = document, dialogs, kind, record
        self._opened_on = record
        self.setWindowTitle(document.text(kind.PLURAL))
        # A new entry's ID is made from its maker and model.
        self._has_id = bool(record.name)
        asked = [item for item in scalars(kind) if self._has_id or item.name != NAME.name]
        self.form = Form(document, kind, asked)
        self.form.edited.connect(self._field_edited)
        self.chart = ChartView(document, dialogs)
        self.views = {table.name: record_view(document, table) for table in tables(kind)}
        tabs = QTabWidget()
        for table in tables(kind):
            view = self.views[table.name]
            view.records.rewritten.connect(partial(self._set_rows, table))
            view.pasted_table.connect(partial(self._import, table))
            pane = Pane(view, document.text(table.help))
            pane.add_button(document.text(T("Import…")), partial(self._import, table), f"import-{table.name}")
            pane.add_button(document.text(T("Paste")), view.paste, f"paste-{table.name}")
            tabs.addTab(pane, document.text(table.label))
        self.problem = Label(wrap=True)
        self.problem.setStyleSheet(ERROR_LOOK)
        self.buttons = ok_and_cancel(self, document.style, T("Save"))
        middle, right, layout = QHBoxLayout(), QVBoxLayout(), QVBoxLayout(self)
        fields = Scroller(self.form)
        fields.setMinimumWidth(self.form.minimumSizeHint().width() + 20)
        middle.addWidget(fields, 2)
        middle.addLayout(right, 3)
        right.addWidget(self.chart, 1)
        right.addWidget(tabs, 1)
        layout.addLayout(middle, 1)
        layout.addWidget(self.problem)
        layout.addWidget(self.buttons)
        tabs.setVisible(bool(self.views))
        document.units_changed.connect(self._refresh)
        size_within_screen(self, *((1000, 640) if self.views else (820, 400)))
        self._refresh()
        self.form.focus_on(asked[0].name)

    @property
    def entered(self) -> Record:
        """The entry, with its ID."""
        from core.project.workbook.sections import free_name

        if self._has_id:
            return self.record
        catalog = self.document.catalog
        taken = {fold(entry.name) for entry in catalog.entries(self.kind)}
        taken |= {fold(record.name) for record in catalog.own.get(self.kind.KIND, ())}
        title = f"{self.record.text('maker')} {self.record.text('model')}".strip()
        return self.record.with_values(name=free_name(title, taken))

    def accept(self) -> None:
        finish_editing()
        if self.buttons.buttons()[0].isEnabled():
            super().accept()

    def reject(self) -> None:
        finish_editing()
        question = T("This entry has changes that are not saved.")
        if self.record == self._opened_on or self.dialogs.ask(question, {"drop": T("Drop the changes")}):
            super().reject()

    def _field_edited(self, name: str, value: Value | None) -> None:
        self.record = with_entries(self.kind, self.record, **{name: value})
        self._refresh()

    def _set_rows(self, table: Field, rows: tuple[Record, ...]) -> None:
        self.record = self.record.with_table(table.name, rows)
        self._refresh()

    def _import(self, table: Field, grid: Any = None) -> None:
        with self.dialogs.reporting():
            if found := ask_for_table(
                self, self.document, self.dialogs, grid and [grid], [Target.rows(table)]
            ):
                self._set_rows(table, tuple(found.records))

    def _refresh(self) -> None:
        self.form.show_record(self.record)
        for name, view in self.views.items():
            view.records.show_records(self.record.tables.get(name, ()))
        entry, problem = None, None
        try:
            if not self._has_id and not self.record.text("model"):
                raise Refusal(T("Give it a name under “Model”."))
            entry = checked_entry(self.kind, self.entered)
        except Refusal as refusal:
            problem = refusal.message
        self.problem.show_text(self.document.text(problem) if self.record != Record() else "")
        self.buttons.buttons()[0].setEnabled(entry is not None)
        self.chart.show_charts(partial(equipment_charts, entry))
