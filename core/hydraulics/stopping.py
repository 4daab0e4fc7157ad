"""Stopping a solve that nobody wants any more."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_check: ContextVar[Callable[[], None] | None] = ContextVar("check", default=None)


def may_stop() -> None:
    """A solver calls this at each step of a loop that can take long."""
    if check := _check.get():
        check()


@contextmanager
def stopped_by(check: Callable[[], None]) -> Iterator[None]:
    """Within it, this thread's solvers call `check` between their steps, and end with whatever it raises.

    >>> with stopped_by(lambda: print("asked")):
    ...     may_stop()
    asked
    """
    token = _check.set(check)
    try:
        yield
    finally:
        _check.reset(token)
