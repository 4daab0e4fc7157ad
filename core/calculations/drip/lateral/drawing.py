"""A lateral from the side: its ground, what feeds it, and the height to which its water would rise."""

import numpy as np

from core.calculations.drip.charts import evenly
from core.calculations.drip.lateral.inputs import Inputs
from core.calculations.drip.lateral.results import Solved
from core.declaring.drawing import Circle, Drawing, Item, Line, Look, Point, Text, box
from core.hydraulics.lateral import DRY
from core.hydraulics.numerics import runs
from core.hydraulics.pipes import Array
from core.language.messages import Amount, T, joined
from core.language.units import LENGTH, PRESSURE, SMALL_FLOW, WATER_WEIGHT

_LEFT, _RIGHT, _BOTTOM, _TOP, _FLOOR = 17.0, 83.0, 12.0, 42.0, 6.0
_MOST_POINTS, _MOST_DROPS = 120, 24


def _line(x: Array, y: Array, look: Look) -> Line:
    kept = evenly(len(x), _MOST_POINTS)
    return Line(list(zip(x[kept].tolist(), y[kept].tolist(), strict=True)), look)


def _tank(foot: float, level: float, height: float) -> list[Item]:
    bottom = max(level - 6, min(foot, level - 1))
    left, right = _LEFT - 10, _LEFT - 2
    return [
        Line([(left + 1, foot), (left + 1, bottom)]),
        Line([(right - 1, foot), (right - 1, bottom)]),
        Line([(left + 4, bottom), (left + 4, foot), (_LEFT, foot)], "pipe"),
        box(left, bottom, right, level, "water"),
        Line([(left, level + 1.2), (left, bottom), (right, bottom), (right, level + 1.2)]),
        Text(
            T("Tank at {height}", height=Amount(height, LENGTH)), (2, level + 2), "left", "bottom", "strong"
        ),
    ]


def _gauge(foot: float, level: float, pressure: float) -> list[Item]:
    x, y = _LEFT - 5, foot + 4.5
    reading = T("Inlet {pressure}", pressure=Amount(pressure, PRESSURE))
    return [
        Line([(x, foot), (x, y)]),
        Line([(4, foot), (_LEFT, foot)], "pipe"),
        Circle((x, y), 2),
        Line([(x, y), (x + 1.1, y + 1.1)]),
        Line([(_LEFT, foot), (_LEFT, level)], "guide"),
        Text(reading, (4, max(level, y + 1) + 2), "left", "bottom", "strong"),
    ]


def _lowest(at: Point, head: float, pressure: float) -> list[Item]:
    words = T("Lowest {pressure}", pressure=Amount(pressure, PRESSURE))
    return [
        Line([at, (at[0], head)], "guide"),
        Circle(at, 0.7, "trouble"),
        Text(words, (min(at[0], _RIGHT - 9), at[1] - 4.5)),
    ]


def side_view(inputs: Inputs, results: Solved, distance: Array, pressure: Array) -> Drawing:
    distance, pressure = np.append(0, distance), np.append(results.inlet_pressure, pressure)
    elevation = results.line.ground(distance)
    head = elevation + pressure / WATER_WEIGHT
    scale = (_TOP - _BOTTOM) / max(float(head.max() - elevation.min()), 1e-3)
    x = _LEFT + (_RIGHT - _LEFT) * distance / distance[-1]
    ground, level = (_BOTTOM + scale * (height - elevation.min()) for height in (elevation, head))
    foot, end, dry = float(ground[0]), float(ground[-1]), pressure < DRY
    dry[0] = False
    soil = [(2, _FLOOR), (2, foot - 0.5), *_line(x, ground - 0.5, "ground").points, (_RIGHT + 1, end - 0.5)]
    items: list[Item] = [Line([*soil, (_RIGHT + 1, _FLOOR)], "ground", filled=True)]
    items += [_line(x, level, "water"), _line(x, ground, "pipe")]
    drops = range(len(x) - 1, 0, -max(len(x) // _MOST_DROPS, 1))
    items += [Circle((float(x[at]), float(ground[at]) - 1.4), 0.3, "water") for at in drops if not dry[at]]
    stretches = sorted(runs(dry), key=lambda run: run.first - run.last)
    items += [
        _line(x[first - 1 : last + 1], ground[first - 1 : last + 1], "trouble") for first, last in stretches
    ]
    lowest = 1 + int(pressure[1:].argmin())
    if stretches:
        middle = sum(stretches[0]) // 2
        place = (float(x[middle]), float(ground[middle]) + 2.5)
        items.append(Text(T("dry"), place, "center", "bottom", "trouble"))
    elif 1 < lowest < len(x) - 1:
        items += _lowest(
            (float(x[lowest]), float(ground[lowest])), float(level[lowest]), results.lowest_pressure
        )
    if inputs.pressure is None and inputs.regulator is None:
        items += _tank(foot, float(level[0]), results.tank_height)
    else:
        items += _gauge(foot, float(level[0]), results.inlet_pressure)
    at_end = joined((T("At the end"), Amount(results.end_pressure, PRESSURE)), "\n")
    caption = T(
        "{length}, {count} emitters, {flow}",
        length=Amount(results.length, LENGTH),
        count=len(x) - 1,
        flow=Amount(results.flow, SMALL_FLOW),
    )
    items += [
        Line([(_RIGHT, end), (_RIGHT, float(level[-1]))], "guide"),
        Text(at_end, (_RIGHT + 2, float(level[-1])), "left", look="strong"),
        Line([(52, 48), (57, 48)], "water"),
        Text(T("pressure line; heights are exaggerated"), (58, 48), "left", look="quiet"),
        Text(caption, ((_LEFT + _RIGHT) / 2, 3)),
    ]
    return Drawing(T("The lateral on its ground"), 100, 50, items)
