"""Where the water comes from, and what it loses before the gate valve."""

from dataclasses import dataclass, replace

from core.calculations.shared.pipes import bore_of
from core.calculations.system.elements.element import Element
from core.calculations.system.elements.head import Filter, Well
from core.calculations.system.elements.line import LaidPipe
from core.calculations.system.elements.pumps import Pumps
from core.calculations.system.inputs import Inputs
from core.catalog.kinds.pump import Pump, check_points
from core.declaring.records import needed
from core.hydraulics.pipes import PLASTIC_ROUGHNESS
from core.hydraulics.pumps import air_pressure, vapour_pressure
from core.language.messages import InputError, T, Words
from core.language.units import WATER_WEIGHT


class _EnteredPump(Pump):
    @property
    def title(self) -> Words:
        return T("The pump")


@dataclass(frozen=True)
class Source:
    """With neither pumps nor a fixed pressure, it stands for the pump that is still to be chosen."""

    inputs: Inputs
    fixed: float | None
    well: Well | None
    suction: LaidPipe | None
    pumps: Pumps | None
    filter: Filter | None

    @property
    def elements(self) -> dict[str, Element]:
        """In the water's order, by their names in an EPANET network."""
        named = {"well": self.well, "suction": self.suction, "pump": self.pumps, "filter": self.filter}
        return {name: element for name, element in named.items() if element}

    @property
    def is_wanted(self) -> bool:
        return self.pumps is None and self.fixed is None

    @property
    def as_wanted(self) -> "Source":
        """The same place, with whatever pressure the outlets need."""
        return replace(self, pumps=None, fixed=None)

    def with_pump(self, pump: Pump) -> "Source":
        """As many of it as the inputs say, with their motors."""
        given = self.inputs
        if given.motor_power:
            pump = replace(pump, motor=given.motor_power, service_factor=None)
        if given.service_factor:
            pump = replace(pump, service_factor=given.service_factor)
        return replace(
            self, pumps=Pumps(pump, int(given.pumps_in_parallel or 1), int(given.pumps_in_series or 1))
        )

    @property
    def lift(self) -> float:
        return WATER_WEIGHT * self.inputs.lift

    def to_the_pump(self, flow: float) -> float:
        """The pressure that it takes to bring the water from its level at rest."""
        return self.lift + sum(each.drop(flow) for each in (self.well, self.suction) if each)

    def spent(self, flow: float) -> float:
        """From the water at rest to the gauge before the gate valve."""
        return self.to_the_pump(flow) + (self.filter.drop(flow) if self.filter else 0.0)

    def head(self, flow: float) -> float:
        return self.pumps.head(flow) if self.pumps else self.fixed or 0.0

    @property
    def at_rest(self) -> float | None:
        """The pressure at the head with every outlet shut."""
        return self.pumps.highest_head - self.lift if self.pumps else self.fixed

    def npsh_available(self, flow: float) -> float | None:
        if self.fixed is not None or self.inputs.submerged:
            return None
        air = air_pressure(self.inputs.altitude) - vapour_pressure(self.inputs.temperature)
        return air - self.to_the_pump(flow)

    def npsh_margin(self, flow: float) -> float | None:
        available, required = self.npsh_available(flow), self.pumps.npsh(flow) if self.pumps else None
        return None if available is None or required is None else available - required


def _pump(inputs: Inputs) -> Pump | None:
    pump = inputs.pump
    if inputs.pump_curve:
        check_points(inputs.pump_curve, "pump_curve")
        pump = _EnteredPump(name="pump", speed=inputs.curve_speed, points=inputs.pump_curve)
    elif inputs.curve_speed is not None:
        raise InputError(T("A pump's curve needs at least three points."), table="pump_curve")
    if inputs.speed is None:
        return pump
    pump = needed(pump, "pump", T("A running speed needs a pump."))
    return pump.at_speed(inputs.speed, "curve_speed" if inputs.pump_curve else "speed")


def _suction(inputs: Inputs) -> LaidPipe | None:
    entry, bore = inputs.suction_pipe, bore_of(inputs.suction_pipe, inputs.suction_diameter)
    if not (bore or inputs.suction_length or inputs.suction_loss_k):
        return None
    why = T("A suction pipe needs its length and its bore.")
    return LaidPipe(
        length=needed(inputs.suction_length, "suction_length", why),
        bore=needed(bore, "suction_diameter", why),
        celsius=inputs.temperature,
        loss_k=inputs.suction_loss_k,
        roughness=entry.roughness if entry else PLASTIC_ROUGHNESS,
    )


def source_of(inputs: Inputs) -> Source:
    if inputs.filter_flow and not inputs.filter_loss:
        raise InputError(T("Give the filter's loss at that flow."), "filter_loss")
    source = Source(
        inputs,
        fixed=inputs.pressure if inputs.tank_height is None else WATER_WEIGHT * inputs.tank_height,
        well=Well(inputs.specific_capacity) if inputs.specific_capacity else None,
        suction=_suction(inputs),
        pumps=None,
        filter=Filter(inputs.filter_loss, inputs.filter_flow) if inputs.filter_loss else None,
    )
    pump = _pump(inputs)
    if pump and inputs.service_factor and not (pump.motor or inputs.motor_power):
        raise InputError(T("A service factor needs the motor's rated power."), "motor_power")
    return source.with_pump(pump) if pump else source
