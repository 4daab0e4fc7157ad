"""An injection plan for one line, or for each shift of a system."""

from collections.abc import Hashable, Iterator
from dataclasses import replace
from functools import partial

from core.calculations.fertigation.advice.checks import warnings_of
from core.calculations.fertigation.advice.spread import landings, timer_steps
from core.calculations.fertigation.advice.steps import BACKFLOW, headline, steps_of
from core.calculations.fertigation.advice.times import rounded_up, whole_time
from core.calculations.fertigation.codes import SHIFT_NOT_PLANNED, UNEVEN_ROUND
from core.calculations.fertigation.dose import named_nutrient
from core.calculations.fertigation.inputs import Inputs
from core.calculations.fertigation.line import Line, chosen_head, shift_line, typed_line
from core.calculations.fertigation.results import OutletDose, Plan, Shift
from core.calculations.fertigation.run import Injecting, run_of
from core.calculations.fertigation.stock import MARGIN
from core.calculations.shared.calculation import Assumption
from core.calculations.shared.supply import ShiftAtHead
from core.calculations.valves.setting import differential_range
from core.catalog.catalog import Catalog
from core.catalog.kinds.fertiliser import NUTRIENTS
from core.declaring.fields import declared
from core.declaring.notices import Notice, by_cause
from core.declaring.records import Value
from core.language.messages import Amount, InputError, T, joined
from core.language.units import AREA, PERCENT, VOLUME


def _is_stock_given(inputs: Inputs, run: Injecting) -> bool:
    """As a volume, as a tank, or as what the injector draws in an hour."""
    return bool(inputs.stock_volume or run.tank or (run.hourly and inputs.injection))


def _is_pace_given(inputs: Inputs) -> bool:
    return bool(inputs.duration or inputs.injection or inputs.area_rate) or inputs.turns is not None


def _assumptions(inputs: Inputs, run: Injecting) -> list[Assumption]:
    dose, line, listed = run.dose, run.line, {}
    if inputs.nutrient_assumed and not inputs.product_rate and (nutrient := named_nutrient(inputs, dose)):
        listed["nutrient"] = T("the dose is of {nutrient}", nutrient=NUTRIENTS[nutrient])
    if dose and dose.solid and run.stock and not _is_stock_given(inputs, run):
        volume = Amount(run.stock, VOLUME)
        if run.stock < dose.solid.safe:
            listed["stock_volume"] = T(
                "a stock of {volume}, since the injector cannot draw a weaker one in time", volume=volume
            )
        elif dose.solid.as_advised > dose.solid.with_margin:
            listed["stock_volume"] = T(
                "a stock of {volume}, as a supplier advises, since it cools the water", volume=volume
            )
        else:
            listed["stock_volume"] = T("a stock of {volume}, at {margin}", volume=volume, margin=MARGIN)
    if dose and dose.area and not inputs.area and not run.hourly:
        listed["area"] = T("the {area} of the case named", area=Amount(dose.area, AREA))
    if line.revolution and not _is_pace_given(inputs):
        listed["duration"] = T("one pass of the pivot")
    if timers := [fed for fed in line.watered if fed.timer and fed.revolution]:
        each = (
            T("“{pivot}” at {timer}", pivot=fed.name, timer=Amount(fed.timer or 0, PERCENT)) for fed in timers
        )
        listed["feeds"] = T("the timer as in its own case: {timers}", timers=joined(each, ", "))
    if inputs.system and inputs.system.offer.duty_head is not None:
        listed["system"] = T("a pump that gives just the system's duty, since it names none")
    if line.flush and line.main_travel is None:
        listed["main_length"] = T("no main to flush")
    return [Assumption(*each) for each in listed.items()]


def _supplied(inputs: Inputs, run: Injecting) -> dict[str, Value]:
    venturi = None if run.tank else run.bypass
    found = {
        **run.line.supplied,
        "size": run.bypass.valve.name if run.bypass else None,
        "motive_flow": venturi and venturi.flow,
        "differential": venturi and (venturi.required or venturi.differential),
        "nutrient": named_nutrient(inputs, run.dose),
        "stock_volume": None if run.tank or run.hourly else run.stock,
        "duration": run.line.revolution and run.dose and run.dose.duration,
    }
    empty = {
        name
        for name in found
        if not getattr(inputs, name) or (name == "nutrient" and inputs.nutrient_assumed)
    }
    return {name: value for name, value in found.items() if name in empty and isinstance(value, float | str)}


def _plan(inputs: Inputs, catalog: Catalog, line: Line) -> Plan:
    run = run_of(inputs, catalog, line)
    dose, bypass = run.dose, run.bypass
    nutrient, product = (dose.nutrient, dose.solid.mass if dose.solid else None) if dose else (None, None)
    has_bearing = {
        "temperature": product,
        "max_concentration": dose and dose.dissolved,
        "downstream_loss": inputs.needed_pressure
        or inputs.regulator
        or (line.need and (line.pressure or bypass)),
    }
    plan = Plan(
        headline=headline(run),
        notes=(*steps_of(inputs, run), BACKFLOW),
        warnings=tuple(warnings_of(inputs, catalog, run)),
        assumptions=tuple(_assumptions(inputs, run)),
        unused_defaults=tuple(name for name, bearing in has_bearing.items() if not bearing),
        supplied=_supplied(inputs, run),
        injection=run.rate,
        duration=None if run.hourly else run.duration,
        flush=line.flush,
        product=None if run.hourly else product,
        stock=run.stock if dose and not run.hourly else None,
        charges=run.charges if run.charges > 1 else None,
        nutrient=named_nutrient(inputs, dose),
        concentration=run.mean(nutrient),
        peak_concentration=run.peak(nutrient),
        product_concentration=run.mean(product),
        peak_product_concentration=run.peak(product),
        run=run,
    )
    if bypass is None:
        return plan
    valve, valve_flow = bypass.valve, line.flow - bypass.flow
    low, high = differential_range(valve, valve_flow, bypass.setting) or (None, None)
    return replace(
        plan,
        chosen=() if inputs.size or line.head else (valve,),
        size=valve,
        turns=valve.as_turns(bypass.turns),
        setting=valve.as_turns(bypass.setting),
        closed=valve.as_share(bypass.setting),
        differential=bypass.differential,
        differential_low=low,
        differential_high=high,
        upstream=line.pressure,
        downstream=run.downstream,
        valve_flow=valve_flow,
        bypass_flow=bypass.flow,
    )


def _row(shift: str, plan: Plan, by_charge: bool) -> Shift:
    """To fit a poster, it gives the amounts either in all or for a charge, and the valve's position once."""
    row = Shift(
        shift=shift,
        setting=plan.setting,
        closed=plan.closed if plan.setting is None else None,
        upstream=plan.upstream,
        downstream=plan.downstream,
        stock=plan.stock,
        injection=plan.injection,
        flush=plan.flush and rounded_up(plan.flush),
    )
    if not by_charge:
        return replace(row, product=plan.product, duration=whole_time(plan.run))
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
        closed=None if head.valve.has_turns else head.valve.as_share(head.setting),
        upstream=head.upstream,
        downstream=head.downstream,
    )


def _in_shifts(shifts: list[str], words: T) -> T:
    return T("Shift {shift}: {words}", shift=joined(shifts, ", "), words=words)


def _not_planned(error: InputError) -> Notice:
    why = joined((declared(Inputs)[error.field].label, error.message), ": ")
    return SHIFT_NOT_PLANNED.notice(T("Its dose cannot be planned. {why}", why=why))


def _cause(warning: Notice) -> Hashable:
    """One finding is one cause whatever its figures, unless each shift needs a cure of its own."""
    if warning.origin:
        return warning.cause
    if warning.kind in (SHIFT_NOT_PLANNED, UNEVEN_ROUND):
        return warning
    return warning.kind, warning.message.english


def _told_once(warned: list[tuple[str, Notice]], shift_count: int) -> Iterator[Notice]:
    """Each cause in the words of its worst shift, with the names of the others."""
    for worst, shifts in by_cause(warned, _cause):
        alike = [shift for shift, warning in warned if warning.message == worst.message]
        alike = list(dict.fromkeys(alike))
        told = worst if len(alike) == shift_count else worst.reworded(partial(_in_shifts, alike))
        if others := [shift for shift in dict.fromkeys(shifts) if shift not in alike]:
            also = T("Also in shift {shifts}.", shifts=joined(others, ", "))
            told = replace(told, message=joined((told.message, also)))
        yield told


def _for_system(inputs: Inputs, catalog: Catalog, heads: tuple[ShiftAtHead, ...]) -> Plan:
    """The figures are the named shift's. The table, which the poster prints, has every shift."""
    named = chosen_head(inputs, heads)
    plan = _plan(inputs, catalog, shift_line(inputs, named, inputs.area))
    doses, timers = [], []
    planned: dict[str, Plan] = {}
    warned: list[tuple[str, Notice]] = []
    for head in heads:
        try:
            own = plan if head is named else _plan(inputs, catalog, shift_line(inputs, head, None))
        except InputError as error:
            warned.append((head.shift, _not_planned(error)))
        else:
            planned[head.shift] = own
            doses += _doses(head.shift, own)
            if head is not named:
                timers += [_in_shifts([head.shift], step) for step in timer_steps(inputs, own.run)]
            warned += [(head.shift, warning) for warning in own.warnings]
    by_charge = any(own.charges for own in planned.values())
    rows = (
        _row(head.shift, planned[head.shift], by_charge) if head.shift in planned else _valve_only(head)
        for head in heads
    )
    plan = replace(plan, shifts=tuple(rows), doses=tuple(doses))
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
        warnings=tuple(_told_once(warned, len(heads))),
        assumptions=plan.assumptions if inputs.shift else (first, *plan.assumptions),
    )


def calculate(inputs: Inputs, catalog: Catalog) -> Plan:
    if inputs.system:
        return _for_system(inputs, catalog, tuple(inputs.system.offer.heads))
    return _plan(inputs, catalog, typed_line(inputs))
