"""Recognising columns of readings that stand side by side: Q1 and Q2, R1 and R2, 5 mca and 10 mca."""

import re
from collections import Counter
from dataclasses import replace
from itertools import islice, takewhile

from core.declaring.fields import Field
from core.declaring.records import read_text
from core.language.words import squash, tokens
from core.tables.cells import is_numeric, unit_in
from core.tables.columns.column import Column, changed, column_of, labelled
from core.tables.formats.grid import Grid, text_of
from core.tables.headers import Meaning, Rank, parted, ranked, spellings_of, stated_unit
from core.tables.lexicon import names_parts_of_a_test, series_label, statistic_in
from core.tables.target import Target

_TITLE_REACH = 6


def with_replicates(columns: list[Column], grid: Grid, row: int, target: Target) -> list[Column]:
    """`columns` under the header that starts at `row`, with all that hold readings recognised."""
    for step in (_corrected, _qualified, _named_for_their_lines):
        columns = step(columns, target)
    return _without_strangers(_series(_under_merged(columns, grid, row), grid, row, target))


def _measure_within(header: str, target: Target) -> Meaning | None:
    """The reading that a header names among other words, as in Flow at 10 mca."""
    found = (each for each in ranked(header, target.measures, Rank.WITHIN) if each.rest)
    # Of two that its unit fits alike, it is the one that it starts with.
    return max(found, key=lambda each: (bool(each.unit), parted(header)[0].endswith(each.rest)), default=None)


def _corrected(columns: list[Column], target: Target) -> list[Column]:
    """A corrected reading takes the place of the raw one. Either is in the other's unit."""
    for column in [
        c for c in columns if any(word.startswith(("corrig", "correct")) for word in tokens(c.header))
    ]:
        found = _measure_within(column.header, target)
        if found is None or len(found.rest.split()) > 1:
            continue
        raws = [c for c in columns if c.field is found.field and c.index < column.index][-1:]
        unit = column.unit or found.unit or next((raw.unit for raw in raws), None)
        if column.field:
            columns = changed(columns, [replace(column, unit=unit)])
        elif column.is_open:
            taken = replace(column_of(column.index, column.header, found), unit=unit)
            columns = changed(columns, [taken, *(raw.unused(settled=True) for raw in raws)])
    return columns


def _qualified(columns: list[Column], target: Target) -> list[Column]:
    plain = {c.field for c in columns if not statistic_in(c.header)}
    found = [
        labelled(column_of(column.index, column.header, named), named.rest, target)
        for column in columns
        if column.is_open and (named := _measure_within(column.header, target)) and named.field not in plain
    ]
    counts = Counter(column.field for column in found)
    return changed(columns, [c for c in found if c.field and counts[c.field] > 1 and not c.problem])


def _named_for_their_lines(columns: list[Column], target: Target) -> list[Column]:
    """Radius A (mL) and Radius B (mL) are two lines of cans."""
    if any(c.is_reading and not statistic_in(c.header) for c in columns):
        return columns
    found = [
        replace(column_of(c.index, c.header, held), line=c.line)
        for c in columns
        if c.line and c.problem and (held := by_unit(stated_unit(c.header), target))
    ]
    return changed(columns, found) if len(found) > 1 else columns


def _under_merged(columns: list[Column], grid: Grid, row: int) -> list[Column]:
    by_index = {column.index: column for column in columns}
    added = []
    for top, left, _, right in grid.merged:
        if top == row and left in by_index and by_index[left].is_measure:
            used = {at for index, cells in grid.rows.items() if index > row for at in cells} - set(by_index)
            added += [replace(by_index[left], index=at) for at in used if left < at <= right]
    return changed(columns, added)


def titled(grid: Grid, row: int, target: Target) -> Meaning | None:
    """What a title above `row`, or a footnote, says the readings are, as in Volumes caught (mL)."""
    footnotes = takewhile(lambda index: index > row and len(grid.rows[index]) == 1, reversed(grid.rows))
    for index in (*range(row, row - _TITLE_REACH, -1), *islice(footnotes, _TITLE_REACH)):
        cells = grid.rows.get(index, {})
        for at, cell in cells.items():
            found = by_unit(stated_unit(cell), target) if isinstance(cell, str) else None
            labels_a_value = index < row and is_numeric(cells.get(at + 1))
            if found and not labels_a_value and _speaks_of_readings(text_of(cell), found.field):
                return found
    return None


def _speaks_of_readings(title: str, item: Field) -> bool:
    """Millimetres above a table may as well be the size of the can, and minutes the time of catching."""
    names = {word[:4] for name in spellings_of(item) for word in tokens(name)[:1]}
    is_named = any(word[:4] in names for word in tokens(parted(title)[0]))
    is_of_water = unit_in("L", item) or unit_in("L/h", item)
    is_amount = re.search(r"\d\s*$", title.removesuffix(stated_unit(title)))
    return bool(is_named or is_of_water) and not is_amount


def by_unit(written: str, target: Target) -> Meaning | None:
    return next((Meaning(item, unit) for item in target.measures if (unit := unit_in(written, item))), None)


def _series(columns: list[Column], grid: Grid, row: int, target: Target) -> list[Column]:
    """Headers that only tell columns apart. A unit, a title or their mean's header says what they hold."""
    means = [column for column in columns if column.is_reading]
    companions = [column.field for column in columns if column.is_companion]
    candidates = _only_told_apart(columns, target)
    if not all(statistic_in(column.header) for column in means) or companions[1:] or not candidates:
        return columns
    lent = next((Meaning(c.field, c.unit) for c in means if c.field), None) or titled(grid, row, target)
    # A time that has a column of its own is not what the others hold.
    if lent is None or lent.field in companions:
        # With nothing to go by, the missing unit is asked for, and the answer to that names the field.
        likeliest = by_unit("mL", target) or Meaning(target.measures[0], None)
        lent = Meaning(likeliest.field, None, Rank.LIKE)
    found = []
    for column in candidates:
        name, written = parted(column.header)
        if held := by_unit(written, target) if written else lent:
            found.append(
                labelled(
                    replace(column, field=held.field, unit=held.unit, guessed=not held.sure), name, target
                )
            )
    return changed(columns, found) if len(found) > 1 else columns


def _only_told_apart(columns: list[Column], target: Target) -> list[Column]:
    """Those with such a header as R1, Start or 10 mca. Bare numbers must count from 1."""
    found = [
        column
        for column in columns
        if column.is_open
        and not statistic_in(column.header)
        and squash(column.header) not in ("n", "no")
        and not labelled(column, parted(column.header)[0], target).group
    ]
    bare = [column.header for column in found if re.fullmatch(r"[\d.,]+", column.header)]
    return found if bare == [str(number + 1) for number in range(len(bare))] else []


def crossed(upper: Column, lower: str, grid: Grid, row: int, target: Target) -> Column | None:
    """A column of readings under one value of what the upper header names: a pressure, turns, a position."""
    held, item = titled(grid, row - 1, target), upper.field
    if held is None or upper.problem:
        return None
    column = Column(upper.index, f"{upper.header} {lower}", held.field, held.unit)
    if item and item.quantity and item in target.row_fields:
        text = f"{lower} {upper.unit.symbol}" if upper.unit and lower[-1:].isdigit() else lower
        value = read_text(item, text, None if item.quantity.base.symbol else item.quantity.base)
        return replace(column, implied=((item.name, text),)) if isinstance(value, float) else None
    line = series_label(lower) if names_parts_of_a_test(upper.header) else None
    return replace(column, line=line) if line else None


def _without_strangers(columns: list[Column]) -> list[Column]:
    """Beside replicates, their mean or the same readings in another unit are not one more replicate."""
    measures = [column for column in columns if column.is_measure]
    counts = Counter(column.field for column in measures)
    repeated = [column for column in measures if counts[column.field] > 1]
    if not repeated:
        return columns
    are_all_fixed = all(column.is_companion for column in repeated)
    strangers = (
        c for c in measures if not c.settled and _is_stranger(c, measures, are_all_fixed or c.is_companion)
    )
    return changed(columns, [column.unused() for column in strangers])


def _is_stranger(column: Column, measures: list[Column], may_stand_alone: bool) -> bool:
    like = [other for other in measures if other.field is column.field and other is not column]
    plain = [other for other in like if not other.is_told_apart]
    if column.line:
        return len(like) == len(plain) == 1 and column.line.upper() not in "12AB"
    if column.is_told_apart:
        return False
    if not like:
        return not may_stand_alone
    if statistic_in(column.header):
        return any(not statistic_in(other.header) for other in like)
    in_another_unit = any(other.index < column.index and other.unit is not column.unit for other in plain)
    return in_another_unit or (len(like) > 1 and not plain and like[0].line in "1A")
