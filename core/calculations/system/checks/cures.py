"""What would mend an outlet that gets too little or too much."""

import math
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import replace

from core.calculations.shared.bench import first_few
from core.calculations.shared.supply import FLOW_MARGIN, need_all_round
from core.calculations.system.checks.pipes import over_class
from core.calculations.system.checks.telling import MOST_NAMED
from core.calculations.system.elements.line import LineValve
from core.calculations.system.elements.outlet import Outlet
from core.calculations.system.layout import Pipework
from core.calculations.system.pumping import USUAL_SHUT_OFF, held_at
from core.calculations.system.running import Delivery, InRun, Plant, ShiftRun
from core.calculations.system.sections import Section
from core.calculations.system.shifts import Schedule, Shift, solve_shift
from core.catalog.catalog import Catalog
from core.catalog.kinds.pipe import Pipe
from core.hydraulics.numerics import round_up_to
from core.language.messages import Amount, InputError, T, Words, joined
from core.language.units import BORE, FLOW, HEAD, KPA, LENGTH, PERCENT, PRESSURE, WATER_WEIGHT

_WIDER_BORES = (1.25, 1.5, 2.0)  # times its own, for a pipe that is of no series
_SET_TOO_LOW = 0.99  # of what an outlet needs; a setting is rounded when it is typed


def _in_state(shift: Shift, injecting: bool) -> tuple[ShiftRun, ...]:
    return shift.injecting if injecting else shift.irrigating


def _short_in(runs: Sequence[ShiftRun]) -> set[int]:
    """The outlets, by their pipes."""
    return {each.outlet.pipe for run in runs for each in run.deliveries if each.is_short}


def _held_to_its_need(outlet: Outlet) -> Outlet:
    return replace(
        outlet, valve=replace(outlet.valve or LineValve(), setting=need_all_round(outlet.consumer))
    )


class Mender:
    """Each cure that it names has been tried on the system, with the gate valve set anew."""

    def __init__(self, plant: Plant, plan: Schedule, catalog: Catalog) -> None:
        self.plant, self.plan, self.catalog = plant, plan, catalog

    def _runs(self, plant: Plant, run: ShiftRun) -> tuple[ShiftRun, ...]:
        """Of the same shift in the same state, on every ground."""
        return _in_state(solve_shift(plant, run.shift, self.plan.valve), run.injecting)

    def _mends(self, layout: Pipework, run: ShiftRun, outlet: Outlet) -> bool:
        """Whether it is then served in all its shifts, and no other outlet is newly short there."""
        changed = replace(self.plant, layout=layout)
        # The shift where it is worst off is likeliest to fail, and so is tried first.
        for shift in sorted(self.plan.shifts, key=lambda each: each.name != run.shift):
            was = _in_state(shift, run.injecting)
            if all(each.pipe != outlet.pipe for each in was[0].outlets):
                continue
            try:
                now = _short_in(self._runs(changed, was[0]))
            except InputError:
                return False
            if outlet.pipe in now or now - _short_in(was):
                return False
        return True

    def _valves_on_neighbours(self, run: ShiftRun, outlet: Outlet) -> Iterator[T]:
        """On as few as will do, starting with the one that takes most beyond its need."""
        excess: dict[Outlet, float] = {}
        for each in (
            each for other in self.plan.runs if outlet in other.outlets for each in other.deliveries
        ):
            needed = each.outlet.flow_at(need_all_round(each.outlet.consumer), each.position)
            if each.outlet is not outlet and each.flow > 1.01 * needed:
                excess[each.outlet] = max(excess.get(each.outlet, 0.0), each.flow - needed)
        takers = sorted(excess, key=excess.__getitem__, reverse=True)

        def enough(count: int) -> bool:
            held = [_held_to_its_need(each) for each in takers[:count]]
            return self._mends(self.plant.layout.with_outlets(held), run, outlet)

        if takers and enough(len(takers)):
            fewest = bisect_left(range(len(takers)), True, 1, key=enough)
            yield first_few([_a_valve_on(each) for each in takers[:fewest]], MOST_NAMED, ", ")

    def _open_gate(self, run: ShiftRun, outlet: Outlet) -> Iterator[T]:
        irrigating = [
            each for shift in self.plan.shifts if shift.name == run.shift for each in shift.irrigating
        ]
        if run.injecting and outlet.pipe not in _short_in(irrigating):
            yield T("a dosing pump or a booster for the injector, with the gate valve left open")

    def _own_shift(self, run: ShiftRun, outlet: Outlet) -> Iterator[T]:
        if len(run.outlets) == 1:
            return
        apart = replace(self.plant, layout=replace(self.plant.layout, shifts={run.shift: (outlet,)}))
        shift = solve_shift(apart, run.shift, self.plan.valve)
        runs = _in_state(shift, run.injecting)
        cannot_inject = run.injecting and (shift.setting is None or runs[0].flow <= self.plan.motive)
        if not cannot_inject and not _short_in(runs):
            yield T("a shift of its own")

    def _wider(self, section: Section) -> Iterator[tuple[Words, Section]]:
        """The next few sizes, with their names."""
        laid = section.pipe
        if laid.entry and laid.entry.series:
            alike = (each for each in self.catalog.entries(Pipe) if each.series == laid.entry.series)
            wider = sorted((each for each in alike if each.bore > laid.bore), key=lambda each: each.bore)
            yield from ((each.title, section.with_pipe(each)) for each in wider[: len(_WIDER_BORES)])
            return
        for bore in (round_up_to(factor * laid.bore, 0.001) for factor in _WIDER_BORES):
            yield (
                T("a bore of {bore}", bore=Amount(bore, BORE)),
                replace(section, pipe=replace(laid, bore=bore)),
            )

    def _wider_pipe(self, run: ShiftRun, outlet: Outlet, pipe: int) -> Iterator[T]:
        layout = self.plant.layout
        for name, section in self._wider(layout.sections[pipe]):
            if self._mends(layout.with_sections({pipe: section}), run, outlet):
                yield T("{size} in {pipe}", size=name, pipe=section.name)
                return

    def _better_source(self, run: ShiftRun) -> T:
        ideal = replace(self.plant, source=self.plant.source.as_wanted)
        least = max(self._runs(ideal, run), key=ideal.head)
        head = ideal.head(least)
        drawbacks = []
        at_rest = head if self.plant.source.fixed is not None else USUAL_SHUT_OFF * head
        if burst := over_class(held_at(ideal, at_rest), [least]):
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

    def _settings_needed(self, run: ShiftRun, outlet: Outlet) -> dict[int, float]:
        """For each reducing valve on the way to the outlet that is set too low for what lies beyond it."""
        layout, tree = self.plant.layout, self.plant.layout.tree
        valves = {pipe: valve for pipe in tree.path(outlet.pipe) if (valve := layout.sections[pipe].valve)}
        if not any(valve.reduces for valve in valves.values()):
            return {}
        opened = Plant(_reset(layout, dict.fromkeys(valves, math.inf)), self.plant.source.as_wanted)
        runs, found = self._runs(opened, run), {}
        for pipe, valve in valves.items():
            needed = max(
                float(other.balance.pressures.point[pipe]) + each.need - each.inlet
                for other in runs
                for each in other.deliveries
                if each.outlet.pipe == outlet.pipe
            )
            if needed > valve.setting:
                found[pipe] = round_up_to(needed, KPA.factor)
        return found

    def _with_valves_raised(self, run: ShiftRun, outlet: Outlet) -> tuple[Plant, dict[int, float]]:
        """The system with each valve that is set too low for the outlet put right, and the new settings."""
        settings, need = self._settings_needed(run, outlet), need_all_round(outlet.consumer)
        layout = _reset(self.plant.layout, settings)
        if outlet.valve and outlet.valve.setting < _SET_TOO_LOW * need:
            layout, settings = (
                layout.with_outlets([_held_to_its_need(outlet)]),
                settings | {outlet.pipe: need},
            )
        return replace(self.plant, layout=layout), settings

    def _after_raising(self, raised: Plant, outlet: Outlet) -> Iterator[T]:
        """The pipes that the new settings would burst, and whatever the outlet would still lack."""
        own = (each for each in self.plan.shifts if outlet in each.irrigating[0].outlets)
        plan = replace(
            self.plan, shifts=tuple(solve_shift(raised, each.name, self.plan.valve) for each in own)
        )
        bursting = over_class(self.plant, self.plan.runs)
        if burst := [pipe for pipe in over_class(raised, plan.runs) if pipe not in bursting]:
            names = joined(map(raised.layout.pipe_name, burst), "; ")
            yield T("That takes pipe of a higher class in {pipes}.", pipes=names)
        served = (InRun(run, each) for run in plan.runs for each in run.deliveries)
        if short := [
            each for each in served if each.delivery.outlet.pipe == outlet.pipe and each.delivery.is_short
        ]:
            run, worst = min(short, key=lambda each: each.delivery.share)
            cures, _ = Mender(raised, plan, self.catalog)._cures(run, worst)
            yield T("It also needs {source}.", source=_either(cures))

    def _cures(self, run: ShiftRun, short: Delivery) -> tuple[list[T], list[T]]:
        """The cures, cheapest first; and a word on a pipe that is worth widening, though that is no cure."""
        layout, outlet = self.plant.layout, short.outlet
        pipe = max(layout.tree.path(outlet.pipe), key=run.balance.lost.__getitem__)
        lost = float(run.balance.lost[pipe])
        wider = list(self._wider_pipe(run, outlet, pipe))
        cures = [
            *self._valves_on_neighbours(run, outlet),
            *self._own_shift(run, outlet),
            *self._open_gate(run, outlet),
            *wider,
            self._better_source(run),
        ]
        if wider or lost <= (short.need - short.inlet) / 3:
            return cures, []
        hint = T(
            "The pipe {pipe} loses {loss}, so a wider one would help.",
            pipe=layout.pipe_name(pipe),
            loss=Amount(lost, PRESSURE),
        )
        return cures, [hint]

    def cure(self, run: ShiftRun, short: Delivery) -> T:
        """Nothing else helps while a reducing valve holds the outlet down, so that comes first."""
        raised, settings = self._with_valves_raised(run, short.outlet)
        if settings:
            said = (_new_setting(raised.layout, pipe, setting, short) for pipe, setting in settings.items())
            return joined((*said, *self._after_raising(raised, short.outlet)))
        cures, hint = self._cures(run, short)
        listed = T("This would mend it, the cheapest first: {cures}.", cures=_either(cures))
        return joined(
            (listed if len(cures) > 1 else T("This would mend it: {cures}.", cures=cures[0]), *hint)
        )


def _new_setting(layout: Pipework, pipe: int, setting: float, short: Delivery) -> T:
    need = Amount(setting, PRESSURE)
    if pipe == short.outlet.pipe and short.is_held:
        return T("Its valve holds it there: raise the setting to {need}.", need=need)
    return T("Raise the setting of the valve at “{place}” to {need}.", place=layout.rows[pipe].end, need=need)


def _reset(layout: Pipework, settings: dict[int, float]) -> Pipework:
    """With new settings for the valves at the ends of these pipes."""
    changed = {}
    for pipe, setting in settings.items():
        section = layout.sections[pipe]
        changed[pipe] = replace(section, valve=replace(section.valve or LineValve(), setting=setting))
    return layout.with_sections(changed)


def _a_valve_on(outlet: Outlet) -> T:
    values = {"outlet": outlet.label, "need": Amount(need_all_round(outlet.consumer), PRESSURE)}
    if outlet.row.setting:
        return T("the valve before “{outlet}” set to {need}", **values)
    return T("a reducing valve before “{outlet}” set to {need}", **values)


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
