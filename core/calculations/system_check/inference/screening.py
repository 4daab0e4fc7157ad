"""Trying every suspect at once on the linear network, to find the few that deserve a real fit."""

import math
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from core.calculations.system_check.inference.fitting import Fit, unfitted
from core.calculations.system_check.inference.survey import Survey
from core.calculations.system_check.inference.suspects import Suspect
from core.hydraulics.pipes import Array

_HIDDEN = 1.5  # a fault that shows this much better when starved is hidden by spare pressure
_GROWTH = 2.5  # of a size, at each try
_MOST_TRIES = 6
_HALVINGS = 2


class Screen:
    """What each suspect would add to an explanation. Arrays have one value a suspect."""

    def __init__(self, fit: Fit, suspects: Sequence[Suspect], is_starved: bool = False) -> None:
        survey, index = fit.survey, fit.survey.model.departures.index
        changes = survey.response(fit.states, is_starved) if is_starved else fit.changes
        columns = changes[:, [index(each.part, each.pipe) for each in suspects]]
        signatures = columns * [each.sign * each.whole for each in suspects] / fit.noise[:, None]
        self.fit, self.suspects = fit, suspects
        # Each suspect's pattern in the readings, less what the description's errors could imitate.
        self.telling = fit.precision @ signatures
        # By how many standard deviations a fault that took all the pressure or flow would show.
        self.clearness = np.sqrt(np.maximum(np.sum(signatures * self.telling, axis=0), 0))

    @cached_property
    def shares(self) -> Array:
        """Each one's best size, as a share of its `whole`. Hardly any is taken to pass the whole."""
        return np.asarray(np.maximum(self.fit.surprise @ self.telling, 0) / (self.clearness**2 + 1))

    @cached_property
    def gains(self) -> Array:
        """By how much each would lower χ²."""
        return np.asarray(self.shares**2 * (self.clearness**2 + 1))


class Sight(NamedTuple):
    """The suspects about the described system."""

    held: Screen  # as it works
    starved: Screen  # as if no valve or emitter had pressure to spare


class Lead(NamedTuple):
    """A suspect, with what the linear network says of it."""

    suspect: Suspect
    gain: float
    size: float
    # Its pattern, if it shows better once valves and emitters have no pressure to spare.
    when_starved: Array | None

    def start(self, survey: Survey) -> Fit:
        """A first size. A fault that spare pressure hides has no slope to follow, so it is grown first."""
        fit = unfitted(survey, self.suspect, self.size)
        if (pattern := self.when_starved) is None:
            return fit

        def is_too_small(tried: Fit) -> bool:
            return math.isfinite(tried.cost) and float(tried.gaps / tried.noise @ pattern) > 0

        small = large = self.size
        for _ in range(_MOST_TRIES):
            if not is_too_small(fit):
                break
            small, large = large, large * _GROWTH
            fit = unfitted(survey, self.suspect, large)
        for _ in range(_HALVINGS if large > small else 0):
            middle = math.sqrt(small * large)
            if is_too_small(tried := unfitted(survey, self.suspect, middle)):
                small = middle
            else:
                large, fit = middle, tried
        return fit


def leads(sight: Sight, adjusted: Screen) -> list[Lead]:
    """Every suspect, the most promising first.

    `adjusted` is about the sound system with its errors fitted, where other valves may be holding.
    """
    (held, starved), found = sight, []
    for index, suspect in enumerate(held.suspects):
        is_hidden = starved.clearness[index] > _HIDDEN * held.clearness[index]
        screens = (held, adjusted, starved) if is_hidden else (held, adjusted)
        best = max(screens, key=lambda screen: float(screen.gains[index]))
        size = float(best.shares[index]) * suspect.whole
        pattern = starved.telling[:, index] if best is starved else None
        gain = float(max(best.gains[index], starved.gains[index]))
        found.append(Lead(suspect, gain, size if best.gains[index] > 1 else suspect.usual, pattern))
    return sorted(found, key=lambda lead: -lead.gain)


def gains_by_leaving_out(fit: Fit) -> Array:
    """By how much χ² would fall without each reading."""
    return np.asarray(fit.weights**2 / np.diag(fit.precision))
