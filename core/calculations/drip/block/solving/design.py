"""A block solved as it was asked for: at a pressure or for a mean flow, with its manifold given or sized."""

from functools import partial
from typing import NamedTuple

from core.calculations.drip.block.inputs import Inputs
from core.calculations.drip.block.solving.layout import PipeStretch, Rows, given_runs, rows_of
from core.calculations.drip.block.solving.sizing import candidates, sized
from core.calculations.drip.block.solving.working import Working
from core.calculations.drip.inlet import ALL_DRY, FLOW_IS_FIXED, NO_SUCH_INLET
from core.catalog.catalog import Catalog
from core.declaring.limits import HIGHEST_PRESSURE
from core.declaring.records import needed
from core.hydraulics.block.geometry import Block
from core.hydraulics.block.newton import BlockState
from core.hydraulics.block.solver import inlet_for, sketch, solve
from core.language.messages import InputError, T
from core.language.units import KPA

# So wide that it loses nothing.
_WIDE = (PipeStretch(None, 2.0),)


class Design(NamedTuple):
    own: Working  # the manifold as given, or else as sized
    sized: Working | None = None
    keeps_limit: bool = True  # whether the sized one does
    is_own_sized: bool = False


def _state(inputs: Inputs, block: Block, exact: bool = True) -> BlockState:
    if inputs.mean_flow is None:
        inlet = needed(inputs.pressure, "pressure", T("Give a pressure or a wanted mean flow."))
        return solve(block, inlet) if exact else sketch(block, inlet)
    if block.laterals.emitter.x == 0:
        raise InputError(FLOW_IS_FIXED, "mean_flow")
    total = inputs.mean_flow * block.laterals.lines.size
    found = inlet_for(block, total, KPA.to_si(HIGHEST_PRESSURE), exact)
    if found is None:
        raise InputError(NO_SUCH_INLET, "mean_flow")
    return found


def _working(inputs: Inputs, rows: Rows, runs: tuple[PipeStretch, ...]) -> Working:
    block = rows.piped(runs)
    state = _state(inputs, block)
    if not state.total:
        raise InputError(ALL_DRY, "pressure")
    return Working(rows, runs, block, state)


def design(inputs: Inputs, catalog: Catalog) -> Design:
    rows = rows_of(inputs)
    runs = given_runs(inputs, rows.reach)
    own = _working(inputs, rows, runs or _WIDE)
    if inputs.max_variation is None:
        return Design(own)
    emitter = rows.laterals.emitter
    if emitter.x == 0 and not emitter.knee:
        message = T("Sizing for a compensating emitter needs the pressure from which it compensates.")
        raise InputError(message, "range_from" if inputs.model else "compensates_from")
    pipes = candidates(inputs, catalog, rows, own.state.inlet)
    best, keeps = sized(inputs, rows, pipes, partial(_state, inputs))
    found = _working(inputs, rows, best)
    return Design(own if runs else found, found, keeps, not runs)
