"""The line that a plan injects into: as typed, or from the case or the system that it names."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from core.calculations.fertigation.inputs import Inputs
from core.calculations.shared.pipes import bore_of
from core.calculations.shared.supply import ShiftAtHead, Watered
from core.declaring.records import Value, needed
from core.hydraulics.pipes import travel_time
from core.language.messages import InputError, T, joined
from core.language.words import squash

# Further than this from a block's flow, the line feeds others too, and the block's area is not the whole.
_SAME_FLOW = 0.1


@dataclass(frozen=True)
class Line:
    flow: float
    pressure: float | None
    area: float | None
    main_travel: float | None
    lateral_travel: float | None  # None while the laterals are not covered
    watered: tuple[Watered, ...] = ()  # all that it feeds, if that is known
    head: ShiftAtHead | None = None
    supplied: Mapping[str, Value | None] = field(default_factory=dict)
    need: float | None = None  # the inlet pressure of the case that it feeds

    @property
    def revolution(self) -> float | None:
        """The pass of its slowest pivot."""
        return max((fed.revolution for fed in self.watered if fed.revolution), default=None)

    @property
    def flush(self) -> float | None:
        return (self.main_travel or 0.0) + (self.lateral_travel or 0.0) or None


def _main_travel(inputs: Inputs, flow: float) -> float | None:
    bore = bore_of(inputs.main_pipe, inputs.main_diameter)
    if inputs.main_length is None and bore is None:
        return None
    why = T("The flushing time needs the length and the bore of the main.")
    return travel_time(
        needed(inputs.main_length, "main_length", why), needed(bore, "main_diameter", why), flow
    )


def typed_line(inputs: Inputs) -> Line:
    if inputs.shift:
        needed(inputs.system, "system", T("A shift belongs to a system."))
    flow, area, travel = inputs.flow, inputs.area, inputs.lateral_travel
    need, watered = None, tuple[Watered, ...]()
    if fed := inputs.feeds:
        travel, need = fed.offer.travel, fed.offer.needed_pressure
        if consumer := fed.offer.consumer:
            flow = flow or fed.offer.flow
            if not consumer.shares_its_line or abs(flow - fed.offer.flow) <= _SAME_FLOW * flow:
                area, watered = area or consumer.area, (consumer.watered(fed.name, flow),)
    flow = needed(flow, "flow", T("Give the flow, or name a system, a block or a pivot."))
    supplied = {"flow": flow, "area": area, "lateral_travel": travel}
    return Line(
        flow, inputs.pressure, area, _main_travel(inputs, flow), travel, watered, None, supplied, need
    )


def chosen_head(inputs: Inputs, heads: tuple[ShiftAtHead, ...]) -> ShiftAtHead:
    if not inputs.shift:
        return heads[0]
    exact = [head for head in heads if head.shift == inputs.shift]
    alike = [head for head in heads if squash(head.shift) == squash(inputs.shift)]
    if not (found := exact or alike):
        names = joined((head.shift for head in heads), ", ")
        raise InputError(
            T("The system has no shift “{name}”. It has: {names}.", name=inputs.shift, names=names), "shift"
        )
    return found[0]


def shift_line(inputs: Inputs, head: ShiftAtHead, area: float | None) -> Line:
    """`area` is the user's, for this shift."""
    covered = head.covers_laterals and head.travel is not None
    laterals = inputs.lateral_travel or (0.0 if covered else None)
    supplied = {"flow": head.flow, "pressure": head.upstream, "area": head.area, "shift": head.shift}
    return Line(
        head.flow, head.upstream, area or head.area, head.travel, laterals, head.watered, head, supplied
    )
