"""A shift as an EPANET network. The far end of row 3 is the node N3, and what it feeds starts with O3-."""

from collections.abc import Iterator
from functools import partial

from core.calculations.drip.block.network import MIXED_EXPONENTS
from core.calculations.shared.calculation import Export
from core.calculations.shared.supply import MAP_GAP, STUB
from core.calculations.system.elements.element import Element, Link
from core.calculations.system.elements.line import LaidPipe
from core.calculations.system.elements.outlet import Outlet
from core.calculations.system.inputs import Inputs
from core.calculations.system.results import Operation
from core.calculations.system.running import Delivery, Plant, ShiftRun
from core.hydraulics.epanet import Junction, Network, Place, Reservoir
from core.language.messages import Style, T
from core.language.units import WATER_WEIGHT
from core.language.words import tokens

_KEY = T(
    "Row 3 of the pipes is P3, with its far end N3, its valve V3 and its booster B3. What it feeds starts at "
    "O3-in. On a pivot, O3-7 is outlet 7. In a block, O3-R5A7 is emitter 7 on side 1 of row 5, and O3-R5B7 "
    "on side 2."
)
_DUTY = T("No pump is chosen: a reservoir at the head that this shift needs stands in for it.")
_RIDGE = T("EPANET would siphon water over a ridge, so the outlets beyond it are left out.")


def _stub(plant: Plant, pipe: int) -> LaidPipe:
    """A pipe that only joins two nodes."""
    beside = plant.layout.sections[pipe].pipe
    return LaidPipe(length=STUB, bore=beside.bore, celsius=beside.celsius)


def _head_elements(plant: Plant, run: ShiftRun) -> dict[str, Element]:
    """From the water to N0. EPANET lets some valves touch no reservoir, so a pipe comes first."""
    return {"intake": _stub(plant, plant.layout.parents.index(-1)), **plant.source.elements, "gate": run.gate}


def _add_head(network: Network, plant: Plant, run: ShiftRun) -> None:
    source, elements = plant.source, _head_elements(plant, run)
    level = (0.0 if source.pumps else plant.head(run)) - source.lift
    network.reservoirs.append(Reservoir("source", level / WATER_WEIGHT, (-len(elements) * MAP_GAP, 0)))
    start, bore = "source", plant.layout.sections[plant.layout.parents.index(-1)].pipe.bore
    for steps, (name, element) in enumerate(elements.items(), 1 - len(elements)):
        end = Junction(name if steps else "N0", 0.0, (steps * MAP_GAP, 0))
        network.junctions.append(end)
        element.add_to(network, Link(name, start, end.name, bore, run.flow, end.place))
        start = end.name


def _add_section(network: Network, plant: Plant, run: ShiftRun, pipe: int, place: Place) -> None:
    """Its booster is B3, its pipe P3 and its valve V3."""
    section, number = plant.layout.sections[pipe], pipe + 1
    (x, y), (parent, rise) = place, (plant.layout.parents[pipe], float(plant.layout.tree.rise[pipe]))
    stages: list[tuple[str, Element, Junction]] = []
    if section.booster:
        boosted = Junction(f"B{number}", section.elevation - rise, (x - 0.9 * section.pipe.length, y))
        stages.append((f"B{number}", section.booster, boosted))
    end = Junction(f"N{number}", section.elevation, place)
    if section.valve:
        before_valve = Junction(f"V{number}", section.elevation, (x - 0.1 * section.pipe.length, y))
        stages += [(f"P{number}", section.pipe, before_valve), (f"V{number}", section.valve, end)]
    else:
        stages.append((f"P{number}", section.pipe, end))
    start, flow = f"N{parent + 1}", float(run.balance.carried[pipe])
    for name, element, node in stages:
        network.junctions.append(node)
        element.add_to(network, Link(name, start, node.name, section.pipe.bore, flow, node.place))
        start = node.name


def _extent(outlet: Outlet | None) -> tuple[float, float, float, float]:
    return outlet.consumer.extent if outlet else (0, 0, 0, 0)


def _add_outlet(network: Network, plant: Plant, each: Delivery, at: Place) -> tuple[T, ...]:
    outlet, section = each.outlet, plant.layout.sections[each.outlet.pipe]
    end, prefix = f"N{outlet.pipe + 1}", f"O{outlet.pipe + 1}-"
    inlet, at = f"{prefix}in", (at[0] + MAP_GAP - _extent(outlet)[0], at[1])
    network.junctions.append(Junction(inlet, section.elevation, at))
    link = Link(inlet, end, inlet, section.pipe.bore, each.flow, at)
    (outlet.valve or _stub(plant, outlet.pipe)).add_to(network, link)
    return outlet.consumer.add_to(network, inlet, prefix, each.inlet, section.elevation, at)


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
    _add_head(network, plant, run)
    for pipe, place in enumerate(places):
        _add_section(network, plant, run, pipe, place)
    for each in run.deliveries:
        if each.ridge is None:
            remarks += _add_outlet(network, plant, each, places[each.outlet.pipe])
    network.labels["N0"] = plant.layout.rows[plant.layout.parents.index(-1)].start
    network.labels |= {f"N{number}": row.end for number, row in enumerate(plant.layout.rows, 1)}
    network.labels |= {f"O{each.pipe + 1}-in": style.text(each.name) for each in run.outlets}
    return network.text(style.text(run.label), map(style.text, (*dict.fromkeys(remarks), _KEY)))


def _remarks(results: Operation, run: ShiftRun) -> Iterator[T]:
    plant = results.plant
    if plant.source.is_wanted:
        yield _DUTY
    along = (element for section in plant.layout.sections for element in section.elements)
    for element in (*_head_elements(plant, run).values(), *along):
        yield from element.stand_ins
    if any(each.ridge is not None for each in run.deliveries):
        yield _RIDGE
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
