"""A block as a system sees it."""

from collections.abc import Sequence
from dataclasses import replace

from core.calculations.drip.block.cautions import warnings_when_served
from core.calculations.drip.block.inputs import Inputs
from core.calculations.drip.block.network import add_block, stand_ins
from core.calculations.drip.block.solving.need import least_pressure, margin_for
from core.calculations.drip.block.solving.working import Working
from core.calculations.shared.supply import Served, Watered
from core.hydraulics.block.curve import FlowCurve
from core.hydraulics.block.states import States
from core.hydraulics.epanet import LEAST_EXPONENT, Network, Place
from core.language.messages import T, Words


class BlockConsumer:
    positions: Sequence[Words] = ("",)
    shares_its_line = True

    def __init__(self, inputs: Inputs, designed: Working) -> None:
        self.inputs, self.designed = inputs, designed
        self._curve = FlowCurve(designed.block)
        self._states = States(designed.block, designed.state)
        self.least_pressure = least_pressure(inputs, designed)

    @property
    def area(self) -> float:
        laterals = self.designed.block.laterals
        return laterals.lines.size * laterals.spacing * self.inputs.row_spacing

    @property
    def design_pressure(self) -> float:
        """That of its own case, unless the case is starved: its flow there would be no design flow."""
        return max(self.designed.state.inlet, self.least_pressure or 0.0)

    @property
    def exponent(self) -> float | None:
        """Of its emitters in an EPANET network; None if they compensate."""
        x = self.designed.block.laterals.emitter.x
        return x if x >= LEAST_EXPONENT else None

    @property
    def extent(self) -> tuple[float, float, float, float]:
        """Left, bottom, right and top of its plan, from the inlet."""
        position, laterals = self.designed.rows.position, self.designed.block.laterals
        up, down = (
            laterals.counts[laterals.side == side].max(initial=0) * laterals.spacing for side in (1, 2)
        )
        return min(float(position.min()), 0), -float(down), float(position.max()), float(up)

    @property
    def stand_ins(self) -> tuple[T, ...]:
        return stand_ins(self.designed)

    def watered(self, name: Words, flow: float) -> Watered:
        return Watered(name, flow, self.area)

    def need_at(self, position: int) -> float:
        """Its least pressure and a margin, if it has one; otherwise the pressure of its own case."""
        if self.least_pressure is None:
            return self.design_pressure
        # A pressure that was found for a wanted flow is needed for that flow.
        for_its_flow = self.design_pressure if self.inputs.mean_flow else 0.0
        return max(self.least_pressure + margin_for(self.inputs.dripper), for_its_flow)

    def flow_at(self, inlet: float, position: int = 0) -> float:
        return self._curve.flow_at(inlet)

    def _at(self, inlet: float) -> Working:
        if inlet == self.designed.state.inlet:
            return self.designed
        return replace(self.designed, state=self._states.at(inlet))

    def served(self, inlet: float, position: int = 0) -> Served:
        work = self._at(inlet)
        warnings = tuple(warnings_when_served(self.inputs, work))
        return Served(work.state.total, work.lowest.pressure, work.travel, work.losses(), warnings)

    def add_to(
        self, network: Network, node: str, prefix: str, inlet: float, elevation: float, at: Place
    ) -> tuple[T, ...]:
        """Adds the block behind `node`, as it works at `inlet`. Returns what EPANET cannot represent."""
        work = self._at(inlet)
        add_block(network, work, node, prefix, elevation, at)
        return stand_ins(work)
