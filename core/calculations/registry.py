"""Every calculation, in the order of the window's pages."""

from typing import Any

from core.calculations import (
    catch_cans,
    dripper,
    dripper_test,
    gate_valve,
    gate_valve_test,
    injection,
    lateral,
    pivot,
    regulator,
    regulator_check,
    regulator_test,
    select_gate_valve,
    select_regulator,
)
from core.calculations.base import Calculation

_MODULES = (
    *(regulator, regulator_check, regulator_test),
    *(dripper, lateral, dripper_test),
    *(gate_valve, injection, gate_valve_test),
    *(select_regulator, select_gate_valve),
    *(pivot, catch_cans),
)
CALCULATIONS: dict[str, Calculation[Any, Any]] = {
    module.CALCULATION.name: module.CALCULATION for module in _MODULES
}
