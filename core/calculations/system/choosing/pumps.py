"""The catalogue's pumps for a duty, each tried on the system before it is ranked."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from core.calculations.system.checks.findings import check_quickly, check_system
from core.calculations.system.codes import MOTOR_OVERLOAD
from core.calculations.system.elements.pumps import Pumps
from core.calculations.system.pumping import (
    LEAST_NPSH_MARGIN,
    TRUSTED_SPEEDS,
    USUAL_SHUT_OFF,
    check_delivery,
    duty_run,
    held_at,
    largest_power,
    least_npsh_margin,
)
from core.calculations.system.results import PumpCandidate
from core.calculations.system.running import Plant, ShiftRun
from core.calculations.system.shifts import Schedule, schedule
from core.catalog.catalog import Catalog
from core.catalog.kinds.pump import Pump
from core.declaring.notices import GRACE, Level, Notice, gravest_first
from core.hydraulics.numerics import least_enough, round_up_to
from core.language.messages import Amount, InputError, T, Words, joined
from core.language.units import FLOW

_SPARE = 0.15  # of the duty's head, past which a pump needs holding back


class Duty(NamedTuple):
    flow: float
    head: float


class Ranking(NamedTuple):
    candidates: tuple[PumpCandidate, ...] = ()
    best: PumpCandidate | None = None
    plant: Plant | None = None  # with the best pump in it, or else standing at a usual pump's shut-off head
    warnings: tuple[Notice, ...] = ()  # that the best pump adds to the system's own


@dataclass(frozen=True)
class _Trial:
    """A pump that meets the duty, at work on the system with nothing to hold it back."""

    row: PumpCandidate
    plant: Plant
    plan: Schedule
    warnings: tuple[Notice, ...]  # the gravest first
    is_complete: bool = False  # the blocks and pivots have been checked too, which is slow

    @property
    def level(self) -> Level:
        return self.warnings[0].level if self.warnings else Level.NOTE

    @property
    def is_overloaded(self) -> bool:
        """However slightly, and even within its service factor."""
        return any(each.kind is MOTOR_OVERLOAD for each in self.warnings)

    @property
    def order(self) -> tuple[Level, bool, float, float]:
        return self.level, self.is_overloaded, self.row.power or math.inf, self.row.spare_head or 0.0


def _speed_for(pumps: Pumps, duties: Sequence[Duty]) -> float | None:
    """The least speed, in steps of 10 rpm, that meets every duty. None if that leaves the curve's points."""
    own = pumps.pump.speed
    if own is None:
        return None

    def meets(ratio: float) -> bool:
        return all(ratio**2 * pumps.head(flow / ratio) >= head for flow, head in duties)

    slowest, _ = TRUSTED_SPEEDS
    if meets(slowest):
        return None
    speed = min(round_up_to(own * least_enough(meets, slowest, 1.0, tolerance=1e-4), 10.0), own)
    return speed if all(pumps.covers(duty.flow * own / speed) for duty in duties) else None


def _against_the_duty(pump: Pump, wanted: Plant, runs: Sequence[ShiftRun]) -> PumpCandidate:
    """From its curves alone, at the flows that the shifts need."""
    fitted = replace(wanted, source=wanted.source.with_pump(pump))
    pumps, duties = fitted.source.pumps, [Duty(run.flow, wanted.head(run)) for run in runs]
    assert pumps is not None
    reason: Words = ""
    if outside := next((run for run in runs if not pumps.covers(run.flow)), None):
        reason = T("{run}: {flow} is outside its curve.", run=outside.label, flow=Amount(outside.flow, FLOW))
    if not any(pumps.covers(run.flow) for run in runs):
        return PumpCandidate(pump=pump, suitable=False, reason=reason)
    spare = min(pumps.head(duty.flow) - duty.head for duty in duties if pumps.covers(duty.flow))
    tightest = least_npsh_margin(fitted, runs)
    if spare < 0:
        reason = T("Too little head.")
    elif tightest is not None and tightest < LEAST_NPSH_MARGIN:
        reason = reason or T("Too little NPSH at this lift.")
    return PumpCandidate(
        pump=pump,
        suitable=not reason,
        spare_head=spare,
        efficiency=pumps.efficiency(duty_run(wanted, runs).flow),
        power=largest_power(fitted, runs),
        npsh_margin=tightest,
        speed=None if reason else _speed_for(pumps, duties),
        reason=reason,
    )


def _added(found: Sequence[Notice], own: Sequence[Notice]) -> tuple[Notice, ...]:
    """Those that the system does not have as badly whatever its pump."""

    def is_known(warning: Notice) -> bool:
        alike = [each for each in own if each.kind is warning.kind]
        if warning.level is Level.NOTE:
            return bool(alike)
        return any((each.level, each.severity + GRACE) >= warning.rank for each in alike)

    return gravest_first(each for each in found if not is_known(each))


def _tried(row: PumpCandidate, wanted: Plant, own: Sequence[Notice], catalog: Catalog) -> _Trial:
    """Raises InputError if the system cannot run on it."""
    plant = replace(wanted, source=wanted.source.with_pump(row.pump))
    plan = schedule(plant, catalog)
    for shift in plan.shifts:
        check_delivery(plant, shift.irrigating[0])
    row = replace(row, power=largest_power(plant, plan.runs), npsh_margin=least_npsh_margin(plant, plan.runs))
    return _Trial(row, plant, plan, _added(check_quickly(plant, plan), own))


def _explained(trial: _Trial, duty_head: float) -> PumpCandidate:
    row, pumps = trial.row, trial.plant.source.pumps
    assert pumps is not None and row.spare_head is not None
    if trial.level > Level.NOTE:
        return replace(row, reason=joined((trial.level.label, trial.warnings[0].headline), ": "))
    said: list[T] = []
    if trial.is_overloaded:
        said.append(T("It takes more than its motor's rated power."))
    elif row.spare_head > _SPARE * duty_head:
        slower = T("Hold it back with reducing valves or a lower speed.")
        said.append(slower if row.speed else T("Hold it back with reducing valves."))
    if pumps.pump.motor is None:
        said.append(T("Its motor is not known: choose one for this power."))
    if row.npsh_margin is None and not trial.plant.source.inputs.submerged:
        said.append(T("Its NPSH is not known."))
    return replace(row, reason=joined(said) if said else "")


def _may_stand_there(pump: Pump, is_submerged: bool) -> bool:
    return pump.mounting != ("surface" if is_submerged else "submersible")


def ranked_pumps(wanted: Plant, plan: Schedule, own: Sequence[Notice], catalog: Catalog) -> Ranking:
    """Those that meet the duty come first: by their gravest warning on the system, then by their power.

    The nearest misses follow. `own` are the warnings of the system at its duty.
    """
    runs, is_submerged = plan.runs, wanted.source.inputs.submerged
    trials, misses = [], []
    for pump in (each for each in catalog.entries(Pump) if _may_stand_there(each, is_submerged)):
        row = _against_the_duty(pump, wanted, runs)
        if not row.suitable:
            misses.append(row)
            continue
        try:
            trials.append(_tried(row, wanted, own, catalog))
        except InputError as error:
            misses.append(replace(row, suitable=False, reason=error.message))
    misses.sort(key=lambda row: math.inf if row.spare_head is None else abs(row.spare_head))
    duty_head = wanted.head(duty_run(wanted, runs))
    if not trials:
        return Ranking(tuple(misses), plant=held_at(wanted, USUAL_SHUT_OFF * duty_head))
    # The complete check can only add warnings, so a first that has passed it is the best.
    while not (first := min(trials, key=lambda trial: trial.order)).is_complete:
        warnings = _added(check_system(first.plant, first.plan, catalog).warnings, own)
        trials = [
            replace(each, warnings=warnings, is_complete=True) if each is first else each for each in trials
        ]
    rows = [_explained(trial, duty_head) for trial in sorted(trials, key=lambda trial: trial.order)]
    with_it = T("With {pump}", pump=first.row.pump.title)
    warnings = tuple(each.at(with_it) for each in first.warnings if not each.origin)
    return Ranking((*rows, *misses), rows[0], first.plant, warnings)
