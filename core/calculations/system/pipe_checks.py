"""Each pipe's velocity, and its pressure against its class, running and at rest."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from core.calculations.shared.codes import HIGH_VELOCITY, PIPE_NOT_FULL
from core.calculations.shared.pipes import FASTEST, class_warnings
from core.calculations.system.codes import DEAD_END
from core.calculations.system.inputs import PipeRow
from core.calculations.system.results import PipeState
from core.calculations.system.running import Plant, ShiftRun
from core.catalog.kinds.pipe import Pipe
from core.declaring.notices import Notice
from core.hydraulics.pipes import Array
from core.language.messages import Amount, T, joined
from core.language.units import PRESSURE, VELOCITY, WATER_WEIGHT, at_most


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


def pipe_warnings(plant: Plant, runs: Sequence[ShiftRun]) -> Iterator[Notice]:
    layout, tree = plant.layout, plant.layout.tree
    for warnings in over_class(plant, runs).values():
        yield from warnings
    velocities = np.array([run.balance.carried / tree.area for run in runs])
    for pipe in np.flatnonzero(velocities.max(axis=0) > FASTEST).tolist():
        message = T(
            "{run}: the water in {pipe} runs at {velocity}, above {limit}, so a valve shut quickly gives a "
            "hard surge.",
            run=runs[int(velocities[:, pipe].argmax())].label,
            pipe=layout.pipe_name(pipe),
            velocity=Amount(float(velocities[:, pipe].max()), VELOCITY),
            limit=Amount(FASTEST, VELOCITY),
        )
        yield HIGH_VELOCITY.notice(message)
    if sucking := min(_below_air(plant, runs), key=lambda found: found[0], default=None):
        message = T(
            "{run}: the pressure at “{place}” is {pressure}, below the air's. The pipe will not run full, "
            "and the flows will be less than shown.",
            run=sucking[1].label,
            place=sucking[2],
            pressure=Amount(sucking[0], PRESSURE),
        )
        yield PIPE_NOT_FULL.notice(message)
    used = {pipe for outlet in layout.outlets for pipe in tree.path(outlet.pipe)}
    if idle := [layout.pipe_name(pipe) for pipe in range(len(layout.rows)) if pipe not in used]:
        yield DEAD_END.notice(T("These pipes lead to no outlet: {pipes}.", pipes=joined(idle, "; ")))


def _below_air(plant: Plant, runs: Sequence[ShiftRun]) -> Iterator[tuple[float, ShiftRun, str]]:
    rows, parents = plant.layout.rows, plant.layout.tree.parent
    for run in runs:
        if run.flow > 0 and run.balance.start < -1:
            yield run.balance.start, run, rows[parents.index(-1)].start
        for pipe in np.flatnonzero((run.balance.pressure < -1) & (run.balance.carried > 0)).tolist():
            yield float(run.balance.pressure[pipe]), run, rows[pipe].end
