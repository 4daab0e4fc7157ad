"""Pictures of a drip field check."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from core.calculations.drip.charts import FLOW_AXIS, PRESSURE_AXIS
from core.calculations.drip.field_check.inputs import Inputs
from core.calculations.drip.field_check.places import in_order
from core.calculations.drip.field_check.results import STATES, Checked, Evaluation
from core.declaring.chart import Axis, Chart, Series
from core.declaring.drawing import Circle, Drawing, Item, Line, Picture, Text
from core.language.messages import Amount, T, joined
from core.language.units import SMALL_FLOW, SMALL_VOLUME
from core.language.words import fold

_VOLUME_AXIS = Axis(T("Volume"), SMALL_VOLUME)
_READING_AXIS = Axis(T("Emitter"))
# Whole laterals have these states, and their words would run into one another.
_SIGNS = {"clogged": "×", "short-of-pressure": "▼", "clogged-and-short": "× ▼"}
_SOUND = ("ok", "short-of-pressure")
_MOST_WRITTEN, _MOST_NAMED = 6, 12


class _Mark(NamedTuple):
    label: T
    states: tuple[str, ...]
    look: Literal["flagged", "dots"]
    shade: int | None = None


_MARKS = (
    _Mark(T("Clogged or blocked"), ("clogged", "clogged-and-short", "blocked"), "flagged"),
    _Mark(T("Short of pressure"), ("short-of-pressure", "clogged-and-short", "no-pressure"), "dots", 3),
    _Mark(T("Low or high flow"), ("low", "high"), "dots", 5),
)


def _amount(dripper: Checked) -> Amount:
    return (
        Amount(dripper.volume or 0.0, SMALL_VOLUME)
        if dripper.flow is None
        else Amount(dripper.flow, SMALL_FLOW)
    )


class _Grid:
    """Each dripper's column and row, with the laterals of a second side after those of the first."""

    def __init__(self, drippers: Sequence[Checked]) -> None:
        self.positions = in_order([each.position for each in drippers])
        keys = [
            (side, label)
            for side in (None, 1, 2)
            for label in in_order([each.lateral for each in drippers if each.side == side])
        ]
        self.laterals = [f"{label} ({side})" if side else label for side, label in keys]
        columns = {fold(label): index for index, label in enumerate(self.positions)}
        rows = {(side, fold(label)): index for index, (side, label) in enumerate(keys)}
        self.cells = [
            (columns[fold(each.position)], rows[each.side, fold(each.lateral)]) for each in drippers
        ]

    @property
    def can_be_written(self) -> bool:
        small = max(len(self.positions), len(self.laterals)) <= _MOST_WRITTEN
        return small and len(set(self.cells)) == len(self.cells)


def _plan(grid: _Grid, drippers: Sequence[Checked]) -> Drawing:
    """Few drippers: each with its reading written beside it."""
    across, down = 82 / len(grid.positions), 42 / len(grid.laterals)
    xs = [16 + across * (column + 0.5) for column in range(len(grid.positions))]
    ys = [45 - down * (row + 0.6) for row in range(len(grid.laterals))]
    items: list[Item] = [Text(T("Lateral"), (1, 48), "left", look="quiet")]
    items += [Text(label[:12], (x, 48), look="quiet") for label, x in zip(grid.positions, xs, strict=True)]
    for label, y in zip(grid.laterals, ys, strict=True):
        items += [Line([(15, y), (xs[-1], y)], "pipe"), Text(label[:9], (12, y), "right", look="quiet")]
    items.append(Line([(15, ys[0] + 3), (15, ys[-1] - 2)], "main"))
    for each, (column, row) in zip(drippers, grid.cells, strict=True):
        x, y, sound = xs[column], ys[row], each.state == "ok"
        items.append(Circle((x, y), 0.8, "water" if sound else "trouble"))
        items.append(
            Text(joined([_amount(each)]), (x, y + 1.1), up="bottom", look="plain" if sound else "trouble")
        )
        items += (
            []
            if sound
            else [Text(_SIGNS.get(each.state, STATES[each.state]), (x, y - 1.2), up="top", look="trouble")]
        )
    if any(each.state in _SIGNS for each in drippers):
        key = (joined((_SIGNS[state], STATES[state])) for state in ("clogged", "short-of-pressure"))
        items.append(Text(joined(key, "     "), (55, 0), up="bottom", look="trouble"))
    return Drawing(T("The emitters in the field"), 100, 50, items)


def _faulty(drippers: Sequence[Checked], x: Sequence[float], y: Sequence[float]) -> list[Series]:
    """A mark of its own shape for each kind of fault. A dripper that has two gets both."""
    marks = []
    for mark in _MARKS:
        if odd := [index for index, each in enumerate(drippers) if each.state in mark.states]:
            marks.append(
                Series(mark.label, [x[at] for at in odd], [y[at] for at in odd], mark.look, mark.shade)
            )
    return marks


def _map(grid: _Grid, drippers: Sequence[Checked], colour: Axis) -> Chart:
    def axis(label: T, names: list[str]) -> Axis:
        return Axis(label, categories=tuple(names) if len(names) <= _MOST_NAMED else ())

    # Named laterals run downwards, as on the field sheet.
    last = len(grid.laterals) - 1
    x = [float(column) for column, _ in grid.cells]
    y = [float(last - row if last < _MOST_NAMED else row + 1) for _, row in grid.cells]
    series = (
        Series("", x, y, "map", values=[_amount(each).value for each in drippers]),
        *_faulty(drippers, x, y),
    )
    return Chart(
        T("Map"),
        axis(T("Position"), grid.positions),
        axis(T("Lateral"), grid.laterals[::-1]),
        series,
        colour=colour,
    )


def _one_by_one(results: Evaluation, axis: Axis) -> Chart:
    drippers = results.drippers
    x, y = (
        [float(number) for number in range(1, len(drippers) + 1)],
        [_amount(each).value for each in drippers],
    )
    series = [
        Series(T("Readings"), x, y, "dots"),
        Series(T("Mean"), [x[0], x[-1]], [sum(y) / len(y)] * 2, "guide"),
        *_faulty(drippers, x, y),
    ]
    if results.predicted_flow is not None and results.mean_flow is not None:
        series.append(Series(T("Predicted flow"), x, [each.predicted_flow or 0.0 for each in drippers]))
    return Chart(T("Emitter by emitter"), _READING_AXIS, axis, tuple(series))


def _by_pressure(inputs: Inputs, results: Evaluation, axis: Axis) -> list[Chart]:
    read = sorted(
        (each for each in results.drippers if each.pressure is not None), key=lambda each: each.pressure or 0
    )
    if len(read) < 2:
        return []
    x, y = [each.pressure or 0.0 for each in read], [_amount(each).value for each in read]
    series = [Series(T("Readings"), x, y, "dots"), *_faulty(read, x, y)]
    if inputs.dripper:
        due = [inputs.dripper.emitter.flow(pressure) for pressure in x]
        sound = [(got, flow) for each, got, flow in zip(read, y, due, strict=True) if each.state in _SOUND]
        if inputs.rated and results.mean_flow is not None:
            series.append(Series(T("Flow of new emitters"), x, due))
        elif sound:
            scale = sum(got for got, _ in sound) / sum(flow for _, flow in sound)
            series.append(Series(T("What pressure explains"), x, [scale * flow for flow in due]))
    charts = [Chart(T("Flow against pressure"), PRESSURE_AXIS, axis, tuple(series))]
    if results.predicted_flow is not None:
        numbered = list(enumerate(results.drippers, 1))
        gauged = [(number, each.pressure) for number, each in numbered if each.pressure is not None]
        predicted = [each.predicted_pressure or 0.0 for each in results.drippers]
        both = (
            Series(T("Readings"), [number for number, _ in gauged], [value for _, value in gauged], "dots"),
            Series(T("Predicted pressure"), [number for number, _ in numbered], predicted),
        )
        charts.append(Chart(T("Pressure against the design"), _READING_AXIS, PRESSURE_AXIS, both))
    return charts


def charts(inputs: Inputs, results: Evaluation) -> list[Picture]:
    axis = _VOLUME_AXIS if results.mean_flow is None else FLOW_AXIS
    others: list[Picture] = [_one_by_one(results, axis), *_by_pressure(inputs, results, axis)]
    if not results.is_mapped:
        return others
    grid = _Grid(results.drippers)
    plans: list[Picture] = [_plan(grid, results.drippers)] if grid.can_be_written else []
    return [*plans, _map(grid, results.drippers, axis), *others]
