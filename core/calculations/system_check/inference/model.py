"""The described system, solved again with any departures from its description."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np

from core.calculations.system.elements.line import Booster
from core.calculations.system.elements.outlet import Outlet
from core.calculations.system.running import Plant, ShiftRun
from core.calculations.system_check.inference.departures import Departures, Part
from core.calculations.system_check.inference.nodes import HEAD, PUMP, NodeTree, Spot, Stage
from core.hydraulics.network.solver import Circuit, solve_network
from core.hydraulics.network.tree import Balance, Tap, Tree
from core.hydraulics.pipes import Array
from core.language.units import DENSITY, WATER_WEIGHT

Draw = Callable[[float], float]

_KNOT_STEP = 8.0  # in √Pa, which is 7 kPa at 200 kPa
_FIXED_FLOW_FAILS = 3e4  # Pa
_FIXED_FLOW_EXPONENT = 0.02  # next to nothing, until the readings ask for more
_NUDGE = 50.0  # Pa
_HOLDS_WITHIN = 5.0  # Pa


def _tabulated(outlet: Outlet) -> Draw:
    """Its flow, straight in √p between knots. A fit asks thousands of times, and a pivot is dear to solve."""

    @cache
    def at_knot(knot: int) -> float:
        return outlet.flow_at((knot * _KNOT_STEP) ** 2, 0)

    def draw(inlet: float) -> float:
        knot, share = divmod(math.sqrt(max(inlet, 0)) / _KNOT_STEP, 1)
        return (1 - share) * at_knot(int(knot)) + share * at_knot(int(knot) + 1)

    return draw


def exponents(by: dict[Part, Array]) -> Array:
    """By pipe, for a fixed flow. It is never below zero, where a flow would feed on its own loss."""
    return np.asarray(_FIXED_FLOW_EXPONENT * np.exp(by[Part.EXPONENT]))


def fails_below(described: Array) -> Array:
    """The pressure under which a fixed flow fails. If it never did, no pipe to it could be found shut."""
    return np.asarray(np.minimum(_FIXED_FLOW_FAILS, described / 2))


def _fixed(flow: float, described: float, exponent: float) -> Draw:
    """A flow that is entered as fixed, with the pressure that the described system gives it."""
    least = float(fails_below(np.array(described)))
    return lambda inlet: (
        flow * min(_orifice(inlet / least), 1) * math.pow(max(inlet, least) / described, exponent)
    )


def _times(factor: float, draw: Draw) -> Draw:
    return lambda inlet: factor * draw(inlet)


def _orifice(pressure: float) -> float:
    return math.sqrt(max(pressure, 0))


class _Valve(NamedTuple):
    resistance: float
    setting: float

    def drop(self, flow: float) -> float:
        return self.resistance * flow**2


@dataclass(frozen=True)
class Supply:
    """The source and the control head in one run."""

    plant: Plant
    run: ShiftRun
    by: dict[Part, float]

    def head(self, flow: float) -> float:
        on_curve = flow * math.exp(-self.by[Part.PUMP_FLOW])
        return self.plant.source.head(on_curve) * math.exp(self.by[Part.PUMP_HEAD])

    def intake_loss(self, flow: float) -> float:
        source = self.plant.source
        return (source.to_the_pump(flow) - source.lift) * math.exp(self.by[Part.INTAKE_LOSS])

    def at_pump(self, flow: float) -> float:
        level = WATER_WEIGHT * self.by[Part.WATER_LEVEL] - self.plant.source.lift
        return self.head(flow) + level - self.intake_loss(flow)

    def described_loss(self, flow: float) -> float:
        strainer = self.plant.source.filter
        return self.run.gate.drop(flow) + (strainer.drop(flow) if strainer else 0.0)

    def loss(self, flow: float) -> float:
        """From the gauge before the filter to the first pipe."""
        factor = max(1 + self.by[Part.HEAD_LOSS], 0)
        return factor * self.described_loss(flow) + self.by[Part.HEAD_BLOCKAGE] * flow**2

    def __call__(self, flow: float) -> float:
        return self.at_pump(flow) - self.loss(flow)


def slope_of(function: Callable[[float], float], flow: float) -> float:
    step = 1e-4 * flow + 1e-9
    return (function(flow + step) - function(flow)) / step


@dataclass(frozen=True, eq=False)
class State:
    """One run in steady flow. Arrays have one value a node, or the link before it, unless they say so."""

    run: int
    supply: Supply
    circuit: Circuit
    balance: Balance
    by: dict[Part, Array]
    tap_nodes: list[int]
    resistance: Array  # of each valve, fully open
    setting: Array
    pressure: Array
    flow: Array

    @property
    def is_held(self) -> Array:
        return np.asarray(self.pressure > self.setting - _HOLDS_WITHIN)

    @cached_property
    def slope(self) -> Array:
        """Of each link's drop against its flow, with every valve fully open."""
        slope = 2 * self.resistance * self.flow
        slope[Stage.ARRIVING.nodes] = self.circuit.tree.loss(self.balance.carried).slope
        slope[PUMP] = -slope_of(self.supply.at_pump, self.balance.total)
        slope[HEAD] = slope_of(self.supply.loss, self.balance.total)
        return np.asarray(np.maximum(slope, 0))

    @cached_property
    def tap_slopes(self) -> Array:
        """Of each tap's flow against its pressure."""
        inlets = self.balance.inlet.tolist()
        nudged = [tap.draw(inlet + _NUDGE) for tap, inlet in zip(self.circuit.taps, inlets, strict=True)]
        return np.asarray(np.maximum(np.array(nudged) - self.balance.flow, 0) / _NUDGE)

    def read(self, spots: Sequence[Spot]) -> Array:
        """What faultless instruments would show, but for the error that all the gauges share."""
        nodes, gain = [spot.node for spot in spots], 1 + self.supply.by[Part.ALL_GAUGES]
        return np.where([spot.is_flow for spot in spots], self.flow[nodes], gain * self.pressure[nodes])


class Model:
    """A run goes by its index in `runs`."""

    def __init__(self, plant: Plant, runs: Sequence[ShiftRun]) -> None:
        self.plant, self.runs, layout = plant, runs, plant.layout
        self.pipes = len(layout.parents)
        self.nodes, self.departures = NodeTree(layout.parents), Departures(self.pipes)
        self.outlets = {outlet.pipe: outlet for outlet in layout.outlets}
        self._trees = [plant.circuit(run.outlets, run.gate).tree for run in runs]
        self._draws = {pipe: _tabulated(outlet) for pipe, outlet in self.outlets.items()}
        # The link of each pipe's valve. An outlet with none described still has one that shuts it.
        self.valve_links = np.array([self.behind_valve(pipe) for pipe in range(self.pipes)])
        valves = [
            self.outlets[pipe].valve if pipe in self.outlets else section.valve
            for pipe, section in enumerate(layout.sections)
        ]
        self.has_valve = [valve is not None for valve in valves]
        self.settings = np.array([valve.setting if valve else np.inf for valve in valves])
        self._resistances = np.array([valve.resistance if valve else 0.0 for valve in valves])

    @cached_property
    def fixed_at(self) -> Array:
        """By run and pipe: a fixed flow's pressure as described. It is 0 elsewhere, and where it has none."""
        pressures = np.zeros((len(self.runs), self.pipes))
        for index, run in enumerate(self.runs):
            for each in run.deliveries:
                pressures[index, each.outlet.pipe] = max(each.inlet, 0) if each.outlet.is_fixed else 0
        return pressures

    def _draw(self, run: int, pipe: int, by: dict[Part, Array]) -> Draw:
        factor = math.exp(by[Part.OUTLET][pipe] + by[Part.ALL_OUTLETS][0])
        if described := float(self.fixed_at[run, pipe]):
            return _fixed(factor * self.outlets[pipe].design_flow, described, float(exponents(by)[pipe]))
        return _times(factor, self._draws[pipe])

    def behind_valve(self, pipe: int) -> int:
        return (Stage.INLET if pipe in self.outlets else Stage.POINT).of(pipe)

    @cached_property
    def described(self) -> list[State]:
        return [self.solve(run, np.zeros(self.departures.count)) for run in range(len(self.runs))]

    def _tree(self, run: int, by: dict[Part, Array], friction: Array, valves: dict[int, _Valve]) -> Tree:
        tree = self._trees[run]
        boosts = {
            pipe: -each.drop(0) * math.exp(by[Part.BOOST][pipe]) for pipe, each in tree.boosters.items()
        }
        return replace(
            tree,
            length=tree.length * friction,
            loss_k=tree.loss_k * friction + 2 * by[Part.OBSTRUCTION] * tree.area**2 / DENSITY,
            elevation=tree.elevation + by[Part.ELEVATION],
            boosters={pipe: Booster(boost) for pipe, boost in boosts.items()},
            valves={pipe: valves[pipe] for pipe in tree.valves},
        )

    def solve(self, run: int, departures: Array, near: State | None = None) -> State:
        """Raises Unsettled, or InputError if an outlet has no answer at some pressure."""
        by, shift = self.departures.split(departures), self.runs[run]
        friction = np.exp(by[Part.FRICTION] + by[Part.ALL_FRICTION])
        resistance, setting = np.zeros(self.nodes.count), np.full(self.nodes.count, np.inf)
        resistance[self.valve_links] = self._resistances * friction + by[Part.THROTTLE]
        setting[self.valve_links] = self.settings * np.exp(by[Part.SETTING])
        running = [each.outlet.pipe for each in shift.deliveries if each.ridge is None]
        links = {pipe: self.behind_valve(pipe) for pipe in (*running, *self.plant.layout.tree.valves)}
        valves = {pipe: _Valve(float(resistance[link]), float(setting[link])) for pipe, link in links.items()}
        leaks = np.flatnonzero(by[Part.LEAK]).tolist()
        taps = [Tap(pipe, self._draw(run, pipe, by), 0.0, valves[pipe]) for pipe in running]
        taps += [Tap(pipe, _times(float(by[Part.LEAK][pipe]), _orifice), 0.0) for pipe in leaks]
        tap_nodes = [*map(Stage.INLET.of, running), *map(Stage.POINT.of, leaks)]
        supply = Supply(self.plant, shift, {part: float(values[0]) for part, values in by.items()})
        circuit = Circuit(self._tree(run, by, friction, valves), taps, supply)
        guess = (near.pressure if near else self._pressures(shift.balance, 0.0))[tap_nodes]
        balance = solve_network(circuit, guess)

        pressure = self._pressures(balance, supply.loss(balance.total))
        pressure[tap_nodes] = balance.inlet
        is_idle = np.isin(np.arange(self.pipes), running, invert=True)
        setting[Stage.INLET.nodes][is_idle] = np.inf
        flow = balance.flow @ self.nodes.upstream[tap_nodes]
        return State(run, supply, circuit, balance, by, tap_nodes, resistance, setting, pressure, flow)

    def _pressures(self, balance: Balance, head_loss: float) -> Array:
        """At each node, as if no outlet had a valve."""
        pressure = np.empty(self.nodes.count)
        pressure[PUMP], pressure[HEAD] = balance.start + head_loss, balance.start
        pressure[Stage.ARRIVING.nodes] = balance.pressures.arriving
        pressure[Stage.POINT.nodes] = pressure[Stage.INLET.nodes] = balance.pressures.point
        return pressure
