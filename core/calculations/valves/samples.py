"""Whether the pooled curve stands for each valve tested, by the t test of the gate-valve paper."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from core.calculations.valves.codes import SAMPLE_DIFFERS
from core.declaring.fields import result
from core.declaring.notices import Level, Notice
from core.hydraulics.pipes import Array
from core.hydraulics.statistics.fitting import PowerFit, critical_t, fit_power
from core.language.messages import Amount, T, joined
from core.language.units import COEFFICIENT, COUNT, NUMBER, PERCENT, TURNS

# Levada's: a valve this near to the pooled curve is served by it, however sure the t test is.
_SAME_CURVE = 0.05
METHOD = T(
    "With several valves, each one's own curve is compared with the pooled curve by t tests at 5%, as in the "
    "paper: one on its exponent, and one on its differential at its mean flow. It needs three readings or "
    "more."
)


@dataclass(frozen=True, kw_only=True)
class Sample:
    turns: float = result(T("Turns closed"), TURNS)
    sample: str = result(T("Sample"))
    count: int = result(T("Readings"), COUNT)
    a: float | None = result(T("a"), COEFFICIENT, None)
    b: float | None = result(T("b"), COEFFICIENT, None)
    deviation: float = result(T("From the pooled curve"), PERCENT)
    t_level: float | None = result(T("t of the level"), NUMBER, None)
    t_exponent: float | None = result(T("t of the exponent"), NUMBER, None)
    t_critical: float | None = result(T("Critical t"), NUMBER, None)
    differs: bool | None = result(T("Differs at 5%"), default=None)


def compared(turns: float, sample: str, flow: Array, head: Array, pooled: PowerFit) -> Sample:
    count, logs = len(flow), np.log(flow)
    off = np.log(head / pooled.factor) - pooled.exponent * logs
    deviation = math.expm1(float(off.mean()))
    if count < 3 or flow.max() < 1.05 * flow.min():
        return Sample(turns=turns, sample=sample, count=count, deviation=deviation)

    own, centred = fit_power(flow, head), logs - logs.mean()
    steeper = own.exponent - pooled.exponent
    # Points that lie exactly on a curve still carry the rounding of their figures.
    scatter = max(math.sqrt(np.sum((off - off.mean() - steeper * centred) ** 2) / (count - 2)), 1e-6)
    t_level = float(off.mean()) * math.sqrt(count) / scatter
    t_exponent = steeper * math.sqrt(centred @ centred) / scatter
    critical = critical_t(count - 2)
    return Sample(
        turns=turns,
        sample=sample,
        count=count,
        a=own.factor,
        b=own.exponent,
        deviation=deviation,
        t_level=t_level,
        t_exponent=t_exponent,
        t_critical=critical,
        differs=max(abs(t_level), abs(t_exponent)) > critical,
    )


def sample_warnings(samples: Sequence[Sample]) -> list[Notice]:
    differing = [each for each in samples if each.differs]
    if not differing:
        return []
    message = T(
        "The pooled curve differs at 5% from {count} of the {tested} samples' own (samples {names}). Chance "
        "alone explains about one in ten, since each has two tests.",
        count=len(differing),
        tested=sum(each.differs is not None for each in samples),
        names=joined(dict.fromkeys(each.sample for each in differing), ", "),
    )
    worst = max(differing, key=lambda each: abs(each.deviation))
    off = abs(worst.deviation)
    furthest = T(
        "The furthest is sample {name} at {turns} turns, by {share}.",
        name=worst.sample,
        turns=worst.turns,
        share=Amount(off, PERCENT),
    )
    level = Level.DOUBT if off > _SAME_CURVE else Level.NOTE
    return [SAMPLE_DIFFERS.notice(joined((message, furthest)), level=level, severity=off)]


def sample_notes(samples: Sequence[Sample]) -> list[T]:
    untested = sum(each.differs is None for each in samples)
    notes = []
    if untested < len(samples) and not any(each.differs for each in samples):
        notes.append(T("The pooled curves stand for every sample tested, at 5%."))
    if untested:
        notes.append(T("Samples' curves with too few flows to test: {count}.", count=untested))
    return notes
