"""What a nozzle chart reports."""

import math
from dataclasses import dataclass

import numpy as np

from core.calculations.pivots.nozzle_chart import tables
from core.calculations.pivots.nozzle_chart.checks import Stand
from core.calculations.pivots.nozzle_chart.consumer import PivotConsumer
from core.calculations.pivots.nozzle_chart.layout.pivot import PivotLayout
from core.calculations.pivots.nozzle_chart.sprays import Sprays
from core.calculations.shared.calculation import Results
from core.calculations.shared.offers import FedByInjector, FedBySystem, Irrigates, NozzleFlows, ShiftWatering
from core.calculations.shared.supply import need_all_round
from core.calculations.shared.timer import TimerSetting
from core.declaring.fields import result, table
from core.hydraulics.pivot import PivotRun
from core.language.messages import Refusal, T
from core.language.units import (
    AREA,
    COUNT,
    DEPTH,
    DURATION,
    FLOW,
    HOURS,
    INTENSITY,
    LENGTH,
    PERCENT,
    PRESSURE,
)


@dataclass(frozen=True, kw_only=True)
class NozzleChart(Results):
    flow: float = result(T("Total flow"), FLOW, brief=True)
    uniformity: float = result(T("Design uniformity"), PERCENT, brief=True)
    pressure: float = result(T("Pivot pressure"), PRESSURE, brief=True)
    daily_depth: float = result(T("Daily depth"), DEPTH, brief=True)
    worst_uniformity: float | None = result(T("On the worst ground"), PERCENT, brief=True)
    overlap_uniformity: float | None = result(T("Uniformity with overlap"), PERCENT)
    peak_rate: float | None = result(T("Peak application rate"), INTENSITY)
    friction: float = result(T("Friction loss"), PRESSURE)
    critical_outlet: int = result(T("Critical outlet"), COUNT)
    critical_inlet: float = result(T("Its inlet pressure"), PRESSURE)
    end_pressure: float = result(T("End pressure"), PRESSURE)
    gun_flow: float | None = result(T("End gun flow"), FLOW)
    gun_pressure: float | None = result(T("End gun pressure"), PRESSURE)
    gun_throw: float | None = result(T("End gun throw"), LENGTH)
    area: float = result(T("Area"), AREA)
    travel: float | None = result(T("Travel time"), DURATION)
    revolution: float | None = result(T("Time for a turn"), HOURS)
    turn_depth: float | None = result(T("Depth of a turn"), DEPTH)
    ideal_error: float | None = result(T("Error if taken as ideal"), PERCENT)
    outlets: tuple[tables.Outlet, ...] = table(T("Nozzle chart"), tables.Outlet, T("Pivot outlets"))
    parts: tuple[tables.Part, ...] = table(T("Parts"), tables.Part, T("Pivot parts"))
    timer: tuple[TimerSetting, ...] = table(T("Timer"), TimerSetting, T("Pivot timer"))
    positions: tuple[tables.Position, ...] = table(
        T("High and low ground"), tables.Position, T("Pivot positions")
    )
    regulators: tuple[tables.Rival, ...] = table(T("Regulators"), tables.Rival, T("Pivot regulators"))
    entered: Stand
    sprays: Sprays | None
    consumer: PivotConsumer

    @property
    def layout(self) -> PivotLayout:
        return self.entered.layout

    @property
    def run(self) -> PivotRun:
        return self.entered.run

    @property
    def needed_pressure(self) -> float:
        return need_all_round(self.consumer)

    @property
    def watering(self) -> tuple[ShiftWatering]:
        return (ShiftWatering("", (self.consumer.watered("", self.flow),)),)

    @property
    def length(self) -> float:
        return float(max(self.layout.spans.ends[-1], self.layout.outlets.radius[-1]))

    @property
    def towers(self) -> tuple[float, ...]:
        return tuple(self.layout.spans.towers.tolist()) if self.entered.inputs.spans else ()

    def outlet_radius(self, outlet_number: int) -> float:
        return self._outlet(outlet_number).radius

    def _outlet(self, outlet_number: int) -> tables.Outlet:
        found = next((outlet for outlet in self.outlets if outlet.number == outlet_number), None)
        if found is None:
            first, last = self.outlets[0].number, self.outlets[-1].number
            message = T(
                "The nozzle chart has no outlet {number}. They run from {first} to {last}.",
                number=int(outlet_number),
                first=first,
                last=last,
            )
            raise Refusal(message)
        return found

    def nozzle_flow(self, outlet_number: int, pressure: float) -> float:
        """What that outlet gives with `pressure` just after its regulator. Raises Refusal."""
        found = self._outlet(outlet_number)
        if not found.nozzle:
            raise Refusal(T("Outlet {number} is plugged in the nozzle chart.", number=found.number))
        pivot = self.layout.pivot
        at_nozzle = max(pressure + float(pivot.gain(np.array(pressure))), 0)
        return float(pivot.nozzle_factor(found.nozzle)) * math.sqrt(at_nozzle)


# mypy holds the results to what other cases may ask of them.
_OFFERS: tuple[type[FedBySystem], type[FedByInjector], type[NozzleFlows], type[Irrigates]] = (
    NozzleChart,
    NozzleChart,
    NozzleChart,
    NozzleChart,
)
