"""What a fitted fault comes to: its size at the gauge or the meter, and what it does to the outlets."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from core.calculations.system_check.inference.departures import Part
from core.calculations.system_check.inference.fitting import Fit
from core.calculations.system_check.inference.model import State
from core.calculations.system_check.inference.nodes import HEAD, Stage
from core.calculations.system_check.inference.suspects import Kind, Suspect
from core.calculations.system_check.results import OutletRow

_WASTING = (Kind.LEAK, Kind.OBSTRUCTION, Kind.FILTER)


def place_of(fit: Fit, suspect: Suspect) -> str:
    """The far end of its pipe. The pump and the filter stand at the first pipe's start."""
    layout = fit.survey.model.plant.layout
    return layout.rows[layout.parents.index(-1)].start if suspect.pipe < 0 else layout.rows[suspect.pipe].end


class Size(NamedTuple):
    """In the run, of those that were read, where it is largest."""

    pressure: float | None = None  # that it takes; negative for a valve that lets too much through
    flow: float | None = None  # that leaks, or that the outlet lacks; negative if it draws too much
    share: float = 0.0  # of the pump's head or the outlet's flow


class _Pair(NamedTuple):
    faulty: State
    mended: State


@dataclass(frozen=True)
class Effect:
    """Both sides of each comparison keep the errors of the description that the readings showed."""

    suspect: Suspect
    fit: Fit

    @property
    def place(self) -> str:
        return place_of(self.fit, self.suspect)

    def _size_in(self, run: int, state: State) -> Size:
        model, suspect, size = self.fit.survey.model, self.suspect, self.fit.size_in(run)
        pipe, total = suspect.pipe, state.balance.total
        match suspect.part:
            case Part.PUMP_HEAD:
                return Size(state.supply.head(total) * math.expm1(size), share=-math.expm1(-size))
            case Part.BOOST:
                booster = state.circuit.tree.boosters.get(pipe)
                boost = -booster.drop(total) if booster else 0.0
                return Size(boost * math.expm1(size), share=-math.expm1(-size))
            case Part.HEAD_LOSS:
                return Size(size * state.supply.described_loss(total))
            case Part.LEAK:
                return Size(flow=size * math.sqrt(max(state.pressure[Stage.POINT.of(pipe)], 0)))
            case Part.OUTLET:
                lacking = float(state.flow[Stage.INLET.of(pipe)]) * math.expm1(-suspect.sign * size)
                return Size(flow=lacking, share=abs(math.expm1(suspect.sign * size)))
            case Part.SETTING:
                link = model.behind_valve(pipe)
                return Size(float(model.settings[pipe] - state.pressure[link]) if state.flow[link] else 0.0)
        link = {Part.HEAD_BLOCKAGE: HEAD, Part.THROTTLE: model.behind_valve(pipe)}.get(
            suspect.part, Stage.ARRIVING.of(pipe)
        )
        return Size(size * float(state.flow[link]) ** 2)

    @cached_property
    def size(self) -> Size:
        sizes = (self._size_in(run, state) for run, state in self.fit.states.items())
        return max(sizes, key=lambda size: abs(size.pressure or size.flow or 0))

    @cached_property
    def _irrigating(self) -> list[_Pair]:
        fit, runs = self.fit, self.fit.survey.model.runs
        return [
            _Pair(fit.every_state[index], fit.solve(index, is_mended=True))
            for index, run in enumerate(runs)
            if not run.injecting
        ]

    @cached_property
    def outlets(self) -> list[OutletRow]:
        rows = []
        for faulty, mended in self._irrigating:
            run = faulty.supply.run
            for outlet in run.outlets:
                inlet = Stage.INLET.of(outlet.pipe)
                sound, flow = float(mended.flow[inlet]), float(faulty.flow[inlet])
                row = OutletRow(
                    kind=self.suspect.kind.value,
                    place=self.place,
                    shift=run.shift,
                    outlet=outlet.label,
                    sound_flow=sound,
                    flow=flow,
                    lost_flow=sound - flow,
                    flow_change=flow / sound - 1 if sound else 0.0,
                    lost_pressure=float(mended.pressure[inlet] - faulty.pressure[inlet]),
                )
                rows.append(row)
        return rows

    @property
    def worst(self) -> OutletRow:
        """The outlet whose water changes most, or else whose pressure does."""
        return max(self.outlets, key=lambda row: (round(abs(row.flow_change), 2), abs(row.lost_pressure)))

    @cached_property
    def wasted_share(self) -> float | None:
        """Of the pump's energy for each m³ that reaches the outlets, with shifts of equal length.

        It is None without the pump's power. A worn pump's power is unknown, and the other faults misplace
        water rather than waste it.
        """
        pumps = self.fit.survey.model.plant.source.pumps
        if pumps is None or self.suspect.kind not in _WASTING:
            return None
        energies = []
        for states in zip(*self._irrigating, strict=True):
            powers = [pumps.power(state.balance.total) for state in states]
            delivered = sum(float(state.flow[Stage.INLET.nodes].sum()) for state in states)
            if not all(powers) or not delivered:
                return None
            energies.append(sum(filter(None, powers)) / delivered)
        faulty, mended = energies
        return max(1 - mended / faulty, 0.0)
