"""What an injection plan reports."""

from dataclasses import dataclass

from core.calculations.fertigation.run import Injecting
from core.calculations.shared.calculation import Results
from core.catalog.kinds.fertiliser import NUTRIENTS
from core.catalog.kinds.gate_valve import GateValve
from core.declaring.fields import result, table
from core.language.messages import T, Words
from core.language.units import (
    AREA,
    COUNT,
    DILUTION,
    FLOW,
    LIQUID_RATE,
    MASS,
    PERCENT,
    PRESSURE,
    RATE,
    SMALL_FLOW,
    STRENGTH,
    TIME_TO_SET,
    TURNS,
    VOLUME,
)


@dataclass(frozen=True, kw_only=True)
class Shift:
    """As it is set: times are rounded up to whole minutes."""

    shift: str = result(T("Shift"))
    setting: float | None = result(T("Turns to set"), TURNS, None)
    trim_from: float | None = result(T("Trim from"), TURNS, None)
    closed: float | None = result(T("Travel closed"), PERCENT, None)
    upstream: float | None = result(T("Gauge before"), PRESSURE, None)
    downstream: float | None = result(T("Gauge after"), PRESSURE, None)
    product: float | None = result(T("Product"), MASS, None)
    charges: int | None = result(T("Charges"), COUNT, None)
    charge: float | None = result(T("Product a charge"), MASS, None)
    stock: float | None = result(T("Stock volume"), VOLUME, None)
    injection: float | None = result(T("Injection rate"), SMALL_FLOW, None)
    duration: float | None = result(T("Injection time"), TIME_TO_SET, None)
    charge_duration: float | None = result(T("Time a charge"), TIME_TO_SET, None)
    flush: float | None = result(T("Flushing time"), TIME_TO_SET, None)


@dataclass(frozen=True, kw_only=True)
class OutletDose:
    shift: str = result(T("Shift"))
    case: Words = result(T("Outlet of the system"))
    area: float = result(T("Area reached"), AREA)
    rate: float | None = result(T("Nutrient rate"), RATE)
    product_rate: float | None = result(T("Product rate"), RATE)
    liquid_rate: float | None = result(T("Liquid rate"), LIQUID_RATE)
    deviation: float | None = result(T("Against the dose asked"), PERCENT)


@dataclass(frozen=True, kw_only=True)
class Plan(Results):
    size: GateValve | None = result(T("Gate valve"), default=None, equipment=GateValve)
    turns: float | None = result(T("Turns closed"), TURNS, None)
    setting: float | None = result(T("Turns to set"), TURNS, None, brief=True)
    trim_from: float | None = result(T("Trim from"), TURNS, None, brief=True)
    closed: float | None = result(T("Travel closed"), PERCENT, None)
    differential: float | None = result(T("Differential as set"), PRESSURE, None)
    differential_low: float | None = result(
        T("Uncertain curve, from"), PRESSURE, None, up_to="differential_high", range_label=T("It may be")
    )
    differential_high: float | None = result(T("Uncertain curve, to"), PRESSURE, None)
    upstream: float | None = result(T("Gauge before the valve"), PRESSURE, None)
    downstream: float | None = result(T("Gauge after the valve"), PRESSURE, None)
    valve_flow: float | None = result(T("Flow through the valve"), FLOW, None)
    bypass_flow: float | None = result(T("Flow through the bypass"), FLOW, None)
    injection: float | None = result(T("Injection rate"), SMALL_FLOW, brief=True)
    duration: float | None = result(T("Injection time"), TIME_TO_SET, brief=True)
    charge_duration: float | None = result(T("Time a charge"), TIME_TO_SET)
    flush: float | None = result(T("Flushing time"), TIME_TO_SET, brief=True)
    product: float | None = result(T("Product"), MASS, brief=True)
    stock: float | None = result(T("Stock volume"), VOLUME)
    charges: int | None = result(T("Charges"), COUNT)
    nutrient: str | None = result(T("Nutrient dosed"), options=NUTRIENTS)
    concentration: float | None = result(T("Nutrient in the line"), DILUTION)
    peak_concentration: float | None = result(T("Nutrient at the start"), DILUTION)
    product_concentration: float | None = result(T("Product in the line"), STRENGTH)
    peak_product_concentration: float | None = result(T("Product at the start"), STRENGTH)
    shifts: tuple[Shift, ...] = table(T("Shifts"), Shift, T("Injection by shift"))
    doses: tuple[OutletDose, ...] = table(T("Dose by outlet"), OutletDose, T("Injection by outlet"))
    run: Injecting
