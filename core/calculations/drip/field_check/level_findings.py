"""What to say of a block's level of pressure and flow, and of what could not be judged."""

from statistics import fmean

from core.calculations.drip.codes import CAUSE_UNKNOWN, CLEAN, OFF_NOMINAL, OFF_PRESSURE
from core.calculations.drip.field_check.level import FLOW_TOLERANCE, BlockLevel
from core.catalog.kinds.dripper import COMPENSATING
from core.declaring.notices import Level, Notice, level_past
from core.language.messages import Amount, T, client_reads, joined
from core.language.units import PERCENT, PRESSURE, SMALL_FLOW

_IF_MEANT = client_reads(T("If it is meant to run so, give its “Design pressure”."))


def _off_pressure(block: BlockLevel) -> list[Notice]:
    effect, intended = block.pressure_effect, block.intended
    if not effect or intended is None:
        return []
    figures = {
        "pressure": Amount(fmean(block.survey.pressures), PRESSURE),
        "intended": T("the design's {pressure}", pressure=Amount(intended.middle, PRESSURE))
        if intended.is_design
        else T("the nominal {pressure}", pressure=Amount(intended.middle, PRESSURE)),
        "change": Amount(abs(effect), PERCENT),
    }
    if effect < 0:
        headline = T("The whole block is short of pressure: {pressure} against {intended}", **figures)
        message = T(
            "The pressure averages {pressure} against {intended}, which costs {change} of the flow.",
            **figures,
        )
        remedy = T(
            "Clean the filter, open or reset the block's valve, and look for leaks, until the emitters have "
            "{pressure}. Cleaning the emitters will not restore the pressure.",
            pressure=Amount(intended.middle, PRESSURE),
        )
    else:
        headline = T("The whole block has too much pressure: {pressure} against {intended}", **figures)
        message = T(
            "The pressure averages {pressure} against {intended}, which adds {change} to the flow.", **figures
        )
        remedy = T(
            "Set the block's valve until the emitters have {pressure}.",
            pressure=Amount(intended.middle, PRESSURE),
        )
    level = (
        level_past(abs(effect), intended.tolerance, Level.PROBLEM) if block.is_off_pressure else Level.NOTE
    )
    if level is Level.NOTE:
        return [OFF_PRESSURE.notice(message, level=level)]
    remedy = remedy if intended.is_design else joined((remedy, _IF_MEANT))
    return [OFF_PRESSURE.notice(message, remedy=remedy, headline=headline, severity=abs(effect))]


def _off_nominal(block: BlockLevel) -> list[Notice]:
    expected = block.expected_flow
    if not expected or not block.is_off(expected):
        return []
    off = abs(block.mean / expected - 1)
    flows = {"mean": Amount(block.mean, SMALL_FLOW), "expected": Amount(expected, SMALL_FLOW)}
    remedy: T | None = CLEAN
    if not block.blames_emitters:
        message, remedy = T("The mean flow is {mean}, against a nominal {expected}.", **flows), None
    elif not block.is_at_pressure:
        message = T(
            "Emitters are clogged: they give {mean} for a nominal {expected}, at {pressure}.",
            pressure=Amount(fmean(block.survey.pressures), PRESSURE),
            **flows,
        )
    elif block.is_clogged:
        message = T(
            "Emitters are clogged: they give {mean}, where new ones give {expected} at these pressures.",
            **flows,
        )
    else:
        message = T(
            "Emitters give too much: {mean}, where new ones give {expected} at these pressures.", **flows
        )
        remedy = client_reads(
            T("Check the gauge and the emitter's model. If both are right, replace the worn emitters."),
            T("Replace the worn emitters."),
        )
    level = level_past(off, FLOW_TOLERANCE, Level.PROBLEM)
    return [
        OFF_NOMINAL.notice(message, level=level, remedy=remedy if level > Level.NOTE else None, severity=off)
    ]


def _what_would_settle_it(block: BlockLevel) -> T:
    """The figures that are missing to judge both the pressure and the flow."""
    inputs, dripper, wanted = block.inputs, block.inputs.dripper, []
    if not block.survey.is_timed:
        wanted.append(T("the time"))
    if not block.survey.pressures:
        wanted.append(T("the pressure at four or more emitters"))
    if inputs.rated is None:
        wanted += [] if inputs.nominal_flow else [T("“Nominal flow”")]
        wanted += [] if dripper else [T("“Exponent x”")]
    if dripper and dripper.emitter.x < COMPENSATING:
        wanted += [] if dripper.emitter.knee else [T("“Compensates from”")]
    if inputs.rated is None and not inputs.nominal_pressure and (dripper is None or dripper.emitter.x):
        wanted.append(T("“Nominal pressure”"))
    if not wanted:
        wanted.append(T("“Design pressure”"))
    return client_reads(T("To settle it, give: {figures}.", figures=joined(wanted, "; ")))


def _unexplained(block: BlockLevel) -> list[Notice]:
    # A lateral with no pressure read has a warning of its own.
    if not block.is_unexplained or (block.ungauged and block.inputs.dripper):
        return []
    assert block.expected_flow is not None
    message = (
        T("Beside the clogging, the pressure may be too low as well.")
        if block.is_clogged
        else T("The readings cannot tell whether the pressure or the emitters put the mean flow off.")
    )
    level = level_past(abs(block.mean / block.expected_flow - 1), FLOW_TOLERANCE, Level.DOUBT)
    return [CAUSE_UNKNOWN.notice(message, level=level, remedy=_what_would_settle_it(block))]


def level_warnings(block: BlockLevel) -> list[Notice]:
    return [*_off_pressure(block), *_off_nominal(block), *_unexplained(block)]


def level_notes(block: BlockLevel) -> list[T]:
    """What the answer must not be taken to have passed."""
    if block.is_unexplained:
        return []
    if block.is_clogged and not block.is_at_pressure:
        said = T(
            "The nominal flow is taken to hold at {pressure} or less.",
            pressure=Amount(block.highest_rating, PRESSURE),
        )
        return [joined((said, _what_would_settle_it(block)))]
    knows_flow, knows_pressure = block.knows_flow, block.knows_pressure
    # A mean flow at the nominal one clears both.
    is_nominal = knows_flow and not block.is_at_pressure
    if is_nominal or (knows_flow and knows_pressure):
        return []
    if knows_flow:
        said = T("Too little pressure throughout the block would not show.")
    elif knows_pressure:
        said = T("Clogging that is the same everywhere would not show.")
    else:
        said = T("Only evenness is judged: low pressure or clogging throughout the block would not show.")
    return [joined((said, _what_would_settle_it(block)))]
