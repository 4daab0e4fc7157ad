"""The inlet pressure that a block needs, where its emitters or regulators make the flow independent of it."""

from functools import cache

import numpy as np

from core.calculations.drip.block.inputs import Inputs
from core.calculations.drip.block.solving.working import Working
from core.catalog.kinds.dripper import COMPENSATING, Dripper
from core.declaring.limits import HIGHEST_PRESSURE
from core.hydraulics.block.geometry import Block
from core.hydraulics.block.newton import BlockState
from core.hydraulics.block.solver import sketch, solve
from core.hydraulics.numerics import pressure_at_root
from core.language.messages import InputError
from core.language.units import KPA

# Levada's own margin, for a filter that is getting dirty and for a gauge's error.
_LEAST_MARGIN, _MARGIN_SHARE = KPA.to_si(10), 0.1


def margin_for(dripper: Dripper) -> float:
    """What to keep in hand above the least pressure."""
    return max(_LEAST_MARGIN, _MARGIN_SHARE * dripper.emitter.knee)


def _spare(inputs: Inputs, block: Block, state: BlockState) -> float:
    """How far the worst emitter, regulator or point of the manifold is above what it needs. Pa."""
    spare = [float(state.pressure.min()) - inputs.dripper.emitter.knee, float(state.manifold.min())]
    if regulator := inputs.regulator:
        flows = np.clip(state.drawn, regulator.flow_min, regulator.flow_max)
        starts = np.nan_to_num(regulator.least_inlets(flows), nan=regulator.inlet_min)
        spare.append(float((state.manifold[block.laterals.row] - starts).min()))
    return min(spare)


def _searched(inputs: Inputs, work: Working) -> float | None:
    block = work.block
    rough = cache(lambda inlet: sketch(block, inlet))

    def spare(inlet: float) -> float:
        return _spare(inputs, block, rough(inlet))

    guess = max(work.state.inlet - _spare(inputs, block, work.state), _LEAST_MARGIN)
    inlet = pressure_at_root(spare, guess, KPA.to_si(HIGHEST_PRESSURE), rtol=1e-4)
    if inlet is None:
        return None
    # A sketch errs a little, and a whole solve shows by how much.
    return inlet - _spare(inputs, block, solve(block, inlet, rough(inlet)))


def least_pressure(inputs: Inputs, work: Working) -> float | None:
    """The lowest inlet pressure at which every emitter compensates and every regulator regulates.

    None for a block with neither, whose flow follows its pressure, and where no inlet pressure will do.
    """
    emitter = inputs.dripper.emitter
    is_compensating = emitter.x < COMPENSATING
    # Compensating emitters need a known least pressure, and any others a regulator.
    if not (emitter.knee if is_compensating else inputs.regulator):
        return None
    spare = _spare(inputs, work.block, work.state)
    if emitter.x == 0 and inputs.regulator is None and spare >= 0:
        # No flow changes on the way down to it, so no loss does.
        return max(work.state.inlet - spare, 0.0)
    try:
        return _searched(inputs, work)
    except InputError:
        return None
