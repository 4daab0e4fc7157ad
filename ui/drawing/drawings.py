"""A drawing as matplotlib artists."""

import math
from collections.abc import Iterator
from typing import Any

from matplotlib.artist import Artist
from matplotlib.collections import PathCollection
from matplotlib.figure import Figure
from matplotlib.path import Path
from matplotlib.text import Text as Label
from matplotlib.transforms import Affine2D

from core.declaring.drawing import Circle, Drawing, Line, Text
from core.language.messages import Style
from ui.drawing.frame import INK, POINTS, QUIET_INK

# Outline, fill and the outline's width in points.
_INKS = {
    "main": ("#37474F", "#CFD8DC", 6.0),
    "pipe": ("#0072B2", "#D6EAF6", 2.5),
    "structure": ("#37474F", "#ECEFF1", 1.1),
    "part": ("#37474F", "#FFFFFF", 1.3),
    "water": ("#0072B2", "#D6EAF6", 1.3),
    "ground": ("#8D6E63", "#EFE6DC", 1.3),
    "guide": ("#8A8F94", "#F5F5F5", 0.7),
    "caution": ("#8A6100", "#F0E442", 1.3),
    "trouble": ("#D55E00", "#D55E00", 1.8),
}
# Points a unit at which a drawing 100 units wide has room for text of the full size.
_FULL_SIZE = 4.4
_CIRCLE: Any = Path.unit_circle()  # scaling it is quicker than Path.circle, for hundreds of outlets


def _shapes(item: Line | Circle, scale: float) -> Iterator[tuple[Path, str]]:
    """Each outline with its fill."""
    ink, fill, width = _INKS[item.look]
    if isinstance(item, Circle):
        yield Path(_CIRCLE.vertices * item.radius + item.centre, _CIRCLE.codes), fill
    elif item.filled:
        yield Path([*item.points, item.points[0]], closed=True), fill
    elif len(item.points) > 1:
        yield Path(item.points), "none"
        if item.arrow:
            (x0, y0), (x, y) = item.points[-2:]
            way, size = math.atan2(y - y0, x - x0), (4 + width) / scale
            barbs = [
                (x - size * math.cos(way + turn), y - size * math.sin(way + turn)) for turn in (-0.42, 0.42)
            ]
            yield Path([(x, y), *barbs, (x, y)], closed=True), ink


def drawing_artists(figure: Figure, drawing: Drawing, style: Style, titled: bool) -> list[Artist]:
    width, height = figure.get_size_inches() * 72
    room = height - 18 * titled
    scale = min(width / drawing.width, room / drawing.height)
    # In a small space, text and lines shrink a little with the drawing, or the labels would collide.
    zoom = min(max(scale * drawing.width / 100 / _FULL_SIZE, 0.68), 1.15)
    in_points = Affine2D().scale(1 / 72) + figure.dpi_scale_trans
    middle = ((width - scale * drawing.width) / 2, (room - scale * drawing.height) / 2)
    place = Affine2D().scale(scale).translate(*middle) + in_points
    shapes = [
        (path, fill, *_INKS[item.look][::2])
        for item in drawing.items
        if not isinstance(item, Text)
        for path, fill in _shapes(item, scale)
    ]
    # One collection draws hundreds of outlets in the time of a few separate shapes.
    whole: Any = PathCollection(
        [path for path, *_ in shapes],
        facecolors=[fill for _, fill, *_ in shapes],
        edgecolors=[ink for *_, ink, _ in shapes],
        linewidths=[zoom * line for *_, line in shapes],
        joinstyle="round",
        transform=place,
    )
    labels = [
        Label(
            *item.at,
            "\n".join(" ".join(line.split()) for line in style.text(item.words).split("\n")),
            color={"quiet": QUIET_INK, "trouble": "#B34700"}.get(item.look, INK),
            weight="bold" if item.look in ("strong", "trouble") else "normal",
            size=zoom * POINTS,
            ha=item.across,
            va=item.up,
            transform=place,
        )
        for item in drawing.items
        if isinstance(item, Text)
    ]
    if titled:
        look: Any = {"weight": "bold", "size": POINTS + 0.5, "color": INK, "transform": in_points}
        labels.append(Label(max(middle[0], 4), height - 13, style.text(drawing.title), **look))
    return [whole, *labels]
