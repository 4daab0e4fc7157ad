"""Values that are written once for a group of rows."""

from collections.abc import Mapping
from itertools import pairwise
from statistics import median

from core.tables.columns.column import Column
from core.tables.formats.grid import Row
from core.tables.layout import Layout
from core.tables.lexicon import is_ditto, is_remarks
from core.tables.target import is_needed

_MOST_GROUPS = 500


def carry_down(layout: Layout, block: list[Column], rows: dict[int, Row], data: list[int]) -> list[Column]:
    """Repeats such values in `rows`, and gives the columns where it did so."""
    carried = []
    for column in block:
        at = column.index
        if column.field is None:
            continue
        fills = _is_written_once(layout, column, [at in rows[index] for index in data])
        for before, index in pairwise(data):
            if at in rows[before] and (is_ditto(rows[index].get(at)) or (fills and at not in rows[index])):
                rows[index] = {**rows[index], at: rows[before][at]}
        carried += [column] * fills
    return carried


def orphans(column: Column, block: list[Column], rows: Mapping[int, Row], data: list[int]) -> list[int]:
    """The rows that seem to be a group of their own, yet would take the value of the group above."""
    item, runs = column.field, list[list[int]]()
    for index in data:
        if column.index in rows[index] or not runs:
            runs.append([])
        runs[-1].append(index)
    if item is None or not (item.quantity or item.is_chosen) or len(runs) > _MOST_GROUPS:
        return []
    if len(runs) == 1 and not (is_needed(item) and item.quantity):
        return []
    starts = _group_starts([other for other in block if other is not column], rows, data)
    inner = [[index for index in run[1:] if index in starts] for run in runs]
    # Where each run holds several groups, the value was meant for them all.
    if any(inner) and (len(runs) == 1 or not all(inner)):
        return [
            index
            for run, found in zip(runs, inner, strict=True)
            if found
            for index in run
            if index >= found[0]
        ]
    found = []
    for run in runs if item.quantity and runs[1:] else ():
        usual = int(median(len(other) for other in runs if other is not run))
        found += run[usual:] if len(run) >= 2 * usual > 2 else []
    return found


def _group_starts(columns: list[Column], rows: Mapping[int, Row], data: list[int]) -> set[int]:
    """Rows after a gap, where a name that is written once changes, or where numbering starts again."""
    starts = {index for before, index in pairwise(data) if index > before + 1}
    for column in columns:
        cells = [rows[index].get(column.index) for index in data]
        if is_remarks(column.header) or (column.field and column.field.quantity):
            continue
        if heads_groups([cell is not None for cell in cells]):
            starts |= {index for index, cell in zip(data, cells, strict=True) if cell is not None}
        elif cells[0] in (1, "1") and cells[1] != cells[0]:
            starts |= {index for index, cell in zip(data, cells, strict=True) if cell == cells[0]}
    return starts


def heads_groups(filled: list[bool]) -> bool:
    """Whether the first cell is filled, and each filled one has an empty one under it."""
    return filled[0] and not filled[-1] and not any(first and second for first, second in pairwise(filled))


def _is_written_once(layout: Layout, column: Column, filled: list[bool]) -> bool:
    item, target = column.field, layout.target
    if item is None or all(filled) or item.name in target.told.given:
        return False
    if item.name in ("line", "lateral", "span") and target.table:
        return True
    if not filled[0] or not (is_needed(item) or (item.headers.carried and target.table)):
        return False
    if is_needed(item) and target.table and not target.is_readings:
        return False
    # One empty cell among filled ones is a slip, which must stay an error.
    is_regular = heads_groups(filled)
    if target.table is None and item.quantity:
        return is_regular and len(filled) > 2
    return is_regular or 2 * sum(filled) <= len(filled)
