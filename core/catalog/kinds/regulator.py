"""A pressure regulator: its equation and the range that it was tested over."""

import math
import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Self

import numpy as np

from core.catalog.equipment import PRESSURE_UNITS, Equipment
from core.declaring.fields import Display, choice, number, positive, table
from core.declaring.limits import HIGHEST_PRESSURE, below_lowest
from core.declaring.records import needed
from core.hydraulics.pipes import Array
from core.hydraulics.regulators import LEVELS, CurveFamily, Logistic, RationalCurve, RegulatorCurve, Span
from core.language.messages import Amount, InputError, Refusal, T
from core.language.numbers import parse_amount
from core.language.units import COEFFICIENT, FLOW, KPA, M3_H, PERCENT, PRESSURE, at_most, within
from core.language.words import tokens

_BIG = 1e12
_DESCRIBED = re.compile(r"(.*?)(?<![\d.,])(\d+(?:[.,]\d+)? ?[^\W\d_][\w/².]*)")
_OF_EQUATION = T("A coefficient of outlet = a + b·Q + c / (1 + exp((d − inlet) / f)), with Q in m³/h.")


@dataclass(frozen=True, kw_only=True)
class Limit:
    flow: float = positive(T("Up to flow"), FLOW, 1000)
    inlet_min: float = number(T("Lowest inlet"), PRESSURE, HIGHEST_PRESSURE)
    inlet_max: float = positive(T("Highest inlet"), PRESSURE, HIGHEST_PRESSURE)
    vibration: float | None = positive(T("Vibrates above"), PRESSURE, HIGHEST_PRESSURE, None)


@dataclass(frozen=True, kw_only=True)
class FlowCurve:
    flow: float = positive(T("Flow"), FLOW, 1000)
    a: float = number(T("a"), COEFFICIENT, _BIG, -_BIG)
    b: float = number(T("b"), COEFFICIENT, _BIG, -_BIG)
    c: float = number(T("c"), COEFFICIENT, _BIG, -_BIG)
    d: float = number(T("d"), COEFFICIENT, _BIG, -_BIG)
    e: float = number(T("e"), COEFFICIENT, _BIG, -_BIG)
    f: float = number(T("f"), COEFFICIENT, _BIG, -_BIG)
    g: float = number(T("g"), COEFFICIENT, _BIG, -_BIG)
    inlet_min: float = positive(T("Lowest inlet"), PRESSURE, HIGHEST_PRESSURE)
    inlet_max: float = positive(T("Highest inlet"), PRESSURE, HIGHEST_PRESSURE)


@dataclass(frozen=True, kw_only=True)
class Regulator(Equipment):
    KIND = "regulator"
    PLURAL = T("Regulators")
    SEARCH_HINT = T("Type a model, or any regulator's declared pressure: Nelson 15 psi")

    declared: float = positive(
        T("Declared pressure"),
        PRESSURE,
        HIGHEST_PRESSURE,
        help=T("The outlet pressure that the maker states."),
    )
    unit: str | None = choice(
        T("Equation's unit"),
        PRESSURE_UNITS,
        None,
        display=Display(section=T("Measured curve, if there is one")),
        help=T("The pressure unit of the coefficients."),
    )
    a: float | None = number(T("a"), COEFFICIENT, _BIG, -_BIG, None, help=_OF_EQUATION)
    b: float = number(T("b"), COEFFICIENT, _BIG, -_BIG, 0, help=_OF_EQUATION)
    c: float | None = number(T("c"), COEFFICIENT, _BIG, -_BIG, None, help=_OF_EQUATION)
    d: float | None = number(T("d"), COEFFICIENT, _BIG, -_BIG, None, help=_OF_EQUATION)
    f: float | None = positive(T("f"), COEFFICIENT, _BIG, None, help=_OF_EQUATION)
    delta95: float | None = number(
        T("δ95"),
        PERCENT,
        1000,
        default=None,
        help=T("The relative error that 95% of the estimates stay within."),
    )
    unit_cv: float | None = number(
        T("CV between units"), PERCENT, 50, default=None, help=T("How much new units differ at one duty.")
    )
    # Only an ideal regulator may leave these four empty, and then they get the widest range.
    flow_min: float = number(
        T("Lowest flow"), FLOW, 1000, default=None, display=Display(section=T("Tested range"))
    )
    flow_max: float = positive(T("Highest flow"), FLOW, 1000, None)
    inlet_min: float = number(T("Lowest inlet"), PRESSURE, HIGHEST_PRESSURE, default=None)
    inlet_max: float = positive(T("Highest inlet"), PRESSURE, HIGHEST_PRESSURE, None)
    limits: tuple[Limit, ...] = table(
        T("Limits by flow"),
        Limit,
        T("Catalogue regulator limits"),
        help=T("Only for a valve whose tested inlet range changes with the flow."),
    )
    curves: tuple[FlowCurve, ...] = table(
        T("Curves by flow"),
        FlowCurve,
        T("Catalogue regulator curves"),
        help=T("Used in place of the equation: (a + c·P + e·P² + g·P³) / (1 + b·P + d·P² + f·P³), in mca."),
    )

    def __post_init__(self) -> None:
        widest = (0.0, M3_H.to_si(1000), self.declared, KPA.to_si(HIGHEST_PRESSURE))
        for name, limit in zip(("flow_min", "flow_max", "inlet_min", "inlet_max"), widest, strict=True):
            if self.is_ideal and getattr(self, name) is None:
                object.__setattr__(self, name, limit)
            needed(getattr(self, name), name, T("A measured curve holds only over its tested range."))
        if self.flow_max < self.flow_min:
            raise InputError(below_lowest(), "flow_max")
        if self.inlet_max <= self.inlet_min:
            raise InputError(below_lowest(), "inlet_max")
        middle = float(self.curve.estimate(self.inlet_max, (self.flow_min + self.flow_max) / 2))
        if not self.declared / 3 < middle < self.declared * 3:
            raise InputError(
                T(
                    "At the highest inlet the equation gives {outlet}, far from the declared pressure. "
                    "Check its unit and coefficients.",
                    outlet=Amount(middle, PRESSURE),
                ),
                "unit",
            )

    @classmethod
    def described_by(cls, text: str) -> Self | None:
        """Any words, then the declared pressure with its unit.

        >>> round(Regulator.described_by("Nelson 15 psi").declared), Regulator.described_by("PSR-2 15")
        (103421, None)
        """
        found = _DESCRIBED.fullmatch(text.strip())
        with suppress(Refusal):
            if found and KPA.to_si(10) <= (declared := parse_amount(found[2], PRESSURE, None)) <= KPA.to_si(
                1000
            ):
                return cls(
                    name=text.strip(), maker=found[1].strip(" -,"), declared=declared, standing="generic"
                )
        return None

    def may_be(self, entry: Self) -> bool:
        """“Senninger 10 psi” is more likely the measured PSR-2 than some other valve of that maker."""
        words = set(tokens(self.maker))
        return (
            not entry.is_ideal
            and bool(words)
            and words <= set(tokens(f"{entry.maker} {entry.model}"))
            and math.isclose(self.declared, entry.declared, rel_tol=0.05)
        )

    @property
    def is_ideal(self) -> bool:
        """Known by its declared pressure alone."""
        return not self.curves and all(each is None for each in (self.a, self.c, self.d, self.f))

    @property
    def caveat(self) -> T | None:
        if not self.is_ideal:
            return None
        return T(
            "{name} has no measured curve, and is taken as ideal: it gives {declared} at any flow. A real "
            "one strays from that, and needs an inlet well above it.",
            name=self.title,
            declared=Amount(self.declared, PRESSURE),
        )

    @cached_property
    def curve(self) -> RegulatorCurve:
        if self.is_ideal:
            return Logistic(self.declared, 0, 0, 0, 1)
        if self.curves:
            return CurveFamily(
                tuple(
                    RationalCurve(c.flow, (c.a, c.c, c.e, c.g), (1, c.b, c.d, c.f), c.inlet_min, c.inlet_max)
                    for c in sorted(self.curves, key=lambda curve: curve.flow)
                )
            )
        unit = PRESSURE.unit(needed(self.unit, "unit", _OF_EQUATION))
        assert unit is not None
        a, c, d, f = (unit.factor * needed(getattr(self, name), name, _OF_EQUATION) for name in "acdf")
        return Logistic(a, self.b * unit.factor / M3_H.factor, c, d, f)

    def _limit(self, flow: float) -> Limit | None:
        rising = sorted(self.limits, key=lambda limit: limit.flow)
        return next((limit for limit in rising if at_most(flow, limit.flow)), rising[-1]) if rising else None

    def tested_inlets(self, flow: float) -> tuple[float, float]:
        if self.curves:
            flows = sorted(curve.flow for curve in self.curves)
            below = max((tested for tested in flows if at_most(tested, flow)), default=flows[0])
            above = min((tested for tested in flows if at_most(flow, tested)), default=flows[-1])
            near = [curve for curve in self.curves if curve.flow in (below, above)]
            return max(curve.inlet_min for curve in near), min(curve.inlet_max for curve in near)
        limit = self._limit(flow) or self
        return limit.inlet_min, limit.inlet_max

    def is_tested(self, inlet: float, flow: float) -> bool:
        return within(flow, self.flow_min, self.flow_max) and within(inlet, *self.tested_inlets(flow))

    def vibrates_above(self, flow: float) -> float | None:
        limit = self._limit(flow)
        return limit.vibration if limit else None

    def regulation_range(self, flow: float, level: str = "B") -> Span:
        """The tested inlets over which the outlet keeps to an accuracy level."""
        return self._remembered_range(flow, level)

    @cached_property
    def _remembered_range(self) -> Callable[[float, str], Span]:
        return lru_cache(maxsize=1024)(self._range)

    def _range(self, flow: float, level: str) -> Span:
        allowed = (self.declared * (1 - LEVELS[level]), self.declared * (1 + LEVELS[level]))
        return self.curve.inlets_giving(flow, allowed, self.tested_inlets(flow))

    def least_inlets(self, flows: Array) -> Array:
        """Where regulation starts at each flow; nan where it never does."""
        # A pivot has too many flows to search each, so the start is sampled and interpolated.
        edges = [limit.flow for limit in self.limits] + [curve.flow for curve in self.curves]
        steps = [edge * nudge for edge in edges for nudge in (1, 1 + 1e-8)]
        sampled = np.unique(
            np.clip([*np.linspace(flows.min(), flows.max(), 9), *steps], flows.min(), flows.max())
        )
        starts = [(self.regulation_range(float(flow)) or (np.nan,))[0] for flow in sampled]
        return np.asarray(np.interp(flows, sampled, starts))

    def tested(self) -> T:
        if self.is_ideal:
            return T("{declared}, taken as ideal", declared=Amount(self.declared, PRESSURE))
        return T(
            "Inlet {low} to {high}, flow {least} to {most}",
            low=Amount(self.inlet_min, PRESSURE),
            high=Amount(self.inlet_max, PRESSURE),
            least=Amount(self.flow_min, FLOW),
            most=Amount(self.flow_max, FLOW),
        )
