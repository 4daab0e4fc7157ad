"""The flow that a whole tree draws at each pressure, for a picture."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from core.hydraulics.network.tree import Balance, Device, Tap, Tree
from core.hydraulics.pipes import Array
from core.language.units import WATER_WEIGHT

_SAMPLED_SHARES = np.array([0, 0.1, 0.25, 0.45, 0.7, 1, 1.35, 1.8])  # of a tap's own pressure


class _Demand(NamedTuple):
    """The flow that a part of the tree draws at each of some rising pressures."""

    pressures: Array
    flows: Array


def demand_curve(tree: Tree, taps: Sequence[Tap], through: Balance, reach: float) -> tuple[Array, Array]:
    """Whole flows, and the pressures at the start that give them, up to the pressure `reach`.

    It passes through the state `through`. Each tap is sampled at a few pressures, and the curves are added up
    from the ends of the tree.
    """
    at_end_of: dict[int, list[_Demand]] = {}
    for tap, inlet in zip(taps, through.inlet.tolist(), strict=True):
        inlets = np.unique(np.minimum(np.append(_SAMPLED_SHARES * max(inlet, 1e3), reach), tap.setting))
        own = _Demand(inlets, np.array([tap.draw(each) for each in inlets.tolist()]))
        at_end_of.setdefault(tap.pipe, []).append(_before(tap.valve, own, reach))
    farthest_first = np.argsort(-tree.upstream.sum(axis=1)).tolist()
    for pipe in farthest_first:
        if pipe in at_end_of:
            pressures, flows = _before(tree.valves.get(pipe), _added(at_end_of.pop(pipe)), reach)
            lost = tree.copies_of(pipe, len(flows)).loss(flows).value
            entering = _Demand(pressures + lost + WATER_WEIGHT * tree.rise[pipe], flows)
            before = _before(tree.boosters.get(pipe), entering, reach)
            at_end_of.setdefault(tree.parent[pipe], []).append(before)
    pressures, flows = _added(at_end_of[-1])
    fine = np.union1d(pressures, np.linspace(pressures[0], pressures[-1], 120))
    return np.interp(fine, pressures, flows), fine


def _before(device: Device | None, behind: _Demand, reach: float) -> _Demand:
    """The same demand, against the pressure before the device."""
    if device is None:
        return behind
    held = np.unique(np.minimum(behind.pressures, device.setting))
    flows = np.interp(held, *behind)
    pressures = held + np.array([device.drop(flow) for flow in flows.tolist()])
    # Behind a valve that holds its setting, the flow rises no more.
    return _Demand(np.append(pressures, pressures[-1] + 2 * reach), np.append(flows, flows[-1]))


def _added(demands: list[_Demand]) -> _Demand:
    """The demand of several branches that share one pressure."""
    pressures = np.unique(np.concatenate([each.pressures for each in demands]))
    flows = [np.interp(pressures, each.pressures, each.flows) for each in demands]
    return _Demand(pressures, np.sum(flows, axis=0))
