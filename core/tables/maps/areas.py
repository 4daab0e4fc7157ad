"""Rectangles of cells, and how a spreadsheet writes them: D8:D17, B3 or Coleta!A2:A49."""

from __future__ import annotations

import re
from typing import NamedTuple

from core.declaring.records import column_letter
from core.language.messages import T
from core.storage import FileError
from core.tables.formats.grid import MOST_ROWS

LAST_ROW, LAST_COLUMN = 2**20, 2**14  # of any spreadsheet
_CELL = r"\$?([A-Za-z]{1,3})\$?([0-9]{1,9})"
_AREA = re.compile(rf"(?:(.+)!)?{_CELL}(?: *: *{_CELL})?")


class Area(NamedTuple):
    """Rows and columns count from 0, and both ends belong to it."""

    top: int
    left: int
    bottom: int
    right: int
    sheet: str = ""  # empty for the map's own

    @classmethod
    def cell(cls, row: int, column: int, sheet: str = "") -> Area:
        return cls(row, column, row, column, sheet)

    @property
    def rows(self) -> range:
        return range(self.top, self.bottom + 1)

    @property
    def columns(self) -> range:
        return range(self.left, self.right + 1)

    @property
    def size(self) -> int:
        return len(self.rows) * len(self.columns)

    def holds(self, row: int, column: int) -> bool:
        return self.top <= row <= self.bottom and self.left <= column <= self.right

    def overlaps(self, other: Area) -> bool:
        in_rows = self.top <= other.bottom and other.top <= self.bottom
        return self.sheet == other.sheet and in_rows and self.left <= other.right and other.left <= self.right

    def moved(self, down: int, across: int) -> Area:
        return Area(self.top + down, self.left + across, self.bottom + down, self.right + across, self.sheet)

    def turned(self) -> Area:
        return Area(self.left, self.top, self.right, self.bottom, self.sheet)

    def __str__(self) -> str:
        first, last = (
            f"{column_letter(c)}{r + 1}" for r, c in ((self.top, self.left), (self.bottom, self.right))
        )
        sheet = self.sheet if re.fullmatch(r"\w*", self.sheet) else "'" + self.sheet.replace("'", "''") + "'"
        return (f"{sheet}!" if sheet else "") + (first if first == last else f"{first}:{last}")


def column_number(letters: str) -> int:
    """
    >>> column_number("A"), column_number("ab")
    (0, 27)
    """
    number = 0
    for letter in letters.upper():
        number = 26 * number + ord(letter) - ord("A") + 1
    return number - 1


def parse_area(text: str, sheet: str = "") -> Area:
    """`sheet` serves if the text names none. Raises FileError.

    >>> parse_area("$D$17:d8"), str(parse_area("'Pivô 1'!B3"))
    (Area(top=7, left=3, bottom=16, right=3, sheet=''), "'Pivô 1'!B3")
    """
    found = _AREA.fullmatch(text.strip()) if len(text) < 300 else None
    if found is None:
        raise FileError(
            T("“{text}” is not a range. Write it as D8:D17, B3 or Sheet1!A2:A49.", text=text[:60])
        )
    named, first_column, first_row, last_column, last_row = found.groups()
    top, bottom = sorted(int(row) - 1 for row in (first_row, last_row or first_row))
    left, right = sorted(map(column_number, (first_column, last_column or first_column)))
    if named and len(named) > 2 and named[0] == named[-1] == "'":
        named = named[1:-1].replace("''", "'")
    area = Area(top, left, bottom, right, named or sheet)
    if top < 0 or bottom >= LAST_ROW or right >= LAST_COLUMN:
        raise FileError(T("The range “{text}” lies outside any sheet.", text=text))
    if area.size > MOST_ROWS:
        message = T(
            "The range “{text}” has more than {most} cells, which is Levada's limit. Give only those that "
            "hold values.",
            text=text,
            most=MOST_ROWS,
        )
        raise FileError(message)
    return area


def parse_areas(text: str) -> list[Area | None]:
    """Ranges joined by commas, with None for a gap. One that names no sheet is on that of the one before.

    >>> [str(area) for area in parse_areas("Coleta!A2:A9,,A12")]
    ['Coleta!A2:A9', 'None', 'Coleta!A12']
    """
    areas: list[Area | None] = []
    sheet = ""
    for written in re.findall(r"((?:'[^']*'|[^,])*),", f"{text},"):
        areas.append(area := parse_area(written, sheet) if written.strip() else None)
        sheet = area.sheet if area else sheet
    return areas if any(areas) else [parse_area(text)]
