"""How many cases stand together: their statuses counted, and each cause told once with its remedy."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from core.calculations.shared.bench import runs_of, spans_in_words
from core.calculations.shared.calculation import Calculation
from core.calculations.shared.outcome import Outcome
from core.declaring.notices import Level, Notice, Status, by_cause
from core.language.messages import Style, T, Words, joined

# Up to this many cases of one calculation are always named one by one.
FEW_CASES = 5
_MOST_NAMES = 60


def signed(grade: Level | Status) -> T:
    """Its shape and its word, such as “▲ Problem”."""
    return joined((grade.sign, grade.label))


def with_level(level: Level, words: object) -> T:
    return joined((signed(level), words), ": ")


def with_status(status: Status, words: object) -> T:
    return joined((signed(status), words), " · ")


def what_to_do(remedy: T | None) -> T | None:
    return T("What to do: {remedy}", remedy=remedy) if remedy else None


def counted(statuses: Mapping[Status, int]) -> T:
    """
    >>> counted({Status.OK: 19, Status.DANGER: 1})
    ■ Danger: 1 · ✓ All is well: 19
    """
    gravest_first = sorted(statuses.items(), reverse=True)
    return joined((joined((signed(status), count), ": ") for status, count in gravest_first), " · ")


def gravity(outcome: Outcome) -> tuple[Status, float]:
    """What lists of cases are sorted by. Cases without trouble tie, and so keep the user's order."""
    return outcome.status, outcome.trouble.severity if outcome.trouble else 0.0


class Case(NamedTuple):
    """What is kept of a case to name it by."""

    calculation: Calculation[Any, Any]
    number: int  # from 1, among its calculation's cases
    label: Words  # empty if it has only its number
    title: T

    @property
    def name(self) -> Words:
        return self.label or T("Case {number}", number=self.number)


class Finding(NamedTuple):
    """Causes of one code and level that have the same remedy, so that it too is told once."""

    worst: Notice
    causes: list[T]  # each behind the cases that share it, the worst first
    case: Case  # that has the worst

    def at_most(self, count: int) -> list[T]:
        if len(self.causes) <= count + 1:
            return self.causes
        return [*self.causes[:count], T("And {count} more of this kind.", count=len(self.causes) - count)]


class Findings:
    """Takes outcomes one by one and keeps little of each, since there may be very many."""

    def __init__(self, style: Style) -> None:
        self._style = style
        self.statuses: dict[Calculation[Any, Any], Counter[Status]] = defaultdict(Counter)
        self._bearers: dict[str, set[Calculation[Any, Any]]] = defaultdict(set)  # of each label
        self._own: list[tuple[Case, Notice]] = []
        self._inherited: list[tuple[Case, Notice]] = []

    def add(self, outcome: Outcome, label: Words = "") -> Case:
        label = label or outcome.name
        return self.add_case(outcome.calculation, outcome.status, outcome.warnings, label, outcome.title)

    def add_case(
        self,
        calculation: Calculation[Any, Any],
        status: Status,
        warnings: Iterable[Notice],
        label: Words,
        title: T | None = None,
    ) -> Case:
        """For a caller that no longer has the outcome."""
        statuses = self.statuses[calculation]
        statuses[status] += 1
        case = Case(calculation, statuses.total(), label, title or calculation.title)
        if isinstance(label, str):
            self._bearers[label].add(calculation)
        for warning in warnings:
            (self._inherited if warning.origin else self._own).append((case, warning))
        return case

    @property
    def overall(self) -> Counter[Status]:
        return sum(self.statuses.values(), Counter())

    def gathered(self) -> list[Finding]:
        """The gravest first. A cause is worded as by the case that it arose in, if that is among these."""
        text = self._style.text

        def cause_of(warning: Notice) -> tuple[object, ...]:
            return warning.kind, warning.level, text(warning.cause.message), text(warning.remedy)

        found: dict[tuple[object, ...], Finding] = {}
        for warning, cases in by_cause((*self._own, *self._inherited), cause_of):
            cure = (warning.kind, warning.level, text(warning.remedy))
            finding = found.setdefault(cure, Finding(warning, [], cases[0]))
            finding.causes.append(joined((self.named(cases), warning.message), ": "))
        return list(found.values())

    def named(self, cases: Iterable[Case]) -> T:
        """These cases in few words, with their calculation where the names alone would not say."""
        merged: dict[Calculation[Any, Any], dict[int, Case]] = defaultdict(dict)
        for case in cases:
            merged[case.calculation][case.number] = case
        return joined((self._of_one([some[at] for at in sorted(some)]) for some in merged.values()), "; ")

    def together(self, said: Iterable[tuple[Case, Words | None]]) -> list[T]:
        """Each text that is no warning, such as an assumption, once behind the cases that it is said of."""
        gathered: dict[str, list[Case]] = defaultdict(list)
        for case, words in said:
            if words:
                gathered[self._style.text(words)].append(case)
        return [joined((self.named(cases), text), ": ") for text, cases in gathered.items()]

    def _of_one(self, cases: Sequence[Case]) -> T:
        calculation = cases[0].calculation
        are_all = len(cases) == self.statuses[calculation].total() > FEW_CASES
        names = T("All cases") if are_all else _listed(cases)
        have_own_names = all(map(self._has_own_name, cases))
        if len(self.statuses) == 1 or (have_own_names and not are_all):
            return names
        return joined((*dict.fromkeys(case.title for case in cases), names), " · ")

    def _has_own_name(self, case: Case) -> bool:
        """Not one that a case of another calculation has too, nor the “Case 1” that a page begins with."""
        if not isinstance(case.name, str) or len(self._bearers[case.name]) > 1:
            return False
        return case.name != self._style.text(T("Case {number}", number=case.name.rpartition(" ")[-1]))


def _listed(cases: Sequence[Case]) -> T:
    if len(cases) > 2 and not any(case.label for case in cases):
        runs = runs_of(case.number - 1 for case in cases)
        return T("Cases {numbers}", numbers=spans_in_words(runs, _MOST_NAMES))
    first = joined((case.name for case in cases[:_MOST_NAMES]), ", ")
    more = len(cases) - _MOST_NAMES
    return T("{first} and {count} more", first=first, count=more) if more > 0 else first
