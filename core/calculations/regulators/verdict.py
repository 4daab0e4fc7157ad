"""Levada's rule for keeping, watching or replacing a regulator."""

import math
from typing import NamedTuple

from core.calculations.shared.regulated import is_regulating
from core.catalog.kinds.regulator import Regulator
from core.declaring.notices import Notice
from core.hydraulics.regulators import LEVELS, accuracy_level
from core.language.messages import T
from core.language.units import KPA, at_most

VERDICTS = {"keep": T("Keep"), "watch": T("Watch"), "replace": T("Replace")}
STARVED = T("Starved")
# In standard deviations of a new valve's reading: 97% of new valves are kept, and 0.3% are past the second.
KEEP_WITHIN, REPLACE_BEYOND = 2.2, 3.0
# The widest scatter between units that Talamini Junior et al. found, for the models that they did not test.
WIDEST_UNIT_CV = 0.035
# What a regulator with no curve is given above its declared pressure before it is expected to regulate.
_IDEAL_MARGIN = KPA.to_si(35)
RULE = T(
    "The rule is Levada's. A new valve's reading scatters by the error of its curve, the scatter between "
    "units and the gauge's error. Keep: within 2.2 standard deviations of the expected outlet. Replace: "
    "beyond 3, or beyond 2.2 and outside level B. Watch: in between, and any low outlet where a new valve "
    "would not regulate either."
)


class Judgement(NamedTuple):
    verdict: str
    why: T
    starved: bool = False


def scatter(model: Regulator, expected: float, gauge_error: float) -> float:
    """The standard deviation of what a gauge reads behind a new valve, as a share of `expected`."""
    of_curve = (model.delta95 or LEVELS["A"]) / 1.96
    # A gauge's class states a limit, so any error within it is taken as equally likely.
    of_gauge = gauge_error / math.sqrt(3) / max(expected, 0.5 * model.declared)
    return math.hypot(of_curve, WIDEST_UNIT_CV if model.unit_cv is None else model.unit_cv, of_gauge)


def least_inlet(model: Regulator, flow: float) -> float:
    """The inlet pressure from which a new valve is expected to regulate."""
    least, _ = model.regulation_range(flow) or model.tested_inlets(flow)
    return least + _IDEAL_MARGIN if model.is_ideal else least


def is_starved(model: Regulator, inlet: float, flow: float, expected: float) -> bool:
    return expected == inlet or not at_most(least_inlet(model, flow), inlet)


def judge(
    model: Regulator, measured: float, expected: float, spread: float, starved: bool, duty: tuple[Notice, ...]
) -> Judgement:
    """`duty` is what would be said of a new valve at this inlet and flow."""
    in_level = accuracy_level(measured / model.declared - 1) is not None
    if starved or not is_regulating(duty):
        # A hard duty excuses an outlet that is low, never one that is high.
        expected = max(expected, model.declared)
        if at_most(measured, expected * (1 + KEEP_WITHIN * spread)):
            if starved:
                why = T("This says nothing about wear. Check it again once its inlet has enough pressure.")
                return Judgement("watch", why, starved=True)
            why = T("Even a new one would not regulate at this duty, so it says nothing about wear.")
            return Judgement("watch", why)
    off = (measured / expected - 1) / spread
    if at_most(abs(off), KEEP_WITHIN):
        return Judgement("keep", T("It gives what a new one would, within the scatter of new valves."))
    if in_level and at_most(abs(off), REPLACE_BEYOND):
        why = T("It differs from a new one by more than their scatter. Check it again next season.")
        return Judgement("watch", why)
    if off > 0:
        return Judgement(
            "replace", T("It lets through more pressure than a new one would: worn, or stuck open.")
        )
    why = T("It gives less pressure than a new one would: blocked, or stuck shut.")
    return Judgement("replace", why)
