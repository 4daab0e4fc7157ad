"""The chart function of each calculation."""

from collections.abc import Callable
from typing import Any

from core.calculations.base import Outcome
from core.chart import Chart
from ui.charts import drippers, fertigation, pivots, regulators, selection
from ui.charts.context import Context

CHARTS: dict[str, Callable[[Any, Any, Context], tuple[Chart, ...]]] = {
    "regulator": regulators.regulated_pressure,
    "regulator-check": regulators.field_check,
    "regulator-test": regulators.bench_test,
    "dripper": drippers.discharge,
    "lateral": drippers.lateral,
    "dripper-test": drippers.bench_test,
    "gate-valve": fertigation.gate_valve,
    "injection": fertigation.injection,
    "gate-valve-test": fertigation.bench_test,
    "select-regulator": selection.regulators,
    "select-gate-valve": selection.gate_valves,
    "pivot": pivots.nozzle_chart,
    "catch-cans": pivots.catch_cans,
}


def charts_of(outcome: Outcome, context: Context) -> tuple[Chart, ...]:
    if outcome.results is None:
        return ()
    return CHARTS[outcome.calculation.name](outcome.inputs, outcome.results, context)
