"""Qt models for rows of input and rows of results. Cells are worked out only when they are seen."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cache
from typing import Any

from PyQt6.QtCore import QAbstractTableModel, QModelIndex, Qt, pyqtSignal
from PyQt6.QtGui import QColor, QFont, QGuiApplication

from core.calculations.shared.memory import same
from core.declaring.fields import Field, columns
from core.declaring.records import Record, Unreadable, Value, with_entries
from ui.window.document import Document
from ui.window.parts import look
from ui.window.parts.editors import typed_value, value_text
from ui.window.parts.widgets import tip
from ui.wording import cell_text, entry_text, own_text

_Role = Qt.ItemDataRole
_NO_PARENT = QModelIndex()
_UNUSED_ROLES = frozenset((_Role.DecorationRole, _Role.CheckStateRole, _Role.SizeHintRole))
_MOST_SEARCHED = 500
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


@cache
def _marking(role: int, is_wrong: bool) -> QColor | QFont:
    """Wrong values are bold and red; an example's are slanted and violet."""
    if role == _Role.BackgroundRole:
        return look.tint(look.ERROR if is_wrong else look.EXAMPLE)
    font = QFont()
    font.setBold(is_wrong)
    font.setItalic(not is_wrong)
    return font


def own_headers(records: Iterable[Record]) -> list[str]:
    return list(dict.fromkeys(header for record in records if record.own for header in record.own))


def on_two_lines(header: str) -> str:
    """A long header broken at the space nearest its middle, to keep its column narrow."""
    if len(header) < 18 and " (" in header:
        return header.replace(" (", "\n(", 1)
    spaces = [index for index, letter in enumerate(header) if letter == " " and index > 1]
    if len(header) < 12 or not spaces:
        return header
    middle = min(spaces, key=lambda index: abs(2 * index - len(header)))
    return f"{header[:middle]}\n{header[middle + 1 :]}"


class Model(QAbstractTableModel):
    """A subclass gives `headers`, `row_count` and `cell`."""

    ROW_SIGN = ""  # what a row's number may carry

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.headers: list[str] = []
        self.row_count = 0

    def cell(self, row: int, column: int, role: int) -> Any:
        raise NotImplementedError

    def field_at(self, column: int) -> Field | None:
        return None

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
            on_two_lines(self.headers[section])
            if orientation == Qt.Orientation.Horizontal
            else self.row_label(section)
        )

    def data(self, index: QModelIndex, role: int = _Role.DisplayRole) -> Any:
        if role in _UNUSED_ROLES:
            return None
        if role == _Role.ToolTipRole:
            text = self.cell(index.row(), index.column(), _Role.DisplayRole) or ""
            return tip(text) if len(text) > 20 else None
        return self.cell(index.row(), index.column(), role)

    def reshape(self, headers: list[str], row_count: int) -> None:
        """Tells the views, keeping their place and any open editor unless the columns change."""
        if len(headers) != len(self.headers):
            self.beginResetModel()
            self.headers, self.row_count = headers, row_count
            self.endResetModel()
            return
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
        return self.fields[column - self._first] if column >= self._first else None

    def link_at(self, index: QModelIndex) -> Any:
        return self.rows[index.row()].link if self._first else None

    def cell(self, row: int, column: int, role: int) -> Any:
        if row >= len(self.rows):
            return None
        if column < self._first:
            if role == _Role.ForegroundRole:
                return QGuiApplication.palette().link()
            return self.document.text(self.rows[row].link.label) + " →" if role == _Role.DisplayRole else None
        item = self.fields[column - self._first]
        if role == _Role.DisplayRole:
            return cell_text(item, getattr(self.rows[row], item.name), self.document.style)
        return RIGHT if role == _Role.TextAlignmentRole and item.quantity else None


class RecordModel(Model):
    """Editable records: their fields, then the user's own columns. An empty last row takes a new one."""

    rewritten = pyqtSignal(object)  # all the records, after the user has changed some
    replaced = pyqtSignal(object)  # the user's records, in place of an example's

    def __init__(self, document: Document, declaration: type[Any], fields: tuple[Field, ...]) -> None:
        super().__init__(document)
        self.declaration = declaration
        self.all_fields = self.fields = fields
        self.records: tuple[Record, ...] = ()
        self.own: list[str] = []
        self.is_example = False
        self._basis: tuple[object, ...] = ()
        # What the user has typed over an example's rows, by the id of a row, which is held to keep its id.
        self._typed: dict[int, tuple[Record, frozenset[str]]] = {}

    def show_records(self, records: tuple[Record, ...], is_example: bool = False) -> None:
        basis = (records, is_example, self.document.style, self.document.catalog)
        if not same(basis, self._basis):
            self.records, self.is_example, self._basis = records, is_example, basis
            self.own = own_headers(records)
            self.reshape([*self.headings(self.fields), *self.own], len(records) + 1)

    def is_made_up(self, row: int, item: Field) -> bool:
        return self.is_example and item.name not in self._typed_in(self.records[row])

    def _typed_in(self, record: Record) -> frozenset[str]:
        return self._typed[id(record)][1] if id(record) in self._typed else frozenset()

    def field_at(self, column: int) -> Field | None:
        return self.fields[column] if 0 <= column < len(self.fields) else None

    def value_at(self, row: int, column: int) -> Value | None:
        return self.records[row].values.get(self.fields[column].name) if row < len(self.records) else None

    @property
    def editable_columns(self) -> int:
        return len(self.fields) + len(self.own)

    def flags(self, index: QModelIndex) -> Qt.ItemFlag:
        flags = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
        return flags | Qt.ItemFlag.ItemIsEditable if index.column() < self.editable_columns else flags

    def cell(self, row: int, column: int, role: int) -> Any:
        if row >= len(self.records):
            return None
        item = self.field_at(column)
        if item is None:
            own = self.records[row].own.get(self.own[column - len(self.fields)])
            text = own_text(own, self.document.style)
            return text if role in (_Role.DisplayRole, _Role.EditRole) else None
        value = self.value_at(row, column)
        if role == _Role.DisplayRole:
            return value_text(item, value, self.document)
        if role == _Role.EditRole:
            return entry_text(item, value, self.document.style, 12)
        if role == _Role.TextAlignmentRole:
            return RIGHT if item.quantity else None
        if role not in (_Role.BackgroundRole, _Role.FontRole) or value is None:
            return None
        if isinstance(value, Unreadable) or (isinstance(value, float) and not item.allows(value)):
            return _marking(role, True)
        return _marking(role, False) if self.is_made_up(row, item) else None

    def setData(self, index: QModelIndex, value: Any, role: int = _Role.EditRole) -> bool:
        item = self.field_at(index.column())
        if value != (self.data(index, _Role.EditRole) or ""):
            read = typed_value(item, value, self.document.style) if item else value.strip() or None
            self.write({(index.row(), index.column()): read})
        return True

    def write(self, cells: dict[tuple[int, int], Value | None], afresh: bool = False) -> None:
        """Sets cells by row and column, adding rows as they are needed. `afresh` drops the old rows."""
        records = [] if afresh else list(self.records)
        for (row, column), value in cells.items():
            if column >= self.editable_columns:
                continue
            records += [Record()] * (row + 1 - len(records))
            if item := self.field_at(column):
                typed = self._typed_in(records[row]) | {item.name}
                records[row] = with_entries(self.declaration, records[row], **{item.name: value})
                if self.is_example and not afresh:
                    self._typed[id(records[row])] = (records[row], typed)
            else:
                own: dict[str, Any] = {**records[row].own, self.own[column - len(self.fields)]: value}
                records[row] = replace(
                    records[row], own={header: cell for header, cell in own.items() if cell is not None}
                )
        (self.replaced if afresh else self.rewritten).emit(
            tuple(record for record in records if record.values or record.own or record.tables)
        )

    def remove(self, rows: Iterable[int]) -> None:
        gone = set(rows)
        self.rewritten.emit(tuple(record for row, record in enumerate(self.records) if row not in gone))
