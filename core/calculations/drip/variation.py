"""What to say of a lateral or a block whose flows vary too much."""

from core.calculations.drip.codes import OVER_VARIATION
from core.declaring.notices import Level, Notice, level_past
from core.language.messages import T, told_apart
from core.language.units import PERCENT, at_most

# Levada's own limit on the flow variation, for a case that gives none.
USUAL_LIMIT = 0.2
SHORTER_OR_WIDER = T("Shorten the laterals, feed them from the middle, or use a wider tube.")
ALONG_THE_CONTOUR = T("Lay the laterals along the contour, shorten them, or use compensating emitters.")


def variation_warnings(variation: float, allowed: float | None, driest: T, remedy: T) -> list[Notice]:
    """`allowed` is the case's own limit, and `driest` the place of the lowest flow."""
    limit = allowed or USUAL_LIMIT
    if at_most(variation, limit):
        return []
    shown, shown_limit = told_apart(variation, limit, PERCENT)
    figures = {"variation": shown, "limit": shown_limit, "place": driest}
    message = (
        T("The flow varies by {variation}, above the {limit} allowed. Lowest flow: {place}.", **figures)
        if allowed
        else T(
            "The flow varies by {variation}, above Levada's limit of {limit}. Lowest flow: {place}.",
            **figures,
        )
    )
    return [
        OVER_VARIATION.notice(
            message,
            level=Level.PROBLEM if allowed else level_past(variation, limit, Level.PROBLEM),
            headline=T("The flow varies by {variation}, above {limit} (lowest: {place})", **figures),
            remedy=remedy,
            severity=variation / limit - 1,
        )
    ]
