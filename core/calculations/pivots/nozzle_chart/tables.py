"""The result tables of a pivot: the installer's chart, parts, positions and regulators compared."""

import math
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from core.calculations.pivots.codes import NOZZLE_TOO_SMALL
from core.calculations.pivots.nozzle_chart.checks import Stand
from core.calculations.pivots.nozzle_chart.design import Package
from core.calculations.pivots.nozzle_chart.layout.pivot import Ground, with_regulator
from core.calculations.pivots.nozzle_chart.layout.spans import Spans
from core.calculations.shared.calculation import Link
from core.calculations.shared.codes import NO_PRESSURE, NOT_REGULATING
from core.catalog.catalog import Catalog
from core.catalog.kinds.nozzle_set import Nozzle
from core.catalog.kinds.regulator import Regulator
from core.declaring.fields import result
from core.language.messages import NOTHING, Amount, InputError, T, Words, joined
from core.language.units import BORE, COUNT, ENERGY, FLOW, LENGTH, MM, PERCENT, POWER, PRESSURE

_PLUG = T("plug")


@dataclass(frozen=True, kw_only=True)
class Outlet:
    number: int = result(T("Outlet"), COUNT, brief=True)
    span: int = result(T("Span"), COUNT)
    radius: float = result(T("Radius"), LENGTH, brief=True)
    size: Words = result(T("Nozzle"), brief=True)
    colour: Words | None = result(T("Colour"), brief=True)
    nozzle: float = result(T("Nozzle diameter"), BORE)
    line: float = result(T("Line"), PRESSURE)
    inlet: float = result(T("Inlet"), PRESSURE)
    outlet: float = result(T("Regulated"), PRESSURE)
    owed: float = result(T("Flow owed"), FLOW)
    flow: float = result(T("Flow delivered"), FLOW)
    regulating: bool | None = result(T("Regulating"))
    group: T | None  # its span's heading on the installer's sheet


@dataclass(frozen=True, kw_only=True)
class Part:
    part: Words = result(T("Part"))
    colour: Words | None = result(T("Colour"), default=None)
    count: int = result(T("Quantity"), COUNT)


@dataclass(frozen=True, kw_only=True)
class Position:
    position: T = result(T("Position"))
    flow: float = result(T("Total flow"), FLOW)
    uniformity: float = result(T("Design uniformity"), PERCENT)
    lowest_inlet: float = result(T("Lowest inlet"), PRESSURE)
    highest_inlet: float = result(T("Highest inlet"), PRESSURE)
    least_pressure: float | None = result(T("Least pivot pressure"), PRESSURE)
    gun_pressure: float | None = result(T("End gun pressure"), PRESSURE)
    lost: T | None = result(T("Outlets not regulating"))
    ground: Ground
    stand: Stand


@dataclass(frozen=True, kw_only=True)
class Rival:
    model: Regulator = result(T("Model"), equipment=Regulator)
    suitable: bool = result(T("Suitable"))
    least_pressure: float | None = result(T("Least pivot pressure"), PRESSURE, None)
    uniformity: float | None = result(T("Design uniformity"), PERCENT, None)
    power: float | None = result(T("Power"), POWER, None)
    energy: float | None = result(T("Energy"), ENERGY, None)
    ideal_error: float | None = result(T("Error if taken as ideal"), PERCENT, None)
    reason: Words = result(T("Why"))
    link: Link


def _fitted(stand: Stand) -> list[tuple[Nozzle, ...]]:
    """The nozzles at each outlet: none for a plug. A diameter that the set lacks has no size."""
    nozzle_set, diameters = stand.inputs.nozzle_set, stand.run.diameter.tolist()
    single = {
        diameter: (nozzle_set.of_diameter(diameter) or Nozzle(size="", diameter=diameter),)
        for diameter in set(diameters) - {0}
    }
    return [
        tuple(nozzle_set.of_diameter(each.diameter) or replace(each, size="") for each in stand.pairs[outlet])
        if outlet in stand.pairs
        else single.get(diameter, ())
        for outlet, diameter in enumerate(diameters)
    ]


def _size(nozzle: Nozzle) -> Words:
    return nozzle.size or T("{value} mm", value=round(MM.from_si(nozzle.diameter), 2))


def _sizes(nozzles: Sequence[Nozzle]) -> Words:
    if len(nozzles) > 1:
        return joined(map(_size, nozzles), "/")
    return _size(nozzles[0]) if nozzles else _PLUG


def _colours(nozzles: Sequence[Nozzle]) -> Words | None:
    if not any(nozzle.colour for nozzle in nozzles):
        return None
    colours = [nozzle.colour_in_words or "–" for nozzle in nozzles]
    return joined(colours, " + ") if len(colours) > 1 else colours[0]


def _span_names(spans: Spans) -> list[T]:
    names = [T("Span {number}", number=number) for number in range(1, len(spans.ends) + 1)]
    if spans.has_overhang:
        names[-1] = T("Overhang")
    return [
        T("{span}: {start} to {end}", span=name, start=Amount(start, LENGTH), end=Amount(end, LENGTH))
        for name, start, end in zip(names, spans.starts.tolist(), spans.ends.tolist(), strict=True)
    ]


def outlet_rows(stand: Stand) -> tuple[Outlet, ...]:
    run, outlets, model = stand.run, stand.layout.outlets, stand.inputs.model
    # A pivot that is given by its length has no known spans.
    span_names = _span_names(stand.layout.spans) if stand.inputs.spans else None
    places = (outlets.number, outlets.span, outlets.radius, run.diameter)
    columns = np.column_stack((*places, run.line, run.inlet, run.regulated, stand.owed, run.flow, stand.lost))
    return tuple(
        Outlet(
            number=int(number),
            span=int(span) + 1,
            radius=radius,
            size=_sizes(nozzles),
            colour=_colours(nozzles),
            nozzle=diameter or NOTHING,
            line=line,
            inlet=inlet,
            outlet=outlet if diameter else NOTHING,
            owed=due if diameter else NOTHING,
            flow=flow if diameter else NOTHING,
            regulating=not lost if diameter and model else None,
            group=span_names[int(span)] if span_names else None,
        )
        for nozzles, (number, span, radius, diameter, line, inlet, outlet, due, flow, lost) in zip(
            _fitted(stand), columns.tolist(), strict=True
        )
    )


def parts(stand: Stand) -> tuple[Part, ...]:
    inputs, run = stand.inputs, stand.run
    rows = [Part(part=inputs.model.title, count=int(run.open.sum()))] if inputs.model else []
    if plugs := int((~run.open).sum()):
        rows.append(Part(part=T("Plug"), count=plugs))
    nozzles = sorted((each for outlet in _fitted(stand) for each in outlet), key=lambda each: each.diameter)
    rows += (
        Part(part=T("Nozzle {size}", size=_size(nozzle)), colour=nozzle.colour_in_words or None, count=count)
        for nozzle, count in Counter(nozzles).items()
    )
    if inputs.gun:
        rows.append(Part(part=inputs.gun.title, count=1))
    return tuple(rows)


def fastest_turn(stand: Stand) -> float | None:
    """The time at 100% on the timer, if the speed is known. On a part circle, a turn is one pass."""
    inputs = stand.inputs
    if inputs.speed is None:
        return None
    return inputs.arc * float(stand.layout.spans.towers[-1]) / inputs.speed


def _least_on(entered: Stand, moved: Package) -> float | None:
    run = entered.run
    if moved.model is None:
        return None
    with suppress(InputError):
        if moved.pivot.gun is None and not entered.lost.any():
            # With the flows as designed, which are those of a pivot that regulates.
            return moved.least_pressure(run.flow, run.open, run.gun_flow)
        return moved.design(None, run.diameter).pressure
    return None


def positions(entered: Stand) -> tuple[Position, ...]:
    """The highest ground, then the lowest."""
    rows = []
    for ground in entered.layout.extremes:
        moved, stand = entered.package.on(ground.rise), entered
        if not np.array_equal(ground.rise, entered.layout.pivot.ground):
            there = moved.design(entered.run.pressure, entered.run.diameter)
            stand = replace(entered, package=moved, run=there, designed=False)
        inlets = stand.run.inlet[stand.run.open]
        rows.append(
            Position(
                position=ground.label,
                flow=stand.run.total,
                uniformity=stand.run.uniformity,
                lowest_inlet=float(inlets.min()),
                highest_inlet=float(inlets.max()),
                least_pressure=_least_on(entered, moved),
                gun_pressure=stand.gun_pressure,
                lost=stand.in_words(stand.lost),
                ground=ground,
                stand=stand,
            )
        )
    return tuple(rows)


def pressure_all_round(entered: Stand, found: Sequence[Position]) -> float | None:
    """The pivot pressure that keeps the margin on every ground. None if it is unknown, or not in question."""
    if entered.package.model is None or not entered.lost.any():
        return max((each.least_pressure or 0 for each in found), default=0) or None
    package = entered.package
    grounds = [package.pivot.ground, *(each.ground.rise for each in found)]
    with suppress(InputError):
        # Nozzles that were chosen for too little pressure would be chosen afresh.
        diameter = package.design(None).diameter if entered.designed else entered.run.diameter
        return max(package.on(ground).design(None, diameter).pressure for ground in grounds)
    return None


def _rival(entered: Stand, model: Regulator) -> Rival:
    inputs = entered.inputs
    link = Link(T("Open"), "pivot", {"model": model.name, "pressure": None})
    package = replace(entered.package, model=model, pivot=with_regulator(entered.layout.pivot, inputs, model))
    try:
        package = package.with_gun_settled(None, inputs.flow)
        run = package.design(None)
    except InputError as error:
        return Rival(model=model, suitable=False, reason=error.message, link=link)
    warnings = replace(entered, package=package, run=run, designed=True).warnings(None)
    failed = [w.message for w in warnings if w.kind in (NOT_REGULATING, NOZZLE_TOO_SMALL, NO_PRESSURE)]
    energy = run.pressure / inputs.efficiency
    return Rival(
        model=model,
        suitable=not failed,
        least_pressure=run.pressure,
        uniformity=run.uniformity,
        power=energy * run.total,
        energy=energy,
        ideal_error=package.ideal_error(run.pressure),
        reason=joined(failed or [warning.message for warning in warnings]),
        link=link,
    )


def rivals(entered: Stand, catalog: Catalog) -> tuple[Rival, ...]:
    """A regulator taken as ideal would beat every measured one, so it is left out."""
    found = (_rival(entered, model) for model in catalog.entries(Regulator) if not model.is_ideal)
    return tuple(sorted(found, key=lambda each: (not each.suitable, each.least_pressure or math.inf)))
