"""The equations and method of `line.solve_line`, on a manifold and all its laterals at once.

Emitters let air in, so nothing siphons: a falling lateral empties under suction, and a crest of the manifold
is a weir. Both rules are Levada's.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from core.hydraulics.block.geometry import Batch, Block, Laterals
from core.hydraulics.block.lines import NewtonStep
from core.hydraulics.emitters import Emitter
from core.hydraulics.line import NO_STEADY_FLOW, step_safely
from core.hydraulics.pipes import Array, bore_area
from core.hydraulics.regulators import outlet
from core.hydraulics.stopping import may_stop
from core.language.messages import InputError
from core.language.units import DENSITY, WATER_WEIGHT

_MOST_STEPS = 400
# Where water runs out, whole steps can go round in a circle. From this step on, each is cut to the next
# of these shares.
_SHORTEN_FROM_STEP = 20
_STEP_SHARES = (0.5, 0.25, 0.7, 0.1, 1.0)
# From this step on, the laterals first take up to so many steps by themselves.
_LATERALS_FIRST_FROM_STEP = 40
_MOST_LATERAL_STEPS = 30
# A falling lateral is empty once its take-off is this far below the air's pressure.
_EMPTYING_SUCTION = 500.0  # Pa
# Past a crest of the manifold, the pressure that the crest lacks counts so many times over.
_WEIR_FACTOR = 50.0
_MOST_WEIRS = 3  # in a row
# The small changes by which a regulator's slopes are measured.
_PRESSURE_NUDGE = 1.0  # Pa
_FLOW_NUDGE = 1e-9  # m³/s


@dataclass(frozen=True, eq=False)
class BlockState:
    """A block in steady flow. A node is an emitter, or in a sketch stands for several."""

    inlet: float
    manifold: Array  # the pressure at each row; any pressure is negative where the pipe is not full
    feed: Array  # at each lateral's inlet, behind any regulator
    drawn: Array  # by each lateral
    pressure: Array  # at each node
    flow: Array  # from each node
    ends: Array  # the pressure at each lateral's end
    slope: float  # of the whole flow against the inlet, as of the last step

    @property
    def total(self) -> float:
        return float(self.drawn.sum())


def open_end(laterals: Laterals) -> Emitter:
    """A lateral's open end as an emitter. The jet carries off its velocity head, so q = A·√(2·p/ρ)."""
    return Emitter(bore_area(laterals.bore) * math.sqrt(2 / DENSITY), 0.5)


class Feed(NamedTuple):
    """The pressure at some laterals' inlets, behind any regulator, and how it changes."""

    pressure: Array
    per_supply: Array  # its slope against the manifold's pressure
    per_flow: Array | float  # its slope against the lateral's own flow


class _LateralFit(NamedTuple):
    """How trial pressures fit at each node of some laterals, with the slopes that a step needs."""

    misfit: Array  # the pressure that the flows leave, less the trial pressure
    lost_slope: Array  # of the loss before the node, against the flow there
    flow_slope: Array  # of the node's flow, against its pressure


class _ManifoldFit(NamedTuple):
    """How trial pressures fit at each row of the manifold."""

    misfit: Array  # as for a lateral, but divided by the magnification
    lost_slope: Array
    magnification: Array | float  # how many times the weirs before the row multiply a change of pressure


def feed_of(laterals: Laterals, chosen: slice, supply: Array, drawn: Array) -> Feed:
    """The feed of the chosen laterals, when the manifold gives them `supply` Pa and they draw `drawn`."""
    starved = supply < 0
    # Suction is multiplied so that it cancels a lateral's whole fall at _EMPTYING_SUCTION.
    factor = np.ones_like(supply)
    if starved.any():
        fall = -WATER_WEIGHT * laterals.slope[chosen] * laterals.lengths[chosen]
        factor[starved] = np.maximum(fall[starved] / _EMPTYING_SUCTION, 1)
    if laterals.regulator is None:
        return Feed(factor * supply, factor, 0.0)
    wet = np.maximum(supply, 0)
    regulated = outlet(laterals.regulator, wet, drawn)
    at_more_supply = outlet(laterals.regulator, wet + _PRESSURE_NUDGE, drawn)
    at_more_flow = outlet(laterals.regulator, wet, drawn + _FLOW_NUDGE)
    return Feed(
        pressure=np.where(starved, factor * supply, regulated),
        per_supply=np.where(starved, factor, np.maximum(at_more_supply - regulated, 0) / _PRESSURE_NUDGE),
        per_flow=np.minimum(at_more_flow - regulated, 0) / _FLOW_NUDGE,
    )


class Newton:
    """Settles trial pressures at the manifold's rows and at the mesh's nodes.

    It changes the array `pressure` in place. `opened` is True for each lateral whose end is open.
    """

    def __init__(
        self,
        block: Block,
        mesh: tuple[Batch, ...],
        inlet: float,
        manifold: Array,
        pressure: Array,
        opened: Array | None = None,
    ) -> None:
        self.block, self.mesh, self.inlet, self.opened = block, mesh, inlet, opened
        self.manifold, self.pressure, self.flow = manifold, pressure, np.zeros(len(pressure))
        self.drawn, self.feed, self.feed_per_supply, self.feed_per_flow = np.zeros(
            (4, len(block.laterals.row))
        )
        self.slope = 0.0
        self.tolerance = 1e-2 + 2e-6 * float(np.abs(inlet - WATER_WEIGHT * block.manifold.elevation).max())

    def settled(self) -> BlockState:
        """The steady state. Raises InputError if the steps do not reach one."""
        if self.inlet <= 0:
            self.manifold, self.pressure = np.zeros_like(self.manifold), np.zeros_like(self.pressure)
            return self._state()
        for taken in range(_MOST_STEPS):
            may_stop()
            wanted = [self._wanted_step(batch, taken) for batch in self.mesh]
            manifold_fit = self._fit_manifold()
            if not any(wanted) and self._is_close(manifold_fit.misfit):
                return self._state()
            # Laterals that fit already must still follow the manifold.
            steps = [
                step or batch.lines.newton_step(*self._fit_laterals(batch))
                for batch, step in zip(self.mesh, wanted, strict=True)
            ]
            share = 1.0 if taken < _SHORTEN_FROM_STEP else _STEP_SHARES[taken % len(_STEP_SHARES)]
            self._take_step(steps, manifold_fit, share)
        raise InputError(NO_STEADY_FLOW)

    def _is_close(self, misfit: Array) -> bool:
        return bool(np.abs(misfit).max() < self.tolerance)

    def _state(self) -> BlockState:
        ends = np.concatenate([self.pressure[batch.nodes][batch.lines.last] for batch in self.mesh])
        return BlockState(
            self.inlet, self.manifold, self.feed, self.drawn, self.pressure, self.flow, ends, self.slope
        )

    def _fit_laterals(self, batch: Batch) -> _LateralFit:
        """How the batch's trial pressures fit. It also stores the flows and the feed that they give."""
        laterals, lines, chosen = self.block.laterals, batch.lines, batch.laterals
        pressure = self.pressure[batch.nodes]
        flow, flow_slope = laterals.emitter.flows(pressure)
        if batch.weight is not None:
            flow, flow_slope = flow * batch.weight, flow_slope * batch.weight
        if self.opened is not None and self.opened[chosen].any():
            ends = lines.last[self.opened[chosen]]
            jet, jet_slope = open_end(laterals).flows(pressure[ends])
            flow[ends] += jet
            flow_slope[ends] += jet_slope
        lost, lost_slope = laterals.loss(lines.from_end(flow))
        if batch.gap is not None:
            lost, lost_slope = lost * batch.gap, lost_slope * batch.gap
        self.flow[batch.nodes], self.drawn[chosen] = flow, lines.totals(flow)
        feed = feed_of(laterals, chosen, self.manifold[laterals.row[chosen]], self.drawn[chosen])
        self.feed[chosen], self.feed_per_supply[chosen], self.feed_per_flow[chosen] = feed
        misfit = lines.spread(feed.pressure) - lines.from_inlet(lost) - batch.rise - pressure
        return _LateralFit(misfit, lost_slope, flow_slope)

    def _wanted_step(self, batch: Batch, taken: int) -> NewtonStep | None:
        """The step that these laterals want, or None if they fit already.

        `taken` counts the block's steps so far. The first is always wanted, since it finds the block's slope.
        """
        own_steps = _MOST_LATERAL_STEPS if taken >= _LATERALS_FIRST_FROM_STEP else 0
        while True:
            fit = self._fit_laterals(batch)
            if taken > 0 and self._is_close(fit.misfit):
                return None
            step = batch.lines.newton_step(*fit)
            if own_steps == 0:
                return step
            own_steps -= 1
            self.pressure[batch.nodes] = step_safely(self.pressure[batch.nodes], step.pressure_change)

    def _fit_manifold(self) -> _ManifoldFit:
        """How the manifold's trial pressures fit the flows that the laterals draw.

        A crest that lacks pressure is a weir, which magnifies every change of pressure beyond it.
        """
        manifold, pressure = self.block.manifold, self.manifold
        branches = manifold.branches
        lost, lost_slope = manifold.loss(branches.from_end(self.block.by_row(self.drawn)))
        before = np.append(0.0, pressure[:-1])
        before[branches.first] = self.inlet
        past_weirs = manifold.past_crests[before[manifold.past_crests] < 0]
        magnification: Array | float = 1.0
        if len(past_weirs):
            weirs_before = branches.from_inlet(np.bincount(past_weirs, minlength=len(pressure)))
            magnification = _WEIR_FACTOR ** np.minimum(weirs_before, _MOST_WEIRS)
            before[past_weirs[weirs_before[past_weirs] <= _MOST_WEIRS]] *= _WEIR_FACTOR
        misfit = branches.from_inlet((before - manifold.rises - lost - pressure) / magnification)
        return _ManifoldFit(misfit, lost_slope, magnification)

    def _take_step(self, steps: list[NewtonStep], fit: _ManifoldFit, share: float) -> None:
        """Moves every trial pressure by this share of Newton's step: the manifold's, then the laterals'.

        To the manifold each lateral is one outlet, whose flow is a straight function of its pressure.
        """
        block = self.block
        slope_at_feed = np.concatenate([step.slope for step in steps])
        # A regulator's outlet sags as its flow rises, so only this share of a change in flow comes about.
        damping = 1 / (1 - slope_at_feed * self.feed_per_flow)
        flow_change = np.concatenate([step.flow_change for step in steps]) * damping
        flow_slope = slope_at_feed * self.feed_per_supply * damping
        manifold_step = block.manifold.branches.newton_step(
            fit.misfit,
            fit.lost_slope / fit.magnification,
            block.by_row(flow_slope) * fit.magnification,
            block.by_row(flow_change),
        )
        row_change = manifold_step.pressure_change * fit.magnification
        self.manifold = self.manifold + share * row_change
        self.slope = float(manifold_step.slope.sum())

        supply_change = row_change[block.laterals.row]
        drawn_change = flow_change + flow_slope * supply_change
        feed_change = self.feed_per_supply * supply_change + self.feed_per_flow * drawn_change
        for batch, step in zip(self.mesh, steps, strict=True):
            change = step.pressure_change + step.per_inlet * batch.lines.spread(feed_change[batch.laterals])
            self.pressure[batch.nodes] = step_safely(self.pressure[batch.nodes], share * change)
