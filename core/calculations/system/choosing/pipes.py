"""Sizing the pipes that were left empty."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from core.calculations.system.checks.surge import BRISK, class_against_surge, working_pressures
from core.calculations.system.choosing.series import series_for
from core.calculations.system.running import Plant, ShiftRun
from core.calculations.system.shifts import schedule
from core.catalog.catalog import Catalog
from core.catalog.kinds.pipe import Pipe
from core.hydraulics.pipes import Array, bore_area
from core.language.messages import InputError, T
from core.language.units import at_most

USUAL_VELOCITY = BRISK  # m/s; with no limit given, pipes are sized so that no surge is feared
_TOLERANCE = 10.0  # Pa
# Where even the widest pipes leave an outlet short, the pipes may cost it this share of its need more.
_ALLOWANCE = 0.05
_LOSS_EXPONENT = 4.8  # at one flow, a smooth pipe's loss falls with about this power of its bore
_MOST_ROUNDS, _MOST_NARROWINGS = 100, 60


class _Demands(NamedTuple):
    """A row for each outlet of each run, and for each pipe's end on the way, which must stay full."""

    available: Array  # the pressure there; at an outlet, with its own valve fully open
    needed: Array
    run: Array  # the index of its run
    paths: Array  # 1 for each pipe whose loss it feels


class _State(NamedTuple):
    """The system solved with one choice of pipes. An array has one value a pipe, at its worst."""

    plant: Plant
    runs: list[ShiftRun]
    flow: Array
    working: Array  # the pressure that a surge would add to
    demands: _Demands


def _demands_in(plant: Plant, run: ShiftRun) -> tuple[Array, Array, Array]:
    tree, pressures = plant.layout.tree, run.balance.pressures
    served = [each for each in run.deliveries if each.ridge is None]
    ends, passed = (
        [each.outlet.pipe for each in served],
        plant.layout.pipes_to([each.outlet for each in served]),
    )
    valves = [each.outlet.valve for each in served]
    open_loss = [valve.drop(each.flow) if valve else 0.0 for valve, each in zip(valves, served, strict=True)]
    needs = [
        min(each.need, valve.setting if valve else math.inf)
        for valve, each in zip(valves, served, strict=True)
    ]
    paths = tree.upstream[ends + passed]
    for pipe, valve in tree.valves.items():
        if pressures.point[pipe] > valve.setting - _TOLERANCE:
            paths[np.ix_(paths[:, pipe] > 0, tree.upstream[pipe] > 0)] = 0
    available = np.concatenate([pressures.point[ends] - open_loss, pressures.point[passed]])
    return available, np.concatenate([needs, np.zeros(len(passed))]), paths


def _wanted_beyond_ridges(plant: Plant, run: ShiftRun) -> Array:
    """In each pipe, what the outlets that a ridge leaves dry will draw once they are served."""
    flows = [0.0 if each.ridge is None else each.outlet.design_flow for each in run.deliveries]
    return _in_each_pipe(plant, run, flows)


def _in_each_pipe(plant: Plant, run: ShiftRun, flows: list[float]) -> Array:
    return np.asarray(flows @ plant.layout.tree.upstream[[outlet.pipe for outlet in run.outlets]])


def _wall_area(pipe: Pipe) -> float:
    return bore_area(pipe.outside) - bore_area(pipe.bore)


class _Sizing:
    """It starts from the narrowest pipes that the velocity allows, and widens where that gains most.

    Then it tries each pipe one size narrower. Every choice is judged on the system solved with it.
    """

    def __init__(self, plant: Plant, catalog: Catalog, at_rest: Array | None) -> None:
        inputs, sections = plant.source.inputs, plant.layout.sections
        self.plant, self.catalog = plant, catalog
        self.fastest = inputs.max_velocity or USUAL_VELOCITY
        empty = {index: section.row for index, section in enumerate(sections) if section.is_sized}
        self.series = series_for(empty, inputs.sizing_series, catalog)
        self.at_rest = np.zeros(len(sections)) if at_rest is None else at_rest
        # The pressure and the flow for which each pipe's class is chosen.
        self.working, self.carried = np.zeros(len(sections)), np.zeros(len(sections))
        self.chosen = {pipe: self._sizes(pipe)[-1] for pipe in empty}
        widest = self._solved(self.chosen)
        available, needed = widest.demands.available, widest.demands.needed
        fallback = available - _ALLOWANCE * np.maximum(needed, 1e5)
        self.target = np.where(available >= needed - _TOLERANCE, needed, fallback)
        flow = np.max([self._needed_flows(run) for run in widest.runs], axis=0)
        self.chosen = {pipe: self._slow_enough(pipe, float(flow[pipe]), 0.0) for pipe in empty}

    def _sizes(self, pipe: int) -> list[Pipe]:
        working, flow = float(self.working[pipe]), float(self.carried[pipe])
        return self.series[pipe].sizes_bearing(lambda entry: self._to_bear(pipe, entry, working, flow))

    def _to_bear(self, pipe: int, entry: Pipe, working: float, flow: float) -> float:
        """A pipe that would run fast keeps a margin for surge."""
        return max(float(self.at_rest[pipe]), class_against_surge(working, flow / bore_area(entry.bore)))

    def _too_weak(self, state: _State, pipes: dict[int, Pipe]) -> set[int]:
        return {
            pipe
            for pipe, entry in pipes.items()
            if entry.rating
            and not at_most(self._to_bear(pipe, entry, state.working[pipe], state.flow[pipe]), entry.rating)
        }

    def _needed_flows(self, run: ShiftRun) -> Array:
        """In each pipe, if no outlet drew more than it needs."""
        flows = [min(each.flow, each.outlet.flow_at(each.need, each.position)) for each in run.deliveries]
        return _in_each_pipe(self.plant, run, flows)

    def _slow_enough(self, pipe: int, flow: float, least_outside: float) -> Pipe:
        sizes = self._sizes(pipe)
        wide = (each for each in sizes if each.outside >= least_outside)
        return next((each for each in wide if flow <= self.fastest * bore_area(each.bore)), sizes[-1])

    def _reclassed(self) -> dict[int, Pipe]:
        """The same sizes in the classes that they need, or the next size where none is strong enough."""
        return {pipe: self._slow_enough(pipe, 0.0, each.outside) for pipe, each in self.chosen.items()}

    def _wider(self, pipe: int) -> Pipe | None:
        return next((each for each in self._sizes(pipe) if each.outside > self.chosen[pipe].outside), None)

    def _narrower(self, pipe: int) -> Pipe | None:
        return next(
            (each for each in self._sizes(pipe)[::-1] if each.outside < self.chosen[pipe].outside), None
        )

    def _solved(self, pipes: dict[int, Pipe]) -> _State:
        plant = replace(self.plant, layout=self.plant.layout.with_pipes(pipes))
        runs = schedule(plant, self.catalog).runs
        available, needed, paths = zip(*(_demands_in(plant, run) for run in runs), strict=True)
        of_run = np.repeat(np.arange(len(runs)), [len(each) for each in needed])
        return _State(
            plant,
            runs,
            np.max([run.balance.carried + _wanted_beyond_ridges(plant, run) for run in runs], axis=0),
            np.max([working_pressures(plant, run) for run in runs], axis=0),
            _Demands(np.concatenate(available), np.concatenate(needed), of_run, np.vstack(paths)),
        )

    def _widen_for_pressure(self, state: _State) -> None:
        """Widens where most pressure is won for the material, as if the flows stayed as they are."""
        demands, lack = state.demands, self.target - state.demands.available
        lost = np.array([run.balance.lost for run in state.runs])
        kept, cost = np.ones(lost.shape[1]), np.ones(lost.shape[1])

        def offer(pipe: int) -> None:
            now, wider = self.chosen[pipe], self._wider(pipe)
            kept[pipe] = (now.bore / wider.bore) ** _LOSS_EXPONENT if wider else 1.0
            if wider:
                length = state.plant.layout.sections[pipe].pipe.length
                cost[pipe] = length * max(_wall_area(wider) - _wall_area(now), 1e-6)

        for pipe in self.chosen:
            offer(pipe)
        while len(lack) and lack[worst := int(lack.argmax())] > _TOLERANCE:
            gain = demands.paths[worst] * lost[demands.run[worst]] * (1 - kept)
            if gain.max() < 1:
                lack[worst] = 0
                continue
            pipe = int((np.minimum(gain, lack[worst]) / cost).argmax())
            lack -= demands.paths[:, pipe] * lost[demands.run, pipe] * (1 - kept[pipe])
            lost[:, pipe] *= kept[pipe]
            self.chosen[pipe] = self._wider(pipe) or self.chosen[pipe]
            offer(pipe)

    def _widened(self) -> _State:
        for _ in range(_MOST_ROUNDS):
            before, state = self.chosen, self._solved(self.chosen)
            self.chosen = {
                pipe: self._slow_enough(pipe, float(state.flow[pipe]), each.outside)
                for pipe, each in before.items()
            }
            if self.chosen == before:
                self._widen_for_pressure(state)
            if self.chosen == before:
                # The class comes last, since the pressures at work fall as the pipes widen.
                self.working = np.maximum(self.working, state.working)
                self.carried = np.maximum(self.carried, state.flow)
                self.chosen = self._reclassed()
            if self.chosen == before:
                return state
        raise InputError(T("The sizes do not settle. Choose the largest pipes yourself."), table="pipes")

    def _may_do(self, state: _State, pipe: int, narrower: Pipe) -> bool:
        """A generous forecast, since a narrower pipe also carries less."""
        if 0.9 * state.flow[pipe] > self.fastest * bore_area(narrower.bore):
            return False
        demands, growth = state.demands, (self.chosen[pipe].bore / narrower.bore) ** _LOSS_EXPONENT - 1
        more = growth * np.array([run.balance.lost[pipe] for run in state.runs])[demands.run]
        is_short = demands.available - 0.4 * more < self.target - _TOLERANCE
        return self.plant.source.is_wanted or not (is_short & (demands.paths[:, pipe] > 0)).any()

    def _is_as_good(self, tried: _State, state: _State, pipes: dict[int, Pipe]) -> bool:
        floor = np.minimum(self.target, state.demands.available) - _TOLERANCE
        carries = self.fastest * tried.plant.layout.tree.area
        return (
            bool((tried.demands.available >= floor).all())
            and all(tried.flow[pipe] <= carries[pipe] for pipe in pipes)
            and self._too_weak(tried, pipes) <= self._too_weak(state, self.chosen)
        )

    def _narrowed(self, state: _State) -> _State:
        lengths, trials = self.plant.layout.tree.length, 0
        for pipe in sorted(self.chosen, key=lambda pipe: -lengths[pipe] * _wall_area(self.chosen[pipe])):
            while trials < _MOST_NARROWINGS and (narrower := self._narrower(pipe)):
                if not self._may_do(state, pipe, narrower):
                    break
                pipes, trials = self.chosen | {pipe: narrower}, trials + 1
                if not self._is_as_good(tried := self._solved(pipes), state, pipes):
                    break
                self.chosen, state = pipes, tried
        return state

    def _lightened(self, state: _State) -> _State:
        """Narrowing lowers the pressures, so that a lighter class may now do."""
        self.working, self.carried = state.working, state.flow
        if (pipes := self._reclassed()) == self.chosen:
            return state
        return tried if self._is_as_good(tried := self._solved(pipes), state, pipes) else state

    def result(self) -> Plant:
        return self._lightened(self._narrowed(self._widened())).plant


def with_pipes_sized(plant: Plant, catalog: Catalog, at_rest: Array | None) -> Plant:
    """Each empty row gets the smallest pipe that is slow enough, strong enough and serves its outlets.

    `at_rest` is the pressure that each pipe must bear with the flow stopped, if that is known.
    """
    if not any(section.is_sized for section in plant.layout.sections):
        return plant
    return _Sizing(plant, catalog, at_rest).result()
