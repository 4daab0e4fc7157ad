"""A report's cases, sorted by the thing on the farm that each belongs to."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from core.calculations.registry import CALCULATIONS
from core.calculations.shared.calculation import Calculation
from core.calculations.shared.outcome import Outcome
from core.calculations.shared.roles import Role
from core.language.messages import T, Words, joined
from core.language.words import fold
from core.project.findings import Case, Findings
from core.project.project import names_given
from core.tables.formats.grid import text_of

_LONGEST_LABEL = 24
# More things of one kind than this, with nothing that belongs to them, are a batch and share a table.
_MOST_BARE_THINGS = 12


class Named(NamedTuple):
    case: Case
    outcome: Outcome
    is_only: bool  # the only case of its calculation

    @property
    def name(self) -> Words:
        return self.case.name

    @property
    def full_name(self) -> Words:
        """A name that says what it is, even if the user gave it none."""
        if self.outcome.name.isdecimal():
            return joined((self.outcome.title, self.outcome.name))
        if self.outcome.name:
            return self.outcome.name
        is_enough = self.is_only and not self.case.label
        return self.outcome.title if is_enough else joined((self.outcome.title, self.name), " · ")

    @property
    def role(self) -> Role:
        return self.outcome.calculation.role


@dataclass(eq=False)
class Thing:
    """A pivot, a system or a block. One with no name holds a calculation's cases that belong to nothing."""

    name: Words = ""
    own: Named | None = None  # None also if the report leaves its case out
    cases: list[Named] = field(default_factory=list)  # that belong to it
    parts: list[Thing] = field(default_factory=list)

    @property
    def every_case(self) -> list[Named]:
        """Those of its parts are not among them."""
        return [self.own, *self.cases] if self.own else self.cases


class Farm(NamedTuple):
    things: list[Thing]  # each has a section
    loose: list[Thing]  # a calculation each, in the order of their roles

    @property
    def every_thing(self) -> list[Thing]:
        return [each for thing in (*self.things, *self.loose) for each in (thing, *thing.parts)]

    @property
    def every_case(self) -> list[Named]:
        return [case for thing in self.every_thing for case in thing.every_case]


def by_calculation(cases: Iterable[Named]) -> list[list[Named]]:
    """In the order of their roles."""
    groups: dict[Calculation[Any, Any], list[Named]] = {}
    for case in cases:
        groups.setdefault(case.outcome.calculation, []).append(case)
    return sorted(groups.values(), key=lambda group: group[0].role)


def title_of(cases: Sequence[Named]) -> T:
    """Of the cases of one calculation, which may be of drippers, of sprinklers or of both."""
    return joined(dict.fromkeys(case.outcome.title for case in cases), " · ")


def _label(outcome: Outcome, number: int) -> Words:
    """A case with no name is told by its place, and by the user's own first column, such as a tower."""
    if given := outcome.name or (outcome.results and outcome.results.called):
        return given
    label = next((f"{header} {text_of(cell)}" for header, cell in outcome.record.own.items()), "")
    if not 0 < len(label) <= _LONGEST_LABEL or label.endswith(f" {number}"):
        return ""
    return joined((T("Case {number}", number=number), f"({label})"))


def named(outcomes: Sequence[Outcome], findings: Findings) -> list[Named]:
    """Each is added to `findings`."""
    totals, cases = Counter(each.calculation for each in outcomes), []
    for outcome in outcomes:
        number = findings.statuses[outcome.calculation].total() + 1
        case = findings.add(outcome, _label(outcome, number))
        cases.append(Named(case, outcome, totals[outcome.calculation] == 1))
    return cases


class _Sorter:
    def __init__(self, cases: Sequence[Named]) -> None:
        self._by_name = {
            (case.outcome.calculation.name, fold(case.outcome.name)): case for case in reversed(cases)
        }
        self.things = {case.case: Thing(case.full_name, case) for case in cases if case.role.is_thing}
        self.left_out: dict[str, Thing] = {}

    def _named_by(self, case: Named) -> Iterator[Named | Thing]:
        """The cases that it names. A thing whose case is not in the report is known by its name alone."""
        for item, name in names_given(case.outcome.calculation.inputs, [case.outcome.record]):
            calculations = item.case.calculations if item.case else ()
            found = (self._by_name.get((each, fold(name))) for each in calculations)
            if other := next(filter(None, found), None):
                yield other
            elif any(CALCULATIONS[each].role.is_thing for each in calculations):
                yield self.left_out.setdefault(fold(name), Thing(name))

    def owner_of(self, case: Named) -> Thing | None:
        """The first thing that it names, or else that of a check that it names."""
        for other in self._named_by(case):
            if isinstance(other, Thing):
                return other
            if other.role.is_thing:
                return self.things[other.case]
            if other.role < case.role and (owner := self.owner_of(other)):
                return owner
        return None

    def parts_of(self, case: Named) -> list[Thing]:
        others = (each for each in self._named_by(case) if isinstance(each, Named))
        return list(dict.fromkeys(self.things[each.case] for each in others if each.role is Role.PART))


def farm_of(cases: Sequence[Named]) -> Farm:
    sorter, loose, held = _Sorter(cases), list[Named](), set[Thing]()
    for case in cases:
        if case.role is Role.INSTALLATION:
            # A block that two systems feed is printed with the first.
            parts = [part for part in sorter.parts_of(case) if part not in held]
            sorter.things[case.case].parts = parts
            held.update(parts)
        elif not case.role.is_thing:
            owner = sorter.owner_of(case)
            (owner.cases if owner else loose).append(case)
    things = [thing for thing in sorter.things.values() if thing not in held]
    bare = [thing.own for thing in things if thing.own and not (thing.cases or thing.parts)]
    batches = [case for group in by_calculation(bare) if len(group) > _MOST_BARE_THINGS for case in group]
    in_batches = {sorter.things[case.case] for case in batches}
    things = [thing for thing in things if thing not in in_batches]
    things.sort(key=lambda thing: thing.every_case[0].role)
    things += [thing for thing in sorter.left_out.values() if thing.cases]
    return Farm(things, [Thing(cases=group) for group in by_calculation((*batches, *loose))])
