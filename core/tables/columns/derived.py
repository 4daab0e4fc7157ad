"""Columns that the user worked out from others, and which therefore add nothing."""

import math
from collections.abc import Iterator, Mapping
from itertools import accumulate, permutations
from statistics import fmean, median, pstdev, stdev

from core.tables.cells import Figure

Figures = dict[int, Figure]  # by row
_MOST_SOURCES = 12
_ROUNDED_FACTOR = 0.002


def _agrees(column: Figures, worked: Mapping[int, float], scaled: bool = False) -> bool:
    rows = [row for row in column if row in worked]
    if len(rows) < max(2 + scaled, 0.8 * len(column)):
        return False
    factor = 1.0
    if scaled:
        ratios = [column[row].value / worked[row] for row in rows if worked[row]]
        factor = median(ratios) if ratios else 0.0
        # Whole numbers that hardly vary fit anything, and so does a second reading of the same thing.
        values = [column[row].value for row in rows]
        if max(values) - min(values) < 8 * max(column[row].slack for row in rows) or not factor:
            return False
    return all(column[row].is_near(factor * worked[row], _ROUNDED_FACTOR * scaled) for row in rows)


def _across(readings: list[Figures]) -> Iterator[dict[int, float]]:
    """Each row's mean, sum, extremes and scatter."""
    rows = {row: [each[row].value for each in readings if row in each] for row in set().union(*readings)}
    for statistic in (fmean, math.fsum, median, min, max):
        yield {row: statistic(values) for row, values in rows.items()}
    for spread in (stdev, pstdev):
        yield {row: spread(values) for row, values in rows.items() if values[1:]}
        for scale in (1, 100):
            yield {row: scale * spread(v) / fmean(v) for row, v in rows.items() if v[1:] and fmean(v)}


def is_statistic_of(column: Figures, readings: list[Figures]) -> bool:
    return len(readings) > 1 and any(_agrees(column, worked) for worked in _across(readings))


def is_mean_of(column: Figures, readings: list[Figures]) -> bool:
    return len(column) > 2 and _agrees(column, next(_across(readings)))


def is_difference(column: Figures, first: Figures, second: Figures, factor: float) -> bool:
    """`factor` turns the unit of the other two into that of `column`."""
    rows = [row for row in column if row in first and row in second]
    # Gauges are read to the same figures throughout, though a 3.00 may be typed as 3.
    slack = 2 * factor * min((each[row].slack for each in (first, second) for row in rows), default=0)
    loosened = {row: each._replace(slack=each.slack + slack) for row, each in column.items()}
    return _agrees(loosened, {row: factor * (first[row].value - second[row].value) for row in rows})


def is_worked_from(column: Figures, sources: list[Figures], readings: list[Figures], may_scale: bool) -> bool:
    """Whether it is a running total, product, ratio, sum or difference of `sources`, or a multiple of one."""
    # One-figure numbers are near too many things once they are taken as rounded.
    column = {
        row: each._replace(slack=0) if each.slack == 0.5 and abs(each.value) < 10 else each
        for row, each in column.items()
    }
    plain = [{row: each[row].value for row in column if row in each} for each in sources]
    plain = [each for each in plain if each][-_MOST_SOURCES:]
    values = [figure.value for figure in column.values()]
    level = median(values)
    # Of the size of the readings, a multiple may be one more of them, unless it agrees to many figures.
    is_typed = not any(0 < figure.slack < 1e-6 for figure in column.values())
    if is_typed and any(each / 2 < level < 2 * each for each in _levels(readings)):
        return False
    means = [next(_across(readings))] if any(readings[1:]) else []
    # Elevations differ little beside their size, so any two columns of them are all but multiples.
    has_a_like = not readings and any(math.isclose(level, each, rel_tol=0.1) for each in _levels(sources))
    may_scale &= not has_a_like and max(values) - min(values) > 8 * _ROUNDED_FACTOR * abs(level)
    return any(
        _agrees(column, worked, scales and may_scale) for worked, scales in _workings([*plain, *means])
    )


def _levels(columns: list[Figures]) -> list[float]:
    return [median(figure.value for figure in each.values()) for each in columns if each]


def _workings(sources: list[dict[int, float]]) -> Iterator[tuple[dict[int, float], bool]]:
    """Each column that people work out from these, and whether they also multiply it by a constant."""
    for source in sources:
        centre = fmean(source.values())
        yield source, True
        yield dict(zip(source, accumulate(source.values()), strict=True)), False
        yield {row: abs(value - centre) for row, value in source.items()}, False
    for first, second in permutations(sources, 2):
        pairs = [(row, value, second[row]) for row, value in first.items() if row in second]
        yield {row: a * b for row, a, b in pairs}, True
        yield {row: a / b for row, a, b in pairs if b}, True
        yield {row: a - b for row, a, b in pairs}, False
        yield {row: abs(a - b) for row, a, b in pairs}, False
        yield {row: a + b for row, a, b in pairs}, False
