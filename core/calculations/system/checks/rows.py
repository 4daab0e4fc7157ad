"""Slips in the table of pipes, which show without solving it."""

from collections.abc import Iterator

import numpy as np

from core.calculations.system.running import Plant
from core.calculations.system.sections import OTHER_MATERIAL
from core.declaring.codes import IMPLAUSIBLE_INPUT
from core.declaring.notices import GRACE, Notice
from core.language.messages import Amount, T
from core.language.units import LENGTH

_SURVEY_ROUNDING = 0.15  # m


def _too_steep(plant: Plant) -> Iterator[tuple[int, Notice]]:
    tree = plant.layout.tree
    for pipe in np.flatnonzero(np.abs(tree.rise) > (1 + GRACE) * tree.length).tolist():
        rise, length = abs(float(tree.rise[pipe])), float(tree.length[pipe])
        message = T(
            "The ends of {pipe} differ by {rise} in height, which a pipe of {length} cannot span.",
            pipe=plant.layout.pipe_name(pipe),
            rise=Amount(rise, LENGTH),
            length=Amount(length, LENGTH),
        )
        remedy = T(
            "Check its length, and count the elevations from the pump or the head, not from sea level."
        )
        yield pipe, IMPLAUSIBLE_INPUT.notice(message, remedy=remedy, severity=rise / length - 1)


def _contrary_rises(plant: Plant) -> Iterator[tuple[int, Notice]]:
    for pipe, section in enumerate(plant.layout.sections):
        typed, taken = section.row.rise, float(plant.layout.tree.rise[pipe])
        if typed is not None and abs(typed - taken) > _SURVEY_ROUNDING:
            message = T(
                "The rise of {pipe} is given as {typed}, but the elevations make it {taken}. They are used.",
                pipe=section.name,
                typed=Amount(typed, LENGTH),
                taken=Amount(taken, LENGTH),
            )
            yield pipe, IMPLAUSIBLE_INPUT.notice(message, remedy=T("Keep only the elevation or the rise."))


def _unknown_walls(plant: Plant) -> Iterator[tuple[int, Notice]]:
    for pipe, section in enumerate(plant.layout.sections):
        if section.pipe.material == OTHER_MATERIAL and section.row.roughness is None:
            message = T(
                "Levada has no roughness for “{material}”, and takes {pipe} for smooth plastic.",
                material=section.row.material,
                pipe=section.name,
            )
            yield pipe, IMPLAUSIBLE_INPUT.notice(message, remedy=T("Give its “Wall roughness”."))


def slips(plant: Plant) -> list[tuple[int, Notice]]:
    """Each with its pipe."""
    return [*_too_steep(plant), *_contrary_rises(plant), *_unknown_walls(plant)]
