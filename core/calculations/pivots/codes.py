"""The warnings of nozzle charts and catch cans."""

from core.declaring.notices import Code, Level
from core.language.messages import T, client_reads

NOZZLE_TOO_SMALL = Code(
    "nozzle_too_small",
    Level.PROBLEM,
    "The largest nozzle gives less than an outlet is owed",
    T("Use closer outlets, or regulators of a higher pressure, on the outer spans."),
)
NOZZLE_TOO_LARGE = Code(
    "nozzle_too_large",
    Level.PROBLEM,
    "The smallest nozzle gives more than an outlet is owed",
    client_reads(
        T("Lower “Smallest nozzle”, or use a set with smaller nozzles."),
        T("Fit smaller nozzles on those outlets."),
    ),
)
FLOW_NOT_MET = Code(
    "flow_not_met",
    Level.PROBLEM,
    "The nozzles do not give the flow asked for",
    T("Renozzle the pivot for the flow wanted, or change its running time to suit."),
)
REGULATION_LOST_ELSEWHERE = Code(
    "regulation_lost_elsewhere",
    Level.PROBLEM,
    "Regulators stop regulating on the pivot's other ground",
    T("Raise the pivot pressure until every outlet has enough, on the highest ground too."),
)
END_GUN_PRESSURE = Code(
    "end_gun_pressure",
    Level.PROBLEM,
    "The pressure does not suit the end gun",
    T("Fit or resize the end gun's booster, or shut the gun off."),
)
RUNOFF_RISK = Code(
    "runoff_risk",
    Level.PROBLEM,
    "The peak rate passes the soil's intake",
    T("Use sprinklers that throw further, or turn faster to apply less in each pass."),
)
DROP_ASSUMED = Code(
    "drop_assumed",
    Level.DOUBT,
    "Only one of the two heights was given, so the other is the ground",
    T("Measure the heights of the pipe and of the sprinklers, and enter both."),
)
SPAN_ORDER = Code(
    "span_order",
    Level.DOUBT,
    "The spans' numbers skip, repeat or run backwards. Rows that they put back in order are a note",
    T("Number every span once, from 1 at the pivot point."),
)
LOST_CANS = Code(
    "lost_cans",
    Level.NOTE,
    "Cans with no reading were left out",
    T("If many cans were lost on one stretch, repeat the test there."),
)
UNEVEN_CANS = Code(
    "uneven_cans",
    Level.NOTE,
    "The cans are unevenly spaced, and count by their rings",
    T("Check the radii against the field notes."),
)
DEPTH_DIFFERS = Code(
    "depth_differs",
    Level.DOUBT,
    "Written depths contradict their volumes",
    T("Confirm that the depths are corrected for evaporation. If they are not, check the can's size."),
)
OFF_MEAN = Code(
    "off_mean",
    Level.PROBLEM,
    "A ring is too dry or too wet. Cans that only scatter over 10% off the mean depth are a note",
    T("Check the nozzles and regulators over that ring against the nozzle chart, and look for leaks."),
)
