"""What describes a system: its source, its head and its table of pipes."""

from dataclasses import MISSING, dataclass

from core.calculations.shared.offers import FedBySystem, Named
from core.calculations.shared.pipes import pipe_for
from core.calculations.system import vocabulary
from core.calculations.valves.setting import count_of_turns
from core.catalog.kinds.control_valve import HIGHEST_KV, KV_HELP, ControlValve
from core.catalog.kinds.gate_valve import GateValve
from core.catalog.kinds.pipe import Pipe
from core.catalog.kinds.pump import HIGHEST_SPEED, POINTS_HELP, Pump, PumpPoint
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
from core.language.units import AREA, BORE, FLOW, KV, LENGTH, NUMBER, PRESSURE, ROTATION, TEMPERATURE, TURNS

_SOURCE, _THROTTLE = T("The source is"), T("To inject, I know")
_OWN_CURVE = Alternative(_SOURCE, T("a pump's own curve"))
_USUAL_BORE = Usual(12, 1200, T("If it is in inches, write the unit."))
_MCA_FOR_KPA = T("If it is in mca or bar, write the unit.")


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
        usual=_USUAL_BORE,
        headers=vocabulary.BORE,
        help=T("The inside diameter, if no pipe is chosen."),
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
        usual=Usual(20, 1000, _MCA_FOR_KPA),
        headers=vocabulary.SETTING,
        help=T("The pressure that a reducing valve holds at the outlet's inlet."),
    )
    flow: float | None = positive(
        T("Fixed flow"),
        FLOW,
        10_000,
        None,
        headers=vocabulary.FIXED_FLOW,
        help=T("In place of a block or pivot: a flow that leaves at its far end, whatever the pressure."),
    )
    pressure: float | None = number(
        T("Pressure needed"),
        PRESSURE,
        HIGHEST_PRESSURE,
        default=None,
        headers=vocabulary.NEEDED,
        help=T("What the fixed flow needs at its inlet."),
    )
    area: float | None = positive(
        T("Area"), AREA, 10_000, None, help=T("What the fixed flow waters, for an injection plan.")
    )
    valve: ControlValve | None = equipment(
        T("Block valve"),
        ControlValve,
        None,
        excludes=("kv",),
        headers=vocabulary.VALVE,
        help=T("The valve before the outlet, for its loss when fully open."),
    )
    kv: float | None = positive(T("Kv"), KV, HIGHEST_KV, None, help=KV_HELP)
    loss_k: float | None = number(
        T("Fittings K"),
        NUMBER,
        10_000,
        default=None,
        usual=Usual(0, 60),
        headers=vocabulary.FITTINGS,
        help=T("The sum of the loss coefficients of its bends, tees and open valves."),
    )
    rating: float | None = positive(
        T("Pressure class"),
        PRESSURE,
        HIGHEST_PRESSURE,
        None,
        usual=Usual(190, 4000, _MCA_FOR_KPA),
        headers=vocabulary.RATING,
        help=T("The most that it may bear, for a pipe given by its bore."),
    )
    roughness: float | None = number(
        T("Wall roughness"),
        BORE,
        10,
        default=None,
        help=T("The absolute roughness, for a pipe that is not smooth plastic."),
    )


@dataclass(frozen=True, kw_only=True)
class Inputs:
    pump: Pump | None = equipment(
        T("Pump"),
        Pump,
        None,
        excludes=("pressure", "tank_height"),
        display=Display(
            alternative=Alternative(_SOURCE, T("a pump from the catalogue")), if_empty=T("(find the duty)")
        ),
        help=T("With no source at all, Levada finds the duty and ranks the catalogue's pumps for it."),
    )
    curve_speed: float | None = positive(
        T("Speed of the curve"),
        ROTATION,
        HIGHEST_SPEED,
        None,
        excludes=("pump", "pressure", "tank_height"),
        display=Display(alternative=_OWN_CURVE),
        help=T("The speed at which the curve was drawn. It is needed to run the pump at another."),
    )
    pressure: float | None = positive(
        T("Source pressure"),
        PRESSURE,
        HIGHEST_PRESSURE,
        None,
        excludes=("tank_height",),
        usual=Usual(10, 2000, _MCA_FOR_KPA),
        display=Display(alternative=Alternative(_SOURCE, T("a fixed pressure"))),
        help=T("Before the filter and the gate valve, whatever the flow."),
    )
    tank_height: float | None = number(
        T("Tank height"),
        LENGTH,
        500,
        default=None,
        headers=Headers("altura da caixa|altura da caixa d agua"),
        display=Display(alternative=Alternative(_SOURCE, T("a tank"))),
        help=T("Of its water surface, above the head."),
    )
    lift: float = number(
        T("Suction lift"),
        LENGTH,
        500,
        -100,
        0,
        excludes=("pressure", "tank_height"),
        headers=vocabulary.LIFT,
        assumed=T("water level with the pump"),
        help=T("From the water's surface up to the pump. Negative if the water stands above it."),
    )
    filter_loss: float = number(
        T("Filter loss"),
        PRESSURE,
        HIGHEST_PRESSURE,
        default=0,
        usual=Usual(0, 150),
        assumed=T("no loss in a filter"),
        display=Display(section=T("Control head")),
        help=T("Across the filters, as they are just before cleaning."),
    )
    filter_flow: float | None = positive(
        T("Flow at that loss"),
        FLOW,
        10_000,
        None,
        help=T("With it, the filter's loss follows the square of the flow. Without, it is the same at any."),
    )
    size: GateValve | None = equipment(
        T("Gate valve"),
        GateValve,
        None,
        display=Display(if_empty=T("(the best)")),
        help=T("The valve that drives the injector. If empty, the best for the differential is chosen."),
    )
    motive_flow: float | None = positive(
        T("Motive flow"),
        FLOW,
        1000,
        None,
        help=T("What goes round the valve, through the injector, while injecting."),
    )
    differential: float | None = positive(
        T("Required differential"),
        PRESSURE,
        HIGHEST_PRESSURE,
        None,
        usual=Usual(8, 500, _MCA_FOR_KPA),
        display=Display(alternative=Alternative(_THROTTLE, T("the injector's differential"))),
        help=T("What the injector needs. Levada finds the turns for each shift."),
    )
    turns: float | None = number(
        T("Turns closed"),
        TURNS,
        200,
        default=None,
        excludes=("differential",),
        display=Display(alternative=Alternative(_THROTTLE, T("the turns"))),
        help=T("Turns of the handwheel from fully open, the same in every shift."),
    )
    full_turns: float | None = count_of_turns(display=FOLDED)
    speed: float | None = positive(
        T("Running speed"),
        ROTATION,
        HIGHEST_SPEED,
        None,
        excludes=("pressure", "tank_height"),
        display=Display(section=T("Pump and suction"), folded=True),
        help=T("If it differs from the speed of the curve, the affinity laws move the curve to it."),
    )
    submerged: bool = yes_no(
        T("Submerged pump"),
        display=FOLDED,
        help=T("The pump hangs in the water, and the lift runs up to the head. Its NPSH is not checked."),
    )
    suction_length: float | None = positive(
        T("Suction length"),
        LENGTH,
        5000,
        None,
        excludes=("pressure", "tank_height"),
        display=FOLDED,
        help=T("Of the pipe from the water to the pump."),
    )
    suction_pipe: Pipe | None = pipe_for("suction_diameter", T("Suction pipe"), display=FOLDED)
    suction_diameter: float | None = number(
        T("Suction bore"),
        BORE,
        3000,
        1,
        None,
        usual=_USUAL_BORE,
        display=FOLDED,
        help=T("The inside diameter, if no pipe is chosen."),
    )
    suction_loss_k: float = number(
        T("Suction fittings K"),
        NUMBER,
        10_000,
        default=0,
        assumed=T("no loss at a foot valve"),
        display=FOLDED,
        help=T("The sum of the loss coefficients of the foot valve, strainer and bends."),
    )
    altitude: float = number(
        T("Altitude"),
        LENGTH,
        5000,
        -400,
        0,
        assumed=T("sea level, for the NPSH"),
        display=FOLDED,
        help=T("Of the pump, above sea level. Thinner air leaves less NPSH."),
    )
    temperature: float = number(
        T("Water temperature"),
        TEMPERATURE,
        60,
        default=20,
        display=FOLDED,
        assumed=T("water at 20 °C"),
        help=T("For the friction in these pipes, and the NPSH. A block keeps its own."),
    )
    pipes: tuple[PipeRow, ...] = table(
        T("Pipes"),
        PipeRow,
        T("System pipes"),
        MISSING,
        help=T(
            "A row for each pipe, from the head outwards, with what its far end feeds and in which shift."
        ),
    )
    pump_curve: tuple[PumpPoint, ...] = table(
        T("Pump curve"),
        PumpPoint,
        T("System pump curves"),
        excludes=("pump", "pressure", "tank_height"),
        display=Display(alternative=_OWN_CURVE),
        help=POINTS_HELP,
    )
