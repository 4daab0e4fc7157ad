"""Where a pivot's outlets stand, and which of them each row of the installed nozzles is."""

import math
import re
from collections.abc import Sequence
from contextlib import suppress
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from core.calculations.pivots.nozzle_chart.inputs import Inputs
from core.calculations.pivots.nozzle_chart.layout.spans import ON_EVERY_SPAN, Spans
from core.calculations.pivots.nozzle_chart.rows import MOST_OUTLETS, Installed
from core.calculations.pivots.vocabulary import names_overhang
from core.declaring.records import needed
from core.hydraulics.pipes import Array
from core.language.messages import Amount, InputError, T
from core.language.units import LENGTH
from core.language.words import squash


class Outlets(NamedTuple):
    radius: Array
    span: Array  # from 0
    number: Array  # as the user's chart counts them
    last_gap: float
    rows: list[int]  # the outlet, from 0, of each row of the installed nozzles
    notes: tuple[T, ...] = ()
    is_charted: bool = False  # they stand where the table says, and not at a spacing


def place_outlets(inputs: Inputs, spans: Spans) -> Outlets:
    rows = inputs.nozzles
    radii = _charted_radii(rows, spans)
    if radii is None:
        return _by_number(inputs, spans) if rows else _spaced(inputs, spans)
    if not inputs.spacing and not any(span.spacing for span in spans.rows):
        return _charted(rows, radii, spans)
    # Radii that are the spacing's own, as rounded in print, leave its other outlets as plugs.
    rounding = 0.501 if (radii == radii.round()).all() else 0.051
    for is_exact in (True, False):
        with suppress(InputError):
            spaced = _with_rows(_spaced(inputs, spans, is_exact), rows, spans)
            if np.abs(spaced.radius[spaced.rows] - radii).max() < rounding:
                return spaced
    charted = _charted(rows, radii, spans)
    note = T("The outlets stand at the radii in the table, and the spacing is not used.")
    return charted._replace(notes=(*charted.notes, note))


def _check_count(count: int, field: str, table: str = "") -> None:
    if not 2 <= count <= MOST_OUTLETS:
        message = T(
            "This gives {count} outlets, and a pivot has from 2 to {most}.", count=count, most=MOST_OUTLETS
        )
        raise InputError(message, field, table)


def _by_number(inputs: Inputs, spans: Spans) -> Outlets:
    """A chart that ends on the last outlet of the spacing as it was typed shows that spacing to be exact."""
    with suppress(InputError):
        exact = _with_rows(_spaced(inputs, spans, is_exact=True), inputs.nozzles, spans)
        count = len(exact.radius)
        if max(exact.rows) == count - 1 and count != len(_spaced(inputs, spans).radius):
            return exact
    return _with_rows(_spaced(inputs, spans), inputs.nozzles, spans)


def _spaced(inputs: Inputs, spans: Spans, is_exact: bool = False) -> Outlets:
    """Unless the spacing `is_exact`, one that divides a span to within its rounding does divide it."""
    steps, counts = [], []
    for placed in spans.placed:
        given = needed(placed.spacing(inputs.spacing), "spacing", ON_EVERY_SPAN)
        steps.append(given if is_exact else placed.fitted(given))
        counts.append(math.floor(placed.length / steps[-1] + 1e-6))
    _check_count(sum(counts), "spacing")
    each = zip(spans.starts, steps, counts, strict=True)
    radius = np.concatenate([start + step * np.arange(1, count + 1) for start, step, count in each])
    span = np.repeat(np.arange(len(counts)), counts)
    return Outlets(radius, span, np.arange(1, len(radius) + 1), steps[span[-1]], [])


def _charted_radii(rows: Sequence[Installed], spans: Spans) -> Array | None:
    """Each row's distance from the pivot point, if all have one. A chart may measure from each tower."""
    if not rows or any(row.radius is None for row in rows):
        return None
    radii = np.array([row.radius for row in rows])
    named = _named_spans(rows, spans) or _restarts(radii.tolist(), spans)
    if named and (radii <= (spans.ends - spans.starts)[named] + 1e-6).all():
        return np.asarray(radii + spans.starts[named])
    return radii


def _charted(rows: Sequence[Installed], radii: Array, spans: Spans) -> Outlets:
    _check_count(len(rows), "", "nozzles")
    order = np.argsort(radii, kind="stable")
    radius = radii[order]
    if (twice := np.flatnonzero(np.diff(radius) < 0.01)).size:
        raise InputError(T("Another row has this radius."), "radius", "nozzles", int(order[twice[0] + 1]))
    if radius[-1] > spans.ends[-1] + 0.501:
        message = T("The pivot is only {length} long.", length=Amount(float(spans.ends[-1]), LENGTH))
        raise InputError(message, "radius", "nozzles", int(order[-1]))
    given = np.array([int(rows[row].outlet or 0) for row in order])
    is_from_towers = any(row.radius != placed for row, placed in zip(rows, radii, strict=True))
    note = T("The table's distances are taken from the start of each span.")
    return Outlets(
        radius=radius,
        span=np.minimum(np.searchsorted(spans.ends, radius - 1e-6), len(spans.ends) - 1),
        number=given if (np.diff(given, prepend=0) > 0).all() else np.arange(1, len(radius) + 1),
        last_gap=float(radius[-1] - radius[-2]),
        rows=np.argsort(order).tolist(),
        notes=(note,) if is_from_towers else (),
        is_charted=True,
    )


def _named_spans(rows: Sequence[Installed], spans: Spans) -> list[int] | None:
    """The span, from 0, that each row names; a name written once serves the rows below it."""
    labels = [squash(span.label) for span in spans.rows]
    found: list[int] = []
    for row in rows:
        numbers = re.findall(r"\d+", row.span)
        if not row.span and found:
            found.append(found[-1])
        elif row.span and labels.count(squash(row.span)) == 1:
            found.append(labels.index(squash(row.span)))
        elif names_overhang(row.span) and spans.has_overhang:
            found.append(len(labels) - 1)
        elif len(numbers) == 1 and 1 <= int(numbers[0]) <= len(labels):
            found.append(int(numbers[0]) - 1)
        else:
            return None
    return found


def _restarts(values: Sequence[float], spans: Spans) -> list[int] | None:
    """The span of each row, if the values start afresh just once for every span."""
    found = list(accumulate((later <= earlier for earlier, later in pairwise(values)), initial=0))
    return found if found[-1] == len(spans.rows) - 1 else None


def _numbers(spaced: Outlets, rows: Sequence[Installed], spans: Spans) -> list[int] | None:
    """Each row's outlet, from 0, if the table counts them afresh in each span."""
    if any(row.outlet is None for row in rows):
        return None
    given = np.array([int(row.outlet or 0) for row in rows])
    is_repeated = len(set(given.tolist())) < len(given)
    named = _named_spans(rows, spans) or (_restarts(given.tolist(), spans) if is_repeated else None)
    if named is None:
        return None
    counts = np.bincount(spaced.span, minlength=len(spans.rows))
    before, room = (np.cumsum(counts) - counts)[named], counts[named]
    if not is_repeated and ((given > room).any() or (given > before).all()):
        return None
    if (over := np.flatnonzero(given > room)).size:
        message = T(
            "By its length and spacing, this span has only {count} outlets.", count=int(room[over[0]])
        )
        raise InputError(message, "outlet", "nozzles", int(over[0]))
    return [int(index) for index in before + given - 1]


def _with_rows(spaced: Outlets, rows: Sequence[Installed], spans: Spans) -> Outlets:
    radius = spaced.radius
    placed = [row.outlet is not None or row.radius is not None for row in rows]
    if not all(placed) and (any(placed) or len(placed) != len(radius)):
        message = T(
            "Give each row its outlet or radius, or list all {count} outlets in order.", count=len(radius)
        )
        raise InputError(message, table="nozzles")
    afresh = _numbers(spaced, rows, spans)
    indices = afresh or [_outlet_of(nozzle, row, radius) for row, nozzle in enumerate(rows)]
    seen: set[int] = set()
    for row, index in enumerate(indices):
        if index in seen:
            message = T("Outlet {number} is in the table twice.", number=int(rows[row].outlet or index + 1))
            raise InputError(message, "", "nozzles", row)
        seen.add(index)
    note = T("The table counts outlets afresh in each span. The results count them from the pivot point.")
    return spaced._replace(rows=indices, notes=(note,) if afresh else ())


def _outlet_of(nozzle: Installed, row: int, radius: Array) -> int:
    index = row if nozzle.radius is None else int(np.abs(radius - nozzle.radius).argmin())
    index = index if nozzle.outlet is None else int(nozzle.outlet) - 1
    if index >= len(radius):
        raise InputError(
            T("The pivot has only {count} outlets.", count=len(radius)), "outlet", "nozzles", row
        )
    gap = radius[index] - (radius[index - 1] if index else 0)
    if nozzle.radius is not None and abs(radius[index] - nozzle.radius) > 0.51 * gap:
        message = T(
            "By the spans, outlet {number} is at {radius}.",
            number=index + 1,
            radius=Amount(float(radius[index]), LENGTH),
        )
        raise InputError(message, "radius", "nozzles", row)
    return index
