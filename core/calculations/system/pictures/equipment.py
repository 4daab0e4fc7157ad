"""A pump's curves and a block valve's loss, as the catalogue shows them."""

from collections.abc import Callable

import numpy as np

from core.catalog.kinds.control_valve import ControlValve
from core.catalog.kinds.pump import Pump
from core.declaring.chart import Axis, Chart, Series
from core.hydraulics.network.tree import kv_resistance
from core.language.messages import T
from core.language.units import FLOW, HEAD, M3_H, PERCENT, POWER, PRESSURE

FLOW_AXIS = Axis(T("Flow"), FLOW)
HEAD_AXIS = Axis(T("Total head"), HEAD)


def head_series(pump: Pump, up_to: float = 0.0) -> list[Series]:
    """The curve between its points, and fainter from no flow to them and on to `up_to`."""
    first, last = pump.rising[0].flow, pump.rising[-1].flow

    def stretch(start: float, end: float) -> tuple[list[float], list[float]]:
        flows = np.linspace(start, end, 30).tolist() if end > start else []
        return flows, [pump.head_curve.at(flow) for flow in flows]

    outside = T("Outside the curve's points")
    return [
        Series(pump.title, *stretch(first, last), "focus"),
        Series(outside, *stretch(0, first), "guide"),
        Series(outside, *stretch(last, up_to), "guide"),
    ]


def pump_charts(pump: Pump) -> tuple[Chart, ...]:
    given = Series("", [p.flow for p in pump.rising], [p.head for p in pump.rising], "dots", shade=0)
    charts = [Chart(T("Pump curve"), FLOW_AXIS, HEAD_AXIS, (*head_series(pump), given))]
    others: tuple[tuple[Axis, Callable[[float], float | None]], ...] = (
        (Axis(T("Efficiency"), PERCENT), pump.efficiency_at),
        (Axis(T("Shaft power"), POWER), pump.power_at),
        (Axis(T("NPSH required"), HEAD), pump.npsh_at),
    )
    flows = np.linspace(pump.rising[0].flow, pump.rising[-1].flow, 25).tolist()
    for axis, value_at in others:
        if known := {flow: value for flow in flows if (value := value_at(flow)) is not None}:
            line = Series(pump.title, list(known), list(known.values()), "focus")
            charts.append(Chart(axis.label, FLOW_AXIS, axis, (line,)))
    return tuple(charts)


def valve_chart(valve: ControlValve) -> Chart:
    flows = np.linspace(0, M3_H.to_si(0.8 * valve.kv), 25)
    line = Series(valve.title, flows, kv_resistance(valve.kv) * flows**2, "focus")
    return Chart(T("Loss when fully open"), FLOW_AXIS, Axis(T("Pressure loss"), PRESSURE), (line,))
