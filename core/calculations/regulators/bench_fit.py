"""A regulator's equation and ISO 10522 verdicts, from bench readings."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from core.calculations.regulators import iso
from core.calculations.regulators.bench_charts import charts
from core.calculations.regulators.bench_results import Fit, Residual
from core.calculations.regulators.codes import MIXED_AGES, NO_FIT, SINGLE_FLOW
from core.calculations.regulators.readings import Inputs, Measured, Reading
from core.calculations.regulators.regulated_pressure import EQUATION, ISO_LEVELS
from core.calculations.regulators.wear import CONFOUNDED, compare_ages
from core.calculations.shared.bench import FITS_POORLY, LEFT_OUT, SUSPECT, SUSPECT_RULE, suspect_warning
from core.calculations.shared.calculation import REGULATORS, Calculation
from core.calculations.shared.roles import Role
from core.catalog.catalog import Catalog
from core.catalog.data_files import measurements
from core.catalog.kinds.regulator import Regulator
from core.catalog.sources import LIMA_2003, TALAMINI
from core.declaring.records import Finder, Record, build, needed, record_of
from core.hydraulics.pipes import bore_area
from core.hydraulics.regulators import Logistic
from core.hydraulics.statistics.fitting import fit_logistic, goodness, outliers
from core.language.messages import Amount, InputError, T, joined
from core.language.units import HOURS, KPA, M3_H, MCA, PERCENT, PRESSURE

_FEWEST_PRESSURES = 4
_POOR_FIT = 0.2


def _lacking(measured: Measured) -> T | None:
    """What the readings lack for a fit that means something."""
    if (pressures := len(measured.by_inlet())) < _FEWEST_PRESSURES:
        return T(
            "A fit needs at least 4 different inlet pressures, and these readings have {count}.",
            count=pressures,
        )
    fewest = 6 if len(measured.by_flow()) > 1 else 5
    if (points := len(measured.set_points())) < fewest:
        return T(
            "A fit needs at least {fewest} different test points, and these readings have {count}.",
            fewest=fewest,
            count=points,
        )
    if fewest == 6 and abs(np.corrcoef(measured.inlet, measured.flow)[0, 1]) > 0.98:
        return T(
            "The flow follows the inlet pressure, so a fit cannot tell their effects apart. Test each flow "
            "at several pressures."
        )
    return None


def _residuals(inputs: Inputs, fitted: Measured, curve: Logistic, suspect: set[int]) -> tuple[Residual, ...]:
    rows, used = [], set(fitted.row.tolist())
    for row, reading in enumerate(inputs.readings):
        if reading.outlet is not None and (row in used or reading.leave_out):
            flow = reading.flow_through(bore_area(inputs.bore))
            estimated = float(curve.estimate(reading.inlet, flow))
            rows.append(
                Residual(
                    reading=row + 1,
                    inlet=reading.inlet,
                    flow=flow,
                    outlet=reading.outlet,
                    estimated=estimated,
                    error=estimated / reading.outlet - 1,
                    mark=LEFT_OUT if reading.leave_out else SUSPECT if row in suspect else "",
                )
            )
    return tuple(rows)


@lru_cache(maxsize=8)
def _fit(readings: bytes, with_flow: bool) -> Logistic:
    """Remembered, since typing the declared pressure or a name does not change the fit."""
    inlet, flow, outlet = np.frombuffer(readings).reshape(3, -1)
    return fit_logistic(inlet, flow, outlet, with_flow)


def _with_equation(report: Fit, inputs: Inputs, measured: Measured) -> Fit:
    fitted, warnings = report.fitted, list(report.warnings)
    with_flow = len(fitted.by_flow()) > 1
    curve = _fit(np.stack([fitted.inlet, fitted.flow, fitted.outlet]).tobytes(), with_flow)
    estimated = curve.estimate(fitted.inlet, fitted.flow)
    quality = goodness(fitted.outlet, estimated)
    stray = fitted.row[outliers(estimated / fitted.outlet - 1, 0.10)]
    suspect = {*stray.tolist(), *measured.row[measured.outlet > measured.inlet].tolist()}
    if not with_flow:
        warnings.append(
            SINGLE_FLOW.notice(
                T("All readings are at one flow, so the fit has no flow term and holds only there."),
            )
        )
    if quality.delta95 > _POOR_FIT:
        warnings.append(FITS_POORLY)
    accuracy = next(each.verdict for each in report.verdicts if each.test == "accuracy")
    headline = T(
        "RMSE {rmse}, δ95 {delta}",
        rmse=Amount(quality.rmse, PRESSURE),
        delta=Amount(quality.delta95, PERCENT),
    )
    if accuracy != "missing":
        headline = joined((T("Accuracy: {level}.", level=iso.OUTCOMES[accuracy]), headline))
    return replace(
        report,
        headline=headline,
        warnings=(*warnings, *suspect_warning(suspect)),
        rmse=quality.rmse,
        r2=quality.r2,
        delta95=quality.delta95,
        within_5=quality.within_5,
        a=KPA.from_si(curve.a),
        b=KPA.from_si(curve.b) * M3_H.factor,
        c=KPA.from_si(curve.c),
        d=KPA.from_si(curve.d),
        f=KPA.from_si(curve.f),
        residuals=_residuals(inputs, fitted, curve, suspect),
        curve=curve,
    )


def calculate(inputs: Inputs, catalog: Catalog) -> Fit:
    if not inputs.readings:
        raise InputError(T("The table is empty."), table="readings")
    area, declared = bore_area(inputs.bore), inputs.declared
    every = Measured.of(inputs.readings, area)
    # With no flow a regulator seats and holds another pressure, which is no point on its curve.
    is_shut = (every.flow == 0) & every.flow.any()
    measured, shut = every[~is_shut], every[is_shut]
    shut = shut[shut.hours == shut.hours.min()] if len(shut) else shut
    newest = fitted = measured[measured.hours == measured.hours.min()]
    notes, warnings = [], []
    if len(newest) < len(measured):
        age = Amount(float(measured.hours.min()), HOURS)
        if _lacking(newest) and not _lacking(measured):
            fitted = measured
            warnings.append(
                MIXED_AGES.notice(T("The newest valves have too few readings, so the fit mixes all ages."))
            )
        else:
            notes.append(T("The fit and the verdicts use the newest valves ({age}).", age=age))
    if declared is not None and not declared / 3 < newest.outlet.max() < declared * 3:
        raise InputError(
            T("It is far from every outlet pressure in the readings. Check the units."), "declared"
        )
    ages, comparisons, groups, of_wear = compare_ages(measured)
    warnings += of_wear
    if comparisons:
        notes.append(CONFOUNDED)
    if len(shut):
        notes.append(
            T("Readings at no flow, reported apart and left out of the fit: {count}.", count=len(shut))
        )
    if ages and all(age.different is None for age in ages):
        notes.append(T("There are no replicates, so the ages are compared without Tukey's test."))
    verdicts = iso.verdicts(newest, declared, area)
    warnings += iso.failures(verdicts)
    report = Fit(
        headline=T("Verdicts only: no equation"),
        notes=tuple(notes),
        warnings=tuple(warnings),
        count=len(fitted),
        inlet_min=float(fitted.inlet.min()),
        inlet_max=float(fitted.inlet.max()),
        flow_min=float(fitted.flow.min()),
        flow_max=float(fitted.flow.max()),
        verdicts=verdicts,
        set_points=iso.set_points(newest, declared, area),
        ranges=iso.regulation_ranges(newest, declared) if declared else (),
        ages=ages,
        comparisons=comparisons,
        groups=groups,
        no_flow_outlet=float(shut.outlet.mean()) if len(shut) else None,
        at_no_flow=iso.set_points(shut, declared, area),
        fitted=fitted,
    )
    lacking = _lacking(fitted)
    if lacking is None:
        return _with_equation(report, inputs, measured)
    # The uniformity and wear tests are made at a single pressure.
    if report.verdicts[0].verdict == "missing" and not comparisons and _lacking(every):
        raise InputError(lacking, table="readings")
    return replace(report, warnings=(*warnings, NO_FIT.notice(lacking)))


def as_equipment(inputs: Inputs, fit: Fit, name: str) -> Regulator:
    if fit.curve is None:
        raise InputError(T("These readings give no equation to save."), table="readings")
    return Regulator(
        name=name,
        declared=needed(inputs.declared, "declared", T("A catalogue entry needs it.")),
        unit=KPA.symbol,
        a=fit.a,
        b=fit.b or 0.0,
        c=fit.c,
        d=fit.d,
        f=fit.f,
        delta95=fit.delta95,
        flow_min=fit.flow_min,
        flow_max=fit.flow_max,
        inlet_min=fit.inlet_min,
        inlet_max=fit.inlet_max,
    )


def blank_sheet(case: Record, find: Finder | None) -> tuple[str, tuple[Record, ...]]:
    inputs = build(Inputs, case.with_table("readings", ()))
    why = T("The test points follow from it.")
    declared, nominal = needed(inputs.declared, "declared", why), needed(inputs.nominal, "nominal", why)
    if nominal < 2 * declared:
        raise InputError(T("It must be at least twice the declared pressure."), "nominal")
    return "readings", tuple(
        record_of(
            Reading,
            sample=unit,
            inlet=round(KPA.from_si(inlet), 1),
            flow=round(M3_H.from_si(flow), 2),
            direction=way,
        )
        for unit, inlet, flow, way in iso.points_to_test(declared, nominal, bore_area(inputs.bore))
    )


def _example() -> Record:
    rows = measurements("exact-20-test").T.tolist()
    readings = [{"inlet": p, "flow": q, "outlet": KPA.from_si(MCA.to_si(h))} for p, q, h in rows]
    return record_of(Inputs, declared="14 mca", readings=readings)


CALCULATION = Calculation(
    name="regulator-test",
    title=T("Regulator bench test"),
    tab=REGULATORS,
    page=T("Bench test"),
    role=Role.BENCH_TEST,
    equation=EQUATION,
    method=(
        T(
            "Fits the regulator equation to bench readings by least squares, and gives each ISO 10522 "
            "verdict that they allow. The rules are those that the papers report; the standard itself was "
            "not read."
        ),
        ISO_LEVELS,
        T(
            "Readings within 4% in inlet pressure and 5% in flow count as one test point. With hours in "
            "service, each age is compared with the youngest at every point. With replicates, Tukey's test "
            "gives letters, and ages that share one do not differ. Readings at no flow stay out of the fit."
        ),
        SUSPECT_RULE,
    ),
    sources=(LIMA_2003, TALAMINI),
    inputs=Inputs,
    results=Fit,
    calculate=calculate,
    charts=charts,
    example=_example,
    as_equipment=as_equipment,
    blank_sheet=blank_sheet,
    main_table="verdicts",
)
