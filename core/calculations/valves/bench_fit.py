"""A gate valve's curves, from bench readings or from a maker's Kv or Cv."""

from collections import defaultdict
from dataclasses import MISSING, dataclass

import numpy as np

from core.calculations.shared.bench import SUSPECT, SUSPECT_RULE, leave_out, suspect_warning
from core.calculations.shared.calculation import FERTIGATION, Calculation, Results
from core.calculations.shared.codes import POOR_FIT
from core.calculations.shared.roles import Role
from core.calculations.valves import samples, vocabulary
from core.calculations.valves.charts import DIFFERENTIAL, FLOW_AXIS, turns_label
from core.calculations.valves.ranges import valve_flow
from core.calculations.valves.samples import Sample
from core.catalog.catalog import Catalog
from core.catalog.kinds.gate_valve import GateValve, TurnCurve, inches_of_dn
from core.catalog.sources import GATE_VALVE_PAPER
from core.declaring.chart import Chart, Series
from core.declaring.fields import FOLDED, number, positive, result, table, text
from core.declaring.headers import Headers
from core.declaring.limits import HIGHEST_PRESSURE
from core.declaring.notices import Level, Notice
from core.declaring.records import Record, needed, record_of
from core.hydraulics.pipes import bore_area
from core.hydraulics.statistics.fitting import fit_power, outliers
from core.language.messages import Amount, InputError, Refusal, T, told_apart
from core.language.numbers import parse_amount
from core.language.units import (
    BAR,
    BORE,
    COEFFICIENT,
    COUNT,
    CV,
    GPM,
    INCH,
    KPA,
    KV,
    M3_H,
    MCA,
    PRESSURE,
    PSI,
    TURNS,
)

_LEAST_R2 = 0.9  # Levada's
_BOTH_OR_RATED = T("Give a flow and a differential, or a Kv or Cv.")


@dataclass(frozen=True, kw_only=True)
class Reading:
    turns: float = number(
        T("Turns closed"),
        TURNS,
        200,
        headers=vocabulary.TURNS,
        help=T("Turns of the handwheel, counted from fully open."),
    )
    flow: float | None = valve_flow(default=None)
    differential: float | None = positive(
        T("Differential"),
        PRESSURE,
        HIGHEST_PRESSURE,
        None,
        headers=vocabulary.DIFFERENTIAL,
        help=T("The pressure before the valve, less that after it."),
    )
    kv: float | None = positive(
        T("Kv"),
        KV,
        1e6,
        None,
        excludes=("flow", "differential"),
        display=FOLDED,
        help=T("In place of readings: the m³/h that lose 1 bar."),
    )
    cv: float | None = positive(
        T("Cv"),
        CV,
        1e6,
        None,
        excludes=("flow", "differential"),
        display=FOLDED,
        help=T("In place of readings: the US gpm that lose 1 psi."),
    )
    sample: str = text(
        T("Sample"),
        headers=Headers("amostra|exemplar|specimen|n amostra"),
        help=T("Which valve it was, if several of one model were tested."),
    )
    leave_out: bool = leave_out()

    def __post_init__(self) -> None:
        if self.rated is None and not self.leave_out:
            needed(self.flow, "flow", _BOTH_OR_RATED)

    @property
    def counts(self) -> bool:
        """A flow with no differential is a test point that was not read."""
        return not self.leave_out and bool(self.rated or self.differential)

    @property
    def rated(self) -> float | None:
        """a in Δh = a·Q²: Kv is the m³/h that lose 1 bar, and Cv the US gpm that lose 1 psi."""
        if self.kv:
            return MCA.from_si(BAR.factor) / self.kv**2
        return MCA.from_si(PSI.factor) / M3_H.from_si(GPM.to_si(self.cv)) ** 2 if self.cv else None


@dataclass(frozen=True, kw_only=True)
class Inputs:
    size: str = text(
        T("Size"),
        headers=vocabulary.SIZE,
        help=T("The nominal size, in inches (3, 1 1/2) or with its unit (80 mm)."),
    )
    full_turns: float | None = positive(
        T("Turns to open fully"),
        TURNS,
        200,
        None,
        help=T("Only if the table counts turns from shut, as makers do: the turns from shut to fully open."),
    )
    readings: tuple[Reading, ...] = table(
        T("Readings"),
        Reading,
        T("Gate valve readings"),
        MISSING,
        help=T("At each number of turns: two or more flows with their differentials, or one Kv or Cv."),
    )


@dataclass(frozen=True, kw_only=True)
class Curve:
    turns: float = result(T("Turns closed"), TURNS)
    a: float = result(T("a"), COEFFICIENT)
    b: float = result(T("b"), COEFFICIENT)
    r2: float | None = result(T("R²"), COEFFICIENT, None)
    count: int = result(T("Readings"), COUNT)


@dataclass(frozen=True, kw_only=True)
class Fit(Results):
    count: int = result(T("Curves"), COUNT, brief=True)
    bore: float | None = result(T("Bore"), BORE, brief=True)
    curves: tuple[Curve, ...] = table(T("Curves"), Curve, T("Gate valve curves"))
    samples: tuple[Sample, ...] = table(T("Samples"), Sample, T("Gate valve samples"))
    suspect: frozenset[int]


def _bore(size: str) -> float | None:
    if not size:
        return None
    if inches := inches_of_dn(size):
        return INCH.to_si(inches)
    try:
        bore = parse_amount(size, BORE, INCH, "," if "," in size else ".")
    except Refusal as refusal:
        raise InputError(refusal.message, "size") from None
    if not 0.005 <= bore <= INCH.to_si(24):
        raise InputError(T("It accepts sizes up to 24 inches. Write millimetres with their unit."), "size")
    return bore


def _curve(turns: float, rows: dict[int, Reading], suspect: set[int], compared: list[Sample]) -> Curve:
    first, readings = next(iter(rows)), list(rows.values())
    if rated := [reading.rated for reading in readings if reading.rated]:
        if len(readings) > 1:
            raise InputError(
                T("A Kv or Cv must be the only row for its turns."), "turns", "readings", list(rows)[1]
            )
        return Curve(turns=turns, a=rated[0], b=2.0, count=1)
    flow, head = np.array([(M3_H.from_si(r.flow or 0), MCA.from_si(r.differential or 0)) for r in readings]).T
    if flow.max() < 1.05 * flow.min():
        raise InputError(
            T("These turns have one flow only. A curve needs at least two."), "turns", "readings", first
        )
    fit = fit_power(flow, head)
    if not 0.8 < fit.exponent < 3.5:
        message = T(
            "These turns give b = {b}, and a valve's is near 2. Check the readings.",
            b=Amount(fit.exponent, COEFFICIENT),
        )
        raise InputError(message, "turns", "readings", first)
    suspect.update(
        np.array(list(rows))[outliers(head / (fit.factor * flow**fit.exponent) - 1, 0.15)].tolist()
    )
    names = np.array([reading.sample for reading in readings])
    if len(distinct := dict.fromkeys(filter(None, names.tolist()))) > 1:
        compared += [
            samples.compared(turns, name, flow[names == name], head[names == name], fit) for name in distinct
        ]
    return Curve(turns=turns, a=fit.factor, b=fit.exponent, r2=fit.r2, count=len(readings))


def _fit_warnings(curves: tuple[Curve, ...]) -> list[Notice]:
    poor = [(curve.r2, curve.turns) for curve in curves if curve.r2 is not None and curve.r2 < _LEAST_R2]
    if not poor:
        return []
    r2, turns = min(poor)
    found, limit = told_apart(r2, _LEAST_R2, COEFFICIENT)
    message = T(
        "Curves that fit their readings poorly: {count}. The worst, at {turns} turns, has an R² of {found}, "
        "below {limit}.",
        count=len(poor),
        turns=turns,
        found=found,
        limit=limit,
    )
    remedy = T("Bleed the gauges' lines, and repeat the test over a wider range of flows.")
    return [POOR_FIT.notice(message, level=Level.DOUBT, remedy=remedy, severity=1 - r2 / _LEAST_R2)]


def calculate(inputs: Inputs, catalog: Catalog) -> Fit:
    by_turns: dict[float, dict[int, Reading]] = defaultdict(dict)
    for row, reading in enumerate(inputs.readings):
        if reading.counts:
            turns = reading.turns if inputs.full_turns is None else inputs.full_turns - reading.turns
            if turns < 0:
                raise InputError(T("It is more than the turns to open fully."), "turns", "readings", row)
            by_turns[round(turns, 9)][row] = reading
    unread = [row for row, each in enumerate(inputs.readings) if not (each.counts or each.leave_out)]
    if unread and not by_turns:
        raise InputError(_BOTH_OR_RATED, "differential", "readings", unread[0])
    if not by_turns:
        raise InputError(T("Every row is left out."), table="readings")
    suspect: set[int] = set()
    compared: list[Sample] = []
    curves = tuple(_curve(turns, by_turns[turns], suspect, compared) for turns in sorted(by_turns))
    flow = float(np.median([M3_H.from_si(r.flow) for r in inputs.readings if r.flow] or [1.0]))
    if curves[-1].a * flow ** curves[-1].b < curves[0].a * flow ** curves[0].b / 2:
        message = T(
            "The valve loses less as it closes. If the turns count from shut, give “Turns to open fully”."
        )
        raise InputError(message, table="readings")
    notes = samples.sample_notes(compared)
    if unread:
        notes.append(T("Test points with no differential, left out: {count}.", count=len(unread)))
    return Fit(
        headline=T("Curves from {low} to {high} turns", low=curves[0].turns, high=curves[-1].turns),
        notes=tuple(notes),
        warnings=(*suspect_warning(suspect), *samples.sample_warnings(compared), *_fit_warnings(curves)),
        samples=tuple(compared),
        count=len(curves),
        bore=_bore(inputs.size),
        curves=curves,
        suspect=frozenset(suspect),
    )


def as_equipment(inputs: Inputs, fit: Fit, name: str) -> GateValve:
    bore = needed(fit.bore, "size", T("A catalogue entry needs it."))
    measured = [
        (r.flow, r.differential) for r in inputs.readings if r.flow and r.differential and not r.leave_out
    ]
    velocities = [flow / bore_area(bore) for flow, _ in measured]
    return GateValve(
        name=name,
        source="" if measured else "Kv / Cv",
        bore=bore,
        velocity_min=min(velocities, default=None),
        velocity_max=max(velocities, default=None),
        differential_max=max((differential for _, differential in measured), default=None),
        curves=tuple(TurnCurve(turns=curve.turns, a=curve.a, b=curve.b, r2=curve.r2) for curve in fit.curves),
    )


def _example() -> Record:
    """The paper prints no readings, so these are points on three of its curves."""
    valve = Catalog().find(GateValve, "2 1/2")
    readings = [
        {
            "turns": turns,
            "flow": flow,
            "differential": round(KPA.from_si(valve.family.differential(M3_H.to_si(flow), turns)), 2),
        }
        for turns in (8, 10, 12)
        for flow in (10, 15, 20, 25)
    ]
    return record_of(Inputs, size=valve.name, readings=readings)


def _charts(inputs: Inputs, fit: Fit) -> tuple[Chart, ...]:
    used = {
        row: (r.flow, r.differential)
        for row, r in enumerate(inputs.readings)
        if r.flow and r.differential and not r.leave_out
    }
    flows, differentials = np.array(list(used.values())).reshape(-1, 2).T
    # A Kv has no flow of its own: its curves are drawn up to the flow that loses 1 mca fully open.
    most = float(flows.max()) if used else M3_H.to_si(fit.curves[0].a ** -0.5)
    ends = np.geomspace(float(flows.min()) if used else most / 10, most, 16)
    suspect_flows, suspect_differentials = np.array([used[row] for row in fit.suspect]).reshape(-1, 2).T
    series = (
        *(
            Series(
                turns_label(curve.turns),
                ends,
                MCA.factor * curve.a * (ends / M3_H.factor) ** curve.b,
                shade=0,
                tagged=True,
            )
            for curve in fit.curves
        ),
        Series(T("Readings"), flows, differentials, "dots", shade=1),
        Series(SUSPECT, suspect_flows, suspect_differentials, "flagged"),
    )
    return (Chart(T("Curves by turns closed"), FLOW_AXIS, DIFFERENTIAL, series),)


CALCULATION = Calculation(
    name="gate-valve-test",
    title=T("Gate valve bench test"),
    tab=FERTIGATION,
    page=T("Valve test"),
    role=Role.BENCH_TEST,
    equation="Δh = a·Q^b",
    method=(
        T(
            "Fits a straight line to the logarithms of flow and differential at each number of turns (Δh in "
            "mca, Q in m³/h). A maker's Kv or Cv gives a curve with b = 2."
        ),
        SUSPECT_RULE,
        samples.METHOD,
    ),
    sources=(GATE_VALVE_PAPER,),
    inputs=Inputs,
    results=Fit,
    calculate=calculate,
    charts=_charts,
    example=_example,
    as_equipment=as_equipment,
    main_table="curves",
)
