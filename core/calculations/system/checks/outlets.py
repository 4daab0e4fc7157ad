"""Which outlets get too little or too much, and what their blocks and pivots say at those pressures."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from core.calculations.shared.codes import OVER_PRESSURE_CLASS, OVER_SUPPLIED
from core.calculations.shared.supply import FLOW_MARGIN, need_all_round
from core.calculations.system.checks.cures import Mender, holding_back, valve_before
from core.calculations.system.checks.telling import likewise_at
from core.calculations.system.codes import STARVED
from core.calculations.system.elements.outlet import Outlet
from core.calculations.system.running import Delivery, Plant, ShiftRun
from core.calculations.system.shifts import Schedule, Shift
from core.catalog.catalog import Catalog
from core.declaring.notices import GRACE, Level, Notice, Shared, by_cause, level_past
from core.language.messages import Amount, T, joined, told_apart
from core.language.units import PERCENT, PRESSURE


class Supply(NamedTuple):
    """One outlet in one run."""

    shift: Shift
    run: ShiftRun
    delivery: Delivery

    @property
    def outlet(self) -> Outlet:
        return self.delivery.outlet


_When = Callable[[ShiftRun], T]


def _with_its_shift(run: ShiftRun) -> T:
    return run.label


def _in_a_plan(run: ShiftRun) -> T:
    """A plan names the shift itself."""
    return joined(filter(None, (T("While injecting"), run.ground)), ", ")


def _supplies(shift: Shift, runs: Iterable[ShiftRun]) -> list[Supply]:
    return [Supply(shift, run, each) for run in runs for each in run.deliveries]


def _gets(when: T, each: Delivery) -> tuple[T, T]:
    """The message and the headline for an outlet that is off its pressure."""
    inlet, need = told_apart(each.inlet, each.need, PRESSURE)
    values = {"run": when, "outlet": each.outlet.label, "inlet": inlet, "need": need}
    change = Amount(abs(each.change), PERCENT)
    if each.change > FLOW_MARGIN:
        message = T(
            "{run}: “{outlet}” gets {inlet} in place of its {need}, and {change} more water.",
            change=change,
            **values,
        )
        return message, T(
            "{run}: “{outlet}” gets {change} too much water",
            run=when,
            outlet=each.outlet.label,
            change=change,
        )
    headline = T("{run}: “{outlet}” is short of pressure, with {inlet} for {need}", **values)
    if each.change > -0.005:
        return T("{run}: “{outlet}” gets {inlet}, and needs {need}.", **values), headline
    message = T(
        "{run}: “{outlet}” gets {inlet} in place of its {need}, and {change} less water.",
        change=change,
        **values,
    )
    return message, headline


def _naming_the_others(notice: Notice, supplies: list[Supply]) -> Shared[Supply]:
    return Shared(likewise_at(notice, [each.outlet.label for each in supplies[1:]]), supplies)


def _first_of_each_outlet(supplies: Iterable[Supply]) -> list[Supply]:
    first: dict[Outlet, Supply] = {}
    for each in supplies:
        first.setdefault(each.outlet, each)
    return list(first.values())


def _short(supplies: Iterable[Supply]) -> list[Supply]:
    """Each outlet that is short, in the run where its emitters have least. The worst served is first."""
    short = (each for each in supplies if each.delivery.is_short)
    worst = _first_of_each_outlet(sorted(short, key=lambda each: each.delivery.served.lowest_pressure))
    return sorted(worst, key=lambda each: each.delivery.share)


def _starved(supply: Supply, when: _When, remedy: T | None = None) -> Notice:
    message, headline = _gets(when(supply.run), supply.delivery)
    return STARVED.notice(message, headline=headline, remedy=remedy, severity=1 - supply.delivery.share)


def _starved_by_cause(mender: Mender, supplies: Sequence[Supply]) -> list[Shared[Supply]]:
    """The causes are an outlet's own valve, too little supply, and the gate valve closed to inject."""
    held = {each.outlet for each in supplies if each.delivery.is_held and each.delivery.is_short}
    free = [each for each in supplies if each.outlet not in held]
    always = {each.outlet for each in free if each.delivery.is_short and not each.run.injecting}
    groups = [
        _short(each for each in free if each.outlet in always),
        _short(each for each in free if each.outlet not in always),
        *([each] for each in _short(each for each in supplies if each.outlet in held)),
    ]
    return [
        _naming_the_others(
            _starved(group[0], _with_its_shift, mender.cure(group[0].run, group[0].delivery)), group
        )
        for group in groups
        if group
    ]


def flooded(plan: Schedule, bursting: set[Outlet]) -> list[Shared[Supply]]:
    """Where the same pressure may burst the outlet's lines, that danger tells it, and this is a note."""
    supplies = (each for shift in plan.shifts for each in _supplies(shift, shift.runs))
    over = sorted(
        (each for each in supplies if each.delivery.change > FLOW_MARGIN),
        key=lambda each: -each.delivery.change,
    )
    only_flooded = [each for each in over if each.outlet not in bursting]
    group = _first_of_each_outlet(only_flooded or over)
    if not group:
        return []
    worst = group[0]
    message, headline = _gets(worst.run.label, worst.delivery)
    level = level_past(worst.delivery.change, FLOW_MARGIN, Level.PROBLEM) if only_flooded else Level.NOTE
    notice = OVER_SUPPLIED.notice(
        message,
        level=level,
        headline=headline,
        remedy=holding_back(plan.runs, worst.outlet) if only_flooded else None,
        severity=worst.delivery.change,
    )
    return [_naming_the_others(notice, group)]


def _is_no_worse(warning: Notice, own: Notice) -> bool:
    if warning.level != own.level:
        return warning.level < own.level
    return not warning.is_trouble or warning.severity <= own.severity + GRACE


def _a_valve_saves(outlet: Outlet) -> bool:
    """Whether its lines keep within their class at the pressure that it needs, on any ground."""
    setting = need_all_round(outlet.consumer)
    return not any(
        warning.kind is OVER_PRESSURE_CLASS
        for position in range(len(outlet.consumer.positions))
        for warning in outlet.served(setting, position).warnings
    )


def _as_the_system_sees_it(warning: Notice, delivery: Delivery) -> Notice:
    """A block's or a pivot's warning, by whether its own case or the system's pressure is the cause."""
    outlet = delivery.outlet
    same = [each for each in outlet.own_warnings if each.kind is warning.kind]
    own = max(same, key=lambda each: each.rank, default=None)
    if own and _is_no_worse(warning, own):
        return replace(warning, origin=own)
    if warning.kind is OVER_PRESSURE_CLASS and _a_valve_saves(outlet):
        return replace(warning, remedy=valve_before(outlet))
    # `starved` or `over_supplied` then tells the cause, and its cure.
    is_off_pressure = delivery.is_short or delivery.change > (1 + GRACE) * FLOW_MARGIN
    return warning.as_note() if is_off_pressure and warning.level < Level.DANGER else warning


def _passed_on(supplies: Iterable[Supply], when: _When) -> list[Shared[Supply]]:
    """What the blocks and pivots say of themselves: each cause once, in the run where it is worst."""
    # Of warnings that rank alike, the one at the least pressure is told.
    by_outlet: dict[Outlet, list[tuple[Supply, Notice]]] = {}
    for supply in sorted(supplies, key=lambda each: each.delivery.share):
        by_outlet.setdefault(supply.outlet, []).extend(
            (supply, _as_the_system_sees_it(warning, supply.delivery))
            for warning in supply.delivery.served.warnings
        )
    worst = [
        (holders[0], warning)
        for held in by_outlet.values()
        for warning, holders in by_cause(held, lambda each: each.kind)
        # The evaluator hands these on already.
        if not (warning.kind.inherited and warning.origin)
    ]
    return [
        _naming_the_others(
            warning.at(T("{run}, “{outlet}”", run=when(group[0].run), outlet=group[0].outlet.label)), group
        )
        for warning, group in by_cause(
            worst, lambda each: (each.kind, each.level, each.origin, each.message.english)
        )
    ]


def outlet_warnings(plant: Plant, plan: Schedule, catalog: Catalog) -> list[Shared[Supply]]:
    """Each with the outlets that share it, in the run where each is worst off."""
    supplies = [each for shift in plan.shifts for each in _supplies(shift, shift.runs)]
    # The warning about a ridge names the outlets that it leaves dry.
    reached = [each for each in supplies if each.delivery.ridge is None]
    passed_on = _passed_on(supplies, _with_its_shift)
    bursting = {
        each.outlet for told in passed_on if told.notice.kind is OVER_PRESSURE_CLASS for each in told.holders
    }
    return [
        *_starved_by_cause(Mender(plant, plan, catalog), reached),
        *passed_on,
        *flooded(plan, bursting),
    ]


def warnings_for_a_plan(shift: Shift) -> list[Notice]:
    """While this shift injects. The cures are the designer's business, and a plan is read by the worker."""
    supplies = _supplies(shift, shift.injecting or shift.irrigating)
    told = _passed_on(supplies, _in_a_plan)
    if short := _short(supplies):
        told.insert(0, _naming_the_others(_starved(short[0], _in_a_plan), short))
    return [each.notice for each in told]
