"""The power of each shift, and the energy and cost of a day."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from core.calculations.running_costs.motors import motor_assumed
from core.calculations.running_costs.run_time.hours import Round
from core.calculations.running_costs.run_time.inputs import Inputs
from core.calculations.shared.calculation import Assumption
from core.catalog.motors import usual_motor_efficiency
from core.language.messages import Money, T
from core.language.units import ENERGY_USED, HOUR, at_most

USUAL_CHEAP_HOURS = HOUR.to_si(8.5)
MONTH = 30  # days


class Powers(NamedTuple):
    drawn: dict[str, float]  # by shift; empty unless all are known
    assumptions: list[Assumption]


def powers_of(inputs: Inputs, watering: Round) -> Powers:
    shifts = watering.shifts
    if inputs.power is not None:
        alike = [Assumption("power", T("the same power in every shift"))] if len(shifts) > 1 else []
        return Powers({each.shift: inputs.power for each in shifts}, alike)
    shaft = {each.shift: each.shaft_power for each in shifts if each.shaft_power}
    if len(shaft) < len(shifts):
        return Powers({}, [])
    assumptions = [Assumption("power", T("the power of a new pump, from its curve"))]
    if any(each.has_booster for each in shifts) or any(each.is_pivot for each in watering.outlets):
        assumptions.append(Assumption("feeds", T("no energy for boosters or for a pivot's wheels")))
    efficiency = inputs.motor_efficiency
    if efficiency is None:
        size = shifts[0].motor or max(shaft.values())
        efficiency = usual_motor_efficiency(size)
        assumptions.append(motor_assumed(efficiency, size))
    return Powers({shift: power / efficiency for shift, power in shaft.items()}, assumptions)


@dataclass(frozen=True)
class Tariff:
    """A day's run fills the discounted hours first, at the mean power of its shifts."""

    inputs: Inputs
    power: float | None

    @property
    def cheap_hours(self) -> float | None:
        if self.inputs.cheap_hours is None and self.inputs.discount:
            return USUAL_CHEAP_HOURS
        return self.inputs.cheap_hours

    def days_to_spread_over(self, watering: Round) -> float:
        """One, if a whole watering fits a day's free and discounted hours. Else all of its days."""
        room = min(self.cheap_hours or math.inf, self.inputs.available_hours)
        return min(watering.days, 1) if at_most(watering.time, room) else watering.days

    def dear_time(self, daily_time: float) -> float:
        return max(daily_time - (self.cheap_hours or 0), 0)

    def energy(self, daily_time: float, days: float = 1) -> float | None:
        return None if self.power is None else self.power * daily_time * days

    def cost(self, daily_time: float, days: float = 1) -> Money | None:
        """Of so many days that each run for `daily_time`."""
        dear = self.dear_time(daily_time)
        at_full_price = self.energy(dear + (daily_time - dear) * (1 - self.inputs.discount), days)
        if at_full_price is None or self.inputs.price is None:
            return None
        return Money(ENERGY_USED.base.from_si(at_full_price) * self.inputs.price, self.inputs.currency)

    def saving(self, daily_time: float, shorter_time: float, days: float) -> Money | None:
        before, after = self.cost(daily_time, days), self.cost(shorter_time, days)
        return None if before is None or after is None else Money(before - after, before.currency)


def tariff_of(inputs: Inputs, watering: Round, powers: Powers) -> Tariff:
    energy = sum(power * watering.times[shift] for shift, power in powers.drawn.items())
    return Tariff(inputs, energy / watering.time if powers.drawn else None)
