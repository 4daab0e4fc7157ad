"""The uniformity of a centre pivot, from lines of catch cans."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from core.calculations.pivots.can_faults import Line, Stretch, stretches_of, uneven_water
from core.calculations.pivots.can_places import places_of
from core.calculations.pivots.can_readings import Can, Inputs, depth_of, differs_from_volume
from core.calculations.pivots.can_spacing import ALIKE, Spacing, spacing_of
from core.calculations.pivots.charts import RADIUS_AXIS, near_mean, relative_depths
from core.calculations.pivots.codes import DEPTH_DIFFERS, LOST_CANS, UNEVEN_CANS
from core.calculations.shared.calculation import PIVOT, Assumption, Calculation, Results
from core.calculations.shared.offers import MeasuredUniformity
from core.calculations.shared.roles import Role
from core.catalog.catalog import Catalog
from core.catalog.sources import HEERMANN_HEIN
from core.declaring.chart import Axis, Chart, Series
from core.declaring.codes import IMPLAUSIBLE_INPUT
from core.declaring.fields import result, table
from core.declaring.notices import Level, Notice
from core.declaring.records import Record, record_of
from core.hydraulics.pipes import Array
from core.hydraulics.statistics.uniformity import heermann_hein, low_quarter, weighted_mean
from core.language.messages import Amount, InputError, T, joined
from core.language.units import (
    COUNT,
    DEPTH,
    LENGTH,
    PERCENT,
)
from core.language.words import fold

_FEWEST_CANS = 2
_SHORTEST_LINE = 5.0
_LEAST_DEPTH = 2e-4
_MANY_GAPS = 0.2


@dataclass(frozen=True, kw_only=True)
class Evaluation(Results):
    heermann_hein: float = result(T("Heermann-Hein uniformity"), PERCENT, brief=True)
    du: float = result(T("Low-quarter uniformity"), PERCENT, brief=True)
    mean_depth: float = result(T("Mean depth"), DEPTH, brief=True)
    cans: int = result(T("Cans"), COUNT)
    lost: int = result(T("Lost cans"), COUNT)
    lines: tuple[Line, ...] = table(T("Lines"), Line, T("Catch can lines"))
    stretches: tuple[Stretch, ...] = table(T("Off the mean"), Stretch, T("Catch can stretches"))
    du_high: float | None = None  # cans give no confidence limit
    flow_ratio: float | None = None  # nor the sprinklers' flow
    needs_overlap: bool = False


# mypy holds the results to what other cases may ask of them.
_OFFERS: type[MeasuredUniformity] = Evaluation


def _line(name: str, radius: Array, depth: Array, weight: Array) -> Line:
    wet = bool(depth @ weight > 0)
    return Line(
        line=name,
        cans=len(radius),
        heermann_hein=heermann_hein(depth, weight) if wet else None,
        du=low_quarter(depth, weight) if wet else None,
        mean_depth=weighted_mean(depth, weight) if weight.any() else None,
        radius=radius,
        depth=depth,
        weight=weight,
    )


def _weighed(
    caught: Mapping[str, list[tuple[float, float]]], spacings: Mapping[str, Spacing], is_even: bool
) -> Iterator[Line]:
    """Each can counts for its ring: its radius, times its spacing where that is not the same for all."""
    for name, cans in caught.items():
        radius, depth = np.array(sorted(cans)).T
        spacing = spacings.get(name) or next(iter(spacings.values()), None)
        yield _line(
            name, radius, depth, radius * spacing.width_at(radius) if spacing and not is_even else radius
        )


def _is_even(spacings: Collection[Spacing]) -> bool:
    widths = [spacing.width[0] for spacing in spacings]
    return all(spacing.is_even and spacing.width[0] <= min(widths) * (1 + ALIKE) for spacing in spacings)


def _slips(whole: Line, mean: float) -> Iterator[Notice]:
    if (farthest := float(whole.radius.max())) < _SHORTEST_LINE:
        message = T(
            "The farthest can is only {radius} from the pivot point. The radii are probably in another unit.",
            radius=Amount(farthest, LENGTH),
        )
        yield IMPLAUSIBLE_INPUT.notice(message)
    if mean < _LEAST_DEPTH:
        message = T(
            "A mean depth of {depth} is too little to catch. Check the units of the readings and of the can.",
            depth=Amount(mean, DEPTH),
        )
        yield IMPLAUSIBLE_INPUT.notice(message)


def _chosen_rows(inputs: Inputs) -> dict[int, Can]:
    cans = {row: can for row, can in enumerate(inputs.readings) if fold(inputs.line) in ("", fold(can.line))}
    if not cans:
        names = joined(dict.fromkeys(f"“{can.line}”" for can in inputs.readings), ", ")
        raise InputError(T("The readings have no such line. They have: {names}.", names=names), "line")
    return cans


class _Catch(NamedTuple):
    set_out: dict[str, list[float]]  # the radius of every can, by line
    caught: dict[str, list[tuple[float, float]]]  # the radius and depth of each that was read
    differing: int  # cans whose depth is not that of their volume


def _catch(inputs: Inputs, cans: Mapping[int, Can], radii: Mapping[int, float]) -> _Catch:
    by_volume = {can.line for can in cans.values() if can.volume is not None}
    set_out: dict[str, list[float]] = defaultdict(list)
    caught: dict[str, list[tuple[float, float]]] = defaultdict(list)
    differing = 0
    for row, can in cans.items():
        set_out[can.line].append(radii[row])
        if (depth := depth_of(inputs, row, can.line in by_volume)) is not None:
            caught[can.line].append((radii[row], depth))
            differing += differs_from_volume(inputs, row, depth)
    return _Catch(set_out, caught, differing)


def calculate(inputs: Inputs, catalog: Catalog) -> Evaluation:
    cans = _chosen_rows(inputs)
    places = places_of(inputs, cans)
    set_out, caught, differing = _catch(inputs, cans, places.radius)
    if len({radius for pairs in caught.values() for radius, _ in pairs}) < _FEWEST_CANS:
        raise InputError(T("Uniformity needs a depth or a volume at two or more radii."), table="readings")
    spacings = {name: found for name in caught if (found := spacing_of(np.array(set_out[name])))}
    is_even = _is_even(spacings.values())
    lines = tuple(_weighed(caught, spacings, is_even))
    whole = _line("", *np.hstack([(line.radius, line.depth, line.weight) for line in lines]))
    if whole.heermann_hein is None or whole.du is None or whole.mean_depth is None:
        raise InputError(T("Every can is dry."), table="readings")
    stretches = tuple(stretch for line in lines for stretch in stretches_of(line, whole.mean_depth))
    warnings, notes = [*places.warnings, *_slips(whole, whole.mean_depth)], list(places.notes)
    if differing:
        message = T(
            "Cans whose depth is not that of their volume: {count}. The depths are used, as corrected for "
            "evaporation.",
            count=differing,
        )
        warnings.append(DEPTH_DIFFERS.notice(message))
    if lost := len(cans) - whole.cans:
        message = T("Cans with no reading, left out as lost: {count}.", count=lost)
        warnings.append(
            LOST_CANS.notice(message, level=Level.DOUBT if lost > _MANY_GAPS * len(cans) else None)
        )
    if not is_even:
        message = T("The cans are not evenly spaced, so each counts for the ring that it stands for.")
        warnings.append(UNEVEN_CANS.notice(message))
    if gaps := sum(spacing.gaps for spacing in spacings.values()):
        message = T("Gaps in the line, taken as lost cans and not as a wider spacing: {count}.", count=gaps)
        if gaps > _MANY_GAPS * (len(cans) - len(spacings)):
            warnings.append(UNEVEN_CANS.notice(message, level=Level.DOUBT))
        else:
            notes.append(message)
    warnings += uneven_water(whole, stretches)
    if len(lines) > 1:
        notes.append(
            T("{count} lines count together. Each has its own figures in the table.", count=len(lines))
        )
    is_corrected = differing or any(can.corrected_volume is not None for can in cans.values())
    evaporation = () if is_corrected else (Assumption("readings", T("no evaporation from the cans")),)
    return Evaluation(
        headline=T(
            "Uniformity {uniformity}, mean depth {depth}",
            uniformity=Amount(whole.heermann_hein, PERCENT),
            depth=Amount(whole.mean_depth, DEPTH),
        ),
        notes=tuple(notes),
        warnings=tuple(warnings),
        assumptions=(*places.assumptions, *evaporation),
        heermann_hein=whole.heermann_hein,
        du=whole.du,
        mean_depth=whole.mean_depth,
        cans=whole.cans,
        lost=lost,
        lines=lines,
        stretches=stretches,
    )


def _example() -> Record:
    """Made-up depths, with a dry stretch to show how one is reported."""
    inner = (7.4, 6.9, 6.2, 6.5, 6.1, 6.4, 6.6, 6.3, 6.0, 6.4)
    outer = (5.3, 5.1, 5.4, 6.2, 6.5, 6.4, 6.7, 6.3, 6.5, 6.1)
    depths = (*inner, *outer)
    return record_of(
        Inputs, readings=[{"radius": 20 * place, "depth": depth} for place, depth in enumerate(depths, 1)]
    )


def _charts(inputs: Inputs, results: Evaluation) -> tuple[Chart, ...]:
    series = [
        Series(
            T("Line {name}", name=line.line) if line.line else T("Cans"),
            line.radius,
            line.depth,
            "line",
            shade,
        )
        for shade, line in enumerate(results.lines)
    ]
    if inputs.design is not None:
        design = inputs.design.offer
        label = T("Design “{name}”, at the measured mean", name=inputs.design.name)
        radius = design.layout.pivot.radius[design.run.open]
        series.append(Series(label, radius, results.mean_depth * relative_depths(design.run), "guide"))
    return (
        Chart(
            T("Depth along the pivot"),
            RADIUS_AXIS,
            Axis(T("Depth"), DEPTH),
            tuple(series),
            near_mean(results.mean_depth),
        ),
    )


CALCULATION = Calculation(
    name="catch-cans",
    title=T("Catch cans"),
    tab=PIVOT,
    page=T("Catch cans"),
    role=Role.CHECK,
    equation="CU = 1 − Σ w·|d − D| / Σ w·d;  D = Σ w·d / Σ w;  w = r·s",
    method=(
        T(
            "Heermann-Hein uniformity: each can's depth d counts for the ring that it stands for, which is "
            "its radius r times its spacing s. A lost can's ring is left out. The low-quarter uniformity is "
            "the mean depth on the driest quarter of the area over the mean depth D. Levada does not correct "
            "for evaporation, but takes corrected depths or volumes."
        ),
    ),
    sources=(HEERMANN_HEIN,),
    inputs=Inputs,
    results=Evaluation,
    calculate=calculate,
    charts=_charts,
    example=_example,
    main_table="stretches",
)
