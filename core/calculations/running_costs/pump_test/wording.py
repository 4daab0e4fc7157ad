"""A pump test in words: its headline, the steps for the pump house, and what it assumes."""

from collections.abc import Iterator, Sequence

from core.calculations.running_costs.motors import motor_assumed
from core.calculations.running_costs.pump_test.bill import Bill
from core.calculations.running_costs.pump_test.inputs import Inputs
from core.calculations.running_costs.pump_test.measuring import USUAL_POWER_FACTOR, Point
from core.calculations.running_costs.pump_test.references import Reference
from core.calculations.running_costs.pump_test.savings import INVERTER_EFFICIENCY, Saving
from core.calculations.shared.calculation import Assumption
from core.language.messages import Amount, T
from core.language.units import ENERGY, FLOW, PERCENT, PRESSURE


def headline(bill: Bill) -> T:
    point = bill.point
    if point.is_diesel:
        # The fuel says little of the pump alone.
        found = T("Nebraska rating {rating}", rating=Amount(point.rating, PERCENT))
    else:
        found = T("Pump efficiency {efficiency}", efficiency=Amount(point.pump_efficiency, PERCENT))
    if (cost := bill.cost()) is not None:
        return T("{found}, costing {cost} a year", found=found, cost=cost)
    return T("{found}, using {energy}", found=found, energy=Amount(point.drawn / point.flow, ENERGY))


def closing_steps(point: Point, reference: Reference | None, savings: Sequence[Saving]) -> Iterator[T]:
    if len(savings) > 1:
        yield T("The savings overlap: each one shrinks the others. Do not add them up.")
    if point.rating < 1 and not (reference and reference.basis == "nebraska"):
        yield T(
            "The Nebraska rating of {rating} is only for comparison. It was set for large pumps, and many a "
            "new one cannot reach it.",
            rating=Amount(point.rating, PERCENT),
        )
    yield T(
        "Mark the discharge gauge at {pressure}, and look at it each week with the same valves open. If it "
        "has moved by a tenth, have the pump and the pipes checked. Mark it anew after any repair.",
        pressure=Amount(point.reading.discharge, PRESSURE),
    )


def _of_the_head(inputs: Inputs, point: Point) -> Iterator[Assumption]:
    if point.reading.lift is not None:
        yield Assumption("lift", T("no friction before the gauge"))
    elif (point.reading.suction or 0) > 0:
        yield Assumption("suction", T("a suction above the air's pressure, since it has no minus sign"))
    if inputs.discharge_diameter is None:
        yield Assumption("discharge_diameter", T("no head in the water's speed"))
    if inputs.gauge_error is None:
        yield Assumption("gauge_error", T("gauges good to 4% of their reading"))


def _of_the_power(inputs: Inputs, point: Point, measured: Sequence[Point]) -> Iterator[Assumption]:
    motor = point.motor
    if any(each.guesses_power_factor for each in measured):
        yield Assumption("power_factor", T("a power factor of {factor}", factor=USUAL_POWER_FACTOR))
    if motor.size is not None:
        yield motor_assumed(motor.efficiency, motor.size)
    elif inputs.motor_efficiency is None:
        words = T(
            "an engine and drive of {efficiency}, as in the Nebraska criteria",
            efficiency=Amount(motor.efficiency, PERCENT),
        )
        yield Assumption("motor_efficiency", words)
    if point.is_diesel and inputs.fuel is None:
        yield Assumption("fuel", T("the fuel is diesel"))
    is_past_its_rating = motor.rated and point.shaft > motor.rated and not point.is_diesel
    if is_past_its_rating and inputs.known_service_factor is None:
        yield Assumption("service_factor", T("a service factor of 1"))


def assumptions(
    inputs: Inputs, point: Point, measured: Sequence[Point], savings: Sequence[Saving]
) -> Iterator[Assumption]:
    yield from _of_the_power(inputs, point, measured)
    yield from _of_the_head(inputs, point)
    if inputs.discharge is None and len(measured) > 1:
        flow = Amount(point.flow, FLOW)
        if inputs.flow is None:
            yield Assumption("flow", T("the pump works at {flow}, its most efficient reading", flow=flow))
        elif inputs.flow != point.flow:
            yield Assumption("flow", T("the pump works at {flow}, the nearest reading", flow=flow))
    measures = {each.measure for each in savings}
    if "speed" in measures and not point.is_diesel:
        loss = Amount(1 - INVERTER_EFFICIENCY, PERCENT)
        yield Assumption("speed", T("an inverter that loses {loss}", loss=loss))
    if measures - {"repair"} and not (inputs.pump and inputs.pump.covers(point.flow)):
        yield Assumption("pump", T("a usual shape of curve, for the trim and the speed"))
