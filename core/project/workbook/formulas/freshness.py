"""Formulas that tell whether what a result rests on is still as Levada saved it.

Each row's formula knows that row's inputs, so it holds wherever the row is moved. What lies on other sheets
(headers, input tables, named cases, the user's equipment) is tested on a hidden sheet, a check a row.
Replace All changes formulas along with cells, so a row's formula does not spell an input as its cell does.
`edits.saved_rows` reads a row's formula back, to learn what the row held.
"""

import re
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import Any

from core.calculations.registry import CALCULATIONS
from core.declaring.fields import Field, declared, per_class, tables
from core.declaring.records import REMARK, Record, column_letter
from core.language.messages import Style
from core.language.words import fold
from core.project.workbook.entries import Entries
from core.project.workbook.formula_syntax import (
    CHANGED,
    FRESH,
    Formula,
    choosing,
    column_on,
    literal,
    on_sheet,
)
from core.project.workbook.manifest import FORMULA_SHEET
from core.project.workbook.sections import Section
from core.project.workbook.sheet import SPARE_ROWS

_TESTS_A_CHECK = 40  # keeps a formula within Excel's 8,192 characters
# Past this many comparisons, an edit in an input table marks all its cases, to keep Excel quick.
_MOST_COMPARISONS = 1_000_000
_MOST_TEXTS = 20_000  # that the hidden sheet takes; later ones are quoted
# Short, and without what programs escape or count differently.
_QUOTABLE = re.compile(r"(?!.*_x[0-9A-Fa-f]{4})[ -~\xa0-\ud7ff]{0,80}")


@per_class
def _naming(cls: type[Any]) -> tuple[Field, ...]:
    return tuple(
        item
        for item in declared(cls).values()
        if item.equipment or item.case or (item.row_type and _naming(item.row_type))
    )


def _names_in(cls: type[Any], record: Record) -> Iterator[tuple[Field, str]]:
    for item in _naming(cls):
        if item.row_type:
            for row in record.tables.get(item.name, ()):
                yield from _names_in(item.row_type, row)
        elif name := record.text(item.name) or item.default:
            yield item, name


class Freshness:
    def __init__(self, records: Mapping[Section, Sequence[Record]], entries: Entries, style: Style) -> None:
        self.records, self.entries, self.style = records, entries, style
        # Column A of the hidden sheet: checks, which give 1 while all is as saved, and texts to compare with.
        self.checks: list[Formula | str | None] = []
        self._texts: dict[str, str] = {}
        self._words = literal(style.text(FRESH)), literal(style.text(CHANGED))
        self._fresh = style.text(FRESH)
        self._rows: dict[Hashable, int] = {}
        self._sources: dict[tuple[Field, str], list[str]] = {}
        self._ends: dict[tuple[Section, Field], dict[int, int]] = {}
        self._by_names: dict[Hashable, str] = {}  # the test for rows that name the same things
        self._running: set[int] = set()

    def _text(self, value: object, quoted: bool = False) -> str:
        """A text as a formula's term: a cell of the hidden sheet, unless it may be `quoted`."""
        text = "" if value is None else str(value)
        if text in self._texts:
            return self._texts[text]
        if (quoted or not text or len(self._texts) >= _MOST_TEXTS) and _QUOTABLE.fullmatch(text):
            return literal(text)
        self.checks.append(text)
        return self._texts.setdefault(text, f"{FORMULA_SHEET}!$A${len(self.checks)}")

    def holds(self, cell: str, value: object, is_name: bool = False) -> str:
        """The test that a cell holds `value`. A formula keeps 15 figures at best, so 12 are compared."""
        if value == 0:
            return f"ISNUMBER({cell}),NOT(N({cell}))"
        if isinstance(value, float):
            return f"ROUND(N({cell})*2/{2 * value:.15G},12)=1"
        return f"{cell}={self._text(value, is_name)}"

    def _where(self, cells: str, value: object) -> str:
        """An array with 1 for each of the `cells` that holds `value`."""
        if isinstance(value, float):
            return f"({cells}={literal(value)})" + ("" if value else f'*({cells}<>"")')
        return f"({cells}={self._text(value)})"

    def _check(self, key: Hashable, tests: Sequence[str] | None = None) -> str:
        """The cell of a check. It can be referred to before its `tests` are known."""
        if key not in self._rows:
            self.checks.append(None)
            self._rows[key] = len(self.checks)
        if tests is not None:
            while len(tests) > _TESTS_A_CHECK:
                tests = [self._all(tests[:_TESTS_A_CHECK]), *tests[_TESTS_A_CHECK:]]
            self.checks[self._rows[key] - 1] = Formula(choosing(tests, "1", "0"), 1.0)
        return f"{FORMULA_SHEET}!$A${self._rows[key]}=1"

    def _all(self, tests: Iterable[str]) -> str:
        distinct = tuple(dict.fromkeys(tests))
        if len(distinct) == 1 and distinct[0].startswith(FORMULA_SHEET):
            return distinct[0]
        return self._check(distinct, None if distinct in self._rows else distinct)

    def headers(self, sheet: str) -> str:
        """The test that a sheet's headers, and so its units, are as saved."""
        return self._check(("headers", sheet))

    def untouched(self, section: Section) -> str:
        """The test that every case of a calculation is as saved, and that none came or went."""
        return self._check(("rows", self.style.text(section.title)))

    def written(self, sheet: str, headers: Mapping[int, str], filled: Mapping[int, int], last: str) -> None:
        """Takes a finished sheet's headers, how many cells each input column has, and a test of its rows."""
        places = {at: on_sheet(sheet, f"${column_letter(at)}$1") for at in headers}
        self._check(("headers", sheet), [self.holds(places[at], headers[at], True) for at in headers])
        counts = [f"COUNTA({column_on(sheet, at)})={count}" for at, count in filled.items()]
        self._check(("rows", sheet), [self.headers(sheet), *counts, *filter(None, [last])])

    def status(self, *tests: str) -> Formula:
        return Formula(choosing(tests, *self._words), self._fresh)

    def case_row(self, section: Section, record: Record, tests: Iterable[str]) -> Formula:
        """`tests` are those of the row's own cells."""
        if tables(section.declaration) or CALCULATIONS[section.key].ranks(record):
            return self.status(*tests, self._all(self._elsewhere(section, record)))
        names = (section.key, *_names_in(section.declaration, record))
        if names not in self._by_names:
            self._by_names[names] = self._all(self._elsewhere(section, record))
        return self.status(*tests, self._by_names[names])

    @staticmethod
    def table_row(tests: Sequence[str], column: int, row: int, follows: bool) -> Formula:
        """The row's number as saved, or 0 once it, or the rows of its case before it, differ."""
        above = f"{column_letter(column)}{row - 1}"
        order = (f"{above}={row - 1}", f"ROW({above})<ROW()") if follows else ()
        return Formula(choosing((*tests, *order), str(row), "0"), float(row))

    def case(self, section: Section, record: Record) -> str:
        """The test that some row still holds this case or entry, and that all it rests on is as saved."""
        key = ("case", id(record))
        if key not in self._rows:
            self._check(key)
            self._running.add(id(record))
            sheet, rows = self.style.text(section.title), len(self.records[section]) + SPARE_ROWS
            tests = (
                self._where(column_on(sheet, at, rows), self.entries.cell(item, record)[0])
                for at, item in enumerate(section.target.fields)
                if item is not REMARK
            )
            self._check(key, [f"SUMPRODUCT({'*'.join(tests)})>0", *self._elsewhere(section, record)])
            self._running.remove(id(record))
        return self._check(key)

    def entry(self, kind: str, name: str) -> list[str]:
        """The test of an entry on the workbook's catalogue sheets, if it is there."""
        return [self.case(*found) for found in self._by_name.get((True, kind, fold(name)), ())]

    @cached_property
    def _by_name(self) -> dict[tuple[bool, str, str], list[tuple[Section, Record]]]:
        fields = (item for section in self.records for item in _every_field(section.declaration))
        named = {name for item in fields if item.case for name in item.case.calculations}
        index: dict[tuple[bool, str, str], list[tuple[Section, Record]]] = {}
        for section, records in self.records.items():
            for record in records if section.is_equipment or section.key in named else ():
                key = (section.is_equipment, section.key, fold(record.name))
                index.setdefault(key, [(section, record)])
        return index

    def _elsewhere(self, section: Section, record: Record) -> Iterator[str]:
        yield self.headers(self.style.text(section.title))
        for table in tables(section.declaration):
            yield from self._table(section, table, record)
        for item, name in _names_in(section.declaration, record):
            yield from self._named(item, name)
        for kind in () if section.is_equipment else CALCULATIONS[section.key].ranks(record):
            for other in self.records:
                if other.is_equipment and other.key == kind.KIND:
                    yield self._check(("rows", self.style.text(other.title)))
                    yield from (self.case(other, entry) for entry in self.records[other])

    def _named(self, item: Field, name: str) -> list[str]:
        if item.equipment:
            if (item, name) not in self._sources:
                entry = self.entries.catalog.id_of(item.equipment, name)
                self._sources[item, name] = self.entry(item.equipment.KIND, entry)
            return self._sources[item, name]
        keys = ((False, key, fold(name)) for key in (item.case.calculations if item.case else ()))
        found = (pair for key in keys for pair in self._by_name.get(key, ()))
        # Cases that name each other in a circle must not become a circular reference.
        return [self.case(*pair) for pair in found if id(pair[1]) not in self._running]

    def _last_rows(self, section: Section, table: Field) -> dict[int, int]:
        """The sheet's row at which each case's rows end, by the id of its record."""
        if (section, table) not in self._ends:
            ends, row = self._ends.setdefault((section, table), {}), 1
            for record in self.records[section]:
                if count := len(record.tables.get(table.name, ())):
                    ends[id(record)] = row = row + count
        return self._ends[section, table]

    def _table(self, section: Section, table: Field, record: Record) -> Iterator[str]:
        ends = self._last_rows(section, table)
        if not ends or table.sheet is None:
            return
        sheet, width = self.style.text(table.sheet), len(section.table_target(table).fields)
        reach = ends[next(reversed(ends))] + SPARE_ROWS
        if reach * len(self.records[section]) > _MOST_COMPARISONS:
            yield self._check(("rows", sheet))
            return

        def rows(column: int, first: int) -> str:
            whole = column_on(sheet, column)
            return f"INDEX({whole},{first}):INDEX({whole},{first + reach})"

        def filled(first: int) -> str:
            return "(" + "+".join(f'({rows(at, first)}<>"")' for at in range(1, width)) + ">0)"

        count = len(record.tables.get(table.name, ()))
        named = self._where(rows(0, 1), record.name)
        nameless = f'({rows(0, 2)}="")*{filled(2)}'
        yield self.headers(sheet)
        # A row with no name belongs to the case above. After a gap it could be any case's.
        yield self._all(
            [f'SUMPRODUCT({nameless}*((ROW({rows(0, 1)})=1)+({rows(0, 1)}="")*(1-{filled(1)})))=0']
        )
        yield f"SUMPRODUCT({named}*1)={count}"
        if count:
            yield f"COUNTIF({column_on(sheet, width)},{ends[id(record)]})=1"
            yield self._all([f"SUMPRODUCT({named}*{nameless})=0"])


def _every_field(cls: type[Any]) -> Iterator[Field]:
    for item in _naming(cls):
        yield from _every_field(item.row_type) if item.row_type else (item,)
