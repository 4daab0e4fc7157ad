"""What a field check is given, and the flow through the regulator, which nobody measures at each drop."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

from core.calculations.regulators import vocabulary
from core.calculations.regulators.regulated_pressure import USUAL_FLOW, Duty
from core.calculations.shared.offers import Named, NozzleFlows
from core.catalog.catalog import Catalog
from core.catalog.kinds.nozzle_set import STANDARD_NOZZLES, Nozzle, NozzleSet, is_inch_fraction, split_pair
from core.declaring.codes import IMPLAUSIBLE_INPUT
from core.declaring.fields import Alternative, Display, Usual, case, choice, equipment, number, positive, text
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
        help=T(
            "The maker's number, such as #12; the diameter, such as 4.8 mm or 3/16; or a pair, such as 18/19."
        ),
        headers=vocabulary.NOZZLE._replace(note=_nozzle_unit),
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
        T("Outlet number"), COUNT, 10_000, 1, None, help=T("Its place, counted from the pivot point.")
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
        help=T("What a nozzle with no # or unit means. If empty, a number of the set chosen, or else mm."),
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
    parts = [f'{written}"'] if _is_in_inches(written, inputs.nozzle_unit) else split_pair(written)
    try:
        read = [_read_nozzle(part, inputs, nozzles) for part in parts]
    except Refusal as refusal:
        raise InputError(refusal.message, "nozzle") from None
    is_numbered = [each.is_numbered for each in read]
    if len(set(is_numbered)) > 1 and any(each.doubt for each in read):
        raise InputError(
            T("Write # before both of the maker's numbers, or mm after both diameters."), "nozzle"
        )
    # In 6.8/7.0, the first shows what the second is.
    is_in_doubt = all(each.doubt for each in read)
    return Sprinkler(
        flow_at=lambda pressure: sum(nozzles.flow_of(each.nozzle, pressure) for each in read),
        numbered_in=(nozzles,) if any(is_numbered) else (),
        assumed=T("generic nozzles, numbered in 64ths of an inch")
        if any(is_numbered)
        else T("a discharge coefficient of {value}", value=nozzles.discharge_coefficient),
        warnings=tuple(IMPLAUSIBLE_INPUT.notice(each.doubt) for each in read if each.doubt and is_in_doubt),
    )


def _is_in_inches(written: str, unit: str | None) -> bool:
    """Under a header in inches, even 7/8 is a fraction."""
    return unit == "in" and bool(re.fullmatch(r"\d*[13579] ?/ ?(4|8|16)", written))


class _ReadNozzle(NamedTuple):
    nozzle: Nozzle
    is_numbered: bool  # it was found in the set, and not given by its diameter
    doubt: T | None = None


def _read_nozzle(written: str, inputs: Inputs, nozzles: NozzleSet) -> _ReadNozzle:
    """One nozzle. Raises Refusal."""
    if is_inch_fraction(written):
        return _ReadNozzle(nozzles.nozzle(written), True)
    try:
        size, rest = split_number(written, "," if "," in written else ".")
    except Refusal:
        return _ReadNozzle(nozzles.nozzle(written), True)
    stated = rest or inputs.nozzle_unit
    if not stated:
        return _read_bare(written, MM.to_si(size), nozzles, is_chosen=inputs.nozzle_set is not None)
    if unit := BORE.unit(stated):
        return _ReadNozzle(_of_diameter(written, unit.to_si(size)), False)
    return _ReadNozzle(nozzles.nozzle(written if rest else f"#{written}"), True)


def _read_bare(written: str, as_mm: float, nozzles: NozzleSet, is_chosen: bool) -> _ReadNozzle:
    """A number with neither # nor a unit. With a set chosen it is the maker's, as on a nozzle chart."""
    try:
        numbered = nozzles.nozzle(f"#{written}")
    except Refusal:
        if as_mm > _WIDEST:
            raise
        doubt = T("The set has no nozzle {size}, so it was read as mm.", size=written) if is_chosen else None
        return _ReadNozzle(_of_diameter(written, as_mm), False, doubt)
    if is_chosen:
        return _ReadNozzle(numbered, True)
    if as_mm > _WIDEST:
        doubt = T("The nozzle was read as the maker's number: none is that many mm wide.")
        return _ReadNozzle(numbered, True, doubt)
    doubt = T("The nozzle was read as mm. For the maker's number, write # before it.")
    return _ReadNozzle(_of_diameter(written, as_mm), False, doubt)


def _of_diameter(written: str, diameter: float) -> Nozzle:
    if not MM.to_si(0.3) <= diameter <= 3 * _WIDEST:
        raise Refusal(T("{value} is not possible.", value=Amount(diameter, BORE)))
    return Nozzle(size=written, diameter=diameter)
