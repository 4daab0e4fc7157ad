"""The runs as rows of the result tables, and as an injection plan sees them."""

from collections.abc import Sequence
from typing import Any

from core.calculations.shared.supply import ShiftAtHead, Watered
from core.calculations.system.pumping import npsh_margin
from core.calculations.system.results import OutletRow, PositionRow, ShiftRow
from core.calculations.system.running import Delivery, Plant, ShiftRun
from core.calculations.system.shifts import Schedule, Shift
from core.declaring.notices import Notice


def _pump_head(plant: Plant, run: ShiftRun) -> float | None:
    return plant.head(run) if plant.source.fixed is None else None


def shift_row(plant: Plant, plan: Schedule, shift: Shift, run: ShiftRun) -> ShiftRow:
    valve, pump = plan.valve, plant.source.pump
    setting = shift.setting if run.injecting else None
    power = pump.power_at(run.flow) if pump else None
    return ShiftRow(
        shift=run.shift,
        injecting=run.injecting,
        flow=run.flow,
        turns=valve.as_turns(setting.turns) if valve and setting else None,
        setting=valve.as_turns(setting.quarter) if valve and setting else None,
        closed=valve.as_share(setting.quarter) if valve and setting else None,
        upstream=run.upstream,
        downstream=run.balance.start,
        differential=run.differential if valve or run.injecting else None,
        head=_pump_head(plant, run),
        efficiency=pump.efficiency_at(run.flow) if pump else None,
        power=power,
        energy=power / run.flow if power and run.flow else None,
        npsh_available=plant.source.npsh_available(run.flow),
        npsh_margin=npsh_margin(plant, pump, run.flow) if pump else None,
    )


def _delivered(run: ShiftRun, each: Delivery) -> dict[str, Any]:
    outlet = each.outlet
    return {
        "shift": run.shift,
        "injecting": run.injecting,
        "case": outlet.name,
        "place": outlet.row.end,
        "inlet": each.inlet,
        "flow": each.flow,
        "lowest_pressure": each.served.lowest_pressure,
        "needed": outlet.row.pressure if outlet.is_fixed else each.need,
        "flow_change": None if outlet.is_fixed else each.change,
        "starved": each.is_short,
    }


def outlet_rows(runs: Sequence[ShiftRun]) -> tuple[OutletRow, ...]:
    return tuple(OutletRow(**_delivered(run, each)) for run in runs for each in run.deliveries)


def position_rows(plant: Plant, runs: Sequence[ShiftRun]) -> tuple[PositionRow, ...]:
    return tuple(
        PositionRow(
            **_delivered(run, each), position=run.ground, shift_flow=run.flow, head=_pump_head(plant, run)
        )
        for run in runs
        for each in run.deliveries
    )


def _travel(plant: Plant, run: ShiftRun) -> float | None:
    """From the gate valve to the outlet that the water reaches last."""
    tree, times = plant.layout.tree, []
    for each in run.deliveries:
        if each.flow <= 0 or each.served.travel is None:
            return None
        path = tree.path(each.outlet.pipe)
        along = (tree.length[path] * tree.area[path] / run.balance.carried[path]).sum()
        times.append(float(along) + each.served.travel)
    return max(times)


def _watered(each: Delivery) -> Watered:
    return each.outlet.consumer.watered(each.outlet.label, each.flow)


def at_head(plant: Plant, plan: Schedule, shift: Shift, warnings: Sequence[Notice]) -> ShiftAtHead:
    run = (shift.injecting or shift.irrigating)[0]
    areas = [outlet.consumer.area for outlet in run.outlets]
    return ShiftAtHead(
        shift=shift.name,
        flow=run.flow,
        upstream=run.upstream,
        downstream=run.balance.start,
        valve=plan.valve,
        bypass=plan.motive,
        turns=shift.setting.turns if shift.setting else None,
        setting=shift.setting.quarter if shift.setting else None,
        area=sum(areas) if all(areas) else None,
        travel=_travel(plant, run),
        covers_laterals=not any(outlet.is_fixed for outlet in run.outlets),
        warnings=tuple(warnings),
        watered=tuple(map(_watered, run.deliveries)),
    )
