"""Times as a worker reads them."""

import math

from core.calculations.fertigation.run import Injecting
from core.language.messages import T
from core.language.units import MINUTE


def whole_minutes(seconds: float) -> int:
    return math.ceil(MINUTE.from_si(seconds) - 1e-6)


def rounded_up(seconds: float) -> float:
    return MINUTE.to_si(whole_minutes(seconds))


def time_to_set(seconds: float) -> T:
    """
    >>> time_to_set(220), time_to_set(3600), time_to_set(7441), time_to_set(86400)
    (4 min, 60 min, 2 h 5 min, 24 h)
    """
    minutes = whole_minutes(seconds)
    if minutes <= 120:
        return T("{minutes} min", minutes=minutes)
    hours, minutes = divmod(minutes, 60)
    return (
        T("{hours} h {minutes} min", hours=hours, minutes=minutes) if minutes else T("{hours} h", hours=hours)
    )


def whole_time(run: Injecting) -> float | None:
    """Of all its charges. Each of a tank's is timed by itself, and so is rounded by itself."""
    if run.duration is None or run.hourly:
        return None
    return run.charges * rounded_up(run.duration / run.charges) if run.tank else rounded_up(run.duration)
