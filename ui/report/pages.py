"""Laying a report out on A4 pages, and painting them."""

import math
from contextlib import ExitStack
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import NamedTuple

import matplotlib
from PyQt6.QtCore import QRectF, QSizeF, Qt, QUrl
from PyQt6.QtGui import (
    QAbstractTextDocumentLayout,
    QColor,
    QFont,
    QFontDatabase,
    QFontMetrics,
    QImage,
    QPagedPaintDevice,
    QPainter,
    QPalette,
    QTextDocument,
    QTextOption,
)

from core.language.messages import T
from core.tables.formats.files import about
from ui.drawing import vectors
from ui.report.content import WIDTH, Block, Content

# The text area of a page, in px at 96 an inch.
_HEIGHT, _FOOTER = 985, 36
_LOGO_BOX = (200, 80)
_STYLE_SHEET = """
h1, h2 { color: #14527A; margin: 0; }
h3 { margin: 0; }
h4 { color: #14527A; margin: 3px 0 2px 0; font-size: small; }
p { margin: 2px 0; }
.quiet { color: #555B61; font-size: 10px; }
p.lead { font-weight: bold; margin-top: 0; }
p.answer { font-size: 14px; font-weight: bold; }
p.remark { font-style: italic; }
p.poster { font-size: 24px; font-weight: bold; margin: 8px 0; }
td.step { font-size: 15px; }
p.alarm { font-size: 18px; font-weight: bold; }
p.danger { background-color: #F8C4BF; }
p.problem { background-color: #FFDDB3; }
p.doubt { background-color: #FFF8DB; }
p.note { color: #555B61; font-size: 10px; }
p.error { background-color: #FDE7E4; }
table.figures { font-size: 10px; }
table.finding { border-collapse: collapse; }
table.finding td, td.signature { border-top: 1px solid #B5BCC2; padding-top: 3px; }
td.signature { border-top-color: black; }
table.grid, table.shifts { border-collapse: collapse; border-color: #B5BCC2; border-style: solid; }
table.grid { font-size: 10px; }
table.shifts td { font-size: 17px; font-weight: bold; }
td { padding-left: 3px; padding-right: 3px; }
th { background-color: #E3EDF4; font-size: 9px; }
"""
_GAP = 4
_MOST_CHAPTERS, _LONG_WORD = 80, 22


@cache
def _font() -> QFont:
    """matplotlib's own font has every symbol used, and makes the report the same on every machine."""
    for name in ("DejaVuSans.ttf", "DejaVuSans-Bold.ttf"):
        QFontDatabase.addApplicationFontFromData(
            (Path(matplotlib.get_data_path()) / "fonts" / "ttf" / name).read_bytes()
        )
    font = QFont("DejaVu Sans")
    font.setPixelSize(11)
    # No ligatures, which would hide words from a search of the PDF.
    font.setStyleStrategy(QFont.StyleStrategy.PreferNoShaping)
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    return font


def read_logo(path: Path) -> QImage:
    image = QImage(str(path))
    if image.isNull():
        raise about(path, T("It is not a picture that Levada can read."))
    return (
        image
        if image.width() <= 1600
        else image.scaledToWidth(1600, Qt.TransformationMode.SmoothTransformation)
    )


class _Piece(NamedTuple):
    """A part of a block on a page: where it starts in the block, and where on the page."""

    shown: QTextDocument | Block  # a Block for pictures
    source: float
    top: float
    height: float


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
        # The contents take the same room whatever their page numbers, which are filled in afterwards.
        unplaced = [Bookmark(*block.bookmark, 0, 0) for block in content.blocks if block.bookmark]
        blocks = [replace(b, html=self._contents(unplaced)) if b.is_contents else b for b in content.blocks]
        texts = [self._text(block) for block in blocks]
        needs = [
            (block.height or min(block.room or math.inf, _height(text))) + _GAP + _space_above(block)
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
                text.setHtml(self._contents(self.bookmarks))

    def _contents(self, bookmarks: list[Bookmark]) -> str:
        markup, chapters = (
            self.content.markup,
            [each for each in bookmarks if each.level == 0][:_MOST_CHAPTERS],
        )
        half = (len(chapters) + 1) // 2

        def fitted(title: str) -> str:
            return QFontMetrics(_font()).elidedText(title, Qt.TextElideMode.ElideRight, 300)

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

    def _text(self, block: Block) -> QTextDocument:
        text, html = QTextDocument(), block.html
        text.setDefaultFont(_font())
        text.setUseDesignMetrics(True)
        text.setDocumentMargin(0)
        text.setDefaultStyleSheet(_STYLE_SHEET)
        logo = self.content.report.logo
        image = read_logo(logo) if logo and '<img src="logo"' in html else None
        if image is not None:
            size = image.size().scaled(*_LOGO_BOX, Qt.AspectRatioMode.KeepAspectRatio)
            html = html.replace(
                '<img src="logo"', f'<img src="logo" width="{size.width()}" height="{size.height()}"'
            )
        text.setHtml(html)
        if image is not None:
            text.addResource(QTextDocument.ResourceType.ImageResource.value, QUrl("logo"), image)
        # In a crowded table Qt would break even a short word. Only a very long one needs that.
        if max(map(len, text.toPlainText().split()), default=0) < _LONG_WORD:
            option = text.defaultTextOption()
            option.setWrapMode(QTextOption.WrapMode.WordWrap)
            text.setDefaultTextOption(option)
        text.setTextWidth(WIDTH)
        return text

    def _place(self, block: Block, text: QTextDocument) -> None:
        start, height = self._used, block.height or _height(text)
        if start + height <= _HEIGHT or block.pictures:
            self.pages[-1].append(_Piece(block if block.pictures else text, 0, start, height + 2))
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
            for number, pieces in enumerate(self.pages[first - 1 : last], first):
                if number > first:
                    device.newPage()
                for piece in pieces:
                    _paint_piece(painter, piece)
                self._paint_footer(painter, number)

    def _paint_footer(self, painter: QPainter, number: int) -> None:
        area, below = QRectF(0, _HEIGHT, WIDTH, _FOOTER), Qt.AlignmentFlag.AlignBottom
        painter.setFont(_font())
        painter.setPen(QColor("#555555"))
        names = filter(None, map(self.content.report.details.text, ("consultant", "client", "farm")))
        footer = " ".join((self._footers[number] or " · ".join(names)).split()) or "Levada"
        footer = QFontMetrics(_font()).elidedText(footer, Qt.TextElideMode.ElideRight, WIDTH - 140)
        painter.drawText(area, below | Qt.AlignmentFlag.AlignLeft, footer)
        place = self.content.style.text(T("Page {number} of {count}", number=number, count=len(self.pages)))
        painter.drawText(area, below | Qt.AlignmentFlag.AlignRight, place)


def _space_above(block: Block) -> float:
    return 12 if block.is_contents else (12, 3)[block.bookmark[0]] if block.bookmark else 0


def _height(text: QTextDocument) -> float:
    return text.size().height()


def _paint_pictures(painter: QPainter, block: Block, top: float) -> None:
    width = WIDTH / len(block.pictures)
    for place, shown in enumerate(block.pictures):
        area = QRectF(place * width, top, width, block.height)
        if isinstance(shown, bytes):
            painter.drawImage(area, QImage.fromData(shown))
        else:
            vectors.paint(shown, painter, area, _font())


def _paint_piece(painter: QPainter, piece: _Piece) -> None:
    if isinstance(piece.shown, Block):
        _paint_pictures(painter, piece.shown, piece.top)
        return
    context = QAbstractTextDocumentLayout.PaintContext()
    context.clip = QRectF(-1, piece.source, WIDTH + 2, piece.height)
    # Paper is white, whatever the screen's theme.
    context.palette.setColor(QPalette.ColorRole.Text, QColor("black"))
    painter.save()
    painter.translate(0, piece.top - piece.source)
    painter.setClipRect(context.clip)
    if layout := piece.shown.documentLayout():
        layout.draw(painter, context)
    painter.restore()
