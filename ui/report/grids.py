"""A declared table's rows on paper."""

import math
from collections.abc import Sequence
from typing import Any

from core.declaring.fields import Field, columns
from core.language.messages import T, Words, joined
from ui.markup import Markup
from ui.report.content import Content
from ui.wording import cell_text, entry_text

_MOST_ROWS = 400
_COLUMNS_ACROSS, _MOST_COLUMNS = 9, 10


def grid(
    markup: Markup, table: Field, rows: Sequence[Any], as_entered: bool = False, ticks: bool = False
) -> str:
    def says_something(value: object) -> bool:
        return value not in (None, "") and not (as_entered and value is False)

    fields = [item for item in columns(table) if any(says_something(getattr(row, item.name)) for row in rows)]
    if ticks:
        # Whoever ticks the rows needs only the columns that say what to fit, and where.
        fields = [item for item in fields if item.display.brief] or fields
    if len(fields) <= _MOST_COLUMNS or ticks:
        return _grid(markup, fields, rows, as_entered, ticks)
    # A table too wide for the page goes on below, behind its first two columns again.
    keys, others = fields[:2], fields[2:]
    size = math.ceil(len(others) / math.ceil(len(others) / (_MOST_COLUMNS - 2)))
    parts = (
        _grid(markup, keys + others[at : at + size], rows, as_entered, ticks)
        for at in range(0, len(others), size)
    )
    return "<p></p>".join(parts)


def _grid(markup: Markup, fields: list[Field], rows: Sequence[Any], as_entered: bool, ticks: bool) -> str:
    style, show = markup.style, entry_text if as_entered else cell_text
    body = [["☐"] * ticks + [show(item, getattr(row, item.name), style) for item in fields] for row in rows]
    headers = ["✓"] * ticks + [style.heading(item.label, item.quantity) for item in fields]
    numeric = [False] * ticks + [item.quantity is not None for item in fields]
    # A long, narrow table is set in columns side by side, to save paper.
    fewest_rows = 2 if ticks else 4
    across = max(min((_COLUMNS_ACROSS + 3 * ticks) // max(len(headers), 1), len(body) // fewest_rows, 3), 1)
    height = math.ceil(len(body) / across)
    body += [[""] * len(headers)] * (height * across - len(body))
    folded = ([cell for row in body[first::height] for cell in ("", *row)][1:] for first in range(height))
    return markup.table((["", *headers] * across)[1:], folded, ([False, *numeric] * across)[1:])


def add_table(
    content: Content,
    table: Field,
    rows: Sequence[Any],
    as_entered: bool = False,
    made_up: bool = False,
    of: Words = "",
) -> None:
    """`of` names its case, since a table may land on the page after the heading."""
    markup = content.markup
    if len(rows) > _MOST_ROWS:
        elsewhere = T("{table}: its {count} rows are in the workbook.", table=table.label, count=len(rows))
        content.add(markup.tag("p", elsewhere))
    elif rows:
        title = T("{label} (made up)", label=table.label) if made_up else table.label
        content.add(
            markup.tag("h4", joined((title, of), " · ")) + grid(markup, table, rows, as_entered),
            room=130 * (len(rows) > 16),
        )
