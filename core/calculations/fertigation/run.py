"""One injection into one line: the stock, the rate, the time and the valve."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from core.calculations.fertigation.bypass import TANK_NEEDS, Bypass, tank_bypass, venturi_bypass
from core.calculations.fertigation.dose import Dose, dose_of
from core.calculations.fertigation.inputs import Inputs
from core.calculations.fertigation.line import Line
from core.catalog.catalog import Catalog
from core.declaring.records import needed
from core.hydraulics.injection import DELIVERED, TANK_CHANGES
from core.hydraulics.numerics import round_up
from core.language.messages import Amount, InputError, T, told_apart
from core.language.units import HOUR, KPA, PRESSURE, SMALL_FLOW, VOLUME, at_most

# Levada's: two field gauges show no smaller difference, and few outlets work on less pressure.
LEAST_READABLE, _LEAST_LEFT = KPA.to_si(5), KPA.to_si(100)
# Levada's: nobody refills a tank more often than this to keep the line weak.
MOST_CHARGES = 10


@dataclass(frozen=True)
class Injecting:
    line: Line
    dose: Dose | None
    bypass: Bypass | None  # None for a dosing pump
    stock: float | None  # of one charge
    rate: float | None
    duration: float | None  # of all its charges
    tank: float | None = None  # its volume
    charges: int = 1

    @property
    def hourly(self) -> bool:
        return self.dose is not None and self.dose.hourly

    @property
    def differential(self) -> float:
        return self.bypass.differential if self.bypass else 0.0

    @property
    def downstream(self) -> float | None:
        return None if self.line.pressure is None else self.line.pressure - self.differential

    @property
    def is_readable(self) -> bool:
        """Whether the gauges can show the valve's setting."""
        return self.bypass is None or at_most(LEAST_READABLE, self.differential)

    @property
    def is_drained(self) -> bool:
        """Whether the valve takes most of the pressure, and leaves little."""
        return self.downstream is not None and self.downstream < min(self.differential, _LEAST_LEFT)

    @property
    def strongest(self) -> float | None:
        """The most of the product that the line ever carries."""
        mass = self.dose.dissolved if self.dose else None
        return self.peak(mass) or self.mean(mass)

    def charges_within(self, limit: float) -> int:
        """How many charges of a tank keep the line within this concentration."""
        return round_up(self.charges * (self.strongest or 0.0) / limit)

    def mean(self, mass: float | None) -> float | None:
        """The concentration in the line that `mass` gives, over the injection."""
        if not mass or not self.duration:
            return None
        return (DELIVERED if self.tank else 1.0) * mass / (self.line.flow * self.duration)

    def peak(self, mass: float | None) -> float | None:
        """The same as a tank starts; None for the other injectors, which are steady."""
        if not (mass and self.tank and self.rate):
            return None
        return mass / self.charges / self.tank * self.rate / self.line.flow


def _by_tank(inputs: Inputs, catalog: Catalog, line: Line) -> Injecting:
    volume = needed(inputs.tank_volume, "tank_volume", TANK_NEEDS)
    dose = dose_of(inputs, line)
    if dose and dose.liquid and not at_most(dose.liquid, volume):
        message = T(
            "The dose is {volume} of solution. Use a larger tank, or split it into several charges.",
            volume=Amount(dose.liquid, VOLUME),
        )
        raise InputError(message, "tank_volume")
    bypass = tank_bypass(inputs, catalog, line, volume)
    stock = (dose.liquid or volume) if dose else None
    charges = dose.solid.charges(volume) if dose and dose.solid else 1

    def in_charges(count: int) -> Injecting:
        duration = count * TANK_CHANGES * volume / bypass.flow
        return Injecting(line, dose, bypass, stock, bypass.flow, duration, volume, count)

    run = in_charges(charges)
    # A dose that must be split anyway is split once, for the tank and for the line alike.
    weak_enough = run.charges_within(inputs.max_concentration)
    return in_charges(weak_enough) if 1 < charges < weak_enough <= MOST_CHARGES else run


def _pace_field(inputs: Inputs) -> str:
    if inputs.ratio:
        return "ratio"
    return "injection" if inputs.injection else "duration"


def _drawing(
    inputs: Inputs, catalog: Catalog, line: Line, dose: Dose | None, stock: float | None, charges: int = 1
) -> Injecting:
    """A Venturi or a dosing pump, drawing so many charges of this much stock."""
    rate, duration = inputs.injection, dose.duration if dose else inputs.duration
    if stock:
        if duration or not rate:
            rate = charges * stock / needed(duration, "duration", T("Give the time or the injection rate."))
        duration = charges * stock / rate
    if inputs.injector == "pump":
        rate = needed(rate, "rate", T("A dosing pump needs a dose, a concentration, or a stock and a time."))
        if line.head and line.head.setting:
            raise InputError(
                T(
                    "It closes its valve to inject, which a dosing pump does not need. Clear its turns and "
                    "differential."
                ),
                "system",
            )
        return Injecting(line, dose, None, stock, rate, duration, charges=charges)
    bypass = venturi_bypass(inputs, catalog, line, rate)
    if rate is not None and rate > bypass.flow:
        message = T(
            "The suction would be {rate}, more than the Venturi's own flow. Inject for longer.",
            rate=Amount(rate, SMALL_FLOW),
        )
        raise InputError(message, _pace_field(inputs))
    return _leaving_pressure(Injecting(line, dose, bypass, stock, rate, duration, charges=charges))


def _leaving_pressure(run: Injecting) -> Injecting:
    if run.bypass and run.downstream is not None and run.downstream <= 0:
        taken = Amount(run.bypass.differential, PRESSURE)
        message = (
            T(
                "The valve would take {differential}, which leaves no pressure after it. Give the tank more "
                "time, or fewer turns of the valve.",
                differential=taken,
            )
            if run.tank
            else T(
                "The valve would take {differential}, which leaves no pressure after it. Raise the line "
                "pressure or use a booster pump.",
                differential=taken,
            )
        )
        raise InputError(message, "pressure")
    return run


class _StockOption(NamedTuple):
    dose: Dose  # with a longer time, if the charges need it
    volume: float  # of one charge
    charges: int


def _given_stock(inputs: Inputs, dose: Dose) -> float | None:
    return inputs.injection * HOUR.factor if dose.hourly and inputs.injection else inputs.stock_volume


def _diluted(inputs: Inputs, dose: Dose) -> float | None:
    """The stock that a liquid makes: itself, or itself with water."""
    given = _given_stock(inputs, dose)
    if given and dose.liquid and not at_most(dose.liquid, given):
        liquid, room = told_apart(dose.liquid, given, VOLUME)
        message = T(
            "The dose takes {liquid} of the solution, and this leaves room for {room}. Raise it, or use a "
            "stronger solution.",
            liquid=liquid,
            room=room,
        )
        raise InputError(
            message, _pace_field(inputs) if inputs.concentration and inputs.injection else "stock_volume"
        )
    return given or dose.liquid


def _stocks(inputs: Inputs, dose: Dose) -> Iterator[_StockOption]:
    """Ways to dissolve a solid, the best first."""
    assert dose.solid is not None
    given = _given_stock(inputs, dose)
    if given and dose.solid.charges(given) == 1:
        yield _StockOption(dose, given, 1)
    elif given and not dose.hourly:
        counts = dict.fromkeys(round_up(volume / given) for volume in dose.solid.volumes())
        yield from (_StockOption(dose, given, count) for count in counts)
        if dose.duration and not inputs.concentration:
            # The Venturi cannot draw them all in the time, so each charge takes that long.
            count = dose.solid.charges(given)
            yield _StockOption(replace(dose, duration=dose.duration * count), given, count)
    else:
        yield from (_StockOption(dose, volume, 1) for volume in dose.solid.volumes())


def run_of(inputs: Inputs, catalog: Catalog, line: Line) -> Injecting:
    if inputs.injector == "tank":
        return _leaving_pressure(_by_tank(inputs, catalog, line))
    dose = dose_of(inputs, line)
    if dose is None or dose.solid is None:
        return _drawing(inputs, catalog, line, dose, _diluted(inputs, dose) if dose else inputs.stock_volume)
    drained, errors = None, []
    for timed, volume, charges in _stocks(inputs, dose):
        if drained and (timed is not dose or not at_most(dose.solid.with_margin, volume * charges)):
            break
        try:
            run = _drawing(inputs, catalog, line, timed, volume, charges)
        except InputError as error:
            errors.append(error)
            continue
        # By its table, a Venturi needs less differential for a stronger stock.
        if not (run.is_drained and inputs.venturi and line.head is None):
            return run
        if drained is None or run.differential < drained.differential:
            drained = run
    if drained is None:
        raise errors[-1]
    return drained
