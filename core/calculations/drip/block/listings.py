"""A block's result tables."""

import numpy as np

from core.calculations.drip.block.cautions import borne
from core.calculations.drip.block.inputs import Inputs
from core.calculations.drip.block.results import Material, PipeResult, RowResult
from core.calculations.drip.block.solving.layout import PipeStretch
from core.calculations.drip.block.solving.working import Working
from core.declaring.fields import declared
from core.language.messages import Amount, T, Words
from core.language.units import BORE, LENGTH


def lateral_rows(work: Working) -> tuple[RowResult, ...]:
    laterals, state = work.block.laterals, work.state
    first = laterals.lines.first
    pressures = (np.minimum.reduceat(state.pressure, first), np.maximum.reduceat(state.pressure, first))
    columns = (
        work.row_numbers,
        laterals.side,
        work.rows.position[laterals.row],
        work.rows.elevation[laterals.row],
        laterals.lengths,
        np.maximum(state.feed, 0),
        state.drawn,
        *(np.maximum(each, 0) for each in (*pressures, state.ends)),
    )
    names = tuple(declared(RowResult))
    return tuple(
        RowResult(**dict(zip(names, values, strict=True)))
        for values in zip(*(column.tolist() for column in columns), strict=True)
    )


def pipe_rows(work: Working) -> tuple[PipeResult, ...]:
    ends = [0.0, *(min(run.end, work.rows.reach) for run in work.runs)]
    figures = zip(work.runs, work.rows.spans(work.runs), work.velocities, borne(work), strict=True)
    return tuple(
        PipeResult(
            pipe=run.pipe,
            diameter=run.bore,
            start=ends[index],
            end=ends[index + 1],
            length=length,
            velocity=velocity,
            pressure=max(pressures),
        )
        for index, (run, length, velocity, pressures) in enumerate(figures)
    )


def pipe_name(run: PipeStretch) -> Words:
    return run.pipe.title if run.pipe else T("bore {bore}", bore=Amount(run.bore, BORE))


def materials(inputs: Inputs, work: Working) -> tuple[Material, ...]:
    """Net quantities, with nothing added for waste."""
    laterals, manifold = work.block.laterals, work.block.manifold
    count, emitters = len(laterals.counts), laterals.lines.size
    is_dripline = inputs.model is not None and inputs.model.bore is not None
    line = T(
        "Lateral: {tube}, an emitter every {spacing}",
        tube=inputs.dripper.title if is_dripline else pipe_name(PipeStretch(inputs.pipe, laterals.bore)),
        spacing=Amount(laterals.spacing, LENGTH),
    )
    loose = T("Emitters: {model}", model=inputs.model.title) if inputs.model else T("Emitters")
    items = [Material(item=line, length=emitters * laterals.spacing)]
    if not is_dripline:
        items.append(Material(item=loose, count=emitters))
    items += [
        Material(item=T("Start connectors"), count=count),
        Material(item=T("Lateral end closures"), count=count),
    ]
    if inputs.regulator:
        items.append(Material(item=T("Regulators: {model}", model=inputs.regulator.title), count=count))
    for run, length in zip(work.runs, work.rows.spans(work.runs), strict=True):
        items.append(Material(item=T("Manifold: {pipe}", pipe=pipe_name(run)), length=length))
    reaches = np.abs(manifold.position[manifold.branches.last])
    for wide, narrow in zip(work.runs, work.runs[1:], strict=False):
        reducer = T("Reducer: {wide} to {narrow}", wide=pipe_name(wide), narrow=pipe_name(narrow))
        if wide.bore != narrow.bore:
            items.append(Material(item=reducer, count=int((reaches > wide.end + 1e-6).sum())))
    if len(reaches) == 2:
        items.append(Material(item=T("Tee at the inlet"), count=1))
    return (*items, Material(item=T("Flushing valves at the manifold's ends"), count=len(reaches)))
