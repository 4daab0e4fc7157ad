"""Whether the whole block has its pressure and its flow, however even it is. The limits are Levada's own."""

from dataclasses import dataclass, replace
from functools import cached_property
from statistics import fmean
from typing import NamedTuple

import numpy as np

from core.calculations.drip.field_check.inputs import Inputs
from core.calculations.drip.field_check.samples import Sample, Survey
from core.catalog.kinds.dripper import COMPENSATING
from core.hydraulics.lateral import DRY
from core.language.units import KPA, L_H

FLOW_TOLERANCE = 0.1
# A block may well be designed some way from its emitters' nominal pressure.
NOMINAL_TOLERANCE = 0.2
# No dripper of the catalogue is rated at a higher pressure, or needs more to compensate.
HIGHEST_RATING = KPA.to_si(100)
# An emitter of more flow may be a microsprinkler, and rated higher.
_LARGEST_DRIPPER = L_H.to_si(16)
# The best and the worst served are taken a little inside the extremes, which one misread gauge can make.
BEST_SERVED, _WORST_SERVED = 90, 10


class Intended(NamedTuple):
    """The pressures that the emitters are meant to have."""

    low: float
    high: float
    is_design: bool  # otherwise it is only the data sheet's nominal pressure

    @property
    def middle(self) -> float:
        return (self.low + self.high) / 2

    @property
    def tolerance(self) -> float:
        return FLOW_TOLERANCE if self.is_design else NOMINAL_TOLERANCE


@dataclass(frozen=True)
class BlockLevel:
    inputs: Inputs
    survey: Survey

    @cached_property
    def mean(self) -> float:
        return fmean(sample.amount for sample in self.survey.samples)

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

    @property
    def is_gauged(self) -> bool:
        """Whether the pressures read can stand for the block."""
        return bool(self.survey.pressures) and not self.ungauged

    @cached_property
    def intended(self) -> Intended | None:
        inputs = self.inputs
        if inputs.design_pressure:
            return Intended(inputs.design_pressure, inputs.design_pressure, True)
        if inputs.block and inputs.block.offer.lowest_pressure >= DRY:
            return Intended(inputs.block.offer.lowest_pressure, inputs.block.offer.highest_pressure, True)
        nominal = inputs.model.nominal_pressure if inputs.model else inputs.nominal_pressure
        return Intended(nominal, nominal, False) if nominal else None

    def flow_change(self, pressure: float, reference: float) -> float:
        """How much more an emitter gives at `pressure` than at `reference`, as a share."""
        assert self.inputs.dripper is not None
        emitter = self.inputs.dripper.emitter
        return emitter.flow(pressure) / emitter.flow(max(reference, DRY)) - 1

    @cached_property
    def pressure_effect(self) -> float | None:
        """The share by which the pressures read change the flow from the intended. None if it is unknown.

        It is 0 unless the whole block is off: a few low laterals are uneven pressure.
        """
        intended, pressures = self.intended, self.survey.pressures
        if intended is None or self.inputs.dripper is None or not pressures:
            return None
        worst, best = np.percentile(pressures, (_WORST_SERVED, BEST_SERVED)).tolist()
        is_low = self.flow_change(best, intended.low) < -FLOW_TOLERANCE
        is_high = self.flow_change(worst, intended.high) > FLOW_TOLERANCE
        if not (is_low or is_high):
            return 0.0
        return fmean(self.flow_change(pressure, intended.middle) for pressure in pressures)

    @property
    def is_off_pressure(self) -> bool:
        """Above its nominal pressure a block is only at fault against a design."""
        if not self.pressure_effect or self.intended is None:
            return False
        if self.pressure_effect > 0 and not self.intended.is_design:
            return False
        return abs(self.pressure_effect) > self.intended.tolerance

    @property
    def is_at_pressure(self) -> bool:
        """Whether `expected_flow` is that of new emitters at the pressures read."""
        return self.inputs.rated is not None and self.is_gauged

    @cached_property
    def expected_flow(self) -> float | None:
        rated = self.inputs.rated
        if rated and self.is_at_pressure:
            return fmean(rated.emitter.flow(pressure) for pressure in self.survey.pressures)
        return self.inputs.nominal_flow or (self.inputs.model.flow if self.inputs.model else None)

    @property
    def knows_flow(self) -> bool:
        """Whether there is a flow to hold the mean against."""
        return self.survey.is_timed and self.expected_flow is not None

    @property
    def knows_pressure(self) -> bool:
        """Whether there is a pressure to hold those read against."""
        has_knee = self.inputs.dripper is not None and self.inputs.dripper.emitter.knee > 0
        return self.pressure_effect is not None or (has_knee and bool(self.survey.pressures))

    def is_off(self, flow: float | None) -> bool:
        return bool(flow and self.survey.is_timed and abs(self.mean / flow - 1) > FLOW_TOLERANCE)

    @property
    def highest_rating(self) -> float:
        return max(HIGHEST_RATING, self.intended.high if self.intended else 0.0)

    def least_when_new(self, pressure: float) -> float | None:
        """A new emitter's flow. If its nominal pressure is unknown, the least that any dripper's allows."""
        inputs = self.inputs
        if not (self.survey.is_timed and self.is_gauged and inputs.dripper):
            return None
        if inputs.rated:
            return inputs.rated.emitter.flow(pressure)
        if not inputs.nominal_flow or inputs.nominal_flow > _LARGEST_DRIPPER or inputs.dripper.sprinkles:
            return None
        emitter = inputs.dripper.emitter
        if emitter.x < COMPENSATING and not emitter.knee:
            emitter = replace(emitter, knee=HIGHEST_RATING)
        return inputs.nominal_flow * min(emitter.flow(pressure) / emitter.flow(self.highest_rating), 1.0)

    @cached_property
    def least_mean(self) -> float | None:
        flows = [flow for at in self.survey.pressures if (flow := self.least_when_new(at)) is not None]
        return fmean(flows) if flows else None

    @property
    def is_clogged(self) -> bool:
        """Whether the emitters give less than their pressure can explain."""
        return self.least_mean is not None and self.mean < (1 - FLOW_TOLERANCE) * self.least_mean

    @property
    def blames_emitters(self) -> bool:
        """They give too little or too much for their pressure."""
        return self.is_clogged or (self.is_at_pressure and self.is_off(self.expected_flow))

    @property
    def is_unexplained(self) -> bool:
        """The mean flow is off the nominal, and the readings cannot tell how much of that is the pressure."""
        if self.is_at_pressure or self.is_off_pressure or not self.is_off(self.expected_flow):
            return False
        if not self.is_clogged:
            return True
        assert self.least_mean is not None and self.expected_flow is not None
        may_lack_pressure = self.least_mean < (1 - NOMINAL_TOLERANCE) * self.expected_flow
        return may_lack_pressure and self.pressure_effect is None
