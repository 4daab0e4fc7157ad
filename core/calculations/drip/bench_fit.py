"""A dripper's k and x, and its manufacturing variation, from bench readings."""

import math

import numpy as np

from core.calculations.drip import caught
from core.calculations.drip.bench_tables import CLASSES, AtPressure, Fit, Inputs, InUnit, Reading
from core.calculations.drip.bench_variation import WARNINGS, Repeats, emitter_flows
from core.calculations.drip.charts import FLOW_AXIS, PRESSURE_AXIS
from core.calculations.drip.codes import POOR_MANUFACTURE, UNUSUAL_EXPONENT
from core.calculations.drip.dripper_choice import REGIME_RULE, regime
from core.calculations.shared.bench import FITS_POORLY, SUSPECT, SUSPECT_RULE, suspect_warning
from core.calculations.shared.calculation import DRIPPERS, Assumption, Calculation
from core.calculations.shared.roles import Role
from core.catalog.catalog import Catalog
from core.catalog.data_files import measurements
from core.catalog.kinds.dripper import Dripper, MeasuredPoint
from core.catalog.sources import LIMA_2006, TEXTBOOK
from core.declaring.chart import Chart, Series
from core.declaring.notices import Level, Notice
from core.declaring.records import Record, record_of
from core.hydraulics.pipes import Array
from core.hydraulics.statistics.fitting import fit_power, group_close, outliers
from core.language.messages import Amount, InputError, T, client_reads, joined, told_apart
from core.language.units import (
    BAR,
    COEFFICIENT,
    GPH,
    KPA,
    L_H,
    MCA,
    PERCENT,
    PRESSURE,
    PSI,
    SMALL_FLOW,
    Unit,
    at_most,
)
from core.language.words import fold

_CLASS_LIMITS = (0.05, 0.07, 0.11, 0.15)
_MARGINAL_CV = _CLASS_LIMITS[2]
_PRESSURE_TOLERANCE = 0.03
# A fitted x this little outside 0 to 1 is only scatter, as with any good compensating dripper.
_SCATTER_IN_X = 0.05


def _at_pressure(readings: list[Reading], flows: Array) -> AtPressure:
    first, mean = readings[0], float(flows.mean())
    pressure = float(np.mean([reading.pressure for reading in readings]))
    if mean == 0:
        raise InputError(
            T("No emitter gave water at {pressure}.", pressure=Amount(pressure, PRESSURE)), table="readings"
        )
    names = [(fold(each.line), fold(each.emitter)) if each.emitter else None for each in readings]
    # Repeats on one emitter show the measurement's scatter, not the factory's.
    units, repeats = emitter_flows(names, flows)
    stated = first.cv if first.cv is not None or first.sd is None else first.sd / mean
    cv = stated if stated is not None or len(units) < 2 else float(units.std(ddof=1) / units.mean())
    grade = None if cv is None else list(CLASSES)[sum(not at_most(cv, limit) for limit in _CLASS_LIMITS)]
    return AtPressure(pressure=pressure, count=len(flows), flow=mean, cv=cv, cv_class=grade, repeats=repeats)


def _at_one_pressure(only: AtPressure) -> T:
    why = T("All readings are at one pressure. k and x need at least two.")
    if only.cv is None:
        return why
    found = T(
        "There the mean flow is {flow}, and the CV {cv}.",
        flow=Amount(only.flow, SMALL_FLOW),
        cv=Amount(only.cv, PERCENT),
    )
    return joined((why, found))


def _k_for(k: float, x: float, flow: Unit, pressure: Unit) -> float:
    return flow.from_si(L_H.to_si(k)) * math.pow(KPA.from_si(pressure.factor), x)


def _in_other_units(k: float, x: float) -> T:
    pairs = ((L_H, MCA), (L_H, BAR), (GPH, PSI))
    each = (joined((Amount(_k_for(k, x, q, h), COEFFICIENT), f"({q.symbol}, {h.symbol})")) for q, h in pairs)
    return T("In other units, k is {values}. x is the same in all.", values=joined(each, "; "))


def _exponent_warnings(x: float) -> list[Notice]:
    beyond = round(max(-x, x - 1), 6)
    if beyond <= 0:
        return []
    message = T(
        "x is {x}, outside 0 to 1. In the catalogue it is held to that range.",
        x=told_apart(x, 0.0 if x < 0 else 1.0, COEFFICIENT)[0],
    )
    return [UNUSUAL_EXPONENT.notice(message, level=Level.DOUBT if beyond > _SCATTER_IN_X else Level.NOTE)]


def _manufacture_warnings(means: list[AtPressure]) -> list[Notice]:
    worst = max(means, key=lambda each: each.cv or 0.0)
    if worst.cv is None or worst.cv_class is None or at_most(worst.cv, _MARGINAL_CV):
        return []
    cv, limit = told_apart(worst.cv, _MARGINAL_CV, PERCENT)
    message = T(
        "The drippers differ too much: a CV of {cv} at {pressure}, above {limit}, is {grade}.",
        cv=cv,
        pressure=Amount(worst.pressure, PRESSURE),
        limit=limit,
        grade=CLASSES[worst.cv_class],
    )
    headline = client_reads(message, T("The drippers that were tested differ too much from one another."))
    return [POOR_MANUFACTURE.notice(message, headline=headline, severity=worst.cv / _MARGINAL_CV - 1)]


def calculate(inputs: Inputs, catalog: Catalog) -> Fit:
    rows = np.array(
        [row for row, r in enumerate(inputs.readings) if r.discharge is not None and not r.leave_out]
    )
    if not len(rows):
        raise InputError(T("No row has a flow, or a volume and time."), table="readings")
    used = [inputs.readings[row] for row in rows]
    flows = np.array([reading.discharge for reading in used])
    groups = group_close(np.array([reading.pressure for reading in used]), _PRESSURE_TOLERANCE)
    means = [_at_pressure([used[index] for index in group], flows[group]) for group in groups]
    if len(means) < 2:
        raise InputError(_at_one_pressure(means[0]), table="readings")
    kpa, litres = np.array([(KPA.from_si(each.pressure), L_H.from_si(each.flow)) for each in means]).T
    fit = fit_power(kpa, litres)
    if not -0.3 < fit.exponent < 1.3:
        message = T(
            "These readings give x = {x}, which no dripper has. Check them and their units.",
            x=Amount(fit.exponent, COEFFICIENT),
        )
        raise InputError(message, table="readings")
    fitted = fit.factor * kpa**fit.exponent
    errors = np.zeros(len(rows))
    for group, expected in zip(groups, fitted, strict=True):
        errors[group] = flows[group] / L_H.to_si(expected) - 1
    suspect = frozenset(rows[outliers(errors, 0.15)].tolist())
    repeats = {each.repeats for each in means}
    warnings = suspect_warning(suspect) + [warning for kind, warning in WARNINGS.items() if kind in repeats]
    if any(reading.flow is None for reading in used):
        warnings += caught.unusual_flow(float(flows.mean()))
    warnings += _exponent_warnings(fit.exponent) + _manufacture_warnings(means)
    if np.abs(fitted / litres - 1).max() > 0.15:
        warnings.append(FITS_POORLY)
    k_low, k_high = fit.factor_range or (None, None)
    x_low, x_high = fit.exponent_range or (None, None)
    notes = [_in_other_units(fit.factor, fit.exponent)]
    if not fit.factor_range:
        notes.insert(0, T("Two pressures fix k and x, but leave nothing to judge them by."))
    averaged = Assumption("readings", T("readings with one emitter's number are repeats"))
    return Fit(
        headline=T(
            "q = {k}·h^{x} (L/h, kPa)", k=Amount(fit.factor, COEFFICIENT), x=Amount(fit.exponent, COEFFICIENT)
        ),
        notes=tuple(notes),
        assumptions=(averaged,) if Repeats.AGREE in repeats else (),
        warnings=tuple(warnings),
        k=fit.factor,
        k_mca=_k_for(fit.factor, fit.exponent, L_H, MCA),
        x=fit.exponent,
        cv=max((each.cv for each in means if each.cv is not None), default=None),
        k_in_units=tuple(
            InUnit(
                pressure_unit=unit.symbol,
                k_lh=_k_for(fit.factor, fit.exponent, L_H, unit),
                k_gph=_k_for(fit.factor, fit.exponent, GPH, unit),
            )
            for unit in PRESSURE.units
        ),
        k_low=k_low,
        k_high=k_high,
        x_low=x_low,
        x_high=x_high,
        r2=fit.r2,
        regime=regime(fit.exponent),
        pressures=tuple(means),
        suspect=suspect,
    )


def as_equipment(inputs: Inputs, fit: Fit, name: str) -> Dripper:
    x = min(max(fit.x, 0.0), 1.0)
    # With x held, k is refitted so that the curve still passes through the middle of the readings.
    middle = float(np.exp(np.mean([np.log(KPA.from_si(each.pressure)) for each in fit.pressures])))
    return Dripper(
        name=name,
        k=fit.k * middle ** (fit.x - x),
        x=x,
        cv=fit.cv,
        pressure_min=fit.pressures[0].pressure,
        pressure_max=fit.pressures[-1].pressure,
        points=tuple(MeasuredPoint(pressure=each.pressure, flow=each.flow) for each in fit.pressures),
    )


def _example() -> Record:
    rows = measurements("hydrogol-test").T.tolist()
    return record_of(Inputs, readings=[{"pressure": p, "flow": q, "cv": cv} for p, q, _, cv in rows])


def _charts(inputs: Inputs, fit: Fit) -> tuple[Chart, ...]:
    used = {
        row: each
        for row, each in enumerate(inputs.readings)
        if each.discharge is not None and not each.leave_out
    }
    suspect = [used[row] for row in fit.suspect]
    pressures = np.linspace(fit.pressures[0].pressure, fit.pressures[-1].pressure, 60)
    series = (
        Series("q = k·h^x", pressures, L_H.factor * fit.k * (pressures / KPA.factor) ** fit.x, "focus"),
        Series(
            T("Readings"),
            [r.pressure for r in used.values()],
            [r.discharge or 0.0 for r in used.values()],
            "dots",
        ),
        Series(SUSPECT, [r.pressure for r in suspect], [r.discharge or 0.0 for r in suspect], "flagged"),
    )
    return (Chart(T("Readings and fit"), PRESSURE_AXIS, FLOW_AXIS, series),)


CALCULATION = Calculation(
    name="dripper-test",
    title=T("Dripper bench test"),
    tab=DRIPPERS,
    page=T("Bench test"),
    role=Role.BENCH_TEST,
    equation="q = k·h^x",
    method=(
        T(
            "Fits a straight line to the logarithms of the mean flow at each pressure. The manufacturing CV "
            "is excellent up to 5%, average to 7%, marginal to 11% and poor to 15% (point sources, after "
            "Solomon 1979, read second-hand)."
        ),
        REGIME_RULE,
        SUSPECT_RULE,
    ),
    sources=(LIMA_2006, TEXTBOOK),
    inputs=Inputs,
    results=Fit,
    calculate=calculate,
    charts=_charts,
    example=_example,
    as_equipment=as_equipment,
    main_table="pressures",
)
