"""The instruments at one flow. The form and each row of the table of readings ask for them alike."""

from dataclasses import MISSING, dataclass
from typing import Any

from core.declaring.fields import (
    Alternative,
    Display,
    Usual,
    number,
    positive,
)
from core.declaring.headers import Headers
from core.declaring.limits import HIGHEST_PRESSURE
from core.language.messages import T
from core.language.units import (
    CURRENT,
    DRAWN_POWER,
    FLOW,
    LENGTH,
    NUMBER,
    PRESSURE,
    SMALL_FLOW,
    VOLTAGE,
)

_INTAKE, _ENERGY = T("At the intake I know"), T("The power is known by")
BY_CLAMP = Display(alternative=Alternative(_ENERGY, T("volts and amps")))
BY_FUEL = Display(alternative=Alternative(_ENERGY, T("the fuel burnt")))
_NOT_BY_CLAMP = ("power", "fuel_rate")
FLOW_HEADERS = Headers("q|vazao|flow rate|vazao medida|vazao da bomba")


def discharge_field(default: Any) -> Any:
    return number(
        T("Discharge pressure"),
        PRESSURE,
        HIGHEST_PRESSURE,
        default=default,
        headers=Headers("recalque|pressao de recalque|pressao no recalque|manometro|~pressure|~pressao"),
        help=T("On the gauge at the pump's outlet, before any valve or filter."),
    )


def suction_field() -> Any:
    return number(
        T("Suction pressure"),
        PRESSURE,
        HIGHEST_PRESSURE,
        -101,
        None,
        excludes=("lift",),
        headers=Headers(
            "succao|pressao de succao|pressao na succao",
            unclear="vacuo|vacuum|vacuometro",
            never="desnivel altura",
        ),
        display=Display(alternative=Alternative(_INTAKE, T("a gauge"))),
        help=T("On the gauge at the pump's inlet. A vacuum takes a minus sign."),
    )


def lift_field() -> Any:
    return number(
        T("Lift"),
        LENGTH,
        500,
        -100,
        None,
        headers=Headers(
            "altura de succao|suction lift|nivel dinamico|pumping lift|pumping water level|desnivel de succao"
        ),
        display=Display(alternative=Alternative(_INTAKE, T("the lift"))),
        help=T("From the water's surface, while pumping, up to the discharge gauge."),
    )


def power_field() -> Any:
    return positive(
        T("Power drawn"),
        DRAWN_POWER,
        10_000,
        None,
        excludes=("fuel_rate",),
        headers=Headers("potencia|potencia eletrica|potencia ativa|potencia medida|electric power"),
        display=Display(alternative=Alternative(_ENERGY, T("a meter"))),
        help=T("What the motor draws from the mains, by a wattmeter or the energy meter. Not its plate's."),
    )


def volts_field() -> Any:
    return positive(
        T("Voltage"),
        VOLTAGE,
        15_000,
        None,
        excludes=_NOT_BY_CLAMP,
        usual=Usual(100, 4400),
        headers=Headers("tensao|voltagem"),
        display=BY_CLAMP,
        help=T("Between two phases, with the motor running. With an inverter, read it on the mains side."),
    )


def amps_field() -> Any:
    return positive(
        T("Current"),
        CURRENT,
        5000,
        None,
        excludes=_NOT_BY_CLAMP,
        headers=Headers("corrente|amperagem|amperes"),
        display=BY_CLAMP,
        help=T("The mean of the phases, each clamped alone before the starter. Not their sum."),
    )


def power_factor_field() -> Any:
    return number(
        T("Power factor"),
        NUMBER,
        1,
        0.05,
        None,
        excludes=_NOT_BY_CLAMP,
        headers=Headers("pf|fp|cos phi|cos fi|cos φ"),
        display=BY_CLAMP,
        help=T("As measured. If empty it is guessed, and the results are much less sure."),
    )


def fuel_rate_field() -> Any:
    return positive(
        T("Fuel burnt"),
        SMALL_FLOW,
        2000,
        None,
        headers=Headers("consumo de diesel|consumo de combustivel|fuel use|fuel consumption"),
        display=BY_FUEL,
        help=T("From the fall in the tank over a timed run, with the return line going to the same tank."),
    )


@dataclass(frozen=True, kw_only=True)
class Reading:
    """The instruments at one flow."""

    flow: float = number(
        T("Flow"), FLOW, 10_000, headers=FLOW_HEADERS, help=T("The flow at this point of the curve.")
    )
    discharge: float = discharge_field(MISSING)
    suction: float | None = suction_field()
    lift: float | None = lift_field()
    power: float | None = power_field()
    amps: float | None = amps_field()
    volts: float | None = volts_field()
    power_factor: float | None = power_factor_field()
    fuel_rate: float | None = fuel_rate_field()
