"""A block's state at any inlet pressure, for a system that asks again after every small change."""

import math
from functools import lru_cache

import numpy as np

from core.hydraulics.block.geometry import Block
from core.hydraulics.block.newton import BlockState
from core.hydraulics.block.solver import solve

# A smaller block is as quickly solved, and a larger one's states would fill the memory.
_EMITTERS_WORTH_KEEPING = range(2_000, 200_001)
_RUNG = 1.25  # from each solved inlet pressure to the next
_RUNGS_KEPT = 6


def _weight(rung: BlockState, rungs: list[BlockState], inlet: float) -> float:
    """Lagrange's share of one rung in the parabola through all three."""
    return math.prod(
        (inlet - other.inlet) / (rung.inlet - other.inlet) for other in rungs if other is not rung
    )


class States:
    """Solves a block on a ladder of inlet pressures, and interpolates by parabolas between the rungs.

    The ladder starts at the block's own pressure, so an answer never depends on what was asked before.
    """

    def __init__(self, block: Block, designed: BlockState) -> None:
        self._block, self._designed = block, designed
        self._rung = lru_cache(_RUNGS_KEPT)(self._solved_rung)

    def _solved_rung(self, number: int) -> BlockState:
        return solve(self._block, self._designed.inlet * _RUNG**number) if number else self._designed

    def _is_smooth_from(self, state: BlockState) -> bool:
        """Whether every pressure follows the inlet's nearly in a straight line, from this state up."""
        laterals, least = self._block.laterals, state.inlet / 2
        is_full = bool(
            state.manifold.min() > least and state.pressure.min() > max(least, laterals.emitter.knee)
        )
        return is_full and laterals.regulator is None

    def at(self, inlet: float) -> BlockState:
        """Within 0.02% of `solve` at every emitter. Near a knee or a dry emitter, it is `solve`."""
        designed, laterals = self._designed, self._block.laterals
        if inlet == designed.inlet:
            return designed
        if (
            laterals.lines.size not in _EMITTERS_WORTH_KEEPING
            or inlet <= 0
            or not self._is_smooth_from(designed)
        ):
            return solve(self._block, inlet)
        below = math.floor(math.log(inlet / designed.inlet, _RUNG))
        # The third rung lies towards the block's own pressure, where it is likeliest to be solved already.
        first = below - 1 if below > 0 else below
        if not self._is_smooth_from(self._rung(first)):
            return solve(self._block, inlet)
        rungs = [self._rung(number) for number in range(first, first + 3)]
        weights = np.array([_weight(rung, rungs, inlet) for rung in rungs])
        pressure = weights @ [rung.pressure for rung in rungs]
        flow = laterals.emitter.flows(pressure).value
        return BlockState(
            inlet=inlet,
            manifold=weights @ [rung.manifold for rung in rungs],
            feed=weights @ [rung.feed for rung in rungs],
            drawn=laterals.lines.totals(flow),
            pressure=pressure,
            flow=flow,
            ends=weights @ [rung.ends for rung in rungs],
            slope=float(weights @ [rung.slope for rung in rungs]),
        )
