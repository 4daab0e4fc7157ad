"""What describes an injection plan."""

from dataclasses import dataclass

from core.calculations.fertigation import vocabulary
from core.calculations.shared.offers import FedByInjector, FertigationHead, Named
from core.calculations.shared.pipes import pipe_for
from core.calculations.valves.ranges import USUAL_FLOW
from core.calculations.valves.setting import count_of_turns
from core.catalog.kinds.fertiliser import NUTRIENTS, Fertiliser
from core.catalog.kinds.gate_valve import GateValve
from core.catalog.kinds.injector import Injector
from core.catalog.kinds.pipe import Pipe
from core.catalog.kinds.regulator import Regulator
from core.declaring.fields import (
    FOLDED,
    Alternative,
    Display,
    Usual,
    case,
    choice,
    equipment,
    number,
    positive,
    text,
)
from core.declaring.headers import Headers
from core.declaring.limits import HIGHEST_PRESSURE
from core.language.messages import T
from core.language.units import (
    AREA,
    AREA_RATE,
    BORE,
    DILUTION,
    DURATION,
    FLOW,
    LENGTH,
    LIQUID_RATE,
    PRESSURE,
    RATE,
    SMALL_FLOW,
    STRENGTH,
    TEMPERATURE,
    TURNS,
    VOLUME,
)

OWN_CONCENTRATION_LIMIT = 2  # g/L, which is kg/m³
_VENTURI, _TANK = ("injector", "venturi"), ("injector", "tank")
_BY_VALVE, _DRAWING = ("injector", ("venturi", "tank")), ("injector", ("venturi", "pump"))
_BRANCH = T("One measured point of the tank's branch: a flow and the differential that drove it.")
_MAIN = T("The main from the injector to the farthest outlet, for the flushing time.")
_IN_MCA = T("Is it in mca or bar?")
_LINE, _PACE, _DOSE, _PRODUCT = T("The line is"), T("Inject by"), T("The dose is of"), T("The product is")
_TYPED, _NAMED = (
    Display(alternative=Alternative(_LINE, T("given here"))),
    Display(alternative=Alternative(_LINE, T("a system's"))),
)
_OWN_FIGURES = Display(alternative=Alternative(T("The Venturi is"), T("given here")))


def _way(question: T, answer: T) -> Display:
    return Display(alternative=Alternative(question, answer))


def _folded(question: T, answer: T) -> Display:
    return Display(folded=True, alternative=Alternative(question, answer))


@dataclass(frozen=True, kw_only=True)
class Inputs:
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
        usual=Usual(50, 1600, _IN_MCA),
        headers=vocabulary.PRESSURE,
        display=_TYPED,
        help=T("Before the valve, while injecting."),
    )
    size: GateValve | None = equipment(
        T("Gate valve"),
        GateValve,
        None,
        only_if=_BY_VALVE,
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
        T("Shift"), display=_NAMED, help=T("The shift that the steps are for. The table lists them all.")
    )
    duration: float | None = positive(
        T("Injection time"),
        DURATION,
        43_200,
        None,
        usual=Usual(5, 7200, T("Is it in hours?")),
        excludes=("injection", "turns", "area_rate"),
        headers=vocabulary.DURATION,
        display=_way(_PACE, T("time")),
        help=T("How long the injection should take. For a pivot that is named, one pass if empty."),
    )
    injection: float | None = positive(
        T("Injection rate"),
        SMALL_FLOW,
        1e5,
        None,
        usual=Usual(0.5, 10_000),
        only_if=_DRAWING,
        excludes=("area_rate",),
        display=_way(_PACE, T("the injector's rate")),
        help=T("What the Venturi or the dosing pump draws."),
    )
    turns: float | None = number(
        T("Turns closed"),
        TURNS,
        200,
        default=None,
        only_if=_TANK,
        headers=vocabulary.TURNS,
        display=_way(_PACE, T("the turns")),
        help=T("A setting of the valve, to find the time. Give this or the time."),
    )
    area_rate: float | None = positive(
        T("Area an hour"),
        AREA_RATE,
        1000,
        None,
        usual=Usual(0.05, 50),
        only_if=_DRAWING,
        headers=Headers("area por hora|area per hour"),
        display=_way(_PACE, T("area an hour")),
        help=T("What a pivot covers in an hour. With no area, the amounts are for each hour."),
    )
    motive_flow: float | None = positive(
        T("Motive flow"),
        FLOW,
        1000,
        None,
        usual=Usual(0.05, 80, T("Is it in L/h?")),
        only_if=_VENTURI,
        display=_OWN_FIGURES,
        help=T("The flow through the Venturi."),
    )
    differential: float | None = positive(
        T("Required differential"),
        PRESSURE,
        HIGHEST_PRESSURE,
        None,
        usual=Usual(10, 600, _IN_MCA),
        only_if=_VENTURI,
        headers=vocabulary.DIFFERENTIAL,
        display=_OWN_FIGURES,
        help=T("What the Venturi needs at this line pressure."),
    )
    venturi: Injector | None = equipment(
        T("Venturi model"),
        Injector,
        None,
        only_if=_VENTURI,
        excludes=("motive_flow", "differential"),
        display=_way(T("The Venturi is"), T("in the catalogue")),
        help=T("A table that the Venturi test has kept in the catalogue."),
    )
    tank_volume: float | None = positive(
        T("Tank volume"),
        VOLUME,
        1e5,
        None,
        usual=Usual(5, 5000),
        only_if=_TANK,
        help=T("The water that the tank holds."),
    )
    branch_flow: float | None = positive(
        T("Branch flow"),
        SMALL_FLOW,
        1e6,
        None,
        usual=Usual(20, 50_000, T("Is it in m³/h?")),
        only_if=_TANK,
        help=_BRANCH,
    )
    branch_differential: float | None = positive(
        T("Branch differential"),
        PRESSURE,
        HIGHEST_PRESSURE,
        None,
        usual=Usual(3, 300, _IN_MCA),
        only_if=_TANK,
        help=_BRANCH,
    )
    area: float | None = positive(
        T("Area"),
        AREA,
        10_000,
        None,
        usual=Usual(0.005, 500, T("Is it in m²?")),
        display=Display(section=T("Dose")),
        help=T("The area watered during the injection."),
    )
    rate: float | None = positive(
        T("Nutrient rate"),
        RATE,
        5000,
        None,
        usual=Usual(0.05, 200, T("Is it the dose for the whole season?")),
        excludes=("product_rate", "liquid_rate", "concentration"),
        headers=vocabulary.RATE,
        display=_way(_DOSE, T("a nutrient")),
        help=T("The mass of the nutrient, not of the product."),
    )
    product_rate: float | None = positive(
        T("Product rate"),
        RATE,
        10_000,
        None,
        usual=Usual(0.05, 500, T("Is it the dose for the whole season?")),
        excludes=("liquid_rate", "concentration", "solution"),
        headers=Headers(
            "dose de produto|dose do adubo|dose de adubo|dose do fertilizante|fertiliser rate", unclear="dose"
        ),
        display=_way(_DOSE, T("a solid product")),
        help=T("The mass of the fertiliser itself, as it is weighed."),
    )
    liquid_rate: float | None = positive(
        T("Liquid rate"),
        LIQUID_RATE,
        50_000,
        None,
        usual=Usual(0.05, 1000),
        excludes=("concentration", "fertiliser", "stock_volume"),
        display=_way(_DOSE, T("a liquid product")),
        help=T("The volume of a ready solution for each unit of area."),
    )
    concentration: float | None = positive(
        T("Concentration wanted"),
        DILUTION,
        100_000,
        None,
        usual=Usual(0.2, 3000),
        only_if=_DRAWING,
        headers=Headers("concentracao desejada|target concentration"),
        display=_way(_DOSE, T("a concentration")),
        help=T("Of the nutrient in the line, or of a solution's active ingredient, such as chlorine."),
    )
    nutrient: str | None = choice(
        T("Nutrient"),
        NUTRIENTS,
        None,
        headers=vocabulary.NUTRIENT,
        help=T("The one that the dose refers to. If empty, N, or the first that the fertiliser holds."),
    )
    fertiliser: Fertiliser | None = equipment(
        T("Fertiliser"),
        Fertiliser,
        None,
        excludes=("solution",),
        headers=vocabulary.FERTILISER,
        display=_way(_PRODUCT, T("a solid")),
        help=T("A solid from the catalogue. Check its grade against the bag."),
    )
    solution: float | None = positive(
        T("Ready solution"),
        STRENGTH,
        2000,
        None,
        usual=Usual(1, 1000),
        excludes=("stock_volume",),
        display=_way(_PRODUCT, T("a ready solution")),
        help=T("In place of a solid: the mass of nutrient in a volume of the solution."),
    )
    stock_volume: float | None = positive(
        T("Stock volume"),
        VOLUME,
        1e6,
        None,
        usual=Usual(1, 100_000),
        only_if=_DRAWING,
        display=Display(section=T("Stock"), folded=True),
        help=T("If empty, enough to dissolve the product with a margin for cooling."),
    )
    temperature: float = number(
        T("Water temperature"),
        TEMPERATURE,
        60,
        default=20,
        usual=Usual(4, 40),
        assumed=T("water at 20 °C"),
        headers=Headers("temperatura"),
        display=FOLDED,
        help=T("Of the water that the fertiliser is dissolved in."),
    )
    max_concentration: float = positive(
        T("Limit in the line"),
        STRENGTH,
        1000,
        OWN_CONCENTRATION_LIMIT,
        usual=Usual(0.1, 50, T("Is it in mg/L?")),
        assumed=T("a limit of 2 g/L in the line"),
        display=FOLDED,
        help=T(
            "The most product that the water should carry. The default is Levada's; lower it for salty water."
        ),
    )
    feeds: Named[FedByInjector] | None = case(
        T("Case that it feeds"),
        "lateral",
        "block",
        "pivot",
        excludes=("lateral_travel",),
        display=_folded(T("Laterals"), T("from a case"))._replace(section=T("Flushing")),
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
        display=_folded(T("Laterals"), T("by their travel time")),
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
        display=_folded(T("The main is"), T("a bore")),
        help=_MAIN,
    )
    main_pipe: Pipe | None = pipe_for(
        "main_diameter", T("Pipe of main"), display=_folded(T("The main is"), T("a pipe"))
    )
    needed_pressure: float | None = positive(
        T("Pressure needed"),
        PRESSURE,
        HIGHEST_PRESSURE,
        None,
        usual=Usual(4, 1000, _IN_MCA),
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
        only_if=_BY_VALVE, display=Display(section=T("Generic valve"), folded=True)
    )
    nutrient_assumed: bool = False

    def __post_init__(self) -> None:
        if self.nutrient is None:
            held = self.fertiliser.nutrients if self.fertiliser else {}
            object.__setattr__(self, "nutrient", next(iter(held), "n"))
            object.__setattr__(self, "nutrient_assumed", True)
