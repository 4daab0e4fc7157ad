"""A drawing as data. Both directions share one scale, y runs upwards, and text keeps its size."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from core.declaring.chart import Chart
from core.language.messages import T, Words

Point = tuple[float, float]
Look = Literal["main", "pipe", "structure", "part", "water", "ground", "guide", "caution", "trouble"]


@dataclass(frozen=True)
class Line:
    points: Sequence[Point]
    look: Look = "structure"
    filled: bool = False  # closed into a shape
    arrow: bool = False  # at its last point


@dataclass(frozen=True)
class Circle:
    centre: Point
    radius: float
    look: Look = "part"


@dataclass(frozen=True)
class Text:
    words: Words
    at: Point
    across: Literal["left", "center", "right"] = "center"  # the side of the text that lies at the point
    up: Literal["bottom", "center", "top"] = "center"
    look: Literal["plain", "strong", "quiet", "trouble"] = "plain"


Item = Line | Circle | Text


@dataclass(frozen=True)
class Drawing:
    """Everything lies between (0, 0) and (width, height). Later items cover earlier ones."""

    title: T
    width: float
    height: float
    items: Sequence[Item]


Picture = Chart | Drawing


def box(left: float, bottom: float, right: float, top: float, look: Look = "part") -> Line:
    return Line([(left, bottom), (right, bottom), (right, top), (left, top)], look, filled=True)
