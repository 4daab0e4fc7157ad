"""A case's status and its warnings, in the words and boxes of a report."""

from collections.abc import Iterable

from core.calculations.shared.outcome import Outcome
from core.declaring.codes import EXAMPLE_DATA
from core.declaring.notices import Level, Notice, Status
from core.language.messages import T, joined
from core.project.findings import with_level, with_status
from ui.markup import Markup
from ui.report.content import Content


def goes_without_saying(content: Content, warning: Notice) -> bool:
    """The example farm says once, on its first page, that it is made up."""
    return content.is_example and warning.kind is EXAMPLE_DATA


def has_open_doubt(content: Content, outcome: Outcome) -> bool:
    return any(
        each.level is Level.DOUBT and not goes_without_saying(content, each) for each in outcome.warnings
    )


def status_of(content: Content, outcome: Outcome) -> Status:
    is_sound = outcome.status is Status.DOUBT and not has_open_doubt(content, outcome)
    return Status.OK if is_sound else outcome.status


def told_elsewhere(outcomes: Iterable[Outcome]) -> set[Notice]:
    """The warnings that one of these cases took over from another of them."""
    warnings = [each for outcome in outcomes for each in outcome.warnings]
    causes = {each.cause for each in warnings if each.origin}
    first_hand = {each for each in warnings if each in causes}
    return {each for each in warnings if each.origin and each.cause in first_hand}


def error_of(outcome: Outcome) -> T | None:
    return T("No result: {problem}", problem=outcome.unplaced_problem) if outcome.error else None


def status_line(content: Content, outcome: Outcome) -> str:
    """The status and the headline, and under them the figure or order that still holds."""
    status = status_of(content, outcome)
    headline = with_status(status, outcome.headline or error_of(outcome))
    html = content.markup.tag("p", headline, f'class="lead {status.key}"')
    return html + content.markup.tag("p", outcome.subheading, 'class="lead"')


def warning_box(markup: Markup, warning: Notice, messages: Iterable[T]) -> str:
    """What was found, behind its level's shape and word, and then what the client can do."""
    lines = [markup.text(with_level(warning.level, message)) for message in messages]
    if remedy := markup.style.text(warning.client_remedy):
        lines.append(markup.tag("b" if warning.is_trouble else "span", joined(("→", remedy))))
    return f'<p class="{warning.level.key}">{"<br>".join(lines)}</p>'


def warning_boxes(markup: Markup, warnings: Iterable[Notice]) -> str:
    return "".join(warning_box(markup, each, [each.message]) for each in warnings)
