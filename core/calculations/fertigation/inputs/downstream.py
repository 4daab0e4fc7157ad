"""What a plan flushes and feeds."""

from dataclasses import dataclass

from core.calculations.fertigation import vocabulary
from core.calculations.fertigation.inputs.form import (
    BY_VALVE,
    IN_MCA,
    folded_way,
)
from core.calculations.shared.offers import FedByInjector, Named
from core.calculations.shared.pipes import pipe_for
from core.calculations.valves.setting import count_of_turns
from core.catalog.kinds.pipe import Pipe
from core.catalog.kinds.regulator import Regulator
from core.declaring.fields import (
    FOLDED,
    Display,
    Usual,
    case,
    equipment,
    number,
    positive,
)
from core.declaring.headers import Headers
from core.declaring.limits import HIGHEST_PRESSURE
from core.language.messages import T
from core.language.units import (
    BORE,
    DURATION,
    LENGTH,
    PRESSURE,
)

_MAIN = T("The main from the injector to the farthest outlet, for the flushing time.")


@dataclass(frozen=True, kw_only=True)
class DownstreamInputs:
    feeds: Named[FedByInjector] | None = case(
        T("Case that it feeds"),
        "lateral",
        "block",
        "pivot",
        excludes=("lateral_travel",),
        display=folded_way(T("Laterals"), T("from a case"))._replace(section=T("Flushing")),
        help=T(
            "A lateral, block or pivot of this project, for its travel time. A block or pivot also gives "
            "flow and area."
        ),
    )
    lateral_travel: float | None = positive(
        T("Travel in the laterals"),
        DURATION,
        1440,
        None,
        usual=Usual(0.5, 240),
        headers=Headers("lateral travel time|tempo de avanco|tempo de avanco na lateral"),
        display=folded_way(T("Laterals"), T("by their travel time")),
        help=T("The time that water takes from the end of the main to the last outlet."),
    )
    main_length: float | None = positive(
        T("Length of main"), LENGTH, 50_000, None, usual=Usual(1, 10_000), display=FOLDED, help=_MAIN
    )
    main_diameter: float | None = positive(
        T("Bore of main"),
        BORE,
        3000,
        None,
        usual=Usual(15, 800, T("Is it in inches?")),
        display=folded_way(T("The main is"), T("a bore")),
        help=_MAIN,
    )
    main_pipe: Pipe | None = pipe_for(
        "main_diameter", T("Pipe of main"), display=folded_way(T("The main is"), T("a pipe"))
    )
    needed_pressure: float | None = positive(
        T("Pressure needed"),
        PRESSURE,
        HIGHEST_PRESSURE,
        None,
        usual=Usual(4, 1000, IN_MCA),
        display=Display(section=T("Downstream"), folded=True),
        help=T("What the drippers or sprinklers need at their inlet."),
    )
    regulator: Regulator | None = equipment(
        T("Regulator"),
        Regulator,
        None,
        headers=vocabulary.REGULATOR,
        display=FOLDED,
        help=T("The regulators downstream, which must still regulate."),
    )
    downstream_loss: float = number(
        T("Loss on the way"),
        PRESSURE,
        HIGHEST_PRESSURE,
        -HIGHEST_PRESSURE,
        0,
        assumed=T("no loss between the valve and the outlets"),
        display=FOLDED,
        help=T("Friction, filters and rise between the valve and the critical outlet."),
    )
    full_turns: float | None = count_of_turns(
        only_if=BY_VALVE, display=Display(section=T("Generic valve"), folded=True)
    )
