"""A drip block as pipes and ground: a manifold, and laterals that leave it at its rows."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from core.hydraulics.block.lines import Lines
from core.hydraulics.emitters import Emitter
from core.hydraulics.pipes import Array, WithSlope, bore_area, darcy_loss
from core.hydraulics.regulators import RegulatorCurve
from core.language.units import WATER_WEIGHT

MOST_BLOCK_EMITTERS = 1_000_000
# Laterals are worked in batches of about this many emitters, whose arrays stay in the processor's cache.
_BATCH_SIZE = 12_000


class Stretch(NamedTuple):
    """A length of the manifold that has one bore."""

    bore: float
    end: float  # the distance from the inlet at which it ends


@dataclass(frozen=True, eq=False)
class Manifold:
    """Rows are in the order of the water: those past the inlet, then those before it, each outwards."""

    position: Array  # of each row from the inlet; negative before it
    elevation: Array  # above the inlet
    stretches: tuple[Stretch, ...]  # the same in both directions
    celsius: float = 20.0

    @cached_property
    def branches(self) -> Lines:
        """The one or two pipes that leave the inlet, with the rows as their outlets."""
        counts = np.array([(self.position > 0).sum(), (self.position < 0).sum()])
        return Lines(counts[counts > 0])

    @cached_property
    def lengths(self) -> list[Array]:
        """How much of each stretch lies between each row and the one before it."""
        far = np.abs(self.position)
        near = np.roll(far, 1)
        near[self.branches.first] = 0
        ends = [0.0, *(stretch.end for stretch in self.stretches)]
        pieces = (np.minimum(far, b) - np.maximum(near, a) for a, b in pairwise(ends))
        return [np.where(piece > 1e-6, piece, 0) for piece in pieces]

    @cached_property
    def rises(self) -> Array:
        """How far each row lies above the one before it, as a pressure in Pa."""
        rise, first = np.diff(self.elevation, prepend=0), self.branches.first
        rise[first] = self.elevation[first]
        return np.asarray(WATER_WEIGHT * rise)

    @cached_property
    def past_crests(self) -> Array:
        """The indices of the rows with which the ground starts to fall."""
        falling = self.rises < 0
        starting = falling & ~np.roll(falling, 1)
        starting[self.branches.first] = False
        return np.flatnonzero(starting)

    def loss(self, carried: Array) -> WithSlope:
        """The Darcy-Weisbach loss in the pipe before each row, when it carries these flows."""
        lost, slope = np.zeros((2, len(carried)))
        for stretch, length in zip(self.stretches, self.lengths, strict=True):
            one_metre = darcy_loss(carried, 1.0, stretch.bore, self.celsius, 0.0)
            lost += length * one_metre.value
            slope += length * one_metre.slope
        return WithSlope(lost, slope)

    def friction(self, row_flow: Array) -> float:
        """The loss in Pa from the inlet to the end of the branch that loses more."""
        return float(self.branches.totals(self.loss(self.branches.from_end(row_flow)).value).max())

    def volumes(self) -> Array:
        """The volume in m³ of the pipe before each row."""
        return np.asarray(np.array([bore_area(stretch.bore) for stretch in self.stretches]) @ self.lengths)

    def velocities(self, row_flow: Array) -> list[float]:
        """The highest velocity in each stretch, in m/s."""
        carried = self.branches.from_end(row_flow)
        return [
            float(carried[length > 0].max(initial=0)) / bore_area(stretch.bore)
            for stretch, length in zip(self.stretches, self.lengths, strict=True)
        ]


class Batch(NamedTuple):
    """Some laterals, as nodes. A node is one emitter, or stands for `weight` of them."""

    laterals: slice
    nodes: slice
    lines: Lines
    rise: Array  # as a pressure, from the lateral's inlet
    gathered: Array | None = None  # the number of the emitter at each node, if not all have one
    gap: Array | None = None  # spacings from the node before
    weight: Array | None = None

    @property
    def number(self) -> Array:
        """The number along its lateral, from 1, of the emitter at each node."""
        return self.lines.numbers() if self.gathered is None else self.gathered


@dataclass(frozen=True, eq=False)
class Laterals:
    """All of a block's laterals, with one value a lateral in each array.

    Each has its first emitter one spacing from the manifold.
    """

    emitter: Emitter
    spacing: float
    bore: float
    row: Array  # an index into the manifold's rows
    side: Array  # 1 or 2
    counts: Array  # of emitters
    slope: Array  # uphill from the manifold
    celsius: float = 20.0
    loss_k: float = 0.0  # the loss coefficient of each emitter's body in the pipe
    equivalent_length: float = 0.0  # or that loss as a length of pipe, for each emitter
    regulator: RegulatorCurve | None = None  # one at the start of each lateral

    @cached_property
    def lines(self) -> Lines:
        return Lines(self.counts)

    @cached_property
    def lengths(self) -> Array:
        return self.counts * self.spacing

    def emitters_of(self, lateral: int) -> slice:
        """Where one lateral's emitters are in an array of all the block's."""
        return slice(int(self.lines.first[lateral]), int(self.lines.last[lateral]) + 1)

    def loss(self, carried: Array) -> WithSlope:
        """The Darcy-Weisbach loss over one spacing at each flow, with its emitter's."""
        length = self.spacing + self.equivalent_length
        return darcy_loss(carried, length, self.bore, self.celsius, self.loss_k)

    @cached_property
    def _meshes(self) -> dict[int | None, tuple[Batch, ...]]:
        return {}

    def mesh(self, most: int | None) -> tuple[Batch, ...]:
        """The laterals in batches, with at most `most` nodes each, or a node at every emitter for None.

        A lateral's first and last emitters are always nodes.
        """
        if most not in self._meshes:
            whole = Lines(self.counts if most is None else np.minimum(self.counts, most))
            starts = np.unique(whole.first // _BATCH_SIZE, return_index=True)[1].tolist()
            self._meshes[most] = tuple(
                self._batch(slice(a, b), whole)
                for a, b in zip(starts, [*starts[1:], len(self.counts)], strict=True)
            )
        return self._meshes[most]

    def _batch(self, laterals: slice, whole: Lines) -> Batch:
        """These laterals as a batch. `whole` holds the nodes of all the block's."""
        lines, counts = Lines(whole.counts[laterals]), self.counts[laterals]
        start = int(whole.first[laterals.start])
        number, gap, weight = lines.numbers(), None, None
        if (lines.counts < counts).any():
            stride = (counts - 1) / np.maximum(lines.counts - 1, 1)
            number = 1 + np.rint((number - 1) * lines.spread(stride))
            gap = np.diff(number, prepend=0)
            gap[lines.first] = 1
            # The emitters between two nodes are shared equally between them.
            weight = (gap + np.append(gap[1:], 1)) / 2
        rise = lines.spread(WATER_WEIGHT * self.spacing * self.slope[laterals]) * number
        nodes = slice(start, start + lines.size)
        gathered = None if gap is None else number
        return Batch(laterals, nodes, lines, rise, gathered, gap, weight)


@dataclass(frozen=True, eq=False)
class Block:
    manifold: Manifold
    laterals: Laterals

    def by_row(self, of_laterals: Array) -> Array:
        """The sum of the laterals' values at each row of the manifold."""
        return np.bincount(self.laterals.row, of_laterals, len(self.manifold.position))
