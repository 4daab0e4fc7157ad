"""Small numerical tools that several solvers share."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray


def round_up(value: float) -> int:
    """The next whole number, unless it is only a float's error away from this one.

    >>> round_up(2.1), round_up(0.1 * 3 / 0.1)
    (3, 3)
    """
    return math.ceil(value - 1e-9)


def round_up_to(value: float, step: float) -> float:
    """The next multiple of `step`, as for a remedy's figure, which must not fall short.

    >>> round_up_to(2341, 10.0), round_up_to(2340, 10.0)
    (2350.0, 2340.0)
    """
    return round_up(value / step) * step


class IndexRange(NamedTuple):
    first: int
    last: int  # included


def runs(flags: NDArray[Any]) -> list[IndexRange]:
    """The first and last index of each run of true values.

    >>> runs(np.array([True, True, False, True]))
    [IndexRange(first=0, last=1), IndexRange(first=3, last=3)]
    """
    edges = np.flatnonzero(np.diff(np.concatenate([[False], flags, [False]])))
    return [IndexRange(int(start), int(end) - 1) for start, end in zip(edges[::2], edges[1::2], strict=True)]


def hermite(rise: float, start: float, end: float, t: float) -> float:
    """The value at `t` of the cubic that goes from 0 to `rise` as `t` goes from 0 to 1.

        y = start·t + (3·rise − 2·start − end)·t² + (start + end − 2·rise)·t³

    `start` and `end` are its slopes dy/dt at the two ends, in the unit of `rise`. This is Hermite's cubic,
    which those four conditions fix. With the ends of y = t² it is that parabola:

    >>> hermite(rise=1, start=0, end=2, t=0.5)
    0.25
    """
    return t * (start + t * (3 * rise - 2 * start - end + t * (start + end - 2 * rise)))


def least_enough(is_enough: Callable[[float], bool], short: float, enough: float, tolerance: float) -> float:
    """The least value that is enough, between one that is not and one that is. It errs on the safe side.

    >>> least_enough(lambda value: value >= 2.4, 0, 8, tolerance=0.5)
    2.5
    """
    while enough - short > tolerance:
        middle = (short + enough) / 2
        short, enough = (short, middle) if is_enough(middle) else (middle, enough)
    return enough


def pressure_at_root(
    excess: Callable[[float], float], guess: float, highest: float, **tolerance: float
) -> float | None:
    """The pressure in Pa at which `excess` is zero; None if there is none from 0 to `highest`.

    `excess` must rise with pressure. `tolerance` is brentq's `xtol` or `rtol`.
    """
    from scipy.optimize import brentq

    low = high = min(guess, highest)
    while excess(high) < 0:
        if high >= highest:
            return None
        low, high = high, min(1.5 * high + 1e3, highest)
    while excess(low) > 0:
        if low == 0:
            return None
        low, high = (low / 2 if low > 100 else 0.0), low
    return low if low == high else float(brentq(excess, low, high, **tolerance))
