"""Drippers: q = k·h^x, and the uniformity of a line of them."""

import math
from dataclasses import dataclass

import numpy as np

from core.hydraulics.pipes import Array, WithSlope

# Below 1 cm of water the flow is taken as linear in pressure, to keep its slope finite.
TRICKLE = 100.0  # Pa


@dataclass(frozen=True)
class Emitter:
    """A dripper's flow q against its pressure h.

        q = k·h^x                 from the `knee` up
        q = q(knee)·√(h/knee)     below it, where a compensating dripper acts as an orifice

    Units: q in m³/s, h and the knee in Pa, and so k in m³/s per Pa^x.
    Range: x from 0 (fully compensating) to 1 (laminar), and the pressures at which k and x were measured.
    Source: the usual power law, as Lima et al. (2006) fit it. The part below the knee is Levada's.
    """

    k: float
    x: float
    knee: float = 0.0

    def flow(self, pressure: float) -> float:
        """The flow in m³/s at a pressure in Pa, which must not be negative.

        >>> Emitter(2.0, 0.5).flow(9), Emitter(2.0, 0, knee=100).flow(25)
        (6.0, 1.0)
        """
        if pressure < self.knee:
            return self.flow(self.knee) * math.sqrt(pressure / self.knee)
        return self.k * math.pow(pressure, self.x) if pressure > 0 else 0.0

    def pressure(self, flow: float) -> float:
        """The pressure in Pa that gives this flow, for x above 0. It is infinite if no float can hold it.

        >>> Emitter(2.0, 0.5).pressure(6)
        9.0
        """
        if flow < (at_knee := self.flow(self.knee)):
            return self.knee * (flow / at_knee) ** 2
        try:
            return math.pow(flow / self.k, 1 / self.x)
        except OverflowError:
            return math.inf

    def flows(self, pressure: Array) -> WithSlope:
        """The flow at each pressure, and its slope. Unlike `flow`, it is linear below TRICKLE."""
        knee = max(self.knee, TRICKLE)
        if pressure.min() >= knee:
            flow = self.k * pressure**self.x
            return WithSlope(flow, self.x * flow / pressure)
        wet = np.maximum(pressure, TRICKLE)
        below_knee = wet < knee
        flow = self.k * np.maximum(wet, knee) ** self.x * np.sqrt(np.minimum(wet / knee, 1))
        # The exponent in force is 0 when dry, 1 in a trickle, 0.5 below the knee, and x above it.
        exponent = np.where(pressure < TRICKLE, pressure > 0, np.where(below_knee, 0.5, self.x))
        return WithSlope(flow * np.clip(pressure / TRICKLE, 0, 1), exponent * flow / wet)


def flow_variation(flow: Array) -> float:
    """How far the weakest emitter falls short of the strongest, as a share from 0 to 1.

        (q_max − q_min) / q_max

    Range: flows in any one unit, of which at least one is above zero.
    Source: the usual definition in drip design, second-hand.

    >>> flow_variation(np.array([2.0, 1.8, 1.5]))
    0.25
    """
    return float(1 - flow.min() / flow.max())


def emission_uniformity(flow: Array, cv: float, per_plant: float) -> float:
    """The design emission uniformity, as a share: 1 if every plant gets the same water.

        EU = (1 − 1.27·CV/√n) · q_min/q_mean

    Units: flows in any one unit. CV is the manufacturing coefficient of variation, as a share, and n is the
    emitters `per_plant`. The lowest quarter of a normal sample lies 1.27 deviations below its mean, on
    average.
    Range: n from 1 up, a mean flow above zero, and emitters whose flows scatter normally.
    Source: Keller and Karmeli, second-hand.

    By hand, (1 − 1.27 × 0.04 / 2) × 0.9 = 0.877:

    >>> round(emission_uniformity(np.array([0.9, 1.0, 1.1]), cv=0.04, per_plant=4), 3)
    0.877
    """
    return (1 - 1.27 * cv / math.sqrt(per_plant)) * float(flow.min() / flow.mean())
