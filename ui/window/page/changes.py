"""Finding what an undo has changed, to show it."""

from collections.abc import Sequence
from typing import NamedTuple

from core.declaring.records import Record


class Change(NamedTuple):
    case: int
    table: str = ""
    row: int = 0
    field: str = ""


def _first_difference(before: Sequence[Record], after: Sequence[Record]) -> tuple[int, Record, Record]:
    """Its place, and the record there before and after. One that is lacking is empty."""
    pairs = enumerate(zip(before, after, strict=False))
    at = next((at for at, (old, new) in pairs if old is not new), min(len(before), len(after)))
    old, new = (records[at] if at < len(records) else Record() for records in (before, after))
    return at, old, new


def _changed_field(old: Record, new: Record) -> str:
    return next(
        (name for name in (*old.values, *new.values) if old.values.get(name) != new.values.get(name)), ""
    )


def first_change(before: Sequence[Record], after: Sequence[Record]) -> Change:
    case, old, new = _first_difference(before, after)
    for table in (*old.tables, *new.tables) if len(before) == len(after) else ():
        old_rows, new_rows = old.tables.get(table, ()), new.tables.get(table, ())
        if old_rows is not new_rows:
            row, old_row, new_row = _first_difference(old_rows, new_rows)
            return Change(case, table, row, _changed_field(old_row, new_row))
    return Change(case, field=_changed_field(old, new))
