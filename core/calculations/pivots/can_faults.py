"""What catch cans show to be wrong, told apart from the scatter that every test has."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from core.calculations.pivots.charts import MEAN_BAND
from core.calculations.pivots.codes import OFF_MEAN
from core.calculations.shared.codes import LOW_UNIFORMITY
from core.declaring.fields import result
from core.declaring.notices import Level, Notice
from core.hydraulics.numerics import runs
from core.hydraulics.pipes import Array
from core.hydraulics.statistics.uniformity import heermann_hein
from core.language.messages import Amount, T, joined, told_apart
from core.language.units import COUNT, DEPTH, LENGTH, PERCENT

# All these limits are Levada's. A uniformity below the first is a note, and below the second a problem.
_GOOD, _POOR = 0.85, 0.80
# A stretch is a fault if it is this far off the mean, by this many standard errors of the cans' scatter,
# and misplaces this share of the water.
_FAR_OFF, _STANDARD_ERRORS, _WATER_AT_STAKE = 0.15, 4.5, 0.01
# Over this last share of the area the sprays thin out under any pivot.
_EDGE = 0.06


@dataclass(frozen=True, kw_only=True)
class Line:
    line: str = result(T("Line"))
    cans: int = result(T("Cans"), COUNT)
    heermann_hein: float | None = result(T("Heermann-Hein uniformity"), PERCENT)
    du: float | None = result(T("Low-quarter uniformity"), PERCENT)
    mean_depth: float | None = result(T("Mean depth"), DEPTH)
    radius: Array
    depth: Array
    weight: Array


@dataclass(frozen=True, kw_only=True)
class Stretch:
    line: str = result(T("Line"))
    start: float = result(T("From"), LENGTH)
    end: float = result(T("To"), LENGTH)
    cans: int = result(T("Cans"), COUNT)
    deviation: float = result(T("Off the mean"), PERCENT)
    area: float  # as a share of its line's
    is_fault: bool  # and not the scatter of any test


def _scatter(off: Array) -> float:
    """The standard deviation of one can, from the steps between neighbours, which a ring hardly moves."""
    # The median step between two normal values is 0.954 standard deviations.
    return float(np.median(np.abs(np.diff(off)))) / 0.954 if len(off) > 1 else 0.0


def stretches_of(line: Line, mean: float) -> Iterator[Stretch]:
    """Each run of neighbouring cans that are off the mean on one side."""
    off = line.depth / mean - 1
    scatter, whole_area = _scatter(off), float(line.weight.sum()) or 1.0
    for first, last in sorted(runs(off > MEAN_BAND + 1e-9) + runs(off < -MEAN_BAND - 1e-9)):
        cans, deviation = last - first + 1, float(off[first : last + 1].mean())
        area = float(line.weight[first : last + 1].sum()) / whole_area
        # One can alone may have been spilt, or have stood under a drip.
        is_real = cans > 1 and abs(deviation) > _STANDARD_ERRORS * scatter / math.sqrt(cans)
        matters = abs(deviation) > _FAR_OFF and abs(deviation) * area > _WATER_AT_STAKE
        is_edge = last == len(off) - 1 and deviation < 0 and area < _EDGE
        yield Stretch(
            line=line.line,
            start=float(line.radius[first]),
            end=float(line.radius[last]),
            cans=cans,
            deviation=deviation,
            area=area,
            is_fault=is_real and matters and not is_edge,
        )


def uneven_water(whole: Line, stretches: Sequence[Stretch]) -> Iterator[Notice]:
    """`whole` has the cans of every line."""
    assert whole.heermann_hein is not None and whole.mean_depth is not None
    rings = [each for each in stretches if each.is_fault]
    if stretches:
        yield _off_mean(whole, whole.mean_depth, rings)
    if whole.heermann_hein < _GOOD:
        is_poor = whole.heermann_hein < _POOR
        uniformity, limit = told_apart(whole.heermann_hein, _POOR if is_poor else _GOOD, PERCENT)
        yield LOW_UNIFORMITY.notice(
            T(
                "The uniformity is only {uniformity}, below Levada's limit of {limit}.",
                uniformity=uniformity,
                limit=limit,
            ),
            level=Level.PROBLEM if is_poor and not _explained_by(rings, whole) else Level.NOTE,
            remedy=T(
                "Check the pressure at the last span, and the nozzles and regulators against the nozzle "
                "chart. If it was windy, repeat the test in calm air."
            ),
            severity=1 - whole.heermann_hein / _GOOD,
        )


def _explained_by(rings: Sequence[Stretch], whole: Line) -> bool:
    """Whether the uniformity would do without these rings."""
    rest = np.ones(whole.cans, dtype=bool)
    for ring in rings:
        rest &= (whole.radius < ring.start) | (whole.radius > ring.end)
    depth, weight = whole.depth[rest], whole.weight[rest]
    return not depth @ weight > 0 or heermann_hein(depth, weight) >= _POOR


def _off_mean(whole: Line, mean: float, rings: Sequence[Stretch]) -> Notice:
    off, share = whole.depth / mean - 1, whole.weight / whole.weight.sum()
    overall = T(
        "More than 10% off the mean depth: {dry} of the area is drier, and {wet} is wetter.",
        dry=Amount(float(share[off < -MEAN_BAND - 1e-9].sum()), PERCENT),
        wet=Amount(float(share[off > MEAN_BAND + 1e-9].sum()), PERCENT),
    )
    if not rings:
        return OFF_MEAN.notice(overall, level=Level.NOTE)
    # A dry ring lowers the mean, and so makes the rest look wet. The one that is furthest off is the cause.
    worst = max(rings, key=lambda ring: abs(ring.deviation))
    values = {
        "start": Amount(worst.start, LENGTH),
        "end": Amount(worst.end, LENGTH),
        "share": Amount(abs(worst.deviation), PERCENT),
    }
    headline = (
        T("A dry ring from {start} to {end} gets {share} less than the mean.", **values)
        if worst.deviation < 0
        else T("A wet ring from {start} to {end} gets {share} more than the mean.", **values)
    )
    return OFF_MEAN.notice(joined((headline, overall)), headline=headline, severity=abs(worst.deviation))
