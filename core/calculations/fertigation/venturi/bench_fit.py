"""A Venturi's table for the catalogue."""

from dataclasses import MISSING, dataclass
from statistics import fmean

import numpy as np

from core.calculations.fertigation.charts import DIFFERENTIAL, SUCTION, inlet_label
from core.calculations.fertigation.codes import NO_MOTIVE_FLOW, NO_SUCTION, SINGLE_POINT
from core.calculations.fertigation.venturi.readings import Reading, Taken, series_used, taken
from core.calculations.shared.bench import SUSPECT, suspect_warning
from core.calculations.shared.calculation import FERTIGATION, Calculation, Results
from core.calculations.shared.roles import Role
from core.catalog.catalog import Catalog
from core.catalog.kinds.injector import SAME_INLET, Injector, InjectorPoint
from core.declaring.chart import Axis, Chart, Series
from core.declaring.fields import result, table, text
from core.declaring.headers import Headers
from core.declaring.notices import Notice
from core.declaring.records import Record, record_of
from core.hydraulics.statistics.fitting import group_close
from core.language.messages import Amount, InputError, T, joined
from core.language.units import COUNT, FLOW, PERCENT, PRESSURE, SMALL_FLOW

# Suction levels off as the differential grows. A fall of this share of the most is a slip, by Levada's rule.
_FALL = 0.15


@dataclass(frozen=True, kw_only=True)
class Inputs:
    maker: str = text(T("Maker"), headers=Headers("brand|marca"), help=T("Who makes it."))
    model: str = text(
        T("Model"), headers=Headers("venturi|injetor|injector"), help=T("The maker's name for it.")
    )
    readings: tuple[Reading, ...] = table(
        T("Readings"),
        Reading,
        T("Venturi readings"),
        MISSING,
        headers=Headers(repeats="series"),
        help=T(
            "Paste the maker's table as printed. Or hold the inlet pressure, and time the bucket at a few "
            "outlet pressures."
        ),
    )


@dataclass(frozen=True, kw_only=True)
class Point:
    inlet: float = result(T("Inlet pressure"), PRESSURE)
    differential: float = result(T("Differential"), PRESSURE)
    motive_flow: float | None = result(T("Motive flow"), FLOW)
    suction: float | None = result(T("Suction"), SMALL_FLOW)


@dataclass(frozen=True, kw_only=True)
class AtInlet:
    inlet: float = result(T("Inlet pressure"), PRESSURE)
    motive_flow: float | None = result(T("Motive flow"), FLOW)
    least_differential: float | None = result(T("Draws from"), PRESSURE)
    least_share: float | None = result(T("Share of the inlet"), PERCENT)
    most_suction: float | None = result(T("Greatest suction"), SMALL_FLOW)
    count: int = result(T("Points"), COUNT)


@dataclass(frozen=True, kw_only=True)
class Tabled(Results):
    most_suction: float | None = result(T("Greatest suction"), SMALL_FLOW, brief=True)
    least_differential: float | None = result(T("Draws from"), PRESSURE, brief=True)
    lowest_inlet: float = result(
        T("Lowest inlet"), PRESSURE, brief=True, up_to="highest_inlet", range_label=T("Inlet pressure")
    )
    highest_inlet: float = result(T("Highest inlet"), PRESSURE)
    inlets: tuple[AtInlet, ...] = table(T("By inlet pressure"), AtInlet, T("Venturi inlets"))
    points: tuple[Point, ...] = table(T("Points"), Point, T("Venturi points"))
    suspect: tuple[Taken, ...]


def _points(group: list[Taken], with_suction: bool) -> list[Point]:
    """One point for each differential at this inlet pressure: replicates are averaged."""
    inlet = fmean(each.inlet for each in group)
    motive = sorted((each.drop, each.motive) for each in group if each.motive)
    drops, flows = np.array(motive).reshape(-1, 2).T
    replicates: dict[float, list[Taken]] = {}
    for each in sorted(group, key=lambda each: each.drop):
        if each.drop > 0 and (each.suction is not None or not with_suction):
            replicates.setdefault(round(each.drop, 3), []).append(each)
    points = []
    for same in replicates.values():
        own = [each.motive for each in same if each.motive]
        between = float(np.interp(same[0].drop, drops, flows)) if motive else None
        points.append(
            Point(
                inlet=inlet,
                differential=min(same[0].drop, inlet),
                motive_flow=fmean(own) if own else between,
                suction=fmean(each.suction or 0.0 for each in same) if with_suction else None,
            )
        )
    return points


def _suspect(group: list[Taken]) -> list[Taken]:
    """Both of a pair in which more differential draws clearly less, and any above the motive flow."""
    drawn = sorted(
        (each for each in group if each.suction is not None),
        key=lambda each: (each.drop, -(each.suction or 0.0)),
    )
    suctions = np.array([each.suction for each in drawn])
    falls = np.flatnonzero(np.diff(suctions) < -_FALL * suctions.max(initial=0))
    motive = max((each.motive for each in group if each.motive), default=np.inf)
    return [drawn[index] for index in sorted({*falls, *(falls + 1), *np.flatnonzero(suctions > motive)})]


def _at_inlet(points: list[Point]) -> AtInlet:
    first = next((point for point in points if point.suction != 0), None)
    return AtInlet(
        inlet=points[0].inlet,
        motive_flow=points[-1].motive_flow,
        least_differential=first.differential if first else None,
        least_share=first.differential / first.inlet if first else None,
        most_suction=max((point.suction for point in points if point.suction is not None), default=None),
        count=len(points),
    )


def _no_motive_flow(inlets: list[float]) -> T:
    return T(
        "No motive flow is given at {inlets}, and a catalogue entry needs it.",
        inlets=joined(map(inlet_label, inlets), "; "),
    )


def _gaps(inlets: list[AtInlet]) -> list[Notice]:
    warnings = []
    if all(each.most_suction is None for each in inlets):
        message = T(
            "No suction is given, so a plan will take the least differential at each inlet, whatever its "
            "rate."
        )
        warnings.append(NO_SUCTION.notice(message))
    if lacking := [each.inlet for each in inlets if each.motive_flow is None]:
        warnings.append(NO_MOTIVE_FLOW.notice(_no_motive_flow(lacking)))
    if lone := [each.inlet for each in inlets if each.count == 1 and each.most_suction is not None]:
        message = T(
            "There is one point only at {inlets}. A plan there will take its differential, and no more "
            "than its suction.",
            inlets=joined(map(inlet_label, lone), "; "),
        )
        warnings.append(SINGLE_POINT.notice(message))
    return warnings


def calculate(inputs: Inputs, catalog: Catalog) -> Tabled:
    series = series_used(inputs.readings, inputs.model)
    readings = list(taken(inputs.readings, series))
    if not readings:
        raise InputError(T("Every row is left out."), table="readings")
    with_suction = any(each.suction is not None for each in readings)
    close = group_close(np.array([each.inlet for each in readings]), SAME_INLET)
    groups = [[readings[index] for index in indices] for indices in close]
    by_inlet = [points for group in groups if (points := _points(group, with_suction))]
    inlets = [_at_inlet(points) for points in by_inlet]
    if not any(each.least_differential for each in inlets):
        raise InputError(
            T("It draws at none of these readings. Try a greater differential."), table="readings"
        )
    suspect = tuple(each for group in groups for each in _suspect(group))
    most = max((each.most_suction for each in inlets if each.most_suction), default=None)
    least = min(each.least_differential for each in inlets if each.least_differential)
    notes = []
    if len(series) > 1:
        notes.append(T("Taken as replicates of one Venturi: {names}.", names=joined(series, ", ")))
    if blank := sum(with_suction and each.suction is None for each in readings):
        notes.append(T("Rows with no suction, which are not in the table: {count}.", count=blank))
    if any(len({each.inlet for each in group}) > 1 for group in groups):
        notes.append(T("Inlet pressures within 4% of each other are taken as one, at their mean."))
    return Tabled(
        headline=T("It draws up to {suction}", suction=Amount(most, SMALL_FLOW))
        if most
        else T("It needs a differential of {differential} or more", differential=Amount(least, PRESSURE)),
        notes=tuple(notes),
        warnings=(*suspect_warning(each.row for each in suspect), *_gaps(inlets)),
        most_suction=most,
        least_differential=least,
        lowest_inlet=inlets[0].inlet,
        highest_inlet=inlets[-1].inlet,
        inlets=tuple(inlets),
        points=tuple(point for points in by_inlet for point in points),
        suspect=suspect,
    )


def as_equipment(inputs: Inputs, tabled: Tabled, name: str) -> Injector:
    points = []
    for point in tabled.points:
        if point.motive_flow is None:
            raise InputError(
                joined((_no_motive_flow([point.inlet]), NO_MOTIVE_FLOW.remedy)), table="readings"
            )
        points.append(
            InjectorPoint(
                inlet=point.inlet,
                differential=point.differential,
                motive_flow=point.motive_flow,
                suction=point.suction,
            )
        )
    return Injector(name=name, maker=inputs.maker, model=inputs.model, points=tuple(points))


def _charts(inputs: Inputs, tabled: Tabled) -> tuple[Chart, ...]:
    inlet_axis = Axis(T("Inlet pressure"), PRESSURE)
    drawing = [each for each in tabled.inlets if each.least_differential]
    needs = Series(
        T("Draws from"), [e.inlet for e in drawing], [e.least_differential or 0.0 for e in drawing], "dots"
    )
    needed = Chart(T("Differential needed"), inlet_axis, DIFFERENTIAL, (needs,))
    if tabled.most_suction is None:
        return (needed,)
    series = []
    for shade, each in enumerate(tabled.inlets):
        drops, suctions = zip(
            *((p.differential, p.suction) for p in tabled.points if p.inlet == each.inlet), strict=True
        )
        series.append(Series(inlet_label(each.inlet), drops, suctions, shade=shade))
        series.append(Series("", drops, suctions, "dots", shade))
    series.append(
        Series(
            SUSPECT, [e.drop for e in tabled.suspect], [e.suction or 0.0 for e in tabled.suspect], "flagged"
        )
    )
    return Chart(T("Suction by inlet pressure"), DIFFERENTIAL, SUCTION, tuple(series)), needed


def _example() -> Record:
    """Made up: no maker's table is shipped."""
    rows = {
        (20, 1.0): ((16, 0), (14, 60), (12, 140), (10, 190), (5, 200)),
        (30, 1.2): ((24, 0), (21, 70), (18, 160), (15, 200), (10, 210)),
    }
    readings = [
        {"inlet": f"{inlet} mca", "outlet": f"{outlet} mca", "motive_flow": motive, "suction": suction}
        for (inlet, motive), points in rows.items()
        for outlet, suction in points
    ]
    return record_of(Inputs, readings=readings)


CALCULATION = Calculation(
    name="venturi-test",
    title=T("Venturi test"),
    tab=FERTIGATION,
    page=T("Venturi test"),
    role=Role.BENCH_TEST,
    equation="Δp = p_1 − p_2;  q = V/t",
    method=(
        T(
            "Turns a maker's table, or readings from two gauges and a bucket, into a Venturi for the "
            "catalogue. "
            "No equation is fitted: a plan interpolates between the points."
        ),
        T(
            "An empty inlet pressure is that of the row above, and an empty motive flow comes from the other "
            "rows at that inlet. Readings are suspect where a greater differential draws clearly less. "
            "Figures for water overstate the suction of a dense stock, or of one that stands below the "
            "Venturi."
        ),
    ),
    inputs=Inputs,
    results=Tabled,
    calculate=calculate,
    charts=_charts,
    example=_example,
    as_equipment=as_equipment,
    main_table="inlets",
)
