"""Fitting one explanation to the readings, together with the errors of the description."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from core.calculations.system_check.inference.model import State
from core.calculations.system_check.inference.survey import Survey
from core.calculations.system_check.inference.suspects import Suspect
from core.hydraulics.network.solver import Unsettled
from core.hydraulics.pipes import Array
from core.language.messages import InputError

# The unknowns are each in standard deviations: a fault's size and tilt, and then the description's errors.
_SIZE, _TILT, _ERRORS = 0, 1, slice(2, None)
_MOST_STEPS = 15
_SETTLED = 0.2  # in χ²
_LONGEST_STEP = 1.5  # in the logarithm of a fault's size
_FURTHEST = 8.0  # standard deviations; no unknown is tried beyond


@dataclass(frozen=True, eq=False)
class Fit:
    """The system with one suspect or none, at some values of the unknowns."""

    survey: Survey
    suspect: Suspect | None
    noise: Array
    unknowns: Array
    near: Mapping[int, State]  # where the solver starts

    def size_in(self, run: int) -> float:
        """The sinh gives its logarithm long tails, since a valve may be quite shut or a pump stopped."""
        if (suspect := self.suspect) is None:
            return 0.0
        growth = suspect.spread * math.sinh(self.unknowns[_SIZE])
        return suspect.usual * math.exp(growth + suspect.tilt[run] * self.unknowns[_TILT])

    @property
    def size_slope(self) -> float:
        """Of the size's logarithm against its unknown."""
        return self.suspect.spread * math.cosh(self.unknowns[_SIZE]) if self.suspect else 0.0

    def solve(self, run: int, is_mended: bool = False) -> State:
        survey, suspect = self.survey, self.suspect
        departures = np.zeros(len(survey.allowances))
        departures[survey.uncertain] = self.unknowns[_ERRORS] * survey.allowances[survey.uncertain]
        if suspect and not is_mended:
            index = survey.model.departures.index(suspect.part, suspect.pipe)
            departures[index] += suspect.offset + suspect.sign * self.size_in(run)
        return survey.model.solve(run, departures, self.near.get(run) or survey.model.described[run])

    @cached_property
    def states(self) -> dict[int, State]:
        """Of the runs that were read."""
        return {run: self.solve(run) for run in self.survey.rows}

    @cached_property
    def every_state(self) -> list[State]:
        """Of all the runs. It is empty if one of them has no steady flow."""
        try:
            return [self.states.get(run) or self.solve(run) for run in range(len(self.survey.model.runs))]
        except (Unsettled, InputError):
            return []

    @cached_property
    def gaps(self) -> Array:
        """Each reading, less what this explanation gives for it."""
        return self.survey.values - self.survey.predicted(self.states)

    @cached_property
    def cost(self) -> float:
        """The χ² of the gaps and the unknowns. Infinite if the system has no steady flow there."""
        try:
            return float(np.sum((self.gaps / self.noise) ** 2) + self.unknowns @ self.unknowns)
        except (Unsettled, InputError, ArithmeticError):
            return math.inf

    @property
    def misfit(self) -> float:
        """The same without the fault's size: an unusual size is less likely, but fits no worse."""
        return self.cost - float(self.unknowns[_SIZE]) ** 2

    @cached_property
    def changes(self) -> Array:
        return self.survey.response(self.states)

    def by_unknowns(self, changes: Array, runs: Sequence[int]) -> Array:
        """From the `changes` for each departure, those for each unknown. `runs` has each row's run."""
        of_fault = np.zeros((len(runs), 2))
        if suspect := self.suspect:
            column = changes[:, self.survey.model.departures.index(suspect.part, suspect.pipe)]
            growth = suspect.sign * column * [self.size_in(run) for run in runs]
            of_fault[:, _SIZE], of_fault[:, _TILT] = growth * self.size_slope, growth * suspect.tilt[runs]
        return np.hstack([of_fault, self.survey.by_errors(changes)])

    @cached_property
    def slopes(self) -> Array:
        """Row i, column j: the change in reading i, in its own errors, for a unit of unknown j."""
        slopes = self.by_unknowns(self.changes, [spot.run for spot in self.survey.spots])
        return np.asarray(slopes / self.noise[:, None])

    @cached_property
    def _covariance(self) -> Array:
        return np.asarray(np.eye(len(self.noise)) + self.slopes @ self.slopes.T)

    @cached_property
    def precision(self) -> Array:
        """The inverse of the readings' covariance, which holds what they share through the unknowns."""
        return np.asarray(np.linalg.inv(self._covariance))

    @cached_property
    def surprise(self) -> Array:
        """The gaps, in their own errors, that would be left with every unknown at zero if all were linear."""
        return np.asarray(self.gaps / self.noise + self.slopes @ self.unknowns)

    @cached_property
    def weights(self) -> Array:
        return np.asarray(np.linalg.solve(self._covariance, self.surprise))

    @property
    def least_cost(self) -> float:
        """That which the next step promises."""
        return float(self.surprise @ self.weights)

    @cached_property
    def evidence(self) -> float:
        """The logarithm of the readings' probability under this explanation, by Laplace's approximation."""
        volume = np.linalg.slogdet(self._covariance).logabsdet + 2 * np.log(self.noise).sum()
        return -0.5 * (self.cost + float(volume))

    def moved(self, step: Array) -> "Fit":
        return replace(self, unknowns=np.clip(self.unknowns + step, -_FURTHEST, _FURTHEST), near=self.states)


def unfitted(survey: Survey, suspect: Suspect | None = None, size: float = 0.0) -> Fit:
    """With an exact description, and the suspect at this size."""
    unknowns = np.zeros(2 + len(survey.uncertain))
    if suspect:
        unknowns[_SIZE] = math.asinh(math.log(size / suspect.usual) / suspect.spread)
    return Fit(survey, suspect, survey.noise, unknowns, survey.described)


def fitted(fit: Fit, hopeless: float = math.inf) -> Fit:
    """The likeliest unknowns, by Gauss and Newton's method on the real network.

    It gives up once the cost has no prospect of falling below `hopeless`.
    """
    for steps in range(_MOST_STEPS):
        if math.isinf(fit.cost) or fit.cost - fit.least_cost < _SETTLED:
            break
        if steps and fit.least_cost > max(hopeless, fit.cost / 2):
            break
        step = fit.slopes.T @ fit.weights - fit.unknowns
        step /= max(abs(step[_SIZE]) * fit.size_slope / _LONGEST_STEP, 1)
        tried = (fit.moved(share * step) for share in (1, 0.4, 0.1))
        better = next((each for each in tried if each.cost < fit.cost), None)
        if better is None:
            break
        fit, gained = better, fit.cost - better.cost
        if gained < _SETTLED / 4:
            break
    return fit
