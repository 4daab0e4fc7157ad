"""What a repair, a smaller impeller or a lower speed would save, each on its own and for the same water."""

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

from core.calculations.running_costs.pump_test.inputs import Inputs
from core.calculations.running_costs.pump_test.measuring import Point, gauge_error
from core.calculations.running_costs.pump_test.references import Reference
from core.catalog.kinds.pump import Pump
from core.hydraulics.numerics import round_up_to
from core.language.messages import Amount, InputError, T
from core.language.units import PERCENT, ROTATION

# Up to this cut the affinity laws met a maker's curves within this error. Deeper cuts erred far more.
_DEEPEST_CUT, _AFFINITY_ERROR = 0.13, 0.045
_SLOWEST = 0.5  # of its speed
INVERTER_EFFICIENCY = 0.97  # Levada's own figure
_WHOLE_PERCENT = replace(PERCENT, decimals=0)


class Saving(NamedTuple):
    measure: str  # repair, impeller or speed
    action: T
    share: float  # of the energy
    error: float  # in shares of the energy

    @property
    def is_shown(self) -> bool:
        """Whether the instruments can tell it from nothing."""
        return self.share > self.error


class Throttling(NamedTuple):
    lost: float  # the head across the valve
    error: float  # in Pa

    @property
    def is_shown(self) -> bool:
        return self.lost > self.error


def repair_saving(point: Point, reference: Reference) -> Saving:
    kept = 1 + reference.change.share
    action = T("Repair the pump") if reference.basis == "curve" else T("Overhaul or replace the pump")
    if point.is_diesel:
        action = T("Service the engine, and then the pump")
    return Saving("repair", action, 1 - kept, kept * reference.change.error)


def throttling_of(inputs: Inputs, point: Point) -> Throttling | None:
    """Raises InputError."""
    if inputs.downstream is None:
        return None
    before, after = point.reading.discharge, inputs.downstream
    found = Throttling(before - after, math.hypot(gauge_error(inputs, before), gauge_error(inputs, after)))
    if found.lost < -found.error:
        raise InputError(T("It cannot be above the discharge pressure."), "downstream")
    if found.lost >= point.head:
        raise InputError(T("The valve takes all of the head, so this flow would need no pump."), "downstream")
    return found._replace(lost=max(found.lost, 0.0))


def _head_left(point: Point, pump: Pump | None) -> Callable[[float], float]:
    """The share of its head that the pump keeps at the same flow, for a ratio of speeds or of diameters.

    By the affinity laws H'(Q) = r²·H(Q/r). With no curve, H is EPANET's parabola through one point, whose
    shut-off head is a third higher.
    """
    if pump is None:
        return lambda ratio: (4 * ratio**2 - 1) / 3
    curve = pump.head_curve
    return lambda ratio: ratio**2 * curve.at(point.flow / ratio) / curve.at(point.flow)


def _least_percent(point: Point, pump: Pump | None, needed_share: float, lowest: float) -> float:
    """The least ratio, in whole percents from `lowest`, that keeps the head and stays on the curve."""
    head_left, ratio = _head_left(point, pump), 1.0
    for percent in range(99, round(100 * lowest) - 1, -1):
        is_on_curve = pump is None or pump.covers(point.flow * 100 / percent)
        if not is_on_curve or head_left(percent / 100) < needed_share:
            break
        ratio = percent / 100
    return ratio


def _power_left(point: Point, pump: Pump | None, ratio: float) -> float:
    """The share of its power that it then takes. With no curve of efficiency, that stays as it is."""
    before, after = (pump and pump.efficiency_at(flow) for flow in (point.flow, point.flow / ratio))
    return _head_left(point, pump)(ratio) * (before / after if before and after else 1)


def _family(pump: Pump) -> tuple[str, str, float | None]:
    """Pumps of one casing differ only in the impeller and the motor that their names have in brackets."""
    return pump.maker, pump.model.partition(" (")[0], pump.speed


def _catalogue_impeller(
    point: Point, pump: Pump, needed_share: float, pumps: Sequence[Pump]
) -> tuple[Pump, float] | None:
    """The pump of its family that takes least power and keeps the head, and its share of the power."""
    own_power, own_head = pump.power_at(point.flow), pump.head_curve.at(point.flow)
    # The pumps of a multistage family differ in their stages, which no change of impeller gives.
    if not own_power or not re.search(r" \(\d+ mm", pump.model):
        return None
    fitting = [
        (other, power / own_power)
        for other in pumps
        if _family(other) == _family(pump)
        and (power := other.power_at(point.flow))
        and power < own_power
        and needed_share * own_head <= other.head_curve.at(point.flow) < own_head
    ]
    return min(fitting, key=lambda pair: pair[1], default=None)


def _slower(inputs: Inputs, point: Point, pump: Pump | None, ratio: float) -> T:
    running = inputs.speed or (pump and pump.speed)
    speed: object = T("{share} of its speed", share=Amount(ratio, _WHOLE_PERCENT))
    if running:
        speed = Amount(round_up_to(ratio * running, 10), ROTATION)
    if point.is_diesel:
        return T("Slow the engine until the pump runs at {speed}", speed=speed)
    return T("Run the pump at {speed}, with an inverter", speed=speed)


def throttling_savings(
    inputs: Inputs, point: Point, pump: Pump | None, throttling: Throttling, pumps: Sequence[Pump]
) -> list[Saving]:
    """Those that the gauges can show: at most one by the impeller, and one by the speed."""
    if pump and not (pump.covers(point.flow) and pump.head_curve.at(point.flow) > 0):
        pump = None
    needed_share, gauges = 1 - throttling.lost / point.head, throttling.error / point.head
    impellers = []
    if pump and (found := _catalogue_impeller(point, pump, needed_share, pumps)):
        smaller, power_left = found
        action = T("Fit the impeller of {pump}", pump=smaller.title)
        impellers.append(Saving("impeller", action, 1 - power_left, gauges))
    trimmed = _least_percent(point, pump, needed_share, 1 - _DEEPEST_CUT)
    action = T("Have the impeller's diameter trimmed by {cut}", cut=Amount(1 - trimmed, _WHOLE_PERCENT))
    share = 1 - _power_left(point, pump, trimmed)
    impellers.append(Saving("impeller", action, share, math.hypot(gauges, _AFFINITY_ERROR)))
    slowed = _least_percent(point, pump, needed_share, _SLOWEST)
    power_left = _power_left(point, pump, slowed) / (1 if point.is_diesel else INVERTER_EFFICIENCY)
    speed = Saving("speed", _slower(inputs, point, pump, slowed), 1 - power_left, gauges)
    # The maker's own impeller goes before a trim, whose result is less sure.
    best_impeller = [each for each in impellers if each.is_shown][:1]
    return [*best_impeller, speed] if speed.is_shown else best_impeller
