"""The readings, with the errors allowed to the instruments and to the description.

Every allowance is Levada's own, and is a standard deviation.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from core.calculations.system_check.inference.departures import Part
from core.calculations.system_check.inference.model import Model, State
from core.calculations.system_check.inference.nodes import HEAD, Spot
from core.calculations.system_check.inference.response import response
from core.hydraulics.pipes import Array

ALLOWED = {
    Part.PUMP_HEAD: 0.03,
    Part.PUMP_FLOW: 0.03,
    Part.INTAKE_LOSS: 0.2,
    Part.HEAD_LOSS: 0.3,
    Part.ALL_FRICTION: 0.1,
    Part.FRICTION: 0.1,
    Part.ALL_OUTLETS: 0.025,
    Part.OUTLET: 0.025,
    Part.EXPONENT: 1.5,
    Part.ALL_GAUGES: 0.01,
    Part.SETTING: 0.03,
    Part.BOOST: 0.05,
}
_FLUTTER = 0.005  # of a pressure: the needle moves, and the source is never quite steady
_BY_EYE = 0.5  # of a gauge's limit, in reading between its marks
_TAP_HEIGHT = 1e3  # Pa; a gauge stands a little above or below its point
_LEAST_METERED = 0.005  # of the shift's flow


class Tolerances(NamedTuple):
    """The most that each may be off. Any error within that is taken as equally likely."""

    gauge: float  # Pa
    meter: float  # a share of the flow
    elevation: float  # m


def _spread(limit: float) -> float:
    return limit / math.sqrt(3)


@dataclass(frozen=True, eq=False)
class Survey:
    model: Model
    spots: Sequence[Spot]
    values: Array
    tolerances: Tolerances

    @property
    def has_meter(self) -> bool:
        return any(spot.is_flow for spot in self.spots)

    def noise_of(self, spots: Sequence[Spot], values: Array) -> Array:
        """The error that each such reading has on its own."""
        totals = np.array([self.model.described[spot.run].flow[HEAD] for spot in spots])
        of_meter = np.hypot(_spread(self.tolerances.meter) * values, _LEAST_METERED * totals + 1e-9)
        limit = self.tolerances.gauge
        of_gauge = np.hypot(math.hypot(_spread(limit), _BY_EYE * limit, _TAP_HEIGHT), _FLUTTER * values)
        return np.where([spot.is_flow for spot in spots], of_meter, of_gauge)

    @cached_property
    def noise(self) -> Array:
        return self.noise_of(self.spots, self.values)

    def _for_moving_pivots(self) -> Array:
        """By pipe: half the share by which a pivot's flow changes with the ground that it stands on."""
        shares = np.zeros(self.model.pipes)
        for each in (each for run in self.model.runs for each in run.deliveries if each.flow):
            positions = range(len(each.outlet.consumer.positions))
            flows = [each.outlet.flow_at(each.inlet, position) for position in positions]
            shares[each.outlet.pipe] = max(shares[each.outlet.pipe], np.ptp(flows) / each.flow / 2)
        return shares

    @cached_property
    def allowances(self) -> Array:
        """For each departure. All the readings share these errors."""
        model, elevation = self.model, _spread(self.tolerances.elevation)
        is_outlet = np.isin(np.arange(model.pipes), list(model.outlets))
        is_boosted = np.isin(np.arange(model.pipes), list(model.plant.layout.tree.boosters))
        by_part: dict[Part, Array | float] = {
            **ALLOWED,
            Part.WATER_LEVEL: 0.0 if model.plant.source.inputs.pressure else elevation,
            Part.ELEVATION: elevation,
            Part.OUTLET: np.hypot(ALLOWED[Part.OUTLET], self._for_moving_pivots()) * is_outlet,
            Part.EXPONENT: ALLOWED[Part.EXPONENT] * model.fixed_at.any(axis=0),
            Part.SETTING: ALLOWED[Part.SETTING] * np.isfinite(model.settings),
            Part.BOOST: ALLOWED[Part.BOOST] * is_boosted,
        }
        return model.departures.joined(by_part)

    @cached_property
    def uncertain(self) -> Array:
        """The indices of the departures that have an allowance."""
        return np.flatnonzero(self.allowances)

    @cached_property
    def rows(self) -> dict[int, list[int]]:
        """The indices of the readings in each run that has any."""
        found: dict[int, list[int]] = {}
        for row, spot in enumerate(self.spots):
            found.setdefault(spot.run, []).append(row)
        return found

    @cached_property
    def described(self) -> dict[int, State]:
        return {run: self.model.described[run] for run in self.rows}

    @cached_property
    def _floors(self) -> Array:
        """A gauge at its stop shows zero for any pressure below the air's."""
        return np.where(self.values <= 0, self.values, -np.inf)

    def predicted(self, states: Mapping[int, State]) -> Array:
        values = np.empty(len(self.spots))
        for run, rows in self.rows.items():
            values[rows] = states[run].read([self.spots[row] for row in rows])
        return np.asarray(np.maximum(values, self._floors))

    def response(self, states: Mapping[int, State], is_starved: bool = False) -> Array:
        """Row i, column j: the change in reading i for a unit of departure j."""
        changes = np.empty((len(self.spots), self.model.departures.count))
        for run, rows in self.rows.items():
            changes[rows] = response(self.model, states[run], [self.spots[row] for row in rows], is_starved)
        return changes

    def by_errors(self, changes: Array) -> Array:
        """The same for one standard deviation of each error of the description."""
        return np.asarray(changes[:, self.uncertain] * self.allowances[self.uncertain])
