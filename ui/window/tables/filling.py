"""The cells that a plain paste or a fill sets."""

from collections.abc import Sequence
from typing import Any

from PyQt6.QtCore import Qt

from core.language.numbers import decimal_mark
from ui.window.tables.cursor import Block
from ui.window.tables.record_model import Cells, RecordModel


def pasted(model: RecordModel, texts: Sequence[Sequence[str]], selection: Block) -> Cells:
    """From the selection's first cell on, in the units on screen. They repeat if that fills it exactly."""
    from core.tables.cells import cell_value

    style, top, left = model.document.style, selection.rows.start, selection.columns.start
    height, width = len(texts), len(texts[0])
    rows, columns = (
        len(span) if len(span) % size == 0 else size
        for span, size in zip(selection, (height, width), strict=True)
    )
    numeric = [at for at in range(width) if (item := model.field_at(left + at)) and item.quantity]
    proved = decimal_mark(row[at] for row in texts for at in numeric)
    mark = style.typed_mark if proved is None else proved
    cells: dict[tuple[int, int], Any] = {}
    for across in range(columns):
        item = model.field_at(left + across)
        unit = style.unit(item.quantity) if item and item.quantity else None
        for down in range(rows):
            text = texts[down % height][across % width]
            cells[top + down, left + across] = cell_value(item, text, unit, mark) if item else text or None
    return cells


def filled_down(model: RecordModel, block: Block) -> Cells:
    """From the block's first row or, if that is all of it, from the row above."""
    source = block.rows.start - (len(block.rows) == 1)
    if source < 0:
        return {}
    values = {column: model.value_at(source, column) for column in block.columns}
    return {(row, column): value for row in block.rows if row != source for column, value in values.items()}


def filled_right(model: RecordModel, block: Block) -> Cells:
    """The same sideways. It is the text that is copied, since the columns' units may differ."""
    source = block.columns.start - (len(block.columns) == 1)
    return {
        (row, column): model.read(column, model.cell(row, source, Qt.ItemDataRole.EditRole) or "")
        for row in block.rows
        for column in block.columns
        if 0 <= source < column
    }
