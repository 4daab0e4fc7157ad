"""What is read at the pump, and what is known of it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from core.calculations.running_costs.motors import motor_efficiency_field
from core.calculations.running_costs.prices import currency_field, price_field, usual_prices
from core.calculations.running_costs.pump_test import reading
from core.calculations.shared.offers import Named
from core.catalog.kinds.pump import HIGHEST_SPEED, Pump, service_factor
from core.declaring.fields import (
    FOLDED,
    Display,
    Usual,
    case,
    choice,
    equipment,
    number,
    positive,
    table,
)
from core.declaring.headers import Headers
from core.declaring.limits import HIGHEST_PRESSURE
from core.language.messages import Amount, T
from core.language.units import (
    BORE,
    FLOW,
    LENGTH,
    PERCENT,
    POWER,
    PRESSURE,
    ROTATION,
    YEARLY_HOURS,
)

_WORKED_OUT = (
    "head|head m|head ft|total head|altura manometrica|hmt|electric kw|input kw|potencia hidraulica|"
    "efficiency|rendimento|wire to water|wire to water pct|overall efficiency|rendimento global|"
    "pump efficiency|pump pct|rendimento da bomba"
)


def _error(label: T, what: T, default: float, about: T, display: Display = FOLDED) -> Any:
    assumed = T("{reading} good to {limit}", reading=what, limit=Amount(default / 100, PERCENT))
    return number(label, PERCENT, 50, default=default, assumed=assumed, display=display, help=about)


@dataclass(frozen=True, kw_only=True)
class Inputs:
    flow: float | None = positive(
        T("Flow"),
        FLOW,
        10_000,
        None,
        headers=reading.FLOW_HEADERS,
        help=T("Measured while irrigating as usual. Beside readings at several flows, it picks one of them."),
    )
    discharge: float | None = reading.discharge_field(None)
    lift: float | None = reading.lift_field()
    suction: float | None = reading.suction_field()
    amps: float | None = reading.amps_field()
    volts: float | None = reading.volts_field()
    power_factor: float | None = reading.power_factor_field()
    phases: str = choice(
        T("Phases"),
        {"3": T("three-phase"), "1": T("single-phase")},
        "3",
        headers=Headers(options={"3": "three trifasica", "1": "single monofasica"}),
        assumed=T("a three-phase motor"),
        display=reading.BY_CLAMP,
        help=T("Of the motor. One that is fed by two live wires is single-phase."),
    )
    power: float | None = reading.power_field()
    fuel_rate: float | None = reading.fuel_rate_field()
    fuel: str | None = choice(
        T("Fuel"),
        {"diesel": T("diesel")},
        None,
        excludes=("power", "amps", "volts"),
        headers=Headers(options={"diesel": "oleodiesel"}),
        display=reading.BY_FUEL,
        help=T("Levada has figures for diesel only."),
    )
    downstream: float | None = number(
        T("After the throttled valve"),
        PRESSURE,
        HIGHEST_PRESSURE,
        default=None,
        headers=Headers("pressao apos o registro|pressao depois do registro|pressure after the valve"),
        help=T("If a valve is always kept part closed: the pressure just after it, before any filter."),
    )
    pump: Pump | None = equipment(
        T("Pump"),
        Pump,
        None,
        display=Display(section=T("Pump and motor"), if_empty=T("(no curve)")),
        help=T("With its own curve, Levada can tell how much head and efficiency the pump has lost."),
    )
    motor_power: float | None = positive(
        T("Motor's rated power"),
        POWER,
        10_000,
        None,
        headers=Headers("potencia do motor|potencia nominal|rated power"),
        help=T("From its plate. It gives the motor's load, and its usual efficiency."),
    )
    motor_efficiency: float | None = motor_efficiency_field(
        help=T("From its plate, or that of an engine with its drive. If empty it is guessed."),
    )
    service_factor: float | None = service_factor(display=FOLDED)
    speed: float | None = positive(
        T("Running speed"),
        ROTATION,
        HIGHEST_SPEED,
        None,
        display=FOLDED,
        help=T("If it differs from the speed of the curve, the affinity laws move the curve to it."),
    )
    gauge_height: float = number(
        T("Height between the gauges"),
        LENGTH,
        50,
        -50,
        0,
        excludes=("lift",),
        assumed=T("both gauges at one height"),
        display=FOLDED,
        help=T("Of the discharge gauge, above the suction gauge."),
    )
    discharge_diameter: float | None = number(
        T("Discharge bore"),
        BORE,
        3000,
        10,
        None,
        display=FOLDED,
        help=T("Of the pipe at the discharge gauge, for the head in the water's speed."),
    )
    suction_diameter: float | None = number(
        T("Suction bore"),
        BORE,
        3000,
        10,
        None,
        excludes=("lift",),
        display=FOLDED,
        help=T("Of the pipe at the suction gauge, for the head in the water's speed."),
    )
    price: float | None = price_field(
        T("Price of a kWh or a litre"),
        "kwh|l|litro|litre|liter",
        T("What is paid on average, after any discount. With no price there are no sums."),
    )
    yearly_hours: float | None = positive(
        T("Hours a year"),
        YEARLY_HOURS,
        8784,
        None,
        usual=Usual(25, 8784, T("It is for the whole year, and not for a day.")),
        headers=Headers("horas por ano|horas anuais|hours per year|annual hours"),
        help=T("How long the pump runs in a year."),
    )
    currency: str = currency_field()
    system: Named[object] | None = case(
        T("System that it feeds"),
        "system",
        needed=False,
        display=FOLDED,
        help=T("Tells a report whose bill these savings come off, so that it never counts one twice."),
    )
    flow_error: float = _error(
        T("Flow meter's error"),
        T("a flow reading"),
        5,
        T("The most that the flow may be off."),
        Display(section=T("Instruments"), folded=True),
    )
    gauge_error: float | None = number(
        T("Gauge error"),
        PRESSURE,
        500,
        default=None,
        display=FOLDED,
        help=T("The most that a gauge may be off. If empty, 2% of a dial that reaches twice the reading."),
    )
    power_error: float = _error(
        T("Power meter's error"),
        T("a power or fuel reading"),
        3,
        T("The most that the power, the volts times amps or the fuel may be off."),
    )
    readings: tuple[reading.Reading, ...] = table(
        T("Readings at several flows"),
        reading.Reading,
        T("Pump test readings"),
        headers=Headers(worked_out=_WORKED_OUT),
        help=T(
            "A row for each setting of the valve, to draw the curve. An empty suction, lift, voltage or "
            "power factor is that of the form."
        ),
    )

    @property
    def usual_ranges(self) -> Mapping[str, Usual]:
        return usual_prices(self.currency)

    @property
    def known_service_factor(self) -> float | None:
        """The named pump's holds only for the motor that comes with it."""
        if self.service_factor is None and self.pump and self.motor_power is None:
            return self.pump.service_factor
        return self.service_factor
