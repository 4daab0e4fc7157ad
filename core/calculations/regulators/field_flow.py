"""What a field check is given, and the flow through the regulator, which nobody measures at each drop."""

import math
import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

from core.calculations.regulators import vocabulary
from core.calculations.regulators.regulated_pressure import USUAL_FLOW, Duty
from core.calculations.shared.offers import Named, NozzleFlows
from core.catalog.catalog import Catalog
from core.catalog.kinds.nozzle_set import STANDARD_NOZZLES, Nozzle, NozzleSet
from core.declaring.codes import IMPLAUSIBLE_INPUT
from core.declaring.fields import Alternative, Display, Usual, case, choice, equipment, number, positive, text
from core.declaring.headers import Headers
from core.declaring.limits import HIGHEST_PRESSURE
from core.declaring.notices import Notice
from core.declaring.records import needed
from core.language.messages import Amount, InputError, Refusal, T, Words
from core.language.numbers import split_number
from core.language.units import BORE, COUNT, FLOW, HOURS, INCH, KPA, MM, PRESSURE
from core.language.words import squash

_KNOWN = T("For the flow I know")
_BY_NOZZLE = Display(alternative=Alternative(_KNOWN, T("the nozzle")))
_BY_CHART = Display(alternative=Alternative(_KNOWN, T("its nozzle chart")))
# No nozzle of the makers' sets is wider, so a larger bare number is a maker's number.
_WIDEST = MM.to_si(11)
_NOZZLE_UNITS: dict[str, Words] = {"mm": "mm", "in": "in", "number": T("the maker's number")}


def _nozzle_unit(note: str) -> dict[str, str] | None:
    if (unit := BORE.unit(note)) in (MM, INCH):
        return {"nozzle_unit": unit.symbol} if unit else None
    return (
        {"nozzle_unit": "number"}
        if re.fullmatch("|n|no|numero|number|1?64(ths|avos)?", squash(note))
        else None
    )


@dataclass(frozen=True, kw_only=True)
class Inputs(Duty):
    measured: float = number(
        T("Measured outlet"),
        PRESSURE,
        HIGHEST_PRESSURE,
        usual=Usual(0, 1000),
        help=T("What the gauge after the regulator reads."),
        headers=vocabulary.MEASURED,
    )
    nozzle: str = text(
        T("Nozzle"),
        excludes=("flow", "chart"),
        display=_BY_NOZZLE,
        help=T("The maker's number, such as #12, or the diameter, such as 4.8 mm or 3/16."),
        headers=Headers(
            "bocal|nozzle size|nozzle diameter|diametro do bocal|numero do bocal", note=_nozzle_unit
        ),
    )
    nozzle_set: NozzleSet | None = equipment(
        T("Nozzle set"),
        NozzleSet,
        None,
        display=_BY_NOZZLE._replace(if_empty=T("(numbered in 64ths)")),
        help=T("Whose numbers these are. Senninger counts 64ths of an inch, and Nelson and Komet 128ths."),
    )
    flow: float | None = positive(
        T("Flow"),
        FLOW,
        1000,
        None,
        usual=USUAL_FLOW,
        excludes=("chart",),
        display=Display(alternative=Alternative(_KNOWN, T("the flow"))),
        help=T("The flow through this one regulator."),
        headers=vocabulary.FLOW,
    )
    chart: Named[NozzleFlows] | None = case(
        T("Nozzle chart case"), "pivot", display=_BY_CHART, help=T("The pivot that this regulator is on.")
    )
    outlet_number: float | None = number(
        T("Outlet number"), COUNT, 10_000, 1, None, display=_BY_CHART, help=T("Its place on that chart.")
    )
    hours: float | None = number(
        T("Hours in service"),
        HOURS,
        500_000,
        default=None,
        headers=vocabulary.HOURS,
        help=T("How long it has worked, if that is known."),
    )
    gauge_error: float = number(
        T("Gauge error"),
        PRESSURE,
        100,
        default=4,
        display=Display(folded=True),
        assumed=T("a gauge good to {limit}", limit=Amount(KPA.to_si(4), replace(PRESSURE, digits=1))),
        help=T(
            "The most that the outlet gauge may be off. The default is 2% of a dial that reaches 2 kgf/cm²."
        ),
    )
    nozzle_unit: str | None = choice(
        T("Bare nozzle number"),
        _NOZZLE_UNITS,
        None,
        display=Display(folded=True),
        help=T("What a nozzle written without # or a unit means."),
    )


class Sprinkler(NamedTuple):
    flow_at: Callable[[float], float]  # by the pressure behind the regulator
    numbered_in: tuple[NozzleSet, ...] = ()  # the set whose number the nozzle was found by
    assumed: T | None = None  # if the inputs name no set
    warnings: tuple[Notice, ...] = ()


def sprinkler_of(inputs: Inputs, catalog: Catalog) -> Sprinkler:
    if inputs.flow is not None:
        return Sprinkler(lambda pressure: inputs.flow or 0.0)
    if inputs.chart is not None:
        outlet = int(needed(inputs.outlet_number, "outlet_number", T("Say which outlet of the chart it is.")))
        flow_of = inputs.chart.offer.nozzle_flow
        try:
            flow_of(outlet, inputs.inlet)
        except Refusal as refusal:
            raise InputError(refusal.message, "outlet_number") from None
        return Sprinkler(partial(flow_of, outlet))
    written = needed(inputs.nozzle or None, "flow", T("Give the flow, the nozzle or a nozzle chart case."))
    nozzles = inputs.nozzle_set or catalog.find(NozzleSet, STANDARD_NOZZLES)
    try:
        return _by_nozzle(written, inputs.nozzle_unit, nozzles)
    except Refusal as refusal:
        raise InputError(refusal.message, "nozzle") from None


def _by_nozzle(written: str, bare: str | None, nozzles: NozzleSet) -> Sprinkler:
    def numbered(name: str, *warnings: Notice) -> Sprinkler:
        assumed = T("generic nozzles, numbered in 64ths of an inch")
        return Sprinkler(partial(nozzles.flow_of, nozzles.nozzle(name)), (nozzles,), assumed, warnings)

    if re.fullmatch(r"\d+ ?/ ?\d+", written):
        return numbered(written)
    try:
        size, rest = split_number(written, "," if "," in written else ".")
    except Refusal:
        return numbered(written)
    unit = BORE.unit(rest or bare or "mm")
    if unit is None:
        return numbered(written if rest else f"#{written}")
    diameter, warnings = unit.to_si(size), []
    if not (rest or bare) and unit is MM:
        if diameter > _WIDEST:
            message = T("The nozzle was read as the maker's number: none is that many mm wide.")
            return numbered(f"#{written}", IMPLAUSIBLE_INPUT.notice(message))
        with suppress(Refusal):
            if not math.isclose(nozzles.nozzle(f"#{written}").diameter, diameter, rel_tol=0.05):
                message = T("The nozzle was read as mm. For the maker's number, write # before it.")
                warnings.append(IMPLAUSIBLE_INPUT.notice(message))
    if not MM.to_si(0.3) <= diameter <= 3 * _WIDEST:
        raise Refusal(T("{value} is not possible.", value=Amount(diameter, BORE)))
    assumed = T("a discharge coefficient of {value}", value=nozzles.discharge_coefficient)
    flow_at = partial(nozzles.flow_of, Nozzle(size=written, diameter=diameter))
    return Sprinkler(flow_at, (), assumed, tuple(warnings))
