"""Outlet against inlet pressure, with the accuracy bands and the tested range."""

import numpy as np

from core.calculations.regulator import Inputs, Regulated
from core.catalog.regulator import Regulator
from core.chart import Axis, Band, Chart, Series
from core.hydraulics.pipes import Array
from core.hydraulics.regulators import LEVELS, outlet
from core.messages import Amount, T
from core.units import FLOW, PRESSURE
from ui.charts.context import Context

INLET_AXIS = Axis(T("Inlet pressure"), PRESSURE)
OUTLET_AXIS = Axis(T("Outlet pressure"), PRESSURE)


def level_bands(declared: float) -> tuple[Band, ...]:
    return tuple(
        Band(T("Level {level}", level=level), "y", declared * (1 - limit), declared * (1 + limit))
        for level, limit in reversed(LEVELS.items())
    )


def curve_points(model: Regulator, flow: float, reaching: float | None = None) -> tuple[Array, Array]:
    """The curve over its tested inlets, drawn further if that is needed to reach an operating point."""
    ends = [*model.tested_inlets(flow), *([] if reaching is None else [reaching])]
    inlets = min(ends) + (max(ends) - min(ends)) * np.linspace(0, 1, 60) ** 1.5
    return inlets, outlet(model.curve, inlets, flow)


def flow_curves(model: Regulator) -> list[Series]:
    flows = dict.fromkeys(np.linspace(model.flow_min, model.flow_max, 3).tolist())
    return [
        Series(T("{value}", value=Amount(q, FLOW)), *curve_points(model, q), "guide", tagged=True)
        for q in flows
    ]


def charts(inputs: Inputs, results: Regulated, context: Context) -> tuple[Chart, ...]:
    model, flow = inputs.model, inputs.flow
    others = [
        each for each in context.catalog.entries(Regulator) if each.name in context.overlay and each != model
    ]
    own_label = T("{model} at {flow}", model=model.title, flow=Amount(flow, FLOW))
    series = (
        *flow_curves(model),
        Series(own_label, *curve_points(model, flow, inputs.inlet), "focus"),
        *(Series(other.title, *curve_points(other, flow)) for other in others),
        Series(T("Operating point"), [inputs.inlet], [results.outlet], "point"),
    )
    bands = (*level_bands(model.declared), Band(T("Tested range"), "x", *model.tested_inlets(flow)))
    return (Chart(T("Regulation curve"), INLET_AXIS, OUTLET_AXIS, series, bands),)
