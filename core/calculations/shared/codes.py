"""The warnings that several subjects give."""

from core.declaring.notices import Code, Level
from core.language.messages import T

MISSING_SOURCE = Code(
    "missing_source",
    Level.DOUBT,
    "A named case cannot be used",
    T("Choose again the case that this one names."),
)
UNCONFIRMED_DATA = Code(
    "unconfirmed_data",
    Level.NOTE,
    "The result rests on unconfirmed figures, a generic curve or an ideal regulator",
    T("Check the equipment's figures against its data sheet."),
    inherited=True,
)
OUTSIDE_TESTED_RANGE = Code(
    "outside_tested_range",
    Level.DOUBT,
    "The result is extrapolated",
    T("Confirm the result with a measurement, since it lies beyond what was tested."),
)
OVER_PRESSURE_CLASS = Code(
    "over_pressure_class",
    Level.DANGER,
    "A pipe or dripline bears more than its class, running or at rest",
    T("Lower the pressure in it with a reducing or relief valve, or replace it with one of a higher class."),
)
HIGH_VELOCITY = Code(
    "high_velocity", Level.PROBLEM, "A pipe runs too fast", T("Use a wider pipe, or shut its valves slowly.")
)
PIPE_NOT_FULL = Code(
    "pipe_not_full",
    Level.PROBLEM,
    "The pressure in a pipe falls below the air's",
    T("Raise the pivot pressure until water reaches every outlet on the highest ground."),
)
NO_PRESSURE = Code(
    "no_pressure",
    Level.PROBLEM,
    "No water reaches an outlet or a dripper",
    T("Look for a closed valve, a kink or a break before these drippers."),
    lacks_pressure=True,
)
WATER_STOPS = Code(
    "water_stops",
    Level.PROBLEM,
    "Emitters are dry",
    T("Raise the inlet pressure, or feed the lateral from its highest point."),
    lacks_pressure=True,
)
NOT_COMPENSATING = Code(
    "not_compensating",
    Level.PROBLEM,
    "Emitters are below their compensating pressure",
    T("Raise the inlet pressure, or use shorter or wider laterals."),
    lacks_pressure=True,
)
NOT_REGULATING = Code(
    "not_regulating",
    Level.PROBLEM,
    "A regulator is outside its regulation range",
    T("Raise the pressure before the regulator, or fit one with a lower declared pressure."),
    lacks_pressure=True,
)
SPRING_VIBRATION = Code(
    "spring_vibration",
    Level.PROBLEM,
    "A regulator is at a pressure at which its spring vibrated in the test",
    T("Lower the inlet pressure, or share the flow between two regulators."),
)
LOW_UNIFORMITY = Code(
    "low_uniformity",
    Level.PROBLEM,
    "The water falls unevenly",
    T("Mend the cause before the next fertigation, and measure again."),
)
POOR_OVERLAP = Code(
    "poor_overlap",
    Level.PROBLEM,
    "The sprays overlap too little",
    T("Use closer outlets, or sprinklers that throw further."),
)
OVER_SUPPLIED = Code(
    "over_supplied",
    Level.PROBLEM,
    "An outlet gets too much",
    T("Lower the line pressure, or plan through a system, which finds the real flow."),
)
NONE_SUITABLE = Code(
    "none_suitable",
    Level.PROBLEM,
    "No candidate suits",
    T("Test the valve on site and add it to the catalogue, or use a booster or dosing pump."),
)
SUSPECT_READINGS = Code(
    "suspect_readings",
    Level.DOUBT,
    "Some readings of a bench test lie far from the others",
    T("Repeat those readings, or leave them out."),
)
POOR_FIT = Code(
    "poor_fit",
    Level.DOUBT,
    "The equation fits a bench test poorly",
    T("Fit only the pressures at which the dripper will work."),
)
