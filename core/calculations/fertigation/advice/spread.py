"""Where the dose lands. Fertiliser goes with the water, so it divides by flow and not by area."""

from collections.abc import Iterator
from typing import NamedTuple

from core.calculations.fertigation.advice.times import time_to_set
from core.calculations.fertigation.codes import AREA_DIFFERS, UNEVEN_DOSE, UNEVEN_ROUND
from core.calculations.fertigation.inputs import Inputs
from core.calculations.fertigation.run import Injecting
from core.calculations.shared.supply import Watered
from core.declaring.notices import Level, Notice, level_past
from core.language.messages import Amount, T, joined
from core.language.units import AREA, AREA_RATE, LIQUID_RATE, PERCENT, RATE, SMALL_FLOW

# Levada's: how far an injection may end from whole passes of a pivot, an area be from the one that is
# watered, and an outlet's dose be from the one asked for.
_WHOLE_PASSES, _SAME_AREA, _SAME_DOSE = 0.02, 0.05, 0.10
# Levada's: a slice of a pivot's circle that may get a pass more or less, with no more than a note.
_THIN_SLICE = 0.05


class Landing(NamedTuple):
    fed: Watered
    share: float  # of all that is injected
    area: float  # that the injection reaches

    def of(self, amount: float | None) -> float | None:
        """What a unit of its area gets of this much injected."""
        return amount and amount * self.share / self.area


def _covered(fed: Watered, duration: float) -> float:
    """The share of its area that is watered in this time."""
    passes = duration / fed.revolution if fed.revolution else 1.0
    return passes if passes < 1 - _WHOLE_PASSES else 1.0


def landings(run: Injecting) -> list[Landing]:
    if run.dose is None or run.duration is None or run.hourly:
        return []
    whole = sum(fed.flow for fed in run.line.watered)
    return [
        Landing(fed, fed.flow / whole, fed.area * _covered(fed, run.duration))
        for fed in run.line.watered
        if fed.area and whole
    ]


def area_reached(run: Injecting) -> float | None:
    """That of the outlets if every one's is known, or else the dose's own."""
    found = landings(run)
    if run.dose is None or run.dose.area is None:
        return None
    return (
        sum(each.area for each in found) if found and len(found) == len(run.line.watered) else run.dose.area
    )


def _dose_at(run: Injecting, landing: Landing) -> Amount:
    assert run.dose is not None
    mass = run.dose.nutrient or run.dose.dissolved
    return Amount(landing.of(mass or run.dose.liquid) or 0.0, RATE if mass else LIQUID_RATE)


def outlet_doses(run: Injecting) -> T | None:
    """None unless there are several outlets to tell apart."""
    if len(run.line.watered) < 2 or not (found := landings(run)):
        return None
    return joined(
        (T("“{outlet}” {dose}", outlet=each.fed.name, dose=_dose_at(run, each)) for each in found), "; "
    )


def _between_outlets(run: Injecting) -> Iterator[Notice]:
    asked = run.dose.area if run.dose else None
    if not asked or not (doses := outlet_doses(run)):
        return
    factors = {landing: landing.of(asked) or 0.0 for landing in landings(run)}
    worst = max(factors, key=lambda landing: abs(factors[landing] - 1))
    off = abs(factors[worst] - 1)
    # Doses that are all off alike come from a wrong area, which has its own warning.
    are_alike = len(factors) == len(run.line.watered) and max(factors.values()) <= 1.01 * min(
        factors.values()
    )
    if off <= _SAME_DOSE or are_alike:
        return
    values = {"outlet": worst.fed.name, "dose": _dose_at(run, worst), "share": Amount(off, PERCENT)}
    yield UNEVEN_DOSE.notice(
        T("Fertiliser divides by flow, so the doses differ: {doses}.", doses=doses),
        level=level_past(off, _SAME_DOSE, Level.PROBLEM),
        headline=T("“{outlet}” gets {dose}, which is {share} more than the dose", **values)
        if factors[worst] > 1
        else T("“{outlet}” gets {dose}, which is {share} less than the dose", **values),
        severity=off / _SAME_DOSE - 1,
    )


def _area_warning(message: T, off: float, remedy: T) -> Notice:
    level = level_past(off, _SAME_AREA, Level.DOUBT)
    return AREA_DIFFERS.notice(message, level=level, remedy=remedy, severity=off / _SAME_AREA - 1)


def _areas(inputs: Inputs, run: Injecting) -> Iterator[Notice]:
    watered, asked = run.line.watered, run.dose.area if run.dose else None
    whole = sum(fed.area or 0.0 for fed in watered)
    is_known = whole and all(fed.area for fed in watered)
    if asked and is_known and (off := abs(asked / whole - 1)) > _SAME_AREA:
        message = T(
            "The dose was worked out for {asked}, and the line waters {whole}.",
            asked=Amount(asked, AREA),
            whole=Amount(whole, AREA),
        )
        yield _area_warning(message, off, T("Leave the area empty, so that the case named gives it."))
    if inputs.area_rate and run.line.revolution and whole:
        own = whole / run.line.revolution
        if (off := abs(inputs.area_rate / own - 1)) > _SAME_AREA:
            message = T(
                "At the timer setting of its case the pivot covers {own}, and not {given}.",
                own=Amount(own, AREA_RATE),
                given=Amount(inputs.area_rate, AREA_RATE),
            )
            remedy = T("Change the timer in that case, or leave the area an hour empty.")
            yield _area_warning(message, off, remedy)


def _part_of_a_pass(pivot: Watered, duration: float, rate: float | None, is_alone: bool) -> Notice | None:
    """None if the injection is whole passes of the pivot, or its pace is unknown."""
    if not pivot.revolution:
        return None
    passes = duration / pivot.revolution
    if abs(passes - round(passes)) <= _WHOLE_PASSES * passes:
        return None
    whole = max(round(passes), 1)
    share = abs(passes - whole)
    values = {"pivot": pivot.name, "share": Amount(share, PERCENT)}
    if passes < 1:
        headline = T("{share} of “{pivot}” gets no fertiliser.", **values)
    elif passes < whole:
        headline = T("{share} of “{pivot}” gets a pass of fertiliser less than the rest.", **values)
    else:
        headline = T("{share} of “{pivot}” gets a pass of fertiliser more than the rest.", **values)
    times = T(
        "A pass takes {revolution}, and the injection {time}.",
        revolution=time_to_set(pivot.revolution),
        time=time_to_set(duration),
    )
    time = whole * pivot.revolution
    if is_alone and rate:
        slowed = Amount(rate * duration / time, SMALL_FLOW)
        remedy = T(
            "Inject the same stock at {rate} for {time}, in whole passes.",
            rate=slowed,
            time=time_to_set(time),
        )
    elif is_alone:
        remedy = T("Inject for {time}, in whole passes.", time=time_to_set(time))
    else:
        remedy = T(
            "Give “{pivot}” a shift of its own, or the same time a pass as the others.", pivot=pivot.name
        )
    message = joined((headline, times))
    if share <= _THIN_SLICE:
        return UNEVEN_ROUND.notice(message, level=Level.NOTE, severity=share)
    return UNEVEN_ROUND.notice(message, headline=headline, remedy=remedy, severity=share)


def _rounds(run: Injecting) -> Iterator[Notice]:
    pivots = [fed for fed in run.line.watered if fed.timer]
    if run.duration is None or run.hourly or not pivots:
        return
    if run.tank:
        names = joined((joined(("“", fed.name, "”"), "") for fed in pivots), ", ")
        message = T(
            "A tank weakens as it runs, so the first part of the pass of {pivots} gets most of the dose.",
            pivots=names,
        )
        yield UNEVEN_ROUND.notice(message, severity=1.0)
        return
    for pivot in pivots:
        if warning := _part_of_a_pass(pivot, run.duration, run.rate, is_alone=len(pivots) == 1):
            yield warning


def spread_warnings(inputs: Inputs, run: Injecting) -> list[Notice]:
    return [*_areas(inputs, run), *_between_outlets(run), *_rounds(run)]


def timer_steps(inputs: Inputs, run: Injecting) -> Iterator[T]:
    """The rate holds only at the pace that it was worked out for."""
    pivots = [fed for fed in run.line.watered if fed.timer]
    for fed in pivots:
        if fed.timer and fed.revolution:
            yield T(
                "Set the timer of “{pivot}” to {timer}: a pass takes {time}.",
                pivot=fed.name,
                timer=Amount(fed.timer, PERCENT),
                time=time_to_set(fed.revolution),
            )
        elif run.duration and not run.hourly:
            yield T(
                "Set the timer of “{pivot}” so that one pass takes {time}.",
                pivot=fed.name,
                time=time_to_set(run.duration),
            )
    if inputs.area_rate and not pivots:
        yield T("Set the pivot's timer so that it covers {rate}.", rate=Amount(inputs.area_rate, AREA_RATE))
