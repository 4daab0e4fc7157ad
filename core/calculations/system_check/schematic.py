"""The system's schematic for each shift that was read, with the readings and the suspects on it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from core.calculations.system.pictures.diagram import DrawnHead, DrawnPipe, Grid, diagram
from core.calculations.system.pictures.losses import marked, shortened
from core.calculations.system_check.comparing import Compared
from core.calculations.system_check.findings import Findings
from core.calculations.system_check.inference.departures import Part
from core.calculations.system_check.inference.nodes import PUMP, pipe_of
from core.calculations.system_check.inference.suspects import Suspect
from core.calculations.system_check.inputs import BEFORE, SIDES
from core.calculations.system_check.points import Points
from core.declaring.drawing import Circle, Drawing, Item, Text
from core.language.messages import T, Words, joined

_LINE = 2.4  # the height of a line of text
_FILTER_AT = 13.0  # across the diagram
_IN_PIPE = (Part.OBSTRUCTION, Part.BOOST)
_AT_OUTLET = (Part.OUTLET, Part.SETTING, Part.THROTTLE)


def _figures(reading: Compared) -> T:
    read, expected = reading.amounts
    return T("{read} ({expected})", read=read, expected=expected)


def _name(points: Points, reading: Compared) -> Words:
    name, side = points.address(reading.spot)
    if reading.spot.node == PUMP:
        return T("Pump") if points.model.plant.source.pumps else T("Source")
    return joined((shortened(name, 8), SIDES[BEFORE])) if side == BEFORE else shortened(name, 10)


def _list(points: Points, readings: Sequence[Compared], top: float) -> Iterator[Item]:
    """Under the head. Where there is no room for all, those furthest off stay."""
    room = int(top / _LINE) - 1
    kept = sorted(readings, key=lambda each: -each.distance)[: room if len(readings) <= room else room - 1]
    for line, each in enumerate(each for each in readings if each in kept):
        words = joined((_name(points, each), _figures(each)))
        yield Text(words, (0, top - line * _LINE), "left", look="strong" if each.is_off else "plain")
    if more := len(readings) - len(kept):
        yield Text(
            T("{count} more in the table", count=more), (0, top - len(kept) * _LINE), "left", look="quiet"
        )


def _schematic(findings: Findings, run: int, suspects: Sequence[Suspect]) -> Drawing:
    points, model = findings.sheet.points, findings.sheet.survey.model
    layout, source = model.plant.layout, model.plant.source
    readings = [each for each in findings.readings if each.spot.run == run]

    def is_suspect(pipe: int, *parts: Part) -> bool:
        return any(each.pipe == pipe and each.part in parts for each in suspects)

    # An outlet's label has room for its own readings. Those of other points are listed.
    beside: dict[int, list[Compared]] = {pipe: [] for pipe in model.outlets}
    listed: list[Compared] = []
    for each in readings:
        own = beside.get(pipe_of(each.spot.node))
        is_first = own is not None and all(other.spot.is_flow != each.spot.is_flow for other in own)
        is_before = points.address(each.spot).side == BEFORE and points.is_running(
            pipe_of(each.spot.node), run
        )
        (own if own is not None and is_first and not is_before else listed).append(each)
    pipes = [
        DrawnPipe(
            None,
            joined((shortened(section.row.end, 8), *map(_figures, beside.get(pipe, ()))), " · "),
            has_outlet=pipe in model.outlets,
            has_valve=model.has_valve[pipe],
            has_booster=section.booster is not None,
            is_troubled=is_suspect(pipe, *_IN_PIPE),
            is_outlet_troubled=pipe in model.outlets and is_suspect(pipe, *_AT_OUTLET),
        )
        for pipe, section in enumerate(layout.sections)
    ]
    is_at_filter = is_suspect(-1, Part.HEAD_BLOCKAGE, Part.HEAD_LOSS)
    head = DrawnHead(
        pumps=source.pumps.count if source.pumps else 0,
        has_filter=source.filter is not None,
        has_injector=False,
        has_valve=findings.inputs.system.offer.schedule.valve is not None,
        is_pump_troubled=is_suspect(-1, Part.PUMP_HEAD),
    )
    drawing = diagram(head, pipes, layout.parents, T("As read (as expected). ! marks a suspect."))
    grid = Grid(layout.parents, list(model.outlets))
    items = [*drawing.items, *_list(points, listed, grid.start[1] - 8)]
    if is_at_filter:
        items.append(
            Text(marked(T("Filter"), True), (_FILTER_AT, grid.start[1] + 3), up="bottom", look="trouble")
        )
    named = {pipe_of(each.spot.node) for each in listed}
    for pipe, (x, y) in enumerate(grid.places):
        is_junction = pipe not in model.outlets
        is_marked = is_suspect(pipe, Part.LEAK, *(_AT_OUTLET if is_junction else ()))
        if is_marked:
            items.append(Circle((x, y), 0.9, "trouble"))
        if is_marked or (is_junction and pipe in named):
            name = marked(shortened(layout.rows[pipe].end, 8), is_marked)
            items.append(Text(name, (x, y + 1.2), up="bottom", look="trouble" if is_marked else "plain"))
    return replace(drawing, title=model.runs[run].label, items=items)


def schematics(findings: Findings) -> list[Drawing]:
    """The shift with the reading that is furthest off comes first."""
    furthest_first = sorted(findings.readings, key=lambda each: -each.distance)
    first, suspects = furthest_first[0].spot.run, [each.suspect for each in findings.diagnosis.faults]
    runs = sorted(findings.sheet.survey.rows, key=lambda run: (run != first, run))
    return [_schematic(findings, run, suspects) for run in runs]
