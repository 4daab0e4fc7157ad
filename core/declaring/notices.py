"""Warnings: their four levels, how one is declared, and how several are told."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from typing import Generic, NamedTuple, TypeVar

from core.language.messages import Money, T, has_client_wording, joined

Holder = TypeVar("Holder")

# A value this little past a limit of Levada's own is only a note: the limit is no sharper than that.
GRACE = 0.05


class Level(IntEnum):
    NOTE = 0  # where the figures come from, or what is normal but worth knowing
    DOUBT = 1  # the answer may be wrong
    PROBLEM = 2  # the system does not do its job
    DANGER = 3  # something can break, or someone be hurt

    @property
    def key(self) -> str:
        return self.name.lower()

    @property
    def label(self) -> T:
        return _LABELS[self]

    @property
    def sign(self) -> str:
        """A shape of its own, so that nothing relies on colour."""
        return _SIGNS[self]


_LABELS = {
    Level.NOTE: T("Note"),
    Level.DOUBT: T("Doubt"),
    Level.PROBLEM: T("Problem"),
    Level.DANGER: T("Danger"),
}
_SIGNS = {Level.NOTE: "○", Level.DOUBT: "?", Level.PROBLEM: "▲", Level.DANGER: "■"}


class Status(IntEnum):
    """How a case stands: an error, or else its gravest level above a note."""

    OK = 0
    DOUBT = 1
    PROBLEM = 2
    DANGER = 3
    ERROR = 4

    @property
    def key(self) -> str:
        return self.name.lower()

    @property
    def label(self) -> T:
        return {Status.OK: T("All is well"), Status.ERROR: T("Error")}.get(self) or Level(self).label

    @property
    def sign(self) -> str:
        return {Status.OK: "✓", Status.ERROR: "✖"}.get(self) or Level(self).sign


class Worth(NamedTuple):
    """What following a warning's remedy would save in a year, if nothing else were mended."""

    yearly: Money
    system: str = ""  # the case whose pumping gets cheaper; empty if that is not known

    def overlaps(self, other: Worth) -> bool:
        """Whether both may come off one pump's bill. Each then shrinks the other, so they are never added.

        >>> north, south, unknown = Worth(Money(900), "North"), Worth(Money(500), "South"), Worth(Money(70))
        >>> north.overlaps(south), north.overlaps(north), north.overlaps(unknown)
        (False, True, True)
        """
        return not (self.system and other.system) or self.system == other.system


class Affected(NamedTuple):
    """A block or a pivot that suffers from a fault of the system that feeds it."""

    name: str  # of its case
    how: T


@dataclass(frozen=True, eq=False)
class Code:
    """A kind of warning, declared once in a `codes.py`. Its name is stable across releases."""

    name: str
    level: Level  # the usual one
    meaning: str  # for the table in docs/commands.md
    remedy: T | None = None
    inherited: bool = False  # a case that names this one takes it over, since it rests on the same data
    lacks_pressure: bool = False  # an outlet with it, above a note, is not served

    def notice(
        self,
        message: T,
        *,
        level: Level | None = None,
        remedy: T | None = None,
        headline: T | None = None,
        severity: float = 0.0,
        worth: Worth | None = None,
    ) -> Notice:
        """`level` and `remedy` replace the usual ones. The others are as in Notice."""
        level = self.level if level is None else level
        usual_remedy = self.remedy if level > Level.NOTE or self.level is Level.NOTE else None
        return Notice(
            self, message, level, remedy or usual_remedy, headline or message, severity, worth=worth
        )


@dataclass(frozen=True, slots=True)
class Notice:
    """A warning on one case: the result stands, but needs care."""

    kind: Code
    message: T  # what was found, where, and how much
    level: Level
    remedy: T | None  # what to do, and to which thing
    headline: T  # the message in one line, still with its place and its number
    severity: float = 0.0  # the share by which it passes its limit; it orders the warnings of one level
    origin: Notice | None = None  # the named case's own warning, if this one was taken over
    worth: Worth | None = None
    affected: tuple[Affected, ...] = ()

    @property
    def code(self) -> str:
        return self.kind.name

    @property
    def rank(self) -> tuple[Level, float]:
        return self.level, self.severity

    @property
    def is_trouble(self) -> bool:
        """A danger or a problem: the farmer's business, and the headline's."""
        return self.level >= Level.PROBLEM

    @property
    def cause(self) -> Notice:
        """The warning as it was first given, however many cases have passed it on."""
        return self.origin.cause if self.origin else self

    @property
    def client_remedy(self) -> T | None:
        """A doubt or a note on the data is the consultant's to settle, unless its remedy says otherwise."""
        is_consultants = not self.is_trouble and (self.level is Level.DOUBT or self.kind.inherited)
        return None if self.remedy and is_consultants and not has_client_wording(self.remedy) else self.remedy

    def as_note(self) -> Notice:
        """For one that only follows from another, whose remedy mends both."""
        return replace(self, level=Level.NOTE, remedy=None)

    def reworded(self, wording: Callable[[T], T]) -> Notice:
        return replace(self, message=wording(self.message), headline=wording(self.headline))

    def at(self, place: object, separator: str = ": ") -> Notice:
        """The same behind the name of a place, such as a shift or an outlet."""
        return self.reworded(lambda words: joined((place, words), separator))


def level_past(value: float, limit: float, level: Level) -> Level:
    """`level`, or only a note where `value` is within `GRACE` of a limit that is Levada's own.

    >>> level_past(2.01, 2, Level.PROBLEM), level_past(2.5, 2, Level.PROBLEM)
    (<Level.NOTE: 0>, <Level.PROBLEM: 2>)
    """
    return level if abs(value - limit) > GRACE * abs(limit) else Level.NOTE


def gravest_first(notices: Iterable[Notice]) -> tuple[Notice, ...]:
    """Each once. Those of one rank keep their order."""
    return tuple(sorted(dict.fromkeys(notices), key=lambda notice: notice.rank, reverse=True))


def told_once(warnings: Sequence[Notice], *codes: Code) -> list[Notice]:
    """For signs of one fault. The first of `codes` that is a trouble stands, and later ones become notes."""
    troubles = {each.kind for each in warnings if each.is_trouble}
    first = next((index for index, code in enumerate(codes) if code in troubles), len(codes))
    return [each.as_note() if each.kind in codes[first + 1 :] else each for each in warnings]


class Shared(NamedTuple, Generic[Holder]):
    notice: Notice  # the worst of those with this cause
    holders: list[Holder]  # all that have it, starting with the holder of the worst


def by_cause(
    held: Iterable[tuple[Holder, Notice]],
    cause: Callable[[Notice], Hashable] = lambda notice: (notice.kind, notice.message),
) -> list[Shared[Holder]]:
    """Each cause once, at its worst, with the shifts, outlets or cases that share it. The gravest is first.

    Unless `cause` says otherwise, one cause is one code with one wording.
    """
    found: dict[Hashable, Shared[Holder]] = {}
    for holder, notice in sorted(held, key=lambda pair: pair[1].rank, reverse=True):
        holders = found.setdefault(cause(notice), Shared(notice, [])).holders
        if not holders or holders[-1] != holder:
            holders.append(holder)
    return list(found.values())


def worst_of_each_code(notices: Iterable[Notice]) -> list[Notice]:
    return [each.notice for each in by_cause(((None, notice) for notice in notices), lambda one: one.kind)]
