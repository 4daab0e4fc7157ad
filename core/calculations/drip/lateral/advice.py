"""What to say of a solved lateral, and what to do about it."""

from dataclasses import replace

import numpy as np

from core.calculations.drip.codes import NO_EMITTER_LOSS, SHORTER_LATERALS_FAIL, TARGET_MISSED, TOO_LONG
from core.calculations.drip.dripline import TYPICAL_LOSS_K
from core.calculations.drip.dripper_choice import pressure_warnings
from core.calculations.drip.lateral.design import Longest, own_longest, supply_pressure
from core.calculations.drip.lateral.inputs import Inputs
from core.calculations.shared.codes import WATER_STOPS
from core.calculations.shared.pipes import class_warnings
from core.calculations.shared.regulated import operating_point
from core.declaring.notices import Notice
from core.hydraulics.lateral import DRY
from core.hydraulics.line import LineState
from core.hydraulics.pipes import Array
from core.language.messages import Amount, T
from core.language.units import LENGTH, PRESSURE, SMALL_FLOW, WATER_WEIGHT

_TARGET_TOLERANCE = 0.005


def _dry_end(distances: Array, state: LineState) -> float | None:
    """The first of the dry emitters that end the lateral."""
    wet = np.flatnonzero(state.pressure >= DRY)
    first = wet[-1] + 1 if len(wet) else 0
    return float(distances[first]) if first < len(distances) else None


def _dry_warnings(distances: Array, state: LineState) -> list[Notice]:
    dry, stops = state.pressure < DRY, _dry_end(distances, state)
    messages = []
    if (on_the_way := dry & (distances < (stops or np.inf))).any():
        messages.append(
            T(
                "No pressure from {start} to {end}: {count} emitters are dry. Air gets in there, and only "
                "what spills past goes on. Raise the inlet pressure.",
                start=Amount(float(distances[on_the_way][0]), LENGTH),
                end=Amount(float(distances[on_the_way][-1]), LENGTH),
                count=int(on_the_way.sum()),
            )
        )
    if stops is not None:
        messages.append(
            T(
                "Water stops at {distance}: {count} emitters are dry. Raise the inlet pressure, or use a "
                "shorter or wider lateral.",
                distance=Amount(stops, LENGTH),
                count=int(dry.sum()),
            )
        )
    return [WATER_STOPS.notice(message) for message in messages]


def line_warnings(inputs: Inputs, supply: float, inlet: float, state: LineState) -> list[Notice]:
    distances, highest = inputs.line.distances(inputs.count), float(state.pressure.max())
    # With no flow a regulator is not known to close tight, so the lateral may bear the supply's pressure.
    at_rest = supply - WATER_WEIGHT * min(float(inputs.line.ground(distances).min()), 0.0)
    warnings = [
        *_dry_warnings(distances, state),
        *pressure_warnings(inputs.dripper, float(state.pressure.min()), highest),
        *inputs.dripline_warnings,
        *class_warnings(inputs.pipe, max(highest, inlet), at_rest),
    ]
    if not inputs.has_limit:
        warnings += inputs.loss_warnings(state.pressure, state.flow)
    mean = float(state.flow.mean())
    if inputs.mean_flow is not None and abs(mean / inputs.mean_flow - 1) > _TARGET_TOLERANCE:
        message = T(
            "No inlet pressure gives the wanted mean flow. The nearest is {flow}.",
            flow=Amount(mean, SMALL_FLOW),
        )
        warnings.append(TARGET_MISSED.notice(message))
    if inputs.regulator is not None:
        found = operating_point(inputs.regulator, supply, float(state.flow.sum()))[1]
        warnings += [warning.at(T("Regulator")) for warning in found]
    return warnings


def _unknown_loss(inputs: Inputs, supply: float) -> Notice:
    message = T(
        "The longest lateral counts no loss at the emitters. With a usual K of {k} it is {length}, and the "
        "catalogue's driplines go up to 1.3.",
        k=TYPICAL_LOSS_K,
        length=Amount(own_longest(replace(inputs, loss_k=TYPICAL_LOSS_K), supply).length, LENGTH),
    )
    return NO_EMITTER_LOSS.notice(message)


def design_advice(inputs: Inputs, supply: float, own: Longest) -> tuple[list[T], list[Notice]]:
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
    warnings = [] if inputs.is_loss_known else [_unknown_loss(inputs, supply)]
    if own.shorter_fail:
        message = T(
            "Downhill, some shorter laterals fail the limit that this longest one meets. Check the length "
            "that you use."
        )
        warnings.append(SHORTER_LATERALS_FAIL.notice(message))
    if inputs.count > own.emitters:
        warnings.append(TOO_LONG.notice(T("The lateral as given is longer than the limit allows.")))
    return notes, warnings
