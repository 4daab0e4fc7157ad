"""What to warn of in a block at work."""

import math
from typing import NamedTuple

import numpy as np

from core.calculations.drip.block.inputs import Inputs
from core.calculations.drip.block.solving.working import Working
from core.calculations.drip.codes import NO_PIPE_FITS, OVER_VARIATION, SLOW_FLUSHING
from core.calculations.drip.pressures import Extreme, pressure_warnings
from core.calculations.drip.variation import (
    ALONG_THE_CONTOUR,
    SHORTER_OR_WIDER,
    USUAL_LIMIT,
    variation_warnings,
)
from core.calculations.shared.codes import HIGH_VELOCITY, NOT_COMPENSATING, OUTSIDE_TESTED_RANGE, WATER_STOPS
from core.calculations.shared.pipes import FASTEST, class_warnings
from core.calculations.shared.regulated import operating_point
from core.catalog.kinds.regulator import Regulator
from core.declaring.notices import Level, Notice, level_past, told_once, worst_of_each_code
from core.hydraulics.emitters import flow_variation
from core.hydraulics.lateral import DRY
from core.hydraulics.numerics import round_up_to
from core.language.messages import Amount, T, told_apart
from core.language.units import BORE, MM, VELOCITY, WATER_WEIGHT, at_most

_MORE_PRESSURE = T("Raise the inlet pressure, or use wider pipes.")


class Borne(NamedTuple):
    """The highest pressure in a pipe."""

    running: float
    at_rest: float


def _fall(work: Working) -> float:
    """How far the lowest emitter lies below the inlet."""
    laterals = work.block.laterals
    ground = work.rows.elevation[laterals.row] + np.minimum(laterals.slope, 0) * laterals.lengths
    return -float(ground.min())


def warnings_at(inputs: Inputs, work: Working) -> list[Notice]:
    """All but the flow variation, whose limit depends on who asks."""
    lowest, highest = (Extreme(spot.pressure, work.place(spot)) for spot in (work.lowest, work.highest))
    warnings = _dry(work) if lowest.pressure < DRY else _aired(work)
    # Behind a regulator at each lateral, the block's inlet pressure does not reach the drippers.
    fall = 0.0 if inputs.regulator else _fall(work)
    warnings += pressure_warnings(inputs.dripper, lowest, highest, inputs.highest_allowed, fall)
    warnings += _on_laterals(inputs, work)
    if inputs.regulator is not None:
        warnings += _regulators(inputs.regulator, work)
    warnings += worst_of_each_code(
        warning
        for run, most in zip(work.runs, borne(work), strict=True)
        for warning in class_warnings(run.pipe, most.running, most.at_rest, T("Manifold"))
    )
    return warnings + _too_fast(inputs, work)


def warnings_when_served(inputs: Inputs, work: Working) -> list[Notice]:
    """At a system's pressure. A tight limit holds only at the pressure that the block was sized for."""
    allowed = inputs.max_variation if (inputs.max_variation or 0) > USUAL_LIMIT else None
    return each_cause_once(warnings_at(inputs, work) + uneven(work, allowed))


def each_cause_once(warnings: list[Notice]) -> list[Notice]:
    warnings = told_once(warnings, WATER_STOPS, NOT_COMPENSATING, OVER_VARIATION, NO_PIPE_FITS)
    warnings = told_once(warnings, WATER_STOPS, NOT_COMPENSATING, SLOW_FLUSHING)
    return told_once(warnings, WATER_STOPS, OUTSIDE_TESTED_RANGE)


def uneven(work: Working, allowed: float | None, remedy: T | None = None) -> list[Notice]:
    if not work.state.total:
        return []
    variation = flow_variation(work.state.flow)
    return variation_warnings(
        variation, allowed, work.place(work.lowest), remedy or _cure_for_variation(work)
    )


def _cure_for_variation(work: Working) -> T:
    """By where most of the difference in pressure arises, and by whether slope or friction makes it."""
    laterals, state = work.block.laterals, work.state
    whole, between_rows = work.highest.pressure - work.lowest.pressure, float(np.ptp(state.feed))
    if between_rows < whole / 2:
        by_slope = WATER_WEIGHT * float(np.abs(laterals.slope * laterals.lengths).max())
        return ALONG_THE_CONTOUR if by_slope > (whole - between_rows) / 2 else SHORTER_OR_WIDER
    if WATER_WEIGHT * float(np.ptp(work.rows.elevation)) > between_rows / 2:
        return T("Split the block along the manifold's slope, or fit a regulator at each lateral.")
    return T("Use a wider manifold. Give the block an “Allowed flow variation” to have it sized.")


def _gain_without_friction(work: Working) -> float:
    """The most by which a wider manifold can multiply the flow: each lateral gets back what friction took."""
    block, state = work.block, work.state
    laterals = block.laterals
    if laterals.regulator is not None or not state.total:
        return 1.0
    friction = state.inlet - WATER_WEIGHT * block.manifold.elevation - state.manifold
    regained = np.repeat(friction[laterals.row], laterals.counts)
    return max(float(laterals.emitter.flows(state.pressure + regained)[0].sum()) / state.total, 1.0)


def _too_fast(inputs: Inputs, work: Working) -> list[Notice]:
    fastest, limit = max(work.velocities), inputs.max_velocity or FASTEST
    if at_most(fastest, limit):
        return []
    velocity, shown_limit = told_apart(fastest, limit, VELOCITY)
    bore = work.runs[work.velocities.index(fastest)].bore
    wider = bore * math.sqrt(fastest * _gain_without_friction(work) / limit)
    level = Level.PROBLEM if inputs.max_velocity else level_past(fastest, limit, Level.PROBLEM)
    remedy = T(
        "Use a manifold with a bore of at least {bore} there, or feed it from the middle.",
        bore=Amount(round_up_to(wider, MM.factor), BORE),
    )
    message = T(
        "The water in the manifold reaches {velocity}, above {limit}.", velocity=velocity, limit=shown_limit
    )
    return [
        HIGH_VELOCITY.notice(
            message, level=level, remedy=remedy if level > Level.NOTE else None, severity=fastest / limit - 1
        )
    ]


def borne(work: Working) -> list[Borne]:
    """For each of the manifold's pipes."""
    manifold, state = work.block.manifold, work.state
    pressures = np.array([state.manifold, state.inlet - WATER_WEIGHT * manifold.elevation])
    upstream = np.roll(pressures, 1, axis=1)
    upstream[:, manifold.branches.first] = state.inlet
    higher = np.maximum(pressures, upstream)
    return [Borne(*higher[:, length > 0].max(axis=1, initial=0).tolist()) for length in manifold.lengths]


def _on_laterals(inputs: Inputs, work: Working) -> list[Notice]:
    laterals, state = work.block.laterals, work.state
    busiest = laterals.emitters_of(int((state.drawn**2 * laterals.counts).argmax()))
    # With no flow a regulator is not known to close tight, so the lateral may bear the manifold's pressure.
    at_rest = state.inlet + WATER_WEIGHT * _fall(work)
    running = max(work.highest.pressure, float(state.feed.max()))
    return [
        *inputs.loss_warnings(
            np.maximum(state.pressure[busiest], 0), state.flow[busiest], inputs.max_variation
        ),
        *class_warnings(inputs.pipe, running, at_rest, T("Lateral")),
    ]


def _dry(work: Working) -> list[Notice]:
    dry = work.block.laterals.lines.totals((work.state.pressure < DRY).astype(int))
    message = T(
        "Water does not reach {count} emitters, on {laterals} of the laterals; the worst is {lateral}.",
        count=int(dry.sum()),
        laterals=int((dry > 0).sum()),
        lateral=work.lateral_name(int(dry.argmax())),
    )
    return [
        WATER_STOPS.notice(message, remedy=_MORE_PRESSURE, severity=float(dry.sum()) / len(work.state.flow))
    ]


def _aired(work: Working) -> list[Notice]:
    if (pressure := work.state.manifold).min() > 0:
        return []
    message = T(
        "The manifold has no pressure left at row {row}, so air gets in.",
        row=int(work.rows.numbers[np.argmax(pressure <= 0)]),
    )
    return [WATER_STOPS.notice(message, remedy=_MORE_PRESSURE)]


def _regulators(model: Regulator, work: Working) -> list[Notice]:
    """Each kind of trouble once, from the laterals at the extremes of pressure and flow."""
    state = work.state
    supply = np.maximum(state.manifold[work.block.laterals.row], 0)
    held = np.maximum(state.feed, 0)
    extremes = (pick(values) for values in (supply, state.drawn, held) for pick in (np.argmin, np.argmax))
    return worst_of_each_code(
        warning.at(T("Regulator at {lateral}", lateral=work.lateral_name(lateral)))
        for lateral in dict.fromkeys(map(int, extremes))
        for warning in operating_point(model, float(supply[lateral]), float(state.drawn[lateral])).warnings
    )
