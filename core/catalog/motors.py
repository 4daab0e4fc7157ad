"""The usual efficiency of an electric motor, for one whose nameplate was not read."""

import numpy as np

from core.catalog.data_files import measurements
from core.catalog.sources import via
from core.language.messages import T

MOTOR_SOURCE = via(
    T("Natural Resources Canada's table of enclosed 60 Hz motors"), T("the fluids library (MIT)")
)


def motor_sizes() -> tuple[float, float]:
    """The least and the greatest rated power in the table, W."""
    kilowatts = measurements("motors")[0]
    return 1000 * float(kilowatts[0]), 1000 * float(kilowatts[-1])


def motor_efficiency(rated_power: float, poles: int = 2, premium: bool = False) -> float:
    """At full load, as a fraction, for a rated shaft power in W and 2 poles (3,500 rpm) or 4 (1,750 rpm).

    It is interpolated between sizes. Outside `motor_sizes` it is that of the nearest, which flatters a
    smaller motor. The table is Canada's, not Brazil's, so a result must show it as assumed.

    >>> round(motor_efficiency(7500), 3), round(motor_efficiency(7500, poles=4, premium=True), 3)
    (0.895, 0.917)
    """
    kilowatts, _, minimum_2, minimum_4, premium_2, premium_4 = measurements("motors")
    by_poles = {2: premium_2, 4: premium_4} if premium else {2: minimum_2, 4: minimum_4}
    return float(np.interp(rated_power / 1000, kilowatts, by_poles[poles])) / 100
