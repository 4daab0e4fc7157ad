"""What a tested pump is held against: its own curve, new pumps of its size, or the Nebraska criteria."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from core.calculations.running_costs.pump_test.measuring import Point
from core.catalog.kinds.pump import Pump
from core.language.messages import T
from core.language.units import within

BASES = {
    "curve": T("its own curve"),
    "new_pumps": T("new pumps of its size"),
    "nebraska": T("the Nebraska criteria"),
}
# How far a new pump may be from a published curve. Both are Levada's own.
_CURVE_HEAD_ERROR, _CURVE_EFFICIENCY_ERROR = 0.03, 0.05
# A pump is of another's size if it gives the same flow at a head within this factor.
_LIKE_HEAD = 1.5


class Change(NamedTuple):
    """A measured figure over its reference, less one."""

    share: float
    error: float  # of the measured figure, as a share of it

    @property
    def is_loss(self) -> bool:
        """Whether it falls short even with every error in its favour."""
        return (1 + self.share) * (1 + self.error) < 1

    @property
    def is_gain(self) -> bool:
        return (1 + self.share) * (1 - self.error) > 1


class Reference(NamedTuple):
    basis: str  # a key of BASES
    efficiency: float  # of the pump alone, or of the whole plant by the Nebraska criteria
    change: Change


def head_change(point: Point, pump: Pump) -> Change | None:
    """Against the curve at the same flow. None where the curve has no points."""
    curve = pump.head_curve
    expected = curve.at(point.flow)
    if not within(point.flow, curve.flows[0], curve.flows[-1]) or expected <= 0:
        return None
    # An error in the flow moves the point along the curve.
    along = abs(curve.at(point.flow * (1 + point.flow_error)) / expected - 1)
    return Change(point.head / expected - 1, math.hypot(point.head_error, along, _CURVE_HEAD_ERROR))


def _poorest_new_pump(point: Point, new_pumps: Sequence[Pump]) -> float | None:
    """The lowest efficiency among them at this flow, so that no new pump is ever condemned."""
    known = [(pump, found) for pump in new_pumps if (found := pump.efficiency_at(point.flow))]
    alike = [
        efficiency
        for pump, efficiency in known
        if within(pump.head_curve.at(point.flow), point.head / _LIKE_HEAD, point.head * _LIKE_HEAD)
    ]
    return min(alike or [efficiency for _, efficiency in known], default=None)


def reference_for(point: Point, pump: Pump | None, new_pumps: Sequence[Pump]) -> Reference | None:
    """None for a pump that is smaller than any with a published curve."""
    if pump and (own := pump.efficiency_at(point.flow)):
        error = math.hypot(point.pump_error, _CURVE_EFFICIENCY_ERROR)
        return Reference("curve", own, Change(point.pump_efficiency / own - 1, error))
    if point.flow > max(each.rising[-1].flow for each in new_pumps):
        criterion = point.overall_efficiency / point.rating
        return Reference("nebraska", criterion, Change(point.rating - 1, point.overall_error))
    if poorest := _poorest_new_pump(point, new_pumps):
        return Reference("new_pumps", poorest, Change(point.pump_efficiency / poorest - 1, point.pump_error))
    return None
