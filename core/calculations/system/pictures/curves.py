"""The source's curve, each shift's, and where they meet."""

from dataclasses import replace

import numpy as np

from core.calculations.system.elements.pumps import Pumps
from core.calculations.system.pictures.equipment import FLOW_AXIS, HEAD_AXIS, head_series
from core.calculations.system.results import Operation
from core.calculations.system.running import Plant, ShiftRun
from core.declaring.chart import Chart, Series
from core.hydraulics.network.demand import demand_curve
from core.hydraulics.network.solver import starts_needed
from core.hydraulics.pipes import Array
from core.language.messages import T
from core.language.units import M3_H

_SHIFTS_WITH_CURVES = 3


def _needs_of_fixed_flows(plant: Plant, run: ShiftRun) -> tuple[Array, Array]:
    """What the start needs as they all grow from nothing, and then what it has to spare."""
    tree, taps, _ = plant.circuit(run.outlets, run.gate)
    shares = np.linspace(0, 1, 12)
    needs = starts_needed(tree, taps, [share * run.balance.flow for share in shares])
    return np.append(shares, 1) * run.flow, np.append(needs, run.balance.start)


def _system_curve(plant: Plant, run: ShiftRun, top: float) -> tuple[list[float], list[float]]:
    if all(outlet.is_fixed for outlet in run.outlets):
        (flows, starts), top = _needs_of_fixed_flows(plant, run), np.inf
    else:
        tree, taps, _ = plant.circuit(run.outlets, run.gate)
        flows, starts = demand_curve(tree, taps, run.balance, top)
    heads = starts + np.array([run.gate.drop(flow) + plant.source.spent(flow) for flow in flows.tolist()])
    shown = (heads <= top) & (heads >= min(0, plant.head(run)))
    return flows[shown].tolist(), heads[shown].tolist()


def _pump_series(pumps: Pumps, up_to: float) -> list[Series]:
    """Of all the pumps together."""
    first, *others = (
        replace(each, x=pumps.parallel * np.array(each.x), y=pumps.series * np.array(each.y))
        for each in head_series(pumps.pump, pumps.through_each(up_to))
    )
    if pumps.count > 1:
        first = replace(first, label=T("{count} pumps together", count=pumps.count))
    return [first, *others]


def curves_chart(results: Operation) -> Chart:
    plant, shifts = results.plant, results.schedule.shifts
    runs = [run for run in results.schedule.runs if not run.ground]
    pumps = plant.source.with_pump(results.best_pump).pumps if results.best_pump else plant.source.pumps
    top = 1.15 * max(pumps.highest_head if pumps else 0, *map(plant.head, runs), 1e4)
    series = _pump_series(pumps, 1.05 * results.flow) if pumps else []
    if (fixed := plant.source.fixed) is not None:
        series.append(Series(T("Source"), [0, 1.3 * results.flow or M3_H.to_si(1)], [fixed, fixed], "focus"))
    for index, run in enumerate(runs):
        shade = 1 + index % 6
        if len(shifts) <= _SHIFTS_WITH_CURVES:
            series.append(Series(run.label, *_system_curve(plant, run, top), shade=shade))
            series.append(Series("", [run.flow], [plant.head(run)], "point"))
        else:
            series.append(Series("", *_system_curve(plant, run, top), "guide"))
            series.append(Series(run.label, [run.flow], [plant.head(run)], "dots", shade=shade))
    return Chart(T("Pump and system curves"), FLOW_AXIS, HEAD_AXIS, tuple(series))
