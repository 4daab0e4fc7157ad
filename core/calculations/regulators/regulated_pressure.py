"""The pressure that a regulator really delivers."""

from dataclasses import dataclass

from core.calculations.regulators import vocabulary
from core.calculations.regulators.charts import (
    curve_at,
    model_chart,
    own_curve,
)
from core.calculations.regulators.verdict import least_inlet
from core.calculations.shared.calculation import REGULATORS, Calculation, Link, Overlay, Results
from core.calculations.shared.codes import NOT_REGULATING
from core.calculations.shared.regulated import is_regulating, operating_point, raise_inlet
from core.catalog.catalog import Catalog
from core.catalog.kinds.regulator import Regulator
from core.catalog.sources import LIMA_2003
from core.declaring.chart import Chart, Series
from core.declaring.fields import Usual, equipment, positive, result
from core.declaring.limits import HIGHEST_PRESSURE
from core.declaring.notices import Level, Notice, level_past
from core.declaring.records import Value, record_of
from core.hydraulics.regulators import accuracy_level
from core.language.messages import Amount, T
from core.language.units import FLOW, PERCENT, PRESSURE

EQUATION = T("outlet = a + b·Q + c / (1 + exp((d − inlet) / f))")
ISO_LEVELS = T(
    "By ISO 10522, as the papers report it, accuracy level A keeps the outlet within 10% of the declared "
    "pressure, and level B within 20%."
)


USUAL_INLET = Usual(25, 1500, T("It may be in another unit: 1 kgf/cm² is 10 mca, or 98 kPa."))
USUAL_FLOW = Usual(0.02, 12, T("It may be in L/h, or be the whole pivot's flow and not one regulator's."))


@dataclass(frozen=True, kw_only=True)
class Duty:
    model: Regulator = equipment(
        T("Model"),
        Regulator,
        help=T(
            "From the catalogue. For one with no measured curve, type its declared pressure: Nelson 15 psi."
        ),
        headers=vocabulary.MODEL,
    )
    inlet: float = positive(
        T("Inlet pressure"),
        PRESSURE,
        HIGHEST_PRESSURE,
        usual=USUAL_INLET,
        headers=vocabulary.REGULATED_PRESSURE_INLET,
        help=T("The gauge pressure just before the regulator."),
    )


@dataclass(frozen=True, kw_only=True)
class Inputs(Duty):
    flow: float = positive(
        T("Flow"),
        FLOW,
        1000,
        usual=USUAL_FLOW,
        help=T("The flow through this one regulator."),
        headers=vocabulary.FLOW,
    )


@dataclass(frozen=True, kw_only=True)
class Regulated(Results):
    outlet: float = result(T("Outlet pressure"), PRESSURE, brief=True)
    outlet_low: float | None = result(
        T("δ95 band, from"), PRESSURE, up_to="outlet_high", range_label=T("δ95 band")
    )
    outlet_high: float | None = result(T("δ95 band, to"), PRESSURE)
    declared: float = result(T("Declared pressure"), PRESSURE)
    deviation: float = result(T("Deviation from declared"), PERCENT, brief=True)
    accuracy_level: str | None = result(T("Accuracy level"), brief=True)
    loss: float = result(T("Pressure lost"), PRESSURE)
    regulates_from: float | None = result(
        T("Regulates from"), PRESSURE, brief=True, up_to="regulates_to", range_label=T("Inlets for level B")
    )
    regulates_to: float | None = result(T("Regulates up to"), PRESSURE)
    level_a_from: float | None = result(
        T("Level A from"), PRESSURE, brief=True, up_to="level_a_to", range_label=T("Inlets for level A")
    )
    level_a_to: float | None = result(T("Level A up to"), PRESSURE)


def _little_to_spare(inputs: Inputs) -> tuple[Notice, ...]:
    """An ideal regulator holds its pressure from that same inlet, which no real one does."""
    least = least_inlet(inputs.model, inputs.flow)
    if not inputs.model.is_ideal or level_past(min(inputs.inlet, least), least, Level.DOUBT) is Level.NOTE:
        return ()
    message = T(
        "It may not regulate: the inlet has {inlet}, and without a measured curve Levada asks for {least}.",
        inlet=Amount(inputs.inlet, PRESSURE),
        least=Amount(least, PRESSURE),
    )
    return (NOT_REGULATING.notice(message, level=Level.DOUBT, remedy=raise_inlet(least)),)


def calculate(inputs: Inputs, catalog: Catalog) -> Regulated:
    model = inputs.model
    outlet, warnings = operating_point(model, inputs.inlet, inputs.flow)
    deviation = outlet / model.declared - 1
    regulating = is_regulating(warnings)
    span, span_a = (None if model.is_ideal else model.regulation_range(inputs.flow, level) for level in "BA")
    if span_a and (vibration := model.vibrates_above(inputs.flow)):
        # As in Lima's table 4, the range to recommend ends where the spring starts to vibrate.
        start, end = span_a
        span_a = (start, min(end, vibration))
    regulates_from, regulates_to = span or (None, None)
    level_a_from, level_a_to = span_a or (None, None)
    error = model.delta95
    limited = outlet == inputs.inlet
    shown = Amount(outlet, PRESSURE)
    values: dict[str, Value | None] = {
        "model": model.name,
        "inlet": inputs.inlet,
        "flow": inputs.flow,
        "measured": None,
    }
    return Regulated(
        headline=T("Outlet: at most {outlet}", outlet=shown)
        if limited
        else T("Outlet: {outlet}", outlet=shown),
        warnings=(*warnings, *_little_to_spare(inputs)) if regulating else warnings,
        links=(Link(T("Check against a gauge"), "regulator-check", values),),
        outlet=outlet,
        outlet_low=None if error is None or limited else max(outlet * (1 - error), 0.0),
        outlet_high=None if error is None or limited else min(outlet * (1 + error), inputs.inlet),
        declared=model.declared,
        deviation=deviation,
        accuracy_level=accuracy_level(deviation) if regulating and not model.is_ideal else None,
        loss=inputs.inlet - outlet,
        regulates_from=regulates_from,
        regulates_to=regulates_to,
        level_a_from=level_a_from,
        level_a_to=level_a_to,
    )


def _charts(inputs: Inputs, results: Regulated) -> tuple[Chart, ...]:
    point = Series(T("Operating point"), [inputs.inlet], [results.outlet], "point")
    return (
        model_chart(
            inputs.model, own_curve(inputs.model, inputs.inlet, inputs.flow), point, flow=inputs.flow
        ),
    )


CALCULATION = Calculation(
    name="regulator",
    title=T("Regulated pressure"),
    tab=REGULATORS,
    page=T("Regulated pressure"),
    equation=EQUATION,
    method=(
        T(
            "The pressure that a regulator delivers, from an equation fitted to bench readings. The outlet "
            "is held between zero and the inlet. δ95 is the relative error that 95% of the estimates stay "
            "within."
        ),
        ISO_LEVELS,
        T(
            "The regulation range is the tested inlet pressures over which level B holds at this flow. "
            "That of level A, which Lima et al. recommend working in, also ends where the spring vibrated."
        ),
    ),
    sources=(LIMA_2003,),
    inputs=Inputs,
    results=Regulated,
    calculate=calculate,
    charts=_charts,
    overlay=Overlay(Regulator, lambda inputs, other: Series(other.title, *curve_at(other, inputs.flow))),
    example=lambda: record_of(Inputs, model="senninger-psr2-10", inlet="30 mca", flow=1.5),
)
