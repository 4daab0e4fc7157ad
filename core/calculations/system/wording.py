"""A system's answer in the consultant's words: the headline, the notes and what was assumed."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from core.calculations.shared.bench import first_few
from core.calculations.shared.calculation import Assumption
from core.calculations.system.checks.pipes import over_class
from core.calculations.system.choosing.pipes import USUAL_VELOCITY
from core.calculations.system.choosing.pumps import Ranking
from core.calculations.system.layout import Pipework
from core.calculations.system.pumping import USUAL_SHUT_OFF, duty_run
from core.calculations.system.results import PumpCandidate
from core.calculations.system.running import Plant
from core.calculations.system.sections import Section
from core.calculations.system.shifts import Schedule, Shift, has_open_curve
from core.calculations.valves.setting import Setting, how_to_set, not_to_pass, position_in_words
from core.catalog.kinds.gate_valve import GateValve
from core.declaring.notices import Notice
from core.language.messages import Amount, T, joined
from core.language.units import FLOW, HEAD, PERCENT, PRESSURE, ROTATION, VELOCITY

_SHIFTS_IN_HEADLINE, _PLACES_NAMED = 3, 4
_WORTH_TELLING = 0.02  # of an outlet's flow


class Headline(NamedTuple):
    words: T
    is_verdict: bool  # as in Results


def _how_far(valve: GateValve, setting: Setting) -> T:
    if setting.trim_from is None:
        return position_in_words(valve, setting.quarter)
    if setting.trim_from == 0:
        return T("slowly by the gauges")
    return T("{position} and then by the gauges", position=position_in_words(valve, setting.trim_from))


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
        positions[shift.name] = _how_far(plan.valve, shift.setting)
    if len(positions) > 1 and len(distinct := set(positions.values())) == 1:
        return Headline(T("To inject, close {position} in every shift", position=distinct.pop()), False)
    if len(positions) > _SHIFTS_IN_HEADLINE:
        return Headline(T("Every shift can inject, each at its own setting"), True)
    settings = (
        T("{position} in shift {shift}", position=each, shift=name) for name, each in positions.items()
    )
    return Headline(T("To inject, close {settings}", settings=joined(settings, "; ")), False)


def _while_injecting(plan: Schedule, shift: Shift) -> T | None:
    if plan.valve is None or shift.setting is None:
        return None
    before, run = shift.irrigating[0], shift.injecting[0]
    parts = [
        T(
            "Shift {shift}: {instruction}. The gauges read {upstream} before the valve and {downstream} "
            "after it.",
            shift=shift.name,
            instruction=how_to_set(plan.valve, shift.setting),
            upstream=Amount(run.upstream, PRESSURE),
            downstream=Amount(run.balance.start, PRESSURE),
        ),
        *not_to_pass(plan.valve, shift.setting),
    ]
    pairs = [(was, now) for was, now in zip(before.deliveries, run.deliveries, strict=True) if was.flow]
    if pairs:
        shares_kept = [now.flow / was.flow for was, now in pairs]
        was, now = pairs[shares_kept.index(min(shares_kept))]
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


def _on_best_pump(best: PumpCandidate, spare: float, warnings: Sequence[Notice]) -> T:
    values = {"pump": best.pump.title, "spare": Amount(spare, HEAD)}
    if any(each.is_trouble for each in warnings):
        return T(
            "No pump in the catalogue serves the system as it stands. {pump} comes nearest, with {spare} to "
            "spare: mend what it is warned of, or take the duty to a supplier.",
            **values,
        )
    chosen = T("Tried on the system, {pump} does best, with {spare} to spare.", **values)
    return joined((chosen, best.reason)) if best.reason else chosen


def _on_shut_off(stopped: Plant, plan: Schedule, head: float) -> Iterator[T]:
    """With no pump to try, what a usual one would do to the pipes."""
    if burst := over_class(stopped, plan.runs):
        yield T(
            "A usual pump for this duty gives about {head} at no flow, which passes the class of {pipes}.",
            head=Amount(head, HEAD),
            pipes=first_few([stopped.layout.pipe_name(pipe) for pipe in burst], _PLACES_NAMED, "; "),
        )
    elif any(section.is_sized for section in stopped.layout.sections):
        yield T(
            "The classes of the sized pipes are for a pump that gives {head} at no flow. Check that with the "
            "supplier's curve.",
            head=Amount(head, HEAD),
        )


def _on_duty(plant: Plant, plan: Schedule, ranking: Ranking | None) -> Iterator[T]:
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
    if ranking and ranking.best and ranking.best.spare_head is not None:
        yield _on_best_pump(ranking.best, ranking.best.spare_head, ranking.warnings)
    elif ranking and ranking.plant:
        yield from _on_shut_off(ranking.plant, plan, USUAL_SHUT_OFF * plant.head(duty))
    yield T(
        "Each shift is shown at the least head that serves it. Choose the pump to get the real flows, the "
        "turns and the pressure at rest."
    )


def _on_pipes(plant: Plant, plan: Schedule) -> Iterator[T]:
    sections = plant.layout.sections
    sized = [
        T("{size} in {pipe}", size=each.pipe.entry.title, pipe=each.name)
        for each in sections
        if each.is_sized and each.pipe.entry
    ]
    if sized:
        yield T("Levada sized these pipes: {pipes}.", pipes=first_few(sized, _PLACES_NAMED, "; "))
    for pipe, section in enumerate(sections):
        if section.booster:
            yield T(
                "The booster in {pipe} must add {boost} to as much as {flow}. Its power is not counted.",
                pipe=section.name,
                boost=Amount(section.booster.boost, PRESSURE),
                flow=Amount(max(float(run.balance.carried[pipe]) for run in plan.runs), FLOW),
            )


def notes(plant: Plant, plan: Schedule, ranking: Ranking | None) -> Iterator[T]:
    inputs = plant.source.inputs
    if plant.source.is_wanted:
        yield from _on_duty(plant, plan, ranking)
    if plan.valve and inputs.size is None:
        yield T("The gate valve chosen is {valve}.", valve=plan.valve.title)
    if not plant.source.is_wanted:
        yield from filter(None, (_while_injecting(plan, shift) for shift in plan.shifts))
    yield from _on_pipes(plant, plan)
    if plant.source.pumps and inputs.speed:
        yield T("The curve was moved to {speed} by the affinity laws.", speed=Amount(inputs.speed, ROTATION))


def assumptions(plant: Plant, plan: Schedule) -> Iterator[Assumption]:
    source, inputs, layout = plant.source, plant.source.inputs, plant.layout
    if source.fixed is None and source.suction is None:
        yield Assumption("suction_length", T("no loss in the suction"))
    if source.pumps and not source.pumps.pump.knows_shut_off:
        message = T("a shut-off head of {head}, extrapolated", head=Amount(source.pumps.highest_head, HEAD))
        yield Assumption("pump_curve" if inputs.pump_curve else "pump", message)
    if inputs.filter_loss and not inputs.filter_flow:
        yield Assumption("filter_flow", T("the same filter loss at any flow"))
    if inputs.motive_flow is None and any(shift.injecting for shift in plan.shifts):
        yield Assumption("motive_flow", T("no flow through the injector"))
    if plan.valve and not has_open_curve(plan.valve):
        yield Assumption("size", T("no loss in the open gate valve"))
    if inputs.max_velocity is None and any(section.is_sized for section in layout.sections):
        yield Assumption("max_velocity", T("pipes sized for {limit}", limit=Amount(USUAL_VELOCITY, VELOCITY)))
    yield from (Assumption("pipes", words) for words in _assumed_of_rows(layout))


def _assumed_of_rows(layout: Pipework) -> Iterator[T]:
    blanks: Sequence[tuple[T, Callable[[Section], bool]]] = (
        (T("level pipes"), lambda each: each.row.elevation is None and each.row.rise is None),
        (T("no loss at fittings"), lambda each: each.row.loss_k is None),
        (T("smooth plastic pipe"), lambda each: each.row.roughness is None and each.pipe.material != "steel"),
        (T("new galvanised pipe"), lambda each: each.row.roughness is None and each.pipe.material == "steel"),
        (T("no pressure class to check"), lambda each: each.pipe.rating is None),
        (T("the surge of PVC"), lambda each: each.pipe.is_taken_for_pvc),
    )
    for words, holds in blanks:
        if ends := [each.row.end for each in layout.sections if holds(each)]:
            some = T("{assumption} to {places}", assumption=words, places=first_few(ends, _PLACES_NAMED))
            yield words if len(ends) == len(layout.sections) else some
    if any(each.booster for each in layout.sections):
        yield T("a booster adds the same at any flow, and at rest")
    if any(each.valve and each.valve.reduces for each in layout.sections):
        yield T("a reducing valve on a main holds its setting at rest")
    fed = [outlet.row for outlet in layout.outlets]
    if ends := [row.end for row in layout.rows if row.setting and not (row.valve or row.kv)]:
        yield T("no loss in the open valve at {places}", places=first_few(ends, _PLACES_NAMED))
    if ends := [row.end for row in fed if row.flow and row.pressure is None]:
        yield T("no pressure needed at {places}", places=first_few(ends, _PLACES_NAMED))
    ends = [row.end for row in fed if not row.shift]
    if ends and len(fed) > 1:
        yield T("running in every shift: {places}", places=first_few(ends, _PLACES_NAMED))
