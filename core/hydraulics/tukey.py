"""Tukey's test of differences between means, in Kramer's form for unequal groups."""

import math
from collections.abc import Sequence

import numpy as np

from core.hydraulics.pipes import Array

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(64)


def range_tail(q: float, groups: int, freedom: int) -> float:
    """The chance that the studentized range exceeds `q`, by Gauss-Legendre quadrature.

    scipy.stats has this, and the tests compare with it; but it would bring most of scipy into the
    installer, and is too slow for the hundreds of comparisons in a wear test.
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


def against_first(groups: Sequence[Array]) -> list[float] | None:
    """The p-value of each later group against the first; None without replicates that scatter."""
    freedom = sum(len(group) - 1 for group in groups)
    if freedom == 0 or all(np.ptp(group) == 0 for group in groups):
        return None
    variance = sum(float(np.sum((group - group.mean()) ** 2)) for group in groups) / freedom
    first = groups[0]
    return [
        range_tail(
            abs(float(group.mean() - first.mean()))
            / math.sqrt(variance / 2 * (1 / len(first) + 1 / len(group))),
            len(groups),
            freedom,
        )
        for group in groups[1:]
    ]
