"""From the rows of the table of spans, which may stand for several each, to single spans."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from core.calculations.pivots.nozzle_chart.inputs import Inputs
from core.calculations.pivots.nozzle_chart.layout.span_labels import counts_of, order_of
from core.calculations.pivots.nozzle_chart.rows import LONGEST_SPAN, Span
from core.calculations.shared.pipes import bore_of
from core.catalog.kinds.pipe import Pipe
from core.declaring.codes import IMPLAUSIBLE_INPUT, READING_ASSUMED, UNREAD_INPUT
from core.declaring.notices import Notice
from core.declaring.records import needed
from core.hydraulics.pipes import Array
from core.language.messages import Amount, InputError, T, told_apart
from core.language.units import INCH, LENGTH

_STEEPEST = 0.35
# A spacing is printed to 0.1 m, 0.1 ft or an inch, or else to the centimetre. A length is good to 5 cm.
_LAST_DIGITS = (0.1, INCH.to_si(1.2), INCH.to_si(1))
_FINEST_DIGIT, _LENGTH_ROUNDING = 0.01, 0.05
# Lengths and distances from the centre may differ by this much, in m: both are often printed in whole metres.
_AGREEMENT = 1.5
ON_EVERY_SPAN = T("Give it here, or on every span.")


class PlacedRow(NamedTuple):
    """A row of the table of spans, at its place along the pivot."""

    row: Span
    row_index: int  # in the table as it was entered
    span_count: int
    length: float  # of each of its spans
    end: float  # the radius at which its last span ends

    def spacing(self, common: float | None) -> float | None:
        """From one outlet to the next as it was given. `common` is the form's spacing."""
        by_count = self.length / self.row.outlet_count if self.row.outlet_count else None
        return self.row.spacing or common or by_count

    def fitted(self, spacing: float) -> float:
        """The spacing that divides the span exactly, if `spacing` is that one as rounded in print."""
        digits = (digit for digit in _LAST_DIGITS if math.isclose(spacing / digit, round(spacing / digit)))
        rounding = next(digits, _FINEST_DIGIT) / 2
        # A row longer than any span is a whole pivot, which some count of outlets would always divide.
        if self.length <= LONGEST_SPAN:
            for count in (self.row.outlet_count, round(self.length / spacing)):
                if count and abs(self.length - count * spacing) <= count * rounding + _LENGTH_ROUNDING:
                    return self.length / count
        return spacing


@dataclass(frozen=True)
class Spans:
    """Arrays have one value a span, with the overhang as the last."""

    placed: tuple[PlacedRow, ...]  # the row that each span comes from
    ends: Array  # the radius at its outer end
    bores: Array
    pipes: tuple[Pipe | None, ...]
    centre_elevation: float
    notes: tuple[T, ...]
    warnings: tuple[Notice, ...]

    @property
    def rows(self) -> list[Span]:
        return [each.row for each in self.placed]

    @property
    def has_overhang(self) -> bool:
        return self.placed[-1].row.is_overhang

    @property
    def starts(self) -> Array:
        return np.concatenate([[0], self.ends[:-1]])

    @property
    def towers(self) -> Array:
        return self.ends[:-1] if self.has_overhang else self.ends

    def summed_to(self, radius: Array, per_metre: Array) -> Array:
        """Of something that each span has by the metre, how much lies before each radius since the last."""
        totals = np.cumsum((self.ends - self.starts) * per_metre)
        return np.asarray(np.diff(np.interp(radius, [0, *self.ends], [0, *totals]), prepend=0))


def _outlet_warnings(rows: Sequence[PlacedRow], common: float | None) -> Iterator[Notice]:
    for placed in rows:
        row, spacing = placed.row, placed.spacing(common)
        if row.outlet_count is None or spacing is None:
            continue
        by_spacing = placed.length / placed.fitted(spacing)
        if abs(by_spacing - row.outlet_count) > 1:
            message = T(
                "Row {row} of the spans says {said} outlets, but its spacing gives {count}. The spacing "
                "was used.",
                row=placed.row_index + 1,
                said=int(row.outlet_count),
                count=int(by_spacing + 1e-6),
            )
            yield UNREAD_INPUT.notice(message)
        elif placed.span_count > 1 and not (row.spacing or common):
            message = T(
                "Row {row} stands for several spans, and each was given {count} outlets.",
                row=placed.row_index + 1,
                count=int(row.outlet_count),
            )
            yield READING_ASSUMED.notice(message)


def _distance_warnings(rows: Sequence[PlacedRow]) -> Iterator[Notice]:
    """The first row whose distance from the centre the lengths contradict."""
    for placed in rows:
        distance = placed.row.distance
        if distance is not None and abs(distance - placed.end) > _AGREEMENT:
            said, summed = told_apart(distance, placed.end, LENGTH)
            message = T(
                "Row {row} of the spans ends {said} from the centre, but the lengths add up to {summed}. The "
                "lengths were used.",
                row=placed.row_index + 1,
                said=said,
                summed=summed,
            )
            yield UNREAD_INPUT.notice(message)
            return
        if placed.row.length is None and placed.length > LONGEST_SPAN:
            message = T(
                "By its distance from the centre, row {row} is a span of {length}. A tower may be missing.",
                row=placed.row_index + 1,
                length=Amount(placed.length, LENGTH),
            )
            yield IMPLAUSIBLE_INPUT.notice(message)
            return


def _length(row: Span, index: int, count: int, start: float) -> float:
    """Of each of the row's `count` spans, of which the first starts at the radius `start`."""
    if row.length is not None:
        return row.length
    if row.distance is None:
        message = T("Give the span's length, or its tower's distance from the centre.")
        raise InputError(message, "length", "spans", index)
    if row.distance < start + _LENGTH_ROUNDING:
        message = T(
            "It must be beyond the tower before, at {radius}. The length of one span goes under “Length”.",
            radius=Amount(start, LENGTH),
        )
        raise InputError(message, "distance", "spans", index)
    return (row.distance - start) / count


def _place(table: Sequence[Span]) -> tuple[list[PlacedRow], list[Notice]]:
    """The rows from the pivot point outwards, without any row for the pivot point itself."""
    listed = [index for index, row in enumerate(table) if not row.is_centre]
    if not listed:
        raise InputError(T("The table has the pivot point, but no tower."), table="spans")
    order = order_of([table[index] for index in listed])
    indices = [listed[place] for place in order.indices]
    counts, warnings = counts_of([table[index] for index in indices])
    placed: list[PlacedRow] = []
    for index, count in zip(indices, counts, strict=True):
        row, start = table[index], placed[-1].end if placed else 0.0
        if row.is_overhang and not (placed and index == indices[-1] and count == 1):
            message = T("Only the last row, after a span, can be an overhang.")
            raise InputError(message, "overhang", "spans", index)
        length = _length(row, index, count, start)
        placed.append(PlacedRow(row, index, count, length, start + count * length))
    return placed, [*order.warnings, *warnings]


def _centre_elevation(inputs: Inputs) -> float:
    """From the form, or from a row at distance 0, with which a survey of the towers starts."""
    known = inputs.elevation or None
    for index, row in enumerate(inputs.spans):
        if row.is_centre and row.elevation is not None:
            if known is not None and abs(known - row.elevation) > _LENGTH_ROUNDING:
                message = T(
                    "The ground at the pivot is also given as {elevation}. Clear one of them.",
                    elevation=Amount(known, LENGTH),
                )
                raise InputError(message, "elevation", "spans", index)
            known = row.elevation
    return known or 0.0


def spans_of(inputs: Inputs, length: float | None) -> Spans:
    """`length` serves if there is no table of spans."""
    table = inputs.spans or [
        Span(length=needed(length, "length", T("Give the length, or a table of spans.")))
    ]
    rows, warnings = _place(table)
    single = tuple(placed for placed in rows for _ in range(placed.span_count))
    spans = [placed.row for placed in single]
    common = bore_of(inputs.pipe, inputs.diameter)
    bores = [needed(bore_of(span.pipe, span.diameter) or common, "diameter", ON_EVERY_SPAN) for span in spans]
    note = T(
        "The table stands for {count} spans, and {length} of pipe in all.",
        count=len(spans) - spans[-1].is_overhang,
        length=Amount(rows[-1].end, LENGTH),
    )
    return Spans(
        placed=single,
        ends=np.cumsum([placed.length for placed in single]),
        bores=np.array(bores),
        pipes=tuple(span.pipe or (None if span.diameter else inputs.pipe) for span in spans),
        centre_elevation=_centre_elevation(inputs),
        notes=(note,) if len(single) > len(rows) else (),
        warnings=(*warnings, *_distance_warnings(rows), *_outlet_warnings(rows, inputs.spacing)),
    )


def ground_along(spans: Spans, column: str, radius: Array) -> Array | None:
    """The rise from the pivot point, straight between towers; an overhang carries on from the last span."""
    if all(getattr(row, column) is None for row in spans.rows):
        return None
    places, rises, slope = [0.0], [0.0], 0.0
    for placed in {each.row_index: each for each in spans.placed}.values():
        given, length = getattr(placed.row, column), placed.end - places[-1]
        if given is None and not placed.row.is_overhang:
            raise InputError(T("Give it at every tower, or at none."), column, "spans", placed.row_index)
        step = slope * length if given is None else given - spans.centre_elevation - rises[-1]
        if abs(slope := step / length) > _STEEPEST:
            message = T(
                "The ground changes by {step} along this span, which no pivot climbs. Check it, and “Ground "
                "at the pivot”.",
                step=Amount(step, LENGTH),
            )
            raise InputError(message, column, "spans", placed.row_index)
        places.append(placed.end)
        rises.append(rises[-1] + step)
    return np.asarray(np.interp(radius, places, rises))
