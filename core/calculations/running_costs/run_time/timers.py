"""The timer setting at which a pivot gives the depth of a watering."""

import math
from collections.abc import Iterator
from dataclasses import asdict, replace

from core.calculations.running_costs.run_time.hours import Outlet, Round
from core.calculations.running_costs.run_time.results import TimerRow
from core.calculations.shared.timer import at_timer, timer_table
from core.language.messages import Amount, T, joined
from core.language.units import DEPTH, PERCENT, TIME_TO_SET, at_most

# Levada's own limit. Below it a whole percent is too coarse a step, so the watering takes several turns.
_SLOWEST = 0.10
_WHOLE_PERCENT = replace(PERCENT, decimals=0)


def exact_timer(watering: Round, pivot: Outlet) -> float | None:
    """For the whole depth in one turn. None if its speed is unknown, or if even its fastest gives more."""
    if pivot.fastest_turn is None:
        return None
    timer = pivot.fastest_turn / watering.own_time(pivot)
    return min(timer, 1.0) if at_most(timer, 1) else None


def whole_timer(timer: float) -> Amount:
    return Amount(round(timer, 2), _WHOLE_PERCENT)


def turns_for(timer: float) -> int:
    return math.ceil(_SLOWEST / timer - 1e-9)


def in_turns(watering: Round, pivot: Outlet) -> T | None:
    """A watering as whole turns, which is how a pivot is run."""
    if (exact := exact_timer(watering, pivot)) is None:
        return None
    turns = turns_for(exact)
    timer = whole_timer(exact * turns)
    if turns == 1:
        return T("one turn at {timer}", timer=timer)
    return T("{count} turns at {timer}", count=turns, timer=timer)


def _instruction(watering: Round, pivot: Outlet) -> T:
    if pivot.fastest_turn is None:
        return T("Give the last tower's speed in the pivot's case, to get its timer setting.")
    rate, exact = pivot.rate(watering.times), exact_timer(watering, pivot)
    if exact is None:
        lightest = at_timer(1, pivot.fastest_turn, rate)
        return T(
            "Even at 100% a turn gives {depth}, in {time}. Make one such turn every {days} days.",
            depth=Amount(lightest.depth, DEPTH),
            time=Amount(lightest.revolution, TIME_TO_SET),
            days=round(watering.days * lightest.depth / watering.gross, 1),
        )
    turns = turns_for(exact)
    timer = whole_timer(exact * turns)
    turn = at_timer(timer.value, pivot.fastest_turn, rate)
    said = T(
        "Set the timer to {timer}: a turn takes {time} and gives {depth}.",
        timer=timer,
        time=Amount(turn.revolution, TIME_TO_SET),
        depth=Amount(turn.depth, DEPTH),
    )
    return joined((said, T("A watering takes {count} such turns.", count=turns))) if turns > 1 else said


def timer_steps(watering: Round) -> Iterator[T]:
    for pivot in (each for each in watering.outlets if each.is_pivot):
        said = _instruction(watering, pivot)
        yield joined((pivot.name, said), ": ") if len(watering.outlets) > 1 else said


def timer_rows(watering: Round) -> tuple[TimerRow, ...]:
    """At the flow that each pivot really gets."""
    return tuple(
        TimerRow(**asdict(row), pivot=pivot.name if len(watering.outlets) > 1 else "")
        for pivot in watering.outlets
        if pivot.fastest_turn
        for row in timer_table(pivot.fastest_turn, pivot.rate(watering.times))
    )
