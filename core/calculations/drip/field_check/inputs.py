"""What a drip field check takes."""

from collections.abc import Mapping
from dataclasses import MISSING, dataclass
from functools import cached_property

from core.calculations.drip import caught, sprinklers, vocabulary
from core.calculations.drip.block.results import Solved
from core.calculations.drip.dripper_choice import (
    BY_DATA_SHEET,
    FROM_CATALOGUE,
    USUAL_FLOW,
    nominal_pressure_field,
    range_from_field,
    range_to_field,
    with_range,
    works_as_field,
)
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

_SAME = T("Same for all readings")


@dataclass(frozen=True, kw_only=True)
class Reading:
    lateral: str = text(
        T("Lateral"),
        headers=vocabulary.LATERAL,
        help=T("Its number or name, or where it lies: first, 1/3, 2/3, last."),
    )
    position: str = text(
        T("Position"),
        headers=vocabulary.POSITION,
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
        help=T("At this emitter, if it was read. A row may hold a pressure alone."),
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
        headers=vocabulary.CONTAINER,
        display=Display(alternative=Alternative(_SAME, T("the volume"))),
        help=T("If each reading is the time to fill one container: its volume."),
    )
    model: Dripper | None = equipment(
        T("Model"),
        Dripper,
        None,
        excludes=("x", "nominal_flow", "compensates_from"),
        headers=Headers("modelo do gotejador|dripper model|tubo gotejador"),
        display=FROM_CATALOGUE,
        help=T("It gives x, the CV and the flow to expect. If empty, that of the block."),
    )
    nominal_flow: float | None = positive(
        T("Nominal flow"),
        SMALL_FLOW,
        10_000,
        None,
        usual=USUAL_FLOW,
        headers=Headers("vazao de projeto|design flow"),
        display=BY_DATA_SHEET,
        help=T("What a new emitter gives at its nominal pressure. It shows even clogging."),
    )
    nominal_pressure: float | None = nominal_pressure_field()
    x: float | None = number(
        T("Exponent x"),
        COEFFICIENT,
        1,
        default=None,
        headers=Headers("x|exponent|expoente"),
        display=BY_DATA_SHEET,
        help=X_HELP,
    )
    compensates_from: float | None = positive(
        T("Compensates from"), PRESSURE, 1000, None, display=BY_DATA_SHEET, help=KNEE_HELP
    )
    works_as: str | None = works_as_field()
    range_from: float | None = range_from_field()
    range_to: float | None = range_to_field()
    design_pressure: float | None = positive(
        T("Design pressure"),
        PRESSURE,
        HIGHEST_PRESSURE,
        None,
        usual=Usual(1, 700),
        headers=Headers(gives_way=True),
        help=T("What the emitters are meant to have. If empty, that of the block, or else the nominal one."),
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
        help=T("How many emitters it lists on each."),
    )
    readings: tuple[Reading, ...] = table(
        T("Readings"),
        Reading,
        T("Drip field readings"),
        MISSING,
        help=T(
            "16 or more emitters over the block. An empty cell is a lost reading, and 0 a blocked emitter."
        ),
    )

    def _from_data_sheet(self) -> Dripper | None:
        """It has a nominal flow only if that fixes its flow at every pressure."""
        by_range = self.range_from if self.x is None and self.nominal_pressure is None else None
        knee, kind = self.compensates_from or by_range or None, self.works_as or "dripper"
        if self.x is None and not (knee and self.nominal_flow):
            return None
        is_fixed = self.nominal_pressure if self.x else knee or self.range_from
        if self.nominal_flow and is_fixed:
            flow, pressure = self.nominal_flow, self.nominal_pressure
            return Dripper(
                name="", works_as=kind, flow=flow, pressure=pressure, x=self.x, compensates_from=knee
            )
        return Dripper(name="", works_as=kind, k=1.0, x=self.x, compensates_from=knee)

    @cached_property
    def _own(self) -> Dripper | None:
        """The emitter that this case itself names or describes."""
        return self.model or self._from_data_sheet()

    @cached_property
    def dripper(self) -> Dripper | None:
        """Its flows are right in proportion to one another, even where x alone is known."""
        found = self._own or (self.block.offer.consumer.inputs.dripper if self.block else None)
        return found and with_range(found, self.range_from, self.range_to, self.compensates_from)

    @property
    def rated(self) -> Dripper | None:
        """The same, if its flow at any pressure is known. A nominal flow that is typed outranks a block's."""
        if self._own is None:
            return None if self.nominal_flow else self.dripper
        return self.dripper if self.model or self._own.flow else None

    @property
    def kind_in_use(self) -> str:
        return self.works_as or (self.dripper.works_as if self.dripper else "dripper")

    @property
    def usual_ranges(self) -> Mapping[str, Usual]:
        return sprinklers.usual_ranges(self.kind_in_use)

    @property
    def highest_allowed(self) -> float | None:
        if self.range_to:
            return self.range_to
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
