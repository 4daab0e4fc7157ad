"""A pivot's timer: the time and the depth of a turn at each setting."""

from dataclasses import dataclass

from core.declaring.fields import result
from core.language.messages import T
from core.language.units import DEPTH, HOURS, PERCENT


@dataclass(frozen=True, kw_only=True)
class TimerSetting:
    timer: float = result(T("Timer"), PERCENT)
    revolution: float = result(T("Time for a turn"), HOURS)
    depth: float = result(T("Depth"), DEPTH)


def at_timer(timer: float, fastest_turn: float, rate: float) -> TimerSetting:
    """`fastest_turn` is the time at 100%, and `rate` the flow over the area."""
    revolution = fastest_turn / timer
    return TimerSetting(timer=timer, revolution=revolution, depth=rate * revolution)


def timer_table(fastest_turn: float, rate: float) -> tuple[TimerSetting, ...]:
    """From 100% down to 10%."""
    return tuple(at_timer(tenths / 10, fastest_turn, rate) for tenths in range(10, 0, -1))
