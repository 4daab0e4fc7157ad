"""Putting a case's rows back in order after their sheet was sorted."""

import math
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from core.declaring.doubts import ORDER_CHANGED, ORDER_RESTORED
from core.declaring.records import Record, Unreadable
from core.project.workbook.edits.input_sheet import InputSheet, row_of
from core.project.workbook.sections import ROW_ORDER

_Numbers = Sequence[float | None]


class Ordered(NamedTuple):
    rows: Sequence[Record]
    is_moved: bool = False
    doubt: str = ""  # its kind


def in_order(rows: Sequence[Record], sheet: InputSheet) -> Ordered:
    """By the column “Row order” or, on a sheet without one, as they were saved."""
    if ROW_ORDER.name in sheet.layout.present:
        written = [row.values.get(ROW_ORDER.name) for row in rows]
        ordered = _by_numbers(rows, [value if isinstance(value, float) else None for value in written])
        if any(isinstance(value, Unreadable) for value in written):
            return ordered._replace(doubt=ORDER_CHANGED)
        return ordered
    ordered = _as_saved(rows, sheet)
    # Nothing on such a sheet says whether the move was meant.
    return ordered._replace(doubt=ordered.doubt or ORDER_RESTORED) if ordered.is_moved else ordered


def _ascend(numbers: _Numbers) -> bool:
    return all(low <= high for low, high in pairwise(number for number in numbers if number is not None))


def _by_numbers(rows: Sequence[Record], numbers: _Numbers) -> Ordered:
    """A row with no number of its own stays behind the row above it, or at the end."""
    if _ascend(numbers):
        return Ordered(rows)
    uses = Counter(numbers)
    own = {at: number for at, number in enumerate(numbers) if number is not None and uses[number] == 1}
    places, place, last = [], -math.inf, max(own, default=-1)
    for at in range(len(rows)):
        place = own.get(at, place if at < last else math.inf)
        places.append(place)
    order = sorted(range(len(rows)), key=places.__getitem__)
    doubt = "" if len(own) == len(rows) else ORDER_CHANGED
    return Ordered([rows[at] for at in order], not _ascend(places), doubt)


def _as_saved(rows: Sequence[Record], sheet: InputSheet) -> Ordered:
    by_checks = [sheet.saved.number(row_of(row)) for row in rows]
    by_contents = _numbers_by_contents(list(map(row_of, rows)), sheet)
    if None not in by_contents:
        return _by_numbers(rows, by_contents)
    if _ascend(by_checks) and not _ascend(by_contents):
        # One changed row may happen to equal another, so this is too little to move rows on.
        return Ordered(rows, doubt=ORDER_CHANGED)
    return _by_numbers(rows, by_checks)


def _numbers_by_contents(rows: Sequence[int], sheet: InputSheet) -> _Numbers:
    """The saved number of what each row holds, which finds inputs that were sorted without their checks."""
    holding = {row: sheet.saved.holding(row) for row in rows}
    sources = {row: row for row in rows if row in holding[row]}
    taken = set(sources)
    for row in (row for row in rows if row not in sources):
        if (source := next((other for other in holding[row] if other not in taken), None)) is not None:
            sources[row] = source
            taken.add(source)
    return [sheet.saved.number(sources[row]) if row in sources else None for row in rows]
