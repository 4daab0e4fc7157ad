"""The Qt model of a table that is typed into: its rows, the columns in view, and the cell at fault."""

from bisect import bisect_left
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cache
from itertools import chain
from operator import attrgetter
from typing import Any

from PyQt6.QtCore import QModelIndex, Qt, pyqtSignal
from PyQt6.QtGui import QColor, QFont

from core.calculations.shared.memory import same
from core.declaring.fields import Field
from core.declaring.notices import Status
from core.declaring.records import Record, Unreadable, with_entries
from core.language.messages import InputError
from ui.window.document import Document
from ui.window.parts import look
from ui.window.parts.editors import typed_value, value_text
from ui.window.tables.models import RIGHT, Model
from ui.wording import entry_text, own_text

_Role = Qt.ItemDataRole
# New values by row and column. In the user's own columns they are whatever a sheet's cell can hold.
Cells = Mapping[tuple[int, int], Any]
_BLANK = Record()


@cache
def _marking(role: int, is_wrong: bool) -> QColor | QFont:
    """Wrong values are bold and red; an example's are slanted and violet."""
    if role == _Role.BackgroundRole:
        return look.tint(look.ERROR if is_wrong else look.EXAMPLE)
    font = QFont()
    font.setBold(is_wrong)
    font.setItalic(not is_wrong)
    return font


def _is_empty(record: Record) -> bool:
    return not (record.values or record.own or record.tables)


class RecordModel(Model):
    """Editable records: their fields, then the user's own columns. An empty last row takes a new one.

    A row that is emptied or skipped stays on screen as a gap, so that the rows under it keep their place
    while the user types. Gaps have no number and are no part of the project. So a `row` counts on screen,
    and a `number` counts among the records.
    """

    ROW_SIGN = f" {Status.ERROR.sign}"
    rewritten = pyqtSignal(object)  # all the records, after the user has changed some
    refilled = pyqtSignal()  # other records are on show

    def __init__(self, document: Document, declaration: type[Any], fields: tuple[Field, ...]) -> None:
        super().__init__(document)
        self.declaration = declaration
        self.all_fields = self.fields = fields
        self.own: list[str] = []
        self.records: tuple[Record, ...] = ()
        self.rows: Sequence[Record] = ()  # with the gaps
        self.is_preview = False  # the rows are an example's, and go at the first edit
        self.held: set[str] = set()  # the fields that have a value in some row
        self._gaps: list[int] = []
        self._gaps_written: list[int] | None = None  # while the user's change is on its way back
        self._asked: set[str] = set()
        self._steady: set[str] = set()  # in view when the user typed, so they must not move away
        self._error: InputError | None = None
        self._basis: tuple[object, ...] = ()

    @property
    def is_writing(self) -> bool:
        return self._gaps_written is not None

    def show_records(
        self, records: tuple[Record, ...], is_preview: bool = False, same_columns: bool = False
    ) -> None:
        """`same_columns` spares a search through many records."""
        basis = (records, is_preview, self.document.style, self.document.catalog)
        if same(basis, self._basis):
            return
        if records is not self.records:
            self._gaps = self._gaps_written or []
        if not records and not self.is_writing:
            self._steady = set()
        self.records, self.is_preview, self._basis = records, is_preview, basis
        if not same_columns:
            # A loop in Python would give way to the other threads at every few records.
            self.held = set(chain.from_iterable(map(attrgetter("values"), records)))
            self.own = list(dict.fromkeys(chain.from_iterable(map(attrgetter("own"), records))))
        self._arrange()
        self.refilled.emit()

    def _arrange(self) -> None:
        self.rows = self.records
        if self._gaps:
            gaps, records = set(self._gaps), iter(self.records)
            count = len(self.records) + len(gaps)
            self.rows = [_BLANK if row in gaps else next(records, _BLANK) for row in range(count)]
        wanted = self.held | self._asked | self._steady
        self.fields = tuple(item for item in self.all_fields if item.name in wanted or self.is_usual(item))
        answers = self.answer_headers()
        self.reshape(
            [*self.headings(self.fields), *self.own, *answers],
            len(self.rows) + 1,
            keys=[*self.fields, *self.own, *range(len(answers))],
        )

    def answer_headers(self) -> list[str]:
        """Of the columns that follow the editable ones."""
        return []

    def is_usual(self, item: Field) -> bool:
        """Whether its column is in view even when it is empty."""
        return item.required or not item.display.folded

    def show_columns(self, names: Iterable[str], wanted: bool = True) -> None:
        """A column that is usual, or that holds a value, stays in view whatever is asked."""
        if wanted:
            self._asked.update(names)
        else:
            self._asked.difference_update(unwanted := set(names))
            self._steady -= unwanted
        self._arrange()

    def show_error(self, error: InputError | None) -> None:
        """An error in this table, or None."""
        if error is not self._error:
            self._error = error
            self.reshape(self.headers, self.row_count)

    def error_in(self, row: int) -> InputError | None:
        error = self._error
        return error if error and error.row is not None and error.row == self.number_at(row) else None

    def number_at(self, row: int) -> int | None:
        """None for a row that is blank."""
        is_record = 0 <= row < len(self.rows) and self.rows[row] is not _BLANK
        return self.count_above(row) if is_record else None

    def count_above(self, row: int) -> int:
        return row - bisect_left(self._gaps, row)

    def row_of(self, number: int) -> int:
        row = number
        for gap in self._gaps:
            if gap > row:
                break
            row += 1
        return row

    @property
    def first_spare_row(self) -> int:
        """The one under the last record."""
        return self.row_of(len(self.records) - 1) + 1 if self.records else 0

    def row_label(self, row: int) -> str:
        if row >= self.first_spare_row:
            return str(len(self.records) + row - self.first_spare_row + 1)
        if self.rows[row] is _BLANK:
            return ""
        return f"{self.count_above(row) + 1} {self.row_sign(row)}".strip()

    def row_sign(self, row: int) -> str:
        return Status.ERROR.sign if self.error_in(row) else ""

    def field_at(self, column: int) -> Field | None:
        return self.fields[column] if 0 <= column < len(self.fields) else None

    @property
    def editable_columns(self) -> int:
        return len(self.fields) + len(self.own)

    def value_at(self, row: int, column: int) -> Any:
        if row >= len(self.rows) or column >= self.editable_columns:
            return None
        if item := self.field_at(column):
            return self.rows[row].values.get(item.name)
        return self.rows[row].own.get(self.own[column - len(self.fields)])

    def is_filled(self, row: int, column: int) -> bool:
        if column >= self.editable_columns:
            return self.number_at(row) is not None
        return self.value_at(row, column) is not None

    def flags(self, index: QModelIndex) -> Qt.ItemFlag:
        flags = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
        return flags | Qt.ItemFlag.ItemIsEditable if index.column() < self.editable_columns else flags

    def cell(self, row: int, column: int, role: int) -> Any:
        item, value, style = self.field_at(column), self.value_at(row, column), self.document.style
        if item is None:
            return own_text(value, style) if role in (_Role.DisplayRole, _Role.EditRole) else None
        if role == _Role.DisplayRole:
            return value_text(item, value, self.document)
        if role == _Role.EditRole:
            return entry_text(item, value, style, 12)
        if role == _Role.TextAlignmentRole:
            return RIGHT if item.quantity else None
        if role not in (_Role.BackgroundRole, _Role.FontRole):
            return None
        is_impossible = isinstance(value, float) and not item.allows(value)
        is_unread = isinstance(value, Unreadable) and not item.also_for
        if is_impossible or is_unread or self._error_at(row, item):
            return _marking(role, True)
        return _marking(role, False) if self.is_preview and value is not None else None

    def _error_at(self, row: int, item: Field) -> InputError | None:
        """An error that names no column in view marks its whole row."""
        error = self.error_in(row)
        if error is None or error.field == item.name:
            return error
        return None if any(other.name == error.field for other in self.fields) else error

    def tip_at(self, row: int, column: int) -> str:
        error = (item := self.field_at(column)) and self._error_at(row, item)
        return self.document.text(error.message) if error else super().tip_at(row, column)

    def read(self, column: int, text: str) -> Any:
        """What `text` means if it is typed in a column."""
        item = self.field_at(column)
        return typed_value(item, text, self.document.style) if item else text.strip() or None

    def setData(self, index: QModelIndex, value: Any, role: int = _Role.EditRole) -> bool:
        self.write({(index.row(), index.column()): self.read(index.column(), value)})
        return True

    def begun_under(self, above: Record) -> Record:
        """What a new row starts with."""
        return _BLANK

    def written(self, cells: Cells) -> list[Record]:
        """The rows with these cells set, and as many more as they need. It changes nothing."""
        rows = [] if self.is_preview else list(self.rows)
        by_row: dict[int, dict[int, Any]] = {}
        for (row, column), value in cells.items():
            if column < self.editable_columns:
                by_row.setdefault(row, {})[column] = value
        for row, values in sorted(by_row.items()):
            is_given = any(value is not None for value in values.values())
            if is_given:
                rows += [_BLANK] * (row + 1 - len(rows))
                if rows[row] is _BLANK:
                    above = (rows[at] for at in reversed(range(row)) if rows[at] is not _BLANK)
                    rows[row] = self.begun_under(next(above, _BLANK))
            if row < len(rows):
                rows[row] = self._with_cells(rows[row], values)
        return rows

    def _with_cells(self, record: Record, values: Mapping[int, Any]) -> Record:
        first_own = len(self.fields)
        entries = {self.fields[at].name: value for at, value in values.items() if at < first_own}
        own = {**record.own, **{self.own[at - first_own]: v for at, v in values.items() if at >= first_own}}
        changed = with_entries(self.declaration, record, **entries)
        if own:
            changed = replace(changed, own={header: cell for header, cell in own.items() if cell is not None})
        if changed == record and not _is_empty(record):
            return record
        return _BLANK if _is_empty(changed) else changed

    def write(self, cells: Cells) -> None:
        self.set_rows(self.written(cells))

    def set_rows(self, rows: Sequence[Record]) -> None:
        records = tuple(row for row in rows if row is not _BLANK)
        gaps = [at for at, row in enumerate(rows) if row is _BLANK]
        self._steady |= {item.name for item in self.fields}
        if same(records, self.records):
            self._gaps = gaps
            self._arrange()
            return
        self._gaps_written = gaps
        try:
            self.rewritten.emit(records)
        finally:
            self._gaps_written = None

    def empty_rows(self, rows: Iterable[int]) -> None:
        gone = set(rows)
        kept = () if self.is_preview else self.rows
        self.set_rows([_BLANK if at in gone else record for at, record in enumerate(kept)])

    def remove(self, rows: Iterable[int]) -> None:
        gone = set(rows)
        kept = () if self.is_preview else self.rows
        self.set_rows([record for at, record in enumerate(kept) if at not in gone])

    def insert_gaps(self, row: int, count: int = 1) -> None:
        if not self.is_preview:
            self.set_rows([*self.rows[:row], *[_BLANK] * count, *self.rows[row:]])
