"""A pipe: its measures and its pressure class."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Self

from core.catalog.equipment import Equipment
from core.declaring.fields import Display, choice, positive, text
from core.declaring.limits import HIGHEST_PRESSURE
from core.hydraulics.pipes import PLASTIC_ROUGHNESS
from core.language.messages import Amount, InputError, Refusal, T, Words, joined
from core.language.numbers import split_number
from core.language.units import BORE, MM, PRESSURE
from core.language.words import fold, tokens

_MEASURES = re.compile(r"([\d.,/ ½¼¾⅛⅜⅝⅞]+)[a-z\" ]*?[x×] *([\d.,]+) *([a-z\"]*)")
_SAID_OF_ANY_PIPE = {"tubo", "tubulacao", "pipe", "de", "pvc", "mm", "in", "pol", "polegadas", "mca"}

MATERIALS: dict[str, Words] = {"pvc": "PVC", "pe": T("polyethylene"), "steel": T("steel")}
# Moody's figure for new galvanised pipe, from the table in the fluids library.
STEEL_ROUGHNESS = MM.to_si(0.152)
_MATERIAL_WORDS = {
    "pe": {"pe", "pead", "hdpe", "polietileno", "polyethylene"},
    "steel": {"steel", "aco", "galvanizado", "galvanised", "galvanized", "nbr5580"},
}
_WALLS = {"light": T("light"), "medium": T("medium")}
_PIVOT = re.compile(r"(?P<size>.+) pivot pipe")
_STEEL = re.compile(r'Steel (?P<size>\S+"), (?P<wall>light|medium) class')
_POLYETHYLENE = re.compile(r"PE 100 DE (?P<size>\d+) (?P<rest>PN .+)")


def _terms(name: str) -> frozenset[str]:
    """Its words in any order, each number tied to the word before it: PN40 DN75 is DN 75 PN 40.

    >>> sorted(_terms("PE 100 63 PN 12,5")), sorted(_terms('aço 1½"'))
    (['63', 'pe100', 'pn12.5'], ['1 1 2', 'aco'])
    """
    spaced = " ".join(tokens(re.sub("(?<=\\d)(?=[½¼¾⅝])", " ", name)))
    joined_up = re.sub(r"\b(dn|pn|sdr|nbr|pe(?= 100\b)) ", r"\1", spaced)
    whole = re.sub(r"\b(pn12(?= 5\b)|sdr13(?= 6\b)|sdr\d+(?= 5\b)) ", r"\1.", joined_up)
    return frozenset(re.findall(r"[a-z]+[\d.]*|\d+(?: \d+)*", whole)) - _SAID_OF_ANY_PIPE


@dataclass(frozen=True, kw_only=True)
class Pipe(Equipment):
    KIND = "pipe"
    PLURAL = T("Pipes")
    SEARCH_HINT = T("Type a name, such as DN 75 PN 40, or outside diameter x wall")
    BY_LOOSE_WORDS = False

    outside: float = positive(T("Outside diameter"), BORE, 2000, help=T("Measured over the wall."))
    wall: float = positive(T("Wall"), BORE, 200, help=T("Its thickness."))
    rating: float | None = positive(
        T("Pressure class"), PRESSURE, HIGHEST_PRESSURE, None, help=T("The most that it may bear in service.")
    )
    series: str = text(T("Series"), help=T("Pipes of one series fit together, and sizing keeps to one."))
    material: str | None = choice(
        T("Material"),
        MATERIALS,
        None,
        display=Display(if_empty=T("not known")),
        help=T("It sets the roughness of its wall, and the surge from a sudden stop."),
    )

    def __post_init__(self) -> None:
        if 2 * self.wall >= self.outside:
            raise InputError(T("It must be less than half the outside diameter."), "wall")

    @property
    def bore(self) -> float:
        return self.outside - 2 * self.wall

    @property
    def roughness(self) -> float:
        """Of its wall when new. A pipe of no known material is taken for plastic."""
        return STEEL_ROUGHNESS if self.material == "steel" else PLASTIC_ROUGHNESS

    @classmethod
    def named_by(cls, entries: Sequence[Self], text: str) -> list[Self]:
        wanted = _terms(text)
        if not any(letter.isdigit() for letter in "".join(wanted)):
            return []
        terms = [
            (entry, [_terms(name) for name in (entry.model, *entry.other_names)])
            for entry in entries
            if entry._is_meant_by(wanted)
        ]
        return [entry for entry, names in terms if wanted in names] or [
            entry for entry, names in terms if any(wanted <= name for name in names)
        ]

    def _is_meant_by(self, wanted: frozenset[str]) -> bool:
        """Polyethylene and threaded steel must be asked for: DN 50 PN 6 may well be PVC for 6 bar."""
        if not (self.is_built_in and self.series and self.material in _MATERIAL_WORDS):
            return True
        return any(term.removesuffix("100") in _MATERIAL_WORDS[self.material] for term in wanted)

    @classmethod
    def described_by(cls, text: str) -> Self | None:
        """Outside diameter × wall, in mm unless a unit follows.

        >>> round(Pipe.described_by("75,5 x 1,5").bore, 5), Pipe.described_by("75")
        (0.0725, None)
        """
        found = _MEASURES.fullmatch(text.strip().lower())
        if found is None or (unit := BORE.unit(found[3]) if found[3] else MM) is None:
            return None
        if not found[3] and re.search(r"[a-wyz\"/]", fold(text).replace("mm", "")):
            # 6" x 2.8 mixes units, and says so of only one.
            return None
        with suppress(Refusal):
            outside, wall = (split_number(part, "," if "," in part else ".")[0] for part in found.group(1, 2))
            first = BORE.unit(re.split("[x×]", text.strip().lower()[found.end(1) :])[0]) or unit
            if wall > 0:
                return cls(name=text.strip(), outside=first.to_si(outside), wall=unit.to_si(wall))
        return None

    @property
    def other_names(self) -> tuple[str, ...]:
        """The ways in which the trade writes a built-in pipe's model."""
        if found := _PIVOT.fullmatch(self.model):
            return (f"{found['size']} pivô",)
        if found := _STEEL.fullmatch(self.model):
            walls = {"light": "light leve", "medium": "medium médio média"}[found["wall"]]
            return (f"{' '.join(sorted(_MATERIAL_WORDS['steel']))} classe {walls} {found['size']}",)
        if found := _POLYETHYLENE.fullmatch(self.model):
            words = " ".join(sorted(_MATERIAL_WORDS["pe"]))
            return tuple(f"{words} PE 100 {size}{found['size']} {found['rest']}" for size in ("DE ", "DN "))
        return ()

    @property
    def title(self) -> Words:
        if found := _PIVOT.fullmatch(self.model):
            return T("{size} pivot pipe", size=found["size"])
        if found := _STEEL.fullmatch(self.model):
            return T("Steel {size}, {wall} class", size=found["size"], wall=_WALLS[found["wall"]])
        return super().title

    def tested(self) -> Words:
        parts = [T("bore {bore}", bore=Amount(self.bore, BORE))]
        parts += [T("up to {limit}", limit=Amount(self.rating, PRESSURE))] if self.rating else []
        return joined(parts, ", ")
