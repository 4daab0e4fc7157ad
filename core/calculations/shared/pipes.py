"""A pipe in place of a bore, wherever one is asked for."""

from collections.abc import Iterable
from typing import Any

from core.calculations.shared.codes import OVER_PRESSURE_CLASS
from core.catalog.kinds.pipe import Pipe
from core.declaring.fields import equipment
from core.declaring.notices import Notice
from core.language.messages import Amount, T, Words, told_apart
from core.language.units import PRESSURE, at_most

# Levada's own limit on the velocity in a main or a manifold, m/s.
FASTEST = 2.5
_HELP = T(
    "In place of the bore: a pipe from the catalogue, or its outside diameter and wall, such as "
    "75.5 x 1.5 mm."
)


def pipe_for(bore_field: str, label: T | None = None, **more: Any) -> Any:
    """Declares the pipe that may stand for the optional input `bore_field`."""
    return equipment(label or T("Pipe"), Pipe, None, excludes=(bore_field,), help=_HELP, **more)


def bore_of(pipe: Pipe | None, bore: float | None) -> float | None:
    return pipe.bore if pipe else bore


def no_such_series(pipes: Iterable[Pipe]) -> T:
    names = "; ".join(dict.fromkeys(pipe.series for pipe in pipes if pipe.series))
    return T("The catalogue has no such series. It has: {names}.", names=names)


def keep_below(limit: float) -> T:
    """The remedy for any pipe or dripline that bears more than `limit`."""
    return T(
        "Keep the pressure in it below {limit} with a reducing or relief valve, or replace it with one of a "
        "higher class.",
        limit=Amount(limit, PRESSURE),
    )


def class_warnings(pipe: Pipe | None, running: float, at_rest: float, place: Words = "") -> list[Notice]:
    """`running` and `at_rest` are the highest pressures along the pipe, with and without flow."""
    highest = max(running, at_rest)
    if pipe is None or pipe.rating is None or at_most(highest, pipe.rating):
        return []
    pressure, rating = told_apart(highest, pipe.rating, PRESSURE)
    figures = {"pressure": pressure, "rating": rating}
    named = T("{place} ({pipe})", place=place, pipe=pipe.title) if place else pipe.title
    message = (
        T(
            "{pipe} bears {pressure} with the flow stopped, above its class of {rating}.",
            pipe=named,
            **figures,
        )
        if at_rest > running
        else T("{pipe} bears {pressure}, above its class of {rating}.", pipe=named, **figures)
    )
    headline = T("{pipe} may burst: {pressure}, above its {rating}", pipe=place or pipe.title, **figures)
    return [
        OVER_PRESSURE_CLASS.notice(
            message, headline=headline, remedy=keep_below(pipe.rating), severity=highest / pipe.rating - 1
        )
    ]
