"""A system's answer in the consultant's words: the headline, the notes and what was assumed."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from core.calculations.shared.bench import first_few
from core.calculations.shared.calculation import Assumption
from core.calculations.system.checks.pipes import rating_of
from core.calculations.system.pumping import duty_run
from core.calculations.system.results import PumpCandidate
from core.calculations.system.running import Plant
from core.calculations.system.shifts import Schedule, Shift, has_open_curve
from core.calculations.valves.setting import instruction, position_in_words
from core.language.messages import Amount, T, joined
from core.language.units import FLOW, HEAD, PERCENT, PRESSURE, ROTATION

_SHIFTS_IN_HEADLINE, _PLACES_NAMED = 3, 4
_WORTH_TELLING = 0.02  # of an outlet's flow


class Headline(NamedTuple):
    words: T
    is_verdict: bool  # as in Results


def headline(plant: Plant, plan: Schedule) -> Headline:
    if plant.source.is_wanted:
        duty = duty_run(plant, plan.runs)
        if plant.head(duty) <= 0:
            return Headline(T("The fall of the ground is enough: no pump is needed"), True)
        flow, head = Amount(duty.flow, FLOW), Amount(plant.head(duty), HEAD)
        return Headline(T("The pump must give {flow} at {head}", flow=flow, head=head), False)
    if plant.source.inputs.differential is None:
        return Headline(T("Every outlet has enough pressure"), True)
    positions: dict[str, T] = {}
    for shift in plan.shifts:
        if plan.valve is None or shift.setting is None:
            return Headline(T("Shift {shift}: the valve cannot drive the injector", shift=shift.name), True)
        positions[shift.name] = position_in_words(plan.valve, shift.setting.quarter)
    if len(positions) > 1 and len(distinct := set(positions.values())) == 1:
        return Headline(T("To inject, close {position} in every shift", position=distinct.pop()), False)
    if len(positions) > _SHIFTS_IN_HEADLINE:
        return Headline(T("Every shift can inject, each at its own setting"), True)
    settings = (
        T("{position} in shift {shift}", position=each, shift=name) for name, each in positions.items()
    )
    return Headline(T("To inject, close {settings}", settings=joined(settings, "; ")), False)


def _while_injecting(plan: Schedule, shift: Shift) -> T | None:
    if shift.setting is None:
        return None
    before, run = shift.irrigating[0], shift.injecting[0]
    parts = [
        T(
            "Shift {shift}: {instruction}. The gauges read {upstream} before the valve and {downstream} "
            "after it.",
            shift=shift.name,
            instruction=instruction(shift.setting.quarter, plan.valve),
            upstream=Amount(run.upstream, PRESSURE),
            downstream=Amount(run.balance.start, PRESSURE),
        )
    ]
    pairs = [pair for pair in zip(before.deliveries, run.deliveries, strict=True) if pair[0].flow]
    if pairs:
        was, now = min(pairs, key=lambda pair: pair[1].flow / pair[0].flow)
        if (loss := 1 - now.flow / was.flow) > _WORTH_TELLING:
            message = T(
                "“{outlet}” drops from {was} to {now}, and loses {share} of its water meanwhile.",
                outlet=now.outlet.label,
                was=Amount(was.inlet, PRESSURE),
                now=Amount(now.inlet, PRESSURE),
                share=Amount(loss, PERCENT),
            )
            parts.append(message)
    return joined(parts)


def _on_duty(plant: Plant, plan: Schedule, best: PumpCandidate | None) -> Iterator[T]:
    duty, largest = duty_run(plant, plan.runs), max(plan.runs, key=lambda run: run.flow)
    yield T("{run} needs the most head.", run=duty.label)
    if largest.flow > 1.02 * duty.flow:
        largest = duty_run(plant, [run for run in plan.runs if run.flow > 0.999 * largest.flow])
        yield T(
            "{run} needs the most flow: {flow} at {head}.",
            run=largest.label,
            flow=Amount(largest.flow, FLOW),
            head=Amount(plant.head(largest), HEAD),
        )
    if best and best.spare_head is not None:
        chosen = T(
            "Of the pumps that suit, {pump} takes the least power, with {spare} to spare.",
            pump=best.pump.title,
            spare=Amount(best.spare_head, HEAD),
        )
        yield joined((chosen, best.reason)) if best.reason else chosen
    yield T(
        "Each shift is shown at the least head that serves it. Choose the pump to get the real flows, the "
        "turns and the pressure at rest."
    )


def notes(plant: Plant, plan: Schedule, best: PumpCandidate | None) -> Iterator[T]:
    inputs = plant.source.inputs
    if plant.source.is_wanted:
        yield from _on_duty(plant, plan, best)
    if plan.valve and inputs.size is None:
        yield T("The gate valve chosen is {valve}.", valve=plan.valve.title)
    if not plant.source.is_wanted:
        yield from filter(None, (_while_injecting(plan, shift) for shift in plan.shifts))
    if plant.source.pump and inputs.speed:
        yield T("The curve was moved to {speed} by the affinity laws.", speed=Amount(inputs.speed, ROTATION))


def assumptions(plant: Plant, plan: Schedule) -> Iterator[Assumption]:
    source, inputs, layout = plant.source, plant.source.inputs, plant.layout
    if source.fixed is None and source.suction is None:
        yield Assumption("suction_length", T("no loss in the suction"))
    if source.pump and not source.pump.knows_shut_off:
        message = T("a shut-off head of {head}, extrapolated", head=Amount(source.pump.highest_head, HEAD))
        yield Assumption("pump_curve" if inputs.pump_curve else "pump", message)
    if inputs.filter_loss and not inputs.filter_flow:
        yield Assumption("filter_flow", T("the same filter loss at any flow"))
    if inputs.motive_flow is None and any(shift.injecting for shift in plan.shifts):
        yield Assumption("motive_flow", T("no flow through the injector"))
    if plan.valve and not has_open_curve(plan.valve):
        yield Assumption("size", T("no loss in the open gate valve"))
    rows, fed = layout.rows, [outlet.row for outlet in layout.outlets]
    blanks: Sequence[tuple[T, list[str]]] = (
        (T("level pipes"), [row.end for row in rows if row.elevation is None]),
        (T("no loss at fittings"), [row.end for row in rows if row.loss_k is None]),
        (T("smooth plastic pipe"), [row.end for row in rows if row.roughness is None]),
        (T("no pressure class to check"), [row.end for row in rows if rating_of(row) is None]),
    )
    for words, ends in blanks:
        if ends:
            some = T("{assumption} to {places}", assumption=words, places=first_few(ends, _PLACES_NAMED))
            yield Assumption("pipes", words if len(ends) == len(rows) else some)
    if ends := [row.end for row in fed if row.setting and not (row.valve or row.kv)]:
        yield Assumption(
            "pipes", T("no loss in the open valve at {places}", places=first_few(ends, _PLACES_NAMED))
        )
    if ends := [row.end for row in fed if row.flow and row.pressure is None]:
        yield Assumption("pipes", T("no pressure needed at {places}", places=first_few(ends, _PLACES_NAMED)))
    ends = [outlet.row.end for outlet in layout.outlets if not outlet.row.shift]
    if ends and len(layout.outlets) > 1:
        yield Assumption(
            "pipes", T("running in every shift: {places}", places=first_few(ends, _PLACES_NAMED))
        )
