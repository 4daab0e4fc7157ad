"""A pivot's checked regulators on a strip from centre to end, with a lane and a shape for each verdict."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple, Protocol

from core.calculations.regulators.verdict import STARVED, VERDICTS
from core.declaring.drawing import Circle, Drawing, Item, Line, Look, Point, Text
from core.language.messages import Amount, T
from core.language.units import LENGTH

_WIDTH, _LEFT, _RIGHT = 100.0, 20.0, 97.0
_FOOT, _LANE, _MACHINE = 3.5, 5.5, 9.0  # heights
_MARK, _DIGIT = 1.1, 1.15  # half a mark's width, and the width of a digit
_MOST_LISTED = 3


class Place(NamedTuple):
    """Where a regulator is. With no nozzle chart, only its outlet's number is known."""

    outlet: int
    radius: float | None = None
    pivot: str = ""  # the name of the nozzle chart case
    length: float | None = None
    towers: tuple[float, ...] = ()


class Checked(Protocol):
    @property
    def verdict(self) -> str: ...

    @property
    def starved(self) -> bool: ...

    @property
    def place(self) -> Place | None: ...


class _Mark(NamedTuple):
    x: float
    outlet: int


class _Lane(NamedTuple):
    label: T
    look: Look
    corners: tuple[Point, ...]  # of its mark; a circle has none


_LANES = {
    "replace": _Lane(VERDICTS["replace"], "trouble", ((-1, -0.8), (1, -0.8), (0, 1))),
    "watch": _Lane(VERDICTS["watch"], "caution", ((-1, 0), (0, -1), (1, 0), (0, 1))),
    "starved": _Lane(STARVED, "part", ((-0.7, -0.7), (0.7, -0.7), (0.7, 0.7), (-0.7, 0.7))),
    "keep": _Lane(VERDICTS["keep"], "water", ()),
}


def strips(checks: Sequence[Checked]) -> list[Drawing]:
    """One for each pivot that the checks name, and one for those with only an outlet's number."""
    by_pivot: dict[str, list[Checked]] = defaultdict(list)
    for check in checks:
        if check.place:
            by_pivot[check.place.pivot].append(check)
    return [strip(of_one_pivot) for of_one_pivot in by_pivot.values()]


def strip(checks: Sequence[Checked]) -> Drawing:
    """The checks are of one pivot, and at least one has a place. Those with none are left out."""
    by_lane: dict[str, list[Place]] = defaultdict(list)
    for check in checks:
        if check.place:
            by_lane["starved" if check.starved else check.verdict].append(check.place)
    last = max((place for places in by_lane.values() for place in places), key=lambda place: place.outlet)
    end = last.length or last.outlet
    lanes = [name for name in _LANES if name in by_lane]
    ground = _FOOT + _LANE * len(lanes)
    items = list(_machine(last, end, ground))
    for row, name in enumerate(lanes, 1):
        marks = sorted(
            _Mark(_across(place.radius or place.outlet, end), place.outlet) for place in by_lane[name]
        )
        items += _lane(_LANES[name], marks, ground - _LANE * row + _MARK + 0.3)
    if last.length:
        caption = T("Each mark has its outlet's number. Length {length}.", length=Amount(last.length, LENGTH))
    else:
        caption = T("Each mark stands by its outlet's number, up to the last that was checked.")
    items.append(Text(caption, ((_LEFT + _RIGHT) / 2, 1.2), look="quiet"))
    title = T("{name}: regulators from centre to end", name=last.pivot)
    return Drawing(
        title if last.pivot else T("Regulators from centre to end"), _WIDTH, ground + _MACHINE, items
    )


def _across(along: float, end: float) -> float:
    return _LEFT + (_RIGHT - _LEFT) * along / end


def _machine(place: Place, end: float, ground: float) -> Iterator[Item]:
    foot, top = ground + 1, ground + 5
    yield Line([(_LEFT - 1.6, foot), (_LEFT, top), (_LEFT + 1.6, foot), (_LEFT - 1.6, foot)])
    for number, radius in enumerate(place.towers, 1):
        x = _across(radius, end)
        yield Line([(x, _FOOT), (x, foot)], "guide")
        yield Line([(x - 0.8, foot), (x, top), (x + 0.8, foot), (x - 0.8, foot)])
        yield Text(str(number), (x, top + 0.6), up="bottom", look="quiet")
    yield Line([(_LEFT, top), (_RIGHT, top)], "pipe")
    yield Text(T("Centre"), (_LEFT - 2, top), "right", look="quiet")
    if place.towers:
        yield Text(T("Towers"), (_LEFT - 2, top + 1.4), "right", "bottom", look="quiet")


def _lane(lane: _Lane, marks: Sequence[_Mark], y: float) -> Iterator[Item]:
    """`marks` run from left to right."""
    label = T("{verdict} ({count})", verdict=lane.label, count=len(marks))
    yield Text(label, (0, y), "left", look="trouble" if lane.look == "trouble" else "plain")
    yield Line([(_LEFT, y), (_RIGHT, y)], "guide")
    for x, _ in marks:
        corners = [(x + _MARK * across, y + _MARK * up) for across, up in lane.corners]
        yield Line(corners, lane.look, filled=True) if corners else Circle((x, y), 0.7 * _MARK, lane.look)
    for group in _crowds(marks):
        yield Text(group.label, (group.middle, y + _MARK + 0.2), up="bottom")


class _Crowd(NamedTuple):
    """Marks that stand too close for a number each, and so share a label."""

    marks: list[_Mark]

    @property
    def label(self) -> str:
        outlets = [str(mark.outlet) for mark in self.marks]
        return ", ".join(outlets) if len(outlets) <= _MOST_LISTED else f"{outlets[0]}…{outlets[-1]}"

    @property
    def half_width(self) -> float:
        return _DIGIT * (len(self.label) + 1) / 2

    @property
    def middle(self) -> float:
        return min((self.marks[0].x + self.marks[-1].x) / 2, _WIDTH - self.half_width)


def _crowds(marks: Sequence[_Mark]) -> list[_Crowd]:
    crowds: list[_Crowd] = []
    for mark in marks:
        crowd = _Crowd([mark])
        while crowds and crowd.middle - crowds[-1].middle < crowd.half_width + crowds[-1].half_width:
            crowd = _Crowd(crowds.pop().marks + crowd.marks)
        crowds.append(crowd)
    return crowds
