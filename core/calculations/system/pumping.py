"""The source at work: whether it can bring the water at all, and the duty that it must meet."""

from collections.abc import Sequence
from dataclasses import replace

from core.calculations.system.pipe_row import row_error
from core.calculations.system.running import Plant, ShiftRun
from core.hydraulics.pumps import air_pressure
from core.language.messages import Amount, InputError, T
from core.language.units import FLOW, HEAD, LENGTH, PRESSURE, WATER_WEIGHT

LEAST_NPSH_MARGIN = 0.5 * WATER_WEIGHT
TRUSTED_SPEEDS = (0.5, 1.1)  # of the curve's own
# Of the duty's head. The catalogue's pumps shut off at 1.1 to 1.4 times the head of their best point.
USUAL_SHUT_OFF = 1.3


def check_delivery(plant: Plant, run: ShiftRun) -> None:
    """Refuses a run that cannot happen. Raises InputError."""
    source, layout = plant.source, plant.layout
    _check_reach(plant, run)
    for each in run.deliveries:
        if each.outlet.is_fixed and each.inlet < -1:
            message = T(
                "{run}: the source cannot bring this flow to “{place}”. It lacks {pressure}.",
                run=run.label,
                place=each.outlet.row.end,
                pressure=Amount(each.need - each.inlet, PRESSURE),
            )
            raise row_error(message, "flow", each.outlet.pipe)
    pressures = run.balance.pressures.point.copy()
    for ridge in {each.ridge for each in run.deliveries} - {None}:
        assert plant.reach is not None
        pressures[ridge] = plant.reach.point[ridge]
    for pipe in layout.pipes_to(run.outlets):
        is_crossed = run.balance.carried[pipe] > 0 or pipe in plant.ridges.values()
        if is_crossed and pressures[pipe] < -air_pressure(source.inputs.altitude):
            message = T(
                "{run}: the water cannot get over “{place}”.", run=run.label, place=layout.rows[pipe].end
            )
            raise row_error(message, "elevation", pipe)
    if source.pumps and source.head(run.flow) <= 0:
        message = T(
            "{run}: the outlets draw {flow}, far past the end of the pump's curve.",
            run=run.label,
            flow=Amount(run.flow, FLOW),
        )
        raise InputError(message, table="pipes")
    if (available := source.npsh_available(run.flow)) is not None and available <= 0:
        message = T(
            "{run}: the pump cannot lift the water. With the loss in its suction, it would have to suck "
            "harder than the air can push. If it hangs in the water, set “Submerged pump”.",
            run=run.label,
        )
        raise InputError(message, "lift")


def _check_reach(plant: Plant, run: ShiftRun) -> None:
    source, tree = plant.source, plant.layout.tree
    if plant.reach is None:
        return
    left = plant.reach.arriving
    summits = {outlet: min(tree.path(outlet.pipe), key=left.__getitem__) for outlet in run.outlets}
    # An outlet that is merely too high stays dry, and the others work. One behind a hill would be a siphon.
    if run.flow:
        siphoned = [each for each in run.deliveries if each.flow and left[summits[each.outlet]] < 0]
        blocked = [summits[each.outlet] for each in siphoned] if source.pumps else []
    else:
        only_a_ridge = any(each.ridge is not None and left[each.outlet.pipe] > 0 for each in run.deliveries)
        blocked = [] if only_a_ridge else list(summits.values())
    if not blocked:
        return
    if source.pumps and source.pumps.highest_head <= source.lift:
        message = T(
            "{run}: the pump cannot lift the water. It gives at most {head}.",
            run=run.label,
            head=Amount(source.pumps.highest_head, HEAD),
        )
        raise InputError(message, "lift")
    summit = max(blocked, key=left.__getitem__)
    reach = float(tree.elevation[summit] + left[summit] / WATER_WEIGHT)
    values = {"run": run.label, "place": plant.layout.rows[summit].end, "reach": Amount(reach, LENGTH)}
    message = (
        T("{run}: the pump cannot lift the water to “{place}”. With no flow it reaches {reach}.", **values)
        if source.pumps
        else T("{run}: no water comes out at “{place}”. With no flow the source reaches {reach}.", **values)
    )
    raise row_error(message, "elevation", summit)


def largest_power(plant: Plant, runs: Sequence[ShiftRun]) -> float | None:
    """Of all the pumps. Unknown at the largest flow, it is unknown at its worst."""
    pumps = plant.source.pumps
    if pumps is None or not pumps.power(max(run.flow for run in runs)):
        return None
    return max(pumps.power(run.flow) or 0.0 for run in runs)


def least_npsh_margin(plant: Plant, runs: Sequence[ShiftRun]) -> float | None:
    margins = (plant.source.npsh_margin(run.flow) for run in runs)
    return min((margin for margin in margins if margin is not None), default=None)


def held_at(plant: Plant, head: float) -> Plant:
    """With a source that stands at this total head, for the pressures at rest."""
    return replace(plant, source=replace(plant.source.as_wanted, fixed=head - plant.source.lift))


def duty_run(plant: Plant, runs: Sequence[ShiftRun]) -> ShiftRun:
    """The run that needs most head."""
    return max(runs, key=plant.head)
