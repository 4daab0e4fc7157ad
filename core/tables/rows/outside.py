"""Which of the labelled values around a table it is safe to use."""

import math
import re
from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from core.declaring import doubts
from core.declaring.fields import Field
from core.declaring.headers import OF_CASE, speaks_of
from core.declaring.records import NAME, Doubt, Value
from core.language.words import fold
from core.tables.cells import figure, is_clock, is_numeric
from core.tables.columns.column import Column, column_of
from core.tables.formats.grid import text_of
from core.tables.headers import Rank, closely, meaning
from core.tables.layout import Layout
from core.tables.lexicon import statistic_in
from core.tables.maps.areas import Area
from core.tables.maps.sheet_map import Combine, Source
from core.tables.maps.values import ValueReader
from core.tables.rows.labelled import Labelled
from core.tables.rows.sources import may_be_trade_size, source_of, typed_at

_OF_THE_TEST = re.compile(
    r"^test | d[eo] (ensaio|teste)\b| (de cada|por|per) (leitura|reading)\b", re.IGNORECASE
)


class Use(NamedTuple):
    labelled: Labelled
    value: Value
    sources: tuple[Source, ...]


class Refused(NamedTuple):
    """A value that its label gives to a field, but that was not used."""

    labelled: Labelled
    kind: str  # of doubt
    fields: tuple[str, ...] = ()


class Outside:
    def __init__(
        self, layout: Layout, found: Sequence[Labelled], data: Sequence[int], implied: Collection[str]
    ) -> None:
        """`implied` names the fields that headers and captions have given."""
        self.layout, self.target, self.data = layout, layout.target, data
        self.used: dict[str, list[Use]] = defaultdict(list)  # by field
        self.refused: list[Refused] = []
        self.unknown: list[Labelled] = []
        # What a row of readings lacks may be given once for all. A pivot's altitude is not each tower's.
        of_rows = (item for item in self.target.row_fields if self.target.is_readings or item.required)
        self._fields = tuple(item for item in (*self.target.case_fields, *of_rows) if item.name != NAME.name)
        self.other_table = _another_table(layout, found)
        rows_taken = {each.row for each in self.other_table}
        for each in found:
            if each.row not in rows_taken and not self.target.told.is_note(each.label):
                self._weigh(each, implied)
        for name in [name for name, uses in self.used.items() if self._contradict(uses)]:
            self.refused += [Refused(use.labelled, doubts.VALUE, (name,)) for use in self.used.pop(name)]

    @property
    def taken(self) -> list[Labelled]:
        return [use.labelled for uses in self.used.values() for use in uses]

    def sources_at(self, row: int) -> tuple[Source, ...]:
        """A value that is given more than once holds from its own row down."""
        latest = (
            next((use for use in reversed(uses) if use.labelled.row < row), uses[0])
            for uses in self.used.values()
        )
        return tuple(source for use in latest for source in use.sources)

    def _contradict(self, uses: list[Use]) -> bool:
        """Whether they differ, and do not each head rows of their own."""
        rows = [use.labelled.row for use in uses]
        heads_rows = all(
            any(start < row < end for row in self.data) for start, end in pairwise([*rows, math.inf])
        )
        return not heads_rows and any(use.value != uses[0].value for use in uses)

    def _column(self, each: Labelled) -> Column:
        """Its label as a header: by a field's name, by an abbreviation of it, or as the user has said."""
        header, fields = each.name or each.label, self._fields
        short = closely(header, fields)
        found = meaning(header, fields) or meaning(_OF_THE_TEST.sub("", header), fields)
        column = column_of(
            each.column, header, found or (short if short and short.rank is Rank.SHORTENED else None)
        )
        told = next((item for item in fields if item.name == self.target.told.meaning(each.label)), None)
        return column.meaning(told) if told else column

    def _weigh(self, each: Labelled, implied: Collection[str]) -> None:
        column = self._column(each)
        item, told = column.field, self.target.told
        is_input = item and (item.quantity or item.is_chosen or item.headers.size_in)
        if not (item and is_input and self.target.name_of(item) not in implied and self._is_wanted(item)):
            self.unknown.append(each)
            return
        use = self._use(each, column, item)
        # In a sentence, a sign is too often given by a word.
        is_safe = not self.target.own and not (each.is_prose and not column.settled and item.checks.low < 0)
        if item.name in told.given:
            if use and not self._is_same(item, use.value, told.given[item.name]):
                self.refused.append(Refused(each, doubts.OVERRULED))
        elif use and is_safe:
            self.used[item.name].append(use)
        elif use or _may_be_an_amount(item, text_of(each.cell)):
            self.refused.append(
                Refused(each, doubts.VALUE, (item.name,) if item in self.target.case_fields else ())
            )

    def _is_wanted(self, item: Field) -> bool:
        """Whether nothing in the table says the same, in this way or in another."""
        layout, target = self.layout, self.target
        if target.name_of(item).startswith(OF_CASE):
            twin = target.field(item.name)
            return not twin.headers.expected and (
                twin.label != item.label or item.name not in layout.always_present
            )
        if columns := [c.index for c in layout.known if c.field and c.field.name == item.name]:
            return target.table is None and any(
                columns[0] not in layout.grid.rows[index] for index in self.data
            )
        measures = [column for column in layout.known if column.is_measure]
        if measures and item in target.measures and not item.headers.carried:
            return False
        if any(column.field and column.field.name in item.checks.excludes for column in measures):
            # The volume that was timed goes with a column of times, and with no other readings.
            return all(column.is_companion for column in measures)
        return item.name in target.told.given or item in layout.open_fields

    def _use(self, each: Labelled, column: Column, item: Field) -> Use | None:
        """What the cell gives, if that is beyond doubt."""
        layout, name = self.layout, self.target.name_of(item)
        source = replace(source_of(column, name), cells=Area.cell(each.row, each.column), label=each.label)
        if each.cell != layout.grid.rows[each.row][each.column]:
            typed = typed_at(layout, name, text_of(each.cell), each.row, each.column)
            source = replace(typed, unit=source.unit, label=each.label, problem=source.problem)
        clock = "min" if self.target.is_readings and is_clock(each.cell, "min") else "h"
        value = ValueReader(replace(source, clock=clock), item, self.target).value(each.cell)
        if value is None or not self._is_sound(item, value, each):
            return None
        if may_be_trade_size(column) and doubts.is_trade_size(value):
            cells = layout.span([each.row], [each.column])
            source = replace(source, doubts=(Doubt(doubts.TRADE_SIZE, each.label, cells, (item.name,)),))
        stated = (
            typed_at(layout, *pair, each.row, each.column)
            for pair in column.implied
            if self.target.has(pair[0])
        )
        return Use(each, value, (source, *(replace(other, combine=Combine.SAME) for other in stated)))

    def _is_sound(self, item: Field, value: Value, each: Labelled) -> bool:
        if not isinstance(value, str):
            return isinstance(value, float) and item.allows(value)
        if item.equipment:
            # Equipment that the case cannot do without is taken even if unknown, so that the error names it.
            is_needed = item.required and item.name not in self.target.told.given and not each.is_prose
            return is_needed or self.target.told.in_catalog(item, value)
        return value in item.options if item.options else not item.is_chosen

    def _is_same(self, item: Field, first: Value, second: Value) -> bool:
        told = self.target.told
        if told.find and item.equipment and told.in_catalog(item, str(second)):
            return told.find(item.equipment, str(first)) == told.find(item.equipment, str(second))
        return first == second or not (item.quantity or item.options)


def _may_be_an_amount(item: Field, text: str) -> bool:
    """Slope: 3% downhill, but not Slope: level."""
    is_spoken_of = item.headers.remarks and (speaks_of(item.headers.remarks, fold(text)) or "%" in text)
    return bool(item.quantity and (is_numeric(text) or is_spoken_of))


def _another_table(layout: Layout, found: Sequence[Labelled]) -> list[Labelled]:
    """Numbers that stand under this table's own headers, or that fill rows above a table of readings."""
    rows: dict[int, list[Labelled]] = defaultdict(list)
    for each in found:
        if (
            each.is_under
            and figure(each.cell)
            and not any(map(statistic_in, map(text_of, layout.grid.rows[each.row].values())))
        ):
            rows[each.row].append(each)
    above = [cells for index, cells in rows.items() if index < layout.header_row and len(cells) > 1]
    if layout.target.is_readings and len(above) > 2:
        return [each for cells in above for each in cells]
    fields = tuple(dict.fromkeys(c.field for c in layout.known if c.field and c.field.quantity))

    def named(cells: list[Labelled]) -> int:
        return len({found.field for each in cells if (found := meaning(each.label, fields))})

    return [
        each for cells in rows.values() if fields and named(cells) >= min(2, len(fields)) for each in cells
    ]
