"""What a system answers."""

from dataclasses import dataclass
from typing import NamedTuple

from core.calculations.shared.calculation import Results
from core.calculations.shared.offers import FertigationHead, Irrigates, ShiftWatering
from core.calculations.shared.supply import ShiftAtHead
from core.calculations.system.running import Delivery, Plant
from core.calculations.system.shifts import Schedule
from core.catalog.kinds.gate_valve import GateValve
from core.catalog.kinds.pipe import Pipe
from core.catalog.kinds.pump import Pump
from core.declaring.fields import result, table
from core.language.messages import T, Words
from core.language.units import (
    BORE,
    ENERGY,
    FLOW,
    GAUGED_PRESSURE,
    HEAD,
    LENGTH,
    PERCENT,
    POWER,
    PRESSURE,
    ROTATION,
    TURNS,
    VELOCITY,
)


@dataclass(frozen=True, kw_only=True)
class _OfRun:
    shift: str = result(T("Shift"))
    injecting: bool = result(T("Injecting"))


@dataclass(frozen=True, kw_only=True)
class ShiftRow(_OfRun):
    flow: float = result(T("Flow"), FLOW)
    turns: float | None = result(T("Turns closed"), TURNS)
    setting: float | None = result(T("Turns to set"), TURNS)
    trim_from: float | None = result(T("Trim from"), TURNS)
    closed: float | None = result(T("Travel closed"), PERCENT)
    upstream: float = result(T("Gauge before"), PRESSURE)
    downstream: float = result(T("Gauge after"), PRESSURE)
    differential: float | None = result(T("Differential"), GAUGED_PRESSURE)
    head: float | None = result(T("Total head"), HEAD)
    efficiency: float | None = result(T("Efficiency"), PERCENT)
    power: float | None = result(T("Shaft power"), POWER)
    energy: float | None = result(T("Energy at the shaft"), ENERGY)
    drawdown: float | None = result(T("Drawdown"), HEAD)
    npsh_available: float | None = result(T("NPSH available"), HEAD)
    npsh_margin: float | None = result(T("NPSH margin"), HEAD)


@dataclass(frozen=True, kw_only=True)
class OutletRow(_OfRun):
    case: str = result(T("Outlet of the system"))
    place: str = result(T("At"))
    inlet: float = result(T("Inlet pressure"), PRESSURE)
    flow: float = result(T("Flow"), FLOW)
    lowest_pressure: float = result(T("Lowest pressure"), PRESSURE)
    needed: float | None = result(T("Pressure needed"), PRESSURE)
    flow_change: float | None = result(T("Flow against design"), PERCENT)
    starved: bool = result(T("Short of pressure"))


@dataclass(frozen=True, kw_only=True)
class PositionRow(OutletRow):
    position: Words = result(T("Position"))
    shift_flow: float = result(T("Flow of the shift"), FLOW)
    head: float | None = result(T("Total head"), HEAD)


@dataclass(frozen=True, kw_only=True)
class PipeState(_OfRun):
    start: str = result(T("From"))
    end: str = result(T("To"))
    sized: Pipe | None = result(T("Pipe chosen"), equipment=Pipe)
    flow: float = result(T("Flow"), FLOW)
    velocity: float = result(T("Velocity"), VELOCITY)
    loss: float = result(T("Pressure loss"), PRESSURE)
    end_pressure: float = result(T("End pressure"), PRESSURE)
    after_valve: float | None = result(T("After its valve"), PRESSURE)
    highest_pressure: float = result(T("Highest pressure"), PRESSURE)
    at_rest: float | None = result(T("Pressure at rest"), PRESSURE)
    surge: float | None = result(T("Surge of a sudden stop"), PRESSURE)
    rating: float | None = result(T("Pressure class"), PRESSURE)
    within_class: bool | None = result(T("Within its class"))


@dataclass(frozen=True, kw_only=True)
class MaterialRow:
    pipe: Pipe | None = result(T("Pipe"), equipment=Pipe)
    bore: float = result(T("Bore"), BORE)
    length: float = result(T("Length"), LENGTH)
    sized: bool = result(T("Sized by Levada"))
    places: Words = result(T("At"))


@dataclass(frozen=True, kw_only=True)
class PumpCandidate:
    pump: Pump = result(T("Pump"), equipment=Pump)
    suitable: bool = result(T("Suitable"))
    spare_head: float | None = result(T("Head to spare"), HEAD, None)
    efficiency: float | None = result(T("Efficiency"), PERCENT, None)
    power: float | None = result(T("Shaft power"), POWER, None)
    npsh_margin: float | None = result(T("NPSH margin"), HEAD, None)
    speed: float | None = result(T("Speed for the duty"), ROTATION, None)
    reason: Words = result(T("Why"))


class Troubled(NamedTuple):
    """The parts that have a danger or a problem, for the pictures to mark. A pipe goes by its row."""

    pump: bool
    valve: bool
    pipes: set[int]
    outlets: dict[int, Delivery]  # by its pipe, in the run of its gravest warning


@dataclass(frozen=True, kw_only=True)
class Operation(Results):
    duty_flow: float | None = result(T("Duty flow"), FLOW, brief=True)
    duty_head: float | None = result(T("Duty head"), HEAD, brief=True)
    best_pump: Pump | None = result(T("Best pump"), equipment=Pump, brief=True)
    flow: float = result(T("Largest flow"), FLOW, brief=True)
    power: float | None = result(T("Largest shaft power"), POWER, brief=True)
    worst_outlet: Words = result(T("Worst served"), brief=True)
    lowest_pressure: float = result(T("Its lowest pressure"), PRESSURE, brief=True)
    npsh_margin: float | None = result(T("Least NPSH margin"), HEAD)
    at_rest: float | None = result(T("Highest pressure at rest"), PRESSURE)
    size: GateValve | None = result(T("Gate valve"), equipment=GateValve)
    shifts: tuple[ShiftRow, ...] = table(T("Shifts"), ShiftRow, T("System shifts"))
    outlets: tuple[OutletRow, ...] = table(T("Blocks and pivots"), OutletRow, T("System outlets"))
    positions: tuple[PositionRow, ...] = table(T("On other ground"), PositionRow, T("System on other ground"))
    pipes: tuple[PipeState, ...] = table(T("Pipes at work"), PipeState, T("System pipe flows"))
    materials: tuple[MaterialRow, ...] = table(T("List of materials"), MaterialRow, T("System materials"))
    pumps: tuple[PumpCandidate, ...] = table(T("Pumps"), PumpCandidate, T("System pump candidates"))
    heads: tuple[ShiftAtHead, ...]
    watering: tuple[ShiftWatering, ...]
    troubled: Troubled
    plant: Plant
    schedule: Schedule


# mypy holds the results to what other cases may ask of them.
_OFFERS: tuple[type[FertigationHead], type[Irrigates]] = (Operation, Operation)
