"""The runs as rows of the result tables, and as other cases see them."""

from collections.abc import Iterator, Sequence
from typing import Any

from core.calculations.shared.bench import first_few
from core.calculations.shared.offers import ShiftWatering
from core.calculations.shared.supply import ShiftAtHead, Watered
from core.calculations.system.checks.telling import MOST_NAMED
from core.calculations.system.layout import Pipework
from core.calculations.system.results import MaterialRow, OutletRow, PipeState, PositionRow, ShiftRow
from core.calculations.system.running import Delivery, Plant, ShiftRun
from core.calculations.system.sections import Section
from core.calculations.system.shifts import Schedule, Shift
from core.declaring.notices import Notice
from core.language.units import at_most


def _pump_head(plant: Plant, run: ShiftRun) -> float | None:
    return plant.head(run) if plant.source.fixed is None else None


def shift_row(plant: Plant, plan: Schedule, shift: Shift, run: ShiftRun) -> ShiftRow:
    valve, pumps, well = plan.valve, plant.source.pumps, plant.source.well
    setting = shift.setting if run.injecting else None
    trim_from = setting.trim_from if setting else None
    power = pumps.power(run.flow) if pumps else None
    return ShiftRow(
        shift=run.shift,
        injecting=run.injecting,
        flow=run.flow,
        turns=valve.as_turns(setting.turns) if valve and setting else None,
        setting=valve.as_turns(setting.quarter) if valve and setting else None,
        trim_from=valve.as_turns(trim_from) if valve and trim_from is not None else None,
        closed=valve.as_share(setting.position) if valve and setting else None,
        upstream=run.upstream,
        downstream=run.balance.start,
        differential=run.differential if valve or run.injecting else None,
        head=_pump_head(plant, run),
        efficiency=pumps.efficiency(run.flow) if pumps else None,
        power=power,
        energy=power / run.flow if power and run.flow else None,
        drawdown=well.drop(run.flow) if well else None,
        npsh_available=plant.source.npsh_available(run.flow),
        npsh_margin=plant.source.npsh_margin(run.flow),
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


def pipe_rows(plant: Plant, runs: Sequence[ShiftRun]) -> Iterator[PipeState]:
    """A pipe has a row in each run that uses it."""
    for run in runs:
        balance, velocities = run.balance, run.balance.carried / plant.layout.tree.area
        for pipe in plant.layout.pipes_to(run.outlets):
            section, highest = plant.layout.sections[pipe], float(run.highest[pipe])
            laid, resting = section.pipe, None if plant.at_rest is None else float(plant.at_rest[pipe])
            yield PipeState(
                shift=run.shift,
                injecting=run.injecting,
                start=section.row.start,
                end=section.row.end,
                sized=laid.entry if section.is_sized else None,
                flow=float(balance.carried[pipe]),
                velocity=float(velocities[pipe]),
                loss=float(balance.lost[pipe]),
                end_pressure=float(balance.pressures.arriving[pipe]),
                after_valve=float(balance.pressures.point[pipe]) if section.valve else None,
                highest_pressure=highest,
                at_rest=resting,
                surge=laid.surge(float(velocities[pipe])),
                rating=laid.rating,
                within_class=at_most(max(highest, resting or 0), laid.rating) if laid.rating else None,
            )


def material_rows(layout: Pipework) -> Iterator[MaterialRow]:
    """The length of each kind of pipe, widest first. There are none unless some pipe was sized."""
    if not any(section.is_sized for section in layout.sections):
        return
    alike: dict[object, list[Section]] = {}
    for section in sorted(layout.sections, key=lambda each: (not each.is_sized, -each.pipe.bore)):
        alike.setdefault((section.pipe.entry or section.pipe.bore, section.is_sized), []).append(section)
    for sections in alike.values():
        yield MaterialRow(
            pipe=sections[0].pipe.entry,
            bore=sections[0].pipe.bore,
            length=sum(section.pipe.length for section in sections),
            sized=sections[0].is_sized,
            places=first_few([section.name for section in sections], MOST_NAMED, "; "),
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


def watering(plant: Plant, shift: Shift) -> ShiftWatering:
    run, pumps, layout = shift.irrigating[0], plant.source.pumps, plant.layout
    return ShiftWatering(
        shift.name,
        tuple(map(_watered, run.deliveries)),
        shaft_power=pumps.power(run.flow) if pumps else None,
        motor=pumps.pump.motor if pumps else None,
        has_booster=any(layout.sections[pipe].booster for pipe in layout.pipes_to(run.outlets)),
    )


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
        trim_from=shift.setting.trim_from if shift.setting else None,
        wanted=plant.source.inputs.differential,
        area=sum(areas) if all(areas) else None,
        travel=_travel(plant, run),
        covers_laterals=not any(outlet.is_fixed for outlet in run.outlets),
        warnings=tuple(warnings),
        watered=tuple(map(_watered, run.deliveries)),
    )
