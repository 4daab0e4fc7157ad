"""From the rows of the table of spans, which may stand for several each, to single spans."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from core.calculations.pivots.nozzle_chart.inputs import Inputs
from core.calculations.pivots.nozzle_chart.rows import MOST_REPEATS, Span
from core.calculations.shared.pipes import bore_of
from core.catalog.kinds.pipe import Pipe
from core.declaring.codes import READING_ASSUMED, UNREAD_INPUT
from core.declaring.notices import Notice
from core.declaring.records import needed
from core.hydraulics.pipes import Array
from core.language.messages import Amount, InputError, T
from core.language.units import LENGTH
from core.language.words import fold

_STEEPEST = 0.35
_WORDS = re.compile(
    r"\(.*?\)|\b(?:lances?|vaos?|torres?|spans?|towers?|d[eo]|from|[ltv](?=\d))|(?<=\d)[o°.](?!\d)"
)
_RANGE = re.compile(r"\D*?(\d+) ?(?:ao?|ate|to|thru|through|[-–—~]|\.\.+|…) ?(\d+)[a-z ]*")
_LIST = re.compile(r"\d+(?: ?(?:,|;|e|and|&|\+|/) ?\d+)+")
_TIMES = re.compile(r"(?:^|\()(\d+) ?(?:[x×](?![a-z])|lances\b|vaos\b|spans\b)|(?:^|[ (])[x×] ?(\d+)\)?$")
ON_EVERY_SPAN = T("Give it here, or on every span.")


@dataclass(frozen=True)
class Spans:
    """Arrays have one value a span, with the overhang as the last."""

    rows: tuple[Span, ...]  # the row that each span comes from
    ends: Array  # the radius at its outer end
    bores: Array
    pipes: tuple[Pipe | None, ...]
    notes: tuple[T, ...]
    warnings: tuple[Notice, ...]

    @property
    def starts(self) -> Array:
        return np.concatenate([[0], self.ends[:-1]])

    @property
    def towers(self) -> Array:
        return self.ends[:-1] if self.rows[-1].is_overhang else self.ends

    def summed_to(self, radius: Array, per_metre: Array) -> Array:
        """Of something that each span has by the metre, how much lies before each radius since the last."""
        totals = np.cumsum((self.ends - self.starts) * per_metre)
        return np.asarray(np.diff(np.interp(radius, [0, *self.ends], [0, *totals]), prepend=0))


def _named(label: str) -> tuple[int, int] | None:
    """The first and last number of a label that names several spans.

    >>> _named("Lances 1 a 3"), _named("4º e 5º"), _named("T2–T3"), _named("Longo"), _named("54,6")
    ((1, 3), (4, 5), (2, 3), None, None)
    """
    bare = " ".join(_WORDS.sub("", fold(label)).split())
    if found := _RANGE.fullmatch(bare):
        return int(found[1]), int(found[2])
    numbers = [int(part) for part in re.findall(r"\d+", bare)] if _LIST.fullmatch(bare) else []
    return (numbers[0], numbers[-1]) if numbers and (np.diff(numbers) == 1).all() else None


def _counts(rows: tuple[Span, ...]) -> tuple[list[int], list[Notice]]:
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
        if named and abs(named[1] - named[0] - row.length) >= 1:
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


def _outlet_warnings(rows: tuple[Span, ...], counts: list[int], spacing: float | None) -> Iterator[Notice]:
    for number, (row, count) in enumerate(zip(rows, counts, strict=True), 1):
        if row.outlet_count is None or (step := row.step(spacing)) is None:
            continue
        if abs(row.length / step - row.outlet_count) > 1:
            message = T(
                "Row {row} of the spans says {said} outlets, but its spacing gives {count}. The spacing "
                "was used.",
                row=number,
                said=int(row.outlet_count),
                count=int(row.length / step + 1e-6),
            )
            yield UNREAD_INPUT.notice(message)
        elif count > 1 and not (row.spacing or spacing):
            message = T(
                "Row {row} stands for several spans, and each was given {count} outlets.",
                row=number,
                count=int(row.outlet_count),
            )
            yield READING_ASSUMED.notice(message)


def spans_of(inputs: Inputs, length: float | None) -> Spans:
    """`length` serves if there is no table of spans."""
    rows = inputs.spans or (
        Span(length=needed(length, "length", T("Give the length, or a table of spans."))),
    )
    counts, warnings = _counts(rows)
    for index, row in enumerate(rows):
        if row.is_overhang and not (0 < index == len(rows) - 1 and counts[index] == 1):
            message = T("Only the last row, after a span, can be an overhang.")
            raise InputError(message, "overhang", "spans", index)
    single = tuple(row for row, count in zip(rows, counts, strict=True) for _ in range(count))
    ends = np.cumsum([span.length for span in single])
    common = bore_of(inputs.pipe, inputs.diameter)
    bores = [
        needed(bore_of(span.pipe, span.diameter) or common, "diameter", ON_EVERY_SPAN) for span in single
    ]
    note = T(
        "The table stands for {count} spans, and {length} of pipe in all.",
        count=len(single) - single[-1].is_overhang,
        length=Amount(float(ends[-1]), LENGTH),
    )
    return Spans(
        rows=single,
        ends=ends,
        bores=np.array(bores),
        pipes=tuple(span.pipe or (None if span.diameter else inputs.pipe) for span in single),
        notes=(note,) if len(single) > len(rows) else (),
        warnings=(*warnings, *_outlet_warnings(rows, counts, inputs.spacing)),
    )


def ground_along(inputs: Inputs, spans: Spans, column: str, radius: Array) -> Array | None:
    """The rise from the pivot point, straight between towers; an overhang carries on from the last span."""
    if all(getattr(row, column) is None for row in inputs.spans):
        return None
    end_of = {id(row): float(end) for row, end in zip(spans.rows, spans.ends, strict=True)}
    places, rises, slope = [0.0], [0.0], 0.0
    for index, row in enumerate(inputs.spans):
        given, length = getattr(row, column), end_of[id(row)] - places[-1]
        if given is None and not row.is_overhang:
            raise InputError(T("Give it at every tower, or at none."), column, "spans", index)
        step = slope * length if given is None else given - inputs.elevation - rises[-1]
        if abs(slope := step / length) > _STEEPEST:
            message = T(
                "The ground changes by {step} along this span, which no pivot climbs. Check it, and “Ground "
                "at the pivot”.",
                step=Amount(step, LENGTH),
            )
            raise InputError(message, column, "spans", index)
        places.append(end_of[id(row)])
        rises.append(rises[-1] + step)
    return np.asarray(np.interp(radius, places, rises))
