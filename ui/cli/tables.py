"""Reading a command's tables, with what --unit, --column and --ignore say of them."""

from argparse import Namespace
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from pathlib import Path

from core.calculations.registry import CALCULATIONS
from core.catalog.catalog import Catalog
from core.catalog.store import load_own
from core.declaring.fields import Field
from core.declaring.records import Record, Value, column_letter
from core.language.messages import Refusal, T, in_every_language, joined
from core.language.numbers import unknown_unit
from core.language.words import squash
from core.storage import FileError
from core.tables.cells import figure
from core.tables.formats.files import about
from core.tables.formats.grid import Grid, text_of
from core.tables.importing import likeliest, missing_columns, targets_of, told
from core.tables.layout import Column, Layout, Target
from core.tables.table import Table, read_table
from core.tables.target import NOTE, UserAnswers, header_key, header_keys
from core.tables.unread.proposals import with_proposals

Tell = Callable[[T], None]


class TableReader:
    def __init__(self, options: Namespace, tell: Tell) -> None:
        self.tell = tell
        calculations = (
            options.calculation,
            *map(CALCULATIONS.get, options.calculation.source_tables.values()),
        )
        self._fields = [
            item for each in calculations if each for t in targets_of(each.inputs) for item in t.fields
        ]
        self._units = [(self._named(text.partition("=")[0]), text) for text in options.unit]
        self._written = {header_key(header): header for header in options.ignore}
        self._meanings = dict.fromkeys(self._written, NOTE)
        for text in options.column:
            header, sign, name = text.rpartition("=")
            if not sign:
                raise Refusal(T("Write --column as HEADER=FIELD, not “{text}”.", text=text))
            self._meanings[header_key(header)], self._written[header_key(header)] = self._named(name), header
        self._seen: dict[str, None] = {}

    def _named(self, text: str) -> str:
        by_name = (item for item in self._fields if squash(item.name) == squash(text))
        by_label = (
            item for item in self._fields if squash(text) in map(squash, in_every_language(item.label))
        )
        if item := next(by_name, None) or next(by_label, None):
            return item.name
        names = ", ".join(sorted({item.flag for item in self._fields}))
        raise Refusal(T("There is no field “{name}”. The fields are: {names}.", name=text, names=names))

    @cached_property
    def _catalog(self) -> Catalog:
        return Catalog(load_own())

    def read(
        self, path: Path, grids: list[Grid], targets: Sequence[Target], given: Mapping[str, Value]
    ) -> tuple[Layout, tuple[Record, ...]]:
        what = UserAnswers(self._meanings, given, lambda kind, text: self._catalog.find(kind, text))
        layouts = likeliest(grids, told(targets, what))
        if not layouts:
            raise about(path, T("It is empty."))
        layout = self._with_units(self._beside_flags(layouts[0], given))
        if problems := missing_columns(layout, list(given)) or layout.problems():
            raise about(path, joined((*problems, *_advice(layout)), "\n"))
        try:
            table = read_table(layout)
        except FileError as error:
            raise about(path, error.message) from None
        if not table.records:
            raise about(path, T("Sheet “{sheet}” has no rows under its header.", sheet=layout.grid.name))
        if others := [
            f"“{other.grid.name}”" for other in layouts[1:] if not missing_columns(other, list(given))
        ]:
            message = T(
                "The sheet “{sheet}” was read. Others hold such a table too (choose with --sheet): {names}.",
                sheet=layout.grid.name,
                names=joined(others, ", "),
            )
            self.tell(message)
        if len(targets) > 1 and layout.target.table:
            self.tell(T("The table was read as “{table}”.", table=layout.target.table.label))
        self._report(layout, table)
        return layout, table.records

    def _report(self, layout: Layout, table: Table) -> None:
        self._seen |= dict.fromkeys((*(column.header for column in layout.columns), *table.labels))
        self._seen |= dict.fromkeys(f"[{column_letter(column.index)}]" for column in layout.columns)
        for remark in (*table.remarks(layout), *_advice(layout)):
            self.tell(remark)

    def settled(self, case: Record) -> Record:
        """A project's case, without its doubts about what --ignore names."""
        self._seen |= dict.fromkeys((*case.own, *(doubt.words for doubt in case.doubts)))
        notes = UserAnswers(self._meanings)
        return replace(case, doubts=tuple(d for d in case.doubts if notes.meaning(d.words) != NOTE))

    def check_all_was_found(self) -> None:
        found = {key for header in self._seen for key in header_keys(header)}
        for key in [key for key in self._written if key not in found]:
            names = [f"“{header}”" for header in self._seen if header and not header.startswith("[")]
            message = T(
                "No table has the header “{header}”. There are: {names}.",
                header=self._written[key],
                names=joined(names[:20], ", "),
            )
            if self._meanings[key] != NOTE:
                raise Refusal(message)
            self.tell(message)

    def _beside_flags(self, layout: Layout, given: Mapping[str, Value]) -> Layout:
        target = layout.target
        for column in layout.known:
            assert column.field is not None
            names = [name for name, value in column.implied if given.get(name, value) != value]
            # A case's own value serves the rows of its table that have none.
            serves_rows = column.field in target.row_fields and any(
                item.name == column.field.name for item in target.case_fields
            )
            if column.field.name in given and not serves_rows:
                # Beside --model, a column that names no model is the user's numbering, or their word for it.
                if column.field.equipment and not _names_equipment(layout, column):
                    layout = layout.with_column(column.unused())
                else:
                    names.append(column.field.name)
            for name in names:
                message = T(
                    "--{flag} is not used, since the table has the column “{header}”.",
                    flag=name.replace("_", "-"),
                    header=column.header,
                )
                self.tell(message)
        return layout

    def _with_units(self, layout: Layout) -> Layout:
        for name, text in self._units:
            measure = next((item for item in layout.target.measures if item.name == name), None)
            for column in layout.known:
                # Of columns headed only 1, 2 and 3, nothing else says what they hold.
                if measure and column.guessed and not measure.headers.carried:
                    column = replace(column, field=measure, unit=None)
                if column.field and column.field.name == name:
                    layout = layout.with_column(_in_unit(layout, column, text))
        return layout


def _names_equipment(layout: Layout, column: Column) -> bool:
    assert column.field is not None
    texts = {text_of(cell) for cell in layout.cells(column) if column.sure or figure(cell) is None}
    if column.sure and len(texts) > 1:
        return True
    return any(layout.target.told.in_catalog(column.field, text) for text in texts)


def _in_unit(layout: Layout, column: Column, text: str) -> Column:
    item, written = column.field, text.partition("=")[2]
    assert item is not None
    if item.quantity is None:
        implied = item.headers.note(written) if item.headers.note else None
        return replace(column, implied=tuple(implied.items())) if implied else column
    unit = item.quantity.unit(written)
    if unit is None:
        raise Refusal(unknown_unit(text, item.quantity))
    if column.unit not in (None, unit):
        raise Refusal(T("The unit “{unit}” does not fit “{header}”.", unit=written, header=column.header))
    column = column.in_unit(unit)
    if not (column.unclear and column.problem):
        return column
    # An open sign stops the command. Any other question of meaning stays as a warning.
    if item.checks.low >= 0:
        return replace(column, problem=None)
    is_open = any(found.value > 0 for cell in layout.cells(column) if (found := figure(cell)))
    return column if is_open else replace(column, problem=None, unclear=False)


def _advice(layout: Layout) -> list[T]:
    return [
        T(
            'If “{header}” is “{field}”, add: --column "{header}={flag}"',
            header=column.header,
            field=item.label,
            flag=item.flag,
        )
        for column in with_proposals(layout).columns
        if column.field
        and (column.proposed or (column.unclear and column.problem and column.field.checks.low >= 0))
        for item in (column.field, *_rivals(column.field, layout))
    ]


def _rivals(item: Field, layout: Layout) -> list[Field]:
    """The other fields that its unclear headers may mean."""
    unclear = item.headers.unclear
    return [
        other
        for other in layout.target.fields
        if other.name in item.checks.excludes and unclear and other.headers.unclear == unclear
    ]
