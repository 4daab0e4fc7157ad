"""Finding the reading that is likeliest to be wrong, when an efficiency cannot be believed."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from core.calculations.running_costs.pump_test.inputs import Inputs
from core.calculations.running_costs.pump_test.measuring import NEBRASKA_PUMP, Point, head_of
from core.calculations.running_costs.pump_test.reading import Reading
from core.calculations.running_costs.pump_test.references import Reference, head_change
from core.catalog.kinds.pump import Pump
from core.declaring.fields import declared
from core.language.messages import Amount, T, joined
from core.language.units import DRAWN_POWER, FLOW, LENGTH, M3_H, PERCENT, PRESSURE, SMALL_FLOW, Quantity

# Levada's own bounds on what to believe: a pump's efficiency, and the share of its reference's that it keeps.
_BEST_PUMP, _LEAST_KEPT = 0.90, 1 / 3
# A slip explains the readings if mending it brings the efficiency within this factor of the expected one.
_NEAR = 1.6
# What the first suspect is ahead by, among slips that explain the readings about as well.
_HEAD_START = 0.15
# A motor of the right size gives between these shares of its rated power.
_USUAL_LOAD = (0.4, 1.5)
_HIGHEST_TO_NEUTRAL = 300  # V, on low-voltage mains
# The unit of an instrument, and the one that its reading may be typed in.
_CONFUSED: tuple[tuple[str, Quantity, str, str], ...] = (
    *(("flow", FLOW, read, "m³/h") for read in ("L/s", "L/min", "gpm", "L/h")),
    *(("discharge", PRESSURE, read, "kPa") for read in ("mca", "psi", "bar")),
    *(("discharge", PRESSURE, read, "mca") for read in ("kPa", "psi", "bar")),
    ("lift", LENGTH, "ft", "m"),
    ("power", DRAWN_POWER, "W", "kW"),
    ("fuel_rate", SMALL_FLOW, "gph", "L/h"),
)


class Slip(NamedTuple):
    field: str
    factor: float  # that mends the reading
    words: T


class Suspect(NamedTuple):
    field: str
    message: T


def _slips(inputs: Inputs, reading: Reading) -> Iterator[Slip]:
    for name, quantity, read, typed in _CONFUSED:
        factors = {unit.symbol: unit.factor for unit in quantity.units}
        words = T("If it was read in {read} and typed as {typed}", read=read, typed=typed)
        yield Slip(name, factors[read] / factors[typed], words)
    yield Slip("power", 3, T("If it is that of one phase only"))
    for name in ("flow", "discharge", "power", "amps", "fuel_rate"):
        yield Slip(name, 0.1, T("If it is ten times too large"))
        yield Slip(name, 10, T("If it is ten times too small"))
    if inputs.phases == "1":
        yield Slip("phases", math.sqrt(3), T("If the motor is three-phase"))
    else:
        if (reading.volts or 0) < _HIGHEST_TO_NEUTRAL:
            yield Slip("volts", math.sqrt(3), T("If it was read from a phase to neutral"))
        yield Slip("amps", 1 / 3, T("If it is the sum of the three phases"))


def _mended(inputs: Inputs, point: Point, slip: Slip) -> Point | None:
    """None if this test has no such reading."""
    reading = point.reading
    value = getattr(reading, "amps" if slip.field == "phases" else slip.field)
    if not value:
        return None
    if slip.field not in ("flow", "discharge", "lift"):
        return replace(point, drawn=point.drawn * slip.factor)
    reading = replace(reading, **{slip.field: value * slip.factor})
    head = head_of(inputs, reading)
    return replace(point, reading=reading, head=head) if head > 0 else None


def _power_fields(reading: Reading) -> tuple[str, ...]:
    if reading.amps is not None:
        return ("amps", "volts", "phases")
    return ("power",) if reading.fuel_rate is None else ("fuel_rate",)


def _suspects(point: Point, pump: Pump | None) -> tuple[str, ...]:
    """The readings that the curve and the motor's plate do not bear out, the least trusted first."""
    power, head = _power_fields(point.reading), ("discharge", "lift")
    if pump and (change := head_change(point, pump)):
        if not (change.is_loss or change.is_gain):
            return power
        if point.head > pump.highest_head * (1 + change.error):
            return head
    if not point.motor.rated:
        return ("flow", *head, *power)
    if not _USUAL_LOAD[0] <= point.shaft / point.motor.rated <= _USUAL_LOAD[1]:
        return power
    # So wide a range of loads cannot rule out a factor of √3.
    return ("flow", *head, "volts", "phases")


def _usual_pump_efficiency(flow: float) -> float:
    """Levada's rough guide: 25% at 1 m³/h, and 20 points more for each tenfold flow, up to 75%."""
    return min(0.25 + 0.2 * math.log10(max(M3_H.from_si(flow), 1)), NEBRASKA_PUMP)


def _misfit(point: Point, pump: Pump | None) -> float:
    """How far it is from a sound pump: the logarithms of its ratios in efficiency and in head, added."""
    efficiency = (pump and pump.efficiency_at(point.flow)) or _usual_pump_efficiency(point.flow)
    misfit = abs(math.log(point.pump_efficiency / efficiency))
    if pump is None:
        return misfit
    change = head_change(point, pump)
    return misfit + abs(math.log1p(change.share)) if change else math.inf


def is_impossible(point: Point) -> bool:
    """Whether the water gets more than the motor draws."""
    return point.overall_efficiency >= 1


def is_unbelievable(point: Point, reference: Reference | None) -> bool:
    if point.pump_efficiency > _BEST_PUMP:
        return True
    if reference is None:
        return False
    return reference.change.share < _LEAST_KEPT - 1 or (
        reference.basis == "curve" and reference.change.is_gain
    )


def likeliest_slip(inputs: Inputs, point: Point, pump: Pump | None) -> Suspect:
    """Tries the usual slips on the suspect readings. With no clue it is the flow, the hardest to measure."""
    suspects = _suspects(point, pump)
    blamed, explanation, least = suspects[0], None, math.log(_NEAR)
    for slip in _slips(inputs, point.reading):
        mended = _mended(inputs, point, slip) if slip.field in suspects else None
        if mended is None or mended.pump_efficiency > _BEST_PUMP:
            continue
        misfit = _misfit(mended, pump) + (0 if slip.field == suspects[0] else _HEAD_START)
        if misfit < least:
            efficiency = Amount(mended.pump_efficiency, PERCENT)
            explanation = T("{slip}, the pump has {efficiency}.", slip=slip.words, efficiency=efficiency)
            blamed, least = slip.field, misfit
    found = T(
        "These readings give the pump an efficiency of {efficiency}, which cannot be believed. The likeliest "
        "wrong one is “{field}”.",
        efficiency=Amount(point.pump_efficiency, PERCENT),
        field=declared(Inputs)[blamed].label,
    )
    return Suspect(blamed, joined((found, explanation)) if explanation else found)
