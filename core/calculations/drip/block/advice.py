"""What to say of a block's sizing, its flushing and the pressure that it needs."""

from dataclasses import replace

from core.calculations.drip.block.cautions import uneven, warnings_at
from core.calculations.drip.block.consumer import BlockConsumer
from core.calculations.drip.block.inputs import Inputs
from core.calculations.drip.block.listings import pipe_name
from core.calculations.drip.block.solving.design import Design
from core.calculations.drip.block.solving.flushing import SCOURING, Flush, flushing, flushing_alone
from core.calculations.drip.block.solving.working import Working
from core.calculations.drip.codes import NO_PIPE_FITS, SLOW_FLUSHING
from core.calculations.shared.codes import NOT_REGULATING
from core.declaring.notices import Level, Notice, level_past
from core.hydraulics.emitters import flow_variation
from core.language.messages import Amount, InputError, T, client_reads, joined, told_apart
from core.language.units import LENGTH, PERCENT, PRESSURE, VELOCITY


def sizing_advice(inputs: Inputs, found: Design) -> tuple[list[T], list[Notice]]:
    if found.sized is None or inputs.max_variation is None:
        asked = inputs.sizing_series or inputs.most_sizes < 3
        hint = [T("To size the manifold, give the allowed flow variation.")] if asked else []
        return hint, uneven(found.own, None)
    work, reached = found.sized, flow_variation(found.sized.state.flow)
    variation, limit = told_apart(reached, inputs.max_variation, PERCENT)
    pipes = joined(
        (
            T("{pipe} to {end}", pipe=pipe_name(run), end=Amount(min(run.end, work.rows.reach), LENGTH))
            for run in work.runs
        ),
        ", ",
    )
    notes, warnings = [], []
    if found.keeps_limit:
        notes.append(T("Smallest manifold, measured from the inlet: {pipes}.", pipes=pipes))
    else:
        message = T(
            "No pipe of this series keeps the limits. The nearest, {pipes}, gives a flow variation of "
            "{variation} where {limit} is allowed, and a lowest pressure of {lowest}.",
            pipes=pipes,
            variation=variation,
            limit=limit,
            lowest=Amount(work.lowest.pressure, PRESSURE),
        )
        headline = T(
            "No manifold keeps the limits: at best the flow varies by {variation}, where {limit} is allowed",
            variation=variation,
            limit=limit,
        )
        # A manifold that was given is judged by itself.
        level = Level.PROBLEM if found.is_own_sized else Level.NOTE
        severity = reached / inputs.max_variation - 1
        warnings.append(NO_PIPE_FITS.notice(message, level=level, headline=headline, severity=severity))
    if not found.is_own_sized:
        sized = T("Use this manifold, measured from the inlet: {pipes}.", pipes=pipes)
        warnings += uneven(
            found.own, inputs.max_variation, sized if found.keeps_limit else NO_PIPE_FITS.remedy
        )
        if found.keeps_limit:
            warnings += _of_the_offer(inputs, found.own, work)
    return notes, warnings


def _of_the_offer(inputs: Inputs, own: Working, offered: Working) -> list[Notice]:
    """What only the smallest manifold would bring. It is not built, so it is at most a doubt."""
    known = {warning.kind for warning in warnings_at(inputs, own)}
    return [
        replace(warning.at(T("With the smallest manifold")), level=min(warning.level, Level.DOUBT))
        for warning in warnings_at(inputs, offered)
        if warning.kind not in known
    ]


def _slow_end(work: Working, flush: Flush, rows_at_once: float) -> Notice:
    velocity, least = told_apart(flush.velocity, SCOURING, VELOCITY)
    message = T(
        "While flushing, the end of {lateral} runs at {velocity}, below the {least} that clears it.",
        lateral=work.lateral_name(flush.lateral),
        velocity=velocity,
        least=least,
    )
    level = level_past(flush.velocity, SCOURING, Level.PROBLEM)
    alone = T("Raise the pressure while flushing, or shorten the laterals.")
    remedy = alone if rows_at_once == 1 and level > Level.NOTE else None
    return SLOW_FLUSHING.notice(message, level=level, remedy=remedy, severity=1 - flush.velocity / SCOURING)


def _slow_flushing(inputs: Inputs, work: Working, flush: Flush) -> Notice:
    """With all ends open most blocks flush slowly. That is a fault only if one row alone does too."""
    if inputs.flushed_rows is not None:
        return _slow_end(work, flush, inputs.flushed_rows)
    if (alone := flushing_alone(work, flush.lateral)).velocity < SCOURING:
        return _slow_end(work, alone, 1).reworded(
            lambda words: joined((words, T("That is with only its row open.")))
        )
    velocity, least = told_apart(flush.velocity, SCOURING, VELOCITY)
    return SLOW_FLUSHING.notice(
        T(
            "With every end open the slowest runs at {velocity}, and flushing needs {least}.",
            velocity=velocity,
            least=least,
        ),
        level=Level.NOTE,
        remedy=client_reads(
            T("Open a few rows at a time: “Rows flushed at once” tries that."),
            T("Open a few rows at a time."),
        ),
    )


def judged_flush(inputs: Inputs, work: Working) -> tuple[Flush | None, list[T], list[Notice]]:
    if work.travel is None:
        return None, [], []
    try:
        flush = flushing(work, inputs.flushed_rows)
        return flush, [], [] if flush.velocity >= SCOURING else [_slow_flushing(inputs, work, flush)]
    except InputError:
        return None, [T("With the ends open no steady flow was found, so no flushing velocity is given.")], []


def need_notes(consumer: BlockConsumer) -> list[T]:
    least, need, inlet = consumer.least_pressure, consumer.need_at(0), consumer.designed.state.inlet
    if least is None:
        return []
    figures = {"least": Amount(least, PRESSURE), "need": Amount(need, PRESSURE)}
    said = [T("The block needs at least {least} at its inlet, or {need} with a margin.", **figures)]
    if least <= inlet < need:
        said.append(T("It has only {spare} to spare.", spare=Amount(inlet - least, PRESSURE)))
    return [joined(said)]


def with_the_cure(warning: Notice, consumer: BlockConsumer) -> Notice:
    """A starved block is told what pressure will do, unless its lines could not bear that."""
    if consumer.least_pressure is None or not (warning.kind.lacks_pressure and warning.is_trouble):
        return warning
    need = consumer.need_at(0)
    if consumer.designed.state.inlet >= consumer.least_pressure:
        return warning
    if any(each.level is Level.DANGER for each in consumer.served(need).warnings):
        return replace(warning, remedy=T("Use shorter or wider laterals, or split the block."))
    shown = Amount(need, PRESSURE)
    remedy = (
        T("Raise the block's inlet pressure to {need}, or fit regulators of a lower pressure.", need=shown)
        if warning.kind is NOT_REGULATING
        else T("Raise the block's inlet pressure to {need}, or use shorter or wider laterals.", need=shown)
    )
    return replace(warning, remedy=remedy)
