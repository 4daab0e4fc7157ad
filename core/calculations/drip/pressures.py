"""What to say of drippers that work outside their range of pressures."""

from typing import NamedTuple

from core.calculations.drip.codes import COMPENSATION_UNKNOWN
from core.calculations.drip.variation import USUAL_LIMIT
from core.calculations.shared.codes import NOT_COMPENSATING, OUTSIDE_TESTED_RANGE, OVER_PRESSURE_CLASS
from core.catalog.kinds.dripper import COMPENSATING, Dripper
from core.declaring.notices import GRACE, Level, Notice, level_past
from core.language.messages import Amount, T, told_apart
from core.language.units import LENGTH, MCA, PRESSURE, WATER_WEIGHT, at_most

# The catalogue holds makers' limits to the nearest 0.1 mca, so 1.2 bar must pass for 12.2 mca.
_ROUNDING = MCA.to_si(0.05)
# Below this share of its maker's least pressure, a dripper is starved and not merely extrapolated.
_STARVED = 0.5
# A sprinkler fails sooner: its jet stops breaking up.
_POOR_SPRAY = 0.8


class Extreme(NamedTuple):
    """The lowest or the highest pressure at the drippers, and where it is."""

    pressure: float
    place: T | None = None

    def beside(self, limit: float) -> dict[str, T | Amount]:
        """The `pressure`, with its place, and the `limit` of a message."""
        pressure, shown_limit = told_apart(self.pressure, limit, PRESSURE)
        placed = T("{value} ({place})", value=pressure, place=self.place) if self.place else pressure
        return {"pressure": placed, "limit": shown_limit}


def makers_limit(dripper: Dripper) -> float | None:
    """The highest pressure that it may bear. The range of a bench test says nothing of that."""
    is_bench_tested = dripper.flow is None and bool(dripper.points)
    return None if is_bench_tested else dripper.pressure_max


def _keep_below(dripper: Dripper, limit: float, fall: float) -> T:
    """Downhill the line gains pressure, so its inlet must stay that much further below the limit."""
    gain = WATER_WEIGHT * fall
    if gain <= GRACE * limit:
        return T(
            "Keep the dripline below {limit} with a regulator or a reducing valve before it, or use one "
            "made for more pressure.",
            limit=Amount(limit, PRESSURE),
        )
    most, emitter = limit - gain, dripper.emitter
    is_too_low = most <= max(dripper.pressure_min or 0.0, emitter.knee)
    if is_too_low or 1 - emitter.flow(most) / emitter.flow(limit) > USUAL_LIMIT:
        return T(
            "The ground falls {fall}, too much for one inlet pressure. Split it along the slope, with a "
            "regulator for each part, or use a dripline made for more pressure.",
            fall=Amount(fall, LENGTH),
        )
    return T(
        "The ground falls {fall}, so keep the inlet below {most} with a regulator or a reducing valve. Or "
        "use a dripline made for more pressure.",
        fall=Amount(fall, LENGTH),
        most=Amount(most, PRESSURE),
    )


def _bursting(dripper: Dripper, highest: Extreme, limit: float | None, fall: float) -> list[Notice]:
    if limit is None or at_most(highest.pressure, limit + _ROUNDING):
        return []
    figures = highest.beside(limit)
    return [
        OVER_PRESSURE_CLASS.notice(
            T(
                "The dripline bears {pressure}, above the {limit} that its maker allows. It may burst.",
                **figures,
            ),
            headline=T("The dripline may burst: {pressure}, above its {limit}", **figures),
            remedy=_keep_below(dripper, limit, fall),
            severity=highest.pressure / limit - 1,
        )
    ]


def _raise_to(dripper: Dripper, least: float) -> T:
    return T(
        "Raise the inlet pressure until every {emitter} has {least}, or use shorter or wider laterals.",
        emitter=dripper.noun,
        least=Amount(least, PRESSURE),
    )


def _misting(sprinkler: Dripper, highest: Extreme, limit: float | None) -> list[Notice]:
    """A sprinkler above its range does not burst as a dripline does, but its spray drifts."""
    if limit is None or at_most(highest.pressure, limit + _ROUNDING):
        return []
    figures = {**highest.beside(limit), "emitter": sprinkler.noun}
    return [
        OUTSIDE_TESTED_RANGE.notice(
            T(
                "The pressure reaches {pressure}, and the {emitter}'s range ends at {limit}. Its spray turns "
                "to mist, and its flow there is extrapolated.",
                **figures,
            ),
            level=Level.PROBLEM,
            headline=T("Too much pressure: {pressure}, where the {emitter} works up to {limit}", **figures),
            remedy=T(
                "Lower the inlet pressure, or fit regulators, to keep below {limit}.", limit=figures["limit"]
            ),
            severity=highest.pressure / limit - 1,
        )
    ]


def _below_range(dripper: Dripper, lowest: Extreme, limit: float | None) -> list[Notice]:
    least = dripper.pressure_min
    if dripper.tested_range is None or not least or at_most(least, lowest.pressure):
        return []
    # Where a data sheet's range starts at the knee, that has a warning of its own.
    if dripper.flow is not None and least <= dripper.emitter.knee:
        return []
    is_starved = (
        limit is not None and lowest.pressure < (_POOR_SPRAY if dripper.sprinkles else _STARVED) * least
    )
    figures = {**lowest.beside(least), "emitter": dripper.noun}
    return [
        OUTSIDE_TESTED_RANGE.notice(
            T(
                "The pressure falls to {pressure}, and the {emitter}'s range starts at {limit}. Its flow "
                "there is extrapolated.",
                **figures,
            ),
            level=Level.PROBLEM if is_starved else level_past(lowest.pressure, least, Level.DOUBT),
            headline=T("Too little pressure: {pressure}, where the {emitter} needs {limit}", **figures),
            remedy=_raise_to(dripper, least) if is_starved else None,
            severity=1 - lowest.pressure / least,
        )
    ]


def _above_range(dripper: Dripper, highest: Extreme, limit: float | None) -> list[Notice]:
    most = dripper.pressure_max
    if dripper.tested_range is None or not most or at_most(highest.pressure, most):
        return []
    message = T(
        "The pressure reaches {pressure}, and the {emitter}'s range ends at {limit}. Its flow there is "
        "extrapolated.",
        emitter=dripper.noun,
        **highest.beside(most),
    )
    # Above a maker's limit, the danger of bursting is what counts.
    level = level_past(highest.pressure, most, Level.DOUBT) if limit is None else Level.NOTE
    return [OUTSIDE_TESTED_RANGE.notice(message, level=level, severity=highest.pressure / most - 1)]


def _compensation(dripper: Dripper, lowest: Extreme) -> list[Notice]:
    knee = dripper.emitter.knee
    if dripper.emitter.x < COMPENSATING and not knee:
        message = T(
            "A compensating {emitter} needs a least pressure, and none is given.", emitter=dripper.noun
        )
        return [COMPENSATION_UNKNOWN.notice(message)]
    if not knee or at_most(knee, lowest.pressure):
        return []
    figures = {**lowest.beside(knee), "emitter": dripper.noun}
    return [
        NOT_COMPENSATING.notice(
            T(
                "The pressure falls to {pressure}, and below {limit} the {emitter} does not compensate. "
                "There it is taken to act as an orifice.",
                **figures,
            ),
            headline=T("Too little pressure: {pressure}, where the {emitter} needs {limit}", **figures),
            remedy=_raise_to(dripper, knee),
            severity=1 - lowest.pressure / knee,
        )
    ]


def pressure_warnings(
    dripper: Dripper, lowest: Extreme, highest: Extreme, limit: float | None, fall: float = 0.0
) -> list[Notice]:
    """Of a dripper that works between these pressures.

    `limit` is the highest that its maker allows, and `fall` how far the lowest one lies below the inlet.
    """
    compensation = _compensation(dripper, lowest)
    below = _below_range(dripper, lowest, limit)
    if any(each.is_trouble for each in compensation):
        below = [each.as_note() for each in below]
    above = _above_range(dripper, highest, limit)
    if dripper.sprinkles:
        return [*compensation, *below, *(_misting(dripper, highest, limit) or above)]
    return [*_bursting(dripper, highest, limit, fall), *compensation, *below, *above]
