"""A pump's head, efficiency and cost from field readings, and what mending it would save."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from core.calculations.running_costs.codes import DOUBTFUL_EFFICIENCY
from core.calculations.running_costs.pump_test import wording
from core.calculations.running_costs.pump_test.bill import Bill
from core.calculations.running_costs.pump_test.inputs import Inputs
from core.calculations.running_costs.pump_test.judging import (
    Verdict,
    judge_pump,
    judge_throttling,
    motor_warnings,
)
from core.calculations.running_costs.pump_test.measuring import Point, completed, form_reading, measure
from core.calculations.running_costs.pump_test.pictures import pictures
from core.calculations.running_costs.pump_test.reading import Reading
from core.calculations.running_costs.pump_test.references import head_change, reference_for
from core.calculations.running_costs.pump_test.results import MeasuredRow, PumpTest
from core.calculations.running_costs.pump_test.savings import throttling_of
from core.calculations.running_costs.pump_test.slips import is_impossible, is_unbelievable, likeliest_slip
from core.calculations.shared.calculation import SYSTEM, Calculation
from core.calculations.shared.roles import Role
from core.catalog.catalog import Catalog
from core.catalog.kinds.pump import Pump, PumpPoint
from core.catalog.motors import MOTOR_SOURCE
from core.catalog.sources import TEXTBOOK
from core.declaring.fields import declared
from core.declaring.notices import Notice
from core.declaring.records import needed, record_of
from core.language.messages import Amount, InputError, T
from core.language.units import FLOW, HEAD


def _possible(inputs: Inputs, reading: Reading, pump: Pump | None) -> Point:
    point = measure(inputs, reading)
    if is_impossible(point):
        suspect = likeliest_slip(inputs, point, pump)
        raise InputError(suspect.message, suspect.field)
    return point


def _rows(inputs: Inputs, pump: Pump | None) -> Iterator[Point]:
    for index, row in enumerate(inputs.readings):
        try:
            yield _possible(inputs, completed(inputs, row), pump)
        except InputError as error:
            if error.field not in declared(Reading):
                raise
            raise InputError(error.message, error.field, "readings", index) from None


def _working_row(inputs: Inputs, rows: Sequence[Point]) -> Point:
    """The one nearest the form's flow, or else the most efficient."""
    for name in ("power", "amps", "fuel_rate"):
        if getattr(inputs, name) is not None:
            needed(inputs.discharge, "discharge", T("The form's own reading needs its pressure too."))
    if inputs.downstream is not None:
        needed(inputs.flow, "flow", T("Give the flow at which the pressure after the valve was read."))
    flowing = [each for each in rows if each.flow > 0]
    if not flowing:
        raise InputError(T("A pump test needs a reading with some flow."), table="readings")
    if (flow := inputs.flow) is not None:
        return min(flowing, key=lambda each: abs(each.flow - flow))
    return max(flowing, key=lambda each: each.pump_efficiency)


def _check_bores(inputs: Inputs, point: Point) -> None:
    if point.reading.suction is not None and (inputs.suction_diameter or inputs.discharge_diameter):
        why = T("With two gauges, give both bores or neither.")
        needed(inputs.suction_diameter, "suction_diameter", why)
        needed(inputs.discharge_diameter, "discharge_diameter", why)


def _odd_rows(inputs: Inputs, rows: Sequence[Point], pump: Pump | None) -> Iterator[Notice]:
    """Only the worst is told. A low efficiency is no sign here, since a curve's ends have one."""
    odd = [each for each in rows if is_unbelievable(each, None)]
    if odd:
        worst = max(odd, key=lambda each: each.pump_efficiency)
        message = likeliest_slip(inputs, worst, pump).message
        yield DOUBTFUL_EFFICIENCY.notice(message).at(Amount(worst.flow, FLOW))


def _rising_head(measured: Sequence[Point]) -> Iterator[Notice]:
    """Such readings are not of one pump at one speed. Only the first is told."""
    for earlier, later in pairwise(measured):
        if later.head * (1 - later.head_error) > earlier.head * (1 + earlier.head_error):
            message = T(
                "The head rises from {low} to {high} at {flow}, which one pump's does not.",
                low=Amount(earlier.head, HEAD),
                high=Amount(later.head, HEAD),
                flow=Amount(later.flow, FLOW),
            )
            remedy = T("Take those readings again. If they are of different pumps, give each a case's name.")
            yield DOUBTFUL_EFFICIENCY.notice(message, remedy=remedy)
            return


def _row(point: Point, pump: Pump | None) -> MeasuredRow:
    change = head_change(point, pump) if pump else None
    return MeasuredRow(
        flow=point.flow,
        head=point.head,
        input=point.drawn,
        overall_efficiency=point.overall_efficiency,
        pump_efficiency=point.pump_efficiency,
        head_change=change.share if change else None,
    )


def calculate(inputs: Inputs, catalog: Catalog) -> PumpTest:
    pump = inputs.pump.at_speed(inputs.speed) if inputs.pump and inputs.speed else inputs.pump
    pumps = catalog.entries(Pump)
    # The user's own entries may be tests of worn pumps.
    new_pumps = [each for each in pumps if each.is_built_in]
    rows = list(_rows(inputs, pump))
    if rows and inputs.discharge is None:
        point = _working_row(inputs, rows)
    else:
        point = _possible(inputs, form_reading(inputs), pump)
    _check_bores(inputs, point)
    others = [each for each in rows if each.reading != point.reading]
    measured = tuple(sorted((point, *others), key=lambda each: each.flow))
    bill, reference = Bill(inputs, point), reference_for(point, pump, new_pumps)
    throttling = throttling_of(inputs, point)
    if is_unbelievable(point, reference):
        doubt = DOUBTFUL_EFFICIENCY.notice(likeliest_slip(inputs, point, pump).message)
        verdict = Verdict([doubt], steps=[T("No saving is claimed until the readings agree.")])
    else:
        verdict = judge_pump(bill, pump, reference)
        if throttling:
            verdict.add(judge_throttling(bill, pump, throttling, pumps))
        verdict.warnings += [*motor_warnings(inputs, point), *_odd_rows(inputs, others, pump)]
        verdict.steps += wording.closing_steps(point, reference, verdict.savings)
    verdict.warnings += _rising_head(measured)
    savings = verdict.savings
    on_curve = reference if reference and reference.basis == "curve" else None
    fuel_rate, rated = point.reading.fuel_rate, point.motor.rated
    return PumpTest(
        headline=wording.headline(bill),
        notes=tuple(verdict.steps),
        warnings=tuple(verdict.warnings),
        assumptions=tuple(wording.assumptions(inputs, point, measured, savings)),
        unused_defaults=(
            *(("phases",) if point.reading.amps is None else ()),
            *(("gauge_height",) if point.reading.suction is None else ()),
        ),
        supplied={"motor_power": rated} if rated and inputs.motor_power is None else {},
        flow=point.flow,
        head=point.head,
        head_low=point.head * max(1 - point.head_error, 0),
        head_high=point.head * (1 + point.head_error),
        hydraulic=point.hydraulic,
        input=point.drawn,
        shaft=point.shaft,
        motor_load=point.shaft / rated if rated else None,
        overall_efficiency=point.overall_efficiency,
        overall_efficiency_low=point.overall_efficiency * max(1 - point.overall_error, 0),
        overall_efficiency_high=point.overall_efficiency * (1 + point.overall_error),
        pump_efficiency=point.pump_efficiency,
        pump_efficiency_low=point.pump_efficiency * max(1 - point.pump_error, 0),
        pump_efficiency_high=point.pump_efficiency * (1 + point.pump_error),
        energy=point.drawn / point.flow,
        rating=point.rating,
        criterion_fuel_rate=fuel_rate and fuel_rate * point.rating,
        judged_by=reference.basis if reference else None,
        head_change=_row(point, pump).head_change,
        curve_efficiency=on_curve.efficiency if on_curve else None,
        efficiency_change=on_curve.change.share if on_curve else None,
        throttled_head=throttling.lost if throttling else None,
        unthrottled_energy=(point.head - throttling.lost) / point.overall_efficiency if throttling else None,
        hourly_cost=bill.hourly_cost,
        yearly_cost=bill.cost(),
        yearly_cost_low=bill.cost(1 - point.drawn_error),
        yearly_cost_high=bill.cost(1 + point.drawn_error),
        yearly_energy=bill.energy(),
        yearly_fuel=bill.fuel(),
        yearly_saving=bill.cost(max(each.share for each in savings)) if savings else None,
        savings=tuple(map(bill.row, savings)),
        points=tuple(_row(each, pump) for each in measured) if others else (),
        working=point,
        measured=measured,
        curve=pump,
    )


def _as_pump(inputs: Inputs, results: PumpTest, name: str) -> Pump:
    """The measured curve. Raises InputError."""
    if any(is_unbelievable(each, None) for each in results.measured):
        raise InputError(T("A curve with an efficiency that cannot be believed is not kept."))
    return Pump(
        name=name,
        speed=inputs.speed or (inputs.pump.speed if inputs.pump else None),
        motor=results.working.motor.rated,
        service_factor=inputs.known_service_factor,
        points=tuple(
            PumpPoint(flow=each.flow, head=each.head, efficiency=each.pump_efficiency, power=each.shaft)
            for each in results.measured
        ),
    )


CALCULATION = Calculation(
    name="pump-test",
    title=T("Pump test"),
    tab=SYSTEM,
    page=T("Pump test"),
    role=Role.CHECK,
    equation="η = ρ·g·Q·H / P;  P = √3·V·I·cos φ",
    method=(
        T(
            "A pump's head, efficiency and cost, from its flow, its gauges and the power that it draws. It "
            "is held against its own curve, if one is named. If not, a small pump is held against the "
            "poorest new pump of its size in the catalogue, and a large one against the Nebraska criteria."
        ),
        T(
            "The instruments' errors add as the root of their squares. A guessed power factor or motor "
            "efficiency widens the range, and a saving inside that range is not claimed."
        ),
        T(
            "Each saving is for the same water, and for that change alone. A smaller impeller or a lower "
            "speed follows the affinity laws, and a trim stops at 13%. The cost of the work, and any charge "
            "for demand, are not counted."
        ),
    ),
    sources=(TEXTBOOK, MOTOR_SOURCE),
    inputs=Inputs,
    results=PumpTest,
    calculate=calculate,
    charts=pictures,
    example=lambda: record_of(
        Inputs,
        flow=30,
        discharge="47 mca",
        lift=3,
        volts=380,
        amps=13.9,
        power_factor=0.86,
        downstream="37 mca",
        pump="schneider-bc-22-r-1-1-2-167",
        price=0.65,
        yearly_hours=2000,
    ),
    as_equipment=_as_pump,
    main_table="savings",
    poster=True,
    poster_tables=("savings",),
)
