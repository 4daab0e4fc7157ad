"""The pages to take to the field: posters and installers' sheets, each on pages of its own."""

from dataclasses import replace

from core.calculations.shared.calculation import Poster
from core.calculations.shared.outcome import Outcome, in_one_line
from core.declaring.fields import declared
from core.declaring.notices import Status
from core.language.messages import Words, joined
from core.project.findings import with_status
from ui.markup import unbroken
from ui.report.checklist import add_checklist
from ui.report.content import Content
from ui.report.farm import Named
from ui.report.findings import status_line, warning_boxes
from ui.report.grids import add_table, grid

# In px: a poster's drawing at its tallest and its least, and what it gives up to each line of warning.
_TALLEST, _LEAST, _WARNING = 350, 190, 35


def _turn_page(content: Content, case: Named, part: Words = "") -> None:
    farm = content.report.details.text("farm")
    title = joined(filter(None, (case.outcome.calculation.title, farm, case.name, part)), " · ")
    content.turn_page(footer=title)
    # The contents have no room for the farm's name.
    listed = joined(filter(None, (case.outcome.calculation.title, part or case.name)), " · ")
    content.append(replace(content.heading(title), bookmark=content.heading(listed).bookmark))


def _add_installers_sheet(content: Content, case: Named) -> None:
    markup, outcome = content.markup, case.outcome
    _turn_page(content, case)
    equipment = markup.tag("p", joined((entry.title for entry in outcome.equipment), " · "))
    warnings = warning_boxes(markup, outcome.warnings)
    assumed = markup.tag("p", outcome.assumed, 'class="quiet"')
    content.add(status_line(content, outcome) + equipment + warnings + assumed, keep_with_next=True)
    add_checklist(content, outcome)


def _add_poster_tables(content: Content, outcome: Outcome) -> None:
    calculation, fields = outcome.calculation, declared(outcome.calculation.results)
    # A main table with sentences in it asks for small type by being among the poster's other tables.
    is_large = calculation.main_table not in ("", *calculation.poster_tables)
    if is_large and (rows := getattr(outcome.results, calculation.main_table)):
        html = grid(content.markup, fields[calculation.main_table], rows)
        content.add(html.replace('class="grid"', 'class="shifts"'), room=80)
    for name in calculation.poster_tables:
        add_table(content, fields[name], getattr(outcome.results, name))


def _add_poster(content: Content, case: Named, poster: Poster) -> None:
    markup = content.markup
    _turn_page(content, case, poster.part)
    troubles = [each for each in poster.warnings if each.is_trouble]
    if troubles:
        status = Status(troubles[0].level)
        alarm = markup.tag("p", with_status(status, troubles[0].headline), f'class="alarm {status.key}"')
        content.add(alarm + warning_boxes(markup, troubles), room=60)
    content.add(unbroken(markup.tag("p", poster.order, 'class="poster"')))
    if poster.drawing:
        # It gives up room so that the poster keeps to one page. A trouble's box is twice as tall.
        tallest = _TALLEST - _WARNING * (len(poster.warnings) + len(troubles))
        content.add_pictures([poster.drawing], max(tallest, _LEAST))
    if not poster.part:
        # One shift's poster has no table, so that nobody reads another shift's row.
        _add_poster_tables(content, case.outcome)
    steps = "".join(
        f'<tr><td class="step"><b>{number}.</b></td><td class="step">{markup.text(step)}</td></tr>'
        for number, step in enumerate(poster.steps, 1)
    )
    if steps:
        content.add(f'<table cellpadding="2">{unbroken(steps)}</table>', room=80)
    small_print = warning_boxes(markup, (each for each in poster.warnings if not each.is_trouble))
    content.add(small_print + markup.tag("p", in_one_line(poster.assumptions), 'class="quiet"'), room=40)


def add_handout(content: Content, case: Named) -> None:
    if case.outcome.results and case.outcome.calculation.checklist:
        _add_installers_sheet(content, case)
    for poster in case.outcome.posters:
        _add_poster(content, case, poster)
