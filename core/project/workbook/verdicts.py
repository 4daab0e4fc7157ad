"""The two cells of a case's row that say how it stands, and how Levada knows their words as its own."""

from functools import cache

from core.calculations.shared.outcome import Outcome
from core.declaring.notices import Level, Status
from core.language.messages import Style, T, in_every_language, joined
from core.project.findings import signed, what_to_do, with_level, with_status
from core.project.workbook import looks
from core.project.workbook.looks import Styled, clipped
from core.tables.headers import ERROR_SIGN, WARNING_SIGN

ANSWER = T("Answer")


@cache
def line_starts() -> tuple[str, ...]:
    """Every line of both cells starts with one of these. Up to Levada 1.1, all warnings had one sign."""
    grades: tuple[Level | Status, ...] = (*Level, Status.OK)
    worded = (text for grade in grades for text in in_every_language(signed(grade)))
    return (WARNING_SIGN, ERROR_SIGN, *worded)


def one_line(words: T | None, style: Style) -> str:
    return " ".join(style.text(words).split())


def answer_cell(outcome: Outcome, style: Style) -> Styled:
    answer = with_status(outcome.status, outcome.answer or T("No result"))
    return clipped(one_line(answer, style)), looks.BY_STATUS[outcome.status]


def warnings_cell(outcome: Outcome, style: Style) -> Styled:
    """A line a warning, with its remedy; or the error."""
    if outcome.results is None:
        # The cell that it was read from may not be the one that it is written to.
        error = joined((signed(Status.ERROR), outcome.unplaced_problem), ": ")
        return clipped(one_line(error, style)), looks.ERROR
    lines = (
        one_line(with_level(each.level, joined((each.message, what_to_do(each.remedy)))), style)
        for each in outcome.warnings
    )
    return clipped("\n".join(lines)), looks.WRAPPED
