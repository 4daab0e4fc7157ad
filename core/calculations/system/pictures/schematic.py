"""The schematic of a system: solved, or as far as it has been typed."""

from collections.abc import Mapping, Sequence

from core.calculations.shared.bench import first_few
from core.calculations.system.inputs import MOST_PIPES
from core.calculations.system.layout import shifts_in
from core.calculations.system.pictures.diagram import DrawnHead, DrawnPipe, diagram
from core.calculations.system.pictures.losses import shortened
from core.calculations.system.points import SOURCE_NAMES, name_key
from core.calculations.system.results import Operation
from core.calculations.system.running import Delivery
from core.declaring.drawing import Drawing
from core.declaring.records import Record
from core.language.messages import Amount, T, Words, joined
from core.language.units import PRESSURE

_ROWS_NAMED = 6


def _label(name: str, shifts: Sequence[str], *figures: object) -> T:
    when = [T("shift {shifts}", shifts=shortened(", ".join(shifts), 8))] if shifts else []
    return joined([shortened(name, 12), *when, *figures], " · ")


def drawn_head(results: Operation) -> DrawnHead:
    source = results.plant.source
    return DrawnHead(
        pumps=source.pumps.count if source.pumps else int(source.is_wanted),
        has_filter=source.filter is not None,
        has_injector=any(shift.injecting for shift in results.schedule.shifts),
        has_valve=results.size is not None,
        is_pump_troubled=results.troubled.pump,
        is_valve_troubled=results.troubled.valve,
    )


def drawn_pipes(results: Operation, shown: Mapping[int, Delivery]) -> list[DrawnPipe]:
    """`shown` has, by its pipe, the delivery whose inlet pressure stands beside each outlet."""
    pipes = []
    for index, section in enumerate(results.plant.layout.sections):
        label: Words = shortened(section.row.end, 12)
        if each := shown.get(index):
            label = _label(each.outlet.name, each.outlet.shifts, Amount(each.inlet, PRESSURE))
        drawn = DrawnPipe(
            section.pipe.length,
            label,
            has_outlet=each is not None,
            has_valve=(each.outlet.valve if each else section.valve) is not None,
            has_booster=section.booster is not None,
            is_troubled=index in results.troubled.pipes,
            is_outlet_troubled=index in results.troubled.outlets,
        )
        pipes.append(drawn)
    return pipes


def schematic(results: Operation) -> Drawing:
    deliveries = (each for run in results.schedule.runs for each in run.deliveries)
    lowest = {each.outlet.pipe: each for each in sorted(deliveries, key=lambda each: -each.inlet)}
    key = T("Each outlet's inlet pressure at its worst. ! marks a danger or a problem.")
    pipes = drawn_pipes(results, lowest | results.troubled.outlets)
    return diagram(drawn_head(results), pipes, results.plant.layout.parents, key)


def _joined_up(rows: Sequence[Record]) -> dict[int, int]:
    """The rows that water would reach, in its order, each with the row that feeds it or −1."""
    ends = {name_key(row.text("end")) for row in rows}
    leaving: dict[str, list[int]] = {}
    for index, row in enumerate(rows):
        if row.text("start"):
            leaving.setdefault(name_key(row.text("start")), []).append(index)
    roots = [name for name in leaving if name not in ends] or list(leaving)
    if not roots:
        return {}
    source = next((name for name in roots if name in SOURCE_NAMES), roots[0])
    feeders, reached, waiting = {}, {source}, [(source, -1)]
    for point, feeder in waiting:
        for index in leaving.get(point, ()):
            end = name_key(rows[index].text("end"))
            if end not in reached:
                feeders[index] = feeder
                if end:
                    reached.add(end)
                    waiting.append((end, index))
    return feeders


def _typed_pipe(row: Record) -> DrawnPipe:
    length, given = row.values.get("length"), row.values.keys()
    return DrawnPipe(
        length if isinstance(length, float) else None,
        _label(row.text("feeds") or row.text("end") or "?", shifts_in(row.text("shift"))),
        has_outlet=bool(given & {"feeds", "flow"}),
        has_valve=bool(given & {"setting", "valve", "kv"}),
        has_booster=bool(row.values.get("boost")),
    )


def sketch(case: Record) -> Drawing:
    """Of a case that cannot be solved yet. Rows that are not joined to the source are named below it."""
    rows, given = case.tables.get("pipes", ())[:MOST_PIPES], case.values.keys()
    feeders = _joined_up(rows)
    drawn = {row: place for place, row in enumerate(sorted(feeders))}
    head = DrawnHead(
        pumps=0 if given & {"pressure", "tank_height"} else 1,
        has_filter=bool(case.values.get("filter_loss")),
        has_injector=bool(given & {"differential", "turns"}),
        has_valve=bool(given & {"size", "differential", "turns"}),
    )
    key = T("The pipes typed so far. Pressures follow once the system can be solved.")
    if loose := [str(index + 1) for index, row in enumerate(rows) if row.values and index not in drawn]:
        key = T(
            "Rows that are not joined to the source, or close a loop: {rows}.",
            rows=first_few(loose, _ROWS_NAMED),
        )
    parents = tuple(drawn.get(feeders[row], -1) for row in drawn)
    return diagram(head, [_typed_pipe(rows[row]) for row in drawn], parents, key)
