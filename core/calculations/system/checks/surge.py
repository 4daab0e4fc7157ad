"""Pipes that have too little of their class left for the surge of a sudden stop."""

from collections.abc import Iterator, Sequence

import numpy as np

from core.calculations.system.codes import SURGE_RISK
from core.calculations.system.running import Plant, ShiftRun
from core.declaring.notices import GRACE, Level, Notice
from core.hydraulics.numerics import round_up_to
from core.hydraulics.pipes import Array
from core.language.messages import Amount, T
from core.language.units import BORE, MM, PRESSURE, VELOCITY

# The surge alone would pass the class of nearly any irrigation main. So the trade's two rules of thumb
# decide: 5 ft/s (Eisenhauer et al.), and a working pressure within 72% of the class (NRCS 430).
BRISK, _NEAR_ITS_CLASS = 1.5, 0.72
# Levada's: sound farms go as far as these. Past one it is a problem, and past both a danger.
_FAST, _VERY_NEAR = 2.0, 0.80
_SAME_PRESSURE = 1e3  # Pa


def working_pressures(plant: Plant, run: ShiftRun) -> Array:
    """What a surge adds to, in each pipe.

    Below a tank or a fixed pressure, friction relieves a pipe only until its valve is shut. A pump does not
    work at its shut-off head, so that is held only to the class itself.
    """
    if plant.source.fixed is None or plant.at_rest is None:
        return run.highest
    return np.asarray(np.maximum(run.highest, plant.at_rest))


def class_against_surge(working: float, velocity: float) -> float:
    """The least class in which a pipe with this pressure and velocity gets no more than a note."""
    if velocity > _FAST:
        return working / ((1 + GRACE) * _NEAR_ITS_CLASS)
    return working / _VERY_NEAR if velocity > (1 + GRACE) * BRISK else working


def bore_to_slow(bore: float, velocity: float, limit: float) -> Amount:
    """The bore in which the same flow keeps to the limit, rounded up to a millimetre."""
    return Amount(round_up_to(bore * (velocity / limit) ** 0.5, MM.factor), BORE)


def _level(working: float, velocity: float, rating: float) -> Level:
    if rating >= class_against_surge(working, velocity):
        return Level.NOTE
    return Level.DANGER if velocity > _FAST and working > _VERY_NEAR * rating else Level.PROBLEM


def _warning(
    plant: Plant, run: ShiftRun, pipe: int, working: float, velocity: float, rating: float
) -> Notice:
    section = plant.layout.sections[pipe]
    figures = {
        "pipe": section.name,
        "velocity": Amount(velocity, VELOCITY),
        "pressure": Amount(working, PRESSURE),
        "rating": Amount(rating, PRESSURE),
    }
    message = T(
        "{run}: {pipe} runs at {velocity} with {pressure} of its class of {rating}.", run=run.label, **figures
    )
    if working > run.highest[pipe] + _SAME_PRESSURE:
        message = T(
            "{run}: {pipe} runs at {velocity}, and with the flow stopped bears {pressure} of its class of "
            "{rating}.",
            run=run.label,
            **figures,
        )
    if surge := section.pipe.surge(velocity):
        message = T("{found} A sudden stop would add {surge}.", found=message, surge=Amount(surge, PRESSURE))
    remedy = T(
        "Lay {pipe} with a bore of at least {bore} or a class of at least {rating}, or fit a relief valve. "
        "Until then, shut its valves slowly, and most slowly in their last turns.",
        pipe=section.name,
        bore=bore_to_slow(section.pipe.bore, velocity, BRISK),
        rating=Amount(working / _NEAR_ITS_CLASS, PRESSURE),
    )
    level = _level(working, velocity, rating)
    return SURGE_RISK.notice(
        message,
        level=level,
        headline=T("A surge may burst {pipe}: {velocity} at {pressure}, for a class of {rating}", **figures),
        remedy=remedy if level > Level.NOTE else None,
        severity=working / rating / _NEAR_ITS_CLASS - 1,
    )


def surge_risks(plant: Plant, runs: Sequence[ShiftRun]) -> Iterator[tuple[int, Notice]]:
    """Each with its pipe, for each run in which the pipe is both fast and near its class."""
    for run in runs:
        velocities, working = run.balance.carried / plant.layout.tree.area, working_pressures(plant, run)
        for pipe in np.flatnonzero(velocities > BRISK).tolist():
            rating = plant.layout.sections[pipe].pipe.rating
            if rating and working[pipe] > _NEAR_ITS_CLASS * rating:
                yield pipe, _warning(plant, run, pipe, float(working[pipe]), float(velocities[pipe]), rating)
