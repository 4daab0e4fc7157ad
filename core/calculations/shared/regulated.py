"""A regulator at work, wherever it stands: on a pivot, a lateral or a bench."""

from core.calculations.shared.codes import NOT_REGULATING, OUTSIDE_TESTED_RANGE, SPRING_VIBRATION
from core.catalog.kinds.regulator import Regulator
from core.declaring.notices import Notice
from core.hydraulics.regulators import accuracy_level
from core.language.messages import Amount, T
from core.language.units import FLOW, PRESSURE, at_most


def operating_point(model: Regulator, inlet: float, flow: float) -> tuple[float, tuple[Notice, ...]]:
    """The outlet pressure, and the warnings that go with it wherever a regulator is used."""
    estimate = float(model.curve.estimate(inlet, flow))
    outlet = max(min(estimate, inlet), 0.0)
    warnings = []
    # Below the tested inlets a flat equation still gives a fair outlet, which no reading supports.
    too_low = estimate > inlet or not at_most(model.tested_inlets(flow)[0], inlet)
    if too_low or accuracy_level(outlet / model.declared - 1) is None:
        warnings.append(_not_regulating(model, inlet, flow))
    if not (model.is_ideal and too_low) and not model.is_tested(inlet, flow):
        low, high = (Amount(limit, PRESSURE) for limit in model.tested_inlets(flow))
        message = T(
            "Outside the tested range (inlet {low} to {high}, flow {least} to {most}): the result is "
            "extrapolated.",
            low=low,
            high=high,
            least=Amount(model.flow_min, FLOW),
            most=Amount(model.flow_max, FLOW),
        )
        warnings.append(OUTSIDE_TESTED_RANGE.notice(message))
    if (vibration := model.vibrates_above(flow)) and inlet > vibration:
        message = T(
            "In the test, the spring vibrated above {limit} at such flows.", limit=Amount(vibration, PRESSURE)
        )
        warnings.append(SPRING_VIBRATION.notice(message))
    return outlet, tuple(warnings)


def _not_regulating(model: Regulator, inlet: float, flow: float) -> Notice:
    span = model.regulation_range(flow)
    if span is None:
        message = T("Not regulating: at this flow the outlet is never within 20% of the declared pressure.")
    elif inlet < span[0]:
        message = T(
            "Not regulating: at this flow it is known to regulate only from {least} at the inlet.",
            least=Amount(span[0], PRESSURE),
        )
    elif inlet > span[1]:
        message = T(
            "Not regulating: at this flow it regulates only up to {most} at the inlet.",
            most=Amount(span[1], PRESSURE),
        )
    else:
        message = T("Not regulating: the valve is fully open, and the outlet follows the inlet.")
    return NOT_REGULATING.notice(message)


def is_regulating(warnings: tuple[Notice, ...]) -> bool:
    return all(warning.kind is not NOT_REGULATING for warning in warnings)
