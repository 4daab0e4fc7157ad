"""A table of inputs that is typed into and pasted into as a spreadsheet is."""

from collections.abc import Callable
from functools import partial
from typing import Any

from PyQt6.QtCore import QItemSelectionModel, QModelIndex, QPersistentModelIndex, QRect, Qt, pyqtSignal
from PyQt6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QResizeEvent
from PyQt6.QtWidgets import QAbstractItemView, QApplication, QStyledItemDelegate

from core.declaring.fields import Field
from core.language.messages import T
from ui.window.parts.choice_list import ChoiceList
from ui.window.parts.dialogs import Dialogs
from ui.window.parts.editors import choices_for
from ui.window.tables import clipboard
from ui.window.tables.cell_editor import CellEditor, CellEditors
from ui.window.tables.cursor import Block, Place, Step, next_within
from ui.window.tables.filling import filled_down, filled_right, pasted
from ui.window.tables.record_model import Cells, RecordModel
from ui.window.tables.view import ARROW_ROOM, TableView

_Key, _Modifier, _Trigger = Qt.Key, Qt.KeyboardModifier, QAbstractItemView.EditTrigger
_Select = QItemSelectionModel.SelectionFlag
_ENTER, _TAB = (_Key.Key_Return, _Key.Key_Enter), (_Key.Key_Tab, _Key.Key_Backtab)
_MANY_CELLS = 3000


def finish_editing() -> None:
    """Takes in what is being typed in a cell, which a shortcut such as Ctrl+S would otherwise pass over."""
    for window in QApplication.topLevelWidgets():
        editor = window.focusWidget()
        if isinstance(editor, CellEditor) and editor.isVisible():
            viewport = editor.parent()
            if viewport and isinstance(view := viewport.parent(), RecordView):
                view.finish(editor)


class RecordView(TableView):
    pasted_table = pyqtSignal(object)  # a Grid with its own header, for Import

    def __init__(self, model: RecordModel, name: str) -> None:
        super().__init__(model, name)
        self.records = model
        self.choices: ChoiceList | None = None
        self._editors = CellEditors(self, model)
        self._editors.left.connect(self._leave)
        self._tabbed_from: object = None  # the column in which a run of Tabs began
        self._has_wrapped = False  # Tab has just gone on to the next row
        self.setItemDelegate(self._editors)
        self.setTabKeyNavigation(True)
        self.setEditTriggers(_Trigger.DoubleClicked | _Trigger.EditKeyPressed | _Trigger.AnyKeyPressed)
        self.add_command(T("Cut"), self.cut, "Ctrl+X Shift+Del")
        self.add_command(T("Paste"), self.paste, "Ctrl+V Shift+Ins")
        self.add_command(T("Fill down"), partial(self._fill, filled_down), "Ctrl+D")
        self.add_command(T("Fill to the right"), partial(self._fill, filled_right), "Ctrl+R")
        self.add_command(T("Clear the cells"), self.clear_cells, "Del")
        self.add_command(T("Insert rows"), self.insert_rows, "Ctrl++ Ctrl+=")
        self.add_command(T("Delete the rows"), self.delete_rows, "Ctrl+- Ctrl+Del")
        model.refilled.connect(lambda: self.widen(model.editable_columns))

    def go_to(self, place: Place, keep_selection: bool = False) -> None:
        if selection := self.selectionModel():
            how = _Select.NoUpdate if keep_selection else _Select.ClearAndSelect
            selection.setCurrentIndex(self.records.index(*place), how)

    def currentChanged(self, current: QModelIndex, previous: QModelIndex) -> None:
        self._tabbed_from, self._has_wrapped = None, False
        super().currentChanged(current, previous)

    def keyPressEvent(self, e: QKeyEvent | None) -> None:
        if e is None or not self.currentIndex().isValid():
            super().keyPressEvent(e)
        elif e.key() in (*_ENTER, *_TAB):
            is_back = e.key() == _Key.Key_Backtab or bool(e.modifiers() & _Modifier.ShiftModifier)
            way = -1 if is_back else 1
            step = Step(down=way) if e.key() in _ENTER else Step(across=way)
            e.setAccepted(not e.modifiers() & _Modifier.ControlModifier and self._advance(step))
        elif e.key() == _Key.Key_Backspace and self.edit(self.currentIndex(), _Trigger.AnyKeyPressed, None):
            if isinstance(editor := self.focusWidget(), CellEditor):
                editor.clear()
        elif e.key() == _Key.Key_Down and e.modifiers() & _Modifier.AltModifier:
            self.edit(self.currentIndex(), _Trigger.EditKeyPressed, None)
        else:
            super().keyPressEvent(e)
            if e.key() == _Key.Key_Down:
                self._make_room_to_select()

    def mouseMoveEvent(self, e: QMouseEvent | None) -> None:
        super().mouseMoveEvent(e)
        if self.state() == QAbstractItemView.State.DragSelectingState:
            self._make_room_to_select()

    def _make_room_to_select(self) -> None:
        """A selection that reaches the last row finds another under it, so that many can be filled."""
        is_in_last_row = self.place.row == self.records.row_count - 1
        if is_in_last_row and any(len(block.rows) > 1 for block in self.selected_blocks()):
            self.records.insert_gaps(self.place.row)

    def resizeEvent(self, e: QResizeEvent | None) -> None:
        """A summary or a scroll bar that appears must not hide the row that is being typed."""
        super().resizeEvent(e)
        if e is not None and self._is_in_hand() and e.size().height() < e.oldSize().height():
            self.scrollTo(self.currentIndex())

    def _is_in_hand(self) -> bool:
        """Whether keys come to it or to its editor, now or once the window is active again."""
        return self.isAncestorOf((self.window() or self).focusWidget())

    def _advance(self, step: Step) -> bool:
        """Enter or Tab. False if Tab runs off the table, and should go on to the next control."""
        here, keys = self.place, self.records.keys
        blocks = self.selected_blocks()
        if len(blocks) == 1 and blocks[0].holds(here) and len(blocks[0].rows) * len(blocks[0].columns) > 1:
            self.go_to(next_within(here, step, blocks[0]), keep_selection=True)
            return True
        start = keys.index(self._tabbed_from) if self._tabbed_from in keys else here.column
        if step.down:
            # A Tab after the last column has already gone down a row.
            row = here.row if self._has_wrapped and step.down > 0 else max(here.row + step.down, 0)
            if row == self.records.row_count:
                self.records.insert_gaps(row)
            self.go_to(Place(min(row, self.records.row_count - 1), start))
            self._tabbed_from, self._has_wrapped = None, False
            return True
        editable = Block(range(self.records.row_count), range(self.records.editable_columns))
        there = next_within(here._replace(column=min(here.column, editable.columns[-1])), step, editable)
        if (there > here) != (step.across > 0) and here.column in editable.columns:
            return False
        self.go_to(there)
        self._tabbed_from, self._has_wrapped = keys[start], there.row > here.row
        return True

    def edit(self, index: QModelIndex, trigger: Any = _Trigger.AllEditTriggers, event: Any = None) -> bool:  # type: ignore[override]
        is_open = self.state() == QAbstractItemView.State.EditingState
        is_editable = 0 <= index.column() < self.records.editable_columns
        if is_open or not is_editable or not trigger & self.editTriggers():
            return super().edit(index, trigger, event)
        self._has_wrapped = False
        if self.records.is_preview:
            # The example's rows are about to go, and the user's table starts at the top.
            self.go_to(Place(0, index.column()))
            index = self.currentIndex()
        is_typing = trigger == _Trigger.AnyKeyPressed
        if (item := self.records.field_at(index.column())) and item.is_chosen:
            self._offer(index, item, event.text() if is_typing and isinstance(event, QKeyEvent) else "")
            return True
        self._editors.is_amending = not is_typing
        is_opened = super().edit(index, trigger, event)
        if not is_typing and isinstance(editor := self.focusWidget(), CellEditor):
            editor.end(False)
        return is_opened

    def finish(self, editor: CellEditor, in_selection: bool = False) -> None:
        """The editor closes first, since what was typed may change the table or raise a question."""
        here, text, is_changed = self.place, editor.text(), editor.is_changed
        was_in_hand = self._is_in_hand()
        self.closeEditor(editor, QStyledItemDelegate.EndEditHint.NoHint)
        if was_in_hand:
            self.setFocus()
        if in_selection:
            self._set_selection(lambda column: self.records.read(column, text))
        elif is_changed:
            self.records.write({here: self.records.read(here.column, text)})

    def _leave(self, editor: CellEditor, key: QKeyEvent | None) -> None:
        if key is None:
            self.finish(editor)
            return
        is_for_all = key.key() in _ENTER and bool(key.modifiers() & _Modifier.ControlModifier)
        self.finish(editor, is_for_all)
        if not is_for_all:
            self.keyPressEvent(key)

    def _offer(self, index: QModelIndex, item: Field, typed: str) -> None:
        """A cell that is chosen from a list needs no editor, so the keyboard never leaves the table."""
        records, cell = self.records, QPersistentModelIndex(index)
        value = None if records.is_preview else records.value_at(index.row(), index.column())
        choices, current = choices_for(item, value, records.document)

        def take(chosen: object, key: QKeyEvent | None) -> None:
            if key is not None and key.modifiers() & _Modifier.ControlModifier:
                self._set_selection(lambda column: chosen, only_column=cell.column())
            elif cell.isValid() and chosen != current:
                records.write({(cell.row(), cell.column()): chosen})
            if key is not None:
                self.keyPressEvent(key)

        self.choices = self.choices or ChoiceList(self, records.document)
        area, viewport = self.visualRect(index), self.viewport() or self
        under = QRect(viewport.mapToGlobal(area.topLeft()), area.size())
        self.choices.open(under, item, choices, current, take, typed.strip() if typed.isprintable() else "")

    def _arrow(self) -> QRect:
        """The part of the current cell that drops its list down."""
        item, area = self.records.field_at(self.place.column), self.visualRect(self.currentIndex())
        area.setLeft(area.right() - ARROW_ROOM)
        return area if item and item.is_chosen else QRect()

    def paintEvent(self, e: QPaintEvent | None) -> None:
        super().paintEvent(e)
        if self.hasFocus() and (arrow := self._arrow()).isValid():
            with QPainter(self.viewport()) as painter:
                painter.fillRect(arrow, self.palette().button())
                painter.drawText(arrow, Qt.AlignmentFlag.AlignCenter, "▼")

    def mousePressEvent(self, e: QMouseEvent | None) -> None:
        if e and e.button() == Qt.MouseButton.LeftButton and self._arrow().contains(e.position().toPoint()):
            self.edit(self.currentIndex())
        else:
            super().mousePressEvent(e)

    def _filled_blocks(self) -> list[Block]:
        """A whole column means its records, and not the blank rows under them."""
        records = self.records
        filled = range(records.first_spare_row)
        return [
            block._replace(rows=filled) if len(block.rows) == records.row_count and len(filled) > 1 else block
            for block in self.selected_blocks()
        ]

    def _write(self, cells: Callable[[], Cells], count: int) -> None:
        def rows(*_: object) -> list[Any]:
            return self.records.written(cells())

        if count < _MANY_CELLS:
            self.records.set_rows(rows())
            return
        dialogs = Dialogs(self, lambda: self.records.document.style)
        with dialogs.reporting():
            self.records.set_rows(dialogs.run(T("Reading…"), rows))

    def _fill(self, cells_of: Callable[[RecordModel, Block], Cells]) -> None:
        """Nothing of an example is ever copied into the user's rows."""
        if not self.records.is_preview:
            self._write_blocks(partial(cells_of, self.records))

    def _write_blocks(self, cells_of: Callable[[Block], Cells]) -> None:
        blocks = self._filled_blocks()
        self._write(
            lambda: {place: value for block in blocks for place, value in cells_of(block).items()},
            sum(len(block.rows) * len(block.columns) for block in blocks),
        )

    def _set_selection(self, value_in: Callable[[int], object], only_column: int | None = None) -> None:
        def cells(block: Block) -> Cells:
            values = {at: value_in(at) for at in block.columns if only_column in (None, at)}
            return {(row, at): value for row in block.rows for at, value in values.items()}

        self._write_blocks(cells)

    def clear_cells(self) -> None:
        blocks = self.selected_blocks()
        if all(len(block.columns) == self.records.columnCount() for block in blocks):
            self.records.empty_rows(self.selected_block()[0])
        else:
            self._set_selection(lambda column: None)

    def cut(self) -> None:
        if self.copy():
            self.clear_cells()

    def insert_rows(self) -> None:
        if rows := self.selected_block()[0]:
            self.records.insert_gaps(rows[0], len(rows))

    def delete_rows(self) -> None:
        if rows := self.selected_block()[0]:
            column = self.place.column
            self.records.remove(rows)
            self.go_to(Place(min(rows[0], self.records.row_count - 1), max(column, 0)))

    def paste(self) -> None:
        records = self.records
        found = clipboard.contents(records.all_fields, records.document.text(T("Pasted")))
        if not isinstance(found, list):
            self.pasted_table.emit(found)
            return
        if not found:
            return
        below = Block(range(len(records.rows), len(records.rows) + 1), range(1))
        block = next(iter(self._filled_blocks()), below)
        if records.is_preview:
            block = block._replace(rows=range(1))
            self.go_to(Place(0, block.columns.start))
        beyond = block.columns.start + len(found[0]) - records.editable_columns
        count = max(len(found), len(block.rows)) * len(found[0])
        self._write(partial(pasted, records, found, block), count)
        if beyond > 0:
            message = T("Columns that did not fit the table, and were not pasted: {count}.", count=beyond)
            records.document.announced.emit(message)
