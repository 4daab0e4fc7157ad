"""Pictures of an injection plan, and of a Venturi."""

import numpy as np

from core.calculations.fertigation.drawing import head_drawing
from core.calculations.fertigation.inputs import Inputs
from core.calculations.fertigation.results import Plan
from core.calculations.valves.charts import setting_chart
from core.catalog.kinds.injector import Injector
from core.declaring.chart import Axis, Chart, Series
from core.declaring.drawing import Picture
from core.hydraulics.injection import left_in_tank
from core.language.messages import Amount, T
from core.language.units import DURATION, FLOW, PERCENT, PRESSURE, SMALL_FLOW, STRENGTH

SUCTION = Axis(T("Suction"), SMALL_FLOW)
DIFFERENTIAL = Axis(T("Differential"), PRESSURE)


def _emptying(inputs: Inputs, plan: Plan, volume: float, flow: float, duration: float) -> Chart:
    times = np.linspace(0, 1.2 * duration, 60).tolist()
    peak = plan.run.peak(plan.run.dose.dissolved) if plan.run.dose else None
    label = T("Product in the line") if plan.product else T("Nutrient in the line")
    axis = Axis(label, STRENGTH) if peak else Axis(T("Left in the tank"), PERCENT)

    def level(time: float) -> float:
        return (peak or 1.0) * left_in_tank(time, flow, volume)

    series = [
        Series(axis.label, times, [level(time) for time in times], "focus"),
        Series(T("98% delivered"), [duration], [level(duration)], "point"),
    ]
    if peak:
        series.append(Series(T("Limit"), [0, times[-1]], [inputs.max_concentration] * 2, "guide"))
    return Chart(T("Concentration"), Axis(T("Time"), DURATION), axis, tuple(series))


def charts(inputs: Inputs, plan: Plan) -> list[Picture]:
    run = plan.run
    pictures: list[Picture] = [head_drawing(run)]
    if bypass := run.bypass:
        # A system's valve is set for the system's own motive flow.
        flow = run.line.flow - (run.line.head.bypass if run.line.head else bypass.flow)
        pictures.insert(0, setting_chart(bypass.valve, flow, bypass.setting.position, bypass.required))
        if run.tank and run.duration:
            pictures.append(_emptying(inputs, plan, run.tank, bypass.flow, run.duration / run.charges))
    return pictures


def inlet_label(inlet: float) -> T:
    return T("{value}", value=Amount(inlet, PRESSURE))


def injector_chart(injector: Injector) -> Chart:
    """Suction against differential at each inlet pressure; the motive flow, if the table has no suction."""
    points = sorted(injector.points, key=lambda point: point.drop)
    series = []
    for inlet in sorted({point.inlet for point in points}):
        if drawn := [(p.drop, p.suction) for p in points if p.inlet == inlet and p.suction is not None]:
            drops, suctions = zip(*drawn, strict=True)
            series.append(Series(inlet_label(inlet), drops, suctions, "line" if drawn[1:] else "dots"))
    if series:
        return Chart(T("Suction by inlet pressure"), DIFFERENTIAL, SUCTION, tuple(series))
    flows = Series(T("Maker's table"), [p.inlet for p in points], [p.motive_flow for p in points], "dots")
    return Chart(
        T("Maker's table"), Axis(T("Inlet pressure"), PRESSURE), Axis(T("Motive flow"), FLOW), (flows,)
    )
