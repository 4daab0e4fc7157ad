"""What the bench tests share: readings that the user leaves out, and readings that look wrong."""

from collections.abc import Iterable, Sequence
from typing import Any

from core.calculations.shared.codes import OUTSIDE_TESTED_RANGE, POOR_FIT, SUSPECT_READINGS
from core.declaring.fields import FOLDED, yes_no
from core.declaring.headers import Headers
from core.declaring.notices import Level, Notice
from core.language.messages import T, Words, joined

SUSPECT = T("suspect")
LEFT_OUT = T("left out")
FITS_POORLY = POOR_FIT.notice(
    T("The equation fits these readings poorly."), remedy=T("Check the readings before using the equation.")
)
SUSPECT_RULE = T(
    "A reading far from the others is marked as suspect. It stays in the fit until “Leave out” is set on "
    "its row."
)


def leave_out() -> Any:
    return yes_no(
        T("Leave out"),
        headers=Headers("exclude|excluir|ignore|ignorar|descartar"),
        display=FOLDED,
        help=T("Set it on a reading that is wrong: the row is kept, but not counted."),
    )


def spans_in_words(runs: Sequence[tuple[int, int]], most: int = 12) -> T:
    """Runs of indices, counted from 1.

    >>> spans_in_words([(0, 36), (40, 40)])
    1–37, 41
    """
    named = [f"{first + 1}" if first == last else f"{first + 1}–{last + 1}" for first, last in runs]
    return joined(named if len(named) <= most else [*named[: most - 1], "…", named[-1]], ", ")


def runs_of(indices: Iterable[int]) -> list[tuple[int, int]]:
    """The first and last of each run of consecutive numbers.

    >>> runs_of([4, 1, 2])
    [(1, 2), (4, 4)]
    """
    runs: list[tuple[int, int]] = []
    for index in sorted(indices):
        first, last = runs[-1] if runs else (index, index)
        if last == index - 1:
            runs[-1] = (first, index)
        else:
            runs.append((index, index))
    return runs


def suspect_warning(rows: Iterable[int]) -> list[Notice]:
    runs = runs_of(rows)
    if not runs:
        return []
    message = T("Suspect readings, still counted: {rows}.", rows=spans_in_words(runs))
    remedy = T("Check those readings, and set “Leave out” on the ones that are wrong.")
    return [SUSPECT_READINGS.notice(message, remedy=remedy)]


def first_few(names: Sequence[Words], most: int, separator: str = ", ") -> T:
    """
    >>> first_few(["A", "B", "C"], 2)
    A, B, …
    """
    return joined([*names[:most], "…"] if len(names) > most else names, separator)


def extrapolated(tested: Words) -> Notice:
    message = T("Outside the tested range ({range}): the result is extrapolated.", range=tested)
    return OUTSIDE_TESTED_RANGE.notice(message, level=Level.DOUBT)
