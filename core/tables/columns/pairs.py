"""Two columns that give one input, and one column that gives two."""

import datetime
import re
from dataclasses import replace

from core.declaring.fields import Field
from core.declaring.headers import Pair
from core.language.units import HOUR
from core.language.words import tokens
from core.tables.cells import halves, is_numeric
from core.tables.columns.column import Column, Term, changed
from core.tables.formats.grid import Row, text_of
from core.tables.headers import is_one_of, meaning, parted
from core.tables.target import Target

_TIME_OF_DAY = re.compile(r"\d{1,2}(:\d\d(:\d\d)?|h(\d\d)?)")


def with_pairs(columns: list[Column], cells: Row, target: Target) -> list[Column]:
    """`cells` is the first row under the header."""
    taken = {*target.told.given, *(column.field.name for column in columns if column.field)}
    free = [column for column in columns if column.is_open and not is_numeric(column.header)]
    found = [both for c in free if (both := _of_two(c, text_of(cells.get(c.index)), target, taken))]
    for item in target.fields:
        pair = item.headers.pair
        if pair and item.name not in taken and not target.has(pair.unless):
            first, second = (_terms(free, words, item, pair, cells) for words in (pair.first, pair.second))
            if len(first) == len(second) == 1 and first != second:
                found += [replace(first[0], plus=Term(second[0], pair)), second[0].unused(settled=True)]
    return changed(columns, found)


def _terms(columns: list[Column], words: str, item: Field, pair: Pair, cells: Row) -> list[Column]:
    """The columns that one of these words marks, and that hold the field's kind of value."""
    never = set(item.headers.never.split()) - {*pair.first.split(), *pair.second.split()}
    terms = []
    for column in columns:
        own, cell = set(tokens(column.header)), cells.get(column.index)
        if own.isdisjoint(words.split()) or own & never:
            continue
        term = replace(column.meaning(item), settled=False)
        if not pair.are_times_of_day:
            terms += [term] if term.unit else []
        elif isinstance(cell, datetime.time) or _TIME_OF_DAY.fullmatch(text_of(cell)):
            terms.append(replace(term, unit=HOUR, problem=None))
    return terms


def _of_two(column: Column, text: str, target: Target, taken: set[str]) -> Column | None:
    """A range, for a lowest and a highest value; or a thing that is named by its two ends."""
    for item in target.fields:
        headers, other = item.headers.shares or ("", "")
        if (
            other
            and is_one_of(column.header, headers)
            and halves(item, text)
            and taken.isdisjoint((item.name, other))
        ):
            return replace(column, field=item, also=target.field(other))
    if not text[:1].isdigit():
        return None
    name, unit = parted(column.header)
    words = " ".join(word for word in tokens(name) if word not in ("faixa", "intervalo", "range"))
    low, high = (
        meaning(f"{words} {end} ({unit})".removesuffix(" ()"), target.fields) for end in ("min", "max")
    )
    if low and high and halves(low.field, text) and taken.isdisjoint((low.field.name, high.field.name)):
        return replace(column, field=low.field, unit=low.unit, also=high.field)
    return None
