"""What describes a drip block."""

from dataclasses import dataclass

from core.calculations.drip import inlet
from core.calculations.drip import vocabulary as drip_words
from core.calculations.drip.block import vocabulary
from core.calculations.drip.block.tables import (
    MOST_ROWS,
    USUAL_MANIFOLD,
    USUAL_SLOPE,
    ManifoldPipe,
    UnequalRow,
)
from core.calculations.drip.dripline import DriplineChoice
from core.calculations.shared.pipes import pipe_for
from core.catalog.kinds.pipe import Pipe
from core.catalog.kinds.regulator import Regulator
from core.declaring.fields import FOLDED, Alternative, Display, Usual, number, positive, table, text
from core.language.messages import T
from core.language.units import BORE, COUNT, LENGTH, PERCENT, VELOCITY

_MANIFOLD = T("Manifold")


@dataclass(frozen=True, kw_only=True)
class Inputs(DriplineChoice):
    slope: float = number(
        T("Slope"),
        PERCENT,
        100,
        -100,
        0,
        usual=USUAL_SLOPE,
        assumed=T("level laterals"),
        headers=drip_words.SLOPE,
        help=T("Along the laterals, positive uphill from the manifold on side 1."),
    )
    rows: float | None = number(
        T("Rows"),
        COUNT,
        MOST_ROWS,
        1,
        None,
        display=Display(section=T("Block")),
        headers=vocabulary.ROWS,
        help=T(
            "How many places along the manifold have a lateral, or a pair. Up to a million emitters in all."
        ),
    )
    row_spacing: float = number(
        T("Row spacing"),
        LENGTH,
        100,
        0.05,
        usual=Usual(0.2, 15, T("Is it in centimetres?")),
        headers=vocabulary.ROW_SPACING,
        help=T("Between rows, and from the inlet to the first."),
    )
    sides: float = number(
        T("Sides"),
        COUNT,
        2,
        1,
        1,
        assumed=T("laterals on one side of the manifold"),
        headers=vocabulary.SIDES,
        help=T("1 or 2. With 2, each row has a lateral to each side, and side 2 has the opposite slope."),
    )
    manifold_pipe: Pipe | None = pipe_for(
        "manifold_diameter",
        T("Manifold pipe"),
        headers=vocabulary.MANIFOLD_PIPE,
        display=Display(alternative=Alternative(_MANIFOLD, T("by its name or measures"))),
    )
    manifold_diameter: float | None = number(
        T("Manifold bore"),
        BORE,
        1000,
        1,
        None,
        usual=USUAL_MANIFOLD,
        headers=vocabulary.MANIFOLD_DIAMETER,
        display=Display(alternative=Alternative(_MANIFOLD, T("by its bore"))),
        help=T("The inside diameter. With no manifold and an allowed flow variation, Levada sizes it."),
    )
    manifold_slope: float = number(
        T("Manifold slope"),
        PERCENT,
        100,
        -100,
        0,
        usual=USUAL_SLOPE,
        assumed=T("a level manifold"),
        headers=vocabulary.MANIFOLD_SLOPE,
        help=T("Positive uphill from the first row towards the last."),
    )
    pressure: float | None = inlet.pressure(
        excludes=("mean_flow",),
        usual=Usual(2, 1000),
        headers=vocabulary.INLET,
        display=inlet.BY_PRESSURE,
        help=T("Where the manifold is fed, after the block's valve."),
    )
    mean_flow: float | None = inlet.mean_flow(T("Finds the inlet pressure that gives this flow an emitter."))
    max_variation: float | None = inlet.max_variation(
        T("Finds the smallest manifold, of catalogue pipes, that keeps the whole block to this limit.")
    )
    rows_before: float = number(
        T("Rows before the inlet"),
        COUNT,
        MOST_ROWS,
        default=0,
        assumed=T("the manifold fed at one end"),
        display=FOLDED,
        help=T("For a manifold fed along its length: the inlet lies halfway between this row and the next."),
    )
    inlet_elevation: float | None = number(
        T("Inlet's elevation"),
        LENGTH,
        9000,
        -500,
        None,
        display=FOLDED,
        help=T("On the same survey as the rows' elevations. If empty, those are heights above the inlet."),
    )
    regulator: Regulator | None = inlet.regulator()
    sizing_series: str = text(
        T("Series for sizing"),
        display=FOLDED,
        help=T(
            "Such as PVC PN 60. If empty, that of the manifold's pipe, or else the lightest class of "
            "irrigation PVC that bears the pressure."
        ),
    )
    most_sizes: float = number(
        T("Most pipe sizes"),
        COUNT,
        3,
        1,
        3,
        assumed=False,
        display=FOLDED,
        help=T("How many sizes a sized manifold may have."),
    )
    max_velocity: float | None = positive(
        T("Highest velocity"),
        VELOCITY,
        20,
        None,
        display=FOLDED,
        help=T("In the manifold. Sizing keeps to it. If empty, 2.5 m/s."),
    )
    flushed_rows: float | None = number(
        T("Rows flushed at once"),
        COUNT,
        MOST_ROWS,
        1,
        None,
        display=FOLDED,
        help=T("How many neighbouring rows have their ends open together. If empty, all of them."),
    )
    unequal_rows: tuple[UnequalRow, ...] = table(
        T("Unequal rows"),
        UnequalRow,
        T("Block's unequal rows"),
        help=T("Lengths, elevations and slopes, row by row. An empty cell takes the block's value."),
    )
    manifold_pipes: tuple[ManifoldPipe, ...] = table(
        T("Manifold pipes"),
        ManifoldPipe,
        T("Block's manifold pipes"),
        excludes=("manifold_pipe", "manifold_diameter"),
        display=Display(alternative=Alternative(_MANIFOLD, T("of several pipes"))),
        help=T("From the inlet outwards. A manifold fed along its length has them in both directions."),
    )
