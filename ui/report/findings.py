"""What a report opens with: the answers, what to do, the doubts, the conclusions and a signature."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence

from core.calculations.shared.outcome import Outcome
from core.declaring.notices import Level, Notice
from core.declaring.records import REMARK
from core.language.messages import T, Words, joined
from core.project.findings import FEW_CASES, counted, gravity, with_level, with_status
from ui.markup import Markup
from ui.report.content import Content, Named, title_of

_MOST_ANSWERS, _MOST_CAUSES, _MOST_NOTES = 30, 30, 5


def together(content: Content, cases: Sequence[Named], said: Callable[[Outcome], Words | None]) -> list[T]:
    return content.findings.together((each.case, said(each.outcome)) for each in cases)


def status_line(markup: Markup, outcome: Outcome, kind: str = "lead") -> str:
    """The status and the headline, and under them the figure or order that still holds."""
    headline = with_status(outcome.status, outcome.headline or _error(outcome))
    html = markup.tag("p", headline, f'class="{kind} {outcome.status.key}"')
    return html + markup.tag("p", outcome.subheading, 'class="lead"')


def warning_box(markup: Markup, warning: Notice, messages: Iterable[T]) -> str:
    """What was found, behind its level's shape and word, and then what to do."""
    lines = [markup.text(with_level(warning.level, message)) for message in messages]
    if warning.remedy:
        lines.append(markup.tag("b" if warning.is_trouble else "span", joined(("→", warning.remedy))))
    return f'<p class="{warning.level.key}">{"<br>".join(lines)}</p>'


def _error(outcome: Outcome) -> T | None:
    return T("No result: {problem}", problem=outcome.unplaced_problem) if outcome.error else None


def _remark(outcome: Outcome) -> str:
    return outcome.record.text(REMARK.name)


def _row(content: Content, title: Words, name: Words, html: str, room: int = 0) -> None:
    label = (
        content.markup.tag("b", name)
        + "<br>" * bool(name)
        + content.markup.tag("span", title, 'class="quiet"')
    )
    cells = f'<td width="24%">{label}</td><td>{html}</td>'
    content.add(f'<table class="finding" width="100%" cellspacing="0"><tr>{cells}</tr></table>', room)


def _add_one(content: Content, case: Named) -> None:
    markup, outcome = content.markup, case.outcome
    html = status_line(markup, outcome) + markup.tag("p", _remark(outcome), 'class="remark"')
    _row(content, outcome.title, case.name, html)


def _add_many(content: Content, cases: Sequence[Named]) -> None:
    markup, calculation = content.markup, cases[0].outcome.calculation
    statuses = content.findings.statuses[calculation]
    html = markup.tag("p", counted(statuses), f'class="lead {max(statuses).key}"')
    results = [case.outcome.results for case in cases if case.outcome.results is not None]
    if summary := calculation.summary(results, len(cases)):
        html += markup.tag("p", summary, 'class="lead"')
    else:
        ranked = sorted(cases, key=lambda case: gravity(case.outcome), reverse=True)
        answers = together(
            content, ranked, lambda each: each.answer and with_status(each.status, each.answer)
        )
        elsewhere = [T("Each answer is in the table of cases.")]
        html += markup.each("p", answers if len(answers) <= _MOST_ANSWERS else elsewhere)
    html += markup.each("p", together(content, cases, _error), 'class="error"')
    html += markup.each("p", together(content, cases, _remark), 'class="remark"')
    _row(content, title_of(cases), T("{count} cases", count=len(cases)), html, room=120)


def _add_answers(content: Content, groups: Sequence[Sequence[Named]]) -> None:
    """A row a case, or a row for all where a calculation has many. The gravest is first."""
    rows: list[Sequence[Named]] = []
    for cases in groups:
        rows += [cases] if len(cases) > FEW_CASES else [[case] for case in cases]
    if len(rows) > 1:
        content.add(content.markup.tag("p", counted(content.findings.overall), 'class="answer"'))
    for cases in sorted(rows, key=lambda row: max(gravity(case.outcome) for case in row), reverse=True):
        if len(cases) > 1:
            _add_many(content, cases)
        else:
            _add_one(content, cases[0])


def _tasks(markup: Markup, groups: Sequence[Sequence[Named]]) -> list[str]:
    """Lists such as the valves to replace."""
    names: dict[T, list[Words]] = defaultdict(list)
    for case in (case for cases in groups for case in cases):
        task, results = case.outcome.calculation.task, case.outcome.results
        if task and results and (title := task(results)):
            names[title].append(case.name)
    return [
        f"<p>{markup.tag('b', T('{task} ({count}):', task=title, count=len(listed)))} "
        f"{markup.text(joined(listed, ', '))}</p>"
        for title, listed in names.items()
    ]


def _boxes(content: Content, *levels: Level, most: int = _MOST_CAUSES) -> list[str]:
    found = (each for each in content.findings.gathered() if each.worst.level in levels)
    return [warning_box(content.markup, each.worst, each.at_most(most)) for each in found]


def _add_section(content: Content, title: T, paragraphs: Sequence[str]) -> None:
    if paragraphs:
        content.add_heading(title)
    for html in paragraphs:
        content.add(html, room=60)


def add_notes(content: Content) -> None:
    _add_section(content, T("Notes"), _boxes(content, Level.NOTE, most=_MOST_NOTES))


def _add_signature(content: Content) -> None:
    markup, details = content.markup, content.report.details
    blank = "_" * 22
    lines = (
        markup.tag("b", details.text("consultant") or T("Consultant")),
        markup.text(T("Registration (CREA): {number}", number=details.text("registration") or blank)),
        markup.text(T("ART number: {number}", number=details.text("art") or blank)),
    )
    signed = f'<td class="signature" align="center">{"<br>".join(lines)}</td>'
    content.add(
        f'<table width="100%" cellspacing="0" style="margin-top: 44px">'
        f'<tr><td width="46%"></td>{signed}</tr></table>'
    )


def add_findings(content: Content, groups: Sequence[Sequence[Named]]) -> None:
    content.add_heading(T("Findings"))
    _add_answers(content, groups)
    trouble = _boxes(content, Level.DANGER, Level.PROBLEM)
    _add_section(content, T("What to do"), [*trouble, *_tasks(content.markup, groups)])
    _add_section(content, T("To check before signing"), _boxes(content, Level.DOUBT))
    if conclusions := content.report.details.text("conclusions"):
        content.add_heading(T("Conclusions"))
        content.add(content.markup.tag("p", conclusions), room=60, keep_with_next=True)
    _add_signature(content)
