"""Text that is put into a language and into units only when it is shown."""

from __future__ import annotations

import gettext
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from math import ceil, log10
from typing import NamedTuple

from core.language.units import COUNT, Quantity, Unit
from resources import FOLDER

LANGUAGES = {"en": "English", "pt": "Português (Brasil)"}
# A decimal mark that settles a comma and says nothing of a point.
TYPED_COMMA = ",?"
_QUARTERS = {0.0: "", 0.25: "¼", 0.5: "½", 0.75: "¾"}


class _Nothing(float):
    pass


# A zero that stands for what is not there, such as a plug's flow. Files keep the 0, and people see no figure.
NOTHING = _Nothing()


class Money(float):
    """A sum in the user's currency. An unnamed one is R$ in Portuguese, and has no sign in English.

    >>> Style("pt").text(Money(12345.6, "")), Style().text(Money(7.5, "US$")), Style().text(Money(1200, ""))
    ('R$ 12.346', 'US$ 7.50', '1,200')
    """

    currency: str

    def __new__(cls, value: float, currency: str = "") -> Money:
        money = super().__new__(cls, value)
        money.currency = currency
        return money


class Amount(NamedTuple):
    """An SI value inside a message."""

    value: float
    quantity: Quantity
    unlike: float | None = None  # another value in the message, from which this one must look different


def told_apart(value: float, limit: float, quantity: Quantity) -> tuple[Amount, Amount]:
    """A value and its limit, with as many figures as it takes to see that they differ.

    >>> from core.language.units import VELOCITY
    >>> [Style().text(each) for each in told_apart(2.503, 2.5, VELOCITY)]
    ['2.503 m/s', '2.5 m/s']
    """
    return Amount(value, quantity, limit), Amount(limit, quantity, value)


class T:
    """A translatable message. Its arguments, which may be the user's text, are never interpreted."""

    __slots__ = ("args", "english")

    def __init__(self, english: str, /, **args: object) -> None:
        self.english = english
        self.args = args

    def __eq__(self, other: object) -> bool:
        return isinstance(other, T) and (self.english, self.args) == (other.english, other.args)

    def __hash__(self) -> int:
        return hash(self.english)

    def __repr__(self) -> str:
        return Style().text(self)


# A str is a name or the user's own text, and is shown as it is.
Words = T | str


def joined(parts: Iterable[object], separator: str = " ") -> T:
    return T("{parts}", parts=_Joined(tuple(parts), separator))


def in_a_list(parts: Sequence[object], most: int) -> T:
    """
    >>> in_a_list([60, 110, 160], 3), in_a_list("ABCD", 2), in_a_list(["A"], 2)
    (60, 110 and 160, A, B and 2 more, A)
    """
    if len(parts) > most:
        return T("{first} and {count} more", first=joined(parts[:most], ", "), count=len(parts) - most)
    if len(parts) < 2:
        return joined(parts)
    return T("{first} and {last}", first=joined(parts[:-1], ", "), last=parts[-1])


class _TwoWordings(NamedTuple):
    usual: T
    for_client: Words


def client_reads(usual: T, instead: Words = "") -> T:
    """A message that a report rewords or leaves out, since it has statistics or work to do in Levada.

    >>> advice = joined([T("Clean it."), client_reads(T("Then enter its flow."))])
    >>> Style().text(advice), Style(for_client=True).text(advice)
    ('Clean it. Then enter its flow.', 'Clean it.')
    """
    return T("{parts}", parts=_TwoWordings(usual, instead))


def has_client_wording(message: T) -> bool:
    return isinstance(message.args.get("parts"), _TwoWordings)


class _Joined(NamedTuple):
    parts: tuple[object, ...]
    separator: str


class Refusal(Exception):
    """Something that cannot be done, told in words that the user can act on."""

    def __init__(self, message: T) -> None:
        super().__init__(message)
        self.message = message


class InputError(Refusal):
    """Input that cannot be. `field` is the attribute at fault, `row` its index in an input table."""

    def __init__(self, message: T, field: str = "", table: str = "", row: int | None = None) -> None:
        super().__init__(message)
        self.field = field
        self.table = table
        self.row = row


@cache
def _translations(language: str) -> gettext.NullTranslations:
    if language == "en":
        return gettext.NullTranslations()
    with (FOLDER / "locale" / "pt_BR" / "LC_MESSAGES" / "levada.mo").open("rb") as file:
        return gettext.GNUTranslations(file)


def whole_minutes(seconds: float) -> int:
    """Rounded up, as a time is set."""
    return ceil(seconds / 60 - 1e-6)


def _hours_and_minutes(seconds: float) -> str:
    """
    >>> [_hours_and_minutes(seconds) for seconds in (220, 3600, 7441, 86400)]
    ['4 min', '60 min', '2 h 5 min', '24 h']
    """
    if whole_minutes(seconds) <= 120:
        return f"{whole_minutes(seconds)} min"
    hours, minutes = divmod(whole_minutes(seconds), 60)
    return f"{hours} h {minutes} min" if minutes else f"{hours} h"


@dataclass(frozen=True)
class Style:
    """A language and a unit for each quantity: how values and messages are shown."""

    language: str = "en"
    units: Mapping[str, str] = field(default_factory=dict)
    for_client: bool = False

    @property
    def decimal_mark(self) -> str:
        return "," if self.language == "pt" else "."

    @property
    def date_format(self) -> str:
        return "%d/%m/%Y" if self.language == "pt" else "%Y-%m-%d"

    @property
    def typed_mark(self) -> str | None:
        """Typed or pasted by a Brazilian, 1,500 is 1.5, while 1.500 stays in doubt."""
        return TYPED_COMMA if self.language == "pt" else None

    def unit(self, quantity: Quantity) -> Unit:
        symbol = self.units.get(quantity.name)
        return (symbol and quantity.unit(symbol)) or quantity.base

    def text(self, value: object) -> str:
        match value:
            case T():
                template = _translations(self.language).gettext(value.english)
                if not value.args:
                    return template
                return template.format_map({name: self.text(arg) for name, arg in value.args.items()})
            case Amount():
                return self.amount(*value)
            case _Joined():
                texts = map(self.text, value.parts)
                return value.separator.join(filter(None, texts) if self.for_client else texts)
            case _TwoWordings():
                return self.text(value.for_client if self.for_client else value.usual)
            case bool():
                return self.text(T("Yes") if value else T("No"))
            case Money():
                return self.money(value)
            case float():
                return self.plain(value)
            case None:
                return ""
        return str(value)

    def number(
        self, si: float, quantity: Quantity = COUNT, in_column: bool = True, unlike: float | None = None
    ) -> str:
        """Rounded to the figures that the quantity deserves, without its unit.

        A value that is exactly round is not padded with zeros, except to line up a column.
        """
        if isinstance(si, _Nothing):
            return ""
        if isinstance(si, Money):
            return self.money(si)
        if quantity.notation == "quarters" and 0 <= si < 1e6 and round(si, 2) % 1 in _QUARTERS:
            whole, part = divmod(round(si, 2), 1)
            return f"{int(whole) or ''}{_QUARTERS[part]}" or "0"
        unit = self.unit(quantity)
        shown = unit.from_si(60 * whole_minutes(si) if quantity.notation == "minutes" else si)
        if abs(shown) >= 1e12:
            return self.plain(shown, 3)
        places, fewest = quantity.places(shown), quantity.decimals * in_column
        if quantity.finest:
            places = min(places, max(ceil(log10(unit.factor / quantity.finest) - 1e-9), 0))
        if unlike is not None:
            other = unit.from_si(unlike)
            places = next(
                (n for n in range(places, places + 4) if round(shown, n) != round(other, n)), places
            )
        while places > fewest and abs(round(shown, places - 1) - shown) <= 1e-9 * abs(shown):
            places -= 1
        return f"{shown:z.{places}f}".replace(".", self.decimal_mark)

    def amount(self, si: float, quantity: Quantity, unlike: float | None = None) -> str:
        if quantity.notation == "minutes":
            return _hours_and_minutes(si)
        if quantity.notation == "ratio" and si > 0:
            return f"1:{self.plain(round(1 / si, 1))}"
        symbol = self.unit(quantity).symbol
        return f"{self.number(si, quantity, False, unlike)}{'' if symbol in '%' else ' '}{symbol}"

    def money(self, money: Money) -> str:
        """Without cents from 100 up, where they would claim too much."""
        digits = f"{money:z,.{0 if abs(money) >= 100 else 2}f}"
        if self.language == "pt":
            return f"{money.currency or 'R$'} {digits.translate(str.maketrans(',.', '.,'))}"
        return f"{money.currency} {digits}".lstrip()

    def plain(self, value: float, digits: int = 6) -> str:
        return f"{value:z.{digits}g}".replace(".", self.decimal_mark)

    def editable(self, value: float, digits: int = 6) -> str:
        """A number that reads back one way only: 1.125 could be thousands, so it gains a figure."""
        text = self.plain(value, digits)
        return f"{value:.4f}" if re.fullmatch(r"-?[1-9]\d{0,2}\.\d{3}", text) else text

    def heading(self, label: Words, quantity: Quantity | None) -> str:
        symbol = self.unit(quantity).symbol if quantity else ""
        return f"{self.text(label)} ({symbol})" if symbol else self.text(label)


def in_every_language(words: Words) -> list[str]:
    return [Style(language).text(words) for language in LANGUAGES]
