"""A pipe with many outlets whose flows depend on their pressures: a drip lateral or a pivot."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from core.hydraulics.pipes import Array, WithSlope
from core.hydraulics.stopping import may_stop
from core.language.messages import InputError, T

# A pipe's loss against its flow, or an outlet's flow against its pressure.
Law = Callable[[Array], WithSlope]

_MOST_STEPS = 400
# A pipe at rest may have no slope of loss, which would make its conductance infinite.
LEAST_LOSS_SLOPE = 1e-3  # Pa per m³/s
NO_STEADY_FLOW = T("No steady flow was found: the pressure is far too low for this pipe and these outlets.")


@dataclass(frozen=True)
class LineState:
    pressure: Array  # in the pipe at each outlet
    flow: Array  # from each outlet
    friction: float  # from the inlet to the last outlet


def carried_flows(outlet_flow: Array) -> Array:
    """The flow in the pipe before each outlet: its own, and that of all the outlets beyond.

    >>> carried_flows(np.array([1, 2, 3])).tolist()
    [6, 5, 3]
    """
    return np.cumsum(outlet_flow[::-1])[::-1]


def solve_line(static: Array, loss: Law, draw: Law, dry: float = 0.0, end_flow: float = 0.0) -> LineState:
    """The steady pressure in Pa and flow in m³/s at every outlet, which satisfy for each outlet i:

        p_i = static_i − Σ loss_j(Q_j), over the pipes j from the inlet to i
        Q_j = end_flow + Σ draw_k(p_k), over the outlets k from j to the end

    `static` is each outlet's pressure with the water at rest. Outlets give nothing at or below the pressure
    `dry`. `end_flow` leaves at the far end whatever the pressure.

    An outlet touches only its neighbours, so each step of Newton's method solves a tridiagonal system. Raises
    InputError if the steps do not settle.

    Range: a full pipe, with losses and draws that never fall as flow and pressure rise.
    Source: the balance of energy and of flow. Velocity head is ignored, as in EPANET.

    One outlet with q = p/2, behind a pipe that loses 2·Q, gets half of the pressure:

    >>> def linear(slope):
    ...     return lambda at: WithSlope(slope * at, np.full_like(at, slope))
    >>> solve_line(np.array([100.0]), loss=linear(2), draw=linear(0.5))
    LineState(pressure=array([50.]), flow=array([25.]), friction=50.0)
    """
    from scipy.linalg.lapack import dptsv

    tolerance = 1e-3 + 1e-9 * float(np.abs(static).max())
    pressure = static.copy()
    count = len(static)
    for _ in range(_MOST_STEPS):
        may_stop()
        flow, flow_slope = draw(pressure)
        lost, lost_slope = loss(carried_flows(flow) + end_flow)
        friction = np.cumsum(lost)
        misfit = static - friction - pressure
        if np.abs(misfit).max() < tolerance:
            return LineState(pressure, flow, float(friction[-1]))
        # The step is misfit + shift; a pipe's flow changes by its conductance times the drop in shift.
        conductance = 1 / np.maximum(lost_slope, LEAST_LOSS_SLOPE)
        flow_slope = np.maximum(flow_slope, 0)
        diagonal = conductance + flow_slope
        diagonal[:-1] += conductance[1:]
        right_side = -flow_slope * misfit
        shift = right_side / diagonal if count == 1 else dptsv(diagonal, -conductance[1:], right_side)[2]
        pressure = step_safely(pressure - dry, misfit + shift) + dry
    raise InputError(NO_STEADY_FLOW)


def step_safely(head: Array, step: Array) -> Array:
    """The pressures in Pa after a step of Newton's method, which is cut short near zero pressure.

    Discharge is steepest there, so an outlet nears zero by stages and leaves it gently.
    """
    wanted = head + step
    if wanted.min() > 0 and head.min() > 0:
        return np.asarray(np.maximum(wanted, head / 4))
    floor = np.where(head > 1.0, head / 4, -np.inf)
    ceiling = np.where(head <= 0, 0.5, np.inf)
    return np.asarray(np.clip(wanted, floor, ceiling))
