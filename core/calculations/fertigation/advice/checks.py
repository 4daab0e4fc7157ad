"""What to beware of in an injection."""

from dataclasses import replace

from core.calculations.fertigation.advice.cures import Cures
from core.calculations.fertigation.advice.downstream import downstream_warnings
from core.calculations.fertigation.advice.spread import spread_warnings
from core.calculations.fertigation.codes import (
    HIGH_CONCENTRATION,
    HIGH_INJECTION,
    HIGH_SUCTION,
    LATERALS_NOT_FLUSHED,
    UNREADABLE_DIFFERENTIAL,
    WILL_NOT_DISSOLVE,
)
from core.calculations.fertigation.dose import nutrient_warnings
from core.calculations.fertigation.inputs import Inputs
from core.calculations.fertigation.inputs.product import OWN_CONCENTRATION_LIMIT
from core.calculations.fertigation.liquid import density_warnings
from core.calculations.fertigation.run import LEAST_READABLE, Injecting
from core.calculations.shared.pipes import class_warnings
from core.catalog.catalog import Catalog
from core.declaring.notices import Level, Notice, level_past
from core.language.messages import Amount, T, told_apart
from core.language.units import PERCENT, PRESSURE, SMALL_FLOW, STRENGTH, at_most

# Levada's: past this share of the line's flow, what a dosing pump adds can no longer be left out.
_MOST_INJECTION = 0.05
# Levada's: a Venturi with no table of suction is not trusted to draw more than this share of its motive flow.
_MOST_SUCTION = 1 / 3


def _dissolving(inputs: Inputs, run: Injecting) -> list[Notice]:
    if run.dose is None or run.dose.solid is None or run.stock is None:
        return []
    warnings = run.dose.solid.warnings(run.stock, run.charges, run.tank is not None)
    if inputs.injection and run.rate and not at_most(run.rate, inputs.injection):
        rate, given = told_apart(run.rate, inputs.injection, SMALL_FLOW)
        message = T(
            "At {given}, the stock would have to hold more than dissolves. The plan is for {rate}.",
            given=given,
            rate=rate,
        )
        warning = WILL_NOT_DISSOLVE.notice(
            message,
            headline=T(
                "A stock for {given} will not dissolve: the plan is for {rate}", given=given, rate=rate
            ),
            remedy=T("Use an injector that gives {rate}, or lower the dose.", rate=rate),
            severity=run.rate / inputs.injection - 1,
        )
        warnings.append(warning)
    return warnings


def _gauges(run: Injecting) -> list[Notice]:
    if run.is_readable:
        return []
    message = T(
        "The gauges cannot show a differential of {differential}, so the setting cannot be checked by them.",
        differential=Amount(run.differential, PRESSURE),
    )
    level = level_past(run.differential, LEAST_READABLE, Level.DOUBT)
    return [
        UNREADABLE_DIFFERENTIAL.notice(message, level=level, severity=1 - run.differential / LEAST_READABLE)
    ]


def _injection(run: Injecting) -> list[Notice]:
    most = _MOST_INJECTION * run.line.flow
    if run.bypass or not run.rate or at_most(run.rate, most):
        return []
    message = T(
        "The pump would add {rate}, which is {share} of the line's flow. The line's figures leave that out.",
        rate=Amount(run.rate, SMALL_FLOW),
        share=Amount(run.rate / run.line.flow, PERCENT),
    )
    level = level_past(run.rate, most, Level.DOUBT)
    return [HIGH_INJECTION.notice(message, level=level, severity=run.rate / most - 1)]


def _concentration(inputs: Inputs, run: Injecting, cures: Cures) -> Notice | None:
    most, allowed = run.strongest, inputs.max_concentration
    if run.dose is None or most is None or at_most(most, allowed):
        return None
    found, limit = told_apart(most, allowed, STRENGTH)
    what = run.dose.solid.fertiliser.title if run.dose.solid else T("the nutrient alone")
    values = {"found": found, "what": what, "limit": limit}
    message = (
        T("The line starts at {found} of {what}, above the limit of {limit}.", **values)
        if run.tank
        else T("The line carries {found} of {what}, above the limit of {limit}.", **values)
    )
    # A limit that the user chose is held to the letter.
    level = level_past(most, allowed, Level.PROBLEM) if allowed == OWN_CONCENTRATION_LIMIT else Level.PROBLEM
    remedy = cures.dilution() if level is Level.PROBLEM else None
    return HIGH_CONCENTRATION.notice(message, level=level, remedy=remedy, severity=most / allowed - 1)


def _strength(inputs: Inputs, run: Injecting, cures: Cures) -> list[Notice]:
    """Of the stock, and of the water in the line."""
    of_stock, of_line = _dissolving(inputs, run), _concentration(inputs, run, cures)
    if of_line is None:
        return of_stock
    if run.tank and run.charges == 1 and of_line.is_trouble:
        # The line's cure has its own count of charges, and the worker must not be told two.
        of_stock = [replace(warning, remedy=warning.remedy and of_line.remedy) for warning in of_stock]
    return [*of_stock, of_line]


def _suction(inputs: Inputs, run: Injecting) -> list[Notice]:
    is_tabled = inputs.venturi and any(point.suction for point in inputs.venturi.points)
    if run.tank or is_tabled or not run.bypass or not run.rate:
        return []
    most = _MOST_SUCTION * run.bypass.flow
    if run.rate <= most:
        return []
    message = T(
        "A suction of {rate} is over a third of the motive flow, and this Venturi may not draw it.",
        rate=Amount(run.rate, SMALL_FLOW),
    )
    level = level_past(run.rate, most, Level.DOUBT)
    return [HIGH_SUCTION.notice(message, level=level, severity=run.rate / most - 1)]


def _flushing(run: Injecting) -> list[Notice]:
    if run.line.flush is None or run.line.lateral_travel is not None:
        return []
    message = T(
        "The flushing time covers the main alone, and fertiliser left in the laterals clogs drippers."
    )
    return [LATERALS_NOT_FLUSHED.notice(message)]


def _taken_over(run: Injecting) -> list[Notice]:
    """The system's warnings keep their origin, so that a project tells each once."""
    return [replace(warning, origin=warning) for warning in run.line.head.warnings] if run.line.head else []


def warnings_of(inputs: Inputs, catalog: Catalog, run: Injecting) -> list[Notice]:
    dose, pressure, cures = run.dose, run.line.pressure, Cures(inputs, catalog, run)
    return [
        *downstream_warnings(inputs, run, cures),
        *(nutrient_warnings(inputs, dose) if dose else ()),
        *(density_warnings(inputs) if dose else ()),
        *_strength(inputs, run, cures),
        *_suction(inputs, run),
        *_injection(run),
        *_gauges(run),
        *_flushing(run),
        *spread_warnings(inputs, run),
        *(run.bypass.warnings if run.bypass else ()),
        *_taken_over(run),
        # The main bears the whole line pressure once the valve is open again.
        *(class_warnings(inputs.main_pipe, pressure, pressure) if pressure else ()),
    ]
