"""One shift at work, with the gate valve open or throttled."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from core.calculations.shared.supply import FLOW_MARGIN, Served
from core.calculations.system.layout import Outlet, Pipework
from core.calculations.system.source import Source
from core.hydraulics.network import Balance, Unsettled, solve_network
from core.language.messages import InputError, T, Words, joined

# The drop across the gate valve, for the whole flow.
Throttle = Callable[[float], float]

_PRESSURE_MARGIN = 0.01  # finer than a gauge reads


@dataclass(frozen=True)
class Delivery:
    """What one outlet gets in a run."""

    outlet: Outlet
    position: int
    inlet: float
    flow: float

    @property
    def served(self) -> Served:
        return self.outlet.served(self.inlet, self.position)

    @property
    def need(self) -> float:
        return self.outlet.consumer.need_at(self.position)

    @property
    def change(self) -> float:
        """Its flow, against that of its own case as entered."""
        designed = self.outlet.design_flow
        return self.flow / designed - 1 if designed else 0.0

    @property
    def is_short(self) -> bool:
        if self.inlet >= self.need - max(_PRESSURE_MARGIN * abs(self.need), 10):
            return False
        return self.outlet.is_fixed or self.change < -FLOW_MARGIN or self.served.lacks_pressure

    @property
    def share(self) -> float:
        """Of the pressure that it needs."""
        return self.inlet / max(self.need, 1e3)

    @property
    def is_held(self) -> bool:
        """Whether its valve is reducing the pressure."""
        return self.outlet.row.setting is not None and self.inlet > self.outlet.row.setting - 10


@dataclass(frozen=True, eq=False)
class ShiftRun:
    shift: str
    outlets: tuple[Outlet, ...]
    injecting: bool
    ground: Words  # where its pivots stand; empty for as they were entered
    throttle: Throttle
    balance: Balance

    @property
    def flow(self) -> float:
        return self.balance.total

    @property
    def differential(self) -> float:
        return self.throttle(self.flow)

    @property
    def upstream(self) -> float:
        return self.balance.start + self.differential

    @cached_property
    def deliveries(self) -> tuple[Delivery, ...]:
        each = zip(self.outlets, self.balance.inlet.tolist(), self.balance.flow.tolist(), strict=True)
        return tuple(
            Delivery(outlet, outlet.position(self.ground), inlet, flow) for outlet, inlet, flow in each
        )

    @property
    def label(self) -> T:
        parts = (T("Shift {shift}", shift=self.shift), T("injecting") if self.injecting else "", self.ground)
        return joined([part for part in parts if part], ", ")


class InRun(NamedTuple):
    run: ShiftRun
    delivery: Delivery


def worst_of(runs: Sequence[ShiftRun]) -> InRun:
    """The outlet that gets least of what it needs, in the run where its pressure falls lowest."""

    def by_share(each: InRun) -> tuple[bool, float, float]:
        return not each.delivery.is_short, round(each.delivery.share, 3), -each.run.upstream

    def by_lowest_pressure(each: InRun) -> tuple[bool, float, float]:
        return not each.delivery.is_short, round(each.delivery.served.lowest_pressure, -2), -each.run.upstream

    served = [InRun(run, each) for run in runs for each in run.deliveries]
    outlet = min(served, key=by_share).delivery.outlet
    return min((each for each in served if each.delivery.outlet is outlet), key=by_lowest_pressure)


def grounds_of(outlets: Sequence[Outlet]) -> list[Words]:
    return list(dict.fromkeys(["", *(ground for each in outlets for ground in each.consumer.positions[1:])]))


@dataclass(frozen=True)
class Plant:
    layout: Pipework
    source: Source

    def head(self, run: ShiftRun) -> float:
        """What the source gives in this run, or must give."""
        return run.upstream + self.source.spent(run.flow)

    def run(
        self,
        shift: str,
        outlets: tuple[Outlet, ...],
        throttle: Throttle,
        injecting: bool,
        ground: Words,
        near: ShiftRun | None = None,
    ) -> ShiftRun:
        """With no source chosen, from one that gives just enough for every outlet."""

        def supply(flow: float) -> float:
            return self.source.head(flow) - self.source.spent(flow) - throttle(flow)

        try:
            balance = solve_network(
                self.layout.tree,
                [outlet.tap(ground) for outlet in outlets],
                None if self.source.is_wanted else supply,
                near.balance.inlet if near else None,
            )
        except Unsettled:
            message = T(
                "Shift {shift}: the flows do not settle, so there is no answer. Check the source, the bores "
                "and the elevations.",
                shift=shift,
            )
            raise InputError(message, table="pipes") from None
        return ShiftRun(shift, outlets, injecting, ground, throttle, balance)
