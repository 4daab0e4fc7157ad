"""An injection as the worker is told it."""

from core.calculations.fertigation.advice.spread import area_reached, outlet_doses, timer_steps
from core.calculations.fertigation.advice.times import time_to_set, whole_time
from core.calculations.fertigation.dose import dose_steps
from core.calculations.fertigation.inputs import Inputs
from core.calculations.fertigation.run import Injecting
from core.calculations.valves.setting import instruction
from core.language.messages import Amount, T, joined
from core.language.units import PRESSURE, SMALL_FLOW

BACKFLOW = T("Injection needs backflow protection, so that no fertiliser can reach the water source.")


def headline(run: Injecting) -> T:
    if bypass := run.bypass:
        return T(
            "{valve}: {instruction}",
            valve=bypass.valve.title,
            instruction=instruction(bypass.setting, bypass.valve),
        )
    rate = Amount(run.rate or 0.0, SMALL_FLOW)
    if run.duration is None or run.hourly:
        return T("Set the dosing pump to {rate}", rate=rate)
    return T("Set the dosing pump to {rate} for {time}", rate=rate, time=time_to_set(run.duration))


def _gauges(run: Injecting, differential: float) -> T:
    if not run.is_readable:
        return T("The gauges will read alike, so measure the flow through the bypass to check the setting.")
    if run.line.pressure is None or run.downstream is None:
        return T(
            "The two gauges should differ by {differential}.", differential=Amount(differential, PRESSURE)
        )
    return T(
        "The gauges should read {before} before the valve and {after} after it.",
        before=Amount(run.line.pressure, PRESSURE),
        after=Amount(run.downstream, PRESSURE),
    )


def _injecting(run: Injecting) -> list[T]:
    time = time_to_set(whole) if (whole := whole_time(run)) else None
    if run.bypass is None:
        return [
            T("Check the pump's rate against the line's pressure, with a measuring cylinder and a watch.")
        ]
    if run.tank and run.duration and run.charges > 1:
        message = T(
            "Run the tank for {each} on each charge, which delivers 98% of it: {time} in all.",
            each=time_to_set(run.duration / run.charges),
            time=time,
        )
        return [message]
    if run.tank:
        return [T("Run the tank for {time}, which delivers 98% of its charge.", time=time)]
    if run.rate is None:
        return [T("Inject for {time}.", time=time)] if time else []
    rate = Amount(run.rate, SMALL_FLOW)
    if time is None:
        return [T("Set the suction to {rate}.", rate=rate)]
    return [T("Set the suction to {rate} and inject for {time}.", rate=rate, time=time)]


def _refilling(run: Injecting) -> list[T]:
    if run.charges == 1 or run.tank or run.duration is None:
        return []
    message = T(
        "Each charge lasts about {time}. Have the next one dissolved before it runs out.",
        time=time_to_set(run.duration / run.charges),
    )
    return [message]


def _flushing(run: Injecting) -> T:
    line = run.line
    stop = T("Open the valve.") if run.bypass else T("Stop the dosing pump.")
    if line.flush is None:
        flush = T(
            "Flush with clean water until it leaves the farthest outlet: no time is known for the main or "
            "the laterals."
        )
    elif line.lateral_travel is None:
        flush = T(
            "Flush with clean water: {time} clears the main only, and the laterals are not covered. Go on "
            "until it leaves the farthest outlet.",
            time=time_to_set(line.flush),
        )
    else:
        flush = T("Flush with clean water for at least {time}.", time=time_to_set(line.flush))
    return joined((stop, flush))


def steps_of(inputs: Inputs, run: Injecting) -> list[T]:
    steps = []
    if run.dose and run.stock:
        steps = dose_steps(inputs, run.dose, run.stock, run.charges, area_reached(run))
    if doses := outlet_doses(run):
        steps[0] = joined((steps[0], T("That is the mean. By outlet: {doses}.", doses=doses)))
    if run.dose is None and (inputs.fertiliser or inputs.solution):
        steps.append(T("No amount of fertiliser is worked out, since no dose is given."))
    steps += [*timer_steps(inputs, run), joined((headline(run), "."), "")]
    if run.bypass:
        steps.append(_gauges(run, run.bypass.differential))
        if run.bypass.valve.pattern and run.is_readable:
            steps.append(
                T("This setting is approximate. Close slowly, and stop when the gauges agree with it.")
            )
    steps += [*_injecting(run), *_refilling(run), _flushing(run)]
    if not run.bypass or inputs.needed_pressure or inputs.regulator or run.line.head:
        return steps
    if run.line.need and run.line.pressure is None:
        least = Amount(run.line.need + inputs.downstream_loss, PRESSURE)
        steps.append(T("The gauge after the valve must read at least {least}.", least=least))
    elif not run.line.need:
        steps.append(T("Check that the pressure after the valve still serves the drippers or regulators."))
    return steps
