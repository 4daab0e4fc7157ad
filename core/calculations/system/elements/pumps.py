"""One pump, or several alike in parallel and in series."""

from dataclasses import dataclass

import numpy as np

from core.calculations.system.elements.element import CURVE_POINTS, Element, Link
from core.catalog.kinds.pump import Pump
from core.hydraulics import epanet
from core.language.messages import T

_STRAIGHT = T(
    "EPANET joins a pump's points with straight lines, so it gets many points of Levada's smooth curve."
)
_HUMP = T("EPANET needs a pump's head to fall throughout, so the rising part of the curve is made level.")


@dataclass(frozen=True)
class Pumps(Element):
    """Those in parallel share the flow equally, and those in series add their heads.

    Every method takes the whole flow.
    """

    pump: Pump  # one of them, at its running speed
    parallel: int = 1
    series: int = 1

    @property
    def label(self) -> T:
        return T("Pump")

    @property
    def count(self) -> int:
        return self.parallel * self.series

    def through_each(self, flow: float) -> float:
        return flow / self.parallel

    def head(self, flow: float) -> float:
        return self.series * self.pump.head_curve.at(self.through_each(flow))

    def drop(self, flow: float) -> float:
        return -self.head(flow)

    @property
    def highest_head(self) -> float:
        return self.series * self.pump.highest_head

    def covers(self, flow: float) -> bool:
        return self.pump.covers(self.through_each(flow))

    def efficiency(self, flow: float) -> float | None:
        return self.pump.efficiency_at(self.through_each(flow))

    def power(self, flow: float) -> float | None:
        """At the shafts of all of them."""
        each = self.pump.power_at(self.through_each(flow))
        return None if each is None else self.count * each

    def npsh(self, flow: float) -> float | None:
        return self.pump.npsh_at(self.through_each(flow))

    def _falling_curve(self, flow: float) -> epanet.Points:
        curve = self.pump.head_curve
        flows = np.linspace(0, max(curve.flows[-1], 1.1 * self.through_each(flow)), CURVE_POINTS)
        heads = np.maximum.accumulate([curve.at(each) for each in flows[::-1].tolist()])[::-1]
        return list(zip(flows.tolist(), (heads - 0.1 * np.arange(CURVE_POINTS)).tolist(), strict=True))

    def add_to(self, network: epanet.Network, link: Link) -> None:
        curve, (x, y) = self._falling_curve(link.flow), link.place
        for line in range(1, self.parallel + 1):
            start = link.start
            for stage in range(1, self.series + 1):
                name = f"{link.name}-{line}-{stage}" if self.count > 1 else link.name
                end = link.end if stage == self.series else name
                if stage < self.series:
                    network.junctions.append(epanet.Junction(end, 0.0, (x - self.series + stage, y + line)))
                network.pumps.append(epanet.Pump(name, start, end, curve))
                start = end

    @property
    def stand_ins(self) -> tuple[T, ...]:
        has_hump = self.pump.highest_head > self.pump.head_curve.at(0)
        return (_STRAIGHT, _HUMP) if has_hump else (_STRAIGHT,)
