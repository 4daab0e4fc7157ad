"""Telling clogging from poor pressure, since their remedies differ. The thresholds are Levada's own."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from core.calculations.drip.field_check import figures
from core.calculations.drip.field_check.inputs import Inputs
from core.calculations.drip.field_check.level import BEST_SERVED, FLOW_TOLERANCE, BlockLevel
from core.calculations.drip.field_check.samples import FEWEST, Sample, Survey
from core.calculations.drip.variation import USUAL_LIMIT
from core.hydraulics.lateral import DRY
from core.hydraulics.pipes import Array
from core.language.units import at_most

PRESSURE_LIMIT, _DRIPPER_LIMIT, _OVER_NEW = 0.05, 0.07, 1.5


class Split(NamedTuple):
    """The CV of the flows, by its cause."""

    pressure: float
    drippers: float


def _evenness(sample: Sample, share_of_sound: float) -> str:
    if sample.pressure is not None and sample.pressure < DRY:
        return "no-pressure"
    if share_of_sound < figures.BLOCKED:
        return "blocked"
    if share_of_sound < figures.LOW:
        return "low"
    return "high" if share_of_sound > figures.HIGH else "ok"


def _state(evenness: str, is_clogged: bool, is_short: bool) -> str:
    if evenness in ("no-pressure", "blocked", "high"):
        return evenness
    if is_clogged:
        return "clogged-and-short" if is_short else "clogged"
    return "short-of-pressure" if is_short else evenness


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
    def level(self) -> BlockLevel:
        return BlockLevel(self.inputs, self.survey)

    @cached_property
    def _pressures(self) -> list[float]:
        """Of each sample: its own, or else its lateral's, or else the block's. Empty if none was read."""
        if not self.survey.pressures:
            return []
        usual = float(np.median(self.survey.pressures))
        return [
            self.survey.gauged.get(each.line, usual) if each.pressure is None else each.pressure
            for each in self.survey.samples
        ]

    @cached_property
    def _shares_of_new(self) -> Array | None:
        """Each flow over a new emitter's at its pressure, if that is known."""
        if self.level.least_mean is None:
            return None
        due = [self.level.least_when_new(max(pressure, DRY)) for pressure in self._pressures]
        return np.asarray(self.amounts / np.array(due))

    @cached_property
    def evenness(self) -> list[str]:
        """How each compares with the sound ones among the others, at its own pressure if that is known."""
        dripper, samples = self.inputs.dripper, self.survey.samples
        due = np.ones(len(samples))
        if dripper and self._pressures:
            due = np.array([dripper.emitter.flow(max(pressure, DRY)) for pressure in self._pressures])
        shares = figures.shares_of_sound(self.amounts / due)
        if self._shares_of_new is not None:
            # Among clogged emitters, one that still gives a new one's flow is not high.
            shares = np.where(self._shares_of_new <= 1 + FLOW_TOLERANCE, np.minimum(shares, 1), shares)
        return [_evenness(sample, share) for sample, share in zip(samples, shares.tolist(), strict=True)]

    def with_evenness(self, *wanted: str) -> list[Sample]:
        return [each for each, own in zip(self.survey.samples, self.evenness, strict=True) if own in wanted]

    @property
    def is_pressure_uneven(self) -> bool:
        return self.split is not None and not self.is_overexplained and self.split.pressure > PRESSURE_LIMIT

    @cached_property
    def _lags(self) -> list[bool]:
        """Whether each one's pressure leaves it well behind the best served."""
        if self.inputs.dripper is None or not self._pressures or self.is_overexplained:
            return [False] * len(self.amounts)
        best, intended = float(np.percentile(self.survey.pressures, BEST_SERVED)), self.level.intended
        if intended and intended.is_design:
            best = min(best, intended.low)
        allowed = FLOW_TOLERANCE if self.is_pressure_uneven else USUAL_LIMIT
        return [self.level.flow_change(pressure, best) < -allowed for pressure in self._pressures]

    @property
    def lagging(self) -> list[Sample]:
        return [each for each, lags in zip(self.survey.samples, self._lags, strict=True) if lags]

    def _is_below_its_need(self, pressure: float) -> bool:
        """Below the compensating range, or below what is intended in a block that is short throughout."""
        dripper, level = self.inputs.dripper, self.level
        if dripper and not at_most(dripper.emitter.knee, pressure):
            return True
        if not (level.intended and level.is_off_pressure):
            return False
        return level.flow_change(pressure, level.intended.low) < -FLOW_TOLERANCE

    @cached_property
    def short(self) -> list[bool]:
        """Whether each is short of pressure."""
        if not self._pressures:
            return self._lags
        return [
            lags or self._is_below_its_need(pressure)
            for lags, pressure in zip(self._lags, self._pressures, strict=True)
        ]

    @cached_property
    def clogged(self) -> list[bool]:
        """Whether each gives less than its pressure explains."""
        of_new = self._shares_of_new
        below_new = np.zeros(len(self.amounts), bool)
        if of_new is not None and self.level.is_clogged and np.median(of_new) < 1 - FLOW_TOLERANCE:
            below_new = of_new < 1 - FLOW_TOLERANCE
        is_pressure_even = self.split is not None and self.split.pressure <= PRESSURE_LIMIT
        clogged = []
        for sample, own, is_below in zip(self.survey.samples, self.evenness, below_new.tolist(), strict=True):
            # A low flow with no gauge beside it may be uneven pressure's doing.
            is_gauged = self.inputs.dripper is not None and (sample.pressure is not None or is_pressure_even)
            is_low = own == "blocked" or (own == "low" and is_gauged)
            clogged.append(own != "no-pressure" and (is_low or is_below))
        return clogged

    @cached_property
    def states(self) -> list[str]:
        return list(map(_state, self.evenness, self.clogged, self.short))

    @cached_property
    def split(self) -> Split | None:
        if self.inputs.dripper is None or len(self.survey.pressures) < FEWEST or self.level.ungauged:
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

    def _cause_of_spread(self, split: Split) -> str | None:
        pressure = self.is_pressure_uneven or bool(self.lagging or self.with_evenness("no-pressure"))
        # An odd dripper with no gauge beside it may be uneven pressure's doing.
        odd = self.with_evenness("blocked", "low", "high")
        has_odd = any(sample.pressure is not None or not pressure for sample in odd)
        drippers = split.drippers > self.allowed_to_drippers or has_odd
        if pressure and drippers:
            # One cause is the main one if it makes three quarters of the variance.
            share = split.pressure**2 / max(split.pressure**2 + split.drippers**2, 1e-12)
            return "pressure" if share > 0.75 else "drippers" if share < 0.25 else "both"
        if pressure or drippers:
            return "pressure" if pressure else "drippers"
        return None

    @property
    def cause(self) -> str | None:
        """Of the level and the spread together. None if the readings cannot tell."""
        split, level = None if self.is_overexplained else self.split, self.level
        spread = self._cause_of_spread(split) if split else None
        is_short = any(map(self._is_below_its_need, self.survey.pressures))
        pressure = spread in ("pressure", "both") or level.is_off_pressure or is_short
        if split is None and self.lagging:
            pressure = True
        drippers = spread in ("drippers", "both") or level.blames_emitters
        if pressure and drippers:
            return "both"
        if pressure or drippers:
            return "pressure" if pressure else "drippers"
        if split is None or level.is_unexplained:
            return None
        return "none" if figures.statistical(self.amounts) >= 0.9 else "manufacture"
