"""A Venturi injector, from its maker's table. None is built in."""

from dataclasses import MISSING, dataclass

import numpy as np

from core.catalog.equipment import Equipment
from core.declaring.fields import number, positive, table
from core.declaring.headers import Headers
from core.declaring.limits import HIGHEST_PRESSURE, from_to
from core.declaring.records import needed
from core.language.messages import Amount, InputError, Refusal, T, Words
from core.language.units import FLOW, PRESSURE, SMALL_FLOW, at_most, within

# Inlet readings this close are one pressure, as a gauge wanders.
SAME_INLET = 0.04


@dataclass(frozen=True, kw_only=True)
class InjectorPoint:
    inlet: float = positive(
        T("Inlet pressure"),
        PRESSURE,
        HIGHEST_PRESSURE,
        headers=Headers("pe|entrada"),
        help=T("The gauge before the Venturi."),
    )
    differential: float | None = positive(
        T("Differential"),
        PRESSURE,
        HIGHEST_PRESSURE,
        None,
        excludes=("outlet",),
        help=T("The inlet less the outlet. Give this or the outlet."),
    )
    outlet: float | None = number(
        T("Outlet pressure"),
        PRESSURE,
        HIGHEST_PRESSURE,
        default=None,
        headers=Headers("ps|saida"),
        help=T("The gauge after the Venturi."),
    )
    motive_flow: float = positive(T("Motive flow"), FLOW, 1000, help=T("The flow through the Venturi."))
    suction: float | None = number(
        T("Suction"),
        SMALL_FLOW,
        1e5,
        default=None,
        headers=Headers("vazao de succao"),
        help=T("What it draws from the stock."),
    )

    def __post_init__(self) -> None:
        if not 0 < self.drop <= self.inlet:
            at_fault = "differential" if self.differential else "outlet"
            raise InputError(T("It must be below the inlet pressure."), at_fault)

    @property
    def drop(self) -> float:
        why = T("Give the differential or the outlet pressure.")
        return self.differential or self.inlet - needed(self.outlet, "outlet", why)


@dataclass(frozen=True, kw_only=True)
class Injector(Equipment):
    KIND = "injector"
    PLURAL = T("Venturi injectors")

    points: tuple[InjectorPoint, ...] = table(
        T("Maker's table"),
        InjectorPoint,
        T("Catalogue injector tables"),
        MISSING,
        help=T(
            "One or more rows for each inlet pressure. With suction, the differential follows the injection "
            "rate."
        ),
    )

    def covers(self, inlet: float) -> bool:
        inlets = [point.inlet for point in self.points]
        return within(inlet, min(inlets), max(inlets))

    def duty(self, inlet: float, suction: float | None) -> tuple[float, float]:
        """The motive flow and differential that draw `suction`, at most a gauge's wander off the table."""
        inlets = sorted({point.inlet for point in self.points})
        held = min(max(inlet, inlets[0]), inlets[-1])
        if not at_most(abs(inlet - held), SAME_INLET * held):
            message = T(
                "The injector's table covers only {range}, and the line gives it {inlet}.",
                range=self.tested(),
                inlet=Amount(inlet, PRESSURE),
            )
            raise Refusal(message)
        near = [max(p for p in inlets if at_most(p, held)), min(p for p in inlets if at_most(held, p))]
        flows, drops = zip(*(self._duty_at(tabled, suction) for tabled in near), strict=True)
        return float(np.interp(held, near, flows)), float(np.interp(held, near, drops)) * max(inlet / held, 1)

    def _duty_at(self, inlet: float, suction: float | None) -> tuple[float, float]:
        rows = sorted((point for point in self.points if point.inlet == inlet), key=lambda point: point.drop)
        drawing = [(row.suction, row) for row in rows if row.suction is not None]
        if suction is None or not drawing:
            least = next((row for row in rows if row.suction != 0), rows[-1])
            return least.motive_flow, least.drop
        for index, (drawn, row) in enumerate(drawing):
            if at_most(suction, drawn):
                less, before = drawing[max(index - 1, 0)]
                share = (suction - less) / (drawn - less) if index else 0.0
                flow = before.motive_flow + share * (row.motive_flow - before.motive_flow)
                return flow, before.drop + share * (row.drop - before.drop)
        raise Refusal(
            T(
                "At {inlet} this injector draws at most {most}, and the dose needs {needed}. "
                "Inject for longer, use a stronger stock or choose a larger injector.",
                inlet=Amount(inlet, PRESSURE),
                most=Amount(max(drawn for drawn, _ in drawing), SMALL_FLOW),
                needed=Amount(suction, SMALL_FLOW),
            )
        )

    def tested(self) -> Words:
        inlets = [point.inlet for point in self.points]
        return from_to(min(inlets), max(inlets), PRESSURE)
