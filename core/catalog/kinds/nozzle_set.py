"""The nozzle sizes that a pivot's sprinklers take."""

import math
import re
from contextlib import suppress
from dataclasses import MISSING, dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from core.catalog.equipment import Equipment
from core.declaring.fields import positive, table, text
from core.declaring.headers import Headers
from core.declaring.limits import HIGHEST_PRESSURE, from_to
from core.declaring.records import needed
from core.hydraulics.pipes import Array
from core.hydraulics.pivot import jet_factor
from core.language.messages import InputError, Refusal, T, Words, in_every_language
from core.language.numbers import split_number
from core.language.units import BORE, COEFFICIENT, INCH, PRESSURE, SMALL_FLOW
from core.language.words import squash

STANDARD_NOZZLES = "64ths"
COEFFICIENT_HELP = T("Cd in q = Cd·A·√(2p/ρ).")
_COLOURS = {
    colour.english: colour
    for colour in (
        *(T("pink"), T("ice"), T("light blue"), T("beige"), T("gold"), T("lime"), T("lavender"), T("grey")),
        *(T("turquoise"), T("yellow"), T("red"), T("white"), T("blue"), T("dark brown"), T("orange")),
        *(T("dark green"), T("purple"), T("black"), T("dark turquoise"), T("mustard"), T("maroon")),
        *(T("cream"), T("dark blue"), T("copper"), T("bronze")),
    )
}
_BEFORE_NUMBER = re.compile(r"^(?:bocal|bico|nozzle)? *(?:#|n[º°o]?\.?)? *", re.IGNORECASE)
_OF_AN_INCH = re.compile(r"(\d+(?:[.,]5)?) ?/ ?(2|4|8|16|32|64|128) *(?:\"|''|”|in|pol\.?)?")
_SLASHED = re.compile(r"(#? ?\d+(?:[.,]\d+)?½?(?: ?mm)?) ?/ ?(#? ?\d+(?:[.,]\d+)?½?(?: ?mm)?)", re.IGNORECASE)
# Charts print diameters to 0.01 mm, rounded either way.
_SAME_DIAMETER = 1.1e-5


@dataclass(frozen=True, kw_only=True)
class Nozzle:
    size: str = text(
        T("Size"),
        MISSING,
        headers=Headers("number|numero|label", size_in=BORE, in_digits=True),
        help=T("As the maker prints it."),
    )
    diameter: float = positive(
        T("Diameter"), BORE, 100, headers=Headers("nozzle|bocal"), help=T("Of the nozzle's opening.")
    )
    flow: float | None = positive(
        T("Flow"),
        SMALL_FLOW,
        1e6,
        None,
        help=T("At the set's rated pressure. If empty, it follows from the discharge coefficient."),
    )
    colour: str = text(T("Colour"), help=T("It goes on the installer's sheet."))

    @property
    def colour_in_words(self) -> Words:
        return _COLOURS.get(self.colour, self.colour)


def size_number(size: str) -> tuple[float | None, str]:
    """The number that a size starts with, and what follows it.

    >>> size_number("#12½"), size_number("nº 12,5 red"), size_number("plug")
    ((12.5, ''), (12.5, 'red'), (None, ''))
    """
    with suppress(Refusal):
        return split_number(_BEFORE_NUMBER.sub("", size.strip()), "," if "," in size else ".")
    return None, ""


def is_inch_fraction(written: str) -> bool:
    """With no inch mark, a fraction must be one that a nozzle is sold in. Any other is a pair of nozzles.

    >>> [is_inch_fraction(text) for text in ("3/16", "12/64", "5/8", '7/8"', "7/8", "31/32", "18/19")]
    [True, True, True, True, False, False, False]
    """
    bare = _BEFORE_NUMBER.sub("", written.strip())
    found = _OF_AN_INCH.fullmatch(bare)
    if found is None:
        return False
    above, below = float(found[1].replace(",", ".")), int(found[2])
    has_mark, is_in_lowest_terms = not bare[-1].isdigit(), above % 2 == 1
    return has_mark or above / below <= (0.75 if is_in_lowest_terms else 0.5)


def split_pair(written: str) -> list[str]:
    """The one or two nozzles of an outlet, each as it would be written alone.

    >>> split_pair("18/19"), split_pair("6,8/7,0 mm"), split_pair("3/16 + 1/4"), split_pair("3/16")
    (['18', '19'], ['6,8 mm', '7,0 mm'], ['3/16', '1/4'], ['3/16'])
    """
    written = written.strip()
    parts = [part.strip() for part in written.split("+")]
    found = _SLASHED.fullmatch(_BEFORE_NUMBER.sub("", written))
    if found and not is_inch_fraction(written):
        mark = "#" if _BEFORE_NUMBER.sub("", written) != written and "mm" not in written.lower() else ""
        parts = [mark + part.lstrip("# ") if mark else part for part in found.groups()]
    if len(parts) != 2 or not all(parts):
        return [written]
    first, second = parts
    # A unit that is written once serves both.
    is_unit_shared = second.lower().endswith("mm") and first.replace(",", "").replace(".", "").isdigit()
    return [f"{first} mm" if is_unit_shared else first, second]


@dataclass(frozen=True, kw_only=True)
class NozzleSet(Equipment):
    KIND = "nozzle-set"
    PLURAL = T("Nozzle sets")

    discharge_coefficient: float = positive(T("Discharge coefficient"), COEFFICIENT, 1, help=COEFFICIENT_HELP)
    rated_pressure: float | None = positive(
        T("Rated pressure"),
        PRESSURE,
        HIGHEST_PRESSURE,
        None,
        help=T("The pressure at which the nozzles give the flows in the table."),
    )
    nozzles: tuple[Nozzle, ...] = table(
        T("Nozzles"), Nozzle, T("Catalogue nozzle sizes"), MISSING, help=T("One row for each size.")
    )

    def __post_init__(self) -> None:
        if all(nozzle.flow is None for nozzle in self.nozzles):
            return
        for smaller, larger in pairwise(self.rising):
            if smaller.diameter == larger.diameter or self.flow_of(larger, 1) <= self.flow_of(smaller, 1):
                message = T(
                    "Nozzle {size} must be wider and give more than the one before.", size=larger.size
                )
                raise InputError(message, "flow", "nozzles", self.nozzles.index(larger))

    @cached_property
    def rising(self) -> list[Nozzle]:
        return sorted(self.nozzles, key=lambda nozzle: nozzle.diameter)

    @cached_property
    def coefficients(self) -> tuple[Array, Array]:
        """The rising diameters, and the discharge coefficient of each."""
        diameters = np.array([nozzle.diameter for nozzle in self.rising])
        return diameters, np.array([self._coefficient(nozzle) for nozzle in self.rising])

    def _coefficient(self, nozzle: Nozzle) -> float:
        if nozzle.flow is None:
            return self.discharge_coefficient
        rated = needed(self.rated_pressure, "rated_pressure", T("The nozzles' flows need their pressure."))
        return nozzle.flow / math.sqrt(rated) / float(jet_factor(nozzle.diameter))

    def flow_of(self, nozzle: Nozzle, pressure: float) -> float:
        """A diameter between the set's sizes takes its coefficient from its neighbours."""
        coefficient = np.interp(nozzle.diameter, *self.coefficients)
        return float(coefficient * jet_factor(nozzle.diameter)) * math.sqrt(max(pressure, 0))

    @cached_property
    def _by_size(self) -> dict[str | float, Nozzle]:
        numbered = ((size_number(each.size), each) for each in reversed(self.nozzles))
        found: dict[str | float, Nozzle] = {n: each for (n, rest), each in numbered if n and not rest}
        return found | {each.size: each for each in reversed(self.nozzles)}

    def nozzle(self, written: str) -> Nozzle:
        """The nozzle with this number, fraction of an inch, or diameter with its unit. Raises Refusal."""
        written = written.strip()
        if written in self._by_size:
            return self._by_size[written]
        if len(split_pair(written)) > 1:
            raise Refusal(T("“{text}” is a pair of nozzles. Give one size here.", text=written))
        number, rest = size_number(written)
        if fraction := _OF_AN_INCH.fullmatch(_BEFORE_NUMBER.sub("", written)):
            diameter = INCH.to_si(float(fraction[1].replace(",", ".")) / int(fraction[2]))
        else:
            diameter = unit.to_si(number) if number and (unit := BORE.unit(rest)) else 0.0
        if 0 < diameter < 0.1:
            same = self.of_diameter(diameter) or Nozzle(size=written, diameter=diameter)
            # A maker's flow goes with the maker's own diameter.
            return same if same.flow else replace(same, diameter=diameter)
        found = self._by_size.get(number or "")
        if found and squash(rest) in ("", *map(squash, in_every_language(found.colour_in_words))):
            return found
        raise Refusal(
            T(
                "“{text}” is no nozzle of the set “{name}”, which runs from {first} to {last}. Give its "
                "number, a fraction of an inch, or a diameter with its unit.",
                text=written,
                name=self.title,
                first=self.rising[0].size,
                last=self.rising[-1].size,
            )
        )

    def at_outlet(self, written: str) -> tuple[Nozzle, ...]:
        """One nozzle, or both of a pair. Raises Refusal."""
        if written.strip() in self._by_size:
            return (self.nozzle(written),)
        return tuple(self.nozzle(part) for part in split_pair(written))

    def of_diameter(self, diameter: float) -> Nozzle | None:
        nearest = self.rising[int(np.abs(self.coefficients[0] - diameter).argmin())]
        return nearest if abs(nearest.diameter - diameter) < _SAME_DIAMETER else None

    def tested(self) -> Words:
        return from_to(self.rising[0].diameter, self.rising[-1].diameter, BORE)
