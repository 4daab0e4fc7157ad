"""A liquid product: what a litre of it holds, from what its label states."""

from typing import NamedTuple

from core.calculations.fertigation.codes import DENSITY_ASSUMED
from core.calculations.fertigation.inputs import Inputs
from core.declaring.codes import IMPLAUSIBLE_INPUT
from core.declaring.notices import Level, Notice
from core.language.messages import Amount, InputError, T
from core.language.units import DENSITY, LIQUID_DENSITY, MASS_SHARE

# Levada's: a solution no stronger than this weighs so nearly as water that the assumption is only a note.
_THIN = 0.03


class Liquid(NamedTuple):
    strength: float | None  # the nutrient in a volume of it; None if it is unknown, or holds none
    density: float | None = None  # None where the strength does not rest on it


def liquid_of(inputs: Inputs) -> Liquid | None:
    """None for a solid. A grade is a liquid once it has a density, or is dosed by volume."""
    fertiliser, density = inputs.fertiliser, inputs.density or DENSITY
    if inputs.solution_share:
        return Liquid(inputs.solution_share * density, density)
    if fertiliser is None:
        return Liquid(inputs.solution) if inputs.solution or inputs.liquid_rate else None
    if not (inputs.density or inputs.liquid_rate):
        return None
    if fertiliser.solubility or inputs.solubility:
        if not inputs.liquid_rate:
            return None
        message = T(
            "It is for a liquid, and {fertiliser} has a solubility. Leave one of them empty, or give the "
            "liquid's grade.",
            fertiliser=fertiliser.title,
        )
        raise InputError(message, "liquid_rate")
    share = fertiliser.nutrients.get(inputs.nutrient or "")
    return Liquid(share and share * density, density)


def is_density_assumed(inputs: Inputs) -> bool:
    liquid = liquid_of(inputs)
    return liquid is not None and liquid.density is not None and inputs.density is None


def density_warnings(inputs: Inputs) -> list[Notice]:
    if inputs.density and inputs.fertiliser and liquid_of(inputs) is None:
        message = T(
            "The density was not used, since {fertiliser} is a solid.", fertiliser=inputs.fertiliser.title
        )
        remedy = T("Leave the density empty, or give the liquid's grade as the fertiliser.")
        return [IMPLAUSIBLE_INPUT.notice(message, remedy=remedy)]
    if not is_density_assumed(inputs):
        return []
    share = inputs.solution_share or sum(inputs.fertiliser.nutrients.values() if inputs.fertiliser else ())
    message = T(
        "A liquid of {share} was taken to weigh {density}, as water does. If it is denser, each litre "
        "carries that much more.",
        share=Amount(share, MASS_SHARE),
        density=Amount(DENSITY, LIQUID_DENSITY),
    )
    return [DENSITY_ASSUMED.notice(message, level=Level.NOTE if share <= _THIN else Level.DOUBT)]
