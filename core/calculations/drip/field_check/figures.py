"""The uniformity of a sample of drippers, how far it can be trusted, and what lies behind it."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from core.hydraulics.emitters import Emitter
from core.hydraulics.pipes import Array
from core.hydraulics.statistics.fitting import critical_t
from core.hydraulics.statistics.uniformity import heermann_hein, low_quarter

# Shares of a sound dripper's flow.
BLOCKED, LOW, HIGH = 0.25, 0.75, 1.25
_MOST_GROUPS = 64
# So many readings find one blocked dripper in twenty, 19 times in 20.
ENOUGH = 59


class Estimate(NamedTuple):
    value: float
    low: float  # 95% limits
    high: float


def variation(values: Array) -> float:
    return float(values.std(ddof=1) / values.mean()) if values.any() else 0.0


def christiansen(flows: Array) -> float:
    return heermann_hein(flows, np.ones(len(flows)))


def lowest_quarter(flows: Array) -> float:
    return low_quarter(flows, np.ones(len(flows)))


def statistical(flows: Array) -> float:
    return 1 - variation(flows)


def mean_of(flows: Array) -> Estimate:
    mean, half = (
        float(flows.mean()),
        critical_t(len(flows) - 1) * float(flows.std(ddof=1)) / math.sqrt(len(flows)),
    )
    return Estimate(mean, max(mean - half, 0.0), mean + half)


def estimate(uniformity: Callable[[Array], float], flows: Array) -> Estimate:
    """Limits by the jackknife, on the logarithm of 1 − U: clogged drippers are far from a normal sample."""
    value, groups = uniformity(flows), min(len(flows), _MOST_GROUPS)
    if 1 - value < 1e-9:
        return Estimate(1.0, 1.0, 1.0)
    # A fixed shuffle of the sorted flows, so that the order of the rows has no bearing.
    ordered, group = np.sort(flows), np.random.default_rng(0).permutation(len(flows)) % groups
    rests = (ordered[group != left_out] for left_out in range(groups))
    partial = np.array([uniformity(rest) if rest.any() else 0.0 for rest in rests])
    error = math.sqrt(groups - 1) * float(partial.std()) / (1 - value)
    # Never closer than a normal sample would allow.
    spread = math.exp(critical_t(groups - 1) * max(error, 1 / math.sqrt(2 * (len(flows) - 1))))
    return Estimate(value, max(1 - (1 - value) * spread, min(value, 0.0)), 1 - (1 - value) / spread)


def hydraulic_variation(emitter: Emitter, pressures: Array) -> float:
    """The CV of the flows that like drippers give at these pressures."""
    return variation(np.array([emitter.flow(pressure) for pressure in pressures.tolist()]))


def remainder(whole: float, part: float) -> float:
    """Independent variations add as squares.

    >>> remainder(5, 3), remainder(3, 5)
    (4.0, 0.0)
    """
    return math.sqrt(max(whole**2 - part**2, 0.0))


def shares_of_sound(flows: Array) -> Array:
    """Each flow over the median of those that are not plainly clogged, however many are."""
    wet = flows[flows > 0]
    return np.asarray(flows / np.median(wet[wet >= 0.5 * np.percentile(wet, 75)]))


def miss_chance(count: int) -> float:
    """How often so many drippers, drawn at random, hold none of one blocked in twenty.

    >>> round(miss_chance(16), 2), miss_chance(ENOUGH) < 0.05 < miss_chance(ENOUGH - 1)
    (0.44, True)
    """
    return float(0.95**count)
