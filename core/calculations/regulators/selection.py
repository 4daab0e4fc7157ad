"""Which regulator holds a target pressure best over ranges of inlet pressure and flow."""

from dataclasses import dataclass

import numpy as np

from core.calculations.regulators import vocabulary
from core.calculations.regulators.regulated_pressure import EQUATION, USUAL_FLOW, USUAL_INLET
from core.calculations.shared.calculation import SELECTION, Calculation, Link, Results
from core.calculations.shared.codes import NONE_SUITABLE
from core.calculations.shared.regulated import is_regulating, operating_point
from core.calculations.shared.roles import Role
from core.catalog.catalog import Catalog
from core.catalog.kinds.regulator import Regulator
from core.declaring.chart import Axis, Band, Chart, Series
from core.declaring.fields import positive, result, table
from core.declaring.headers import Headers
from core.declaring.limits import HIGHEST_PRESSURE
from core.declaring.notices import Level
from core.declaring.records import record_of
from core.hydraulics.regulators import outlet
from core.language.messages import Amount, InputError, T, Words, client_reads, joined
from core.language.units import FLOW, PERCENT, PRESSURE, at_most

_INLETS = T("One end of the range of pressures that the regulators will receive.")
_FLOWS = T("One end of the range of flows through a single regulator.")


@dataclass(frozen=True, kw_only=True)
class Inputs:
    target: float = positive(
        T("Target pressure"),
        PRESSURE,
        HIGHEST_PRESSURE,
        usual=USUAL_INLET,
        headers=vocabulary.TARGET,
        help=T("The outlet pressure wanted."),
    )
    inlet_min: float = positive(
        T("Lowest inlet"),
        PRESSURE,
        HIGHEST_PRESSURE,
        usual=USUAL_INLET,
        help=_INLETS,
        headers=vocabulary.INLET_MIN,
    )
    inlet_max: float = positive(
        T("Highest inlet"),
        PRESSURE,
        HIGHEST_PRESSURE,
        usual=USUAL_INLET,
        help=_INLETS,
        headers=vocabulary.INLET_MAX,
    )
    flow_min: float = positive(
        T("Lowest flow"), FLOW, 1000, usual=USUAL_FLOW, help=_FLOWS, headers=vocabulary.FLOW_MIN
    )
    flow_max: float = positive(
        T("Highest flow"), FLOW, 1000, usual=USUAL_FLOW, help=_FLOWS, headers=vocabulary.FLOW_MAX
    )
    tolerance: float = positive(
        T("Allowed deviation"),
        PERCENT,
        100,
        10,
        headers=Headers("~tolerancia"),
        help=T("A regulator that strays further from the target is rejected."),
    )


@dataclass(frozen=True, kw_only=True)
class Candidate:
    model: Regulator = result(T("Model"), equipment=Regulator)
    suitable: bool = result(T("Suitable"))
    worst_deviation: float = result(T("Worst deviation"), PERCENT)
    outlet_min: float = result(T("Lowest outlet"), PRESSURE)
    outlet_max: float = result(T("Highest outlet"), PRESSURE)
    reason: Words = result(T("Why"))
    link: Link
    holds: bool  # by its curve, which may have been extrapolated


@dataclass(frozen=True, kw_only=True)
class Ranking(Results):
    best: Regulator | None = result(T("Best choice"), equipment=Regulator, brief=True)
    worst_deviation: float | None = result(T("Its worst deviation"), PERCENT, None, brief=True)
    outlet_min: float | None = result(
        T("Its lowest outlet"), PRESSURE, None, brief=True, up_to="outlet_max", range_label=T("Its outlet")
    )
    outlet_max: float | None = result(T("Its highest outlet"), PRESSURE, None)
    candidates: tuple[Candidate, ...] = table(T("Candidates"), Candidate, T("Regulator candidates"))


def _candidate(model: Regulator, inputs: Inputs) -> Candidate:
    inlets = np.geomspace(inputs.inlet_min, inputs.inlet_max, 80)
    flows = np.linspace(inputs.flow_min, inputs.flow_max, 17)
    outlets = outlet(model.curve, inlets[:, None], flows)
    deviations = np.abs(outlets / inputs.target - 1)
    row, column = np.unravel_index(deviations.argmax(), deviations.shape)
    worst, inlet, flow = float(deviations.max()), float(inlets[row]), float(flows[column])
    corners = [
        (p, q) for p in (inputs.inlet_min, inputs.inlet_max) for q in (inputs.flow_min, inputs.flow_max)
    ]
    reasons = []
    if not at_most(worst, inputs.tolerance):
        reasons.append(
            T(
                "Gives {outlet} at {inlet} and {flow}.",
                outlet=Amount(float(outlets[row, column]), PRESSURE),
                inlet=Amount(inlet, PRESSURE),
                flow=Amount(flow, FLOW),
            )
        )
    if not all(is_regulating(operating_point(model, *corner).warnings) for corner in corners):
        reasons.append(T("Does not regulate over the whole range."))
    holds = not reasons
    if not all(model.is_tested(*corner) for corner in corners):
        reasons.append(T("Not tested over the whole range."))
    return Candidate(
        model=model,
        suitable=not reasons,
        worst_deviation=worst,
        outlet_min=float(outlets.min()),
        outlet_max=float(outlets.max()),
        reason=joined(reasons) if reasons else "",
        link=Link(T("Open"), "regulator", {"model": model.name, "inlet": inlet, "flow": flow}),
        holds=holds,
    )


def _none_suits(inputs: Inputs, candidates: tuple[Candidate, ...]) -> Ranking:
    """Names the nearest miss. One that lacks only a test is no fault of the design."""
    nearest = next((each for each in candidates if each.holds), candidates[0])
    model, worst = nearest.model, Amount(nearest.worst_deviation, PERCENT)
    if not nearest.holds:
        headline = T(
            "No regulator suits: the nearest, {model}, strays by {worst}", model=model.title, worst=worst
        )
        warning = NONE_SUITABLE.notice(
            T("No regulator suits. The nearest is {model}: {why}", model=model.title, why=nearest.reason),
            remedy=client_reads(
                T("Narrow the ranges, allow more deviation or add a regulator to the catalogue."),
                T("Ask a supplier for a regulator made for these pressures and flows."),
            ),
            headline=headline,
            severity=max(nearest.worst_deviation / inputs.tolerance - 1, 0),
        )
    else:
        headline = T("{model}: within {worst}, but partly untested", model=model.title, worst=worst)
        # Every pivot has inner outlets below the tested flows.
        lacks_only_low_flows = all(
            model.is_tested(inlet, inputs.flow_max)
            and model.is_tested(inlet, max(inputs.flow_min, model.flow_min))
            for inlet in (inputs.inlet_min, inputs.inlet_max)
        )
        warning = NONE_SUITABLE.notice(
            T(
                "No regulator that holds the target was tested over the whole range. {model} was tested "
                "here: {tested}.",
                model=model.title,
                tested=model.tested(),
            ),
            level=Level.NOTE if lacks_only_low_flows else Level.DOUBT,
            remedy=T("Check one with a gauge where it was not tested."),
        )
    return Ranking(headline=headline, warnings=(warning,), best=None, candidates=candidates)


def calculate(inputs: Inputs, catalog: Catalog) -> Ranking:
    for name, low, high in (
        ("inlet_max", inputs.inlet_min, inputs.inlet_max),
        ("flow_max", inputs.flow_min, inputs.flow_max),
    ):
        if high < low:
            raise InputError(T("The highest value must not be below the lowest."), name)
    found = (_candidate(model, inputs) for model in catalog.entries(Regulator) if not model.is_ideal)
    candidates = tuple(sorted(found, key=lambda each: (not each.suitable, each.worst_deviation)))
    best = candidates[0]
    if not best.suitable:
        return _none_suits(inputs, candidates)
    headline = T(
        "{model}: within {worst}", model=best.model.title, worst=Amount(best.worst_deviation, PERCENT)
    )
    return Ranking(
        headline=headline,
        best=best.model,
        worst_deviation=best.worst_deviation,
        outlet_min=best.outlet_min,
        outlet_max=best.outlet_max,
        candidates=candidates,
    )


_MOST_BARS = 10


def _charts(inputs: Inputs, ranking: Ranking) -> tuple[Chart, ...]:
    shown = ranking.candidates[:_MOST_BARS]
    places = range(len(shown))
    series = tuple(
        Series(
            label,
            places,
            [each.worst_deviation if each.suitable is suitable else 0.0 for each in shown],
            "bars",
            shade,
        )
        for shade, (label, suitable) in enumerate(((T("Suitable"), True), (T("Rejected"), False)))
    )
    names = Axis(T("Model"), categories=tuple(each.model.title for each in shown))
    allowed = Band(T("Allowed deviation"), "y", 0, inputs.tolerance)
    return (Chart(T("Worst deviation"), names, Axis(T("Worst deviation"), PERCENT), series, (allowed,)),)


CALCULATION = Calculation(
    name="select-regulator",
    title=T("Regulator selection"),
    tab=SELECTION,
    page=T("Regulator"),
    role=Role.SELECTION,
    equation=EQUATION,
    method=(
        T(
            "Ranks the catalogue by the worst deviation from the target over the ranges given. A regulator "
            "suits if it stays within the allowed deviation, regulates throughout and was tested throughout. "
            "One with no measured curve is not ranked."
        ),
    ),
    inputs=Inputs,
    results=Ranking,
    calculate=calculate,
    charts=_charts,
    main_table="candidates",
    example=lambda: record_of(
        Inputs, target="7 mca", inlet_min="15 mca", inlet_max="60 mca", flow_min=0.6, flow_max=3
    ),
    ranks=lambda case: (Regulator,),
)
