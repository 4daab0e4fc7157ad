"""A tree of pipes as a diagram, not to scale. It draws what it is given, and knows nothing of solving."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from core.calculations.system.pictures.losses import marked
from core.calculations.system.points import lanes_of
from core.declaring.drawing import Circle, Drawing, Item, Line, Point, Text, box
from core.hydraulics.network.tree import path_to
from core.language.messages import Amount, T, Words, joined
from core.language.units import LENGTH

_START, _END, _TOP, _BOTTOM = 27.0, 56.0, 42.0, 7.0
_LINE = 2.4  # the height that a line of text needs


class DrawnHead(NamedTuple):
    pumps: int  # 0 for a tank or a fixed pressure
    has_filter: bool
    has_injector: bool
    has_valve: bool
    is_pump_troubled: bool = False
    is_valve_troubled: bool = False


class DrawnPipe(NamedTuple):
    length: float | None
    label: Words  # at its far end, if that is an outlet or the last of its branch
    has_outlet: bool
    has_valve: bool
    has_booster: bool
    is_troubled: bool = False
    is_outlet_troubled: bool = False


def _caption(words: Words, x: float, y: float, is_troubled: bool) -> Text:
    return Text(
        marked(words, is_troubled), (x, y - 3.2), up="top", look="trouble" if is_troubled else "plain"
    )


def _pump(x: float, y: float, radius: float) -> Iterator[Item]:
    yield Circle((x, y), radius)
    back, rise = x - 0.46 * radius, 0.62 * radius
    yield Line([(back, y - rise), (back, y + rise), (x + 0.75 * radius, y)], "structure", filled=True)


def _valve(x: float, y: float, size: float) -> Line:
    rise = 0.75 * size
    return Line(
        [(x - size, y - rise), (x - size, y + rise), (x + size, y - rise), (x + size, y + rise)], "part", True
    )


def _head(head: DrawnHead, y: float) -> Iterator[Item]:
    yield Line([(5, y), (_START, y)], "pipe")
    if head.pumps:
        yield from _pump(5, y, 2.4)
    else:
        yield box(2.5, y - 2.4, 7.5, y + 2.4, "water")
    if head.pumps > 1:
        yield Text(f"{head.pumps} ×", (5, y + 3), up="bottom")
    yield _caption(T("Pump") if head.pumps else T("Source"), 5, y, head.is_pump_troubled)
    if head.has_filter:
        yield Line([(11, y), (13, y + 2), (15, y), (13, y - 2)], "part", filled=True)
        yield Line([(13, y + 2), (13, y - 2)], "guide")
        yield Text(T("Filter"), (13, y - 3.2), up="top")
    if head.has_injector:
        yield Line([(17.5, y), (17.5, y + 3.5), (24.5, y + 3.5), (24.5, y)], "water")
        yield Line([(19.5, y + 2.7), (19.5, y + 4.3), (22.5, y + 3.5)], "part", filled=True)
        yield Text(T("Injector"), (21, y + 4.8), up="bottom")
    if head.has_valve:
        yield _valve(21, y, 1.7)
    if head.has_valve or head.is_valve_troubled:
        yield _caption(T("Valve"), 21, y, head.is_valve_troubled)


class Grid:
    """Where each pipe's far end stands in the diagram."""

    def __init__(self, parents: tuple[int, ...], outlets: Sequence[int]) -> None:
        self.lanes = lanes_of(parents, outlets)
        depths = [len(path_to(pipe, parents)) for pipe in range(len(parents))]
        self.across = (_END - _START) / max(depths, default=1)
        self.down = min((_TOP - _BOTTOM) / max([*self.lanes, 1]), 12)
        self.start = _START, (_TOP + _BOTTOM + self.down * max(self.lanes, default=0)) / 2
        self.places: list[Point] = [
            (_START + self.across * depth, self.start[1] - self.down * lane)
            for depth, lane in zip(depths, self.lanes, strict=True)
        ]
        self.symbol = min(1.2, 0.4 * self.down)  # the half-width of an outlet or a valve


def _pipe(pipe: DrawnPipe, before: Point, end: Point, grid: Grid) -> Iterator[Item]:
    x, y = end
    yield Line([before, (before[0], y), end], "trouble" if pipe.is_troubled else "pipe")
    words: list[object] = ["!"] if pipe.is_troubled else []
    if grid.across > 10 and pipe.length is not None:
        words.append(Amount(pipe.length, LENGTH))
    if words and grid.down > 1.5 * _LINE:
        at = x - grid.across / 2 - (0 if pipe.has_booster else 1), y + 0.7
        yield Text(joined(words), at, up="bottom", look="trouble" if pipe.is_troubled else "quiet")
    size = min(grid.symbol, grid.across / 5)
    if pipe.has_booster:
        yield from _pump(before[0] + 1.5 * size, y, size)
    if pipe.has_valve and not pipe.has_outlet:
        yield _valve(x - 1.5 * size, y, size)


def _ends(pipes: Sequence[DrawnPipe], parents: tuple[int, ...], grid: Grid) -> Iterator[Item]:
    """Where the lanes are too close for every name, those in trouble go first."""
    size, labelled, feeding = grid.symbol, list[int](), set(parents)
    apart = math.ceil(0.75 * _LINE / grid.down)
    for index, pipe in sorted(enumerate(pipes), key=lambda pair: not pair[1].is_outlet_troubled):
        (x, y), is_troubled = grid.places[index], pipe.is_outlet_troubled
        if pipe.has_outlet:
            if pipe.has_valve:
                yield _valve(x + size, y, size)
                x += 2 * size
            yield box(x, y - size, x + 2 * size, y + size, "trouble" if is_troubled else "water")
            x += 2 * size
        elif index in feeding:
            continue
        if all(abs(grid.lanes[index] - other) >= apart for other in labelled):
            labelled.append(grid.lanes[index])
            yield Text(
                marked(pipe.label, is_troubled),
                (x + 1, y),
                "left",
                look="trouble" if is_troubled else "plain",
            )


def diagram(head: DrawnHead, pipes: Sequence[DrawnPipe], parents: tuple[int, ...], key: Words) -> Drawing:
    grid = Grid(parents, [index for index, pipe in enumerate(pipes) if pipe.has_outlet])
    items = list(_head(head, grid.start[1]))
    for pipe, parent, end in zip(pipes, parents, grid.places, strict=True):
        items += _pipe(pipe, grid.places[parent] if parent >= 0 else grid.start, end, grid)
    items += _ends(pipes, parents, grid)
    items.append(Text(key, (50, 0.5), up="bottom", look="quiet"))
    return Drawing(T("Schematic"), 100, 50, items)
