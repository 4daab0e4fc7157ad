"""A block's pressures and flows: from an inlet pressure, or for a wanted flow."""

from functools import cache

import numpy as np

from core.hydraulics.block.geometry import Block
from core.hydraulics.block.newton import BlockState, Newton, feed_of
from core.hydraulics.numerics import pressure_at_root
from core.hydraulics.pipes import Array, bore_area
from core.language.units import WATER_WEIGHT

SKETCH_NODES = 16


def solve(block: Block, inlet: float, rough: BlockState | None = None) -> BlockState:
    """The state of every emitter at this inlet pressure in Pa.

    It starts from a `sketch` at that pressure, `rough` if given, so that one step or two finish it.
    """
    rough = rough or sketch(block, inlet)
    laterals = block.laterals
    if laterals.counts.max() <= SKETCH_NODES:
        return rough
    first, start = laterals.lines.first, np.empty(laterals.lines.size)
    # The emitters are numbered from 1 through the whole block, to interpolate between the sketch's nodes.
    sketched = np.concatenate(
        [batch.number + batch.lines.spread(first[batch.laterals]) for batch in laterals.mesh(SKETCH_NODES)]
    )
    for batch in laterals.mesh(None):
        numbers = np.arange(batch.nodes.start + 1.0, batch.nodes.stop + 1)
        start[batch.nodes] = np.interp(numbers, sketched, rough.pressure)
    return Newton(block, laterals.mesh(None), inlet, rough.manifold, start).settled()


def sketch(block: Block, inlet: float, nodes: int = SKETCH_NODES, opened: Array | None = None) -> BlockState:
    """A quick, approximate state, with each lateral's emitters gathered at a few nodes.

    `opened` is True for each lateral whose end is open for flushing.
    """
    mesh, laterals = block.laterals.mesh(nodes), block.laterals
    manifold = inlet - WATER_WEIGHT * block.manifold.elevation
    feed = feed_of(laterals, slice(None), manifold[laterals.row], np.zeros(len(laterals.row))).pressure
    start = np.concatenate([batch.lines.spread(feed[batch.laterals]) - batch.rise for batch in mesh])
    return Newton(block, mesh, inlet, manifold, start, opened).settled()


def inlet_for(block: Block, total: float, highest: float, exact: bool = True) -> BlockState | None:
    """The state in which the block draws `total`; None if no inlet from 0 to `highest` gives it.

    Without `exact`, the state is a sketch.
    """
    rough = cache(lambda inlet: sketch(block, inlet))

    def excess(inlet: float) -> float:
        return rough(inlet).total - total

    guess = block.laterals.emitter.pressure(total / block.laterals.lines.size)
    inlet = pressure_at_root(excess, guess, highest, rtol=1e-5)
    if inlet is None:
        return None
    if not exact:
        return rough(inlet)
    for _ in range(20):
        state = solve(block, inlet, rough(inlet))
        if abs(state.total / total - 1) < 1e-6:
            return state
        if state.slope <= 0:
            break
        inlet = min(max(inlet + (total - state.total) / state.slope, 0.0), highest)
    return None


def travel_times(block: Block, state: BlockState) -> Array:
    """The seconds from the block's inlet to each lateral's last emitter.

        t = Σ V/Q, over each piece of pipe on the way, of volume V and flow Q

    `state` must come from `solve`, and every emitter must be giving water.
    """
    manifold, laterals = block.manifold, block.laterals
    carried = manifold.branches.from_end(block.by_row(state.drawn))
    inverse_flows = [
        batch.lines.totals(1 / batch.lines.from_end(state.flow[batch.nodes])) for batch in laterals.mesh(None)
    ]
    to_row = manifold.branches.from_inlet(manifold.volumes() / carried)
    return np.asarray(
        to_row[laterals.row] + laterals.spacing * bore_area(laterals.bore) * np.concatenate(inverse_flows)
    )
