"""A tree of pipes from one source, with outlets whose flows depend on their pressures."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from core.hydraulics.pipes import Array, WithSlope, bore_area, friction_times_reynolds, viscosity
from core.language.units import BAR, DENSITY, M3_H, WATER_WEIGHT

# The pressure at the start of the tree, for the whole flow.
Supply = Callable[[float], float]

_MOST_STEPS = 60
_TOLERANCE = 2.0  # Pa
_NUDGE = 50.0  # Pa; the small change by which a slope is measured
_SAMPLED_SHARES = np.array([0, 0.1, 0.25, 0.45, 0.7, 1, 1.35, 1.8])  # of a tap's own pressure


class Unsettled(Exception):
    """No steady flow was found."""


def kv_resistance(kv: float) -> float:
    """R in an open valve's Δp = R·Q², in Pa per (m³/s)².

        Δp = (Q/Kv)² bar

    Units: Kv is in m³/h, not SI. It is the flow at which the valve loses 1 bar.
    Range: cold water in turbulent flow, without cavitation, and Kv above zero.
    Source: the definition of Kv, second-hand through the `fluids` library.

    Half of the Kv loses a quarter of a bar:

    >>> round(kv_resistance(50) * (25 / 3600) ** 2)
    25000
    """
    return BAR.factor / M3_H.to_si(kv) ** 2


@dataclass(frozen=True)
class Tree:
    """Arrays have one value a pipe. Elevations are those of the far ends, above the start of the tree."""

    parent: tuple[int, ...]  # the pipe that feeds each, or −1
    length: Array
    bore: Array
    roughness: Array
    loss_k: Array
    elevation: Array
    celsius: float

    def path(self, pipe: int) -> list[int]:
        """The pipes from the source to this one's end."""
        found = []
        while pipe >= 0:
            found.append(pipe)
            pipe = self.parent[pipe]
        return found[::-1]

    @cached_property
    def upstream(self) -> Array:
        """Row i has a 1 for each pipe of path(i)."""
        matrix = np.zeros((len(self.parent),) * 2)
        for pipe in range(len(self.parent)):
            matrix[pipe, self.path(pipe)] = 1
        return matrix

    @cached_property
    def area(self) -> Array:
        return np.array([bore_area(bore) for bore in self.bore.tolist()])

    @cached_property
    def _by_relative_roughness(self) -> list[tuple[float, Array]]:
        """Each ε/D in the tree, with True for the pipes that have it."""
        relative = self.roughness / self.bore
        return [(each, relative == each) for each in set(relative.tolist())]

    def copies_of(self, pipe: int, copies: int) -> "Tree":
        """One pipe several times over, to find its loss at several flows."""
        columns = (self.length, self.bore, self.roughness, self.loss_k, self.elevation)
        length, bore, roughness, loss_k, elevation = (np.full(copies, each[pipe]) for each in columns)
        return Tree((-1,) * copies, length, bore, roughness, loss_k, elevation, self.celsius)

    def loss(self, flow: Array) -> WithSlope:
        """The loss in each pipe and its slope: `pipes.darcy_loss`, with each pipe's own roughness."""
        nu, velocity = viscosity(self.celsius), flow / self.area
        product, slope = np.empty_like(velocity), np.empty_like(velocity)
        for relative, alike in self._by_relative_roughness:
            product[alike], slope[alike] = friction_times_reynolds(
                (velocity * self.bore / nu)[alike], relative
            )
        scale = DENSITY / 2 * self.length * nu / self.bore**2
        fittings = DENSITY / 2 * self.loss_k * velocity
        return WithSlope(
            (scale * product + fittings) * velocity,
            (scale * (2 * product + slope) + 2 * fittings) / self.area,
        )


@dataclass(frozen=True)
class Tap:
    """An outlet at the far end of a pipe, behind an optional valve."""

    pipe: int
    draw: Callable[[float], float]  # its flow at an inlet pressure, never falling as that rises
    need: float  # the inlet pressure that it is meant to have
    resistance: float = 0.0  # of its valve, fully open; see `kv_resistance`
    setting: float = np.inf  # the valve holds the inlet down to this


@dataclass(frozen=True)
class Balance:
    """A tree in steady flow."""

    start: float  # the pressure at the start of the tree
    inlet: Array  # of each tap, behind its valve
    flow: Array  # of each tap
    carried: Array  # by each pipe
    lost: Array  # in each pipe
    pressure: Array  # at each pipe's far end

    @property
    def total(self) -> float:
        return float(self.flow.sum())


class _Delivery(NamedTuple):
    """What the tree leaves for the taps while they draw some trial flows."""

    inlet: Array  # the pressure at each tap, behind its valve
    falls: Array  # row i, column j: how fast tap i's inlet falls as tap j's flow rises
    start: float  # the pressure at the start of the tree


class _Demand(NamedTuple):
    """The flow that a part of the tree draws at each of some rising pressures."""

    pressures: Array
    flows: Array


class _Equations:
    """The unknowns are the taps' inlet pressures, which must equal what the tree leaves them."""

    def __init__(self, tree: Tree, taps: Sequence[Tap], supply: Supply | None) -> None:
        self.tree, self.taps, self.supply = tree, taps, supply
        ends = [tap.pipe for tap in taps]
        self.paths, self.rise = tree.upstream[ends], WATER_WEIGHT * tree.elevation[ends]
        self.resistance = np.array([tap.resistance for tap in taps])
        self.setting = np.array([tap.setting for tap in taps])
        self.need = np.minimum([tap.need for tap in taps], self.setting)

    def draws(self, inlet: Array) -> Array:
        """The flow of each tap at these inlet pressures."""
        return np.array([tap.draw(each) for tap, each in zip(self.taps, inlet.tolist(), strict=True)])

    def delivery(self, flow: Array) -> _Delivery:
        """What the tree leaves for the taps while they draw `flow`."""
        lost, slope = self.tree.loss(flow @ self.paths)
        drop = self.paths @ lost + self.rise + self.resistance * flow**2
        falls = (self.paths * slope) @ self.paths.T + np.diag(2 * self.resistance * flow)
        if self.supply is None:
            # The start meets the greatest need. No pipe on the way may fall below the air's pressure either.
            passed = self.paths.any(axis=0)
            on_the_way = self.tree.upstream[passed]
            summits = on_the_way @ lost + WATER_WEIGHT * self.tree.elevation[passed]
            needs = np.concatenate([self.need + drop, summits, [0]])
            need_slopes = np.vstack([falls, (on_the_way * slope) @ self.paths.T, np.zeros(len(flow))])
            start, falls = float(needs.max()), falls - need_slopes[needs.argmax()]
        else:
            total = float(flow.sum())
            start, step = self.supply(total), 1e-6 * total + 1e-12
            falls = falls + max(start - self.supply(total + step), 0) / step
        # Behind a valve that holds its setting, the inlet does not fall.
        falls[start - drop > self.setting] = 0
        return _Delivery(np.minimum(start - drop, self.setting), falls, start)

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
        pressure = start - self.tree.upstream @ lost - WATER_WEIGHT * self.tree.elevation
        return Balance(start, inlet, flow, carried, lost, pressure)


def solve_network(
    tree: Tree, taps: Sequence[Tap], supply: Supply | None, guess: Array | None = None
) -> Balance:
    """The steady pressures and flows. Each tap's inlet pressure p, in Pa, satisfies within 2 Pa:

        p = min(start − the losses on its path − ρ·g·its elevation − R·q², its valve's setting)

    Here q = draw(p), and start = supply(Σ q). With no `supply`, the start has the least pressure that gives
    every tap its need.

    It is Newton's method from the inlets in `guess`. Each tap's slope is taken from its last two flows, since
    a flow is dear to find. Raises Unsettled if no steady flow is found.

    Range: full pipes, with no loop.
    Source: the balance of energy and of flow. Velocity head is ignored, as in EPANET.
    """
    equations = _Equations(tree, taps, supply)
    inlet = equations.need if guess is None else guess
    flow = equations.draws(inlet)
    # At first every tap is taken for an orifice.
    slopes = flow / (2 * np.maximum(inlet, 1e4))
    delivered = equations.delivery(flow)
    for _ in range(_MOST_STEPS):
        misfit = delivered.inlet - inlet
        if np.abs(misfit).max() < _TOLERANCE:
            return equations.balance(inlet, flow, delivered.start)
        # A whole step that fails is tried again with measured slopes, and then ever shorter.
        for share in (1, 1, 0.5, 0.2, 0.05):
            step = np.linalg.lstsq(np.eye(len(taps)) + delivered.falls * slopes, misfit, rcond=None)[0]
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


def demand_curve(tree: Tree, taps: Sequence[Tap], through: Balance, reach: float) -> tuple[Array, Array]:
    """Whole flows, and the pressures at the start that give them, up to the pressure `reach`.

    It is for a picture, and passes through the state `through`. Each tap is sampled at a few pressures,
    and the curves are added up from the ends of the tree.
    """
    at_end_of: dict[int, list[_Demand]] = {}
    for tap, inlet in zip(taps, through.inlet.tolist(), strict=True):
        at_end_of.setdefault(tap.pipe, []).append(_tap_demand(tap, inlet, reach))
    farthest_first = np.argsort(-tree.upstream.sum(axis=1)).tolist()
    for pipe in farthest_first:
        if pipe in at_end_of:
            pressures, flows = _added(at_end_of.pop(pipe))
            parent = tree.parent[pipe]
            rise = tree.elevation[pipe] - (tree.elevation[parent] if parent >= 0 else 0)
            lost = tree.copies_of(pipe, len(flows)).loss(flows).value
            at_end_of.setdefault(parent, []).append(_Demand(pressures + lost + WATER_WEIGHT * rise, flows))
    pressures, flows = _added(at_end_of[-1])
    fine = np.union1d(pressures, np.linspace(pressures[0], pressures[-1], 120))
    return np.interp(fine, pressures, flows), fine


def _tap_demand(tap: Tap, inlet: float, reach: float) -> _Demand:
    """One tap's flow against the pressure before its valve, sampled around its present `inlet`."""
    inlets = np.unique(np.minimum(np.append(_SAMPLED_SHARES * max(inlet, 1e3), reach), tap.setting))
    flows = np.array([tap.draw(each) for each in inlets.tolist()])
    # Behind a valve that holds its setting, the flow rises no more.
    pressures = np.append(inlets + tap.resistance * flows**2, 2 * reach + tap.resistance * flows[-1] ** 2)
    return _Demand(np.maximum.accumulate(pressures), np.append(flows, flows[-1]))


def _added(demands: list[_Demand]) -> _Demand:
    """The demand of several branches that share one pressure."""
    pressures = np.unique(np.concatenate([each.pressures for each in demands]))
    flows = [np.interp(pressures, each.pressures, each.flows) for each in demands]
    return _Demand(pressures, np.sum(flows, axis=0))
