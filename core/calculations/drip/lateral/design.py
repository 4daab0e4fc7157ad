"""The inlet pressure of a lateral, and the longest one that keeps to a limit."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from core.calculations.drip.inlet import FLOW_IS_FIXED, NO_SUCH_INLET
from core.calculations.drip.lateral.inputs import Inputs
from core.catalog.kinds.regulator import Regulator
from core.declaring.fields import result
from core.declaring.limits import HIGHEST_PRESSURE
from core.declaring.records import needed
from core.hydraulics.emitters import emission_uniformity, flow_variation
from core.hydraulics.lateral import MOST_LATERAL_EMITTERS, Lateral, emitters_along, longest
from core.hydraulics.regulators import outlet
from core.language.messages import InputError, T
from core.language.units import BORE, COUNT, KPA, LENGTH, MM, PERCENT, WATER_WEIGHT

_USUAL_BORES = tuple(MM.to_si(size) for size in (13, 16, 20))
# Those of irrigation PVC, PN 40, from DN 35 to DN 75.
_SPRINKLER_BORES = tuple(MM.to_si(size) for size in (35.7, 48.1, 72.5))
_USUAL_SLOPES = (-0.02, -0.01, 0.0, 0.01, 0.02)


@dataclass(frozen=True, kw_only=True)
class Longest:
    diameter: float = result(T("Bore"), BORE)
    slope: float | None = result(T("Slope"), PERCENT)
    length: float = result(T("Longest lateral"), LENGTH)
    emitters: int = result(T("Emitters"), COUNT)
    shorter_fail: bool = result(T("Some shorter ones fail"))
    capped: bool = result(T("Search ended here"))


def supply_pressure(inputs: Inputs) -> float:
    """The pressure at the inlet, or before the regulator: given, or found for the wanted mean flow."""
    if inputs.mean_flow is None:
        if inputs.tank_height is not None:
            return inputs.tank_height * WATER_WEIGHT
        return needed(inputs.pressure, "pressure", T("Give a pressure, a tank height or a wanted mean flow."))
    if inputs.line.emitter.x == 0:
        raise InputError(FLOW_IS_FIXED, "mean_flow")
    found = inputs.line.inlet_for(inputs.count, inputs.mean_flow, KPA.to_si(HIGHEST_PRESSURE))
    if found is None:
        raise InputError(NO_SUCH_INLET, "mean_flow")
    return found


def inlet_pressure(line: Lateral, count: int, supply: float, regulator: Regulator | None) -> float:
    if regulator is None:
        return supply
    return line.inlet_behind(count, supply, lambda flow: float(outlet(regulator.curve, supply, flow)))


def _margin(inputs: Inputs, line: Lateral, supply: float, count: int) -> tuple[float, bool]:
    """How well this many emitters meet every limit, and whether more of them can only do worse."""
    state = line.solve(count, inlet_pressure(line, count, supply, inputs.regulator))
    flow, knee = state.flow, line.emitter.knee
    if flow.min() <= 0:
        return -1.0, True
    # With more emitters, the driest one only falls further behind the first.
    sag = 1 - float(flow.min() / flow[0])
    margins, hopeless = [], False
    if inputs.max_variation is not None:
        margins.append(inputs.max_variation - flow_variation(flow))
        hopeless = sag > inputs.max_variation
    if inputs.min_uniformity is not None:
        margins.append(
            emission_uniformity(flow, inputs.manufacturing_cv or 0, inputs.per_plant) - inputs.min_uniformity
        )
        hopeless |= margins[-1] < 0 and sag > min(5 * (1 - inputs.min_uniformity), 0.95)
    if knee:
        margins.append(float(state.pressure.min()) / knee - 1)
        hopeless |= margins[-1] < 0
    return min(margins), hopeless


def _longest(
    inputs: Inputs, line: Lateral, supply: float, slope: float | None, most: int = MOST_LATERAL_EMITTERS
) -> Longest:
    count, gaps = longest(lambda count: _margin(inputs, line, supply, count), most)
    return Longest(
        diameter=line.bore,
        slope=slope,
        length=count * line.spacing,
        emitters=count,
        shorter_fail=gaps,
        capped=count == most,
    )


def own_longest(inputs: Inputs, supply: float) -> Longest:
    line = inputs.line
    if inputs.min_uniformity is not None:
        needed(inputs.manufacturing_cv, "cv", T("Emission uniformity needs it."))
    if line.emitter.x == 0 and not line.emitter.knee:
        message = T(
            "The longest lateral of a compensating emitter needs the pressure from which it compensates."
        )
        raise InputError(message, "compensates_from")
    if not inputs.profile:
        return _longest(inputs, line, supply, inputs.slope)
    most = min(emitters_along(inputs.profile[-1].distance, line.spacing), MOST_LATERAL_EMITTERS)
    return _longest(inputs, line, supply, None, most)


def longest_laterals(inputs: Inputs, supply: float) -> tuple[Longest, tuple[Longest, ...]]:
    """The longest lateral as described, and for other bores and slopes."""
    line, own = inputs.line, own_longest(inputs, supply)
    usual = _SPRINKLER_BORES if inputs.dripper.works_as == "sprinkler" else _USUAL_BORES
    bores = sorted({line.bore, *([other.diameter for other in inputs.bores] or usual)})
    return own, tuple(
        _longest(inputs, replace(line, bore=bore, ground=partial(np.multiply, slope)), supply, slope)
        for bore in bores
        for slope in sorted({inputs.slope, *_USUAL_SLOPES})
    )


def with_length(inputs: Inputs) -> Inputs:
    """With a limit and no length, the lateral is the longest one."""
    if inputs.emitters is not None or inputs.length is not None or not inputs.has_limit:
        return inputs
    tried = {1}
    sized = replace(inputs, emitters=1.0)
    # The pressure for a wanted mean flow depends on the length, and the length on the pressure.
    while (count := own_longest(sized, supply_pressure(sized)).emitters) not in tried and count:
        tried.add(count)
        sized = replace(inputs, emitters=float(count))
    return replace(inputs, emitters=float(max(min(count, sized.count), 1)))
