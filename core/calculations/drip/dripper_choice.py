"""The inputs that name a dripper: an entry of the catalogue, or a datasheet's k and x."""

from dataclasses import dataclass, replace
from functools import cached_property

from core.calculations.drip import vocabulary
from core.calculations.drip.pressures import makers_limit
from core.catalog.equipment import FLOW_UNITS, PRESSURE_UNITS
from core.catalog.kinds.dripper import COMPENSATING, K_HELP, KNEE_HELP, UNIT_HELP, X_HELP, Dripper
from core.declaring.fields import FOLDED, Alternative, Display, Usual, choice, equipment, number, positive
from core.declaring.headers import Headers
from core.declaring.limits import HIGHEST_PRESSURE, below_lowest
from core.declaring.records import Value, needed
from core.language.messages import InputError, T
from core.language.units import COEFFICIENT, PRESSURE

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
USUAL_FLOW = Usual(0.05, 300, T("It is the flow of one emitter."))
_BY_EQUATION = Display(alternative=Alternative(T("Dripper"), T("by k and x")))


def regime(x: float) -> str:
    if x < COMPENSATING:
        return "compensating"
    if x < 0.4:
        return "partly-compensating"
    if x <= 0.6:
        return "turbulent"
    return "transitional" if x < 0.9 else "laminar"


@dataclass(frozen=True, kw_only=True)
class DripperChoice:
    model: Dripper | None = equipment(
        T("Model"),
        Dripper,
        None,
        excludes=("k", "x", "compensates_from"),
        headers=vocabulary.MODEL,
        display=Display(alternative=Alternative(T("Dripper"), T("from the catalogue"))),
        help=T("A dripper from the catalogue. For another one, give k and x instead."),
    )
    k: float | None = positive(
        T("k"), COEFFICIENT, 999, None, help=K_HELP, headers=vocabulary.K, display=_BY_EQUATION
    )
    x: float | None = number(
        T("x"), COEFFICIENT, 1, default=None, help=X_HELP, headers=vocabulary.X, display=_BY_EQUATION
    )
    pressure_unit: str = choice(
        T("Unit of h"),
        PRESSURE_UNITS,
        "kPa",
        help=UNIT_HELP,
        only_if=("model", None),
        assumed=T("k for h in kPa"),
        headers=Headers("unidade de pressao"),
        display=_BY_EQUATION,
    )
    flow_unit: str = choice(
        T("Unit of q"),
        FLOW_UNITS,
        "L/h",
        help=UNIT_HELP,
        only_if=("model", None),
        assumed=T("k for q in L/h"),
        display=_BY_EQUATION._replace(folded=True),
    )
    compensates_from: float | None = positive(
        T("Compensates from"), PRESSURE, 1000, None, help=KNEE_HELP, display=_BY_EQUATION
    )
    range_from: float | None = number(
        T("Dripper works from"),
        PRESSURE,
        HIGHEST_PRESSURE,
        default=None,
        display=FOLDED,
        help=T("The least pressure that its maker allows. If empty, that of the catalogue."),
    )
    range_to: float | None = positive(
        T("Dripper works up to"),
        PRESSURE,
        HIGHEST_PRESSURE,
        None,
        display=FOLDED,
        help=T("The highest pressure that its maker allows. If empty, that of the catalogue."),
    )

    @cached_property
    def dripper(self) -> Dripper:
        """The dripper as described, with any range that the case gives in place of the catalogue's."""
        why = T("Choose a model, or give both k and x.")
        dripper = self.model or Dripper(
            name="",
            k=needed(self.k, "model" if self.x is None else "k", why),
            x=needed(self.x, "x", why),
            pressure_unit=self.pressure_unit,
            flow_unit=self.flow_unit,
            compensates_from=self.compensates_from,
        )
        if self.range_from is None and self.range_to is None:
            return dripper
        knee = dripper.emitter.knee
        low = (dripper.pressure_min or knee) if self.range_from is None else self.range_from
        high = needed(self.range_to or dripper.pressure_max, "range_to", T("A range needs its upper end."))
        if high <= low:
            raise InputError(below_lowest(), "range_to" if self.range_to else "range_from")
        if self.range_from and not self.compensates_from and dripper.emitter.x < COMPENSATING:
            knee = self.range_from
        return replace(dripper, pressure_min=low, pressure_max=high, compensates_from=knee or None)

    @property
    def highest_allowed(self) -> float | None:
        """The pressure above which the dripline may burst, if that is known."""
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
        names = ("k", "x", "pressure_unit", "flow_unit", "compensates_from")
        return {name: getattr(self, name) for name in names} | own_range
