"""An injection plan for each shift of a system."""

from collections.abc import Hashable, Iterator
from dataclasses import replace
from functools import partial

from core.calculations.fertigation.advice.spread import landings, timer_steps
from core.calculations.fertigation.advice.times import rounded_up
from core.calculations.fertigation.codes import SHIFT_NOT_PLANNED, UNEVEN_ROUND
from core.calculations.fertigation.drawing import head_drawing
from core.calculations.fertigation.inputs import Inputs
from core.calculations.fertigation.line import chosen_head, shift_line
from core.calculations.fertigation.plan import plan_for
from core.calculations.fertigation.results import OutletDose, Plan, Shift
from core.calculations.shared.bench import first_few
from core.calculations.shared.calculation import Assumption, Poster
from core.calculations.shared.supply import ShiftAtHead
from core.catalog.catalog import Catalog
from core.declaring.fields import declared
from core.declaring.notices import Notice, by_cause
from core.language.messages import InputError, T, joined

_OUTLETS_IN_TITLE = 4


def _row(shift: str, plan: Plan, by_charge: bool) -> Shift:
    """To fit a page, it gives the amounts either in all or for a charge, and the valve's position once."""
    row = Shift(
        shift=shift,
        setting=plan.setting,
        trim_from=plan.trim_from,
        closed=plan.closed if plan.setting is None else None,
        upstream=plan.upstream,
        downstream=plan.downstream,
        stock=plan.stock,
        injection=plan.injection,
        flush=plan.flush and rounded_up(plan.flush),
    )
    if not by_charge:
        return replace(row, product=plan.product, duration=plan.duration and rounded_up(plan.duration))
    charges = plan.charges or 1
    return replace(
        row,
        charges=charges,
        charge=plan.product and plan.product / charges,
        charge_duration=plan.duration and rounded_up(plan.duration / charges),
    )


def _doses(shift: str, plan: Plan) -> list[OutletDose]:
    dose = plan.run.dose
    return [
        OutletDose(
            shift=shift,
            case=each.fed.name,
            area=each.area,
            rate=each.of(dose.nutrient),
            product_rate=each.of(plan.product),
            liquid_rate=each.of(dose.liquid),
            deviation=(each.of(dose.area) or 0.0) - 1 if dose.area else None,
        )
        for each in landings(plan.run)
        if dose
    ]


def _valve_only(head: ShiftAtHead) -> Shift:
    if head.valve is None or head.setting is None:
        return Shift(shift=head.shift)
    return Shift(
        shift=head.shift,
        setting=head.valve.as_turns(head.setting),
        trim_from=head.valve.as_turns(head.trim_from),
        closed=None if head.valve.has_turns else head.valve.as_share(head.setting),
        upstream=head.upstream,
        downstream=head.downstream,
    )


def _in_shifts(shifts: list[str], words: T) -> T:
    return T("Shift {shift}: {words}", shift=joined(shifts, ", "), words=words)


def _not_planned(error: InputError) -> Notice:
    why = joined((declared(Inputs)[error.field].label, error.message), ": ")
    return SHIFT_NOT_PLANNED.notice(T("Its dose cannot be planned. {why}", why=why))


def _poster(shift: str, plan: Plan) -> Poster:
    part = _in_shifts([shift], first_few([fed.name for fed in plan.run.line.watered], _OUTLETS_IN_TITLE))
    return Poster(part, plan.headline, plan.notes, head_drawing(plan.run), plan.warnings, plan.assumptions)


def _poster_not_to_inject(shift: str, why: Notice) -> Poster:
    return Poster(T("Shift {shift}", shift=shift), T("Do not inject in this shift"), (), None, (why,), ())


def _cause(warning: Notice) -> Hashable:
    """One finding is one cause whatever its figures, unless each shift needs a cure of its own."""
    if warning.origin:
        return warning.cause
    if warning.kind in (SHIFT_NOT_PLANNED, UNEVEN_ROUND):
        return warning
    return warning.kind, warning.message.english


def _across_shifts(warned: list[tuple[str, Notice]], shift_count: int) -> Iterator[Notice]:
    """Each cause in the words of its worst shift, with the names of the others."""
    for worst, shifts in by_cause(warned, _cause):
        alike = [shift for shift, warning in warned if warning.message == worst.message]
        alike = list(dict.fromkeys(alike))
        told = worst if len(alike) == shift_count else worst.reworded(partial(_in_shifts, alike))
        if others := [shift for shift in dict.fromkeys(shifts) if shift not in alike]:
            also = T("Also in shift {shifts}.", shifts=joined(others, ", "))
            told = replace(told, message=joined((told.message, also)))
        yield told


def plan_for_system(inputs: Inputs, catalog: Catalog, heads: tuple[ShiftAtHead, ...]) -> Plan:
    """The figures are the named shift's. The table has every shift, and each gets a poster."""
    named = chosen_head(inputs, heads)
    plan = plan_for(inputs, catalog, shift_line(inputs, named, inputs.area))
    doses, timers, posters = [], [], []
    planned: dict[str, Plan] = {}
    warned: list[tuple[str, Notice]] = []
    for head in heads:
        try:
            own = plan if head is named else plan_for(inputs, catalog, shift_line(inputs, head, None))
        except InputError as error:
            why = _not_planned(error)
            warned.append((head.shift, why))
            posters.append(_poster_not_to_inject(head.shift, why))
        else:
            planned[head.shift] = own
            posters.append(_poster(head.shift, own))
            doses += _doses(head.shift, own)
            if head is not named:
                timers += [_in_shifts([head.shift], step) for step in timer_steps(inputs, own.run)]
            warned += [(head.shift, warning) for warning in own.warnings]
    by_charge = any(own.charges for own in planned.values())
    rows = (
        _row(head.shift, planned[head.shift], by_charge) if head.shift in planned else _valve_only(head)
        for head in heads
    )
    plan = replace(plan, shifts=tuple(rows), doses=tuple(doses), posters=tuple(posters))
    if len(heads) == 1:
        return plan
    first = Assumption("shift", T("the steps are for shift {shift}", shift=named.shift))
    return replace(
        plan,
        headline=joined((T("Shift {shift}", shift=named.shift), plan.headline), " · "),
        notes=(
            *plan.notes,
            T(
                "These steps are for shift {shift}. For the others, take the figures from the table.",
                shift=named.shift,
            ),
            *timers,
        ),
        warnings=tuple(_across_shifts(warned, len(heads))),
        assumptions=plan.assumptions if inputs.shift else (first, *plan.assumptions),
    )
