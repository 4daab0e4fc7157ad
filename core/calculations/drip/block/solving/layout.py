"""From a block's inputs to its pipes and ground."""

import math
from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from core.calculations.drip.block.inputs import Inputs
from core.calculations.drip.block.tables import UnequalRow
from core.calculations.shared.pipes import bore_of
from core.catalog.kinds.pipe import Pipe
from core.declaring.records import needed
from core.hydraulics.block.geometry import MOST_BLOCK_EMITTERS, Block, Laterals, Manifold, Stretch
from core.hydraulics.lateral import MOST_LATERAL_EMITTERS, emitters_along
from core.hydraulics.pipes import Array
from core.language.messages import Amount, InputError, T
from core.language.units import LENGTH, at_most


class PipeStretch(NamedTuple):
    """One size of the manifold, out to `end` from the inlet."""

    pipe: Pipe | None
    bore: float
    end: float = math.inf


class Rows(NamedTuple):
    """The rows on the ground, before the manifold's pipes are known."""

    numbers: Array  # of the manifold's rows, which are in the order of the water, as the user counts them
    position: Array
    elevation: Array
    laterals: Laterals

    @property
    def reach(self) -> float:
        return float(np.abs(self.position).max())

    def piped(self, runs: Sequence[PipeStretch]) -> Block:
        stretches = tuple(Stretch(run.bore, run.end) for run in runs)
        return Block(Manifold(self.position, self.elevation, stretches, self.laterals.celsius), self.laterals)

    def spans(self, runs: Sequence[PipeStretch]) -> list[float]:
        """The length of each run, in both directions together."""
        return [float(length.sum()) for length in self.piped(runs).manifold.lengths]


def rows_of(inputs: Inputs) -> Rows:
    own = _listed_rows(inputs)
    count, before = int(inputs.rows or max(own) + 1), int(inputs.rows_before)
    if before >= count:
        raise InputError(T("It must be fewer than the block's {count} rows.", count=count), "rows_before")
    position = (np.arange(count) - before + (0.5 if before else 1)) * inputs.row_spacing
    order = np.concatenate([np.arange(before, count), np.arange(before)[::-1]])
    counts, slopes = _laterals(inputs, own, count)
    if not 0 < (total := int(counts.sum())) <= MOST_BLOCK_EMITTERS:
        message = T(
            "A block has from 1 to a million emitters, and this one has {count}. Split a larger one.",
            count=total,
        )
        raise InputError(message, "rows") if inputs.rows else InputError(message, table="unequal_rows")
    row, side = np.nonzero(counts)
    line = inputs.line_on(np.zeros_like)
    laterals = Laterals(
        line.emitter,
        line.spacing,
        line.bore,
        np.argsort(order)[row],
        side + 1,
        counts[row, side],
        slopes[row, side],
        line.celsius,
        line.loss_k,
        line.equivalent_length,
        inputs.regulator.curve if inputs.regulator else None,
    )
    return Rows(order + 1, position[order], _elevations(inputs, own, position)[order], laterals)


def emitter_count(inputs: Inputs) -> int:
    """How many emitters the block has, without solving it. Raises InputError."""
    own = _listed_rows(inputs)
    return int(_laterals(inputs, own, int(inputs.rows or max(own) + 1))[0].sum())


def _listed_rows(inputs: Inputs) -> dict[int, tuple[int, UnequalRow]]:
    """The table's lines and their indexes, by the row of the block that each is about, from 0."""
    if not inputs.unequal_rows:
        needed(inputs.rows, "rows", T("Give the number of rows, or list them in the table."))
    found: dict[int, tuple[int, UnequalRow]] = {}
    number = 0
    for index, own in enumerate(inputs.unequal_rows):
        number = int(own.row or number + 1)
        if number - 1 in found:
            raise InputError(T("Row {row} is listed twice.", row=number), "row", "unequal_rows", index)
        if inputs.rows and number > inputs.rows:
            message = T("The block has only {count} rows.", count=int(inputs.rows))
            raise InputError(message, "row", "unequal_rows", index)
        for name in ("other_length", "other_slope"):
            if inputs.sides == 1 and getattr(own, name):
                message = T("The block has laterals on one side only. Set “Sides” to 2.")
                raise InputError(message, name, "unequal_rows", index)
        found[number - 1] = index, own
    return found


def _emitters_on(length: float, spacing: float, column: str, index: int) -> int:
    count = emitters_along(length, spacing)
    if length and not 1 <= count <= MOST_LATERAL_EMITTERS:
        message = T("A lateral has from 1 to {most} emitters.", most=MOST_LATERAL_EMITTERS)
        raise InputError(message, column, "unequal_rows", index)
    return count


def _laterals(inputs: Inputs, own: dict[int, tuple[int, UnequalRow]], count: int) -> tuple[Array, Array]:
    """The emitters and the slope of each row, on each side."""
    spacing = inputs.emitter_spacing
    counts = np.full((count, 2), inputs.count if inputs.length or inputs.emitters or not own else -1)
    slopes = np.full((count, 2), (inputs.slope, -inputs.slope))
    for row, (index, given) in own.items():
        if given.emitters is not None:
            counts[row] = given.emitters
        elif given.length is not None:
            counts[row] = _emitters_on(given.length, spacing, "length", index)
        if given.other_length is not None:
            counts[row, 1] = _emitters_on(given.other_length, spacing, "other_length", index)
        if given.slope is not None:
            slopes[row] = given.slope, -given.slope
        if given.other_slope is not None:
            slopes[row, 1] = given.other_slope
    if counts.min() < 0:
        why = T("Row {row} has no length in the table.", row=int(counts[:, 0].argmin()) + 1)
        needed(None, "emitters", why)
    return counts[:, : int(inputs.sides)], slopes


def _elevations(inputs: Inputs, own: dict[int, tuple[int, UnequalRow]], position: Array) -> Array:
    known = {row: given.elevation for row, (_, given) in own.items() if given.elevation is not None}
    if not known:
        if inputs.inlet_elevation is not None:
            raise InputError(T("It serves only with elevations in the table of rows."), "inlet_elevation")
        return position * inputs.manifold_slope
    if inputs.manifold_slope:
        raise InputError(T("Give this or the rows' elevations, not both."), "manifold_slope")
    last = len(position) - 1
    for end in (last, 0) if inputs.rows_before else (last,):
        if end not in known:
            message = T("The elevations must reach the manifold's end, at row {row}.", row=end + 1)
            raise InputError(message, table="unequal_rows")
    nearest = min(known, key=lambda row: abs(float(position[row])))
    datum = inputs.inlet_elevation or 0.0
    if abs(known[nearest] - datum) > max(abs(position[nearest]), 5):
        message = T(
            "Row {row} would be {height} above or below the inlet. Give the inlet's elevation, on the same "
            "survey as the rows'.",
            row=nearest + 1,
            height=Amount(abs(known[nearest] - datum), LENGTH),
        )
        raise InputError(message, "inlet_elevation")
    points = sorted([(0.0, 0.0), *((float(position[row]), height - datum) for row, height in known.items())])
    return np.asarray(np.interp(position, *np.transpose(points)))


def given_runs(inputs: Inputs, reach: float) -> tuple[PipeStretch, ...]:
    """The manifold as entered; empty if it is left to be sized."""
    if bore := bore_of(inputs.manifold_pipe, inputs.manifold_diameter):
        return (PipeStretch(inputs.manifold_pipe, bore),)
    if not inputs.manifold_pipes:
        why = T("Give the manifold's pipe or bore, or an allowed flow variation to size it.")
        needed(inputs.max_variation, "manifold_diameter", why)
        return ()
    runs: list[PipeStretch] = []
    ends = accumulate(each.length or math.inf for each in inputs.manifold_pipes)
    for index, (each, end) in enumerate(zip(inputs.manifold_pipes, ends, strict=True)):
        if not (bore := bore_of(each.pipe, each.diameter)):
            raise InputError(T("Give the pipe or its bore."), "diameter", "manifold_pipes", index)
        if runs and at_most(reach, runs[-1].end):
            message = T(
                "The pipes above already reach the last row, at {length}.", length=Amount(reach, LENGTH)
            )
            raise InputError(message, "length", "manifold_pipes", index)
        runs.append(PipeStretch(each.pipe, bore, end))
    if not at_most(reach, runs[-1].end):
        message = T(
            "The pipes end at {end}, short of the last row at {length}. Leave the last length empty to run "
            "that pipe to the end.",
            end=Amount(runs[-1].end, LENGTH),
            length=Amount(reach, LENGTH),
        )
        raise InputError(message, "length", "manifold_pipes", len(runs) - 1)
    return tuple(runs)
