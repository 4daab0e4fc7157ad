"""Tukey's test of differences between means, in Kramer's form for unequal groups."""

import math
from collections.abc import Sequence
from itertools import combinations

import numpy as np

from core.hydraulics.pipes import Array

# The points from −1 to 1, and their weights, of a Gauss-Legendre quadrature.
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(64)


def range_tail(q: float, groups: int, freedom: int) -> float:
    """The chance that the studentized range of k groups exceeds `q`, by Gauss-Legendre quadrature.

        P = ∫ g(s)·[1 − k·∫ φ(z)·(Φ(z) − Φ(z − q·s))^(k − 1) dz] ds

    φ and Φ are the normal density and distribution. g is the density of s = √(χ²/ν), with ν degrees of
    `freedom`.

    Range: q from 0 up, two or more groups, and ν from 1 up.
    Source: the distribution's definition, second-hand. scipy.stats has it, and the tests compare with that;
    but it would bring most of scipy into the installer, and is too slow for the hundreds of comparisons in a
    wear test.

    By scipy, 5% of ranges exceed 3.877 with 3 groups and 10 degrees of freedom:

    >>> round(range_tail(3.877, 3, 10), 4)
    0.05
    """
    from scipy.special import chdtri, ndtr

    low, high = (math.sqrt(chdtri(freedom, tail) / freedom) for tail in (1 - 1e-10, 1e-10))
    # Beyond a range of 12 standard deviations there is nothing left to add up.
    high = min(high, 12 / q) if q > 0 else high
    if high <= low:
        return 0.0
    scale = low + (high - low) * (_NODES + 1) / 2
    half = freedom / 2
    log_density = math.log(2) + half * math.log(half) - math.lgamma(half)
    density = np.exp(log_density + (freedom - 1) * np.log(scale) - half * scale**2)
    z = 7 * _NODES
    inside = (ndtr(z) - ndtr(z - q * scale[:, None])) ** (groups - 1)
    narrower = groups * 7 * inside @ (_WEIGHTS * np.exp(-(z**2) / 2)) / math.sqrt(2 * math.pi)
    return min(max(float((high - low) / 2 * _WEIGHTS @ (density * (1 - narrower))), 0.0), 1.0)


def pairwise(groups: Sequence[Array]) -> Array | None:
    """The p-value of every pair of groups, as a matrix; None without replicates that scatter.

        q = |mean_i − mean_j| / √(s²/2 · (1/n_i + 1/n_j))

    s² is the variance within groups, pooled over all, and n is a group's size. p is `range_tail` of q.

    Range: independent readings in any one unit, which scatter normally and alike in every group.
    Source: Tukey's test in Kramer's form, second-hand. The tests compare it with scipy's.
    """
    freedom = sum(len(group) - 1 for group in groups)
    if freedom == 0 or all(np.ptp(group) == 0 for group in groups):
        return None
    variance = sum(float(np.sum((group - group.mean()) ** 2)) for group in groups) / freedom
    p_values = np.ones((len(groups), len(groups)))
    for (i, one), (j, other) in combinations(enumerate(groups), 2):
        error = math.sqrt(variance / 2 * (1 / len(one) + 1 / len(other)))
        p_values[i, j] = p_values[j, i] = range_tail(
            abs(float(one.mean() - other.mean())) / error, len(groups), freedom
        )
    return p_values


def letters(means: Sequence[float], differ: Array) -> list[str]:
    """The letters of each group. Two groups share a letter exactly where they do not differ.

    `differ` is a matrix with True for each pair that does. A starts at the lowest mean.

    >>> letters([3, 2, 1], np.array([[0, 0, 1], [0, 0, 0], [1, 0, 0]], dtype=bool))
    ['B', 'AB', 'A']
    """
    # All start as one set. Each pair that differs splits the sets that hold both.
    alike = {frozenset(range(len(means)))}
    for i, j in zip(*np.nonzero(np.triu(differ)), strict=True):
        split = {each - {out} if {i, j} <= each else each for each in alike for out in (i, j)}
        alike = {each for each in split if not any(each < other for other in split)}
    ordered = sorted(alike, key=lambda each: sorted(means[index] for index in each))
    return [
        "".join(_letter(place) for place, each in enumerate(ordered) if index in each)
        for index in range(len(means))
    ]


def _letter(place: int) -> str:
    """A to Z, and then A' to Z', and so on."""
    return chr(ord("A") + place % 26) + "'" * (place // 26)
