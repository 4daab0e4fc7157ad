"""Telling clogging from poor pressure, since their remedies differ. The thresholds are Levada's own."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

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
    UNEVEN_DRIPPERS,
    UNEVEN_PRESSURE,
)
from core.calculations.drip.field_check import figures
from core.calculations.drip.field_check.inputs import Inputs
from core.calculations.drip.field_check.samples import FEWEST, Sample, Survey
from core.calculations.drip.pressures import Extreme, pressure_warnings
from core.calculations.shared.bench import first_few
from core.calculations.shared.codes import LOW_UNIFORMITY, NO_PRESSURE
from core.declaring.notices import Notice
from core.hydraulics.lateral import DRY
from core.hydraulics.pipes import Array
from core.language.messages import Amount, T, joined
from core.language.units import PERCENT, PRESSURE, SMALL_FLOW, at_most

USUAL_COUNT = 16
_PRESSURE_LIMIT, _DRIPPER_LIMIT, _OVER_NEW = 0.05, 0.07, 1.5
_FLOW_TOLERANCE, _PRESSURE_TOLERANCE = 0.1, 0.15
_LOW_UNIFORMITY = 0.8
_CLEAN = T("Flush the laterals, check the filter, treat the water, and replace drippers that stay blocked.")


def _listed(samples: Sequence[Sample]) -> T:
    names = [
        T("lateral {lateral} at {position}", lateral=each.lateral, position=each.position)
        if each.lateral
        else each.position
        for each in samples
    ]
    return first_few(names, 8, "; ")


@dataclass(frozen=True)
class Diagnosis:
    inputs: Inputs
    survey: Survey

    @cached_property
    def amounts(self) -> Array:
        return np.array([sample.amount for sample in self.survey.samples])

    @cached_property
    def _own_variation(self) -> float | None:
        """The CV of each flow over a new dripper's at its pressure, if every one has its pressure."""
        dripper, samples = self.inputs.dripper, self.survey.samples
        if dripper is None or any(sample.pressure is None for sample in samples):
            return None
        wet = [(each.amount, each.pressure) for each in samples if each.pressure and each.pressure >= DRY]
        if len(wet) < FEWEST:
            return None
        return figures.variation(np.array([amount / dripper.emitter.flow(at) for amount, at in wet]))

    @cached_property
    def _ungauged(self) -> list[Sample]:
        """A sample of each lateral that has no pressure, and whose flows are unlike those that have."""
        lines: dict[tuple[int, str], list[Sample]] = {}
        for sample in self.survey.samples:
            lines.setdefault(sample.line, []).append(sample)
        usual = {line: float(np.median([each.amount for each in own])) for line, own in lines.items()}
        if not (gauged := [flow for line, flow in usual.items() if line in self.survey.gauged]):
            return []
        low, high = (1 - _FLOW_TOLERANCE) * min(gauged), (1 + _FLOW_TOLERANCE) * max(gauged)
        return [lines[line][0] for line, flow in usual.items() if not low <= flow <= high]

    @cached_property
    def states(self) -> list[str]:
        """Where its pressure is known, a dripper is judged at that pressure."""
        dripper, samples = self.inputs.dripper, self.survey.samples
        due = np.ones(len(samples))
        if dripper and self.survey.pressures:
            usual = float(np.median(self.survey.pressures))
            at = (usual if sample.pressure is None else sample.pressure for sample in samples)
            due = np.array([dripper.emitter.flow(max(pressure, DRY)) for pressure in at])
        return [
            "no-pressure"
            if sample.pressure is not None and sample.pressure < DRY
            else ("blocked", "low", "ok", "high")[
                (share >= figures.BLOCKED) + (share >= figures.LOW) + (share > figures.HIGH)
            ]
            for sample, share in zip(
                samples, figures.shares_of_sound(self.amounts / due).tolist(), strict=True
            )
        ]

    def _in_state(self, *states: str) -> list[Sample]:
        return [each for each, state in zip(self.survey.samples, self.states, strict=True) if state in states]

    @cached_property
    def split(self) -> tuple[float, float] | None:
        """The CV that pressure explains, and the CV that is left to the drippers."""
        if self.inputs.dripper is None or len(self.survey.pressures) < FEWEST or self._ungauged:
            return None
        hydraulic = figures.hydraulic_variation(self.inputs.dripper.emitter, np.array(self.survey.pressures))
        # A difference of squares is noisy, so each flow is compared with its own pressure if possible.
        if self._own_variation is not None:
            return hydraulic, self._own_variation
        return hydraulic, figures.remainder(figures.variation(self.amounts), hydraulic)

    @property
    def _is_overexplained(self) -> bool:
        return self.split is not None and self.split[0] > max(
            _PRESSURE_LIMIT, _OVER_NEW * figures.variation(self.amounts)
        )

    @property
    def _faults(self) -> tuple[bool, bool]:
        """Whether the pressure is at fault, and whether the drippers are."""
        assert self.split is not None
        allowed = max(_DRIPPER_LIMIT, _OVER_NEW * (self.inputs.manufacturing_cv or 0))
        return self.split[0] > _PRESSURE_LIMIT, self.split[1] > allowed

    @property
    def cause(self) -> str | None:
        if self.split is None or self._is_overexplained:
            return None
        pressure, drippers = self._faults
        pressure = pressure or bool(self._in_state("no-pressure"))
        # An odd dripper with no gauge beside it may be uneven pressure's doing.
        odd = self._in_state("blocked", "low", "high")
        drippers = drippers or any(sample.pressure is not None or not pressure for sample in odd)
        drippers = drippers or self._is_off(self.expected_flow if self._is_at_pressure else None)
        if pressure and drippers:
            # One cause is the main one if it makes three quarters of the variance.
            share = self.split[0] ** 2 / max(self.split[0] ** 2 + self.split[1] ** 2, 1e-12)
            return "pressure" if share > 0.75 else "drippers" if share < 0.25 else "both"
        if pressure or drippers:
            return "pressure" if pressure else "drippers"
        return "none" if figures.statistical(self.amounts) >= 0.9 else "manufacture"

    @property
    def _is_at_pressure(self) -> bool:
        is_read = bool(self.survey.pressures) and not self._ungauged
        return bool(self.inputs.rated) and is_read and self.inputs.nominal_flow is None

    @property
    def expected_flow(self) -> float | None:
        rated = self.inputs.rated
        if rated and self._is_at_pressure:
            return float(np.mean([rated.emitter.flow(pressure) for pressure in self.survey.pressures]))
        return self.inputs.nominal_flow or (self.inputs.model.flow if self.inputs.model else None)

    def _is_off(self, flow: float | None) -> bool:
        return bool(flow and self.survey.is_timed and abs(self.amounts.mean() / flow - 1) > _FLOW_TOLERANCE)

    def _of_the_sample(self) -> list[Notice]:
        survey, warnings = self.survey, list(self.survey.warnings)
        if survey.is_timed:
            warnings += caught.unusual_flow(float(self.amounts.mean()))
        if survey.lost:
            message = T("Drippers with no reading, left out as lost: {count}.", count=survey.lost)
            warnings.append(LOST_READINGS.notice(message))
        if len(survey.samples) < USUAL_COUNT:
            message = T(
                "Only {count} drippers were read, where {usual} or more is the rule. See the confidence "
                "limits.",
                count=len(survey.samples),
                usual=USUAL_COUNT,
            )
            warnings.append(FEW_READINGS.notice(message))
        return warnings

    def _of_single_drippers(self) -> list[Notice]:
        warnings = []
        if found := self._in_state("blocked"):
            message = T(
                "Blocked: {count} of {all} ({places}).",
                count=len(found),
                all=len(self.states),
                places=_listed(found),
            )
            warnings.append(BLOCKED_DRIPPERS.notice(message))
        if found := self._in_state("low", "high"):
            message = T("More than 25% from a sound dripper's flow: {places}.", places=_listed(found))
            warnings.append(UNEVEN_DRIPPERS.notice(message))
        if found := self._in_state("no-pressure"):
            warnings.append(NO_PRESSURE.notice(T("No pressure reaches: {places}.", places=_listed(found))))
        return warnings

    def _of_the_cause(self) -> list[Notice]:
        uniformity, warnings = figures.statistical(self.amounts), []
        if not at_most(_LOW_UNIFORMITY, uniformity):
            warnings.append(LOW_UNIFORMITY.notice(T("The statistical uniformity is below 80%.")))
        if self.split is None:
            if self._ungauged and self.inputs.dripper:
                message = T(
                    "The flows differ on laterals where no pressure was read, so the cause is unknown. Read "
                    "the pressure on: {laterals}.",
                    laterals=joined(
                        (T("lateral {lateral}", lateral=each.lateral) for each in self._ungauged), "; "
                    ),
                )
                warnings.append(CAUSE_UNKNOWN.notice(message))
            elif uniformity < 0.9:
                message = T(
                    "To tell clogging from poor pressure takes four or more pressures, and the dripper's x."
                )
                warnings.append(CAUSE_UNKNOWN.notice(message))
            return warnings
        if self._is_overexplained:
            message = T("With this x, these pressures would vary the flows more than they do vary.")
            return [*warnings, EXPONENT_DOUBTFUL.notice(message)]
        pressure, drippers = self._faults
        if pressure:
            message = T(
                "Pressures from {low} to {high} vary the flows by a CV of {cv}. Cleaning will not mend that.",
                low=Amount(min(self.survey.pressures), PRESSURE),
                high=Amount(max(self.survey.pressures), PRESSURE),
                cv=Amount(self.split[0], PERCENT),
            )
            warnings.append(UNEVEN_PRESSURE.notice(message))
        if drippers:
            message = T(
                "The flows vary more than pressure and manufacture explain: drippers are clogged or worn."
            )
            warnings.append(CLOGGING.notice(message))
        return warnings

    def warnings(self) -> list[Notice]:
        warnings = [*self._of_single_drippers(), *self._of_the_cause(), *self._of_the_sample()]
        if self._is_off(self.expected_flow):
            flows = {
                "mean": Amount(float(self.amounts.mean()), SMALL_FLOW),
                "expected": Amount(self.expected_flow or 0, SMALL_FLOW),
            }
            message = (
                T("The mean flow is {mean}, where new drippers give {expected} at these pressures.", **flows)
                if self._is_at_pressure
                else T("The mean flow is {mean}, against a nominal {expected}.", **flows)
            )
            warnings.append(OFF_NOMINAL.notice(message))
        if self.inputs.dripper and (read := self.survey.pressures):
            warnings += pressure_warnings(
                self.inputs.dripper, Extreme(min(read)), Extreme(max(read)), self.inputs.highest_allowed
            )
        return warnings

    def against_design(self, predicted: Sequence[tuple[float, float]]) -> list[Notice]:
        pressures, flows = np.array(predicted).T
        messages = []
        if self._is_off(float(flows.mean())):
            messages.append(
                T(
                    "The mean flow is {mean}, where the block predicts {predicted}.",
                    mean=Amount(float(self.amounts.mean()), SMALL_FLOW),
                    predicted=Amount(float(flows.mean()), SMALL_FLOW),
                )
            )
        off = [
            sample
            for sample, pressure in zip(self.survey.samples, pressures.tolist(), strict=True)
            if sample.pressure is not None
            and abs(sample.pressure - pressure) > _PRESSURE_TOLERANCE * pressure
        ]
        if off:
            messages.append(
                T("The pressure is more than 15% from the block's prediction: {places}.", places=_listed(off))
            )
        return [OFF_DESIGN.notice(message) for message in messages]
