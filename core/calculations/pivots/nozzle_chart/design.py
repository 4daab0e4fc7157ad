"""A nozzle package at a given or at the least pivot pressure."""

from dataclasses import dataclass, replace

import numpy as np

from core.catalog.kinds.regulator import Regulator
from core.declaring.limits import HIGHEST_PRESSURE
from core.hydraulics.nozzling import choose_nozzles, owed_flows
from core.hydraulics.pipes import Array
from core.hydraulics.pivot import Pivot, PivotRun, jet_factor
from core.hydraulics.regulators import LEVELS
from core.language.messages import Amount, InputError, T
from core.language.units import FLOW, KPA, PRESSURE

# Pa above the margin, so that the solver's tolerance never shows as lost regulation.
_HAIR = 20.0


@dataclass(frozen=True)
class Package:
    """A pivot with its regulator, and the flow that its sprinklers are to share."""

    pivot: Pivot
    model: Regulator | None
    flow: float
    gun_flow: float
    sizes: Array
    margin: float

    def on(self, ground: Array) -> "Package":
        return replace(self, pivot=replace(self.pivot, ground=ground))

    def owed_if_all_open(self) -> Array:
        return owed_flows(self.pivot, np.ones(len(self.pivot.radius), dtype=bool), self.flow)

    def with_gun_settled(self, pressure: float | None, total: float | None) -> "Package":
        """With what a gun draws at its pressure, and the rest of a `total` left for the sprinklers."""
        package = self
        for _ in range(0 if self.pivot.gun is None else 40):
            owed, gun = package.owed_if_all_open(), package.gun_flow
            at_pivot = pressure or package.least_pressure(owed, owed > 0, gun)
            drawn = self.pivot.gun_flow(float(self.pivot.lines(at_pivot, owed, gun)[-1]))
            if abs(drawn - gun) < 1e-3 * drawn:
                break
            gun = (gun + drawn) / 2
            if total is not None and gun >= total:
                message = T("The end gun alone would take all of it, or {flow}.", flow=Amount(drawn, FLOW))
                raise InputError(message, "flow")
            package = replace(package, gun_flow=gun, flow=self.flow if total is None else total - gun)
        return package

    def spare(self, inlet: Array, flow: Array) -> Array:
        """How far each inlet is above the start of regulation; nan where the flow rules regulation out."""
        assert self.model is not None
        return np.asarray(inlet - self.model.least_inlets(flow))

    def least_pressure(self, flow: Array, is_open: Array, gun_flow: float) -> float:
        """The pivot pressure that leaves the margin at the critical regulator, for these flows."""
        spare = self.spare(self.pivot.inlets(0, flow, gun_flow)[is_open], flow[is_open])
        if np.isnan(spare).all():
            raise InputError(T("This regulator cannot regulate the flows of this pivot's outlets."), "model")
        least = max(self.margin + _HAIR - float(np.nanmin(spare)), _HAIR)
        if least > KPA.to_si(HIGHEST_PRESSURE):
            raise InputError(
                T(
                    "The pivot would need {pressure}. Check the bore and the flow.",
                    pressure=Amount(least, PRESSURE),
                ),
                "pressure",
            )
        return least

    def design(self, pressure: float | None, diameter: Array | None = None) -> PivotRun:
        """Chooses the nozzles unless they are given, and the least pressure unless it is given."""
        if pressure is not None:
            return self.pivot.run(pressure, self._nozzles(pressure) if diameter is None else diameter)
        pressure = self.least_pressure(
            self.owed_if_all_open(), np.ones_like(self.pivot.radius, bool), self.gun_flow
        )
        if diameter is None:
            is_open = self._nozzles(pressure) > 0
            pressure = self.least_pressure(owed_flows(self.pivot, is_open, self.flow), is_open, self.gun_flow)
            diameter = self._nozzles(pressure)
        for _ in range(30):
            run = self.pivot.run(pressure, diameter)
            pressure = self.least_pressure(run.flow, run.open, run.gun_flow)
            if abs(pressure - run.pressure) < _HAIR / 2:
                break
        return run

    def _nozzles(self, pressure: float) -> Array:
        return choose_nozzles(self.pivot, pressure, self.flow, self.gun_flow, self.sizes)

    def not_regulating(self, run: PivotRun) -> Array:
        lost = np.zeros_like(run.open)
        if self.model is not None:
            inlet, flow, regulated = run.inlet[run.open], run.flow[run.open], run.regulated[run.open]
            astray = np.abs(regulated / self.model.declared - 1) > LEVELS["B"] + 1e-9
            lost[run.open] = ~(self.spare(inlet, flow) >= 0) | astray | (regulated >= inlet)
        return lost

    def critical(self, run: PivotRun) -> int:
        """The outlet with the least pressure to spare."""
        spare = run.inlet[run.open]
        if self.model is not None:
            spare = np.nan_to_num(self.spare(spare, run.flow[run.open]), nan=-np.inf)
        return int(np.flatnonzero(run.open)[spare.argmin()])

    def ideal_error(self, pressure: float) -> float | None:
        """The error in flow of nozzles sized exactly for the declared pressure, behind the real regulator."""
        if self.model is None or self.model.is_ideal:
            return None
        declared = np.array(self.model.declared)
        at_nozzle = max(float(declared + self.pivot.gain(declared)), 1.0)
        exact = np.sqrt(self.owed_if_all_open() / np.sqrt(at_nozzle) / jet_factor(1.0))
        lossless = replace(self.pivot, coefficients=(np.ones(1), np.ones(1)))
        return float(lossless.run(pressure, exact).flow.sum()) / self.flow - 1
