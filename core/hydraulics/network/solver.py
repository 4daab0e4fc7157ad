"""The steady flows in a tree of pipes."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from core.hydraulics.network.tree import Balance, Descent, Tap, Tree, drops_across
from core.hydraulics.pipes import Array
from core.hydraulics.stopping import may_stop

# The pressure at the start of the tree, for the whole flow.
Supply = Callable[[float], float]

_MOST_STEPS = 60
_TOLERANCE = 2.0  # Pa
_NUDGE = 50.0  # Pa; the small change by which a slope is measured


class Unsettled(Exception):
    """No steady flow was found."""


class Circuit(NamedTuple):
    """All that decides the flows. With no `supply`, the start has the least that gives every tap its need."""

    tree: Tree
    taps: Sequence[Tap]
    supply: Supply | None


class _Delivery(NamedTuple):
    """What the tree leaves for the taps while they draw some trial flows."""

    inlet: Array  # the pressure at each tap, behind its valve
    falls: Array  # row i, column j: how fast tap i's inlet falls as tap j's flow rises
    start: float  # the pressure at the start of the tree


class _Equations:
    """The unknowns are the taps' inlet pressures, which must equal what the tree leaves them."""

    def __init__(self, circuit: Circuit) -> None:
        self.tree, self.taps, self.supply = circuit
        self.ends = [tap.pipe for tap in self.taps]
        self.paths = self.tree.upstream[self.ends]
        self.valves = {index: tap.valve for index, tap in enumerate(self.taps) if tap.valve}
        self.setting = np.array([tap.setting for tap in self.taps])
        self.need = np.minimum([tap.need for tap in self.taps], self.setting)

    def draws(self, inlet: Array) -> Array:
        """The flow of each tap at these inlet pressures."""
        return np.array([tap.draw(each) for tap, each in zip(self.taps, inlet.tolist(), strict=True)])

    def _steepness(self, descent: Descent, pipes: Sequence[int]) -> Array:
        """Row i, column j: how fast the drop to the end of pipes[i] grows with tap j's flow."""
        return np.asarray((self.tree.upstream[pipes] * descent.slope) @ self.paths.T)

    def _least_start(self, descent: Descent, drop: Array, falls: Array) -> tuple[float, Array]:
        """What meets the greatest need, and how fast it falls as each tap's flow rises.

        No pipe on the way may fall below the air's pressure either. What a reducing valve holds back cannot
        be had by any pressure, so such a need asks only that the valve reach its setting.
        """
        passed = np.flatnonzero(self.paths.any(axis=0)).tolist()
        points = [*self.ends, *passed]
        wanted = np.concatenate([self.need + drop, descent.to_point[passed]])
        needs = np.minimum(wanted, descent.ceiling[points])
        greatest = int(needs.argmax())
        if needs[greatest] <= 0:
            return 0.0, np.zeros(len(self.taps))
        if needs[greatest] < wanted[greatest]:
            rises = self._steepness(descent, [descent.holder[points[greatest]]])[0]
        elif greatest < len(self.taps):
            rises = falls[greatest]
        else:
            rises = self._steepness(descent, [points[greatest]])[0]
        return float(needs[greatest]), -rises

    def delivery(self, flow: Array) -> _Delivery:
        """What the tree leaves for the taps while they draw `flow`."""
        descent, own = self.tree.descent(flow @ self.paths), drops_across(self.valves, flow)
        drop = descent.to_point[self.ends] + own.value
        falls = self._steepness(descent, self.ends) + np.diag(own.slope)
        if self.supply is None:
            start, start_falls = self._least_start(descent, drop, falls)
        else:
            total = float(flow.sum())
            start, step = self.supply(total), 1e-6 * total + 1e-12
            start_falls = np.full(len(flow), max(start - self.supply(total + step), 0) / step)
        # Behind a valve that holds its setting, nothing before the valve counts.
        ceiling = descent.ceiling[self.ends]
        is_held = ceiling < start
        falls[~is_held] += start_falls
        falls[is_held] -= self._steepness(descent, descent.holder[self.ends][is_held].tolist())
        inlet = np.minimum(start, ceiling) - drop
        falls[inlet > self.setting] = 0
        return _Delivery(np.minimum(inlet, self.setting), falls, start)

    def slopes(self, inlet: Array, flow: Array) -> Array:
        """The slope of each tap's flow against its inlet, measured by one more draw."""
        return np.asarray(np.maximum(self.draws(inlet + _NUDGE) - flow, 0) / _NUDGE)

    def settle_one_by_one(self, inlet: Array, flow: Array) -> tuple[Array, Array]:
        """New inlets and flows, with each tap settled in turn while the others stay.

        It is slow, but gets past the kinks that stop Newton's method.
        """
        from scipy.optimize import brentq

        inlet, flow = inlet.copy(), flow.copy()

        def excess(pressure: float, index: int) -> float:
            flow[index] = self.taps[index].draw(pressure)
            return pressure - float(self.delivery(flow).inlet[index])

        for index, here in enumerate(inlet.tolist()):
            misfit = excess(here, index)
            if abs(misfit) > _TOLERANCE / 10:
                # The reach doubles until the root lies within it.
                reach = -misfit
                while misfit * excess(here + reach, index) > 0:
                    reach *= 2
                    if abs(reach) > 1e12:
                        raise Unsettled
                inlet[index] = brentq(excess, here, here + reach, args=(index,), xtol=1e-7, disp=False)
            flow[index] = self.taps[index].draw(float(inlet[index]))
        return inlet, flow

    def balance(self, inlet: Array, flow: Array, start: float) -> Balance:
        carried = flow @ self.paths
        lost = self.tree.loss(carried).value
        return Balance(start, inlet, flow, carried, lost, self.tree.pressures(start, carried))


def solve_network(circuit: Circuit, guess: Array | None = None) -> Balance:
    """The steady pressures and flows. Along the way to each tap, every pipe and device leaves

        p = min(the pressure before it − its drop at the flow through it, its setting)

    A pipe's drop is its loss and ρ·g times its rise. The start has supply(Σ q), and a tap draws q = draw(p).
    Every tap's inlet ends within 2 Pa of what the tree leaves it.

    It is Newton's method from the inlets in `guess`. Each tap's slope is taken from its last two flows, since
    a flow is dear to find. Raises Unsettled if no steady flow is found.

    Range: full pipes, with no loop.
    Source: the balance of energy and of flow. Velocity head is ignored, as in EPANET.
    """
    equations = _Equations(circuit)
    inlet = equations.need if guess is None else guess
    flow = equations.draws(inlet)
    # At first every tap is taken for an orifice.
    slopes = flow / (2 * np.maximum(inlet, 1e4))
    delivered = equations.delivery(flow)
    for _ in range(_MOST_STEPS):
        may_stop()
        misfit = delivered.inlet - inlet
        if np.abs(misfit).max() < _TOLERANCE:
            return equations.balance(inlet, flow, delivered.start)
        # A whole step that fails is tried again with measured slopes, and then ever shorter.
        for share in (1, 1, 0.5, 0.2, 0.05):
            step = np.linalg.lstsq(np.eye(len(flow)) + delivered.falls * slopes, misfit, rcond=None)[0]
            # A valve that holds its setting gives exactly that.
            is_held = (delivered.inlet == equations.setting) & (share == 1)
            tried = np.where(is_held, delivered.inlet, inlet + share * step)
            drawn = equations.draws(tried)
            after = equations.delivery(drawn)
            is_closer = np.linalg.norm(after.inlet - tried) < (1 - share / 4) * np.linalg.norm(misfit)
            if is_closer:
                moved = np.abs(tried - inlet) > _TOLERANCE
                slopes[moved] = np.maximum((drawn - flow)[moved] / (tried - inlet)[moved], 0)
                inlet, flow, delivered = tried, drawn, after
                break
            if share == 1:
                slopes = equations.slopes(inlet, flow)
        else:
            inlet, flow = equations.settle_one_by_one(inlet, flow)
            slopes, delivered = equations.slopes(inlet, flow), equations.delivery(flow)
    raise Unsettled


def starts_needed(tree: Tree, taps: Sequence[Tap], flows: Sequence[Array]) -> list[float]:
    """For each set of the taps' flows, the least pressure at the start that gives every tap its need."""
    equations = _Equations(Circuit(tree, taps, None))
    return [equations.delivery(flow).start for flow in flows]
