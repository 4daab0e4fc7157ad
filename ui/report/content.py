"""A report as blocks of rich text and of pictures. It needs no Qt, so it can be made on any thread."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from matplotlib.figure import Figure

from core.calculations.shared.outcome import Outcome
from core.catalog.catalog import Catalog
from core.declaring.chart import Chart
from core.declaring.drawing import Drawing, Picture
from core.declaring.records import Record
from core.language.messages import Style, T, Words, joined
from core.project.findings import Case, Findings
from core.tables.formats.grid import text_of
from ui.drawing.plotter import figure_of, picture
from ui.markup import Markup

# The width of a page's text, in px at 96 an inch.
WIDTH = 680
# Pictures are drawn larger and scaled down, so that their text is about the size of the report's.
_DRAWN_DPI = 78
_MOST_VECTOR_CELLS, _LONGEST_LABEL = 600, 24


@dataclass(frozen=True)
class Report:
    details: Record
    outcomes: Sequence[Outcome]
    style: Style
    catalog: Catalog
    logo: Path | None = None
    body: bool = True  # the findings, the cases and the methods
    appendices: bool = False
    handouts: bool = True


class Named(NamedTuple):
    case: Case
    outcome: Outcome

    @property
    def name(self) -> Words:
        return self.case.name


@dataclass(frozen=True)
class Block:
    html: str = ""
    pictures: tuple[Figure | bytes, ...] = ()  # side by side, in place of text; bytes are a PNG
    height: float = 0  # of the pictures
    new_page: bool = False
    room: int = 0  # px that it needs at the foot of a page, if it may run over; 0 keeps it whole
    keep_with_next: bool = False
    footer: str = ""  # for its pages, in place of the report's
    bookmark: tuple[int, str] | None = None  # its level from 0, and its title
    is_contents: bool = False  # written once the pages are known


class Content:
    def __init__(self, report: Report) -> None:
        self.report, self.style, self.markup = report, report.style, Markup(report.style)
        self.findings = Findings(report.style)
        self.blocks: list[Block] = []
        self._drawn: list[Picture] = []
        self._turn_page, self._footer = False, ""

    def _append(self, block: Block) -> None:
        self.blocks.append(replace(block, new_page=self._turn_page, footer=self._footer))
        self._turn_page = False

    def add(self, html: str, room: int = 0, keep_with_next: bool = False) -> None:
        if html:
            self._append(Block(html, room=room, keep_with_next=keep_with_next))

    def add_heading(self, title: Words, level: int = 0, followed_by: str = "") -> None:
        html = self.markup.tag(f"h{level + 2}", title) + followed_by
        bookmark = (level, " ".join(self.style.text(title).split()))
        self._append(Block(html, keep_with_next=True, bookmark=bookmark))

    def add_contents(self) -> None:
        self._append(Block(is_contents=True))

    def turn_page(self, footer: Words = "") -> None:
        self._turn_page, self._footer = True, self.style.text(footer)

    def add_pictures(self, pictures: Sequence[Picture], tallest: float = 255) -> None:
        """Charts go two abreast, and a drawing takes the width. One already printed is passed over."""
        waiting = [each for each in pictures if not any(each is drawn for drawn in self._drawn)]
        self._drawn += [each for each in waiting if isinstance(each, Chart)]
        while waiting:
            abreast = 2 if all(isinstance(each, Chart) for each in waiting[:2]) else 1
            row, waiting = waiting[:abreast], waiting[abreast:]
            first = row[0]
            height = (
                min(tallest, WIDTH * first.height / first.width + 20) if isinstance(first, Drawing) else 205
            )
            inches = (WIDTH / len(row) / _DRAWN_DPI, height / _DRAWN_DPI)
            drawn = (
                picture(each, self.style, inches, dpi=220)
                if isinstance(each, Chart)
                and sum(len(series.values) for series in each.series) > _MOST_VECTOR_CELLS
                else figure_of(each, self.style, inches, 72)
                for each in row
            )
            self._append(Block(pictures=tuple(drawn), height=height))


def title_of(cases: Sequence[Named]) -> T:
    """Of the cases of one calculation, which may be of drippers, of sprinklers or of both."""
    return joined(dict.fromkeys(case.outcome.title for case in cases), " · ")


def named(outcomes: Sequence[Outcome], findings: Findings) -> list[Named]:
    """A case with no name is told by its place, and by the user's own first column, such as a tower.

    Each is added to `findings`.
    """

    def label_of(outcome: Outcome, number: int) -> Words:
        if given := outcome.name or (outcome.results and outcome.results.called):
            return given
        place = T("Case {number}", number=number)
        label = next((f"{header} {text_of(cell)}" for header, cell in outcome.record.own.items()), "")
        label = "" if label.endswith(f" {number}") else label
        return joined((place, f"({label})")) if 0 < len(label) <= _LONGEST_LABEL else ""

    return [
        Named(findings.add(each, label_of(each, number)), each) for number, each in enumerate(outcomes, 1)
    ]
