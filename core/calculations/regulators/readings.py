"""The readings of a regulator bench test, and their grouping into set points."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from core.calculations.regulators import vocabulary
from core.calculations.shared.bench import leave_out
from core.declaring.fields import FOLDED, Display, Usual, choice, number, positive, table, text
from core.declaring.limits import HIGHEST_PRESSURE
from core.declaring.records import needed
from core.hydraulics.pipes import Array
from core.hydraulics.statistics.fitting import group_close
from core.language.messages import InputError, T
from core.language.units import (
    BORE,
    FLOW,
    HOURS,
    PRESSURE,
    VELOCITY,
)

# Gauges wander, so readings this close belong to one set point.
INLET_TOLERANCE = 0.04
FLOW_TOLERANCE = 0.05
# The published wear study has outlets up to a fifth above their inlet.
_GAUGE_SLACK = 1.25


@dataclass(frozen=True, kw_only=True)
class Reading:
    inlet: float = positive(
        T("Inlet pressure"),
        PRESSURE,
        HIGHEST_PRESSURE,
        usual=Usual(5, 2000),
        headers=vocabulary.INLET,
        help=T("The gauge before the regulator."),
    )
    flow: float | None = number(
        T("Flow"),
        FLOW,
        1000,
        default=None,
        usual=Usual(0, 30, T("It may be in L/h.")),
        headers=vocabulary.FLOW,
        help=T("Through the regulator. A reading at no flow is reported apart."),
    )
    outlet: float | None = positive(
        T("Outlet pressure"),
        PRESSURE,
        HIGHEST_PRESSURE,
        None,
        headers=vocabulary.OUTLET,
        help=T("The gauge after it. A row without one is a test point not yet read."),
    )
    velocity: float | None = number(
        T("Reference velocity"),
        VELOCITY,
        100,
        default=None,
        headers=vocabulary.VELOCITY,
        display=FOLDED,
        help=T("In place of the flow: the flow over the nominal bore's area."),
    )
    sample: str = text(
        T("Sample"), headers=vocabulary.SAMPLE, help=T("Which unit was read, where several were tested.")
    )
    direction: str | None = choice(
        T("Direction"),
        {"rising": T("rising"), "falling": T("falling")},
        None,
        headers=vocabulary.DIRECTION,
        display=FOLDED,
        help=T("Whether the inlet pressure was rising or falling, for hysteresis."),
    )
    hours: float | None = number(
        T("Hours in service"),
        HOURS,
        500_000,
        default=None,
        headers=vocabulary.HOURS,
        display=FOLDED,
        help=T("The unit's age, to compare used valves with new ones."),
    )
    leave_out: bool = leave_out()

    def __post_init__(self) -> None:
        if self.flow is None:
            needed(self.velocity, "flow", T("Give the flow or the reference velocity."))
        if self.outlet is not None and not self.leave_out and self.outlet > _GAUGE_SLACK * self.inlet:
            raise InputError(
                T("It is above the inlet pressure, which cannot be. Check the gauges and the units."),
                "outlet",
            )

    def flow_through(self, area: float) -> float:
        return (self.velocity or 0.0) * area if self.flow is None else self.flow


@dataclass(frozen=True)
class Measured:
    """The readings that count, as arrays. `row` is each one's place in the table."""

    row: Array
    inlet: Array
    flow: Array
    outlet: Array
    hours: Array
    direction: Array
    sample: Array

    @classmethod
    def of(cls, readings: Sequence[Reading], area: float) -> Measured:
        kept = {
            row: each for row, each in enumerate(readings) if each.outlet is not None and not each.leave_out
        }
        if not kept:
            raise InputError(T("No row has an outlet pressure."), table="readings")
        undated = [row for row, each in kept.items() if each.hours is None]
        if 0 < len(undated) < len(kept):
            raise InputError(T("Give the hours on every row, or on none."), "hours", "readings", undated[0])
        rows = [
            (row, r.inlet, r.flow_through(area), r.outlet, r.hours or 0.0, r.direction or "", r.sample)
            for row, r in kept.items()
        ]
        return cls(*map(np.array, zip(*rows, strict=True)))

    def __len__(self) -> int:
        return len(self.row)

    def __getitem__(self, chosen: Array) -> Measured:
        return Measured(*(column[chosen] for column in vars(self).values()))

    def by_flow(self) -> list[Measured]:
        return [self[group] for group in group_close(self.flow, FLOW_TOLERANCE)]

    def by_inlet(self) -> list[Measured]:
        return [self[group] for group in group_close(self.inlet, INLET_TOLERANCE)]

    def set_points(self) -> list[Measured]:
        return [point for at_flow in self.by_flow() for point in at_flow.by_inlet()]

    def near_flow(self, flow: float) -> Measured:
        return self[np.abs(self.flow / flow - 1) <= FLOW_TOLERANCE]

    def by_unit(self) -> Array:
        """One outlet a unit, where units are named: repeats on one unit are not independent."""
        names = np.unique(self.sample)
        return (
            np.array([self.outlet[self.sample == name].mean() for name in names])
            if any(names)
            else self.outlet
        )


@dataclass(frozen=True, kw_only=True)
class Inputs:
    declared: float | None = positive(
        T("Declared pressure"),
        PRESSURE,
        HIGHEST_PRESSURE,
        None,
        headers=vocabulary.DECLARED,
        help=T("The outlet pressure that the maker states."),
    )
    bore: float = positive(
        T("Nominal bore"),
        BORE,
        500,
        20,
        usual=Usual(10, 80),
        help=T("It turns a flow into a reference velocity."),
    )
    nominal: float | None = positive(
        T("Nominal pressure"),
        PRESSURE,
        HIGHEST_PRESSURE,
        None,
        display=Display(folded=True),
        help=T("The highest working pressure that the maker allows. Only the blank test sheet needs it."),
    )
    readings: tuple[Reading, ...] = table(
        T("Readings"),
        Reading,
        T("Regulator readings"),
        help=T("Inlet, flow and outlet. Sample, direction and hours in service are optional."),
    )
