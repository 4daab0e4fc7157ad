"""The velocity at the laterals' ends when they are opened."""

from typing import NamedTuple

import numpy as np

from core.calculations.drip.block.solving.working import Working
from core.hydraulics.block.newton import open_end
from core.hydraulics.block.solver import sketch
from core.hydraulics.pipes import Array, bore_area

# One foot a second (University of California, “Maintenance of Microirrigation Systems”), rounded.
SCOURING = 0.3


class Flush(NamedTuple):
    velocity: float  # at the slowest open end
    flow: float  # into the block
    lateral: int


def _flush(work: Working, opened: Array) -> Flush:
    laterals = work.block.laterals
    state = sketch(work.block, work.state.inlet, opened=opened)
    jets = open_end(laterals).flows(state.ends)[0] / bore_area(laterals.bore)
    slowest = int(np.where(opened, jets, np.inf).argmin())
    return Flush(float(jets[slowest]), state.total, slowest)


def flushing(work: Working, rows_at_once: float | None) -> Flush:
    """At the block's own inlet pressure. With some rows at a time, the worst of the likely groups."""
    numbers, laterals = work.row_numbers, work.block.laterals
    all_open = _flush(work, np.ones(len(numbers), bool))
    if rows_at_once is None or rows_at_once >= numbers.max():
        return all_open
    suspects = (all_open.lateral, work.lowest.lateral, int(laterals.counts.argmax()))
    starts = {min(int(numbers[lateral]), numbers.max() - rows_at_once + 1) for lateral in suspects}
    return min(_flush(work, (numbers >= start) & (numbers < start + rows_at_once)) for start in starts)


def flushing_alone(work: Working, lateral: int) -> Flush:
    """With only this lateral's row open, which is the best that its end can get."""
    return _flush(work, work.row_numbers == work.row_numbers[lateral])
