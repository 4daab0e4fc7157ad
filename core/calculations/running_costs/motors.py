"""A motor's efficiency: the input, and the guess where its plate was not read."""

from typing import Any

from core.calculations.shared.calculation import Assumption
from core.declaring.fields import FOLDED, number
from core.declaring.headers import Headers
from core.language.messages import Amount, T
from core.language.units import PERCENT, POWER


def motor_efficiency_field(**more: Any) -> Any:
    headers = Headers("eficiencia do motor")
    return number(T("Motor efficiency"), PERCENT, 100, 10, None, headers=headers, display=FOLDED, **more)


def motor_assumed(efficiency: float, rated_power: float) -> Assumption:
    words = T(
        "a motor efficiency of {efficiency}, usual for {power} by a Canadian table",
        efficiency=Amount(efficiency, PERCENT),
        power=Amount(rated_power, POWER),
    )
    return Assumption("motor_efficiency", words)
