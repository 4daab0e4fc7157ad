"""Which gate valve gives a differential at a flow, and is easiest to set."""

from dataclasses import dataclass

from core.calculations.shared.calculation import SELECTION, Calculation, Link, Results
from core.calculations.shared.codes import NONE_SUITABLE
from core.calculations.shared.roles import Role
from core.calculations.valves import vocabulary
from core.calculations.valves.charts import DIFFERENTIAL, SHARE_AXIS, TURNS_AXIS
from core.calculations.valves.codes import OUT_OF_REACH
from core.calculations.valves.ranges import USUAL_DIFFERENTIAL, valve_flow
from core.calculations.valves.setting import (
    GENERIC,
    INTERPOLATION,
    Setting,
    in_last_turns,
    instruction,
    out_of_reach,
    setting_for,
    setting_warnings,
    untested,
    venturi_note,
)
from core.catalog.catalog import Catalog
from core.catalog.kinds.gate_valve import GateValve
from core.declaring.chart import Chart, Series
from core.declaring.fields import positive, result, table
from core.declaring.limits import HIGHEST_PRESSURE
from core.declaring.notices import Notice
from core.declaring.records import Value, record_of
from core.language.messages import Amount, T, Words, client_reads, joined
from core.language.units import FLOW, PERCENT, PRESSURE, TURNS, VELOCITY


@dataclass(frozen=True, kw_only=True)
class Inputs:
    flow: float = valve_flow()
    differential: float = positive(
        T("Differential"),
        PRESSURE,
        HIGHEST_PRESSURE,
        usual=USUAL_DIFFERENTIAL,
        headers=vocabulary.DIFFERENTIAL,
        help=T("The pressure drop wanted across the valve."),
    )


@dataclass(frozen=True, kw_only=True)
class Candidate:
    size: GateValve = result(T("Size"), equipment=GateValve)
    suitable: bool = result(T("Suitable"))
    turns: float | None = result(T("Turns closed"), TURNS, None)
    setting: float | None = result(T("Turns to set"), TURNS, None)
    closed: float | None = result(T("Travel closed"), PERCENT, None)
    setting_differential: float | None = result(T("Differential as set"), PRESSURE, None)
    sensitivity: float | None = result(T("Change per quarter turn"), PERCENT, None)
    velocity: float = result(T("Velocity"), VELOCITY)
    reason: Words = result(T("Why"))
    last_turns: bool = False
    found: Setting | None = None
    link: Link

    @property
    def valve(self) -> GateValve:
        return self.size

    @property
    def reaches(self) -> bool:
        return self.found is not None


@dataclass(frozen=True, kw_only=True)
class Ranking(Results):
    best: GateValve | None = result(T("Best choice"), equipment=GateValve, brief=True)
    setting: float | None = result(T("Turns to set"), TURNS, None, brief=True)
    closed: float | None = result(T("Travel closed"), PERCENT, None, brief=True)
    velocity: float | None = result(T("Velocity"), VELOCITY, None, brief=True)
    candidates: tuple[Candidate, ...] = table(T("Candidates"), Candidate, T("Gate valve candidates"))


def _candidate(valve: GateValve, flow: float, differential: float) -> Candidate:
    link = Link(T("Open"), "gate-valve", {"size": valve.name, "flow": flow, "differential": differential})
    velocity, setting = valve.velocity(flow), setting_for(valve, flow, differential)
    if setting is None:
        reason = out_of_reach(valve, flow)
        return Candidate(size=valve, suitable=False, velocity=velocity, reason=reason, link=link)
    family = valve.family
    steps = (family.differential(flow, setting.quarter + step) for step in (-family.step, family.step))
    beyond = untested(valve, flow, differential)
    last = in_last_turns(valve, max(setting.turns, setting.quarter))
    caution = T("Usable, but in its last turns.") if last else T("Generic curve.") if valve.pattern else ""
    return Candidate(
        size=valve,
        suitable=beyond is None,
        turns=valve.as_turns(setting.turns),
        setting=valve.as_turns(setting.quarter),
        closed=valve.as_share(setting.turns),
        setting_differential=setting.differential,
        sensitivity=max(abs(step / setting.differential - 1) for step in steps) if valve.has_turns else None,
        velocity=velocity,
        reason=T("Not tested: {range}.", range=beyond) if beyond else caution,
        last_turns=last,
        found=setting,
        link=link,
    )


def _order(each: Candidate) -> tuple[float, ...]:
    """A sort key: first those that suit, then the untested, then those out of reach."""
    valve = each.valve
    kind = (None, "gate", "butterfly").index(valve.pattern)
    if each.suitable:
        return 0, kind, each.last_turns, each.closed or each.sensitivity or 0.0
    if not each.reaches:
        return 2, kind
    # Among the untested, the nearest to its tested velocity is the least wrong.
    return 1, max(each.velocity / (valve.velocity_max or each.velocity), 1), kind, each.velocity


def ranked_valves(catalog: Catalog, flow: float, differential: float) -> tuple[Candidate, ...]:
    """The one rule by which a selection, a plan and a system choose a valve: best first."""
    return tuple(
        sorted((_candidate(valve, flow, differential) for valve in catalog.entries(GateValve)), key=_order)
    )


def valve_that_reaches(valve: GateValve | None) -> T:
    """The cure for a differential that is out of reach. `valve` is one that gives it, if there is any."""
    if valve:
        return T("Fit {valve}, which can give it.", valve=valve.title)
    return joined((T("No valve in the catalogue can give that."), OUT_OF_REACH.remedy))


def none_suits(nearest: Candidate, flow: float, differential: float) -> Notice:
    duty = {"differential": Amount(differential, PRESSURE), "flow": Amount(flow, FLOW)}
    if not nearest.reaches:
        message = T("No gate valve in the catalogue gives {differential} at {flow}", **duty)
        return NONE_SUITABLE.notice(joined((message, "."), ""), headline=message, remedy=OUT_OF_REACH.remedy)
    headline = T("No gate valve was tested for {differential} at {flow}", **duty)
    message = T("{finding}. The nearest is {valve}.", finding=headline, valve=nearest.valve.title)
    remedy = client_reads(
        T(
            "Try {valve} on site with two gauges, and keep its curves in the catalogue with the valve test.",
            valve=nearest.valve.title,
        ),
        T("Try {valve} on site with two gauges before relying on it.", valve=nearest.valve.title),
    )
    return NONE_SUITABLE.notice(message, headline=headline, remedy=remedy)


def calculate(inputs: Inputs, catalog: Catalog) -> Ranking:
    candidates = ranked_valves(catalog, inputs.flow, inputs.differential)
    best = candidates[0]
    if not best.suitable or best.found is None:
        return Ranking(
            headline=T("No gate valve suits"),
            is_verdict=True,
            warnings=(none_suits(best, inputs.flow, inputs.differential),),
            best=None,
            candidates=candidates,
        )
    valve, found = best.valve, best.found
    plan: dict[str, Value | None] = {
        "injector": "venturi",
        "size": valve.name,
        "flow": inputs.flow,
        "differential": inputs.differential,
    }
    return Ranking(
        headline=T(
            "{valve}: {instruction}", valve=valve.title, instruction=instruction(found.quarter, valve)
        ),
        notes=tuple(venturi_note(valve, inputs.flow, inputs.differential)),
        warnings=tuple(setting_warnings(valve, inputs.flow, found.quarter, found.turns)),
        links=(Link(T("Use in an injection plan"), "injection", plan),),
        chosen=(valve,),
        best=valve,
        setting=best.setting,
        closed=best.closed,
        velocity=best.velocity,
        candidates=candidates,
    )


def _charts(inputs: Inputs, ranking: Ranking) -> tuple[Chart, ...]:
    """The leading valves among those that are set in the same terms as the first."""
    by_turns = ranking.candidates[0].valve.has_turns
    shown = [each for each in ranking.candidates if each.valve.has_turns == by_turns][:5]
    series = []
    for each in shown:
        family = each.valve.family
        label = each.valve.title if each.suitable else T("{valve} (rejected)", valve=each.valve.title)
        differentials = [family.differential(inputs.flow, turns) for turns in family.turns]
        series.append(
            Series(label, family.turns, differentials, "focus" if each.valve is ranking.best else "line")
        )
    reached = [each.found.turns for each in shown if each.found]
    last = max(each.valve.family.turns[-1] for each in shown)
    series.append(Series(T("Differential wanted"), [0, last], [inputs.differential] * 2, "guide"))
    series.append(Series("", reached, [inputs.differential] * len(reached), "point"))
    along = TURNS_AXIS if by_turns else SHARE_AXIS
    return (Chart(T("Differential at this flow"), along, DIFFERENTIAL, tuple(series)),)


CALCULATION = Calculation(
    name="select-gate-valve",
    title=T("Gate valve selection"),
    tab=SELECTION,
    page=T("Gate valve"),
    role=Role.SELECTION,
    equation="Δh = a·Q^b",
    method=(
        T(
            "A valve suits if it gives the differential inside its tested range. Measured valves come before "
            "generic ones. Then come those away from their last two turns, and those whose differential "
            "changes least with a quarter turn."
        ),
        INTERPOLATION,
        GENERIC,
    ),
    inputs=Inputs,
    results=Ranking,
    calculate=calculate,
    charts=_charts,
    main_table="candidates",
    example=lambda: record_of(Inputs, flow=15, differential="3 mca"),
    ranks=lambda case: (GateValve,),
)
