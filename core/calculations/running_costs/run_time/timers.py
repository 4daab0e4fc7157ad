"""The timer setting at which a pivot gives the depth of a watering."""

import math
from collections.abc import Iterator
from dataclasses import asdict, replace
from typing import NamedTuple

from core.calculations.running_costs.run_time.hours import Outlet, Round
from core.calculations.running_costs.run_time.results import TimerRow
from core.calculations.shared.timer import at_timer, timer_table
from core.language.messages import Amount, T, joined
from core.language.units import DEPTH, PERCENT, TIME_TO_SET, at_most

# Levada's own limit. Below it a whole percent is too coarse a step, so the watering takes several turns.
_SLOWEST = 0.10
_WHOLE_PERCENT = replace(PERCENT, decimals=0)


class Timer(NamedTuple):
    turns: int  # that make one watering
    exact: float

    @property
    def to_set(self) -> Amount:
        return Amount(round(self.exact, 2), _WHOLE_PERCENT)


def timer_of(watering: Round, pivot: Outlet) -> Timer | None:
    """None if the pivot's speed is unknown, or if even its fastest turn gives more than a watering."""
    if pivot.fastest_turn is None:
        return None
    in_one_turn = pivot.fastest_turn / watering.own_time(pivot)
    if not at_most(in_one_turn, 1):
        return None
    turns = math.ceil(_SLOWEST / in_one_turn - 1e-9)
    return Timer(turns, min(in_one_turn * turns, 1.0))


def in_turns(watering: Round, pivot: Outlet) -> T | None:
    """A watering as whole turns, which is how a pivot is run."""
    if (timer := timer_of(watering, pivot)) is None:
        return None
    if timer.turns == 1:
        return T("one turn at {timer}", timer=timer.to_set)
    return T("{count} turns at {timer}", count=timer.turns, timer=timer.to_set)


def _instruction(watering: Round, pivot: Outlet) -> T:
    if pivot.fastest_turn is None:
        return T("Give the last tower's speed in the pivot's case, to get its timer setting.")
    rate, timer = pivot.rate(watering.times), timer_of(watering, pivot)
    if timer is None:
        lightest = at_timer(1, pivot.fastest_turn, rate)
        return T(
            "Even at 100% a turn gives {depth}, in {time}. Make one such turn every {days} days.",
            depth=Amount(lightest.depth, DEPTH),
            time=Amount(lightest.revolution, TIME_TO_SET),
            days=round(watering.days * lightest.depth / watering.gross, 1),
        )
    turn = at_timer(timer.to_set.value, pivot.fastest_turn, rate)
    said = T(
        "Set the timer to {timer}: a turn takes {time} and gives {depth}.",
        timer=timer.to_set,
        time=Amount(turn.revolution, TIME_TO_SET),
        depth=Amount(turn.depth, DEPTH),
    )
    if timer.turns == 1:
        return said
    return joined((said, T("A watering takes {count} such turns.", count=timer.turns)))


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
