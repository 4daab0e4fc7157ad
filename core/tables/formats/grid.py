"""A spreadsheet of any format as sparse cells, and the limits on its size."""

import datetime
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace

from core.declaring.records import OwnCell, Unreadable
from core.language.messages import T
from core.storage import FileError

MOST_ROWS = 200_000  # on one sheet, under its header
MOST_BYTES = 50 * 2**20
MOST_UNPACKED_BYTES = 400 * 2**20
MOST_CELLS = 8_000_000  # in one file

Cell = OwnCell | Unreadable
Row = dict[int, Cell]
# Called with the share of a long job that is done. It may raise, to cancel the job.
Progress = Callable[[float], None]


def no_progress(share: float) -> None:
    pass


class Cancelled(Exception):
    """Raised by a progress function to stop the job."""


@dataclass
class Grid:
    """Only cells that hold something, by row and column from 0."""

    name: str
    rows: dict[int, Row] = field(default_factory=dict)
    hidden: bool = False
    merged: list[tuple[int, int, int, int]] = field(default_factory=list)  # top, left, bottom, right
    has_formulas: bool = False
    formulas: dict[tuple[int, int], str] = field(default_factory=dict)  # of an .xlsx, by row and column
    pasted: bool = False
    has_links: bool = False
    widths: dict[int, int] = field(default_factory=dict)  # fields on each line of a comma-separated file

    def add(self, index: int, row: Row) -> None:
        if row:
            self.rows[index] = row
            if len(self.rows) > MOST_ROWS + 1:
                raise too_many_rows()

    def merge(self, areas: Sequence[tuple[int, int, int, int]]) -> None:
        """Takes the merged areas, cut down to the part of the sheet that is in use."""
        if areas and self.rows:
            last_row, last_column = max(self.rows), max(map(max, self.rows.values()))
            self.merged = [
                (top, left, max(top, min(bottom, last_row)), max(left, min(right, last_column)))
                for top, left, bottom, right in areas
            ]

    def within(self, top: int, left: int, bottom: int, right: int) -> Iterator[tuple[int, int, Cell]]:
        """The filled cells of a rectangle, each after its row and column."""
        is_short = bottom - top < len(self.rows)
        for index in range(top, bottom + 1) if is_short else (at for at in self.rows if top <= at <= bottom):
            row = self.rows.get(index, {})
            for column in (left,) if left == right else sorted(row):
                if column in row and left <= column <= right:
                    yield index, column, row[column]

    def merged_cells(self, across: bool = False) -> dict[tuple[int, int], Cell]:
        """Each merged cell again, on the filled rows that it covers or else on its columns."""
        found: dict[tuple[int, int], Cell] = {}
        for top, left, bottom, right in self.merged:
            if left in self.rows.get(top, {}):
                down = ((row, left) for row in range(top + 1, bottom + 1) if row in self.rows)
                spots = ((top, column) for column in range(left + 1, right + 1)) if across else down
                found.update(dict.fromkeys(spots, self.rows[top][left]))
        return found

    def turned(self) -> "Grid":
        """With rows for columns."""
        rows: dict[int, Row] = {}
        for index, row in self.rows.items():
            for at, cell in row.items():
                rows.setdefault(at, {})[index] = cell
        merged = [(left, top, right, bottom) for top, left, bottom, right in self.merged]
        return replace(self, rows=dict(sorted(rows.items())), merged=merged, widths={})


@dataclass
class Book:
    grids: list[Grid]
    extras: list[T] = field(default_factory=list)  # content other than cells and charts
    charts: list[set[str]] = field(default_factory=list)  # the sheets that each chart draws on
    rewritable: bool = False  # whether Levada writes this format


def too_many_rows() -> FileError:
    return FileError(
        T("A sheet has more than {most} rows, which is Levada's limit. Split it.", most=MOST_ROWS)
    )


def too_many_cells() -> FileError:
    return FileError(
        T(
            "It has more than {most} million cells, which is Levada's limit. Split it.",
            most=MOST_CELLS // 10**6,
        )
    )


def too_large_unpacked() -> FileError:
    message = T(
        "Unpacked, it is larger than Levada's limit of {most} MB. Split it.", most=MOST_UNPACKED_BYTES >> 20
    )
    return FileError(message)


def password_protected() -> FileError:
    return FileError(T("It is protected by a password. Save a copy without one."))


def no_spreadsheet() -> FileError:
    return FileError(T("It is not a spreadsheet. Levada reads .xlsx, .xlsm, .xls, .ods, CSV and TSV."))


def error_cell(text: str) -> Unreadable:
    return Unreadable(text, T("The cell holds the error {text}.", text=text))


def formula_without_value(formula: str) -> Unreadable:
    why = T(
        "The cell's formula has no stored value. Open the file in a spreadsheet program and save it again."
    )
    return Unreadable(formula, why)


def text_of(cell: Cell | None) -> str:
    """
    >>> text_of(2.0), text_of(1.5), text_of(" a "), text_of(None)
    ('2', '1.5', 'a', '')
    """
    if isinstance(cell, Unreadable):
        return cell.text
    if isinstance(cell, float):
        return f"{cell:.15g}"
    if isinstance(cell, datetime.time | datetime.datetime):
        return str(cell.replace(microsecond=0)).removesuffix(" 00:00:00")
    return "" if cell is None else str(cell).strip()
