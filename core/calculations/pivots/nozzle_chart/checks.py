"""Where a pivot fails. Every check runs on every ground, and each cause is told once, at its worst."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from core.calculations.pivots.codes import END_GUN_PRESSURE, FLOW_NOT_MET, REGULATION_LOST_ELSEWHERE
from core.calculations.pivots.nozzle_chart import findings
from core.calculations.pivots.nozzle_chart.design import Package
from core.calculations.pivots.nozzle_chart.findings import Cause, Finding, share_of_area
from core.calculations.pivots.nozzle_chart.inputs import Inputs
from core.calculations.pivots.nozzle_chart.layout.pivot import PivotLayout
from core.calculations.shared.bench import spans_in_words
from core.calculations.shared.codes import LOW_UNIFORMITY, NO_PRESSURE, NOT_REGULATING, PIPE_NOT_FULL
from core.calculations.shared.pipes import class_warnings
from core.calculations.shared.regulated import OTHER_REGULATOR
from core.catalog.kinds.nozzle_set import Nozzle
from core.declaring.notices import Level, Notice, level_past, worst_of_each_code
from core.hydraulics.nozzling import owed_flows
from core.hydraulics.numerics import runs
from core.hydraulics.pipes import Array
from core.hydraulics.pivot import PivotRun
from core.hydraulics.statistics.uniformity import heermann_hein
from core.language.messages import Amount, T, joined, told_apart
from core.language.units import FLOW, LENGTH, MCA, PERCENT, PRESSURE, WATER_WEIGHT

LEAST_UNIFORMITY = 0.90
# The least of the only gun in the catalogue, for one that is known by its flow alone.
USUAL_GUN_PRESSURE = MCA.to_si(30)
# How far the flow may be from what was asked before it is told, and before it is a problem.
_FLOW_TOLERANCE, _FLOW_FAR_OFF = 0.02, 0.05
# A gun draws more as its pressure rises, and so loses a little of what is added.
_GUN_MARGIN = 0.02
_RAISE_PRESSURE = T("Raise the pivot pressure until every outlet has enough, on the highest ground too.")


class Fault(NamedTuple):
    cause: Cause | str  # or the name of a pipe that is over its class
    notice: Notice

    @property
    def lacks_pressure(self) -> bool:
        return self.cause is Cause.LOW_PRESSURE and self.notice.is_trouble

    def as_note(self) -> "Fault":
        return Fault(self.cause, self.notice.as_note())


def gun_needs(inputs: Inputs) -> float:
    return inputs.gun_needs or (inputs.gun.pressure_min if inputs.gun else USUAL_GUN_PRESSURE)


def uniformity_level(uniformity: float) -> Level:
    """For one below the limit. The grace is a share of what it lacks of 100%."""
    return level_past(1 - uniformity, 1 - LEAST_UNIFORMITY, Level.PROBLEM)


@dataclass(frozen=True)
class Stand:
    """The pivot at work on one ground."""

    inputs: Inputs
    layout: PivotLayout
    package: Package
    run: PivotRun
    designed: bool = False  # the nozzles were chosen for this ground and pressure
    # The outlets, from 0, that have two nozzles. The run has one diameter that stands for both.
    pairs: Mapping[int, tuple[Nozzle, ...]] = field(default_factory=dict)

    @cached_property
    def lost(self) -> Array:
        return self.package.not_regulating(self.run)

    @cached_property
    def owed(self) -> Array:
        return owed_flows(self.package.pivot, self.run.open, self.package.flow)

    @property
    def gun_pressure(self) -> float | None:
        return float(self.run.line[-1]) + self.inputs.booster if self.inputs.has_gun else None

    @property
    def in_trouble(self) -> Array:
        """The outlets with a problem."""
        flags = [each.outlets for each in self.findings if each.level >= Level.PROBLEM]
        return np.asarray(np.any([np.zeros_like(self.lost), *flags], axis=0))

    def in_words(self, flags: Array) -> T | None:
        """The runs of open outlets that are flagged; a plug does not break a run."""
        numbers = (self.layout.outlets.number[self.run.open] - 1).tolist()
        found = [(numbers[first], numbers[last]) for first, last in runs(flags[self.run.open])]
        return spans_in_words(found) if found else None

    @cached_property
    def findings(self) -> list[Finding]:
        run, model = self.run, self.package.model
        found = list(findings.of_pressure(self.package, run, self.lost))
        if self.designed:
            served = run.open & ~self.lost & (run.inlet > 0)
            found += findings.of_sizes(self.package, run, self.owed, served)
        if model:
            found += (*findings.of_tested_flows(model, run), *findings.of_tested_inlets(model, run))
        return found

    def warnings(self, asked: float | None) -> list[Notice]:
        """On this ground alone. `asked` is the flow that the sprinklers should give."""
        return _once_each(self.faults(asked), _RAISE_PRESSURE)

    def faults(self, asked: float | None) -> list[Fault]:
        totals = [*self._of_uniformity(), *self._of_flow(asked)]
        if totals and self._outlets_explain_the_totals():
            totals = [each.as_note() for each in totals]
        at_outlets = [Fault(each.cause, self._notice(each)) for each in self.findings]
        return [*at_outlets, *self._of_empty_pipe(), *totals, *self._of_gun(), *self._of_pipes()]

    def _notice(self, finding: Finding) -> Notice:
        named = self.in_words(finding.outlets)
        message = (
            T("Outlet {outlet}: {problem}", outlet=named, problem=finding.problem)
            if finding.outlets.sum() == 1
            else T("Outlets {outlets}: {problem}", outlets=named, problem=finding.problem)
        )
        return finding.code.notice(
            message,
            level=finding.level,
            remedy=finding.remedy,
            severity=share_of_area(self.run, finding.outlets),
        )

    def _outlets_explain_the_totals(self) -> bool:
        """Whether the flow and the uniformity would do, but for the outlets that already have a problem."""
        failing = self.in_trouble
        rest = self.run.open & ~failing
        if not failing.any():
            return False
        if self.designed or not rest.any():
            return True
        flow, owed = self.run.flow[rest], self.owed[rest]
        is_near = abs(float(flow.sum() / owed.sum()) - 1) <= _FLOW_FAR_OFF
        return is_near and heermann_hein(flow / owed, owed) >= LEAST_UNIFORMITY

    def _of_flow(self, asked: float | None) -> Iterator[Fault]:
        delivered = float(self.run.flow.sum())
        if not asked or (off := abs(delivered / asked - 1)) <= _FLOW_TOLERANCE:
            return
        flows = {"delivered": Amount(delivered, FLOW), "asked": Amount(asked, FLOW)}
        message = (
            T("The sprinklers give {delivered}, not the {asked} asked for.", **flows)
            if self.inputs.flow or self.inputs.depth
            else T("The sprinklers give {delivered}, and {asked} on the ground as entered.", **flows)
        )
        level = Level.PROBLEM if off > _FLOW_FAR_OFF else Level.NOTE
        yield Fault(Cause.NOZZLES, FLOW_NOT_MET.notice(message, level=level, severity=off))

    def _furthest_off(self) -> T | None:
        """The outlets whose flow is off its share by at least half as much as the worst one's."""
        flow, is_open = self.run.flow, self.run.open
        off = np.abs(flow - self.owed * np.median(flow[is_open] / self.owed[is_open]))
        return self.in_words(off >= off.max() / 2)

    def _of_uniformity(self) -> Iterator[Fault]:
        if (uniformity := self.run.uniformity) >= LEAST_UNIFORMITY:
            return
        found, limit = told_apart(uniformity, LEAST_UNIFORMITY, PERCENT)
        message = T(
            "The design uniformity is only {uniformity}, below Levada's limit of {limit}.",
            uniformity=found,
            limit=limit,
        )
        remedy = T("Choose a nozzle set with finer steps, or another spacing of outlets.")
        if not self.designed:
            message = joined((message, T("The worst outlets: {outlets}.", outlets=self._furthest_off())))
            remedy = T("Change the nozzles whose flow is furthest from the flow owed, in the nozzle chart.")
        level, severity = uniformity_level(uniformity), 1 - uniformity / LEAST_UNIFORMITY
        yield Fault(
            Cause.NOZZLES, LOW_UNIFORMITY.notice(message, level=level, remedy=remedy, severity=severity)
        )

    def _of_empty_pipe(self) -> Iterator[Fault]:
        line = self.run.line
        if line.min() < 0:
            message = T(
                "The pipe will not run full: its pressure falls to {pressure} at a radius of {radius}.",
                pressure=Amount(float(line.min()), PRESSURE),
                radius=Amount(float(self.package.pivot.radius[line.argmin()]), LENGTH),
            )
            severity = share_of_area(self.run, line < 0)
            yield Fault(Cause.LOW_PRESSURE, PIPE_NOT_FULL.notice(message, severity=severity))

    def _of_gun(self) -> Iterator[Fault]:
        pressure, least, gun = self.gun_pressure, gun_needs(self.inputs), self.inputs.gun
        if pressure is None:
            return
        if pressure < least:
            found, limit = told_apart(pressure, least, PRESSURE)
            message = T("The end gun has {pressure} and needs {least}.", pressure=found, least=limit)
            nearest = least
        elif gun and not gun.pressure_min <= pressure <= gun.pressure_max:
            nearest = min(max(pressure, gun.pressure_min), gun.pressure_max)
            message = T(
                "The end gun has {pressure}, outside its maker's range of {range}.",
                pressure=told_apart(pressure, nearest, PRESSURE)[0],
                range=gun.tested(),
            )
        else:
            return
        change = Amount(abs(nearest - pressure) + _GUN_MARGIN * nearest, PRESSURE)
        remedy = (
            T("Add at least {lack} at the end gun with a booster, or shut the gun off.", lack=change)
            if pressure < nearest
            else T(
                "Take at least {excess} off the end gun, with a smaller booster or a valve.", excess=change
            )
        )
        is_own_limit = gun is None and self.inputs.gun_needs is None
        level = level_past(pressure, nearest, Level.PROBLEM) if is_own_limit else Level.PROBLEM
        severity = abs(pressure / nearest - 1)
        yield Fault(
            Cause.END_GUN, END_GUN_PRESSURE.notice(message, level=level, remedy=remedy, severity=severity)
        )

    def _of_pipes(self) -> Iterator[Fault]:
        pipes, run = self.layout.spans.pipes, self.run
        at_rest = run.pressure - WATER_WEIGHT * self.package.pivot.ground
        for pipe in {pipe.name: pipe for pipe in pipes if pipe and pipe.rating}.values():
            along = np.array([each == pipe for each in pipes])[self.layout.outlets.span]
            # A span starts at the pressure of the outlet before its first.
            ends = np.append(along, False) | np.append(False, along)
            if ends.any():
                running, resting = (
                    float(np.append(run.pressure, p)[ends].max()) for p in (run.line, at_rest)
                )
                yield from (Fault(pipe.name, notice) for notice in class_warnings(pipe, running, resting))


def all_round(entered: Stand, others: Sequence[tuple[T, Stand]], needed: float | None) -> list[Notice]:
    """The warnings of every ground. `needed` is the pivot pressure that serves them all, if it is known."""
    faults = entered.faults(entered.package.flow)
    # Nozzles that could not be sized rightly are wrong on every ground.
    is_misdesigned = entered.designed and entered.in_trouble.any()
    is_right_as_entered = not any(cause is Cause.NOZZLES and notice.is_trouble for cause, notice in faults)
    has_regulators = entered.package.model is not None
    for position, stand in others:
        found = stand.faults(entered.package.flow)
        # With enough pressure, regulators give there what they give as entered.
        lacks_only_pressure = (
            has_regulators and is_right_as_entered and any(each.lacks_pressure for each in found)
        )
        if is_misdesigned or lacks_only_pressure:
            found = [each.as_note() if each.cause is Cause.NOZZLES else each for each in found]
        elif is_right_as_entered:
            found = _blamed_on_the_ground(found, has_regulators)
        faults += (Fault(cause, _elsewhere(notice, position)) for cause, notice in found)
    if needed is None or needed <= entered.run.pressure:
        return _once_each(faults, _RAISE_PRESSURE)
    return _once_each(faults, T("Raise the pivot pressure to {pressure}.", pressure=Amount(needed, PRESSURE)))


def _blamed_on_the_ground(faults: list[Fault], has_regulators: bool) -> list[Fault]:
    """A flow and a uniformity that fail only on other ground are one fault, which no nozzle mends."""
    remedy = (
        OTHER_REGULATOR if has_regulators else T("Fit pressure regulators, and size the nozzles for them.")
    )
    totals = [each for each in faults if each.cause is Cause.NOZZLES and each.notice.is_trouble]
    return [
        *(Fault(cause, replace(notice, remedy=remedy)) for cause, notice in totals[:1]),
        *(each.as_note() for each in totals[1:]),
        *(each for each in faults if each not in totals),
    ]


def _elsewhere(notice: Notice, position: T) -> Notice:
    if notice.kind is NOT_REGULATING:
        notice = replace(notice, kind=REGULATION_LOST_ELSEWHERE)
    return notice.at(position, ". ")


def _once_each(faults: Iterable[Fault], raise_pressure: T) -> list[Notice]:
    """The worst of each code and cause. Too little pressure is one problem: its other signs are notes."""
    of_cause: dict[Cause | str, list[Notice]] = {}
    for cause, notice in faults:
        of_cause.setdefault(cause, []).append(notice)
    worst = [Fault(cause, each) for cause, found in of_cause.items() for each in worst_of_each_code(found)]
    signs = sorted((each for each in worst if each.lacks_pressure), key=_gravity, reverse=True)
    return [
        *(replace(each.notice, remedy=raise_pressure) for each in signs[:1]),
        *(each.notice.as_note() for each in signs[1:]),
        *(each.notice for each in worst if not each.lacks_pressure),
    ]


def _gravity(fault: Fault) -> tuple[bool, bool, float]:
    """Dry outlets come before lost regulation, and that before a pipe that is not full."""
    kind = fault.notice.kind
    return kind is NO_PRESSURE, kind is not PIPE_NOT_FULL, fault.notice.severity
