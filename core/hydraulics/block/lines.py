"""Many pipes with outlets, end to end in one array, so that one pass of arithmetic serves them all."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from core.hydraulics.line import LEAST_LOSS_SLOPE
from core.hydraulics.pipes import Array


class NewtonStep(NamedTuple):
    """Newton's step along each line, as a straight function of the change at that line's inlet."""

    pressure_change: Array  # at each outlet, if the inlets stay
    per_inlet: Array  # what each outlet adds for a pascal more at its inlet
    flow_change: Array  # in each line's flow, if the inlets stay
    slope: Array  # of each line's flow against its inlet


@dataclass(frozen=True, eq=False)
class Lines:
    counts: Array  # the outlets of each line, which run from its inlet to its end

    @cached_property
    def last(self) -> Array:
        """The index of each line's last outlet."""
        return np.asarray(np.cumsum(self.counts) - 1)

    @cached_property
    def first(self) -> Array:
        """The index of each line's first outlet."""
        return np.asarray(self.last + 1 - self.counts)

    @property
    def size(self) -> int:
        """The number of outlets on all the lines."""
        return int(self.last[-1]) + 1

    def spread(self, of_lines: Array) -> Array:
        """Each line's value, repeated at each of its outlets."""
        return np.repeat(of_lines, self.counts)

    def numbers(self) -> Array:
        """Each outlet's place in its line, from 1."""
        return np.arange(1, self.size + 1) - self.spread(self.first)

    def totals(self, values: Array) -> Array:
        """The sum of the outlets' values on each line."""
        return np.asarray(np.add.reduceat(values, self.first))

    def from_inlet(self, values: Array) -> Array:
        """At each outlet, the sum of the values from its line's inlet up to it.

        >>> Lines(np.array([2, 3])).from_inlet(np.array([1, 2, 3, 4, 5])).tolist()
        [1, 3, 3, 7, 12]
        """
        running = np.cumsum(values)
        running -= self.spread(running[self.first] - values[self.first])
        return running

    def from_end(self, values: Array) -> Array:
        """At each outlet, the sum of the values from it to its line's end.

        >>> Lines(np.array([2, 3])).from_end(np.array([1, 2, 3, 4, 5])).tolist()
        [3, 2, 12, 9, 5]
        """
        running = np.cumsum(values)
        return np.asarray(self.spread(running[self.last]) - running + values)

    def newton_step(
        self, misfit: Array, lost_slope: Array, flow_slope: Array, extra_flow: Array | float = 0.0
    ) -> NewtonStep:
        """One step of `line.solve_line` on every line at once, and how it changes with the line's inlet.

        `misfit` is the pressure that each outlet should have, less its trial pressure. Each outlet's flow
        also grows by `extra_flow`, whatever its pressure.
        """
        from scipy.linalg.lapack import dptsv

        conductance = 1 / np.maximum(lost_slope, LEAST_LOSS_SLOPE)
        # The first column is for inlets that stay, and the second for a pascal more at each.
        right_side = np.zeros((self.size, 2), order="F")
        right_side[:, 0] = -extra_flow - flow_slope * misfit
        right_side[self.first, 1] = conductance[self.first]
        diagonal = conductance + flow_slope
        # No pipe joins one line's end to the next line's start.
        conductance[self.first] = 0
        diagonal[:-1] += conductance[1:]
        if self.size == 1:
            shift = right_side / diagonal
        else:
            _, _, shift, _ = dptsv(
                diagonal, -conductance[1:], right_side, overwrite_d=1, overwrite_e=1, overwrite_b=1
            )
        pressure_change, per_inlet = misfit + shift[:, 0], shift[:, 1]
        return NewtonStep(
            pressure_change,
            per_inlet,
            flow_change=self.totals(flow_slope * pressure_change + extra_flow),
            slope=self.totals(flow_slope * per_inlet),
        )
