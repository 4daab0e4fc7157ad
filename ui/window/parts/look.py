"""The window's colours, light and dark. Each also has a sign or a word, so none is relied on alone."""

from PyQt6.QtCore import Qt
from PyQt6.QtGui import QColor, QPalette
from PyQt6.QtWidgets import QApplication, QWidget

from core.declaring.notices import Status

_Role = QPalette.ColorRole
# For each role, its colour in the light theme and in the dark one. Link is the accent, and PlaceholderText
# the grey of what the user did not write; both keep a contrast above 4.5 for reading in sunlight.
_COLOURS = {
    _Role.Window: ("#F1F4F5", "#23292D"),
    _Role.Base: ("#FFFFFF", "#171B1E"),
    _Role.AlternateBase: ("#F6F8F9", "#1D2225"),
    _Role.Button: ("#F7F9FA", "#333B40"),
    _Role.WindowText: ("#14212A", "#E8EDF0"),
    _Role.Text: ("#14212A", "#E8EDF0"),
    _Role.ButtonText: ("#14212A", "#E8EDF0"),
    _Role.PlaceholderText: ("#5E6B74", "#9CA9B1"),
    _Role.Link: ("#075985", "#7CC4EE"),
    _Role.Highlight: ("#075985", "#2878A8"),
    _Role.HighlightedText: ("#FFFFFF", "#FFFFFF"),
    _Role.Midlight: ("#D5DCE0", "#3B444A"),
}

WARNING, ERROR, EXAMPLE = QColor("#E69F00"), QColor("#D93025"), QColor("#8E6BC8")
_EXAMPLE_PAPER = ("#EFEAF8", "#2B283A")
RESULT = QColor("#7FA8BE")
DOUBT = QColor("#2F86D6")
# All is well has no colour.
STATUS_COLOURS = {Status.ERROR: ERROR, Status.DANGER: ERROR, Status.PROBLEM: WARNING, Status.DOUBT: DOUBT}


def tint(colour: QColor) -> QColor:
    """See-through, so that the theme's own text reads on it."""
    return QColor(colour.red(), colour.green(), colour.blue(), 42)


def mark_as_example(editor: QWidget, is_example: bool) -> None:
    """Slanted on violet, as an example's cells are."""
    colours, font = QPalette(), editor.font()
    if is_example:
        is_dark = QApplication.palette().base().color().lightness() < 128
        for role in (_Role.Base, _Role.Button):
            colours.setColor(role, QColor(_EXAMPLE_PAPER[is_dark]))
    font.setItalic(is_example)
    editor.setPalette(colours)
    editor.setFont(font)


def boxed(colour: QColor) -> str:
    wash = tint(colour).name(QColor.NameFormat.HexArgb)
    return f"background: {wash}; border-left: 3px solid {colour.name()}; padding: 3px 4px;"


def status_box(status: Status) -> str:
    return boxed(STATUS_COLOURS[status]) if status in STATUS_COLOURS else "padding: 3px 0;"


ERROR_LOOK = boxed(ERROR)
AT_FAULT = f"QLineEdit, QComboBox {{ border: 2px solid {ERROR.name()}; }}"

_TAB_FOCUS = "QTabBar::tab:selected:focus { text-decoration: underline; }"
MAIN_TABS = f"""
QTabBar::tab {{ color: #DCEAF2; background: transparent; border: none; padding: 7px 14px; }}
QTabBar::tab:hover {{ background: #1C5673; }}
QTabBar::tab:selected {{ color: palette(window-text); background: palette(window); }}
{_TAB_FOCUS}
"""
BAND_BUTTON = """
QPushButton { color: white; background: transparent; border: 1px solid #6F9DB4; border-radius: 3px; }
QPushButton { padding: 3px 12px; outline: none; }
QPushButton:hover, QPushButton:focus { background: #2B6A89; border-color: white; }
"""
BAND = QColor("#0E4560")
LOWER_TABS = f"""
QTabBar::tab {{ background: transparent; border-bottom: 3px solid transparent; padding: 5px 9px; }}
QTabBar::tab:hover {{ border-bottom-color: palette(midlight); }}
QTabBar::tab:selected {{ color: palette(link); border-bottom-color: palette(link); }}
{_TAB_FOCUS}
"""


def palette(dark: bool) -> QPalette:
    made = QPalette(QColor(_COLOURS[_Role.Button][dark]), QColor(_COLOURS[_Role.Window][dark]))
    for role, colours in _COLOURS.items():
        made.setColor(role, QColor(colours[dark]))
    for role in (_Role.WindowText, _Role.Text, _Role.ButtonText, _Role.Link):
        made.setColor(QPalette.ColorGroup.Disabled, role, QColor("#87929A"))
    return made


def dress(dark: bool | None = None) -> None:
    """Gives the application its colours, light or dark as the system is unless told."""
    if dark is None:
        hints = QApplication.styleHints()
        dark = hints is not None and hints.colorScheme() == Qt.ColorScheme.Dark
    QApplication.setPalette(palette(dark))
