"""A report's type, its styles and its logo."""

from functools import cache
from pathlib import Path

import matplotlib
from PyQt6.QtCore import Qt, QUrl
from PyQt6.QtGui import QFont, QFontDatabase, QImage, QTextDocument, QTextOption

from core.language.messages import T
from core.tables.formats.files import about
from ui.report.content import WIDTH

_LOGO_BOX = (200, 80)
_STYLE_SHEET = """
h1, h2 { color: #14527A; margin: 0; }
h3 { margin: 0; font-size: 13px; }
h4 { color: #14527A; margin: 3px 0 2px 0; font-size: small; }
p { margin: 2px 0; }
.aside { color: #555B61; font-size: 10px; font-weight: normal; }
.quiet { color: #555B61; font-size: 9px; }
.small { font-size: 10px; }
p.method { font-size: 9px; margin: 0; }
p.lead { font-weight: bold; margin-top: 0; }
p.name { font-size: 13px; font-weight: bold; margin: 0; }
p.state { font-size: 10px; margin-top: 1px; }
p.order { font-size: 12px; font-weight: bold; }
td.number { font-size: 18px; font-weight: bold; color: #14527A; }
p.remark { font-style: italic; }
p.poster { font-size: 24px; font-weight: bold; margin: 8px 0; }
td.step { font-size: 15px; }
p.alarm { font-size: 18px; font-weight: bold; }
.danger { background-color: #F8C4BF; }
.problem { background-color: #FFDDB3; }
.doubt { background-color: #FFF8DB; }
.error { background-color: #FDE7E4; }
span.danger { background-color: #9B1C10; color: white; }
span.danger, span.problem, span.doubt, span.error, span.ok, span.note { font-weight: bold; }
p.note { color: #555B61; font-size: 9px; }
table.figures { font-size: 10px; }
table.ruled { border-collapse: collapse; }
table.ruled td, td.signature { border-top: 1px solid #B5BCC2; padding-top: 4px; }
td.signature { border-top-color: black; }
table.grid, table.shifts { border-collapse: collapse; border-color: #B5BCC2; border-style: solid; }
table.grid { font-size: 10px; }
table.grid td { padding: 1px 4px; }
tr.danger, tr.problem { font-weight: bold; }
table.shifts td { font-size: 17px; font-weight: bold; }
td { padding-left: 3px; padding-right: 3px; }
th { background-color: #E3EDF4; font-size: 9px; }
"""
_LONG_WORD = 22


@cache
def report_font() -> QFont:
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


def set_in_type(html: str, logo: Path | None) -> QTextDocument:
    text = QTextDocument()
    text.setDefaultFont(report_font())
    text.setUseDesignMetrics(True)
    text.setDocumentMargin(0)
    text.setDefaultStyleSheet(_STYLE_SHEET)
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
