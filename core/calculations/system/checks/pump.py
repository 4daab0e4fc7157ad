"""What to beware of at the pump: its curve, its motor and its suction."""

from collections.abc import Iterator, Sequence

from core.calculations.shared.codes import NONE_SUITABLE, OUTSIDE_TESTED_RANGE, UNCONFIRMED_DATA
from core.calculations.system.checks.telling import across_shifts
from core.calculations.system.codes import CAVITATION, MOTOR_OVERLOAD
from core.calculations.system.elements.pumps import Pumps
from core.calculations.system.pumping import LEAST_NPSH_MARGIN, TRUSTED_SPEEDS, least_npsh_margin
from core.calculations.system.running import Plant, ShiftRun
from core.calculations.system.source import Source
from core.catalog.kinds.pump import Pump
from core.declaring.codes import IMPLAUSIBLE_INPUT
from core.declaring.notices import Level, Notice, level_past, worst_of_each_code
from core.hydraulics.numerics import round_up_to
from core.hydraulics.pumps import air_pressure
from core.language.messages import Amount, T, client_reads, joined, told_apart
from core.language.units import FLOW, HEAD, LENGTH, POWER, ROTATION, WATER_WEIGHT, at_most

# Below this margin, an error in a single copy of the NPSH curve could decide the matter.
_CLOSE_NPSH_MARGIN = 2 * WATER_WEIGHT
# What a pump with no NPSH curve is taken to require at the least.
_LEAST_NPSH_REQUIRED = 2 * WATER_WEIGHT
_DEEPEST_USUAL_DRAWDOWN = 150 * WATER_WEIGHT  # Levada's own
_MAY_CAVITATE = T("The pump sucks too hard, and may cavitate and wear itself out")


def pump_warnings(plant: Plant, runs: Sequence[ShiftRun]) -> list[Notice]:
    source, pumps = plant.source, plant.source.pumps
    if pumps is None:
        return list(_deep_drawdown(source, runs))
    by_shift: dict[str, list[Notice]] = {}
    for run in runs:
        found = (
            *_off_its_curve(pumps, run.flow),
            *_overload(pumps, run.flow),
            *_suction(source, pumps, run.flow),
        )
        by_shift.setdefault(run.shift, []).extend(found)
    warnings = across_shifts(
        (shift, each) for shift, found in by_shift.items() for each in worst_of_each_code(found)
    )
    tightest = least_npsh_margin(plant, runs)
    if tightest is not None and tightest < _CLOSE_NPSH_MARGIN and pumps.pump.is_built_in:
        message = T("The NPSH margin is small, and rests on one unconfirmed copy of the maker's curve.")
        warnings.append(UNCONFIRMED_DATA.notice(message))
    if source.inputs.submerged and pumps.pump.mounting == "surface":
        message = T("{pump} is a surface pump, and cannot hang in the water.", pump=pumps.pump.title)
        remedy = T("Give the curve of a submersible pump, or clear “Submerged pump” to check its suction.")
        warnings.append(IMPLAUSIBLE_INPUT.notice(message, remedy=remedy))
    return [*warnings, *_far_from_its_speed(plant), *_deep_drawdown(source, runs)]


def _deep_drawdown(source: Source, runs: Sequence[ShiftRun]) -> Iterator[Notice]:
    flow = max(run.flow for run in runs)
    if source.well and (drawdown := source.well.drop(flow)) > _DEEPEST_USUAL_DRAWDOWN:
        message = T(
            "At {flow} the water in the well would fall by {drawdown}.",
            flow=Amount(flow, FLOW),
            drawdown=Amount(drawdown, HEAD),
        )
        yield IMPLAUSIBLE_INPUT.notice(
            message, remedy=T("Check “Specific capacity” against the well's test.")
        )


def _the_pump(pumps: Pumps) -> T:
    return T("Each pump") if pumps.count > 1 else T("The pump")


def _off_its_curve(pumps: Pumps, whole_flow: float) -> Iterator[Notice]:
    if pumps.covers(whole_flow):
        return
    flow, first, last = pumps.through_each(whole_flow), pumps.pump.rising[0].flow, pumps.pump.rising[-1].flow
    nearest = first if flow < first else last
    message = T(
        "{pump} gives {flow}, outside its curve ({low} to {high}). Its head is an estimate, and its power "
        "and NPSH are unknown.",
        pump=_the_pump(pumps),
        flow=Amount(flow, FLOW, unlike=nearest),
        low=Amount(first, FLOW, unlike=flow),
        high=Amount(last, FLOW, unlike=flow),
    )
    level = level_past(flow, nearest, Level.DOUBT)
    yield OUTSIDE_TESTED_RANGE.notice(message, level=level, severity=abs(flow - nearest) / last)


def _far_from_its_speed(plant: Plant) -> Iterator[Notice]:
    inputs = plant.source.inputs
    drawn_at = inputs.pump.speed if inputs.pump else inputs.curve_speed
    slowest, fastest = TRUSTED_SPEEDS
    if inputs.speed and drawn_at and not slowest <= inputs.speed / drawn_at <= fastest:
        message = T(
            "{speed} is far from the curve's {own}: the affinity laws are stretched, and the maker may not "
            "allow it.",
            speed=Amount(inputs.speed, ROTATION),
            own=Amount(drawn_at, ROTATION),
        )
        yield OUTSIDE_TESTED_RANGE.notice(message, remedy=T("Ask the maker for the curve at that speed."))


def _overload(pumps: Pumps, whole_flow: float) -> Iterator[Notice]:
    """Past the end of its curve, a pump is taken to need at least the power of its last point."""
    pump, flow = pumps.pump, pumps.through_each(whole_flow)
    last = pump.rising[-1].flow
    power = pump.power_at(min(flow, last))
    if not power or not pump.motor or power <= pump.motor:
        return
    taken, motor = told_apart(power, pump.motor, POWER)
    figures = {"power": T("at least {power}", power=taken) if flow > last else taken, "motor": motor}
    said = [T("{pump} takes {power} from a motor of {motor}.", pump=_the_pump(pumps), **figures)]
    if factor := pump.service_factor:
        level = Level.NOTE if at_most(power, factor * pump.motor) else Level.DANGER
        limit = Amount(factor * pump.motor, POWER)
        said.append(T("Its service factor of {factor} allows {limit}.", factor=factor, limit=limit))
    else:
        level = level_past(power, pump.motor, Level.DANGER)
        said.append(T("No service factor is counted."))
    yield MOTOR_OVERLOAD.notice(
        joined(said),
        level=Level.DANGER if flow > last else level,
        headline=T("The motor is overloaded: {power}, above its {motor}", **figures),
        severity=power / pump.motor - 1,
    )


def _lower_the_pump(lack: float) -> T:
    return T(
        "Set the pump at least {lower} lower, or widen and shorten its suction.",
        lower=Amount(round_up_to(lack / WATER_WEIGHT, 0.1), LENGTH),
    )


def _suction(source: Source, pumps: Pumps, flow: float) -> Iterator[Notice]:
    margin, available = source.npsh_margin(flow), source.npsh_available(flow)
    if margin is None and available is not None:
        yield from _suction_off_the_curve(pumps.pump, pumps.through_each(flow), available)
    elif margin is not None and margin < LEAST_NPSH_MARGIN:
        shown, least = told_apart(margin, LEAST_NPSH_MARGIN, HEAD)
        yield CAVITATION.notice(
            T(
                "The NPSH margin is {margin}, below {least}, so the pump may cavitate.",
                margin=shown,
                least=least,
            ),
            level=level_past(margin, LEAST_NPSH_MARGIN, Level.DANGER),
            headline=client_reads(
                T("The pump may cavitate: its NPSH margin is {margin}", margin=shown), _MAY_CAVITATE
            ),
            remedy=_lower_the_pump(LEAST_NPSH_MARGIN - margin),
            severity=(LEAST_NPSH_MARGIN - margin) / air_pressure(0),
        )


def _suction_off_the_curve(pump: Pump, flow: float, available: float) -> Iterator[Notice]:
    """A danger if the pump requires more than is available even at a smaller flow, and else a doubt."""
    known = (point.npsh for point in pump.points if point.npsh and point.flow <= flow)
    required = max(known, default=_LEAST_NPSH_REQUIRED)
    if (lack := required + LEAST_NPSH_MARGIN - available) <= 0:
        return
    shown = Amount(available, HEAD)
    yield CAVITATION.notice(
        T(
            "Only {available} of NPSH is available, and the curve does not say what the pump requires there. "
            "It may cavitate.",
            available=shown,
        ),
        level=Level.DANGER if available < required else Level.DOUBT,
        headline=client_reads(
            T("The pump may cavitate: only {available} of NPSH is available", available=shown), _MAY_CAVITATE
        ),
        remedy=_lower_the_pump(lack),
        severity=lack / air_pressure(0),
    )


def no_pump_suits(plant: Plant, duty: ShiftRun) -> Notice:
    """A duty beyond the catalogue's few pumps is no fault of the design. A lift that no pump can suck is."""
    available = plant.source.npsh_available(duty.flow)
    if available is not None and (lack := _LEAST_NPSH_REQUIRED + LEAST_NPSH_MARGIN - available) > 0:
        shown = Amount(available, HEAD)
        message = T("No pump suits this lift: only {available} of NPSH is available.", available=shown)
        return NONE_SUITABLE.notice(
            message,
            headline=client_reads(message, T("No pump can suck water this high")),
            remedy=_lower_the_pump(lack),
        )
    return NONE_SUITABLE.notice(
        T("No submersible pump in the catalogue suits every shift.")
        if plant.source.inputs.submerged
        else T("No pump in the catalogue suits every shift."),
        level=Level.NOTE,
        remedy=T("Take the duty to a supplier."),
    )
