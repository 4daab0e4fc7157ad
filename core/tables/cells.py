"""What one cell holds, and the value that it gives a field."""

import datetime
import math
import re
from collections.abc import Iterable
from typing import NamedTuple

from core.declaring.fields import Field
from core.declaring.records import MADE_A_DATE, Percent, Unreadable, Value, read_number, read_text
from core.language.messages import Refusal, T
from core.language.numbers import decimal_mark, has_two_readings, split_number
from core.language.units import PERCENT, SECOND, Unit, is_unit
from core.language.words import squash
from core.tables.formats.grid import Cell, text_of

_SHAPE = str.maketrans("23456789", "11111111")
_CLOCK = re.compile(r"\d{1,3}:[0-5]\d")
_RANGE = re.compile(r"(\d[\d.,]*)\s*([^\d\s]*?)\s*(?:\sa\s|\saté\s|\sto\s|[-–])\s*(\d[\d.,]*)\s*([^\d\s].*)?")
_ENDS = re.compile(r"([^-–→>]+?)\s*(?:->|[-–→>])\s*([^-–→>]+)")
_STARTS_A_NUMBER = re.compile(r"\s*[-+−–]?[.,]?[\d¼½¾]")


def is_numeric(cell: Cell | None) -> bool:
    """Whether it is a number, or starts as one."""
    if isinstance(cell, str):
        return bool(_STARTS_A_NUMBER.match(cell))
    return isinstance(cell, int | float) and not isinstance(cell, bool)


class Figure(NamedTuple):
    """A cell's number as it stands, whatever its unit."""

    value: float
    slack: float  # what its rounding may hide

    def is_near(self, other: float, share: float = 0.0) -> bool:
        return abs(self.value - other) <= self.slack + (share + 1e-9) * abs(other)


def figure(cell: Cell | None) -> Figure | None:
    """
    >>> figure("1,25 L/h"), figure(12), figure("3 leaks")
    (Figure(value=1.25, slack=0.005), Figure(value=12.0, slack=0.5), None)
    """
    if isinstance(cell, bool) or not isinstance(cell, str | int | float):
        return None
    text = text_of(cell)
    try:
        value, rest = split_number(text[:40], "," if "," in text else ".")
    except Refusal:
        return None
    if rest and not is_unit(rest.strip("()[]")) and not re.fullmatch(r"[°º‰]|\w+/\w+", rest):
        return None
    decimals = re.search(r"[.,](\d+)(?![\d.,])", text)
    return Figure(value, 0.5 / 10 ** len(decimals[1]) if decimals else 0.5)


def proved_mark(texts: Iterable[str]) -> str | None:
    """As `decimal_mark`, which is slow, of one number of each shape."""
    return decimal_mark({text.translate(_SHAPE) for text in texts})


def usual_mark(item: Field, texts: Iterable[str], unit: Unit | None) -> str | None:
    """The decimal mark under which numbers such as 1,205 are usual, where under the other they are absurd."""
    doubtful = [text for text in texts if has_two_readings(text)][:200]
    if not doubtful or not isinstance(read_text(item, doubtful[0], unit), Unreadable):
        return None
    read = {mark: [read_text(item, text, unit, mark) for text in doubtful] for mark in ".,"}
    for mark, other in (".,", ",."):
        usual = all(isinstance(v, float) and item.allows(v) and item.is_usual(v) for v in read[mark])
        if usual and any(isinstance(value, float) and _is_absurd(item, value) for value in read[other]):
            return mark
    return None


def _is_absurd(item: Field, value: float) -> bool:
    return not item.allows(value) or not any(item.is_usual(value * factor) for factor in (0.5, 1, 2))


def is_clock(cell: Cell, first: str) -> bool:
    """Whether it is a time such as 1:30, which is to be taken as starting with `first`: "h" or "min"."""
    if isinstance(cell, str):
        return bool(_CLOCK.fullmatch(cell.strip()))
    # Excel takes a typed 3:00 for three hours.
    seconds = _seconds(cell) or 0
    return first == "min" and seconds >= 3600 and seconds % 60 == 0


def clock_text(cell: Cell) -> str:
    seconds = round(_seconds(cell) or 0)
    return f"{seconds // 3600}:{seconds // 60 % 60:02}" if seconds else text_of(cell)


def _seconds(cell: Cell) -> float | None:
    if isinstance(cell, datetime.time):
        return 3600 * cell.hour + 60 * cell.minute + cell.second + cell.microsecond / 1e6
    return cell.total_seconds() if isinstance(cell, datetime.timedelta) else None


def unit_in(text: str, item: Field) -> Unit | None:
    """The field's unit that is written so; also as a key spells it, with no slash: m3_h, kgha."""
    quantity, bare = item.quantity or item.headers.size_in, text.strip(" ()[]")
    if quantity is None or not bare:
        return None
    own = (unit for unit in item.headers.units if unit.symbol == bare)
    is_key = bool(squash(bare)) and re.fullmatch(r"[\w ]+", bare)
    spelled = (unit for unit in quantity.units if is_key and squash(unit.symbol) == squash(bare))
    return quantity.unit(bare) or next(own, None) or next(spelled, None)


def only_unit(item: Field) -> Unit | None:
    """That of a bare number, where there is no other. A percentage may as well be a fraction."""
    quantity = item.quantity
    if quantity is None or (quantity.base.symbol and (quantity.units[1:] or quantity.name == PERCENT.name)):
        return None
    return quantity.base


def lacks_unit(item: Field, cells: Iterable[Cell]) -> bool:
    """Whether the field needs a unit, and none of these numbers has its own."""
    if item.quantity is None or only_unit(item):
        return False
    numbers = [cell for cell in cells if is_numeric(cell)]
    has_unit = (isinstance(cell, Percent) or re.search(r"[^\d\s.,'eE+-]", text_of(cell)) for cell in numbers)
    return bool(numbers) and not any(has_unit)


def halves(item: Field, text: str) -> tuple[str, str] | None:
    """The two values in a cell. A unit at the end of a range is that of both."""
    if item.quantity is None:
        ends = _ENDS.fullmatch(text)
        return (ends[1], ends[2]) if ends else None
    found = _RANGE.fullmatch(text)
    if found is None:
        return None
    return f"{found[1]} {found[2] or found[4] or ''}".strip(), f"{found[3]} {found[4] or ''}".strip()


def cell_value(item: Field, cell: Cell, unit: Unit | None, mark: str | None) -> Value | None:
    """`unit` is that of the column, and `mark` the decimal mark that its column or file proves."""
    quantity, unit = item.quantity, only_unit(item) or unit
    if isinstance(cell, Unreadable):
        return cell
    if isinstance(cell, datetime.date | datetime.time | datetime.timedelta):
        return _of_a_date(item, cell)
    if quantity and isinstance(cell, Percent):
        if quantity.name == PERCENT.name:
            return quantity.store(100 * cell, quantity.base)
        cell = f"{100 * cell:.12g}%" if quantity.base.symbol else float(cell)
    if quantity and isinstance(cell, int | float) and not isinstance(cell, bool) and math.isfinite(cell):
        if unit is None:
            return Unreadable(text_of(cell) + " ?", T("“{text}” has no unit.", text=text_of(cell)))
        return read_number(quantity, cell, unit)
    text = text_of(cell)
    if quantity is None and unit is not None and text[-1:].isdigit():
        text = f"{text} {unit.symbol}"
    return read_text(item, text, unit, mark)


def _of_a_date(item: Field, cell: Cell) -> Value:
    if item.quantity and item.quantity.unit("h") and (seconds := _seconds(cell)) is not None:
        return item.quantity.store(seconds, SECOND)
    # Excel makes dates of 1/3 and 2/3, which are places along a line.
    if (
        item.headers.identifies
        and isinstance(cell, datetime.date)
        and {cell.day, cell.month} in ({1, 3}, {2, 3})
    ):
        return f"{min(cell.day, cell.month)}/3"
    if item.quantity or item.equipment or item.headers.in_digits:
        return Unreadable(text_of(cell), MADE_A_DATE)
    return text_of(cell)
