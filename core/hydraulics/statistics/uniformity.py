"""Uniformity under a centre pivot, where each depth counts for the area that it stands for."""

import numpy as np

from core.hydraulics.pipes import Array


def weighted_mean(depth: Array, weight: Array) -> float:
    """The mean depth over the whole area, in the depths' unit: Σ w·d / Σ w."""
    return float(depth @ weight / weight.sum())


def heermann_hein(depth: Array, weight: Array) -> float:
    """The uniformity of the depths d under a pivot, as a share: 1 if all are equal.

        CU = 1 − Σ w·|d − mean| / Σ w·d

    Units: any. The weight w is the area that a depth stands for. For evenly spaced cans the radius serves,
    and with equal weights this is Christiansen's coefficient.
    Range: depths from zero up, with some water. Very uneven depths give less than 0.
    Source: Heermann and Hein, second-hand.

    By hand, the mean is 5, and 1 − (3 + 3) / 20 = 0.7:

    >>> heermann_hein(np.array([2.0, 6.0]), np.array([1.0, 3.0]))
    0.7
    """
    return 1 - float(np.abs(depth - weighted_mean(depth, weight)) @ weight / (depth @ weight))


def low_quarter(depth: Array, weight: Array) -> float:
    """The low-quarter distribution uniformity, as a share from 0 to 1.

        DU = the mean depth on the driest quarter of the area / the mean depth

    Units: any. Each weight is the area that a depth stands for. The depth on the quarter's border counts in
    part.
    Range: depths from zero up, with some water.
    Source: the usual definition, second-hand.

    >>> low_quarter(np.array([2.0, 4, 4, 6]), np.ones(4))
    0.5
    """
    order = np.argsort(depth)
    quarter = weight.sum() / 4
    counted = np.diff(np.minimum(np.cumsum(weight[order]), quarter), prepend=0)
    return float(depth[order] @ counted / quarter) / weighted_mean(depth, weight)
