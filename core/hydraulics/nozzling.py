"""Choosing a pivot's nozzles and plugs. The rules are Levada's."""

import math

import numpy as np

from core.hydraulics.pipes import Array
from core.hydraulics.pivot import Pivot, ring_areas
from core.hydraulics.stopping import may_stop

# The smallest nozzle may give this much more than its ring is owed before outlets are plugged.
_SMALLEST_EXCESS = 1.04
# The total is brought this close to the flow asked for, where the sizes allow.
_TOTAL_TOLERANCE = 0.001
# Sizing needs some pressure even where the line has none; the solution that follows shows the lack.
_LEAST_PRESSURE = 5e3  # Pa


def owed_flows(pivot: Pivot, is_open: Array, flow: float) -> Array:
    """The flow that each outlet must give for an even depth, out of the sprinklers' `flow`.

    q_i = flow · the area of ring i / the area of the circle
    """
    return np.asarray(flow * ring_areas(pivot.radius, is_open, pivot.edge) / (math.pi * pivot.edge**2))


def choose_nozzles(pivot: Pivot, pressure: float, flow: float, gun_flow: float, sizes: Array) -> Array:
    """A diameter from the rising `sizes` for each outlet, or 0 for a plug, to share `flow` by area."""
    owed = owed_flows(pivot, np.ones(len(pivot.radius), dtype=bool), flow)
    inlet = np.maximum(pivot.inlets(pressure, owed, gun_flow), _LEAST_PRESSURE)
    smallest = pivot.sprinkler_flow(inlet, np.full_like(inlet, pivot.nozzle_factor(sizes[0])))
    is_open = _outlets_to_open(pivot, smallest / _SMALLEST_EXCESS / flow * pivot.edge**2)
    owed = owed_flows(pivot, is_open, flow)
    inlet = np.maximum(pivot.inlets(pressure, owed, gun_flow), _LEAST_PRESSURE)[is_open]
    owed = owed[is_open]

    # Each outlet has two sizes to choose from: those on either side of the nozzle that would be exact.
    exact_factor = owed / np.sqrt(np.maximum(pivot.regulated(inlet, owed) + pivot.gain(inlet), 1.0))
    above = np.searchsorted(pivot.nozzle_factor(sizes), exact_factor)
    pair = sizes[np.clip([above - 1, above], 0, len(sizes) - 1)]
    smaller_error, larger_error = pivot.sprinkler_flow(inlet, pivot.nozzle_factor(pair)) - owed
    takes_larger = _takes_larger(smaller_error, larger_error, _TOTAL_TOLERANCE * flow)
    smaller, larger = pair
    diameter = np.zeros_like(pivot.radius)
    diameter[is_open] = np.where(takes_larger, larger, smaller)
    return diameter


def _takes_larger(smaller_error: Array, larger_error: Array, tolerance: float) -> Array:
    """True for each outlet that takes the larger of its two sizes, given each size's error in flow.

    All take the nearer size first. Then the total is mended at the outlets where that costs least.
    """
    larger = np.abs(larger_error) < np.abs(smaller_error)
    taken = np.where(larger, larger_error, smaller_error)
    other = np.where(larger, smaller_error, larger_error)
    total, change = float(taken.sum()), other - taken
    # Outlets that no size can serve are reported; they are not made up for elsewhere.
    if abs(float(taken[change == 0].sum())) > 5 * tolerance:
        total = float(taken[change != 0].sum())
    cost = (np.abs(other) - np.abs(taken)) / np.maximum(np.abs(change), 1e-30)
    for index in np.argsort(cost):
        if abs(total) <= tolerance:
            break
        if abs(total + change[index]) < abs(total):
            total += change[index]
            larger[index] = not larger[index]
    return np.asarray(larger)


def _outlets_to_open(pivot: Pivot, least_ring: Array) -> Array:
    """True for each outlet that gets a nozzle.

    It walks inwards, and skips outlets until each ring is enough for the smallest nozzle. `least_ring` is
    that ring at each outlet, as outer² − inner² in m².
    """
    radius, least = pivot.radius.tolist(), least_ring.tolist()
    is_open = np.zeros(len(radius), dtype=bool)
    here, outer, stride = len(radius) - 1, pivot.edge, 1
    is_open[here] = True
    while True:
        may_stop()
        inner = here - stride
        while inner >= 0 and outer**2 - ((radius[here] + radius[inner]) / 2) ** 2 < least[here]:
            inner -= 1
        border = (radius[here] + radius[max(inner, 0)]) / 2
        if inner < 0 or border**2 < least[inner]:
            return is_open
        # A stride that never shrinks keeps the gaps even. A short gap at a tower does not set it.
        crowded = radius[inner] ** 2 - radius[max(inner - stride, 0)] ** 2 < least[inner]
        stride = here - inner if crowded else stride
        here, outer = inner, border
        is_open[here] = True
