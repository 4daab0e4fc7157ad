"""How wide a ring each catch can stands for."""

from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from core.hydraulics.numerics import runs
from core.hydraulics.pipes import Array

# Gaps within this share of each other are one spacing.
ALIKE = 0.25
# Fewer wide gaps in a row than this are missing cans, not a wider spacing. At an end, three will do.
_SUSTAINED = 5
_NEGLIGIBLE_AREA = 0.10


class Spacing(NamedTuple):
    radius: Array  # rising, of every can set out, lost or not
    width: Array
    is_even: bool
    gaps: int  # places where cans are missing from the table

    def width_at(self, radius: Array) -> Array:
        return np.asarray(np.interp(radius, self.radius, self.width))


def _around(values: Array) -> Array:
    return sliding_window_view(np.pad(values, _SUSTAINED // 2, "edge"), _SUSTAINED)


def spacing_of(radii: Array) -> Spacing | None:
    """A can stands for half the gap on each side of it, but never for a missing neighbour.

    >>> spacing_of(np.array([3.0, 6, 9, 15, 18])).width, spacing_of(np.array([1.0, 2, 3, 4, 7, 10, 13])).width
    (array([3., 3., 3., 3., 3.]), array([1., 1., 1., 2., 3., 3., 3.]))
    """
    radius = np.unique(radii)
    if len(radius) < 2:
        return None
    gaps = np.diff(radius)
    # The widest spacing that is kept up through each gap.
    usual = _around(_around(gaps).min(axis=1)).max(axis=1)
    times = np.round(gaps / usual)
    missing = (times > 1) & (np.abs(gaps / usual - times) < ALIKE)
    steps = np.where(missing, gaps / np.maximum(times, 1), gaps)
    typical = float(np.median(steps))
    odd = np.abs(steps / typical - 1) > ALIKE
    # A can or two moved out of a wheel track leave a line even.
    is_even = all(last - first < 2 for first, last in runs(odd)) and bool(
        np.diff(radius**2)[odd].sum() <= _NEGLIGIBLE_AREA * (radius[-1] ** 2 - radius[0] ** 2)
    )
    around = np.pad(steps, 1, "edge")
    width = np.full_like(radius, typical) if is_even else (around[1:] + around[:-1]) / 2
    return Spacing(radius, width, is_even, int(missing.sum()))
