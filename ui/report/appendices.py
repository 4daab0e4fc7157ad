"""What follows the farm's sections: studies and bench tests, notes, methods and sources."""

from collections.abc import Sequence

from core import __version__
from core.catalog.built_in import citation
from core.declaring.notices import Level
from core.language.messages import T, joined
from ui.report.body import Body
from ui.report.content import Content
from ui.report.farm import Named, by_calculation, title_of
from ui.report.findings import warning_box

_MOST_NOTES = 5


def _add_heading(content: Content, title: T) -> None:
    content.add_heading(T("Appendix: {title}", title=title))


def _add_notes(content: Content) -> None:
    notes = [each for each in content.findings.gathered() if each.worst.level is Level.NOTE]
    if notes:
        _add_heading(content, T("Notes"))
    for each in notes:
        content.add(warning_box(content.markup, each.worst, each.at_most(_MOST_NOTES)), room=40)


def _add_methods(content: Content, cases: Sequence[Named], apart: Sequence[Named]) -> None:
    markup, catalog = content.markup, content.report.catalog
    _add_heading(content, T("Methods and sources"))
    about = T("Calculated by Levada {version}. All pressures are gauge pressures.", version=__version__)
    content.add(markup.tag("p", about, 'class="small"'), keep_with_next=True)
    if used := {(each.KIND, each.name): each for case in cases for each in case.outcome.equipment}:
        rows = ((entry.title, entry.standing_in_words, entry.tested()) for entry in used.values())
        content.add(markup.table((T("Equipment"), T("Standing"), T("Range")), rows, [False] * 3), room=70)
    # Each source is written out once, and a method cites it by its number.
    numbers: dict[str, int] = {}
    # A case that is printed in a line has only what its method is for.
    in_brief = set() if content.report.appendices else {case.outcome.calculation for case in apart}
    for group in by_calculation(cases):
        calculation = group[0].outcome.calculation
        sources = dict.fromkeys(source for case in group for source in case.outcome.sources(catalog))
        cited = sorted(numbers.setdefault(source, len(numbers) + 1) for source in sources)
        method = calculation.method[:1] if calculation in in_brief else calculation.method
        words = joined((*method, *(f"[{number}]" for number in cited)))
        title = markup.tag("b", joined((title_of(group), "."), ""))
        equations = "; &nbsp;".join(markup.equations(calculation.equation))
        content.add(f'<p class="method">{title} &nbsp;{equations}. &nbsp;{markup.text(words)}</p>')
    credits = (joined((f"[{number}]", citation(source))) for source, number in numbers.items())
    content.add(markup.each("p", credits, 'class="method"'), room=40)


def add_appendices(content: Content, body: Body, apart: Sequence[Named], cases: Sequence[Named]) -> None:
    """`apart` are those of `cases` that no section has."""
    if apart:
        _add_heading(content, T("Equipment studies and tests"))
        body.add_cases(apart, in_a_line=True)
    _add_notes(content)
    _add_methods(content, cases, apart)
