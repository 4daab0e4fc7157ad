"""The user's price and currency, which both calculations ask for alike."""

import re
from collections.abc import Mapping
from typing import Any

from core.declaring.fields import FOLDED, Display, Usual, number, text
from core.declaring.headers import Headers
from core.language.messages import T
from core.language.units import PRICE

_SIGN = re.compile(r"(?<![A-Za-z])(?:[A-Z]{0,2}\$|[€£]|BRL|USD|EUR)", re.IGNORECASE)
_HIGHEST_PRICE = 100_000
# Levada's own range, in reais, dollars, euros or pounds.
_USUAL_PRICE = Usual(0, 20, T("It is not in cents, nor for a MWh. Name the currency if it is another."))


def usual_prices(currency: str) -> Mapping[str, Usual]:
    """Any price is usual in a currency of which Levada knows nothing."""
    return {"price": Usual(0, _HIGHEST_PRICE)} if currency and not _SIGN.fullmatch(currency) else {}


def price_field(label: T, per: str, about: T) -> Any:
    """It reads “R$ 0,65” and a header's “(R$/kWh)”. `per` matches what may follow the stroke."""

    def with_currency(written: str) -> tuple[str, Mapping[str, str]]:
        sign = _SIGN.search(written)
        rest = re.sub(rf"/\s*({per})\b", "", _SIGN.sub("", written, 1), flags=re.IGNORECASE)
        return re.sub(r"\(\s*\)", "", rest).strip(), {"currency": sign[0].upper()} if sign else {}

    def in_brackets(written: str) -> Mapping[str, str] | None:
        rest, stated = with_currency(written)
        return None if rest else stated

    return number(
        label,
        PRICE,
        _HIGHEST_PRICE,
        default=None,
        usual=_USUAL_PRICE,
        headers=Headers(
            "preco|tarifa|tariff|preco da energia|energy price|preco do kwh",
            note=in_brackets,
            states=with_currency,
        ),
        display=Display(section=T("Cost")),
        help=about,
    )


def currency_field() -> Any:
    return text(
        T("Currency"),
        display=FOLDED,
        help=T("The sign to print before sums, such as US$. If empty, it is R$ in Portuguese."),
    )
