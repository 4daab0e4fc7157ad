"""The warnings of gate valves."""

from core.declaring.notices import Code, Level
from core.language.messages import T

UNCERTAIN_CURVE = Code(
    "uncertain_curve",
    Level.NOTE,
    "The valve's curve is damaged or generic. It is a doubt where the band is wide",
    T("Trim the setting by the two gauges, and note the turns that it took."),
)
LAST_TURNS = Code(
    "last_turns",
    Level.NOTE,
    "The setting is in the last turns, where the loss climbs steeply",
    T("Close the last turns slowly, watching the gauges, or fit a smaller valve."),
)
CURVES_CROSS = Code(
    "curves_cross",
    Level.NOTE,
    "More than one setting gives the differential",
    T("Use the fewest turns, and confirm them by the gauges."),
)
OUT_OF_REACH = Code(
    "out_of_reach",
    Level.PROBLEM,
    "The valve cannot give the differential, so `turns` is null",
    T("Use a dosing pump, or a booster pump for the injector: neither needs the valve."),
)
SAMPLE_DIFFERS = Code(
    "sample_differs",
    Level.DOUBT,
    "One valve of a test differs from the others",
    T("Inspect those valves, and check where their turns were counted from."),
)
