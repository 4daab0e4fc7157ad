"""What a lateral and a block both ask about their inlet, and why they may refuse it."""

from typing import Any

from core.calculations.drip import vocabulary
from core.calculations.drip.dripper_choice import USUAL_FLOW
from core.catalog.kinds.regulator import Regulator
from core.declaring.fields import FOLDED, Alternative, Display, Usual, equipment, positive
from core.declaring.limits import HIGHEST_PRESSURE
from core.language.messages import T
from core.language.units import PERCENT, PRESSURE, SMALL_FLOW

FLOW_IS_FIXED = T("With x = 0 the flow does not depend on the pressure. Give the pressure instead.")
NO_SUCH_INLET = T("No inlet pressure gives this mean flow. Change the flow, the bore or the length.")
ALL_DRY = T("Water does not reach the first emitter. Raise the inlet pressure.")


def known(answer: T) -> Display:
    return Display(alternative=Alternative(T("At the inlet I know"), answer))


BY_PRESSURE = known(T("the pressure"))


def pressure(**more: Any) -> Any:
    return positive(T("Inlet pressure"), PRESSURE, HIGHEST_PRESSURE, None, **more)


def mean_flow(help: T) -> Any:
    return positive(
        T("Wanted mean flow"),
        SMALL_FLOW,
        10_000,
        None,
        excludes=("regulator",),
        usual=USUAL_FLOW,
        display=known(T("the wanted flow")),
        help=help,
    )


def regulator() -> Any:
    return equipment(
        T("Regulator"),
        Regulator,
        None,
        headers=vocabulary.REGULATOR,
        display=FOLDED,
        help=T("A regulator at the inlet of each lateral, if there is one."),
    )


def max_variation(help: T) -> Any:
    usual = Usual(1, 50, T("It is in percent: 10, not 0.1."))
    return positive(T("Allowed flow variation"), PERCENT, 90, None, usual=usual, help=help)
