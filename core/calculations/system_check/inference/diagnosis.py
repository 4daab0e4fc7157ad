"""Weighing the explanations against each other: no fault, each single fault, or a misreading."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import NamedTuple

import numpy as np

from core.calculations.system_check.inference.fitting import Fit, fitted, unfitted
from core.calculations.system_check.inference.screening import (
    Lead,
    Screen,
    Sight,
    gains_by_leaving_out,
    leads,
)
from core.calculations.system_check.inference.survey import Survey
from core.calculations.system_check.inference.suspects import Kind, Suspect, suspects_of

# All these limits are Levada's own.
# That there is a fault, against none, before any reading. Gauges alone show many faults only faintly, so
# those get the benefit of the doubt. With a meter, that would bring as many false alarms as finds.
_ODDS_WITH_METER, _ODDS_WITHOUT = 1.0, 2.0
_MISREAD_ODDS = 0.01  # that one given reading is wrong, against there being a fault
_ODDS_TO_DROP = 30.0  # against an explanation, before it leaves the list
_TIE = 1.0  # in χ², between two faults that fit equally well
_ODD_SIZE = 9.0  # in χ², for a size so unusual that it breaks such a tie
_FIT_CHANCE = 0.001  # of so large a χ², below which an explanation does not fit
_SECOND_CAUSE = 18.0  # what a further fault or misreading must take off χ² to show that there is one

_LEAST_GAIN = 4.0  # off χ², for a suspect or a misreading to be fitted
_HOPELESS = 20.0  # in χ², behind the best so far
_PATIENCE = 8  # suspects in a row that do not fit, after one that does
_MOST_MISSES = 20
_MOST_FITS = 60
_MISREADINGS_TRIED = 2


class Verdict(StrEnum):
    AS_DESCRIBED = "as_described"
    FAULT = "fault"
    UNEXPLAINED = "unexplained"


class Explanation(NamedTuple):
    fit: Fit
    score: float  # the logarithm of its probability, but for a term that all share
    misread: int | None = None  # the reading that it takes for wrong


class Fault(NamedTuple):
    suspect: Suspect
    fit: Fit
    probability: float  # among the faults that fit


@dataclass(frozen=True)
class Diagnosis:
    verdict: Verdict
    sight: Sight
    evidence: float  # the scores of all the explanations together
    soundness: float  # the probability that nothing is wrong, if one of the explanations is right
    faults: Sequence[Fault] = ()  # the likeliest first
    misreading: Explanation | None = None  # one that explains the readings as well as any fault
    nearest: Fit | None = None  # the likeliest fault, even if it does not fit
    is_cut_short: bool = False  # more faults may fit than were tried


def _is_plausible(fit: Fit) -> bool:
    from scipy.special import chdtri

    return bool(fit.misfit < chdtri(len(fit.noise), _FIT_CHANCE))


def _explains_all(fit: Fit, suspects: Sequence[Suspect]) -> bool:
    """Among many readings χ² can hide a second cause, so each such cause is looked for too."""
    if not (_is_plausible(fit) and fit.every_state):
        return False
    return bool(
        max(Screen(fit, suspects).gains.max(initial=0), gains_by_leaving_out(fit).max()) < _SECOND_CAUSE
    )


def _far_too_large(survey: Survey) -> float:
    """A χ² that no explanation which fits could have."""
    return 3 * len(survey.spots) + 2 * _HOPELESS


def _fitted_faults(sound: Fit, ranked: Sequence[Lead]) -> tuple[list[Explanation], bool]:
    """The likeliest first, and whether the search had to stop while suspects still fitted."""
    found: list[Explanation] = []
    best, misses, survey = None, 0, sound.survey
    for lead in ranked[:_MOST_FITS]:
        is_explained = best is not None and _is_plausible(best.fit)
        # The linear network can overlook a fault, so poor leads are tried too while nothing fits.
        is_poor = lead.gain < _LEAST_GAIN and (is_explained or _is_plausible(sound))
        if is_poor or misses >= (_PATIENCE if is_explained else _MOST_MISSES):
            return found, False
        hopeless = min(best.fit.cost + _HOPELESS if best else math.inf, _far_too_large(survey))
        fit, misses = fitted(lead.start(survey), hopeless), misses + 1
        if math.isfinite(fit.cost):
            tried = Explanation(fit, fit.evidence + math.log(lead.suspect.chance))
            found = sorted([*found, tried], key=lambda each: -each.score)
            best = found[0]
            if _is_plausible(fit) and _rivals(tried, best):
                misses = 0
    return found, len(ranked) > _MOST_FITS


def _misreadings(described: Fit) -> list[Explanation]:
    """A wrong reading is one whose error may be as large as the value itself. The likeliest is first."""
    gains, found = gains_by_leaving_out(described), []
    for row in np.argsort(-gains)[:_MISREADINGS_TRIED].tolist():
        if gains[row] > _LEAST_GAIN:
            noise, gap = described.noise.copy(), float(described.gaps[row])
            noise[row] = max(abs(gap), abs(described.survey.values[row] - gap) / 2, noise[row])
            fit = fitted(replace(described, noise=noise))
            found.append(Explanation(fit, fit.evidence + math.log(_MISREAD_ODDS), row))
    return sorted(found, key=lambda each: -each.score)


def _rivals(one: Explanation, best: Explanation) -> bool:
    """Whether it is nearly as likely, or a fault that the readings themselves cannot tell from the best."""
    are_faults = one.fit.suspect is not None and best.fit.suspect is not None
    ties = are_faults and one.fit.misfit < best.fit.misfit + _TIE and one.fit.cost < best.fit.cost + _ODD_SIZE
    return ties or best.score - one.score < math.log(_ODDS_TO_DROP)


def _together(explanations: Sequence[Explanation]) -> float:
    return float(np.logaddexp.reduce([each.score for each in explanations], initial=-np.inf))


def _listed(fitting: Sequence[Explanation]) -> list[Fault]:
    """Suspects of one kind at one place are one fault, with the likelier one's size."""
    total, faults = _together(fitting), dict[tuple[Kind, int], Fault]()
    for each in fitting:
        if suspect := each.fit.suspect:
            key = suspect.kind, suspect.pipe
            fault = faults.get(key, Fault(suspect, each.fit, 0.0))
            faults[key] = fault._replace(probability=fault.probability + math.exp(each.score - total))
    return sorted(faults.values(), key=lambda fault: -fault.probability)


def diagnose(survey: Survey) -> Diagnosis:
    suspects, described = suspects_of(survey), unfitted(survey)
    sight = Sight(Screen(described, suspects), Screen(described, suspects, is_starved=True))
    sound = fitted(described, _far_too_large(survey))
    faults, is_cut_short = _fitted_faults(sound, leads(sight, Screen(sound, suspects)))
    misreadings = _misreadings(described)

    no_fault = sound.evidence - math.log(_ODDS_WITH_METER if survey.has_meter else _ODDS_WITHOUT)
    evidence = _together([Explanation(sound, no_fault), *faults, *misreadings])
    nearest = faults[0].fit if faults else None
    found = Diagnosis(Verdict.UNEXPLAINED, sight, evidence, math.exp(no_fault - evidence), nearest=nearest)
    if max(_together(faults), _together(misreadings)) <= no_fault:
        return replace(found, verdict=Verdict.AS_DESCRIBED) if _is_plausible(sound) else found
    ranked = sorted((*faults, *misreadings), key=lambda each: -each.score)
    best = next((each for each in ranked if each.fit.every_state), ranked[0])

    def fitting(explanations: Sequence[Explanation]) -> list[Explanation]:
        return [each for each in explanations if _rivals(each, best) and _explains_all(each.fit, suspects)]

    listed, misreading = _listed(fitting(faults)), next(iter(fitting(misreadings)), None)
    verdict = Verdict.FAULT if listed else Verdict.UNEXPLAINED
    return replace(found, verdict=verdict, faults=listed, misreading=misreading, is_cut_short=is_cut_short)
