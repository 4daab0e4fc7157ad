"""The value that one cell gives a field."""

import datetime
import math
import re
from collections.abc import Iterable
from typing import NamedTuple

from core.declaring.fields import Field
from core.declaring.records import MADE_A_DATE, Percent, Unreadable, Value, read_number, read_text
from core.language.messages import Refusal, T
from core.language.numbers import has_two_readings, split_number
from core.language.units import HOUR, HOURS, PERCENT, SECOND, Unit, is_unit
from core.tables.formats.grid import Cell, text_of

_CLOCK = re.compile(r"\d{1,3}:[0-5]\d")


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


def clock_unit(item: Field, cell: Cell, unit: Unit | None, is_reading: bool) -> str | None:
    """For a time such as 1:30 that could be either, whether it is taken to start with "h" or "min"."""
    if item.quantity is None or item.quantity.unit("h") is None or unit is HOUR:
        return None
    if isinstance(cell, str) and _CLOCK.fullmatch(cell.strip()):
        return "min" if is_reading and item.quantity is not HOURS else "h"
    # Excel takes a typed 3:00 for three hours.
    seconds = _seconds(cell)
    is_short = is_reading and item.quantity is not HOURS
    return "min" if is_short and seconds and seconds >= 3600 and seconds % 60 == 0 else None


def clock_text(cell: Cell) -> str:
    seconds = round(_seconds(cell) or 0)
    return f"{seconds // 3600}:{seconds // 60 % 60:02}" if seconds else text_of(cell)


def _seconds(cell: Cell) -> float | None:
    if isinstance(cell, datetime.time):
        return 3600 * cell.hour + 60 * cell.minute + cell.second + cell.microsecond / 1e6
    return cell.total_seconds() if isinstance(cell, datetime.timedelta) else None


def cell_value(item: Field, cell: Cell, unit: Unit | None, mark: str | None) -> Value | None:
    """`unit` is that of the column, and `mark` the decimal mark that its column or file proves."""
    quantity = item.quantity
    if quantity is not None and not quantity.base.symbol:
        unit = quantity.base
    if isinstance(cell, Unreadable):
        return cell
    if isinstance(cell, datetime.date | datetime.time | datetime.timedelta):
        if quantity and quantity.unit("h") and (seconds := _seconds(cell)) is not None:
            return quantity.store(seconds, SECOND)
        if quantity is None and item.equipment is None and item.name not in ("size", "nozzle", "shift"):
            return text_of(cell)
        return Unreadable(text_of(cell), MADE_A_DATE)
    if (
        quantity is not None
        and isinstance(cell, int | float)
        and not isinstance(cell, bool)
        and math.isfinite(cell)
    ):
        if isinstance(cell, Percent) and quantity.name == PERCENT.name:
            return quantity.store(100 * cell, quantity.base)
        if unit is not None:
            return read_number(quantity, cell, unit)
        return Unreadable(text_of(cell) + " ?", T("“{text}” has no unit.", text=text_of(cell)))
    text = text_of(cell)
    if quantity is None and unit is not None and text[-1:].isdigit():
        text = f"{text} {unit.symbol}"
    return read_text(item, text, unit, mark)
