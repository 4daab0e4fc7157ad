"""Cells of a project that would be misread if it were anybody's table."""

import datetime
from collections.abc import Mapping, Sequence
from dataclasses import replace

from core.declaring.doubts import DATE
from core.declaring.records import MADE_A_DATE, NAME, REMARK, Doubt, Record, Unreadable, read_text
from core.language.messages import T, in_every_language, joined
from core.language.numbers import has_two_readings
from core.project.workbook.edits.input_sheet import row_of
from core.project.workbook.formula_syntax import FRESH
from core.project.workbook.manifest import Manifest
from core.project.workbook.sections import ROW_ORDER
from core.tables.formats.grid import Grid, text_of
from core.tables.layout import Column, Layout

_DATES = (datetime.date, datetime.time, datetime.timedelta)


def keep_refused(layout: Layout, role: str, manifest: Manifest, texts: Grid | None) -> None:
    """Marks in the grid the input that Levada saved as refused, which another cell must not explain away.

    `texts` is the hidden sheet that holds every text of a format 2 workbook's inputs.
    """
    for column in layout.known:
        assert column.field is not None
        reasons: Mapping[str, str | T] = manifest.refused.get((role, column.field.name), {})
        if manifest.version < 3 and column.field.quantity:
            reasons = _ambiguous_when_saved(layout, column, texts)
        for row in layout.grid.rows.values() if reasons else ():
            cell = row.get(column.index)
            if isinstance(cell, str) and (text := cell.strip()) in reasons:
                # A reason that is found again can be given in any language.
                again = read_text(column.field, text, column.unit)
                why = again.why if isinstance(again, Unreadable) else joined([reasons[text]])
                row[column.index] = Unreadable(text, why)


def _ambiguous_when_saved(layout: Layout, column: Column, texts: Grid | None) -> Mapping[str, str | T]:
    """Formats 1 and 2 do not list refused input. But Levada saved no number as text unless it refused it."""
    found = {
        cell.strip() for cell in layout.cells(column) if isinstance(cell, str) and has_two_readings(cell)
    }
    if found and texts:
        found &= {text_of(row.get(0)) for row in texts.rows.values()}
    return {text: T("“{text}” can be read in two ways. Type it again.", text=text) for text in found}


def settle_empty_rows(layout: Layout) -> None:
    """Of the rows without inputs, keeps in the grid those that Levada saved so, and drops cleared ones."""
    inputs = {column.index for column in layout.known}
    results = {column.index for column in layout.columns if column.is_result}
    order = {column.index for column in layout.known if column.field is ROW_ORDER}
    fresh = in_every_language(FRESH)
    for index, row in list(layout.grid.rows.items()):
        if index < layout.first_row or not (inputs - order).isdisjoint(row):
            continue
        has_own_cells = bool(row.keys() - results - order)
        if not results.isdisjoint(row) and (has_own_cells or any(cell in fresh for cell in row.values())):
            row[min(inputs)] = ""  # the reader takes a row with no input's cell for a note
        elif not has_own_cells:
            del layout.grid.rows[index]


def with_dates_refused(records: Sequence[Record], layout: Layout) -> tuple[Record, ...]:
    """Excel makes a date of a text such as 1/2. In a name or a remark, that is only a doubt."""
    columns = {
        c.field: c.index for c in layout.known if c.field and not (c.field.quantity or c.field.is_chosen)
    }

    def checked(record: Record) -> Record:
        row = row_of(record)
        for item, at in columns.items():
            cell = layout.grid.rows[row].get(at)
            if not isinstance(cell, _DATES) or record.values.get(item.name) != (text := text_of(cell)):
                continue
            if item.name not in (NAME.name, REMARK.name):
                record = replace(record, values={**record.values, item.name: Unreadable(text, MADE_A_DATE)})
            elif layout.target.table is None:
                record = replace(record, doubts=(*record.doubts, Doubt(DATE, text, layout.span([row], [at]))))
        return record

    return tuple(map(checked, records))
