"""Telling a table's data from the captions, statistics and other tables among and below it."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from core.declaring.records import NAME
from core.language.messages import T
from core.language.units import is_unit
from core.storage import FileError
from core.tables.cells import Figure, figure
from core.tables.columns.column import Column, is_numeric
from core.tables.formats.grid import Cell, Row, text_of
from core.tables.headers import meaning, parted, unit_in
from core.tables.layout import Layout
from core.tables.lexicon import (
    is_dry,
    is_lost,
    names_separate_things,
    names_the_centre,
    series_label,
    statistic_in,
)
from core.tables.rows.statistics import matches
from core.tables.target import is_needed

# A row that Levada wrote is "own". A "loose" one is no part of the table, but may hold labelled values.
_Kind = Literal["own", "data", "words", "loose", "header", "caption", "statistic"]

_LONGEST_RUN = 500


@dataclass
class Sorted:
    data: list[int] = field(default_factory=list)
    skipped: list[int] = field(default_factory=list)
    loose: list[int] = field(default_factory=list)
    breaks: dict[int, str] = field(default_factory=dict)  # rows where the table starts again, and captions
    dropped: dict[str, list[int]] = field(default_factory=dict)  # rows that may be data, by their label
    counted: dict[str, list[int]] = field(default_factory=dict)  # data that may be statistics


class RowSorter:
    def __init__(self, layout: Layout, block: list[Column], rows: Mapping[int, Row]) -> None:
        self.layout, self.target = layout, layout.target
        self.columns = {column.index: column for column in block}
        self.rows = {index: row for index, row in rows.items() if not self.columns.keys().isdisjoint(row)}
        self.fields = {column.index: column.field for column in block if column.field}
        self.numeric = [at for at, item in self.fields.items() if item.quantity]
        self.results = [column.index for column in block if column.is_result]
        self.is_input_table = self.target.table is not None
        self.last_known = max((column.index for column in layout.known), default=0)
        self.found = Sorted()
        self._figures: dict[int, dict[int, Figure]] = {}

    def sorted(self) -> Sorted:
        """Raises FileError where a second table starts that could be mistaken for more of the first."""
        kinds = {index: self._kind(index, row) for index, row in self.rows.items()}
        if any(kind != "own" for kind in kinds.values()):
            self._set_other_tables_aside(kinds)
            self._find_labels_and_statistics(kinds)
        last = max((index for index, kind in kinds.items() if kind in ("own", "data")), default=-1)
        found, apart = self.found, False
        for index, kind in kinds.items():
            # Words alone are a case with errors inside the table, and a note below it.
            apart |= index > last >= 0 and index - 1 not in self.rows
            heads = kinds.get(index + 1) == "header" and len(self.rows[index]) == 1
            if kind == "words" and (apart or heads or self._is_caption(index, index > last)):
                kind = "caption"
            (found.data if kind in ("own", "data", "words") else found.skipped).append(index)
            if kind in ("loose", "caption"):
                found.loose.append(index)
            if kind in ("header", "caption", "loose") and index < last:
                caption = "" if kind == "header" else self._words(self.rows[index])
                if kind != "loose" or not any(isinstance(c, int | float) for c in self.rows[index].values()):
                    found.breaks[index] = caption
        return found

    def _kind(self, index: int, row: Row) -> _Kind:
        filled = [item for at, item in self.fields.items() if at in row]
        if not filled:
            return "loose"
        # Levada writes results on each of its cases, and a case's name on each row of an input table.
        is_named = self.is_input_table and self.target.is_literal and NAME in filled and len(filled) > 1
        if is_named or any(at in row for at in self.results):
            return "own"
        if self._repeats_header(index, row):
            return "header"
        if any(_is_value(row.get(at)) for at in self.numeric or self.fields):
            return "data"
        texts = {at: text_of(row[at]) for at in self.fields if at in row}
        missed = [at for at, text in texts.items() if is_lost(text) or is_dry(text)]
        is_reading = len(missed) < len(texts) and any(self.columns[at].is_measure for at in missed)
        return "data" if is_reading else "words"

    def _words(self, row: Row) -> str:
        return " ".join(text_of(cell) for at, cell in sorted(row.items()) if at <= self.last_known)

    def _is_caption(self, index: int, below: bool) -> bool:
        row = self.rows[index]
        filled = [item for at, item in self.fields.items() if at in row]
        # An ID alone is a whole entry, where its figures are in a table of their own.
        if filled[0].name == NAME.name and filled[0].required:
            return False
        text = self._words(row)
        if self.is_input_table and not self.target.is_literal and not is_lost(text) and not is_dry(text):
            is_heading = names_separate_things(text) or (text[:3].lower() == "lin" and series_label(text))
            if len(text.split()) > 1 and is_heading and len(filled) < 3:
                return True
            if len(filled) == 1 < len(self.fields) and filled[0].quantity:
                return True
        if len(filled) == 1 and re.search(r"[:=]\s*\S|\w \w.*\d\s?%", text):
            return True
        if len(filled) > 1 or len(self.fields) == 1 or (self.is_input_table and filled[0].equipment):
            return False
        return below or any(top == index and right > left for top, left, _, right in self.layout.grid.merged)

    def _set_other_tables_aside(self, kinds: dict[int, _Kind]) -> None:
        """From a row of headers that stands apart, up to where this table's header comes again."""
        other: list[int] = []
        for index, kind in (*kinds.items(), (-1, "header")):
            if kind in ("header", "own"):
                rows = [row for row in other[1:] if not statistic_in(self._words(self.rows[row]))]
                if len(rows) > 1 and self.target.is_readings:
                    self.found.dropped[self._words(self.rows[other[0]])] = rows
                other = []
            elif other or self._heads_another(index, kinds):
                kinds[index] = "loose"
                other.append(index)

    def _heads_another(self, index: int, kinds: dict[int, _Kind]) -> bool:
        row = self.rows[index]
        if kinds[index] == "data" or len(row) < 2 or any(map(is_numeric, row.values())):
            return False
        is_apart = index - 1 not in self.rows or len(self.rows[index - 1]) == 1
        has_words = any(at in row and not is_lost(text_of(row[at])) for at in self.numeric)
        is_first = index == next(iter(kinds))
        return is_apart and has_words and not is_first and kinds.get(index + 1) == "data"

    def _find_labels_and_statistics(self, kinds: dict[int, _Kind]) -> None:
        candidates = [index for index, kind in kinds.items() if kind in ("data", "own")]
        filled = Counter(at for index in candidates for at in self.rows[index] if at <= self.last_known)
        above: list[int] = []
        run_start, apart = 0, False
        for index, kind in kinds.items():
            row = self.rows[index]
            apart = bool(above) and (index - 1 not in self.rows or (apart and index - 1 != above[-1]))
            if kind in ("data", "words"):
                if self._is_labelled_value(row, apart):
                    kind = kinds[index] = "loose"
                elif self._is_statistic(index, above, run_start, filled, apart, index in candidates[-1:]):
                    kind = kinds[index] = "statistic"
            if kind in ("data", "own"):
                run_start = len(above) if above and kinds.get(index - 1) not in ("data", "own") else run_start
                above.append(index)

    def _is_labelled_value(self, row: Row, apart: bool) -> bool:
        first = min(row)
        label = row[first]
        if not isinstance(label, str) or is_numeric(label) or len(row) < 2:
            return False
        if names_the_centre(label) and self.is_input_table and not self.target.is_literal:
            filled = [item for at, item in self.fields.items() if at in row and item.quantity]
            return [item.name for item in filled] == ["elevation"] and "length" in self.layout.present
        name, unit = parted(label)
        if label.rstrip().endswith((":", "=")) or (unit and is_unit(unit) and not statistic_in(name)):
            return len(row) <= 3 or first in self.numeric or apart
        cells = [cell for at, cell in row.items() if at <= self.last_known and not is_unit(text_of(cell))]
        is_short = len(cells) <= 2 < len(self.fields) or first in self.numeric
        is_known = len(name) > 3 and is_short and meaning(label, self.target.case_fields) is not None
        return is_known or (apart and len(cells) <= 2 and first in self.numeric and not self.is_input_table)

    def _label(self, row: Row) -> tuple[int, str]:
        """The row's word for a statistic, in a column that the table uses or in its first."""
        first = min(row)
        texts = ((at, cell) for at, cell in row.items() if (at in self.fields or at == first))
        named = ((at, c) for at, c in texts if isinstance(c, str) and not is_numeric(c) and statistic_in(c))
        return next(named, (-1, ""))

    def _is_statistic(
        self, index: int, above: list[int], run_start: int, filled: Counter[int], apart: bool, is_last: bool
    ) -> bool:
        row = self.rows[index]
        at, label = self._label(row)
        first = text_of(row[min(row)])
        has_unit = not is_numeric(first) and is_unit(parted(first)[1])
        if not label and self.is_input_table and has_unit and self._figures_of(index):
            # A row with a unit of its own holds something else than the others do.
            self.found.dropped.setdefault(first, []).append(index)
            return True
        usual = [place for place, count in filled.items() if count >= max(2, 0.75 * len(above))]
        lacks = [place for place in usual if place not in row]
        if not label:
            ends_run = is_last or (bool(lacks) and index + 1 not in self.rows) or self.is_input_table
            return ends_run and self._is_unnamed_statistic(index, above, run_start, lacks, is_last)
        item, kind = self.fields.get(at), statistic_in(label)
        # No number, and no piece of equipment, is called Mean.
        if item and (item.quantity or item.is_chosen):
            return True
        needed = [self.fields[place] for place in self.fields if place not in row]
        if any(is_needed(item) for item in needed) or not self._figures_of(index):
            return True
        found = self._matches(index, above, run_start, kind, exact=False)
        if any((any(each) if self.is_input_table else all(each)) for each in found if each):
            # Cases called Low, High and Mean are cases, and so with spans.
            is_telling = kind == "sum" or (kind != "extreme" and len(above) > 2)
            is_telling |= all(is_numeric(self.rows[other].get(at)) for other in above[-3:])
            return (
                self.target.is_readings or is_telling or apart or bool(lacks) or index - 1 not in above[-1:]
            )
        if self.target.own:
            return False
        is_sparse = 2 * len(lacks) >= len(usual) > 2
        is_summary = (
            kind in ("sum", "index") or apart or (self.target.is_readings and index - 1 not in above[-1:])
        )
        if is_sparse or (self.is_input_table and is_summary):
            if not is_sparse and kind in ("sum", "mean"):
                self.found.dropped.setdefault(label, []).append(index)
            return True
        if self.target.is_readings:
            self.found.counted.setdefault(label, []).append(index)
        return False

    def _is_unnamed_statistic(
        self, index: int, above: list[int], run_start: int, lacks: list[int], is_last: bool
    ) -> bool:
        """Round numbers add up by chance, so the row must also differ in form from those above it."""
        if len(above) < 2 or not (lacks or is_last):
            return False
        row, before = self.rows[index], self.rows[above[-1]]
        breaks_numbering = any(
            isinstance(cell, str)
            and not is_numeric(cell)
            and all(is_numeric(self.rows[other].get(at)) for other in above[-3:])
            for at, cell in row.items()
            if at <= self.last_known and not self.columns.get(at, Column(at, "")).is_measure
        )
        is_short = any(at in before and at not in row for at in lacks)
        has_reading = not self.target.repeats or any(
            self.columns[at].is_measure for at in self._figures_of(index)
        )
        if not has_reading or (len(above) < 3 and not (breaks_numbering and is_short)):
            return False
        if not (is_short or breaks_numbering):
            whole = (self._matches(index, above, run_start, kind, exact=True)[0] for kind in ("sum", "mean"))
            is_long = self.target.is_readings and is_last and 3 < len(above) < _LONGEST_RUN
            return is_long and any(len(each) > 1 and all(each) for each in whole)
        # A row that only lacks what was written once for its group is one more reading.
        if not breaks_numbering and any(all(at not in self.rows[o] for at in lacks) for o in above[-50:]):
            return False
        is_span = self.is_input_table and not self.target.is_readings and not is_short
        found = (
            each
            for kind in (("sum",) if is_span else ("sum", "mean"))
            for each in self._matches(index, above, run_start, kind, exact=True)
        )
        return any(each and all(each) for each in found)

    def _matches(self, index: int, above: list[int], start: int, kind: str, exact: bool) -> list[list[bool]]:
        """Against the rows since the last break, those that share a value with it, and all."""
        # Deep in a long run of rows nobody sums up, and trying each would take too long.
        if len(above) - start > _LONGEST_RUN and index + 20 < next(reversed(self.rows)):
            return [[]]
        own = self._figures_of(index)
        run = [self._figures_of(other) for other in above[start:]]
        pools = [run, *([each for each in run if each.get(at) == own[at]] for at in own)]
        if start and len(above) < _LONGEST_RUN:
            pools.append([self._figures_of(other) for other in above])
        return [matches(own, pool, kind, exact) for pool in pools]

    def _figures_of(self, index: int) -> dict[int, Figure]:
        if index not in self._figures:
            row = self.rows[index]
            cells = {at: 0 if is_dry(text_of(row[at])) else row[at] for at in self.numeric if at in row}
            self._figures[index] = {at: found for at, cell in cells.items() if (found := figure(cell))}
        return self._figures[index]

    def _repeats_header(self, index: int, row: Row) -> bool:
        """Also a repeated row of units. Either must say what the first did."""
        if len(self.fields) > 1 and all(row.get(at) == self.columns[at].header for at in self.fields):
            return True
        if any(is_numeric(row.get(at)) for at in self.numeric):
            return False
        found = False
        for at in self.numeric:
            column, quantity, text = self.columns[at], self.fields[at].quantity, text_of(row.get(at))
            named = meaning(text, self.target.fields, self.target.repeats) if len(text) > 1 else None
            if text and text == column.header:
                found = True
            elif named and (named.field.name not in self.layout.present or not named.field.quantity):
                return False
            elif named or (quantity and len(text) > 1 and is_unit(text.strip("()[]"))):
                field_, unit = named[:2] if named else (column.field, quantity and unit_in(text, quantity))
                if (field_, unit or column.unit) != (column.field, column.unit):
                    message = T(
                        "{cell}: another table seems to start here, with “{text}”. Give each table a sheet "
                        "of its own.",
                        cell=self.layout.cell_at(index, at),
                        text=text,
                    )
                    raise FileError(message)
                found = True
            elif text.strip("-–") and not column.header.endswith(text) and not column.header.startswith(text):
                return False
        return found


def _is_value(cell: Cell | None) -> bool:
    if isinstance(cell, str):
        return is_numeric(cell) and (len(re.findall(r"[^\W\d]{3,}", cell)) < 2 or figure(cell) is not None)
    return is_numeric(cell)
