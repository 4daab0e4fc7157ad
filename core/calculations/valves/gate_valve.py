"""A gate valve's differential at a setting, or the setting for a differential."""

from dataclasses import dataclass, replace

from core.calculations.shared.calculation import FERTIGATION, Calculation, Link, Results
from core.calculations.valves import vocabulary
from core.calculations.valves.charts import model_chart, setting_chart
from core.calculations.valves.codes import OUT_OF_REACH
from core.calculations.valves.ranges import USUAL_DIFFERENTIAL, valve_flow
from core.calculations.valves.selection import ranked_valves, valve_that_reaches
from core.calculations.valves.setting import (
    GENERIC,
    INTERPOLATION,
    count_of_turns,
    counted,
    crossing_warning,
    differential_range,
    instruction,
    out_of_reach,
    quarter_more,
    setting_for,
    setting_warnings,
    venturi_note,
)
from core.catalog.catalog import Catalog
from core.catalog.kinds.gate_valve import GateValve
from core.declaring.chart import Chart
from core.declaring.fields import Alternative, Display, equipment, number, positive, result
from core.declaring.headers import Headers
from core.declaring.limits import HIGHEST_PRESSURE
from core.declaring.notices import Level
from core.declaring.records import Value, needed, record_of
from core.hydraulics.gate_valves import loss_coefficient
from core.language.messages import Amount, InputError, T, told_apart
from core.language.units import (
    FLOW,
    NUMBER,
    PERCENT,
    PRESSURE,
    TURNS,
    VELOCITY,
)

_KNOWN = T("I know")


@dataclass(frozen=True, kw_only=True)
class Inputs:
    size: GateValve = equipment(
        T("Size"), GateValve, headers=vocabulary.SIZE, help=T("The gate valve, from the catalogue.")
    )
    flow: float = valve_flow()
    turns: float | None = number(
        T("Turns closed"),
        TURNS,
        200,
        default=None,
        excludes=("differential", "closed"),
        headers=vocabulary.TURNS,
        display=Display(alternative=Alternative(_KNOWN, T("the turns"))),
        help=T("Turns of the handwheel, counted from fully open."),
    )
    differential: float | None = positive(
        T("Differential"),
        PRESSURE,
        HIGHEST_PRESSURE,
        None,
        headers=vocabulary.DIFFERENTIAL,
        usual=USUAL_DIFFERENTIAL,
        display=Display(alternative=Alternative(_KNOWN, T("the differential wanted"))),
        help=T("The pressure drop wanted across the valve."),
    )
    closed: float | None = number(
        T("Travel closed"),
        PERCENT,
        100,
        default=None,
        excludes=("differential",),
        headers=Headers("percentual fechado|percentual de fechamento"),
        display=Display(alternative=Alternative(_KNOWN, T("the share of the travel"))),
        help=T("For a generic valve. A butterfly valve at 45° is 50% closed."),
    )
    full_turns: float | None = count_of_turns()


@dataclass(frozen=True, kw_only=True)
class Throttling(Results):
    differential: float | None = result(T("Differential"), PRESSURE, None, brief=True)
    turns: float | None = result(T("Turns closed"), TURNS, None)
    setting: float | None = result(T("Turns to set"), TURNS, None, brief=True)
    closed: float | None = result(T("Travel closed"), PERCENT, None, brief=True)
    setting_differential: float | None = result(T("Differential as set"), PRESSURE, None, brief=True)
    quarter_turn_change: float | None = result(T("A quarter turn more adds"), PRESSURE, None)
    differential_low: float | None = result(
        T("Uncertain curve, from"), PRESSURE, None, up_to="differential_high", range_label=T("It may be")
    )
    differential_high: float | None = result(T("Uncertain curve, to"), PRESSURE, None)
    velocity: float = result(T("Velocity"), VELOCITY, brief=True)
    loss_coefficient: float | None = result(T("Loss coefficient K"), NUMBER, None)
    interpolated: bool | None = result(T("Interpolated"), default=None)
    valve: GateValve
    position: float | None = None  # as set


def _unreachable(valve: GateValve, flow: float, differential: float, catalog: Catalog) -> Throttling:
    least, most = valve.family.reach(flow)
    nearest = min(max(differential, least), most)
    wanted, given = told_apart(differential, nearest, PRESSURE)
    values = {"valve": valve.title, "flow": Amount(flow, FLOW), "wanted": wanted, "given": given}
    best = ranked_valves(catalog, flow, differential)[0]
    problem = OUT_OF_REACH.notice(
        out_of_reach(valve, flow),
        headline=T("{valve} cannot give {wanted} at {flow}: the most is {given}", **values)
        if differential > least
        else T("{valve} cannot give {wanted} at {flow}: the least is {given}", **values),
        remedy=valve_that_reaches(best.valve if best.reaches else None),
        severity=abs(nearest / differential - 1),
    )
    # There is no setting to doubt, so these only say what the valve's reach rests on.
    notes = (
        replace(warning, level=Level.NOTE, remedy=None)
        for warning in setting_warnings(valve, flow, valve.family.turns[0])
    )
    return Throttling(
        headline=T("This valve cannot give that differential"),
        is_verdict=True,
        warnings=(problem, *notes),
        velocity=valve.velocity(flow),
        valve=valve,
    )


def _position(inputs: Inputs, valve: GateValve) -> float:
    if inputs.closed is None:
        return valve.checked_turns(needed(inputs.turns, "turns", T("Give the turns or the differential.")))
    if valve.pattern is None:
        raise InputError(T("This valve's curves go by turns. Give those."), "closed")
    position = inputs.closed * (valve.full_turns or 1)
    if not valve.family.covers(position):
        most = Amount(valve.as_share(valve.family.turns[-1]) or 0.0, PERCENT)
        raise InputError(T("The generic curves end at {most}.", most=most), "closed")
    return position


def calculate(inputs: Inputs, catalog: Catalog) -> Throttling:
    valve = counted(inputs.size, inputs.full_turns)
    flow, family = inputs.flow, valve.family
    setting = None
    if inputs.differential is not None:
        setting = setting_for(valve, flow, inputs.differential)
        if setting is None:
            return _unreachable(valve, flow, inputs.differential, catalog)
        turns, as_set, differential = setting.turns, setting.quarter, inputs.differential
    else:
        turns = as_set = _position(inputs, valve)
        differential = family.differential(flow, turns)
    low, high = differential_range(valve, flow, as_set) or (None, None)
    interpolated = turns not in family.turns or as_set not in family.turns
    notes = venturi_note(valve, flow, differential) if setting else []
    if interpolated and not valve.pattern:
        notes.append(T("Interpolated between the curves of the nearest tested turns."))
    plan: dict[str, Value | None] = {
        "injector": "venturi",
        "size": valve.name,
        "full_turns": inputs.full_turns,
        "flow": flow,
        "differential": differential,
    }
    return Throttling(
        headline=instruction(as_set, valve)
        if setting
        else T("Differential: {drop}", drop=Amount(differential, PRESSURE)),
        notes=tuple(notes),
        warnings=(
            *setting_warnings(valve, flow, as_set, turns, is_being_set=setting is not None),
            *(crossing_warning(setting) if setting else ()),
        ),
        links=(Link(T("Use in an injection plan"), "injection", plan),),
        differential=differential,
        turns=valve.as_turns(turns),
        setting=valve.as_turns(as_set) if setting else None,
        closed=valve.as_share(turns),
        setting_differential=setting.differential if setting else None,
        quarter_turn_change=quarter_more(valve, flow, as_set),
        differential_low=low,
        differential_high=high,
        velocity=valve.velocity(flow),
        loss_coefficient=loss_coefficient(differential, valve.velocity(flow)),
        interpolated=interpolated,
        valve=valve,
        position=as_set,
    )


def _charts(inputs: Inputs, results: Throttling) -> tuple[Chart, ...]:
    return (
        setting_chart(results.valve, inputs.flow, results.position, inputs.differential),
        model_chart(
            results.valve, inputs.flow, results.position, results.setting_differential or results.differential
        ),
    )


CALCULATION = Calculation(
    name="gate-valve",
    title=T("Gate valve"),
    tab=FERTIGATION,
    page=T("Gate valve"),
    equation="Δh = a·Q^b",
    method=(
        T(
            "The pressure drop across a partly closed gate valve, or the turns that give a wanted drop, "
            "rounded to the nearest quarter turn. Velocity and loss coefficient refer to the nominal bore."
        ),
        INTERPOLATION,
        GENERIC,
    ),
    inputs=Inputs,
    results=Throttling,
    calculate=calculate,
    charts=_charts,
    example=lambda: record_of(Inputs, size="2 1/2", flow=20, differential="3 mca"),
)
