"""Fitting equations to readings, and judging the fit."""

import math
from dataclasses import dataclass

import numpy as np

from core.hydraulics.numerics import round_up
from core.hydraulics.pipes import Array
from core.hydraulics.regulators import Logistic

# Ten widths from its centre a sigmoid is a plain exponential, and going further only inflates a and c.
_FARTHEST_WIDTHS = 10.0


@dataclass(frozen=True)
class Goodness:
    """How closely an equation meets the readings."""

    rmse: float  # in the readings' unit
    r2: float | None  # None if all the readings are equal
    delta95: float  # the least relative error that 95% of the estimates stay within
    within_5: float  # the share of the estimates that are within 5%
    errors: Array  # |estimated − measured| / measured


def goodness(measured: Array, estimated: Array) -> Goodness:
    """The errors of estimates ŷ against readings y, both in any one unit.

        RMSE = √(mean of (ŷ − y)²)
        δ = |ŷ − y| / y

    Range: readings above zero.
    Source: δ, and the error that 95% stay within, are from Talamini Junior et al. (equation 4).

    >>> found = goodness(np.array([10.0, 20]), np.array([11.0, 19]))
    >>> found.rmse, found.delta95, found.r2
    (1.0, 0.1, 0.96)
    """
    errors = np.abs(estimated - measured) / measured
    return Goodness(
        rmse=math.sqrt(np.mean((estimated - measured) ** 2)),
        r2=_r_squared(measured, estimated),
        delta95=float(np.sort(errors)[round_up(0.95 * len(errors)) - 1]),
        within_5=float(np.mean(errors <= 0.05)),
        errors=errors,
    )


def _r_squared(measured: Array, estimated: Array) -> float | None:
    """R² = 1 − Σ(ŷ − y)² / Σ(y − mean)², or None if all the readings y are equal."""
    if np.ptp(measured) == 0:
        return None
    return 1 - float(np.sum((estimated - measured) ** 2) / np.sum((measured - measured.mean()) ** 2))


def fit_logistic(inlet: Array, flow: Array, outlet: Array, with_flow: bool = True) -> Logistic:
    """The `Logistic` that fits readings in Pa and m³/s by least squares. Without `with_flow`, b is 0.

    It needs no starting guess. For given d and f the rest is linear, so only those two are searched: on a
    grid, then refined.

    Range: four or more different inlets, and two or more flows if b is fitted.
    Source: Talamini Junior et al. fit the same equation by least squares. The search is Levada's.
    """
    from scipy.optimize import least_squares

    # Inlets and outlets are scaled to about 0 to 1, so that one grid serves every regulator.
    low, span, size = float(inlet.min()), float(np.ptp(inlet)), float(outlet.max())
    x, y = (inlet - low) / span, outlet / size
    fixed = np.column_stack([np.ones_like(x), flow / flow.max()] if with_flow else [np.ones_like(x)])
    basis = np.linalg.qr(fixed)[0]
    # What the columns of a and b cannot explain is left for the sigmoid.
    unexplained = y - basis @ (basis.T @ y)

    def sigmoid(shape: Array) -> Array:
        centre, width = _centre_and_width(shape)
        return np.asarray(0.5 * (1 + np.tanh((x - centre) / (2 * width))))

    def residuals(shape: Array) -> Array:
        column = sigmoid(shape)
        column -= basis @ (basis.T @ column)
        return np.asarray(unexplained - column * (column @ unexplained) / max(column @ column, 1e-30))

    grid = [
        np.array([centre, math.log(width)])
        for width in np.geomspace(0.008, 1.0, 12)
        for centre in (-4 * width, -2 * width, -width, -width / 3, *np.linspace(0, 1, 13) ** 2)
    ]
    starts = sorted(grid, key=lambda shape: float(np.sum(residuals(shape) ** 2)))[:4]
    bounds = ([-30, math.log(0.002)], [30, math.log(3.0)])
    refined = [
        least_squares(residuals, start, bounds=bounds, xtol=1e-12, ftol=1e-12, gtol=1e-14) for start in starts
    ]
    best = min(refined, key=lambda found: found.cost).x
    linear = np.linalg.lstsq(np.column_stack([fixed, sigmoid(best)]), y, rcond=None)[0] * size
    centre, width = _centre_and_width(best)
    b = float(linear[1] / flow.max()) if with_flow else 0.0
    return Logistic(a=float(linear[0]), b=b, c=float(linear[-1]), d=low + centre * span, f=width * span)


def _centre_and_width(shape: Array) -> tuple[float, float]:
    """The sigmoid's scaled d and f, from the two numbers that are searched: its centre and its log width."""
    centre, log_width = shape.tolist()
    width = math.exp(log_width)
    return min(max(centre, -_FARTHEST_WIDTHS * width), 1 + _FARTHEST_WIDTHS * width), width


@dataclass(frozen=True)
class PowerFit:
    """y = factor·x^exponent. The 95% intervals need three points or more."""

    factor: float
    exponent: float
    r2: float | None
    factor_range: tuple[float, float] | None
    exponent_range: tuple[float, float] | None


def fit_power(x: Array, y: Array) -> PowerFit:
    """The power law y = factor·x^exponent, as the least-squares line through the logarithms.

        ln y = ln factor + exponent·ln x

    The intervals are each coefficient ± t times its standard error, with n − 2 degrees of freedom. R² is that
    of the logarithms.

    Units: any. The factor is for the units of x and y.
    Range: x and y above zero, with two or more different x.
    Source: ordinary linear regression, second-hand. The tests compare it with scipy's.

    Eisenhauer et al. (2021, example 14.6, second-hand) get 0.42 for this dripper:

    >>> round(fit_power(np.array([15.0, 30]), np.array([0.75, 1.0])).exponent, 2)
    0.42
    """
    log_x, log_y = np.log(x), np.log(y)
    spread = float(np.sum((log_x - log_x.mean()) ** 2))
    slope = float((log_x - log_x.mean()) @ (log_y - log_y.mean())) / spread
    intercept = float(log_y.mean() - slope * log_x.mean())
    estimated = intercept + slope * log_x
    r2, freedom = _r_squared(log_y, estimated), len(x) - 2
    if freedom == 0:
        return PowerFit(_finite_exp(intercept), slope, r2, None, None)

    slope_error = critical_t(freedom) * math.sqrt(np.sum((log_y - estimated) ** 2) / freedom / spread)
    intercept_error = slope_error * math.sqrt(np.mean(log_x**2))
    factors = (_finite_exp(intercept - intercept_error), _finite_exp(intercept + intercept_error))
    return PowerFit(_finite_exp(intercept), slope, r2, factors, (slope - slope_error, slope + slope_error))


def _finite_exp(power: float) -> float:
    """e to this power, capped below the greatest float so that a wild fit does not overflow."""
    return math.exp(min(power, 700))


def outliers(relative_errors: Array, least: float) -> Array:
    """True for each error e that is far from the others.

        |e − median| > max(3.5·σ, least),  with σ = 1.4826 · the median of |e − median|

    For normal errors σ is their standard deviation, and a few wild ones hardly move it.

    Units: the errors and `least` are shares.
    Range: fewer than half of the errors may be wild.
    Source: σ is the usual scaled median absolute deviation, second-hand. The limits are Levada's.

    >>> outliers(np.array([0.01, -0.02, 0.0, 0.02, 0.4]), least=0.1).tolist()
    [False, False, False, False, True]
    """
    distance = np.abs(relative_errors - np.median(relative_errors))
    return np.asarray(distance > max(3.5 * 1.4826 * float(np.median(distance)), least))


def group_close(values: Array, tolerance: float) -> list[Array]:
    """Indices of values that are one set point, as a gauge wanders; lowest group first.

    >>> [group.tolist() for group in group_close(np.array([200.0, 99, 101]), 0.04)]
    [[1, 2], [0]]
    """
    order = np.argsort(values, kind="stable")
    ordered, groups, start = values[order], [], 0
    while start < len(order):
        end = int(np.searchsorted(ordered, ordered[start] * (1 + tolerance), side="right"))
        groups.append(order[start:end])
        start = end
    return groups


def critical_t(freedom: int) -> float:
    """Student's t for 95% limits, or a two-sided test at 5%, with one or more degrees of `freedom`.

    Printed tables give 2.228 for 10:

    >>> round(critical_t(10), 3)
    2.228
    """
    from scipy.special import stdtrit

    return float(stdtrit(freedom, 0.975))
