"""A dripper or a sprinkler, by its data sheet: a flow at a pressure, a flow and a range, or k and x."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Self

from core.catalog.equipment import FLOW_UNITS, PRESSURE_UNITS, Equipment
from core.declaring.fields import FOLDED, Display, choice, number, positive, table
from core.declaring.headers import Headers
from core.declaring.limits import HIGHEST_PRESSURE, below_lowest, from_to
from core.declaring.records import needed
from core.hydraulics.emitters import Emitter
from core.language.messages import Amount, InputError, Refusal, T, Words, joined
from core.language.units import BORE, COEFFICIENT, L_H, LENGTH, NUMBER, PERCENT, PRESSURE, SMALL_FLOW, within
from core.language.words import fold

K_HELP = T("The coefficient of q = k·h^x, in the units of the datasheet.")
X_HELP = T("The exponent of q = k·h^x: 0 for a compensating emitter, about 0.5 for a turbulent one.")
UNIT_HELP = T("The unit that the datasheet's equation uses.")
KNEE_HELP = T("For a compensating emitter: the pressure below which it stops compensating.")
CV_HELP = T("How much the flow varies between new emitters at one pressure.")
LOSS_HELP = T("The local loss at each emitter, in velocity heads.")
NOMINAL_PRESSURE_HELP = T("The pressure at which the data sheet gives the nominal flow.")
EMITTER_TYPES = {"dripper": T("dripper"), "microsprinkler": T("microsprinkler"), "sprinkler": T("sprinkler")}
TYPE_HELP = T("It sets the words, and the usual flows and spacings.")
# Below this exponent a dripper is called compensating.
COMPENSATING = 0.2
# How far k may be from the nominal flow before one of them must be a slip.
NOMINAL_TOLERANCE = 0.1
_SPRINKLER_WORDS = ("aspersor", "microaspersor", "sprinkler", "microsprinkler", "bocal", "nozzle")
_TERM = re.compile(r"(\d+(?:[.,]\d+)?) *(l/?h|cm|m)?(?![a-z\d])|(\d+|[a-z]+)")


def units_of_k(note: str) -> dict[str, str] | None:
    """
    >>> units_of_k("L/h, mca"), units_of_k("gph/psi"), units_of_k("L/h")
    ({'flow_unit': 'L/h', 'pressure_unit': 'mca'}, {'flow_unit': 'gph', 'pressure_unit': 'psi'}, None)
    """
    for gap in re.finditer(r"[,;/ ]", note):
        flow, pressure = SMALL_FLOW.unit(note[: gap.start()]), PRESSURE.unit(note[gap.end() :])
        if flow and pressure:
            return {"flow_unit": flow.symbol, "pressure_unit": pressure.symbol}
    return None


def _terms(text: str) -> set[tuple[str, float]]:
    """Its words, and its numbers whole, each with the unit after it.

    >>> sorted(_terms("P1 0,95 L/h 30 cm"))
    [('', 1.0), ('lh', 0.95), ('m', 0.3), ('p', 0.0)]
    """
    terms = set()
    for figure, unit, word in _TERM.findall(fold(text)):
        if figure or word.isdigit():
            value = float((figure or word).replace(",", ".")) / (100 if unit == "cm" else 1)
            terms.add(("m" if unit == "cm" else unit.replace("/", ""), round(value, 4)))
        elif word not in ("mm", "mil", "in", "gotejador", "dripper", *_SPRINKLER_WORDS):
            terms.add((word, 0.0))
    return terms


@dataclass(frozen=True, kw_only=True)
class MeasuredPoint:
    pressure: float = positive(
        T("Pressure"), PRESSURE, HIGHEST_PRESSURE, help=T("The pressure at the dripper.")
    )
    flow: float = positive(T("Flow"), SMALL_FLOW, 10_000, help=T("The flow of one dripper."))


@dataclass(frozen=True, kw_only=True)
class Dripper(Equipment):
    KIND = "dripper"
    PLURAL = T("Emitters")
    SHEET = T("Drippers")

    works_as: str = choice(T("Works as"), EMITTER_TYPES, "dripper", help=TYPE_HELP)
    flow: float | None = positive(
        T("Nominal flow"),
        SMALL_FLOW,
        10_000,
        None,
        headers=Headers("flow|vazao|q"),
        help=T(
            "Give it with its pressure and x; or, for a compensating emitter, with the range alone. If k is "
            "given, k decides."
        ),
    )
    pressure: float | None = positive(
        T("Nominal pressure"),
        PRESSURE,
        HIGHEST_PRESSURE,
        None,
        headers=Headers("pressure|pressao|pressao de servico"),
        help=NOMINAL_PRESSURE_HELP,
    )
    x: float | None = number(T("x"), COEFFICIENT, 1, default=None, help=X_HELP)
    pressure_min: float | None = number(
        T("Lowest pressure"),
        PRESSURE,
        HIGHEST_PRESSURE,
        default=None,
        help=T("The start of the range in which it works, compensates or was tested."),
    )
    pressure_max: float | None = positive(
        T("Highest pressure"), PRESSURE, HIGHEST_PRESSURE, None, help=T("The end of that range.")
    )
    cv: float | None = number(T("Manufacturing CV"), PERCENT, 50, default=None, help=CV_HELP)
    bore: float | None = positive(
        T("Bore"),
        BORE,
        200,
        None,
        display=Display(section=T("Dripline")),
        help=T("The inside diameter of the dripline."),
    )
    spacing: float | None = number(T("Spacing"), LENGTH, 100, 0.01, None, help=T("Between its emitters."))
    loss_k: float | None = number(
        T("Loss K an emitter"),
        NUMBER,
        100,
        default=None,
        headers=Headers("kd"),
        display=FOLDED,
        help=LOSS_HELP,
    )
    throw: float | None = positive(
        T("Throw"),
        LENGTH,
        100,
        None,
        display=Display(section=T("Sprinkler"), folded=True),
        help=T("The radius that a sprinkler wets at its nominal pressure."),
    )
    throw_exponent: float | None = number(
        T("Throw exponent"),
        COEFFICIENT,
        1,
        default=None,
        display=FOLDED,
        help=T("The throw goes with this power of the pressure."),
    )
    k: float | None = positive(
        T("k"),
        COEFFICIENT,
        999,
        None,
        help=K_HELP,
        headers=Headers(note=units_of_k),
        display=Display(section=T("Equation, if the data sheet gives one"), folded=True),
    )
    pressure_unit: str = choice(T("Unit of h"), PRESSURE_UNITS, "kPa", display=FOLDED, help=UNIT_HELP)
    flow_unit: str = choice(T("Unit of q"), FLOW_UNITS, "L/h", display=FOLDED, help=UNIT_HELP)
    compensates_from: float | None = positive(
        T("Compensates from"), PRESSURE, 1000, None, display=FOLDED, help=KNEE_HELP
    )
    points: tuple[MeasuredPoint, ...] = table(
        T("Measured points"), MeasuredPoint, T("Catalogue dripper points")
    )

    def __post_init__(self) -> None:
        if (self.pressure_min is None) != (self.pressure_max is None):
            empty = "pressure_min" if self.pressure_min is None else "pressure_max"
            raise InputError(T("Give both ends of the tested range, or neither."), empty)
        if self.tested_range and self.tested_range[1] <= self.tested_range[0]:
            raise InputError(below_lowest(), "pressure_max")
        self._check_nominal(self.emitter)

    def _check_nominal(self, emitter: Emitter) -> None:
        if self.k is None or self.flow is None or self.pressure is None:
            return
        if not self.gives(self.flow, self.pressure):
            message = T(
                "At the nominal pressure this k gives {flow}, far from the nominal flow. Check its units, or "
                "leave it empty.",
                flow=Amount(emitter.flow(self.pressure), SMALL_FLOW),
            )
            raise InputError(message, "k")

    def gives(self, flow: float, pressure: float) -> bool:
        """Whether that is about its flow at that pressure."""
        return within(self.emitter.flow(pressure) / flow, 1 - NOMINAL_TOLERANCE, 1 + NOMINAL_TOLERANCE)

    @property
    def nominal_pressure(self) -> float | None:
        """As stated, or else that at which its k gives its nominal flow. A compensating one may have none."""
        if self.pressure or not self.flow or self.emitter.x < COMPENSATING:
            return self.pressure
        return self.emitter.pressure(self.flow)

    @property
    def sprinkles(self) -> bool:
        return self.works_as != "dripper"

    @property
    def noun(self) -> T:
        return EMITTER_TYPES[self.works_as]

    def throw_at(self, pressure: float) -> float | None:
        """None unless the way in which it follows the pressure is known there."""
        if self.throw is None or self.throw_exponent is None or self.pressure is None:
            return None
        if self.tested_range and not within(pressure, *self.tested_range):
            return None
        return float(self.throw * (pressure / self.pressure) ** self.throw_exponent)

    @cached_property
    def emitter(self) -> Emitter:
        if self.k is not None:
            x = needed(self.x, "x", T("A k needs its x."))
            flow_unit, pressure_unit = SMALL_FLOW.unit(self.flow_unit), PRESSURE.unit(self.pressure_unit)
            assert flow_unit is not None and pressure_unit is not None
            return Emitter(self.k * flow_unit.factor / pressure_unit.factor**x, x, self.compensates_from or 0)
        flow = needed(self.flow, "flow", T("Give the nominal flow, or k and x."))
        has_range_alone = self.pressure_min and self.pressure is None
        if self.x is None and not (self.compensates_from or has_range_alone):
            message = T(
                "It is empty. Give x: about 0.5 for a turbulent emitter, 0 for a compensating one. Or give a "
                "compensating one's flow and range alone."
            )
            raise InputError(message, "x")
        x = self.x or 0.0
        at = needed(self.pressure, "pressure", T("The flow depends on it.")) if x else 1.0
        knee = self.compensates_from or (self.pressure_min if x < COMPENSATING else None)
        return Emitter(flow / at**x, x, knee or 0)

    @classmethod
    def named_by(cls, entries: Sequence[Self], text: str) -> list[Self]:
        """Among a maker's variants the numbers count whole: 1.4 L/h is not 1 L/h at 0.4 m."""
        wanted = _terms(text)
        words = {(word, figure) for word, figure in wanted if not figure}
        family = [
            entry
            for entry in entries
            if entry.is_built_in
            and entry.flow
            and words & _terms(entry.model)
            and words <= _terms(f"{entry.maker} {entry.model}")
        ]
        found = [entry for entry in family if entry._answers_to(wanted)]
        if family and not found:
            names = joined((entry.name for entry in family[:12]), ", ")
            raise Refusal(
                T("“{text}” is not in the catalogue. The nearest: {names}.", text=text, names=names)
            )
        # The iDrop is not the iDrop PC, when both answer.
        return [entry for entry in found if _terms(entry.model) <= wanted] or found

    def _answers_to(self, wanted: set[tuple[str, float]]) -> bool:
        flow, spacing = round(L_H.from_si(self.flow or 0), 4), round(self.spacing or 0, 4)
        flows = {("lh", flow), ("", flow)}
        # A bare number is a spacing only beside a flow.
        spacings = {("m", spacing), ("", spacing)} if wanted & flows else {("m", spacing)}
        return wanted <= _terms(f"{self.maker} {self.model}") | flows | spacings

    @property
    def title(self) -> Words:
        """A model comes in several flows and spacings, which keep the units of the maker's list."""
        if not (self.model and self.flow):
            return super().title
        parts = [super().title, joined((round(L_H.from_si(self.flow), 2), "L/h"))]
        if self.spacing:
            parts.append(joined((self.spacing, "m")))
        return joined(parts, " · ")

    @property
    def tested_range(self) -> tuple[float, float] | None:
        if self.pressure_min is None or self.pressure_max is None:
            return None
        return self.pressure_min, self.pressure_max

    def tested(self) -> Words:
        span = from_to(*self.tested_range, PRESSURE) if self.tested_range else ""
        throw = T("throw {radius}", radius=Amount(self.throw, LENGTH)) if self.throw else ""
        return joined(filter(None, (self.noun, span, throw)), ", ")
