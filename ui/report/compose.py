"""The order of a report: the farmer's page, the farm's sections, appendices and the pages for the field."""

from core.language.messages import Refusal, T
from core.tables.formats.grid import Progress, no_progress
from ui.report.appendices import add_appendices
from ui.report.body import Body
from ui.report.case import add_in_full
from ui.report.content import Block, Content, Report
from ui.report.farm import Farm, Named, by_calculation, farm_of, named
from ui.report.first_page.actions import actions_of
from ui.report.first_page.page import FirstPage
from ui.report.first_page.states import State, states_of
from ui.report.handouts import add_handout

# Past this many cases of one calculation, only their table is printed.
MOST_DETAILED = 100


def _add_first_page(content: Content, farm: Farm) -> list[State]:
    actions = actions_of(farm, content.style)
    states = states_of(content, farm, actions)
    content.first_page = FirstPage(content, farm.every_case, actions, states)
    return states


def first_page_alone(report: Report) -> Content:
    content = Content(report)
    _add_first_page(content, farm_of(named(report.outcomes, content.findings)))
    return content


def _detailed(farm: Farm) -> list[Named]:
    cases = farm.every_case
    too_many = {group[0].outcome.calculation for group in by_calculation(cases) if len(group) > MOST_DETAILED}
    return [case for case in cases if case.outcome.calculation not in too_many]


def compose(report: Report, progress: Progress = no_progress) -> Content:
    """Raises Refusal if the parts chosen have nothing in them."""
    content = Content(report)
    farm = farm_of(named(report.outcomes, content.findings))
    states = _add_first_page(content, farm) if report.body else []
    body, detailed = Body(content, states), _detailed(farm)
    if report.body:
        content.append(Block(is_contents=True))
        apart = body.add_sections(farm)
        progress(0.2)
        add_appendices(content, body, apart, farm.every_case)
    if report.appendices and any(case.outcome.results for case in detailed):
        content.add_heading(T("Appendix: {title}", title=T("Every figure, chart and table")))
        for number, case in enumerate(detailed):
            progress(0.2 + 0.2 * number / len(detailed))
            add_in_full(content, case, had_short_form=case.case in body.detailed)
    for case in detailed if report.handouts else ():
        add_handout(content, case)
    if not content.blocks:
        raise Refusal(T("These cases have nothing for the parts that are ticked."))
    return content


def draw_pictures(content: Content, progress: Progress) -> None:
    """Does now, on the caller's thread, what painting would otherwise wait for."""
    pictures = [each for block in content.blocks for each in block.pictures]
    for number, each in enumerate(pictures):
        progress(0.4 + 0.55 * number / len(pictures))
        _ = each.drawn
