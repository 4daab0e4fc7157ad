"""What the labels in a table of spans say: the order of the rows, and how many spans each stands for."""

import math
import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from core.calculations.pivots.codes import SPAN_ORDER
from core.calculations.pivots.nozzle_chart.rows import MOST_REPEATS, Span
from core.declaring.codes import UNREAD_INPUT
from core.declaring.notices import Level, Notice
from core.language.messages import T
from core.language.words import fold

_WORDS = re.compile(
    r"\(.*?\)|\b(?:lances?|vaos?|torres?|spans?|towers?|d[eo]|from|[ltv](?=\d))|(?<=\d)[o°.](?!\d)"
)
_RANGE = re.compile(r"\D*?(\d+) ?(?:ao?|ate|to|thru|through|[-–—~]|\.\.+|…) ?(\d+)[a-z ]*")
_LIST = re.compile(r"\d+(?: ?(?:,|;|e|and|&|\+|/) ?\d+)+")
_TIMES = re.compile(r"(?:^|\()(\d+) ?(?:[x×](?![a-z])|lances\b|vaos\b|spans\b)|(?:^|[ (])[x×] ?(\d+)\)?$")
# One number among words. A short word after it may be a unit, as in "48 m" or "8 pol".
_NUMBERED = re.compile(r"[a-z #.°-]*(\d+)(?:[.,]0+)?[ao]?[.)]?(?:[ :–-]+[a-z]{4}.*)?")
# No pivot has more spans, so a larger number is a length or a model.
_HIGHEST_NUMBER = 35


class Order(NamedTuple):
    indices: list[int]  # of the rows, from the pivot point outwards
    warnings: tuple[Notice, ...] = ()


def _without_words(label: str) -> str:
    return " ".join(_WORDS.sub("", fold(label)).split())


def _named(label: str) -> tuple[int, int] | None:
    """The first and last number of a label that names several spans.

    >>> _named("Lances 1 a 3"), _named("4º e 5º"), _named("T2–T3"), _named("Longo"), _named("54,6")
    ((1, 3), (4, 5), (2, 3), None, None)
    """
    bare = _without_words(label)
    if found := _RANGE.fullmatch(bare):
        return int(found[1]), int(found[2])
    numbers = [int(part) for part in re.findall(r"\d+", bare)] if _LIST.fullmatch(bare) else []
    return (numbers[0], numbers[-1]) if numbers and (np.diff(numbers) == 1).all() else None


def _number(label: str) -> int | None:
    """The number of the first span that a label names.

    >>> [_number(label) for label in ("2º lance", "T03", "5.0", "4 a 6", "3x", '8"', "Lance 48 m", "Longo")]
    [2, 3, 5, 4, None, None, None, None]
    """
    if named := _named(label):
        number = named[0]
    elif not _TIMES.search(fold(label)) and (found := _NUMBERED.fullmatch(_without_words(label))):
        number = int(found[1])
    else:
        return None
    return number if number <= _HIGHEST_NUMBER else None


def order_of(rows: Sequence[Span]) -> Order:
    """Rows go by their numbers, or else by their distances from the centre, or else as they stand."""
    as_listed = list(range(len(rows)))
    spans = [index for index in as_listed if not rows[index].is_overhang]
    overhangs = [index for index in as_listed if rows[index].is_overhang]
    numbers = {index: number for index in spans if (number := _number(rows[index].label)) is not None}
    distances = {index: distance for index in spans if (distance := rows[index].distance) is not None}
    listed = ", ".join(rows[index].label for index in numbers)
    if len(set(numbers.values())) == len(spans) > 0 and min(numbers.values()) <= 1:
        rising = sorted(spans, key=numbers.__getitem__)
        warnings = _missing_span([rows[index] for index in rising], sorted(numbers.values()))
        if rising != spans:
            message = T("The spans are listed as {listed}, and were taken by their numbers.", listed=listed)
            # A list that runs exactly backwards may have been numbered from the far end.
            is_in_doubt = rising == spans[::-1] and not distances
            warnings.append(SPAN_ORDER.notice(message, level=Level.DOUBT if is_in_doubt else Level.NOTE))
        return Order(rising + overhangs, tuple(warnings))
    if len(set(distances.values())) == len(spans) > 0:
        return Order(sorted(spans, key=distances.__getitem__) + overhangs)
    if any(later <= earlier for earlier, later in pairwise(numbers.values())):
        message = T(
            "The spans' numbers ({listed}) do not settle their order, so the rows were taken as they stand.",
            listed=listed,
        )
        return Order(as_listed, (SPAN_ORDER.notice(message),))
    return Order(as_listed)


def _missing_span(rows: Sequence[Span], numbers: Sequence[int]) -> list[Notice]:
    """`numbers` are those of the rows, and rise."""
    for row, (number, following) in zip(rows, pairwise(numbers), strict=False):
        named = _named(row.label)
        last = named[1] if named else number + int(row.count or 1) - 1
        if following > last + 1:
            message = T("The table of spans has no span {number}.", number=last + 1)
            return [SPAN_ORDER.notice(message, remedy=T("Add its row, or correct the numbers."))]
    return []


def counts_of(rows: Sequence[Span]) -> tuple[list[int], list[Notice]]:
    """How many spans each row stands for. The rows run from the pivot point outwards."""
    ranges = [None if row.is_overhang else _named(row.label) for row in rows]
    # 0–1, 1–2, 2–3 name the towers at both ends of a span.
    by_towers = any(one and other and one[1] == other[0] for one, other in pairwise(ranges))
    by_towers = by_towers or any(named and named[0] == 0 for named in ranges)
    counts: list[int] = []
    warnings = []
    for row, named in zip(rows, ranges, strict=True):
        times = _TIMES.search(fold(row.label))
        said = int(times[1] or times[2]) if times else None
        is_clear = named is not None or said is not None or len(re.findall(r"\d+", row.label)) < 2
        if named and abs(named[1] - named[0] - (row.length or math.inf)) >= 1:
            first, last = named
            from_tower = by_towers or (first, last) == (sum(counts), sum(counts) + 1)
            said = last - first + (not from_tower)
            is_clear = first == sum(counts) + (not from_tower) or (from_tower and said == 1)
        if said is not None and not 1 <= said <= MOST_REPEATS:
            said, is_clear = None, False
        counts.append(int(row.count or said or 1))
        if (said not in (None, row.count)) if row.count else not is_clear and not row.is_overhang:
            message = T(
                "Spans counted for the row “{label}”: {count}. Check that, and give it under “Number of "
                "spans”.",
                label=row.label,
                count=counts[-1],
            )
            warnings.append(UNREAD_INPUT.notice(message))
    return counts, warnings
