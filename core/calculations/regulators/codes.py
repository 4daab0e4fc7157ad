"""The warnings of regulators' tests and checks."""

from core.declaring.notices import Code, Level
from core.language.messages import T, client_reads

_RESIZE = client_reads(
    T("Size the nozzles for the pressure that it really gives, or choose another model."),
    T("Have the nozzles sized for the pressure that it really gives, or change the model."),
)

SINGLE_FLOW = Code(
    "single_flow",
    Level.DOUBT,
    "The test has one flow, so the effect of flow is unknown",
    T("Repeat the test at a second and a third flow."),
)
MIXED_AGES = Code(
    "mixed_ages",
    Level.DOUBT,
    "The fit mixes new and used valves",
    T("Read the newest valves at four or more inlet pressures."),
)
AGES_NOT_COMPARED = Code(
    "ages_not_compared",
    Level.NOTE,
    "Some ages were not read where the newest valves were",
    T("Read the newest valves at the same flows and pressures as the used ones."),
)
NO_FIT = Code("no_fit", Level.NOTE, "The readings give verdicts, but are too few for the equation")
LONG_SERVICE = Code(
    "long_service",
    Level.NOTE,
    "The regulator is at 8,500 h or more",
    T("Check these every season, at the highest inlet pressure that they meet."),
)
NO_DELTA95 = Code("no_delta95", Level.NOTE, "The model has no δ95, so level A's band is used")
FAR_FROM_DECLARED = Code(
    "far_from_declared",
    Level.PROBLEM,
    "The regulator is sound, but outside level B of its declared pressure",
    _RESIZE,
)
MAYBE_BLOCKED = Code(
    "maybe_blocked",
    Level.PROBLEM,
    "The regulator gives next to nothing",
    T("Take the regulator off, and clean it and its drop."),
)
REPLACE_REGULATOR = Code(
    "replace_regulator",
    Level.PROBLEM,
    "A regulator in the field no longer gives what a new one would",
    T("Replace the regulator, and check its neighbours of the same age."),
)
REGULATOR_FAILS_ISO = Code(
    "regulator_fails_iso",
    Level.PROBLEM,
    "A regulator fails a test of ISO 10522",
    _RESIZE,
)
WORN_WITH_AGE = Code(
    "worn_with_age",
    Level.PROBLEM,
    "Used regulators on the bench are over 20% from the newest",
    T("Check the regulators of that age in the field, and replace those that fail."),
)
