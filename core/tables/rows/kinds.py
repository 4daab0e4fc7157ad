"""Telling a table's data from the captions, statistics and other tables among and below it."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from core.declaring.records import NAME
from core.language.messages import T
from core.language.units import is_unit
from core.tables.cells import figure, is_numeric, unit_in
from core.tables.columns.column import Column
from core.tables.formats.grid import Cell, Row, text_of
from core.tables.headers import meaning, parted
from core.tables.layout import Layout
from core.tables.lexicon import is_dry, is_lost, names_separate_things, series_label, statistic_in
from core.tables.rows.statistics import Summaries, Verdict

# A row that Levada wrote is "own". A "loose" one is no part of the table, but may hold labelled values.
_Kind = Literal["own", "data", "words", "loose", "header", "caption", "statistic"]


@dataclass
class Sorted:
    data: list[int] = field(default_factory=list)
    skipped: list[int] = field(default_factory=list)
    loose: list[int] = field(default_factory=list)
    breaks: dict[int, str] = field(default_factory=dict)  # rows where the table starts again, and captions
    dropped: dict[str, list[int]] = field(default_factory=dict)  # rows that may be data, by their label
    counted: dict[str, list[int]] = field(default_factory=dict)  # data that may be statistics
    refusal: T | None = None  # where a second table starts that could be mistaken for more of the first


class RowSorter:
    def __init__(self, layout: Layout, block: list[Column], rows: Mapping[int, Row]) -> None:
        self.layout, self.target = layout, layout.target
        self.columns = {column.index: column for column in block}
        self.rows = {index: row for index, row in rows.items() if not self.columns.keys().isdisjoint(row)}
        self.fields = {column.index: column.field for column in block if column.field}
        self.numeric = [at for at, item in self.fields.items() if item.quantity]
        self.results = {column.index for column in block if column.is_result}
        self.last_known = max((column.index for column in layout.known), default=0)
        self.is_foreign_table = self.target.table is not None and not self.target.is_literal
        self.found = Sorted()
        self.kinds: dict[int, _Kind] = {}

    def sorted(self) -> Sorted:
        for index, row in self.rows.items():
            self.kinds[index] = "statistic" if self.found.refusal else self._kind(index, row)
        if any(kind != "own" for kind in self.kinds.values()):
            self._set_other_tables_aside()
            self._find_labels_and_statistics()
        last = max((index for index, kind in self.kinds.items() if kind in ("own", "data")), default=-1)
        is_apart = False
        for index, kind in self.kinds.items():
            # Words alone are a case with errors inside the table, and a note below it.
            is_apart |= index > last >= 0 and index - 1 not in self.rows
            is_caption = kind == "words" and (is_apart or self._is_caption(index, index > last))
            self._file(index, "caption" if is_caption else kind, index < last)
        return self.found

    def _file(self, index: int, kind: _Kind, is_inside: bool) -> None:
        if kind in ("own", "data", "words"):
            self.found.data.append(index)
            return
        self.found.skipped.append(index)
        row = self.rows[index]
        if kind in ("loose", "caption"):
            self.found.loose.append(index)
        is_title = kind == "caption" or (
            kind == "loose" and not any(isinstance(c, int | float) for c in row.values())
        )
        if is_inside and (is_title or kind == "header"):
            self.found.breaks[index] = self._words(row) if is_title else ""

    def _kind(self, index: int, row: Row) -> _Kind:
        if index in self.layout.skipped_rows:
            return "statistic"
        if self.fields.keys().isdisjoint(row):
            return "loose"
        if not self.results.isdisjoint(row) or (self.target.is_literal and self._is_named_row(row)):
            return "own"
        if self._repeats_header(index, row):
            return "header"
        if any(_is_value(row.get(at)) for at in self.numeric or self.fields):
            return "statistic" if self._is_said_to_be_a_note(row) else "data"
        missed = [at for at in self.fields if at in row and _is_no_reading(text_of(row[at]))]
        has_more = len(missed) < len(self.fields.keys() & row.keys())
        return "data" if has_more and any(self.columns[at].is_measure for at in missed) else "words"

    def _is_said_to_be_a_note(self, row: Row) -> bool:
        """By a label that it alone has. A letter may as well stand for a column."""
        at = min(row)
        if not (
            self.is_foreign_table and self.target.told.meanings and self.target.told.is_note(text_of(row[at]))
        ):
            return False
        return (
            len(text_of(row[at])) > 3 and sum(other.get(at) == row[at] for other in self.rows.values()) == 1
        )

    def _is_named_row(self, row: Row) -> bool:
        """Levada writes a case's name on each row of an input table."""
        filled = [item for at, item in self.fields.items() if at in row]
        return self.target.table is not None and NAME in filled and len(filled) > 1

    def _words(self, row: Row) -> str:
        return " ".join(text_of(cell) for at, cell in sorted(row.items()) if at <= self.last_known)

    def _is_caption(self, index: int, is_below: bool) -> bool:
        row = self.rows[index]
        if self.kinds.get(index + 1) == "header" and len(row) == 1:
            return True
        first, *others = [item for at, item in self.fields.items() if at in row]
        # An ID alone is a whole entry, where its figures are in a table of their own.
        if first.name == NAME.name and first.required:
            return False
        text, is_alone = self._words(row), not others and len(self.fields) > 1
        if (
            self.is_foreign_table
            and _heads_a_section(text, is_alone and bool(first.quantity))
            and len(others) < 2
        ):
            return True
        if not others and re.search(r"[:=]\s*\S|\w \w.*\d\s?%", text):
            return True
        is_merged = any(top == index and right > left for top, left, _, right in self.layout.grid.merged)
        return is_alone and (is_below or is_merged) and not (self.target.table and first.equipment)

    def _set_other_tables_aside(self) -> None:
        """From a row of headers that stands apart, up to where this table's header comes again."""
        other: list[int] = []
        for index, kind in (*self.kinds.items(), (-1, "header")):
            if kind in ("header", "own"):
                rows = [row for row in other[1:] if not statistic_in(self._words(self.rows[row]))]
                if len(rows) > 1 and self.target.is_readings:
                    self.found.dropped[self._words(self.rows[other[0]])] = rows
                other = []
            elif other or (kind != "data" and self._heads_another(index)):
                self.kinds[index] = "loose"
                other.append(index)

    def _heads_another(self, index: int) -> bool:
        row = self.rows[index]
        if len(row) < 2 or any(map(is_numeric, row.values())) or index == next(iter(self.kinds)):
            return False
        is_apart = len(self.rows.get(index - 1, ())) < 2
        has_words = any(at in row and not is_lost(text_of(row[at])) for at in self.numeric)
        return is_apart and has_words and self.kinds.get(index + 1) == "data"

    def _find_labels_and_statistics(self) -> None:
        candidates = [index for index, kind in self.kinds.items() if kind in ("data", "own")]
        summaries = Summaries(self.target, self.columns, self.rows, candidates, self.last_known)
        is_apart = False
        for index, kind in self.kinds.items():
            above = summaries.above
            is_apart = bool(above) and (index - 1 not in self.rows or (is_apart and index - 1 != above[-1]))
            if kind in ("data", "words"):
                kind = self.kinds[index] = self._label_or_statistic(index, summaries, is_apart) or kind
            if kind in ("data", "own"):
                summaries.add(index)

    def _label_or_statistic(self, index: int, summaries: Summaries, is_apart: bool) -> _Kind | None:
        if self._is_labelled_value(self.rows[index], is_apart):
            return "loose"
        verdict, label = summaries.verdict(index, is_apart)
        if verdict is Verdict.DROPPED:
            self.found.dropped.setdefault(label, []).append(index)
        elif verdict is Verdict.COUNTED:
            self.found.counted.setdefault(label, []).append(index)
        return "statistic" if verdict in (Verdict.STATISTIC, Verdict.DROPPED) else None

    def _is_labelled_value(self, row: Row, is_apart: bool) -> bool:
        first = min(row)
        label = row[first]
        if not isinstance(label, str) or is_numeric(label) or len(row) < 2:
            return False
        if self._is_of_the_case(label, row):
            return True
        name, unit = parted(label)
        is_out_of_place = first in self.numeric
        if label.rstrip().endswith((":", "=")) or (unit and is_unit(unit) and not statistic_in(name)):
            return len(row) <= 3 or is_out_of_place or is_apart
        is_short = (len(self.fields) > 2 or is_out_of_place) and self._has_one_value(row)
        is_known = (is_short or is_out_of_place) and len(name) > 3 and meaning(label, self.target.case_fields)
        return bool(is_known) or (is_apart and is_short and is_out_of_place and not self.target.table)

    def _has_one_value(self, row: Row) -> bool:
        """After its label, and apart from a unit."""
        cells = [cell for at, cell in row.items() if min(row) < at <= self.last_known]
        return sum(map(is_numeric, cells)) < 2 and sum(not is_unit(text_of(cell)) for cell in cells) < 2

    def _is_of_the_case(self, label: str, row: Row) -> bool:
        """Among a pivot's spans, a row for its centre that gives only the ground there."""
        filled = [self.fields[at] for at in self.numeric if at in row]
        is_of_case = filled[0].headers.case_row if len(filled) == 1 < len(self.numeric) else None
        return bool(self.is_foreign_table and is_of_case and is_of_case(label))

    def _repeats_header(self, index: int, row: Row) -> bool:
        """Also a repeated row of units. Either must say what the first did."""
        if any(is_numeric(row.get(at)) for at in self.numeric):
            return len(self.fields) > 1 and all(row.get(at) == self.columns[at].header for at in self.fields)
        says = [(at, self._says(self.columns[at], text_of(row.get(at)))) for at in self.numeric]
        at, verdict = next((each for each in says if each[1] in ("another", "nothing of it")), (0, None))
        if verdict == "another":
            self.found.refusal = T(
                "{cell}: another table seems to start here, with “{text}”. Say which cells to read, in "
                "Import or with --range.",
                cell=self.layout.cell_at(index, at),
                text=text_of(row[at]),
            )
        return verdict == "another" if verdict else any(each == "the same" for _, each in says)

    def _says(self, column: Column, text: str) -> Literal["the same", "another", "no more", "nothing of it"]:
        """What a cell says, taken as its column's header."""
        assert column.field
        if text and text == column.header:
            return "the same"
        named = meaning(text, self.target.fields, self.target.repeats) if len(text) > 1 else None
        if named and not (named.field.name in self.layout.present and named.field.quantity):
            return "nothing of it"
        if named or (len(text) > 1 and is_unit(text.strip("()[]"))):
            item, unit = (named.field, named.unit) if named else (column.field, unit_in(text, column.field))
            return "the same" if (item, unit or column.unit) == (column.field, column.unit) else "another"
        is_part = not text.strip("-–") or column.header.endswith(text) or column.header.startswith(text)
        return "no more" if is_part else "nothing of it"


def _heads_a_section(text: str, stands_for_a_number: bool) -> bool:
    is_heading = names_separate_things(text) or (text[:3].lower() == "lin" and series_label(text))
    return not _is_no_reading(text) and (stands_for_a_number or bool(is_heading and " " in text))


def _is_no_reading(text: str) -> bool:
    return is_lost(text) or is_dry(text)


def _is_value(cell: Cell | None) -> bool:
    if isinstance(cell, str) and not cell[-1:].isdigit():
        return is_numeric(cell) and (len(re.findall(r"[^\W\d]{3,}", cell)) < 2 or figure(cell) is not None)
    return is_numeric(cell)
