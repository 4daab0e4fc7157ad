"""What is watered, what its crop needs, and what the energy costs."""

from collections.abc import Mapping
from dataclasses import dataclass

from core.calculations.running_costs.motors import motor_efficiency_field
from core.calculations.running_costs.prices import currency_field, price_field, usual_prices
from core.calculations.shared.offers import Irrigates, MeasuredUniformity, Named
from core.declaring.fields import FOLDED, Alternative, Display, Usual, case, choice, number, positive
from core.declaring.headers import Headers
from core.language.messages import InputError, T
from core.language.units import AREA, DAILY_DEPTH, DAYS, DRAWN_POWER, FLOW, HOURS, NUMBER, PERCENT

_WATERED, _NEED, _UNIFORMITY = T("What is watered is"), T("The crop's need is"), T("The uniformity is")
_BY_FLOW = Display(alternative=Alternative(_WATERED, T("a flow on an area")))
_BY_ETO = Alternative(_NEED, T("from ETo and Kc"))
_OF_ONE_DAY = T("It is the depth of one day.")
_IN_PERCENT = T("Give it in percent: 65, not 0.65.")


@dataclass(frozen=True, kw_only=True)
class Inputs:
    flow: float | None = positive(
        T("Flow"),
        FLOW,
        10_000,
        None,
        headers=Headers("q|vazao|flow rate"),
        display=_BY_FLOW,
        help=T("What reaches the area while it is watered."),
    )
    area: float | None = positive(
        T("Area"),
        AREA,
        10_000,
        None,
        headers=Headers("area irrigada|irrigated area"),
        display=_BY_FLOW,
        help=T("All that this flow waters, with the ground between the rows."),
    )
    feeds: Named[Irrigates] | None = case(
        T("System, block or pivot"),
        "system",
        "block",
        "pivot",
        excludes=("flow", "area"),
        display=Display(alternative=Alternative(_WATERED, T("a case of this project"))),
        help=T("The case whose shifts, flows and areas are used. The hours follow it when it changes."),
    )
    need: float | None = positive(
        T("Daily need"),
        DAILY_DEPTH,
        100,
        None,
        excludes=("eto", "kc", "cover"),
        usual=Usual(0.3, 15, _OF_ONE_DAY),
        headers=Headers("etc|necessidade|lamina liquida|demanda|net depth|crop water use"),
        display=Display(section=T("Crop"), alternative=Alternative(_NEED, T("typed"))),
        help=T("The net depth that the crop uses in a day, over the whole area, less any rain."),
    )
    eto: float | None = positive(
        T("Reference ETo"),
        DAILY_DEPTH,
        100,
        None,
        usual=Usual(0.5, 13, _OF_ONE_DAY),
        headers=Headers("et0|evapotranspiracao de referencia"),
        display=Display(alternative=_BY_ETO),
        help=T("The reference evapotranspiration of a day."),
    )
    kc: float | None = positive(
        T("Crop coefficient Kc"),
        NUMBER,
        3,
        None,
        usual=Usual(0.15, 1.4),
        display=Display(alternative=_BY_ETO),
        help=T("The crop's use over the ETo, at this stage."),
    )
    cover: float = number(
        T("Ground covered"),
        PERCENT,
        100,
        2,
        100,
        assumed=T("a crop that covers all the ground"),
        headers=Headers("cobertura|area sombreada|ground cover|shaded area"),
        display=Display(alternative=_BY_ETO),
        help=T("The share that the crop shades at noon. Leave it empty if the Kc already allows for it."),
    )
    cover_rule: str = choice(
        T("The need follows"),
        {"proportional": T("the cover"), "root": T("the cover's square root")},
        "proportional",
        assumed=T("a need in proportion to the ground covered"),
        display=Display(alternative=_BY_ETO, folded=True),
        help=T("The square root, after Keller and Bliesner, gives more to a sparse or young crop."),
    )
    uniformity: float = number(
        T("Low-quarter uniformity"),
        PERCENT,
        100,
        5,
        85,
        assumed=T("a low-quarter uniformity of 85%"),
        headers=Headers("uniformidade|du|cud"),
        display=Display(alternative=Alternative(_UNIFORMITY, T("typed"))),
        help=T("The driest quarter's depth over the mean. It is lower than Christiansen's figure."),
    )
    check: Named[MeasuredUniformity] | None = case(
        T("Field check"),
        "drip-check",
        "catch-cans",
        excludes=("uniformity",),
        display=Display(alternative=Alternative(_UNIFORMITY, T("from a field check"))),
        help=T("The drip check or the catch cans whose low-quarter uniformity is used."),
    )
    interval: float = number(
        T("Days between waterings"),
        DAYS,
        60,
        0.1,
        1,
        assumed=T("a watering every day"),
        headers=Headers("intervalo|turno de rega"),
        help=T("From the start of one watering to the start of the next."),
    )
    available_hours: float = positive(
        T("Hours free each day"),
        HOURS,
        24,
        24,
        assumed=T("a pump that may run 24 h a day"),
        display=FOLDED,
        help=T("How long the pump may run in a day, less the peak hours and any other stops."),
    )
    target_uniformity: float = number(
        T("Uniformity once mended"),
        PERCENT,
        100,
        5,
        85,
        assumed=T("mending brings the uniformity to 85%"),
        display=FOLDED,
        help=T("What mending would reach. The default is the mean of many drip fields in California."),
    )
    price: float | None = price_field(
        T("Price of a kWh"), "kwh", T("The full price, before any discount. With no price there are no sums.")
    )
    power: float | None = positive(
        T("Power drawn"),
        DRAWN_POWER,
        10_000,
        None,
        headers=Headers("potencia|potencia eletrica|potencia ativa|electric power"),
        help=T("From the mains, as a pump test gives it. If empty, a named system's pump curve gives it."),
    )
    discount: float = number(
        T("Discount"),
        PERCENT,
        100,
        default=0,
        assumed=T("no discount"),
        headers=Headers("desconto"),
        help=T(
            "Off the price, in the discounted hours. Brazil's irrigators get 60 to 90%, by region and "
            "tariff group: see the bill."
        ),
    )
    cheap_hours: float | None = number(
        T("Discounted hours"),
        HOURS,
        24,
        default=None,
        headers=Headers("horario reservado|horas com desconto"),
        help=T("In each day. With a discount and no hours, they are Brazil's 8.5 h."),
    )
    yearly_days: float | None = positive(
        T("Days a year"),
        DAYS,
        366,
        None,
        headers=Headers("dias por ano|days per year"),
        help=T("How many days of this need a year has, for the yearly figures."),
    )
    motor_efficiency: float | None = motor_efficiency_field(
        excludes=("power", "flow", "area"),
        help=T("From the plate of the named system's motor. If empty it is guessed."),
    )
    currency: str = currency_field()

    @property
    def usual_ranges(self) -> Mapping[str, Usual]:
        return usual_prices(self.currency)

    def __post_init__(self) -> None:
        if 0 < self.discount < 0.01:
            raise InputError(_IN_PERCENT, "discount")
