"""One case in a report: in short, and in its appendix."""

from collections.abc import Iterator, Sequence
from typing import Any

from core.calculations.shared.outcome import Outcome
from core.declaring.chart import Chart
from core.declaring.drawing import Drawing, Picture
from core.declaring.fields import Field, scalars, shown, tables
from core.declaring.notices import Status
from core.declaring.records import EXAMPLE, Value, as_meant, is_used
from core.language.messages import T, joined
from ui.markup import Markup
from ui.report.content import Content, Named
from ui.report.findings import status_line
from ui.report.grids import add_table
from ui.report.handouts import warning_boxes
from ui.wording import figures, labelled, own_text

_SHORT_TABLE = 16


def _side_by_side(markup: Markup, *sides: tuple[T | str, Sequence[tuple[str, str]]]) -> str:
    """A side much longer than the other is set in two columns."""
    (title, first), other = sides
    if len(first) > len(other[1]) + 4:
        half = (len(first) + 1) // 2
        sides = ((title, first[:half]), (title, first[half:]), other)
    cells = (
        f'<td width="{96 // len(sides)}%">{html}</td>'
        for html in (markup.tag("h4", title) + markup.pairs(pairs) if pairs else "" for title, pairs in sides)
    )
    gap = f'<td width="{4 // (len(sides) - 1)}%"></td>'
    return f'<table class="figures" width="100%" cellspacing="0"><tr>{gap.join(cells)}</tr></table>'


def _titled(item: Field, value: Value, content: Content) -> object:
    named = (
        item.equipment and isinstance(value, str) and content.report.catalog.title_of(item.equipment, value)
    )
    return named or shown(item, value)


def _inputs(content: Content, outcome: Outcome) -> list[tuple[str, str]]:
    """What the user gave, then what the catalogue or another case did. Defaults are the assumptions."""
    cls, style = outcome.calculation.inputs, content.style
    record = as_meant(cls, outcome.record)
    given = (item for item in scalars(cls) if item.name in record.values and is_used(item, record, cls))
    supplied = (
        (style.text(item.label), f"{style.text(_titled(item, value, content))} *")
        for item in scalars(cls)
        if item.name not in record.values and (value := outcome.supplied.get(item.name)) is not None
    )
    own = ((header, own_text(cell, style)[:200]) for header, cell in record.own.items() if cell != "")
    return [*labelled(given, outcome.inputs, style, as_entered=True), *supplied, *own]


def _small_print(markup: Markup, outcome: Outcome) -> str:
    supplied = set(outcome.supplied) - set(outcome.record.values)
    lines = (
        T("* Not typed: taken from the catalogue or another case, or worked out.") if supplied else None,
        outcome.assumed,
    )
    return markup.tag("p", joined(filter(None, lines)), 'class="quiet"')


def _tables(outcome: Outcome, short: bool) -> Iterator[tuple[Field, Sequence[Any], bool, bool]]:
    """Those of the short form or the others, each with whether it is input and whether it is made up."""
    calculation = outcome.calculation
    marks = [doubt.fields for doubt in outcome.record.doubts if doubt.kind == EXAMPLE]
    for holder in (outcome.results, outcome.inputs):
        is_input = holder is outcome.inputs
        for table in tables(type(holder)):
            rows = getattr(holder, table.name)
            is_short = len(rows) <= _SHORT_TABLE and (is_input or table.name == calculation.main_table)
            if rows and is_short is short:
                # A mark with no fields is on the whole case.
                is_made_up = any(table.name in fields or not fields for fields in marks)
                yield table, rows, is_input, is_input and is_made_up


def _pictures(content: Content, outcome: Outcome, short: bool) -> list[Picture]:
    """The short form has the first picture, a second chart beside it, and the first drawing."""
    pictures = outcome.charts()
    chosen = {0, 1} if all(isinstance(each, Chart) for each in pictures[:2]) else {0}
    if not (outcome.calculation.poster and content.report.handouts):
        chosen.add(next((place for place, each in enumerate(pictures) if isinstance(each, Drawing)), 0))
    return [each for place, each in enumerate(pictures) if (place in chosen) is short]


def add_case(content: Content, case: Named) -> None:
    markup, outcome = content.markup, case.outcome
    calculation, results = outcome.calculation, outcome.results
    if results is None:
        return
    content.add_heading(case.name, 1, status_line(markup, outcome, "answer"))
    warned = None if outcome.status is Status.OK else T("See its warnings at the start of this report.")
    notes = () if calculation.poster and content.report.handouts else results.notes
    key = [(each.label, each.value) for each in figures(results, content.style) if each.brief]
    content.add(
        markup.tag("p", warned, 'class="quiet"')
        + _side_by_side(markup, (T("Inputs"), _inputs(content, outcome)), (T("Results"), key))
    )
    content.add(_small_print(markup, outcome) + markup.each("p", notes), room=40)
    content.add_pictures(_pictures(content, outcome, short=True))
    for table in _tables(outcome, short=True):
        add_table(content, *table)


def add_appendix(content: Content, case: Named, whole: bool) -> None:
    """What the short form leaves out; if `whole`, the case had no short form."""
    markup, outcome = content.markup, case.outcome
    if outcome.results is None:
        return
    content.add_heading(joined((outcome.title, case.name), " · "), 1, status_line(markup, outcome))
    if not content.report.body:
        content.add(warning_boxes(markup, outcome.warnings), room=60)
    every = [(each.label, each.value) for each in figures(outcome.results, content.style)]
    half = (len(every) + 1) // 2
    sides = ((T("Inputs"), _inputs(content, outcome)), (T("Results"), every))
    content.add(_side_by_side(markup, *(sides if whole else (("", every[:half]), ("", every[half:])))))
    if whole:
        content.add(_small_print(markup, outcome) + markup.each("p", outcome.results.notes), room=40)
    content.add_pictures(outcome.charts() if whole else _pictures(content, outcome, short=False))
    for table in (*(_tables(outcome, short=True) if whole else ()), *_tables(outcome, short=False)):
        add_table(content, *table)
