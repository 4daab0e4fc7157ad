"""From the names on a field sheet to the model's spots, and back."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from core.calculations.shared.bench import first_few
from core.calculations.system.layout import shifts_in
from core.calculations.system.points import name_key
from core.calculations.system_check.inference.model import Model
from core.calculations.system_check.inference.nodes import HEAD, PUMP, Spot, Stage, pipe_of
from core.calculations.system_check.inputs import AFTER, BEFORE, Reading, SolvedSystem
from core.declaring.fields import Reworded
from core.hydraulics.network.tree import path_to
from core.language.messages import InputError, T, Words, joined

PUMP_POINT = Reworded.of("pump", T("pump"))  # the gauge before the filter
_PUMP_WORDS = {PUMP_POINT, "bomba"}
_HEAD_WORDS = {"head", "cabecal"}
_NAMES_SHOWN = 15


def row_error(message: T, column: str, row: int) -> InputError:
    return InputError(message, column, "readings", row)


def model_of(system: SolvedSystem, readings: Sequence[Reading] = ()) -> Model:
    """Its runs are the shifts while irrigating, and then while injecting if any reading was so taken."""
    if system.plant.source.is_wanted:
        message = T(
            "This system has no source yet, so there is nothing to compare the readings with. Give it the "
            "pump that is installed, its curve, a pressure or a tank."
        )
        raise InputError(message, "system")
    shifts = system.schedule.shifts
    runs = [shift.irrigating[0] for shift in shifts]
    if any(reading.injecting for reading in readings):
        runs += [shift.injecting[0] for shift in shifts if shift.injecting]
    return Model(system.plant, runs)


class Address(NamedTuple):
    """A node as a field sheet writes it."""

    point: str
    side: str | None = None


class Points:
    """The names of one system's shifts and points."""

    def __init__(self, model: Model) -> None:
        self.model, layout = model, model.plant.layout
        self.head = layout.rows[layout.parents.index(-1)].start
        self._ends = {name_key(row.end): pipe for pipe, row in enumerate(layout.rows)}
        self._runs = {(name_key(run.shift), run.injecting): index for index, run in enumerate(model.runs)}

    @property
    def is_head_called_pump(self) -> bool:
        """Then one name stands for both sides of the filter."""
        return name_key(self.head) in _PUMP_WORDS

    def run_of(self, reading: Reading, row: int) -> int:
        shifts = list(self.model.plant.layout.shifts)
        bare = shifts_in(re.sub(r"^(shift|turno)\s*", "", name_key(reading.shift)))
        written = [
            reading.shift or (shifts[0] if len(shifts) == 1 else ""),
            *(bare if len(bare) == 1 else ()),
        ]
        key = next((key for key in map(name_key, written) if (key, False) in self._runs), None)
        if key is None:
            wrong = (
                T("The system has no shift “{name}”.", name=reading.shift)
                if reading.shift
                else T("It is empty.")
            )
            known = T("Its shifts are: {names}.", names=first_few(shifts, _NAMES_SHOWN))
            raise row_error(joined((wrong, known)), "shift", row)
        if (key, reading.injecting) not in self._runs:
            message = T("The system has no setting for injection. Give it the turns or the differential.")
            raise row_error(message, "injecting", row)
        return self._runs[key, reading.injecting]

    def _pipe_called(self, name: str, run: int) -> int | None:
        """By its far end, or else by the block or pivot that it alone feeds in this run."""
        if (key := name_key(name)) in self._ends:
            return self._ends[key]
        fed = [outlet.pipe for outlet in self.model.runs[run].outlets if name_key(outlet.name) == key]
        return fed[0] if len(fed) == 1 else None

    def _at_head(self, reading: Reading) -> int | None:
        key = name_key(reading.point)
        if key in _PUMP_WORDS and self.is_head_called_pump:
            if reading.side:
                return PUMP if reading.side == BEFORE else HEAD
            return HEAD if reading.point == self.head != PUMP_POINT else PUMP
        if key in _PUMP_WORDS:
            return PUMP
        return HEAD if key in (name_key(self.head), *_HEAD_WORDS) else None

    def is_running(self, pipe: int, run: int) -> bool:
        return any(outlet.pipe == pipe for outlet in self.model.runs[run].outlets)

    def node_of(self, reading: Reading, run: int, row: int) -> int:
        """Where its gauge stood."""
        pipe = self._pipe_called(reading.point, run)
        if pipe is None:
            if (node := self._at_head(reading)) is not None:
                return node
            ends = (each.end for each in self.model.plant.layout.rows)
            pump = [] if self.is_head_called_pump else [PUMP_POINT.words]
            message = T(
                "The system has no point “{name}”. Its points are: {names}.",
                name=reading.point,
                names=first_few([*pump, self.head, *ends], _NAMES_SHOWN),
            )
            raise row_error(message, "point", row)
        ridges = self.model.plant.ridges
        if pipe in ridges or pipe in ridges.values():
            message = T(
                "As the system is described, no water reaches this point. Check its elevations first."
            )
            raise row_error(message, "point", row)
        if pipe not in self.model.outlets:
            has_two_sides = self.model.has_valve[pipe]
            return (Stage.ARRIVING if has_two_sides and reading.side == BEFORE else Stage.POINT).of(pipe)
        if self.is_running(pipe, run):
            return (Stage.POINT if reading.side == BEFORE else Stage.INLET).of(pipe)
        if reading.side == AFTER and reading.pressure is not None:
            message = T(
                "This outlet is shut in that shift, so only the pressure before its valve can be used."
            )
            raise row_error(message, "side", row)
        return Stage.POINT.of(pipe)

    def is_after_a_valve(self, spot: Spot) -> bool:
        pipe = pipe_of(spot.node)
        has_valve = pipe >= 0 and self.model.has_valve[pipe]
        return has_valve and not spot.is_flow and spot.node == self.model.behind_valve(pipe)

    def address(self, spot: Spot) -> Address:
        """With a side only where the two sides can differ."""
        if spot.node in (PUMP, HEAD):
            if self.is_head_called_pump:
                return Address(self.head, BEFORE if spot.node == PUMP else AFTER)
            return Address(PUMP_POINT if spot.node == PUMP else self.head)
        pipe = pipe_of(spot.node)
        name = self.model.plant.layout.rows[pipe].end
        if spot.is_flow:
            return Address(name)
        if spot.node != self.model.behind_valve(pipe):
            return Address(name, BEFORE)
        return Address(name, AFTER if self.model.has_valve[pipe] else None)

    def in_words(self, spot: Spot) -> Words:
        """Such as “the pressure at “V2”, after its valve, in shift 1”."""
        name, side = self.address(spot)
        if spot.node == PUMP:
            place = T("at the pump, before the filter")
        elif spot.node == HEAD:
            place = T("at “{name}”, after the filter", name=self.head)
        elif side:
            before, after = (
                T("at “{name}”, before its valve", name=name),
                T("at “{name}”, after its valve", name=name),
            )
            place = before if side == BEFORE else after
        else:
            place = T("at “{name}”", name=name)
        what = T("the flow {place}", place=place) if spot.is_flow else T("the pressure {place}", place=place)
        run = self.model.runs[spot.run]
        if len(self.model.runs) == 1:
            return what
        if run.injecting:
            return T("{what}, in shift {shift} while injecting", what=what, shift=run.shift)
        return T("{what}, in shift {shift}", what=what, shift=run.shift)

    def walk(self, run: int) -> Iterator[int]:
        """The pipes that carry water in this run, each branch to its end before the next."""
        layout = self.model.plant.layout
        running = [each.outlet for each in self.model.runs[run].deliveries if each.ridge is None]
        yield from sorted(layout.pipes_to(running), key=lambda pipe: path_to(pipe, layout.parents))

    def gauges_at(self, pipe: int, run: int) -> list[int]:
        """The nodes at a pipe's far end that can have pressures of their own, in the water's order."""
        behind = self.model.behind_valve(pipe)
        if pipe in self.model.outlets and not self.is_running(pipe, run):
            return [Stage.POINT.of(pipe)]
        return [behind - 1, behind] if self.model.has_valve[pipe] else [behind]

    def readable(self) -> list[Spot]:
        """Every pressure and flow along the water's way, in every run."""
        spots = []
        for run in range(len(self.model.runs)):
            spots += [Spot(run, PUMP), Spot(run, HEAD), Spot(run, HEAD, True)]
            for pipe in self.walk(run):
                spots += [Spot(run, node) for node in self.gauges_at(pipe, run)]
                spots.append(Spot(run, Stage.POINT.of(pipe), True))
        return spots
