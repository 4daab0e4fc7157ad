"""The warnings of whole systems."""

from core.declaring.notices import Code, Level
from core.language.messages import T

STARVED = Code(
    "starved",
    Level.PROBLEM,
    "An outlet gets too little",
    T("Raise the pressure at that outlet. The system's own case names what would do it."),
)
DEAD_END = Code(
    "dead_end", Level.NOTE, "A pipe feeds nothing", T("Name what the pipe feeds, or remove its row.")
)
CAVITATION = Code(
    "cavitation", Level.DANGER, "The pump lacks NPSH", T("Lower the pump, or widen and shorten its suction.")
)
SURGE_RISK = Code(
    "surge_risk",
    Level.PROBLEM,
    "A pipe runs both fast and near its class",
    T("Lay a wider pipe or one of a higher class, or fit a relief valve. Until then, shut valves slowly."),
)
MOTOR_OVERLOAD = Code(
    "motor_overload",
    Level.DANGER,
    "The pump takes more than its motor's rating",
    T("Reduce that shift's flow until the motor's current keeps to its plate, or fit a larger motor."),
)
