"""Questions about a case that only the user can settle. Each stays on it as a warning until then."""

from dataclasses import replace
from typing import Any

from core.declaring.codes import EXAMPLE_DATA, IMPLAUSIBLE_INPUT, READING_ASSUMED, UNREAD_INPUT
from core.declaring.fields import columns, declared, tables
from core.declaring.notices import Notice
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

# The sizes, in mm, that tubes and pipes are sold by: metric ones, and then those in inches.
# A pivot warns of its own pipes' sizes, however they were entered.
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
    message = T(
        "Made up for the example, and not yet changed or confirmed: {names}.", names=_labels(doubt, cls)
    )
    return EXAMPLE_DATA.notice(message)


_IMPLAUSIBLE = {
    TRADE_SIZE: T(
        "“{words}” ({cells}) was taken for the bore, but holds a trade size, which is the outside diameter: "
        "a 16 mm dripline has a bore near 13.8 mm, and a 6⅝″ pivot pipe 162.7 mm. Give the bore, or choose "
        "the pipe."
    ),
    UNIT_OF_K: T(
        "k ({cells}) was taken for pressures in kPa, but stands beside pressures in {words}. If it was "
        "fitted for {words}, say so in “Unit of h”."
    ),
}
_ASSUMED = {
    DECIMALS: T("“{words}” and its like ({cells}) were read as decimals: thousands would be absurd here."),
    THOUSANDS: T("“{words}” and its like ({cells}) were read as thousands: decimals would be absurd here."),
    HOURS: T("“{words}” and its like ({cells}) were read as hours and minutes."),
    MINUTES: T("“{words}” and its like ({cells}) were read as minutes and seconds."),
    HEADER: T("“{words}” ({cells}) was read as “{names}”."),
    PAIR: T("“{names}” was worked out as {words} ({cells})."),
    MILLILITRES: T("The readings ({cells}) have no unit, and were taken for volumes in mL."),
}
_UNREAD = {
    COLUMN: T(
        "The numbers under “{words}” ({cells}) were not used, and could change the answer. Say what they are."
    ),
    WORDS: T(
        "The words under “{words}” ({cells}) were not used, and could change the answer. Say what they are."
    ),
    VALUE: T(
        "“{words}” ({cells}) stands outside the table and was not used, but could change the answer. Say "
        "what it is."
    ),
    OVERRULED: T("“{words}” ({cells}) was not used, since another value was given for it."),
    ROWS: T(
        "The numbers at “{words}” ({cells}) were left out, though they are no total or mean of the other "
        "rows. Check them."
    ),
    COUNTED: T(
        "“{words}” ({cells}) was counted as a reading, since it is no such statistic of the other rows. "
        "Check it."
    ),
    TABLE: T("Another table, with “{words}” ({cells}), was not read. Give each table a sheet of its own."),
    POOLED: T(
        "The sets of readings under “{words}” ({cells}) differ widely, yet count together. If they are of "
        "different things, write above each what it is, such as Model A."
    ),
    RESTART: T(
        "The numbers under “{words}” ({cells}) start again, yet were taken as running along one pivot. "
        "Check them."
    ),
    SPAN: T("“{words}” ({cells}) was counted as a span. Check that it is one."),
    ONCE: T(
        "“{words}” ({cells}) is written once, and was not repeated in the empty cells under it. Fill them "
        "in if it holds there too."
    ),
    SPOILT: T(
        "“{words}” ({cells}) says that a reading was lost, but its number was counted. Empty the cell if it "
        "was."
    ),
    PROSE: T(
        "“{words}” ({cells}) may change what the numbers mean, but they were taken as they stand. Check them."
    ),
    DRY: T(
        "“{words}” ({cells}) says that nothing came out, but the empty reading beside it was left out. Write "
        "0 if it was so."
    ),
    REMARK: T("“{words}” ({cells}) was not used, but seems to speak of “{names}”. Fill that in."),
    CARRIED: T("A group of rows has no “{words}” ({cells}), and took that of the group above. Fill it in."),
    UNCLEAR: T(
        "“{words}” ({cells}) can mean more than one thing, and its unit does not settle which. Say what it "
        "is."
    ),
}
_BY_CODE = {IMPLAUSIBLE_INPUT: _IMPLAUSIBLE, READING_ASSUMED: _ASSUMED, UNREAD_INPUT: _UNREAD}


def _wording(doubt: Doubt, cls: type[Any]) -> Notice:
    """A kind from a later release is worded as an unread column."""
    found = ((code, kinds[doubt.kind]) for code, kinds in _BY_CODE.items() if doubt.kind in kinds)
    code, template = next(found, (UNREAD_INPUT, _UNREAD[COLUMN]))
    return code.notice(T(template.english, words=doubt.words, cells=doubt.cells, names=_labels(doubt, cls)))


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
        _example(doubt, cls) if doubt.kind == EXAMPLE else _wording(doubt, cls)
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
