"""The rows under a header, as records. This one reader serves projects, --table, Import and paste."""

import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from itertools import pairwise

from core.fields import Field
from core.messages import T, joined
from core.numbers import decimal_mark
from core.records import NAME, Origin, OwnCell, Record, Unreadable, Value, column_letter
from core.words import squash, tokens
from core.workbook.cells import cell_value
from core.workbook.grid import Cell, Progress, Row, no_progress, text_of
from core.workbook.headers import OWN_MARK, RESULT_MARK
from core.workbook.layout import Column, Layout, is_numeric

_TOTALS = {
    "total",
    "totais",
    "totals",
    "subtotal",
    "soma",
    "sum",
    "media",
    "medias",
    "mean",
    "average",
    "count",
    "contagem",
}
_AFTER_TOTAL = {"geral", "grand", "de", "da", "do", "of", "rows", "linhas"}


@dataclass(frozen=True)
class Table:
    records: tuple[Record, ...]
    skipped: tuple[int, ...]  # rows of notes and totals

    def remarks(self, layout: Layout) -> list[T]:
        """What was not read as input, so that nothing is passed over in silence."""
        sheet, remarks = layout.grid.name, []
        own = [
            f"“{column.header}”"
            for column in layout.columns
            if column.header and not column.field and not _is_result(column)
        ]
        if own:
            remarks.append(
                T(
                    "Sheet “{sheet}”: these columns are kept, but not used as inputs: {names}.",
                    sheet=sheet,
                    names=joined(dict.fromkeys(own), ", "),
                )
            )
        if self.skipped:
            remarks.append(self.skipped_rows(sheet))
        return remarks

    def skipped_rows(self, sheet: str) -> T:
        rows = [*(row + 1 for row in self.skipped[:10]), *["…"][: len(self.skipped) > 10]]
        return T(
            "Sheet “{sheet}”: these rows were taken for notes or totals, and not read: {rows}.",
            sheet=sheet,
            rows=joined(rows, ", "),
        )


def _is_result(column: Column) -> bool:
    return column.header.startswith(RESULT_MARK.strip())


def read_table(layout: Layout, progress: Progress = no_progress, typed_mark: str | None = None) -> Table:
    """`typed_mark` is the decimal mark of pasted text, where the text itself proves none."""
    rows = _data_rows(layout)
    marks = _decimal_marks(layout, rows.values(), typed_mark)
    records: list[Record] = []
    skipped: set[int] = set()
    blocks = _blocks(layout)
    for label, block in blocks:
        known = [(column, column.field) for column in block if column.field]
        own = _own_headers(block)
        places = {item.name: column.index for column, item in known}
        data, notes = _sort_rows(layout, block, rows)
        skipped.update(notes)
        for index in data:
            row = rows[index]
            values: dict[str, Value] = {layout.target.repeats: label} if label else {}
            for column, item in known:
                if (
                    column.index in row
                    and (value := cell_value(item, row[column.index], column.unit, marks.get(column.index)))
                    is not None
                ):
                    values[item.name] = value
            if _is_split_by_commas(layout, index):
                why = T("The row has more cells than the header. A decimal comma may have split a number.")
                values = {
                    name: v
                    if name == NAME.name
                    else Unreadable(text_of(row.get(places.get(name, -1))) + " ?", why)
                    for name, v in values.items()
                }
            kept = {header: _own_cell(row[at]) for at, header in own.items() if at in row}
            record = Record(values, origin=Origin(layout.grid.name, index, places))
            records.append(replace(record, own=kept) if kept else record)
            if index % 1000 == 0:
                progress(len(records) / len(rows) / len(blocks))
    return Table(tuple(records), tuple(sorted(skipped)))


def _own_cell(cell: Cell) -> OwnCell:
    return cell.text if isinstance(cell, Unreadable) else cell


def _own_headers(block: list[Column]) -> dict[int, str]:
    headers: dict[int, str] = {}
    for column in block:
        if column.field is None and not _is_result(column):
            header = column.header.removeprefix(OWN_MARK)
            if not header or header in headers.values():
                header = f"{header} [{column_letter(column.index)}]".strip()
            headers[column.index] = header
    return headers


def _data_rows(layout: Layout) -> dict[int, Row]:
    """The rows under the header, with a cell that is merged downwards repeated on each of its rows."""
    rows = {index: row for index, row in layout.grid.rows.items() if index >= layout.first_row}
    for top, left, bottom, _ in layout.grid.merged:
        if left in rows.get(top, {}):
            for index in range(top + 1, min(bottom, next(reversed(rows))) + 1):
                if index in rows:
                    rows[index] = {**rows[index], left: rows[top][left]}
    return rows


def _decimal_marks(layout: Layout, rows: Iterable[Row], typed_mark: str | None) -> dict[int, str | None]:
    """Each column's decimal mark: what it proves itself, or else what the other columns prove."""
    texts: dict[int, list[str]] = {c.index: [] for c in layout.known if c.field and c.field.quantity}
    for row in rows:
        for index, found in texts.items():
            if isinstance(cell := row.get(index), str):
                found.append(cell)
    marks = {index: decimal_mark(found) for index, found in texts.items()}
    proved = set(marks.values()) - {None}
    shared = proved.pop() if len(proved) == 1 else None if proved else typed_mark
    return {index: shared if mark is None else mark for index, mark in marks.items()}


def _is_split_by_commas(layout: Layout, index: int) -> bool:
    widths = layout.grid.widths
    width = widths.get(layout.header_row, 0)
    if not widths or widths[index] <= width:
        return False
    cells = [text_of(layout.grid.rows[index].get(column)) for column in range(widths[index])]
    pairs = pairwise(cells)
    return any(
        re.fullmatch(r"-?[\d.]+", left) and "." not in left[-3:] and re.match(r"\d+($|\s*[^\d.\s])", right)
        for left, right in pairs
    ) and (
        any(cells[width:])
        or widths[index] > min(widths[row] for row in layout.grid.rows if row >= layout.first_row)
    )


def _blocks(layout: Layout) -> list[tuple[str, list[Column]]]:
    """The columns of each table that stands side by side with others, and its label."""
    blocks: list[list[Column]] = [[]]
    for column in layout.columns:
        block = blocks[-1]
        if layout.target.repeats and column.field and any(other.field is column.field for other in block):
            # The user's columns that open the next block have been taken for the end of this one.
            start = len(block)
            while block[start - 1].field is None and block[start - 1].header in [
                c.header for c in block[: start - 1]
            ]:
                start -= 1
            blocks[-1:] = [block[:start], block[start:]]
        blocks[-1].append(column)
    if len(blocks) == 1:
        return [("", blocks[0])]
    for block in blocks[1:]:
        present = {column.field for column in block}
        block += [
            column
            for column in blocks[0]
            if column.field and column.field.required and column.field not in present
        ]
    labels = [_label(layout, block) for block in blocks]
    if not all(labels) or len(set(labels)) < len(labels):
        labels = [column_letter(number) for number in range(len(blocks))]
    return list(zip(labels, blocks, strict=True))


def _label(layout: Layout, block: list[Column]) -> str:
    above = layout.grid.rows.get(layout.header_row - 1, {})
    last = max(column.index for column in block if column.field)
    texts = [text_of(cell) for index, cell in sorted(above.items()) if block[0].index <= index <= last]
    words = " ".join(texts).split()
    named = next(
        (after for word, after in pairwise(words) if squash(word) in ("line", "linha")),
        "",
    )
    return next((column.line for column in block if column.line), named)


def _sort_rows(layout: Layout, block: list[Column], rows: Mapping[int, Row]) -> tuple[list[int], list[int]]:
    """The rows that are data, and those that are notes or totals."""
    fields = {column.index: column.field for column in block if column.field}
    numeric = [index for index, item in fields.items() if item.quantity]
    results = [column.index for column in block if _is_result(column)]
    inside = {column.index for column in block}
    # Levada writes a result on each of its cases, and a case's name on each row of an input table.
    linked = [index for index, item in fields.items() if item is NAME and layout.target.table]
    kinds: dict[int, str] = {}
    for index, row in rows.items():
        filled = [at for at in fields if at in row]
        if filled and (
            any(at in row for at in results) or (len(filled) > 1 and any(at in row for at in linked))
        ):
            kinds[index] = "data"
        elif (
            not filled
            or _is_total(row, fields, inside)
            or all(text_of(row.get(c.index)) == c.header for c in block if c.field)
        ):
            if not inside.isdisjoint(row):
                kinds[index] = "note"
        else:
            kinds[index] = (
                "data"
                if any(is_numeric(row.get(at)) and not _is_sentence(row[at]) for at in numeric)
                else "words"
            )
    last = max((index for index, kind in kinds.items() if kind == "data"), default=-1)
    data, apart = [], False
    for index, kind in kinds.items():
        # Words alone are a case with errors inside the table, and a note below it.
        apart |= index > last >= 0 and index - 1 not in rows
        filled_fields = [item for at, item in fields.items() if at in rows[index]]
        # An ID alone is a whole entry, where its figures are in a table of their own.
        lone = len(filled_fields) == 1 < len(fields) and not (
            filled_fields[0].name == NAME.name and filled_fields[0].required
        )
        if kind == "data" or (
            kind == "words" and not apart and not (lone and (index > last or _spans(layout, index)))
        ):
            data.append(index)
    if _is_sum(data, rows, fields, numeric):
        data.pop()
    return data, sorted(kinds.keys() - set(data))


def _is_sentence(cell: Cell) -> bool:
    return isinstance(cell, str) and len(re.findall(r"[^\W\d]{3,}", cell)) > 1


def _spans(layout: Layout, index: int) -> bool:
    return any(top == index and right > left for top, left, _, right in layout.grid.merged)


def _is_total(row: Row, fields: Mapping[int, Field], inside: set[int]) -> bool:
    """A label such as Total or Mean, where data would have a value or where a row starts."""
    first = min(inside.intersection(row))
    complete = all(at in row for at, item in fields.items() if item.required)
    for at, cell in row.items():
        if at in inside and isinstance(cell, str) and len(cell) < 30:
            words = set(tokens(cell))
            if words & _TOTALS and words <= _TOTALS | _AFTER_TOTAL:
                in_value = at in fields and (fields[at].quantity or fields[at].equipment)
                names_equipment = any(item.equipment and place in row for place, item in fields.items())
                if in_value or (at == first and not (complete and names_equipment)):
                    return True
    return False


def _is_sum(
    data: list[int], rows: Mapping[int, Row], fields: Mapping[int, Field], numeric: list[int]
) -> bool:
    """Whether the last row, with no label, adds up the columns above it."""
    filled = [at for at in fields if at in rows[data[-1]]] if len(data) > 3 else []
    if not filled or not set(filled) <= set(numeric) or (len(filled) == 1 and len(fields) == 1):
        return False

    def number(index: int, at: int) -> float:
        try:
            return float(text_of(rows[index].get(at, 0.0)).replace(",", "."))
        except ValueError:
            return math.nan

    return all(
        math.isclose(number(data[-1], at), sum(number(index, at) for index in data[:-1]), rel_tol=1e-6)
        and number(data[-1], at) > 0
        for at in filled
    )
