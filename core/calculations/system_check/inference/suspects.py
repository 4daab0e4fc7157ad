"""Every single fault that a system could have."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import StrEnum

import numpy as np

from core.calculations.system_check.inference.departures import Part
from core.calculations.system_check.inference.nodes import HEAD, PUMP, Stage
from core.calculations.system_check.inference.survey import Survey
from core.hydraulics.pipes import Array

_USUAL_SHARE = 0.25  # of the pressure or the flow at its place, for a fault that someone is called to find
_LEAST_PRESSURE = 2e4  # Pa, as a scale


class Kind(StrEnum):
    PUMP = "pump"
    FILTER = "filter"
    OBSTRUCTION = "obstruction"
    LEAK = "leak"
    CLOGGING = "clogging"
    WEAR = "wear"
    VALVE = "valve"

    @property
    def is_of_flow(self) -> bool:
        """Whether it changes what is drawn, where the others change a pressure."""
        return self in (Kind.LEAK, Kind.CLOGGING, Kind.WEAR)


@dataclass(frozen=True, eq=False)
class Suspect:
    """Its size is above zero, and moves one departure to `offset` + `sign`·size."""

    kind: Kind
    part: Part
    pipe: int  # −1 at the pump and the filter
    sign: int
    whole: float  # the size that, in proportion, would take all the pressure or flow at its place
    # A fault's law is not exact either: by run, how its size's logarithm may differ between them.
    tilt: Array
    spread: float = 0.9  # of its size's logarithm, before any reading
    offset: float = 0.0
    chance: float = 0.0  # that it is this one, given that there is one fault

    @property
    def usual(self) -> float:
        return _USUAL_SHARE * self.whole


def _tilt(levels: Array, power: float) -> Array:
    """For a size that may follow `levels`, one a run, to a power that is this uncertain."""
    is_running = levels > 0
    logs = np.log(np.where(is_running, levels, 1))
    return np.where(is_running, power * (logs - logs[is_running].mean()), 0) if is_running.any() else logs


def _unweighted(survey: Survey) -> Iterator[Suspect]:
    model = survey.model
    flows = np.array([state.flow for state in model.described])
    pressures = np.array([state.pressure for state in model.described])
    shift_flow, level = float(flows[:, HEAD].mean()), np.zeros(len(flows))

    def pressure_at(node: int) -> float:
        return max(float(pressures[:, node].max()), _LEAST_PRESSURE)

    def blockage(kind: Kind, part: Part, pipe: int, link: int, power: float) -> Suspect:
        # Resistances have no upper end, since a valve may be all but shut.
        whole = max(pressure_at(link), pressure_at(HEAD)) / float(flows[:, link].max()) ** 2
        return Suspect(kind, part, pipe, 1, whole, _tilt(flows[:, link], power), spread=1.6)

    if not shift_flow:
        return
    yield Suspect(Kind.PUMP, Part.PUMP_HEAD, -1, -1, 1.0, _tilt(flows[:, PUMP], 0.7))
    yield blockage(Kind.FILTER, Part.HEAD_BLOCKAGE, -1, HEAD, 1.0)
    strainer = model.plant.source.filter
    if strainer and strainer.loss and not strainer.rated_flow:
        # A loss that is described as the same at any flow may grow in that way too.
        whole = pressure_at(HEAD) / strainer.loss
        yield Suspect(Kind.FILTER, Part.HEAD_LOSS, -1, 1, whole, _tilt(flows[:, HEAD], 0.3))
    read = {spot.node for spot in survey.spots if not spot.is_flow}
    for pipe in range(model.pipes):
        point, valve = Stage.POINT.of(pipe), model.behind_valve(pipe)
        if pipe not in model.plant.ridges and pressures[:, point].max() > 0:
            whole = shift_flow / math.sqrt(pressure_at(point))
            yield Suspect(Kind.LEAK, Part.LEAK, pipe, 1, whole, _tilt(pressures[:, point], 0.4))
        if not flows[:, point].any():
            continue
        yield blockage(Kind.OBSTRUCTION, Part.OBSTRUCTION, pipe, Stage.ARRIVING.of(pipe), 0.3)
        if pipe in model.plant.layout.tree.boosters:
            yield Suspect(Kind.PUMP, Part.BOOST, pipe, -1, 1.0, _tilt(flows[:, point], 0.7))
        if not flows[:, valve].any():
            continue
        if pipe in model.outlets:
            yield Suspect(Kind.CLOGGING, Part.OUTLET, pipe, -1, 1.0, level)
            yield Suspect(Kind.WEAR, Part.OUTLET, pipe, 1, 1.0, level)
        if math.isfinite(setting := model.settings[pipe]):
            # A valve that never reaches its setting does no harm until it holds less than it gets.
            reached = max(float(pressures[flows[:, valve] > 0, valve].max()), 1.0)
            yield Suspect(Kind.VALVE, Part.SETTING, pipe, -1, 1.0, level, offset=math.log(reached / setting))
            if any(state.is_held[valve] for state in model.described):
                yield Suspect(Kind.VALVE, Part.SETTING, pipe, 1, 1.0, level)
        elif valve - 1 in read and (pipe in model.outlets or model.has_valve[pipe]):
            # Only a gauge before a valve can tell it from its pipe.
            yield blockage(Kind.OBSTRUCTION, Part.THROTTLE, pipe, valve, 0.3)


def suspects_of(survey: Survey) -> list[Suspect]:
    """A kind with more places is likelier as a whole, and less likely at each, both by the square root."""
    found = list(_unweighted(survey))
    places = Counter(each.kind for each in found)
    total = sum(map(math.sqrt, places.values()))
    return [replace(each, chance=1 / math.sqrt(places[each.kind]) / total) for each in found]
