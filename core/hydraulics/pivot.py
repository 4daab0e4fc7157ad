"""A centre pivot: pipe, regulators, nozzles and end gun solved together."""

import math
from dataclasses import dataclass

import numpy as np

from core.hydraulics.emitters import TRICKLE
from core.hydraulics.line import solve_line
from core.hydraulics.pipes import Array, hazen_williams_loss
from core.hydraulics.regulators import Curve, outlet
from core.hydraulics.statistics.uniformity import heermann_hein
from core.language.units import DENSITY, WATER_WEIGHT

# Below this, a booster and a drop under a regulator run short of water, and fade out with the pressure.
_STARVED = 10e3


def jet_factor(diameter: Array | float) -> Array:
    """K in q = Cd·K·√p, from q = Cd·A·√(2p/ρ)."""
    return np.asarray(math.pi / 4 * diameter**2 * math.sqrt(2 / DENSITY))


def _root(pressure: Array) -> Array:
    return np.asarray(np.sqrt(pressure) * np.sqrt(np.minimum(pressure / TRICKLE, 1)))


@dataclass(frozen=True)
class Gun:
    """q = k·p^x, where p is the pressure at the pipe's end and what a booster adds."""

    k: float
    x: float
    booster: float

    def flow(self, line: Array, dry: float) -> Array:
        """It gives nothing at the pressure `dry`, where the pipe runs empty."""
        fed = max(dry, 0) + _STARVED
        share = np.clip((line - dry) / (fed - dry), 0, 1)
        return np.asarray(self.k * (np.maximum(line, fed) + self.booster) ** self.x * share * (2 - share))


@dataclass(frozen=True)
class Pivot:
    """Arrays have one value an outlet. Pressures at the pivot point are in the pipe, at its height."""

    radius: Array
    ground: Array  # above the ground at the pivot point
    pipe: Array  # the length of pipe before each outlet, at `bore`, that has its friction
    bore: Array
    volume: Array  # of the pipe before each outlet
    edge: float  # the radius that the sprinklers water to
    hazen_williams: float
    drop: float  # from the pipe down to the regulator
    drop_after: float  # from the regulator down to the sprinkler
    end_gun: float  # a flow that leaves whatever the pressure
    gun: Gun | None  # or a gun that draws by its pressure
    curve: Curve | None
    coefficients: tuple[Array, Array]  # rising diameters, and their discharge coefficients

    @property
    def drop_pressure(self) -> float:
        return WATER_WEIGHT * self.drop

    def loss(self, pipe_flow: Array) -> tuple[Array, Array]:
        return hazen_williams_loss(pipe_flow, self.pipe, self.bore, self.hazen_williams)

    def lines(self, pressure: float, flow: Array, gun_flow: float) -> Array:
        """The pressure in the pipe at each outlet when the outlets give `flow`."""
        lost = np.cumsum(self.loss(np.cumsum(flow[::-1])[::-1] + gun_flow)[0])
        return np.asarray(pressure - lost - WATER_WEIGHT * self.ground)

    def inlets(self, pressure: float, flow: Array, gun_flow: float) -> Array:
        """The same before each regulator."""
        return self.lines(pressure, flow, gun_flow) + self.drop_pressure

    def regulated(self, inlet: Array, flow: Array) -> Array:
        return np.maximum(inlet, 0) if self.curve is None else outlet(self.curve, inlet, flow)

    def gain(self, inlet: Array) -> Array:
        """What the drop adds between regulator and nozzle."""
        return np.asarray(WATER_WEIGHT * self.drop_after * np.clip(inlet / _STARVED, 0, 1))

    def nozzle_factor(self, diameter: Array | float) -> Array:
        """K in q = K·√p."""
        return np.asarray(np.interp(diameter, *self.coefficients) * jet_factor(diameter))

    def sprinkler_flow(self, inlet: Array, factor: Array) -> Array:
        """The flow that satisfies both the regulator's equation and the nozzle's."""
        pressure = np.maximum(inlet, 0)
        if self.curve is not None:
            gain = self.gain(inlet) if self.drop_after else 0.0
            flow, step = np.zeros_like(factor), 1e-7
            for _ in range(30):
                # With the outlet linear in flow, q² = K²·(rest + slope·q) is a quadratic.
                here = self.curve.estimate(pressure, flow)
                slope = (self.curve.estimate(pressure, flow + step) - here) / step
                half, rest = slope * factor**2 / 2, np.maximum(here + gain - slope * flow, 0)
                flow = np.maximum(half + np.sqrt(half**2 + rest * factor**2), 0)
                at_nozzle = np.maximum(self.curve.estimate(pressure, flow) + gain, 0)
                if np.abs(at_nozzle * factor**2 - flow**2).max() < 1e-17:
                    break
            pressure = np.maximum(np.clip(at_nozzle - gain, 0, pressure) + gain, 0)
        return np.asarray(factor * _root(pressure))

    def gun_flow(self, end_pressure: float) -> float:
        if self.gun is None:
            return self.end_gun
        return float(self.gun.flow(np.array(end_pressure), -self.drop_pressure))

    def run(self, pressure: float, diameter: Array) -> "PivotRun":
        """What a set of nozzles does at this pivot-point pressure. A plug has diameter 0."""
        factor, dry = self.nozzle_factor(diameter), -self.drop_pressure

        def draw(line: Array) -> tuple[Array, Array]:
            nudged = line + np.array([[0.0], [0.1]])
            both = self.sprinkler_flow(nudged - dry, factor)
            if self.gun is not None:
                both[:, -1] += self.gun.flow(nudged[:, -1], dry)
            return both[0], (both[1] - both[0]) / 0.1

        state = solve_line(pressure - WATER_WEIGHT * self.ground, self.loss, draw, dry, self.end_gun)
        inlet = state.pressure - dry
        flow = state.flow if self.gun is None else self.sprinkler_flow(inlet, factor)
        area = ring_areas(self.radius, diameter > 0, self.edge)
        regulated, gun = self.regulated(inlet, flow), self.gun_flow(float(state.pressure[-1]))
        return PivotRun(pressure, diameter, area, state.pressure, inlet, regulated, flow, gun, state.friction)

    def travel(self, run: "PivotRun") -> float | None:
        """Seconds from the pivot point to the last open outlet, or to the gun; None if that is dry."""
        last = len(self.radius) if run.gun_flow else int(np.flatnonzero(run.open)[-1]) + 1
        passing = (np.cumsum(run.flow[::-1])[::-1] + run.gun_flow)[:last]
        return float((self.volume[:last] / passing).sum()) if passing[-1] > 1e-9 else None


@dataclass(frozen=True)
class PivotRun:
    pressure: float
    diameter: Array
    area: Array  # of the whole ring that each outlet waters; 0 where plugged
    line: Array
    inlet: Array
    regulated: Array
    flow: Array
    gun_flow: float
    friction: float

    @property
    def open(self) -> Array:
        return np.asarray(self.diameter > 0)

    @property
    def total(self) -> float:
        return float(self.flow.sum()) + self.gun_flow

    @property
    def uniformity(self) -> float:
        if not self.flow.any():
            return 0.0
        return heermann_hein(self.flow[self.open] / self.area[self.open], self.area[self.open])


def ring_areas(radius: Array, is_open: Array, edge: float) -> Array:
    """Each open outlet waters from halfway to one open neighbour to halfway to the other.

    >>> ring_areas(np.array([1.0, 2, 3]), np.array([True, False, True]), 4) / math.pi
    array([ 4.,  0., 12.])
    """
    working = radius[is_open]
    borders = np.concatenate([[0], (working[1:] + working[:-1]) / 2, [edge]])
    area = np.zeros_like(radius)
    area[is_open] = math.pi * np.diff(borders**2)
    return area


Run = PivotRun
