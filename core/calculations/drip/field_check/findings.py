"""The warnings of a drip field check. The thresholds are Levada's own."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from core.calculations.drip import caught
from core.calculations.drip.codes import (
    BLOCKED_DRIPPERS,
    CAUSE_UNKNOWN,
    CLOGGING,
    EXPONENT_DOUBTFUL,
    FEW_READINGS,
    LOST_READINGS,
    OFF_DESIGN,
    OFF_NOMINAL,
    OFF_PRESSURE,
    UNEVEN_DRIPPERS,
    UNEVEN_PRESSURE,
)
from core.calculations.drip.field_check import figures
from core.calculations.drip.field_check.diagnosis import PRESSURE_LIMIT, Diagnosis, Split
from core.calculations.drip.field_check.level import FLOW_TOLERANCE
from core.calculations.drip.field_check.level_findings import level_warnings
from core.calculations.drip.field_check.naming import (
    MOST_IN_HEADLINE,
    MOST_LISTED,
    in_brief,
    listed,
    place_of,
)
from core.calculations.drip.field_check.samples import Sample
from core.calculations.drip.pressures import Extreme, pressure_warnings
from core.calculations.shared.bench import first_few
from core.calculations.shared.codes import (
    LOW_UNIFORMITY,
    NO_PRESSURE,
    NOT_COMPENSATING,
    OUTSIDE_TESTED_RANGE,
    OVER_PRESSURE_CLASS,
)
from core.declaring.notices import Level, Notice, level_past, told_once
from core.language.messages import Amount, T, client_reads, joined, told_apart
from core.language.units import PERCENT, PRESSURE, SMALL_FLOW, at_most

USUAL_COUNT = 16
_PRESSURE_TOLERANCE = 0.15
_GOOD, _EXCELLENT = 0.8, 0.9
# A large sample of sound drippers holds a few uneven ones by chance.
_BY_CHANCE = 0.03
_MOST_LAGGING = 4
_PRESSURE_FAULTS = (NO_PRESSURE, NOT_COMPENSATING, OFF_PRESSURE, UNEVEN_PRESSURE)


def _of_the_sample(found: Diagnosis) -> list[Notice]:
    survey, warnings = found.survey, list(found.survey.warnings)
    if survey.is_timed:
        warnings += caught.unusual_flow(found.level.mean, found.inputs.kind_in_use)
    if survey.lost:
        message = T("Emitters with no reading, left out as lost: {count}.", count=survey.lost)
        warnings.append(LOST_READINGS.notice(message))
    if len(survey.samples) < USUAL_COUNT:
        message = T(
            "Only {count} emitters were read, where {usual} or more is the rule.",
            count=len(survey.samples),
            usual=USUAL_COUNT,
        )
        # One reading lost from a full sheet hardly widens the confidence limits.
        is_one_short = len(survey.samples) == USUAL_COUNT - 1
        warnings.append(FEW_READINGS.notice(message, level=Level.NOTE if is_one_short else Level.DOUBT))
    return warnings


def _of_single_drippers(found: Diagnosis) -> list[Notice]:
    total, warnings = len(found.states), []
    wordings = (
        (BLOCKED_DRIPPERS, ("blocked",), T("Blocked: {count} of {all} ({places}).")),
        (
            UNEVEN_DRIPPERS,
            ("low", "high"),
            T("More than 25% from a sound emitter's flow: {count} of {all} ({places})."),
        ),
        (NO_PRESSURE, ("no-pressure",), T("No pressure reaches {count} of {all} emitters ({places}).")),
    )
    for code, states, wording in wordings:
        if samples := found.with_evenness(*states):
            message, headline = (
                T(wording.english, count=len(samples), all=total, places=listed(samples, most))
                for most in (MOST_LISTED, MOST_IN_HEADLINE)
            )
            share = len(samples) / total
            is_chance = code is UNEVEN_DRIPPERS and share < _BY_CHANCE
            remedy = T("Look for a closed valve, a kink or a break before these emitters.")
            warnings.append(
                code.notice(
                    message,
                    level=Level.NOTE if is_chance else Level.PROBLEM,
                    remedy=remedy if code is NO_PRESSURE else None,
                    headline=headline,
                    severity=share,
                )
            )
    return warnings


def _low_uniformity(uniformity: float) -> list[Notice]:
    if at_most(_GOOD, uniformity):
        return []
    shown, limit = told_apart(uniformity, _GOOD, PERCENT)
    message = T("The statistical uniformity is {value}, below {limit}.", value=shown, limit=limit)
    # The grace is on the variation: on the uniformity it would pass 76% for good.
    level = level_past(1 - uniformity, 1 - _GOOD, Level.PROBLEM)
    remedy = T(
        "Read the pressure at the weakest emitters. If it is normal, clean them; if not, "
        "look for leaks and kinks."
    )
    return [
        LOW_UNIFORMITY.notice(
            message,
            level=level,
            remedy=remedy if level > Level.NOTE else None,
            headline=client_reads(message, T("The emitters give very unequal amounts of water.")),
            severity=1 - uniformity / _GOOD,
        )
    ]


def _unknown_cause(found: Diagnosis, uniformity: float) -> list[Notice]:
    if found.level.ungauged and found.inputs.dripper:
        laterals = joined(
            (T("lateral {lateral}", lateral=each.lateral) for each in found.level.ungauged), "; "
        )
        message = T(
            "The flows differ where no pressure was read, so the cause is unknown: {laterals}.",
            laterals=laterals,
        )
        return [CAUSE_UNKNOWN.notice(message, remedy=T("Read the pressure on these laterals."))]
    if uniformity >= _EXCELLENT or found.level.is_unexplained:
        return []
    message = T("To tell clogging from poor pressure takes four or more pressures, and the emitter's x.")
    return [CAUSE_UNKNOWN.notice(message, level=Level.NOTE if at_most(_GOOD, uniformity) else Level.DOUBT)]


def _lagging(found: Diagnosis) -> T:
    places = [
        T("{place} with {pressure}", place=place_of(each), pressure=Amount(each.pressure, PRESSURE))
        if each.pressure is not None
        else place_of(each)
        for each in found.lagging
    ]
    return T("Short of pressure: {places}.", places=first_few(places, _MOST_LAGGING, "; "))


def _known_causes(found: Diagnosis, split: Split) -> list[Notice]:
    warnings, allowed = [], found.allowed_to_drippers
    if found.is_pressure_uneven or found.lagging:
        spread = T(
            "Pressures from {low} to {high} vary the flows by a CV of {cv}.",
            low=Amount(min(found.survey.pressures), PRESSURE),
            high=Amount(max(found.survey.pressures), PRESSURE),
            cv=Amount(split.pressure, PERCENT),
        )
        message, headline = spread, client_reads(spread, T("Uneven pressure makes the watering uneven."))
        level = level_past(split.pressure, PRESSURE_LIMIT, Level.PROBLEM)
        if found.lagging:
            where = T("Short of pressure: {places}.", places=in_brief(found.survey, found.lagging))
            message, headline = joined((spread, _lagging(found))), joined((where, client_reads(spread)))
        if not found.is_pressure_uneven:
            # A few are far behind, though they hardly move the CV.
            level = Level.PROBLEM
        warnings.append(
            UNEVEN_PRESSURE.notice(message, level=level, headline=headline, severity=split.pressure)
        )
    if split.drippers > allowed:
        cv, limit = told_apart(split.drippers, allowed, PERCENT)
        message = T(
            "Emitters are clogged or worn: they differ by a CV of {cv}, where sound ones keep to {limit}.",
            cv=cv,
            limit=limit,
        )
        headline = client_reads(message, T("Emitters are clogged or worn."))
        if weak := found.with_evenness("blocked", "low"):
            weakest = T("The weakest: {places}.", places=in_brief(found.survey, weak))
            message, headline = joined((message, weakest)), joined((headline, weakest))
        level = level_past(split.drippers, allowed, Level.PROBLEM)
        warnings.append(CLOGGING.notice(message, level=level, headline=headline, severity=split.drippers))
    return warnings


def _of_the_cause(found: Diagnosis) -> list[Notice]:
    uniformity = figures.statistical(found.amounts)
    warnings = _low_uniformity(uniformity)
    if found.split is None:
        if found.lagging:
            warnings.append(UNEVEN_PRESSURE.notice(_lagging(found)))
        return warnings + _unknown_cause(found, uniformity)
    if found.is_overexplained:
        message = T("With this x, these pressures would vary the flows more than they do vary.")
        return [*warnings, EXPONENT_DOUBTFUL.notice(message)]
    return warnings + _known_causes(found, found.split)


def _extreme(found: Diagnosis, pressure: float) -> Extreme:
    at = next((each for each in found.survey.samples if each.pressure == pressure and each.lateral), None)
    return Extreme(pressure, joined([place_of(at)]) if at else None)


def findings(found: Diagnosis) -> list[Notice]:
    warnings = [
        *_of_single_drippers(found),
        *_of_the_cause(found),
        *_of_the_sample(found),
        *level_warnings(found.level),
    ]
    if found.inputs.dripper and (read := found.survey.pressures):
        lowest, highest = _extreme(found, min(read)), _extreme(found, max(read))
        warnings += pressure_warnings(found.inputs.dripper, lowest, highest, found.inputs.highest_allowed)
    return warnings


class _Gauged(NamedTuple):
    off: float  # as a share of the prediction
    sample: Sample
    predicted: float


def _gauged_off(found: Diagnosis, predicted: Sequence[float]) -> list[_Gauged]:
    """The furthest from its prediction is first."""
    gauged = [
        _Gauged(abs(sample.pressure - due) / max(due, 1.0), sample, due)
        for sample, due in zip(found.survey.samples, predicted, strict=True)
        if sample.pressure is not None and abs(sample.pressure - due) > _PRESSURE_TOLERANCE * due
    ]
    return sorted(gauged, key=lambda each: each.off, reverse=True)


def against_design(found: Diagnosis, predicted: Sequence[tuple[float, float]]) -> list[Notice]:
    """One warning, since a pressure that is off the design takes the flow with it."""
    pressures, flows = np.array(predicted).T
    mean, designed = float(found.amounts.mean()), float(flows.mean())
    said, levels, severity = [], [], 0.0
    if gauged := _gauged_off(found, pressures.tolist()):
        severity, worst, due = gauged[0]
        said.append(
            T(
                "The pressure is {pressure} ({place}), where the block predicts {predicted}.",
                pressure=Amount(worst.pressure or 0.0, PRESSURE),
                place=place_of(worst),
                predicted=Amount(due, PRESSURE),
            )
        )
        if others := [each.sample for each in gauged[1:]]:
            said.append(T("It is also more than 15% off at: {places}.", places=listed(others)))
        levels.append(level_past(severity, _PRESSURE_TOLERANCE, Level.PROBLEM))
    if found.level.is_off(designed):
        said.append(
            T(
                "The mean flow is {mean}, where the block predicts {predicted}.",
                mean=Amount(mean, SMALL_FLOW),
                predicted=Amount(designed, SMALL_FLOW),
            )
        )
        off = abs(mean / designed - 1)
        # Where the drippers are at fault, their own warning tells of the flow.
        is_told = found.level.blames_emitters
        levels.append(Level.NOTE if is_told else level_past(off, FLOW_TOLERANCE, Level.PROBLEM))
        severity = max(severity, off)
    if not said:
        return []
    return [OFF_DESIGN.notice(joined(said), level=max(levels), headline=said[0], severity=severity)]


def each_cause_once(found: Diagnosis, warnings: list[Notice]) -> list[Notice]:
    """At most one problem for the drippers, and one for the pressure."""
    troubles = {each.kind for each in warnings if each.is_trouble}
    if not troubles.isdisjoint(_PRESSURE_FAULTS):
        # Poor pressure explains the low uniformity, and an odd flow with no gauge beside it.
        explained = {LOW_UNIFORMITY, OFF_DESIGN}
        if all(sample.pressure is None for sample in found.with_evenness("low", "high")):
            explained.add(UNEVEN_DRIPPERS)
        if not found.level.blames_emitters:
            explained.add(OFF_NOMINAL)
        warnings = [each.as_note() if each.kind in explained else each for each in warnings]
    warnings = told_once(warnings, *_PRESSURE_FAULTS)
    warnings = told_once(warnings, NO_PRESSURE, OFF_PRESSURE, OUTSIDE_TESTED_RANGE)
    warnings = told_once(warnings, OVER_PRESSURE_CLASS, OFF_PRESSURE, OFF_DESIGN)
    if not found.survey.pressures:
        warnings = told_once(warnings, BLOCKED_DRIPPERS, LOW_UNIFORMITY, OFF_DESIGN, OFF_NOMINAL)
    return told_once(warnings, BLOCKED_DRIPPERS, CLOGGING, LOW_UNIFORMITY, OFF_NOMINAL, UNEVEN_DRIPPERS)
