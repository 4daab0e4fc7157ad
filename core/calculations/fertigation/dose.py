"""How much fertiliser a dose takes."""

from dataclasses import dataclass, replace

from core.calculations.fertigation.codes import NUTRIENT_ASSUMED
from core.calculations.fertigation.inputs import Inputs
from core.calculations.fertigation.line import Line
from core.calculations.fertigation.liquid import Liquid, liquid_of
from core.calculations.fertigation.stock import Stock
from core.catalog.kinds.fertiliser import NUTRIENTS
from core.declaring.notices import Notice
from core.declaring.records import needed
from core.language.messages import Amount, InputError, T, joined
from core.language.units import DILUTION, HOUR, MASS, RATE, VOLUME, at_most

_WHY = T("A dose needs the area, the nutrient rate, and a fertiliser or a ready solution.")


@dataclass(frozen=True)
class Dose:
    nutrient: float | None  # None if the product's grade is unknown, or it holds no N, P or K
    mass: float | None  # of the product; None for a liquid whose density is unknown
    solid: Stock | None  # one of these two
    liquid: float | None
    area: float | None
    duration: float | None  # if the dose settles it
    hourly: bool = False  # no end is given, so these are the amounts for an hour

    @property
    def dissolved(self) -> float | None:
        """The mass that the water gains. Of a ready solution, only the nutrient is known."""
        return self.solid.mass if self.solid else self.nutrient


def _extent(inputs: Inputs, line: Line) -> tuple[float | None, float | None, bool]:
    """The area and the time that the dose is for, and whether that is just an hour's worth."""
    area, duration = line.area, inputs.duration
    if inputs.area_rate:
        if area is None and inputs.stock_volume is None:
            return inputs.area_rate * HOUR.factor, HOUR.factor, True
        return area, needed(area, "area", _WHY) / inputs.area_rate, False
    if duration is None and inputs.injection is None and inputs.turns is None:
        duration = line.revolution
    if inputs.concentration and duration is None:
        if inputs.stock_volume is None:
            return None, HOUR.factor, True
        duration = inputs.stock_volume / needed(
            inputs.injection, "duration", T("Give the time or the injection rate.")
        )
    return area, duration, False


def _nutrient(inputs: Inputs, line: Line, area: float | None, duration: float | None) -> float:
    if inputs.concentration and duration:
        return inputs.concentration * line.flow * duration
    return needed(area, "area", _WHY) * needed(inputs.rate, "rate", _WHY)


def _holds_none(inputs: Inputs) -> InputError:
    message = T(
        "{fertiliser} holds no {nutrient}. Name another nutrient, or give the dose of the product.",
        fertiliser=inputs.fertiliser and inputs.fertiliser.title,
        nutrient=NUTRIENTS[inputs.nutrient or "n"],
    )
    return InputError(message, "nutrient")


def _of_liquid(inputs: Inputs, line: Line, liquid: Liquid) -> Dose:
    area, duration, hourly = _extent(inputs, line)
    if inputs.liquid_rate:
        volume = needed(area, "area", _WHY) * inputs.liquid_rate
    elif inputs.product_rate and liquid.density:
        volume = needed(area, "area", _WHY) * inputs.product_rate / liquid.density
    elif liquid.strength:
        volume = _nutrient(inputs, line, area, duration) / liquid.strength
    else:
        raise _holds_none(inputs)
    mass = liquid.density and volume * liquid.density
    return Dose(liquid.strength and volume * liquid.strength, mass, None, volume, area, duration, hourly)


def _of_solid(inputs: Inputs, line: Line) -> Dose:
    area, duration, hourly = _extent(inputs, line)
    share = inputs.fertiliser.nutrients.get(inputs.nutrient or "") if inputs.fertiliser else None
    if inputs.product_rate:
        fertiliser = needed(inputs.fertiliser, "fertiliser", T("A dose of product needs the product."))
        mass = needed(area, "area", _WHY) * inputs.product_rate
    else:
        nutrient = _nutrient(inputs, line, area, duration)
        fertiliser = needed(inputs.fertiliser, "fertiliser", _WHY)
        if share is None:
            raise _holds_none(inputs)
        mass = nutrient / share
    if inputs.solubility:
        fertiliser = replace(fertiliser, solubility=inputs.solubility)
    solid = Stock(fertiliser, mass, inputs.temperature)
    return Dose(share and mass * share, mass, solid, None, area, duration, hourly)


def dose_of(inputs: Inputs, line: Line) -> Dose | None:
    """None if no dose is asked for."""
    if not any((inputs.area, inputs.rate, inputs.product_rate, inputs.liquid_rate, inputs.concentration)):
        return None
    liquid = liquid_of(inputs)
    if liquid is None:
        return _of_solid(inputs, line)
    if inputs.solubility:
        raise InputError(T("It is only for a solid. Leave it empty."), "solubility")
    return _of_liquid(inputs, line, liquid)


def named_nutrient(inputs: Inputs, dose: Dose | None) -> str | None:
    """None if there is none to name: the solution for a concentration may be a bleach or an acid."""
    is_unknown = inputs.nutrient_assumed and inputs.fertiliser is None and inputs.concentration
    return None if dose is None or dose.nutrient is None or is_unknown else inputs.nutrient


def _measuring(inputs: Inputs, liquid: float, volume: float) -> T:
    measured = Amount(liquid, VOLUME)
    step = (
        T("Measure out {volume} of {fertiliser}.", volume=measured, fertiliser=inputs.fertiliser.with_grade)
        if inputs.fertiliser
        else T("Measure out {volume} of the ready solution.", volume=measured)
    )
    if at_most(volume, liquid):
        return step
    # Water goes in first, since the liquid may be an acid.
    return joined((step, T("Pour it into water, to make {volume}.", volume=Amount(volume, VOLUME))))


def dose_steps(inputs: Inputs, dose: Dose, volume: float, charges: int, area: float | None) -> list[T]:
    """`area` is the one that the injection reaches."""
    first, *others = (
        dose.solid.steps(volume, charges) if dose.solid else [_measuring(inputs, dose.liquid or 0.0, volume)]
    )
    nutrient = named_nutrient(inputs, dose)
    masses = {nutrient: dose.nutrient} if nutrient and dose.nutrient else {}
    if inputs.fertiliser and dose.mass:
        masses |= {key: share * dose.mass for key, share in inputs.fertiliser.nutrients.items()}
    given = [
        T(
            "{amount} of {nutrient}",
            amount=Amount(mass / area, RATE) if area else Amount(mass, MASS),
            nutrient=NUTRIENTS[key],
        )
        for key, mass in masses.items()
    ]
    parts = [T("For each hour of injection:"), first] if dose.hourly else [first]
    if given:
        parts.append(T("It gives {nutrients}.", nutrients=joined(given, " + ")))
    if inputs.concentration:
        wanted = Amount(inputs.concentration, DILUTION)
        what = NUTRIENTS[nutrient] if nutrient else T("its active ingredient")
        parts.append(T("The line carries {amount} of {nutrient}.", amount=wanted, nutrient=what))
    return [joined(parts), *others]


def nutrient_warnings(inputs: Inputs, dose: Dose) -> list[Notice]:
    is_of_nutrient = inputs.rate or inputs.concentration
    if not (inputs.nutrient_assumed and is_of_nutrient and inputs.fertiliser):
        return []
    assert dose.nutrient is not None and dose.mass is not None
    others = [
        T("{mass} for {nutrient}", mass=Amount(dose.nutrient / share, MASS), nutrient=NUTRIENTS[key])
        for key, share in inputs.fertiliser.nutrients.items()
        if key != inputs.nutrient
    ]
    message = T(
        "No nutrient was named, so the dose was taken as {nutrient}: {mass} of {fertiliser}. It would be "
        "{others}.",
        nutrient=NUTRIENTS[inputs.nutrient or "n"],
        mass=Amount(dose.mass, MASS),
        fertiliser=inputs.fertiliser.title,
        others=joined(others, "; "),
    )
    return [NUTRIENT_ASSUMED.notice(message)] if others else []
