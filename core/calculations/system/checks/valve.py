"""What to beware of at the gate valve."""

from core.calculations.shared.codes import OUTSIDE_TESTED_RANGE
from core.calculations.system.running import Plant
from core.calculations.system.shifts import Schedule, Shift, best_valve, has_open_curve
from core.calculations.valves.codes import OUT_OF_REACH
from core.calculations.valves.setting import crossing_warning, out_of_reach, setting_warnings, untested
from core.catalog.catalog import Catalog
from core.catalog.kinds.gate_valve import GateValve
from core.declaring.notices import Level, Notice
from core.language.messages import Amount, T, joined
from core.language.units import FLOW, PRESSURE

# An open valve that loses less than this share of the head cannot move the answer, tested or not.
_SLIGHT_LOSS = 0.05


def valve_warnings(plant: Plant, plan: Schedule, shift: Shift, catalog: Catalog) -> list[Notice]:
    """For one shift, which they do not name."""
    valve, wanted = plan.valve, plant.source.inputs.differential
    if not shift.injecting:
        run = shift.irrigating[0]
        if valve and has_open_curve(valve) and (beyond := untested(valve, run.flow, run.differential)):
            message = T("The open gate valve is outside its tested range ({range}).", range=beyond)
            level = Level.NOTE if run.differential < _SLIGHT_LOSS * plant.head(run) else Level.DOUBT
            return [OUTSIDE_TESTED_RANGE.notice(message, level=level)]
        return []
    least = min(shift.injecting, key=lambda run: run.flow)
    through = least.flow - plan.motive
    if through <= 0:
        return [_too_little_flow(least.flow)]
    if valve and shift.setting:
        flow, setting = shift.injecting[0].flow - plan.motive, shift.setting
        return [*setting_warnings(valve, flow, setting.position, setting.turns), *crossing_warning(setting)]
    assert wanted is not None
    return [_cannot_give(valve, through, wanted, catalog)]


def _too_little_flow(flow: float) -> Notice:
    drawn = Amount(flow, FLOW)
    return OUT_OF_REACH.notice(
        T("The outlets draw {flow}, no more than the injector's motive flow, so it cannot work.", flow=drawn),
        headline=T("The injector cannot work: the outlets draw only {flow}", flow=drawn),
        remedy=T("Use an injector with a smaller differential or motive flow, or a dosing pump."),
        severity=1,
    )


def _cannot_give(valve: GateValve | None, through: float, wanted: float, catalog: Catalog) -> Notice:
    differential, other = Amount(wanted, PRESSURE), best_valve(catalog, [through], wanted)
    parts = [
        T(
            "The injector needs {differential} with {flow} through the valve.",
            differential=differential,
            flow=Amount(through, FLOW),
        ),
        out_of_reach(valve, through) if valve else T("No valve in the catalogue can give that."),
        T("The figures while injecting are for a valve that can."),
    ]
    remedy = (
        T("Fit {valve}, which can give that.", valve=other.title)
        if other
        else T("Use a booster for the injector, or a dosing pump.")
    )
    headline = T("The gate valve cannot give the injector its {differential}", differential=differential)
    return OUT_OF_REACH.notice(joined(parts), headline=headline, remedy=remedy)
