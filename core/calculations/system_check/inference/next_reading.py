"""The one reading that would best tell some explanations apart."""

from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from core.calculations.system_check.inference.fitting import Fit
from core.calculations.system_check.inference.nodes import Spot
from core.calculations.system_check.inference.response import response
from core.hydraulics.pipes import Array
from core.hydraulics.stopping import may_stop

_MOST_RIVALS = 6
# A meter is harder to come by than a gauge, so a flow must do this much better, and more if none was read.
_FLOW_HANDICAP, _NO_METER_HANDICAP = 0.9, 0.6
_CLEAR = 0.5  # the separation of two forecasts that lie 2.4 standard deviations apart


class NextReading(NamedTuple):
    spot: Spot
    forecasts: list[float]  # what each of the first few explanations expects there
    is_clear: bool  # it would separate at least two of them well


def _forecast(fit: Fit, run: int, spots: Sequence[Spot]) -> tuple[Array, Array]:
    """What the spots would read, and the variance of that, given the readings so far."""
    may_stop()
    state = fit.every_state[run]
    slopes = fit.by_unknowns(response(fit.survey.model, state, spots), [run] * len(spots))
    shared, values = slopes @ fit.slopes.T, state.read(spots)
    unsettled = np.sum(slopes**2, axis=1) - np.sum((shared @ fit.precision) * shared, axis=1)
    return values, np.maximum(unsettled, 0) + fit.survey.noise_of(spots, values) ** 2


def next_reading(rivals: Sequence[tuple[Fit, float]], choices: Sequence[Spot]) -> NextReading:
    """Of `choices`, for two or more explanations with their probabilities, the likeliest first.

    Each pair counts by its probability, and by 1 less the overlap of its two forecasts (Bhattacharyya's
    coefficient, for normal curves of equal width).
    """
    rivals = rivals[:_MOST_RIVALS]
    spots = sorted(choices, key=lambda spot: spot.run)
    by_run = {
        run: [spot for spot in spots if spot.run == run] for run in sorted({spot.run for spot in spots})
    }
    values, variances = zip(
        *(np.hstack([_forecast(fit, *each) for each in by_run.items()]) for fit, _ in rivals), strict=True
    )
    worth, clearest = np.zeros(len(spots)), np.zeros(len(spots))
    for one, other in combinations(range(len(rivals)), 2):
        distance = (values[one] - values[other]) ** 2 / (4 * (variances[one] + variances[other]))
        separation = 1 - np.exp(-distance)
        worth += rivals[one][1] * rivals[other][1] * separation
        clearest = np.maximum(clearest, separation)
    has_meter = rivals[0][0].survey.has_meter
    worth[[spot.is_flow for spot in spots]] *= _FLOW_HANDICAP if has_meter else _NO_METER_HANDICAP
    best = int(worth.argmax())
    return NextReading(spots[best], [float(each[best]) for each in values], bool(clearest[best] > _CLEAR))
