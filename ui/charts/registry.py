"""The chart function of each calculation."""

import importlib

from core.calculations.base import Outcome
from core.chart import Chart
from ui.charts.context import Context


def charts_of(outcome: Outcome, context: Context) -> tuple[Chart, ...]:
    if outcome.results is None:
        return ()
    try:
        module = importlib.import_module("ui.charts." + outcome.calculation.name.replace("-", "_"))
    except ModuleNotFoundError:
        return ()
    return tuple(module.charts(outcome.inputs, outcome.results, context))
