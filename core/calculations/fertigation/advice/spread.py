"""Where the dose lands. Fertiliser goes with the water, so it divides by flow and not by area."""

from collections.abc import Iterator
from typing import NamedTuple

from core.calculations.fertigation.advice.times import time_to_set
from core.calculations.fertigation.codes import AREA_DIFFERS, UNEVEN_DOSE, UNEVEN_ROUND
from core.calculations.fertigation.inputs import Inputs
from core.calculations.fertigation.run import Injecting
from core.calculations.shared.supply import Watered
from core.declaring.notices import Notice
from core.language.messages import Amount, T, joined
from core.language.units import AREA, AREA_RATE, LIQUID_RATE, PERCENT, RATE

# Levada's: how far an injection may end from whole passes of a pivot, an area be from the one that is
# watered, and an outlet's dose be from the one asked for.
_WHOLE_PASSES, _SAME_AREA, _SAME_DOSE = 0.02, 0.05, 0.10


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
    factors = [each.of(asked) or 0.0 for each in landings(run)]
    if not asked or not (doses := outlet_doses(run)):
        return
    if max(abs(factor - 1) for factor in factors) > _SAME_DOSE and (
        len(factors) < len(run.line.watered) or max(factors) > 1.01 * min(factors)
    ):
        message = T("Fertiliser divides by flow, so the doses differ: {doses}.", doses=doses)
        yield UNEVEN_DOSE.notice(message)


def _areas(inputs: Inputs, run: Injecting) -> Iterator[Notice]:
    watered, asked = run.line.watered, run.dose.area if run.dose else None
    whole = sum(fed.area or 0.0 for fed in watered)
    if asked and whole and all(fed.area for fed in watered) and abs(asked / whole - 1) > _SAME_AREA:
        message = T(
            "The dose was worked out for {asked}, and the line waters {whole}.",
            asked=Amount(asked, AREA),
            whole=Amount(whole, AREA),
        )
        yield AREA_DIFFERS.notice(message)
    if inputs.area_rate and run.line.revolution and whole:
        own = whole / run.line.revolution
        if abs(inputs.area_rate / own - 1) > _SAME_AREA:
            message = T(
                "At the timer setting of its case the pivot covers {own}, and not {given}. Change the timer "
                "in that case, or leave the area an hour empty.",
                own=Amount(own, AREA_RATE),
                given=Amount(inputs.area_rate, AREA_RATE),
            )
            yield AREA_DIFFERS.notice(message)


def _rounds(run: Injecting) -> Iterator[Notice]:
    pivots = [fed for fed in run.line.watered if fed.timer]
    if run.duration is None or run.hourly or not pivots:
        return
    if run.tank:
        message = T("A tank weakens as it runs, so the first part of the pivot's pass gets most of the dose.")
        yield UNEVEN_ROUND.notice(message)
        return
    for fed in pivots:
        passes = run.duration / fed.revolution if fed.revolution else 1.0
        if fed.revolution and abs(passes - round(passes)) > _WHOLE_PASSES * passes:
            message = T(
                "“{pivot}” takes {revolution} for a pass, and the injection {time}: the dose will not be "
                "even.",
                pivot=fed.name,
                revolution=time_to_set(fed.revolution),
                time=time_to_set(run.duration),
            )
            missed = [T("{share} of its area gets none.", share=Amount(1 - passes, PERCENT))] * (passes < 1)
            yield UNEVEN_ROUND.notice(joined((message, *missed)))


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
