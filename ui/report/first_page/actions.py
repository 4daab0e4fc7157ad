"""What the farmer is asked to do: each cause once, with its object, in the order in which to do it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from core.calculations.shared.roles import NamedResults, Role
from core.declaring.notices import Affected, Level, Notice, Worth
from core.language.messages import Money, Style, T, Words, in_a_list, joined
from core.project.findings import FEW_CASES
from ui.report.farm import Farm, Named, Thing, by_calculation
from ui.report.findings import told_elsewhere

# Past so many remedies or findings of one cause, only the worst is spelt out.
_MOST_APART = 3
_MOST_NAMED = 20


class Found(NamedTuple):
    """A trouble, and where it was found."""

    thing: Thing
    case: Named
    place: Words
    notice: Notice
    worth: Worth | None


class Action(NamedTuple):
    level: Level
    findings: list[T]  # each behind its place
    order: T | None
    detail: T | None
    causes: list[Found]  # the worst first; none for a task that is only a note
    state: T | None = None  # a task's words for how its thing stands

    @property
    def worths(self) -> list[Worth]:
        return [each.worth for each in self.causes if each.worth]

    @property
    def affected(self) -> list[Affected]:
        return [each for found in self.causes for each in found.notice.affected]


def saved_together(worths: Iterable[Worth]) -> list[Money]:
    """The most that is sure to be saved, in each currency. Of savings that overlap, the largest counts.

    >>> saved_together([Worth(Money(900), "A"), Worth(Money(500), "A"), Worth(Money(70), "B")])
    [970.0]
    """
    by_currency: dict[str, dict[str, float]] = defaultdict(dict)
    for worth in worths:
        largest = by_currency[worth.yearly.currency]
        largest[worth.system] = max(largest.get(worth.system, 0.0), worth.yearly)
    totals = []
    for currency, largest in by_currency.items():
        # A saving on an unknown pump may overlap any other.
        unplaced = largest.pop("", 0.0)
        totals.append(Money(max(sum(largest.values()), unplaced), currency))
    return totals


def _place(thing: Thing, case: Named, count: int) -> Words:
    """`count` is of the cases of its calculation there."""
    if not thing.name:
        return case.name if count > FEW_CASES else case.full_name
    if case.role is Role.PLAN:
        return joined((thing.name, case.full_name), " · ")
    return joined((thing.name, case.name), " · ") if count > 1 else thing.name


class _Gatherer:
    def __init__(self, farm: Farm, style: Style) -> None:
        self._text = style.text
        self._passed_on = told_elsewhere(case.outcome for case in farm.every_case)
        # A run time prices the fault that its check found.
        warnings = (each for case in farm.every_case for each in case.outcome.warnings)
        self._priced = {each.cause: each.worth for each in warnings if each.worth and each.origin}

    def troubles(self, thing: Thing, cases: Sequence[Named]) -> Iterator[Found]:
        """One that was taken over from another case is left to that case, if it is in the report."""
        for case in cases:
            for each in case.outcome.warnings:
                if each.is_trouble and each not in self._passed_on:
                    worth = each.worth or self._priced.get(each)
                    yield Found(thing, case, _place(thing, case, len(cases)), each, worth)

    def _findings(self, causes: Sequence[Found]) -> list[T]:
        by_words: dict[str, list[Found]] = defaultdict(list)
        for each in causes:
            by_words[self._text(each.notice.headline)].append(each)
        groups = list(by_words.values())
        told, others = (groups, []) if len(groups) <= _MOST_APART else (groups[:1], groups[1:])
        lines = [joined((_places(group), group[0].notice.headline), ": ") for group in told]
        if others:
            lines.append(
                T("Likewise: {places}.", places=_places([each for group in others for each in group]))
            )
        return lines

    def merged(self, troubles: Iterable[Found]) -> Iterator[Action]:
        by_cause: dict[object, dict[str, list[Found]]] = defaultdict(lambda: defaultdict(list))
        for each in sorted(troubles, key=lambda found: found.notice.rank, reverse=True):
            cause = (each.case.outcome.calculation, each.notice.kind, each.notice.level)
            by_cause[cause][self._text(each.notice.remedy)].append(each)
        for by_remedy in by_cause.values():
            groups, detail = list(by_remedy.values()), None
            if len(groups) > _MOST_APART:
                detail = T(
                    "That is for {place}. Each of the others has its own figures.", place=groups[0][0].place
                )
                groups = [[each for group in groups for each in group]]
            for causes in groups:
                worst = causes[0].notice
                yield Action(worst.level, self._findings(causes), worst.remedy, detail, causes)


def _places(causes: Sequence[Found]) -> T:
    return in_a_list([each.place for each in causes], _MOST_NAMED)


def _tasks(thing: Thing, cases: Sequence[Named], troubles: list[Found]) -> Iterator[Action]:
    """It takes from `troubles` those that a task tells."""
    tasks_of = cases[0].outcome.calculation.tasks
    answered = [NamedResults(case.name, case.outcome.results) for case in cases if case.outcome.results]
    for task in tasks_of(answered, thing.name) if tasks_of else ():
        causes = [each for each in troubles if each.notice.kind is task.replaces]
        causes.sort(key=lambda found: found.notice.rank, reverse=True)
        troubles[:] = [each for each in troubles if each.notice.kind is not task.replaces]
        level = causes[0].notice.level if causes else Level.NOTE
        finding = joined(filter(None, (thing.name, task.found)), ": ")
        yield Action(level, [finding], task.order, task.detail, causes, task.state)


def _urgency(action: Action) -> tuple[Level, float, float]:
    """Dangers go by how grave they are, and problems by what they cost."""
    worth = max(saved_together(action.worths), default=0.0) if action.level is Level.PROBLEM else 0.0
    return action.level, worth, action.causes[0].notice.severity if action.causes else 0.0


def actions_of(farm: Farm, style: Style) -> list[Action]:
    gatherer, actions = _Gatherer(farm, style), list[Action]()
    for section in (*farm.things, *farm.loose):
        left: list[Found] = []
        for thing in (section, *section.parts):
            for cases in by_calculation(thing.every_case):
                troubles = list(gatherer.troubles(thing, cases))
                actions += _tasks(thing, cases, troubles)
                left += troubles
        actions += gatherer.merged(left)
    return sorted(actions, key=_urgency, reverse=True)
