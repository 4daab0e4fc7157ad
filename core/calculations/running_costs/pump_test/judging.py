"""The verdict on a tested pump: its warnings, and the savings that the instruments can show."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Self

from core.calculations.running_costs.codes import DOUBTFUL_EFFICIENCY, LOW_EFFICIENCY, PUMP_WORN, THROTTLED
from core.calculations.running_costs.pump_test.bill import Bill
from core.calculations.running_costs.pump_test.inputs import Inputs
from core.calculations.running_costs.pump_test.measuring import Point
from core.calculations.running_costs.pump_test.references import Change, Reference, head_change
from core.calculations.running_costs.pump_test.savings import (
    Saving,
    Throttling,
    repair_saving,
    throttling_savings,
)
from core.calculations.shared.codes import OUTSIDE_TESTED_RANGE
from core.calculations.system.codes import MOTOR_OVERLOAD
from core.catalog.kinds.pump import Pump
from core.declaring.codes import READING_ASSUMED
from core.declaring.limits import from_to
from core.declaring.notices import Level, Notice, level_past
from core.language.messages import Amount, T, client_reads, joined, told_apart
from core.language.units import FLOW, HEAD, PERCENT, POWER, PRESSURE, WATER_WEIGHT

# Levada's own limits. A smaller share of the energy is worth only a note.
_WASTE_TO_ACT_ON, _THROTTLING_TO_ACT_ON = 0.20, 0.15
# A pump that keeps less than this share of its best efficiency is too far from its best flow.
_OFF_ITS_BEST = 0.75
_USUAL_SERVICE_FACTOR = 1.15
_DEEPEST_VACUUM = 9 * WATER_WEIGHT
_ENGINE_FIRST = T("Have the engine serviced first, since the fuel cannot tell its waste from the pump's.")


@dataclass
class Verdict:
    warnings: list[Notice] = field(default_factory=list)
    savings: list[Saving] = field(default_factory=list)
    steps: list[T] = field(default_factory=list)

    def add(self, other: Self) -> None:
        self.warnings += other.warnings
        self.savings += other.savings
        self.steps += other.steps


def _worn(bill: Bill, head: Change | None, reference: Reference | None, saving: Saving | None) -> Notice:
    """One warning for the head and the efficiency that it has lost, since they have one cause."""
    point, said, headlines = bill.point, [], []
    if head and head.is_loss:
        lost, flow = Amount(-head.share, PERCENT), Amount(point.flow, FLOW)
        headlines.append(T("The pump gives {lost} less head than its curve at {flow}", lost=lost, flow=flow))
        said.append(
            T(
                "At {flow} the pump gives {head}, which is {lost} under its curve.",
                flow=flow,
                head=Amount(point.head, HEAD),
                lost=lost,
            )
        )
    if reference and saving:
        measured, own = told_apart(point.pump_efficiency, reference.efficiency, PERCENT)
        figures = {"measured": measured, "own": own}
        headlines.append(T("The pump's efficiency is {measured}, where its curve has {own}", **figures))
        said.append(T("Its efficiency is {measured}, where its curve has {own}.", **figures))
        said.append(bill.would_save(saving))
    return PUMP_WORN.notice(
        joined(said),
        headline=headlines[0],
        severity=max(-head.share if head else 0.0, saving.share if saving else 0.0),
        worth=saving and bill.worth(saving),
    )


def _wasteful(bill: Bill, reference: Reference, saving: Saving) -> Notice:
    point = bill.point
    if reference.basis == "nebraska":
        found = T("The plant reaches {rating} of the Nebraska criteria", rating=Amount(point.rating, PERCENT))
        found = client_reads(found, T("The plant takes much more energy than a sound one would"))
    elif point.is_diesel:
        found = T(
            "The plant burns {more} more fuel than a sound engine and pump would",
            more=Amount(saving.share / (1 - saving.share), PERCENT),
        )
    else:
        measured, poorest = told_apart(point.pump_efficiency, reference.efficiency, PERCENT)
        found = T(
            "The pump's efficiency is {measured}, where new pumps of its size have {poorest} or more",
            measured=measured,
            poorest=poorest,
        )
    is_grave = saving.share > _WASTE_TO_ACT_ON
    return LOW_EFFICIENCY.notice(
        joined((found, bill.would_save(saving)), ". "),
        level=level_past(saving.share, _WASTE_TO_ACT_ON, Level.PROBLEM) if is_grave else Level.NOTE,
        headline=found,
        remedy=joined((_ENGINE_FIRST, LOW_EFFICIENCY.remedy)) if point.is_diesel else LOW_EFFICIENCY.remedy,
        severity=saving.share,
        worth=bill.worth(saving),
    )


def _no_fault_shown(point: Point, reference: Reference | None) -> T:
    if reference is None:
        return T("Levada has no curve of so small a pump to judge it by. Name the pump's own.")
    if reference.change.share > -0.005:
        return T("The test shows no waste in the pump, so a repair would save nothing that it can show.")
    within_error = T(
        "The efficiency is {short} short, but the instruments may be {error} off, so no saving is claimed.",
        short=Amount(-reference.change.share, PERCENT),
        error=Amount(reference.change.error, PERCENT),
    )
    if point.guesses_power_factor:
        return joined((within_error, T("Measuring the power factor would narrow that.")))
    return within_error


def _against_the_curve(point: Point, pump: Pump, head: Change | None) -> Iterator[Notice]:
    efficiency = pump.efficiency_at(point.flow)
    best = max(pump.rising, key=lambda each: each.known_efficiency or 0.0)
    if not pump.covers(point.flow):
        message = T(
            "{flow} is outside the pump's curve ({range}), so its efficiency there is unknown.",
            flow=Amount(point.flow, FLOW),
            range=from_to(pump.rising[0].flow, pump.rising[-1].flow, FLOW),
        )
        remedy = T("Check the flow and the pump's model, or test it again at a flow on its curve.")
        yield OUTSIDE_TESTED_RANGE.notice(message, remedy=remedy)
    elif efficiency and best.known_efficiency and efficiency < _OFF_ITS_BEST * best.known_efficiency:
        message = T(
            "Even when new, this pump has {efficiency} at {flow}. At {best_flow} it has {best}.",
            efficiency=Amount(efficiency, PERCENT),
            flow=Amount(point.flow, FLOW),
            best_flow=Amount(best.flow, FLOW),
            best=Amount(best.known_efficiency, PERCENT),
        )
        remedy = T("Regroup the shifts for a flow nearer its best, or choose the next pump for this flow.")
        yield LOW_EFFICIENCY.notice(message, level=Level.NOTE, remedy=remedy)
    if head and head.is_gain:
        message = T("The pump gives {gain} more head than its curve.", gain=Amount(head.share, PERCENT))
        remedy = T("Check the impeller's diameter and the speed on the pump's plate, and the gauge.")
        yield DOUBTFUL_EFFICIENCY.notice(message, remedy=remedy)


def _unsigned_vacuum(point: Point) -> Iterator[Notice]:
    """A vacuum typed without its sign hides head, and so makes a sound pump look worn."""
    suction = point.reading.suction or 0.0
    if 0 < suction < _DEEPEST_VACUUM and 2 * suction > point.head_error * point.head:
        message = T(
            "The suction of {suction} was taken as above the air's pressure. If it is a vacuum, the head is "
            "{head}, and the pump is better than it seems.",
            suction=Amount(suction, PRESSURE),
            head=Amount(point.head + 2 * suction, HEAD),
        )
        yield READING_ASSUMED.notice(message, remedy=T("Give a vacuum with a minus sign."))


def judge_pump(bill: Bill, pump: Pump | None, reference: Reference | None) -> Verdict:
    point, verdict = bill.point, Verdict()
    head = head_change(point, pump) if pump else None
    has_lost_head = head is not None and head.is_loss
    is_by_curve = reference is not None and reference.basis == "curve"
    saving = repair_saving(point, reference) if reference and reference.change.is_loss else None
    fault = None
    if has_lost_head and not is_by_curve:
        # The repair would bring it back to its own curve, whose efficiency is unknown here.
        saving = None
    # With its head on the curve, a pump is not blamed for fuel that its engine may be wasting.
    if has_lost_head or (saving and is_by_curve and not point.is_diesel):
        fault = _worn(bill, head, reference, saving)
    elif reference and saving:
        fault = _wasteful(bill, reference, saving)
    if fault:
        verdict.warnings += [fault, *_unsigned_vacuum(point)]
    else:
        verdict.steps.append(_no_fault_shown(point, reference))
    if saving:
        verdict.savings.append(saving)
        step = T("A mended pump gives more water. The saving comes only if its hours are then cut to suit.")
        # A problem leads the page by itself, where a note is folded away.
        is_told = fault is not None and fault.is_trouble
        verdict.steps.append(step if is_told else joined((bill.would_save(saving), step)))
    if pump:
        verdict.warnings += _against_the_curve(point, pump, head)
    return verdict


def judge_throttling(bill: Bill, pump: Pump | None, throttling: Throttling, pumps: Sequence[Pump]) -> Verdict:
    point = bill.point
    lost, share = Amount(throttling.lost, HEAD), throttling.lost / point.head
    savings = throttling_savings(bill.inputs, point, pump, throttling, pumps) if throttling.is_shown else []
    if not savings:
        step = T("The valve takes {lost}, too little for these gauges to show a saving.", lost=lost)
        return Verdict(steps=[step])
    # The impeller comes first where there is one, since it costs far less than an inverter.
    advised = savings[-1] if point.is_diesel else savings[0]
    found = T("The valve throws away {lost}, or {share} of the head", lost=lost, share=Amount(share, PERCENT))
    is_grave = share > _THROTTLING_TO_ACT_ON
    warning = THROTTLED.notice(
        joined((found, joined(map(bill.would_save, savings))), ". "),
        level=level_past(share, _THROTTLING_TO_ACT_ON, Level.PROBLEM) if is_grave else Level.NOTE,
        headline=found,
        # A change that takes off only part of the spare head leaves the rest for the valve to hold back.
        remedy=T(
            "{action}. Only then open the valve, and no further than for {pressure} after it.",
            action=advised.action,
            pressure=Amount(point.reading.discharge - throttling.lost, PRESSURE),
        ),
        severity=share,
        worth=bill.worth(advised),
    )
    step = T(
        "Before the impeller or the speed is changed, have the supplier confirm that the pump will give "
        "{flow} at {head} or more, and enough for every other shift and for the injector.",
        flow=Amount(point.flow, FLOW),
        head=Amount(point.head - throttling.lost, HEAD),
    )
    return Verdict([warning], savings, [step])


def motor_warnings(inputs: Inputs, point: Point) -> Iterator[Notice]:
    """An overload is a danger only where it passes the instruments' errors."""
    if point.is_diesel or point.motor.rated is None:
        return
    allowed = point.motor.rated * (inputs.known_service_factor or 1)
    if point.shaft <= allowed:
        return
    taken, motor = told_apart(point.shaft, allowed, POWER)
    # A motor that only the catalogue speaks for may be another, or have the usual service factor.
    is_plate_read = inputs.motor_power is not None or inputs.known_service_factor is not None
    limit = allowed if is_plate_read else allowed * _USUAL_SERVICE_FACTOR
    is_sure = point.shaft * (1 - point.shaft_error) > limit
    if is_sure:
        message = T("The pump takes {power} from a motor that may give {motor}.", power=taken, motor=motor)
        remedy = T("Close the valve until the current keeps to the motor's plate, or fit a larger motor.")
    else:
        message = T(
            "The pump seems to take {power} from a motor that may give {motor}. These readings cannot "
            "prove an overload.",
            power=taken,
            motor=motor,
        )
        remedy = T("Compare the current with that on the motor's plate.")
    yield MOTOR_OVERLOAD.notice(
        message,
        level=Level.DANGER if is_sure else level_past(max(point.shaft, limit), limit, Level.DOUBT),
        headline=T("The motor is overloaded: {power}, above its {motor}", power=taken, motor=motor),
        remedy=remedy,
        severity=point.shaft / allowed - 1,
    )
