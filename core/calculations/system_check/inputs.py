"""What a system's field check takes."""

from collections.abc import Sequence
from dataclasses import MISSING, dataclass, replace
from typing import Protocol

from core.calculations.running_costs.prices import currency_field
from core.calculations.shared.bench import leave_out
from core.calculations.shared.offers import Named
from core.calculations.system.pipe_row import MCA_FOR_KPA
from core.calculations.system.results import Operation
from core.calculations.system.running import Plant
from core.calculations.system.shifts import Schedule
from core.calculations.system_check import vocabulary
from core.declaring.fields import FOLDED, Display, Usual, case, choice, number, positive, table, text, yes_no
from core.declaring.limits import HIGHEST_PRESSURE
from core.declaring.notices import Notice
from core.language.messages import Amount, T
from core.language.units import FLOW, KPA, LENGTH, MONEY, PERCENT, PRESSURE

BEFORE, AFTER = "before", "after"
SIDES = {BEFORE: T("before"), AFTER: T("after")}


class SolvedSystem(Protocol):
    """A system, as its field check sees it."""

    @property
    def plant(self) -> Plant: ...

    @property
    def schedule(self) -> Schedule: ...

    @property
    def warnings(self) -> Sequence[Notice]: ...


# mypy holds a system's results to what is asked of them here.
_OFFERED: type[SolvedSystem] = Operation


@dataclass(frozen=True, kw_only=True)
class Reading:
    shift: str = text(
        T("Shift"),
        headers=vocabulary.SHIFT,
        help=T("The shift that was running. It may be empty if the system has only one."),
    )
    point: str = text(
        T("Point"),
        MISSING,
        headers=vocabulary.POINT,
        help=T(
            "A name from the system's table of pipes, or “pump” for the gauge before the filter. The first "
            "pipe's start is after the filter and the gate valve."
        ),
    )
    side: str | None = choice(
        T("Side of the valve"),
        SIDES,
        None,
        headers=vocabulary.SIDE,
        help=T(
            "Where the gauge was, at a point with a valve. If empty, after it, unless the outlet is shut or "
            "the readings show otherwise."
        ),
    )
    pressure: float | None = number(
        T("Pressure"),
        PRESSURE,
        HIGHEST_PRESSURE,
        -100,
        None,
        usual=Usual(-10, 2000),
        headers=vocabulary.PRESSURE,
        help=T("What the gauge showed there."),
    )
    flow: float | None = number(
        T("Flow"),
        FLOW,
        100_000,
        default=None,
        headers=vocabulary.FLOW,
        help=T("All that arrives at that point, if there is a meter."),
    )
    injecting: bool = yes_no(
        T("Injecting"),
        display=FOLDED,
        help=T("Yes if the gate valve was at the system's setting for injection, and not fully open."),
    )
    leave_out: bool = leave_out()


@dataclass(frozen=True, kw_only=True)
class Inputs:
    system: Named[SolvedSystem] = case(
        T("System"), "system", default=MISSING, help=T("The system that was read, as it should be working.")
    )
    gauge_error: float = number(
        T("Gauge error"),
        PRESSURE,
        500,
        default=6,
        usual=Usual(1, 60, MCA_FOR_KPA),
        display=Display(section=T("How far each may be off")),
        assumed=T("a gauge good to {limit}", limit=Amount(KPA.to_si(6), replace(PRESSURE, digits=1))),
        help=T("The most that a gauge may be off. The default is 1.5% of a dial that reaches 4 kgf/cm²."),
    )
    flow_error: float = number(
        T("Flow meter's error"),
        PERCENT,
        50,
        default=5,
        assumed=T("a flow meter good to 5%"),
        help=T("The most that the flow may be off."),
    )
    elevation_error: float = number(
        T("Error of the elevations"),
        LENGTH,
        50,
        default=1,
        assumed=T("elevations good to {limit}", limit=Amount(1.0, LENGTH)),
        help=T("The most that a point's elevation may be off. Raise it if they came from a map or a phone."),
    )
    yearly_cost: float | None = positive(
        T("Yearly cost of pumping"),
        MONEY,
        1e10,
        None,
        display=Display(section=T("Cost"), folded=True),
        help=T("The energy bill of this system as it now runs, to price a leak or a blockage."),
    )
    currency: str = currency_field()
    readings: tuple[Reading, ...] = table(
        T("Readings"),
        Reading,
        T("System field readings"),
        MISSING,
        help=T("A row for each point read in each shift: at best the pump, the head and every outlet."),
    )
