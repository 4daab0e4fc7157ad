"""A pivot's pipe, outlets and ground, put together from its inputs."""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from core.calculations.pivots.nozzle_chart.inputs import Inputs
from core.calculations.pivots.nozzle_chart.layout.outlets import Outlets, place_outlets
from core.calculations.pivots.nozzle_chart.layout.spans import Spans, ground_along, spans_of
from core.catalog.kinds.regulator import Regulator
from core.hydraulics.pipes import Array
from core.hydraulics.pivot import Gun, Pivot
from core.language.messages import InputError, T


class Ground(NamedTuple):
    name: T
    in_a_sentence: T
    rise: Array  # under each outlet
    is_mirrored: bool

    @property
    def label(self) -> T:
        return T("{position} (mirrored)", position=self.name) if self.is_mirrored else self.name


@dataclass(frozen=True)
class PivotLayout:
    pivot: Pivot
    spans: Spans
    outlets: Outlets
    extremes: tuple[Ground, ...]  # the highest and the lowest, unless the field is level

    @property
    def has_gaps_at_towers(self) -> bool:
        span, radius = self.outlets.span, self.outlets.radius
        last_outlets = np.flatnonzero(np.diff(span))
        left_over = self.spans.ends[span[last_outlets]] - radius[last_outlets]
        return bool((left_over > 0.3 * np.diff(radius, prepend=0)[last_outlets]).any())


def with_regulator(pivot: Pivot, inputs: Inputs, model: Regulator | None) -> Pivot:
    after = inputs.drop if model and inputs.regulator_at == "top" else 0.0
    return replace(pivot, curve=model.curve if model else None, drop=inputs.drop - after, drop_after=after)


def _gun(inputs: Inputs) -> Gun | None:
    gun = inputs.gun
    return Gun(gun.flow / gun.rated_pressure**gun.exponent, gun.exponent, inputs.booster) if gun else None


def _charted_length(inputs: Inputs) -> float | None:
    radii = [row.radius for row in inputs.nozzles if row.radius is not None]
    return max(radii) if radii and len(radii) == len(inputs.nozzles) else None


def lay_out(inputs: Inputs) -> PivotLayout:
    spans = spans_of(inputs, inputs.length or _charted_length(inputs))
    outlets = place_outlets(inputs, spans)
    radius, bore = outlets.radius, spans.bores[outlets.span]
    ground = ground_along(spans, "elevation", radius)
    if ground is not None and inputs.slope:
        message = T(
            "Give this or the towers' elevations, not both. Those are in the column “Ground elevation” of "
            "the spans."
        )
        raise InputError(message, "slope")
    ground = inputs.slope * radius if ground is None else ground
    own = inputs.discharge_coefficient
    pivot = Pivot(
        radius=radius,
        ground=ground,
        # A reach of pipe across a tower has two bores: it counts as an equivalent length of the outer one.
        pipe=spans.summed_to(radius, spans.bores**-4.871) * bore**4.871,
        bore=bore,
        volume=spans.summed_to(radius, math.pi / 4 * spans.bores**2),
        edge=max(float(spans.ends[-1]), float(radius[-1]) + outlets.last_gap / 2),
        hazen_williams=inputs.hazen_williams,
        drop=inputs.drop,
        drop_after=0,
        end_gun=inputs.end_gun,
        gun=_gun(inputs),
        curve=None,
        coefficients=(np.ones(1), np.array([own])) if own else inputs.nozzle_set.coefficients,
    )
    return PivotLayout(with_regulator(pivot, inputs, inputs.model), spans, outlets, _extremes(spans, pivot))


def _extremes(spans: Spans, pivot: Pivot) -> tuple[Ground, ...]:
    ground = pivot.ground
    high, low = (T("Highest ground"), T("the highest ground")), (T("Lowest ground"), T("the lowest ground"))
    highest, lowest = (ground_along(spans, name, pivot.radius) for name in ("highest", "lowest"))
    if highest is not None or lowest is not None:
        return (
            Ground(*high, ground if highest is None else highest, False),
            Ground(*low, ground if lowest is None else lowest, False),
        )
    if not ground.any():
        return ()
    # On a plane field, half a turn mirrors the ground.
    if ground.mean() > 0:
        return Ground(*high, ground, False), Ground(*low, -ground, True)
    return Ground(*high, -ground, True), Ground(*low, ground, False)
