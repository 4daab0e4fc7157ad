"""What the sprays put on the ground. Each has an elliptical profile: its rate goes as √(1 − (r/throw)²)."""

import math
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from core.calculations.pivots.codes import RUNOFF_RISK
from core.calculations.pivots.nozzle_chart.checks import LEAST_UNIFORMITY, uniformity_level
from core.calculations.shared.codes import POOR_OVERLAP
from core.declaring.notices import Level, Notice, level_past, worst_of_each_code
from core.hydraulics.pipes import Array
from core.hydraulics.pivot import PivotRun
from core.hydraulics.statistics.uniformity import heermann_hein
from core.language.messages import Amount, T, told_apart
from core.language.units import INTENSITY, LENGTH, PERCENT

_SAMPLES_A_THROW = 12


class Sprays(NamedTuple):
    radius: Array
    depth: Array  # over the mean
    rate: Array  # the peak as the pivot passes
    design_uniformity: float

    @property
    def uniformity(self) -> float:
        return heermann_hein(self.depth, self.radius)

    @property
    def peak(self) -> float:
        return float(self.rate.max())


def sprays_of(radius: Array, run: PivotRun, wetted: float) -> Sprays:
    """From the pivot point to the edge of the area that the sprinklers water."""
    places, flow, throw = radius[run.open], run.flow[run.open], wetted / 2
    rings = np.sqrt(np.cumsum(np.append(0, run.area[run.open])) / math.pi)
    count = math.ceil(rings[-1] / throw * _SAMPLES_A_THROW)
    borders = np.linspace(0, rings[-1], count + 1)
    step, middles = borders[1], (borders[1:] + borders[:-1]) / 2
    # Summed along the track, a spray is a parabola across it. Each strip gets its exact share of that.
    reach = math.ceil(throw / step) + 1
    strips = (places / step).astype(int)[:, None] + np.arange(-reach, reach + 2)
    across = np.clip((strips * step - places[:, None]) / throw, -1, 1)
    caught = flow[:, None] * np.diff(across * (3 - across**2) / 4)
    # What is thrown past the pivot point lands on the other side of it.
    strips = np.where(strips < 0, -1 - strips, strips)[:, :-1]
    depth = np.bincount(strips.ravel(), caught.ravel(), count)[:count] / middles

    # An ellipse peaks at 4/π of its mean: 8·r·q/W, with q the flow for each unit of area around r.
    outer = np.minimum(middles + throw, rings[-1])
    inner = np.maximum(outer - wetted, 0)
    within = np.interp([inner, outer], rings, np.cumsum(np.append(0, flow)))
    rate = 8 * middles * (within[1] - within[0]) / (math.pi * (outer**2 - inner**2)) / wetted
    return Sprays(middles, depth * middles.sum() / float(depth @ middles), rate, run.uniformity)


def _shortfalls(sprays: Sprays, intake: float | None) -> Iterator[Notice]:
    if sprays.uniformity < LEAST_UNIFORMITY <= sprays.design_uniformity:
        uniformity, limit = told_apart(sprays.uniformity, LEAST_UNIFORMITY, PERCENT)
        message = T(
            "The sprays overlap too little: the uniformity on the ground is {uniformity}, below Levada's "
            "limit of {limit}.",
            uniformity=uniformity,
            limit=limit,
        )
        yield POOR_OVERLAP.notice(
            message,
            level=uniformity_level(sprays.uniformity),
            headline=T("The sprays overlap too little: uniformity {uniformity}", uniformity=uniformity),
            severity=1 - sprays.uniformity / LEAST_UNIFORMITY,
        )
    if intake is not None and sprays.peak > intake:
        peak, limit = told_apart(sprays.peak, intake, INTENSITY)
        message = T(
            "Water may run off from a radius of {radius}: the rate peaks at {peak}, and the soil "
            "takes {intake}.",
            peak=peak,
            intake=limit,
            radius=Amount(round(float(sprays.radius[(sprays.rate > intake).argmax()])), LENGTH),
        )
        level = level_past(sprays.peak, intake, Level.PROBLEM)
        yield RUNOFF_RISK.notice(message, level=level, severity=1 - intake / sprays.peak)


def spray_warnings(
    entered: Sprays, elsewhere: Iterable[tuple[T, Sprays]], intake: float | None
) -> list[Notice]:
    """Each is given once, for the ground on which it is worst."""
    placed = (
        each.at(position, ". ") for position, sprays in elsewhere for each in _shortfalls(sprays, intake)
    )
    return worst_of_each_code((*_shortfalls(entered, intake), *placed))
