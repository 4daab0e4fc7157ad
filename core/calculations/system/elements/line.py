"""What stands along the mains: pipes, boosters and valves."""

import math
from dataclasses import dataclass

import numpy as np

from core.calculations.shared.supply import STUB
from core.calculations.system.elements.element import Element, Link
from core.catalog.kinds.pipe import Pipe
from core.hydraulics import epanet
from core.hydraulics.network.tree import kv_resistance
from core.hydraulics.pipes import PLASTIC_ROUGHNESS, darcy_loss, surge
from core.language.messages import T

# Allievi's k. Published copies differ for the plastics; these are the ones that fit their elasticity.
_YIELDING = {"pvc": 33.0, "pe": 111.0, "steel": 0.5}
# Bore over wall, for a PVC pipe known only by its bore: that of irrigation PN 80.
_USUAL_SLENDERNESS = 28.0


@dataclass(frozen=True, kw_only=True)
class LaidPipe(Element):
    length: float
    bore: float
    celsius: float
    loss_k: float = 0.0
    roughness: float = PLASTIC_ROUGHNESS
    entry: Pipe | None = None  # None if only its bore is known
    rating: float | None = None
    material: str | None = None  # None if nothing says

    @property
    def label(self) -> T:
        return T("Pipe")

    def drop(self, flow: float) -> float:
        """By friction and at its fittings. Its rise is the tree's business."""
        lost = darcy_loss(np.array([flow]), self.length, self.bore, self.celsius, self.loss_k, self.roughness)
        return float(lost.value[0])

    @property
    def is_taken_for_pvc(self) -> bool:
        """Whether its surge rests on a guess at its material or its wall."""
        if self.material is None:
            return self.roughness <= 20 * PLASTIC_ROUGHNESS
        return self.material == "pvc" and self.entry is None

    def surge(self, velocity: float) -> float | None:
        """From a sudden stop. None for a pipe of unknown wall that is evidently not PVC."""
        slenderness = self.bore / self.entry.wall if self.entry else _USUAL_SLENDERNESS
        if self.is_taken_for_pvc:
            return surge(velocity, slenderness, _YIELDING["pvc"])
        return (
            surge(velocity, slenderness, _YIELDING[self.material]) if self.entry and self.material else None
        )

    def add_to(self, network: epanet.Network, link: Link) -> None:
        # EPANET refuses a roughness of 0.
        measures = self.length, self.bore, self.loss_k, self.roughness or 1e-12
        network.pipes.append(epanet.Conduit(link.name, link.start, link.end, *measures))


@dataclass(frozen=True)
class Booster(Element):
    """A pump in the line that adds the same pressure at any flow."""

    boost: float

    @property
    def label(self) -> T:
        return T("Booster in the line")

    def drop(self, flow: float) -> float:
        return -self.boost

    def add_to(self, network: epanet.Network, link: Link) -> None:
        if not link.flow:
            # It is stopped, and EPANET would complain of a pump with nowhere to send its water.
            network.pipes.append(epanet.Conduit(link.name, link.start, link.end, STUB, link.bore))
            return
        curve = [(share * link.flow, self.boost * (1 + (1 - share) / 1000)) for share in range(4)]
        network.pumps.append(epanet.Pump(link.name, link.start, link.end, curve))

    @property
    def stand_ins(self) -> tuple[T, ...]:
        return (T("A booster is a pump with a nearly level curve."),)


@dataclass(frozen=True)
class LineValve(Element):
    """An open valve, known by its Kv. With a setting it is a reducing valve."""

    kv: float | None = None
    setting: float = math.inf

    @property
    def reduces(self) -> bool:
        return math.isfinite(self.setting)

    @property
    def label(self) -> T:
        return T("Reducing valve") if self.reduces else T("Block valve")

    @property
    def resistance(self) -> float:
        return kv_resistance(self.kv) if self.kv else 0.0

    def drop(self, flow: float) -> float:
        return self.resistance * flow**2

    def add_to(self, network: epanet.Network, link: Link) -> None:
        where, loss_k = (link.name, link.start, link.end, link.bore), link.loss_k(self.resistance)
        if self.reduces:
            network.valves.append(epanet.Valve(*where, "PRV", self.setting, loss_k))
        else:
            network.valves.append(epanet.Valve(*where, "TCV", loss_k))
