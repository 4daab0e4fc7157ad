"""The warnings of drippers, laterals and blocks."""

from core.declaring.notices import Code, Level
from core.language.messages import T, client_reads

CLEAN = T("Flush the laterals, check the filter, treat the water, and replace emitters that stay blocked.")

COMPENSATION_UNKNOWN = Code(
    "compensation_unknown",
    Level.DOUBT,
    "The pressure from which the emitter compensates is not known",
    T("Enter the pressure from which the emitter compensates, from its data sheet."),
)
NO_EMITTER_LOSS = Code(
    "no_emitter_loss",
    Level.DOUBT,
    "A length or variation was found with no loss at the emitters",
    T("Enter the loss K (kd) from the dripline's data sheet, or 0 if it has none."),
)
TAKEN_AS_SMOOTH = Code(
    "taken_as_smooth",
    Level.DOUBT,
    "A steel lateral or manifold is solved as smooth plastic",
    T("Allow for more loss, or enter a bore about 8% smaller in place of the pipe."),
    inherited=True,
)
OVERLAP_NOT_JUDGED = Code(
    "overlap_not_judged",
    Level.NOTE,
    "The emitters are sprinklers, whose overlap is not judged",
    T("Check the spacing against the maker's tables, or with catch cans."),
    inherited=True,
)
TARGET_MISSED = Code(
    "target_missed",
    Level.DOUBT,
    "A search did not reach the wanted value",
    T("Give the inlet pressure instead, and read the flow that it gives."),
)
TOO_LONG = Code(
    "too_long",
    Level.PROBLEM,
    "The lateral is longer than its limit of variation allows",
    T("Shorten the laterals, feed them from the middle, or use a wider tube."),
)
SHORTER_LATERALS_FAIL = Code(
    "shorter_laterals_fail",
    Level.NOTE,
    "Some shorter lateral would break the limit",
    T("Calculate each length that will be laid."),
)
OVER_VARIATION = Code(
    "over_variation",
    Level.PROBLEM,
    "The flow varies by more than its limit, or by more than 20% with no limit given",
    T("Shorten the laterals, feed them from the middle, or use a wider tube."),
)
NO_PIPE_FITS = Code(
    "no_pipe_fits",
    Level.PROBLEM,
    "No manifold keeps the limit",
    T(
        "Shorten or widen the laterals, split the block along the slope, or use compensating emitters"
        " at enough pressure."
    ),
)
SLOW_FLUSHING = Code(
    "slow_flushing",
    Level.PROBLEM,
    "The laterals' ends flush too slowly",
    T("Open fewer ends at a time, or raise the pressure while flushing."),
)
UNUSUAL_EXPONENT = Code(
    "unusual_exponent",
    Level.DOUBT,
    "The fitted x is outside 0 to 1",
    T("Check the gauge, and test over a wider range of pressures."),
)
POOR_MANUFACTURE = Code(
    "poor_manufacture",
    Level.PROBLEM,
    "The manufacturing CV of a bench test is poor or unacceptable",
    client_reads(
        T("Check that the sample is new and clean, and test again. If the CV holds, choose another emitter."),
        T("Choose another emitter, unless a new and clean sample does better."),
    ),
)
EMITTERS_RENUMBERED = Code(
    "emitters_renumbered",
    Level.DOUBT,
    "Emitter numbers start again, and were taken for other emitters",
    T("Fill in “Line” to say which is which."),
)
REPEATS_DISAGREE = Code(
    "repeats_disagree",
    Level.DOUBT,
    "Repeated readings of one emitter differ widely",
    T("Fill in “Line” to say which is which."),
)
BLOCKED_DRIPPERS = Code(
    "blocked_drippers",
    Level.PROBLEM,
    "Drippers give nothing, or next to it",
    CLEAN,
)
UNEVEN_DRIPPERS = Code(
    "uneven_drippers",
    Level.PROBLEM,
    "Drippers are far from the mean flow",
    T("Inspect these emitters for clogging or damage, and read the pressure beside them."),
)
UNEVEN_PRESSURE = Code(
    "uneven_pressure",
    Level.PROBLEM,
    "Pressure makes the flows uneven",
    T(
        "Look for leaks and kinks, set the block's valve, or shorten or regulate the laterals. Cleaning will "
        "not mend it."
    ),
)
CLOGGING = Code(
    "clogging",
    Level.PROBLEM,
    "Drippers differ by more than their pressure explains",
    CLEAN,
)
CAUSE_UNKNOWN = Code(
    "cause_unknown",
    Level.DOUBT,
    "The readings cannot tell pressure from clogging",
    T("Read the pressure at each emitter, and give the emitter's model or x."),
)
OFF_NOMINAL = Code(
    "off_nominal",
    Level.PROBLEM,
    "The mean flow is far from the rated one",
    T("Check the pressure, and test a few emitters on a bench beside new ones."),
)
OFF_PRESSURE = Code(
    "off_pressure",
    Level.PROBLEM,
    "The whole block is far from its design pressure, or far below its emitters' nominal one",
    T("Clean the filter, set the block's valve, and look for leaks."),
)
OFF_DESIGN = Code(
    "off_design",
    Level.PROBLEM,
    "Flows or pressures are far from those that the named block predicts",
    client_reads(
        T("Check the block's inlet pressure and filter, and that its case describes it as built."),
        T("Check the block's inlet pressure, and clean its filter."),
    ),
)
FEW_READINGS = Code(
    "few_readings",
    Level.DOUBT,
    "There are too few readings to judge a block",
    T("Measure at least four emitters on each of four laterals."),
)
LOST_READINGS = Code(
    "lost_readings",
    Level.NOTE,
    "Empty readings were left out",
    T("Measure them again. If an emitter gave nothing, enter 0."),
)
FLOWS_DISAGREE = Code(
    "flows_disagree",
    Level.DOUBT,
    "A written flow is at odds with its volume and time",
    T("Check the collection time and the units of those rows."),
)
EXPONENT_DOUBTFUL = Code(
    "exponent_doubtful",
    Level.DOUBT,
    "The pressures would make the flows vary more than they do",
    T("Check the emitter's x and the gauge."),
)
NOT_PLACED = Code(
    "not_placed",
    Level.DOUBT,
    "The readings cannot be laid over the named block",
    T("Name each reading's lateral and position as the table's help describes."),
)
