"""A centre pivot: pipe, regulators, nozzles and end gun solved together."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from core.hydraulics.emitters import TRICKLE
from core.hydraulics.line import carried_flows, solve_line
from core.hydraulics.pipes import Array, WithSlope, hazen_williams_loss
from core.hydraulics.regulators import RegulatorCurve, outlet
from core.hydraulics.statistics.uniformity import heermann_hein
from core.hydraulics.stopping import may_stop
from core.language.units import DENSITY, WATER_WEIGHT

# Below this, a booster and a drop under a regulator run short of water, and fade out with the pressure.
_STARVED_BELOW = 10e3  # Pa
# The small changes by which slopes are measured.
_FLOW_NUDGE = 1e-7  # m³/s
_PRESSURE_NUDGE = 0.1  # Pa


def jet_factor(diameter: Array | float) -> Array:
    """K in a nozzle's q = Cd·K·√p, for a diameter in m.

        q = Cd·A·√(2·p/ρ),  so K = A·√(2/ρ)

    Units: q in m³/s and p in Pa. The discharge coefficient Cd has none.
    Range: a jet into the air, from a nozzle much narrower than its pipe.
    Source: the orifice equation. Eisenhauer et al. (2021, second-hand) give Cd as about 0.96.

    At 50 kPa a jet leaves at 10 m/s, so by hand an ideal 10 mm nozzle gives 0.785 L/s:

    >>> round(float(jet_factor(0.01)) * math.sqrt(50e3) * 1000, 3)
    0.785
    """
    return np.asarray(math.pi / 4 * diameter**2 * math.sqrt(2 / DENSITY))


def _softened_sqrt(pressure: Array) -> Array:
    """√p, but linear in p below TRICKLE, so that its slope stays finite at zero."""
    return np.asarray(np.sqrt(pressure) * np.sqrt(np.minimum(pressure / TRICKLE, 1)))


def _nozzle_pressure(regulator: RegulatorCurve, inlet: Array, gain: Array | float, factor: Array) -> Array:
    """The pressure at each nozzle, at the flow that it and its regulator agree on."""
    flow = np.zeros_like(factor)
    for _ in range(30):
        may_stop()
        # With the outlet linear in flow, q² = K²·(at_no_flow + slope·q) is a quadratic.
        regulated = regulator.estimate(inlet, flow)
        slope = (regulator.estimate(inlet, flow + _FLOW_NUDGE) - regulated) / _FLOW_NUDGE
        at_no_flow = np.maximum(regulated + gain - slope * flow, 0)
        half = slope * factor**2 / 2
        flow = np.maximum(half + np.sqrt(half**2 + at_no_flow * factor**2), 0)
        at_nozzle = np.maximum(regulator.estimate(inlet, flow) + gain, 0)
        if np.abs(at_nozzle * factor**2 - flow**2).max() < 1e-17:
            break
    return np.asarray(np.maximum(np.clip(at_nozzle - gain, 0, inlet) + gain, 0))


@dataclass(frozen=True)
class Gun:
    """An end gun that draws by its pressure.

        q = k·(p + booster)^x

    Units: q in m³/s. The pressure p at the pipe's end, and what the booster pump adds, in Pa.
    Range: the pressures of the maker's table that k and x come from.
    Source: the usual power law of an outlet. Its fading out at low pressure is Levada's.
    """

    k: float
    x: float
    booster: float

    def flow(self, line: Array, dry: float) -> Array:
        """The flow at each pressure in the pipe. It fades to nothing at `dry`, where the pipe runs empty."""
        fully_fed = max(dry, 0) + _STARVED_BELOW
        share = np.clip((line - dry) / (fully_fed - dry), 0, 1)
        full_flow = self.k * (np.maximum(line, fully_fed) + self.booster) ** self.x
        return np.asarray(full_flow * share * (2 - share))


@dataclass(frozen=True)
class Pivot:
    """Arrays have one value an outlet. Pressures at the pivot point are in the pipe, at its height."""

    radius: Array
    ground: Array  # above the ground at the pivot point
    pipe: Array  # the length at `bore` that loses as much as the pipe before each outlet
    bore: Array
    volume: Array  # of the pipe before each outlet
    edge: float  # the radius that the sprinklers water to
    hazen_williams: float  # the pipe's C
    drop: float  # from the pipe down to the regulator
    drop_after: float  # from the regulator down to the sprinkler
    end_gun: float  # a flow that leaves whatever the pressure
    gun: Gun | None  # or a gun that draws by its pressure
    curve: RegulatorCurve | None  # of the regulators, if there are any
    coefficients: tuple[Array, Array]  # rising diameters, and their discharge coefficients

    @property
    def drop_pressure(self) -> float:
        """What the drop adds between pipe and regulator, in Pa."""
        return WATER_WEIGHT * self.drop

    def loss(self, pipe_flow: Array) -> WithSlope:
        """The Hazen-Williams loss in the pipe before each outlet, when it carries `pipe_flow`."""
        return hazen_williams_loss(pipe_flow, self.pipe, self.bore, self.hazen_williams)

    def lines(self, pressure: float, flow: Array, gun_flow: float) -> Array:
        """The pressure in the pipe at each outlet, when the pivot point has `pressure`.

            p_i = pressure − the losses up to outlet i − ρ·g·ground_i

        The outlets are taken to give `flow`, whatever their pressures.
        """
        lost = np.cumsum(self.loss(carried_flows(flow) + gun_flow).value)
        return np.asarray(pressure - lost - WATER_WEIGHT * self.ground)

    def inlets(self, pressure: float, flow: Array, gun_flow: float) -> Array:
        """The pressure before each regulator: that of `lines`, and what the drop adds."""
        return self.lines(pressure, flow, gun_flow) + self.drop_pressure

    def regulated(self, inlet: Array, flow: Array) -> Array:
        """The pressure behind each regulator. With none, it is the inlet's."""
        return np.maximum(inlet, 0) if self.curve is None else outlet(self.curve, inlet, flow)

    def gain(self, inlet: Array) -> Array:
        """The pressure that the drop adds between regulator and nozzle. It fades out with the inlet's."""
        return np.asarray(WATER_WEIGHT * self.drop_after * np.clip(inlet / _STARVED_BELOW, 0, 1))

    def nozzle_factor(self, diameter: Array | float) -> Array:
        """K in q = K·√p (m³/s, Pa): `jet_factor` times the discharge coefficient of each diameter."""
        return np.asarray(np.interp(diameter, *self.coefficients) * jet_factor(diameter))

    def equivalent_diameter(self, diameters: Sequence[float]) -> float:
        """The one nozzle that gives as much as these together. Its K is the sum of theirs."""
        from scipy.optimize import brentq

        together = float(self.nozzle_factor(np.array(diameters)).sum())
        widest = max(diameters)
        return float(brentq(lambda diameter: self.nozzle_factor(diameter) - together, widest, 10 * widest))

    def sprinkler_flow(self, inlet: Array, factor: Array) -> Array:
        """The flow in m³/s that satisfies both the regulator's equation and the nozzle's.

            q = K·√(regulated(inlet, q) + gain)

        `factor` is each nozzle's K, from `nozzle_factor`. With no regulator, q = K·√inlet.
        """
        pressure = np.maximum(inlet, 0)
        if self.curve is not None:
            gain = self.gain(inlet) if self.drop_after else 0.0
            pressure = _nozzle_pressure(self.curve, pressure, gain, factor)
        return np.asarray(factor * _softened_sqrt(pressure))

    def gun_flow(self, end_pressure: float) -> float:
        """The end gun's flow at this pressure in the pipe's end; 0 if there is no gun."""
        if self.gun is None:
            return self.end_gun
        return float(self.gun.flow(np.array(end_pressure), -self.drop_pressure))

    def run(self, pressure: float, diameter: Array) -> "PivotRun":
        """What a set of nozzles does at this pivot-point pressure. A plug has diameter 0."""
        factor, dry = self.nozzle_factor(diameter), -self.drop_pressure

        def draw(line: Array) -> WithSlope:
            # One pass finds the flows at these pressures, in the first row, and at slightly higher ones.
            pressures = line + np.array([[0.0], [_PRESSURE_NUDGE]])
            flows = self.sprinkler_flow(pressures - dry, factor)
            if self.gun is not None:
                flows[:, -1] += self.gun.flow(pressures[:, -1], dry)
            return WithSlope(flows[0], (flows[1] - flows[0]) / _PRESSURE_NUDGE)

        state = solve_line(pressure - WATER_WEIGHT * self.ground, self.loss, draw, dry, self.end_gun)
        inlet = state.pressure - dry
        flow = state.flow if self.gun is None else self.sprinkler_flow(inlet, factor)
        area = ring_areas(self.radius, diameter > 0, self.edge)
        regulated, gun = self.regulated(inlet, flow), self.gun_flow(float(state.pressure[-1]))
        return PivotRun(pressure, diameter, area, state.pressure, inlet, regulated, flow, gun, state.friction)

    def travel(self, run: "PivotRun") -> float | None:
        """Seconds from the pivot point to the last open outlet, or to the gun; None if that is dry."""
        last = len(self.radius) if run.gun_flow else int(np.flatnonzero(run.open)[-1]) + 1
        passing = (carried_flows(run.flow) + run.gun_flow)[:last]
        return float((self.volume[:last] / passing).sum()) if passing[-1] > 1e-9 else None


@dataclass(frozen=True)
class PivotRun:
    """A pivot at work, with one set of nozzles at one pressure. Arrays have one value an outlet."""

    pressure: float  # at the pivot point
    diameter: Array  # of each nozzle; 0 for a plug
    area: Array  # of the whole ring that each outlet waters; 0 where plugged
    line: Array  # the pressure in the pipe
    inlet: Array  # the pressure before each regulator
    regulated: Array  # the pressure behind it
    flow: Array
    gun_flow: float
    friction: float  # from the pivot point to the last outlet

    @property
    def open(self) -> Array:
        """True for each outlet that has a nozzle."""
        return np.asarray(self.diameter > 0)

    @property
    def total(self) -> float:
        """The flow of the sprinklers and the end gun together."""
        return float(self.flow.sum()) + self.gun_flow

    @property
    def uniformity(self) -> float:
        """Heermann and Hein's coefficient, of each open outlet's flow over its ring; 0 if all are dry."""
        if not self.flow.any():
            return 0.0
        return heermann_hein(self.flow[self.open] / self.area[self.open], self.area[self.open])


def ring_areas(radius: Array, is_open: Array, edge: float) -> Array:
    """The area in m² that each outlet waters in a full turn, π·(outer² − inner²); 0 for a plugged one.

    An open outlet's ring runs from halfway to one open neighbour to halfway to the other. The first starts at
    the centre, and the last ends at the radius `edge`.

    >>> ring_areas(np.array([1.0, 2, 3]), np.array([True, False, True]), 4) / math.pi
    array([ 4.,  0., 12.])
    """
    working = radius[is_open]
    borders = np.concatenate([[0], (working[1:] + working[:-1]) / 2, [edge]])
    area = np.zeros_like(radius)
    area[is_open] = math.pi * np.diff(borders**2)
    return area
