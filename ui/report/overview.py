"""A calculation's cases together, in one table."""

from collections import Counter
from collections.abc import Callable, Sequence
from itertools import islice

from core.calculations.shared.outcome import Outcome
from core.declaring.drawing import Picture
from core.declaring.fields import Field, scalars
from core.declaring.notices import Level, Status
from core.declaring.records import NAME, REMARK
from core.language.messages import T, Words, joined
from core.project.findings import Findings, counted, gravity, signed, with_status
from ui.report.content import Content
from ui.report.farm import Named
from ui.report.findings import error_of, goes_without_saying, status_of, warning_box
from ui.wording import cell_text, entry_text, own_text

# What fits across a page beside the results.
_MOST_INPUTS, _MOST_OWN_COLUMNS, _MOST_COLUMNS = 5, 2, 9
_ROOM, _KEPT_WHOLE = 120, 16
# Qt goes through a whole table for each page that it paints, so a long one is set in parts.
_ROWS_AT_ONCE = 200
_MOST_ANSWERS, _MOST_CAUSES = 30, 30


def _entry(content: Content, item: Field, outcome: Outcome) -> Words:
    value = outcome.record.values.get(item.name)
    if item.equipment and isinstance(value, str):
        return content.report.catalog.title_of(item.equipment, value)
    return entry_text(item, value, content.style)


def _standing(status: Status) -> Words:
    return status.sign if status is Status.OK else signed(status)


def _gravest_first(cases: Sequence[Named]) -> list[Named]:
    return sorted(cases, key=lambda case: gravity(case.outcome), reverse=True)


def _add_table(content: Content, cases: Sequence[Named]) -> None:
    outcomes = [case.outcome for case in cases]
    calculation, style, markup = outcomes[0].calculation, content.style, content.markup
    entered = {
        item: {each.record.values.get(item.name) for each in outcomes} for item in scalars(calculation.inputs)
    }
    common = [
        T(
            "{label} = {value}",
            label=style.heading(item.label, item.quantity),
            value=_entry(content, item, outcomes[0]),
        )
        for item, values in entered.items()
        if len(values) == 1 and None not in values
    ]
    if common:
        content.add(
            markup.tag("p", T("In every case: {values}.", values=joined(common, "; ")), 'class="small"'),
            keep_with_next=True,
        )
    varied = [item for item, values in entered.items() if len(values) > 1][:_MOST_INPUTS]
    brief = [item for item in scalars(calculation.results) if item.display.brief]
    # A table too wide for the page keeps its first results.
    brief = brief[: _MOST_COLUMNS - len(varied)]
    own = list(dict.fromkeys(header for each in outcomes for header in each.record.own))[:_MOST_OWN_COLUMNS]
    rows = (
        [
            each.record.name or case.number,
            *(own_text(each.record.own.get(header), style)[:40] for header in own),
            *(_entry(content, item, each) for item in varied),
            *(cell_text(item, getattr(each.results, item.name, None), style) for item in brief),
            _standing(status_of(content, each)),
        ]
        for case, each, _ in _gravest_first(cases)
    )
    headers = [
        NAME.label,
        *own,
        *(style.heading(item.label, item.quantity) for item in (*varied, *brief)),
        "",
    ]
    numeric = [False] * (1 + len(own)) + [item.quantity is not None for item in (*varied, *brief)] + [False]
    looks = [status_of(content, case.outcome).key for case in _gravest_first(cases)]
    for first in range(0, len(cases), _ROWS_AT_ONCE):
        html = markup.table(
            headers, islice(rows, _ROWS_AT_ONCE), numeric, looks[first : first + _ROWS_AT_ONCE]
        )
        content.add(html, _ROOM if len(cases) > _KEPT_WHOLE else 0)


class _Together:
    """What is said of several cases, each text once behind the names of those that share it."""

    def __init__(self, content: Content, cases: Sequence[Named]) -> None:
        self._content, self._findings = content, Findings(content.style)
        is_whole = len(cases) == content.findings.statuses[cases[0].outcome.calculation].total()
        self._cases = [
            # Only among all of a calculation's cases does a bare number still say which one is meant.
            (self._findings.add(case.outcome, case.case.label if is_whole else case.name), case.outcome)
            for case in cases
        ]

    def lines(self, said: Callable[[Outcome], Words | None]) -> list[T]:
        return self._findings.together((case, said(outcome)) for case, outcome in self._cases)

    def boxes(self) -> list[str]:
        raised = (each for each in self._findings.gathered() if each.worst.level > Level.NOTE)
        return [
            warning_box(self._content.markup, each.worst, each.at_most(_MOST_CAUSES))
            for each in raised
            if not goes_without_saying(self._content, each.worst)
        ]


def _answers(cases: Sequence[Named], together: _Together) -> list[T]:
    results = [case.outcome.results for case in cases if case.outcome.results is not None]
    if summary := cases[0].outcome.calculation.summary(results, len(cases)):
        return [summary]
    answers = together.lines(lambda each: each.answer and with_status(each.status, each.answer))
    return answers if len(answers) <= _MOST_ANSWERS else []


def add_overview(content: Content, cases: Sequence[Named], pictures: Sequence[Picture]) -> None:
    markup, together = content.markup, _Together(content, cases)
    statuses = Counter(status_of(content, case.outcome) for case in cases)
    html = markup.tag("p", counted(statuses), f'class="lead {max(statuses).key}"')
    content.add(html + markup.each("p", _answers(cases, together), 'class="small"'), keep_with_next=True)
    content.add_pictures(pictures, tallest=170)
    for box in together.boxes():
        content.add(box, room=60)
    _add_table(content, cases)
    content.add(markup.each("p", together.lines(error_of), 'class="error"'), room=40)
    remarks = together.lines(lambda outcome: outcome.record.text(REMARK.name))
    content.add(markup.each("p", remarks, 'class="remark"'), room=40)
    content.add(markup.each("p", together.lines(lambda outcome: outcome.assumed), 'class="quiet"'), room=40)
