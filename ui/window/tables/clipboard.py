"""Cells on the clipboard."""

import csv
import io
import json
from collections.abc import Iterable, Sequence
from itertools import islice

from PyQt6.QtCore import QMimeData
from PyQt6.QtGui import QGuiApplication

from core.declaring.fields import Field
from core.tables.formats.grid import Grid, text_of

# Cells copied within Levada keep their blanks, and none of their words is ever taken for a header.
_OWN_CELLS = "application/x-levada-cells"
_ROWS_SEARCHED = 5  # for a header


def _inert(text: str) -> str:
    """After a space, a spreadsheet takes it for text and not for a formula."""
    is_number = text.lstrip("-").replace(",", "").replace(".", "").replace("e-", "").isdigit()
    return f" {text}" if text.startswith(("=", "+", "-", "@")) and not is_number else text


def written(rows: list[list[str]], has_header: bool) -> dict[str, bytes]:
    """The rows in each format that `put` offers. It takes a while for many, so it needs no window."""
    buffer = io.StringIO()
    csv.writer(buffer, delimiter="\t", lineterminator="\n").writerows([map(_inert, row) for row in rows])
    formats = {"text/plain": buffer.getvalue().encode()}
    if not has_header:
        formats[_OWN_CELLS] = json.dumps(rows).encode()
    return formats


def put(formats: dict[str, bytes]) -> None:
    data = QMimeData()
    for name, content in formats.items():
        data.setData(name, content)
    if clipboard := QGuiApplication.clipboard():
        clipboard.setMimeData(data)


def _has_header(grid: Grid, fields: Sequence[Field]) -> bool:
    from core.tables.headers import meaning

    texts: Iterable[str] = (
        text_of(cell) for row in list(grid.rows.values())[:_ROWS_SEARCHED] for cell in row.values()
    )
    return any(meaning(text, fields) for text in texts if len(text) > 1)


def _has_words_over_numbers(grid: Grid) -> bool:
    """Whether it starts with a title, or with headers that name no field."""
    from core.tables.cells import figure

    first, *others = (list(row.values()) for row in islice(grid.rows.values(), _ROWS_SEARCHED + 1))
    has_numbers = any(len(row) > 1 and any(map(figure, row)) for row in others)
    return has_numbers and not any(map(figure, first))


def contents(fields: Sequence[Field], name: str) -> list[list[str]] | Grid:
    """Plain cells, as rows of one length; or a Grid of this name, if they come with headers or a title."""
    from core.tables.formats.delimited import grid_from_text

    clipboard = QGuiApplication.clipboard()
    if clipboard is None or (data := clipboard.mimeData()) is None:
        return []
    if data.hasFormat(_OWN_CELLS):
        return list(json.loads(data.data(_OWN_CELLS).data()))
    grid = grid_from_text(data.text(), name)
    grid.pasted = True
    if grid.rows and (_has_header(grid, fields) or _has_words_over_numbers(grid)):
        return grid
    width = max((max(row) + 1 for row in grid.rows.values()), default=0)
    rows = (grid.rows.get(index, {}) for index in range(max(grid.rows, default=-1) + 1))
    return [[text_of(row.get(at)) for at in range(width)] for row in rows]
