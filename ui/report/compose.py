"""The order of a report: findings, contents, cases, methods, appendices and the pages for the field."""

import datetime
from collections.abc import Sequence
from itertools import groupby

from core import __version__
from core.declaring.fields import declared
from core.language.messages import Refusal, T
from core.project.findings import FEW_CASES
from core.project.project import Details
from core.tables.formats.grid import Progress, no_progress
from ui.report.case import add_appendix, add_case
from ui.report.content import Content, Named, Report, named, title_of
from ui.report.findings import add_findings, add_notes
from ui.report.handouts import add_handout
from ui.report.overview import add_overview

TITLE = T("Irrigation report")
# Past this many cases of one calculation, only their table is printed.
MOST_DETAILED = 100


def _add_title(content: Content) -> None:
    report, markup = content.report, content.markup
    today = datetime.date.today().strftime(content.style.date_format)
    details = report.details.with_values(date=report.details.text("date") or today)
    given = (
        (declared(Details)[name].label, details.text(name))
        for name in ("client", "farm", "consultant", "date")
    )
    lines = "".join(
        f"""<tr>{markup.tag("td", label, 'class="quiet"')}<td>{markup.tag("b", text)}</td></tr>"""
        for label, text in given
        if text
    )
    logo = '<td align="right"><img src="logo"></td>' if report.logo else ""
    words = f'<td>{markup.tag("h1", TITLE)}<table cellspacing="1">{lines}</table></td>'
    content.add(f'<table width="100%"><tr>{words}{logo}</tr></table>')


def _add_methods(content: Content, groups: Sequence[Sequence[Named]]) -> None:
    markup, catalog = content.markup, content.report.catalog
    about = T("Calculated by Levada {version}. All pressures are gauge pressures.", version=__version__)
    content.add_heading(T("Methods and sources"), followed_by=markup.tag("p", about))
    used = {(e.KIND, e.name): e for cases in groups for case in cases for e in case.outcome.equipment}
    if used:
        rows = ((entry.title, entry.standing_in_words, entry.tested()) for entry in used.values())
        content.add(markup.table((T("Equipment"), T("Standing"), T("Range")), rows, [False] * 3), room=70)
    for cases in groups:
        calculation = cases[0].outcome.calculation
        sources = dict.fromkeys(source for case in cases for source in case.outcome.sources(catalog))
        method = markup.tag("h4", title_of(cases)) + markup.method(calculation, sources)
        content.add(f'<div style="font-size: 9px">{method}</div>', room=70)


def _add_pictures_of_all(content: Content, cases: Sequence[Named]) -> None:
    draw = cases[0].outcome.calculation.draw_together
    results = [case.outcome.results for case in cases if case.outcome.results is not None]
    if draw and len(results) > 1:
        content.add_pictures(draw(results))


def compose(report: Report, progress: Progress = no_progress) -> Content:
    """Raises Refusal if the parts chosen have nothing in them."""
    content = Content(report)
    by_calculation = groupby(report.outcomes, lambda each: each.calculation)
    groups = [named(list(group), content.findings) for _, group in by_calculation]
    detailed = [
        (case, len(cases) > FEW_CASES) for cases in groups if len(cases) <= MOST_DETAILED for case in cases
    ]
    if report.body:
        _add_title(content)
        add_findings(content, groups)
        content.add_contents()
        for number, cases in enumerate(groups):
            progress(0.4 * number / len(groups))
            if any(case.outcome.results for case in cases):
                content.add_heading(title_of(cases))
                _add_pictures_of_all(content, cases)
                if len(cases) > FEW_CASES:
                    add_overview(content, cases)
                for case in cases if len(cases) <= FEW_CASES else ():
                    add_case(content, case)
        add_notes(content)
        _add_methods(content, groups)
    if report.appendices and any(case.outcome.results for case, _ in detailed):
        content.add_heading(T("Appendices"))
        for number, (case, only_listed) in enumerate(detailed):
            progress(0.4 + 0.5 * number / len(detailed))
            add_appendix(content, case, whole=only_listed or not report.body)
    for case, _ in detailed if report.handouts else ():
        add_handout(content, case)
    if not content.blocks:
        raise Refusal(T("These cases have nothing for the parts that are ticked."))
    return content
