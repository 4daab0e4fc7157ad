"""The pivot from the side, with its towers, its ground and the outlets in trouble."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from core.calculations.pivots.codes import END_GUN_PRESSURE
from core.calculations.pivots.nozzle_chart.checks import Stand
from core.calculations.pivots.nozzle_chart.results import NozzleChart
from core.declaring.drawing import Circle, Drawing, Item, Line, Look, Point, Text
from core.hydraulics.numerics import runs
from core.hydraulics.pipes import Array
from core.language.messages import Amount, T, joined
from core.language.units import FLOW, LENGTH, PRESSURE

_WIDTH, _HEIGHT = 100.0, 50.0
_LEFT, _RIGHT, _FLOOR = 4.0, 93.0, 11.0
_TOWER, _RELIEF = 10.0, 17.0
_MOST_STRETCH = 12
_MOST_DROPS, _MOST_NUMBERS = 90, 16
_USUAL_SPAN = 50.0


@dataclass(frozen=True)
class _View:
    """Heights are stretched, or no field's relief would show."""

    radius: Array
    length: float
    lowest: float
    per_metre: float

    def place(self, at: float, height: float) -> Point:
        return _LEFT + (_RIGHT - _LEFT) * at / self.length, _FLOOR + (height - self.lowest) * self.per_metre

    def ground(self, rise: Array, at: float) -> Point:
        return self.place(at, float(np.interp(at, self.radius, np.append(0, rise))))

    def above(self, rise: Array, at: float, height: float) -> Point:
        x, y = self.ground(rise, at)
        return x, y + height


def side_view(results: NozzleChart) -> Drawing:
    entered = results.entered
    layout, rise = entered.layout, entered.layout.pivot.ground
    length = float(layout.spans.ends[-1])
    heights = np.concatenate([[0], rise, *(ground.rise for ground in layout.extremes)])
    stretch = min(_RELIEF / max(float(np.ptp(heights)), 1e-9), _MOST_STRETCH * (_RIGHT - _LEFT) / length)
    spare = (_RELIEF / stretch - float(np.ptp(heights))) / 2
    view = _View(np.append(0, layout.pivot.radius), length, float(heights.min()) - spare, stretch)
    # A pivot given by its length alone has no known towers: these only make it look like one.
    count = max(round(length / _USUAL_SPAN), 1)
    towers = layout.spans.towers if entered.inputs.spans else np.linspace(0, length, count + 1)[1:]
    joints = sorted({0.0, *towers.tolist(), length})
    soil = [view.ground(rise, at) for at in joints]
    items: list[Item] = [
        Line([(0, soil[0][1]), *soil, (_WIDTH, soil[-1][1]), (_WIDTH, 5), (0, 5)], "ground", filled=True),
        *_other_grounds(results, view, joints),
        *_machine(entered, view, joints, towers),
        *_outlets(entered, view),
        *_captions(results),
    ]
    if entered.inputs.spans:
        every = math.ceil(len(towers) / _MOST_NUMBERS)
        numbered = list(enumerate(towers.tolist(), 1))[every - 1 :: every]
        items += [Text(str(n), (view.ground(rise, at)[0], 7), look="quiet") for n, at in numbered]
    return Drawing(T("The pivot from the side"), _WIDTH, _HEIGHT, items)


def _other_grounds(results: NozzleChart, view: _View, joints: list[float]) -> Iterator[Item]:
    for position in results.positions:
        if position.stand is results.entered:
            continue
        rise, working = position.ground.rise, position.stand.run.open
        yield Line([view.ground(rise, at) for at in joints], "guide")
        places = view.radius[1:][working]
        for first, last in runs(position.stand.in_trouble[working]):
            along = [places[first], *(at for at in joints if places[first] < at < places[last]), places[last]]
            yield Line([view.ground(rise, float(at)) for at in along], "trouble")


def _machine(entered: Stand, view: _View, joints: list[float], towers: Array) -> Iterator[Item]:
    rise = entered.layout.pivot.ground
    half = min(1.8, (_RIGHT - _LEFT) / len(joints) / 5)
    x, y = view.ground(rise, 0)
    yield Line([(x - 3, y), (x, y + _TOWER), (x + 3, y), (x - 3, y)])
    for at in towers.tolist():
        x, y = view.ground(rise, at)
        yield Line([(x - half, y + 0.8), (x, y + _TOWER), (x + half, y + 0.8), (x - half, y + 0.8)])
        yield from (Circle((x + side, y + 0.8), min(0.8, half), "structure") for side in (-half, half))
    yield Line([view.ground(rise, 0), *(view.above(rise, at, _TOWER) for at in joints)], "pipe")
    if entered.inputs.has_gun:
        x, y = view.above(rise, joints[-1], _TOWER)
        is_short = any(each.kind is END_GUN_PRESSURE and each.is_trouble for each in entered.warnings(None))
        yield Line([(x, y), (x + 3, y + 2), (x + 6, y + 1)], "trouble" if is_short else "water", arrow=True)


def _outlets(entered: Stand, view: _View) -> Iterator[Item]:
    """A drop for each few outlets, marked if any of them is in trouble."""
    pivot, working = entered.layout.pivot, np.flatnonzero(entered.run.open)
    slots = working // math.ceil(len(pivot.radius) / _MOST_DROPS)
    marked = set(slots[entered.in_trouble[working]].tolist())
    last_of = dict(zip(slots.tolist(), working.tolist(), strict=True))
    for slot, outlet in last_of.items():
        look: Look = "trouble" if slot in marked else "water"
        x, y = view.place(float(pivot.radius[outlet]), float(pivot.ground[outlet]))
        y += _TOWER
        yield Line([(x, y - 0.5), (x, y - (5.5 if look == "trouble" else 3.5))], look)


def _captions(results: NozzleChart) -> Iterator[Item]:
    entered = results.entered
    flow, pressure = Amount(results.flow, FLOW), Amount(results.pressure, PRESSURE)
    yield Text(T("{flow} at {pressure}", flow=flow, pressure=pressure), (1, 48), "left", look="strong")
    end = T("{pressure} at the end", pressure=Amount(results.end_pressure, PRESSURE))
    yield Text(end, (_WIDTH - 1, 48), "right", look="strong")
    others = [each for each in results.positions if each.stand is not entered]
    failing = [
        T("Outlets in trouble on {ground}: {count}", ground=each.ground.in_a_sentence, count=count)
        for each in others
        if (count := int(each.stand.in_trouble.sum()))
    ]
    if count := int(entered.in_trouble.sum()):
        failing.insert(0, T("Outlets in trouble: {count}", count=count))
    for line, words in enumerate(failing):
        yield Text(words, (1, 44.8 - 2.8 * line), "left", look="trouble")
    if not failing:
        yield Text(T("No outlet is in trouble"), (1, 44.8), "left", look="quiet")
    scale = [T("Length {length}", length=Amount(float(entered.layout.spans.ends[-1]), LENGTH))]
    scale.append(T("heights are stretched"))
    if others:
        scale.append(T("thin line: other ground on the circle"))
    yield Text(joined(scale, "; "), (_WIDTH / 2, 2), look="quiet")
