"""A run time in words: its order, its steps, its warnings and what it assumes."""

from collections.abc import Iterator
from dataclasses import replace

from core.calculations.drip.codes import OVERLAP_NOT_JUDGED
from core.calculations.running_costs.codes import (
    BEYOND_CHEAP_HOURS,
    DAY_TOO_SHORT,
    LESS_FLOW_MEASURED,
    UNEQUAL_SHIFT,
)
from core.calculations.running_costs.run_time.energy import MONTH, USUAL_CHEAP_HOURS, Tariff
from core.calculations.running_costs.run_time.hours import Round, daily_need
from core.calculations.running_costs.run_time.inputs import Inputs
from core.calculations.running_costs.run_time.timers import in_turns
from core.calculations.shared.calculation import Assumption
from core.calculations.shared.supply import FLOW_MARGIN
from core.calculations.system.codes import STARVED
from core.declaring.codes import IMPLAUSIBLE_INPUT
from core.declaring.notices import Level, Notice, level_past
from core.language.messages import Amount, Money, T, joined
from core.language.units import (
    AREA,
    DAY,
    DEPTH,
    DRAWN_POWER,
    ENERGY,
    ENERGY_USED,
    HOURS,
    PERCENT,
    TIME_TO_SET,
    at_most,
    within,
)

# Levada's own limits on the water that an outlet gets over its need: a note, and then a problem.
_SOME_EXCESS, _MUCH_EXCESS = 0.10, 0.25
# In kWh/m³, and Levada's own: at an efficiency of a half, heads of about 4 m and 550 m.
_USUAL_ENERGY = (0.02, 3.0)


def _time(seconds: float) -> Amount:
    return Amount(seconds, TIME_TO_SET)


def _how_often(watering: Round) -> T:
    if watering.days < 1:
        return T("every {time}", time=Amount(DAY.to_si(watering.days), HOURS))
    return T("every day") if watering.days == 1 else T("every {days} days", days=watering.days)


def _order(watering: Round) -> T:
    first, *others = watering.outlets
    often = _how_often(watering)
    if first.fastest_turn and not others:
        if turns := in_turns(watering, first):
            return T("Make {turns}, {often}", turns=turns, often=often)
        return T("Timer at 100%, for {time} {often} on average", time=_time(watering.time), often=often)
    if len(watering.shifts) > 1:
        return T("Run the shifts for {time} in all, {often}", time=_time(watering.time), often=often)
    return T("Run for {time}, {often}", time=_time(watering.time), often=often)


def headline(inputs: Inputs, watering: Round, tariff: Tariff) -> T:
    if not at_most(watering.daily_time, inputs.available_hours):
        return T("Run for all {free} of each day, which is not enough", free=_time(inputs.available_hours))
    if tariff.days_to_spread_over(watering) > 1:
        # The cost counts on it, since one long run would miss the other days' discounted hours.
        return T("{order}: {time} a day", order=_order(watering), time=_time(watering.daily_time))
    return _order(watering)


def _when_to_run(inputs: Inputs, watering: Round, tariff: Tariff) -> Iterator[T]:
    days, cheap = tariff.days_to_spread_over(watering), tariff.cheap_hours
    daily = watering.time / days
    if not at_most(daily, inputs.available_hours):
        yield T(
            "The hours and costs here are for the whole need. The day holds only {share} of them, so share "
            "it out in that proportion.",
            share=Amount(inputs.available_hours / daily, PERCENT),
        )
        return
    if not cheap:
        yield T("It fits the day: {time} of {free}.", time=_time(daily), free=_time(inputs.available_hours))
    elif at_most(daily, cheap):
        yield T("It fits the discounted hours: {time} of {cheap}.", time=_time(daily), cheap=_time(cheap))
    else:
        yield T(
            "It fits the day, but not the discounted hours. Use all {cheap} of them, and {rest} more.",
            cheap=_time(cheap),
            rest=_time(daily - cheap),
        )
    if days > 1:
        yield T(
            "Spread each watering over its days: run {time} a day, and go on from where you stopped.",
            time=_time(daily),
        )


def _what_it_costs(watering: Round, tariff: Tariff) -> T:
    daily = watering.daily_time
    amounts: list[Money | Amount] = []
    for days in (1, MONTH, watering.days_for_a_mm_ha):
        energy, cost = tariff.energy(daily, days), tariff.cost(daily, days)
        if energy is None:
            return T("Give the power drawn to get the energy and its cost. A pump test measures it.")
        amounts.append(Amount(energy, ENERGY_USED) if cost is None else cost)
    day, month, mm_ha = amounts
    return T(
        "The pumping takes {day} a day, {month} a month and {mm_ha} for each mm on a hectare.",
        day=day,
        month=month,
        mm_ha=mm_ha,
    )


def steps(inputs: Inputs, watering: Round, tariff: Tariff) -> Iterator[T]:
    yield from _when_to_run(inputs, watering, tariff)
    yield _what_it_costs(watering, tariff)
    yield T(
        "These hours are for a need of {need} a day. Change them in proportion as the weather and the crop "
        "change, and take off any rain.",
        need=Amount(watering.need, DEPTH),
    )
    by_root = daily_need(inputs, "root")
    if by_root > (1 + _SOME_EXCESS) * watering.need:
        yield T(
            "A sparse crop often uses more than its share of the ground: {need} a day by the square root of "
            "the cover. Check the soil's moisture.",
            need=Amount(by_root, DEPTH),
        )


def _too_long(inputs: Inputs, watering: Round) -> Notice:
    free, daily = inputs.available_hours, watering.daily_time
    found = T("The crop needs {time} a day, and the day has {free}", time=_time(daily), free=_time(free))
    return DAY_TOO_SHORT.notice(
        T("{found}. That meets {share} of its need.", found=found, share=Amount(free / daily, PERCENT)),
        headline=found,
        remedy=T(
            "Water only {area} of the {whole} in full, or raise the flow by {more}. A longer interval does "
            "not help.",
            area=Amount(watering.area * free / daily, AREA),
            whole=Amount(watering.area, AREA),
            more=Amount(daily / free - 1, PERCENT),
        ),
        severity=daily / free - 1,
    )


def _beyond_cheap_hours(tariff: Tariff, daily: float, cheap: float) -> Notice:
    said = T("{time} of each day's run is at the full price.", time=_time(daily - cheap))
    if cost := tariff.saving(daily, cheap, MONTH):
        said = joined((said, T("That part costs {cost} a month.", cost=cost)))
    return BEYOND_CHEAP_HOURS.notice(said)


def _unequal(watering: Round) -> Iterator[Notice]:
    excesses = [(watering.depth(each) / watering.gross - 1, each) for each in watering.outlets]
    flooded = sorted((pair for pair in excesses if pair[0] > _SOME_EXCESS), key=lambda pair: -pair[0])
    if not flooded:
        return
    excess, worst = flooded[0]
    found = T("“{name}” gets {excess} more than it needs", name=worst.name, excess=Amount(excess, PERCENT))
    needs = [
        T("“{name}” needs only {time}", name=each.name, time=_time(watering.own_time(each)))
        for _, each in flooded
    ]
    yield UNEQUAL_SHIFT.notice(
        T(
            "{found}, since its shift runs for the slowest outlet. {needs}.",
            found=found,
            needs=joined(needs, "; "),
        ),
        level=level_past(excess, _MUCH_EXCESS, Level.PROBLEM) if excess > _MUCH_EXCESS else Level.NOTE,
        headline=found,
        remedy=T(
            "Put outlets that need like hours in the same shift. Shut one early only if the pipes bear the "
            "pressure that then builds up."
        ),
        severity=excess,
    )


def _less_flow(inputs: Inputs, watering: Round) -> Iterator[Notice]:
    ratio = inputs.check.offer.flow_ratio if inputs.check else None
    # A typed flow is taken to be the measured one.
    if inputs.check and inputs.feeds and ratio and ratio < 1 - FLOW_MARGIN:
        message = T(
            "In “{name}” the emitters give {ratio} of the flow that they should. The hours count on all of "
            "it: as they are, they need {time} a day.",
            name=inputs.check.name,
            ratio=Amount(ratio, PERCENT),
            time=_time(watering.daily_time / ratio),
        )
        yield LESS_FLOW_MEASURED.notice(message, severity=1 - ratio)


def _uniformity_of_nozzles(inputs: Inputs) -> Iterator[Notice]:
    if inputs.check and inputs.check.offer.needs_overlap:
        message = T(
            "“{name}” measured each sprinkler's flow. The water on the ground is less even than that, so "
            "these hours may be too few.",
            name=inputs.check.name,
        )
        remedy = T("Measure the uniformity with catch cans between the sprinklers, and type it here.")
        yield OVERLAP_NOT_JUDGED.notice(message, level=Level.DOUBT, remedy=remedy)


def _unusual_power(inputs: Inputs, watering: Round) -> Iterator[Notice]:
    if inputs.power is None:
        return
    energy = inputs.power * watering.time / watering.volume
    if not within(ENERGY.base.from_si(energy), *_USUAL_ENERGY):
        message = T(
            "{power} at this flow is {energy}, which is unusual for a pump.",
            power=Amount(inputs.power, DRAWN_POWER),
            energy=Amount(energy, ENERGY),
        )
        yield IMPLAUSIBLE_INPUT.notice(message, remedy=T("Check the power and the flow, and their units."))


def _trouble_of_the_source(inputs: Inputs) -> Iterator[Notice]:
    """The page orders the pump started, so it must carry any danger, and any want of pressure."""
    if inputs.feeds is None:
        return
    quoted = f"“{inputs.feeds.name}”"
    for each in inputs.feeds.offer.warnings:
        is_short = each.kind.lacks_pressure or each.kind is STARVED
        if each.level is Level.DANGER or (each.is_trouble and is_short):
            yield replace(each.at(T("In {cases}", cases=quoted)), origin=each)


def warnings(inputs: Inputs, watering: Round, tariff: Tariff) -> Iterator[Notice]:
    daily = watering.daily_time
    if not at_most(daily, inputs.available_hours):
        yield _too_long(inputs, watering)
    elif tariff.cheap_hours and not at_most(daily, tariff.cheap_hours):
        yield _beyond_cheap_hours(tariff, daily, tariff.cheap_hours)
    yield from _unequal(watering)
    yield from _less_flow(inputs, watering)
    yield from _uniformity_of_nozzles(inputs)
    yield from _unusual_power(inputs, watering)
    yield from _trouble_of_the_source(inputs)


def assumptions(inputs: Inputs, watering: Round) -> Iterator[Assumption]:
    if inputs.discount and inputs.cheap_hours is None:
        hours = Amount(USUAL_CHEAP_HOURS, HOURS)
        yield Assumption("cheap_hours", T("{hours} of discount a day", hours=hours))
    if len(watering.outlets) > 1:
        yield Assumption("need", T("one need and one uniformity for every outlet"))
    yield Assumption("area", T("no water lost to wind, evaporation or leaks"))
