"""How much fertiliser a dose takes."""

from dataclasses import dataclass

from core.calculations.fertigation.codes import NUTRIENT_ASSUMED
from core.calculations.fertigation.inputs import Inputs
from core.calculations.fertigation.line import Line
from core.calculations.fertigation.stock import Stock
from core.catalog.kinds.fertiliser import NUTRIENTS
from core.declaring.notices import Notice
from core.declaring.records import needed
from core.language.messages import Amount, InputError, T, joined
from core.language.units import DILUTION, HOUR, MASS, RATE, VOLUME

_WHY = T("A dose needs the area, the nutrient rate, and a fertiliser or a ready solution.")


@dataclass(frozen=True)
class Dose:
    nutrient: float | None  # None if the product's grade is unknown, or it holds no N, P or K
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


def dose_of(inputs: Inputs, line: Line) -> Dose | None:
    """None if no dose is asked for."""
    if not any((inputs.area, inputs.rate, inputs.product_rate, inputs.liquid_rate, inputs.concentration)):
        return None
    area, duration, hourly = _extent(inputs, line)
    if inputs.liquid_rate:
        liquid = needed(area, "area", _WHY) * inputs.liquid_rate
        return Dose(inputs.solution and liquid * inputs.solution, None, liquid, area, duration, hourly)
    if inputs.product_rate:
        fertiliser = needed(inputs.fertiliser, "fertiliser", T("A dose of product needs the product."))
        mass = needed(area, "area", _WHY) * inputs.product_rate
        share = fertiliser.nutrients.get(inputs.nutrient or "")
        return Dose(
            share and mass * share, Stock(fertiliser, mass, inputs.temperature), None, area, duration, hourly
        )
    if inputs.concentration and duration:
        nutrient = inputs.concentration * line.flow * duration
    else:
        nutrient = needed(area, "area", _WHY) * needed(inputs.rate, "rate", _WHY)
    if inputs.solution is not None:
        if inputs.concentration and inputs.injection:
            raise InputError(T("The concentration and the solution settle it. Leave it empty."), "injection")
        return Dose(nutrient, None, nutrient / inputs.solution, area, duration, hourly)
    fertiliser = needed(inputs.fertiliser, "fertiliser", _WHY)
    if inputs.nutrient not in fertiliser.nutrients:
        message = T(
            "{fertiliser} holds no {nutrient}. Name another nutrient, or give the dose of the product.",
            fertiliser=fertiliser.title,
            nutrient=NUTRIENTS[inputs.nutrient or "n"],
        )
        raise InputError(message, "nutrient")
    solid = Stock(fertiliser, nutrient / fertiliser.nutrients[inputs.nutrient], inputs.temperature)
    return Dose(nutrient, solid, None, area, duration, hourly)


def named_nutrient(inputs: Inputs, dose: Dose | None) -> str | None:
    """None if there is none to name: the solution for a concentration may be a bleach or an acid."""
    is_unknown = inputs.nutrient_assumed and inputs.solution and inputs.concentration
    return None if dose is None or dose.nutrient is None or is_unknown else inputs.nutrient


def dose_steps(inputs: Inputs, dose: Dose, volume: float, charges: int, area: float | None) -> list[T]:
    """`area` is the one that the injection reaches."""
    first, *others = (
        dose.solid.steps(volume, charges)
        if dose.solid
        else [T("Measure out {volume} of the ready solution.", volume=Amount(volume, VOLUME))]
    )
    nutrient = named_nutrient(inputs, dose)
    masses = {nutrient: dose.nutrient} if nutrient and dose.nutrient else {}
    if dose.solid:
        masses |= {key: share * dose.solid.mass for key, share in dose.solid.fertiliser.nutrients.items()}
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
    if not inputs.nutrient_assumed or inputs.product_rate or dose.solid is None or dose.nutrient is None:
        return []
    others = [
        T("{mass} for {nutrient}", mass=Amount(dose.nutrient / share, MASS), nutrient=NUTRIENTS[key])
        for key, share in dose.solid.fertiliser.nutrients.items()
        if key != inputs.nutrient
    ]
    message = T(
        "No nutrient was named, so the dose was taken as {nutrient}: {mass} of {fertiliser}. It would be "
        "{others}.",
        nutrient=NUTRIENTS[inputs.nutrient or "n"],
        mass=Amount(dose.solid.mass, MASS),
        fertiliser=dose.solid.fertiliser.title,
        others=joined(others, "; "),
    )
    return [NUTRIENT_ASSUMED.notice(message)] if others else []
