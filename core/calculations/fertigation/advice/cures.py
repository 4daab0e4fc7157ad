"""Cures for a plan. Each figure that is named has been planned anew, with the valve as it would be set."""

import math
from dataclasses import dataclass, replace
from typing import Any

from core.calculations.fertigation.advice.steps import BEFORE_THE_LID
from core.calculations.fertigation.advice.times import rounded_up, time_to_set
from core.calculations.fertigation.inputs import Inputs
from core.calculations.fertigation.run import MOST_CHARGES, Injecting, run_of
from core.calculations.shared.pipes import class_warnings
from core.catalog.catalog import Catalog
from core.hydraulics.numerics import round_up, round_up_to
from core.language.messages import Amount, InputError, T, joined
from core.language.units import DILUTION, KPA, MASS, PRESSURE, SMALL_FLOW, VOLUME, at_most

# A tank's valve is set to the nearest quarter turn, which may give more flow than the time asks for.
_STRETCHES = (1, 1.03, 1.08, 1.15, 1.3, 1.6)


@dataclass(frozen=True)
class Cures:
    inputs: Inputs
    catalog: Catalog
    run: Injecting

    def _planned(self, **changes: Any) -> Injecting | None:
        line = replace(self.run.line, pressure=changes.get("pressure", self.run.line.pressure))
        try:
            return run_of(replace(self.inputs, **changes), self.catalog, line)
        except InputError:
            return None

    def _longer(self, times: float) -> float | None:
        """An injection time, as it is entered, that brings the line within its limit."""
        run, revolution = self.run, self.run.line.revolution
        has_fixed_pace = self.inputs.area_rate or (run.tank and (run.line.head or revolution))
        if has_fixed_pace or run.duration is None:
            return None
        least = times * run.duration / (run.charges if run.tank else 1)
        if revolution:
            least = math.ceil(least / revolution - 1e-6) * revolution
        for stretch in _STRETCHES if run.tank else (1,):
            time = rounded_up(least * stretch)
            slower = self._planned(duration=time, injection=None, turns=None)
            if slower is None or not slower.is_readable:
                return None
            if at_most(slower.strongest or 0.0, self.inputs.max_concentration):
                return time
        return None

    def _for_a_tank(self, times: float) -> T:
        """A plan that has charges is never told another count of them."""
        run, count = self.run, self.run.charges_within(self.inputs.max_concentration)
        assert run.dose is not None and run.duration is not None
        longer = self._longer(times)
        if run.charges > 1 or count > MOST_CHARGES:
            steady = T("Use a Venturi or a dosing pump: they inject steadily, and a tank starts strong.")
            cures = [steady]
        else:
            solid = run.dose.solid
            each = (
                Amount(solid.mass / count, MASS) if solid else Amount((run.dose.liquid or 0) / count, VOLUME)
            )
            split = T(
                "At this setting, split the dose into {count} charges of {each}, and run each for {time}.",
                count=count,
                each=each,
                time=time_to_set(run.duration),
            )
            cures = [split, BEFORE_THE_LID]
        if longer:
            cures.append(T("Or plan again for {time}.", time=time_to_set(longer)))
        return joined(cures)

    def dilution(self) -> T:
        run = self.run
        assert run.duration is not None and run.strongest is not None and run.rate is not None
        times = run.strongest / self.inputs.max_concentration
        if run.tank:
            return self._for_a_tank(times)
        if wanted := self.inputs.concentration:
            most = DILUTION.base.to_si(math.floor(DILUTION.base.from_si(wanted / times) + 1e-6))
            return T(
                "Slow the injection to {rate}, for a concentration of {most} or less.",
                rate=Amount(run.rate * most / wanted, SMALL_FLOW),
                most=Amount(most, DILUTION),
            )
        longer = self._longer(times)
        if longer is None:
            return T("Split the dose over {count} irrigations.", count=round_up(times))
        values = {"rate": Amount(run.rate * run.duration / longer, SMALL_FLOW), "time": time_to_set(longer)}
        if run.line.revolution:
            return T(
                "Inject the same stock at {rate} for {time}, in whole passes, or split the dose.", **values
            )
        return T(
            "Slow the injection to {rate}, so that it lasts at least {time}, or split the dose.", **values
        )

    def pressure(self, need: float) -> T:
        """A Venturi's differential grows with the line pressure, so that is found by trying."""
        run: Injecting | None = None if self.run.line.head else self.run
        for _ in range(12):
            if run is None:
                break
            lost = run.differential + self.inputs.downstream_loss
            pressure = round_up_to(need + lost, KPA.factor)
            run = self._planned(pressure=pressure)
            if run and at_most(run.differential + self.inputs.downstream_loss, lost):
                raised = Amount(pressure, PRESSURE)
                if class_warnings(self.inputs.main_pipe, pressure, pressure):
                    return T(
                        "It takes {line} in the line, which is above the main's class. Fit pipe of a "
                        "higher class before raising the pressure.",
                        line=raised,
                    )
                if run.bypass is None:
                    return T("Raise the line pressure to {line}.", line=raised)
                return T("Raise the line pressure to {line}, or use a smaller differential.", line=raised)
        return T("Use a stronger source, or an injector that needs less differential.")
