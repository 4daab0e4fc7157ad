"""From the instruments to head, power and efficiency, each with how far it may be off.

An error here is a limit, as a share of its value. Independent errors add as the root of their squares. All
that the user does not give are Levada's own.
"""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

from core.calculations.running_costs.pump_test.inputs import Inputs
from core.calculations.running_costs.pump_test.reading import Reading
from core.catalog.motors import smallest_motor, usual_motor_efficiency
from core.declaring.records import needed
from core.language.messages import InputError, T
from core.language.units import DENSITY, WATER_WEIGHT

# The Nebraska criteria. Electricity gives 0.885 water hp·h a kWh, and diesel 12.5 a US gallon.
NEBRASKA_PUMP = 0.75
_NEBRASKA_ELECTRIC = 0.885 * 0.74569987
_NEBRASKA_DIESEL = 2.4624 * 3.6e9  # J to the water for each m³ of fuel
DIESEL_HEAT = 10.7 * 3.6e9  # J in a m³

USUAL_POWER_FACTOR = 0.85
_GUESSED_FACTOR_ERROR, _GIVEN_FACTOR_ERROR = 0.10, 0.02
_PLATE_ERROR, _TABLE_ERROR, _ROUGH_GUESS_ERROR = 0.02, 0.04, 0.12
# Below this load a motor's efficiency and power factor fall far under those of its plate.
LIGHT_LOAD = 0.5
_GAUGE_SHARE, _LEAST_GAUGE_ERROR = 0.04, 4e3
_SUCTION_ERROR = 2e3  # 2% of a vacuum gauge's dial
# For the friction that a lift leaves out: a metre in a suction, and this share of the lift up a well's riser.
_LEAST_LIFT_ERROR, _LIFT_SHARE = 1.0, 0.05


class Motor(NamedTuple):
    """An electric motor, or an engine with its drive."""

    efficiency: float
    error: float
    rated: float | None  # from its plate or the catalogue
    size: float | None = None  # the power for which the efficiency was looked up, if it was
    is_lightly_loaded: bool = False


@dataclass(frozen=True)
class Point:
    """The plant at one flow."""

    reading: Reading
    head: float
    drawn: float  # from the mains, or as the fuel's heat
    motor: Motor
    flow_error: float
    head_error: float
    drawn_error: float

    @property
    def flow(self) -> float:
        return self.reading.flow

    @property
    def is_diesel(self) -> bool:
        return self.reading.fuel_rate is not None

    @property
    def guesses_power_factor(self) -> bool:
        return self.reading.amps is not None and self.reading.power_factor is None

    @property
    def hydraulic(self) -> float:
        return self.flow * self.head

    @property
    def shaft(self) -> float:
        return self.drawn * self.motor.efficiency

    @property
    def overall_efficiency(self) -> float:
        return self.hydraulic / self.drawn

    @property
    def pump_efficiency(self) -> float:
        return self.hydraulic / self.shaft

    @property
    def rating(self) -> float:
        """Its overall efficiency over the Nebraska criterion."""
        criterion = _NEBRASKA_DIESEL / DIESEL_HEAT if self.is_diesel else _NEBRASKA_ELECTRIC
        return self.overall_efficiency / criterion

    @property
    def overall_error(self) -> float:
        return math.hypot(self.flow_error, self.head_error, self.drawn_error)

    @property
    def shaft_error(self) -> float:
        return math.hypot(self.drawn_error, self.motor.error)

    @property
    def pump_error(self) -> float:
        return math.hypot(self.overall_error, self.motor.error)


def gauge_error(inputs: Inputs, pressure: float) -> float:
    """In Pa, of the gauge that reads this pressure."""
    if inputs.gauge_error is not None:
        return inputs.gauge_error
    return max(_GAUGE_SHARE * pressure, _LEAST_GAUGE_ERROR)


def _velocity_pressure(flow: float, bore: float | None) -> float:
    return DENSITY * (flow / (math.pi * bore**2 / 4)) ** 2 / 2 if bore else 0.0


def head_of(inputs: Inputs, reading: Reading) -> float:
    """What the pump adds, in Pa: p₂ − p₁ + ρgΔz + ρ(v₂² − v₁²)/2. With a lift, point 1 is the still water."""
    leaving = reading.discharge + _velocity_pressure(reading.flow, inputs.discharge_diameter)
    if reading.lift is not None:
        return leaving + WATER_WEIGHT * reading.lift
    why = T("Give the lift or the suction pressure. The lift is 0 if the water is level with the gauge.")
    entering = needed(reading.suction, "lift", why) + _velocity_pressure(
        reading.flow, inputs.suction_diameter
    )
    return leaving - entering + WATER_WEIGHT * inputs.gauge_height


def _drawn(inputs: Inputs, reading: Reading) -> float:
    """In W: √3·V·I·cos φ on three phases, and V·I·cos φ on one."""
    if reading.power is not None:
        return reading.power
    if reading.fuel_rate is not None:
        return reading.fuel_rate * DIESEL_HEAT
    if reading.amps is None and reading.volts is None:
        why = T("Give the power drawn, the volts and amps, or the fuel burnt.")
        raise InputError(why, "fuel_rate" if inputs.fuel else "power")
    why = T("The power needs both the volts and the amps.")
    apparent = needed(reading.volts, "volts", why) * needed(reading.amps, "amps", why)
    return apparent * (reading.power_factor or USUAL_POWER_FACTOR) * math.sqrt(int(inputs.phases))


def _engine(inputs: Inputs) -> Motor:
    if inputs.motor_efficiency is not None:
        return Motor(inputs.motor_efficiency, _PLATE_ERROR, inputs.motor_power)
    return Motor(_NEBRASKA_DIESEL / DIESEL_HEAT / NEBRASKA_PUMP, _ROUGH_GUESS_ERROR, inputs.motor_power)


def _motor(inputs: Inputs, drawn: float) -> Motor:
    rated = inputs.motor_power or (inputs.pump.motor if inputs.pump else None)
    speed = inputs.pump.speed if inputs.pump else inputs.speed
    # With no plate, the motor is taken to be as large as its load.
    size = rated or drawn * usual_motor_efficiency(drawn, speed)
    efficiency = inputs.motor_efficiency or usual_motor_efficiency(size, speed)
    is_light = drawn * efficiency < LIGHT_LOAD * size
    if inputs.motor_efficiency is not None:
        return Motor(efficiency, _TABLE_ERROR if is_light else _PLATE_ERROR, rated, None, is_light)
    is_in_table = inputs.phases == "3" and size >= 0.95 * smallest_motor() and not is_light
    return Motor(efficiency, _TABLE_ERROR if is_in_table else _ROUGH_GUESS_ERROR, rated, size, is_light)


def _drawn_error(inputs: Inputs, reading: Reading, motor: Motor) -> float:
    if reading.amps is None:
        return inputs.power_error
    if reading.power_factor is not None:
        return math.hypot(inputs.power_error, _GIVEN_FACTOR_ERROR)
    return math.hypot(inputs.power_error, _GUESSED_FACTOR_ERROR * (3 if motor.is_lightly_loaded else 1))


def measure(inputs: Inputs, reading: Reading) -> Point:
    """Raises InputError."""
    head, drawn = head_of(inputs, reading), _drawn(inputs, reading)
    if head <= 0:
        message = T("By these readings the pump adds no head. A vacuum takes a minus sign.")
        raise InputError(message, "discharge" if reading.suction is None else "suction")
    motor = _motor(inputs, drawn) if reading.fuel_rate is None else _engine(inputs)
    if reading.suction is None:
        intake_error = WATER_WEIGHT * max(_LEAST_LIFT_ERROR, _LIFT_SHARE * (reading.lift or 0))
    else:
        intake_error = gauge_error(inputs, reading.suction) if reading.suction > 0 else _SUCTION_ERROR
    return Point(
        reading=reading,
        head=head,
        drawn=drawn,
        motor=motor,
        flow_error=inputs.flow_error,
        head_error=math.hypot(gauge_error(inputs, reading.discharge), intake_error) / head,
        drawn_error=_drawn_error(inputs, reading, motor),
    )


def completed(inputs: Inputs, row: Reading) -> Reading:
    """A row of the table, with what it leaves to the form."""
    if row.suction is None and row.lift is None:
        row = replace(row, suction=inputs.suction, lift=inputs.lift)
    if row.amps is None:
        return row
    return replace(row, volts=row.volts or inputs.volts, power_factor=row.power_factor or inputs.power_factor)


def form_reading(inputs: Inputs) -> Reading:
    """Raises InputError."""
    why = T("A pump test needs the flow and the discharge pressure.")
    return Reading(
        flow=needed(inputs.flow, "flow", why),
        discharge=needed(inputs.discharge, "discharge", why),
        suction=inputs.suction,
        lift=inputs.lift,
        power=inputs.power,
        amps=inputs.amps,
        volts=inputs.volts,
        power_factor=inputs.power_factor,
        fuel_rate=inputs.fuel_rate,
    )
