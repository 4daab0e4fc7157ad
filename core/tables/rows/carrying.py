"""Values that are written once for a group of rows."""

from collections.abc import Mapping
from itertools import pairwise
from statistics import median

from core.tables.columns.column import Column
from core.tables.formats.grid import Row
from core.tables.lexicon import is_remarks
from core.tables.target import Target, is_needed

_MOST_GROUPS = 500


def heads_groups(filled: list[bool]) -> bool:
    """Whether the first cell is filled, and each filled one has an empty one under it."""
    return filled[0] and not filled[-1] and not any(first and second for first, second in pairwise(filled))


def is_written_once(column: Column, filled: list[bool], target: Target) -> bool:
    """Whether its empty cells are meant to take the value above."""
    item = column.field
    if item is None or target.is_literal or all(filled) or item.name in target.told.given:
        return False
    if target.table and item.headers.heads_groups:
        return True
    if target.table is None:
        may_be = item.required
    else:
        may_be = target.is_readings if is_needed(item) else item.headers.carried
    if not may_be or not filled[0]:
        return False
    # One empty cell among filled ones is a slip, which must stay an error.
    if target.table is None and item.quantity:
        return heads_groups(filled) and len(filled) > 2
    return heads_groups(filled) or 2 * sum(filled) <= len(filled)


def orphans(column: Column, block: list[Column], rows: Mapping[int, Row], data: list[int]) -> list[int]:
    """The rows that seem to be a group of their own, yet would take the value of the group above."""
    item, runs = column.field, _runs(column, rows, data)
    assert item
    is_a_setting = item.quantity or item.is_chosen if runs[1:] else item.quantity and is_needed(item)
    if not is_a_setting or len(runs) > _MOST_GROUPS:
        return []
    starts = _group_starts(block, rows, data)
    inner = [next((at for at, index in enumerate(run) if at and index in starts), len(run)) for run in runs]
    found = [run[at:] for run, at in zip(runs, inner, strict=True)]
    # Where each run holds several groups, the value was meant for them all.
    if any(found) and (len(runs) == 1 or not all(found)):
        return [index for run in found for index in run]
    return _overlong(runs) if item.quantity and runs[1:] else []


def _runs(column: Column, rows: Mapping[int, Row], data: list[int]) -> list[list[int]]:
    runs: list[list[int]] = []
    for index in data:
        if column.index in rows[index] or not runs:
            runs.append([])
        runs[-1].append(index)
    return runs


def _overlong(runs: list[list[int]]) -> list[int]:
    """The later rows of a group that is twice as long as the others."""
    found = []
    for run in runs:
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
