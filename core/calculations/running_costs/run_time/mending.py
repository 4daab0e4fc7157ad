"""What mending a poor uniformity is worth."""

from dataclasses import replace
from typing import NamedTuple

from core.calculations.running_costs.codes import UNEVEN_WATERING
from core.calculations.running_costs.run_time.energy import MONTH, Tariff
from core.calculations.running_costs.run_time.hours import Round
from core.calculations.running_costs.run_time.inputs import Inputs
from core.declaring.notices import Level, Notice, Worth, level_past
from core.language.messages import Amount, Money, T, joined, told_apart
from core.language.units import DAY, ENERGY_USED, PERCENT, TIME_TO_SET, at_most

# Both are Levada's own: the uniformity below which mending is called for, and how far that of a check with
# no limits of its own may be off.
_POOR, _CHECK_ERROR = 0.70, 0.05


class Mending(NamedTuple):
    share: float  # of the water, the hours and the energy: 1 − DU₁/DU₂
    monthly: Money | None
    yearly: Money | None
    highest: float  # the uniformity that the field may really have now
    is_shown: bool  # whether even that is below the target


def mending_of(inputs: Inputs, watering: Round, tariff: Tariff) -> Mending | None:
    """None unless the uniformity is below the target."""
    if at_most(inputs.target_uniformity, watering.uniformity):
        return None
    highest = watering.uniformity
    if inputs.check:
        highest = inputs.check.offer.du_high or min(watering.uniformity + _CHECK_ERROR, 1)
    share = 1 - watering.uniformity / inputs.target_uniformity
    times = watering.daily_time, watering.daily_time * (1 - share)
    yearly = tariff.saving(*times, DAY.from_si(inputs.yearly_days)) if inputs.yearly_days else None
    return Mending(share, tariff.saving(*times, MONTH), yearly, highest, highest < inputs.target_uniformity)


def _in_words(mending: Mending, time_saved: float, tariff: Tariff) -> T:
    time, energy = Amount(time_saved, TIME_TO_SET), tariff.energy(time_saved, MONTH)
    if mending.yearly:
        return T("{time} a day and about {amount} a year", time=time, amount=mending.yearly)
    if monthly := mending.monthly or (energy and Amount(energy, ENERGY_USED)):
        return T("{time} a day and about {amount} a month", time=time, amount=monthly)
    return T("{time} a day", time=time)


def mending_step(inputs: Inputs, watering: Round, tariff: Tariff, mending: Mending) -> T:
    saving = _in_words(mending, watering.daily_time * mending.share, tariff)
    if mending.is_shown:
        return T(
            "Mending the uniformity would save {saving}, if you water for the driest quarter and then "
            "shorten the run.",
            saving=saving,
        )
    return T(
        "Raising the uniformity from {now} to {target} might save {saving}, if you water for the driest "
        "quarter. But it may already be {highest}, so measure at more points before counting on that.",
        now=Amount(watering.uniformity, PERCENT),
        target=Amount(inputs.target_uniformity, PERCENT),
        saving=saving,
        highest=Amount(mending.highest, PERCENT),
    )


def mending_warning(inputs: Inputs, watering: Round, tariff: Tariff, mending: Mending) -> Notice:
    """Only a note where the check already tells the fault. Its `origin` is then the check's own warning."""
    now, target = told_apart(watering.uniformity, inputs.target_uniformity, PERCENT)
    share = Amount(mending.share, PERCENT)
    said = [
        T(
            "Raising the uniformity from {now} to {target} would save {share} of the water: {saving}. That "
            "holds only if you water for the driest quarter, and shorten the run once it is mended.",
            now=now,
            target=target,
            share=share,
            saving=_in_words(mending, watering.daily_time * mending.share, tariff),
        )
    ]
    if inputs.check and len(watering.outlets) > 1:
        said.append(T("It also takes every outlet to be like the one that was checked."))
    told = (
        next((each for each in inputs.check.offer.warnings if each.is_trouble), None)
        if inputs.check
        else None
    )
    level = Level.NOTE
    if watering.uniformity < _POOR and told is None:
        level = level_past(watering.uniformity, _POOR, Level.PROBLEM)
    is_system = inputs.feeds and watering.shifts[0].shift
    warning = UNEVEN_WATERING.notice(
        joined(said),
        level=level,
        headline=T("A uniformity of {now} wastes {share} of the water", now=now, share=share),
        remedy=told.remedy if told else None,
        severity=mending.share,
        worth=Worth(mending.yearly, inputs.feeds.name if inputs.feeds and is_system else "")
        if mending.yearly
        else None,
    )
    return replace(warning, origin=told)
