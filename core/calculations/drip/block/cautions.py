"""What to warn of in a block at work."""

import numpy as np

from core.calculations.drip.block.inputs import Inputs
from core.calculations.drip.block.working import Working
from core.calculations.drip.dripper_choice import pressure_warnings
from core.calculations.shared.codes import HIGH_VELOCITY, WATER_STOPS
from core.calculations.shared.pipes import FASTEST, class_warnings
from core.calculations.shared.regulated import operating_point
from core.catalog.kinds.regulator import Regulator
from core.declaring.notices import Notice, worst_of_each_code
from core.hydraulics.lateral import DRY
from core.language.messages import Amount, T
from core.language.units import VELOCITY, WATER_WEIGHT


def warnings_at(inputs: Inputs, work: Working) -> list[Notice]:
    warnings = _dry(work) if work.lowest.pressure < DRY else _aired(work)
    warnings += pressure_warnings(inputs.dripper, work.lowest.pressure, work.highest.pressure)
    warnings += _on_laterals(inputs, work)
    if inputs.regulator is not None:
        warnings += _regulators(inputs.regulator, work)
    for run, (running, at_rest) in zip(work.runs, borne(work), strict=True):
        warnings += class_warnings(run.pipe, running, at_rest, T("Manifold"))
    if max(work.velocities) > (limit := inputs.max_velocity or FASTEST) * (1 + 1e-9):
        message = T(
            "The water in the manifold reaches {velocity}, above {limit}.",
            velocity=Amount(max(work.velocities), VELOCITY),
            limit=Amount(limit, VELOCITY),
        )
        warnings.append(HIGH_VELOCITY.notice(message))
    return warnings


def borne(work: Working) -> list[tuple[float, float]]:
    """The highest pressure in each of the manifold's pipes, running and at rest."""
    manifold, state = work.block.manifold, work.state
    pressures = np.array([state.manifold, state.inlet - WATER_WEIGHT * manifold.elevation])
    upstream = np.roll(pressures, 1, axis=1)
    upstream[:, manifold.branches.first] = state.inlet
    higher = np.maximum(pressures, upstream)
    return [tuple(higher[:, length > 0].max(axis=1, initial=0).tolist()) for length in manifold.lengths]


def _on_laterals(inputs: Inputs, work: Working) -> list[Notice]:
    laterals, state = work.block.laterals, work.state
    busiest = laterals.emitters_of(int((state.drawn**2 * laterals.counts).argmax()))
    # With no flow a regulator is not known to close tight, so the lateral may bear the manifold's pressure.
    lowest_ground = work.rows.elevation[laterals.row] + np.minimum(laterals.slope, 0) * laterals.lengths
    at_rest = state.inlet - WATER_WEIGHT * float(lowest_ground.min())
    running = max(work.highest.pressure, float(state.feed.max()))
    return [
        *inputs.loss_warnings(np.maximum(state.pressure[busiest], 0), state.flow[busiest]),
        *class_warnings(inputs.pipe, running, at_rest, T("Lateral")),
    ]


def _dry(work: Working) -> list[Notice]:
    dry = work.block.laterals.lines.totals((work.state.pressure < DRY).astype(int))
    message = T(
        "Water does not reach {count} emitters, on {laterals} of the laterals; the worst is {lateral}. Raise "
        "the inlet pressure, or use wider pipes.",
        count=int(dry.sum()),
        laterals=int((dry > 0).sum()),
        lateral=work.lateral_name(int(dry.argmax())),
    )
    return [WATER_STOPS.notice(message)]


def _aired(work: Working) -> list[Notice]:
    if (pressure := work.state.manifold).min() > 0:
        return []
    message = T(
        "The manifold has no pressure left at row {row}, so air gets in. Raise the inlet pressure.",
        row=int(work.rows.numbers[np.argmax(pressure <= 0)]),
    )
    return [WATER_STOPS.notice(message)]


def _regulators(model: Regulator, work: Working) -> list[Notice]:
    """Each kind of trouble once, from the laterals at the extremes of pressure and flow."""
    state = work.state
    supply = np.maximum(state.manifold[work.block.laterals.row], 0)
    held = np.maximum(state.feed, 0)
    extremes = (pick(values) for values in (supply, state.drawn, held) for pick in (np.argmin, np.argmax))
    return worst_of_each_code(
        warning.at(T("Regulator at {lateral}", lateral=work.lateral_name(lateral)))
        for lateral in dict.fromkeys(map(int, extremes))
        for warning in operating_point(model, float(supply[lateral]), float(state.drawn[lateral]))[1]
    )
