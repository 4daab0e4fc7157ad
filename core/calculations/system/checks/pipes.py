"""What to beware of in the pipes: their class, their velocity, and whether they run full."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from core.calculations.shared.bench import first_few
from core.calculations.shared.codes import HIGH_VELOCITY, PIPE_NOT_FULL
from core.calculations.shared.pipes import FASTEST, class_warnings
from core.calculations.system.checks.rows import slips
from core.calculations.system.checks.surge import bore_to_slow, surge_risks
from core.calculations.system.checks.telling import MOST_NAMED, likewise_at
from core.calculations.system.codes import DEAD_END
from core.calculations.system.running import Plant, ShiftRun
from core.catalog.kinds.pipe import Pipe
from core.declaring.codes import IMPLAUSIBLE_INPUT
from core.declaring.notices import Level, Notice, Shared, by_cause, level_past
from core.hydraulics.numerics import round_up_to
from core.hydraulics.pumps import air_pressure
from core.language.messages import Amount, T, joined, told_apart
from core.language.units import KPA, LENGTH, PRESSURE, VELOCITY, WATER_WEIGHT, at_most


def over_class(plant: Plant, runs: Sequence[ShiftRun]) -> dict[int, list[Notice]]:
    running, found = np.max([run.highest for run in runs], axis=0), {}
    for index, section in enumerate(plant.layout.sections):
        laid, resting = section.pipe, 0.0 if plant.at_rest is None else float(plant.at_rest[index])
        if laid.rating is None or at_most(max(running[index], resting), laid.rating):
            continue
        pipe = replace(laid.entry or Pipe(name=section.name, outside=1, wall=0), rating=laid.rating)
        found[index] = class_warnings(
            pipe, float(running[index]), resting, section.name if laid.entry else ""
        )
    return found


def _too_fast(plant: Plant, runs: Sequence[ShiftRun]) -> Iterator[tuple[int, Notice]]:
    layout, tree = plant.layout, plant.layout.tree
    velocities = np.array([run.balance.carried / tree.area for run in runs])
    asked = plant.source.inputs.max_velocity
    allowed = asked or FASTEST
    for pipe in np.flatnonzero(velocities.max(axis=0) > allowed).tolist():
        fastest, name = float(velocities[:, pipe].max()), layout.pipe_name(pipe)
        velocity, limit = told_apart(fastest, allowed, VELOCITY)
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
            bore=bore_to_slow(float(tree.bore[pipe]), fastest, allowed),
        )
        level = Level.PROBLEM if asked else level_past(fastest, FASTEST, Level.PROBLEM)
        notice = HIGH_VELOCITY.notice(
            message,
            level=level,
            headline=T("The water in {pipe} runs too fast: {velocity}", pipe=name, velocity=velocity),
            remedy=remedy if level > Level.NOTE else None,
            severity=fastest / allowed - 1,
        )
        yield pipe, notice


def _raise_or_lower(lack: float, place: str) -> T:
    return T(
        "Raise the source by at least {head}, or lay the pipe lower than “{place}”.",
        head=Amount(round_up_to(lack / WATER_WEIGHT, 0.1), LENGTH),
        place=place,
    )


def _to_fill(plant: Plant, run: ShiftRun, pipe: int) -> T:
    """For a pipe's end below the air's pressure. Behind a valve that holds, no source would help."""
    rows, tree, pressures = plant.layout.rows, plant.layout.tree, run.balance.pressures.point
    for before in reversed(tree.path(pipe)):
        if before in tree.valves and pressures[before] > tree.valves[before].setting - 10:
            return T(
                "Raise the setting of the valve at “{place}” to {need}.",
                place=rows[before].end,
                need=Amount(round_up_to(pressures[before] - pressures[pipe], KPA.factor), PRESSURE),
            )
    return _raise_or_lower(-float(pressures[pipe]), rows[pipe].end)


def _not_full(run: ShiftRun, place: str, below: float, remedy: T) -> Notice:
    where = {"run": run.label, "place": place, "pressure": Amount(below, PRESSURE)}
    message = T(
        "{run}: the pressure at “{place}” is {pressure}, below the air's. The pipe will not run full, "
        "and the flows will be less than shown.",
        **where,
    )
    headline = T("{run}: the pipe does not run full at “{place}”, with {pressure}", **where)
    return PIPE_NOT_FULL.notice(message, headline=headline, remedy=remedy, severity=-below / air_pressure(0))


def _below_air(plant: Plant, runs: Sequence[ShiftRun]) -> Iterator[tuple[int, Notice]]:
    rows, first = plant.layout.rows, plant.layout.parents.index(-1)
    for run in runs:
        if run.flow > 0 and run.balance.start < -1:
            place, start = rows[first].start, run.balance.start
            yield first, _not_full(run, place, start, _raise_or_lower(-start, place))
        pressures = run.balance.pressures.point
        for pipe in np.flatnonzero((pressures < -1) & (run.balance.carried > 0)).tolist():
            yield pipe, _not_full(run, rows[pipe].end, float(pressures[pipe]), _to_fill(plant, run, pipe))


def _stopped_at(plant: Plant, ridge: int, runs: Sequence[ShiftRun]) -> Notice:
    assert plant.reach is not None
    place, above = plant.layout.rows[ridge].end, -float(plant.reach.arriving[ridge]) / WATER_WEIGHT
    dry = [outlet for outlet in plant.layout.outlets if plant.ridges.get(outlet.pipe) == ridge]
    values = {"place": place, "height": Amount(above, LENGTH)}
    message = T(
        "“{place}” stands {height} higher than the source can raise the water, so none passes it. Left dry: "
        "{outlets}.",
        outlets=first_few([outlet.label for outlet in dry], MOST_NAMED, "; "),
        **values,
    )
    headline = T("The water cannot pass “{place}”, {height} above the source's reach", **values)
    ideal = replace(plant, source=plant.source.as_wanted)
    flowing = [
        ideal.run(run.shift, run.outlets, run.gate, run.injecting, run.ground)
        for run in runs
        if any(outlet in dry for outlet in run.outlets)
    ]
    emptiest = min(flowing, key=lambda run: run.balance.pressures.point[ridge])
    if emptiest.balance.pressures.point[ridge] < -10:
        remedy = _to_fill(ideal, emptiest, ridge)
    else:
        remedy = _raise_or_lower(max(map(ideal.head, flowing)) - plant.source.head(0), place)
    return PIPE_NOT_FULL.notice(message, headline=headline, remedy=remedy, severity=1 + above)


def _strains(plant: Plant, runs: Sequence[ShiftRun]) -> list[tuple[int, Notice]]:
    """A pipe that is over its class needs no word on surge, and a surge tells of the velocity."""
    bursting = over_class(plant, runs)
    surging = [(pipe, each) for pipe, each in surge_risks(plant, runs) if pipe not in bursting]
    told = {pipe for pipe, each in surging if each.is_trouble}
    return [
        *((pipe, each) for pipe, warnings in bursting.items() for each in warnings),
        *surging,
        *((pipe, each.as_note() if pipe in told else each) for pipe, each in _too_fast(plant, runs)),
    ]


def _cause(notice: Notice) -> tuple[object, ...]:
    """Slips of different kinds share one code, and are told apart by their words."""
    return notice.kind, notice.level, notice.message.english if notice.kind is IMPLAUSIBLE_INPUT else ""


def pipe_warnings(plant: Plant, runs: Sequence[ShiftRun]) -> list[Shared[int]]:
    """Each cause once, at its worst, with the pipes that share it."""
    layout = plant.layout
    ridges = dict.fromkeys(plant.ridges[each.pipe] for each in layout.outlets if each.pipe in plant.ridges)
    held = [
        *_strains(plant, runs),
        *slips(plant),
        *_below_air(plant, runs),
        *((ridge, _stopped_at(plant, ridge, runs)) for ridge in ridges),
    ]
    told = []
    for notice, holders in by_cause(held, _cause):
        pipes = list(dict.fromkeys(holders))
        told.append(Shared(likewise_at(notice, [layout.pipe_name(pipe) for pipe in pipes[1:]]), pipes))
    if idle := sorted(set(range(len(layout.rows))).difference(layout.pipes_to(layout.outlets))):
        names = joined(map(layout.pipe_name, idle), "; ")
        told.append(Shared(DEAD_END.notice(T("These pipes lead to no outlet: {pipes}.", pipes=names)), idle))
    return told
