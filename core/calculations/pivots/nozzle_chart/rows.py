"""The rows of a pivot's two input tables: its spans, and the nozzles on it."""

import math
from dataclasses import dataclass
from typing import Any

from core.calculations.pivots import vocabulary
from core.calculations.shared.pipes import pipe_for
from core.catalog.kinds.nozzle_set import is_inch_fraction, size_number, split_pair
from core.catalog.kinds.pipe import Pipe
from core.declaring.fields import FOLDED, Usual, number, positive, text, yes_no
from core.declaring.headers import Headers
from core.language.messages import T
from core.language.units import BORE, COUNT, LENGTH

MOST_OUTLETS = 5000
MOST_REPEATS = 60
LONGEST_SPAN = 90.0  # m


_AS_IN_FORM = T("If empty, the one in the form.")


def span_bore(help: T, **more: Any) -> Any:
    usual = Usual(45, 320, T("A bore in inches needs its unit."))
    return number(
        T("Bore"), BORE, 1000, 10, None, headers=vocabulary.DIAMETER, usual=usual, help=help, **more
    )


def outlet_spacing(help: T) -> Any:
    usual = Usual(0.4, 15, T("It is the distance from one outlet to the next."))
    return number(
        T("Outlet spacing"), LENGTH, 50, 0.05, None, headers=vocabulary.SPACING, usual=usual, help=help
    )


@dataclass(frozen=True, kw_only=True)
class Span:
    length: float | None = positive(
        T("Length"),
        LENGTH,
        3000,
        None,
        headers=vocabulary.LENGTH,
        usual=Usual(
            1, LONGEST_SPAN, T("It may be a whole pivot, or a distance from the centre, and not one span.")
        ),
        help=T("Of one span, from tower to tower."),
    )
    diameter: float | None = span_bore(_AS_IN_FORM)
    spacing: float | None = outlet_spacing(_AS_IN_FORM)
    elevation: float | None = number(
        T("Ground elevation"),
        LENGTH,
        9000,
        -500,
        None,
        headers=vocabulary.ELEVATION,
        help=T("At the row's outer tower, where the pivot stands now."),
    )
    highest: float | None = number(
        T("Highest ground"),
        LENGTH,
        9000,
        -500,
        None,
        headers=vocabulary.HIGHEST,
        display=FOLDED,
        help=T("The highest elevation on that tower's track."),
    )
    lowest: float | None = number(
        T("Lowest ground"),
        LENGTH,
        9000,
        -500,
        None,
        headers=vocabulary.LOWEST,
        display=FOLDED,
        help=T("The lowest elevation on that tower's track."),
    )
    overhang: bool = yes_no(T("Overhang"), help=T("The pipe beyond the last tower."))
    label: str = text(
        T("Span"),
        headers=vocabulary.LABEL,
        display=FOLDED,
        help=T("Its number or name. “1 to 3” stands for three spans."),
    )
    count: float | None = number(
        T("Number of spans"),
        COUNT,
        MOST_REPEATS,
        1,
        None,
        headers=Headers(
            "quantidade|qtd|qtde|quant|quantity|qty|n de lances|quantidade de lances|spans|repeticoes"
        ),
        display=FOLDED,
        help=T("How many equal spans the row stands for."),
    )
    pipe: Pipe | None = pipe_for("diameter", headers=Headers("tubo|tubulacao"), display=FOLDED)
    outlet_count: float | None = number(
        T("Number of outlets"),
        COUNT,
        MOST_OUTLETS,
        default=None,
        headers=vocabulary.SPAN_OUTLETS,
        display=FOLDED,
        help=T("On one span, evenly spaced. It serves where no spacing is given."),
    )
    distance: float | None = number(
        T("Distance from the centre"),
        LENGTH,
        3000,
        default=None,
        headers=vocabulary.DISTANCE,
        display=FOLDED,
        help=T("Of the row's outer tower, in place of the length. A row at 0 is the pivot point."),
    )

    @property
    def is_centre(self) -> bool:
        return self.distance == 0 and self.length is None

    @property
    def is_overhang(self) -> bool:
        return self.overhang or vocabulary.names_overhang(self.label)


def _paired_diameters(cell: str) -> tuple[str, dict[str, str]]:
    """A pair in a column of diameters is read as the nozzle, beside the diameter of the same area.

    >>> _paired_diameters("3/4,0"), _paired_diameters("3/16")
    (('5.00 mm', {'size': '3.00 mm/4.00 mm'}), ('3/16"', {}))
    """
    if is_inch_fraction(cell) and cell[-1].isdigit():
        return f'{cell}"', {}
    sizes = [size_number(part)[0] or 0 for part in split_pair(cell)]
    # No nozzle is under 1 mm or over an inch, so these can only be mm.
    if len(sizes) < 2 or min(sizes) < 1:
        return cell, {}
    return f"{math.hypot(*sizes):.2f} mm", {"size": "/".join(f"{size:.2f} mm" for size in sizes)}


@dataclass(frozen=True, kw_only=True)
class Installed:
    outlet: float | None = number(
        T("Outlet"),
        COUNT,
        MOST_OUTLETS,
        1,
        None,
        headers=vocabulary.OUTLET,
        help=T("Counted from the pivot point, or afresh in each span."),
    )
    radius: float | None = positive(
        T("Radius"),
        LENGTH,
        3000,
        None,
        headers=vocabulary.INSTALLED_RADIUS,
        display=FOLDED,
        help=T("From the pivot point. With one on every row, the outlets stand there."),
    )
    size: str = text(
        T("Nozzle"),
        headers=vocabulary.SIZE,
        help=T(
            "The maker's number, a fraction of an inch, a diameter with its unit, a pair such as 18/19 or "
            "6.8/7.0 mm, or “plug”."
        ),
    )
    diameter: float | None = number(
        T("Nozzle diameter"),
        BORE,
        100,
        default=None,
        headers=vocabulary.INSTALLED_DIAMETER._replace(states=_paired_diameters),
        also_for="size",
        usual=Usual(0, 13, T("It may be the nozzle's number, and not its diameter.")),
        display=FOLDED,
        help=T("In place of the nozzle's number. It also takes a pair, such as 6.8/7.0."),
    )
    span: str = text(
        T("Span"),
        headers=vocabulary.INSTALLED_SPAN,
        display=FOLDED,
        help=T("Needed only if outlets are counted afresh in each span."),
    )
