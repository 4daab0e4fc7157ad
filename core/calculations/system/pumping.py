"""The pump at work: whether it can lift the water, and which one to choose."""

import math
from collections.abc import Sequence

from core.calculations.system.layout import row_error
from core.calculations.system.results import PumpCandidate
from core.calculations.system.running import Plant, ShiftRun
from core.catalog.catalog import Catalog
from core.catalog.kinds.pump import Pump
from core.hydraulics.pumps import air_pressure
from core.language.messages import Amount, InputError, T, Words
from core.language.units import FLOW, HEAD, LENGTH, PRESSURE, WATER_WEIGHT

LEAST_NPSH_MARGIN = 0.5 * WATER_WEIGHT
TRUSTED_SPEEDS = (0.5, 1.1)  # of the curve's own
_SPARE = 0.15  # of the duty's head, past which a pump needs holding back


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
    for pipe, row in enumerate(layout.rows):
        if run.balance.carried[pipe] > 0 and run.balance.pressure[pipe] < -air_pressure(
            source.inputs.altitude
        ):
            message = T("{run}: the water cannot get over “{place}”.", run=run.label, place=row.end)
            raise row_error(message, "elevation", pipe)
    if source.pump and source.head(run.flow) <= 0:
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
    if source.at_rest is None:
        return
    reach = source.at_rest / WATER_WEIGHT
    summits = {outlet: max(tree.path(outlet.pipe), key=tree.elevation.__getitem__) for outlet in run.outlets}
    # An outlet that is merely too high stays dry, and the others work. One behind a hill would be a siphon.
    blocked = [
        summits[each.outlet]
        for each in run.deliveries
        if not run.flow or (source.pump and each.flow and tree.elevation[summits[each.outlet]] > reach)
    ]
    if not blocked:
        return
    if source.pump and reach <= 0:
        message = T(
            "{run}: the pump cannot lift the water. It gives at most {head}.",
            run=run.label,
            head=Amount(source.pump.highest_head, HEAD),
        )
        raise InputError(message, "lift")
    summit = min(blocked, key=tree.elevation.__getitem__)
    values = {"run": run.label, "place": plant.layout.rows[summit].end, "reach": Amount(reach, LENGTH)}
    message = (
        T("{run}: the pump cannot lift the water to “{place}”. With no flow it reaches {reach}.", **values)
        if source.pump
        else T("{run}: no water comes out at “{place}”. With no flow the source reaches {reach}.", **values)
    )
    raise row_error(message, "elevation", summit)


def npsh_margin(plant: Plant, pump: Pump, flow: float) -> float | None:
    available, required = plant.source.npsh_available(flow), pump.npsh_at(flow)
    return None if available is None or required is None else available - required


def least_npsh_margin(plant: Plant, pump: Pump, runs: Sequence[ShiftRun]) -> float | None:
    margins = (npsh_margin(plant, pump, run.flow) for run in runs)
    return min((margin for margin in margins if margin is not None), default=None)


def duty_run(plant: Plant, runs: Sequence[ShiftRun]) -> ShiftRun:
    """The run that needs most head."""
    return max(runs, key=plant.head)


def _speed_for(pump: Pump, duties: Sequence[tuple[float, float]]) -> float | None:
    """The least speed, in steps of 10 rpm, that meets every duty. None if that leaves the curve's points."""
    if pump.speed is None:
        return None
    low, high = TRUSTED_SPEEDS[0], 1.0

    def meets(ratio: float) -> bool:
        return all(ratio**2 * pump.head_curve.at(flow / ratio) >= head for flow, head in duties)

    if meets(low):
        return None
    while high - low > 1e-4:
        middle = (low + high) / 2
        low, high = (low, middle) if meets(middle) else (middle, high)
    speed = min(10.0 * math.ceil(high * pump.speed / 10), pump.speed)
    return speed if all(pump.covers(flow * pump.speed / speed) for flow, _ in duties) else None


def _candidate(
    plant: Plant, pump: Pump, runs: Sequence[ShiftRun], duties: list[tuple[float, float]]
) -> PumpCandidate:
    flow, head = max(duties, key=lambda duty: duty[1])
    reason: Words = ""
    if outside := next((run for run in runs if not pump.covers(run.flow)), None):
        reason = T("{run}: {flow} is outside its curve.", run=outside.label, flow=Amount(outside.flow, FLOW))
    if not any(pump.covers(run.flow) for run in runs):
        return PumpCandidate(pump=pump, suitable=False, reason=reason)
    spare = min(pump.head_curve.at(each) - wanted for each, wanted in duties if pump.covers(each))
    tightest = least_npsh_margin(plant, pump, runs)
    power = max(pump.power_at(each) or 0.0 for each, _ in duties) or None
    if spare < 0:
        reason = T("Too little head.")
    elif tightest is not None and tightest < LEAST_NPSH_MARGIN:
        reason = reason or T("Too little NPSH at this lift.")
    suitable = not reason
    speed = _speed_for(pump, duties) if suitable else None
    if suitable and power and pump.motor and power > pump.motor:
        reason = T("It takes more than its motor's rated power.")
    elif suitable and spare > _SPARE * head:
        slower = T("Hold it back with reducing valves or a lower speed.")
        reason = slower if speed else T("Hold it back with reducing valves.")
    return PumpCandidate(
        pump=pump,
        suitable=suitable,
        spare_head=spare,
        efficiency=pump.efficiency_at(flow),
        power=power,
        npsh_margin=tightest,
        speed=speed,
        reason=reason,
    )


def ranked_pumps(plant: Plant, runs: Sequence[ShiftRun], catalog: Catalog) -> tuple[PumpCandidate, ...]:
    """Those that suit first, by the power that they take at the shifts' flows; then the nearest misses."""
    duties = [(run.flow, plant.head(run)) for run in runs]

    def order(each: PumpCandidate) -> tuple[bool, float, float]:
        off = math.inf if each.spare_head is None else abs(each.spare_head)
        return not each.suitable, (each.power or math.inf) if each.suitable else 0.0, off

    return tuple(sorted((_candidate(plant, pump, runs, duties) for pump in catalog.entries(Pump)), key=order))
