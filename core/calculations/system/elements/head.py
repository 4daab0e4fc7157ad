"""What stands between the water and the first pipe: the well, the filter and the gate valve."""

from dataclasses import dataclass

import numpy as np

from core.calculations.shared.supply import STUB
from core.calculations.system.elements.element import CURVE_POINTS, Element, Link
from core.catalog.kinds.gate_valve import GateValve
from core.hydraulics.epanet import Conduit, Network, Valve, steady_loss
from core.language.messages import T
from core.language.units import M3_H, WATER_WEIGHT

# A filter's fixed loss fades below this flow, so that the solver meets no jump.
_TRICKLE = 1e-7

_GATE = T(
    "The gate valve is a GPV with its curve at this setting, and the injector an FCV at its motive flow. "
    "With no setting, the curve is level at the differential."
)


@dataclass(frozen=True)
class Well(Element):
    """Its water falls in proportion to the flow."""

    specific_capacity: float  # m³/s for each metre of drawdown

    @property
    def label(self) -> T:
        return T("Drawdown")

    def drop(self, flow: float) -> float:
        return WATER_WEIGHT * flow / self.specific_capacity

    def add_to(self, network: Network, link: Link) -> None:
        far = 2 * link.flow or M3_H.to_si(1)
        line = [(0.0, 0.0), (far, self.drop(far))]
        network.valves.append(Valve(link.name, link.start, link.end, link.bore, "GPV", line))

    @property
    def stand_ins(self) -> tuple[T, ...]:
        return (T("The well's drawdown is a valve whose loss is in proportion to the flow."),)


@dataclass(frozen=True)
class Filter(Element):
    loss: float
    rated_flow: float | None  # at which it has that loss; with None, it has it at any

    @property
    def label(self) -> T:
        return T("Filter")

    def drop(self, flow: float) -> float:
        return self.loss * ((flow / self.rated_flow) ** 2 if self.rated_flow else min(flow / _TRICKLE, 1))

    def add_to(self, network: Network, link: Link) -> None:
        where = link.name, link.start, link.end, link.bore
        if self.rated_flow:
            network.valves.append(Valve(*where, "TCV", link.loss_k(self.loss / self.rated_flow**2)))
        else:
            network.valves.append(Valve(*where, "GPV", steady_loss(self.loss, link.flow)))

    @property
    def stand_ins(self) -> tuple[T, ...]:
        return (T("The filter is a valve with the same loss."),)


@dataclass(frozen=True)
class HeldGate(Element):
    """A gate valve of no known curve, which takes the same differential at any flow. With 0 it is open."""

    differential: float

    @property
    def label(self) -> T:
        return T("Gate valve")

    def drop(self, flow: float) -> float:
        return self.differential

    def add_to(self, network: Network, link: Link) -> None:
        if self.differential:
            curve = steady_loss(self.differential, link.flow)
            network.valves.append(Valve(link.name, link.start, link.end, link.bore, "GPV", curve))
        else:
            network.pipes.append(Conduit(link.name, link.start, link.end, STUB, link.bore))

    @property
    def stand_ins(self) -> tuple[T, ...]:
        return (_GATE,) if self.differential else ()


@dataclass(frozen=True)
class TurnedGate(Element):
    """A gate valve at one position, with the injector's motive flow going round it."""

    valve: GateValve
    position: float
    motive: float = 0.0

    @property
    def label(self) -> T:
        return T("Gate valve")

    def drop(self, flow: float) -> float:
        return self.valve.family.differential(flow - self.motive, self.position)

    def add_to(self, network: Network, link: Link) -> None:
        if link.flow <= self.motive:
            HeldGate(0).add_to(network, link)
            return
        flows = np.linspace(0, 2 * (link.flow - self.motive), CURVE_POINTS - 1).tolist()
        curve = [(flow, self.drop(flow + self.motive)) for flow in flows]
        network.valves.append(Valve(link.name, link.start, link.end, self.valve.bore, "GPV", curve))
        if self.motive:
            network.valves.append(Valve("injector", link.start, link.end, link.bore, "FCV", self.motive))

    @property
    def stand_ins(self) -> tuple[T, ...]:
        return (_GATE,)
