"""Friction and velocity in full pipes."""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.language.units import DENSITY, WATER_WEIGHT

Array = NDArray[Any]

# The Reynolds numbers between which flow is neither laminar nor turbulent.
_LAMINAR_END = 2000.0
_TURBULENT_START = 4000.0
PLASTIC_ROUGHNESS = 1.5e-6  # m


class WithSlope(NamedTuple):
    """A function's values and its derivative at each, which Newton's method needs together."""

    value: Array
    slope: Array


def bore_area(bore: float) -> float:
    """The cross-section in m² of a pipe whose inside diameter is `bore` m: A = π·D²/4."""
    return math.pi * bore**2 / 4


def viscosity(celsius: float) -> float:
    """The kinematic viscosity of water in m²/s, at a temperature T in °C.

        ν = μ / ρ
        μ = 2.414e-5 · 10^(247.8 / (T + 133.15))    in Pa·s
        ρ = 1000 − 0.0065·(T − 4)²                  in kg/m³

    Range: 0 to 60 °C. It is within 0.5% of IAPWS's values from 10 °C up, and 2.2% low at 0 °C.
    Source: μ is Vogel's equation with the usual constants for water, second-hand. ρ is Levada's
    approximation.

    IAPWS gives 1.0034e-6 at 20 °C:

    >>> round(viscosity(20) * 1e6, 3)
    1.003
    """
    dynamic = 2.414e-5 * math.pow(10, 247.8 / (celsius + 133.15))
    return dynamic / (1000 - 0.0065 * (celsius - 4) ** 2)


def _swamee_jain(reynolds: Array, relative_roughness: float | Array) -> tuple[Array, Array]:
    """Darcy's friction factor f in turbulent flow, and Re·df/dRe. Nothing here has a unit.

        f = 0.25 / log10(ε/(3.7·D) + 5.74/Re^0.9)²

    Range: Re from 5,000 to 1e8, and ε/D from 1e-6 to 0.05. Levada, like EPANET, uses it from Re 4,000. It
    stays within 3.4% of Colebrook's equation, which it approximates.
    Source: Swamee and Jain (1976), "Explicit equations for pipe-flow problems", second-hand through the
    `fluids` library.

    That library gives 0.018452:

    >>> factor, _ = _swamee_jain(np.array([1e5]), 1e-4)
    >>> round(factor.item(), 6)
    0.018452
    """
    viscous = 5.74 * reynolds**-0.9
    total = relative_roughness / 3.7 + viscous
    logarithm = np.log(total)
    factor = (0.25 * math.log(10) ** 2) / logarithm**2
    return factor, 1.8 * factor * viscous / (total * logarithm)


def friction_times_reynolds(reynolds: Array, relative_roughness: float | Array) -> tuple[Array, Array]:
    """Darcy's friction factor as f·Re, which stays finite at rest, and Re²·df/dRe. Neither has a unit.

        f = 64/Re                                         up to Re 2,000
        f = Swamee and Jain's                             from Re 4,000
        f = the cubic that meets both in value and slope  between them

    The cubic leaves the loss no jump for a solver to fall into.

    Range: Re from 0 to 1e8. Real flow between the two limits is unsteady, so f is only an estimate there.
    Source: the three parts are EPANET's, second-hand. The tests compare whole laterals with EPANET itself.

    >>> product, _ = friction_times_reynolds(np.array([0.0, 1000.0]), 1e-4)
    >>> product.tolist()
    [64.0, 64.0]
    """
    moving = np.maximum(reynolds, _LAMINAR_END)
    factor, slope = _swamee_jain(moving, relative_roughness)
    between = moving < _TURBULENT_START
    if between.any():
        rough = (
            relative_roughness[between] if isinstance(relative_roughness, np.ndarray) else relative_roughness
        )
        end, end_slope = _swamee_jain(np.array([_TURBULENT_START]), rough)
        start = 64 / _LAMINAR_END
        # The cubic is start·(1 − t) + square·t² + cube·t³, where t goes from 0 to 1 between the two limits.
        square = 3 * (end - start) + 2 * start - end_slope / 2
        cube = 2 * (start - end) - start + end_slope / 2
        t = moving[between] / _LAMINAR_END - 1
        factor[between] = start + t * (-start + t * (square + t * cube))
        slope[between] = (t + 1) * (-start + t * (2 * square + 3 * t * cube))
    return factor * moving, slope * moving


def darcy_loss(
    flow: Array,
    length: float,
    bore: float,
    celsius: float,
    loss_k: float,
    roughness: float = PLASTIC_ROUGHNESS,
) -> WithSlope:
    """The pressure in Pa that a pipe and its fittings lose, and its slope against flow.

        Δp = (f·L/D + K)·ρ·v²/2,  with v = Q/A and Re = v·D/ν

    Units: the flow Q in m³/s, the length L and the bore D in m. K is `loss_k`, the sum of the fittings' loss
    coefficients. f comes from `friction_times_reynolds`.
    Range: a full pipe, and any flow from zero up. See `viscosity` for the temperature.
    Source: the Darcy-Weisbach equation, second-hand.

    For 2 L/s through 100 m of a 50 mm bore, the friction factor of `fluids` gives 21.6 kPa:

    >>> round(darcy_loss(np.array([0.002]), 100, 0.05, 20, 0).value.item() / 1000, 1)
    21.6
    """
    area, nu = bore_area(bore), viscosity(celsius)
    velocity = flow / area
    product, slope = friction_times_reynolds(velocity * (bore / nu), roughness / bore)
    scale = DENSITY / 2 * length * nu / bore**2
    fittings = (DENSITY / 2 * loss_k) * velocity
    return WithSlope(
        (scale * product + fittings) * velocity, (scale * (2 * product + slope) + 2 * fittings) / area
    )


def hazen_williams_loss(flow: Array, length: Array, bore: Array, c: float) -> WithSlope:
    """The pressure in Pa that a pipe loses, and its slope against flow.

        Δp = ρ·g·h,  with h = 10.667·L·(Q/C)^1.852 / D^4.871

    Units: the flow Q in m³/s; the head h, the length L and the bore D in m. C is higher for a smoother pipe.
    Range: cool water in turbulent flow, in a full pipe as wide as a pivot's. The equation knows no viscosity,
    so it does not suit a drip lateral.
    Source: Hazen and Williams, with EPANET's constants turned into SI, second-hand.

    By hand, 50 L/s through 100 m of a 200 mm bore with C = 140 loses 1.118 m:

    >>> loss = hazen_williams_loss(np.array([0.05]), np.array([100.0]), np.array([0.2]), 140)
    >>> round(loss.value.item() / WATER_WEIGHT, 3)
    1.118
    """
    per_flow = WATER_WEIGHT * 10.667 * length * flow**0.852 / (c**1.852 * bore**4.871)
    return WithSlope(per_flow * flow, 1.852 * per_flow)


def surge(velocity: float, slenderness: float, yielding: float) -> float:
    """The rise of pressure in Pa when water that runs at `velocity` m/s is stopped at once.

        Δp = ρ·c·v,  with c = 9900 / √(48.3 + k·D/e) m/s

    `slenderness` is D/e, the bore over the wall. `yielding` is k, which is larger for a softer material.
    Range: a thin wall, no air in the water, and a stop within the time that the wave takes to go and return.
    Source: Joukowsky's equation with Allievi's wave speed, both second-hand.

    The published speed in steel (k = 0.5) of 600 × 5 mm is 951 m/s:

    >>> round(surge(1, 600 / 5, 0.5) / DENSITY)
    951
    """
    return DENSITY * velocity * 9900 / math.sqrt(48.3 + yielding * slenderness)


def travel_time(length: float, bore: float, flow: float) -> float:
    """The seconds in which the water in a pipe is replaced once.

        t = L·A/Q

    Units: the length L and the bore in m, and the flow Q in m³/s.
    Range: a full pipe with no outlets, and a flow above zero. It is the mean time: water at the wall lags.
    Source: the pipe's volume over its flow.

    Eisenhauer et al. (2021, example 15.2, second-hand) get 4.55 min for 925 ft of 7.762 in at 500 gpm:

    >>> round(travel_time(281.94, 0.19715, 0.031545) / 60, 2)
    4.55
    """
    return length * bore_area(bore) / flow
