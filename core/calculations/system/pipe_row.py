"""A row of a system's table of pipes."""

from dataclasses import MISSING, dataclass

from core.calculations.shared.offers import FedBySystem, Named
from core.calculations.shared.pipes import pipe_for
from core.calculations.system import vocabulary
from core.catalog.kinds.control_valve import HIGHEST_KV, KV_HELP, ControlValve
from core.catalog.kinds.pipe import Pipe
from core.declaring.fields import (
    FOLDED,
    Usual,
    case,
    equipment,
    number,
    positive,
    text,
)
from core.declaring.limits import HIGHEST_PRESSURE
from core.language.messages import InputError, T
from core.language.units import (
    AREA,
    BORE,
    FLOW,
    KV,
    LENGTH,
    NUMBER,
    PRESSURE,
)

USUAL_BORE = Usual(12, 1200, T("If it is in inches, write the unit."))
MCA_FOR_KPA = T("If it is in mca or bar, write the unit.")


@dataclass(frozen=True, kw_only=True)
class PipeRow:
    start: str = text(
        T("From"),
        MISSING,
        headers=vocabulary.START,
        help=T("A name for the point where it starts. The first pipe starts at the head."),
    )
    end: str = text(T("To"), MISSING, headers=vocabulary.END, help=T("A name for the point where it ends."))
    length: float = positive(
        T("Length"), LENGTH, 50_000, headers=vocabulary.LENGTH, help=T("Measured along the pipe.")
    )
    pipe: Pipe | None = pipe_for("diameter", headers=vocabulary.PIPE)
    diameter: float | None = number(
        T("Bore"),
        BORE,
        3000,
        1,
        None,
        usual=USUAL_BORE,
        headers=vocabulary.BORE,
        display=FOLDED,
        help=T("The inside diameter, if no pipe is chosen. With neither, Levada sizes the pipe."),
    )
    elevation: float | None = number(
        T("Elevation"),
        LENGTH,
        5000,
        -5000,
        None,
        usual=Usual(-150, 150, T("Count it from the pump or the head, not from sea level.")),
        headers=vocabulary.ELEVATION,
        help=T("Of its far end, above the pump or the head. At a pivot, the ground at its centre."),
    )
    feeds: Named[FedBySystem] | None = case(
        T("Feeds"),
        "block",
        "pivot",
        excludes=("flow", "pressure", "area"),
        headers=vocabulary.FEEDS,
        help=T("The block or pivot at its far end, by the name of its case."),
    )
    shift: str = text(
        T("Shift"), headers=vocabulary.SHIFT, help=T("When its outlet runs: one shift, or several, as 1; 3.")
    )
    setting: float | None = positive(
        T("Valve setting"),
        PRESSURE,
        HIGHEST_PRESSURE,
        None,
        usual=Usual(20, 1000, MCA_FOR_KPA),
        headers=vocabulary.SETTING,
        display=FOLDED,
        help=T(
            "The pressure that a reducing valve holds at its far end: for its outlet, or for all beyond it."
        ),
    )
    flow: float | None = positive(
        T("Fixed flow"),
        FLOW,
        10_000,
        None,
        headers=vocabulary.FIXED_FLOW,
        display=FOLDED,
        help=T("In place of a block or pivot: a flow that leaves at its far end, whatever the pressure."),
    )
    pressure: float | None = number(
        T("Pressure needed"),
        PRESSURE,
        HIGHEST_PRESSURE,
        default=None,
        headers=vocabulary.NEEDED,
        display=FOLDED,
        help=T("What the fixed flow needs at its inlet."),
    )
    area: float | None = positive(
        T("Area"),
        AREA,
        10_000,
        None,
        display=FOLDED,
        help=T("What the fixed flow waters, for an injection plan."),
    )
    valve: ControlValve | None = equipment(
        T("Block valve"),
        ControlValve,
        None,
        excludes=("kv",),
        headers=vocabulary.VALVE,
        display=FOLDED,
        help=T("The valve at its far end, for its loss when fully open."),
    )
    kv: float | None = positive(T("Kv"), KV, HIGHEST_KV, None, display=FOLDED, help=KV_HELP)
    loss_k: float | None = number(
        T("Fittings K"),
        NUMBER,
        10_000,
        default=None,
        usual=Usual(0, 60),
        headers=vocabulary.FITTINGS,
        display=FOLDED,
        help=T("The sum of the loss coefficients of its bends, tees and open valves."),
    )
    rating: float | None = positive(
        T("Pressure class"),
        PRESSURE,
        HIGHEST_PRESSURE,
        None,
        usual=Usual(190, 4000, MCA_FOR_KPA),
        headers=vocabulary.RATING,
        display=FOLDED,
        help=T("The most that it may bear, for a pipe given by its bore."),
    )
    boost: float | None = number(
        T("Boost"),
        PRESSURE,
        HIGHEST_PRESSURE,
        default=None,
        usual=Usual(0, 1000),
        display=FOLDED,
        headers=vocabulary.BOOST,
        help=T("The pressure that a booster pump adds at its start."),
    )
    rise: float | None = number(
        T("Rise of the pipe"),
        LENGTH,
        5000,
        -5000,
        None,
        display=FOLDED,
        headers=vocabulary.RISE,
        help=T("In place of the elevation: how far its end is above its own start. Negative downhill."),
    )
    material: str = text(
        T("Material"),
        display=FOLDED,
        headers=vocabulary.MATERIAL,
        help=T("With DN and PN, in place of the pipe: PVC, DEFOFO or PE."),
    )
    dn: str = text(
        T("DN"), display=FOLDED, headers=vocabulary.DN, help=T("The nominal size, as printed on the pipe.")
    )
    pn: str = text(
        T("PN"),
        display=FOLDED,
        headers=vocabulary.PN,
        help=T("The class, as printed on the pipe: in mca for irrigation PVC, and in bar for PE 100."),
    )
    roughness: float | None = number(
        T("Wall roughness"),
        BORE,
        10,
        default=None,
        display=FOLDED,
        help=T("The absolute roughness, for a pipe that is not smooth plastic."),
    )


def row_error(message: T, column: str, row: int) -> InputError:
    return InputError(message, column, "pipes", row)
