"""The table of pipes as a diagram, not to scale."""

import math
from collections.abc import Iterator

from core.calculations.system.pictures.losses import marked, shortened
from core.calculations.system.results import Operation
from core.calculations.system.running import Delivery
from core.declaring.drawing import Circle, Drawing, Item, Line, Text, box
from core.language.messages import Amount, T, Words, joined
from core.language.units import LENGTH, PRESSURE

_START, _END, _TOP, _BOTTOM = 27.0, 56.0, 42.0, 7.0
_LINE = 2.4  # the height that a line of text needs


def _caption(words: Words, x: float, y: float, is_troubled: bool) -> Text:
    return Text(
        marked(words, is_troubled), (x, y - 3.2), up="top", look="trouble" if is_troubled else "plain"
    )


def _head(results: Operation, y: float) -> Iterator[Item]:
    source = results.plant.source
    yield Line([(5, y), (_START, y)], "pipe")
    if source.fixed is None:
        yield Circle((5, y), 2.4)
        yield Line([(3.9, y - 1.5), (3.9, y + 1.5), (6.8, y)], "structure", filled=True)
    else:
        yield box(2.5, y - 2.4, 7.5, y + 2.4, "water")
    yield _caption(T("Pump") if source.fixed is None else T("Source"), 5, y, results.troubled.pump)
    if source.inputs.filter_loss:
        yield Line([(11, y), (13, y + 2), (15, y), (13, y - 2)], "part", filled=True)
        yield Line([(13, y + 2), (13, y - 2)], "guide")
        yield Text(T("Filter"), (13, y - 3.2), up="top")
    if any(shift.injecting for shift in results.schedule.shifts):
        yield Line([(17.5, y), (17.5, y + 3.5), (24.5, y + 3.5), (24.5, y)], "water")
        yield Line([(19.5, y + 2.7), (19.5, y + 4.3), (22.5, y + 3.5)], "part", filled=True)
        yield Text(T("Injector"), (21, y + 4.8), up="bottom")
    if results.size:
        yield _valve(21, y, 1.7)
    if results.size or results.troubled.valve:
        yield _caption(T("Valve"), 21, y, results.troubled.valve)


def _valve(x: float, y: float, size: float) -> Line:
    rise = 0.75 * size
    return Line(
        [(x - size, y - rise), (x - size, y + rise), (x + size, y - rise), (x + size, y + rise)], "part", True
    )


def _label(each: Delivery, is_troubled: bool) -> Words:
    outlet = each.outlet
    shifts = [T("shift {shifts}", shifts=shortened(", ".join(outlet.shifts), 8))] if outlet.shifts else []
    return marked(
        joined([shortened(outlet.name, 12), *shifts, Amount(each.inlet, PRESSURE)], " · "), is_troubled
    )


def schematic(results: Operation) -> Drawing:
    layout, runs = results.plant.layout, results.schedule.runs
    tree, lanes = layout.tree, layout.lanes
    depths = tree.upstream.sum(axis=1).tolist()
    across, down = (_END - _START) / max(depths), min((_TOP - _BOTTOM) / max(*lanes, 1), 12)
    top = (_TOP + _BOTTOM + down * max(lanes)) / 2
    places = [(_START + across * depth, top - down * lane) for depth, lane in zip(depths, lanes, strict=True)]
    strained, suffering = results.troubled.pipes, results.troubled.outlets
    items = list(_head(results, top))
    for pipe, (x, y) in enumerate(places):
        before = places[tree.parent[pipe]] if tree.parent[pipe] >= 0 else (_START, top)
        items.append(Line([before, (before[0], y), (x, y)], "trouble" if pipe in strained else "pipe"))
        words: list[object] = ["!"] if pipe in strained else []
        if across > 10:
            words.append(Amount(layout.rows[pipe].length, LENGTH))
        if words and down > 1.5 * _LINE:
            items.append(
                Text(
                    joined(words),
                    (x - across / 2 - 1, y + 0.7),
                    up="bottom",
                    look="trouble" if pipe in strained else "quiet",
                )
            )
    lowest: dict[int, Delivery] = {}
    for each in sorted((each for run in runs for each in run.deliveries), key=lambda each: -each.inlet):
        lowest[each.outlet.pipe] = each
    # Where the lanes are too close for every name, those in trouble go first.
    size, labelled = min(1.2, 0.4 * down), list[int]()
    for pipe, each in sorted((lowest | suffering).items(), key=lambda pair: pair[0] not in suffering):
        x, y = places[pipe]
        if each.outlet.row.setting or each.outlet.resistance:
            items.append(_valve(x + size, y, size))
            x += 2 * size
        items.append(box(x, y - size, x + 2 * size, y + size, "trouble" if pipe in suffering else "water"))
        if all(abs(lanes[pipe] - other) >= math.ceil(0.75 * _LINE / down) for other in labelled):
            labelled.append(lanes[pipe])
            items.append(
                Text(
                    _label(each, pipe in suffering),
                    (x + 2 * size + 1, y),
                    "left",
                    look="trouble" if pipe in suffering else "plain",
                )
            )
    key = T("Each outlet's inlet pressure at its worst. ! marks a danger or a problem.")
    items.append(Text(key, (50, 0.5), up="bottom", look="quiet"))
    return Drawing(T("Schematic"), 100, 50, items)
