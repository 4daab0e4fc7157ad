"""One shift at work, with the gate valve open or throttled."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from core.calculations.shared.supply import FLOW_MARGIN, Served
from core.calculations.system.elements.element import Element
from core.calculations.system.elements.outlet import Outlet
from core.calculations.system.layout import Pipework
from core.calculations.system.source import Source
from core.hydraulics.network.solver import Circuit, Unsettled, solve_network
from core.hydraulics.network.tree import Balance, Pressures
from core.hydraulics.pipes import Array
from core.language.messages import InputError, T, Words, joined

_PRESSURE_MARGIN = 0.01  # finer than a gauge reads


@dataclass(frozen=True)
class Delivery:
    """What one outlet gets in a run."""

    outlet: Outlet
    position: int
    inlet: float
    flow: float
    ridge: int | None = None  # the pipe at whose end the water stops, if it never gets here

    @property
    def served(self) -> Served:
        if self.ridge is not None:
            return Served(0.0, 0.0, None, (), ())
        return self.outlet.served(self.inlet, self.position)

    @property
    def need(self) -> float:
        return self.outlet.consumer.need_at(self.position)

    @property
    def change(self) -> float:
        """Its flow, against that of its own case as entered."""
        designed = self.outlet.design_flow
        return self.flow / designed - 1 if designed else 0.0

    @property
    def is_short(self) -> bool:
        if self.ridge is not None:
            return True
        if self.inlet >= self.need - max(_PRESSURE_MARGIN * abs(self.need), 10):
            return False
        return self.outlet.is_fixed or self.change < -FLOW_MARGIN or self.served.lacks_pressure

    @property
    def share(self) -> float:
        """Of the pressure that it needs."""
        return self.inlet / max(self.need, 1e3)

    @property
    def is_held(self) -> bool:
        """Whether its valve is reducing the pressure."""
        return self.outlet.valve is not None and self.inlet > self.outlet.valve.setting - 10


@dataclass(frozen=True, eq=False)
class ShiftRun:
    shift: str
    outlets: tuple[Outlet, ...]
    injecting: bool
    ground: Words  # where its pivots stand; empty for as they were entered
    gate: Element
    balance: Balance
    ridges: Mapping[int, int]  # as in Plant

    @property
    def flow(self) -> float:
        return self.balance.total

    @property
    def differential(self) -> float:
        return self.gate.drop(self.flow)

    @property
    def upstream(self) -> float:
        return self.balance.start + self.differential

    @cached_property
    def highest(self) -> Array:
        """The highest pressure in each pipe, also in those that stand idle."""
        return self.balance.pressures.highest

    @cached_property
    def deliveries(self) -> tuple[Delivery, ...]:
        each = zip(self.outlets, self.balance.inlet.tolist(), self.balance.flow.tolist(), strict=True)
        return tuple(
            Delivery(outlet, outlet.position(self.ground), inlet, flow, self.ridges.get(outlet.pipe))
            for outlet, inlet, flow in each
        )

    @property
    def label(self) -> T:
        parts = (T("Shift {shift}", shift=self.shift), T("injecting") if self.injecting else "", self.ground)
        return joined([part for part in parts if part], ", ")


class InRun(NamedTuple):
    run: ShiftRun
    delivery: Delivery


def worst_of(runs: Sequence[ShiftRun]) -> InRun:
    """The outlet that gets least of what it needs, in the run where its pressure falls lowest."""

    def by_share(each: InRun) -> tuple[bool, float, float]:
        return not each.delivery.is_short, round(each.delivery.share, 3), -each.run.upstream

    def by_lowest_pressure(each: InRun) -> tuple[bool, float, float]:
        return not each.delivery.is_short, round(each.delivery.served.lowest_pressure, -2), -each.run.upstream

    served = [InRun(run, each) for run in runs for each in run.deliveries]
    outlet = min(served, key=by_share).delivery.outlet
    return min((each for each in served if each.delivery.outlet is outlet), key=by_lowest_pressure)


def grounds_of(outlets: Sequence[Outlet]) -> list[Words]:
    return list(dict.fromkeys(["", *(ground for each in outlets for ground in each.consumer.positions[1:])]))


@dataclass(frozen=True)
class Plant:
    layout: Pipework
    source: Source

    def head(self, run: ShiftRun) -> float:
        """What the source gives in this run, or must give."""
        return run.upstream + self.source.spent(run.flow)

    @cached_property
    def reach(self) -> Pressures | None:
        """With every outlet shut and every pipe full. Boosters run, and reducing valves hold.

        It is below zero where the source cannot raise the water, and None with no source chosen.
        """
        start, tree = self.source.at_rest, self.layout.tree
        return None if start is None else tree.pressures(start, np.zeros(len(tree.parent)))

    @cached_property
    def at_rest(self) -> Array | None:
        """The highest pressure in each pipe with every outlet shut."""
        return None if self.reach is None else self._emptied(self.reach).highest

    @cached_property
    def ridges(self) -> dict[int, int]:
        """For each pipe that a tank or a fixed pressure cannot fill: that at whose end the water stops."""
        if self.source.fixed is None or self.reach is None:
            return {}
        tree, reached = self.layout.tree, self.reach.arriving
        found: dict[int, int] = {}
        highest_first = sorted(np.flatnonzero(reached < -1).tolist(), key=reached.__getitem__)
        for ridge in highest_first:
            for pipe in np.flatnonzero(tree.upstream[:, ridge]).tolist():
                if pipe != ridge:
                    found.setdefault(pipe, ridge)
        return found

    def circuit(self, outlets: Sequence[Outlet], gate: Element, ground: Words = "") -> Circuit:
        """With no source chosen, from one that gives just enough. A booster runs only for these outlets."""

        def supply(flow: float) -> float:
            return self.source.head(flow) - self.source.spent(flow) - gate.drop(flow)

        taps = [outlet.tap(ground) for outlet in outlets]
        taps = [replace(tap, draw=lambda inlet: 0.0) if tap.pipe in self.ridges else tap for tap in taps]
        tree = self.layout.tree
        if tree.boosters:
            used = set(self.layout.pipes_to(outlets))
            tree = replace(
                tree, boosters={pipe: each for pipe, each in tree.boosters.items() if pipe in used}
            )
        return Circuit(tree, taps, None if self.source.is_wanted else supply)

    def _emptied(self, full: Pressures) -> Pressures:
        """From a ridge on, the pipes hold only air."""
        entering, arriving, point = (each.copy() for each in full)
        beyond, tops = list(self.ridges), list(self.ridges.values())
        entering[beyond] = arriving[beyond + tops] = point[beyond + tops] = 0
        return Pressures(entering, arriving, point)

    def run(
        self,
        shift: str,
        outlets: tuple[Outlet, ...],
        gate: Element,
        injecting: bool,
        ground: Words,
        near: ShiftRun | None = None,
    ) -> ShiftRun:
        try:
            balance = solve_network(self.circuit(outlets, gate, ground), near.balance.inlet if near else None)
        except Unsettled:
            message = T(
                "Shift {shift}: the flows do not settle, so there is no answer. Check the source, the bores "
                "and the elevations.",
                shift=shift,
            )
            raise InputError(message, table="pipes") from None
        if self.ridges:
            inlet = np.where([outlet.pipe in self.ridges for outlet in outlets], 0.0, balance.inlet)
            balance = replace(balance, inlet=inlet, pressures=self._emptied(balance.pressures))
        return ShiftRun(shift, outlets, injecting, ground, gate, balance, self.ridges)
