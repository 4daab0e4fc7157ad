"""Units and quantities. Values are SI inside the program and are converted only at its edges."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal

from core.language.words import fold

GRAVITY = 9.80665
DENSITY = 1000.0
# Pa under a metre of water, which is the definition of 1 mca.
WATER_WEIGHT = DENSITY * GRAVITY

_INCH = 0.0254
_FOOT = 0.3048
_GALLON = 3.785411784e-3
_POUND = 0.45359237
_OUNCE = _POUND / 16
_FLUID_OUNCE = _GALLON / 128
_ACRE = 4046.8564224
_KWH = 3.6e6


@dataclass(frozen=True, eq=False)
class Unit:
    symbol: str
    factor: float
    spellings: str = ""  # other ways to write it, separated by |
    offset: float = 0.0

    def to_si(self, value: float) -> float:
        return value * self.factor + self.offset

    def from_si(self, value: float) -> float:
        return (value - self.offset) / self.factor


KPA = Unit("kPa", 1e3)
BAR = Unit("bar", 1e5, "bars")
MCA = Unit("mca", WATER_WEIGHT, "m|mH2O|mwc|mce|mcH2O|m de coluna d'agua|m de coluna de agua")
KGF_CM2 = Unit("kgf/cm²", 98066.5, "kg/cm2|kgf|kgf cm2")
PSI = Unit("psi", 6894.757, "psig|libra|libras|lb|lbs|lbf|libras/pol2|lbf/pol2|lb/pol2|lb/in2|lbf/in2")
M3_H = Unit("m³/h", 1 / 3600, "m3h|mc/h|cmh")
L_H = Unit("L/h", 1e-3 / 3600, "lph|lh")
GPM = Unit("gpm", _GALLON / 60, "gal/min")
GPH = Unit("gph", _GALLON / 3600, "gal/h")
METRE = Unit("m", 1.0)
MM = Unit("mm", 1e-3)
INCH = Unit("in", _INCH, "pol|\"|''|”|polegada|polegadas|inch|inches")
HOUR = Unit("h", 3600.0, "h/d")
MINUTE = Unit("min", 60.0)
SECOND = Unit("s", 1.0)
DAY = Unit("d", 86400.0, "days|dias")
LITRE = Unit("L", 1e-3)
G_L = Unit("g/L", 1.0, "kg/m3")

_PRESSURES = (
    KPA,
    BAR,
    MCA,
    KGF_CM2,
    PSI,
    Unit("ft", _FOOT * WATER_WEIGHT, "feet|ftH2O|pes"),
    Unit("MPa", 1e6),
    Unit("atm", 101325.0, "atmosfera|atmosferas"),
    # Vacuum gauges are marked in these.
    Unit("mmHg", 133.322387),
    Unit("cmHg", 1333.22387),
    Unit("inHg", 3386.38864, "polHg"),
)
_FLOWS = (
    M3_H,
    L_H,
    Unit("L/min", 1e-3 / 60, "lpm"),
    Unit("L/s", 1e-3, "lps"),
    GPM,
    GPH,
    Unit("m³/s", 1.0),
    Unit("mL/min", 1e-6 / 60, "cm3/min"),
)
_LENGTHS = (METRE, Unit("cm", 1e-2), MM, Unit("ft", _FOOT, "feet|pes"), INCH)
_TIMES = (HOUR, MINUTE, SECOND)
# Gallons, quarts, pints and fluid ounces are those of the US. An ounce of a volume is a fluid one.
_VOLUMES = (
    LITRE,
    Unit("mL", 1e-6, "cm3"),
    Unit("m³", 1.0),
    Unit("gal", _GALLON),
    Unit("fl oz", _FLUID_OUNCE, "oz"),
)
_AREAS = (Unit("ha", 1e4), Unit("ac", _ACRE), Unit("m²", 1.0), Unit("ft²", _FOOT**2, "sqft"))
_SPEEDS = (Unit("m/h", 1 / 3600), Unit("m/min", 1 / 60), Unit("ft/min", _FOOT / 60))
_STRENGTHS = (
    G_L,
    Unit("mg/L", 1e-3, "ppm"),
    Unit("kg/L", 1e3),
    Unit("lb/gal", _POUND / _GALLON),
    Unit("oz/gal", _OUNCE / _GALLON),
)


@dataclass(frozen=True, eq=False)
class Quantity:
    """A kind of value. The user chooses one display unit for each `name`."""

    name: str
    units: tuple[Unit, ...]  # the first is the unit of a bare number and of JSON
    suffix: str  # ends the JSON key
    digits: int = 3  # significant figures that the published data support
    decimals: int = 0  # the fewest decimals shown
    finest: float = 0.0  # in SI: no figure finer than this is shown
    # How people write it, if not as a decimal: 12¼ turns, 1:100, or 2 h 5 min rounded up to the minute.
    notation: Literal["quarters", "ratio", "minutes"] | None = None

    @property
    def base(self) -> Unit:
        return self.units[0]

    def unit(self, text: str) -> Unit | None:
        """The unit written as `text`, if it measures this quantity.

        >>> FLOW.unit("m³ h-1").symbol, PRESSURE.unit("m.c.a.").symbol, FLOW.unit("kPa")
        ('m³/h', 'mca', None)
        """
        return _spellings(self.units).get(_unit_key(text))

    def store(self, value: float, unit: Unit) -> float:
        """SI, rounded so that a trip through any unit and a 15-digit cell gives the same float."""
        return self.base.to_si(float(f"{self.base.from_si(unit.to_si(value)):.12g}"))

    def exact(self, si: float, unit: Unit) -> float:
        """The shortest number in `unit` that `store` turns back into `si`."""
        value = unit.from_si(si)
        short = float(f"{value:.10g}")
        return short if self.store(short, unit) == si else float(f"{value:.15g}")

    def places(self, shown: float) -> int:
        """How many decimals to print for a value in its display unit."""
        if not self.digits or shown == 0 or not math.isfinite(shown):
            return self.decimals
        magnitude = math.floor(math.log10(abs(shown)) + 1e-9)
        return min(max(self.digits - 1 - magnitude, self.decimals), 9)


# Units written out, in either language, and the symbol of each.
_IN_FULL = {
    r"metros? cubicos?|cubic met(re|er)s?": "m3",
    r"metros? quadrados?": "m2",
    r"metros?|met(re|er)s?|mts?": "m",
    r"centimetros?": "cm",
    r"milimetros?|millimet(re|er)s?": "mm",
    r"litros?|lit(re|er)s?|lts?": "l",
    r"mililitros?": "ml",
    r"horas?|hours?|hrs?|hs": "h",
    r"minutos?|minutes?|mins": "min",
    r"segundos?|seconds?|segs?|secs?": "s",
    r"dia|day": "d",
    r"hectares?": "ha",
    r"quilos?|quilogramas?|kgs": "kg",
    r"acres?": "ac",
    r"gallons?|galao|galoes": "gal",
    r"quarts?|qts": "qt",
    r"pints?|pts": "pt",
    r"ounces?|oncas?": "oz",
    r"fluid": "fl",
    r"por|per": "/",
}


@lru_cache(maxsize=1024)
def _unit_key(text: str) -> str:
    key = re.sub(r"[\^{}*·_]", " ", re.sub("[−–]", "-", fold(text)).replace("’", "'")).strip()
    for words, symbol in _IN_FULL.items():
        key = re.sub(rf"\b({words})\b", symbol, key)
    key = re.sub(r"[ .]*(min|cm|ha|[hsl]) *-(\d)$", lambda m: f"/{m[1]}{m[2].strip('1')}", key)
    return re.sub(r"[\s.]", "", key)


@lru_cache
def _spellings(units: tuple[Unit, ...]) -> dict[str, Unit]:
    return {
        _unit_key(text): unit
        for unit in units
        for text in (unit.symbol, *filter(None, unit.spellings.split("|")))
    }


def _first(unit: Unit, units: tuple[Unit, ...]) -> tuple[Unit, ...]:
    return (unit, *(other for other in units if other is not unit))


PRESSURE = Quantity("pressure", _PRESSURES, "kpa")
# As the difference between two gauges, which show no less than a centimetre of water.
GAUGED_PRESSURE = replace(PRESSURE, finest=100.0)
# A pump's head is a pressure, which makers state as a height of water.
HEAD = Quantity(
    "head",
    (Unit("m", WATER_WEIGHT, "mca|mH2O|mwc|mce|metros"), *(unit for unit in _PRESSURES if unit is not MCA)),
    "m",
    decimals=1,
)
ROTATION = Quantity("rotation", (Unit("rpm", 1.0, "r/min|1/min"),), "rpm", digits=0)
FLOW = Quantity("flow", _FLOWS, "m3h")
SMALL_FLOW = Quantity(
    "small_flow", (*_first(L_H, _FLOWS), Unit("fl oz/min", _FLUID_OUNCE / 60, "oz/min")), "lh"
)
SPECIFIC_CAPACITY = Quantity(
    "specific_capacity",
    (Unit("m³/h/m", 1 / 3600, "m3/h.m|m2/h"), Unit("L/s/m", 1e-3), Unit("gpm/ft", _GALLON / 60 / _FOOT)),
    "m3hm",
)
LENGTH = Quantity("length", _LENGTHS, "m", decimals=1)
BORE = Quantity("bore", _first(MM, _LENGTHS), "mm", decimals=2)
DEPTH = Quantity("depth", (MM, _LENGTHS[1], INCH), "mm")
DAILY_DEPTH = replace(DEPTH, units=(Unit("mm", 1e-3, "mm/d"), *DEPTH.units[1:]))
VELOCITY = Quantity("velocity", (Unit("m/s", 1.0), Unit("ft/s", _FOOT)), "ms")
SPEED = Quantity("speed", _SPEEDS, "mh")
HOURS = Quantity("hours", _TIMES, "h")
DURATION = Quantity("duration", _first(MINUTE, _TIMES), "min")
TIME_TO_SET = replace(DURATION, notation="minutes")
VOLUME = Quantity("volume", _VOLUMES, "l")
SMALL_VOLUME = Quantity("small_volume", _first(_VOLUMES[1], _VOLUMES), "ml")
AREA = Quantity("area", _AREAS, "ha")
SMALL_AREA = Quantity("small_area", (Unit("cm²", 1e-4), Unit("in²", _INCH**2), _AREAS[2]), "cm2")
MASS = Quantity("mass", (Unit("kg", 1.0), Unit("lb", _POUND), Unit("oz", _OUNCE)), "kg")
RATE = Quantity(
    "rate", (Unit("kg/ha", 1e-4), Unit("lb/ac", _POUND / _ACRE), Unit("oz/ac", _OUNCE / _ACRE)), "kgha"
)
LIQUID_RATE = Quantity(
    "liquid_rate",
    (
        Unit("L/ha", 1e-7),
        Unit("gal/ac", _GALLON / _ACRE, "gpa"),
        Unit("qt/ac", _GALLON / 4 / _ACRE),
        Unit("pt/ac", _GALLON / 8 / _ACRE),
        Unit("fl oz/ac", _FLUID_OUNCE / _ACRE, "oz/ac"),
    ),
    "lha",
)
AREA_RATE = Quantity("area_rate", (Unit("ha/h", 1e4 / 3600, "ha/hora"), Unit("ac/h", _ACRE / 3600)), "hah")
STRENGTH = Quantity("strength", _STRENGTHS, "gl")
DILUTION = Quantity("dilution", _first(_STRENGTHS[1], _STRENGTHS), "mgl")
LIQUID_DENSITY = Quantity(
    "density", (Unit("kg/L", 1e3, "g/mL|g/cm3|kg/dm3"), Unit("kg/m³", 1.0, "g/L"), _STRENGTHS[3]), "kgl"
)
POWER = Quantity("power", (Unit("kW", 1e3), Unit("cv", 735.49875), Unit("hp", 745.69987)), "kw")
# What a meter counts stays in kW, where a shaft's power may be shown in cv.
DRAWN_POWER = Quantity("drawn_power", (*POWER.units, Unit("W", 1.0)), "kw")
ENERGY = Quantity("energy", (Unit("kWh/m³", _KWH),), "kwhm3")
ENERGY_USED = Quantity("energy_used", (Unit("kWh", _KWH),), "kwh")
VOLTAGE = Quantity("voltage", (Unit("V", 1.0, "volt|volts"), Unit("kV", 1e3)), "v")
CURRENT = Quantity("current", (Unit("A", 1.0, "amp|amps|ampere|amperes"),), "a")
DAYS = Quantity("days", (DAY,), "d")
YEARLY_HOURS = Quantity("yearly_hours", (HOUR, Unit("h/yr", 3600.0, "h/year|h/ano")), "h")
# Money is never converted, so it has no unit. A `Money` carries the name of its currency.
MONEY = Quantity("money", (Unit("", 1.0, "-"),), "", digits=0, decimals=2)
PRICE = replace(MONEY, digits=4)
# Celsius is the SI unit kept inside.
TEMPERATURE = Quantity("temperature", (Unit("°C", 1.0, "C|ºC"), Unit("°F", 5 / 9, "F|ºF", -160 / 9)), "c")
PERCENT = Quantity("percent", (Unit("%", 0.01, "pct|percent"),), "pct", digits=0, decimals=1)
FINE_PERCENT = replace(PERCENT, decimals=2)
MASS_SHARE = replace(PERCENT, units=(Unit("%", 0.01, "pct|percent|%w/w|%m/m|%p/p"),), digits=3, decimals=0)
RATIO = replace(PERCENT, digits=3, notation="ratio")
NUMBER = Quantity("number", (Unit("", 1.0, "-"),), "")
COEFFICIENT = replace(NUMBER, digits=4)
INTENSITY = Quantity("intensity", (Unit("mm/h", 1e-3 / 3600), Unit("in/h", _INCH / 3600)), "mmh")
ANGLE = Quantity("angle", (Unit("°", math.pi / 180, "º|deg|degrees|grau|graus"),), "deg", digits=0)
KV = Quantity("kv", (Unit("", 1.0, "m3/h|-"),), "")
CV = Quantity("cv", (Unit("", 1.0, "gpm|-"),), "")
COUNT = replace(NUMBER, digits=0)
TURNS = Quantity(
    "turns", (Unit("", 1.0, "turn|turns|volta|voltas|-"),), "", digits=0, decimals=2, notation="quarters"
)

CHOOSABLE = (
    HEAD,
    *(PRESSURE, FLOW, SMALL_FLOW, LENGTH, BORE, DEPTH, VELOCITY, SPEED, HOURS, DURATION, VOLUME),
    *(SMALL_VOLUME, AREA, SMALL_AREA, MASS, RATE, STRENGTH, DILUTION, POWER, TEMPERATURE, INTENSITY),
    *(LIQUID_RATE, AREA_RATE, LIQUID_DENSITY),
)

# A quantity that a preset leaves out is shown in its base unit.
PRESETS: dict[str, dict[str, str]] = {
    "si": {},
    "field": {"pressure": "mca", "power": "cv"},
    "us": {
        "pressure": "psi",
        "head": "ft",
        "flow": "gpm",
        "small_flow": "gph",
        "length": "ft",
        "bore": "in",
        "depth": "in",
        "velocity": "ft/s",
        "speed": "ft/min",
        "volume": "gal",
        "area": "ac",
        "small_area": "in²",
        "mass": "lb",
        "rate": "lb/ac",
        "liquid_rate": "gal/ac",
        "area_rate": "ac/h",
        "strength": "lb/gal",
        "power": "hp",
        "temperature": "°F",
        "intensity": "in/h",
    },
}


def is_unit(text: str) -> bool:
    """Whether `text` is a unit of any quantity."""
    return any(quantity.unit(text) for quantity in (*CHOOSABLE, PERCENT))


def is_as_typed(number: float) -> bool:
    """Whether it is short, as a person writes numbers, and not the long outcome of a change of unit."""
    return float(f"{number:.6g}") == number


def at_most(value: float, limit: float) -> bool:
    """`value <= limit`, forgiving the rounding that a change of unit leaves."""
    return value <= limit + 1e-9 * abs(limit)


def within(value: float, low: float, high: float) -> bool:
    return at_most(low, value) and at_most(value, high)
