"""Every shift, irrigating and injecting, and the gate valve's setting for each."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from core.calculations.system.elements.element import Element
from core.calculations.system.elements.head import HeldGate, TurnedGate
from core.calculations.system.running import Plant, ShiftRun, grounds_of
from core.calculations.valves.selection import ranked_valves
from core.calculations.valves.setting import Setting, counted, setting_for, trimmed
from core.catalog.catalog import Catalog
from core.catalog.kinds.gate_valve import GateValve
from core.declaring.records import needed
from core.language.messages import InputError, T


@dataclass(frozen=True)
class Shift:
    """Its runs are one for each ground that its pivots can stand on, the first as they were entered."""

    name: str
    irrigating: tuple[ShiftRun, ...]
    injecting: tuple[ShiftRun, ...]  # at the setting, or else at the differential asked for
    setting: Setting | None

    @property
    def runs(self) -> tuple[ShiftRun, ...]:
        return (*self.irrigating, *self.injecting)


@dataclass(frozen=True)
class Schedule:
    valve: GateValve | None
    motive: float
    shifts: tuple[Shift, ...]

    @property
    def runs(self) -> list[ShiftRun]:
        return [run for shift in self.shifts for run in shift.runs]


def has_open_curve(valve: GateValve | None) -> bool:
    return valve is not None and valve.family.turns[0] == 0


def _runs(
    plant: Plant, shift: str, gate: Element, injecting: bool, near: Sequence[ShiftRun] = ()
) -> tuple[ShiftRun, ...]:
    outlets, found = plant.layout.shifts[shift], list[ShiftRun]()
    for index, ground in enumerate(grounds_of(outlets)):
        start = near[index] if near else found[0] if found else None
        found.append(plant.run(shift, outlets, gate, injecting, ground, start))
    return tuple(found)


@dataclass(order=True)
class _Faults:
    """Of one valve, added up over the shifts. The first field counts most."""

    out_of_reach: int = 0
    unsuitable: int = 0
    rank: int = 0


def best_valve(catalog: Catalog, flows: Sequence[float], differential: float) -> GateValve | None:
    """One valve serves all shifts: that which reaches and suits in most, and then ranks best over them."""
    faults: dict[GateValve, _Faults] = defaultdict(_Faults)
    for flow in flows:
        for rank, each in enumerate(ranked_valves(catalog, flow, differential)):
            own = faults[each.valve]
            own.out_of_reach += not each.reaches
            own.unsuitable += not each.suitable
            own.rank += rank
    best = min(faults, key=faults.__getitem__, default=None)
    return best if best and faults[best].out_of_reach < len(flows) else None


def _asked(plant: Plant, shift: str) -> tuple[ShiftRun, ...]:
    """Its runs at exactly the injector's differential."""
    wanted = plant.source.inputs.differential
    return _runs(plant, shift, HeldGate(wanted), True) if wanted else ()


def solve_shift(
    plant: Plant, name: str, valve: GateValve | None, asked: tuple[ShiftRun, ...] | None = None
) -> Shift:
    inputs, setting = plant.source.inputs, None
    motive, injecting = inputs.motive_flow or 0.0, _asked(plant, name) if asked is None else asked
    opened = TurnedGate(valve, 0) if valve and has_open_curve(valve) else HeldGate(0)
    irrigating = _runs(plant, name, opened, False, injecting)
    if inputs.turns is not None:
        setting = Setting(inputs.turns, inputs.turns, 0.0)
    elif valve and inputs.differential and (flow := min(run.flow for run in injecting) - motive) > 0:
        # Short of its differential a Venturi stops: so round up, for the ground on which the flow is least.
        setting = setting_for(valve, flow, inputs.differential, at_least=True)
    if valve and setting:
        near = injecting or irrigating
        injecting = _runs(plant, name, TurnedGate(valve, setting.quarter, motive), True, near)
        if inputs.differential:
            setting = trimmed(valve, setting, inputs.differential, min(run.differential for run in injecting))
        if setting.trim_from is not None:
            injecting = _runs(plant, name, TurnedGate(valve, setting.position, motive), True, near)
    return Shift(name, irrigating, injecting, setting)


def schedule(plant: Plant, catalog: Catalog) -> Schedule:
    inputs = plant.source.inputs
    valve, motive = counted(inputs.size, inputs.full_turns), inputs.motive_flow or 0.0
    if inputs.turns is not None:
        needed(valve, "size", T("Turns need a valve.")).checked_turns(inputs.turns)
    elif motive and inputs.differential is None:
        raise InputError(T("With a motive flow, give the differential or the turns too."), "differential")
    asked = {name: _asked(plant, name) for name in plant.layout.shifts}
    if inputs.differential and valve is None:
        flows = [runs[0].flow - motive for runs in asked.values() if runs[0].flow > motive]
        valve = best_valve(catalog, flows, inputs.differential)
    return Schedule(
        valve, motive, tuple(solve_shift(plant, name, valve, runs) for name, runs in asked.items())
    )
