"""One cause is told once, at its worst, and names the other places that share it."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from core.calculations.shared.bench import first_few
from core.declaring.notices import Notice, by_cause
from core.language.messages import T, Words, joined

MOST_NAMED = 12


def likewise_at(notice: Notice, others: Sequence[Words]) -> Notice:
    """The warning of the worst place, followed by the names of the others."""
    if not others:
        return notice
    more = T("Likewise: {places}.", places=first_few(others, MOST_NAMED, "; "))
    headline = T("{headline} (and {count} more)", headline=notice.headline, count=len(others))
    return replace(notice, message=joined((notice.message, more)), headline=headline)


def shifts_named(shifts: Sequence[str]) -> T:
    if len(shifts) == 1:
        return T("Shift {shift}", shift=shifts[0])
    return T("Shifts {shifts}", shifts=first_few(shifts, MOST_NAMED))


def across_shifts(held: Iterable[tuple[str, Notice]]) -> list[Notice]:
    """Takes shifts and their warnings, which name no shift. Gives each cause once, behind its shifts."""
    held = list(held)
    in_order = list(dict.fromkeys(shift for shift, _ in held))
    worded = by_cause(held)
    told = []
    for notice, sharing in by_cause(
        ((each, each.notice) for each in worded), lambda one: (one.kind, one.level, one.message.english)
    ):
        worst = sharing[0].holders
        affected = {name for each in sharing for name in each.holders}
        others = [name for name in in_order if name in affected and name not in worst]
        placed = notice.at(shifts_named(worst))
        if others:
            more = T("Likewise: {places}.", places=shifts_named(others))
            placed = replace(placed, message=joined((placed.message, more)))
        told.append(placed)
    return told
