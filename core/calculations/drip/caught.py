"""The columns for a dripper's flow as it is measured, on a bench or in the field."""

from typing import Any

from core.calculations.drip import vocabulary
from core.calculations.drip.dripper_choice import USUAL_FLOW
from core.calculations.drip.sprinklers import USUAL_FLOWS
from core.declaring.codes import IMPLAUSIBLE_INPUT
from core.declaring.fields import Usual, number, positive
from core.declaring.notices import Notice
from core.language.messages import Amount, T
from core.language.units import DURATION, L_H, SMALL_FLOW, SMALL_VOLUME, within


def flow(**more: Any) -> Any:
    return number(
        T("Flow"),
        SMALL_FLOW,
        10_000,
        default=None,
        usual=USUAL_FLOW._replace(low=0),
        headers=vocabulary.FLOW,
        help=T("The flow of one emitter. Or else give the volume caught and its time."),
        **more,
    )


def volume(**more: Any) -> Any:
    return number(
        T("Volume"),
        SMALL_VOLUME,
        1e7,
        default=None,
        headers=vocabulary.VOLUME,
        help=T("What one emitter gave in the time. 0 is an emitter that gave nothing."),
        **more,
    )


def time(**more: Any) -> Any:
    return positive(
        T("Time"),
        DURATION,
        10_000,
        None,
        usual=Usual(0.05, 240),
        headers=vocabulary.TIME,
        help=T("How long the water was caught for."),
        **more,
    )


def unusual_flow(mean: float, works_as: str = "dripper") -> list[Notice]:
    """For flows worked out from volumes and times, either of which may be in another unit."""
    usual = USUAL_FLOWS[works_as]
    if within(L_H.from_si(mean), usual.low, usual.high):
        return []
    message = T(
        "The volumes and times give {flow} an emitter, which is unusual.",
        flow=Amount(mean, SMALL_FLOW),
    )
    return [IMPLAUSIBLE_INPUT.notice(message, remedy=T("Check the units of the volumes and of the times."))]
