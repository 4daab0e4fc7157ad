"""The valve setting that drives a Venturi or a tank, and how the flow splits between valve and bypass."""

import math
from dataclasses import dataclass, replace

from core.calculations.fertigation.codes import SYSTEM_DIFFERS
from core.calculations.fertigation.inputs import Inputs
from core.calculations.fertigation.line import Line
from core.calculations.shared.bench import extrapolated
from core.calculations.shared.supply import ShiftAtHead
from core.calculations.valves.selection import none_suits, ranked_valves, valve_that_reaches
from core.calculations.valves.setting import (
    Setting,
    counted,
    out_of_reach,
    setting_for,
    setting_warnings,
    trimmed,
)
from core.catalog.catalog import Catalog
from core.catalog.kinds.gate_valve import GateValve
from core.declaring.notices import Level, Notice
from core.declaring.records import needed
from core.hydraulics.injection import TANK_CHANGES, branch_flow
from core.language.messages import Amount, InputError, Refusal, T, client_reads, joined, told_apart
from core.language.units import DURATION, FLOW, PRESSURE, at_most

TANK_NEEDS = T("A tank needs its volume, and its branch's flow at a known differential.")
# A system solved with a bypass flow this far off, as a share of the valve's, has a differential some 5% off.
_SAME_BYPASS = 0.025
# Finer than two gauges read, and coarser than the system's solver.
_SAME_DIFFERENTIAL = 0.005


@dataclass(frozen=True)
class Bypass:
    valve: GateValve
    setting: Setting
    flow: float  # through the bypass
    required: float | None = None  # the differential that the valve was set for
    warnings: tuple[Notice, ...] = ()

    @property
    def differential(self) -> float:
        """As set."""
        return self.setting.differential


def _set_valve(inputs: Inputs, catalog: Catalog, line: Line, bypass: float, differential: float) -> Bypass:
    flow = line.flow - bypass
    valve, warnings = counted(inputs.size, inputs.full_turns), []
    if valve is None and (best := ranked_valves(catalog, flow, differential)[0]).reaches:
        valve = best.valve
        if not best.suitable:
            # The valve's own warning says how far from its test it is, and that carries the level.
            untried = none_suits(best, flow, differential)
            warnings.append(replace(untried, level=Level.NOTE, remedy=None))
    # Short of its differential a Venturi stops drawing, so its setting is rounded up.
    is_venturi = inputs.injector == "venturi"
    setting = valve and setting_for(valve, flow, differential, at_least=is_venturi)
    if valve and setting:
        if valve.pattern and differential < (line.pressure or math.inf) <= setting.differential:
            # A generic valve is set by the gauges in the end, so rounding must not use up the pressure.
            setting = replace(setting, quarter=setting.turns, differential=differential)
        elif is_venturi:
            setting = trimmed(valve, setting, differential)
        return Bypass(valve, setting, bypass, differential, tuple(warnings))
    wanted = T(
        "The plan needs {differential} at {flow} through the valve.",
        differential=Amount(differential, PRESSURE),
        flow=Amount(flow, FLOW),
    )
    best = ranked_valves(catalog, flow, differential)[0]
    remedy = valve_that_reaches(best.valve if best.reaches else None)
    raise InputError(joined((wanted, *([out_of_reach(valve, flow)] if valve else []), remedy)), "size")


def _checked(bypass: Bypass, line: Line, *more: Notice) -> Bypass:
    own = setting_warnings(bypass.valve, line.flow - bypass.flow, bypass.setting.position)
    return replace(bypass, warnings=(*bypass.warnings, *more, *own))


def _short_of_differential(differential: float, required: float) -> Notice:
    """Short of its differential, a Venturi draws too little or nothing."""
    given, wanted = told_apart(differential, required, PRESSURE)
    return SYSTEM_DIFFERS.notice(
        T("The system gives {given}, and the Venturi needs {required}.", given=given, required=wanted),
        level=Level.PROBLEM,
        remedy=client_reads(
            T(
                "Close the valve further, until the gauges differ by {required}. Enter that in the system "
                "first, to see that its outlets still get enough.",
                required=wanted,
            ),
            T(
                "Close the valve further, until the gauges differ by {required}, and see that the outlets "
                "still get enough.",
                required=wanted,
            ),
        ),
        severity=1 - differential / required,
    )


def _kept_apart(own: float, wanted: float) -> Notice:
    """The plan's own figure is lower than the system's, as when it is a copy from before a change."""
    typed, followed = told_apart(own, wanted, PRESSURE)
    return SYSTEM_DIFFERS.notice(
        T(
            "The plan says {typed}, and the valve is set for the system's {followed}.",
            typed=typed,
            followed=followed,
        ),
        level=Level.NOTE,
        remedy=T("Leave the plan's differential empty, so that it follows the system."),
    )


def _as_in_system(head: ShiftAtHead, flow: float | None, required: float | None) -> Bypass:
    """The valve as the system sets it. `flow` and `required` are what this plan's injector takes."""
    if head.valve is None or head.setting is None or head.turns is None:
        message = T(
            "It sets no valve in shift {shift}. Give it a differential that it can reach, or turns.",
            shift=head.shift,
        )
        if flow and required:
            message = T(
                "{advice} This Venturi takes {flow}, and needs about {differential}.",
                advice=message,
                flow=Amount(flow, FLOW),
                differential=Amount(required, PRESSURE),
            )
        raise InputError(message, "system")
    differential, warnings = head.upstream - head.downstream, []
    if required and not at_most(required * (1 - _SAME_DIFFERENTIAL), differential):
        warnings.append(_short_of_differential(differential, required))
    if flow and abs(flow - head.bypass) > _SAME_BYPASS * (head.flow - head.bypass):
        message = T(
            "The system was solved with {given} in the bypass, and this injector takes {flow}.",
            given=Amount(head.bypass, FLOW),
            flow=Amount(flow, FLOW),
        )
        remedy = T("Enter a motive flow of {flow} in the system.", flow=Amount(flow, FLOW))
        warnings.append(
            SYSTEM_DIFFERS.notice(message, remedy=remedy, severity=abs(flow - head.bypass) / head.flow)
        )
    taken = flow or head.bypass
    if taken <= 0:
        raise InputError(T("It has no flow through the bypass. Give it the Venturi's motive flow."), "system")
    setting = Setting(head.turns, head.setting, differential, trim_from=head.trim_from)
    return Bypass(head.valve, setting, taken, head.wanted, tuple(warnings))


def venturi_bypass(inputs: Inputs, catalog: Catalog, line: Line, suction: float | None) -> Bypass:
    motive, required, warnings = inputs.motive_flow, inputs.differential, []
    if inputs.venturi is not None:
        pressure = needed(line.pressure, "pressure", T("The maker's table is read at this pressure."))
        try:
            motive, required = inputs.venturi.duty(pressure, suction)
        except Refusal as refusal:
            raise InputError(refusal.message, "venturi") from None
        if not inputs.venturi.covers(pressure):
            warnings.append(extrapolated(inputs.venturi.tested()))
    if line.head:
        bypass, own = _as_in_system(line.head, motive, required), inputs.differential
        if own and bypass.required and own < (1 - _SAME_DIFFERENTIAL) * bypass.required:
            warnings.append(_kept_apart(own, bypass.required))
        return replace(bypass, warnings=(*bypass.warnings, *warnings))
    why = T("Choose a Venturi model, or give its motive flow and differential.")
    motive, required = needed(motive, "motive_flow", why), needed(required, "differential", why)
    if motive >= line.flow:
        message = T(
            "The Venturi takes {motive}, which leaves nothing for the valve. Choose a smaller one.",
            motive=Amount(motive, FLOW),
        )
        raise InputError(message, "flow")
    return _checked(_set_valve(inputs, catalog, line, motive, required), line, *warnings)


def tank_bypass(inputs: Inputs, catalog: Catalog, line: Line, volume: float) -> Bypass:
    resistance = (
        needed(inputs.branch_differential, "branch_differential", TANK_NEEDS)
        / needed(inputs.branch_flow, "branch_flow", TANK_NEEDS) ** 2
    )
    if line.head:
        if inputs.duration:
            raise InputError(T("The system's setting settles a tank's time. Leave it empty."), "duration")
        differential = max(line.head.upstream - line.head.downstream, 0.0)
        return _as_in_system(line.head, math.sqrt(differential / resistance), None)
    if inputs.turns is not None:
        valve = counted(needed(inputs.size, "size", T("Turns need a valve.")), inputs.full_turns)
        turns = valve.checked_turns(inputs.turns)
        found = Bypass(valve, Setting(turns, turns, 0.0), 0.0)
    else:
        duration = needed(inputs.duration or line.revolution, "duration", T("Give the time or the turns."))
        wanted = TANK_CHANGES * volume / duration
        if wanted >= line.flow:
            least = Amount(TANK_CHANGES * volume / line.flow, DURATION)
            raise InputError(
                T("Even the whole line flow needs {least} to empty this tank. Allow longer.", least=least),
                "duration",
            )
        found = _set_valve(inputs, catalog, line, wanted, resistance * wanted**2)
    flow = branch_flow(found.valve.family, found.setting.position, line.flow, resistance)
    if flow <= 0:
        raise InputError(
            T("Almost nothing flows through this branch. Check its flow and differential."), "branch_flow"
        )
    setting = replace(found.setting, differential=resistance * flow**2)
    return _checked(replace(found, setting=setting, flow=flow), line)
