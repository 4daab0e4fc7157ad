"""A shift as an EPANET network. The far end of row 3 is the node N3, and what it feeds starts with O3-."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from core.calculations.drip.block.network import MIXED_EXPONENTS
from core.calculations.shared.calculation import Export
from core.calculations.shared.supply import MAP_GAP, STUB
from core.calculations.system.inputs import Inputs
from core.calculations.system.layout import Outlet
from core.calculations.system.results import Operation
from core.calculations.system.running import Delivery, Plant, ShiftRun
from core.hydraulics.epanet import Conduit, Junction, Network, Place, Pump, Reservoir, Valve
from core.hydraulics.pipes import bore_area
from core.language.messages import Style, T, joined
from core.language.units import DENSITY, WATER_WEIGHT
from core.language.words import tokens

_CURVE_POINTS = 60

_PUMP = T(
    "EPANET joins a pump's points with straight lines, so it gets many points of Levada's smooth curve."
)
_HUMP = T("EPANET needs a pump's head to fall throughout, so the rising part of the curve is made level.")
_DUTY = T("No pump is chosen: a reservoir at the head that this shift needs stands in for it.")
_FILTER = T("The filter is a valve with the same loss.")
_GATE = T(
    "The gate valve is a GPV with its curve at this setting, and the injector an FCV at its motive flow. "
    "With no setting, a PBV takes the differential."
)


def _loss_k(resistance: float, bore: float) -> float:
    return 2 * resistance * bore_area(bore) ** 2 / DENSITY


def _pump_points(plant: Plant, run: ShiftRun) -> list[tuple[float, float]]:
    assert plant.source.pump is not None
    curve = plant.source.pump.head_curve
    flows = np.linspace(0, max(curve.flows[-1], 1.1 * run.flow), _CURVE_POINTS)
    heads = np.maximum.accumulate([curve.at(flow) for flow in flows[::-1].tolist()])[::-1]
    return list(zip(flows.tolist(), (heads - 0.1 * np.arange(_CURVE_POINTS)).tolist(), strict=True))


def _add_head(network: Network, results: Operation, run: ShiftRun) -> None:
    """From the water to N0, after the gate valve."""
    plant, source = results.plant, results.plant.source
    bore = float(plant.layout.tree.bore[plant.layout.tree.parent.index(-1)])
    level = (0.0 if source.pump else plant.head(run)) - source.lift
    network.reservoirs.append(Reservoir("source", level / WATER_WEIGHT, (-5 * MAP_GAP, 0)))
    places = iter(range(-4, 0))

    def node(name: str) -> str:
        network.junctions.append(Junction(name, 0.0, (next(places) * MAP_GAP if name != "N0" else 0, 0)))
        return name

    last = node("suction")
    network.pipes.append(
        Conduit(last, "source", last, *(source.suction or (STUB, bore)), source.inputs.suction_loss_k)
    )
    if source.pump:
        network.pumps.append(Pump("pump", last, last := node("pump"), _pump_points(plant, run)))
    if (rated := source.inputs.filter_flow) is not None:
        loss_k = _loss_k(source.inputs.filter_loss / rated**2, bore)
        network.valves.append(Valve("filter", last, last := node("filter"), bore, "TCV", loss_k))
    elif source.inputs.filter_loss:
        network.valves.append(
            Valve("filter", last, last := node("filter"), bore, "PBV", source.inputs.filter_loss)
        )
    first, valve = node("N0"), results.schedule.valve
    motive = results.schedule.motive if run.injecting else 0.0
    if not run.differential:
        network.pipes.append(Conduit("gate", last, first, STUB, bore))
    elif valve is None or run.throttle(0):
        network.valves.append(Valve("gate", last, first, bore, "PBV", run.differential))
    else:
        flows = np.linspace(0, 2 * (run.flow - motive), _CURVE_POINTS + 1).tolist()
        curve = [(flow, run.throttle(flow + motive)) for flow in flows]
        network.valves.append(Valve("gate", last, first, valve.bore, "GPV", curve))
        if motive:
            network.valves.append(Valve("injector", last, first, bore, "FCV", motive))


def _extent(outlet: Outlet | None) -> tuple[float, float, float, float]:
    return outlet.consumer.extent if outlet else (0, 0, 0, 0)


def _add_outlet(network: Network, plant: Plant, each: Delivery, at: Place) -> tuple[T, ...]:
    outlet, tree, consumer = each.outlet, plant.layout.tree, each.outlet.consumer
    end, prefix = f"N{outlet.pipe + 1}", f"O{outlet.pipe + 1}-"
    inlet, elevation, bore = f"{prefix}in", float(tree.elevation[outlet.pipe]), float(tree.bore[outlet.pipe])
    at = at[0] + MAP_GAP - _extent(outlet)[0], at[1]
    network.junctions.append(Junction(inlet, elevation, at))
    loss_k = _loss_k(outlet.resistance, bore)
    if outlet.row.setting:
        network.valves.append(Valve(inlet, end, inlet, bore, "PRV", outlet.row.setting, loss_k))
    elif loss_k:
        network.valves.append(Valve(inlet, end, inlet, bore, "TCV", loss_k))
    else:
        network.pipes.append(Conduit(inlet, end, inlet, STUB, bore))
    return consumer.add_to(network, inlet, prefix, each.inlet, elevation, at)


def _places(plant: Plant, run: ShiftRun) -> list[Place]:
    """Pipes run to the right, in lanes wide enough for the blocks."""
    tree, lanes = plant.layout.tree, plant.layout.lanes
    fed = {lanes[outlet.pipe]: outlet for outlet in run.outlets}
    heights, edge = [], 0.0
    for lane in range(max(lanes) + 1):
        _, bottom, _, top = _extent(fed.get(lane))
        heights.append(edge - top if lane else 0.0)
        edge = heights[-1] + bottom - 2 * MAP_GAP
    return [(x, heights[lane]) for x, lane in zip((tree.upstream @ tree.length).tolist(), lanes, strict=True)]


def _text(results: Operation, run: ShiftRun, style: Style) -> str:
    plant, tree = results.plant, results.plant.layout.tree
    network, places, remarks = Network(tree.celsius), _places(plant, run), list(_remarks(results, run))
    _add_head(network, results, run)
    for pipe, parent in enumerate(tree.parent):
        measures = (float(each[pipe]) for each in (tree.length, tree.bore, tree.loss_k, tree.roughness))
        length, bore, loss_k, roughness = measures
        network.junctions.append(Junction(f"N{pipe + 1}", float(tree.elevation[pipe]), places[pipe]))
        # EPANET refuses a roughness of 0.
        network.pipes.append(
            Conduit(
                f"P{pipe + 1}", f"N{parent + 1}", f"N{pipe + 1}", length, bore, loss_k, roughness or 1e-12
            )
        )
    for each in run.deliveries:
        remarks += _add_outlet(network, plant, each, places[each.outlet.pipe])
    key = [f"N{number} = {row.end}" for number, row in enumerate(plant.layout.rows, 1)]
    key += [f"O{each.pipe + 1}- = {each.name}" for each in run.outlets]
    comments = [*dict.fromkeys(remarks), joined(key, "; ")]
    return network.text(style.text(run.label), map(style.text, comments))


def _remarks(results: Operation, run: ShiftRun) -> Iterator[T]:
    source = results.plant.source
    if source.pump:
        yield _PUMP
        if source.pump.highest_head > source.pump.head_curve.at(0):
            yield _HUMP
    if source.is_wanted:
        yield _DUTY
    if source.inputs.filter_loss:
        yield _FILTER
    if run.differential:
        yield _GATE
    for outlet in run.outlets:
        yield from outlet.consumer.stand_ins
    exponents = {outlet.consumer.exponent for outlet in run.outlets}
    if len(exponents - {None}) > 1:
        yield MIXED_EXPONENTS


def exports(inputs: Inputs, results: Operation) -> list[Export]:
    """Each shift, irrigating and then injecting, with its pivots as they were entered."""
    return [
        Export(
            run.label,
            "-".join(["shift", *tokens(run.shift)[:4], *(["injecting"] if run.injecting else [])]),
            partial(_text, results, run),
            tuple(dict.fromkeys(_remarks(results, run))),
        )
        for run in results.schedule.runs
        if not run.ground
    ]
