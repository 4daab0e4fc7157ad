"""Whether what an injection feeds gets too little pressure, or too much."""

from dataclasses import replace
from typing import NamedTuple

from core.calculations.fertigation.advice.cures import Cures
from core.calculations.fertigation.codes import LOW_PRESSURE
from core.calculations.fertigation.inputs import Inputs
from core.calculations.fertigation.run import Injecting
from core.calculations.shared.codes import NOT_REGULATING, OVER_SUPPLIED
from core.calculations.shared.supply import FLOW_MARGIN, Consumer
from core.declaring.notices import GRACE, Code, Level, Notice, worst_of_each_code
from core.declaring.records import needed
from core.language.messages import Amount, T, client_reads, joined, told_apart
from core.language.units import FLOW, KPA, PRESSURE, at_most

_ROUNDING = 500.0  # Pa: what a pressure may lose when it is shown to a tenth of a mca
# Levada's: below this, a drained line is taken to fail even though nobody has said what it needs.
_TOO_LITTLE_FOR_MOST = KPA.to_si(50)


class _Need(NamedTuple):
    code: Code
    pressure: float


def _consumer(inputs: Inputs) -> Consumer | None:
    return inputs.feeds.offer.consumer if inputs.feeds else None


def _troubles_at(consumer: Consumer, inlet: float) -> list[Notice]:
    """What a block or a pivot says of itself at this inlet, on its worst ground."""
    served = (consumer.served(inlet, position) for position in range(len(consumer.positions)))
    return worst_of_each_code(warning for each in served for warning in each.warnings if warning.is_trouble)


def _needs(inputs: Inputs, run: Injecting) -> list[_Need]:
    """The greatest is first."""
    needs = []
    if least := inputs.needed_pressure or (run.line.pressure and run.line.need):
        needs.append(_Need(LOW_PRESSURE, least))
    if regulator := inputs.regulator:
        # The flow through each regulator is not known here, so the most demanding tested one counts.
        spans = (regulator.regulation_range(flow) for flow in (regulator.flow_min, regulator.flow_max))
        start = max((span[0] for span in spans if span), default=regulator.inlet_min)
        needs.append(_Need(NOT_REGULATING, start))
    return sorted(needs, key=lambda need: need.pressure, reverse=True)


def _drained(run: Injecting) -> list[Notice]:
    if not run.is_drained or run.line.head or run.downstream is None:
        return []
    return [
        LOW_PRESSURE.notice(
            T(
                "The valve takes most of the pressure, and leaves {left}.",
                left=Amount(run.downstream, PRESSURE),
            ),
            level=Level.PROBLEM if run.downstream < _TOO_LITTLE_FOR_MOST else Level.DOUBT,
            remedy=joined(
                (
                    LOW_PRESSURE.remedy,
                    client_reads(T("If the outlets work on less, enter the pressure needed.")),
                )
            ),
            severity=1 - run.downstream / run.differential,
        )
    ]


class _OtherFlow(NamedTuple):
    words: T
    change: float


def _other_flow(inputs: Inputs, run: Injecting, left: float) -> _OtherFlow | None:
    """If the block or pivot would not take, at this pressure, the flow that the plan counts on."""
    consumer = _consumer(inputs)
    if inputs.feeds is None or consumer is None or not run.line.watered:
        return None
    drawn = consumer.flow_at(left)
    change = abs(drawn / run.line.flow - 1)
    if change <= FLOW_MARGIN:
        return None
    words = T(
        "With {left}, “{name}” draws about {drawn} and not {flow}, so the plan's figures do not hold.",
        left=Amount(left, PRESSURE),
        name=inputs.feeds.name,
        drawn=Amount(drawn, FLOW),
        flow=Amount(run.line.flow, FLOW),
    )
    return _OtherFlow(words, change)


def _still_serves(inputs: Inputs, need: _Need, left: float) -> bool:
    """Whether a block or a pivot is only just below its own case's pressure, and none of it lacks any."""
    consumer = _consumer(inputs)
    if consumer is None or inputs.needed_pressure or need.code is not LOW_PRESSURE:
        return False
    is_near = left >= (1 - GRACE) * need.pressure
    return is_near and not any(warning.kind.lacks_pressure for warning in _troubles_at(consumer, left))


def _shortfall(inputs: Inputs, need: _Need, left: float) -> T:
    found, wanted = told_apart(left, need.pressure, PRESSURE)
    if need.code is NOT_REGULATING:
        return T("Only {left} reaches the regulators, which need {need}.", left=found, need=wanted)
    if inputs.feeds and not inputs.needed_pressure:
        name = inputs.feeds.name
        return T("Only {left} reaches “{name}”, which needs {need}.", left=found, name=name, need=wanted)
    return T("Only {left} is left downstream, where {need} is needed.", left=found, need=wanted)


def _too_little(
    inputs: Inputs, unmet: list[_Need], left: float, other_flow: _OtherFlow | None, cures: Cures
) -> list[Notice]:
    """One lack of pressure is one problem. Its cure meets the greatest need, and the others are notes."""
    warnings: list[Notice] = []
    for need in unmet:
        headline, severity = _shortfall(inputs, need, left), 1 - left / need.pressure
        is_told = any(warning.is_trouble for warning in warnings)
        if is_told or (other_flow is None and _still_serves(inputs, need, left)):
            warnings.append(need.code.notice(headline, level=Level.NOTE, severity=severity))
            continue
        warning = need.code.notice(
            joined((headline, other_flow.words)) if other_flow else headline,
            level=Level.PROBLEM,
            headline=headline,
            remedy=cures.pressure(need.pressure),
            severity=severity,
        )
        warnings.append(warning)
    return warnings


def _holding_down(name: str, need: float) -> T:
    return client_reads(
        T(
            "Hold the inlet of “{name}” to {need} with a reducing valve, and enter what that takes as the "
            "loss on the way.",
            name=name,
            need=Amount(need, PRESSURE),
        ),
        T(
            "Hold the inlet of “{name}” to {need} with a reducing valve.",
            name=name,
            need=Amount(need, PRESSURE),
        ),
    )


def _too_much(inputs: Inputs, run: Injecting) -> list[Notice]:
    """What the line's pressure does to the case that it feeds, once the valve is open again."""
    consumer, need = _consumer(inputs), run.line.need
    if inputs.feeds is None or consumer is None or need is None or run.line.pressure is None:
        return []
    inlet = run.line.pressure - inputs.downstream_loss
    if inlet <= need + _ROUNDING or not (troubles := _troubles_at(consumer, inlet)):
        return []
    its_own = {warning.kind for warning in _troubles_at(consumer, need)}
    name = inputs.feeds.name
    place = T("“{name}”, fed at {inlet}", name=name, inlet=Amount(inlet, PRESSURE))
    return [
        replace(warning.at(place), remedy=_holding_down(name, need))
        for warning in troubles
        if warning.kind not in its_own
    ]


def _while_injecting(inputs: Inputs, run: Injecting, cures: Cures) -> list[Notice]:
    if not (needs := _needs(inputs, run)):
        return _drained(run)
    before = needed(run.line.pressure, "pressure", T("The check downstream needs it."))
    left = before - run.differential - inputs.downstream_loss
    other_flow = _other_flow(inputs, run, left)
    if unmet := [need for need in needs if not at_most(need.pressure, left + _ROUNDING)]:
        return _too_little(inputs, unmet, left, other_flow, cures)
    own_need = run.line.need
    if other_flow is None or inputs.flow is not None or inputs.feeds is None or own_need is None:
        return []
    if left < own_need:
        code, remedy = LOW_PRESSURE, cures.pressure(own_need)
    else:
        code, remedy = OVER_SUPPLIED, _holding_down(inputs.feeds.name, own_need)
    return [code.notice(other_flow.words, level=Level.PROBLEM, remedy=remedy, severity=other_flow.change)]


def downstream_warnings(inputs: Inputs, run: Injecting, cures: Cures) -> list[Notice]:
    return [*_while_injecting(inputs, run, cures), *_too_much(inputs, run)]
