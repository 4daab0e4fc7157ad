"""A fertiliser tank in a bypass around a gate valve."""

import math

from core.hydraulics.gate_valves import ValveCurves

DELIVERED = 0.98
# Tank volumes that must pass to deliver that share.
TANK_CHANGES = -math.log(1 - DELIVERED)


def left_in_tank(seconds: float, flow: float, volume: float) -> float:
    """The share of the charge still in a well-mixed tank: exp(−q·t/V)."""
    return math.exp(-flow * seconds / volume)


def branch_flow(valve: ValveCurves, turns: float, line_flow: float, resistance: float) -> float:
    """The flow through a branch whose loss is resistance·q², when the valve carries the rest."""
    from scipy.optimize import brentq

    def excess(share: float) -> float:
        return valve.differential(line_flow * (1 - share), turns) - resistance * (line_flow * share) ** 2

    return float(brentq(excess, 0, 1, xtol=1e-14)) * line_flow
