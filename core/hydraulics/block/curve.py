"""A block's flow against its inlet pressure, for a system that asks for it thousands of times."""

import math
from contextlib import suppress
from typing import NamedTuple

from core.hydraulics.block.geometry import Block
from core.hydraulics.block.newton import BlockState
from core.hydraulics.block.solver import sketch
from core.hydraulics.numerics import hermite
from core.language.messages import InputError

_FIRST_SPAN = 1000.0  # Pa; the first span runs from 0 to here, and each next one doubles
_HIGHEST_INLET = 1e8  # Pa
_TOLERANCE = 2e-4  # of the flow
_MOST_HALVINGS = 7
_FINE_NODES = 64  # on each lateral


class _Knot(NamedTuple):
    """A solved point of the curve."""

    inlet: float
    flow: float
    slope: float


class _Middle(NamedTuple):
    knot: _Knot
    is_predicted: bool  # the cubic between the span's ends comes within the tolerance of it


def _interpolate(low: _Knot, high: _Knot, inlet: float) -> float:
    """The flow at an inlet pressure between two knots, by Hermite's cubic.

    Slopes are held to three times the chord's, which keeps it rising (Fritsch and Carlson, second-hand).
    """
    width, rise = high.inlet - low.inlet, high.flow - low.flow
    start, end = min(low.slope * width, 3 * rise), min(high.slope * width, 3 * rise)
    t = (inlet - low.inlet) / width
    return low.flow + hermite(rise, start, end, t)


def _needs_fine_nodes(state: BlockState) -> bool:
    """Whether the pressures differ so much that a wetting front or a knee may lie between two nodes."""
    return bool(state.pressure.min() < state.pressure.max() / 4)


class FlowCurve:
    """A block's flow at any inlet pressure, from cubics between a few solved points.

    A span of pressures is solved when first asked for, and halved until a cubic predicts its middle.
    """

    def __init__(self, block: Block) -> None:
        self._block = block
        self._knots: dict[float, _Knot] = {}
        self._middles: dict[tuple[float, float], _Middle] = {}

    def flow_at(self, inlet: float) -> float:
        """The block's flow in m³/s at this inlet pressure in Pa."""
        if inlet <= 0:
            return 0.0
        inlet = min(inlet, _HIGHEST_INLET)
        top = _FIRST_SPAN * 2.0 ** max(math.frexp(inlet / _FIRST_SPAN)[1], 0)
        # With no pressure at the inlet nothing is delivered, even to a block that lies downhill.
        low = self._knot(top / 2) if top > _FIRST_SPAN else _Knot(0.0, 0.0, math.inf)
        high = self._knot(top)
        for _ in range(_MOST_HALVINGS):
            middle, is_predicted = self._middle(low, high)
            low, high = (low, middle) if inlet < middle.inlet else (middle, high)
            if is_predicted or top == _FIRST_SPAN:
                break
        return _interpolate(low, high, inlet)

    def _middle(self, low: _Knot, high: _Knot) -> _Middle:
        span = low.inlet, high.inlet
        if span not in self._middles:
            middle, width = self._knot(sum(span) / 2), high.inlet - low.inlet
            middle = middle._replace(flow=min(max(middle.flow, low.flow), high.flow))
            # The slope is tried too, since a cubic can meet a kinked curve's middle by chance.
            slope = 1.5 * (high.flow - low.flow) / width - (low.slope + high.slope) / 4
            miss = (
                abs(_interpolate(low, high, middle.inlet) - middle.flow)
                + abs(slope - middle.slope) * width / 8
            )
            self._middles[span] = _Middle(middle, miss <= _TOLERANCE * middle.flow)
        return self._middles[span]

    def _knot(self, inlet: float) -> _Knot:
        if inlet not in self._knots:
            try:
                state = sketch(self._block, inlet)
            except InputError:
                # What does not settle on one mesh seldom fails on another.
                state = sketch(self._block, inlet, _FINE_NODES)
            else:
                if _needs_fine_nodes(state):
                    with suppress(InputError):
                        state = sketch(self._block, inlet, _FINE_NODES)
            self._knots[inlet] = _Knot(inlet, state.total, state.slope)
        return self._knots[inlet]
