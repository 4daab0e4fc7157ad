"""Pictures of a block."""

import numpy as np

from core.calculations.drip.block.inputs import Inputs
from core.calculations.drip.block.results import Solved
from core.calculations.drip.block.solving.working import Working
from core.calculations.drip.charts import FLOW_AXIS, PRESSURE_AXIS, evenly
from core.declaring.chart import Axis, Chart, Series
from core.declaring.drawing import Drawing, Item, Line
from core.hydraulics.block.lines import Lines
from core.language.messages import T
from core.language.units import LENGTH

_ALONG_MANIFOLD = Axis(T("Along the manifold"), LENGTH)
_FROM_MANIFOLD = Axis(T("From the manifold"), LENGTH)
# A plan shows at most so many rows, and so many emitters across the block.
_PLAN_ROWS, _PLAN_ACROSS = 50, 40
_OUTLINE_ROWS = 12


def outline(results: Solved) -> Drawing:
    """The manifold and some of its laterals from above, stretched to fill the drawing."""
    work = results.consumer.designed
    laterals, position = work.block.laterals, work.rows.position
    shown = np.flatnonzero(np.isin(work.row_numbers, evenly(len(position), _OUTLINE_ROWS) + 1))
    first, last = min(float(position.min()), 0.0), max(float(position.max()), 0.0)
    across = 100 / max(last - first, 1.0)
    middle = 25 if work.has_two_sides else 0
    up = (50 - middle) / float(laterals.lengths.max())
    items: list[Item] = []
    for lateral in shown:
        x = (float(position[laterals.row[lateral]]) - first) * across
        reach = float(laterals.lengths[lateral]) * up
        end = middle + reach if laterals.side[lateral] == 1 else middle - reach
        items.append(Line([(x, middle), (x, end)], "water"))
    items.append(Line([(0, middle), (100, middle)], "main"))
    return Drawing(T("Manifold"), 100, 50, items)


def _plans(work: Working) -> list[Chart]:
    laterals, position, state = work.block.laterals, work.rows.position, work.state
    shown = np.flatnonzero(np.isin(work.row_numbers, evenly(len(position), _PLAN_ROWS) + 1))
    counts = laterals.counts[shown]
    stride = max(counts.max() * (1 + work.has_two_sides) / _PLAN_ACROSS, 1)
    cells = Lines(np.maximum(np.rint(counts / stride).astype(int), 1))
    number = np.minimum(np.floor((cells.numbers() - 0.5) * stride).astype(int) + 1, cells.spread(counts))
    emitter = cells.spread(laterals.lines.first[shown]) + number - 1
    direction = 3 - 2 * laterals.side
    x = cells.spread(position[laterals.row[shown]])
    y = cells.spread(direction[shown]) * number * laterals.spacing
    worst = work.lowest
    marks = (
        Series(T("Manifold"), [min(position.min(), 0), position.max()], [0, 0], "focus", shade=5),
        Series(T("Inlet"), [0], [0], "dots", shade=1),
        Series(
            T("Worst emitter"),
            [position[laterals.row[worst.lateral]]],
            [direction[worst.lateral] * worst.distance],
            "point",
        ),
    )
    return [
        Chart(
            title,
            _ALONG_MANIFOLD,
            _FROM_MANIFOLD,
            (Series("", x, y, "map", values=values), *marks),
            colour=axis,
        )
        for title, axis, values in (
            (T("Plan of pressures"), PRESSURE_AXIS, np.maximum(state.pressure[emitter], 0)),
            (T("Plan of flows"), FLOW_AXIS, state.flow[emitter]),
        )
    ]


def _along_manifold(work: Working) -> Chart:
    laterals, state, position = work.block.laterals, work.state, work.rows.position
    starts = np.unique(work.row_numbers, return_index=True)[1]
    at, first = position[laterals.row[starts]], laterals.lines.first[starts]
    lowest, highest = (
        np.maximum(pick.reduceat(state.pressure, first), 0) for pick in (np.minimum, np.maximum)
    )
    places, pressures = np.append(position, 0), np.append(np.maximum(state.manifold, 0), state.inlet)
    order = np.argsort(places)
    series = (
        Series(T("Manifold"), places[order], pressures[order], "focus"),
        Series(T("Each row's highest emitter"), at, highest),
        Series(T("Each row's lowest emitter"), at, lowest),
        Series(T("Worst emitter"), [at[lowest.argmin()]], [lowest.min()], "point"),
    )
    return Chart(T("Pressure along the manifold"), _ALONG_MANIFOLD, PRESSURE_AXIS, series)


def charts(inputs: Inputs, results: Solved) -> tuple[Chart, ...]:
    work = results.consumer.designed
    return (*_plans(work), _along_manifold(work))
