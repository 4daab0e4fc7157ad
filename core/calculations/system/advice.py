"""Which outlet suffers and what would mend it, and what to beware of at the gate valve."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from core.calculations.shared.codes import OUTSIDE_TESTED_RANGE, OVER_SUPPLIED
from core.calculations.shared.supply import FLOW_MARGIN, need_all_round
from core.calculations.system.codes import STARVED
from core.calculations.system.layout import Outlet
from core.calculations.system.pipe_checks import over_class
from core.calculations.system.running import Delivery, Plant, ShiftRun
from core.calculations.system.shifts import Schedule, Shift, best_valve, has_open_curve, solve_shift
from core.calculations.valves.codes import OUT_OF_REACH
from core.calculations.valves.setting import crossing_warning, out_of_reach, setting_warnings, untested
from core.catalog.catalog import Catalog
from core.catalog.kinds.gate_valve import GateValve
from core.declaring.notices import Notice, by_cause
from core.language.messages import Amount, T, joined
from core.language.units import FLOW, HEAD, LENGTH, PERCENT, PRESSURE, WATER_WEIGHT

_Got = tuple[Shift, ShiftRun, Delivery]


def _in_state(shift: Shift, injecting: bool) -> tuple[ShiftRun, ...]:
    return shift.injecting if injecting else shift.irrigating


class _Mender:
    """Each cure that it names has been tried on the system, with the gate valve set anew."""

    def __init__(self, plant: Plant, valve: GateValve | None) -> None:
        self.plant, self.valve = plant, valve
        self._least: dict[str, Shift] = {}

    def _better_source(self, run: ShiftRun) -> T:
        ideal = replace(self.plant, source=replace(self.plant.source, pump=None, fixed=None))
        if run.shift not in self._least:
            self._least[run.shift] = solve_shift(ideal, run.shift, self.valve)
        least = max(_in_state(self._least[run.shift], run.injecting), key=ideal.head)
        head, source = ideal.head(least), self.plant.source
        drawbacks = []
        # At rest, a pump gives at least what it does at work.
        stopped = replace(ideal.source, fixed=head - (source.lift if source.fixed is None else 0))
        if burst := over_class(replace(ideal, source=stopped), [least]):
            names = joined(map(self.plant.layout.pipe_name, burst), "; ")
            drawbacks.append(T("only with pipe of a higher class in {pipes}", pipes=names))
        most = max(least.deliveries, key=lambda each: each.change)
        if most.change > FLOW_MARGIN:
            drawbacks.append(
                T(
                    "though “{outlet}” would then get {change} more water",
                    outlet=most.outlet.label,
                    change=Amount(most.change, PERCENT),
                )
            )
        return joined((self._source_giving(head, least.flow), *drawbacks), ", ")

    def _source_giving(self, head: float, flow: float) -> T:
        source = self.plant.source
        if source.inputs.tank_height is not None:
            return T("the tank's water at {height}", height=Amount(head / WATER_WEIGHT, LENGTH))
        if source.fixed is not None:
            return T("{pressure} at the source", pressure=Amount(head, PRESSURE))
        return T("a pump that gives {head} at {flow}", head=Amount(head, HEAD), flow=Amount(flow, FLOW))

    def _serves_alone(self, run: ShiftRun, outlet: Outlet) -> bool:
        apart = replace(self.plant, layout=replace(self.plant.layout, shifts={run.shift: (outlet,)}))
        shift = solve_shift(apart, run.shift, self.valve)
        runs = _in_state(shift, run.injecting)
        if run.injecting and (
            shift.setting is None or runs[0].flow <= (self.plant.source.inputs.motive_flow or 0)
        ):
            return False
        return not any(each.deliveries[0].is_short for each in runs)

    def cure(self, shift: Shift, run: ShiftRun, short: Delivery) -> T:
        layout, outlet = self.plant.layout, short.outlet
        if short.is_held:
            return T("Its valve holds it there: raise the setting.")
        cures = []
        irrigating = (
            each for other in shift.irrigating for each in other.deliveries if each.outlet is outlet
        )
        if run.injecting and not any(each.is_short for each in irrigating):
            cures.append(T("a dosing pump or a booster for the injector, with the gate valve left open"))
        if len(run.outlets) > 1 and self._serves_alone(run, outlet):
            cures.append(T("a shift of its own"))
        said = [T("This would mend it: {cures}.", cures=_either([*cures, self._better_source(run)]))]
        pipe = max(layout.tree.path(outlet.pipe), key=run.balance.lost.__getitem__)
        if (lost := float(run.balance.lost[pipe])) > (short.need - short.inlet) / 3:
            message = T(
                "The pipe {pipe} loses {loss}, so a wider one would help.",
                pipe=layout.pipe_name(pipe),
                loss=Amount(lost, PRESSURE),
            )
            said.append(message)
        if outlet.row.setting and outlet.row.setting < short.need:
            said.append(T("Its valve is also set below what it needs."))
        return joined(said)


def _either(choices: Sequence[T]) -> T:
    return T("{one}; or {other}", one=choices[0], other=_either(choices[1:])) if choices[1:] else choices[0]


def _in_a_plan(run: ShiftRun) -> T:
    """A plan names the shift itself."""
    return joined([T("While injecting"), *[run.ground] * bool(run.ground)], ", ")


def _gets(when: T, each: Delivery) -> T:
    values = {
        "run": when,
        "outlet": each.outlet.label,
        "inlet": Amount(each.inlet, PRESSURE),
        "need": Amount(each.need, PRESSURE),
    }
    change = Amount(abs(each.change), PERCENT)
    if abs(each.change) < 0.005:
        return T("{run}: “{outlet}” gets {inlet}, and needs {need}.", **values)
    if each.change < 0:
        return T(
            "{run}: “{outlet}” gets {inlet} in place of its {need}, and {change} less water.",
            change=change,
            **values,
        )
    return T(
        "{run}: “{outlet}” gets {inlet} in place of its {need}, and {change} more water.",
        change=change,
        **values,
    )


def _deliveries(shifts: Sequence[Shift]) -> dict[Outlet, list[_Got]]:
    """What each outlet gets in each run, the least first."""
    found: dict[Outlet, list[_Got]] = {}
    for shift in shifts:
        for run in shift.runs:
            for each in run.deliveries:
                found.setdefault(each.outlet, []).append((shift, run, each))
    return {outlet: sorted(got, key=lambda one: one[2].inlet - one[2].need) for outlet, got in found.items()}


def _passed_on(when: T, each: Delivery, warning: Notice) -> Notice:
    return warning.at(T("{run}, “{outlet}”", run=when, outlet=each.outlet.label))


class OutletWarnings(NamedTuple):
    of_all: list[Notice]
    while_injecting: dict[str, list[Notice]]  # by shift, for an injection plan


def _own_warnings(got: Sequence[_Got], when: Callable[[ShiftRun], T]) -> Iterator[Notice]:
    """What the block or pivot says of itself: of each code, the case with the least pressure."""
    own: dict[str, Notice] = {}
    for _, run, each in got:
        for warning in each.served.warnings:
            own.setdefault(warning.code, _passed_on(when(run), each, warning))
    yield from own.values()


def _holding(runs: Sequence[ShiftRun], outlet: Outlet) -> T:
    """A valve is set once, so it must leave a pivot enough for its highest ground."""
    setting = need_all_round(outlet.consumer)
    own = (each for run in runs for each in run.deliveries if each.outlet is outlet)
    most = max(outlet.flow_at(min(setting, each.inlet), each.position) for each in own)
    if most <= (1 + FLOW_MARGIN) * outlet.design_flow:
        return T("A reducing valve set to {need} would hold it.", need=Amount(setting, PRESSURE))
    return T(
        "No one setting of a reducing valve suits all its ground. Try regulators at its outlets, in its "
        "own case."
    )


def _flooded(runs: Sequence[ShiftRun]) -> list[Notice]:
    over = [(run, each) for run in runs for each in run.deliveries if each.change > FLOW_MARGIN]
    if not over:
        return []
    run, most = max(over, key=lambda pair: pair[1].change)
    said = [_gets(run.label, most), _holding(runs, most.outlet)]
    if others := dict.fromkeys(each.outlet.label for _, each in over if each.outlet is not most.outlet):
        said.append(T("These get too much as well: {outlets}.", outlets=joined(others, ", ")))
    return [OVER_SUPPLIED.notice(joined(said))]


def _starved(mender: _Mender, short: Sequence[_Got]) -> Iterator[Notice]:
    """Of one shift in one state. An outlet that its own valve holds down has a cure of its own."""
    free = sorted((one for one in short if not one[2].is_held), key=lambda one: one[2].share)
    for one in (*free[:1], *(one for one in short if one[2].is_held)):
        said = [_gets(one[1].label, one[2]), mender.cure(*one)]
        if not one[2].is_held and (others := [each.outlet.label for _, _, each in free[1:]]):
            said.append(T("These are short as well: {outlets}.", outlets=joined(others, ", ")))
        yield STARVED.notice(joined(said))


def outlet_warnings(plant: Plant, plan: Schedule) -> OutletWarnings:
    mender = _Mender(plant, plan.valve)
    found = OutletWarnings([], {shift.name: [] for shift in plan.shifts})
    for shift in plan.shifts:
        outlets = _deliveries([shift]).values()
        for runs in filter(None, (shift.irrigating, shift.injecting)):
            in_state = [[one for one in got if one[1] in runs] for got in outlets]
            short = [
                worst for got in in_state if (worst := next((one for one in got if one[2].is_short), None))
            ]
            found.of_all.extend(_starved(mender, short))
            if runs is (shift.injecting or shift.irrigating):
                # The cures are the designer's business, and a plan is read by the worker.
                found.while_injecting[shift.name] += [
                    *(STARVED.notice(_gets(_in_a_plan(run), each)) for _, run, each in short),
                    *(warning for got in in_state for warning in _own_warnings(got, _in_a_plan)),
                ]
    for got in _deliveries(plan.shifts).values():
        found.of_all.extend(_own_warnings(got, lambda run: run.label))
    found.of_all.extend(_flooded(plan.runs))
    return found


def valve_warnings(plant: Plant, plan: Schedule, shift: Shift, catalog: Catalog) -> list[Notice]:
    """For one shift, which they do not name."""
    valve, wanted = plan.valve, plant.source.inputs.differential
    if not shift.injecting:
        run = shift.irrigating[0]
        if valve and has_open_curve(valve) and (beyond := untested(valve, run.flow, run.differential)):
            message = T("The open gate valve is outside its tested range ({range}).", range=beyond)
            return [OUTSIDE_TESTED_RANGE.notice(message)]
        return []
    least = min(shift.injecting, key=lambda run: run.flow)
    through = least.flow - plan.motive
    if through <= 0:
        message = T(
            "The outlets draw {flow}, no more than the injector's motive flow, so it cannot work. It needs a "
            "smaller differential or motive flow, or a dosing pump.",
            flow=Amount(least.flow, FLOW),
        )
        return [OUT_OF_REACH.notice(message)]
    if valve and shift.setting:
        flow, setting = shift.injecting[0].flow - plan.motive, shift.setting
        return [*setting_warnings(valve, flow, setting.quarter, setting.turns), *crossing_warning(setting)]
    assert wanted is not None
    other = best_valve(catalog, [through], wanted)
    parts = [
        T(
            "The injector needs {differential} with {flow} through the valve.",
            differential=Amount(wanted, PRESSURE),
            flow=Amount(through, FLOW),
        ),
        *([out_of_reach(valve, through)] if valve else []),
        T("{valve} can give that.", valve=other.title)
        if other
        else T("No valve in the catalogue can give that."),
        T("The figures while injecting are for a valve that can."),
    ]
    return [OUT_OF_REACH.notice(joined(parts))]


def by_shift(warnings: dict[str, list[Notice]]) -> Iterator[Notice]:
    """One warning for each wording, behind the shifts that have it."""
    for notice, shifts in by_cause((shift, each) for shift, notices in warnings.items() for each in notices):
        named = (
            T("Shifts {shifts}", shifts=joined(shifts, ", "))
            if shifts[1:]
            else T("Shift {shift}", shift=shifts[0])
        )
        yield notice.at(named)
