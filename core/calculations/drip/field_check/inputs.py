"""What a drip field check takes."""

from dataclasses import MISSING, dataclass
from functools import cached_property

from core.calculations.drip import caught, vocabulary
from core.calculations.drip.block.results import Solved
from core.calculations.drip.dripper_choice import USUAL_FLOW
from core.calculations.drip.pressures import makers_limit
from core.calculations.shared.bench import leave_out
from core.calculations.shared.offers import Named
from core.catalog.kinds.dripper import CV_HELP, KNEE_HELP, X_HELP, Dripper
from core.declaring.fields import (
    FOLDED,
    Alternative,
    Display,
    Usual,
    case,
    equipment,
    number,
    positive,
    table,
    text,
    yes_no,
)
from core.declaring.headers import Headers
from core.declaring.limits import HIGHEST_PRESSURE
from core.language.messages import T
from core.language.units import COEFFICIENT, COUNT, PERCENT, PRESSURE, SMALL_FLOW, SMALL_VOLUME

_LATERAL = "linha|linha lateral|linhas|laterais|line|row|fileira|rua|ll|lateral line"
_POSITION = "posicao|ponto|local|point|gotejador|emissor|dripper|emitter|posicao na linha|posicao do emissor"
_SAME = T("Same for all readings")
_BY_FIGURES = Display(alternative=Alternative(T("Dripper"), T("by its flow and x")))


@dataclass(frozen=True, kw_only=True)
class Reading:
    lateral: str = text(
        T("Lateral"),
        headers=Headers(_LATERAL, identifies=True, carried=True),
        help=T("Its number or name, or where it lies: first, 1/3, 2/3, last."),
    )
    position: str = text(
        T("Position"),
        headers=Headers(_POSITION, identifies=True),
        help=T(
            "Along the lateral: start, 1/3, 2/3, end; a percentage; a distance such as 25 m; or a number."
        ),
    )
    volume: float | None = caught.volume()
    pressure: float | None = number(
        T("Pressure"),
        PRESSURE,
        HIGHEST_PRESSURE,
        default=None,
        usual=Usual(0, 700),
        headers=vocabulary.PRESSURE,
        help=T("At this dripper, if it was read. A row may hold a pressure alone."),
    )
    time: float | None = caught.time(display=FOLDED)
    flow: float | None = caught.flow(display=FOLDED)
    side: float | None = number(
        T("Side"),
        COUNT,
        2,
        1,
        None,
        display=FOLDED,
        help=T("1 or 2, where laterals leave the manifold both ways."),
    )
    leave_out: bool = leave_out()


@dataclass(frozen=True, kw_only=True)
class Inputs:
    time: float | None = caught.time(display=Display(alternative=Alternative(_SAME, T("the time"))))
    container: float | None = positive(
        T("Volume timed"),
        SMALL_VOLUME,
        1e5,
        None,
        excludes=("time",),
        headers=Headers("recipiente|volume do recipiente|container volume"),
        display=Display(alternative=Alternative(_SAME, T("the volume"))),
        help=T("If each reading is the time to fill one container: its volume."),
    )
    model: Dripper | None = equipment(
        T("Model"),
        Dripper,
        None,
        excludes=("x", "nominal_flow", "compensates_from"),
        headers=Headers("modelo do gotejador|dripper model|tubo gotejador"),
        display=Display(alternative=Alternative(T("Dripper"), T("from the catalogue"))),
        help=T("It gives x, the CV and the flow to expect. If empty, that of the block."),
    )
    nominal_flow: float | None = positive(
        T("Nominal flow"),
        SMALL_FLOW,
        10_000,
        None,
        usual=USUAL_FLOW,
        headers=Headers("vazao de projeto|design flow"),
        display=_BY_FIGURES,
        help=T("What a new dripper should give here. It shows clogging that is the same everywhere."),
    )
    x: float | None = number(
        T("Exponent x"),
        COEFFICIENT,
        1,
        default=None,
        headers=Headers("x|exponent|expoente"),
        display=_BY_FIGURES,
        help=X_HELP,
    )
    compensates_from: float | None = positive(
        T("Compensates from"), PRESSURE, 1000, None, display=_BY_FIGURES._replace(folded=True), help=KNEE_HELP
    )
    block: Named[Solved] | None = case(
        T("Block case"),
        "block",
        needed=False,
        headers=Headers("block"),
        help=T("The block whose prediction the readings are laid over."),
    )
    numbered: bool = yes_no(
        T("The block's own numbers"),
        display=FOLDED,
        help=T(
            "Yes if laterals and positions 1, 2, 3… are the block's first rows and emitters. Otherwise they "
            "are spread evenly from first to last."
        ),
    )
    cv: float | None = number(T("Manufacturing CV"), PERCENT, 50, default=None, display=FOLDED, help=CV_HELP)
    sheet_laterals: float = number(
        T("Blank sheet: laterals"),
        COUNT,
        50,
        2,
        4,
        assumed=False,
        display=FOLDED,
        help=T("How many laterals the blank field sheet lists."),
    )
    sheet_positions: float = number(
        T("Blank sheet: positions"),
        COUNT,
        50,
        2,
        4,
        assumed=False,
        display=FOLDED,
        help=T("How many drippers it lists on each."),
    )
    readings: tuple[Reading, ...] = table(
        T("Readings"),
        Reading,
        T("Drip field readings"),
        MISSING,
        help=T(
            "16 or more drippers over the block. An empty cell is a lost reading, and 0 a blocked dripper."
        ),
    )

    @cached_property
    def rated(self) -> Dripper | None:
        """The dripper whose flow at any pressure is known."""
        if self.model or self.x is not None or self.block is None:
            return self.model
        return self.block.offer.consumer.inputs.dripper

    @cached_property
    def dripper(self) -> Dripper | None:
        """Its flows are right in proportion to one another, even where x alone is known."""
        if self.x is None:
            return self.rated
        return Dripper(name="", k=1.0, x=self.x, compensates_from=self.compensates_from)

    @property
    def highest_allowed(self) -> float | None:
        if self.model:
            return makers_limit(self.model)
        return self.block.offer.consumer.inputs.highest_allowed if self.block else None

    @property
    def manufacturing_cv(self) -> float | None:
        if self.cv is not None:
            return self.cv
        if self.model or self.block is None:
            return self.model.cv if self.model else None
        return self.block.offer.consumer.inputs.manufacturing_cv
