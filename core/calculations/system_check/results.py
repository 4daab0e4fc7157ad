"""What a system's field check answers."""

from dataclasses import dataclass

from core.calculations.shared.calculation import Results
from core.calculations.system_check.inference.diagnosis import Verdict
from core.calculations.system_check.inference.suspects import Kind
from core.calculations.system_check.inputs import SIDES
from core.declaring.drawing import Drawing
from core.declaring.fields import result, table
from core.language.messages import T, Words
from core.language.units import COUNT, FLOW, MONEY, PERCENT, PRESSURE

VERDICTS = {
    Verdict.AS_DESCRIBED.value: T("No fault seen"),
    Verdict.FAULT.value: T("Has a fault"),
    Verdict.UNEXPLAINED.value: T("Unexplained"),
}
KINDS = {
    Kind.PUMP.value: T("Weak pump or source"),
    Kind.FILTER.value: T("Dirty filter"),
    Kind.OBSTRUCTION.value: T("Obstruction"),
    Kind.LEAK.value: T("Leak"),
    Kind.CLOGGING.value: T("Outlet draws too little"),
    Kind.WEAR.value: T("Outlet draws too much"),
    Kind.VALVE.value: T("Valve off its setting"),
}


@dataclass(frozen=True, kw_only=True)
class _OfFault:
    kind: str = result(T("Fault"), options=KINDS)
    place: str = result(T("At"))


@dataclass(frozen=True, kw_only=True)
class FaultRow(_OfFault):
    probability: float = result(T("Probability"), PERCENT)
    finding: Words = result(T("Its size"))
    lost_pressure: float | None = result(T("Pressure lost"), PRESSURE)
    lost_flow: float | None = result(T("Flow lost"), FLOW)
    worst_change: float = result(T("Largest change at an outlet"), PERCENT)
    remedy: Words = result(T("What to do"))


@dataclass(frozen=True, kw_only=True)
class OutletRow(_OfFault):
    shift: str = result(T("Shift"))
    outlet: Words = result(T("Outlet of the system"))
    sound_flow: float = result(T("Flow without the fault"), FLOW)
    flow: float = result(T("Flow with it"), FLOW)
    lost_flow: float = result(T("Flow lost"), FLOW)
    flow_change: float = result(T("Change of flow"), PERCENT)
    lost_pressure: float = result(T("Pressure lost"), PRESSURE)


@dataclass(frozen=True, kw_only=True)
class ComparedRow:
    row: float = result(T("Row of the readings"), COUNT)
    shift: str = result(T("Shift"))
    point: str = result(T("Point"))
    side: str | None = result(T("Side of the valve"), options=SIDES)
    pressure: float | None = result(T("Pressure read"), PRESSURE)
    expected_pressure: float | None = result(T("Pressure expected"), PRESSURE)
    flow: float | None = result(T("Flow read"), FLOW)
    expected_flow: float | None = result(T("Flow expected"), FLOW)
    is_off: bool = result(T("Beyond the allowances"))


@dataclass(frozen=True, kw_only=True)
class UnseenRow(_OfFault):
    limit: Words = result(T("Would go unseen"))


@dataclass(frozen=True, kw_only=True)
class Check(Results):
    verdict: str = result(T("Verdict"), options=VERDICTS, brief=True)
    count: float = result(T("Readings used"), COUNT, brief=True)
    worst_change: float | None = result(T("Largest change at an outlet"), PERCENT, brief=True)
    yearly_saving: float | None = result(T("Yearly saving"), MONEY, brief=True)
    next_reading: Words | None = result(T("Next reading"))
    misread_row: float | None = result(T("Row of a suspected misreading"), COUNT)
    faults: tuple[FaultRow, ...] = table(T("Faults that fit"), FaultRow, T("System check faults"))
    compared: tuple[ComparedRow, ...] = table(
        T("Read and expected"), ComparedRow, T("System check comparison")
    )
    outlets: tuple[OutletRow, ...] = table(T("Water lost"), OutletRow, T("System check water lost"))
    unseen: tuple[UnseenRow, ...] = table(T("Could not be seen"), UnseenRow, T("System check unseen"))
    schematics: tuple[Drawing, ...]
