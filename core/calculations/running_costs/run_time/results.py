"""What a run time reports."""

from dataclasses import dataclass

from core.calculations.running_costs.run_time.hours import Round
from core.calculations.shared.calculation import Results
from core.calculations.shared.timer import TimerSetting
from core.declaring.fields import result, table
from core.language.messages import Money, T, Words
from core.language.units import AREA, DEPTH, DRAWN_POWER, ENERGY_USED, FLOW, HOURS, MONEY, PERCENT


@dataclass(frozen=True, kw_only=True)
class ShiftRow:
    shift: str = result(T("Shift"))
    waters: Words = result(T("Waters"))
    run_for: T = result(T("Run for"))
    hours: float = result(T("Hours"), HOURS)
    flow: float = result(T("Flow"), FLOW)
    power: float | None = result(T("Power drawn"), DRAWN_POWER)
    energy: float | None = result(T("Energy"), ENERGY_USED)


@dataclass(frozen=True, kw_only=True)
class OutletRow:
    case: Words = result(T("Outlet of the system"))
    area: float = result(T("Area"), AREA)
    hours: float = result(T("Hours that it needs"), HOURS)
    depth: float = result(T("Depth that it gets"), DEPTH)
    excess: float = result(T("Over its need"), PERCENT)


@dataclass(frozen=True, kw_only=True)
class TimerRow(TimerSetting):
    pivot: Words = result(T("Pivot"))  # empty where there is only one


@dataclass(frozen=True, kw_only=True)
class RunTime(Results):
    gross: float = result(T("Gross depth of a watering"), DEPTH, brief=True)
    daily: float = result(T("Hours a day"), HOURS, brief=True)
    timer_setting: float | None = result(T("Timer"), PERCENT, brief=True)
    daily_energy: float | None = result(T("Energy a day"), ENERGY_USED, brief=True)
    daily_cost: Money | None = result(T("Cost a day"), MONEY, brief=True)
    monthly_cost: Money | None = result(T("Cost a month"), MONEY, brief=True)
    need: float = result(T("Daily need"), DEPTH)
    uniformity: float = result(T("Low-quarter uniformity"), PERCENT)
    area: float = result(T("Area"), AREA)
    hours: float = result(T("Hours of a watering"), HOURS)
    fits_day: bool = result(T("Fits the day"))
    fits_cheap_hours: bool | None = result(T("Fits the discounted hours"))
    monthly_energy: float | None = result(T("Energy a month"), ENERGY_USED)
    mm_ha_energy: float | None = result(T("Energy for each mm·ha"), ENERGY_USED)
    mm_ha_cost: Money | None = result(T("Cost for each mm·ha"), MONEY)
    yearly_cost: Money | None = result(T("Cost a year"), MONEY)
    saving: float | None = result(T("Water saved by mending"), PERCENT)
    monthly_saving: Money | None = result(T("Saving a month"), MONEY)
    yearly_saving: Money | None = result(T("Saving a year"), MONEY)
    shifts: tuple[ShiftRow, ...] = table(T("Shifts"), ShiftRow, T("Run time shifts"))
    outlets: tuple[OutletRow, ...] = table(T("Blocks and pivots"), OutletRow, T("Run time outlets"))
    timer: tuple[TimerRow, ...] = table(T("Timer"), TimerRow, T("Run time timer"))
    watering: Round
    cheap_hours: float | None
    days_running: float  # that one watering is spread over
