"""A motor's efficiency, where its plate was not read."""

from core.calculations.shared.calculation import Assumption
from core.catalog.motors import motor_efficiency
from core.language.messages import Amount, T
from core.language.units import PERCENT, POWER

# A 60 Hz motor with two poles runs above this speed, in rpm, and one with four below it.
_TWO_POLES_FROM = 2500


def usual_efficiency(rated_power: float, speed: float | None = None) -> float:
    return motor_efficiency(rated_power, poles=4 if speed and speed < _TWO_POLES_FROM else 2)


def motor_assumed(efficiency: float, rated_power: float) -> Assumption:
    words = T(
        "a motor efficiency of {efficiency}, usual for {power} by a Canadian table",
        efficiency=Amount(efficiency, PERCENT),
        power=Amount(rated_power, POWER),
    )
    return Assumption("motor_efficiency", words)
