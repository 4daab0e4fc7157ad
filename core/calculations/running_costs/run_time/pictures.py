"""A day's run on the clock, and the hours against the uniformity."""

import numpy as np

from core.calculations.running_costs.run_time.inputs import Inputs
from core.calculations.running_costs.run_time.results import RunTime
from core.declaring.chart import Axis, Chart, Series
from core.declaring.drawing import Drawing, Item, Line, Picture, Text, box
from core.language.messages import Amount, T, joined
from core.language.units import DAY, HOUR, HOURS, PERCENT, TIME_TO_SET

_LEFT, _WIDTH = 4.0, 92.0
_AXIS, _RUN, _BAR = 6.0, 8.0, 6.0  # heights in the drawing
_ROOM_FOR_A_NAME = 3.5


def _day(inputs: Inputs, results: RunTime) -> Drawing:
    watering, days = results.watering, results.days_running
    span = max(DAY.to_si(1), results.daily)

    def across(seconds: float) -> float:
        return _LEFT + _WIDTH * seconds / span

    items: list[Item] = [Line([(across(0), _AXIS), (across(span), _AXIS)])]
    for quarter in range(5):
        seconds = HOUR.to_si(6 * quarter)
        items.append(Line([(across(seconds), _AXIS), (across(seconds), _AXIS - 1)]))
        items.append(
            Text(joined((Amount(seconds, HOURS),)), (across(seconds), _AXIS - 1.5), up="top", look="quiet")
        )
    start = 0.0
    for shift, time in watering.times.items():
        left, right = across(start), across(start + time / days)
        items.append(box(left, _RUN, right, _RUN + _BAR))
        if right - left > _ROOM_FOR_A_NAME * max(len(shift) / 2, 1):
            items.append(Text(shift, ((left + right) / 2, _RUN + _BAR / 2), look="strong"))
        start += time / days
    running = T("Running: {time}", time=Amount(watering.time / days, TIME_TO_SET))
    items.append(Text(running, (_LEFT, _RUN + _BAR + 1), "left", "bottom", "strong"))
    if results.cheap_hours:
        height, end = _RUN + _BAR + 8, across(results.cheap_hours)
        items.append(Line([(_LEFT, height - 1), (_LEFT, height), (end, height), (end, height - 1)], "water"))
        cheap = T("With discount: {time}", time=Amount(results.cheap_hours, TIME_TO_SET))
        items.append(Text(cheap, (_LEFT, height + 1), "left", "bottom"))
    if not results.fits_day:
        end = across(inputs.available_hours)
        items.append(Line([(end, _AXIS), (end, _RUN + _BAR)], "trouble"))
    return Drawing(T("A day's run"), 100, 29 if results.cheap_hours else 21, items)


def _against_uniformity(inputs: Inputs, results: RunTime) -> Chart:
    uniformities = np.linspace(min(0.6, results.uniformity), 1, 25)
    hours = results.daily * results.uniformity / uniformities
    ends = [uniformities[0], 1.0]
    series = [Series(T("Hours a day"), uniformities, hours, "focus")]
    if results.cheap_hours:
        series.append(Series(T("Discounted hours"), ends, [results.cheap_hours] * 2, "guide", tagged=True))
    if hours[0] > inputs.available_hours:
        series.append(
            Series(T("Hours free each day"), ends, [inputs.available_hours] * 2, "guide", tagged=True)
        )
    series.append(Series(T("Now"), [results.uniformity], [results.daily], "point"))
    return Chart(
        T("Hours against uniformity"),
        Axis(T("Low-quarter uniformity"), PERCENT),
        Axis(T("Hours a day"), HOURS),
        tuple(series),
    )


def pictures(inputs: Inputs, results: RunTime) -> tuple[Picture, ...]:
    return _day(inputs, results), _against_uniformity(inputs, results)
