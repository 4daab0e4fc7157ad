"""The outlet pressure of a direct-acting regulator, and ISO 10522's accuracy levels."""

import math
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from core.hydraulics.numerics import runs
from core.hydraulics.pipes import Array
from core.language.units import WATER_WEIGHT, at_most

# The greatest deviation from the declared pressure at each level, as the papers report the standard.
LEVELS = {"A": 0.10, "B": 0.20}

# The lowest and the highest of a range of pressures, or None if it is empty.
Span = tuple[float, float] | None


def accuracy_level(deviation: float) -> str | None:
    """The best level that a deviation meets: "A", "B", or None for neither.

        deviation = (outlet − declared) / declared

    Source: ISO 10522:1993, second-hand through Lima et al. (2003) and Talamini Junior et al.

    >>> accuracy_level(-0.1), accuracy_level(0.15), accuracy_level(0.21)
    ('A', 'B', None)
    """
    return next((level for level, limit in LEVELS.items() if at_most(abs(deviation), limit)), None)


class RegulatorCurve(Protocol):
    """A regulator's outlet pressure against its inlet pressure, both in Pa, and its flow in m³/s."""

    def estimate(self, inlet: Array | float, flow: Array | float) -> Array:
        """The fitted equation as it is, which may give more than the inlet or less than zero."""

    def inlets_giving(self, flow: float, outlets: tuple[float, float], inlets: tuple[float, float]) -> Span:
        """The part of the range `inlets` over which the outlet stays in the range `outlets`."""


def outlet(curve: RegulatorCurve, inlet: Array | float, flow: Array | float) -> Array:
    """The outlet pressure in Pa, held between 0 and the inlet: a regulator is no pump.

    The rule is Levada's. Below its tested inlets a fitted equation can pass either limit.

    >>> ideal = Logistic(a=70e3, b=0, c=0, d=0, f=1)
    >>> outlet(ideal, np.array([30e3, 200e3]), 0.0).tolist()
    [30000.0, 70000.0]
    """
    return np.asarray(np.maximum(np.minimum(curve.estimate(inlet, flow), inlet), 0))


@dataclass(frozen=True)
class Logistic:
    """A regulator whose outlet rises with its inlet along an S, and changes in step with its flow Q.

        outlet = a + b·Q + c / (1 + exp((d − inlet) / f))

    The S rises by c in all. Its middle is at the inlet d, and f is its width.

    Units: the pressures, a, c, d and f in Pa; Q in m³/s; b in Pa per m³/s. Each paper prints its coefficients
    in other units, which the catalogue converts.
    Range: the inlets and flows of the test behind the coefficients, which the catalogue keeps with them.
    Source: Lima et al. (2003), table 7. Talamini Junior et al. and Allegro and Camargo (2023) fit it too.

    At the inlet d, half of c counts, so by hand 20 − 1 + 50 = 69 kPa:

    >>> float(Logistic(a=20e3, b=-2e6, c=100e3, d=90e3, f=30e3).estimate(90e3, 0.0005))
    69000.0
    """

    a: float
    b: float
    c: float
    d: float
    f: float

    def estimate(self, inlet: Array | float, flow: Array | float) -> Array:
        # The same sigmoid through tanh, which cannot overflow.
        return np.asarray(
            self.a + self.b * flow + self.c / 2 * (1 + np.tanh((inlet - self.d) / (2 * self.f)))
        )

    def inlets_giving(self, flow: float, outlets: tuple[float, float], inlets: tuple[float, float]) -> Span:
        (least_outlet, most_outlet), (least_inlet, most_inlet) = outlets, inlets
        base = self.a + self.b * flow
        if self.c != 0:
            first, last = sorted(self._inlet_at((level - base) / self.c) for level in outlets)
        elif least_outlet <= base <= most_outlet:
            first, last = -math.inf, math.inf
        else:
            return None
        # An inlet below the least outlet cannot give it, whatever the equation says.
        low, high = max(first, least_inlet, least_outlet), min(last, most_inlet)
        return (low, high) if low <= high else None

    def _inlet_at(self, share: float) -> float:
        """The inlet at which the S has made this share of its rise. It is infinite for a share never met."""
        if not 0 < share < 1:
            return math.inf if share >= 1 else -math.inf
        return self.d - self.f * math.log(1 / share - 1)


@dataclass(frozen=True)
class RationalCurve:
    """A regulator's outlet against its inlet P, at one flow.

        outlet = (a + c·P + e·P² + g·P³) / (1 + b·P + d·P² + f·P³)

    Units: the coefficients are for P and the outlet in mca, though the paper labels them kPa. `estimate`,
    `low` and `high` are in Pa, and `flow` in m³/s.
    Range: inlets from `low` to `high`. The published curves have poles from 965 kPa up. So, by Levada's rule,
    the last value holds above the range, and below it the outlet falls straight to zero.
    Source: Lima et al. (2003), table 5.
    """

    flow: float
    numerator: tuple[float, float, float, float]  # a, c, e, g
    denominator: tuple[float, float, float, float]  # 1, b, d, f
    low: float  # the lowest inlet tested
    high: float  # the highest inlet tested

    def estimate(self, inlet: Array | float) -> Array:
        head = np.minimum(np.maximum(inlet, self.low), self.high) / WATER_WEIGHT
        numerator, denominator = (
            n[0] + head * (n[1] + head * (n[2] + head * n[3])) for n in (self.numerator, self.denominator)
        )
        return np.asarray(numerator / denominator * WATER_WEIGHT * np.minimum(inlet / self.low, 1))


@dataclass(frozen=True)
class CurveFamily:
    """A regulator with one `RationalCurve` for each tested flow, in rising order of flow.

    Range: the tested flows. Outside them the nearest curve holds.
    Source: the curves are from Lima et al. (2003), table 5. The straight line in flow between two curves is
    Levada's.
    """

    curves: tuple[RationalCurve, ...]

    def estimate(self, inlet: Array | float, flow: Array | float) -> Array:
        flows = [curve.flow for curve in self.curves]
        total = np.zeros(np.broadcast(inlet, flow).shape)
        for curve, chosen in zip(self.curves, np.eye(len(flows)), strict=True):
            weight = np.interp(flow, flows, chosen)
            if weight.any():
                total = total + weight * curve.estimate(inlet)
        return total

    def inlets_giving(self, flow: float, outlets: tuple[float, float], inlets: tuple[float, float]) -> Span:
        grid = np.linspace(*inlets, 1200)
        return longest_run_within(grid, outlet(self, grid, flow), *outlets)


def longest_run_within(x: Array, y: Array, low: float, high: float) -> Span:
    """The widest stretch of a broken line that stays from `low` to `high`, with its ends interpolated.

    >>> longest_run_within(np.array([0.0, 10, 20]), np.array([0.0, 10, 10]), 9, 11)
    (9.0, 20.0)
    """
    slack = 1e-9 * high
    found = runs((y >= low - slack) & (y <= high + slack))
    if not found:
        return None

    def edge(inside: int, outside: int) -> float:
        if not 0 <= outside < len(x):
            return float(x[inside])
        limit = low if y[outside] < low else high
        return float(x[inside] + (x[outside] - x[inside]) * (limit - y[inside]) / (y[outside] - y[inside]))

    first, last = max(found, key=lambda run: float(x[run.last] - x[run.first]))
    return edge(first, first - 1), edge(last, last + 1)
