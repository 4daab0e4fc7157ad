"""What would mend an outlet that gets too little or too much."""

from collections.abc import Sequence
from dataclasses import replace

from core.calculations.shared.supply import FLOW_MARGIN, need_all_round
from core.calculations.system.checks.pipes import over_class
from core.calculations.system.layout import Outlet
from core.calculations.system.running import Delivery, Plant, ShiftRun
from core.calculations.system.shifts import Shift, solve_shift
from core.catalog.kinds.gate_valve import GateValve
from core.language.messages import Amount, T, joined
from core.language.units import FLOW, HEAD, LENGTH, PERCENT, PRESSURE, WATER_WEIGHT


def _in_state(shift: Shift, injecting: bool) -> tuple[ShiftRun, ...]:
    return shift.injecting if injecting else shift.irrigating


class Mender:
    """Each cure that it names has been tried on the system, with the gate valve set anew."""

    def __init__(self, plant: Plant, valve: GateValve | None) -> None:
        self.plant, self.valve = plant, valve
        self._least: dict[str, Shift] = {}

    def _better_source(self, run: ShiftRun) -> T:
        ideal = replace(self.plant, source=replace(self.plant.source, pump=None, fixed=None))
        if run.shift not in self._least:
            self._least[run.shift] = solve_shift(ideal, run.shift, self.valve)
        least = max(_in_state(self._least[run.shift], run.injecting), key=ideal.head)
        head, source = ideal.head(least), self.plant.source
        drawbacks = []
        # At rest, a pump gives at least what it does at work.
        stopped = replace(ideal.source, fixed=head - (source.lift if source.fixed is None else 0))
        if burst := over_class(replace(ideal, source=stopped), [least]):
            names = joined(map(self.plant.layout.pipe_name, burst), "; ")
            drawbacks.append(T("only with pipe of a higher class in {pipes}", pipes=names))
        most = max(least.deliveries, key=lambda each: each.change)
        if most.change > FLOW_MARGIN:
            drawbacks.append(
                T(
                    "though “{outlet}” would then get {change} more water",
                    outlet=most.outlet.label,
                    change=Amount(most.change, PERCENT),
                )
            )
        return joined((self._source_giving(head, least.flow), *drawbacks), ", ")

    def _source_giving(self, head: float, flow: float) -> T:
        source = self.plant.source
        if source.inputs.tank_height is not None:
            return T("the tank's water at {height}", height=Amount(head / WATER_WEIGHT, LENGTH))
        if source.fixed is not None:
            return T("{pressure} at the source", pressure=Amount(head, PRESSURE))
        return T("a pump that gives {head} at {flow}", head=Amount(head, HEAD), flow=Amount(flow, FLOW))

    def _serves_alone(self, run: ShiftRun, outlet: Outlet) -> bool:
        apart = replace(self.plant, layout=replace(self.plant.layout, shifts={run.shift: (outlet,)}))
        shift = solve_shift(apart, run.shift, self.valve)
        runs = _in_state(shift, run.injecting)
        if run.injecting and (
            shift.setting is None or runs[0].flow <= (self.plant.source.inputs.motive_flow or 0)
        ):
            return False
        return not any(each.deliveries[0].is_short for each in runs)

    def cure(self, shift: Shift, run: ShiftRun, short: Delivery) -> T:
        layout, outlet = self.plant.layout, short.outlet
        if short.is_held:
            need = Amount(need_all_round(outlet.consumer), PRESSURE)
            return T("Its valve holds it there: raise the setting to {need}.", need=need)
        cures = []
        irrigating = (
            each for other in shift.irrigating for each in other.deliveries if each.outlet is outlet
        )
        if run.injecting and not any(each.is_short for each in irrigating):
            cures.append(T("a dosing pump or a booster for the injector, with the gate valve left open"))
        if len(run.outlets) > 1 and self._serves_alone(run, outlet):
            cures.append(T("a shift of its own"))
        said = [T("This would mend it: {cures}.", cures=_either([*cures, self._better_source(run)]))]
        pipe = max(layout.tree.path(outlet.pipe), key=run.balance.lost.__getitem__)
        if (lost := float(run.balance.lost[pipe])) > (short.need - short.inlet) / 3:
            message = T(
                "The pipe {pipe} loses {loss}, so a wider one would help.",
                pipe=layout.pipe_name(pipe),
                loss=Amount(lost, PRESSURE),
            )
            # A pipe that loses more than the outlet lacks is the fault, so it comes first.
            said.insert(0 if lost > short.need - short.inlet else 1, message)
        if outlet.row.setting and outlet.row.setting < short.need:
            said.append(T("Its valve is also set below what it needs."))
        return joined(said)


def _either(choices: Sequence[T]) -> T:
    return T("{one}; or {other}", one=choices[0], other=_either(choices[1:])) if choices[1:] else choices[0]


def holding_back(runs: Sequence[ShiftRun], outlet: Outlet) -> T:
    """A valve is set once, so it must leave a pivot enough for its highest ground."""
    setting = need_all_round(outlet.consumer)
    own = (each for run in runs for each in run.deliveries if each.outlet is outlet)
    most = max(outlet.flow_at(min(setting, each.inlet), each.position) for each in own)
    if most > (1 + FLOW_MARGIN) * outlet.design_flow:
        return T(
            "No one setting of a reducing valve suits all its ground. Try regulators at its outlets, in its "
            "own case."
        )
    return valve_before(outlet)


def valve_before(outlet: Outlet) -> T:
    """A reducing valve that gives the outlet the pressure of its own case."""
    values = {"outlet": outlet.label, "need": Amount(need_all_round(outlet.consumer), PRESSURE)}
    if outlet.row.setting:
        return T("Have the valve before “{outlet}” set to {need}.", **values)
    return T("Fit a reducing valve before “{outlet}”, set to {need}.", **values)
