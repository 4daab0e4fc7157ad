"""How readings answer to small departures: the network's equations, made linear about one state."""

from collections.abc import Sequence

import numpy as np

from core.calculations.system_check.inference.departures import Part
from core.calculations.system_check.inference.model import Model, State, exponents, fails_below, slope_of
from core.calculations.system_check.inference.nodes import HEAD, PUMP, Spot, Stage
from core.hydraulics.pipes import Array
from core.language.units import WATER_WEIGHT


def _tap_slopes(model: Model, state: State, is_starved: bool) -> Array:
    if not is_starved:
        return state.tap_slopes
    outlets = [model.outlets.get(tap.pipe) for tap in state.circuit.taps]
    as_orifices = state.balance.flow / (2 * np.maximum(state.balance.inlet, 1e4))
    is_fixed = [outlet is not None and outlet.is_fixed for outlet in outlets]
    return np.where(is_fixed, state.tap_slopes, np.maximum(state.tap_slopes, as_orifices))


def _by_drop_and_draw(
    model: Model, state: State, spots: Sequence[Spot], is_held: Array, tap_slopes: Array
) -> tuple[Array, Array]:
    """Each spot's change for a further drop in each link, and for a further flow drawn at each node."""
    tree, taps, count = model.nodes, state.tap_nodes, len(spots)
    nodes = [*(spot.node for spot in spots), *taps]
    on_way = tree.upstream[nodes]
    # Nothing before the last valve that holds its setting reaches a node.
    holders = on_way * is_held
    by_drop = -on_way * (tree.depth >= (holders * tree.depth).max(axis=1, keepdims=True))
    # A flow drawn elsewhere lowers a node by the slopes of the links that the two share.
    steepness = tree.upstream @ np.where(is_held, 0, state.slope)
    by_draw = -np.maximum(steepness[tree.fork[nodes]] - (holders * steepness).max(axis=1, keepdims=True), 0)
    for row, spot in enumerate(spots):
        if spot.is_flow:
            by_drop[row], by_draw[row] = 0, tree.upstream[:, spot.node]
    # The taps then draw more or less as their own pressures change.
    through_taps = by_draw[:, taps] * tap_slopes
    feedback = through_taps[:count] @ np.linalg.inv(np.eye(len(taps)) - through_taps[count:])
    return by_drop[:count] + feedback @ by_drop[count:], by_draw[:count] + feedback @ by_draw[count:]


def _log_pressures(model: Model, state: State) -> Array:
    """By pipe: the logarithm of a fixed flow's pressure over that which is described."""
    described, inlets = model.fixed_at[state.run], state.pressure[Stage.INLET.nodes]
    ratios = np.maximum(inlets, fails_below(described)) / np.maximum(described, 1e-9)
    return np.asarray(np.log(np.where(described > 0, ratios, 1)))


def response(model: Model, state: State, spots: Sequence[Spot], is_starved: bool = False) -> Array:
    """Row i, column j: the change in spot i for a unit of departure j. All the spots are of this run.

    With `is_starved`, no valve holds its setting and no emitter compensates. That shows where a fault would
    be felt once it had used up the pressure that they have to spare.
    """
    is_held = state.is_held & (not is_starved)
    by_drop, by_draw = _by_drop_and_draw(model, state, spots, is_held, _tap_slopes(model, state, is_starved))
    supply, total, by = state.supply, state.balance.total, state.by
    pipes, valves = Stage.ARRIVING.nodes, model.valve_links
    at_source, at_head, in_pipe = by_drop[:, [PUMP]], by_drop[:, [HEAD]], by_drop[:, pipes]
    in_open_valve = by_drop[:, valves] * ~is_held[valves]
    sets_pressure = (np.isfinite(state.setting) if is_starved else is_held)[valves]
    pipe_squares, valve_squares = state.flow[pipes] ** 2, state.flow[valves] ** 2
    friction = in_pipe * (state.balance.lost - by[Part.OBSTRUCTION] * pipe_squares)
    friction += in_open_valve * (state.resistance[valves] - by[Part.THROTTLE]) * valve_squares
    outlets = by_draw[:, Stage.INLET.nodes] * state.flow[Stage.INLET.nodes]
    boosts = np.zeros(model.pipes)
    for pipe, booster in state.circuit.tree.boosters.items():
        boosts[pipe] = booster.drop(0)
    columns = {
        Part.PUMP_HEAD: -at_source * supply.head(total),
        Part.PUMP_FLOW: at_source * total * slope_of(supply.head, total),
        Part.WATER_LEVEL: -at_source * WATER_WEIGHT,
        Part.INTAKE_LOSS: at_source * supply.intake_loss(total),
        Part.HEAD_LOSS: at_head * supply.described_loss(total),
        Part.HEAD_BLOCKAGE: at_head * total**2,
        Part.ALL_FRICTION: friction.sum(axis=1, keepdims=True),
        Part.ALL_OUTLETS: outlets.sum(axis=1, keepdims=True),
        Part.ALL_GAUGES: np.array([[0 if spot.is_flow else state.pressure[spot.node]] for spot in spots]),
        # A higher point takes more to reach, and gives it back to the pipes that leave it.
        Part.ELEVATION: WATER_WEIGHT * (in_pipe - in_pipe @ model.nodes.feeders),
        Part.FRICTION: friction,
        Part.OBSTRUCTION: in_pipe * pipe_squares,
        Part.THROTTLE: in_open_valve * valve_squares,
        Part.LEAK: by_draw[:, Stage.POINT.nodes] * np.sqrt(np.maximum(state.pressure[Stage.POINT.nodes], 0)),
        Part.OUTLET: outlets,
        Part.EXPONENT: outlets * exponents(by) * _log_pressures(model, state),
        Part.SETTING: -by_drop[:, valves] * state.pressure[valves] * sets_pressure,
        Part.BOOST: in_pipe * boosts,
    }
    return np.hstack([columns[part] for part in Part])
