"""A pivot as a system sees it: its nozzles stay, and the pressure at the foot of its riser changes."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from core.calculations.pivots.nozzle_chart.checks import Stand
from core.calculations.pivots.nozzle_chart.network import STAND_IN, Profile, add_pivot
from core.calculations.shared.supply import FLOW_MARGIN, Served, Watered
from core.hydraulics.epanet import Network, Place
from core.hydraulics.numerics import least_enough
from core.hydraulics.pivot import Gun, Pivot, PivotRun
from core.language.messages import T, Words
from core.language.units import WATER_WEIGHT

_NEAR_ENOUGH = 1e3  # Pa


@dataclass(frozen=True)
class PivotConsumer:
    stands: tuple[tuple[T, Stand], ...]  # on each ground, the first as entered
    area: float  # with what the end gun would water to the same depth
    least_pressures: tuple[float | None, ...]  # that keep its regulators regulating, on each ground
    revolution: float | None  # at its timer setting; None if its speed is unknown

    shares_its_line = False
    extent = (0.0, 0.0, 0.0, 0.0)
    stand_ins = (STAND_IN,)

    @property
    def design(self) -> PivotRun:
        return self.stands[0][1].run

    @property
    def riser(self) -> float:
        return self.stands[0][1].inputs.pipe_height

    @property
    def design_pressure(self) -> float:
        return self.design.pressure + WATER_WEIGHT * self.riser

    @property
    def positions(self) -> list[T]:
        return [name for name, _ in self.stands]

    @cached_property
    def pivots(self) -> list[Pivot]:
        """A gun's fixed flow must stop too when the pipe runs empty."""
        return [
            replace(pivot, end_gun=0, gun=Gun(pivot.end_gun, 0, 0)) if pivot.end_gun else pivot
            for pivot in (stand.package.pivot for _, stand in self.stands)
        ]

    @cached_property
    def _needs(self) -> list[float]:
        return [self.design_pressure, *map(self._need_elsewhere, range(1, len(self.stands)))]

    def need_at(self, position: int) -> float:
        return self._needs[position]

    def _lacks(self, inlet: float, position: int) -> bool:
        served = self.served(inlet, position)
        return served.flow < (1 - FLOW_MARGIN) * self.design.total or served.lacks_pressure

    def _need_elsewhere(self, position: int) -> float:
        own = self.design_pressure
        climbs = WATER_WEIGHT * (self.pivots[position].ground - self.pivots[0].ground)
        if not self._lacks(own, position):
            is_regulated = self.pivots[0].curve is not None
            return own if is_regulated else self._need_on_low_ground(position, -float(climbs.min()))
        if (climb := float(climbs.max())) <= 0:
            return own
        if least := self.least_pressures[position]:
            return max(own, least + WATER_WEIGHT * self.riser)
        # With the whole climb added, no outlet is worse off than as entered.
        restored = self._inlet_for_design_flow(position, own, own + climb)
        return own + climb if restored is None or self._lacks(restored, position) else restored

    def _need_on_low_ground(self, position: int, fall: float) -> float:
        """Without regulators the fall feeds the nozzles, so less pressure gives the design flow.

        `fall` is the most that any outlet gains by it.
        """
        enough = self.design_pressure
        short = self._inlet_for_design_flow(position, enough - fall, enough)
        if short is None:
            return enough
        if not self._lacks(short, position):
            return short
        # That would leave the high outlets near the centre dry.
        return least_enough(lambda inlet: not self._lacks(inlet, position), short, enough, _NEAR_ENOUGH)

    def _inlet_for_design_flow(self, position: int, low: float, high: float) -> float | None:
        """None if it does not lie between these inlet pressures."""
        from scipy.optimize import brentq

        def excess(inlet: float) -> float:
            return self.flow_at(inlet, position) - self.design.total

        return float(brentq(excess, low, high, xtol=1)) if excess(low) < 0 < excess(high) else None

    def run_at(self, inlet: float, position: int = 0) -> PivotRun:
        return self.pivots[position].run(inlet - WATER_WEIGHT * self.riser, self.design.diameter)

    def flow_at(self, inlet: float, position: int = 0) -> float:
        return self.run_at(inlet, position).total

    def profile(self, inlet: float) -> Profile:
        """On the ground as entered."""
        pivot, run = self.pivots[0], self.run_at(inlet)
        pipes = (pivot.radius, pivot.bore, pivot.pipe, pivot.ground, run.line, run.flow)
        return Profile(*pipes, run.gun_flow, pivot.curve is not None, self.riser, pivot.hazen_williams)

    @property
    def exponent(self) -> float | None:
        return None if self.pivots[0].curve else 0.5

    def add_to(
        self, network: Network, node: str, prefix: str, inlet: float, elevation: float, at: Place
    ) -> tuple[T, ...]:
        add_pivot(network, self.profile(inlet), node, prefix, elevation, at)
        return ()

    def watered(self, name: Words, flow: float) -> Watered:
        return Watered(name, flow, self.area, self.stands[0][1].inputs.timer_setting, self.revolution)

    def served(self, inlet: float, position: int = 0) -> Served:
        pivot, run = self.pivots[position], self.run_at(inlet, position)
        worst = int(np.where(run.open, run.inlet, np.inf).argmin())
        climb = WATER_WEIGHT * float(pivot.ground[worst])
        losses = (
            (T("Rise to the pivot's pipe"), WATER_WEIGHT * self.riser),
            (T("Friction along the pivot"), run.pressure - climb - float(run.line[worst])),
            (T("Ground along the pivot"), climb),
            (T("Drop to the sprinkler"), -pivot.drop_pressure),
        )
        return Served(
            flow=run.total,
            lowest_pressure=float(run.inlet[worst]),
            travel=pivot.travel(run),
            losses=tuple((name, loss) for name, loss in losses if loss),
            warnings=tuple(replace(self.stands[position][1], run=run, designed=False).warnings(None)),
        )
