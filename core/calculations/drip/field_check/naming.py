"""How a warning names the emitters that were read."""

from collections.abc import Sequence

from core.calculations.drip.field_check.places import fraction_of
from core.calculations.drip.field_check.samples import Sample, Survey
from core.calculations.shared.bench import first_few
from core.language.messages import T, Words, client_reads, joined

MOST_LISTED, MOST_IN_HEADLINE = 8, 2
_STRETCHES = {0.0: T("the start"), 0.5: T("the middle"), 1.0: T("the end")}


def _plainly(usual: T, position: str, laterals: T) -> T:
    """To a farmer, “100%” is no place."""
    fraction = fraction_of(position)
    if fraction is None:
        return usual
    share = f"{fraction:.0%}"
    stretch = _STRETCHES.get(fraction) or T("{share} of the length", share=share)
    return client_reads(usual, joined((stretch, laterals)))


def place_of(sample: Sample) -> Words:
    if not sample.lateral:
        return sample.position
    usual = T("lateral {lateral} at {position}", lateral=sample.lateral, position=sample.position)
    return _plainly(usual, sample.position, T("of lateral {lateral}", lateral=sample.lateral))


def listed(samples: Sequence[Sample], most: int = MOST_LISTED) -> T:
    return first_few([place_of(each) for each in samples], most, "; ")


def in_brief(survey: Survey, samples: Sequence[Sample]) -> T:
    """Where these are, in few words: a whole lateral, or one position on all of them, is named once."""
    everyone, left, places = survey.samples, list(samples), []
    for lateral in dict.fromkeys(each.lateral for each in samples if each.lateral):
        whole = [each for each in everyone if each.lateral == lateral]
        if len(whole) > 1 and all(each in left for each in whole):
            places.append(T("lateral {lateral}", lateral=lateral))
            left = [each for each in left if each not in whole]
    for position in dict.fromkeys(each.position for each in left):
        across = [each for each in everyone if each.position == position]
        if len(across) > 1 and all(each in samples for each in across):
            usual = T("every lateral at {position}", position=position)
            places.append(_plainly(usual, position, T("of every lateral")))
            left = [each for each in left if each not in across]
    return first_few([*places, *map(place_of, left)], MOST_IN_HEADLINE, "; ")
