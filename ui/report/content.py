"""A report as blocks of rich text and of pictures. It needs no Qt, so it can be made on any thread."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import NamedTuple, Protocol

from matplotlib.figure import Figure

from core.calculations.shared.outcome import Outcome
from core.catalog.catalog import Catalog
from core.declaring.chart import Chart
from core.declaring.drawing import Drawing, Picture
from core.declaring.records import Record
from core.language.messages import Style, Words
from core.project.example import is_example
from core.project.findings import Findings
from ui.drawing.plotter import figure_of, picture
from ui.markup import Markup

# The width of a page's text, in px at 96 an inch.
WIDTH = 680
# Pictures are drawn larger and scaled down, so that their text is about the size of the report's.
_DRAWN_DPI = 72
_MOST_VECTOR_CELLS = 600
_CHART_HEIGHT, _TALLEST_DRAWING = 185, 255


@dataclass(frozen=True)
class Report:
    details: Record
    outcomes: Sequence[Outcome]
    style: Style
    catalog: Catalog
    logo: Path | None = None
    body: bool = True  # the first page, the farm's sections and the short appendices
    appendices: bool = False  # every figure, chart and long table
    handouts: bool = True


class Area(NamedTuple):
    """In px, from the top left of a block."""

    left: float
    top: float
    width: float
    height: float


@dataclass(frozen=True, eq=False)
class Placed:
    """A picture on a block. It is drawn only when wanted, so that a preview pays for one page."""

    picture: Picture
    area: Area
    style: Style
    is_titled: bool = True
    drawn_dpi: float = _DRAWN_DPI

    @cached_property
    def drawn(self) -> Figure | bytes:
        """The bytes of a PNG for a map of many cells, which would weigh too much as lines."""
        inches = (self.area.width / self.drawn_dpi, self.area.height / self.drawn_dpi)
        series = self.picture.series if isinstance(self.picture, Chart) else ()
        if sum(len(each.values) for each in series) > _MOST_VECTOR_CELLS:
            return picture(self.picture, self.style, inches, dpi=170)
        return figure_of(self.picture, self.style, inches, 72, self.is_titled)


@dataclass(frozen=True, eq=False)
class Block:
    html: str = ""
    pictures: tuple[Placed, ...] = ()  # its text must leave room for them
    new_page: bool = False
    room: int = 0  # px that it needs at the foot of a page, if it may run over; 0 keeps it whole
    keep_with_next: bool = False
    footer: str = ""  # for its pages, in place of the report's
    bookmark: tuple[int, str] | None = None  # its level from 0, and its title
    is_contents: bool = False  # written once the pages are known


class Opening(NamedTuple):
    """One way to share out the first page's blocks."""

    on_page: list[Block]
    left_over: list[Block]


class Openings(Protocol):
    def fullest_first(self) -> Iterator[Opening]:
        """The first that fits a page is printed, or else the last."""


class Content:
    def __init__(self, report: Report) -> None:
        self.report, self.style = report, replace(report.style, for_client=True)
        self.markup, self.findings = Markup(self.style), Findings(self.style)
        self.is_example = is_example(report.details)
        self.first_page: Openings | None = None
        self.blocks: list[Block] = []  # those after the first page
        self._charts: set[int] = set()
        self._turn_page, self._footer = False, ""

    def append(self, block: Block) -> None:
        self.blocks.append(replace(block, new_page=self._turn_page, footer=self._footer))
        self._turn_page = False

    def add(self, html: str, room: int = 0, keep_with_next: bool = False) -> None:
        if html:
            self.append(Block(html, room=room, keep_with_next=keep_with_next))

    def heading(self, title: Words, level: int = 0, aside: Words = "") -> Block:
        """`aside` follows the title in lighter type."""
        words = self.markup.text(title) + " " + self.markup.tag("span", aside, 'class="aside"')
        bookmark = (level, " ".join(self.style.text(title).split()))
        return Block(f"<h{level + 2}>{words}</h{level + 2}>", keep_with_next=True, bookmark=bookmark)

    def add_heading(self, title: Words, level: int = 0, aside: Words = "") -> None:
        self.append(self.heading(title, level, aside))

    def turn_page(self, footer: Words = "") -> None:
        self._turn_page, self._footer = True, self.style.text(footer)

    def not_yet_printed(self, pictures: Sequence[Picture]) -> list[Picture]:
        """Cases may share a chart, such as that of a study."""
        return [each for each in pictures if id(each) not in self._charts]

    def add_pictures(
        self, pictures: Sequence[Picture], tallest: float = _TALLEST_DRAWING, keep_with_next: bool = False
    ) -> None:
        """Charts go two abreast, and a drawing takes the width. A chart already printed is passed over."""
        waiting = self.not_yet_printed(pictures)
        self._charts.update(id(each) for each in waiting if isinstance(each, Chart))
        while waiting:
            abreast = 2 if all(isinstance(each, Chart) for each in waiting[:2]) else 1
            row, waiting = waiting[:abreast], waiting[abreast:]
            height, width = min(height_of(row[0], WIDTH), tallest), WIDTH / len(row)
            placed = (
                Placed(each, Area(place * width, 0, width, height), self.style)
                for place, each in enumerate(row)
            )
            self.append(Block(pictures=tuple(placed), keep_with_next=keep_with_next))


def height_of(shown: Picture, width: float) -> float:
    """With its title."""
    return width * shown.height / shown.width + 20 if isinstance(shown, Drawing) else _CHART_HEIGHT
