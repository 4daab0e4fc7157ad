"""What a pump test reports."""

from dataclasses import dataclass
from typing import Any

from core.calculations.running_costs.pump_test.measuring import Point
from core.calculations.running_costs.pump_test.references import BASES
from core.calculations.shared.calculation import Results
from core.catalog.kinds.pump import Pump
from core.declaring.fields import result, table
from core.language.messages import Money, T
from core.language.units import (
    DRAWN_POWER,
    ENERGY,
    ENERGY_USED,
    FLOW,
    HEAD,
    MONEY,
    PERCENT,
    POWER,
    SMALL_FLOW,
    VOLUME,
    Quantity,
)

_MEASURES = {"repair": T("Repair"), "impeller": T("Smaller impeller"), "speed": T("Lower speed")}


@dataclass(frozen=True, kw_only=True)
class MeasuredRow:
    flow: float = result(T("Flow"), FLOW)
    head: float = result(T("Total head"), HEAD)
    input: float = result(T("Power drawn"), DRAWN_POWER)
    overall_efficiency: float = result(T("Overall efficiency"), PERCENT)
    pump_efficiency: float = result(T("Pump efficiency"), PERCENT)
    head_change: float | None = result(T("Head against the curve"), PERCENT)


@dataclass(frozen=True, kw_only=True)
class SavingRow:
    measure: str = result(T("Option"), options=_MEASURES)
    share: float = result(T("Energy saved"), PERCENT)
    yearly_saving: Money | None = result(T("Saving a year"), MONEY)
    yearly_low: Money | None = result(T("At least"), MONEY)
    yearly_high: Money | None = result(T("At most"), MONEY)
    yearly_energy: float | None = result(T("Energy a year"), ENERGY_USED)
    yearly_fuel: float | None = result(T("Fuel a year"), VOLUME)
    action: T = result(T("What to do"))


def _from(label: T, quantity: Quantity, up_to: str, range_label: T) -> Any:
    return result(label, quantity, up_to=up_to, range_label=range_label)


@dataclass(frozen=True, kw_only=True)
class PumpTest(Results):
    head: float = result(T("Total head"), HEAD, brief=True)
    input: float = result(T("Power drawn"), DRAWN_POWER, brief=True)
    pump_efficiency: float = result(T("Pump efficiency"), PERCENT, brief=True)
    energy: float = result(T("Energy for each m³"), ENERGY, brief=True)
    yearly_cost: Money | None = result(T("Cost a year"), MONEY, brief=True)
    yearly_saving: Money | None = result(T("Largest saving a year"), MONEY, brief=True)
    flow: float = result(T("Flow"), FLOW)
    hydraulic: float = result(T("Power to the water"), DRAWN_POWER)
    shaft: float = result(T("Shaft power"), POWER)
    motor_load: float | None = result(T("Motor load"), PERCENT)
    overall_efficiency: float = result(T("Overall efficiency"), PERCENT)
    overall_efficiency_low: float = _from(
        T("Overall efficiency, from"), PERCENT, "overall_efficiency_high", T("Overall efficiency, range")
    )
    overall_efficiency_high: float = result(T("Overall efficiency, to"), PERCENT)
    pump_efficiency_low: float = _from(
        T("Pump efficiency, from"), PERCENT, "pump_efficiency_high", T("Pump efficiency, range")
    )
    pump_efficiency_high: float = result(T("Pump efficiency, to"), PERCENT)
    head_low: float = _from(T("Head, from"), HEAD, "head_high", T("Head, range"))
    head_high: float = result(T("Head, to"), HEAD)
    rating: float = result(T("Nebraska rating"), PERCENT)
    criterion_fuel_rate: float | None = result(T("Fuel at the criterion"), SMALL_FLOW)
    judged_by: str | None = result(T("Judged by"), options=BASES)
    head_change: float | None = result(T("Head against the curve"), PERCENT)
    curve_efficiency: float | None = result(T("Efficiency on the curve"), PERCENT)
    efficiency_change: float | None = result(T("Efficiency against the curve"), PERCENT)
    throttled_head: float | None = result(T("Head lost in the valve"), HEAD)
    unthrottled_energy: float | None = result(T("Energy without that loss"), ENERGY)
    hourly_cost: Money | None = result(T("Cost an hour"), MONEY)
    yearly_cost_low: Money | None = _from(
        T("Cost a year, from"), MONEY, "yearly_cost_high", T("Cost a year, range")
    )
    yearly_cost_high: Money | None = result(T("Cost a year, to"), MONEY)
    yearly_energy: float | None = result(T("Energy a year"), ENERGY_USED)
    yearly_fuel: float | None = result(T("Fuel a year"), VOLUME)
    savings: tuple[SavingRow, ...] = table(T("Savings, each on its own"), SavingRow, T("Pump test savings"))
    points: tuple[MeasuredRow, ...] = table(T("Measured curve"), MeasuredRow, T("Pump test curve"))
    working: Point
    measured: tuple[Point, ...]  # by rising flow
    curve: Pump | None  # the maker's, at the running speed
