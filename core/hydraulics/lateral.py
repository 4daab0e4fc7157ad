"""A drip lateral, solved emitter by emitter, and the searches that design one."""

import math
from bisect import bisect_left
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np

from core.hydraulics.crests import is_siphon, solve_over_crests
from core.hydraulics.emitters import Emitter
from core.hydraulics.line import LineState, solve_line
from core.hydraulics.numerics import pressure_at_root
from core.hydraulics.pipes import Array, WithSlope, bore_area, darcy_loss
from core.language.units import WATER_WEIGHT

MOST_LATERAL_EMITTERS = 20_000
# Under a centimetre of water an emitter has, in effect, stopped.
DRY = 100.0  # Pa


def emitters_along(length: float, spacing: float) -> int:
    """The first is one spacing from the inlet. A float's error does not lose the last.

    >>> emitters_along(0.3, 0.1), emitters_along(0.39, 0.1)
    (3, 3)
    """
    return int(length / spacing + 1e-6)


@dataclass(frozen=True)
class Lateral:
    """A dripline of evenly spaced emitters, with Darcy-Weisbach friction.

    The first emitter is one spacing from the inlet. `ground` gives the height in m above the inlet at
    distances from it.
    """

    emitter: Emitter
    spacing: float
    bore: float
    ground: Callable[[Array], Array]
    celsius: float = 20.0
    loss_k: float = 0.0  # the loss coefficient of each emitter's body in the pipe
    equivalent_length: float = 0.0  # or that loss as a length of pipe, for each emitter

    def distances(self, count: int) -> Array:
        """How far each of `count` emitters is from the inlet, in m."""
        return self.spacing * np.arange(1, count + 1)

    def _loss(self, flow: Array) -> WithSlope:
        """The loss over one spacing at each flow, with its emitter's."""
        return darcy_loss(flow, self.spacing + self.equivalent_length, self.bore, self.celsius, self.loss_k)

    def solve(self, count: int, inlet: float) -> LineState:
        """The state of `count` emitters at this inlet pressure. A dry emitter has no pressure and no flow."""
        static = inlet - WATER_WEIGHT * self.ground(self.distances(count))
        # Emitters let air in, so water cannot siphon over ground higher than its head.
        reached = count if static.min() > 0 else int(np.argmax(static <= 0))
        if reached == 0:
            return LineState(np.zeros(count), np.zeros(count), 0.0)
        state = solve_line(static[:reached], self._loss, self.emitter.flows)
        if is_siphon(state):
            state = solve_over_crests(static[:reached], self._loss, self.emitter.flows)
        dry = np.zeros(count - reached)
        pressure = np.concatenate([np.maximum(state.pressure, 0), dry])
        return LineState(pressure, np.concatenate([state.flow, dry]), state.friction)

    def travel(self, flow: Array) -> float:
        """The seconds from the inlet to the last of the emitters that give `flow`, which must not be dry.

            t = Σ spacing·A / Q_i,  where Q_i is the flow in the pipe before emitter i

        It is `pipes.travel_time`, summed over the spacings.
        """
        return self.spacing * bore_area(self.bore) * float((1 / np.cumsum(flow[::-1])).sum())

    def inlet_behind(self, count: int, supply: float, regulate: Callable[[float], float]) -> float:
        """The inlet pressure behind a regulator whose outlet is `regulate(flow)`."""
        from scipy.optimize import brentq

        def excess(inlet: float) -> float:
            return inlet - regulate(float(self.solve(count, inlet).flow.sum()))

        high = min(supply, 1.05 * regulate(0.0))
        if excess(high) < 0:
            high = supply
        low = high / 2
        return float(brentq(excess, low if excess(low) < 0 else 0.0, high, xtol=0.01))

    def inlet_for(self, count: int, mean_flow: float, highest: float) -> float | None:
        """The inlet pressure that gives this mean flow; None if none from 0 to `highest` does."""

        @cache
        def excess(inlet: float) -> float:
            return float(self.solve(count, inlet).flow.mean()) - mean_flow

        return pressure_at_root(excess, self.emitter.pressure(mean_flow), highest, xtol=0.01)


class _Trial(NamedTuple):
    margin: float  # by how much the limit is met; negative if it is not
    is_hopeless: bool  # friction has grown so far that no longer lateral can meet it


def longest(margin: Callable[[int], tuple[float, bool]], most: int) -> tuple[int, bool]:
    """The most emitters that meet a limit, and whether some shorter lateral fails it.

    `margin(count)` gives the two values of a `_Trial`. Downhill the margin falls, recovers and falls
    again, so lengths are scanned and every recovery is climbed before the last edge is bisected.

    >>> longest(lambda n: (max(10 - n, 3 - abs(n - 200)), n > 500), 1000)
    (203, True)
    """

    @cache
    def trial(count: int) -> _Trial:
        return _Trial(*margin(count))

    def passes(count: int) -> bool:
        return trial(count).margin >= 0

    def may_hide_a_pass(before: int, middle: int, after: int) -> bool:
        """Whether the margin has a peak near `middle`, which itself fails."""
        here = trial(middle).margin
        return trial(before).margin < here < 0 and here >= trial(after).margin

    scanned = [1]
    while scanned[-1] < most and not trial(scanned[-1]).is_hopeless:
        scanned.append(min(max(math.ceil(scanned[-1] * 1.4), scanned[-1] + 4), most))
    peaks = [
        _peak(lambda count: trial(count).margin, before, after)
        for before, middle, after in zip(scanned, scanned[1:], [*scanned[2:], scanned[-1]], strict=False)
        if may_hide_a_pass(before, middle, after)
    ]
    counts = scanned + peaks
    passing = [count for count in counts if passes(count)]
    if not passing:
        return 0, False
    good = max(passing)
    bad = min((count for count in counts if count > good), default=good)
    while bad - good > 1:
        middle = (good + bad) // 2
        if passes(middle):
            good = middle
        else:
            bad = middle
    return good, any(count < good and trial(count).margin < 0 for count in counts)


def _peak(height: Callable[[int], float], low: int, high: int) -> int:
    """The count from `low` to `high` at which `height` stops rising."""
    return bisect_left(range(high), True, low, key=lambda at: height(at) >= height(at + 1))
