"""Laying a report out on A4 pages, and painting them."""

import math
from contextlib import ExitStack
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from PyQt6.QtCore import QRectF, QSizeF, Qt, QUrl
from PyQt6.QtGui import (
    QAbstractTextDocumentLayout,
    QColor,
    QFontMetrics,
    QImage,
    QPagedPaintDevice,
    QPainter,
    QPalette,
    QTextDocument,
)

from core.language.messages import T
from ui.drawing import vectors
from ui.report.content import WIDTH, Block, Content, Placed
from ui.report.typesetting import report_font, set_in_type

# The text area of a page, in px at 96 an inch.
_HEIGHT, _FOOTER = 985, 36
PRINTED_SIZE = QSizeF(WIDTH, _HEIGHT + _FOOTER)
_GAP = 4
_MOST_CHAPTERS = 80


class _Piece(NamedTuple):
    """A part of a block on a page: where it starts in the block, and where on the page."""

    text: QTextDocument
    source: float
    top: float
    height: float
    pictures: tuple[Placed, ...] = ()


class Bookmark(NamedTuple):
    level: int
    title: str
    page: int  # from 0
    down: float  # as a share of the text's height


class Pages:
    """Each block is a document of its own, since Qt's cannot keep a heading with what follows it."""

    def __init__(self, content: Content) -> None:
        self.content = content
        self.pages: list[list[_Piece]] = [[]]
        self.bookmarks: list[Bookmark] = []
        self._used = 0.0
        self._footers: dict[int, str] = {}
        blocks = self._in_order()
        # The contents take the same room whatever their page numbers, which are filled in afterwards.
        unplaced = [Bookmark(*block.bookmark, 0, 0) for block in content.blocks if block.bookmark]
        blocks = [replace(b, html=self._contents(unplaced)) if b.is_contents else b for b in blocks]
        texts = [self._text(block) for block in blocks]
        needs = [
            min(block.room or math.inf, _height(block, text)) + _GAP + _space_above(block)
            for block, text in zip(blocks, texts, strict=True)
        ]
        for index in reversed(range(len(texts) - 1)):
            if blocks[index].keep_with_next and not blocks[index + 1].new_page:
                needs[index] += needs[index + 1]
        for block, text, need in zip(blocks, texts, needs, strict=True):
            if self._used and (
                block.new_page
                or (self._used + need > _HEIGHT and (need <= _HEIGHT or self._used > _HEIGHT / 2))
            ):
                self._turn()
            self._used += _space_above(block) if self._used else 0
            first_page = len(self.pages)
            if block.bookmark:
                self.bookmarks.append(Bookmark(*block.bookmark, first_page - 1, self._used / _HEIGHT))
            self._place(block, text)
            self._footers.update(dict.fromkeys(range(first_page, len(self.pages) + 1), block.footer))
        for block, text in zip(blocks, texts, strict=True):
            if block.is_contents and block.html:
                # They list only what follows the first page's headings.
                text.setHtml(self._contents(self.bookmarks[len(self.bookmarks) - len(unplaced) :]))

    def _text(self, block: Block) -> QTextDocument:
        return set_in_type(block.html, self.content.report.logo)

    def _in_order(self) -> list[Block]:
        """The fullest first page that fits, what it leaves over, and then the rest."""
        if self.content.first_page is None:
            return self.content.blocks
        height = cache(lambda block: _height(block, self._text(block)) + _GAP + _space_above(block))
        for opening in self.content.first_page.fullest_first():
            if sum(map(height, opening.on_page)) <= _HEIGHT:
                break
        later = [*opening.left_over, *self.content.blocks]
        return [*opening.on_page, *(replace(block, new_page=True) for block in later[:1]), *later[1:]]

    def _contents(self, bookmarks: list[Bookmark]) -> str:
        markup, chapters = (
            self.content.markup,
            [each for each in bookmarks if each.level == 0][:_MOST_CHAPTERS],
        )
        half = (len(chapters) + 1) // 2

        def fitted(title: str) -> str:
            return QFontMetrics(report_font()).elidedText(title, Qt.TextElideMode.ElideRight, 300)

        cells = [
            f'<td width="43%">{markup.text(fitted(each.title))}</td>'
            f'<td width="5%" align="right">{each.page + 1}</td><td width="2%"></td>'
            for each in chapters
        ]
        rows = "".join(f"<tr>{''.join(cells[row::half])}</tr>" for row in range(half))
        return (
            markup.tag("h4", T("Contents"))
            + f'<table class="figures" width="100%" cellspacing="0">{rows}</table>'
        )

    def _turn(self) -> None:
        self.pages.append([])
        self._used = 0.0

    def _place(self, block: Block, text: QTextDocument) -> None:
        start, height = self._used, _height(block, text)
        if start + height <= _HEIGHT or block.pictures:
            self.pages[-1].append(_Piece(text, 0, start, height + 2, block.pictures))
            self._used += height + _GAP
            return
        # Qt breaks a long block into pages and repeats its table's header. A blank stands for what is above.
        blank = QImage(1, 1, QImage.Format.Format_Mono)
        text.addResource(QTextDocument.ResourceType.ImageResource.value, QUrl("blank"), blank)
        text.setHtml(
            f'<p style="margin: 0"><img src="blank" width="1" height="{start + 1:.0f}"></p>{block.html}'
        )
        text.setPageSize(QSizeF(WIDTH, _HEIGHT))
        layout = text.documentLayout()
        assert layout is not None
        end = layout.blockBoundingRect(text.lastBlock()).bottom()
        self.pages[-1].append(_Piece(text, start + 2, start + 2, _HEIGHT - start - 2))
        for page in range(1, math.ceil(end / _HEIGHT)):
            self._turn()
            self.pages[-1].append(_Piece(text, page * _HEIGHT, 0, _HEIGHT))
        self._used = end - (math.ceil(end / _HEIGHT) - 1) * _HEIGHT + _GAP

    def paint(self, device: QPagedPaintDevice) -> None:
        first, last = (
            max(device.pageRanges().firstPage(), 1),
            device.pageRanges().lastPage() or len(self.pages),
        )
        painter = QPainter()
        # It does not begin if the user has cancelled, as in the file dialog of Print to PDF.
        if not painter.begin(device):
            return
        with ExitStack() as cleanup:
            cleanup.callback(painter.end)
            painter.setRenderHint(QPainter.RenderHint.LosslessImageRendering)
            painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
            scale = min(device.width() / WIDTH, device.height() / (_HEIGHT + _FOOTER))
            painter.scale(scale, scale)
            for number in range(first, min(last, len(self.pages)) + 1):
                if number > first:
                    device.newPage()
                self.paint_page(painter, number)

    def paint_page(self, painter: QPainter, number: int) -> None:
        """On an area of `PRINTED_SIZE`. Pages count from 1."""
        for piece in self.pages[number - 1]:
            _paint_piece(painter, piece)
        self._paint_footer(painter, number)

    def _paint_footer(self, painter: QPainter, number: int) -> None:
        area, below = QRectF(0, _HEIGHT, WIDTH, _FOOTER), Qt.AlignmentFlag.AlignBottom
        painter.setFont(report_font())
        painter.setPen(QColor("#555555"))
        names = filter(None, map(self.content.report.details.text, ("consultant", "client", "farm")))
        footer = " ".join((self._footers[number] or " · ".join(names)).split()) or "Levada"
        footer = QFontMetrics(report_font()).elidedText(footer, Qt.TextElideMode.ElideRight, WIDTH - 140)
        painter.drawText(area, below | Qt.AlignmentFlag.AlignLeft, footer)
        place = self.content.style.text(T("Page {number} of {count}", number=number, count=len(self.pages)))
        painter.drawText(area, below | Qt.AlignmentFlag.AlignRight, place)


def _space_above(block: Block) -> float:
    if block.bookmark is None:
        return 0
    level, _ = block.bookmark
    return 5 if level else 10


def _height(block: Block, text: QTextDocument) -> float:
    return max([text.size().height(), *(each.area.top + each.area.height for each in block.pictures)])


def _paint_picture(painter: QPainter, placed: Placed, top: float) -> None:
    area = QRectF(*placed.area).translated(0, top)
    if isinstance(placed.drawn, bytes):
        painter.drawImage(area, QImage.fromData(placed.drawn))
    else:
        vectors.paint(placed.drawn, painter, area, report_font())


def _paint_piece(painter: QPainter, piece: _Piece) -> None:
    for placed in piece.pictures:
        _paint_picture(painter, placed, piece.top)
    context = QAbstractTextDocumentLayout.PaintContext()
    context.clip = QRectF(-1, piece.source, WIDTH + 2, piece.height)
    # Paper is white, whatever the screen's theme.
    context.palette.setColor(QPalette.ColorRole.Text, QColor("black"))
    painter.save()
    painter.translate(0, piece.top - piece.source)
    painter.setClipRect(context.clip)
    if layout := piece.text.documentLayout():
        layout.draw(painter, context)
    painter.restore()
