"""A plan's injector, its line and its pace."""

from dataclasses import dataclass

from core.calculations.fertigation import vocabulary
from core.calculations.fertigation.inputs.form import (
    BY_VALVE,
    DRAWING,
    IN_MCA,
    TANK,
    VENTURI,
    way,
)
from core.calculations.shared.offers import FertigationHead, Named
from core.calculations.valves.ranges import USUAL_FLOW
from core.catalog.kinds.gate_valve import GateValve
from core.catalog.kinds.injector import Injector
from core.declaring.fields import (
    Usual,
    case,
    choice,
    equipment,
    number,
    positive,
    text,
)
from core.declaring.headers import ADDED_LATER, Headers
from core.declaring.limits import HIGHEST_PRESSURE
from core.language.messages import T
from core.language.units import (
    AREA_RATE,
    DURATION,
    FLOW,
    PRESSURE,
    RATIO,
    SMALL_FLOW,
    TURNS,
    VOLUME,
)

_BRANCH = T("One measured point of the tank's branch: a flow and the differential that drove it.")
_LINE, _PACE = T("The line is"), T("Inject by")
_TYPED, _NAMED = way(_LINE, T("given here")), way(_LINE, T("a system's"))
_OWN_FIGURES = way(T("The Venturi is"), T("given here"))


@dataclass(frozen=True, kw_only=True)
class HeadInputs:
    injector: str = choice(
        T("Injector"),
        {"venturi": T("Venturi"), "tank": T("Bypass tank"), "pump": T("Dosing pump")},
        headers=vocabulary.INJECTOR,
        help=T("A Venturi or a tank is driven by a valve's differential. A dosing pump needs no valve."),
    )
    flow: float | None = positive(
        T("Line flow"),
        FLOW,
        10_000,
        None,
        usual=USUAL_FLOW,
        headers=vocabulary.FLOW,
        display=_TYPED,
        help=T("The whole flow that reaches the valve and its bypass."),
    )
    pressure: float | None = positive(
        T("Line pressure"),
        PRESSURE,
        HIGHEST_PRESSURE,
        None,
        usual=Usual(50, 1600, IN_MCA),
        headers=vocabulary.PRESSURE,
        display=_TYPED,
        help=T("Before the valve, while injecting."),
    )
    size: GateValve | None = equipment(
        T("Gate valve"),
        GateValve,
        None,
        only_if=BY_VALVE,
        headers=vocabulary.SIZE,
        display=_TYPED._replace(if_empty=T("(the best)")),
        help=T("If empty, the best in the catalogue is chosen."),
    )
    system: Named[FertigationHead] | None = case(
        T("System"),
        "system",
        excludes=(
            "flow",
            "pressure",
            "size",
            "full_turns",
            "turns",
            "feeds",
            "main_length",
            "main_diameter",
            "main_pipe",
        ),
        display=_NAMED,
        help=T("A system of this project. It gives the flow, pressure, valve, area and flushing time."),
    )
    shift: str = text(
        T("Shift"),
        display=_NAMED,
        help=T("The shift that the steps are for. The table lists them all, and each has a poster."),
    )
    duration: float | None = positive(
        T("Injection time"),
        DURATION,
        43_200,
        None,
        usual=Usual(5, 7200, T("Is it in hours?")),
        excludes=("injection", "ratio", "turns", "area_rate"),
        headers=vocabulary.DURATION,
        display=way(_PACE, T("time")),
        help=T("How long the injection should take. For a pivot that is named, one pass if empty."),
    )
    injection: float | None = positive(
        T("Injection rate"),
        SMALL_FLOW,
        1e5,
        None,
        usual=Usual(0.5, 10_000),
        only_if=DRAWING,
        excludes=("ratio", "area_rate"),
        also_for="ratio",
        headers=Headers("~vazao de injecao"),
        display=way(_PACE, T("the injector's rate")),
        help=T("What the Venturi or the dosing pump draws. It also takes a ratio, such as 1:100 or 1%."),
    )
    ratio: float | None = positive(
        T("Injection ratio"),
        RATIO,
        25,
        None,
        only_if=DRAWING,
        excludes=("area_rate",),
        headers=ADDED_LATER,
        display=way(_PACE, T("a ratio")),
        help=T("The stock's share of the line's flow, as the injector is marked: 1:100, or 1%."),
    )
    turns: float | None = number(
        T("Turns closed"),
        TURNS,
        200,
        default=None,
        only_if=TANK,
        headers=vocabulary.TURNS,
        display=way(_PACE, T("the turns")),
        help=T("A setting of the valve, to find the time. Give this or the time."),
    )
    area_rate: float | None = positive(
        T("Area an hour"),
        AREA_RATE,
        1000,
        None,
        usual=Usual(0.05, 50),
        only_if=DRAWING,
        headers=Headers("area por hora|area per hour"),
        display=way(_PACE, T("area an hour")),
        help=T("What a pivot covers in an hour. With no area, the amounts are for each hour."),
    )
    motive_flow: float | None = positive(
        T("Motive flow"),
        FLOW,
        1000,
        None,
        usual=Usual(0.05, 80, T("Is it in L/h?")),
        only_if=VENTURI,
        display=_OWN_FIGURES,
        help=T("The flow through the Venturi. With a system, leave it empty to follow that."),
    )
    differential: float | None = positive(
        T("Required differential"),
        PRESSURE,
        HIGHEST_PRESSURE,
        None,
        usual=Usual(10, 600, IN_MCA),
        only_if=VENTURI,
        headers=vocabulary.DIFFERENTIAL,
        display=_OWN_FIGURES,
        help=T("What the Venturi needs at this line pressure. With a system, leave it empty to follow that."),
    )
    venturi: Injector | None = equipment(
        T("Venturi model"),
        Injector,
        None,
        only_if=VENTURI,
        excludes=("motive_flow", "differential"),
        display=way(T("The Venturi is"), T("in the catalogue")),
        help=T("A table that the Venturi test has kept in the catalogue."),
    )
    tank_volume: float | None = positive(
        T("Tank volume"),
        VOLUME,
        1e5,
        None,
        usual=Usual(5, 5000),
        only_if=TANK,
        help=T("The water that the tank holds."),
    )
    branch_flow: float | None = positive(
        T("Branch flow"),
        SMALL_FLOW,
        1e6,
        None,
        usual=Usual(20, 50_000, T("Is it in m³/h?")),
        only_if=TANK,
        help=_BRANCH,
    )
    branch_differential: float | None = positive(
        T("Branch differential"),
        PRESSURE,
        HIGHEST_PRESSURE,
        None,
        usual=Usual(3, 300, IN_MCA),
        only_if=TANK,
        help=_BRANCH,
    )
