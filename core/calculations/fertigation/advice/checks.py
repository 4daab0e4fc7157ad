"""What to beware of in an injection."""

from core.calculations.fertigation.advice.cures import Cures
from core.calculations.fertigation.advice.spread import spread_warnings
from core.calculations.fertigation.codes import (
    HIGH_CONCENTRATION,
    HIGH_INJECTION,
    HIGH_SUCTION,
    LATERALS_NOT_FLUSHED,
    LOW_PRESSURE,
    UNREADABLE_DIFFERENTIAL,
    WILL_NOT_DISSOLVE,
)
from core.calculations.fertigation.dose import nutrient_warnings
from core.calculations.fertigation.inputs import Inputs
from core.calculations.fertigation.run import Injecting
from core.calculations.shared.codes import NOT_REGULATING, OVER_SUPPLIED
from core.calculations.shared.pipes import class_warnings
from core.calculations.shared.supply import FLOW_MARGIN
from core.catalog.catalog import Catalog
from core.declaring.notices import Notice
from core.declaring.records import needed
from core.language.messages import Amount, T, joined
from core.language.units import FLOW, PERCENT, PRESSURE, SMALL_FLOW, STRENGTH, at_most

# Levada's: past this share of the line's flow, what a dosing pump adds can no longer be left out.
_MOST_INJECTION = 0.05
_ROUNDING = 500.0  # Pa: what a pressure may lose when it is shown to a tenth of a mca
# Levada's: a Venturi with no table of suction is not trusted to draw more than this share of its motive flow.
_MOST_SUCTION = 1 / 3


def _drawn_instead(inputs: Inputs, run: Injecting, left: float) -> T | None:
    """If the block or pivot would not take, at this pressure, the flow that the plan counts on."""
    if inputs.feeds is None or inputs.feeds.offer.consumer is None or not run.line.watered:
        return None
    drawn = inputs.feeds.offer.consumer.flow_at(left)
    if abs(drawn / run.line.flow - 1) <= FLOW_MARGIN:
        return None
    return T(
        "With {left}, “{name}” draws about {drawn} and not {flow}, so the plan's figures do not hold.",
        left=Amount(left, PRESSURE),
        name=inputs.feeds.name,
        drawn=Amount(drawn, FLOW),
        flow=Amount(run.line.flow, FLOW),
    )


def _drained(run: Injecting) -> list[Notice]:
    if not run.is_drained or run.line.head:
        return []
    message = T(
        "The valve takes most of the pressure, and leaves {left}. Give the pressure needed, to check it.",
        left=Amount(run.downstream or 0.0, PRESSURE),
    )
    return [LOW_PRESSURE.notice(message)]


def _downstream(inputs: Inputs, run: Injecting, cures: Cures) -> list[Notice]:
    least = inputs.needed_pressure or (run.line.pressure and run.line.need)
    needs = [(LOW_PRESSURE, least)] if least else []
    if regulator := inputs.regulator:
        # The flow through each regulator is not known here, so the most demanding tested one counts.
        starts = [
            span[0]
            for flow in (regulator.flow_min, regulator.flow_max)
            if (span := regulator.regulation_range(flow))
        ]
        needs.append((NOT_REGULATING, max(starts, default=regulator.inlet_min)))
    if not needs:
        return _drained(run)
    before = needed(run.line.pressure, "pressure", T("The check downstream needs it."))
    left = before - run.differential - inputs.downstream_loss
    instead, warnings = _drawn_instead(inputs, run, left), []
    for code, need in needs:
        if not at_most(need, left + _ROUNDING):
            message = T(
                "Only {left} is left downstream, where {need} is needed.",
                left=Amount(left, PRESSURE),
                need=Amount(need, PRESSURE),
            )
            warnings.append(code.notice(joined(filter(None, (message, instead, cures.pressure(need))))))
    if instead and not warnings and inputs.flow is None:
        if left < (run.line.need or 0):
            return [LOW_PRESSURE.notice(instead)]
        held = T("If a valve holds its pressure down, enter what that takes as the loss on the way.")
        return [OVER_SUPPLIED.notice(joined((instead, held)))]
    return warnings


def _dissolving(inputs: Inputs, run: Injecting) -> list[Notice]:
    if run.dose is None or run.dose.solid is None or run.stock is None:
        return []
    warnings = run.dose.solid.warnings(run.stock, run.charges, run.tank is not None)
    if inputs.injection and run.rate and not at_most(run.rate, inputs.injection):
        message = T(
            "At {given}, the stock would have to hold more than dissolves. The plan is for {rate}: check "
            "that the injector can give it.",
            given=Amount(inputs.injection, SMALL_FLOW),
            rate=Amount(run.rate, SMALL_FLOW),
        )
        warnings.append(WILL_NOT_DISSOLVE.notice(message))
    return warnings


def _gauges(run: Injecting) -> list[Notice]:
    if run.is_readable:
        return []
    message = T(
        "The gauges cannot show a differential of {differential}, so the setting cannot be checked by them.",
        differential=Amount(run.differential, PRESSURE),
    )
    return [UNREADABLE_DIFFERENTIAL.notice(message)]


def _injection(run: Injecting) -> list[Notice]:
    if run.bypass or not run.rate or at_most(run.rate, _MOST_INJECTION * run.line.flow):
        return []
    message = T(
        "The pump would add {rate}, which is {share} of the line's flow. The line's figures leave that out.",
        rate=Amount(run.rate, SMALL_FLOW),
        share=Amount(run.rate / run.line.flow, PERCENT),
    )
    return [HIGH_INJECTION.notice(message)]


def _concentration(inputs: Inputs, run: Injecting, cures: Cures) -> list[Notice]:
    most = run.strongest
    if run.dose is None or most is None or at_most(most, inputs.max_concentration):
        return []
    values = {
        "found": Amount(most, STRENGTH),
        "what": run.dose.solid.fertiliser.title if run.dose.solid else T("the nutrient alone"),
        "limit": Amount(inputs.max_concentration, STRENGTH),
    }
    parts = [
        T("The line starts at {found} of {what}, above the limit of {limit}.", **values)
        if run.tank
        else T("The line carries {found} of {what}, above the limit of {limit}.", **values)
    ]
    if not inputs.concentration and not run.hourly:
        parts.append(cures.dilution())
    return [HIGH_CONCENTRATION.notice(joined(parts))]


def _suction(inputs: Inputs, run: Injecting) -> list[Notice]:
    is_tabled = inputs.venturi and any(point.suction for point in inputs.venturi.points)
    if run.tank or is_tabled or not run.bypass or not run.rate or run.rate <= _MOST_SUCTION * run.bypass.flow:
        return []
    message = T(
        "A suction of {rate} is over a third of the motive flow, and this Venturi may not draw it. Check "
        "its table, or inject for longer.",
        rate=Amount(run.rate, SMALL_FLOW),
    )
    return [HIGH_SUCTION.notice(message)]


def _flushing(run: Injecting) -> list[Notice]:
    if run.line.flush is None or run.line.lateral_travel is not None:
        return []
    message = T(
        "The flushing time covers the main alone, and fertiliser left in the laterals clogs drippers. Give "
        "their travel time, or name the case that the line feeds."
    )
    return [LATERALS_NOT_FLUSHED.notice(message)]


def warnings_of(inputs: Inputs, catalog: Catalog, run: Injecting) -> list[Notice]:
    dose, after, cures = run.dose, run.line.pressure, Cures(inputs, catalog, run)
    return [
        *_downstream(inputs, run, cures),
        *(nutrient_warnings(inputs, dose) if dose else ()),
        *_dissolving(inputs, run),
        *_concentration(inputs, run, cures),
        *_suction(inputs, run),
        *_injection(run),
        *_gauges(run),
        *_flushing(run),
        *spread_warnings(inputs, run),
        *(run.bypass.warnings if run.bypass else ()),
        *(run.line.head.warnings if run.line.head else ()),
        # The main bears the whole line pressure once the valve is open again.
        *(class_warnings(inputs.main_pipe, after, after) if after else ()),
    ]
