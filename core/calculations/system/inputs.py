"""What describes a system: its source, its head and its table of pipes."""

from dataclasses import MISSING, dataclass
from typing import Any

from core.calculations.shared.pipes import pipe_for
from core.calculations.system import vocabulary
from core.calculations.system.pipe_row import MCA_FOR_KPA, USUAL_BORE, PipeRow
from core.calculations.valves.setting import count_of_turns
from core.catalog.kinds.gate_valve import GateValve
from core.catalog.kinds.pipe import Pipe
from core.catalog.kinds.pump import HIGHEST_SPEED, POINTS_HELP, Pump, PumpPoint, service_factor
from core.declaring.fields import (
    FOLDED,
    Alternative,
    Display,
    Usual,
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
from core.language.units import (
    BORE,
    COUNT,
    FLOW,
    LENGTH,
    NUMBER,
    POWER,
    PRESSURE,
    ROTATION,
    SPECIFIC_CAPACITY,
    TEMPERATURE,
    TURNS,
    VELOCITY,
)

MOST_PIPES = 500

_SOURCE, _THROTTLE = T("The source is"), T("To inject, I know")
_OWN_CURVE = Alternative(_SOURCE, T("a pump's own curve"))


def _count_of_pumps(label: T, explained: T) -> Any:
    return number(
        label, COUNT, 20, 1, None, excludes=("pressure", "tank_height"), display=FOLDED, help=explained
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
        headers=vocabulary.CURVE_SPEED,
        help=T("The speed at which the curve was drawn. It is needed to run the pump at another."),
    )
    pressure: float | None = positive(
        T("Source pressure"),
        PRESSURE,
        HIGHEST_PRESSURE,
        None,
        excludes=("tank_height",),
        usual=Usual(10, 2000, MCA_FOR_KPA),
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
        headers=vocabulary.GATE_VALVE,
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
        usual=Usual(8, 500, MCA_FOR_KPA),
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
        headers=vocabulary.SUBMERGED,
        display=FOLDED,
        help=T("The pump hangs in the water, and the lift runs up to the head. Its NPSH is not checked."),
    )
    specific_capacity: float | None = positive(
        T("Specific capacity"),
        SPECIFIC_CAPACITY,
        100_000,
        None,
        excludes=("pressure", "tank_height"),
        display=FOLDED,
        help=T(
            "Of a well: the flow for each metre that its water falls. The lift is then to the water at rest."
        ),
    )
    pumps_in_parallel: float | None = _count_of_pumps(
        T("Pumps in parallel"), T("How many like pumps share the flow. They draw through one suction pipe.")
    )
    pumps_in_series: float | None = _count_of_pumps(
        T("Pumps in series"), T("How many like pumps stand one after another, and add their heads.")
    )
    motor_power: float | None = positive(
        T("Motor fitted"),
        POWER,
        10_000,
        None,
        excludes=("pressure", "tank_height"),
        display=FOLDED,
        help=T("The rated power of each pump's motor, if it is not the catalogue's."),
    )
    service_factor: float | None = service_factor(excludes=("pressure", "tank_height"), display=FOLDED)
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
        usual=USUAL_BORE,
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
    sizing_series: str = text(
        T("Series for sizing"),
        display=Display(section=T("Sizing the pipes"), folded=True),
        help=T(
            "For the rows with no pipe and no bore: such as PVC PN 60, or PE 100 in any class. If empty, the "
            "lightest class of irrigation PVC that bears the pressure."
        ),
    )
    max_velocity: float | None = positive(
        T("Highest velocity"),
        VELOCITY,
        20,
        None,
        usual=Usual(0.5, 4),
        display=FOLDED,
        help=T("In any pipe. If empty, pipes are sized for 1.5 m/s, and warned of above 2.5 m/s."),
    )
    pipes: tuple[PipeRow, ...] = table(
        T("Pipes"),
        PipeRow,
        T("System pipes"),
        MISSING,
        headers=Headers(most_rows=MOST_PIPES),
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
