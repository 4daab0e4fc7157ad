"""What a consultant should look at before signing: errors, doubts and unconfirmed equipment."""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from core.calculations.shared.outcome import Outcome
from core.catalog.equipment import Equipment
from core.declaring.notices import Level
from core.language.messages import Style, T, Words, joined
from core.project.findings import signed
from ui.report.findings import error_of, told_elsewhere
from ui.wording import with_remedy


class CasePlace(NamedTuple):
    calculation: str
    row: int


class OpenPoint(NamedTuple):
    title: T
    words: Words
    place: CasePlace | Equipment  # where it can be settled


def unconfirmed_in(outcomes: Iterable[Outcome]) -> list[Equipment]:
    entries = {(entry.KIND, entry.name): entry for outcome in outcomes for entry in outcome.equipment}
    return [entry for entry in entries.values() if entry.is_unconfirmed or entry.caveat]


def _of_cases(outcomes: Mapping[CasePlace, Outcome], style: Style) -> Iterator[OpenPoint]:
    """A doubt that several cases share, or pass on, is listed once and leads to the first."""
    passed_on = told_elsewhere(outcomes.values())
    text = style.text
    sharing: dict[tuple[str, str, str], list[CasePlace]] = {}
    for place, outcome in outcomes.items():
        if error := error_of(outcome):
            sharing.setdefault((place.calculation, text(signed(outcome.status)), text(error)), []).append(
                place
            )
        for each in outcome.warnings:
            if each.level is Level.DOUBT and each not in passed_on:
                told = with_remedy(each)
                sharing.setdefault((place.calculation, text(signed(each.level)), text(told)), []).append(
                    place
                )
    for (_, sign, words), (place, *others) in sharing.items():
        outcome = outcomes[place]
        name = outcome.name or T("Case {number}", number=place.row + 1)
        names = T("{first} and {count} more", first=name, count=len(others)) if others else name
        yield OpenPoint(joined((sign, names, outcome.title), " · "), words, place)


def open_points(outcomes: Mapping[CasePlace, Outcome], style: Style) -> list[OpenPoint]:
    remedy = T("Check them against the data sheet, then mark or correct them in the catalogue.")
    points = list(_of_cases(outcomes, style))
    for entry in unconfirmed_in(outcomes.values()):
        title = joined((Level.NOTE.sign, T("Unconfirmed figures: {name}", name=entry.title)))
        points.append(OpenPoint(title, entry.caveat or remedy, entry))
    return points
