"""What the tested plant uses and costs in a year."""

from dataclasses import dataclass

from core.calculations.running_costs.pump_test.inputs import Inputs
from core.calculations.running_costs.pump_test.measuring import Point
from core.calculations.running_costs.pump_test.results import SavingRow
from core.calculations.running_costs.pump_test.savings import Saving
from core.declaring.notices import Worth
from core.language.messages import Amount, Money, T
from core.language.units import ENERGY_USED, HOUR, LITRE, PERCENT, VOLUME

_CHANGES = {"repair": T("A repair"), "impeller": T("A smaller impeller"), "speed": T("A lower speed")}


@dataclass(frozen=True)
class Bill:
    """Each method takes a share of the whole, and gives None without the hours or the price that it needs."""

    inputs: Inputs
    point: Point

    def cost_of(self, seconds: float) -> Money | None:
        if self.inputs.price is None:
            return None
        fuel_rate = self.point.reading.fuel_rate
        if fuel_rate is None:
            bought = ENERGY_USED.base.from_si(self.point.drawn * seconds)
        else:
            bought = LITRE.from_si(fuel_rate * seconds)
        return Money(bought * self.inputs.price, self.inputs.currency)

    @property
    def hourly_cost(self) -> Money | None:
        return self.cost_of(HOUR.to_si(1))

    def cost(self, share: float = 1) -> Money | None:
        return self.cost_of(share * self.inputs.yearly_hours) if self.inputs.yearly_hours else None

    def energy(self, share: float = 1) -> float | None:
        hours = self.inputs.yearly_hours
        return share * hours * self.point.drawn if hours and not self.point.is_diesel else None

    def fuel(self, share: float = 1) -> float | None:
        hours, fuel_rate = self.inputs.yearly_hours, self.point.reading.fuel_rate
        return share * hours * fuel_rate if hours and fuel_rate else None

    def worth(self, saving: Saving) -> Worth | None:
        yearly, system = self.cost(saving.share), self.inputs.system
        return Worth(yearly, system.name if system else "") if yearly else None

    def _in_words(self, saving: Saving) -> T:
        """In money if it can be, else in kWh or litres, else as a share."""
        energy, fuel = self.energy(saving.share), self.fuel(saving.share)
        yearly = (
            self.cost(saving.share)
            or (energy and Amount(energy, ENERGY_USED))
            or (fuel and Amount(fuel, VOLUME))
        )
        if yearly:
            return T("about {amount} a year", amount=yearly)
        return T("about {share} of the energy", share=Amount(saving.share, PERCENT))

    def would_save(self, saving: Saving) -> T:
        return T(
            "{change} would save {saving}.", change=_CHANGES[saving.measure], saving=self._in_words(saving)
        )

    def row(self, saving: Saving) -> SavingRow:
        return SavingRow(
            measure=saving.measure,
            action=saving.action,
            share=saving.share,
            yearly_saving=self.cost(saving.share),
            yearly_low=self.cost(saving.share - saving.error),
            yearly_high=self.cost(min(saving.share + saving.error, 1)),
            yearly_energy=self.energy(saving.share),
            yearly_fuel=self.fuel(saving.share),
        )
