"""What a report opens with: the answers and warnings, what to do, the conclusions and a signature."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from typing import cast

from core.calculations.shared.bench import runs_of, spans_in_words
from core.declaring.records import REMARK
from core.language.messages import T, Words, joined
from ui.report.content import Content, Named

# Past this many cases of one calculation, they are told together and not one by one.
FEW_CASES = 5
_MOST_NAMES = 60


def _listed(names: Sequence[Words]) -> T:
    numbers = [
        name.args["number"] for name in names if isinstance(name, T) and name.english == "Case {number}"
    ]
    if len(numbers) == len(names) > 2:
        return T(
            "Cases {numbers}", numbers=spans_in_words(runs_of(cast(int, n) - 1 for n in numbers), _MOST_NAMES)
        )
    shown = joined(names[:_MOST_NAMES], ", ")
    return (
        shown
        if len(names) <= _MOST_NAMES
        else T("{first} and {count} more", first=shown, count=len(names) - _MOST_NAMES)
    )


def _gathered(
    cases: Sequence[Named], said: Callable[[Named], Iterable[Words | None]]
) -> dict[Words, list[Words]]:
    """The cases of which each thing is said."""
    gathered: dict[Words, list[Words]] = defaultdict(list)
    for case in cases:
        for words in dict.fromkeys(filter(None, said(case))):
            gathered[words].append(case.name)
    return gathered


def together(
    content: Content, cases: Sequence[Named], said: Callable[[Named], Iterable[Words | None]]
) -> list[T]:
    """Each thing once, after the cases that it is said of."""
    as_text = _gathered(cases, lambda case: map(content.style.text, said(case)))
    return [
        joined((T("All cases") if len(names) == len(cases) else _listed(names), words), ": ")
        for words, names in as_text.items()
    ]


def _problem(case: Named) -> T | None:
    return T("No result: {problem}", problem=case.outcome.unplaced_problem) if case.outcome.error else None


def _lines(
    content: Content, errors: Iterable[object], warnings: Iterable[object], remarks: Iterable[object]
) -> str:
    markup = content.markup
    return (
        markup.each("p", (joined(("✖", each)) for each in errors), 'class="error"')
        + markup.each("p", (joined(("⚠", each)) for each in warnings), 'class="warning"')
        + markup.each("p", remarks, 'class="remark"')
    )


def _row(content: Content, title: Words, name: Words, html: str, room: int = 0) -> None:
    label = (
        content.markup.tag("b", name)
        + "<br>" * bool(name)
        + content.markup.tag("span", title, 'class="quiet"')
    )
    cells = f'<td width="24%">{label}</td><td>{html}</td>'
    content.add(f'<table class="finding" width="100%" cellspacing="0"><tr>{cells}</tr></table>', room)


def _add_one(content: Content, case: Named) -> None:
    outcome = case.outcome
    answer = content.markup.tag("p", outcome.answer, 'class="lead"')
    said = _lines(
        content,
        filter(None, [_problem(case)]),
        (warning.message for warning in outcome.warnings),
        [outcome.record.text(REMARK.name)],
    )
    _row(content, outcome.calculation.title, case.name, answer + said)


def _add_many(content: Content, cases: Sequence[Named]) -> None:
    markup, calculation = content.markup, cases[0].outcome.calculation
    results = [case.outcome.results for case in cases if case.outcome.results is not None]
    html = markup.tag("p", calculation.summary(results, len(cases)), 'class="lead"')
    if not html:
        answers = together(content, cases, lambda case: [case.outcome.answer])
        html = markup.each(
            "p", answers if len(answers) <= 30 else [T("Each answer is in the table of cases.")]
        )
    html += _lines(
        content,
        together(content, cases, lambda case: [_problem(case)]),
        together(content, cases, lambda case: (warning.message for warning in case.outcome.warnings)),
        together(content, cases, lambda case: [case.outcome.record.text(REMARK.name)]),
    )
    _row(content, calculation.title, T("{count} cases", count=len(cases)), html, room=120)


def _add_actions(content: Content, groups: Sequence[Sequence[Named]]) -> None:
    markup, items = content.markup, []
    for cases in groups:
        calculation = cases[0].outcome.calculation
        if task := calculation.task:
            tasks = _gathered(
                cases, lambda case: [task(case.outcome.results) if case.outcome.results else None]
            )
            for title, names in tasks.items():
                heading = markup.tag("b", T("{task} ({count}):", task=title, count=len(names)))
                items.append(f"{heading} {markup.text(joined(names, ', '))}")

    def remedies(case: Named) -> Iterable[T | None]:
        return (warning.remedy for warning in case.outcome.warnings)

    by_remedy: dict[Words, list[T]] = defaultdict(list)
    for cases in groups:
        for remedy, names in _gathered(cases, remedies).items():
            listed = T("all cases") if len(names) == len(cases) > FEW_CASES else _listed(names)
            unclear = len(groups) > 1 and (
                len(names) > FEW_CASES or not all(isinstance(n, str) for n in names)
            )
            by_remedy[remedy].append(
                joined((cases[0].outcome.calculation.title, listed), ": ") if unclear else listed
            )
    for remedy, places in by_remedy.items():
        where = markup.tag("span", T("({names})", names=joined(places, "; ")), 'class="quiet"')
        items.append(f"{markup.text(remedy)} {where}")
    if items:
        content.add_heading(T("What to do"))
        for number, item in enumerate(items, 1):
            content.add(
                f'<table cellspacing="0"><tr><td width="24">{number}.</td><td>{item}</td></tr></table>', 40
            )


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
    for cases in groups:
        if len(cases) > FEW_CASES:
            _add_many(content, cases)
        for case in cases if len(cases) <= FEW_CASES else ():
            _add_one(content, case)
    _add_actions(content, groups)
    if conclusions := content.report.details.text("conclusions"):
        content.add_heading(T("Conclusions"))
        content.add(content.markup.tag("p", conclusions), room=60, keep_with_next=True)
    _add_signature(content)
