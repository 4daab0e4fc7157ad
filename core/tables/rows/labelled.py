"""Finding the values that stand outside a table, each with its label: above it, below it or beside it."""

import datetime
import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from core.declaring.fields import Field
from core.language.units import is_unit
from core.language.words import fold
from core.tables.cells import figure, is_numeric
from core.tables.columns.column import Column
from core.tables.formats.grid import Cell, Row, text_of
from core.tables.headers import meaning, parted
from core.tables.layout import Layout

_MOST_ROWS = 2000
_PARTS = re.compile(r"\s*(?:[;|\n]|,\s+|\s[-–—]\s(?=[^\W\d]))\s*")
_LABEL_THEN_VALUE = re.compile(r"(.*?[^\W\d].*?)\s*(?:[:=]\s*(.+)|\s(?:de\s|of\s)?([-+−–]?\d.*))")


class Labelled(NamedTuple):
    label: str
    cell: Cell
    row: int
    column: int
    is_prose: bool = False  # picked out of a sentence, so never to be relied on
    name: str = ""  # a header for its field, where the label is a whole title
    is_under: bool = False  # it stands in a column, and has no label of its own at its left

    @property
    def words(self) -> str:
        return self.label or text_of(self.cell)


def side_columns(layout: Layout, data: list[int]) -> set[int]:
    """The columns beside the table that are no part of it, and merely share its rows."""
    by_index = {column.index: column for column in layout.columns}
    first, last = (layout.known[at].index if layout.known else -1 for at in (0, -1))
    rows = [layout.grid.rows[index] for index in data[:_MOST_ROWS]]
    aside: set[int] = set()
    for at, column in by_index.items():
        if column.is_result or first <= at <= last:
            continue
        cells = [row[at] for row in rows if at in row]
        is_apart = any(
            index not in by_index for index in (range(at, first) if at < first else range(last, at))
        )
        if _are_labels(column, by_index.get(at + 1), cells, is_apart or len(cells) < len(rows)):
            aside |= {at, at + 1}
        elif (is_apart and (2 * len(cells) <= len(rows) or not column.header)) or (
            at - 1 in aside and at > last
        ):
            aside.add(at)
    return aside


def _are_labels(column: Column, beside: Column | None, cells: list[Cell], is_panel: bool) -> bool:
    if beside is None or beside.field or any(map(is_numeric, cells)):
        return False
    return is_numeric(beside.header) if beside.header else is_panel or not column.header


def labelled_values(layout: Layout, loose: Mapping[int, Row]) -> Iterator[Labelled]:
    """`loose` holds the cells that are no part of the table. A number with no label has an empty one."""
    fields = (*layout.target.case_fields, *layout.target.fields)
    for index in sorted(loose)[:_MOST_ROWS]:
        row = loose[index]
        for at, cell in sorted(row.items()):
            left = _label(next((row[place] for place in range(at - 1, at - 4, -1) if place in row), None))
            above = _label_above(loose, index, at)
            named = [label for label in (left, above) if label and meaning(label, fields)]
            is_time = isinstance(cell, datetime.time | datetime.timedelta)
            if figure(cell) or (named and (is_time or is_numeric(cell))):
                label = next(filter(None, (*named, left, above)), "")
                yield _number(layout, Labelled(label, cell, index, at, is_under=label == above), row)
            elif isinstance(cell, str):
                words = Labelled(cell, cell, index, at)
                yield from (*_in_text(words), *_equipment_in(layout, words), *_in_a_title(layout, words))
                yield from (
                    words._replace(label=label) for label in named if _is_a_value(cell, label, left, fields)
                )


def _number(layout: Layout, found: Labelled, row: Row) -> Labelled:
    """With the unit beside it; or as the case's own value, on a row such as that of a pivot's centre."""
    start = text_of(row[min(row)])
    for column in layout.known:
        is_of_case = column.field and column.field.headers.case_row
        if column.field and is_of_case and column.unit and column.index == found.column and is_of_case(start):
            return Labelled(
                start, found.cell, found.row, found.column, name=f"{column.field.name} ({column.unit.symbol})"
            )
    # The label and its value may be one sentence: Collected for, 3 minutes.
    if titled := next(
        _in_a_title(layout, found._replace(label=f"{found.label} {text_of(found.cell)}")), None
    ):
        return found._replace(name=titled.name)
    unit = text_of(row.get(found.column + 1)).strip("()[]")
    name, written = parted(found.label)
    return found._replace(label=f"{name} ({unit})") if name and is_unit(unit) and not written else found


def _is_a_value(text: str, label: str, left: str, fields: tuple[Field, ...]) -> bool:
    """Venturi is a field's name, but beside Injector it is one of the choices."""
    found = meaning(label, fields)
    return meaning(text, fields) is None or bool(label == left and found and found.field.option(text))


def _equipment_in(layout: Layout, words: Labelled) -> Iterator[Labelled]:
    """Pivot 2 - Regulator Exact-20: a word for a kind of equipment, and then a name in the catalogue.

    A model that the case cannot do without needs no such word.
    """
    told = layout.target.told
    fields = tuple(item for item in layout.target.case_fields if item.equipment)
    for part in _PARTS.split(words.label[:300]) if told.find else ():
        label, _, name = part.replace(":", " ").partition(" ")
        named = meaning(label, fields) if len(label) > 2 and name.strip() else None
        if named and told.in_catalog(named.field, name):
            yield words._replace(label=label, cell=name.strip())
        elif re.search(r"[^\W\d]{3}.*-\d", part):
            needed = (item for item in fields if item.required and told.in_catalog(item, part))
            yield from (words._replace(label=part, cell=part, name=item.name) for item in needed)


def _in_a_title(layout: Layout, words: Labelled) -> Iterator[Labelled]:
    """Volumes caught in 3 minutes; Time to fill 50 mL."""
    patterns = {
        item.name: item.headers.in_title for item in (*layout.target.case_fields, *layout.target.measures)
    }
    for name, pattern in patterns.items():
        if pattern and (found := re.search(pattern, fold(words.label[:200]))):
            yield words._replace(cell=found["amount"], name=name)


def _in_text(words: Labelled) -> Iterator[Labelled]:
    """Slope: -3%; and, from a sentence, its first number that has a unit."""
    for part in _PARTS.split(words.label[:500]):
        found = _LABEL_THEN_VALUE.fullmatch(part)
        value = (found[2] or found[3]) if found else ""
        if found and (found[2] or figure(value)):
            yield words._replace(label=found[1], cell=value, is_prose=not found[2])
        if not figure(value):
            for amount in [each for each in re.findall(r"\b\d[\d.,]*\s?[^\s\d]+", part) if figure(each)][:1]:
                yield words._replace(label=part, cell=amount, is_prose=True)


def _label(cell: Cell | None) -> str:
    return cell.strip() if isinstance(cell, str) and not is_numeric(cell) else ""


def _label_above(loose: Mapping[int, Row], index: int, at: int) -> str:
    for row in range(index - 1, index - 200, -1):
        if at not in loose.get(row, {}):
            break
        if label := _label(loose[row][at]):
            return label
    return ""
