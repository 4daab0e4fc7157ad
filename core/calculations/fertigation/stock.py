"""Dissolving a solid: the volume that it needs, and whether a given one will do."""

import math
from typing import NamedTuple

from core.calculations.fertigation.codes import NEAR_SATURATION, UNKNOWN_SOLUBILITY, WILL_NOT_DISSOLVE
from core.calculations.shared.codes import OUTSIDE_TESTED_RANGE
from core.catalog.kinds.fertiliser import Fertiliser
from core.declaring.notices import Level, Notice
from core.hydraulics.numerics import round_up, round_up_to
from core.language.messages import Amount, T, joined
from core.language.units import LITRE, MASS, STRENGTH, TEMPERATURE, VOLUME, at_most

# Levada's margin: this share of what would dissolve in water so many °C colder.
_SHARE, _COOLING = 0.8, 10.0
MARGIN = T("80% of what dissolves in water 10 °C colder")
# Levada's, for an unknown solubility: the g in a litre of stock, unless the user or the injector needs more.
TRIAL_STRENGTH = 100.0
# A stock is split whatever its product once a litre of water would have to take more g than this.
_NOTHING_DISSOLVES_MORE = 2200.0


def _rounded_up(volume: float) -> float:
    """To two figures, in litres."""
    litres = LITRE.from_si(volume)
    step = 10.0 ** (math.floor(math.log10(litres)) - 1)
    return LITRE.to_si(round_up_to(litres, step))


class Stock(NamedTuple):
    fertiliser: Fertiliser
    mass: float
    celsius: float

    @property
    def is_known(self) -> bool:
        return self.fertiliser.solubility is not None

    @property
    def saturated(self) -> float:
        most = self.fertiliser.solubility_at(self.celsius) if self.is_known else _NOTHING_DISSOLVES_MORE
        return self.fertiliser.volume_of(self.mass, most)

    @property
    def _cooled_solubility(self) -> float:
        cooled = self.fertiliser.solubility_at(max(self.celsius - _COOLING, 0.0))
        return min(cooled, self.fertiliser.solubility_at(self.celsius))

    @property
    def saturated_when_cooled(self) -> float:
        return self.fertiliser.volume_of(self.mass, self._cooled_solubility)

    @property
    def with_margin(self) -> float:
        if not self.is_known:
            return self.mass / TRIAL_STRENGTH
        return self.fertiliser.volume_of(self.mass, _SHARE * self._cooled_solubility)

    @property
    def as_advised(self) -> float:
        advised = self.fertiliser.advised
        return self.fertiliser.volume_of(self.mass, advised) if advised else 0.0

    @property
    def safe(self) -> float:
        return _rounded_up(max(self.with_margin, self.as_advised))

    def volumes(self) -> list[float]:
        """The safe volume, then stronger stocks, for an injector that cannot draw so much."""
        if not self.is_known:
            # Nothing says how far it can go, so it stops at three times the strength.
            return [_rounded_up(self.safe / times) for times in (1, 1.5, 2, 3)]
        between = (self.safe * (self.saturated / self.safe) ** (step / 6) for step in range(1, 6))
        stronger = {*map(_rounded_up, (*between, self.with_margin)), self.saturated}
        return sorted({self.safe, *stronger}, reverse=True)

    def charges(self, volume: float) -> int:
        """How many times a vessel of this volume must be filled."""
        return 1 if at_most(self.saturated, volume) else self.safe_charges(volume)

    def safe_charges(self, volume: float) -> int:
        return round_up(self.safe / volume)

    def steps(self, volume: float, charges: int) -> list[T]:
        fertiliser = self.fertiliser
        values = {
            "mass": Amount(self.mass, MASS),
            "fertiliser": fertiliser.with_grade,
            "volume": Amount(volume, VOLUME),
        }
        steps = [T("Dissolve {mass} of {fertiliser} in water, to make {volume}.", **values)]
        if charges > 1:
            steps[0] = T(
                "Split {mass} of {fertiliser} into {count} charges of {each}, and dissolve each to make "
                "{volume}.",
                count=charges,
                each=Amount(self.mass / charges, MASS),
                **values,
            )
        if fertiliser.advised and not at_most(self.as_advised, volume * charges):
            message = T(
                "This is stronger than a supplier advises ({limit} of water). Stir until no crystals are "
                "left.",
                limit=Amount(fertiliser.advised, STRENGTH),
            )
            steps.append(message)
        return steps

    def _remedy(self, volume: float, charges: int, is_tank: bool) -> T:
        """A plan that has charges keeps its count, so that the worker is never told two."""
        count = charges if charges > 1 else self.safe_charges(volume)
        values = {"count": count, "each": Amount(self.mass / count, MASS)}
        if is_tank:
            return T("Split it into {count} charges of {each}.", **values)
        return T(
            "Split it into {count} charges of {each}, or make one stock of {safe}.",
            safe=Amount(self.safe, VOLUME),
            **values,
        )

    def _too_much(self, volume: float, charges: int, remedy: T) -> Notice:
        headline = T(
            "{mass} of {fertiliser} will not dissolve in {volume}: the plan is for {count} charges",
            mass=Amount(self.mass, MASS),
            fertiliser=self.fertiliser.title,
            volume=Amount(volume, VOLUME),
            count=charges,
        )
        message = T(
            "It will not dissolve in one charge: at {temperature}, about {most} fit in {volume}. The "
            "plan is for {count} charges.",
            count=charges,
            **self._room_in(volume),
        )
        return WILL_NOT_DISSOLVE.notice(
            message if self.is_known else joined((headline, "."), ""),
            headline=headline,
            remedy=remedy,
            severity=self.saturated / volume - 1,
        )

    def _room_in(self, volume: float) -> dict[str, Amount]:
        return {
            "most": Amount(self.mass * volume / self.saturated, MASS),
            "volume": Amount(volume, VOLUME),
            "temperature": Amount(self.celsius, TEMPERATURE),
        }

    def warnings(self, volume: float, charges: int, is_tank: bool) -> list[Notice]:
        remedy, whole = self._remedy(volume, charges, is_tank), volume * charges
        warnings = [self._too_much(volume, charges, remedy)] if charges > 1 else []
        if not self.is_known:
            message = T(
                "The solubility of {fertiliser} is unknown, so Levada cannot tell whether a stock of "
                "{strength} dissolves.",
                fertiliser=self.fertiliser.title,
                strength=Amount(self.mass / whole, STRENGTH),
            )
            return [
                *warnings,
                UNKNOWN_SOLUBILITY.notice(message, severity=self.mass / whole / TRIAL_STRENGTH),
            ]
        if not at_most(self.with_margin, whole):
            message = T(
                "It is near saturation: at {temperature}, about {most} fit in {volume}, and less as the "
                "water cools.",
                **self._room_in(volume),
            )
            level = Level.NOTE if at_most(self.saturated_when_cooled, whole) else Level.DOUBT
            severity = self.with_margin / whole - 1
            warnings.append(NEAR_SATURATION.notice(message, level=level, remedy=remedy, severity=severity))
        if not at_most(self.fertiliser.coldest, self.celsius) and not at_most(self.safe, volume):
            message = T(
                "This fertiliser's solubility is known only from {lowest} up: the result is extrapolated.",
                lowest=Amount(self.fertiliser.coldest, TEMPERATURE),
            )
            if at_most(self.safe, whole):
                warnings.append(OUTSIDE_TESTED_RANGE.notice(message, level=Level.NOTE))
            else:
                warnings.append(OUTSIDE_TESTED_RANGE.notice(message, level=Level.DOUBT, remedy=remedy))
        return warnings
