"""A regulator at work, wherever it stands: on a pivot, a lateral or a bench."""

from typing import NamedTuple

from core.calculations.shared.codes import NOT_REGULATING, OUTSIDE_TESTED_RANGE, SPRING_VIBRATION
from core.catalog.kinds.regulator import Regulator
from core.declaring.notices import Level, Notice, level_past
from core.hydraulics.regulators import accuracy_level
from core.language.messages import Amount, T, told_apart
from core.language.units import FLOW, PRESSURE, at_most

OTHER_REGULATOR = T("Fit a regulator that is made for this flow and inlet pressure.")
# Down to this share of its least tested flow, a regulator's curve is trusted: flow moves its outlet little.
_TRUSTED_FLOW = 0.5


class OperatingPoint(NamedTuple):
    outlet: float
    warnings: tuple[Notice, ...]


def operating_point(model: Regulator, inlet: float, flow: float) -> OperatingPoint:
    """The outlet pressure, and the warnings that go with it wherever a regulator is used."""
    estimate = float(model.curve.estimate(inlet, flow))
    outlet = max(min(estimate, inlet), 0.0)
    warnings = []
    # Below the tested inlets a flat equation still gives a fair outlet, which no reading supports.
    too_low = estimate > inlet or not at_most(model.tested_inlets(flow)[0], inlet)
    if too_low or accuracy_level(outlet / model.declared - 1) is None:
        warnings.append(_not_regulating(model, inlet, flow, outlet))
    if not (model.is_ideal and too_low) and not model.is_tested(inlet, flow):
        warnings.append(_untested(model, inlet, flow))
    if (vibration := model.vibrates_above(flow)) and inlet > vibration:
        found, limit = told_apart(inlet, vibration, PRESSURE)
        message = T(
            "The spring may vibrate at an inlet of {inlet}: in the test it did above {limit}.",
            inlet=found,
            limit=limit,
        )
        remedy = T("Lower the regulator's inlet pressure to {most} or less.", most=limit)
        warnings.append(SPRING_VIBRATION.notice(message, remedy=remedy, severity=inlet / vibration - 1))
    return OperatingPoint(outlet, tuple(warnings))


def _untested(model: Regulator, inlet: float, flow: float) -> Notice:
    """An inlet below the tested ones adds nothing to the level, since it is told as not regulating."""
    low, high = model.tested_inlets(flow)
    excess = max(inlet / high, flow / model.flow_max, 1)
    is_trickle = flow < _TRUSTED_FLOW * model.flow_min
    nearest_inlet, nearest_flow = min(max(inlet, low), high), min(max(flow, model.flow_min), model.flow_max)
    message = T(
        "{inlet} at {flow} is outside the tested range (inlet {low} to {high}, flow {least} to {most}): the "
        "result is extrapolated.",
        inlet=Amount(inlet, PRESSURE, unlike=nearest_inlet),
        flow=Amount(flow, FLOW, unlike=nearest_flow),
        low=Amount(low, PRESSURE),
        high=Amount(high, PRESSURE),
        least=Amount(model.flow_min, FLOW),
        most=Amount(model.flow_max, FLOW),
    )
    level = Level.DOUBT if is_trickle else level_past(excess, 1, Level.DOUBT)
    return OUTSIDE_TESTED_RANGE.notice(message, level=level, severity=excess - 1)


def raise_inlet(least: float) -> T:
    return T(
        "Raise the regulator's inlet pressure above {least}, or fit one with a lower declared pressure.",
        least=Amount(least, PRESSURE),
    )


def _not_regulating(model: Regulator, inlet: float, flow: float, outlet: float) -> Notice:
    span = model.regulation_range(flow)
    if span is None:
        message = T(
            "Not regulating: at {flow} the outlet is never within 20% of the declared pressure.",
            flow=Amount(flow, FLOW),
        )
        return NOT_REGULATING.notice(
            message, remedy=OTHER_REGULATOR, severity=abs(outlet / model.declared - 1)
        )
    least, most = span
    if inlet > most:
        found, limit = told_apart(inlet, most, PRESSURE)
        message = T(
            "Not regulating: the inlet has {inlet}, and it regulates only up to {most}.",
            inlet=found,
            most=limit,
        )
        remedy = T("Lower the regulator's inlet pressure to {most} or less.", most=limit)
        return NOT_REGULATING.notice(message, remedy=remedy, severity=inlet / most - 1)
    if inlet < least:
        found, limit = told_apart(inlet, least, PRESSURE)
        message = T(
            "Not regulating: the inlet has {inlet}, and it is known to regulate only from {least}.",
            inlet=found,
            least=limit,
        )
        return NOT_REGULATING.notice(message, remedy=raise_inlet(least), severity=1 - inlet / least)
    message = T(
        "Not regulating: at an inlet of {inlet} the valve is fully open.", inlet=Amount(inlet, PRESSURE)
    )
    return NOT_REGULATING.notice(message, remedy=raise_inlet(max(inlet, model.declared)))


def is_regulating(warnings: tuple[Notice, ...]) -> bool:
    return all(warning.kind is not NOT_REGULATING for warning in warnings)
