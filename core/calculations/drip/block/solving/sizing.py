"""The manifold of least material that keeps a limit on flow variation."""

import math
from bisect import bisect_left
from collections.abc import Callable, Sequence
from functools import cache
from itertools import combinations_with_replacement, product

import numpy as np

from core.calculations.drip.block.inputs import Inputs
from core.calculations.drip.block.solving.layout import PipeStretch, Rows
from core.calculations.drip.block.solving.need import margin_for
from core.calculations.shared.pipes import FASTEST, no_such_series
from core.catalog.catalog import Catalog
from core.catalog.kinds.pipe import Pipe
from core.hydraulics.block.geometry import Block
from core.hydraulics.block.newton import BlockState
from core.hydraulics.emitters import flow_variation
from core.language.messages import InputError, T
from core.language.units import WATER_WEIGHT, at_most
from core.language.words import squash

Runs = tuple[PipeStretch, ...]
# The series that is tried when none is named, in its lightest class that bears the pressure.
_USUAL_SERIES = ("PVC PN 40", "PVC PN 60", "PVC PN 80")
# Such a manifold is not worth solving, and is slow to.
_ABSURD_VELOCITY = 8.0
# A manifold that misses the limits by no more than this beyond the best is as good, so the simpler one wins.
_AS_NEAR = 0.005


def candidates(inputs: Inputs, catalog: Catalog, rows: Rows, inlet: float) -> list[Pipe]:
    """The pipes of one series that bear the block at rest, smallest first."""
    at_rest = inlet - WATER_WEIGHT * min(float(rows.elevation.min()), 0)
    named = inputs.sizing_series or (inputs.manifold_pipe.series if inputs.manifold_pipe else "")
    everything = catalog.entries(Pipe)
    if named and not any(squash(pipe.series) == squash(named) for pipe in everything):
        raise InputError(no_such_series(everything), "sizing_series")
    for series in (named,) if inputs.sizing_series else filter(None, (named, *_USUAL_SERIES)):
        own = (pipe for pipe in everything if squash(pipe.series) == squash(series))
        if strong := [pipe for pipe in own if pipe.rating is None or at_most(at_rest, pipe.rating)]:
            return sorted(strong, key=lambda pipe: pipe.bore)
    raise InputError(T("No pipe of this series bears the block's pressure. Name another."), "sizing_series")


def shortfall(inputs: Inputs, block: Block, state: BlockState, fastest: float | None, least: float) -> float:
    """How far the worst of the limits is missed; 0 or less if all are kept. `least` is for an emitter."""
    assert inputs.max_variation is not None
    emitter = block.laterals.emitter
    lowest, highest = float(state.pressure.min()), float(state.pressure.max())
    if lowest <= 0:
        return 1.0
    misses = [flow_variation(np.array([emitter.flow(lowest), emitter.flow(highest)])) - inputs.max_variation]
    if least:
        misses.append(1 - lowest / least)
    if fastest:
        misses.append(max(block.manifold.velocities(block.by_row(state.drawn))) / fastest - 1)
    return max(misses)


def _least_allowed(inputs: Inputs, widest: BlockState) -> float:
    """At a compensating emitter. Where the widest pipe leaves less than the margin, half of that is kept."""
    knee, margin = inputs.dripper.emitter.knee, margin_for(inputs.dripper)
    if not knee:
        return 0.0
    spare = float(widest.pressure.min()) - knee
    return knee + (margin if spare > margin else max(spare / 2, 0.0))


def _material(rows: Rows, runs: Runs) -> float:
    walls = (run.pipe.outside**2 - run.bore**2 if run.pipe else 0 for run in runs)
    return sum(wall * length for wall, length in zip(walls, rows.spans(runs), strict=True))


def _taper(sizes: Sequence[Pipe], ends: Sequence[float]) -> Runs:
    runs = [PipeStretch(pipe, pipe.bore, end) for pipe, end in zip(sizes, (*ends, math.inf), strict=True)]
    starts = (0.0, *ends)
    return tuple(run for run, start in zip(runs, starts, strict=True) if run.end > start)


def _places(rows: Rows) -> list[float]:
    """Where a size may end: at a row, or not at all."""
    return [*np.unique(np.abs(rows.position)).tolist()[:-1], math.inf]


def _soonest(keeps: Callable[[int], bool], low: int, high: int) -> int:
    """The first index that keeps the limit, given that `high` does."""
    return bisect_left(range(high), True, low, key=keeps)


def _tapers(rows: Rows, sizes: Sequence[Pipe], keeps: Callable[[Runs], bool]) -> list[Runs]:
    """Ways to narrow the first of `sizes`, which keeps the limit alone. Sizes change at a row."""
    places = _places(rows)
    last = len(places) - 1
    if len(sizes) == 1:
        return [_taper(sizes, ())]
    soonest = _soonest(lambda at: keeps(_taper(sizes[:2], [places[at]])), 0, last)
    found = [_taper(sizes[:2], [places[soonest]])]
    if len(sizes) == 3:
        # More of the first size leaves pressure to spare for the third.
        for first in sorted(
            {soonest + round((last - soonest) * share) for share in (0, 0.04, 0.1, 0.2, 0.4)}
        ):

            def three(second: int, first: int = first) -> Runs:
                return _taper(sizes, [places[first], places[second]])

            found.append(three(_soonest(lambda at: keeps(three(at)), first, last)))
    return found


def _braking(rows: Rows, sizes: Sequence[Pipe], missed: Callable[[Runs], float]) -> Runs:
    """Downhill, a narrow tail burns off the fall where no one size keeps the limit. A pattern search."""
    places = _places(rows)
    last, changes = len(places) - 1, len(sizes) - 1

    def runs_at(indexes: tuple[int, ...]) -> Runs:
        return _taper(sizes, [places[index] for index in sorted(indexes)])

    def rank(indexes: tuple[int, ...]) -> tuple[float, float]:
        return max(missed(runs_at(indexes)), 0), _material(rows, runs_at(indexes))

    best = min(combinations_with_replacement([last * n // 4 for n in range(5)], changes), key=rank)
    stride = max(last // 8, 1)
    while stride:
        around = product(*([at, max(at - stride, 0), min(at + stride, last)] for at in best))
        best, before = min(around, key=rank), best
        stride //= 1 + (best == before)
    return runs_at(best)


def sized(
    inputs: Inputs, rows: Rows, pipes: Sequence[Pipe], working: Callable[[Block, bool], BlockState]
) -> tuple[Runs, bool]:
    """The manifold, and whether it keeps the limits. If none does, the one that comes nearest.

    `working(block, exact)` solves a block at the inlet pressure or mean flow that was asked for.
    """

    wide = rows.piped(_taper(pipes[-1:], ()))
    widest = working(wide, bool(inputs.dripper.emitter.knee))
    row_flow, least_pressure = wide.by_row(widest.drawn), _least_allowed(inputs, widest)
    # Levada's own limit gives way where even the widest pipe passes it; the user's does not.
    fastest = inputs.max_velocity or (FASTEST if max(wide.manifold.velocities(row_flow)) <= FASTEST else None)

    @cache
    def missed(runs: Runs, exact: bool = False) -> float:
        block = rows.piped(runs)
        if runs[-1].pipe is not pipes[-1] and max(block.manifold.velocities(row_flow)) > _ABSURD_VELOCITY:
            return math.inf
        try:
            return shortfall(inputs, block, working(block, exact), fastest, least_pressure)
        except InputError:
            return math.inf

    singles = [_taper([pipe], ()) for pipe in pipes]
    # Downhill a wider pipe can do worse, so every size is tried.
    passing = (
        index for index, runs in enumerate(singles) if missed(runs) <= 1e-3 and missed(runs, True) <= 0
    )
    smallest = next(passing, None)
    least = min(map(missed, singles)) if smallest is None else 0.0
    nearest = smallest
    if nearest is None:
        nearest = next(index for index, runs in enumerate(singles) if missed(runs) <= least + _AS_NEAR)
    options = [singles[nearest]]
    # A sketch errs a little, and by about as much whatever the pipes.
    bias = 1e-5 + missed(options[0], True) - missed(options[0]) if math.isfinite(least) else 0.0
    for first in range(nearest, min(nearest + 2, len(pipes))):
        sizes = pipes[first::-1][: int(inputs.most_sizes)]
        if smallest is not None:
            options += _tapers(rows, sizes, lambda runs: missed(runs) + bias <= 0)
        elif least < 1 and wide.manifold.rises.min() < 0:
            options.append(_braking(rows, sizes, lambda runs: missed(runs) + bias))
    ranked = sorted(options, key=lambda runs: _material(rows, runs))
    if kept := next((runs for runs in ranked if missed(runs, True) <= 0), None):
        return kept, True
    return min(options, key=lambda runs: missed(runs) + (_AS_NEAR if len(runs) > 1 else 0.0)), False
