"""What a round of field checks asks of the farmer, with all the regulators of one verdict in one order."""

from collections.abc import Iterator, Sequence
from typing import Protocol

from core.calculations.regulators.codes import REPLACE_REGULATOR
from core.calculations.regulators.strip import Checked
from core.calculations.shared.roles import NamedResults, Task
from core.language.messages import Amount, T, Words, in_a_list, joined
from core.language.units import PERCENT

_MOST_LISTED = 40


class Judged(Checked, Protocol):
    @property
    def flow_change(self) -> float | None: ...


_Checks = Sequence[NamedResults[Judged]]


def _which(checks: _Checks) -> T:
    """By their outlets if all have one, since those can be counted along the pivot."""
    outlets = sorted(each.results.place.outlet for each in checks if each.results.place)
    if len(outlets) < len(checks):
        return in_a_list([each.name for each in checks], _MOST_LISTED)
    if len(outlets) == 1:
        return T("outlet {number}", number=outlets[0])
    return T("outlets {numbers}", numbers=in_a_list(outlets, _MOST_LISTED))


def _share(some: _Checks, checks: _Checks, pivot: Words) -> T:
    if len(checks) == 1:
        return T("the regulator of {pivot}", pivot=pivot) if pivot else T("the regulator")
    counts = {"count": len(some), "all": len(checks)}
    if pivot:
        return T("{count} of {all} regulators of {pivot}", **counts, pivot=pivot)
    return T("{count} of {all} regulators", **counts)


def _listed(some: _Checks, checks: _Checks, pivot: Words) -> T:
    share, first = _share(some, checks, pivot), checks[0]
    # A lone case with no name and no outlet has only a number, which is no place.
    is_nameless = len(checks) == 1 and not isinstance(first.name, str) and not first.results.place
    return share if is_nameless else joined((share, _which(some)), ": ")


def _effect(checks: _Checks) -> T:
    changes = [each.results.flow_change or 0.0 for each in checks]
    most, least = Amount(max(changes), PERCENT), Amount(-min(changes), PERCENT)
    if min(changes) >= 0:
        return T("Sprinklers give up to {most} too much water.", most=most)
    if max(changes) <= 0:
        return T("Sprinklers give up to {least} too little water.", least=least)
    return T("Sprinklers give from {least} too little water to {most} too much.", least=least, most=most)


def _replacing(failed: _Checks, checks: _Checks, pivot: Words) -> Task:
    details = []
    if low := [each for each in failed if (each.results.flow_change or 0.0) < 0]:
        details.append(T("Try cleaning first where the pressure is low: {which}.", which=_which(low)))
    details.append(T("Others of the same age may have failed too."))
    return Task(
        T("Regulators to replace: {count} of {all} checked", count=len(failed), all=len(checks)),
        _effect(failed),
        T("Replace {regulators}", regulators=_listed(failed, checks, pivot)),
        joined(details),
        REPLACE_REGULATOR,
    )


def tasks(checks: _Checks, pivot: Words) -> Iterator[Task]:
    """A starved regulator is left to its own warning, whose remedy has the pressure that it needs."""
    judged = [each for each in checks if not each.results.starved]
    if failed := [each for each in judged if each.results.verdict == "replace"]:
        yield _replacing(failed, checks, pivot)
    if watched := [each for each in judged if each.results.verdict == "watch"]:
        yield Task(
            T("Regulators to watch: {count} of {all} checked", count=len(watched), all=len(checks)),
            _effect(watched),
            T("Watch {regulators}", regulators=_listed(watched, checks, pivot)),
        )
