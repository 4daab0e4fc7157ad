"""A block at work: its solved state, read as the user counts rows and sides."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from core.calculations.drip.block.solving.layout import PipeStretch, Rows
from core.hydraulics.block.geometry import Block
from core.hydraulics.block.newton import BlockState
from core.hydraulics.block.solver import travel_times
from core.hydraulics.lateral import DRY
from core.hydraulics.pipes import Array
from core.language.messages import Amount, InputError, T
from core.language.units import LENGTH, WATER_WEIGHT


class Spot(NamedTuple):
    """Where an emitter is."""

    lateral: int
    row: int
    side: int
    distance: float  # from the manifold
    pressure: float


@dataclass(frozen=True, eq=False)
class Working:
    rows: Rows
    runs: tuple[PipeStretch, ...]
    block: Block
    state: BlockState

    def _spot(self, emitter: int) -> Spot:
        laterals = self.block.laterals
        lateral = int(np.searchsorted(laterals.lines.last, emitter))
        return Spot(
            lateral,
            int(self.row_numbers[lateral]),
            int(laterals.side[lateral]),
            (emitter - int(laterals.lines.first[lateral]) + 1) * laterals.spacing,
            max(float(self.state.pressure[emitter]), 0.0),
        )

    @cached_property
    def row_numbers(self) -> Array:
        """Of each lateral."""
        return np.asarray(self.rows.numbers[self.block.laterals.row])

    @cached_property
    def lowest(self) -> Spot:
        return self._spot(int(self.state.pressure.argmin()))

    @cached_property
    def highest(self) -> Spot:
        return self._spot(int(self.state.pressure.argmax()))

    @property
    def has_two_sides(self) -> bool:
        return bool(self.block.laterals.side.max() == 2)

    def lateral_name(self, lateral: int) -> T:
        row, side = int(self.row_numbers[lateral]), int(self.block.laterals.side[lateral])
        return (
            T("row {row}, side {side}", row=row, side=side) if self.has_two_sides else T("row {row}", row=row)
        )

    def place(self, spot: Spot) -> T:
        return T(
            "{lateral}, {distance} from the manifold",
            lateral=self.lateral_name(spot.lateral),
            distance=Amount(spot.distance, LENGTH),
        )

    @cached_property
    def velocities(self) -> list[float]:
        return self.block.manifold.velocities(self.block.by_row(self.state.drawn))

    @cached_property
    def travel(self) -> float | None:
        return None if self.lowest.pressure < DRY else float(travel_times(self.block, self.state).max())

    def losses(self) -> tuple[tuple[T, float], ...]:
        """From the inlet to the emitter of the lowest pressure. On the way to a dry one they stop at 0."""
        state, laterals, worst = self.state, self.block.laterals, self.lowest
        row, feed = laterals.row[worst.lateral], state.feed[worst.lateral]
        rise = WATER_WEIGHT * self.block.manifold.elevation[row]
        stages = [
            (T("Manifold's slope"), state.inlet - rise),
            (T("Manifold's friction"), state.manifold[row]),
        ]
        if laterals.regulator is not None:
            stages.append((T("Lateral's regulator"), feed))
        stages += [
            (T("Lateral's slope"), feed - WATER_WEIGHT * laterals.slope[worst.lateral] * worst.distance),
            (T("Lateral's friction"), worst.pressure),
        ]
        levels = [state.inlet, *(max(float(level), 0.0) for _, level in stages)]
        return tuple((label, levels[n] - levels[n + 1]) for n, (label, _) in enumerate(stages))

    def predicted(self, row: int, side: int, fraction_along: float) -> tuple[float, float]:
        laterals = self.block.laterals
        found = np.flatnonzero((self.row_numbers == row) & (laterals.side == side))
        if not len(found):
            raise InputError(T("The block has no lateral at row {row}, side {side}.", row=row, side=side))
        first, last = int(laterals.lines.first[found[0]]), int(laterals.lines.last[found[0]])
        emitter = first + round(min(max(fraction_along, 0), 1) * (last - first))
        return max(float(self.state.pressure[emitter]), 0.0), float(self.state.flow[emitter])
