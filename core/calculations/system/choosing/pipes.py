"""Sizing the pipes that were left empty."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from core.calculations.system.checks.surge import BRISK, class_against_surge
from core.calculations.system.choosing.series import series_for
from core.calculations.system.running import Plant, ShiftRun
from core.calculations.system.shifts import schedule
from core.catalog.catalog import Catalog
from core.catalog.kinds.pipe import Pipe
from core.hydraulics.pipes import Array, bore_area
from core.language.messages import InputError, T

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
    running: Array  # the pressure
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
        self.borne = self.at_rest.copy()
        self.chosen = {pipe: self._sizes(pipe)[-1] for pipe in empty}
        widest = self._solved(self.chosen)
        available, needed = widest.demands.available, widest.demands.needed
        fallback = available - _ALLOWANCE * np.maximum(needed, 1e5)
        self.target = np.where(available >= needed - _TOLERANCE, needed, fallback)
        flow = np.max([self._needed_flows(run) for run in widest.runs], axis=0)
        self.chosen = {pipe: self._slow_enough(pipe, float(flow[pipe]), 0.0) for pipe in empty}

    def _sizes(self, pipe: int) -> list[Pipe]:
        return self.series[pipe].sizes_bearing(float(self.borne[pipe]))

    def _needed_flows(self, run: ShiftRun) -> Array:
        """In each pipe, if no outlet drew more than it needs."""
        flows = [min(each.flow, each.outlet.flow_at(each.need, each.position)) for each in run.deliveries]
        return np.asarray(flows @ self.plant.layout.tree.upstream[[outlet.pipe for outlet in run.outlets]])

    def _slow_enough(self, pipe: int, flow: float, least_outside: float) -> Pipe:
        sizes = self._sizes(pipe)
        wide = (each for each in sizes if each.outside >= least_outside)
        return next((each for each in wide if flow <= self.fastest * bore_area(each.bore)), sizes[-1])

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
            np.max([run.balance.carried for run in runs], axis=0),
            np.max([run.highest for run in runs], axis=0),
            _Demands(np.concatenate(available), np.concatenate(needed), of_run, np.vstack(paths)),
        )

    def _pressure_to_bear(self, state: _State) -> Array:
        """A pipe that runs fast keeps a margin for surge, where its series has a class to give one."""
        velocities = state.flow / state.plant.layout.tree.area
        running = list(map(class_against_surge, state.running.tolist(), velocities.tolist()))
        return np.asarray(np.maximum(self.at_rest, running))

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
                self.borne = np.maximum(self.borne, self._pressure_to_bear(state))
                self.chosen = {
                    pipe: self._slow_enough(pipe, 0.0, each.outside) for pipe, each in before.items()
                }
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
        borne = self._pressure_to_bear(tried)
        return bool((tried.demands.available >= floor).all()) and all(
            tried.flow[pipe] <= carries[pipe]
            and borne[pipe] <= max(each.rating or math.inf, self.borne[pipe])
            for pipe, each in pipes.items()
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

    def result(self) -> Plant:
        return self._narrowed(self._widened()).plant


def with_pipes_sized(plant: Plant, catalog: Catalog, at_rest: Array | None) -> Plant:
    """Each empty row gets the smallest pipe that is slow enough, strong enough and serves its outlets.

    `at_rest` is the pressure that each pipe must bear with the flow stopped, if that is known.
    """
    if not any(section.is_sized for section in plant.layout.sections):
        return plant
    return _Sizing(plant, catalog, at_rest).result()
