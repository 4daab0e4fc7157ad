"""Where a pivot fails. Every check runs on every ground that it stands on."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from core.calculations.pivots.codes import (
    END_GUN_PRESSURE,
    FLOW_NOT_MET,
    NOZZLE_TOO_LARGE,
    NOZZLE_TOO_SMALL,
    REGULATION_LOST_ELSEWHERE,
)
from core.calculations.pivots.nozzle_chart.design import Package
from core.calculations.pivots.nozzle_chart.inputs import Inputs
from core.calculations.pivots.nozzle_chart.layout import PivotLayout
from core.calculations.shared.bench import spans_in_words
from core.calculations.shared.codes import (
    LOW_UNIFORMITY,
    NO_PRESSURE,
    NOT_REGULATING,
    OUTSIDE_TESTED_RANGE,
    PIPE_NOT_FULL,
    SPRING_VIBRATION,
)
from core.calculations.shared.pipes import class_warnings
from core.catalog.kinds.regulator import Regulator
from core.declaring.notices import Code, Notice
from core.hydraulics.nozzling import owed_flows
from core.hydraulics.pipes import Array
from core.hydraulics.pivot import PivotRun
from core.hydraulics.regulators import runs
from core.language.messages import Amount, T
from core.language.units import FLOW, MCA, PERCENT, PRESSURE, WATER_WEIGHT

LEAST_UNIFORMITY = 0.90
# The least of the only gun in the catalogue, for one that is known by its flow alone.
USUAL_GUN_PRESSURE = MCA.to_si(30)
_FLOW_TOLERANCE = 0.02
# An outlet further than this from the flow that it is owed has no nozzle of the right size.
_OFF_SIZE = 0.10
_TROUBLE = (NOT_REGULATING, NO_PRESSURE, NOZZLE_TOO_SMALL, NOZZLE_TOO_LARGE, SPRING_VIBRATION)


class Finding(NamedTuple):
    code: Code
    outlets: Array  # true where it holds
    problem: T
    by_pressure: bool = True  # if not, it comes of the nozzles, and is said once for all grounds


def gun_needs(inputs: Inputs) -> float:
    return inputs.gun_needs or (inputs.gun.pressure_min if inputs.gun else USUAL_GUN_PRESSURE)


@dataclass(frozen=True)
class Stand:
    """The pivot at work on one ground."""

    inputs: Inputs
    layout: PivotLayout
    package: Package
    run: PivotRun
    designed: bool = False  # the nozzles were chosen for this ground and pressure

    @cached_property
    def lost(self) -> Array:
        return self.package.not_regulating(self.run)

    @property
    def gun_pressure(self) -> float | None:
        return float(self.run.line[-1]) + self.inputs.booster if self.inputs.has_gun else None

    @property
    def in_trouble(self) -> Array:
        """The outlets that fail, which is more than lying outside what was tested."""
        flags = [each.outlets for each in self.findings if each.code in _TROUBLE]
        return np.asarray(np.any([np.zeros_like(self.lost), *flags], axis=0))

    def in_words(self, flags: Array) -> T | None:
        """The runs of open outlets that are flagged; a plug does not break a run."""
        numbers = (self.layout.outlets.number[self.run.open] - 1).tolist()
        found = [(numbers[first], numbers[last]) for first, last in runs(flags[self.run.open])]
        return spans_in_words(found) if found else None

    @cached_property
    def findings(self) -> list[Finding]:
        run, sizes, model = self.run, self.package.sizes, self.package.model
        owed = owed_flows(self.package.pivot, run.open, self.package.flow)
        served = ~self.lost & (run.inlet > 0) & self.designed
        found = [
            Finding(
                NOT_REGULATING,
                self.lost,
                T("not regulating. Raise the pivot pressure, or choose another regulator."),
            ),
            Finding(
                NO_PRESSURE, run.inlet <= 0, T("no pressure, and so no water. Raise the pivot pressure.")
            ),
            Finding(
                NOZZLE_TOO_SMALL,
                served & (run.diameter == sizes[-1]) & (run.flow < owed * (1 - _OFF_SIZE / 3)),
                T(
                    "the largest nozzle is too small. Use closer outlets, larger nozzles or a higher "
                    "regulated pressure."
                ),
            ),
            Finding(
                NOZZLE_TOO_LARGE,
                served & (run.diameter == sizes[0]) & (run.flow > owed * (1 + 2 * _OFF_SIZE)),
                T("even the smallest nozzle gives too much."),
            ),
            *(_untested(model, run) if model else ()),
        ]
        return [each._replace(outlets=flags) for each in found if (flags := each.outlets & run.open).any()]

    def _notice(self, finding: Finding) -> Notice:
        named = self.in_words(finding.outlets)
        return finding.code.notice(T("Outlets {outlets}: {problem}", outlets=named, problem=finding.problem))

    def warnings(self, asked: float | None) -> list[Notice]:
        """`asked` is the flow that the sprinklers should give."""
        return [*map(self._notice, self.findings), *self._as_a_whole(asked)]

    def warnings_beyond(self, entered: "Stand", position: T) -> list[Notice]:
        """What is wrong here, less what has been said of the same outlets on the ground as entered."""
        said = {each.problem: each.outlets for each in entered.findings}
        found = [
            self._notice(each)
            for each in self.findings
            if each.code is not NOT_REGULATING
            and (
                each.problem not in said or (each.by_pressure and (each.outlets & ~said[each.problem]).any())
            )
        ]
        told = entered.warnings(entered.package.flow)
        found += [each for each in self._as_a_whole(entered.package.flow) if each not in told]
        warnings = [each.at(position, ". ") for each in found]
        if lost := self.in_words(self.lost):
            message = T("{position}: outlets {outlets} stop regulating.", position=position, outlets=lost)
            warnings.insert(0, REGULATION_LOST_ELSEWHERE.notice(message))
        return warnings

    def _as_a_whole(self, asked: float | None) -> Iterator[Notice]:
        run = self.run
        if asked and abs((delivered := float(run.flow.sum())) / asked - 1) > _FLOW_TOLERANCE:
            flows = {"delivered": Amount(delivered, FLOW), "asked": Amount(asked, FLOW)}
            message = (
                T("The sprinklers give {delivered}, not the {asked} asked for.", **flows)
                if self.inputs.flow or self.inputs.depth
                else T("The sprinklers give {delivered}, and {asked} on the ground as entered.", **flows)
            )
            yield FLOW_NOT_MET.notice(message)
        if run.line.min() < 0:
            message = T(
                "The pressure in the pipe falls below zero, so it will not run full. Raise the pivot "
                "pressure."
            )
            yield PIPE_NOT_FULL.notice(message)
        if run.uniformity < LEAST_UNIFORMITY:
            message = T(
                "The design uniformity is only {uniformity}, below Levada's limit of {limit}.",
                uniformity=Amount(run.uniformity, PERCENT),
                limit=Amount(LEAST_UNIFORMITY, PERCENT),
            )
            yield LOW_UNIFORMITY.notice(message)
        yield from self._of_gun()
        yield from self._of_pipes()

    def _of_gun(self) -> Iterator[Notice]:
        pressure, least, gun = self.gun_pressure, gun_needs(self.inputs), self.inputs.gun
        if pressure is not None and pressure < least:
            message = T(
                "The end gun has {pressure} and needs {least}. Add {lack} with a booster or at the pivot.",
                pressure=Amount(pressure, PRESSURE),
                least=Amount(least, PRESSURE),
                lack=Amount(least - pressure, PRESSURE),
            )
            yield END_GUN_PRESSURE.notice(message)
        elif pressure is not None and gun and not gun.pressure_min <= pressure <= gun.pressure_max:
            message = T(
                "The end gun has {pressure}, outside its maker's range of {range}.",
                pressure=Amount(pressure, PRESSURE),
                range=gun.tested(),
            )
            yield END_GUN_PRESSURE.notice(message)

    def _of_pipes(self) -> Iterator[Notice]:
        pipes, run = self.layout.spans.pipes, self.run
        at_rest = run.pressure - WATER_WEIGHT * self.package.pivot.ground
        for pipe in {id(pipe): pipe for pipe in pipes if pipe and pipe.rating}.values():
            along = np.array([each is pipe for each in pipes])[self.layout.outlets.span]
            # A span starts at the pressure of the outlet before its first.
            ends = np.append(along, False) | np.append(False, along)
            if ends.any():
                running, resting = (
                    float(np.append(run.pressure, p)[ends].max()) for p in (run.line, at_rest)
                )
                yield from class_warnings(pipe, running, resting)


def _untested(model: Regulator, run: PivotRun) -> Sequence[Finding]:
    flows = run.flow.tolist() if model.limits or model.curves else [0.0]
    low, high = np.array([model.tested_inlets(flow) for flow in flows]).T
    vibration = np.array([model.vibrates_above(flow) or np.inf for flow in flows])
    code = OUTSIDE_TESTED_RANGE
    return (
        Finding(code, run.flow < model.flow_min, T("below the regulator's tested flow."), False),
        Finding(code, run.flow > model.flow_max, T("above the regulator's tested flow."), False),
        # An ideal regulator with too little is not regulating, and has no test to be outside of.
        Finding(
            code, (run.inlet < low) & (not model.is_ideal), T("below the regulator's tested inlet pressure.")
        ),
        Finding(code, run.inlet > high, T("above the regulator's tested inlet pressure.")),
        Finding(SPRING_VIBRATION, run.inlet > vibration, T("the regulator's spring may vibrate.")),
    )
