"""The warnings of injection plans and Venturi tests."""

from core.declaring.notices import Code, Level
from core.language.messages import T, client_reads

WILL_NOT_DISSOLVE = Code(
    "will_not_dissolve",
    Level.PROBLEM,
    "The stock is too strong to dissolve",
    T("Use more water, or split the dose into several charges."),
)
NEAR_SATURATION = Code(
    "near_saturation",
    Level.NOTE,
    "The stock is near its solubility",
    T("Use more water, and stir until no crystals are left."),
)
HIGH_CONCENTRATION = Code(
    "high_concentration",
    Level.PROBLEM,
    "The water in the line is too salty",
    T("Inject for longer, or split the dose over several irrigations."),
)
UNKNOWN_SOLUBILITY = Code(
    "unknown_solubility",
    Level.DOUBT,
    "The fertiliser's solubility is unknown, so the stock is not checked",
    client_reads(
        T(
            "Try that strength in a bucket first, or enter the solubility that is on the bag. If it is a "
            "liquid, enter its density."
        ),
        T("Try that strength in a bucket first."),
    ),
)
DENSITY_ASSUMED = Code(
    "density_assumed",
    Level.DOUBT,
    "A liquid in percent was taken to weigh as water",
    T("Read the density on the label, or weigh a litre of it, and enter that."),
)
NUTRIENT_ASSUMED = Code(
    "nutrient_assumed",
    Level.DOUBT,
    "No nutrient was named, of several",
    T("Name the nutrient that the dose refers to."),
)
LATERALS_NOT_FLUSHED = Code(
    "laterals_not_flushed",
    Level.DOUBT,
    "The flushing time covers the main alone",
    T("Add the laterals' travel time, and flush until clean water leaves the last dripper."),
)
LOW_PRESSURE = Code(
    "low_pressure",
    Level.PROBLEM,
    "Too little pressure is left downstream",
    T("Raise the line pressure, or use an injector that needs less differential."),
)
HIGH_SUCTION = Code(
    "high_suction",
    Level.DOUBT,
    "A Venturi may not draw so much",
    T("Time the Venturi's suction with a bucket, and inject for longer if it draws less."),
)
UNEVEN_ROUND = Code(
    "uneven_round",
    Level.PROBLEM,
    "The time is not whole passes of the pivot",
    T("Inject steadily, with a dosing pump, for exactly one pass of the pivot."),
)
UNEVEN_DOSE = Code(
    "uneven_dose",
    Level.PROBLEM,
    "An outlet gets over 10% more or less than the dose",
    T("Fertigate these outlets in separate shifts, each with the dose for its own area."),
)
AREA_DIFFERS = Code(
    "area_differs",
    Level.DOUBT,
    "The plan's area is over 5% from that of the case that it names",
    T("Leave the area and the area an hour empty, so that the case named gives them."),
)
UNREADABLE_DIFFERENTIAL = Code(
    "unreadable_differential",
    Level.DOUBT,
    "The differential is too small for two gauges to show",
    T("Check the setting by measuring the flow through the bypass, or plan for a greater differential."),
)
HIGH_INJECTION = Code(
    "high_injection",
    Level.DOUBT,
    "A dosing pump adds over 5% of the flow",
    T("Check the dose and the time, and inject for longer."),
)
SYSTEM_DIFFERS = Code(
    "system_differs",
    Level.DOUBT,
    "The plan's injector is not its system's. It is a problem where the Venturi lacks differential, and a "
    "note where it has more",
    T("Give the system this injector's differential and motive flow."),
)
SHIFT_NOT_PLANNED = Code(
    "shift_not_planned",
    Level.PROBLEM,
    "Another shift's dose cannot be planned",
    T("Do not inject in that shift until it has a plan of its own."),
)
NO_MOTIVE_FLOW = Code(
    "no_motive_flow",
    Level.DOUBT,
    "A Venturi test has no motive flow at some inlet",
    T("Measure the flow through the Venturi at each inlet pressure."),
)
NO_SUCTION = Code(
    "no_suction",
    Level.DOUBT,
    "A Venturi test has no suction",
    T("Time the suction from a bucket at each reading."),
)
SINGLE_POINT = Code(
    "single_point",
    Level.NOTE,
    "A Venturi test has one reading at some inlet",
    T("Hold the inlet pressure steady, and read three or more outlet pressures."),
)
