"""The warnings of the pump test and the run time."""

from core.declaring.notices import Code, Level
from core.language.messages import T, client_reads

PUMP_WORN = Code(
    "pump_worn",
    Level.PROBLEM,
    "A pump gives less head or efficiency than its own curve",
    T(
        "Check that the pump turns the right way, that its strainer is clean and that it draws no air. If "
        "all is in order, have its impeller and wear rings inspected."
    ),
)
LOW_EFFICIENCY = Code(
    "low_efficiency",
    Level.PROBLEM,
    "A pumping plant takes more energy than a new one for its duty",
    T(
        "Clean the strainer and look for air leaks in the suction. Then get quotes for an overhaul, and for "
        "a pump chosen for this flow and head."
    ),
)
THROTTLED = Code(
    "throttled",
    Level.PROBLEM,
    "A valve throws away head that the pump was paid to give",
    T("Have a smaller impeller fitted, or run the pump slower. Only then open the valve."),
)
DOUBTFUL_EFFICIENCY = Code(
    "doubtful_efficiency",
    Level.DOUBT,
    "A pump test's readings do not agree with each other, or with any real pump",
    T("Take that reading again, and check its unit."),
)
DAY_TOO_SHORT = Code(
    "day_too_short",
    Level.PROBLEM,
    "The crop's need takes more hours than the day has",
    T("Water a smaller area, or raise the flow."),
)
BEYOND_CHEAP_HOURS = Code(
    "beyond_cheap_hours", Level.NOTE, "Part of the run falls outside the discounted hours"
)
UNEQUAL_SHIFT = Code(
    "unequal_shift",
    Level.PROBLEM,
    "An outlet gets too much water, since another in its shift needs longer",
    T("Put outlets that need like hours in the same shift."),
)
UNEVEN_WATERING = Code(
    "uneven_watering",
    Level.PROBLEM,
    "Poor uniformity lengthens the run",
    client_reads(
        T("Find the cause with a field check and mend it. Then measure again, and shorten the run."),
        T("Have the cause found in the field, and mend it. Then shorten the run."),
    ),
)
LESS_FLOW_MEASURED = Code(
    "less_flow_measured",
    Level.DOUBT,
    "A field check found less flow than the hours count on",
    T("Mend the emitters or their pressure. Until then, run for the longer time."),
)
