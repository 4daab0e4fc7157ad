"""The fertigation head, drawn with a plan's own numbers."""

from core.calculations.fertigation.advice.times import time_to_set
from core.calculations.fertigation.bypass import Bypass
from core.calculations.fertigation.run import Injecting
from core.calculations.valves.setting import instruction, position_in_words
from core.declaring.drawing import Circle, Drawing, Item, Line, Text, box
from core.language.messages import Amount, T, Words
from core.language.units import FLOW, MASS, PRESSURE, SMALL_FLOW, VOLUME

_MAIN, _BRANCH, _MIDDLE = 31.0, 19.0, 50.0
_LEFT, _RIGHT = 30.0, 70.0


def _main(run: Injecting) -> list[Item]:
    return [
        Line([(2, _MAIN), (98, _MAIN)], "main"),
        Line([(3, _MAIN - 3), (12, _MAIN - 3)], "water", arrow=True),
        Text(T("{value}", value=Amount(run.line.flow, FLOW)), (3, _MAIN - 4.5), "left", "top"),
        Line([(88, _MAIN - 3), (97, _MAIN - 3)], "water", arrow=True),
        Text(T("to the field"), (97, _MAIN - 4.5), "right", "top", "quiet"),
    ]


def _gauge(x: float, label: T, reading: Words) -> list[Item]:
    is_left = x < _MIDDLE
    beside = x - 3.6 if is_left else x + 3.6
    return [
        Line([(x, _MAIN), (x, 36)]),
        Circle((x, 38.5), 2.8),
        Line([(x, 38.5), (x + (1.6 if is_left else -0.6), 40.4)], "trouble"),
        Text(label, (beside, 39), "right" if is_left else "left", "bottom", "quiet"),
        Text(reading, (beside, 38.2), "right" if is_left else "left", "top", "strong"),
    ]


def _setting(bypass: Bypass) -> T:
    setting = bypass.setting
    if setting.trim_from is None:
        return instruction(setting.quarter, bypass.valve)
    return T(
        "From {position}, close by the gauges", position=position_in_words(bypass.valve, setting.trim_from)
    )


def _valve(run: Injecting, bypass: Bypass) -> list[Item]:
    before: Words = ""
    after = T("{differential} less", differential=Amount(bypass.differential, PRESSURE))
    if run.line.pressure is not None and run.downstream is not None:
        before, after = (
            T("{value}", value=Amount(each, PRESSURE)) for each in (run.line.pressure, run.downstream)
        )
    x, y = _MIDDLE, _MAIN
    return [
        *_gauge(_LEFT - 3, T("Gauge before"), before),
        *_gauge(_RIGHT + 3, T("Gauge after"), after),
        Line([(x, y), (x, 40)]),
        box(x - 5, 40, x + 5, 41.4, "trouble"),
        Line([(x - 4, y - 3), (x - 4, y + 3), (x + 4, y - 3), (x + 4, y + 3)], "part", filled=True),
        Text(_setting(bypass), (x, 43), up="bottom", look="strong"),
        Text(bypass.valve.title, (x, 46.5), up="bottom", look="quiet"),
    ]


def _branch(bypass: Bypass) -> list[Item]:
    return [
        Line([(_LEFT, _MAIN), (_LEFT, _BRANCH), (_RIGHT, _BRANCH), (_RIGHT, _MAIN)], "pipe"),
        Line([(_LEFT + 2, _BRANCH - 2), (_LEFT + 9, _BRANCH - 2)], "water", arrow=True),
        Text(T("{value}", value=Amount(bypass.flow, FLOW)), (_LEFT - 1.5, _BRANCH + 2), "right"),
        Text(T("bypass"), (_LEFT - 1.5, _BRANCH - 1), "right", look="quiet"),
    ]


def _contents(run: Injecting, title: T) -> list[Item]:
    lines: list[Words] = []
    if run.dose and run.dose.solid and not run.hourly:
        lines.append(
            T(
                "{mass} of {fertiliser}",
                mass=Amount(run.dose.solid.mass / run.charges, MASS),
                fertiliser=run.dose.solid.fertiliser.title,
            )
        )
    if run.charges > 1:
        lines.append(T("in each of {count} charges", count=run.charges))
    if (volume := run.tank or run.stock) and not run.hourly:
        title = T("{vessel}: {volume}", vessel=title, volume=Amount(volume, VOLUME))
    return [Text(words, (_MIDDLE + 9, 8.5 - 3.2 * row), "left") for row, words in enumerate([title, *lines])]


def _pace(run: Injecting) -> Words:
    rate = None if run.rate is None or run.tank else Amount(run.rate, SMALL_FLOW)
    time = None if run.duration is None or run.hourly else time_to_set(run.duration)
    if run.tank and run.duration and run.charges > 1:
        return T("{time} a charge", time=time_to_set(run.duration / run.charges))
    if rate and time:
        return T("{rate} for {time}", rate=rate, time=time)
    return T("{value}", value=rate or time)


def _stock(run: Injecting, top: float) -> list[Item]:
    x = _MIDDLE
    return [
        box(x - 7, 1, x + 7, 8, "water"),
        Line([(x - 7, 10), (x - 7, 1), (x + 7, 1), (x + 7, 10)]),
        Line([(x, 3), (x, top)], "water", arrow=True),
        *_contents(run, T("Stock")),
    ]


def head_drawing(run: Injecting) -> Drawing:
    x, y = _MIDDLE, _BRANCH
    items: list[Item]
    if run.bypass is None:
        pressure = run.line.pressure
        items = [
            Line([(x, y), (x, _MAIN)], "pipe"),
            *_main(run),
            *_stock(run, y - 4),
            Circle((x, y), 4),
            Line([(x - 2.4, y - 1.6), (x + 2.4, y - 1.6), (x, y + 2.8)], "water", filled=True),
            Text(T("Dosing pump"), (x - 6, y), "right", look="quiet"),
            Text(_pace(run), (x + 6, y), "left", look="strong"),
            box(27, _MAIN - 2.5, 33, _MAIN + 2.5),
            Line([(28, _MAIN + 2), (32, _MAIN - 2)]),
            Text(T("Check valve"), (30, _MAIN + 3.5), up="bottom", look="quiet"),
            *(
                _gauge(_RIGHT, T("Line pressure"), T("{value}", value=Amount(pressure, PRESSURE)))
                if pressure
                else ()
            ),
        ]
        return Drawing(T("Fertigation head"), 100, 44, items)
    items = [*_branch(run.bypass), *_main(run), *_valve(run, run.bypass)]
    if run.tank:
        items += [
            box(x - 7, 2, x + 7, y + 3, "water"),
            box(x - 3, y + 3, x + 3, y + 4.5),
            *_contents(run, T("Tank")),
        ]
    else:
        outline = [(x - 7, 2.2), (x - 2, 0.8), (x + 1, 0.8), (x + 9, 2.2)]
        shape = [(at, y + half) for at, half in outline] + [(at, y - half) for at, half in outline[::-1]]
        items += [
            *_stock(run, y - 1),
            Line(shape, "part", filled=True),
            Text(T("Venturi"), (x, y + 2.6), up="bottom", look="quiet"),
        ]
    items.append(Text(_pace(run), (x + (9 if run.tank else 2), 13), "left", look="strong"))
    return Drawing(T("Fertigation head"), 100, 50, items)
