"""A tree of pipes with its boosters and valves, and the pressures in it at given flows."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import NamedTuple, Protocol

import numpy as np

from core.hydraulics.pipes import Array, WithSlope, friction_times_reynolds, viscosity
from core.language.units import BAR, DENSITY, M3_H, WATER_WEIGHT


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


class Device(Protocol):
    """Something that the water passes through, such as a valve or a booster."""

    @property
    def setting(self) -> float:
        """The most pressure that it lets through. Infinite for all but a reducing valve."""

    def drop(self, flow: float) -> float:
        """The pressure that it takes at this flow, fully open. A gain is negative."""


def drops_across(devices: Mapping[int, Device], flow: Array) -> WithSlope:
    """The drop and its slope at each of the flows. `devices` has the index of those that pass one."""
    drop, slope = np.zeros(len(flow)), np.zeros(len(flow))
    for index, device in devices.items():
        through = float(flow[index])
        step = 1e-6 * through + 1e-12
        drop[index] = here = device.drop(through)
        slope[index] = (device.drop(through + step) - here) / step
    return WithSlope(drop, slope)


class Descent(NamedTuple):
    """How the pressure falls through a tree at given flows. Each array has one value a pipe."""

    lost: Array  # in the pipe, by friction and at its fittings
    to_point: Array  # from the start of the tree to the pipe's far end, with every valve fully open
    slope: Array  # of the pipe's own share of that, against its flow
    # Past this pressure at the start, a reducing valve holds and the pipe's far end gains nothing more.
    ceiling: Array
    holder: Array  # the pipe at whose end that valve stands; −1 if there is none


class Pressures(NamedTuple):
    """Each array has one value a pipe."""

    entering: Array  # at its start, behind its booster
    arriving: Array  # at its far end, before its valve
    point: Array  # at its far end, behind its valve

    @property
    def highest(self) -> Array:
        return np.asarray(np.maximum(self.entering, self.arriving))


@lru_cache(maxsize=8)
def _upstream(parents: tuple[int, ...]) -> Array:
    matrix = np.zeros((len(parents),) * 2)
    for pipe in range(len(parents)):
        matrix[pipe, path_to(pipe, parents)] = 1
    return matrix


def path_to(pipe: int, parents: tuple[int, ...]) -> list[int]:
    """The pipes from the source to this one's end."""
    found = []
    while pipe >= 0:
        found.append(pipe)
        pipe = parents[pipe]
    return found[::-1]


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
    boosters: Mapping[int, Device] = field(default_factory=dict)  # at the starts of these pipes
    valves: Mapping[int, Device] = field(default_factory=dict)  # at their far ends, for all that lies beyond

    def path(self, pipe: int) -> list[int]:
        return path_to(pipe, self.parent)

    @cached_property
    def upstream(self) -> Array:
        """Row i has a 1 for each pipe of path(i)."""
        return _upstream(self.parent)

    def at_starts(self, at_ends: Array, first: float) -> Array:
        """A value at each pipe's start, from those at the far ends and that at the start of the tree."""
        return np.asarray(np.append(at_ends, first)[list(self.parent)])

    @cached_property
    def rise(self) -> Array:
        """Of each pipe, from its start to its far end."""
        return np.asarray(self.elevation - self.at_starts(self.elevation, 0))

    @cached_property
    def area(self) -> Array:
        return np.asarray(np.pi * self.bore**2 / 4)

    def copies_of(self, pipe: int, copies: int) -> "Tree":
        """One pipe several times over, to find its loss at several flows."""
        columns = (self.length, self.bore, self.roughness, self.loss_k, self.elevation)
        length, bore, roughness, loss_k, elevation = (np.full(copies, each[pipe]) for each in columns)
        return Tree((-1,) * copies, length, bore, roughness, loss_k, elevation, self.celsius)

    def loss(self, flow: Array) -> WithSlope:
        """The loss in each pipe and its slope: `pipes.darcy_loss`, with each pipe's own roughness."""
        nu, velocity = viscosity(self.celsius), flow / self.area
        product, slope = friction_times_reynolds(velocity * self.bore / nu, self.roughness / self.bore)
        scale = DENSITY / 2 * self.length * nu / self.bore**2
        fittings = DENSITY / 2 * self.loss_k * velocity
        return WithSlope(
            (scale * product + fittings) * velocity,
            (scale * (2 * product + slope) + 2 * fittings) / self.area,
        )

    def descent(self, carried: Array) -> Descent:
        lost, slope = self.loss(carried)
        drop = lost
        for devices in filter(None, (self.boosters, self.valves)):
            across = drops_across(devices, carried)
            drop, slope = drop + across.value, slope + across.slope
        to_point = self.upstream @ drop + WATER_WEIGHT * self.elevation
        ceiling, holder = np.full(len(lost), np.inf), np.full(len(lost), -1)
        for pipe, valve in self.valves.items():
            level = valve.setting + to_point[pipe]
            is_lowest = (self.upstream[:, pipe] > 0) & (level < ceiling)
            ceiling[is_lowest], holder[is_lowest] = level, pipe
        return Descent(lost, to_point, slope, ceiling, holder)

    def pressures(self, start: float, carried: Array) -> Pressures:
        """With `start` at the start of the tree, and these flows in the pipes."""
        descent = self.descent(carried)
        point = np.minimum(start, descent.ceiling) - descent.to_point
        entering = self.at_starts(point, start) - drops_across(self.boosters, carried).value
        return Pressures(entering, entering - descent.lost - WATER_WEIGHT * self.rise, point)


@dataclass(frozen=True)
class Tap:
    """An outlet at the far end of a pipe. One pipe may have several."""

    pipe: int
    draw: Callable[[float], float]  # its flow at an inlet pressure, never falling as that rises
    need: float  # the inlet pressure that it is meant to have
    valve: Device | None = None  # its own, which nothing else passes

    @property
    def setting(self) -> float:
        return self.valve.setting if self.valve else np.inf


@dataclass(frozen=True)
class Balance:
    """A tree in steady flow."""

    start: float  # the pressure at the start of the tree
    inlet: Array  # of each tap, behind its valve
    flow: Array  # of each tap
    carried: Array  # by each pipe
    lost: Array  # in each pipe, by friction and at its fittings
    pressures: Pressures

    @property
    def total(self) -> float:
        return float(self.flow.sum())
