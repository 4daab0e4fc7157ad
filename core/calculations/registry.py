"""Every calculation, by tab and in the order of the window's pages."""

from collections import UserDict
from collections.abc import MutableMapping
from importlib import import_module
from typing import Any

from core.calculations.shared.calculation import (
    DRIPPERS,
    FERTIGATION,
    PIVOT,
    REGULATORS,
    SELECTION,
    SYSTEM,
    Calculation,
)
from core.declaring.notices import Code
from core.language.messages import T

# Each command, and the module under core.calculations that declares its CALCULATION.
TABS: dict[T, dict[str, str]] = {
    REGULATORS: {
        "regulator": "regulators.regulated_pressure",
        "regulator-check": "regulators.field_check",
        "regulator-test": "regulators.bench_fit",
    },
    DRIPPERS: {
        "dripper": "drip.discharge",
        "lateral": "drip.lateral.calculation",
        "block": "drip.block.calculation",
        "drip-check": "drip.field_check.calculation",
        "dripper-test": "drip.bench_fit",
    },
    FERTIGATION: {
        "gate-valve": "valves.gate_valve",
        "injection": "fertigation.injection",
        "gate-valve-test": "valves.bench_fit",
        "venturi-test": "fertigation.venturi.bench_fit",
    },
    SELECTION: {"select-regulator": "regulators.selection", "select-gate-valve": "valves.selection"},
    PIVOT: {"pivot": "pivots.nozzle_chart.calculation", "catch-cans": "pivots.catch_cans"},
    SYSTEM: {
        "system": "system.calculation",
        "system-check": "system_check.calculation",
        "pump-test": "running_costs.pump_test.calculation",
        "run-time": "running_costs.run_time.calculation",
    },
}


class _ImportedWhenWanted(UserDict[str, Any]):
    """Importing them all would take a fifth of the window's start."""

    def __getitem__(self, name: str) -> Any:
        if isinstance(module := self.data[name], str):
            self.data[name] = import_module(f"core.calculations.{module}").CALCULATION
        return self.data[name]


CALCULATIONS: MutableMapping[str, Calculation[Any, Any]] = _ImportedWhenWanted(
    {name: module for modules in TABS.values() for name, module in modules.items()}
)


def every_code() -> list[Code]:
    """The warnings of the inputs, the shared ones, and those in each subject's codes.py."""
    subjects = dict.fromkeys(module.split(".")[0] for modules in TABS.values() for module in modules.values())
    homes = ("core.declaring", *(f"core.calculations.{subject}" for subject in ("shared", *subjects)))
    values = (value for home in homes for value in vars(import_module(f"{home}.codes")).values())
    return list(dict.fromkeys(value for value in values if isinstance(value, Code)))
