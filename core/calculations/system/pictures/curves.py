"""The source's curve, each shift's, and where they meet."""

import numpy as np

from core.calculations.system.pictures.equipment import FLOW_AXIS, HEAD_AXIS, head_series
from core.calculations.system.results import Operation
from core.calculations.system.running import Plant, ShiftRun
from core.declaring.chart import Chart, Series
from core.hydraulics.network import demand_curve
from core.hydraulics.pipes import Array
from core.language.messages import T
from core.language.units import WATER_WEIGHT

_SHIFTS_WITH_CURVES = 3


def _needs_of_fixed_flows(plant: Plant, run: ShiftRun) -> tuple[Array, Array]:
    """What the start needs as they all grow from nothing, and then what it has to spare."""
    tree, shares = plant.layout.tree, np.linspace(0, 1, 12)
    ends = [outlet.pipe for outlet in run.outlets]
    static = np.array([each.need for each in run.deliveries]) + WATER_WEIGHT * tree.elevation[ends]
    at_valves = np.array([outlet.resistance for outlet in run.outlets]) * run.balance.flow**2
    needs = [
        (
            static + at_valves * share**2 + tree.upstream[ends] @ tree.loss(run.balance.carried * share)[0]
        ).max()
        for share in shares.tolist()
    ]
    return np.append(shares, 1) * run.flow, np.append(needs, run.balance.start)


def _system_curve(plant: Plant, run: ShiftRun, top: float) -> tuple[list[float], list[float]]:
    if all(outlet.is_fixed for outlet in run.outlets):
        (flows, starts), top = _needs_of_fixed_flows(plant, run), np.inf
    else:
        flows, starts = demand_curve(
            plant.layout.tree, [each.tap("") for each in run.outlets], run.balance, top
        )
    heads = starts + np.array([run.throttle(flow) + plant.source.spent(flow) for flow in flows.tolist()])
    shown = (heads <= top) & (heads >= min(0, plant.head(run)))
    return flows[shown].tolist(), heads[shown].tolist()


def curves_chart(results: Operation) -> Chart:
    plant, shifts = results.plant, results.schedule.shifts
    runs = [run for run in results.schedule.runs if not run.ground]
    pump = plant.source.pump or results.best_pump
    top = 1.15 * max(pump.highest_head if pump else 0, *map(plant.head, runs), 1e4)
    series = head_series(pump, 1.05 * results.flow) if pump else []
    if (fixed := plant.source.fixed) is not None:
        series.append(Series(T("Source"), [0, 1.3 * results.flow], [fixed, fixed], "focus"))
    for index, run in enumerate(runs):
        shade = 1 + index % 6
        if len(shifts) <= _SHIFTS_WITH_CURVES:
            series.append(Series(run.label, *_system_curve(plant, run, top), shade=shade))
            series.append(Series("", [run.flow], [plant.head(run)], "point"))
        else:
            series.append(Series("", *_system_curve(plant, run, top), "guide"))
            series.append(Series(run.label, [run.flow], [plant.head(run)], "dots", shade=shade))
    return Chart(T("Pump and system curves"), FLOW_AXIS, HEAD_AXIS, tuple(series))
