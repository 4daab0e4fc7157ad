"""A fertiliser tank in a bypass around a gate valve."""

import math

from core.hydraulics.gate_valves import ValveCurves

# A mixed tank never empties, so by Levada's rule it is done when it has given this share of its charge.
DELIVERED = 0.98
# Tank volumes that must pass to deliver that share.
TANK_CHANGES = -math.log(1 - DELIVERED)


def left_in_tank(seconds: float, flow: float, volume: float) -> float:
    """The share of the charge that is still in the tank.

        C/C₀ = exp(−q·t/V)

    Units: the time t in s, the flow q through the tank in m³/s, and its volume V in m³.
    Range: a steady flow through a well-mixed tank, with all the fertiliser dissolved from the start.
    Source: the tank's mass balance, V·dC/dt = −q·C.

    One tank volume leaves 1/e:

    >>> round(left_in_tank(600, 0.0001, 0.06), 3)
    0.368
    """
    return math.exp(-flow * seconds / volume)


def branch_flow(valve: ValveCurves, turns: float, line_flow: float, resistance: float) -> float:
    """The flow q in m³/s that goes round the valve, at which the branch and the valve lose the same.

        R·q² = the valve's differential at Q − q

    Units: the line's flow Q in m³/s, and the branch's resistance R in Pa per (m³/s)².
    Range: Q and R above zero, turbulent flow in the branch, and the range of the valve's curves.
    Source: two paths between the same points lose the same pressure.

    A branch with four times the valve's resistance takes half of the valve's flow, or a third of the line's:

    >>> valve = ValveCurves(turns=(0,), a=(1,), b=(2,))
    >>> resistance = 4 * valve.differential(1, 0)
    >>> round(branch_flow(valve, 0, 0.003, resistance), 6)
    0.001
    """
    from scipy.optimize import brentq

    def excess(share: float) -> float:
        return valve.differential(line_flow * (1 - share), turns) - resistance * (line_flow * share) ** 2

    return float(brentq(excess, 0, 1, xtol=1e-14)) * line_flow
