"""Columns whose headers shorten a field's name, add harmless words to it, or name equipment in it."""

from collections import Counter
from dataclasses import replace

from core.declaring.fields import Field
from core.declaring.records import NAME, REMARK
from core.tables.columns.column import Column, changed, column_of
from core.tables.formats.grid import Row, text_of
from core.tables.headers import Rank, closely, meaning
from core.tables.target import Target


def with_loose_meanings(columns: list[Column], cells: Row, target: Target) -> list[Column]:
    """Only for inputs that nothing else gives or rules out, and that only one column could be.

    `cells` is the first row under the header.
    """
    columns = [_naming_equipment(column, columns, target) or column for column in columns]
    taken = _taken(columns, cells, target)
    has_readings = any(column.is_reading for column in columns)
    found = [
        replace(column_of(column.index, column.header, named), assumed=named.rank is Rank.PADDED)
        for column in columns
        if column.is_open
        and (named := closely(column.header, target.fields))
        and named.field.name not in taken
    ]
    counts = Counter(column.field for column in found)
    return changed(
        columns, [c for c in found if counts[c.field] == 1 and not (has_readings and c.is_reading)]
    )


def _taken(columns: list[Column], cells: Row, target: Target) -> set[str]:
    """The fields that are given or ruled out. A column of unknown equipment rules out nothing."""
    known = [
        column
        for column in columns
        if not (column.field and column.field.equipment and column.index in cells)
        or target.told.in_catalog(column.field, text_of(cells[column.index]))
    ]
    given = {*target.told.given, NAME.name, REMARK.name, *(name for column in known for name in column.gives)}
    return given | target.ruled_out_by(given)


def _naming_equipment(column: Column, columns: list[Column], target: Target) -> Column | None:
    """Rate of urea is Rate of fertiliser, and says which."""
    if column.settled or column.implied or not (column.is_open or column.problem):
        return None
    used: list[Field | None] = [other.field for other in columns if other is not column]
    for item in target.fields:
        for header, name in item.headers.in_header(column.header) if item.headers.in_header else ():
            found = meaning(header, target.fields)
            if found and found.field not in used and target.told.in_catalog(item, name):
                taken = column_of(column.index, column.header, found)
                return replace(taken, implied=((item.name, name),), assumed=True)
    return None
