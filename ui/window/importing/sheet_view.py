"""A sheet as a spreadsheet program shows it, with the map coloured and labelled over it."""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any, NamedTuple

from PyQt6.QtCore import QItemSelection, QItemSelectionModel, QModelIndex, QRect, Qt, pyqtSignal
from PyQt6.QtGui import QColor, QFont, QFontMetrics, QKeyEvent, QPainter, QPaintEvent, QPalette, QPen
from PyQt6.QtWidgets import QHeaderView, QStyledItemDelegate, QStyleOptionViewItem

from core.declaring.records import Percent, column_letter
from core.tables.cells import figure
from core.tables.formats.grid import Grid
from core.tables.maps.areas import Area
from ui.window.document import Document
from ui.window.importing.drafting.pairing import united
from ui.window.importing.drafting.said import Lines
from ui.window.parts import look
from ui.window.tables.models import Model
from ui.window.tables.view import TableView
from ui.wording import own_text

_Role, _Align = Qt.ItemDataRole, Qt.AlignmentFlag
_LEAST_ROWS, _LEAST_COLUMNS = 24, 12
_ROWS_MEASURED, _COLUMNS_MEASURED = 60, 100
_NARROWEST, _WIDEST, _WIDEST_FOR_TAG = 64, 230, 190
_LONGEST_TEXT = 300
_PADDING = 4
# See-through, as in a spreadsheet program, so that the map's colours stay in view.
_SELECTION_LOOK = """
QTableView { selection-background-color: rgba(40, 120, 168, 45); selection-color: palette(text); }
"""


class Mark(NamedTuple):
    """A range, with the number and the words that tell it from the others without its colour."""

    area: Area
    colour: QColor
    sign: str
    label: str = ""  # empty for numbers that are not read


class SheetModel(Model):
    def __init__(self, document: Document, grid: Grid) -> None:
        super().__init__(document)
        self.grid, self.skipped = grid, Lines()
        width = max(map(max, grid.rows.values())) + 1
        self.headers = [column_letter(at) for at in range(max(width + 1, _LEAST_COLUMNS))]
        self.row_count = max(max(grid.rows) + 2, _LEAST_ROWS)

    def text(self, row: int, column: int) -> str:
        cell, style = self.grid.rows.get(row, {}).get(column), self.document.style
        if isinstance(cell, Percent):
            return f"{style.plain(100 * cell, 10)}%"
        text = style.plain(cell, 10) if isinstance(cell, float) else own_text(cell, style)
        return " ".join(text[:_LONGEST_TEXT].split())

    def is_filled(self, row: int, column: int) -> bool:
        return column in self.grid.rows.get(row, {})

    def is_number(self, row: int, column: int) -> bool:
        return figure(self.grid.rows.get(row, {}).get(column)) is not None

    def cell(self, row: int, column: int, role: int) -> Any:
        if role == _Role.DisplayRole:
            return self.text(row, column)
        if role == _Role.TextAlignmentRole:
            return _Align.AlignBottom | (
                _Align.AlignRight if self.is_number(row, column) else _Align.AlignLeft
            )
        return None

    def row_label(self, row: int) -> str:
        return f"× {row + 1}" if row in self.skipped.rows else str(row + 1)


class _Cells(QStyledItemDelegate):
    def __init__(self, view: "SheetView") -> None:
        super().__init__(view)
        self.view = view

    def initStyleOption(self, option: QStyleOptionViewItem | None, index: QModelIndex) -> None:
        super().initStyleOption(option, index)
        assert option is not None
        skipped = self.view.sheet.skipped
        if self.view.runs_on(index.row(), index.column()):
            option.text = ""
        elif skipped.hold(index.row(), index.column()):
            font = QFont(option.font)
            font.setStrikeOut(True)
            option.font = font


class SheetView(TableView):
    selected = pyqtSignal()
    meaning_wanted = pyqtSignal(str)  # with the letter that was typed, if one was

    def __init__(self, document: Document, grid: Grid) -> None:
        self.sheet = SheetModel(document, grid)
        super().__init__(self.sheet, grid.name)
        self.marks: Sequence[Mark] = ()
        self._tag_font = QFont(self.font())
        self._tag_font.setPointSizeF(self.font().pointSizeF() * 0.9)
        self._tag_font.setBold(True)
        self._tag_height = QFontMetrics(self._tag_font).height()
        self._taller: set[int] = set()
        self.setAlternatingRowColors(False)
        self.setItemDelegate(_Cells(self))
        self.setStyleSheet(_SELECTION_LOOK)
        self._header.setDefaultAlignment(_Align.AlignCenter)
        self._header.setHighlightSections(True)
        self._header.setDefaultSectionSize(_NARROWEST)
        self._numbers.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self._numbers.setDefaultAlignment(_Align.AlignRight | _Align.AlignBottom)
        self._numbers.setFixedWidth(self.fontMetrics().horizontalAdvance(f"× {self.sheet.row_count}") + 14)
        self._merged = {each[:2]: Area(*each) for each in grid.merged if Area(*each).size > 1}
        for area in self._merged.values():
            self.setSpan(area.top, area.left, len(area.rows), len(area.columns))
        self._size_columns()

    def _fit_columns(self) -> None:
        """They keep the widths that they were given, as a spreadsheet's do."""

    def _size_columns(self) -> None:
        """For their texts, apart from those that can run on over empty cells."""
        widths: dict[int, int] = {}
        for row, cells in islice(self.sheet.grid.rows.items(), _ROWS_MEASURED):
            for column in islice(cells, _COLUMNS_MEASURED):
                is_title = column + 1 not in cells and not self.sheet.is_filled(row + 1, column)
                if self.columnSpan(row, column) == 1 and (
                    len(cells) > 1 or self.sheet.is_number(row, column)
                ):
                    width = 0 if is_title else self._text_width(row, column)
                    widths[column] = max(widths.get(column, _NARROWEST), min(width, _WIDEST))
        for column, width in widths.items():
            self.setColumnWidth(column, width)

    def _text_width(self, row: int, column: int) -> int:
        return self.fontMetrics().horizontalAdvance(self.sheet.text(row, column)) + 3 * _PADDING

    def runs_on(self, row: int, column: int) -> bool:
        """Whether the cell's text is too long for it, and has an empty cell to go on in."""
        sheet = self.sheet
        if not sheet.is_filled(row, column) or sheet.is_filled(row, column + 1):
            return False
        is_merged = self.columnSpan(row, column) > 1 or self.rowSpan(row, column) > 1
        return not is_merged and self._text_width(row, column) > self.columnWidth(column)

    def show_map(self, marks: Sequence[Mark], skipped: Lines) -> None:
        """A range's first row grows by the height of its tag, which so hides no cell."""
        self.marks, self.sheet.skipped = marks, skipped
        tagged = [mark for mark in marks if mark.label]
        taller, usual = {mark.area.top for mark in tagged}, self._numbers.defaultSectionSize()
        for row in taller ^ self._taller:
            self.setRowHeight(row, usual + self._tag_height - 2 if row in taller else usual)
        self._taller = taller
        for mark in tagged[:_COLUMNS_MEASURED]:
            wanted = min(self._tag_width(self._tag_text(mark)), _WIDEST_FOR_TAG)
            if len(mark.area.columns) == 1 and self.columnWidth(mark.area.left) < wanted:
                self.setColumnWidth(mark.area.left, wanted)
        for widget in (self.viewport(), self._numbers.viewport()):
            assert widget is not None
            widget.update()

    @property
    def areas(self) -> list[Area]:
        """Those selected."""
        name = self.sheet.grid.name
        selection = self.selectionModel()
        assert selection is not None
        chosen = selection.selection()
        ranges = (chosen[at] for at in range(len(chosen)))
        return united(Area(each.top(), each.left(), each.bottom(), each.right(), name) for each in ranges)

    def is_whole_column(self, area: Area) -> bool:
        return len(area.rows) == self.sheet.row_count

    def is_whole_row(self, area: Area) -> bool:
        return len(area.columns) == len(self.sheet.headers)

    def select(self, areas: Sequence[Area]) -> None:
        index, chosen, selection = self.sheet.index, QItemSelection(), self.selectionModel()
        assert selection is not None
        for area in areas:
            chosen.select(index(area.top, area.left), index(area.bottom, area.right))
        selection.setCurrentIndex(
            index(areas[0].top, areas[0].left), QItemSelectionModel.SelectionFlag.NoUpdate
        )
        selection.select(chosen, QItemSelectionModel.SelectionFlag.ClearAndSelect)

    def setSelection(self, rect: QRect, command: QItemSelectionModel.SelectionFlag) -> None:
        """Qt would widen a column to any merged heading that it crosses, which leaves no way to select it."""
        top, bottom = sorted(map(self.rowAt, (rect.top(), rect.bottom())))
        left, right = sorted(map(self.columnAt, (rect.left(), rect.right())))
        is_one_cell = self.indexAt(rect.topLeft()) == self.indexAt(rect.bottomRight())
        selection = self.selectionModel()
        if is_one_cell or min(top, left) < 0 or selection is None:
            super().setSelection(rect, command)
        else:
            selection.select(
                QItemSelection(self.sheet.index(top, left), self.sheet.index(bottom, right)), command
            )

    def selectionChanged(self, selected: QItemSelection, deselected: QItemSelection) -> None:
        super().selectionChanged(selected, deselected)
        self.selected.emit()

    def keyPressEvent(self, e: QKeyEvent | None) -> None:
        is_plain = e is not None and not e.modifiers() & Qt.KeyboardModifier.ControlModifier
        if (
            e is not None
            and is_plain
            and (e.text().isalpha() or e.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter))
        ):
            self.meaning_wanted.emit(e.text().strip())
        else:
            super().keyPressEvent(e)

    def scrollContentsBy(self, dx: int, dy: int) -> None:
        """A tag's number stays in view, so the picture cannot merely be shifted."""
        super().scrollContentsBy(dx, dy)
        if viewport := self.viewport():
            viewport.update()

    def paintEvent(self, e: QPaintEvent | None) -> None:
        super().paintEvent(e)
        seen = self._in_view()
        with QPainter(self.viewport()) as painter:
            self._paint_long_texts(painter, seen)
            for mark in self.marks:
                if mark.area.overlaps(seen):
                    self._paint_mark(painter, mark, seen)
            for area in self._skipped_areas(seen):
                painter.fillRect(self._rect(area), QColor(128, 128, 128, 90))

    def _in_view(self) -> Area:
        viewport = self.viewport()
        assert viewport is not None
        bottom, right = self.rowAt(viewport.height()), self.columnAt(viewport.width())
        return Area(
            max(self.rowAt(0), 0),
            max(self.columnAt(0), 0),
            bottom if bottom >= 0 else self.sheet.row_count - 1,
            right if right >= 0 else len(self.sheet.headers) - 1,
            self.sheet.grid.name,
        )

    def _rect(self, area: Area) -> QRect:
        left, top = self.columnViewportPosition(area.left), self.rowViewportPosition(area.top)
        right = self.columnViewportPosition(area.right) + self.columnWidth(area.right)
        bottom = self.rowViewportPosition(area.bottom) + self.rowHeight(area.bottom)
        return QRect(left, top, right - left - 1, bottom - top - 1)

    def _skipped_areas(self, seen: Area) -> Iterator[Area]:
        skipped = self.sheet.skipped
        yield from (seen._replace(top=row, bottom=row) for row in seen.rows if row in skipped.rows)
        yield from (seen._replace(left=at, right=at) for at in seen.columns if at in skipped.columns)

    def _paint_long_texts(self, painter: QPainter, seen: Area) -> None:
        painter.setPen(self.palette().color(QPalette.ColorRole.Text))
        for row, column, _ in self.sheet.grid.within(*seen[:4]):
            if self.runs_on(row, column):
                filled = (at for at in range(column + 1, seen.right + 1) if self.sheet.is_filled(row, at))
                room = self._rect(Area(row, column, row, next(filled, seen.right + 1) - 1))
                room.adjust(_PADDING - 1, 0, 0, 0)
                text = self.fontMetrics().elidedText(
                    self.sheet.text(row, column), Qt.TextElideMode.ElideRight, room.width()
                )
                painter.drawText(room, _Align.AlignBottom, text)

    def _tag_text(self, mark: Mark) -> str:
        return f"{mark.sign}  {mark.label}"

    def _tag_width(self, text: str) -> int:
        return QFontMetrics(self._tag_font).horizontalAdvance(text) + 2 * _PADDING + 2

    def _last_row(self, area: Area) -> int:
        merged = self._merged.get((area.bottom, area.left))
        return merged.bottom if merged else area.bottom

    def _last_column(self, area: Area) -> int:
        merged = self._merged.get((area.top, area.right)) if len(area.rows) == 1 else None
        return merged.right if merged else area.right

    def _paint_mark(self, painter: QPainter, mark: Mark, seen: Area) -> None:
        area = mark.area
        # A range that ends in a merged cell is framed with all of it.
        area = area._replace(bottom=self._last_row(area), right=self._last_column(area))
        near = area._replace(top=max(area.top, seen.top), bottom=min(area.bottom, seen.bottom))
        frame = self._rect(near)
        if mark.label:
            painter.fillRect(frame, look.tint(mark.colour))
        painter.setPen(QPen(mark.colour, 2, Qt.PenStyle.SolidLine if mark.label else Qt.PenStyle.DashLine))
        painter.drawRect(frame.adjusted(1, 1, -1, -1))
        if mark.sign:
            self._paint_tag(painter, mark, near, frame)

    def _paint_tag(self, painter: QPainter, mark: Mark, near: Area, frame: QRect) -> None:
        """Without a strip of its own, it is only a sign, on the side that the cell's text leaves free."""
        has_strip = bool(mark.label) and near.top == mark.area.top
        text = self._tag_text(mark) if has_strip else mark.sign
        tag = QRect(frame.left(), frame.top(), min(self._tag_width(text), frame.width()), self._tag_height)
        if not has_strip and not self.sheet.is_number(near.top, near.left):
            tag.moveRight(frame.right())
        painter.fillRect(tag, mark.colour)
        painter.setFont(self._tag_font)
        painter.setPen(QColor("white"))
        shown = painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, tag.width() - _PADDING)
        painter.drawText(tag.adjusted(_PADDING, 0, 0, 0), _Align.AlignVCenter, shown)
