"""One case in a report: in short, and with all that it has."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from core.calculations.shared.outcome import Outcome
from core.declaring.drawing import Picture
from core.declaring.fields import Field, scalars, shown, tables
from core.declaring.notices import Level
from core.declaring.records import EXAMPLE, REMARK, Value, as_meant, is_used
from core.language.messages import T, joined
from core.project.findings import FEW_CASES
from ui.markup import unbroken
from ui.report.content import WIDTH, Area, Block, Content, Placed, height_of
from ui.report.farm import Named
from ui.report.findings import goes_without_saying, status_line, warning_boxes
from ui.report.grids import add_table
from ui.wording import entry_text, figures, labelled, own_text

_SHORT_TABLE = 16
# In px: the figures beside a case's picture, and that picture at its tallest.
_FIGURES, _TALLEST = 250, 190


class _Table(NamedTuple):
    field: Field
    rows: Sequence[Any]
    is_input: bool
    is_made_up: bool


def _titled(item: Field, value: Value, content: Content) -> object:
    named = (
        item.equipment and isinstance(value, str) and content.report.catalog.title_of(item.equipment, value)
    )
    return named or shown(item, value)


def _inputs(content: Content, outcome: Outcome) -> list[tuple[str, str]]:
    """What the user gave, then what the catalogue or another case did. Defaults are the assumptions."""
    cls, style = outcome.calculation.inputs, content.style
    record = as_meant(cls, outcome.record)
    given = [item for item in scalars(cls) if item.name in record.values and is_used(item, record, cls)]
    if outcome.results is None:
        typed = [
            (style.heading(item.label, item.quantity), entry_text(item, record.values[item.name], style))
            for item in given
        ]
    else:
        typed = labelled(given, outcome.inputs, style, as_entered=True)
    supplied = (
        (style.text(item.label), f"{style.text(_titled(item, value, content))} *")
        for item in scalars(cls)
        if item.name not in record.values and (value := outcome.supplied.get(item.name)) is not None
    )
    own = ((header, own_text(cell, style)[:200]) for header, cell in record.own.items() if cell != "")
    return [*typed, *supplied, *own]


def _run_in(content: Content, title: T, pairs: Sequence[tuple[str, str]]) -> str:
    markup = content.markup
    listed = " · ".join(f"{markup.text(label)} {markup.tag('b', value)}" for label, value in pairs)
    return f'<p class="small">{markup.tag("i", title)}: {unbroken(listed)}</p>' if pairs else ""


def _entered(content: Content, outcome: Outcome) -> str:
    html = _run_in(content, T("Inputs"), _inputs(content, outcome))
    if set(outcome.supplied) - set(outcome.record.values):
        key = T("* Not typed: taken from the catalogue or another case, or worked out.")
        html += content.markup.tag("p", key, 'class="quiet"')
    return html


def _assumed(content: Content, outcome: Outcome) -> str:
    made_up = (each for each in outcome.warnings if goes_without_saying(content, each) and not each.origin)
    lines = (outcome.assumed, *(each.message for each in made_up))
    return content.markup.tag("p", joined(lines), 'class="quiet"')


def _figures(content: Content, outcome: Outcome, every: bool = False) -> list[tuple[str, str]]:
    found = figures(outcome.results, content.style) if outcome.results else []
    return [(each.label, each.value) for each in found if every or each.brief]


def _verdict(content: Content, outcome: Outcome) -> str:
    """Its answer, with each trouble and open doubt, and the user's remark. Its notes are the appendix's."""
    markup = content.markup
    raised = (each for each in outcome.warnings if each.level > Level.NOTE)
    boxes = warning_boxes(markup, (each for each in raised if not goes_without_saying(content, each)))
    # A trouble's box says all that its headline would.
    if outcome.trouble:
        html = boxes + markup.tag("p", outcome.subheading, 'class="lead"')
    elif outcome.calculation.role.is_thing and outcome.results:
        # It is no verdict on the thing as it stands, which only a check can give.
        html = markup.tag("p", T("As calculated: {answer}", answer=outcome.headline), 'class="lead"') + boxes
    else:
        html = status_line(content, outcome) + boxes
    return html + markup.tag("p", outcome.record.text(REMARK.name), 'class="remark"')


def _tables(outcome: Outcome, short: bool) -> Iterator[_Table]:
    """Those of the short form, or the others."""
    marks = [doubt.fields for doubt in outcome.record.doubts if doubt.kind == EXAMPLE]
    for holder in (outcome.results, outcome.inputs):
        is_input = holder is outcome.inputs
        for table in tables(type(holder)):
            rows = getattr(holder, table.name)
            is_short = len(rows) <= _SHORT_TABLE and (
                is_input or table.name == outcome.calculation.main_table
            )
            if rows and is_short is short:
                # A mark with no fields is on the whole case.
                is_made_up = any(table.name in fields or not fields for fields in marks)
                yield _Table(table, rows, is_input, is_input and is_made_up)


def _short_form_pictures(content: Content) -> int:
    """How many of its first pictures: more in a report of few cases, which has room."""
    return 3 if len(content.report.outcomes) <= FEW_CASES else 1


def _add_beside(content: Content, html: str, shown: Picture) -> None:
    area = Area(_FIGURES + 8, 0, WIDTH - _FIGURES - 8, 0)
    area = area._replace(height=min(height_of(shown, area.width), _TALLEST))
    cell = f'<table width="{_FIGURES}" class="figures" cellspacing="0"><tr><td>{html}</td></tr></table>'
    content.append(Block(cell, (Placed(shown, area, content.style),), keep_with_next=True))


def add_case_heading(content: Content, case: Named) -> None:
    content.add_heading(case.full_name, 1, case.outcome.title if case.full_name == case.outcome.name else "")


def add_line(content: Content, case: Named) -> None:
    """Its answer, inputs and key figures, with no picture or table."""
    outcome = case.outcome
    results = _run_in(content, T("Results"), _figures(content, outcome))
    content.add(
        _verdict(content, outcome) + results + _entered(content, outcome) + _assumed(content, outcome)
    )


def add_case(content: Content, case: Named) -> None:
    """The answer, the key figures and the pictures keep to the page of the heading."""
    markup, outcome = content.markup, case.outcome
    if outcome.results is None:
        add_line(content, case)
        return
    content.add(_verdict(content, outcome), keep_with_next=True)
    first, *others = outcome.charts()[: _short_form_pictures(content)]
    _add_beside(content, markup.pairs(_figures(content, outcome)) + _assumed(content, outcome), first)
    content.add_pictures(others, keep_with_next=True)
    is_on_poster = outcome.calculation.poster and content.report.handouts
    notes = markup.each("p", () if is_on_poster else outcome.results.notes, 'class="small"')
    content.add(_entered(content, outcome) + notes or "<p></p>", room=60)
    for table in _tables(outcome, short=True):
        add_table(content, *table, of=case.full_name)


def add_in_full(content: Content, case: Named, had_short_form: bool) -> None:
    """Every figure, and the pictures and tables that are not printed yet."""
    markup, outcome = content.markup, case.outcome
    if outcome.results is None:
        return
    add_case_heading(content, case)
    content.add(_verdict(content, outcome), keep_with_next=True)
    if not content.report.body:
        notes = (each for each in outcome.warnings if each.level is Level.NOTE)
        content.add(warning_boxes(markup, notes), keep_with_next=True)
    every = _figures(content, outcome, every=True)
    half = (len(every) + 1) // 2
    cells = f'<td width="48%">{markup.pairs(every[:half])}</td><td width="4%"></td>'
    cells += f'<td width="48%">{markup.pairs(every[half:])}</td>'
    html = f'<table class="figures" width="100%" cellspacing="0"><tr>{cells}</tr></table>'
    if not had_short_form:
        html += _entered(content, outcome) + _assumed(content, outcome)
        html += markup.each("p", outcome.results.notes, 'class="small"')
    pictures = content.not_yet_printed(outcome.charts()[_short_form_pictures(content) * had_short_form :])
    content.add(html, keep_with_next=bool(pictures))
    content.add_pictures(pictures)
    for short in (False,) if had_short_form else (True, False):
        for table in _tables(outcome, short):
            add_table(content, *table, of=case.full_name)
