"""Times as a worker reads them."""

from core.language.messages import Amount, whole_minutes
from core.language.units import MINUTE, TIME_TO_SET


def rounded_up(seconds: float) -> float:
    return MINUTE.to_si(whole_minutes(seconds))


def time_to_set(seconds: float) -> Amount:
    return Amount(seconds, TIME_TO_SET)
