"""The warnings of a system's field check."""

from core.declaring.notices import Code, Level
from core.language.messages import T, client_reads

FAULT_FOUND = Code(
    "fault_found",
    Level.PROBLEM,
    "A system's readings show a fault",
    T("Look at the part that is named, mend it, and read the gauges again."),
)
UNEXPLAINED_READINGS = Code(
    "unexplained_readings",
    Level.PROBLEM,
    "A system does not work as described, and no single fault explains it",
    client_reads(
        T(
            "Check the readings' units, and the system's pump, bores, elevations and shifts. If they are "
            "right, there are several faults: mend the one nearest the pump, and read the gauges again."
        ),
        T("Look for faults from the pump onwards, mend the first, and have the gauges read again."),
    ),
)
MISREADING = Code(
    "suspected_misreading",
    Level.DOUBT,
    "One of a system's readings is at odds with the rest",
    T(
        "Take that reading again, with another gauge or meter if you can. If it was wrong, set “Leave out” "
        "on its row."
    ),
)
FAINT_SIGNS = Code(
    "faint_signs",
    Level.DOUBT,
    "A system's readings neither show a fault clearly nor rule it out",
    T("Before any repair, read the gauges again, at more points, and with a flow meter if you can."),
)
TOO_FEW_READINGS = Code(
    "too_few_readings",
    Level.DOUBT,
    "Even a large fault in part of a system would not have shown",
    T(
        "Read the pressure at the pump, the head and each outlet, after its valve, in every shift. The "
        "blank field sheet lists them."
    ),
)
UNCLEAR_POINT = Code(
    "unclear_point",
    Level.DOUBT,
    "A pressure may have been read on the other side of a valve or the filter",
    T("Fill in “Side of the valve” on those rows."),
)
