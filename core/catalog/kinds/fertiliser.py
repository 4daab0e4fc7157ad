"""A soluble fertiliser: its grade and solubility."""

import math
import re
from dataclasses import dataclass
from typing import Self

import numpy as np

from core.catalog.equipment import Equipment
from core.declaring.fields import number, positive, table
from core.declaring.records import needed
from core.language.messages import Amount, InputError, Refusal, T, Words
from core.language.units import PERCENT, STRENGTH, TEMPERATURE

NUTRIENTS = {"n": "N", "p2o5": "P₂O₅", "k2o": "K₂O"}
REFERENCE = 20.0  # °C
# Levada's own, where an entry is silent: the fall in solubility for each °C, and the m³ that a kg takes.
_FALL, _ROOM = 0.02, 0.8e-3
_GRADE = T("Its share of the product's mass, as the bag states it.")
_SHARE = r"(\d{1,2}(?:[.,]\d{1,2})?)"
# N, P₂O₅ and K₂O in percent. The year of a date is too long for it.
_WRITTEN_GRADE = re.compile(r"(?<![\d.,])(?<!\d-)" + " ?[-–−] ?".join([_SHARE] * 3) + r"(?![.,]?\d)")
# The title of each built-in entry, and what else it is called.
_BUILT_IN_NAMES: dict[str, tuple[Words, str]] = {
    "urea": (T("Urea"), "CO(NH2)2|ureia agrícola|ureia perolada|ureia granulada"),
    "ammonium-nitrate": (T("Ammonium nitrate"), "NH4NO3|nitrato de amônia"),
    "ammonium-sulfate": (T("Ammonium sulfate"), "(NH4)2SO4|ammonium sulphate|sulfato de amônia|SAM"),
    "calcium-nitrate": (T("Calcium nitrate"), "Ca(NO3)2|nitrato de Ca"),
    "map": ("MAP", "NH4H2PO4|monoammonium phosphate|fosfato monoamônico|fosfato monoamônio"),
    "dap": ("DAP", "(NH4)2HPO4|diammonium phosphate|fosfato diamônico|fosfato diamônio"),
    "mkp": ("MKP", "KH2PO4|monopotassium phosphate|fosfato monopotássico"),
    "potassium-chloride": (
        T("Potassium chloride"),
        "KCl|KCl branco|cloreto de potássio branco|cloreto de K|MOP|muriate of potash",
    ),
    "potassium-nitrate": (T("Potassium nitrate"), "KNO3|nitrato de K|NOP"),
    "potassium-sulfate": (T("Potassium sulfate"), "K2SO4|potassium sulphate|sulfato de K|SOP"),
    "purified-map": (T("Purified MAP"), "MAP cristal|MAP solúvel|MAP 12-61"),
    "sodium-nitrate": (T("Sodium nitrate"), "NaNO3|salitre do Chile"),
    "magnesium-nitrate": (T("Magnesium nitrate hexahydrate"), "Mg(NO3)2|nitrato de magnésio|nitrato de Mg"),
    "magnesium-sulfate": (
        T("Magnesium sulfate heptahydrate"),
        "MgSO4|sulfato de magnésio|sulfato de Mg|sal amargo|Epsom salt",
    ),
    "calcium-chloride": (T("Calcium chloride dihydrate"), "CaCl2|cloreto de cálcio"),
    "calcium-sulfate": (T("Gypsum"), "CaSO4|sulfato de cálcio|gesso"),
    "boric-acid": (T("Boric acid"), "H3BO3"),
    "zinc-sulfate": (T("Zinc sulfate heptahydrate"), "ZnSO4|sulfato de zinco"),
    "copper-sulfate": (T("Copper sulfate pentahydrate"), "CuSO4|sulfato de cobre"),
    "manganese-sulfate": (T("Manganese sulfate monohydrate"), "MnSO4|sulfato de manganês"),
    "ferrous-sulfate": (T("Ferrous sulfate heptahydrate"), "FeSO4|sulfato ferroso|sulfato de ferro"),
}


@dataclass(frozen=True, kw_only=True)
class Solubility:
    temperature: float = number(T("Temperature"), TEMPERATURE, 100, help=T("The temperature of the water."))
    solubility: float = positive(
        T("Solubility"), STRENGTH, 10_000, help=T("The mass that a litre of water dissolves.")
    )


@dataclass(frozen=True, kw_only=True)
class Fertiliser(Equipment):
    KIND = "fertiliser"
    PLURAL = T("Fertilisers")
    SEARCH_HINT = T("Type a name, or a grade such as 20-10-20")

    n: float = number(T("N"), PERCENT, 100, default=0, help=_GRADE)
    p2o5: float = number(T("P₂O₅"), PERCENT, 100, default=0, help=_GRADE)
    k2o: float = number(T("K₂O"), PERCENT, 100, default=0, help=_GRADE)
    solubility: float | None = positive(
        T("Solubility"),
        STRENGTH,
        10_000,
        None,
        help=T("The mass that a litre of water dissolves at 20 °C. Leave it empty for a liquid."),
    )
    density: float | None = number(
        T("Density of the crystals"),
        STRENGTH,
        10_000,
        500,
        None,
        help=T("Gives the room that it takes in the stock. If empty, 0.8 L is allowed for each kg."),
    )
    advised: float | None = positive(
        T("Most advised"), STRENGTH, 10_000, None, help=T("The supplier's limit for a litre of water.")
    )
    solubilities: tuple[Solubility, ...] = table(
        T("Solubility by temperature"),
        Solubility,
        T("Catalogue solubilities"),
        help=T(
            "Optional. It gives the change with temperature, and is scaled to meet the solubility at 20 °C."
        ),
    )

    def __post_init__(self) -> None:
        if self.solubilities:
            needed(self.solubility, "solubility", T("The table by temperature is scaled to it."))
        temperatures = [row.temperature for row in self.solubilities]
        for index, temperature in enumerate(temperatures):
            if temperature in temperatures[:index]:
                raise InputError(T("This value is in the table twice."), "temperature", "solubilities", index)

    @classmethod
    def described_by(cls, text: str) -> Self | None:
        """A grade as the bag prints it. It does not say which salts make it up, so it has no solubility.

        >>> Fertiliser.described_by("NPK 20-05-20").nutrients, Fertiliser.described_by("2020-10-20")
        ({'n': 0.2, 'p2o5': 0.05, 'k2o': 0.2}, None)
        """
        found = _WRITTEN_GRADE.findall(text)
        if len(found) != 1:
            return None
        n, p2o5, k2o = (float(share.replace(",", ".")) / 100 for share in found[0])
        if not 0 < n + p2o5 + k2o <= 1:
            raise Refusal(T("The parts of “{text}” must add up to more than 0, and at most 100.", text=text))
        return cls(name=text.strip(), n=n, p2o5=p2o5, k2o=k2o)

    @property
    def title(self) -> Words:
        return _BUILT_IN_NAMES[self.name][0] if self.name in _BUILT_IN_NAMES else super().title

    @property
    def other_names(self) -> tuple[str, ...]:
        return tuple(_BUILT_IN_NAMES[self.name][1].split("|")) if self.name in _BUILT_IN_NAMES else ()

    @property
    def grade(self) -> T:
        return T("{n}-{p}-{k}", n=self.n * 100.0, p=self.p2o5 * 100.0, k=self.k2o * 100.0)

    @property
    def with_grade(self) -> Words:
        """Its title, and its grade unless that says it already."""
        if not self.nutrients or _WRITTEN_GRADE.search(str(self.title)):
            return self.title
        return T("{name} ({grade})", name=self.title, grade=self.grade)

    @property
    def nutrients(self) -> dict[str, float]:
        """The share of each nutrient that it holds."""
        return {key: share for key in NUTRIENTS if (share := getattr(self, key))}

    @property
    def coldest(self) -> float:
        """The lowest temperature that its figures reach."""
        return min([REFERENCE, *(row.temperature for row in self.solubilities)])

    def solubility_at(self, celsius: float) -> float:
        """kg for a m³ of water. Warmer than its figures it gains nothing; colder, it goes on falling."""
        assert self.solubility is not None
        rows = sorted((row.temperature, math.log(row.solubility)) for row in self.solubilities)
        if len(rows) < 2:
            rows = [(REFERENCE - 1, -_FALL), (REFERENCE, 0.0)]
        temperatures, logs = zip(*rows, strict=True)
        slope = max((logs[1] - logs[0]) / (temperatures[1] - temperatures[0]), 0.0)

        def logarithm(at: float) -> float:
            return float(np.interp(at, temperatures, logs) + slope * min(at - temperatures[0], 0))

        return self.solubility * math.exp(logarithm(celsius) - logarithm(REFERENCE))

    def volume_of(self, mass: float, per_water: float) -> float:
        """The solution that `mass` makes, with `per_water` kg of it to a m³ of water."""
        return mass / per_water + mass * (1 / self.density if self.density else _ROOM)

    def tested(self) -> Words:
        if self.solubility is None:
            return T("{grade}, solubility unknown", grade=self.grade)
        return T(
            "{grade}, {solubility} at 20 °C", grade=self.grade, solubility=Amount(self.solubility, STRENGTH)
        )
