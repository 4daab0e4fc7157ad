"""Tables on screen, which are moved through and copied as a spreadsheet is."""

from collections.abc import Sequence
from typing import Any

from PyQt6.QtCore import QItemSelectionModel, QModelIndex, Qt, QTimer
from PyQt6.QtGui import QKeyEvent, QPaintEvent, QResizeEvent, QShowEvent
from PyQt6.QtWidgets import QAbstractItemView, QTableView

from core.language.messages import T
from core.tables.formats.grid import Progress
from ui.window.parts.dialogs import Dialogs
from ui.window.parts.widgets import action
from ui.window.tables import clipboard
from ui.window.tables.cursor import Block, Place, Step, edge_of_data
from ui.window.tables.models import Model, on_lines

ARROW_ROOM = 16  # in a cell that is chosen from a list
_WIDEST = 420
_ROWS_MEASURED = 30
_PADDING = 14
_LATER_MS = 40
_Key, _Modifier = Qt.Key, Qt.KeyboardModifier
_Select = QItemSelectionModel.SelectionFlag
# What Space selects with each of these.
_WHOLE = {_Modifier.ShiftModifier: _Select.Rows, _Modifier.ControlModifier: _Select.Columns}
_ARROWS: dict[int, Step] = {
    _Key.Key_Up: Step(down=-1),
    _Key.Key_Down: Step(down=1),
    _Key.Key_Left: Step(across=-1),
    _Key.Key_Right: Step(across=1),
}


class TableView(QTableView):
    def __init__(self, model: Model, name: str) -> None:
        super().__init__()
        self.source = model
        self.setModel(model)
        self.setAccessibleName(name)
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        self.setAlternatingRowColors(True)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        rows, header = self.verticalHeader(), self.horizontalHeader()
        assert rows is not None and header is not None
        rows.setDefaultSectionSize(self.fontMetrics().height() + 7)
        self._numbers = rows
        header.setHighlightSections(False)
        header.setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
        self._header = header
        self._fitted: object = None
        self._later = QTimer(self)
        self._later.setSingleShot(True)
        self._later.timeout.connect(self._paint_now)
        self._jump: Place | None = None
        if model.ROW_SIGN and (numbers := rows.viewport()):
            # headerDataChanged would have the whole table laid out and painted a second time.
            model.dataChanged.connect(lambda: numbers.update())
        model.reshaped.connect(self._fit_columns, Qt.ConnectionType.QueuedConnection)  # type: ignore[call-arg]
        self.add_command(T("Copy"), self.copy, "Ctrl+C Ctrl+Ins")
        self.add_command(T("Copy the whole table"), self.copy_all, "Ctrl+Shift+C")

    def add_command(self, label: T, run: Any, keys: str) -> None:
        command = action(self, self.source.document.text(label), run, keys)
        command.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        self.addAction(command)

    def paintEvent(self, e: QPaintEvent | None) -> None:
        # From Python, so that the many calls to the model need not each wait for a busy thread to yield.
        super().paintEvent(e)

    def paint_later(self) -> None:
        """Lets the answer and its chart reach the screen first. The cells themselves are up to date."""
        if (cells := self.viewport()) and cells.updatesEnabled():
            cells.setUpdatesEnabled(False)
            self._later.start(_LATER_MS)

    def _paint_now(self) -> None:
        if cells := self.viewport():
            cells.setUpdatesEnabled(True)

    def showEvent(self, a0: QShowEvent | None) -> None:
        self._fit_columns()

    def resizeEvent(self, e: QResizeEvent | None) -> None:
        super().resizeEvent(e)
        self._fit_columns()

    def _cell_width(self, column: int, rows: range) -> int:
        texts = (self.source.cell(row, column, Qt.ItemDataRole.DisplayRole) or "" for row in rows)
        widest = max(map(self.fontMetrics().horizontalAdvance, ("00000", *texts)))
        item = self.source.field_at(column)
        return min(widest + _PADDING + (ARROW_ROOM if item and item.is_chosen else 0), _WIDEST)

    def _header_width(self, column: int, lines: int) -> int:
        parts = on_lines(self.source.headers[column], lines).split("\n")
        return max(map(self.fontMetrics().horizontalAdvance, parts)) + _PADDING

    def _fit_columns(self) -> None:
        """Only while the table is seen, so that a hidden one costs nothing."""
        source = self.source
        shape = (source.headers, source.row_count, self.width())
        if shape == self._fitted or not self.isVisible():
            return
        self._fitted = shape
        label = f"{source.row_count}{source.ROW_SIGN}"
        self._numbers.setFixedWidth(self.fontMetrics().horizontalAdvance(label) + _PADDING)
        last = source.field_at(len(source.headers) - 1)
        self._header.setStretchLastSection(last is None or last.quantity is None)
        rows, columns = range(min(source.row_count, _ROWS_MEASURED)), range(len(source.headers))
        cells = [self._cell_width(column, rows) for column in columns]
        # Headers take a third line only if the columns would not fit otherwise.
        for lines in (2, 3):
            widths = [max(cells[column], self._header_width(column, lines)) for column in columns]
            if sum(widths) <= self.width() - self._numbers.width() - _PADDING:
                break
        source.break_headers(lines)
        for column, width in enumerate(widths):
            self.setColumnWidth(column, width)

    def widen(self, columns: int) -> None:
        """Gives the first `columns` the room that the values in view need."""
        top = max(self.rowAt(0), 0)
        rows = range(top, min(top + _ROWS_MEASURED, self.source.row_count))
        for column in range(columns if self.isVisible() else 0):
            if (width := self._cell_width(column, rows)) > self.columnWidth(column):
                self.setColumnWidth(column, width)

    @property
    def place(self) -> Place:
        return Place(self.currentIndex().row(), self.currentIndex().column())

    def _jump_by(self, key: int) -> Place | None:
        """Where a key leads together with Ctrl."""
        source = self.source
        table = Block(range(source.row_count), range(len(source.headers)))
        if key in _ARROWS:
            return edge_of_data(self.place, _ARROWS[key], table, source.is_filled)
        if key == _Key.Key_End:
            filled = (
                row for row in table.rows[::-1] if any(source.is_filled(row, at) for at in table.columns)
            )
            return Place(next(filled, 0), table.columns[-1])
        return Place(0, 0) if key == _Key.Key_Home else None

    def keyPressEvent(self, e: QKeyEvent | None) -> None:
        if e is None or not self.currentIndex().isValid():
            super().keyPressEvent(e)
            return
        held = e.modifiers()
        if e.key() == _Key.Key_Space and held in _WHOLE and (selection := self.selectionModel()):
            selection.select(selection.selection(), _Select.ClearAndSelect | _WHOLE[held])
        elif held & _Modifier.ControlModifier and (jump := self._jump_by(e.key())):
            # Qt then selects as it does for a plain arrow, with Shift or without.
            self._jump = jump
            super().keyPressEvent(QKeyEvent(e.type(), e.key(), held & ~_Modifier.ControlModifier))
            self._jump = None
        else:
            super().keyPressEvent(e)

    def moveCursor(
        self, cursorAction: QAbstractItemView.CursorAction, modifiers: Qt.KeyboardModifier
    ) -> QModelIndex:
        return self.source.index(*self._jump) if self._jump else super().moveCursor(cursorAction, modifiers)

    def selected_blocks(self) -> list[Block]:
        model = self.selectionModel()
        selection = model.selection() if model else ()
        parts = (selection[index] for index in range(len(selection)))
        return [
            Block(range(part.top(), part.bottom() + 1), range(part.left(), part.right() + 1))
            for part in parts
            if part.isValid()
        ]

    def selected_block(self) -> tuple[list[int], list[int]]:
        """Every row, and every column, that has a selected cell."""
        blocks = self.selected_blocks()
        rows = {row for block in blocks for row in block.rows}
        return sorted(rows), sorted({column for block in blocks for column in block.columns})

    def _copy(self, rows: Sequence[int], columns: Sequence[int], with_header: bool = False) -> bool:
        """False if the user has cancelled it."""
        source = self.source
        texts_of, dialogs = source.copier(columns), Dialogs(self, lambda: source.document.style)

        def gathered(progress: Progress) -> dict[str, bytes]:
            texts = []
            for done, row in enumerate(rows):
                progress(done / len(rows))
                texts.append(texts_of(row))
            if with_header:
                texts = [source.headers, *filter(any, texts)]
            return clipboard.written(texts, with_header)

        with dialogs.reporting():
            clipboard.put(dialogs.run(T("Calculating…"), gathered))
            return True
        return False

    def copy(self) -> bool:
        return self._copy(*self.selected_block())

    def copy_all(self) -> None:
        self._copy(range(self.source.row_count), range(len(self.source.headers)), with_header=True)
