"""How a field may appear in somebody else's table. Each subject says this in its vocabulary.py."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import NamedTuple

from core.language.messages import T
from core.language.units import Quantity, Unit
from core.language.words import squash

# Reads what a header has in brackets, if it is no unit: the values that it implies, or None to refuse it.
Note = Callable[[str], Mapping[str, str] | None]
# Before a field's name, this means the case's own value, where its table has a column of the same name.
OF_CASE = "case."


class Pair(NamedTuple):
    """Two columns that give one value, such as the pressures before and after a valve."""

    first: str  # words, any of which marks the first column
    second: str
    combine: tuple[str, ...] = ("minus",)  # what is done with the second, once or more
    is_certain: bool = True  # the two can mean nothing else
    are_times_of_day: bool = False
    unless: str = ""  # a field that the two could be meant for as well


class SheetColumn(NamedTuple):
    """A column of a sheet, as a subject's rule sees it."""

    field: str  # empty if no field takes it
    header: str
    unit: str
    texts: Mapping[int, str]  # its filled cells, by row


class Query(NamedTuple):
    """A doubt that a subject's rule has about some cells of a column."""

    kind: str  # from doubts.py
    words: str
    column: SheetColumn
    rows: Sequence[int]
    fields: tuple[str, ...] = ()  # it lapses once these are given


# Takes the field's own column, all the table's columns, and the texts around the table.
Review = Callable[[SheetColumn, Sequence[SheetColumn], Sequence[str]], Iterable[Query]]


class Headers(NamedTuple):
    """Lists of headers are separated by |, and lists of single words by spaces. Accents do not count."""

    # Other headers than its label and name. One that starts with ~ gives way to another column for the
    # field. Mark each new spelling of a released field so, or a table with both is refused.
    spellings: str = ""
    # Every header of it gives way so. Mark each field that is added to a released calculation: a column that
    # cannot be read as it is then left unread, with a doubt, and a table that was answered still is.
    gives_way: bool = False
    unclear: str = ""  # headers that people use for this and for something else, which must be asked about
    advice: T | None = None  # what else to do about an unclear header
    kin: str = ""  # loose words for it. A header with one is proposed to the user, and never read
    never: str = ""  # words with which a header means something else, however like it is
    beside: str = ""  # headers that people print beside it, of what it is or was worked out from
    options: Mapping[str, str] | None = None  # other words for each option of a choice

    # What a header or a cell may say besides the value.
    note: Note | None = None
    units: tuple[Unit, ...] = ()  # that only a header may state, as m/m for a slope
    size_in: Quantity | None = None  # it is a name, such as 1 1/2, whose header may state a unit
    in_digits: bool = False  # it is a name that Excel may have turned into a date
    # Takes from a header or a cell the words that give another field, as the N of "kg N/ha".
    states: Callable[[str], tuple[str, Mapping[str, str]]] | None = None
    # Of equipment: each way to part another field's header into a plain one and this equipment's name.
    in_header: Callable[[str], Iterable[tuple[str, str]]] | None = None
    in_title: str = ""  # a pattern for a title that gives it, in the group "amount"

    # Its column.
    expected: str = ""  # a table needs it, unless it or the case has one of these fields to stand in
    prevails: bool = False  # a known name here is never a mere note beside the figures that it excludes
    pair: Pair | None = None
    shares: tuple[str, str] | None = None  # headers under which a cell holds it and this other field: A-B
    recognises: Callable[[str, Sequence[str]], bool] | None = None  # by a column's header and its texts
    case_row: Callable[[str], bool] | None = None  # a row with this label gives the case's own value
    carried: bool = False  # may be written once: for a group of rows, or for all the replicates
    heads_groups: bool = False  # it names a group of rows, so an empty cell always takes the one above
    may_lack: bool = False  # a dash or a star in its place means that the row is no point of the curve

    # In a table of readings.
    measured: bool = False  # what was read. Several such columns are replicates, and a dash is a lost one
    identifies: bool = False  # tells replicates apart, and takes the label of each one's column
    shown_apart: bool = False  # the results show each of its values by itself
    repeats: str = ""  # of a table: the column by which the calculation keeps several models apart

    # Doubts.
    remarks: str = ""  # a pattern for the words in which a remark speaks of it
    contradicts: Callable[[str, object], bool] | None = None  # whether a remark's words deny its value
    review: Review | None = None
    worked_out: str = ""  # of a table: headers that people print beside it, of what the calculation works out
    most_rows: int = 0  # of a table: as many as one case may have, if there is a limit


ADDED_LATER = Headers(gives_way=True)


def only_notes(pattern: str) -> Note:
    """Lets through only what matches, once squashed."""
    return lambda text: {} if re.fullmatch(pattern, squash(text)) else None


def speaks_of(pattern: str, words: str) -> bool:
    """Whether a remark has such words, and does not deny them.

    >>> speaks_of("canhao", "pivo com canhao"), speaks_of("canhao", "pivo sem canhao")
    (True, False)
    """
    return bool(re.search(rf"\b(?<!sem )(?<!no )(?<!nao )({pattern})\b", words))
