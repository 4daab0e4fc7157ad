"""How each kind of cell looks, and what it holds."""

import datetime
from collections.abc import Callable
from functools import lru_cache
from typing import Any, NamedTuple

from core.declaring.fields import Field, shown
from core.declaring.notices import Status
from core.declaring.records import Percent
from core.language.messages import Style
from core.language.units import Quantity, is_as_typed
from core.project.workbook.formula_syntax import Formula
from core.tables.formats.grid import Cell

_LONGEST_REMARK = 4_000


class Look(NamedTuple):
    number_format: str = "General"
    fill: str = ""
    colour: str = "000000"
    bold: bool = False
    size: int = 11
    wrap: bool = False
    header: bool = False
    underline: bool = False
    boxed: bool = False  # to be written in by hand
    indent: int = 0  # keeps a text apart from the number on its left


PLAIN = Look()
WRAPPED = Look(wrap=True)
TITLE = Look(colour="14527A", bold=True, size=16)
HEADING = Look(colour="14527A", bold=True, size=12)
LABEL = Look(bold=True)
INPUT = Look(colour="0B3D91")
INPUT_TEXT = INPUT._replace(number_format="@")
INPUT_PROSE = INPUT_TEXT._replace(wrap=True)
LINK = Look(colour="0563C1", underline=True, wrap=True)
RESULT = Look(fill="F1F4F2")
RESULT_TEXT = RESULT._replace(wrap=True, indent=1)
ERROR = Look(fill="FDECEA", colour="9C1C12", wrap=True)
# A case that is well has no colour.
BY_STATUS = {
    Status.OK: WRAPPED,
    Status.DOUBT: Look(fill="FFF8DB", wrap=True),
    Status.PROBLEM: Look(fill="FFDDB3", wrap=True),
    Status.DANGER: Look(fill="F8C4BF", colour="6E0F08", wrap=True),
    Status.ERROR: ERROR,
}
INPUT_HEADER = Look(fill="14527A", colour="FFFFFF", bold=True, wrap=True, header=True)
RESULT_HEADER = INPUT_HEADER._replace(fill="2F6B45")
OWN_HEADER = INPUT_HEADER._replace(fill="5F6368")
_FORMATS = ["0" + "." * bool(places) + "0" * places for places in range(11)]
_RESULTS, _CONVERTED = ([look._replace(number_format=code) for code in _FORMATS] for look in (RESULT, INPUT))
_OWN_FORMATS = {
    Percent: "0.0#%",
    datetime.datetime: "yyyy-mm-dd hh:mm",
    datetime.date: "yyyy-mm-dd",
    datetime.time: "hh:mm:ss",
    datetime.timedelta: "[h]:mm:ss",
}


class Link(NamedTuple):
    """A sheet's name, which leads to that sheet."""

    sheet: str


Styled = tuple[Cell | Formula | Link | None, Look]


def clipped(text: str) -> str | None:
    """Levada's own words, which may quote the user's at any length, within what a cell holds."""
    return (text if len(text) <= _LONGEST_REMARK else text[:_LONGEST_REMARK] + "…") or None


def own_cell(value: Cell | None) -> Styled:
    whole_day = isinstance(value, datetime.datetime) and value.time() == datetime.time()
    number_format = _OWN_FORMATS.get(datetime.date if whole_day else type(value))
    return value, Look(number_format) if number_format else PLAIN


def input_cell(quantity: Quantity, value: float, style: Style) -> Styled:
    """Every figure is stored; a value that was typed in another unit only shows fewer."""
    number = quantity.exact(value, style.unit(quantity))
    return number, INPUT if is_as_typed(number) else _CONVERTED[quantity.places(number) + 1]


def result_cells(item: Field, style: Style) -> Callable[[Any], Styled]:
    """Makes the cells of one result's column."""
    quantity = item.quantity
    if quantity is None:
        return lambda value: (
            (None, RESULT) if value is None else (clipped(style.text(shown(item, value))), RESULT_TEXT)
        )
    unit = style.unit(quantity)

    @lru_cache(maxsize=2048)
    def cell(value: float | None) -> Styled:
        if value is None:
            return None, RESULT
        # Twelve figures come back unchanged from any spreadsheet program.
        number = float(f"{unit.from_si(value):z.12g}")
        return number, _RESULTS[quantity.places(number)]

    return cell
