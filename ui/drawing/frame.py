"""A chart's axes, ticks and grid. They are most of its cost, and seldom change from one key to the next."""

import math
import textwrap
from typing import Any, NamedTuple

import numpy as np
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, NullLocator

from core.declaring.chart import Axis
from core.hydraulics.pipes import Array
from core.language.messages import Style

POINTS = 9.0
LETTER = 0.56 * POINTS
INK, QUIET_INK = "#202124", "#5F6368"
# It runs from dark to light, so it reads in grey and to the colour-blind.
MAP_COLOURS = "viridis"
_LONGEST_LABEL = 46


def label_of(style: Style, words: object) -> str:
    text = " ".join("".join(letter if letter.isprintable() else " " for letter in style.text(words)).split())
    return text if len(text) <= _LONGEST_LABEL else text[: _LONGEST_LABEL - 1] + "…"


def in_units(values: Any, axis: Axis, style: Style) -> Array:
    unit = style.unit(axis.quantity)
    return np.asarray((np.asarray(values, dtype=float) - unit.offset) / unit.factor)


class Scale(NamedTuple):
    """One axis, in display units."""

    title: str
    low: float
    high: float
    ticks: tuple[float, ...]
    names: tuple[str, ...]
    log: bool = False


def _wrapped(name: str, letters: int) -> str:
    """On three lines at most. A word that is too long is cut short, and never broken in two.

    >>> _wrapped("10 PSI (Talamini)", 9).splitlines()
    ['10 PSI', '(Talamin…']
    """
    words = (
        word if len(word) <= letters or "-" in word else f"{word[: letters - 1]}…" for word in name.split(" ")
    )
    return textwrap.fill(" ".join(words), letters, max_lines=3, placeholder="…")


def scale_of(axis: Axis, values: Array, style: Style, ticks: int, room: float) -> Scale:
    """Its ends are round, so that a small change of the values leaves it as it is. `room` is in points."""
    if axis.categories:
        count = len(axis.categories)
        letters = max(int(room / count / (0.85 * LETTER)), 6)
        names = (_wrapped(label_of(style, name), letters) for name in axis.categories)
        return Scale("", -0.6, count - 0.4, tuple(range(count)), tuple(names))
    values = values[np.isfinite(values) & (values > 0 if axis.log else True)]
    low, high = (float(values.min()), float(values.max())) if len(values) else (1.0, 2.0)
    if axis.log:
        low, high = math.floor(10 * math.log10(low) - 0.3) / 10, math.ceil(10 * math.log10(high) + 0.3) / 10
        steps = (1, 2, 3, 5, 7) if high - low < 1.3 else (1, 2, 5) if high - low < 3 else (1,)
        places = [step * 10.0**power for power in range(math.floor(low), math.ceil(high)) for step in steps]
        low, high = 10**low, 10**high
    else:
        # A spread of mere rounding noise would be drawn as if it mattered.
        if high - low <= 2e-3 * max(abs(low), abs(high)):
            low, high = low - 0.01 * (abs(low) or 1), high + 0.01 * (abs(high) or 1)
        margin, locator = 0.03 * (high - low), MaxNLocator(ticks, steps=[1, 2, 5, 10])
        places = [float(place) for place in locator.tick_values(low - margin, high + margin)]
        grain = (places[1] - places[0]) / 4
        low, high = grain * math.floor((low - margin) / grain), grain * math.ceil((high + margin) / grain)
    kept = tuple(place for place in places if low <= place <= high)
    labels = tuple(style.plain(round(place, 12), 7) for place in kept)
    return Scale(style.heading(axis.label, axis.quantity), low, high, kept, labels, axis.log)


class Frame(NamedTuple):
    title: str
    x: Scale
    y: Scale
    colour: Scale | None
    margins: tuple[float, float, float, float]  # left, bottom, right and top, in points


def set_up(figure: Figure, frame: Frame) -> Any:
    """Margins come from the frame, since matplotlib's layout engines would draw everything twice."""
    kind = f"{frame.x.log} {frame.y.log}"
    # Making axes and their ticks takes half of a drawing, so those of the same kind are used again.
    if len(figure.axes) != 1 or figure.axes[0].get_label() != kind:
        figure.clear()
        scales: Any = {f"{name}scale": "log" if getattr(frame, name).log else "linear" for name in "xy"}
        figure.add_axes((0, 0, 1, 1), label=kind, **scales)
        figure.axes[0].grid(color="#00000016", linewidth=0.6)
        figure.axes[0].spines[["top", "right"]].set_visible(False)
        figure.axes[0].spines[["left", "bottom"]].set_color(QUIET_INK)
        figure.axes[0].tick_params(length=0, pad=4, colors=QUIET_INK)
    axes: Any = figure.axes[0]
    (width, height), (left, bottom, right, top) = figure.get_size_inches() * 72, frame.margins
    across, up = max(width - left - right, 10), max(height - bottom - top, 10)
    axes.set_position((left / width, bottom / height, across / width, up / height))
    for own, scale, room in ((axes.xaxis, frame.x, across + 2 * right), (axes.yaxis, frame.y, up + 2 * top)):
        own.set_minor_locator(NullLocator())
        own.set_ticks(scale.ticks, scale.names, fontsize=POINTS - (0.5 if scale.title else 1.5))
        fitting = POINTS * room / (LETTER * max(len(scale.title), 1))
        own.set_label_text(scale.title, color=INK, size=min(max(fitting, 6), POINTS))
    axes.set(xlim=(frame.x.low, frame.x.high), ylim=(frame.y.low, frame.y.high))
    # Fixed places spare measuring every tick label.
    axes.xaxis.set_label_coords(0.5, -18 / up)
    axes.yaxis.set_label_coords((14 - left) / across, 0.5)
    axes.set_title(frame.title, fontsize=POINTS + 0.5, fontweight="bold", loc="left", y=1.0, color=INK)
    if colour := frame.colour:
        place = figure.add_axes(((left + across + 8) / width, bottom / height, 9 / width, up / height))
        bar: Any = figure.colorbar(ScalarMappable(Normalize(colour.low, colour.high), MAP_COLOURS), place)
        bar.solids.set_rasterized(False)
        bar.solids.set_edgecolor("face")
        bar.set_ticks(colour.ticks, labels=colour.names)
        bar.set_label(colour.title)
    return axes
