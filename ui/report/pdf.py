"""A report as a PDF file, with bookmarks."""

import io
import os
import sys
from functools import cache
from pathlib import Path

from PyQt6.QtCore import QBuffer, QIODevice, QMarginsF
from PyQt6.QtGui import (
    QGuiApplication,
    QPagedPaintDevice,
    QPageLayout,
    QPageSize,
    QPdfWriter,
)

from core.storage import replacing
from ui.report.compose import compose
from ui.report.content import Report
from ui.report.first_page.page import TITLE
from ui.report.pages import Pages


def set_up_paper(device: QPagedPaintDevice) -> None:
    device.setPageSize(QPageSize(QPageSize.PageSizeId.A4))
    device.setPageMargins(QMarginsF(15, 14, 15, 12), QPageLayout.Unit.Millimeter)


def _with_bookmarks(pdf: bytes, pages: Pages) -> bytes:
    """Qt writes none."""
    from pypdf import PdfWriter
    from pypdf.generic import Fit

    writer, chapter, done = PdfWriter(clone_from=io.BytesIO(pdf)), None, io.BytesIO()
    for level, title, page, down in pages.bookmarks:
        top = float(writer.pages[page].mediabox.top) * (0.96 - 0.88 * down)
        added = writer.add_outline_item(
            title=title,
            page_number=page,
            parent=chapter if level else None,
            fit=Fit.xyz(top=top),
            is_open=False,
        )
        chapter = chapter if level else added
    writer.page_mode = "/UseOutlines"
    writer.write(done)
    return done.getvalue()


def save(pages: Pages, path: Path) -> None:
    # Through memory, because Qt does not report a failure to write.
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setTitle(pages.content.style.text(TITLE))
    writer.setCreator("Levada")
    set_up_paper(writer)
    pages.paint(writer)
    with replacing(path) as scratch:
        scratch.write_bytes(_with_bookmarks(buffer.data().data(), pages))


@cache
def _application() -> QGuiApplication:
    """Qt needs one for its fonts, but a report needs no display."""
    offscreen = sys.platform == "linux" and "QT_QPA_PLATFORM" not in os.environ
    return QGuiApplication(["levada", *(["-platform", "offscreen"] if offscreen else [])])


def write_pdf(report: Report, path: Path) -> None:
    if QGuiApplication.instance() is None:
        _application()
    save(Pages(compose(report)), path)
