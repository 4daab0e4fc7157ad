"""The warnings of whole systems."""

from core.declaring.notices import Code, Level
from core.language.messages import T

STARVED = Code(
    "starved",
    Level.PROBLEM,
    "An outlet gets too little",
    T("Apply one of the cures named with it, or lengthen that shift to make up the water."),
)
DEAD_END = Code(
    "dead_end", Level.NOTE, "A pipe feeds nothing", T("Name what the pipe feeds, or remove its row.")
)
CAVITATION = Code(
    "cavitation", Level.DANGER, "The pump lacks NPSH", T("Lower the pump, or widen and shorten its suction.")
)
MOTOR_OVERLOAD = Code(
    "motor_overload",
    Level.DANGER,
    "The pump takes more than its motor's rating",
    T("Measure the motor's current against its plate, and reduce the shift's flow."),
)
