"""What describes a drip lateral, and the line that it makes."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from core.calculations.drip import inlet, vocabulary
from core.calculations.drip.dripline import DriplineChoice
from core.catalog.kinds.regulator import Regulator
from core.declaring.fields import FOLDED, Usual, number, positive, table
from core.declaring.headers import Headers
from core.hydraulics.lateral import Lateral
from core.hydraulics.pipes import Array
from core.language.messages import Amount, InputError, T
from core.language.units import (
    BORE,
    COUNT,
    LENGTH,
    PERCENT,
    at_most,
)


@dataclass(frozen=True, kw_only=True)
class GroundPoint:
    distance: float = number(
        T("Distance"),
        LENGTH,
        10_000,
        headers=vocabulary.DISTANCE,
        help=T("Along the lateral, from its inlet."),
    )
    elevation: float = number(
        T("Elevation"),
        LENGTH,
        9000,
        -500,
        headers=vocabulary.ELEVATION,
        help=T("The ground's height there, above any one level."),
    )


@dataclass(frozen=True, kw_only=True)
class OtherBore:
    diameter: float = number(
        T("Bore"), BORE, 200, 1, headers=vocabulary.DIAMETER, help=T("The inside diameter of the dripline.")
    )


@dataclass(frozen=True, kw_only=True)
class Inputs(DriplineChoice):
    pressure: float | None = inlet.pressure(
        excludes=("tank_height", "mean_flow"),
        usual=Usual(1, 1000),
        display=inlet.BY_PRESSURE._replace(section=T("Inlet")),
        headers=vocabulary.LATERAL_PRESSURE,
        help=T("At the start of the lateral, or before its regulator if it has one."),
    )
    tank_height: float | None = positive(
        T("Tank height"),
        LENGTH,
        500,
        None,
        excludes=("mean_flow",),
        usual=Usual(0.1, 60),
        headers=Headers("~altura da caixa|~altura da caixa d agua"),
        display=inlet.known(T("the tank's height")),
        help=T("The water level above the start of the lateral."),
    )
    mean_flow: float | None = inlet.mean_flow(
        T("Finds the inlet pressure and tank height that give this flow an emitter.")
    )
    regulator: Regulator | None = inlet.regulator()
    max_variation: float | None = inlet.max_variation(
        T("Finds the longest lateral that keeps to this limit. With no length given, that one is used.")
    )
    min_uniformity: float | None = number(
        T("Required uniformity"),
        PERCENT,
        100,
        30,
        None,
        display=FOLDED,
        help=T("Finds the longest lateral that keeps to this limit. With no length given, that one is used."),
    )
    laterals: float = number(
        T("Laterals"),
        COUNT,
        100_000,
        1,
        1,
        assumed=False,
        display=FOLDED,
        help=T("How many like this one run together."),
    )
    profile: tuple[GroundPoint, ...] = table(
        T("Ground profile"),
        GroundPoint,
        T("Lateral profiles"),
        excludes=("slope",),
        help=T("In place of a slope: elevations along the lateral, from distance 0."),
    )
    bores: tuple[OtherBore, ...] = table(
        T("Bores to compare"),
        OtherBore,
        T("Lateral bores"),
        display=FOLDED,
        help=T(
            "For the table of longest laterals. If empty, it uses 13, 16 and 20 mm, or PVC for sprinklers."
        ),
    )

    @property
    def has_limit(self) -> bool:
        return self.max_variation is not None or self.min_uniformity is not None

    @cached_property
    def line(self) -> Lateral:
        return self.line_on(self._ground())

    def _ground(self) -> Callable[[Array], Array]:
        if not self.profile:
            return lambda distance: self.slope * distance
        distances, elevations = np.array([(point.distance, point.elevation) for point in self.profile]).T
        if distances[0] != 0:
            raise InputError(T("The profile must start at distance 0."), "distance", "profile", 0)
        if len(back := np.flatnonzero(np.diff(distances) <= 0)):
            raise InputError(T("It must be beyond the row before."), "distance", "profile", int(back[0]) + 1)
        if not at_most(self.count * self.emitter_spacing, distances[-1]):
            message = T(
                "It must reach the end of the lateral, at {length}.",
                length=Amount(self.count * self.emitter_spacing, LENGTH),
            )
            raise InputError(message, table="profile")
        return lambda distance: np.interp(distance, distances, elevations - elevations[0])
