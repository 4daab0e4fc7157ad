"""Whether a regulator in the field still does what a new one would."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from core.calculations.regulators.charts import (
    INLET,
    OUTLET,
    level_bands,
    own_curve,
    wear_study,
)
from core.calculations.regulators.codes import (
    FAR_FROM_DECLARED,
    LONG_SERVICE,
    MAYBE_BLOCKED,
    NO_DELTA95,
    REPLACE_REGULATOR,
)
from core.calculations.regulators.field_flow import Inputs, sprinkler_of
from core.calculations.regulators.regulated_pressure import EQUATION, ISO_LEVELS
from core.calculations.regulators.strip import Place, strips
from core.calculations.regulators.tasks import tasks
from core.calculations.regulators.verdict import (
    KEEP_WITHIN,
    RULE,
    STARVED,
    VERDICTS,
    is_starved,
    judge,
    least_inlet,
    scatter,
)
from core.calculations.regulators.wear import CONFOUNDED
from core.calculations.shared.calculation import REGULATORS, Assumption, Calculation, Results
from core.calculations.shared.codes import NOT_REGULATING, OUTSIDE_TESTED_RANGE
from core.calculations.shared.regulated import is_regulating, operating_point, raise_inlet
from core.calculations.shared.roles import Role
from core.catalog.catalog import Catalog
from core.catalog.sources import LIMA_2003, TALAMINI
from core.declaring.chart import Chart, Series
from core.declaring.fields import Reworded, result
from core.declaring.headers import Headers
from core.declaring.notices import Level, Notice
from core.declaring.records import record_of
from core.hydraulics.regulators import LEVELS, accuracy_level
from core.language.messages import Amount, InputError, T, joined, told_apart
from core.language.units import FLOW, HOUR, HOURS, PERCENT, PRESSURE, at_most

WORN_FROM = HOUR.to_si(8500)
# Two gauges can disagree by this much, so that an outlet reads a little above its inlet.
_GAUGE_SLACK = 1.1
_BLOCKED_BELOW = 0.5
# Scripts know a starved valve as "watch" with `starved`. People must not take it for a worn one.
_STARVED_VERDICT = Reworded.of("watch", STARVED)


@dataclass(frozen=True, kw_only=True)
class Check(Results):
    verdict: str = result(T("Verdict"), options=VERDICTS, brief=True)
    expected: float = result(T("Expected outlet"), PRESSURE, brief=True)
    difference: float | None = result(T("Difference from expected"), PERCENT, brief=True)
    flow_change: float | None = result(T("Change in sprinkler flow"), PERCENT, brief=True)
    allowed: float = result(
        T("Scatter of new valves"),
        PERCENT,
        headers=Headers("scatter of new valves δ95|dispersao das novas δ95"),
    )
    deviation: float = result(T("Deviation from declared"), PERCENT)
    accuracy_level: str | None = result(T("Accuracy level"))
    starved: bool = result(T("Starved of inlet pressure"))
    flow: float = result(T("Flow through it"), FLOW)
    place: Place | None  # None if its outlet is not given


def _model_warnings(inputs: Inputs) -> Iterator[Notice]:
    if not inputs.model.delta95:
        yield NO_DELTA95.notice(T("This model has no δ95, so level A's 10% is used in its place."))
    if inputs.hours is not None and at_most(WORN_FROM, inputs.hours):
        message = T(
            "From {hours} in service the outlet climbed at high inlet pressures. That evidence is from one "
            "model, the Fabrimar Exact-20.",
            hours=Amount(WORN_FROM, HOURS),
        )
        yield LONG_SERVICE.notice(joined((message, CONFOUNDED)))


def _comparison(verdict: str, measured: float, expected: float) -> T:
    return T(
        "{verdict}: {measured} read, {expected} expected",
        verdict=VERDICTS[verdict],
        measured=Amount(measured, PRESSURE),
        expected=Amount(expected, PRESSURE),
    )


def _faults(inputs: Inputs, verdict: str, expected: float) -> Iterator[Notice]:
    """What the reading shows to be wrong with the valve itself."""
    measured, deviation = inputs.measured, inputs.measured / inputs.model.declared - 1
    read = {"measured": Amount(measured, PRESSURE), "expected": Amount(expected, PRESSURE)}
    if verdict == "replace":
        if_blocked = T("Clean the regulator and its drop. If it still reads low, replace it.")
        yield REPLACE_REGULATOR.notice(
            T("The regulator gives {measured}, where a new one would give {expected}.", **read),
            remedy=if_blocked if measured < expected else None,
            headline=_comparison(verdict, measured, expected),
            severity=abs(measured - expected) / inputs.model.declared,
        )
    elif verdict == "watch" and measured < _BLOCKED_BELOW * expected:
        message = T(
            "It may be blocked: it gives {measured}, and a new one {expected} even at this inlet.", **read
        )
        yield MAYBE_BLOCKED.notice(message, severity=1 - measured / expected)
    elif verdict == "keep" and accuracy_level(deviation) is None:
        off, _ = told_apart(deviation, math.copysign(LEVELS["B"], deviation), PERCENT)
        message = T(
            "It reads {deviation} from the declared pressure. A new one of this model may too, at this "
            "duty, so a new one would not mend it.",
            deviation=off,
        )
        headline = T("It reads {deviation} from the declared pressure", deviation=off)
        yield FAR_FROM_DECLARED.notice(message, headline=headline, severity=abs(deviation))


def _too_little_to_judge(inputs: Inputs, flow: float) -> Notice:
    """For a starved valve whose curve shows no fault, as that of an ideal one does not."""
    least = least_inlet(inputs.model, flow)
    inlet, limit = told_apart(inputs.inlet, least, PRESSURE)
    message = T("Starved: the inlet has {inlet}, and a check needs {least}.", inlet=inlet, least=limit)
    is_in_level = accuracy_level(inputs.measured / inputs.model.declared - 1) is not None
    return NOT_REGULATING.notice(
        message,
        level=Level.DOUBT if is_in_level else Level.PROBLEM,
        remedy=raise_inlet(least),
        severity=1 - inputs.inlet / least,
    )


def _place(inputs: Inputs) -> Place | None:
    if inputs.outlet_number is None:
        return None
    outlet = int(inputs.outlet_number)
    if inputs.chart is None:
        return Place(outlet)
    pivot = inputs.chart.offer
    return Place(outlet, pivot.outlet_radius(outlet), inputs.chart.name, pivot.length, pivot.towers)


def _settled(warning: Notice) -> Notice:
    """An extrapolation is only a note where the gauge bears it out, or where nothing is judged by it."""
    return (
        replace(warning, level=Level.NOTE, remedy=None) if warning.kind is OUTSIDE_TESTED_RANGE else warning
    )


def calculate(inputs: Inputs, catalog: Catalog) -> Check:
    model, measured, inlet = inputs.model, inputs.measured, inputs.inlet
    if measured > _GAUGE_SLACK * inlet:
        message = T("It is above the inlet pressure, which cannot be. Check the gauges and the units.")
        raise InputError(message, "measured")
    sprinkler = sprinkler_of(inputs, catalog)
    flow = sprinkler.flow_at(measured)
    expected, duty = operating_point(model, inlet, flow)
    starved = is_starved(model, inlet, flow, expected)
    if expected <= 0 and not starved:
        at_fault = "nozzle" if inputs.nozzle else "flow"
        raise InputError(T("This flow is far beyond what the regulator passes. Check its unit."), at_fault)
    spread, deviation = scatter(model, expected, inputs.gauge_error), measured / model.declared - 1
    verdict, why, starved = judge(model, measured, expected, spread, starved, duty)
    difference = measured / expected - 1 if expected > 0 else None
    if verdict == "keep" or starved:
        duty = tuple(map(_settled, duty))
    warnings = [*sprinkler.warnings, *duty, *_model_warnings(inputs), *_faults(inputs, verdict, expected)]
    if starved and is_regulating(duty):
        warnings.append(_too_little_to_judge(inputs, flow))
    assumed = None if inputs.nozzle_set else sprinkler.assumed
    return Check(
        headline=T("Starved of inlet pressure") if starved else _comparison(verdict, measured, expected),
        is_verdict=starved,
        title=T("Regulator field check"),
        notes=(why,),
        called=T("Outlet {number}", number=int(inputs.outlet_number)) if inputs.outlet_number else None,
        warnings=tuple(warnings),
        assumptions=(Assumption("nozzle_set", assumed),) if assumed else (),
        verdict=_STARVED_VERDICT if starved else verdict,
        expected=expected,
        difference=difference,
        flow_change=None if difference is None else math.sqrt(1 + difference) - 1,
        allowed=KEEP_WITHIN * spread,
        deviation=deviation,
        accuracy_level=accuracy_level(deviation),
        starved=starved,
        flow=flow,
        place=_place(inputs),
        chosen=sprinkler.numbered_in,
    )


def summarise(checks: Sequence[Check]) -> T:
    counts = Counter("starved" if check.starved else check.verdict for check in checks)
    changes = [check.flow_change or 0.0 for check in checks if not check.starved] or [0.0]
    return T(
        "Valves checked: {count}. Keep: {keep}; watch: {watch}; replace: {replace}; starved: {starved}. "
        "Sprinkler flows are off by {low} to {high}, and by {mean} on average.",
        count=len(checks),
        **{name: counts[name] for name in (*VERDICTS, "starved")},
        low=Amount(min(changes), PERCENT),
        high=Amount(max(changes), PERCENT),
        mean=Amount(sum(changes) / len(changes), PERCENT),
    )


def _charts(inputs: Inputs, results: Check) -> tuple[Chart, ...]:
    own = own_curve(inputs.model, inputs.inlet, results.flow)
    low, high = (np.asarray(own.y) * (1 + side * results.allowed) for side in (-1, 1))
    series = (
        own,
        Series(T("Scatter of new valves"), own.x, low, shade=1),
        Series("", own.x, high, shade=1),
        Series(T("Measured outlet"), [inputs.inlet], [inputs.measured], "point"),
    )
    return Chart(
        T("Against a new valve"), INLET, OUTLET, series, level_bands(inputs.model.declared)
    ), wear_study()


CALCULATION = Calculation(
    name="regulator-check",
    title=T("Field check"),
    tab=REGULATORS,
    page=T("Field check"),
    role=Role.CHECK,
    equation=EQUATION,
    method=(
        T(
            "Compares a gauge reading with what a new regulator gives at the same inlet pressure and flow. A "
            "nozzle's flow changes with the square root of its pressure."
        ),
        RULE,
        ISO_LEVELS,
    ),
    sources=(LIMA_2003, TALAMINI),
    inputs=Inputs,
    results=Check,
    calculate=calculate,
    charts=_charts,
    example=lambda: record_of(
        Inputs, model="fabrimar-exact-20", inlet="40 mca", flow=2, measured="15 mca", hours=6000
    ),
    summarise=summarise,
    draw_together=strips,
    tasks=tasks,
)
