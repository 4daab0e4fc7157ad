"""What a catch-can test takes, and the depth that each can caught."""

from dataclasses import MISSING, dataclass

from core.calculations.pivots import vocabulary
from core.calculations.pivots.nozzle_chart.results import NozzleChart
from core.calculations.shared.offers import Named
from core.declaring.fields import FOLDED, Alternative, Display, Usual, case, number, positive, table, text
from core.declaring.headers import Headers
from core.declaring.records import needed
from core.hydraulics.pipes import bore_area
from core.language.messages import InputError, T
from core.language.units import BORE, DEPTH, LENGTH, SMALL_AREA, SMALL_VOLUME

# Two figures for one thing may differ by this share, and a depth also by its rounding to 0.1 mm.
_AGREEMENT, _ROUNDING = 0.03, 5e-5
_CAN_HELP = T("The can's mouth, to turn a volume into a depth.")
_MOUTH = T("Can given by")
_USUAL_DIAMETER = Usual(40, 400, T("It may be in centimetres."))
_USUAL_AREA = Usual(12, 1300, T("It may be in another unit, or be the can's diameter."))
_USUAL_VOLUME = Usual(0, 5000)


@dataclass(frozen=True, kw_only=True)
class Can:
    line: str = text(T("Line"), headers=vocabulary.LINE, help=T("The line of cans, if there are several."))
    radius: float | None = number(
        T("Radius"),
        LENGTH,
        3000,
        default=None,
        headers=vocabulary.RADIUS,
        usual=Usual(0, 1400),
        help=T("The can's distance from the pivot point."),
    )
    depth: float | None = number(
        T("Depth"),
        DEPTH,
        1000,
        default=None,
        headers=vocabulary.DEPTH,
        usual=Usual(0, 150, T("It may be a volume.")),
        help=T("What the can caught. It wins over a volume, since it may be corrected for evaporation."),
    )
    volume: float | None = number(
        T("Volume"),
        SMALL_VOLUME,
        1e5,
        default=None,
        headers=vocabulary.VOLUME,
        usual=_USUAL_VOLUME,
        help=T("In place of the depth. It needs the can's size."),
    )
    can_area: float | None = positive(
        T("Can area"),
        SMALL_AREA,
        1e4,
        None,
        headers=vocabulary.CAN_AREA,
        usual=_USUAL_AREA,
        display=FOLDED,
        help=_CAN_HELP,
    )
    can_diameter: float | None = positive(
        T("Can diameter"),
        BORE,
        1000,
        None,
        headers=vocabulary.CAN_DIAMETER,
        usual=_USUAL_DIAMETER,
        display=FOLDED,
        help=_CAN_HELP,
    )
    corrected_volume: float | None = number(
        T("Corrected volume"),
        SMALL_VOLUME,
        1e5,
        default=None,
        headers=Headers("vol corrigido|v corrigido|volume corr|adjusted volume|volume ajustado"),
        usual=_USUAL_VOLUME,
        display=FOLDED,
        help=T("With what evaporated added back. It wins over the volume."),
    )
    # Beside a radius it is only a name, such as A12, so it is text.
    can_number: str = text(
        T("Can number"),
        headers=vocabulary.CAN_NUMBER,
        help=T("Counted from the pivot point. With the cans' spacing, it serves in place of the radius."),
    )


@dataclass(frozen=True, kw_only=True)
class Inputs:
    can_diameter: float | None = positive(
        T("Can diameter"),
        BORE,
        1000,
        None,
        excludes=("can_area",),
        usual=_USUAL_DIAMETER,
        display=Display(alternative=Alternative(_MOUTH, T("its diameter"))),
        help=_CAN_HELP,
    )
    can_area: float | None = positive(
        T("Can area"),
        SMALL_AREA,
        1e4,
        None,
        usual=_USUAL_AREA,
        display=Display(alternative=Alternative(_MOUTH, T("its area"))),
        help=_CAN_HELP,
    )
    spacing: float | None = positive(
        T("Can spacing"),
        LENGTH,
        100,
        None,
        headers=Headers(
            "espacamento|espacamento entre coletores|distancia entre coletores|collector spacing",
            gives_way=True,
        ),
        usual=Usual(0.5, 30),
        help=T("From one can to the next, for readings that have numbers and no radii."),
    )
    first_radius: float | None = number(
        T("Radius of can 1"),
        LENGTH,
        3000,
        default=None,
        headers=Headers(
            "primeiro coletor|distancia do primeiro coletor|raio do primeiro coletor|first can",
            gives_way=True,
        ),
        usual=Usual(0, 200),
        help=T("Its distance from the pivot point. If empty, one spacing."),
    )
    line: str = text(
        T("Only line"), help=T("The name of one line to evaluate. If empty, all count together.")
    )
    design: Named[NozzleChart] | None = case(
        T("Nozzle chart case"),
        "pivot",
        needed=False,
        help=T("The pivot whose design is laid over the chart."),
    )
    readings: tuple[Can, ...] = table(
        T("Readings"),
        Can,
        T("Catch can readings"),
        MISSING,
        help=T("Radius with depth or with volume. An empty cell is a lost can, and a zero is a dry one."),
    )


def _mouth(holder: Can | Inputs) -> float | None:
    return holder.can_area or (bore_area(holder.can_diameter) if holder.can_diameter else None)


def depth_of(inputs: Inputs, row: int, by_volume: bool) -> float | None:
    """None for a lost can. `by_volume` says that its line was read in volumes."""
    can = inputs.readings[row]
    volume = can.volume if can.corrected_volume is None else can.corrected_volume
    if volume is None or (can.volume is None and by_volume and not volume):
        # A figure worked out from an empty volume cell shows as 0, but that can is lost.
        return None if by_volume and not can.depth else can.depth
    own, common = _mouth(can), _mouth(inputs)
    if own and common and abs(own / common - 1) > _AGREEMENT:
        message = T("The can's size on this row is not the one given for the case. Clear one of them.")
        raise InputError(message, "can_area" if can.can_area else "can_diameter", "readings", row)
    return volume / needed(own or common, "can_diameter", _CAN_HELP) if can.depth is None else can.depth


def differs_from_volume(inputs: Inputs, row: int, depth: float) -> bool:
    can = inputs.readings[row]
    mouth = _mouth(can) or _mouth(inputs)
    if can.volume is None or mouth is None:
        return False
    return abs(depth - can.volume / mouth) > _AGREEMENT * can.volume / mouth + _ROUNDING
