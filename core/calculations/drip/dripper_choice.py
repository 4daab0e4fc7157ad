"""The inputs that name a dripper: an entry of the catalogue, or the figures of its data sheet."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from core.calculations.drip import sprinklers, vocabulary
from core.calculations.drip.pressures import makers_limit
from core.calculations.shared.calculation import Assumption
from core.catalog.equipment import FLOW_UNITS, PRESSURE_UNITS
from core.catalog.kinds.dripper import (
    COMPENSATING,
    EMITTER_TYPES,
    K_HELP,
    KNEE_HELP,
    NOMINAL_PRESSURE_HELP,
    NOMINAL_TOLERANCE,
    TYPE_HELP,
    UNIT_HELP,
    X_HELP,
    Dripper,
)
from core.declaring.codes import IMPLAUSIBLE_INPUT
from core.declaring.fields import FOLDED, Alternative, Display, Usual, choice, equipment, number, positive
from core.declaring.headers import ADDED_LATER, Headers
from core.declaring.limits import HIGHEST_PRESSURE, below_lowest
from core.declaring.notices import Level, Notice
from core.declaring.records import Value, needed
from core.language.messages import Amount, InputError, T
from core.language.units import COEFFICIENT, PRESSURE, SMALL_FLOW

REGIMES = {
    "compensating": T("compensating"),
    "partly-compensating": T("partly compensating"),
    "turbulent": T("turbulent"),
    "transitional": T("transitional"),
    "laminar": T("laminar"),
}
REGIME_RULE = T(
    "The regime is named from x by Levada's own bands: compensating below 0.2, partly compensating below "
    "0.4, turbulent up to 0.6, transitional below 0.9, and laminar from there."
)
USUAL_FLOW = sprinklers.USUAL_FLOWS["dripper"]
FROM_CATALOGUE = Display(alternative=Alternative(T("Emitter"), T("from the catalogue")))
BY_DATA_SHEET = Display(alternative=Alternative(T("Emitter"), T("by its data sheet")))
_SELDOM = BY_DATA_SHEET._replace(folded=True)


def regime(x: float) -> str:
    if x < COMPENSATING:
        return "compensating"
    if x < 0.4:
        return "partly-compensating"
    if x <= 0.6:
        return "turbulent"
    return "transitional" if x < 0.9 else "laminar"


def nominal_pressure_field() -> Any:
    return positive(
        T("Nominal pressure"),
        PRESSURE,
        HIGHEST_PRESSURE,
        None,
        usual=Usual(10, 700),
        headers=ADDED_LATER,
        display=BY_DATA_SHEET,
        help=NOMINAL_PRESSURE_HELP,
    )


def works_as_field() -> Any:
    return choice(
        T("Works as"),
        EMITTER_TYPES,
        None,
        headers=ADDED_LATER,
        only_if=("model", None),
        display=_SELDOM._replace(if_empty=EMITTER_TYPES["dripper"]),
        help=TYPE_HELP,
    )


def range_from_field() -> Any:
    return number(
        T("Emitter works from"),
        PRESSURE,
        HIGHEST_PRESSURE,
        default=None,
        headers=Headers("dripper works from|gotejador opera de"),
        display=FOLDED,
        help=T("The least pressure that its maker allows. If empty, that of the catalogue."),
    )


def range_to_field() -> Any:
    return positive(
        T("Emitter works up to"),
        PRESSURE,
        HIGHEST_PRESSURE,
        None,
        headers=Headers("dripper works up to|gotejador opera ate"),
        display=FOLDED,
        help=T("The highest pressure that its maker allows. If empty, that of the catalogue."),
    )


def with_range(dripper: Dripper, start: float | None, end: float | None, typed_knee: float | None) -> Dripper:
    """With the ends of its range that a case gives. A compensating one then starts to compensate there."""
    if start is None and end is None:
        return dripper
    knee = dripper.emitter.knee
    low = (dripper.pressure_min or knee) if start is None else start
    high = needed(end or dripper.pressure_max, "range_to", T("A range needs its upper end."))
    if high <= low:
        raise InputError(below_lowest(), "range_to" if end else "range_from")
    if start and not typed_knee and dripper.emitter.x < COMPENSATING:
        knee = start
    return replace(dripper, pressure_min=low, pressure_max=high, compensates_from=knee or None)


@dataclass(frozen=True, kw_only=True)
class DripperChoice:
    model: Dripper | None = equipment(
        T("Model"),
        Dripper,
        None,
        excludes=("k", "x", "compensates_from"),
        headers=vocabulary.MODEL,
        display=FROM_CATALOGUE,
        help=T("A dripper or a sprinkler from the catalogue. Give any other by its data sheet."),
    )
    nominal_flow: float | None = positive(
        T("Nominal flow"),
        SMALL_FLOW,
        10_000,
        None,
        usual=USUAL_FLOW,
        headers=ADDED_LATER,
        display=BY_DATA_SHEET,
        help=T(
            "Give it with its pressure and x, or with the pressure from which it compensates. If k is given, "
            "k decides."
        ),
    )
    nominal_pressure: float | None = nominal_pressure_field()
    x: float | None = number(
        T("x"), COEFFICIENT, 1, default=None, help=X_HELP, headers=vocabulary.X, display=BY_DATA_SHEET
    )
    compensates_from: float | None = positive(
        T("Compensates from"), PRESSURE, 1000, None, help=KNEE_HELP, display=BY_DATA_SHEET
    )
    k: float | None = positive(
        T("k"), COEFFICIENT, 999, None, help=K_HELP, headers=vocabulary.K, display=_SELDOM
    )
    pressure_unit: str = choice(
        T("Unit of h"),
        PRESSURE_UNITS,
        "kPa",
        help=UNIT_HELP,
        only_if=("model", None),
        assumed=T("k for h in kPa"),
        headers=Headers("unidade de pressao"),
        display=_SELDOM,
    )
    flow_unit: str = choice(
        T("Unit of q"),
        FLOW_UNITS,
        "L/h",
        help=UNIT_HELP,
        only_if=("model", None),
        assumed=T("k for q in L/h"),
        display=_SELDOM,
    )
    works_as: str | None = works_as_field()
    range_from: float | None = range_from_field()
    range_to: float | None = range_to_field()

    def _from_data_sheet(self) -> Dripper:
        kind = self.works_as or "dripper"
        if self.k is not None:
            return Dripper(
                name="",
                works_as=kind,
                k=self.k,
                x=needed(self.x, "x", T("A k needs its x.")),
                pressure_unit=self.pressure_unit,
                flow_unit=self.flow_unit,
                compensates_from=self.compensates_from,
            )
        is_begun = self.x is not None or self.nominal_pressure or self.compensates_from
        why = T("Choose a model, or give the nominal flow, or both k and x.")
        flow = needed(self.nominal_flow, "nominal_flow" if is_begun else "model", why)
        if self.x:
            needed(self.nominal_pressure, "nominal_pressure", T("The flow depends on it."))
        # As in the catalogue, a flow and a range with no pressure and no x is a compensating emitter.
        by_range = self.range_from if self.x is None and self.nominal_pressure is None else None
        return Dripper(
            name="",
            works_as=kind,
            flow=flow,
            pressure=self.nominal_pressure,
            x=self.x,
            compensates_from=self.compensates_from or by_range or None,
        )

    @cached_property
    def dripper(self) -> Dripper:
        """The emitter as described, with any range that the case gives in place of the catalogue's."""
        return with_range(
            self.model or self._from_data_sheet(), self.range_from, self.range_to, self.compensates_from
        )

    @property
    def usual_ranges(self) -> Mapping[str, Usual]:
        return sprinklers.usual_ranges(self.dripper.works_as)

    @property
    def assumptions(self) -> tuple[Assumption, ...]:
        if self.model is None and self.x is None:
            return (Assumption("x", T("the same flow throughout the compensating range")),)
        return ()

    @property
    def unused_defaults(self) -> tuple[str, ...]:
        return ("pressure_unit", "flow_unit") if self.k is None else ()

    @property
    def data_sheet_warnings(self) -> list[Notice]:
        """Where a model or a k has the last word, and the nominal flow beside it says otherwise."""
        if (self.model is None and self.k is None) or not (self.nominal_flow or self.nominal_pressure):
            return []
        if self.nominal_flow is None:
            unused = T("The nominal pressure was not used, since a model or a k is given.")
            return [IMPLAUSIBLE_INPUT.notice(unused, level=Level.NOTE)]
        dripper = self.dripper
        own = dripper.emitter.flow(self.nominal_pressure) if self.nominal_pressure else dripper.flow
        if own is None:
            message = T("The nominal flow was not used, since a model or a k is given.")
        elif abs(own / self.nominal_flow - 1) > NOMINAL_TOLERANCE:
            message = T(
                "The nominal flow of {typed} was not used: the model or k gives {flow}.",
                typed=Amount(self.nominal_flow, SMALL_FLOW),
                flow=Amount(own, SMALL_FLOW),
            )
        else:
            return []
        return [IMPLAUSIBLE_INPUT.notice(message, remedy=T("Check both, and empty the one that is wrong."))]

    @property
    def highest_allowed(self) -> float | None:
        """The highest pressure that its maker allows, if that is known."""
        return self.range_to or (makers_limit(self.model) if self.model else None)

    @property
    def supplied(self) -> dict[str, Value]:
        """What the catalogue gives to the inputs that are empty."""
        offered = zip(("range_from", "range_to"), self.dripper.tested_range or (), strict=False)
        return {name: value for name, value in offered if self.model and getattr(self, name) is None}

    @property
    def dripper_values(self) -> dict[str, float | str | None]:
        """These inputs, for a link that carries the dripper to another calculation."""
        own_range = {"range_from": self.range_from, "range_to": self.range_to}
        if self.model is not None:
            return {"model": self.model.name, **own_range}
        names = (
            "nominal_flow",
            "nominal_pressure",
            "k",
            "x",
            "pressure_unit",
            "flow_unit",
            "compensates_from",
            "works_as",
        )
        return {name: getattr(self, name) for name in names} | own_range
