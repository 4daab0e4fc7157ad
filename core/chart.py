"""A chart as data, in SI. The window, the report and the workbook each draw it their own way."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from core.messages import T, Words
from core.units import NUMBER, Quantity


@dataclass(frozen=True)
class Axis:
    label: T
    quantity: Quantity = NUMBER
    log: bool = False
    categories: tuple[Words, ...] = ()  # names for the positions 0, 1, 2…


@dataclass(frozen=True)
class Series:
    """`focus` is the line of the case itself and `point` its operating point; a `guide` recedes."""

    label: Words
    x: Iterable[float]
    y: Iterable[float]
    look: Literal["line", "focus", "guide", "dots", "point", "bars", "flagged"] = "line"
    shade: int | None = None  # series with the same shade share a colour and a pattern
    tagged: bool = False  # the label is written at the line's end, not in the legend


@dataclass(frozen=True)
class Band:
    """A shaded range of one axis."""

    label: Words
    axis: Literal["x", "y"]
    low: float
    high: float


@dataclass(frozen=True)
class Chart:
    title: T
    x: Axis
    y: Axis
    series: tuple[Series, ...]
    bands: tuple[Band, ...] = ()
    boxes: tuple[tuple[float, ...], ...] = ()  # the values of a box plot at each category
