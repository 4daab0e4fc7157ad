"""A dripper's discharge at a pressure, or the pressure for a discharge."""

from dataclasses import dataclass

from core.calculations.drip import vocabulary
from core.calculations.drip.charts import model_chart
from core.calculations.drip.dripper_choice import (
    REGIME_RULE,
    REGIMES,
    USUAL_FLOW,
    DripperChoice,
    regime,
)
from core.calculations.drip.inlet import FLOW_IS_FIXED
from core.calculations.drip.pressures import Extreme, pressure_warnings
from core.calculations.drip.sprinklers import title_for
from core.calculations.shared.calculation import DRIPPERS, Calculation, Link, Results
from core.catalog.catalog import Catalog
from core.catalog.sources import TEXTBOOK
from core.declaring.chart import Chart, Series
from core.declaring.fields import Alternative, Display, Usual, positive, result
from core.declaring.limits import HIGHEST_PRESSURE
from core.declaring.records import needed, record_of
from core.hydraulics.emitters import Emitter
from core.language.messages import Amount, InputError, T
from core.language.units import KPA, LENGTH, PERCENT, PRESSURE, SMALL_FLOW, WATER_WEIGHT

_KNOWN = T("I know")


@dataclass(frozen=True, kw_only=True)
class Inputs(DripperChoice):
    pressure: float | None = positive(
        T("Pressure"),
        PRESSURE,
        HIGHEST_PRESSURE,
        None,
        excludes=("flow",),
        headers=vocabulary.PRESSURE,
        usual=Usual(1, 700),
        display=Display(alternative=Alternative(_KNOWN, T("the pressure"))),
        help=T("The pressure at the emitter."),
    )
    flow: float | None = positive(
        T("Flow"),
        SMALL_FLOW,
        10_000,
        None,
        usual=USUAL_FLOW,
        headers=vocabulary.DISCHARGE_FLOW,
        display=Display(alternative=Alternative(_KNOWN, T("the wanted flow"))),
        help=T("The flow wanted from one emitter."),
    )


@dataclass(frozen=True, kw_only=True)
class Discharge(Results):
    flow: float = result(T("Flow"), SMALL_FLOW, brief=True)
    pressure: float = result(T("Pressure"), PRESSURE, brief=True)
    tank_height: float = result(T("Tank height"), LENGTH, brief=True)
    throw: float | None = result(T("Throw"), LENGTH)
    regime: str = result(T("Flow regime"), options=REGIMES)
    flow_change: float = result(T("Flow at 10% more pressure"), PERCENT)
    flow_change_down: float = result(T("Flow at 10% less pressure"), PERCENT)


def _pressure_for(emitter: Emitter, flow: float) -> float:
    if emitter.x == 0:
        raise InputError(FLOW_IS_FIXED, "flow")
    pressure, highest = emitter.pressure(flow), KPA.to_si(HIGHEST_PRESSURE)
    if not 1e-6 < pressure <= highest:
        message = T("No pressure between 0 and {highest} gives this flow.", highest=Amount(highest, PRESSURE))
        raise InputError(message, "flow")
    return pressure


def calculate(inputs: Inputs, catalog: Catalog) -> Discharge:
    emitter = inputs.dripper.emitter
    if inputs.flow is not None:
        flow, pressure = inputs.flow, _pressure_for(emitter, inputs.flow)
        headline = T("Pressure: {pressure}", pressure=Amount(pressure, PRESSURE))
    else:
        pressure = needed(inputs.pressure, "pressure", T("Give the pressure or the flow."))
        flow = emitter.flow(pressure)
        headline = T("Flow: {flow}", flow=Amount(flow, SMALL_FLOW))
    only = Extreme(pressure)
    return Discharge(
        headline=headline,
        title=title_for(inputs.dripper.works_as, T("Sprinkler discharge"), T("Microsprinkler discharge")),
        warnings=(
            *inputs.data_sheet_warnings,
            *pressure_warnings(inputs.dripper, only, only, inputs.highest_allowed),
        ),
        assumptions=inputs.assumptions,
        unused_defaults=inputs.unused_defaults,
        supplied=inputs.supplied,
        links=(Link(T("Use in a lateral"), "lateral", {**inputs.dripper_values, "pressure": pressure}),),
        flow=flow,
        pressure=pressure,
        tank_height=pressure / WATER_WEIGHT,
        throw=inputs.dripper.throw_at(pressure),
        regime=regime(emitter.x),
        flow_change=emitter.flow(1.1 * pressure) / flow - 1,
        flow_change_down=emitter.flow(0.9 * pressure) / flow - 1,
    )


def _charts(inputs: Inputs, results: Discharge) -> tuple[Chart, ...]:
    point = Series(T("Operating point"), [results.pressure], [results.flow], "point")
    return (model_chart(inputs.dripper, point, reaching=results.pressure),)


CALCULATION = Calculation(
    name="dripper",
    title=T("Dripper discharge"),
    tab=DRIPPERS,
    page=T("Discharge"),
    equation="q = k·h^x",
    method=(
        T(
            "The flow of one emitter at a pressure, or the pressure for a flow. The tank height is the water "
            "level above the emitter that gives this pressure, before any loss in pipes and filter."
        ),
        REGIME_RULE,
    ),
    sources=(TEXTBOOK,),
    inputs=Inputs,
    results=Discharge,
    calculate=calculate,
    charts=_charts,
    example=lambda: record_of(Inputs, model="hydrogol", pressure="2 mca"),
)
