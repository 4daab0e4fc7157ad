"""A line whose outlets let air in, over ground that would otherwise make it a siphon.

A crest then acts as a weir. Its pressure stays at zero, and what spills over runs down the pipe part full,
to pool in the hollow beyond. Marching upstream from that pool, the head is the greater of what friction
asks for and the ground itself. The model is Levada's.
"""

import math
from bisect import bisect_left
from typing import NamedTuple

import numpy as np

from core.hydraulics.line import Law, LineState, carried_flows
from core.hydraulics.pipes import Array

# The least depth of a pool that is tried, in Pa. Along a nearly dry line the pressure dies away this far.
_SHALLOWEST = 1e-60


class _Hollow(NamedTuple):
    """The outlets from one crest down and up to the next, as the ends of a slice."""

    start: int
    end: int


class _Filling(NamedTuple):
    """A line whose last pool is filled to a trial depth."""

    shortfall: float  # how much more head the inlet would need than it has, in Pa
    state: LineState


def is_siphon(state: LineState) -> bool:
    """Whether water is drawn through a point whose pressure is below the air's."""
    wet = np.flatnonzero(state.flow > 0)
    return bool(len(wet)) and float(state.pressure[: wet[-1] + 1].min()) < -0.01


def _march_upstream(
    ground: Array, bottom: int, depth: float, loss: Law, draw: Law, ceiling: float
) -> tuple[float, LineState]:
    """The head needed at the inlet, and the state of a line whose last pool has this depth.

        head_i = max(head_(i+1) + the loss between the two, ground_i)

    Heads, `ground` and `depth` are in Pa above the outlet `bottom`, the pool's lowest. No pressure is taken
    above `ceiling`, so that a trial that is far too deep stays finite.
    """
    floor = np.where(np.arange(len(ground)) < bottom, ground, -np.inf)
    flow = np.zeros(len(ground))
    # Each sweep settles at least one more outlet from the far end. In practice a dozen settle them all.
    for _ in range(len(ground) + 2):
        lost = loss(carried_flows(flow)).value
        to_end = np.append(np.cumsum(lost[:0:-1])[::-1], 0.0)
        head = to_end + np.maximum(depth, np.maximum.accumulate((floor - to_end)[::-1])[::-1])
        pressure = np.clip(head - ground, 0, ceiling)
        before, flow = flow.sum(), draw(pressure).value
        if abs(flow.sum() - before) <= 1e-9 * before:
            break
    return float(head[0] + lost[0]), LineState(pressure, flow, float(lost.sum()))


def solve_over_crests(static: Array, loss: Law, draw: Law) -> LineState:
    """As `solve_line`, but never a siphon. Every `static` pressure must be above zero.

    It finds the last hollow that water reaches, and then the depth of the pool in it. Beyond, all is dry.
    """
    from scipy.optimize import brentq

    count, ceiling = len(static), 2 * float(static.max())
    falls = np.diff(static) > 0
    crests = np.flatnonzero(falls & np.append(True, ~falls[:-1])).tolist()
    hollows = list(map(_Hollow, [0, *crests], [*(crest + 1 for crest in crests), count]))

    def fill(hollow: _Hollow, depth: float) -> _Filling:
        bottom = hollow.start + int(static[hollow.start : hollow.end].argmax())
        ground = static[bottom] - static[: hollow.end]
        needed, state = _march_upstream(ground, bottom, depth, loss, draw, ceiling)
        return _Filling(needed - float(static[bottom]), state)

    def stays_dry(hollow: _Hollow) -> bool:
        return fill(hollow, _SHALLOWEST).shortfall >= 0

    last_wet = hollows[bisect_left(hollows, True, lo=1, key=stays_dry) - 1]

    def shortfall(log_depth: float) -> float:
        return fill(last_wet, math.exp(log_depth)).shortfall

    depth = math.exp(brentq(shortfall, math.log(_SHALLOWEST), math.log(ceiling), xtol=1e-7))
    state, dry = fill(last_wet, depth).state, np.zeros(count - last_wet.end)
    return LineState(np.append(state.pressure, dry), np.append(state.flow, dry), state.friction)
