"""The measured curve over the maker's, and the plant with its readings."""

import numpy as np

from core.calculations.running_costs.pump_test.inputs import Inputs
from core.calculations.running_costs.pump_test.measuring import Point
from core.calculations.running_costs.pump_test.results import PumpTest
from core.calculations.system.pictures.equipment import FLOW_AXIS, HEAD_AXIS, head_series
from core.declaring.chart import Axis, Chart, Series
from core.declaring.drawing import Circle, Drawing, Item, Line, Picture, Text, box
from core.language.messages import Amount, T, joined
from core.language.units import CURRENT, DRAWN_POWER, FLOW, LENGTH, PERCENT, PRESSURE, SMALL_FLOW, VOLTAGE

_PIPE = 27.0  # its height in the drawing
_PUMP = 36.0  # from the left


def _measured(results: PumpTest, figure: str, error: float) -> list[Series]:
    """The readings, and the working one with the range that its instruments allow."""
    curve = results.measured if len(results.measured) > 1 else ()
    flow, value = results.working.flow, getattr(results.working, figure)
    flows, values = [each.flow for each in curve], [getattr(each, figure) for each in curve]
    return [
        Series(T("Measured"), flows, values, shade=1),
        Series("", flows, values, "dots", shade=1),
        Series(T("Instruments' range"), [flow, flow], [value * (1 - error), value * (1 + error)], shade=5),
        Series(T("Working point"), [flow], [value], "point"),
    ]


def _curve_charts(results: PumpTest) -> tuple[Chart, Chart]:
    pump, point = results.curve, results.working
    heads, efficiencies = [], []
    if pump:
        heads = head_series(pump)
        flows = np.linspace(pump.rising[0].flow, pump.rising[-1].flow, 25).tolist()
        known = {flow: value for flow in flows if (value := pump.efficiency_at(flow)) is not None}
        efficiencies = [Series(pump.title, list(known), list(known.values()), "focus")]
    heads += _measured(results, "head", point.head_error)
    efficiencies += _measured(results, "pump_efficiency", point.pump_error)
    return (
        Chart(T("Pump curve"), FLOW_AXIS, HEAD_AXIS, tuple(heads)),
        Chart(T("Pump efficiency"), FLOW_AXIS, Axis(T("Efficiency"), PERCENT), tuple(efficiencies)),
    )


def _power_chart(results: PumpTest) -> Chart:
    point = results.working
    in_valve = point.flow * (results.throttled_head or 0)
    parts = {
        T("Lost in the engine") if point.is_diesel else T("Lost in the motor"): point.drawn - point.shaft,
        T("Lost in the pump"): point.shaft - point.hydraulic,
        T("Lost in the valve"): in_valve,
        T("To the field"): point.hydraulic - in_valve,
    }
    shown = {label: power for label, power in parts.items() if power > 0}
    return Chart(
        T("Where the power goes"),
        Axis(T("Part of the plant"), categories=tuple(shown)),
        Axis(T("Power drawn"), DRAWN_POWER),
        (Series("", range(len(shown)), list(shown.values()), "bars"),),
    )


def _figure(amount: Amount) -> T:
    return joined((amount,))


def _gauge(across: float, label: T, pressure: float) -> list[Item]:
    return [
        Line([(across, _PIPE), (across, _PIPE + 5)]),
        Circle((across, _PIPE + 7.5), 2.6),
        Line([(across, _PIPE + 7.5), (across + 1.4, _PIPE + 9.2)], "trouble"),
        Text(_figure(Amount(pressure, PRESSURE)), (across, _PIPE + 11), up="bottom", look="strong"),
        Text(label, (across, _PIPE + 15), up="bottom", look="quiet"),
    ]


def _intake(point: Point) -> list[Item]:
    reading = point.reading
    pipe = [Line([(1, 9), (15, 9)], "water"), Line([(6, 5), (6, _PIPE), (_PUMP, _PIPE)], "main")]
    if reading.suction is not None:
        return [*pipe, *_gauge(18, T("Suction"), reading.suction)]
    return [
        *pipe,
        Text(T("Lift"), (8.5, 19), "left", "bottom", "quiet"),
        Text(_figure(Amount(reading.lift or 0, LENGTH)), (8.5, 18), "left", "top", "strong"),
    ]


def _drive(point: Point) -> list[Item]:
    reading = point.reading
    if reading.volts and reading.amps:
        read = joined((Amount(reading.amps, CURRENT), Amount(reading.volts, VOLTAGE)), " · ")
    elif reading.fuel_rate:
        read = _figure(Amount(reading.fuel_rate, SMALL_FLOW))
    else:
        read = _figure(Amount(point.drawn, DRAWN_POWER))
    return [
        Line([(_PUMP, _PIPE), (_PUMP, 16)]),
        box(_PUMP - 6, 6, _PUMP + 6, 17),
        Text(T("Engine") if point.is_diesel else T("Motor"), (_PUMP + 8, 12), "left", "bottom", "quiet"),
        Text(read, (_PUMP + 8, 11), "left", "top", "strong"),
    ]


def _plant(inputs: Inputs, point: Point) -> Drawing:
    items = [
        *_intake(point),
        Line([(_PUMP, _PIPE), (98, _PIPE)], "main"),
        *_drive(point),
        Circle((_PUMP, _PIPE), 5.5),
        *_gauge(52, T("Discharge gauge"), point.reading.discharge),
        Line([(84, _PIPE - 3), (97, _PIPE - 3)], "water", arrow=True),
        Text(_figure(Amount(point.flow, FLOW)), (97, _PIPE - 5), "right", "top", "strong"),
    ]
    if inputs.downstream is not None:
        valve = [(64, _PIPE - 2.5), (64, _PIPE + 2.5), (71, _PIPE - 2.5), (71, _PIPE + 2.5)]
        items += [Line(valve, "part", filled=True), *_gauge(83, T("After the valve"), inputs.downstream)]
    return Drawing(T("The readings of the test"), 100, 47, items)


def pictures(inputs: Inputs, results: PumpTest) -> tuple[Picture, ...]:
    has_curve = results.curve is not None or len(results.measured) > 1
    return (
        *(_curve_charts(results) if has_curve else ()),
        _power_chart(results),
        _plant(inputs, results.working),
    )
