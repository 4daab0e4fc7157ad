"""From the crop's need to the hours of each shift."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from core.calculations.running_costs.run_time.inputs import Inputs
from core.calculations.shared.offers import ShiftWatering
from core.calculations.shared.supply import Watered
from core.declaring.records import needed
from core.language.messages import InputError, T, Words
from core.language.units import DAY

_LEAST_UNIFORMITY = 0.05
_MM_HA = 10.0  # m³


def daily_need(inputs: Inputs, rule: str) -> float:
    """The net depth of a day: ETo·Kc·cover, or ETo·Kc·√cover (Keller and Bliesner, second-hand)."""
    if inputs.eto is None and inputs.kc is None:
        return needed(inputs.need, "need", T("Give the crop's daily need, or the ETo and the Kc."))
    why = T("The need follows from the ETo and the Kc together.")
    full_cover = needed(inputs.eto, "eto", why) * needed(inputs.kc, "kc", why)
    return full_cover * (math.sqrt(inputs.cover) if rule == "root" else inputs.cover)


def uniformity_of(inputs: Inputs) -> float:
    if inputs.check is None:
        return inputs.uniformity
    if inputs.check.offer.du < _LEAST_UNIFORMITY:
        message = T(
            "In “{name}” the driest quarter gets next to nothing, so no run would water it. Mend that first.",
            name=inputs.check.name,
        )
        raise InputError(message, "check")
    return inputs.check.offer.du


def shifts_of(inputs: Inputs) -> Sequence[ShiftWatering]:
    if inputs.feeds is not None:
        return inputs.feeds.offer.watering
    why = T("Give the flow and the area, or name a system, a block or a pivot.")
    watered = Watered("", needed(inputs.flow, "flow", why), needed(inputs.area, "area", why))
    return (ShiftWatering("", (watered,)),)


@dataclass(frozen=True)
class Outlet:
    """A block, a pivot or a fixed flow, over all the shifts that it runs in."""

    name: Words
    area: float
    flows: dict[str, float]  # by shift
    fastest_turn: float | None  # of a pivot whose speed is known
    is_pivot: bool

    def volume(self, times: dict[str, float]) -> float:
        return sum(flow * times[shift] for shift, flow in self.flows.items())

    def rate(self, times: dict[str, float]) -> float:
        """The depth that it gives in a second, as a mean over its shifts."""
        return self.volume(times) / self.area / sum(times[shift] for shift in self.flows)


def _outlet(name: Words, runs: dict[str, Watered]) -> Outlet:
    first = next(iter(runs.values()))
    if not first.area:
        message = T("“{name}” has no area. Give it in the system's table of pipes.", name=name)
        raise InputError(message, "feeds")
    flows = {shift: each.flow for shift, each in runs.items() if each.flow > 0}
    if not flows:
        raise InputError(T("“{name}” gets no water, so no run would water it.", name=name), "feeds")
    fastest = first.revolution * first.timer if first.revolution and first.timer else None
    return Outlet(name, first.area, flows, fastest, is_pivot=first.timer is not None)


def outlets_of(inputs: Inputs, shifts: Sequence[ShiftWatering]) -> list[Outlet]:
    runs: dict[Words, dict[str, Watered]] = defaultdict(dict)
    for shift in shifts:
        for each in shift.watered:
            runs[each.name or (inputs.feeds.name if inputs.feeds else "")][shift.shift] = each
    return [_outlet(name, its_runs) for name, its_runs in runs.items()]


def shift_times(shifts: Sequence[ShiftWatering], outlets: Sequence[Outlet], depth: float) -> dict[str, float]:
    """How long each shift runs so that every outlet gets at least `depth`.

    An outlet with one shift goes first. One with several lengthens them alike by what it still lacks.
    """
    times = {shift.shift: 0.0 for shift in shifts}
    for outlet in sorted(outlets, key=lambda each: len(each.flows)):
        lacking = depth * outlet.area - outlet.volume(times)
        for shift in outlet.flows:
            times[shift] += max(lacking, 0) / sum(outlet.flows.values())
    return times


@dataclass(frozen=True)
class Round:
    """One watering of every outlet."""

    need: float  # the net depth of a day
    uniformity: float
    days: float
    gross: float  # its depth
    shifts: Sequence[ShiftWatering]
    outlets: Sequence[Outlet]
    times: dict[str, float]  # by shift

    @property
    def time(self) -> float:
        return sum(self.times.values())

    @property
    def daily_time(self) -> float:
        return self.time / self.days

    @property
    def area(self) -> float:
        return sum(outlet.area for outlet in self.outlets)

    @property
    def volume(self) -> float:
        return sum(outlet.volume(self.times) for outlet in self.outlets)

    @property
    def days_for_a_mm_ha(self) -> float:
        """The share of a day's run that pumps one millimetre for one hectare."""
        return _MM_HA * self.days / self.volume

    def own_time(self, outlet: Outlet) -> float:
        """What this outlet would need, if it did not share its shifts."""
        return self.gross / outlet.rate(self.times)

    def depth(self, outlet: Outlet) -> float:
        return outlet.volume(self.times) / outlet.area


def round_of(inputs: Inputs) -> Round:
    """Gross depth = net depth / low-quarter uniformity (Eisenhauer, equation 5.13). Raises InputError."""
    shifts = shifts_of(inputs)
    outlets = outlets_of(inputs, shifts)
    need, uniformity = daily_need(inputs, inputs.cover_rule), uniformity_of(inputs)
    days = DAY.from_si(inputs.interval)
    gross = need * days / uniformity
    return Round(need, uniformity, days, gross, shifts, outlets, shift_times(shifts, outlets, gross))
