"""What describes a centre pivot."""

import math
from dataclasses import dataclass

from core.calculations.pivots import vocabulary
from core.calculations.pivots.nozzle_chart.rows import (
    Installed,
    Span,
    outlet_spacing,
    span_bore,
)
from core.calculations.shared.pipes import pipe_for
from core.calculations.shared.trade_sizes import TypedBore
from core.catalog.built_in import built_in
from core.catalog.kinds.end_gun import EndGun
from core.catalog.kinds.nozzle_set import STANDARD_NOZZLES, NozzleSet
from core.catalog.kinds.pipe import Pipe
from core.catalog.kinds.regulator import Regulator
from core.declaring.fields import (
    FOLDED,
    Alternative,
    Display,
    Usual,
    choice,
    equipment,
    number,
    positive,
    table,
    text,
    yes_no,
)
from core.declaring.headers import Headers
from core.declaring.limits import HIGHEST_PRESSURE
from core.language.messages import Amount, T
from core.language.units import (
    ANGLE,
    COEFFICIENT,
    DAILY_DEPTH,
    FLOW,
    HOURS,
    INTENSITY,
    LENGTH,
    NUMBER,
    PERCENT,
    PRESSURE,
    SPEED,
)

_HEIGHTS = T("Above the ground. The drop from pipe to sprinkler adds pressure.")
_FOR_SPANS = T("Also serves for spans that give none.")
_SIZE, _PIPE, _WATER, _GUN = (
    T("Pivot given by"),
    T("Pipe given by"),
    T("Water given as"),
    T("End gun given by"),
)
_BY_MODEL = Display(folded=True, alternative=Alternative(_GUN, T("model and nozzle")))


@dataclass(frozen=True, kw_only=True)
class Inputs:
    length: float | None = positive(
        T("Length"),
        LENGTH,
        3000,
        None,
        headers=vocabulary.PIVOT_LENGTH,
        usual=Usual(10, 1300),
        display=Display(alternative=Alternative(_SIZE, T("its length"))),
        help=T("For a quick start with one bore. Otherwise, fill in the table of spans."),
    )
    spacing: float | None = outlet_spacing(_FOR_SPANS)
    diameter: float | None = span_bore(
        _FOR_SPANS, display=Display(alternative=Alternative(_PIPE, T("its bore")))
    )
    pipe: Pipe | None = pipe_for(
        "diameter",
        headers=Headers("tubo|tubulacao"),
        display=Display(alternative=Alternative(_PIPE, T("its name"))),
    )
    slope: float = number(
        T("Slope"),
        PERCENT,
        30,
        -30,
        0,
        headers=vocabulary.SLOPE,
        usual=Usual(-15, 15, T("It may be a difference in height, and not a percentage.")),
        assumed=T("level ground"),
        help=T("Positive uphill from the pivot point. Not used with tower elevations."),
    )
    elevation: float = number(
        T("Ground at the pivot"),
        LENGTH,
        9000,
        -500,
        0,
        headers=vocabulary.GROUND,
        help=T("The elevation of the pivot point, on the datum of the towers."),
    )
    flow: float | None = positive(
        T("System flow"),
        FLOW,
        5000,
        None,
        excludes=("depth",),
        display=Display(section=T("Water"), alternative=Alternative(_WATER, T("a flow"))),
        headers=vocabulary.FLOW,
        usual=Usual(1, 1500),
        help=T("The whole flow, with the end gun's. Give this or a daily depth."),
    )
    depth: float | None = positive(
        T("Daily depth"),
        DAILY_DEPTH,
        100,
        None,
        display=Display(alternative=Alternative(_WATER, T("a daily depth"))),
        headers=vocabulary.NOZZLE_CHART_DEPTH,
        usual=Usual(1.5, 20, T("It is the depth of one day, and not of one turn.")),
        help=T("The gross depth to apply each day."),
    )
    hours: float = positive(
        T("Hours a day"),
        HOURS,
        24,
        24,
        headers=vocabulary.HOURS,
        usual=Usual(4, 24),
        assumed=T("24 h a day"),
        help=T("How long the pivot runs each day."),
    )
    pressure: float | None = positive(
        T("Pivot pressure"),
        PRESSURE,
        HIGHEST_PRESSURE,
        None,
        headers=vocabulary.PRESSURE,
        usual=Usual(65, 1000, T("It may be in another unit, such as mca or psi.")),
        help=T(
            "In the pipe at the top of the pivot point. If empty, the least that keeps every regulator "
            "regulating."
        ),
    )
    model: Regulator | None = equipment(
        T("Regulator"),
        Regulator,
        None,
        display=Display(section=T("Package")),
        headers=vocabulary.MODEL,
        assumed=T("no regulators"),
        help=T("The regulator at every outlet, or none."),
    )
    nozzle_set: NozzleSet = equipment(
        T("Nozzle set"),
        NozzleSet,
        STANDARD_NOZZLES,
        assumed=T("generic nozzles, in 64ths of an inch"),
        help=T("The sizes to choose from."),
    )
    smallest_nozzle: str = text(
        T("Smallest nozzle"),
        display=FOLDED,
        help=T("No smaller one is chosen, since small nozzles clog. If empty, the smallest of the set."),
    )
    pipe_height: float = number(
        T("Pipe height"),
        LENGTH,
        20,
        default=0,
        usual=Usual(0, 8),
        display=Display(section=T("Drops"), folded=True),
        assumed=T("sprinklers at the pipe's height"),
        help=_HEIGHTS,
    )
    sprinkler_height: float = number(
        T("Sprinkler height"),
        LENGTH,
        20,
        default=0,
        usual=Usual(0, 8),
        display=FOLDED,
        assumed=T("sprinklers on the ground"),
        help=_HEIGHTS,
    )
    regulator_at: str = choice(
        T("Regulator's place"),
        {"bottom": T("At the sprinkler"), "top": T("At the pipe")},
        "bottom",
        headers=vocabulary.REGULATOR_AT,
        display=FOLDED,
        assumed=T("regulators at the bottom of their drops"),
        help=T("At the bottom of the drop, its height feeds the regulator. At the top, it feeds the nozzle."),
    )
    end_gun: float = number(
        T("End gun flow"),
        FLOW,
        1000,
        default=0,
        display=Display(section=T("End gun"), folded=True, alternative=Alternative(_GUN, T("a fixed flow"))),
        headers=vocabulary.END_GUN,
        assumed=T("no end gun"),
        help=T("It leaves at the far end, whatever the pressure."),
    )
    gun: EndGun | None = equipment(
        T("End gun model"),
        EndGun,
        None,
        excludes=("end_gun",),
        display=_BY_MODEL,
        help=T("It draws by the pressure that reaches it."),
    )
    booster: float = number(
        T("Booster's pressure"),
        PRESSURE,
        1000,
        default=0,
        headers=Headers("booster|bomba booster"),
        display=FOLDED,
        assumed=T("no booster"),
        help=T("What a pump at the end gun adds, at the gun's flow."),
    )
    gun_needs: float | None = positive(
        T("End gun needs"),
        PRESSURE,
        HIGHEST_PRESSURE,
        None,
        display=FOLDED,
        help=T("The least pressure for the end gun. If empty, that of its model, or 30 mca."),
    )
    arc: float = positive(
        T("Arc"),
        ANGLE,
        360,
        360,
        headers=vocabulary.ARC,
        usual=Usual(30, 360, T("It is in degrees: half a circle is 180.")),
        display=Display(section=T("Turning"), folded=True),
        assumed=T("a full circle"),
        help=T("The part of the circle that the pivot waters, in degrees."),
    )
    speed: float | None = positive(
        T("Last tower's speed"),
        SPEED,
        5000,
        None,
        usual=Usual(30, 1000, T("It may be in metres a minute.")),
        display=FOLDED,
        help=T("At 100% on the timer. Gives the table of depths."),
    )
    timer_setting: float = number(
        T("Timer setting"),
        PERCENT,
        100,
        1,
        100,
        display=FOLDED,
        assumed=T("timer at 100%"),
        help=T("For the time and the depth of one turn, which an injection plan takes over."),
    )
    wetted_diameter: float | None = number(
        T("Wetted diameter"),
        LENGTH,
        100,
        0.5,
        None,
        usual=Usual(2, 45),
        display=Display(section=T("Spray and soil"), folded=True),
        help=T("Twice a sprinkler's throw. Gives the peak rate, and the uniformity with sprays overlapping."),
    )
    intake: float | None = positive(
        T("Soil intake rate"),
        INTENSITY,
        5000,
        None,
        headers=Headers("infiltracao|vib|velocidade de infiltracao|infiltration|infiltration rate"),
        usual=Usual(1, 500),
        display=FOLDED,
        help=T("As you measured it in this field. The peak rate is held against it."),
    )
    margin: float = number(
        T("Margin"),
        PRESSURE,
        500,
        default=35,
        display=Display(section=T("Hydraulics"), folded=True),
        assumed=T("a margin of {margin} above the start of regulation", margin=Amount(35e3, PRESSURE)),
        help=T("Added to the inlet pressure at which regulation starts, for the least pivot pressure."),
    )
    discharge_coefficient: float | None = number(
        T("Discharge coefficient"),
        COEFFICIENT,
        1,
        0.1,
        None,
        headers=vocabulary.DISCHARGE_COEFFICIENT,
        usual=Usual(0.7, 1),
        display=FOLDED,
        help=T("If empty, that of the nozzle set."),
    )
    hazen_williams: float = number(
        T("Hazen-Williams C"),
        NUMBER,
        200,
        40,
        140,
        headers=vocabulary.HAZEN_WILLIAMS,
        usual=Usual(80, 160),
        display=FOLDED,
        help=T("The pipe's smoothness."),
    )
    compare: bool = yes_no(
        T("Compare regulators"),
        display=Display(section=T("Comparison"), folded=True),
        help=T("Designs this pivot with every measured regulator in the catalogue."),
    )
    efficiency: float = number(
        T("Pump efficiency"),
        PERCENT,
        100,
        5,
        70,
        display=FOLDED,
        help=T("Of pump and motor together, for the energy in the comparison."),
    )
    spans: tuple[Span, ...] = table(
        T("Spans"),
        Span,
        T("Pivot spans"),
        excludes=("length",),
        display=Display(alternative=Alternative(_SIZE, T("its spans"))),
        help=T(
            "From the pivot point outwards. The elevations are at each span's outer tower, now and at its "
            "extremes around the circle."
        ),
    )
    nozzles: tuple[Installed, ...] = table(
        T("Installed nozzles"),
        Installed,
        T("Pivot installed nozzles"),
        help=T(
            "To evaluate a package in place of designing one. A size of 0 or “plug” is a plug. With radii "
            "alone, nozzles are chosen for those positions."
        ),
    )

    @property
    def drop(self) -> float:
        return self.pipe_height - self.sprinkler_height

    @property
    def share_of_circle(self) -> float:
        return self.arc / math.tau

    @property
    def has_gun(self) -> bool:
        return self.gun is not None or self.end_gun > 0

    @property
    def has_elevations(self) -> bool:
        return any(span.elevation is not None and not span.is_centre for span in self.spans)

    @property
    def typed_bores(self) -> list[TypedBore]:
        pipes = [pipe for pipe in built_in(Pipe) if isinstance(pipe, Pipe) and pipe.name.startswith("pivot-")]
        typed = [("diameter", self.diameter), *(("spans.diameter", span.diameter) for span in self.spans)]
        return [TypedBore(path, bore, pipes) for path, bore in dict.fromkeys(typed) if bore]
