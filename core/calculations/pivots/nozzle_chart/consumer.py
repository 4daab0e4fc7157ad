"""A pivot as a system sees it: its nozzles stay, and the pressure at the foot of its riser changes."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from core.calculations.pivots.nozzle_chart.checks import Stand
from core.calculations.pivots.nozzle_chart.network import STAND_IN, Profile, add_pivot
from core.calculations.shared.supply import FLOW_MARGIN, Served, Watered
from core.hydraulics.epanet import Network, Place
from core.hydraulics.pivot import Gun, Pivot, PivotRun
from core.language.messages import T, Words
from core.language.units import WATER_WEIGHT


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
        from scipy.optimize import brentq

        own = self.design_pressure
        climb = WATER_WEIGHT * float((self.pivots[position].ground - self.pivots[0].ground).max())
        if climb <= 0 or not self._lacks(own, position):
            return own
        if least := self.least_pressures[position]:
            return max(own, least + WATER_WEIGHT * self.riser)

        def excess(inlet: float) -> float:
            return self.flow_at(inlet, position) - self.design.total

        # With the whole climb added, no outlet is worse off than as entered.
        if not excess(own) < 0 < excess(own + climb):
            return own + climb
        restored = float(brentq(excess, own, own + climb, xtol=1))
        return own + climb if self._lacks(restored, position) else restored

    def run_at(self, inlet: float, position: int = 0) -> PivotRun:
        return self.pivots[position].run(inlet - WATER_WEIGHT * self.riser, self.design.diameter)

    def flow_at(self, inlet: float, position: int = 0) -> float:
        return self.run_at(inlet, position).total

    def profile(self, inlet: float, position: int = 0) -> Profile:
        pivot, run = self.pivots[position], self.run_at(inlet, position)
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
            losses=tuple(loss for loss in losses if loss[1]),
            warnings=tuple(replace(self.stands[position][1], run=run, designed=False).warnings(None)),
        )
