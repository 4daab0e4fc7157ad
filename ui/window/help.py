"""Each page's help, made from its declaration."""

import math
from collections.abc import Iterable
from typing import Any

from PyQt6.QtWidgets import QDialog, QTextBrowser, QVBoxLayout, QWidget

from core.calculations.registry import CALCULATIONS
from core.catalog.built_in import KINDS
from core.declaring.fields import Field, columns, scalars, tables
from core.language.messages import Style, T, joined
from ui.markup import Markup
from ui.window.parts.dialogs import size_within_screen
from ui.window.tabs import PROJECT

_SWITCHES = T("A label with ▼ is a switch: click it for the other ways to give the same thing.")
_TYPING = T(
    "A number can carry its unit, as in “30 mca”, and takes a decimal comma or point. A grey number in an "
    "empty field is the value used. All pressures are gauge pressures."
)
_PROJECT = (
    T(
        "A project is one client's work, kept in one Excel workbook. Each page holds its cases, and the "
        "Project tab lists them all with their answers and warnings. Click one to go to it."
    ),
    T(
        "A page with no cases shows an example, in violet. Whatever you type there starts your own case, "
        "with nothing of the example in it. “Start from the example” copies it, and that case is warned of "
        "until you confirm it."
    ),
)
_KEYS = T(
    "Keys: Ctrl+1 to Ctrl+8 for the tabs, Ctrl+PgDown for the next page, Ctrl+T for a new case, Alt+Right "
    "for the next case, F6 between the form and the table, Ctrl+Z to undo, Ctrl+S to save and Ctrl+P for the "
    "report. Tables take Excel's keys: Tab goes along a row and Enter back to where you began, F2 amends a "
    "cell, Ctrl+D fills down and Alt+Down opens a cell's list."
)
_CATALOG = (
    T(
        "Every calculation can use this equipment. Built-in entries cannot be changed, but they can be "
        "copied."
    ),
    T(
        "Add your own with New, or with “Keep in the catalogue” on a bench test. A saved project carries a "
        "copy of what it uses."
    ),
)


def _fields(markup: Markup, fields: Iterable[Field]) -> str:
    items = []
    for item in fields:
        # Only an input has limits.
        is_limited = item.checks.high < math.inf or (item.options and (item.required or item.help))
        meaning = markup.text(joined(filter(None, (item.help, item.accepts() if is_limited else None))))
        title = markup.tag("b", markup.style.heading(item.label, item.quantity))
        items.append(f"<li>{title}{'. ' * bool(meaning)}{meaning}</li>")
    return f"<ul>{''.join(items)}</ul>" if items else ""


def _tables(markup: Markup, declaration: type[Any]) -> str:
    return "".join(
        markup.tag("h4", table.label) + markup.tag("p", table.help) + _fields(markup, columns(table))
        for table in tables(declaration)
    )


def _inputs(markup: Markup, declaration: type[Any]) -> str:
    return _fields(markup, scalars(declaration)) + _tables(markup, declaration)


def help_html(page: str, style: Style, title: T | None = None) -> str:
    """`title` is that of the case on show, which may be of sprinklers and not of drippers."""
    markup = Markup(style)
    if page == PROJECT:
        return markup.tag("h2", T("Project")) + markup.each("p", (*_PROJECT, _TYPING, _KEYS))
    if page not in CALCULATIONS:
        kinds = (markup.tag("h3", kind.PLURAL) + _inputs(markup, kind) for kind in KINDS)
        return markup.tag("h2", T("Catalogue")) + markup.each("p", _CATALOG) + "".join(kinds)
    calculation = CALCULATIONS[page]
    explained = _fields(markup, [item for item in scalars(calculation.results) if item.help])
    results = explained + _tables(markup, calculation.results)
    return "".join(
        (
            markup.tag("h2", title or calculation.title),
            markup.method(calculation, calculation.sources),
            markup.tag("h3", T("Inputs")),
            markup.each("p", (_TYPING, _SWITCHES, _PROJECT[-1])),
            _inputs(markup, calculation.inputs),
            markup.tag("h3", T("Results")) + results if results else "",
        )
    )


class HelpDialog(QDialog):
    def __init__(self, parent: QWidget, page: str, style: Style, title: T | None = None) -> None:
        super().__init__(parent)
        self.setWindowTitle(style.text(T("Help")))
        self.browser = QTextBrowser()
        self.browser.setAccessibleName(style.text(T("Help")))
        self.browser.setHtml(help_html(page, style, title))
        QVBoxLayout(self).addWidget(self.browser)
        size_within_screen(self, 680, 640)
