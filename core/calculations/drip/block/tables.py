"""The rows of a block's input tables."""

from dataclasses import dataclass

from core.calculations.drip import vocabulary as drip_words
from core.calculations.drip.block import vocabulary
from core.calculations.shared.pipes import pipe_for
from core.catalog.kinds.pipe import Pipe
from core.declaring.fields import FOLDED, Usual, number, positive
from core.hydraulics.lateral import MOST_LATERAL_EMITTERS
from core.language.messages import T
from core.language.units import BORE, COUNT, LENGTH, PERCENT

MOST_ROWS = 5000
USUAL_SLOPE = Usual(-35, 35)
USUAL_MANIFOLD = Usual(12, 320, T("It is the inside diameter."))
_USUAL_LENGTH = Usual(0, 1000)


@dataclass(frozen=True, kw_only=True)
class UnequalRow:
    row: float | None = number(
        T("Row"),
        COUNT,
        MOST_ROWS,
        1,
        None,
        headers=vocabulary.ROW,
        help=T("Its number along the manifold. If empty, the one after the row above."),
    )
    length: float | None = number(
        T("Length"),
        LENGTH,
        10_000,
        default=None,
        excludes=("emitters",),
        usual=_USUAL_LENGTH,
        headers=vocabulary.ROW_LENGTH,
        help=T("Of its lateral, or 0 for none. If empty, as in the rest of the block."),
    )
    emitters: float | None = number(
        T("Emitters"),
        COUNT,
        MOST_LATERAL_EMITTERS,
        default=None,
        headers=vocabulary.ROW_EMITTERS,
        help=T("In place of the length."),
    )
    other_length: float | None = number(
        T("Length on side 2"),
        LENGTH,
        10_000,
        default=None,
        usual=_USUAL_LENGTH,
        headers=vocabulary.OTHER_LENGTH,
        display=FOLDED,
        help=T("With laterals on both sides: the other one's, or 0 for none. If empty, the same as side 1."),
    )
    elevation: float | None = number(
        T("Elevation"),
        LENGTH,
        9000,
        -500,
        None,
        headers=drip_words.ELEVATION,
        help=T("Of the manifold at this row. Between two that are given, the ground is taken as straight."),
    )
    slope: float | None = number(
        T("Slope"),
        PERCENT,
        100,
        -100,
        None,
        usual=USUAL_SLOPE,
        headers=drip_words.SLOPE,
        display=FOLDED,
        help=T("Of its lateral on side 1, positive uphill from the manifold. If empty, the block's."),
    )
    other_slope: float | None = number(
        T("Slope on side 2"),
        PERCENT,
        100,
        -100,
        None,
        headers=vocabulary.OTHER_SLOPE,
        usual=USUAL_SLOPE,
        display=FOLDED,
        help=T("Positive uphill from the manifold. If empty, the opposite of side 1."),
    )


@dataclass(frozen=True, kw_only=True)
class ManifoldPipe:
    pipe: Pipe | None = pipe_for("diameter")
    diameter: float | None = number(
        T("Bore"),
        BORE,
        1000,
        1,
        None,
        usual=USUAL_MANIFOLD,
        headers=drip_words.DIAMETER,
        help=T("The inside diameter."),
    )
    length: float | None = positive(
        T("Length"),
        LENGTH,
        100_000,
        None,
        headers=drip_words.LENGTH,
        help=T("Of this pipe alone. Leave the last one empty to run it to the end."),
    )
