"""Setting a gate valve: the turns as a person counts them, and what to beware of."""

import math
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, TypeVar

from core.calculations.shared.codes import OUTSIDE_TESTED_RANGE
from core.calculations.valves.codes import CURVES_CROSS, LAST_TURNS, UNCERTAIN_CURVE
from core.calculations.valves.generic import error_band
from core.catalog.kinds.gate_valve import FULL_TURNS, READINGS, RIGHT_ANGLE, GateValve
from core.declaring.fields import Usual, number
from core.declaring.headers import Headers
from core.declaring.notices import Level, Notice
from core.hydraulics.gate_valves import loss_coefficient
from core.hydraulics.numerics import round_up
from core.language.messages import Amount, InputError, T, joined, told_apart
from core.language.units import PERCENT, PRESSURE, TURNS, VELOCITY, at_most

Valve = TypeVar("Valve", GateValve, GateValve | None)

INTERPOLATION = T(
    "Each whole turn, closed from fully open, has its own measured curve (Δh in mca, Q in m³/h). Between "
    "them, the logarithm of the differential is interpolated."
)
GENERIC = T(
    "A generic valve loses K·v²/2g, with Weisbach's K at each share of its travel. Its band is that model's "
    "error on the five measured valves, at the same K. Count the turns from open to shut to get the setting "
    "in turns."
)
# The paper calls the differential of the last two turns excessive.
_LAST_TURNS = 2
# Levada's match for those on a generic valve: the share of its travel past which K climbs fastest.
_STEEP = {"gate": 0.75, "butterfly": 60 / RIGHT_ANGLE}
# Levada's: a loss keeps to its power of the flow, so only this many times past a tested limit is a doubt.
_FAR_BEYOND = 1.5
# Levada's: a curve is in doubt if the differential may be off by this factor.
_WIDE_BAND = 1.25
# Levada's: a quarter turn may give this share more than is wanted. Past it, the gauges set the valve.
_MOST_OVER = 0.10
_WHOLE_PERCENT = replace(PERCENT, decimals=0)


def count_of_turns(**more: Any) -> Any:
    """Declares the input `full_turns`."""
    return number(
        FULL_TURNS,
        TURNS,
        200,
        1,
        None,
        usual=Usual(3, 80),
        headers=Headers("total de voltas|voltas totais|total turns"),
        help=T(
            "For a generic valve: count them on its handwheel. Without it, the setting is a share of the "
            "travel."
        ),
        **more,
    )


def counted(valve: Valve, full_turns: float | None) -> Valve:
    """A generic valve with the user's count of its turns."""
    if full_turns is None:
        return valve
    if valve is None or valve.pattern is None:
        raise InputError(T("It is only for a generic valve. Choose one, or leave this empty."), "full_turns")
    return replace(valve, full_turns=full_turns)


@dataclass(frozen=True)
class Setting:
    """The exact position for a differential, and the one that a person can set: see GateValve.has_turns."""

    turns: float
    quarter: float
    differential: float  # at `position`
    others: tuple[float, ...] = ()  # further turns that give it too, where curves cross
    # If set, the worker closes to here and goes on by the gauges, and `quarter` is the turn not to pass.
    trim_from: float | None = None

    @property
    def position(self) -> float:
        """Where the valve ends up."""
        return self.quarter if self.trim_from is None else self.turns


def setting_for(valve: GateValve, flow: float, differential: float, at_least: bool = False) -> Setting | None:
    """None if no setting gives the differential. `at_least` rounds towards more turns."""
    found = valve.family.settings_for(flow, differential)
    if not found:
        return None
    quarter = valve.family.nearest_quarter(found[0], at_least)
    return Setting(found[0], quarter, valve.family.differential(flow, quarter), tuple(found[1:]))


def trimmed(valve: GateValve, setting: Setting, wanted: float, given: float | None = None) -> Setting:
    """A setting that was rounded up, to be finished by the gauges if its quarter turn gives far too much.

    `given` is the differential at that quarter turn, where closing the valve also changes the flow.
    """
    if at_most(setting.differential if given is None else given, (1 + _MOST_OVER) * wanted):
        return setting
    step = valve.family.step
    before = max((round_up(setting.turns / step) - 1) * step, valve.family.turns[0])
    return replace(setting, differential=wanted, trim_from=before)


def quarter_more(valve: GateValve, flow: float, turns: float) -> float | None:
    """The change in differential from a quarter turn more; None past the last curve."""
    further = turns + valve.family.step
    if not valve.has_turns or not valve.family.covers(further):
        return None
    return valve.family.differential(flow, further) - valve.family.differential(flow, turns)


def instruction(turns: float, valve: GateValve | None = None) -> T:
    """
    >>> instruction(12.5), instruction(0.25), instruction(0)
    (Close 12½ turns from fully open, Close ¼ turn from fully open, Leave the valve fully open)
    """
    if turns == 0:
        return T("Leave the valve fully open")
    if valve and not valve.has_turns:
        share = Amount(turns, _WHOLE_PERCENT)
        if valve.pattern == "gate":
            return T("Close about {share} of the travel from fully open", share=share)
        angle = round(turns * RIGHT_ANGLE)
        return T("Close about {angle}° from fully open ({share} of the travel)", angle=angle, share=share)
    count = Amount(turns, TURNS)
    if turns <= 1:
        return T("Close {count} turn from fully open", count=count)
    return T("Close {count} turns from fully open", count=count)


def position_in_words(valve: GateValve, position: float) -> T:
    if valve.has_turns:
        return T("{turns} turns", turns=Amount(float(position), TURNS))
    return T("{share} of the travel", share=Amount(position, _WHOLE_PERCENT))


def how_to_set(valve: GateValve, setting: Setting) -> T:
    """The whole order, with no full stop. A trimmed setting ends by the gauges."""
    if setting.trim_from is None:
        return instruction(setting.quarter, valve)
    differential = Amount(setting.differential, PRESSURE)
    if setting.trim_from == 0:
        return T("Close slowly until the gauges differ by {differential}", differential=differential)
    return T(
        "{instruction}, then slowly until the gauges differ by {differential}",
        instruction=instruction(setting.trim_from, valve),
        differential=differential,
    )


def not_to_pass(valve: GateValve, setting: Setting) -> list[T]:
    """The sentence that follows `how_to_set`. A generic valve's turns are too uncertain to be a limit."""
    if setting.trim_from is None or valve.pattern:
        return []
    return [T("Do not pass {position}.", position=position_in_words(valve, setting.quarter))]


def out_of_reach(valve: GateValve, flow: float) -> T:
    least, most = (Amount(limit, PRESSURE) for limit in valve.family.reach(flow))
    return T("At this flow the valve gives from {least} to {most}.", least=least, most=most)


def in_last_turns(valve: GateValve, turns: float) -> bool:
    if valve.pattern:
        return not at_most(valve.as_share(turns) or 0.0, _STEEP[valve.pattern])
    last = valve.family.turns[-1]
    return turns > max(last - _LAST_TURNS, last / 2)


def differential_range(valve: GateValve, flow: float, turns: float) -> tuple[float, float] | None:
    """What the differential may be, given a generic curve or illegible digits; None with neither."""
    if valve.pattern and (modelled := valve.family.differential(flow, turns)):
        least, most = error_band(loss_coefficient(modelled, valve.velocity(flow)))
        return least * modelled, most * modelled
    low, high = (family.differential(flow, turns) for family in valve.bounding_families(flow))
    return (low, high) if high > low * (1 + 1e-9) else None


def _band_warning(message: T, modelled: float, band: tuple[float, float] | None) -> Notice:
    factor = max(band[1] / modelled, modelled / band[0]) if band else 1.0
    level = Level.DOUBT if factor > _WIDE_BAND else Level.NOTE
    return UNCERTAIN_CURVE.notice(message, level=level, severity=factor - 1)


def _curve_warnings(
    valve: GateValve, flow: float, settings: tuple[float, ...], is_being_set: bool
) -> list[Notice]:
    modelled, band = (
        valve.family.differential(flow, settings[0]),
        differential_range(valve, flow, settings[0]),
    )
    warnings = []
    if valve.pattern and band:
        message = T(
            "The curve is generic. By its error on the measured gate valves, the differential may be from "
            "{low} to {high}.",
            low=Amount(band[0], PRESSURE),
            high=Amount(band[1], PRESSURE),
        )
        warning = _band_warning(message, modelled, band)
        # A generic setting only says where to start: the gauges settle it, however wide the band.
        warnings.append(replace(warning, level=Level.NOTE) if is_being_set else warning)
    behind = sorted({index for turns in settings for index in valve.family.curves_behind(turns)})
    if damaged := [valve.rising[index] for index in behind if valve.rising[index].reading != "clear"]:
        named = [T("turn {turns}: {reading}", turns=c.turns, reading=READINGS[c.reading]) for c in damaged]
        parts = [
            T("This rests on a curve that is damaged in the source ({curves}).", curves=joined(named, "; "))
        ]
        if band:
            low, high = told_apart(*band, PRESSURE)
            parts.append(T("The differential may be from {low} to {high}.", low=low, high=high))
        warnings.append(_band_warning(joined(parts), modelled, band))
    return warnings


def setting_warnings(
    valve: GateValve, flow: float, *settings: float, is_being_set: bool = True
) -> list[Notice]:
    """Warnings for a valve at this flow. The first of `settings` is the one that will be set.

    `is_being_set` is False where the turns are given, and the differential is the answer.
    """
    differential = max(valve.family.differential(flow, turns) for turns in settings)
    warnings = range_warnings(valve, flow, differential)
    if in_last_turns(valve, max(settings)):
        message = T("These are the valve's last turns, where a small move changes the differential sharply.")
        warnings.append(LAST_TURNS.notice(message))
    return warnings + _curve_warnings(valve, flow, settings, is_being_set)


def venturi_note(valve: GateValve, flow: float, wanted: float) -> list[T]:
    """Where the nearest quarter turn gives a Venturi too little, or far too much."""
    nearest, enough = (setting_for(valve, flow, wanted, at_least) for at_least in (False, True))
    if nearest is None or enough is None or enough.differential < wanted:
        return []
    if 0.99 * wanted < nearest.differential <= (1 + _MOST_OVER) * wanted:
        return []
    enough, given = trimmed(valve, enough, wanted), Amount(nearest.differential, PRESSURE)
    if enough.trim_from is None:
        message = T(
            "As set it gives only {given}. For a Venturi, which needs the whole differential, close "
            "{position}, for {more}.",
            given=given,
            position=position_in_words(valve, enough.quarter),
            more=Amount(enough.differential, PRESSURE),
        )
        return [message]
    as_set = (
        T("As set it gives only {given}.", given=given)
        if nearest.differential < wanted
        else T("As set it gives as much as {given}.", given=given)
    )
    order = T("For a Venturi, go by the gauges. {order}.", order=how_to_set(valve, enough))
    return [joined((as_set, order, *not_to_pass(valve, enough)))]


def crossing_warning(setting: Setting) -> list[Notice]:
    if not setting.others:
        return []
    others = joined((Amount(turns, TURNS) for turns in setting.others), "; ")
    message = T("The fitted curves cross here: {others} turns give the same differential.", others=others)
    return [CURVES_CROSS.notice(message)]


class _PassedLimit(NamedTuple):
    words: T
    factor: float  # how many times past the limit, on either side


def _passed_limits(valve: GateValve, flow: float, differential: float) -> list[_PassedLimit]:
    velocity = valve.velocity(flow)
    passed = []
    if valve.velocity_min and not at_most(valve.velocity_min, velocity):
        found, limit = told_apart(velocity, valve.velocity_min, VELOCITY)
        words = T("a velocity of {found}, below {limit}", found=found, limit=limit)
        passed.append(_PassedLimit(words, valve.velocity_min / velocity if velocity > 0 else math.inf))
    if valve.velocity_max and not at_most(velocity, valve.velocity_max):
        found, limit = told_apart(velocity, valve.velocity_max, VELOCITY)
        words = T("a velocity of {found}, above {limit}", found=found, limit=limit)
        passed.append(_PassedLimit(words, velocity / valve.velocity_max))
    if valve.differential_max and not at_most(differential, valve.differential_max):
        found, limit = told_apart(differential, valve.differential_max, PRESSURE)
        words = T("a differential of {found}, above {limit}", found=found, limit=limit)
        passed.append(_PassedLimit(words, differential / valve.differential_max))
    return passed


def untested(valve: GateValve, flow: float, differential: float) -> T | None:
    """The tested limits that this duty passes, in words."""
    passed = _passed_limits(valve, flow, differential)
    return joined((each.words for each in passed), "; ") if passed else None


def range_warnings(valve: GateValve, flow: float, differential: float) -> list[Notice]:
    factor = max((each.factor for each in _passed_limits(valve, flow, differential)), default=None)
    if factor is None:
        return []
    message = T(
        "{valve} is outside its tested range ({range}): the result is extrapolated.",
        valve=valve.title,
        range=untested(valve, flow, differential),
    )
    if factor <= _FAR_BEYOND:
        return [OUTSIDE_TESTED_RANGE.notice(message, level=Level.NOTE, severity=factor - 1)]
    return [
        OUTSIDE_TESTED_RANGE.notice(
            message, level=Level.DOUBT, remedy=UNCERTAIN_CURVE.remedy, severity=factor - 1
        )
    ]
