"""Qt models for tables of text and of results. Cells are worked out only when they are seen."""

import re
import textwrap
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from typing import Any

from PyQt6.QtCore import QAbstractTableModel, QModelIndex, Qt, pyqtSignal
from PyQt6.QtGui import QGuiApplication

from core.declaring.fields import Field, columns
from ui.window.document import Document
from ui.window.parts.widgets import tip
from ui.wording import cell_text

_Role = Qt.ItemDataRole
_NO_PARENT = QModelIndex()
_UNUSED_ROLES = frozenset((_Role.DecorationRole, _Role.CheckStateRole, _Role.SizeHintRole))
_MOST_SEARCHED = 500
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


@cache
def on_lines(header: str, most: int) -> str:
    """A header broken into at most so many lines, as narrow as can be. Its unit stays whole.

    >>> on_lines("Pressure needed (mca)", 2).splitlines()
    ['Pressure', 'needed (mca)']
    """
    if len(header) < 12 and " (" not in header:
        return header
    # An arrow stays with the word after it.
    whole = re.sub(r"\(.*\)|^→ ", lambda found: found[0].replace(" ", "\0"), header)
    for width in range(max(map(len, whole.split()), default=1), len(whole) + 1):
        lines = textwrap.wrap(whole, width, break_long_words=False, break_on_hyphens=False)
        if len(lines) <= most:
            return "\n".join(lines).replace("\0", " ")
    return header


class Model(QAbstractTableModel):
    """A subclass gives `headers`, `row_count` and `cell`."""

    ROW_SIGN = ""  # what a row's number may carry
    reshaped = pyqtSignal()  # the headers or the number of rows have changed

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.headers: list[str] = []
        self.keys: list[object] = []
        self.row_count = 0
        self._header_lines = 2

    def cell(self, row: int, column: int, role: int) -> Any:
        raise NotImplementedError

    def field_at(self, column: int) -> Field | None:
        return None

    def is_filled(self, row: int, column: int) -> bool:
        return bool(self.cell(row, column, _Role.DisplayRole))

    def copied(self, row: int, column: int) -> str:
        return self.cell(row, column, _Role.EditRole) or self.cell(row, column, _Role.DisplayRole) or ""

    def copier(self, columns: Sequence[int]) -> Callable[[int], list[str]]:
        """What gives a row's texts in these columns. It may be called from another thread."""
        return lambda row: [self.copied(row, column) for column in columns]

    def tip_at(self, row: int, column: int) -> str:
        text = self.cell(row, column, _Role.DisplayRole) or ""
        return text if len(text) > 20 else ""

    def row_label(self, row: int) -> str:
        return str(row + 1)

    def rowCount(self, parent: QModelIndex = _NO_PARENT) -> int:
        return 0 if parent.isValid() else self.row_count

    def columnCount(self, parent: QModelIndex = _NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self.headers)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        if role == _Role.ToolTipRole and orientation == Qt.Orientation.Horizontal:
            item = self.field_at(section)
            return tip(self.document.text(item.help)) if item else None
        if role != _Role.DisplayRole:
            return None
        return (
            on_lines(self.headers[section], self._header_lines)
            if orientation == Qt.Orientation.Horizontal
            else self.row_label(section)
        )

    def data(self, index: QModelIndex, role: int = _Role.DisplayRole) -> Any:
        if role in _UNUSED_ROLES:
            return None
        if role == _Role.ToolTipRole:
            return tip(self.tip_at(index.row(), index.column())) or None
        return self.cell(index.row(), index.column(), role)

    def reshape(self, headers: list[str], row_count: int, keys: Sequence[object] | None = None) -> None:
        """Tells the views, which keep their place and any open editor. `keys` say which column is which."""
        is_reshaped = (headers, row_count) != (self.headers, self.row_count)
        if keys is not None or len(headers) != len(self.headers):
            self._move_columns(list(range(len(headers)) if keys is None else keys))
        if row_count > self.row_count:
            self.beginInsertRows(_NO_PARENT, self.row_count, row_count - 1)
            self.row_count = row_count
            self.endInsertRows()
        elif row_count < self.row_count:
            self.beginRemoveRows(_NO_PARENT, row_count, self.row_count - 1)
            self.row_count = row_count
            self.endRemoveRows()
        if headers != self.headers:
            self.headers = headers
            self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, len(headers) - 1)
        if row_count:
            self.dataChanged.emit(self.index(0, 0), self.index(row_count - 1, len(headers) - 1))
        if is_reshaped:
            self.reshaped.emit()

    def _move_columns(self, keys: list[object]) -> None:
        """One by one: a reset would lose the cursor and what is being typed."""
        for at in reversed(range(len(self.keys))):
            if self.keys[at] not in keys:
                self.beginRemoveColumns(_NO_PARENT, at, at)
                del self.keys[at]
                self.headers = [*self.headers[:at], *self.headers[at + 1 :]]
                self.endRemoveColumns()
        for at, key in enumerate(keys):
            if key not in self.keys:
                self.beginInsertColumns(_NO_PARENT, at, at)
                self.keys.insert(at, key)
                self.headers = [*self.headers[:at], "", *self.headers[at:]]
                self.endInsertColumns()
        self.keys = keys

    def break_headers(self, lines: int) -> None:
        if lines != self._header_lines and self.headers:
            self._header_lines = lines
            self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, len(self.headers) - 1)

    def headings(self, fields: Iterable[Field]) -> list[str]:
        return [self.document.style.heading(item.label, item.quantity) for item in fields]


class TextModel(Model):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.rows: Sequence[Sequence[str]] = ()

    def show_rows(self, headers: list[str], rows: Sequence[Sequence[str]]) -> None:
        self.rows = rows
        self.reshape(headers, len(rows))

    def cell(self, row: int, column: int, role: int) -> Any:
        return self.rows[row][column] if role == _Role.DisplayRole and row < len(self.rows) else None


class ResultModel(Model):
    def __init__(self, document: Document, table: Field) -> None:
        super().__init__(document)
        self.fields = self._all_fields = columns(table)
        self.rows: Sequence[Any] = ()
        self._first = 0

    def show_rows(self, rows: Sequence[Any]) -> None:
        self.rows = rows
        if rows:
            self._first = int(hasattr(rows[0], "link"))
            # A column with nothing in it would push the others out of sight.
            self.fields = tuple(
                item
                for item in self._all_fields
                if len(rows) > _MOST_SEARCHED or any(getattr(row, item.name) is not None for row in rows)
            )
        self.reshape([""] * self._first + self.headings(self.fields), len(rows))

    def field_at(self, column: int) -> Field | None:
        place = column - self._first
        return self.fields[place] if 0 <= place < len(self.fields) else None

    def link_at(self, index: QModelIndex) -> Any:
        return self.rows[index.row()].link if self._first else None

    def cell(self, row: int, column: int, role: int) -> Any:
        if row >= len(self.rows) or column >= self._first + len(self.fields):
            return None
        if column < self._first:
            if role == _Role.ForegroundRole:
                return QGuiApplication.palette().link()
            return self.document.text(self.rows[row].link.label) + " →" if role == _Role.DisplayRole else None
        item = self.fields[column - self._first]
        if role == _Role.DisplayRole:
            return cell_text(item, getattr(self.rows[row], item.name), self.document.style)
        return RIGHT if role == _Role.TextAlignmentRole and item.quantity else None
