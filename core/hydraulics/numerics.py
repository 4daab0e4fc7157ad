"""Small numerical tools that several solvers share."""

import math
from collections.abc import Callable


def round_up(value: float) -> int:
    """The next whole number, unless it is only a float's error away from this one.

    >>> round_up(2.1), round_up(0.1 * 3 / 0.1)
    (3, 3)
    """
    return math.ceil(value - 1e-9)


def hermite(rise: float, start: float, end: float, t: float) -> float:
    """The value at `t` of the cubic that goes from 0 to `rise` as `t` goes from 0 to 1.

        y = start·t + (3·rise − 2·start − end)·t² + (start + end − 2·rise)·t³

    `start` and `end` are its slopes dy/dt at the two ends, in the unit of `rise`. This is Hermite's cubic,
    which those four conditions fix. With the ends of y = t² it is that parabola:

    >>> hermite(rise=1, start=0, end=2, t=0.5)
    0.25
    """
    return t * (start + t * (3 * rise - 2 * start - end + t * (start + end - 2 * rise)))


def pressures_around(
    excess: Callable[[float], float], guess: float, highest: float
) -> tuple[float, float] | None:
    """A low and a high pressure in Pa between which `excess` passes zero, to start a search for the root.

    `excess` must rise with pressure. Returns None if it has no root from 0 to `highest`.
    """
    low = high = min(guess, highest)
    while excess(high) < 0:
        if high >= highest:
            return None
        low, high = high, min(1.5 * high + 1e3, highest)
    while excess(low) > 0:
        if low == 0:
            return None
        low, high = (low / 2 if low > 100 else 0.0), low
    return low, high
