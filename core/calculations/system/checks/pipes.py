"""Each pipe's velocity, and its pressure against its class, running and at rest."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from core.calculations.shared.codes import HIGH_VELOCITY, PIPE_NOT_FULL
from core.calculations.shared.pipes import FASTEST, class_warnings
from core.calculations.system.checks.telling import likewise_at
from core.calculations.system.codes import DEAD_END
from core.calculations.system.inputs import PipeRow
from core.calculations.system.results import PipeState
from core.calculations.system.running import Plant, ShiftRun
from core.catalog.kinds.pipe import Pipe
from core.declaring.notices import Level, Notice, Shared, by_cause, level_past
from core.hydraulics.pipes import Array
from core.hydraulics.pumps import air_pressure
from core.language.messages import Amount, T, joined, told_apart
from core.language.units import BORE, LENGTH, PRESSURE, VELOCITY, WATER_WEIGHT, at_most


def rating_of(row: PipeRow) -> float | None:
    return row.rating or (row.pipe.rating if row.pipe else None)


def _higher_end(plant: Plant, start: float, ends: Array) -> Array:
    return np.asarray(np.maximum(ends, np.append(ends, start)[list(plant.layout.tree.parent)]))


def running_pressures(plant: Plant, run: ShiftRun) -> Array:
    """The highest in each pipe, also in those that stand idle in this run."""
    return _higher_end(plant, run.balance.start, run.balance.pressure)


def pressures_at_rest(plant: Plant) -> Array | None:
    start = plant.source.at_rest
    if start is None:
        return None
    return _higher_end(plant, start, start - WATER_WEIGHT * plant.layout.tree.elevation)


def pipe_states(plant: Plant, runs: Sequence[ShiftRun]) -> Iterator[PipeState]:
    """A pipe has a row in each run that uses it."""
    tree, at_rest = plant.layout.tree, pressures_at_rest(plant)
    for run in runs:
        highest, balance = running_pressures(plant, run), run.balance
        for pipe in sorted({pipe for outlet in run.outlets for pipe in tree.path(outlet.pipe)}):
            row, resting = plant.layout.rows[pipe], None if at_rest is None else float(at_rest[pipe])
            rating = rating_of(row)
            yield PipeState(
                shift=run.shift,
                injecting=run.injecting,
                start=row.start,
                end=row.end,
                flow=float(balance.carried[pipe]),
                velocity=float(balance.carried[pipe] / tree.area[pipe]),
                loss=float(balance.lost[pipe]),
                end_pressure=float(balance.pressure[pipe]),
                highest_pressure=float(highest[pipe]),
                at_rest=resting,
                rating=rating,
                within_class=at_most(max(float(highest[pipe]), resting or 0), rating) if rating else None,
            )


def over_class(plant: Plant, runs: Sequence[ShiftRun]) -> dict[int, list[Notice]]:
    running = np.max([running_pressures(plant, run) for run in runs], axis=0)
    at_rest, found = pressures_at_rest(plant), {}
    for index, row in enumerate(plant.layout.rows):
        name = plant.layout.pipe_name(index)
        pipe = replace(row.pipe or Pipe(name=name, outside=1, wall=0), rating=rating_of(row))
        resting = 0.0 if at_rest is None else float(at_rest[index])
        if warnings := class_warnings(pipe, float(running[index]), resting, name if row.pipe else ""):
            found[index] = warnings
    return found


def _too_fast(plant: Plant, runs: Sequence[ShiftRun]) -> Iterator[tuple[int, Notice]]:
    layout, tree = plant.layout, plant.layout.tree
    velocities = np.array([run.balance.carried / tree.area for run in runs])
    for pipe in np.flatnonzero(velocities.max(axis=0) > FASTEST).tolist():
        fastest, name = float(velocities[:, pipe].max()), layout.pipe_name(pipe)
        velocity, limit = told_apart(fastest, FASTEST, VELOCITY)
        message = T(
            "{run}: the water in {pipe} runs at {velocity}, above {limit}, so a valve shut quickly gives a "
            "hard surge.",
            run=runs[int(velocities[:, pipe].argmax())].label,
            pipe=name,
            velocity=velocity,
            limit=limit,
        )
        remedy = T(
            "Lay {pipe} with a bore of at least {bore}. Until then, shut its valves slowly.",
            pipe=name,
            bore=Amount(float(tree.bore[pipe]) * (fastest / FASTEST) ** 0.5, BORE),
        )
        level = level_past(fastest, FASTEST, Level.PROBLEM)
        notice = HIGH_VELOCITY.notice(
            message,
            level=level,
            headline=T("The water in {pipe} runs too fast: {velocity}", pipe=name, velocity=velocity),
            remedy=remedy if level > Level.NOTE else None,
            severity=fastest / FASTEST - 1,
        )
        yield pipe, notice


class _Suction(NamedTuple):
    """A point whose pressure is below the air's."""

    pressure: float
    run: ShiftRun
    pipe: int
    place: str
    elevation: float


def _below_air(plant: Plant, runs: Sequence[ShiftRun]) -> Iterator[_Suction]:
    rows, tree = plant.layout.rows, plant.layout.tree
    for run in runs:
        if run.flow > 0 and run.balance.start < -1:
            first = tree.parent.index(-1)
            yield _Suction(run.balance.start, run, first, rows[first].start, 0.0)
        for pipe in np.flatnonzero((run.balance.pressure < -1) & (run.balance.carried > 0)).tolist():
            pressure = float(run.balance.pressure[pipe])
            yield _Suction(pressure, run, pipe, rows[pipe].end, float(tree.elevation[pipe]))


def _not_full(plant: Plant, point: _Suction) -> Notice:
    pressure, reach = Amount(point.pressure, PRESSURE), plant.source.at_rest
    remedy = T(
        "Raise the source by at least {head}, or lay the pipe lower than “{place}”.",
        head=Amount(-point.pressure / WATER_WEIGHT, LENGTH),
        place=point.place,
    )
    if reach is not None and (above := point.elevation - reach / WATER_WEIGHT) > 0:
        values = {"place": point.place, "height": Amount(above, LENGTH)}
        message = T(
            "“{place}” stands {height} higher than the source can raise the water, so none passes it. The "
            "figures beyond it hold only for a primed siphon, with {pressure} at its top.",
            pressure=pressure,
            **values,
        )
        headline = T("The water cannot pass “{place}”, {height} above the source's reach", **values)
        return PIPE_NOT_FULL.notice(message, headline=headline, remedy=remedy, severity=1 + above)
    where = {"run": point.run.label, "place": point.place, "pressure": pressure}
    message = T(
        "{run}: the pressure at “{place}” is {pressure}, below the air's. The pipe will not run full, "
        "and the flows will be less than shown.",
        **where,
    )
    headline = T("{run}: the pipe does not run full at “{place}”, with {pressure}", **where)
    return PIPE_NOT_FULL.notice(
        message, headline=headline, remedy=remedy, severity=-point.pressure / air_pressure(0)
    )


def pipe_warnings(plant: Plant, runs: Sequence[ShiftRun]) -> list[Shared[int]]:
    """Each cause once, at its worst, with the pipes that share it."""
    layout = plant.layout
    held = [
        *((pipe, each) for pipe, warnings in over_class(plant, runs).items() for each in warnings),
        *_too_fast(plant, runs),
        *((point.pipe, _not_full(plant, point)) for point in _below_air(plant, runs)),
    ]
    told = []
    for notice, holders in by_cause(held, lambda each: (each.kind, each.level)):
        pipes = list(dict.fromkeys(holders))
        told.append(Shared(likewise_at(notice, [layout.pipe_name(pipe) for pipe in pipes[1:]]), pipes))
    used = {pipe for outlet in layout.outlets for pipe in layout.tree.path(outlet.pipe)}
    if idle := [pipe for pipe in range(len(layout.rows)) if pipe not in used]:
        names = joined(map(layout.pipe_name, idle), "; ")
        told.append(Shared(DEAD_END.notice(T("These pipes lead to no outlet: {pipes}.", pipes=names)), idle))
    return told
