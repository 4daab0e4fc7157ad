"""Tables on screen, which copy to and paste from a spreadsheet program."""

import csv
import io
from typing import Any

from PyQt6.QtCore import QAbstractItemModel, QModelIndex, Qt, pyqtSignal
from PyQt6.QtGui import QGuiApplication
from PyQt6.QtWidgets import QAbstractItemView, QStyledItemDelegate, QStyleOptionViewItem, QTableView, QWidget

from core.messages import T
from core.numbers import decimal_mark
from core.records import Value
from core.workbook.cells import cell_value
from core.workbook.delimited import grid_from_text
from core.workbook.grid import Grid, text_of
from core.workbook.headers import meaning
from ui.window.form import choices_for
from ui.window.table_models import Model, RecordModel, on_two_lines
from ui.window.widgets import Combo, action

_WIDEST = 420
_ROWS_MEASURED = 30


class TableView(QTableView):
    def __init__(self, model: Model, name: str) -> None:
        super().__init__()
        self.source = model
        self.setModel(model)
        self.setAccessibleName(name)
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        rows, header = self.verticalHeader(), self.horizontalHeader()
        assert rows is not None and header is not None
        rows.setDefaultSectionSize(self.fontMetrics().height() + 7)
        self._numbers = rows
        header.setHighlightSections(False)
        header.setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
        header.setStretchLastSection(True)
        self._fitted: object = None
        self.add_command(T("Copy"), self.copy, "Ctrl+C")
        self.add_command(T("Copy the whole table"), self.copy_all, "Ctrl+Shift+C")

    def add_command(self, label: T, run: Any, keys: str) -> None:
        command = action(self, self.source.document.text(label), run, keys)
        command.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        self.addAction(command)

    def paintEvent(self, e: Any) -> None:
        # Widths are measured when the table is seen, so that a hidden one costs nothing.
        shape = (self.source.headers, self.source.row_count)
        if shape != self._fitted:
            self._fitted = shape
            self._fit_columns()
        super().paintEvent(e)

    def _fit_columns(self) -> None:
        metrics, rows = self.fontMetrics(), range(min(self.source.row_count, _ROWS_MEASURED))
        self._numbers.setFixedWidth(metrics.horizontalAdvance(f"{self.source.row_count} ⚠") + 16)
        for column, header in enumerate(self.source.headers):
            texts = (self.source.cell(row, column, Qt.ItemDataRole.DisplayRole) or "" for row in rows)
            self.setColumnWidth(
                column,
                min(
                    max(map(metrics.horizontalAdvance, (*on_two_lines(header).split("\n"), "000000", *texts)))
                    + 18,
                    _WIDEST,
                ),
            )

    def selected_block(self) -> tuple[list[int], list[int]]:
        model = self.selectionModel()
        ranges = [model.selection()[index] for index in range(len(model.selection()))] if model else []
        rows = {row for part in ranges for row in range(part.top(), part.bottom() + 1)}
        return sorted(rows), sorted(
            {column for part in ranges for column in range(part.left(), part.right() + 1)}
        )

    def _copied(self, row: int, column: int) -> str:
        roles = (Qt.ItemDataRole.EditRole, Qt.ItemDataRole.DisplayRole)
        return next(filter(None, (self.source.cell(row, column, role) for role in roles)), "")

    def _to_clipboard(self, rows: list[list[str]]) -> None:
        def inert(text: str) -> str:
            # After a space, a spreadsheet takes it for text and not for a formula.
            is_number = text.lstrip("-").replace(",", "").replace(".", "").replace("e-", "").isdigit()
            return f" {text}" if text.startswith(("=", "+", "-", "@")) and not is_number else text

        buffer = io.StringIO()
        csv.writer(buffer, delimiter="\t", lineterminator="\n").writerows([map(inert, row) for row in rows])
        if clipboard := QGuiApplication.clipboard():
            clipboard.setText(buffer.getvalue())

    def copy(self) -> None:
        rows, columns = self.selected_block()
        self._to_clipboard([[self._copied(row, column) for column in columns] for row in rows])

    def copy_all(self) -> None:
        headers = self.source.headers
        body = (
            [self._copied(row, column) for column in range(len(headers))]
            for row in range(self.source.row_count)
        )
        self._to_clipboard([headers, *filter(any, body)])


class _DropDowns(QStyledItemDelegate):
    def __init__(self, view: "RecordView") -> None:
        super().__init__(view)
        self.records = view.records

    def createEditor(
        self, parent: QWidget | None, option: QStyleOptionViewItem, index: QModelIndex
    ) -> QWidget | None:
        item = self.records.field_at(index.column())
        if item is None or (item.options is None and item.equipment is None):
            return super().createEditor(parent, option, index)
        combo, document = Combo(), self.records.document
        combo.setParent(parent)
        combo.offer(
            *choices_for(
                item, self.records.value_at(index.row(), index.column()), document.style, document.catalog
            )
        )
        combo.activated.connect(lambda: self.commitData.emit(combo))
        combo.activated.connect(lambda: self.closeEditor.emit(combo))
        combo.setProperty("opened_on", combo.currentIndex())
        return combo

    def setEditorData(self, editor: QWidget | None, index: QModelIndex) -> None:
        if not isinstance(editor, Combo):
            super().setEditorData(editor, index)

    def setModelData(
        self, editor: QWidget | None, model: QAbstractItemModel | None, index: QModelIndex
    ) -> None:
        if not isinstance(editor, Combo):
            super().setModelData(editor, model, index)
        elif editor.currentIndex() != editor.property("opened_on"):
            chosen: Any = editor.value
            self.records.write({(index.row(), index.column()): chosen})


class RecordView(TableView):
    pasted_table = pyqtSignal(object)  # a Grid with its own header, for Import

    def __init__(self, model: RecordModel, name: str) -> None:
        super().__init__(model, name)
        self.records = model
        self.setItemDelegate(_DropDowns(self))
        self.add_command(T("Paste"), self.paste, "Ctrl+V")
        self.add_command(T("Clear the cells"), self.clear_cells, "Del")
        self.add_command(T("Delete the rows"), self.delete_rows, "Ctrl+Del")
        self._place = (0, 0)
        model.modelAboutToBeReset.connect(self._remember_place)
        model.modelReset.connect(self._restore_place)

    def _remember_place(self) -> None:
        self._place = (self.currentIndex().row(), self.currentIndex().column())

    def _restore_place(self) -> None:
        if self.records.outcome_of is None:
            self.setCurrentIndex(self.records.index(*self._place))

    def clear_cells(self) -> None:
        selection = self.selectionModel()
        if len(self.selected_block()[1]) == self.records.columnCount():
            self.delete_rows()
        elif selection:
            self.records.write({(cell.row(), cell.column()): None for cell in selection.selectedIndexes()})

    def delete_rows(self) -> None:
        if rows := self.selected_block()[0]:
            self.records.remove(rows)

    def paste(self) -> None:
        clipboard = QGuiApplication.clipboard()
        grid = grid_from_text(clipboard.text() if clipboard else "", self.records.document.text(T("Pasted")))
        grid.pasted = True
        first_rows = list(grid.rows.values())[:5]
        if any(
            meaning(text_of(cell), self.records.all_fields)
            for row in first_rows
            for cell in row.values()
            if len(text_of(cell)) > 1
        ):
            self.pasted_table.emit(grid)
        elif grid.rows:
            self._paste_cells(grid)

    def _paste_cells(self, grid: Grid) -> None:
        """From the current cell on, in the units of the columns on screen."""
        style, current = self.records.document.style, self.currentIndex()
        top, left = (current.row(), current.column()) if current.isValid() else (len(self.records.records), 0)
        width = max(max(row) for row in grid.rows.values()) + 1
        numeric = [at for at in range(width) if (item := self.records.field_at(left + at)) and item.quantity]
        proved = decimal_mark(text_of(row.get(at)) for row in grid.rows.values() for at in numeric)
        mark = style.typed_mark if proved is None else proved
        cells: dict[tuple[int, int], Value | None] = {}
        for index in range(max(grid.rows) + 1):
            for at in range(width):
                item, text = self.records.field_at(left + at), text_of(grid.rows.get(index, {}).get(at))
                unit = style.unit(item.quantity) if item and item.quantity else None
                cells[top + index, left + at] = cell_value(item, text, unit, mark) if item else text or None
        self.records.write(cells)
