"""Import: a preview in which the user settles the sheet, the header row and each column."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import islice
from typing import Any

from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QDialog, QTableWidget, QTableWidgetItem, QVBoxLayout, QWidget

from core.declaring.doubts import warnings_of
from core.declaring.fields import Field
from core.declaring.notices import gravest_first
from core.declaring.records import Record, Unreadable, Value, column_letter
from core.language.messages import T, joined
from core.project.findings import with_level
from core.storage import FileError
from core.tables.formats.grid import Grid, text_of
from core.tables.headers import quantity_of
from core.tables.importing import as_cases, likeliest, missing_columns, missing_fields
from core.tables.layout import Column, Layout, Target, best_layouts, find_layout, turned_layout
from core.tables.remembered import Remembered, place_of
from core.tables.table import read_table
from core.tables.target import NOTE, UserAnswers, header_key
from core.tables.unread.proposals import with_proposals
from ui.window.document import Document
from ui.window.parts.dialogs import ok_and_cancel, size_within_screen
from ui.window.parts.form import Form
from ui.window.parts.look import ERROR_LOOK
from ui.window.parts.widgets import Banner, Combo, Label, button, row_of
from ui.window.tables.import_names import NameQuestions
from ui.wording import own_text, with_remedy

_ROWS_SHOWN = 60
_COLUMNS_SHOWN = 100
_ROWS_TRIED = 500
_TURNED = "turned"


class ImportDialog(QDialog):
    def __init__(
        self,
        parent: QWidget,
        document: Document,
        grids: Sequence[Grid],
        targets: Sequence[Target],
    ) -> None:
        super().__init__(parent)
        self.document, self.remembered = document, Remembered.load()
        self.targets = [
            replace(
                each,
                told=UserAnswers(self.remembered.headers.get(place_of(each), {}), find=document.catalog.find),
            )
            for each in targets
        ]
        text = document.text
        self.setWindowTitle(text(T("Import")))
        self.grids = [grid for grid in grids if grid.rows]
        self.chosen: Layout = with_proposals(likeliest(self.grids, self.targets)[0])
        self._said: set[int] = set()
        self.sheet, self.header_row, self.target = Combo(18), Combo(24), Combo(16)
        self.meanings: dict[int, Combo] = {}
        self.units: dict[int, Combo] = {}
        choosers: list[QWidget] = []
        for label, combo in (
            (T("Sheet"), self.sheet),
            (T("Header row"), self.header_row),
            (T("Read as"), self.target),
        ):
            combo.setAccessibleName(text(label))
            combo.activated.connect(partial(self._start_again, combo))
            choosers += [Label(text(label)), combo] if combo is not self.target or len(targets) > 1 else []
        self.preview = QTableWidget()
        self.preview.setAccessibleName(text(T("Preview")))
        self.preview.setTabKeyNavigation(False)
        self.filled = Record()
        self._missing: tuple[Field, ...] = ()
        self.fill_form: Form | None = None
        self._fill_label = Label(text(T("The table has no column for these. Give a value for all its rows:")))
        self._fill_place = row_of(None)
        self.names = NameQuestions(document, self.remembered)
        self.confirm = button(text(T("Confirm the proposals")), self._confirm, "confirm-proposals")
        self.confirm.setAutoDefault(False)
        self.proposals = Banner(self.confirm)
        self.notes = Label(wrap=True)
        self.problems = Label(wrap=True)
        self.problems.setStyleSheet(ERROR_LOOK)
        self.buttons = ok_and_cancel(self, document.style, T("Import"))
        layout = QVBoxLayout(self)
        layout.addLayout(row_of(*choosers, None))
        layout.addWidget(self.preview, 1)
        layout.addWidget(self.proposals)
        layout.addWidget(self.names)
        layout.addWidget(self._fill_label)
        layout.addLayout(self._fill_place)
        layout.addWidget(self.notes)
        layout.addWidget(self.problems)
        layout.addWidget(self.buttons)
        document.units_changed.connect(self._check)
        size_within_screen(self, 1100, 600)
        self._show_table()

    @property
    def fillers(self) -> dict[str, Value]:
        """The values that the user gave for required fields that have no column."""
        given = ((item.name, self.filled.values.get(item.name)) for item in self._missing)
        return {
            name: value for name, value in given if value is not None and not isinstance(value, Unreadable)
        }

    def remember(self) -> None:
        """Keeps what the user has said of headers and names, for the next file."""
        said = {
            header_key(column.header): column.field.name if column.field else NOTE
            for column in self.chosen.columns
            if column.index in self._said and header_key(column.header)
        }
        if said:
            self.remembered.headers.setdefault(place_of(self.chosen.target), {}).update(said)
        if said or self.names.answered:
            self.remembered.save()

    def _start_again(self, changed: Combo, *_: object) -> None:
        grid, target = self.grids[self.sheet.currentIndex()], self.targets[self.target.currentIndex()]
        row: Any = self.header_row.value
        if changed is not self.header_row:
            found = best_layouts([grid], [target])[0]
        else:
            found = turned_layout(grid, target) if row == _TURNED else find_layout(grid, target, row)
        self.chosen, self._said = with_proposals(found), set()
        self._show_table()

    def _show_table(self) -> None:
        chosen, text = self.chosen, self.document.text
        grid, shown = chosen.grid, chosen.columns[:_COLUMNS_SHOWN]
        sheet = next(
            each for each in self.grids if each is grid or (chosen.turned and each.name == grid.name)
        )
        self.sheet.offer([(each.name, id(each)) for each in self.grids], id(sheet))
        starts = [
            (f"{row + 1}: {', '.join(map(text_of, islice(cells.values(), 4)))}"[:70], row)
            for row, cells in islice(sheet.rows.items(), 100)
        ]
        self.header_row.offer(
            [(text(T("(none)")), -1), *starts, (text(T("(headers run down a column)")), _TURNED)],
            _TURNED if chosen.turned else chosen.header_row,
        )
        across, down = (_number, column_letter) if chosen.turned else (column_letter, _number)
        self.target.offer(
            [(text(each.table.label if each.table else T("Cases")), each) for each in self.targets],
            next(each for each in self.targets if each.table is chosen.target.table),
        )
        rows = list(islice((row for row in grid.rows if row >= chosen.first_row), _ROWS_SHOWN))
        self.preview.setColumnCount(0)
        self.preview.setColumnCount(len(shown))
        self.preview.setRowCount(2 + len(rows))
        self.preview.setHorizontalHeaderLabels(
            f"{across(column.index)}: {column.header[:30]}" for column in shown
        )
        self.preview.setVerticalHeaderLabels([text(T("Meaning")), text(T("Unit")), *map(down, rows)])
        self.meanings, self.units = {}, {}
        for place, column in enumerate(shown):
            self.preview.setColumnWidth(place, 240 if column in self._proposed() else 170)
            choosers = (
                (self.meanings, T("Meaning"), self._meaning_chosen),
                (self.units, T("Unit"), self._unit_chosen),
            )
            for line, (combos, label, chosen_) in enumerate(choosers):
                combo = combos[column.index] = Combo()
                combo.setAccessibleName(f"{text(label)}: {across(column.index)}")
                combo.activated.connect(partial(chosen_, column.index))
                self.preview.setCellWidget(line, place, combo)
            self._show_column(column)
            for line, row in enumerate(rows, 2):
                cell = QTableWidgetItem(own_text(grid.rows[row].get(column.index), self.document.style)[:200])
                cell.setFlags(Qt.ItemFlag.ItemIsEnabled)
                self.preview.setItem(line, place, cell)
        self._check()

    def _show_column(self, column: Column) -> None:
        text = self.document.text
        proposal = column.field if column in self._proposed() else None
        meanings: list[tuple[str, object]] = [
            (text(T("Proposal: {field}?", field=item.label) if item is proposal else item.label), item)
            for item in self.chosen.target.fields
        ]
        self.meanings[column.index].offer(
            [(text(T("(keep, but do not use)")), None), *meanings], column.field
        )
        quantity = column.field and quantity_of(column.field)
        units: list[tuple[str, object]] = [
            (unit.symbol, unit) for unit in (quantity.units if quantity else ()) if unit.symbol
        ]
        self.units[column.index].offer(
            [(text(T("(choose)")) if self.chosen.lacks_unit(column) else "", None), *units], column.unit
        )
        self.units[column.index].setEnabled(bool(units))

    def _column(self, index: int) -> Column:
        return next(column for column in self.chosen.columns if column.index == index)

    def _meaning_chosen(self, index: int, *_: object) -> None:
        before = self._column(index)
        item: Any = self.meanings[index].value
        column = before.meaning(item)
        if item is not None and item is before.field:
            column = replace(
                before, problem=column.problem, unclear=False, settled=True, proposed=False, assumed=False
            )
            column = replace(column, problem=None) if column.unit else column
        self._said.add(index)
        self._change(column)

    def _unit_chosen(self, index: int, *_: object) -> None:
        unit: Any = self.units[index].value
        self._change(self._column(index).in_unit(unit))

    def _confirm(self) -> None:
        for column in self._proposed():
            self._meaning_chosen(column.index)

    def _proposed(self) -> list[Column]:
        shown = self.chosen.columns[:_COLUMNS_SHOWN]
        return [
            column
            for column in shown
            if column.proposed or column.assumed or (column.unclear and column.problem)
        ]

    def _change(self, column: Column) -> None:
        self.chosen = self.chosen.with_column(column)
        self._show_column(column)
        self._check()

    def _fill(self, name: str, value: Value | None) -> None:
        self.filled = self.filled.with_values(**{name: value})
        self._check()

    def _show_fill_form(self) -> None:
        if self.fill_form is None or self.fill_form.fields != self._missing:
            if self.fill_form is not None:
                self.fill_form.hide()
                self.fill_form.deleteLater()
            self.fill_form = Form(self.document, object, self._missing)
            self.fill_form.setMinimumWidth(400)
            self.fill_form.edited.connect(self._fill)
            self._fill_place.insertWidget(0, self.fill_form)
        self.fill_form.show_record(self.filled)
        for widget in (self._fill_label, self.fill_form):
            widget.setVisible(bool(self._missing))

    def _check(self) -> None:
        chosen, text = self.chosen, self.document.text
        self._missing = tuple(missing_fields(chosen)) if chosen.known else ()
        self._show_fill_form()
        self.names.show_for(chosen)
        asked = [
            T("Proposal: “{header}” is “{field}”.", header=column.header, field=column.field.label)
            for column in self._proposed()
            if column.field
        ]
        self.proposals.show_text(text(joined(asked)) if asked else "")
        problems = chosen.problems(T("Choose its unit above."), T("Choose another meaning for one, above."))
        problems += missing_columns(chosen, list(self.fillers))
        self.problems.show_text(text(joined(problems[:4], "\n")))
        self.notes.show_text("" if problems or asked else text(joined(_findings(chosen)[:4], "\n")))
        self.buttons.buttons()[0].setEnabled(not problems and not asked)


def _number(index: int) -> str:
    return str(index + 1)


def _findings(layout: Layout) -> list[T]:
    """What the cases will be warned of, and what was inferred, while the user can still change it."""
    inputs = layout.target.inputs
    if inputs is None or len(layout.grid.rows) > _ROWS_TRIED:
        return []
    try:
        table = read_table(layout)
    except FileError as error:
        return [error.message]
    cases = as_cases(layout, table.records, Record())
    warnings = gravest_first(notice for case in cases for notice in warnings_of(case, inputs))
    found = [*(with_level(each.level, with_remedy(each)) for each in warnings), *table.said]
    if layout.target.table and len(cases) > 1:
        found.insert(0, T("The table holds {count} cases, which are kept apart.", count=len(cases)))
    return found
