"""What is wrong at a pivot's outlets, on one ground."""

from collections.abc import Iterator
from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from core.calculations.pivots.codes import NOZZLE_TOO_LARGE, NOZZLE_TOO_SMALL
from core.calculations.pivots.nozzle_chart.design import Package
from core.calculations.shared.codes import NO_PRESSURE, NOT_REGULATING, OUTSIDE_TESTED_RANGE, SPRING_VIBRATION
from core.calculations.shared.regulated import OTHER_REGULATOR
from core.catalog.kinds.regulator import Regulator
from core.declaring.notices import Code, Level, level_past
from core.hydraulics.pipes import Array
from core.hydraulics.pivot import PivotRun
from core.language.messages import Amount, T, told_apart
from core.language.units import FLOW, PERCENT, PRESSURE

# How far the largest nozzle may fall short of what it is owed before it is told, and before it is a problem.
_SHORT, _FAR_SHORT = 0.10 / 3, 0.10
# The smallest nozzle is told from this excess.
_EXCESS = 0.20
# A nozzle at either end of the set is a problem only over this share of the area.
_NOTABLE_AREA = 0.02
# Inner outlets are always below the tested flow. It is a doubt only if they water this share of the area.
_MOST_UNTESTED_AREA = 0.5


class Cause(Enum):
    """What a warning comes of. Each code is told once for each cause."""

    LOW_PRESSURE = auto()
    HIGH_PRESSURE = auto()
    LOW_FLOW = auto()
    HIGH_FLOW = auto()
    REGULATOR = auto()
    NOZZLES = auto()
    END_GUN = auto()


class Finding(NamedTuple):
    code: Code
    cause: Cause
    outlets: Array  # true where it holds
    problem: T
    level: Level
    remedy: T | None = None


def share_of_area(run: PivotRun, outlets: Array) -> float:
    return float(run.area[outlets].sum() / run.area.sum())


def of_pressure(package: Package, run: PivotRun, lost: Array) -> Iterator[Finding]:
    """`lost` is true at the outlets that do not regulate."""
    if (dry := run.open & (run.inlet <= 0)).any():
        yield Finding(NO_PRESSURE, Cause.LOW_PRESSURE, dry, T("no pressure, and so no water."), Level.PROBLEM)
    if package.model is None or not lost.any():
        return
    starved = lost & ((package.spare(run.inlet, run.flow) < 0) | (run.regulated >= run.inlet))
    if starved.any():
        lowest = Amount(max(float(run.inlet[starved].min()), 0), PRESSURE)
        problem = T("not regulating, with as little as {inlet} at the inlet.", inlet=lowest)
        yield Finding(NOT_REGULATING, Cause.LOW_PRESSURE, starved, problem, Level.PROBLEM)
    if (unsuited := lost & ~starved).any():
        deviation = max((run.regulated[unsuited] / package.model.declared - 1).tolist(), key=abs)
        problem = T(
            "not regulating, and up to {deviation} from the declared pressure.",
            deviation=Amount(deviation, PERCENT),
        )
        yield Finding(NOT_REGULATING, Cause.REGULATOR, unsuited, problem, Level.PROBLEM, OTHER_REGULATOR)


def of_sizes(package: Package, run: PivotRun, owed: Array, served: Array) -> Iterator[Finding]:
    """Where the set has no nozzle of the right size. `served` is true at the outlets with enough pressure."""
    sizes = package.sizes
    short = served & (run.diameter == sizes[-1]) & (run.flow < owed * (1 - _SHORT))
    # An outlet that would serve its own ring is short only because its neighbours had to be plugged.
    alone = short & (run.flow >= package.owed_if_all_open())
    if (small := short & ~alone).any():
        lack = _largest_lack(run, owed, small)
        problem = T("the largest nozzle is too small, by up to {share}.", share=Amount(lack, PERCENT))
        is_notable = lack > _FAR_SHORT and share_of_area(run, small) > _NOTABLE_AREA
        level = Level.PROBLEM if is_notable else Level.NOTE
        yield Finding(NOZZLE_TOO_SMALL, Cause.NOZZLES, small, problem, level)
    if alone.any():
        lack = _largest_lack(run, owed, alone)
        problem = T(
            "the smallest nozzle is too large for this flow. It takes {plugs} plugs in {count} outlets, and "
            "leaves a ring {share} short.",
            plugs=int((~run.open).sum()),
            count=len(run.open),
            share=Amount(lack, PERCENT),
        )
        level = Level.PROBLEM if lack > _FAR_SHORT else Level.NOTE
        yield Finding(NOZZLE_TOO_LARGE, Cause.NOZZLES, alone, problem, level)
    if (large := served & (run.diameter == sizes[0]) & (run.flow > owed * (1 + _EXCESS))).any():
        excess = float((run.flow[large] / owed[large]).max()) - 1
        problem = T("even the smallest nozzle gives up to {share} too much.", share=Amount(excess, PERCENT))
        level = Level.PROBLEM if share_of_area(run, large) > _NOTABLE_AREA else Level.NOTE
        yield Finding(NOZZLE_TOO_LARGE, Cause.NOZZLES, large, problem, level)


def _largest_lack(run: PivotRun, owed: Array, outlets: Array) -> float:
    return 1 - float((run.flow[outlets] / owed[outlets]).min())


def of_tested_flows(model: Regulator, run: PivotRun) -> Iterator[Finding]:
    # An outlet that is dry has its own warning.
    if (below := run.open & (run.inlet > 0) & (run.flow < model.flow_min)).any():
        problem = T("below the regulator's tested flow of {limit}.", limit=Amount(model.flow_min, FLOW))
        level = Level.DOUBT if share_of_area(run, below) > _MOST_UNTESTED_AREA else Level.NOTE
        yield Finding(OUTSIDE_TESTED_RANGE, Cause.LOW_FLOW, below, problem, level)
    if (above := run.flow > model.flow_max).any():
        most = float(run.flow.max())
        flow, limit = told_apart(most, model.flow_max, FLOW)
        problem = T("up to {flow}, above the regulator's tested flow of {limit}.", flow=flow, limit=limit)
        level = level_past(most, model.flow_max, Level.DOUBT)
        yield Finding(OUTSIDE_TESTED_RANGE, Cause.HIGH_FLOW, above, problem, level)


def of_tested_inlets(model: Regulator, run: PivotRun) -> Iterator[Finding]:
    flows = run.flow.tolist() if model.limits or model.curves else [0.0]
    low, high = np.array([model.tested_inlets(flow) for flow in flows]).T
    vibration = np.array([model.vibrates_above(flow) or np.inf for flow in flows])
    spares = (run.inlet - model.least_inlets(run.flow))[run.open]
    spare = float(np.nanmin(spares, initial=np.inf))
    # An ideal regulator has no test to be outside of. Any other is also told as not regulating there.
    if not model.is_ideal and (below := run.open & (run.inlet < low)).any():
        problem = T("below the regulator's tested inlet pressure.")
        yield Finding(OUTSIDE_TESTED_RANGE, Cause.LOW_PRESSURE, below, problem, Level.NOTE)
    if over := _over(run, high):
        inlet, limit = told_apart(over.inlet, over.limit, PRESSURE)
        problem = T(
            "up to {inlet}, above the regulator's tested inlet pressure of {limit}.", inlet=inlet, limit=limit
        )
        level = level_past(over.inlet, over.limit, Level.DOUBT)
        remedy = over.remedy(spare) if level > Level.NOTE else None
        yield Finding(OUTSIDE_TESTED_RANGE, Cause.HIGH_PRESSURE, over.outlets, problem, level, remedy)
    if over := _over(run, vibration):
        inlet, limit = told_apart(over.inlet, over.limit, PRESSURE)
        problem = T("the regulator's spring may vibrate at {inlet}, above {limit}.", inlet=inlet, limit=limit)
        yield Finding(
            SPRING_VIBRATION, Cause.HIGH_PRESSURE, over.outlets, problem, Level.PROBLEM, over.remedy(spare)
        )


class _Overpressure(NamedTuple):
    outlets: Array
    inlet: float  # at the outlet that is furthest over its limit
    limit: float

    def remedy(self, spare: float) -> T:
        """`spare` is what the worst-served regulator has above the start of its regulation."""
        excess = self.inlet - self.limit
        if excess > spare:
            return T(
                "A lower pivot pressure would starve other outlets. Use a wider pipe or less flow, or fit "
                "these outlets with regulators made for this pressure."
            )
        return T("Lower the pivot pressure by at least {excess}.", excess=Amount(excess, PRESSURE))


def _over(run: PivotRun, limits: Array) -> _Overpressure | None:
    excess = np.where(run.open, run.inlet - limits, -np.inf)
    worst = excess.argmax()
    if excess[worst] <= 0:
        return None
    return _Overpressure(excess > 0, float(run.inlet[worst]), float(run.inlet[worst] - excess[worst]))
