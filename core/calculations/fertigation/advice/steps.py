"""An injection as the worker is told it, from a stopped pump to a clean line."""

from core.calculations.fertigation.advice.spread import area_reached, outlet_doses, timer_steps
from core.calculations.fertigation.advice.times import time_to_set
from core.calculations.fertigation.bypass import Bypass
from core.calculations.fertigation.dose import dose_steps
from core.calculations.fertigation.inputs import Inputs
from core.calculations.fertigation.run import Injecting
from core.calculations.valves.setting import how_to_set, not_to_pass
from core.language.messages import Amount, T, joined
from core.language.units import PRESSURE, RATIO, SMALL_FLOW

_BACKFLOW = T("Check the backflow protection, so that no fertiliser can reach the water source.")
BEFORE_THE_LID = T(
    "Before opening the lid, shut off the tank's inlet and outlet, release its pressure at the vent, and "
    "drain it."
)


def _rate(inputs: Inputs, run: Injecting) -> T | Amount:
    rate = Amount(run.rate or 0.0, SMALL_FLOW)
    if not inputs.ratio:
        return rate
    return T("{ratio} ({rate})", ratio=Amount(rate.value / run.line.flow, RATIO), rate=rate)


def _time(run: Injecting) -> Amount | None:
    return None if run.duration is None or run.hourly else time_to_set(run.duration)


def headline(inputs: Inputs, run: Injecting) -> T:
    if bypass := run.bypass:
        order = how_to_set(bypass.valve, bypass.setting)
        return T("{valve}: {instruction}", valve=bypass.valve.title, instruction=order)
    if time := _time(run):
        return T("Set the dosing pump to {rate} for {time}", rate=_rate(inputs, run), time=time)
    return T("Set the dosing pump to {rate}", rate=_rate(inputs, run))


def _mixing(inputs: Inputs, run: Injecting) -> list[T]:
    if run.dose and run.stock:
        first, *others = dose_steps(inputs, run.dose, run.stock, run.charges, area_reached(run))
        if doses := outlet_doses(run):
            others.append(T("That is the mean. By outlet: {doses}.", doses=doses))
        return [joined((first, *others))]
    if inputs.fertiliser or inputs.solution or inputs.solution_share:
        return [T("No amount of fertiliser is worked out, since no dose is given.")]
    return []


def _has_pivot(inputs: Inputs, run: Injecting) -> bool:
    return bool(inputs.area_rate) or any(fed.timer for fed in run.line.watered)


def _starting(inputs: Inputs, run: Injecting, at_rest: T) -> list[T]:
    """`at_rest` says how the injector stands until the line is up to pressure."""
    start = [at_rest, T("Start the irrigation.")]
    if run.line.head:
        names = joined((joined(("“", fed.name, "”"), "") for fed in run.line.watered), ", ")
        start.insert(0, T("Open only {outlets}.", outlets=names))
    start.append(T("Wait until the pressure is steady and water leaves the farthest outlet."))
    if run.bypass is None and run.line.pressure:
        start.append(T("The gauge should read {pressure}.", pressure=Amount(run.line.pressure, PRESSURE)))
    if not _has_pivot(inputs, run):
        return [joined(start)]
    moving = T(
        "Start the pivot moving, and mark where it stands when the injection begins. If it stops, stop "
        "injecting."
    )
    return [joined(start), joined((*timer_steps(inputs, run), moving))]


def _gauges(run: Injecting) -> T:
    if not run.is_readable:
        return T("The gauges will read alike, so measure the flow through the bypass to check the setting.")
    if run.line.pressure is None or run.downstream is None:
        return T(
            "The two gauges should differ by {differential}.", differential=Amount(run.differential, PRESSURE)
        )
    return T(
        "The gauges should read {before} before the valve and {after} after it.",
        before=Amount(run.line.pressure, PRESSURE),
        after=Amount(run.downstream, PRESSURE),
    )


def _unchecked_pressure(inputs: Inputs, run: Injecting) -> list[T]:
    """What the worker must see to, where the plan could not check what is left after the valve."""
    line = run.line
    if inputs.needed_pressure or inputs.regulator or line.head or (line.need and line.pressure):
        return []
    if line.need:
        least = Amount(line.need + inputs.downstream_loss, PRESSURE)
        return [T("The gauge after the valve must read at least {least}.", least=least)]
    return [T("Check that the pressure after the valve still serves the drippers or regulators.")]


def _throttling(inputs: Inputs, run: Injecting, bypass: Bypass) -> T:
    valve, setting = bypass.valve, bypass.setting
    order = T("Then set the valve ({valve}). {order}.", valve=valve.title, order=how_to_set(valve, setting))
    parts = [order, *not_to_pass(valve, setting), _gauges(run)]
    if valve.pattern and run.is_readable:
        parts.append(T("This setting is approximate. Close slowly, and stop when the gauges agree with it."))
    return joined((*parts, *_unchecked_pressure(inputs, run)))


def _next_charge(run: Injecting) -> list[T]:
    if run.charges == 1 or run.duration is None:
        return []
    message = T(
        "Each charge lasts about {time}. Have the next one dissolved before it runs out.",
        time=time_to_set(run.duration / run.charges),
    )
    return [message]


def _flushing(inputs: Inputs, run: Injecting) -> T:
    line = run.line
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
    # The fertiliser reaches the far end late by this time, so it lands evenly only under a moving pivot.
    moving = [T("Keep the pivot moving meanwhile.")] if _has_pivot(inputs, run) else []
    last = T("Only then change the shift, or stop.") if line.head else T("Only then stop the irrigation.")
    return joined((flush, *moving, last))


def _with_venturi(inputs: Inputs, run: Injecting, bypass: Bypass) -> list[T]:
    drawing = [T("Open the suction.")]
    time = _time(run)
    if run.rate and time:
        drawing.append(
            T("Set the suction to {rate} and inject for {time}.", rate=_rate(inputs, run), time=time)
        )
    elif run.rate:
        drawing.append(T("Set the suction to {rate}.", rate=_rate(inputs, run)))
    elif time:
        drawing.append(T("Inject for {time}.", time=time))
    if run.rate:
        drawing.append(T("Check the rate by how fast the stock falls."))
    return [
        *_starting(inputs, run, T("Have the valve fully open, and the Venturi shut off.")),
        joined(
            (
                T("Open the Venturi's inlet and outlet, with its suction shut."),
                _throttling(inputs, run, bypass),
            )
        ),
        joined((*drawing, *_next_charge(run))),
        T(
            "At the end, let it draw some clean water, and shut the suction before it draws air. Open the "
            "valve fully, then shut off the Venturi."
        ),
        _flushing(inputs, run),
    ]


def _with_tank(inputs: Inputs, run: Injecting, bypass: Bypass) -> list[T]:
    assert run.duration is not None
    each = time_to_set(run.duration / run.charges)
    filling = T("Shut the drain, pour in one charge, top up with water, and fasten the lid and the vent.")
    if run.charges == 1:
        running = [T("Run the tank for {time}, which delivers 98% of its charge.", time=each)]
    else:
        running = [
            T("Run the tank for {time} on each charge, which delivers 98% of it.", time=each),
            joined(
                (
                    T("Between charges, open the valve fully, and keep irrigating."),
                    BEFORE_THE_LID,
                    T(
                        "Refill and close it as the first time. Open its inlet and outlet, and set the "
                        "valve again."
                    ),
                )
            ),
        ]
    return [
        joined((BEFORE_THE_LID, filling)),
        *_starting(inputs, run, T("Have the valve fully open, and the tank shut off.")),
        joined((T("Slowly open the tank's inlet, then its outlet."), _throttling(inputs, run, bypass))),
        *running,
        T("At the end, open the valve fully. Shut off the tank, release its pressure and drain it."),
        _flushing(inputs, run),
    ]


def _with_pump(inputs: Inputs, run: Injecting) -> list[T]:
    # A dosing pump that runs against a shut valve bursts its hose.
    injecting = (
        T("Open the valve at the injection point, and only then start the dosing pump."),
        joined((headline(inputs, run), "."), ""),
        T("Check the pump's rate against the line's pressure, with a measuring cylinder and a watch."),
        *_next_charge(run),
    )
    return [
        *_starting(inputs, run, T("Have the dosing pump stopped.")),
        joined(injecting),
        T("At the end, let it draw some clean water. Stop the dosing pump, then shut the injection point."),
        _flushing(inputs, run),
    ]


def steps_of(inputs: Inputs, run: Injecting) -> list[T]:
    if run.bypass is None:
        injecting = _with_pump(inputs, run)
    elif run.tank:
        injecting = _with_tank(inputs, run, run.bypass)
    else:
        injecting = _with_venturi(inputs, run, run.bypass)
    return [_BACKFLOW, *_mixing(inputs, run), *injecting]
