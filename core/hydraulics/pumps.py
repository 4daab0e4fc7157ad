"""A centrifugal pump's curves between and beyond their points, and the suction that it can count on."""

import math
from bisect import bisect_right
from collections.abc import Sequence
from statistics import fmean

import numpy as np

from core.hydraulics.numerics import hermite


class SmoothCurve:
    """A pump's head, efficiency or NPSH against flow: a cubic between each two points, in their units.

    It follows a parabola exactly, and never overshoots its points. Past the last point it goes on straight.
    Before the first it is a parabola that is level at no flow.

    Range: two or more points, by rising flow. Outside them the curve is only an estimate.
    Source: Hermite's cubics with Hyman's (1983) limit on the slopes, second-hand. The two ends are Levada's.

    These points lie on 32 − 0.02·Q²:

    >>> round(SmoothCurve([0, 20, 32], [32, 24, 11.52]).at(10), 9)
    30.0
    """

    def __init__(self, flows: Sequence[float], values: Sequence[float]) -> None:
        self.flows, self.values = list(flows), list(values)
        chords = np.diff(values) / np.diff(flows)
        before, after = np.append(chords[0], chords), np.append(chords, chords[-1])
        slopes = np.gradient(np.asarray(values, float), flows, edge_order=2 if len(flows) > 2 else 1)
        # Hyman's filter keeps each piece monotone: no slope passes three times the gentler chord beside it.
        limited = np.clip(slopes * np.sign(after), 0, 3 * np.minimum(abs(before), abs(after)))
        self._slopes: list[float] = np.where(before * after > 0, limited * np.sign(after), 0).tolist()
        self._last_slope = min(self._slopes[-1], float(chords[-1]))

    def at(self, flow: float) -> float:
        """The curve's value at this flow."""
        flows, values, slopes = self.flows, self.values, self._slopes
        if flow >= flows[-1]:
            return values[-1] + self._last_slope * (flow - flows[-1])
        if flow <= flows[0]:
            return values[0] + (slopes[0] * (flow**2 / flows[0] - flows[0]) / 2 if flows[0] else 0.0)
        index = bisect_right(flows, flow) - 1
        width, rise = flows[index + 1] - flows[index], values[index + 1] - values[index]
        start, end, t = slopes[index] * width, slopes[index + 1] * width, (flow - flows[index]) / width
        return values[index] + hermite(rise, start, end, t)


def without_wiggles(points: Sequence[tuple[float, float]]) -> list[tuple[float, float]]:
    """Flows and heads, by rising flow. Past the highest head, points that rise are merged into their mean.

    The curve also ends with a fall, so that it can be carried on.
    Source: the pooling of adjacent violators, as in isotonic regression.

    >>> without_wiggles([(0, 34), (8, 31), (9, 31.5), (12, 28)])
    [(0.0, 34.0), (8.5, 31.25), (12.0, 28.0)]
    """
    peak = max(range(len(points)), key=lambda index: points[index][1])
    pools = [[point] for point in points[: peak + 1]]
    for index in range(peak + 1, len(points)):
        pools.append([points[index]])
        while len(pools) > peak + 2:
            rise = fmean(head for _, head in pools[-1]) - fmean(head for _, head in pools[-2])
            if rise < 0 or (rise == 0 and index < len(points) - 1):
                break
            pools[-2:] = [pools[-2] + pools[-1]]
    return [(fmean(flow for flow, _ in pool), fmean(head for _, head in pool)) for pool in pools]


def air_pressure(altitude: float) -> float:
    """The absolute pressure of the standard atmosphere in Pa, at an altitude z in m above the sea.

        p = 101325·(1 − 2.25577e-5·z)^5.25588

    Range: the troposphere, up to 11 km. From −400 to 5,000 m it is within 0.06% of `fluids`. The day's
    weather is not counted.
    Source: the US Standard Atmosphere of 1976, second-hand.

    The `fluids` library gives 89.88 kPa at 1,000 m:

    >>> round(air_pressure(1000) / 1000, 1)
    89.9
    """
    return 101_325 * math.pow(1 - 2.25577e-5 * altitude, 5.25588)


def vapour_pressure(celsius: float) -> float:
    """The absolute pressure in Pa at which water boils, at a temperature T in °C.

        p = 610.8·exp(17.27·T / (T + 237.3))

    Range: 0 to 60 °C, where it is within 0.2% of IAPWS's values.
    Source: Tetens' equation, as equation 11 of FAO Irrigation and Drainage Paper 56, second-hand.

    IAPWS gives 2.339 kPa at 20 °C:

    >>> round(vapour_pressure(20) / 1000, 2)
    2.34
    """
    return 610.8 * math.exp(17.27 * celsius / (celsius + 237.3))
