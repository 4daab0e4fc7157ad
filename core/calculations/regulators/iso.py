"""The verdicts of ISO 10522:1993, as the papers report it, and the points at which it tests."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from core.calculations.regulators.codes import REGULATOR_FAILS_ISO
from core.calculations.regulators.readings import INLET_TOLERANCE, Measured
from core.declaring.fields import result
from core.declaring.notices import Notice
from core.hydraulics.regulators import LEVELS, accuracy_level, longest_run_within
from core.language.messages import Amount, T, joined, told_apart
from core.language.units import COUNT, FINE_PERCENT, FLOW, PERCENT, PRESSURE, VELOCITY, at_most

TESTS = {
    "uniformity": T("Regulation uniformity"),
    "curve-0.5-1.5": T("Regulation curve, 0.5 to 1.5 m/s"),
    "curve-1-2": T("Regulation curve, 1 to 2 m/s"),
    "accuracy": T("Accuracy level"),
    "hysteresis": T("Hysteresis"),
}
OUTCOMES = {
    "pass": T("Passes"),
    "fail": T("Fails"),
    "A": T("Level A"),
    "B": T("Level B"),
    "measured": T("Measured"),
    "missing": T("No verdict"),
}
# The standard's lowest test inlet, as a multiple of the declared pressure.
_TEST_INLET = 1.5
_UNITS = 20
_FEWEST_UNITS = 3
_MOST_DEVIATION, _MOST_CV = 0.07, 0.10


class Limited(NamedTuple):
    """A figure of a test, without its sign, and the most that passes."""

    value: float
    limit: float

    @property
    def excess(self) -> float:
        return self.value / self.limit - 1


@dataclass(frozen=True, kw_only=True)
class Verdict:
    test: str = result(T("Test"), options=TESTS)
    verdict: str = result(T("Verdict"), options=OUTCOMES)
    value: float | None = result(T("Value"), FINE_PERCENT, None)
    detail: T = result(T("Detail"))
    deciding: Limited | None = None


@dataclass(frozen=True, kw_only=True)
class SetPoint:
    flow: float = result(T("Flow"), FLOW)
    velocity: float = result(T("Reference velocity"), VELOCITY)
    inlet: float = result(T("Inlet pressure"), PRESSURE)
    outlet: float = result(T("Mean outlet"), PRESSURE)
    count: int = result(T("Readings"), COUNT)
    deviation: float | None = result(T("Deviation from declared"), FINE_PERCENT)
    accuracy_level: str | None = result(T("Accuracy level"))


@dataclass(frozen=True, kw_only=True)
class RegulationRange:
    flow: float = result(T("Flow"), FLOW)
    a_from: float | None = result(T("Level A from"), PRESSURE)
    a_to: float | None = result(T("Level A up to"), PRESSURE)
    b_from: float | None = result(T("Level B from"), PRESSURE)
    b_to: float | None = result(T("Level B up to"), PRESSURE)


def set_points(measured: Measured, declared: float | None, area: float) -> tuple[SetPoint, ...]:
    points = []
    for point in measured.set_points():
        flow, outlet = float(point.flow.mean()), float(point.outlet.mean())
        deviation = None if declared is None else outlet / declared - 1
        level = None if deviation is None else accuracy_level(deviation)
        points.append(
            SetPoint(
                flow=flow,
                velocity=flow / area,
                inlet=float(point.inlet.mean()),
                outlet=outlet,
                count=len(point),
                deviation=deviation,
                accuracy_level=level,
            )
        )
    return tuple(points)


def regulation_ranges(measured: Measured, declared: float) -> tuple[RegulationRange, ...]:
    ranges = []
    for at_flow in measured.by_flow():
        inlets, outlets = np.array([(p.inlet.mean(), p.outlet.mean()) for p in at_flow.by_inlet()]).T
        if len(inlets) > 1:
            (a_from, a_to), (b_from, b_to) = (
                longest_run_within(inlets, outlets / declared, 1 - limit, 1 + limit) or (None, None)
                for limit in LEVELS.values()
            )
            ranges.append(
                RegulationRange(
                    flow=float(at_flow.flow.mean()), a_from=a_from, a_to=a_to, b_from=b_from, b_to=b_to
                )
            )
    return tuple(ranges)


def verdicts(measured: Measured, declared: float | None, area: float) -> tuple[Verdict, ...]:
    if declared is None:
        return tuple(
            Verdict(test=test, verdict="missing", detail=T("Needs the declared pressure.")) for test in TESTS
        )
    regulating = measured[measured.inlet >= _TEST_INLET * declared * (1 - INLET_TOLERANCE)]
    return (
        _uniformity(regulating, declared, area),
        _curve("curve-0.5-1.5", regulating, declared, 0.5 * area, 1.5 * area),
        _curve("curve-1-2", regulating, declared, area, 2 * area),
        _accuracy(regulating, declared, area),
        _hysteresis(measured, declared),
    )


def failures(found: Iterable[Verdict]) -> list[Notice]:
    """One warning for all the failed tests, or none. The worst test is its headline."""
    failed = {each.test: each.deciding for each in found if each.verdict == "fail" and each.deciding}
    if not failed:
        return []
    worst_first, told = sorted(failed, key=lambda test: -failed[test].excess), []
    for test in worst_first:
        value, limit = told_apart(failed[test].value, failed[test].limit, PERCENT)
        told.append(
            T("{test}: {value}, against a limit of {limit}", test=TESTS[test], value=value, limit=limit)
        )
    message, headline = (
        T("Fails ISO 10522. {tests}.", tests=tests) for tests in (joined(told, "; "), told[0])
    )
    return [REGULATOR_FAILS_ISO.notice(message, headline=headline, severity=failed[worst_first[0]].excess)]


def _uniformity(regulating: Measured, declared: float, area: float) -> Verdict:
    at_flow = regulating.near_flow(area)
    point = at_flow[at_flow.inlet <= _TEST_INLET * declared * (1 + INLET_TOLERANCE)]
    units = point.by_unit()
    if len(units) < _FEWEST_UNITS:
        detail = T(
            "Needs several units (the papers use 20), each read at {inlet} and {flow}.",
            inlet=Amount(_TEST_INLET * declared, PRESSURE),
            flow=Amount(area, FLOW),
        )
        return Verdict(test="uniformity", verdict="missing", detail=detail)
    deviation, cv = float(units.mean() / declared - 1), float(units.std(ddof=1) / units.mean())
    detail = T(
        "{count} units (the papers use 20): the mean is {deviation} from declared (limit 7%), and the CV is "
        "{cv} (limit 10%).",
        count=len(units),
        deviation=Amount(deviation, PERCENT),
        cv=Amount(cv, PERCENT),
    )
    deciding = max(
        Limited(abs(deviation), _MOST_DEVIATION), Limited(cv, _MOST_CV), key=lambda each: each.excess
    )
    verdict = "pass" if at_most(deciding.value, deciding.limit) else "fail"
    return Verdict(test="uniformity", verdict=verdict, value=deviation, detail=detail, deciding=deciding)


def _by_level(test: str, value: float, detail: T) -> Verdict:
    verdict, deciding = accuracy_level(value) or "fail", Limited(abs(value), LEVELS["B"])
    return Verdict(test=test, verdict=verdict, value=value, detail=detail, deciding=deciding)


def _curve(test: str, regulating: Measured, declared: float, low: float, high: float) -> Verdict:
    pairs = [(point.near_flow(low), point.near_flow(high)) for point in regulating.by_inlet()]
    changes = [
        abs(float(a.outlet.mean() - b.outlet.mean())) / declared for a, b in pairs if len(a) and len(b)
    ]
    if not changes:
        detail = T(
            "Needs readings at {low} and at {high}, at one inlet pressure of {inlet} or more.",
            low=Amount(low, FLOW),
            high=Amount(high, FLOW),
            inlet=Amount(_TEST_INLET * declared, PRESSURE),
        )
        return Verdict(test=test, verdict="missing", detail=detail)
    detail = T(
        "The greatest change in outlet, as a share of declared. Inlet pressures compared: {count}.",
        count=len(changes),
    )
    return _by_level(test, max(changes), detail)


def _accuracy(regulating: Measured, declared: float, area: float) -> Verdict:
    points = regulating.near_flow(area).by_inlet()
    if len(points) < 2:
        detail = T(
            "Needs readings at {flow}, at two or more inlet pressures from {inlet}.",
            flow=Amount(area, FLOW),
            inlet=Amount(_TEST_INLET * declared, PRESSURE),
        )
        return Verdict(test="accuracy", verdict="missing", detail=detail)
    worst = max((float(point.outlet.mean()) / declared - 1 for point in points), key=abs)
    low, high = (Amount(float(points[end].inlet.mean()), PRESSURE) for end in (0, -1))
    detail = T(
        "The greatest deviation from declared at 1 m/s, for inlets from {low} to {high}.", low=low, high=high
    )
    return _by_level("accuracy", worst, detail)


def _hysteresis(measured: Measured, declared: float) -> Verdict:
    pairs = [
        (p.outlet[p.direction == "rising"], p.outlet[p.direction == "falling"]) for p in measured.set_points()
    ]
    gaps = [abs(float(up.mean() - down.mean())) for up, down in pairs if len(up) and len(down)]
    if not gaps:
        detail = T("Needs rising and falling readings at the same inlet pressure and flow.")
        return Verdict(test="hysteresis", verdict="missing", detail=detail)
    detail = T(
        "Rising and falling outlets differ by {most} at most, and by {mean} on average. The papers give no "
        "limit.",
        most=Amount(max(gaps), PRESSURE),
        mean=Amount(sum(gaps) / len(gaps), PRESSURE),
    )
    return Verdict(test="hysteresis", verdict="measured", value=max(gaps) / declared, detail=detail)


def points_to_test(
    declared: float, nominal: float, area: float
) -> list[tuple[int, float, float, str | None]]:
    """Sample, inlet, flow and direction for every verdict, after Talamini Junior et al."""
    lowest = _TEST_INLET * declared
    points: list[tuple[int, float, float, str | None]] = [
        (unit + 1, lowest, area, None) for unit in range(_UNITS)
    ]
    sweep = sorted({declared / 2, declared, *np.linspace(lowest, nominal, 8).tolist()})
    for unit in range(1, _FEWEST_UNITS + 1):
        for inlet in (lowest, (lowest + nominal) / 2, 0.8 * nominal):
            points += [(unit, inlet, velocity * area, None) for velocity in (0, 0.5, 1, 1.5, 2)]
        points += [(unit, inlet, area, "rising") for inlet in sweep]
        points += [(unit, inlet, area, "falling") for inlet in reversed(sweep)]
    return points
