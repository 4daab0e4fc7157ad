"""Questions about a case that only the user can settle. Each stays on it as a warning until then."""

from dataclasses import replace
from typing import Any, NamedTuple

from core.declaring.codes import EXAMPLE_DATA, IMPLAUSIBLE_INPUT, READING_ASSUMED, UNREAD_INPUT
from core.declaring.fields import columns, declared, tables
from core.declaring.notices import Code, Level, Notice
from core.declaring.records import EXAMPLE, Doubt, Record, Value, is_ruled_out, is_used
from core.language.messages import T, joined

# The kinds of doubt. Workbooks store these words, so none may be renamed or dropped.
COLUMN, WORDS, VALUE, OVERRULED = "column", "words", "value", "overruled"
ROWS, COUNTED, UNCLEAR = "rows", "counted", "unclear"
TRADE_SIZE, UNIT_OF_K = "trade_size", "unit_of_k"
DECIMALS, THOUSANDS, HOURS, MINUTES = "decimals", "thousands", "hours", "minutes"
MILLILITRES, TABLE, POOLED = "millilitres", "table", "pooled"
RESTART, SPAN, ONCE = "restart", "span", "once"
HEADER, SPOILT, PAIR = "header", "spoilt", "pair"
PROSE, REMARK, CARRIED, DRY = "prose", "remark", "carried", "dry"
SPLIT, ODD_ROW, VALUES = "split", "odd_row", "values"
ORDER_RESTORED, ORDER_CHANGED = "order_restored", "order_changed"
DETACHED, ROWS_ONLY, DATE = "detached", "rows_only", "date"

# The sizes, in mm, that tubes and pipes are sold by: metric ones, and then those in inches.
_TRADE_SIZES = (
    *(12, 16, 17, 18, 20, 22, 25, 32, 35, 40, 50, 63, 75, 90),
    *(100, 110, 125, 140, 150, 160, 168, 200, 250, 300),
    *(12.7, 15.875, 19.05, 25.4, 38.1, 50.8, 76.2, 101.6, 114.3, 127, 141.3, 219.1),
)


def _labels(doubt: Doubt, cls: type[Any]) -> T:
    fields = dict(declared(cls))
    fields |= {f"{table.name}.{item.name}": item for table in tables(cls) for item in columns(table)}
    return joined((fields[name].label for name in doubt.fields if name in fields), ", ")


def _example(doubt: Doubt, cls: type[Any]) -> Notice:
    if not doubt.fields:
        return EXAMPLE_DATA.notice(T("This case began as an example, and may still hold made-up values."))
    message = T(
        "Made up for the example, and not yet changed or confirmed: {names}.", names=_labels(doubt, cls)
    )
    return EXAMPLE_DATA.notice(message)


class _Wording(NamedTuple):
    code: Code
    finding: T
    remedy: T | None = None
    level: Level = Level.DOUBT


GIVE_THE_BORE = T("Give the inside diameter, or choose the pipe or dripline from the catalogue.")
_SAY_WHAT = T("Say what these cells are, or that they are only notes.")
_CHECK = T("Check these cells against the field notes.")
_WRITE_THE_UNIT = T("If that is wrong, write the unit in the header.")
_WORDINGS = {
    TRADE_SIZE: _Wording(
        IMPLAUSIBLE_INPUT,
        T(
            "“{words}” ({cells}) was taken for the bore, but holds a trade size, which is the outside "
            "diameter: a 16 mm dripline has a bore near 13.8 mm, and a 6⅝″ pivot pipe 162.7 mm."
        ),
        GIVE_THE_BORE,
    ),
    UNIT_OF_K: _Wording(
        IMPLAUSIBLE_INPUT,
        T("k ({cells}) was taken for pressures in kPa, but stands beside pressures in {words}."),
        T("If it was fitted for {words}, say so in “Unit of h”."),
    ),
    DECIMALS: _Wording(
        READING_ASSUMED,
        T("“{words}” and its like ({cells}) were read as decimals: thousands would be absurd here."),
        level=Level.NOTE,
    ),
    THOUSANDS: _Wording(
        READING_ASSUMED,
        T("“{words}” and its like ({cells}) were read as thousands: decimals would be absurd here."),
        level=Level.NOTE,
    ),
    HOURS: _Wording(
        READING_ASSUMED,
        T("“{words}” and its like ({cells}) were read as hours and minutes."),
        T("If they are minutes and seconds, write each with its unit, as in “1:30 min”."),
    ),
    MINUTES: _Wording(
        READING_ASSUMED,
        T("“{words}” and its like ({cells}) were read as minutes and seconds."),
        T("If they are hours and minutes, write each with its unit, as in “1:30 h”."),
    ),
    HEADER: _Wording(
        READING_ASSUMED,
        T("“{words}” ({cells}) was read as “{names}”."),
        T("If it is something else, say what."),
    ),
    PAIR: _Wording(READING_ASSUMED, T("“{names}” was worked out as {words} ({cells})."), _CHECK),
    MILLILITRES: _Wording(
        READING_ASSUMED,
        T("The readings ({cells}) have no unit, and were taken for volumes in mL."),
        _WRITE_THE_UNIT,
    ),
    COLUMN: _Wording(
        UNREAD_INPUT,
        T("The numbers under “{words}” ({cells}) were not used, and could change the answer."),
        _SAY_WHAT,
    ),
    WORDS: _Wording(
        UNREAD_INPUT,
        T("The words under “{words}” ({cells}) were not used, and could change the answer."),
        _SAY_WHAT,
    ),
    VALUE: _Wording(
        UNREAD_INPUT,
        T("“{words}” ({cells}) stands outside the table and was not used, but could change the answer."),
        _SAY_WHAT,
    ),
    VALUES: _Wording(
        UNREAD_INPUT,
        T("These values outside the table ({cells}) were not used, and could change the answer: {words}."),
        _SAY_WHAT,
    ),
    SPLIT: _Wording(
        UNREAD_INPUT,
        T("The table ({cells}) was split into separate cases: {words}."),
        T("If the rows belong together, say which cells hold them, in Import or with --range."),
    ),
    ODD_ROW: _Wording(
        UNREAD_INPUT,
        T("The row “{words}” ({cells}) was counted, though its label is unlike those of the others."),
        T("If it is a total or a note, leave it out, in Import or with --skip-rows."),
    ),
    OVERRULED: _Wording(
        UNREAD_INPUT,
        T("“{words}” ({cells}) was not used, since another value was given for it."),
        T("Check which of the two values is right."),
    ),
    ROWS: _Wording(
        UNREAD_INPUT,
        T(
            "The numbers at “{words}” ({cells}) were left out, though they are no total or mean of the "
            "other rows."
        ),
        _CHECK,
    ),
    COUNTED: _Wording(
        UNREAD_INPUT,
        T("“{words}” ({cells}) was counted as a reading, since it is no such statistic of the other rows."),
        _CHECK,
    ),
    TABLE: _Wording(
        UNREAD_INPUT,
        T("Another table, with “{words}” ({cells}), was not read."),
        T("Say which cells to read, in Import or with --range."),
    ),
    POOLED: _Wording(
        UNREAD_INPUT,
        T("The sets of readings under “{words}” ({cells}) differ widely, yet count together."),
        T("If they are of different things, write above each what it is, such as Model A."),
    ),
    RESTART: _Wording(
        UNREAD_INPUT,
        T("The numbers under “{words}” ({cells}) start again, yet were taken as running along one pivot."),
        _CHECK,
    ),
    SPAN: _Wording(UNREAD_INPUT, T("“{words}” ({cells}) was counted as a span."), T("Check that it is one.")),
    ONCE: _Wording(
        UNREAD_INPUT,
        T("“{words}” ({cells}) is written once, and was not repeated in the empty cells under it."),
        T("Fill them in if it holds there too."),
    ),
    SPOILT: _Wording(
        UNREAD_INPUT,
        T("“{words}” ({cells}) says that a reading was lost, but its number was counted."),
        T("Empty the cell if it was."),
    ),
    PROSE: _Wording(
        UNREAD_INPUT,
        T("“{words}” ({cells}) may change what the numbers mean, but they were taken as they stand."),
        _CHECK,
    ),
    DRY: _Wording(
        UNREAD_INPUT,
        T("“{words}” ({cells}) says that nothing came out, but the empty reading beside it was left out."),
        T("Write 0 if it was so."),
    ),
    REMARK: _Wording(
        UNREAD_INPUT,
        T("“{words}” ({cells}) was not used, but seems to speak of “{names}”."),
        T("Fill in “{names}”."),
    ),
    CARRIED: _Wording(
        UNREAD_INPUT,
        T("A group of rows has no “{words}” ({cells}), and took that of the group above."),
        T("Fill in “{words}”."),
    ),
    ORDER_RESTORED: _Wording(
        READING_ASSUMED,
        T("The rows in {cells} were sorted or moved in the workbook, and were read in their earlier order."),
        T("If the new order was meant, save the project and renumber the column “Row order”."),
    ),
    ORDER_CHANGED: _Wording(
        READING_ASSUMED,
        T("The rows in {cells} were moved and changed in the workbook, so their order is not certain."),
        T("Check the order of the rows."),
    ),
    DETACHED: _Wording(
        UNREAD_INPUT,
        T("The rows of “{words}” ({cells}) may be meant for this case, but were not used for it."),
        T("If they are, give the case those rows, or write its name on them in the workbook."),
    ),
    ROWS_ONLY: _Wording(
        READING_ASSUMED,
        T("This case was made from rows that name no case ({cells}), and has none of its other inputs."),
        T("Fill it in, or delete it if the rows are left over from another case or from the example."),
    ),
    DATE: _Wording(
        READING_ASSUMED,
        T("“{words}” ({cells}) is a date or a time, perhaps made by Excel from what was typed."),
        T("If something else was typed, type it again as text."),
    ),
    UNCLEAR: _Wording(
        UNREAD_INPUT,
        T("“{words}” ({cells}) can mean more than one thing, and its unit does not settle which."),
        _SAY_WHAT,
    ),
}


def _warning(doubt: Doubt, cls: type[Any]) -> Notice:
    """A kind from a later release is worded as an unread column."""
    wording = _WORDINGS.get(doubt.kind, _WORDINGS[COLUMN])
    values = {"words": doubt.words, "cells": doubt.cells, "names": _labels(doubt, cls)}
    remedy = T(wording.remedy.english, **values) if wording.remedy else None
    return wording.code.notice(T(wording.finding.english, **values), level=wording.level, remedy=remedy)


def is_about_a_value(doubt: Doubt) -> bool:
    """Whether it still holds once the user has said which cells are which field."""
    return _WORDINGS[doubt.kind].code is not UNREAD_INPUT


def is_trade_size(value: Value | None) -> bool:
    return isinstance(value, float) and any(abs(1000 * value - size) < 0.031 for size in _TRADE_SIZES)


def _holders(record: Record, path: str) -> tuple[tuple[Record, ...], str]:
    """The case, or the rows of the table that `path` names; and the field's own name."""
    table, _, name = path.rpartition(".")
    return record.tables.get(table, ()) if table else (record,), name


def _is_empty(record: Record, cls: type[Any], path: str) -> bool:
    holders, name = _holders(record, path)
    item = declared(cls).get(path)
    if item and (not is_used(item, record, cls) or is_ruled_out(item, record, cls)):
        return False
    return any(name not in holder.values for holder in holders)


def _stands(doubt: Doubt, record: Record, cls: type[Any]) -> bool:
    """A doubt lapses once every input that it is about has been given, or its suspect value changed."""
    if doubt.kind in (EXAMPLE, HEADER, PAIR) or not doubt.fields:
        return True
    if doubt.kind == TRADE_SIZE:
        holders, name = _holders(record, doubt.fields[0])
        return any(is_trade_size(holder.values.get(name)) for holder in holders)
    return any(_is_empty(record, cls, path) for path in doubt.fields)


def open_doubts(record: Record, cls: type[Any]) -> list[Doubt]:
    """Those that still stand, in the order of their warnings."""
    return [doubt for doubt in record.doubts if _stands(doubt, record, cls)]


def without_lapsed(record: Record, cls: type[Any] | None) -> Record:
    return replace(record, doubts=tuple(open_doubts(record, cls))) if record.doubts and cls else record


def warnings_of(record: Record, cls: type[Any]) -> list[Notice]:
    return [
        _example(doubt, cls) if doubt.kind == EXAMPLE else _warning(doubt, cls)
        for doubt in open_doubts(record, cls)
    ]


def lifted(case: Record) -> Record:
    """`case` with the doubts that reading left on the rows of its input tables."""
    found = [doubt for rows in case.tables.values() for row in rows for doubt in row.doubts]
    if not found:
        return case
    tables = {name: tuple(replace(row, doubts=()) for row in rows) for name, rows in case.tables.items()}
    return replace(case, tables=tables, doubts=tuple(dict.fromkeys((*case.doubts, *found))))


def as_example(record: Record, *names: str) -> Record:
    """`record` with these fields and tables, or with all that it has, marked as made up."""
    marked = names or tuple(name for name in (*record.values, *record.tables) if name != "name")
    return replace(record, doubts=(*record.doubts, Doubt(EXAMPLE, fields=marked)))


def settled(record: Record, doubt: Doubt) -> Record:
    """The user has said that the cells are a note, or that the values are right."""
    return replace(record, doubts=tuple(other for other in record.doubts if other != doubt))
