"""The usual efficiency of an electric motor, for one whose nameplate was not read."""

import numpy as np

from core.catalog.data_files import measurements
from core.catalog.sources import via
from core.language.messages import T

MOTOR_SOURCE = via(
    T("Natural Resources Canada's table of enclosed 60 Hz motors"), T("the fluids library (MIT)")
)
# A 60 Hz motor with two poles runs above this speed, in rpm, and one with four below it.
_TWO_POLES_FROM = 2500


def smallest_motor() -> float:
    """The least rated power in the table, W."""
    kilowatts, *_ = measurements("motors")
    return 1000 * float(kilowatts[0])


def usual_motor_efficiency(rated_power: float, speed: float | None = None) -> float:
    """At full load, as a fraction, for a rated shaft power in W. With no speed, in rpm, it has two poles.

    It is interpolated between sizes. Outside the table it is that of the nearest, which flatters a smaller
    motor. The table is Canada's, not Brazil's, so a result must show it as assumed.

    >>> round(usual_motor_efficiency(1100), 3), round(usual_motor_efficiency(1100, speed=1750), 3)
    (0.825, 0.84)
    """
    kilowatts, _, two_poles, four_poles, *_ = measurements("motors")
    percents = four_poles if speed and speed < _TWO_POLES_FROM else two_poles
    return float(np.interp(rated_power / 1000, kilowatts, percents)) / 100
