"""Comparing regulators of different ages."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from core.calculations.regulators.codes import AGES_NOT_COMPARED, WORN_WITH_AGE
from core.calculations.regulators.readings import Measured
from core.declaring.fields import result
from core.declaring.notices import Notice
from core.hydraulics.regulators import accuracy_level
from core.hydraulics.statistics.tukey import letters, pairwise
from core.language.messages import Amount, T
from core.language.units import COEFFICIENT, COUNT, FLOW, HOURS, PERCENT, PRESSURE

_SIGNIFICANT = 0.05
CONFOUNDED = T(
    "Age is not all that differs between used valves. In Lima's study each age came from another pivot, and "
    "leaks and poor water are mixed up with age in the two oldest groups."
)


@dataclass(frozen=True, kw_only=True)
class Comparison:
    hours: float = result(T("Hours in service"), HOURS)
    flow: float = result(T("Flow"), FLOW)
    inlet: float = result(T("Inlet pressure"), PRESSURE)
    against: float = result(T("Compared with"), HOURS)
    change: float = result(T("Change"), PERCENT)
    p_value: float | None = result(T("Tukey's p"), COEFFICIENT)


@dataclass(frozen=True, kw_only=True)
class Group:
    flow: float = result(T("Flow"), FLOW)
    inlet: float = result(T("Inlet pressure"), PRESSURE)
    hours: float = result(T("Hours in service"), HOURS)
    units: int = result(T("Units"), COUNT)
    outlet: float = result(T("Mean outlet"), PRESSURE)
    letters: str = result(T("Tukey's letters (5%)"))


@dataclass(frozen=True, kw_only=True)
class Age:
    """Against the newest valves alone, so that every age has the same yardstick."""

    hours: float = result(T("Hours in service"), HOURS)
    points: int = result(T("Points compared"), COUNT)
    mean_change: float = result(T("Mean change"), PERCENT)
    worst_change: float = result(T("Greatest change"), PERCENT)
    different: int | None = result(T("Points that differ (Tukey, 5%)"), COUNT)


class Wear(NamedTuple):
    ages: tuple[Age, ...] = ()
    comparisons: tuple[Comparison, ...] = ()
    groups: tuple[Group, ...] = ()
    warnings: tuple[Notice, ...] = ()


def compare_ages(measured: Measured) -> Wear:
    """At each test point, every age against the youngest that was read there."""
    newest = measured.hours.min()
    if not np.ptp(measured.hours):
        return Wear()
    comparisons, groups, without_newest, with_older = list[Comparison](), list[Group](), 0, 0
    for point in measured.set_points():
        ages = np.unique(point.hours).tolist()
        if ages[0] != newest:
            without_newest += len(point)
            with_older += int((point.hours > ages[0]).sum())
        if len(ages) < 2:
            continue
        flow, inlet = float(point.flow.mean()), float(point.inlet.mean())
        outlets = [point[point.hours == age].by_unit() for age in ages]
        means, p_values = [float(each.mean()) for each in outlets], pairwise(outlets)
        comparisons += (
            Comparison(
                hours=ages[index],
                flow=flow,
                inlet=inlet,
                against=ages[0],
                change=means[index] / means[0] - 1,
                p_value=None if p_values is None else float(p_values[0, index]),
            )
            for index in range(1, len(ages))
        )
        if p_values is not None:
            marks = letters(means, p_values < _SIGNIFICANT)
            groups += (
                Group(flow=flow, inlet=inlet, hours=age, units=len(units), outlet=mean, letters=mark)
                for age, units, mean, mark in zip(ages, outlets, means, marks, strict=True)
            )
    comparisons.sort(key=lambda each: each.hours)
    by_age: dict[float, list[Comparison]] = defaultdict(list)
    for each in comparisons:
        if each.against == newest:
            by_age[each.hours].append(each)
    message = T(
        "{count} of the {worn} readings of used valves are at test points where the newest were not read, so "
        "the table of wear leaves them out. In the table by point, {compared} of them are compared with the "
        "youngest valves read there.",
        count=without_newest,
        worn=int((measured.hours > newest).sum()),
        compared=with_older,
    )
    warnings = _worn(comparisons)
    if without_newest:
        warnings.append(AGES_NOT_COMPARED.notice(message))
    return Wear(tuple(map(_age, by_age.values())), tuple(comparisons), tuple(groups), tuple(warnings))


def _worn(comparisons: Iterable[Comparison]) -> list[Notice]:
    """The greatest change beyond level B's band, unless replicates put it down to chance."""
    changed = [
        each
        for each in comparisons
        if accuracy_level(each.change) is None and (each.p_value is None or each.p_value < _SIGNIFICANT)
    ]
    if not changed:
        return []
    worst = max(changed, key=lambda each: abs(each.change))
    message = T(
        "At {hours} in service the outlet has changed by {change}, at {inlet} and {flow}.",
        hours=Amount(worst.hours, HOURS),
        change=Amount(worst.change, PERCENT),
        inlet=Amount(worst.inlet, PRESSURE),
        flow=Amount(worst.flow, FLOW),
    )
    return [WORN_WITH_AGE.notice(message, severity=abs(worst.change))]


def _age(found: list[Comparison]) -> Age:
    changes = [each.change for each in found]
    tested = [each.p_value < _SIGNIFICANT for each in found if each.p_value is not None]
    return Age(
        hours=found[0].hours,
        points=len(found),
        mean_change=sum(changes) / len(changes),
        worst_change=max(changes, key=abs),
        different=sum(tested) if tested else None,
    )
