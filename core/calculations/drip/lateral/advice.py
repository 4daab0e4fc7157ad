"""What to say of a solved lateral, and what to do about it."""

from dataclasses import replace

import numpy as np

from core.calculations.drip.codes import (
    NO_EMITTER_LOSS,
    OVER_VARIATION,
    SHORTER_LATERALS_FAIL,
    TARGET_MISSED,
    TOO_LONG,
)
from core.calculations.drip.lateral.design import Longest, own_longest, supply_pressure
from core.calculations.drip.lateral.inputs import Inputs
from core.calculations.drip.pressures import Extreme, pressure_warnings
from core.calculations.drip.sprinklers import overlap_warnings
from core.calculations.drip.variation import ALONG_THE_CONTOUR, SHORTER_OR_WIDER, variation_warnings
from core.calculations.shared.codes import LOW_UNIFORMITY, NOT_COMPENSATING, OUTSIDE_TESTED_RANGE, WATER_STOPS
from core.calculations.shared.pipes import class_warnings
from core.calculations.shared.regulated import operating_point
from core.declaring.notices import Level, Notice, level_past, told_once
from core.hydraulics.emitters import emission_uniformity, flow_variation
from core.hydraulics.lateral import DRY
from core.hydraulics.line import LineState
from core.hydraulics.pipes import Array
from core.language.messages import Amount, T, joined, told_apart
from core.language.units import LENGTH, PERCENT, PRESSURE, SMALL_FLOW, WATER_WEIGHT, at_most

_TARGET_TOLERANCE = 0.005


def _dry_end(distances: Array, state: LineState) -> float | None:
    """The first of the dry emitters that end the lateral."""
    wet = np.flatnonzero(state.pressure >= DRY)
    first = wet[-1] + 1 if len(wet) else 0
    return float(distances[first]) if first < len(distances) else None


def _dry_warnings(distances: Array, state: LineState) -> list[Notice]:
    dry, stops = state.pressure < DRY, _dry_end(distances, state)
    warnings = []
    if (on_the_way := dry & (distances < (stops or np.inf))).any():
        figures = {
            "start": Amount(float(distances[on_the_way][0]), LENGTH),
            "end": Amount(float(distances[on_the_way][-1]), LENGTH),
            "count": int(on_the_way.sum()),
        }
        headline = T("No pressure from {start} to {end}: {count} emitters are dry.", **figures)
        message = joined((headline, T("Air gets in there, and only what spills past goes on.")))
        warnings.append(WATER_STOPS.notice(message, headline=headline, severity=float(on_the_way.mean())))
    if stops is not None:
        message = T(
            "Water stops at {distance}: {count} emitters are dry.",
            distance=Amount(stops, LENGTH),
            count=int(dry.sum()),
        )
        remedy = T("Raise the inlet pressure, or use a shorter or wider lateral.")
        warnings.append(WATER_STOPS.notice(message, remedy=remedy, severity=float(dry.mean())))
    return warnings


def _place(distance: float) -> T:
    return T("{distance} from the inlet", distance=Amount(float(distance), LENGTH))


def _cure_for_variation(inputs: Inputs, state: LineState) -> T:
    relief = float(np.ptp(inputs.line.ground(inputs.line.distances(inputs.count))))
    return ALONG_THE_CONTOUR if WATER_WEIGHT * relief > state.friction else SHORTER_OR_WIDER


def _variation_warnings(inputs: Inputs, state: LineState) -> list[Notice]:
    driest = _place(inputs.line.distances(inputs.count)[state.flow.argmin()])
    cure = _cure_for_variation(inputs, state)
    return variation_warnings(flow_variation(state.flow), inputs.max_variation, driest, cure)


def _pressure_warnings(inputs: Inputs, state: LineState) -> list[Notice]:
    distances, pressure = inputs.line.distances(inputs.count), state.pressure
    lowest = Extreme(max(float(pressure.min()), 0.0), _place(distances[pressure.argmin()]))
    highest = Extreme(float(pressure.max()), _place(distances[pressure.argmax()]))
    fall = -float(inputs.line.ground(distances).min())
    return pressure_warnings(inputs.dripper, lowest, highest, inputs.highest_allowed, fall)


def line_warnings(inputs: Inputs, supply: float, inlet: float, state: LineState) -> list[Notice]:
    distances, highest = inputs.line.distances(inputs.count), float(state.pressure.max())
    # With no flow a regulator is not known to close tight, so the lateral may bear the supply's pressure.
    at_rest = supply - WATER_WEIGHT * min(float(inputs.line.ground(distances).min()), 0.0)
    warnings = [
        *_dry_warnings(distances, state),
        *_pressure_warnings(inputs, state),
        *inputs.line_warnings,
        *overlap_warnings(inputs.dripper, float(state.pressure.min()), inputs.emitter_spacing),
        *class_warnings(inputs.pipe, max(highest, inlet), at_rest),
    ]
    if not inputs.has_limit:
        warnings += inputs.loss_warnings(state.pressure, state.flow)
        warnings += _variation_warnings(inputs, state)
    mean = float(state.flow.mean())
    if inputs.mean_flow is not None and abs(mean / inputs.mean_flow - 1) > _TARGET_TOLERANCE:
        nearest, wanted = told_apart(mean, inputs.mean_flow, SMALL_FLOW)
        message = T(
            "No inlet pressure gives a mean flow of {wanted}. The nearest is {flow}.",
            wanted=wanted,
            flow=nearest,
        )
        warnings.append(TARGET_MISSED.notice(message, severity=abs(mean / inputs.mean_flow - 1)))
    if inputs.regulator is not None:
        found = operating_point(inputs.regulator, supply, float(state.flow.sum())).warnings
        warnings += [warning.at(T("Regulator")) for warning in found]
    return warnings


def _unknown_loss(inputs: Inputs, supply: float, own: Longest) -> Notice:
    usual = own_longest(replace(inputs, loss_k=inputs.usual_loss_k), supply)
    message = T(
        "The longest lateral counts no loss at the emitters. With a usual K of {k} it is {length}, and the "
        "catalogue's driplines go up to 1.3.",
        k=inputs.usual_loss_k,
        length=Amount(usual.length, LENGTH),
    )
    if inputs.count == own.emitters:
        level = level_past(usual.length, own.length, Level.DOUBT)
    else:
        would_fail = usual.emitters < inputs.count < own.emitters
        level = Level.DOUBT if would_fail else Level.NOTE
    return NO_EMITTER_LOSS.notice(message, level=level)


def _no_length(inputs: Inputs, state: LineState, length: Amount) -> Notice:
    cv, required = inputs.manufacturing_cv or 0, inputs.min_uniformity
    best = emission_uniformity(np.ones(1), cv, inputs.per_plant)
    if required is not None and best < required:
        shown, limit = told_apart(best, required, PERCENT)
        message = T(
            "No length meets the limit: the emitters' own variation allows a uniformity of {best}, and "
            "{limit} is required.",
            best=shown,
            limit=limit,
        )
        remedy = T("Choose a more uniform emitter, give each plant more of them, or ease the limit.")
    else:
        message = T(
            "No length meets the limit. At {length} the flow varies by {variation}.",
            length=length,
            variation=Amount(flow_variation(state.flow), PERCENT),
        )
        remedy = T("Raise the inlet pressure, choose a more uniform emitter, or ease the limit.")
    return TOO_LONG.notice(message, remedy=remedy, severity=1.0)


def _too_long(inputs: Inputs, own: Longest, state: LineState) -> Notice:
    given, longest = told_apart(inputs.count * inputs.emitter_spacing, own.length, LENGTH)
    variation = Amount(flow_variation(state.flow), PERCENT)
    if own.emitters == 0:
        return _no_length(inputs, state, given)
    figures = {"length": given, "longest": longest, "variation": variation}
    return TOO_LONG.notice(
        T(
            "The lateral is {length} long, and the limit allows {longest}. Its flow varies by {variation}.",
            **figures,
        ),
        headline=T(
            "The lateral is too long: {length}, where the limit allows {longest}",
            length=given,
            longest=longest,
        ),
        remedy=T(
            "Shorten the lateral to {longest}, feed it from the middle, or use a wider tube.", longest=longest
        ),
        severity=inputs.count / own.emitters - 1,
    )


def _fails_though_shorter(inputs: Inputs, state: LineState) -> list[Notice]:
    """Downhill, a lateral can fail a limit that a longer one keeps."""
    if inputs.max_variation is not None and (found := _variation_warnings(inputs, state)):
        return found
    uniformity = emission_uniformity(state.flow, inputs.manufacturing_cv or 0, inputs.per_plant)
    if inputs.min_uniformity is None or at_most(inputs.min_uniformity, uniformity):
        return []
    shown, required = told_apart(uniformity, inputs.min_uniformity, PERCENT)
    message = T(
        "The emission uniformity is {value}, below the {limit} required.", value=shown, limit=required
    )
    severity = 1 - uniformity / inputs.min_uniformity
    return [LOW_UNIFORMITY.notice(message, remedy=_cure_for_variation(inputs, state), severity=severity)]


def each_cause_once(warnings: list[Notice], own: Longest | None) -> list[Notice]:
    """A longest lateral is the most useful cure for low pressure, unless there is none."""
    low_pressure = (NOT_COMPENSATING, OVER_VARIATION, LOW_UNIFORMITY)
    order = (TOO_LONG, *low_pressure) if own and own.emitters else (*low_pressure, TOO_LONG)
    warnings = told_once(warnings, WATER_STOPS, *order)
    return told_once(warnings, WATER_STOPS, OUTSIDE_TESTED_RANGE)


def design_advice(
    inputs: Inputs, supply: float, own: Longest, state: LineState
) -> tuple[list[T], list[Notice]]:
    notes = [
        T(
            "Longest lateral: {length}, with {count} emitters.",
            length=Amount(own.length, LENGTH),
            count=own.emitters,
        )
    ]
    if own.emitters == 0:
        notes = [T("No length meets the limit.")]
    elif inputs.mean_flow is not None and own.emitters != inputs.count:
        inlet = supply_pressure(replace(inputs, emitters=float(own.emitters)))
        message = T(
            "For the same mean flow, that length needs an inlet of {pressure}, or a tank at {height}.",
            pressure=Amount(inlet, PRESSURE),
            height=Amount(inlet / WATER_WEIGHT, LENGTH),
        )
        notes.append(message)
    if own.capped:
        notes.append(T("The search ended at this length, and a longer one may do."))
    warnings = [] if inputs.is_loss_known else [_unknown_loss(inputs, supply, own)]
    if own.shorter_fail:
        message = T("Downhill, some shorter laterals fail the limit that this longest one meets.")
        warnings.append(SHORTER_LATERALS_FAIL.notice(message))
    if inputs.count > own.emitters:
        warnings.append(_too_long(inputs, own, state))
    else:
        warnings += _fails_though_shorter(inputs, state)
    return notes, warnings
