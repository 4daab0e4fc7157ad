"""A partly closed gate valve: one power curve for each tested setting of the handwheel."""

import math
from bisect import bisect_right
from dataclasses import dataclass

import numpy as np

from core.hydraulics.numerics import round_up
from core.language.units import DENSITY, M3_H, WATER_WEIGHT, within

QUARTER = 0.25  # of a turn
# Two differentials whose logarithms are this close count as equal.
_SAME = 1e-9


@dataclass(frozen=True)
class ValveCurves:
    """The differential across a valve at each of `turns`, which count from fully open and rise.

        Δh = a·Q^b

    Units: a and b are for Δh in mca and Q in m³/h, as published. The methods take and give Pa and m³/s.
    Range: the tested settings. The published valves were tested up to 2.5 m/s in the open bore, and 12.3 mca.
    Source: "Diferencial de pressão em válvula de gaveta para uso na fertirrigação" (UDESC and ESALQ/USP).
    """

    turns: tuple[float, ...]
    a: tuple[float, ...]
    b: tuple[float, ...]
    step: float = QUARTER  # the least move that a person can set

    def _log_differentials(self, flow: float) -> list[float]:
        """The natural logarithm of the differential in Pa at each tested setting, for a flow above zero."""
        log_flow = math.log(M3_H.from_si(flow))
        return [math.log(a * WATER_WEIGHT) + b * log_flow for a, b in zip(self.a, self.b, strict=True)]

    def differential(self, flow: float, turns: float) -> float:
        """The pressure in Pa that the valve takes at this flow and setting.

        Between tested settings its logarithm is linear in turns, by Levada's rule. Outside them the nearest
        curve holds. So halfway from 1 to 4 mca lies 2:

        >>> valve = ValveCurves((0, 1), (1, 4), (2, 2))
        >>> round(valve.differential(1 / 3600, 0.5) / WATER_WEIGHT, 9)
        2.0
        """
        return math.exp(np.interp(turns, self.turns, self._log_differentials(flow))) if flow > 0 else 0.0

    def reach(self, flow: float) -> tuple[float, float]:
        """The least and the greatest differential at this flow."""
        logs = self._log_differentials(flow)
        return math.exp(min(logs)), math.exp(max(logs))

    def settings_for(self, flow: float, differential: float) -> list[float]:
        """Every setting that gives the differential, fewest turns first: fitted curves can cross."""
        logs, wanted = self._log_differentials(flow), math.log(differential)
        found = {turns for turns, log in zip(self.turns, logs, strict=True) if abs(log - wanted) < _SAME}
        for index in range(len(logs) - 1):
            here, there = logs[index] - wanted, logs[index + 1] - wanted
            if _crosses_zero(here, there):
                found.add(
                    self.turns[index] + (self.turns[index + 1] - self.turns[index]) * here / (here - there)
                )
        return sorted(found)

    def curves_behind(self, turns: float) -> list[int]:
        """The indices of the one or two curves that a setting's differential rests on."""
        below = max(bisect_right(self.turns, turns) - 1, 0)
        return [below] if self.turns[below] == turns or below + 1 == len(self.turns) else [below, below + 1]

    def covers(self, turns: float) -> bool:
        """Whether the setting lies within the tested ones."""
        return within(turns, self.turns[0], self.turns[-1])

    def nearest_quarter(self, turns: float, at_least: bool = False) -> float:
        """The nearest setting in whole `step`s, within the tested ones. `at_least` rounds up instead."""
        steps = round_up(turns / self.step) if at_least else math.floor(turns / self.step + 0.5)
        return min(max(steps * self.step, self.turns[0]), self.turns[-1])


def _crosses_zero(start: float, end: float) -> bool:
    """Whether a straight line passes zero between its ends, and not at one of them."""
    return start * end < 0 and min(abs(start), abs(end)) >= _SAME


def loss_coefficient(differential: float, velocity: float) -> float:
    """A fitting's loss as a number of velocity heads, which has no unit.

        K = 2·Δp / (ρ·v²)

    Units: the differential Δp in Pa, and the velocity v in m/s, in the bore that K is to refer to.
    Range: v above zero. K is nearly constant only in turbulent flow.
    Source: the definition of K.

    >>> loss_coefficient(4000, 2)
    2.0
    """
    return 2 * differential / (DENSITY * velocity**2)
