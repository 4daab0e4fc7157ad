"""Telling clogging from poor pressure, since their remedies differ. The thresholds are Levada's own."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from core.calculations.drip.field_check import figures
from core.calculations.drip.field_check.inputs import Inputs
from core.calculations.drip.field_check.samples import FEWEST, Sample, Survey
from core.hydraulics.lateral import DRY
from core.hydraulics.pipes import Array

PRESSURE_LIMIT, _DRIPPER_LIMIT, _OVER_NEW = 0.05, 0.07, 1.5
FLOW_TOLERANCE = 0.1


class Split(NamedTuple):
    """The CV of the flows, by its cause."""

    pressure: float
    drippers: float


def _state(sample: Sample, share_of_sound: float) -> str:
    if sample.pressure is not None and sample.pressure < DRY:
        return "no-pressure"
    if share_of_sound < figures.BLOCKED:
        return "blocked"
    if share_of_sound < figures.LOW:
        return "low"
    return "high" if share_of_sound > figures.HIGH else "ok"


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
    def ungauged(self) -> list[Sample]:
        """A sample of each lateral that has no pressure, and whose flows are unlike those that have."""
        lines: dict[tuple[int, str], list[Sample]] = {}
        for sample in self.survey.samples:
            lines.setdefault(sample.line, []).append(sample)
        usual = {line: float(np.median([each.amount for each in own])) for line, own in lines.items()}
        if not (gauged := [flow for line, flow in usual.items() if line in self.survey.gauged]):
            return []
        low, high = (1 - FLOW_TOLERANCE) * min(gauged), (1 + FLOW_TOLERANCE) * max(gauged)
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
        shares = figures.shares_of_sound(self.amounts / due).tolist()
        return [_state(sample, share) for sample, share in zip(samples, shares, strict=True)]

    def in_state(self, *states: str) -> list[Sample]:
        return [each for each, state in zip(self.survey.samples, self.states, strict=True) if state in states]

    @cached_property
    def split(self) -> Split | None:
        if self.inputs.dripper is None or len(self.survey.pressures) < FEWEST or self.ungauged:
            return None
        hydraulic = figures.hydraulic_variation(self.inputs.dripper.emitter, np.array(self.survey.pressures))
        # A difference of squares is noisy, so each flow is compared with its own pressure if possible.
        if self._own_variation is not None:
            return Split(hydraulic, self._own_variation)
        return Split(hydraulic, figures.remainder(figures.variation(self.amounts), hydraulic))

    @property
    def is_overexplained(self) -> bool:
        return self.split is not None and self.split.pressure > max(
            PRESSURE_LIMIT, _OVER_NEW * figures.variation(self.amounts)
        )

    @property
    def allowed_to_drippers(self) -> float:
        """The CV that sound drippers may have at one pressure."""
        return max(_DRIPPER_LIMIT, _OVER_NEW * (self.inputs.manufacturing_cv or 0))

    @property
    def cause(self) -> str | None:
        if self.split is None or self.is_overexplained:
            return None
        drippers = self.split.drippers > self.allowed_to_drippers
        pressure = self.split.pressure > PRESSURE_LIMIT or bool(self.in_state("no-pressure"))
        # An odd dripper with no gauge beside it may be uneven pressure's doing.
        odd = self.in_state("blocked", "low", "high")
        drippers = drippers or any(sample.pressure is not None or not pressure for sample in odd)
        drippers = drippers or self.is_off(self.expected_flow if self.is_at_pressure else None)
        if pressure and drippers:
            # One cause is the main one if it makes three quarters of the variance.
            share = self.split.pressure**2 / max(self.split.pressure**2 + self.split.drippers**2, 1e-12)
            return "pressure" if share > 0.75 else "drippers" if share < 0.25 else "both"
        if pressure or drippers:
            return "pressure" if pressure else "drippers"
        return "none" if figures.statistical(self.amounts) >= 0.9 else "manufacture"

    @property
    def is_at_pressure(self) -> bool:
        is_read = bool(self.survey.pressures) and not self.ungauged
        return bool(self.inputs.rated) and is_read and self.inputs.nominal_flow is None

    @property
    def expected_flow(self) -> float | None:
        rated = self.inputs.rated
        if rated and self.is_at_pressure:
            return float(np.mean([rated.emitter.flow(pressure) for pressure in self.survey.pressures]))
        return self.inputs.nominal_flow or (self.inputs.model.flow if self.inputs.model else None)

    def is_off(self, flow: float | None) -> bool:
        return bool(flow and self.survey.is_timed and abs(self.amounts.mean() / flow - 1) > FLOW_TOLERANCE)
