"""A plan's dose, its product and its stock."""

from dataclasses import dataclass

from core.calculations.fertigation import vocabulary
from core.calculations.fertigation.inputs.form import (
    DRAWING,
    way,
)
from core.catalog.kinds.fertiliser import NUTRIENTS, Fertiliser
from core.declaring.fields import (
    FOLDED,
    Display,
    Usual,
    choice,
    equipment,
    number,
    positive,
)
from core.declaring.headers import ADDED_LATER, Headers
from core.language.messages import T
from core.language.units import (
    AREA,
    DILUTION,
    LIQUID_DENSITY,
    LIQUID_RATE,
    MASS_SHARE,
    RATE,
    STRENGTH,
    TEMPERATURE,
    VOLUME,
)

OWN_CONCENTRATION_LIMIT = 2  # g/L, which is kg/m³
_DOSE, _PRODUCT = T("The dose is of"), T("The product is")


@dataclass(frozen=True, kw_only=True)
class ProductInputs:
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
        display=way(_DOSE, T("a nutrient")),
        help=T("The mass of the nutrient, not of the product."),
    )
    product_rate: float | None = positive(
        T("Product rate"),
        RATE,
        10_000,
        None,
        usual=Usual(0.05, 500, T("Is it the dose for the whole season?")),
        excludes=("liquid_rate", "concentration", "solution", "solution_share"),
        headers=Headers(
            "dose de produto|dose do adubo|dose de adubo|dose do fertilizante|fertiliser rate", unclear="dose"
        ),
        display=way(_DOSE, T("a solid product")),
        help=T("The mass of the fertiliser itself, as it is weighed."),
    )
    liquid_rate: float | None = positive(
        T("Liquid rate"),
        LIQUID_RATE,
        50_000,
        None,
        usual=Usual(0.05, 1000),
        excludes=("concentration",),
        display=way(_DOSE, T("a liquid product")),
        help=T("The volume of a ready solution for each unit of area."),
    )
    concentration: float | None = positive(
        T("Concentration wanted"),
        DILUTION,
        100_000,
        None,
        usual=Usual(0.2, 3000),
        only_if=DRAWING,
        headers=Headers("concentracao desejada|target concentration"),
        display=way(_DOSE, T("a concentration")),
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
        excludes=("solution", "solution_share"),
        headers=vocabulary.FERTILISER,
        display=way(_PRODUCT, T("a name or a grade")),
        help=T("One from the catalogue, or type the grade that is on the bag, such as 20-10-20."),
    )
    solution: float | None = positive(
        T("Ready solution"),
        STRENGTH,
        2000,
        None,
        usual=Usual(1, 1000),
        excludes=("solution_share", "density"),
        also_for="solution_share",
        display=way(_PRODUCT, T("a ready solution")),
        help=T("In place of a solid: the mass of nutrient in a volume of the solution."),
    )
    solution_share: float | None = positive(
        T("Solution by mass"),
        MASS_SHARE,
        100,
        None,
        usual=Usual(0.5, 100, T("Is it a fraction, and not a percentage?")),
        headers=ADDED_LATER,
        display=way(_PRODUCT, T("a solution in percent")),
        help=T("The nutrient's share of a liquid's mass, as its label states it. Give its density too."),
    )
    density: float | None = number(
        T("Density of the liquid"),
        LIQUID_DENSITY,
        2.5,
        0.5,
        None,
        usual=Usual(0.9, 1.9),
        headers=Headers("densidade|specific gravity", gives_way=True),
        display=Display(section=T("Stock"), folded=True),
        help=T("From the label. It turns a percentage into litres, and makes a grade a liquid."),
    )
    solubility: float | None = positive(
        T("Solubility on the bag"),
        STRENGTH,
        10_000,
        None,
        usual=Usual(10, 2500, T("Is it in kg/L?")),
        headers=Headers("solubilidade", gives_way=True),
        display=FOLDED,
        help=T("The mass that a litre of water dissolves at 20 °C. It goes before the catalogue's."),
    )
    stock_volume: float | None = positive(
        T("Stock volume"),
        VOLUME,
        1e6,
        None,
        usual=Usual(1, 100_000),
        only_if=DRAWING,
        display=FOLDED,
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
    nutrient_assumed: bool = False

    def __post_init__(self) -> None:
        if self.nutrient is None:
            held = self.fertiliser.nutrients if self.fertiliser else {}
            object.__setattr__(self, "nutrient", next(iter(held), "n"))
            object.__setattr__(self, "nutrient_assumed", True)
