"""The one number parser, for typing, pasting, flags and files."""

import math
import re
import unicodedata
from collections.abc import Iterable

from core.language.messages import TYPED_COMMA, Refusal, T, joined
from core.language.units import BORE, HOUR, INCH, MINUTE, SECOND, Quantity, Unit

_NUMBER_THEN_UNIT = re.compile(r"([+-]?[.,]?\d(?:[\d.,]|[ ']\d{3}(?!\d))*(?:[eE][+-]?\d+)?) ?(.*)", re.ASCII)
_FRACTION = re.compile(r"(?:(\d{1,3})[ .-])?(\d{1,2})/(2|4|8|16|32|64|128)(?!\d) ?(.*)", re.ASCII)
_PLAIN = re.compile(r"-?\d{1,15}([.,](\d\d?|\d{4,15}))?", re.ASCII)
_TWO_READINGS = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_WRITTEN_WITH = {
    ".": re.compile(r"[+-]?(\d*|[1-9]\d{0,2}([, ']\d{3})+)(\.\d*)?([eE][+-]?\d+)?"),
    ",": re.compile(r"[+-]?(\d*|[1-9]\d{0,2}([. ']\d{3})+)(,\d*)?([eE][+-]?\d+)?"),
}
_CLOCK = re.compile(r"(\d{1,4}):([0-5]\d)(?::([0-5]\d))? ?(\D*)")
_IN_PARTS = re.compile(
    r"(?:(\d{1,4}) ?h(?:oras?|rs?)? ?(?:e )?)?(?:(\d{1,3}) ?(?:min(?:utos?)?|m|') ?(?:e )?)?"
    r"(?:([0-5]?\d) ?(s|seg|segundos|\"|'')?)?",
    re.IGNORECASE,
)
_DASHES = str.maketrans("−–‒—‑‐", "------")


class MissingUnit(Refusal):
    pass


def _tidy(text: str) -> str:
    # Without the space, 1½ would become 11/2.
    spaced = re.sub(r"(?<=\d)(?=[¼½¾⅛⅜⅝⅞])", " ", text)
    plain = unicodedata.normalize("NFKC", spaced).replace("⁄", "/").translate(_DASHES).replace("’", "'")
    return " ".join(plain.replace("′′", '"').replace("\u200b", "").split())


def _readings(digits: str) -> dict[str, float]:
    """The value under each decimal mark that the digits allow."""
    return {
        mark: float(re.sub(rf"[^\deE+\-{mark}]", "", digits).replace(",", "."))
        for mark, pattern in _WRITTEN_WITH.items()
        if pattern.fullmatch(digits)
    }


def decimal_mark(texts: Iterable[str]) -> str | None:
    """The decimal mark that these numbers prove; "" if they use both, None if they show neither.

    >>> decimal_mark(["1.500", "2,5"]), decimal_mark(["1.500", "20"]), decimal_mark(["1.5", "2,5"])
    (',', None, '')
    """
    marks: set[str] = set()
    for text in texts:
        if ("." in text or "," in text) and not _FRACTION.fullmatch(tidy := _tidy(text)):
            found = _NUMBER_THEN_UNIT.fullmatch(tidy)
            if found and found[1][-1].isdigit() and len(readings := _readings(found[1])) == 1:
                marks.update(readings)
    return None if not marks else marks.pop() if len(marks) == 1 else ""


def split_number(text: str, mark: str | None = None) -> tuple[float, str]:
    """A number and whatever follows it. `mark` settles 1.500, which is refused without it.

    >>> split_number("3,5bar"), split_number("1.234,5"), split_number('1.1/2"'), split_number("1.500", ",")
    ((3.5, 'bar'), (1234.5, ''), (1.5, '"'), (1500.0, ''))
    """
    if _PLAIN.fullmatch(text):
        return float(text.replace(",", ".")), ""
    tidy = _tidy(text)
    if (fraction := _FRACTION.fullmatch(tidy)) and int(fraction[2]) < int(fraction[3]):
        return int(fraction[1] or 0) + int(fraction[2]) / int(fraction[3]), fraction[4]
    found = _NUMBER_THEN_UNIT.fullmatch(tidy)
    readings = _readings(found[1]) if found else {}
    if not found or not readings or found[2][:1] in tuple("0123456789/-:"):
        raise Refusal(T("“{text}” is not a number.", text=text))
    digits = found[1]
    if mark == TYPED_COMMA:
        mark = "," if "," in digits else None
    if BORE.unit(found[2]) is INCH and mark is None:
        # Nothing here measures thousands of inches, and bores are written 5.782 in.
        mark = "," if "," in digits else "."
    if mark not in readings and _TWO_READINGS.fullmatch(digits):
        raise Refusal(
            T(
                "“{text}” can be read as {large} or as {small}. Write {large} or {digits}.",
                text=text,
                large=str(int(re.sub("[.,]", "", digits))),
                small=float(digits.replace(",", ".")),
                digits=digits.rstrip("0").rstrip(".,") if digits.endswith("0") else digits + "0",
            )
        )
    value = readings[mark] if mark and mark in readings else next(iter(readings.values()))
    if not math.isfinite(value):
        raise Refusal(T("“{text}” is too large a number.", text=text))
    return value, found[2]


def has_two_readings(text: str) -> bool:
    found = _NUMBER_THEN_UNIT.fullmatch(_tidy(text))
    return bool(found and _TWO_READINGS.fullmatch(found[1]))


def _duration(text: str, quantity: Quantity, unit: Unit | None) -> float | None:
    """Seconds, for a time written in parts: 1h30, 2min30s, 0:02:30, and 1:30 where hours are meant."""
    tidy = _tidy(text)
    if clock := _CLOCK.fullmatch(tidy):
        written = quantity.unit(clock[4]) if clock[4] else unit if unit is HOUR else None
        first = HOUR if clock[3] else written
        if first not in (HOUR, MINUTE):
            message = T(
                "“{text}” can be hours or minutes. Write {first}h{second} or {first}min{second}s.",
                text=text,
                first=clock[1],
                second=clock[2],
            )
            raise Refusal(message)
        return first.to_si(int(clock[1]) + int(clock[2]) / 60) + int(clock[3] or 0)
    parts = _IN_PARTS.fullmatch(tidy)
    if parts is None or sum(part is not None for part in parts.groups()[:3]) < 2:
        return None
    hours, minutes, last = (int(part or 0) for part in parts.groups()[:3])
    return 3600 * hours + 60 * minutes + last * (1 if parts[2] or parts[4] else 60)


def _ratio(text: str, mark: str | None) -> float:
    """The smaller part over the larger, since injectors are marked both 1:100 and 100:1."""
    parts = [split_number(part, mark) for part in text.split(":")]
    numbers = [number for number, rest in parts if number > 0 and not rest]
    if len(parts) != 2 or len(numbers) != 2:
        raise Refusal(T("“{text}” is not a ratio, such as 1:100.", text=text))
    return min(numbers) / max(numbers)


def parse_amount(text: str, quantity: Quantity, unit: Unit | None, mark: str | None = None) -> float:
    """The SI value of `text`. A unit in the text wins over `unit`; with neither, it is refused."""
    if HOUR in quantity.units and (seconds := _duration(text, quantity, unit)) is not None:
        return quantity.store(seconds, SECOND)
    if quantity.notation == "ratio" and ":" in text:
        return quantity.store(100 * _ratio(text, mark), quantity.base)
    value, written = split_number(text, mark)
    if written:
        unit = quantity.unit(written.strip("()[]"))
        if unit is None:
            raise Refusal(unknown_unit(text, quantity))
    if unit is None:
        raise MissingUnit(T("“{text}” has no unit.", text=text))
    if quantity.name == BORE.name and unit is not INCH and "/" in _tidy(text) and value < 1:
        raise Refusal(T("“{text}” is a fraction. If it is of an inch, add the inch mark.", text=text))
    return quantity.store(value, unit)


def unknown_unit(text: str, quantity: Quantity) -> T:
    if not quantity.base.symbol:
        return T("“{text}” must be a plain number, with no unit.", text=text)
    return T("The unit in “{text}” is not one of {units}.", text=text, units=unit_list(quantity))


def unit_list(quantity: Quantity) -> T:
    return joined((unit.symbol for unit in quantity.units), ", ")
