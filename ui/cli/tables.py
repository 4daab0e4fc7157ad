"""Reading a command's tables: by the map that it was given, or by one guessed with the help of its flags."""

from argparse import Namespace
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from core.catalog.catalog import Catalog
from core.declaring.fields import Field
from core.declaring.headers import OF_CASE
from core.declaring.records import Record, Value, column_letter, read_text
from core.language.messages import Refusal, T, in_every_language, joined
from core.language.numbers import unknown_unit
from core.language.words import squash
from core.storage import FileError
from core.tables.cells import figure, unit_in
from core.tables.doubts.proposals import with_proposals
from core.tables.formats.files import about
from core.tables.formats.grid import Grid, text_of
from core.tables.headers import meaning
from core.tables.importing import likeliest, missing_columns, told
from core.tables.layout import Column, Layout, Target
from core.tables.maps.checking import missing_fields, problems
from core.tables.maps.sheet_map import SheetMap, sheet_named
from core.tables.reading import records_of
from core.tables.table import read_table
from core.tables.target import NOTE, UserAnswers, header_key, header_keys
from ui.cli.maps import Files, MapFlags, Said, name_in, with_unit

Tell = Callable[[T], None]
WAY_OUT = T("You can say which cells are which field, with --range FIELD=CELLS or in the window's Import.")


class Read(NamedTuple):
    target: Target
    sheet_map: SheetMap
    records: Sequence[Record]


class TableReader:
    def __init__(
        self, options: Namespace, files: Files, fields: Sequence[Field], catalog: Catalog, tell: Tell
    ) -> None:
        """`fields` are all those that a flag may name, whichever files are given."""
        self.tell, self._files, self._fields, self._catalog = tell, files, fields, catalog
        self.maps = MapFlags(options, files)
        self._units = [Said.parse(text) for text in options.unit]
        for said in self._units:
            self._named(said.name.removeprefix(OF_CASE))
        self._written = {header_key(header): header for header in options.ignore}
        self._meanings = dict.fromkeys(self._written, NOTE)
        for text in options.column:
            header, sign, name = text.rpartition("=")
            if not sign:
                raise Refusal(T("Write --column as HEADER=FIELD, not “{text}”.", text=text))
            self._meanings[header_key(header)], self._written[header_key(header)] = self._named(name), header
        self._is_by_saved_map = options.map is not None
        self._seen: dict[str, None] = {}

    def _named(self, text: str) -> str:
        by_name = (item for item in self._fields if squash(text) in (squash(item.name), squash(item.key)))
        by_label = (
            item for item in self._fields if squash(text) in map(squash, in_every_language(item.label))
        )
        if item := next(by_name, None) or next(by_label, None):
            return item.name
        names = ", ".join(sorted({item.flag for item in self._fields}))
        raise Refusal(T("There is no field “{name}”. The fields are: {names}.", name=text, names=names))

    def read(
        self, flag: str, path: Path, grids: list[Grid], sheet: str | None, given: Mapping[str, Value]
    ) -> Read:
        """The table of the file that `flag` gave. `given` holds the values of the other flags."""
        try:
            found = (self._mapped if self.maps.has_map(flag) else self._guessed)(flag, grids, sheet, given)
        except FileError as error:
            raise about(path, error.message) from None
        if len(self._files[flag]) > 1 and found.target.table:
            self.tell(T("The table was read as “{table}”.", table=found.target.table.label))
        self._tell_unused_flags(found, given)
        self.maps.note_used(flag, found.sheet_map, grids, found.target)
        return found

    def _units_for(self, flag: str, target: Target) -> list[Said]:
        """Beside a --range for its field, a --unit is for that range alone."""
        ranged = {squash(said.name) for said in self.maps.ranged}
        is_guessed = not self.maps.has_map(flag)
        found = (said for said in self._units if said.targets(flag, [target]))
        return [said for said in found if said.prefix or not (is_guessed and squash(said.name) in ranged)]

    def _mapped(self, flag: str, grids: list[Grid], sheet: str | None, given: Mapping[str, Value]) -> Read:
        target, sheet_map = self.maps.map_of(flag, grids, sheet)
        for said in self._units_for(flag, target):
            sheet_map = with_unit(sheet_map, target, said)
        found = problems(sheet_map, grids, target, T("Give one with --unit FIELD=UNIT."))
        if missing := [f"{item.flag}" for item in missing_fields(sheet_map, target, given)]:
            found.append(T("No cells were given for: {names}.", names=", ".join(missing)))
        if found:
            raise FileError(joined(found[:10], "\n"))
        records = records_of(sheet_map, grids, target)
        if not records:
            raise FileError(T("Every row of the ranges is empty or left out."))
        unread = list(self.maps.new_numbers(flag, sheet_map, grids))
        self._seen |= dict.fromkeys(doubt.words for doubt in unread)
        self._seen |= dict.fromkeys(source.label for source in sheet_map.sources)
        if doubts := tuple(doubt for doubt in unread if not UserAnswers(self._meanings).is_note(doubt.words)):
            records = [replace(record, doubts=(*record.doubts, *doubts)) for record in records]
        if sheet_map.outline or (sheet is None and len(grids) > 1):
            cells = ", ".join(str(part.largest) for part in sheet_map.parts[:10])
            self.tell(
                T("Sheet “{sheet}” was read by the map, at {cells}.", sheet=sheet_map.sheet, cells=cells)
            )
        return Read(target, sheet_map, records)

    def _guessed(self, flag: str, grids: list[Grid], sheet: str | None, given: Mapping[str, Value]) -> Read:
        skipped = self.maps.skipped.get(flag, set())
        grids = [sheet_named(sheet, grids)] if sheet else grids
        in_units = frozenset(self._named(said.name.removeprefix(OF_CASE)) for said in self._units)
        what = UserAnswers(self._meanings, given, self._catalog.find, in_units, frozenset(skipped))
        layouts = likeliest(grids, told(self._files[flag], what))
        if not layouts:
            raise FileError(T("It is empty."))
        layout = self._with_units(flag, _beside_flags(layouts[0], given))
        if found := missing_columns(layout, list(given)) or layout.problems():
            raise FileError(joined((*found, *_advice(layout), WAY_OUT), "\n"))
        table = read_table(layout)
        if not table.records:
            raise FileError(
                joined(
                    (T("Sheet “{sheet}” has no rows under its header.", sheet=layout.grid.name), WAY_OUT),
                    "\n",
                )
            )
        if others := [
            f"“{other.grid.name}”" for other in layouts[1:] if not missing_columns(other, list(given))
        ]:
            message = T(
                "The sheet “{sheet}” was read. Others hold such a table too (choose with --sheet): {names}.",
                sheet=layout.grid.name,
                names=joined(others, ", "),
            )
            self.tell(message)
        self._seen |= dict.fromkeys((*(column.header for column in layout.columns), *table.labels))
        self._seen |= dict.fromkeys(doubt.words for record in table.records for doubt in record.doubts)
        self._seen |= dict.fromkeys(f"[{column_letter(column.index)}]" for column in layout.columns)
        for remark in (*table.remarks(layout), *_advice(layout)):
            self.tell(remark)
        return Read(layout.target, table.sheet_map, table.records)

    def _tell_unused_flags(self, found: Read, given: Mapping[str, Value]) -> None:
        target, unused = found.target, {}
        for source in found.sheet_map.sources:
            name = source.field.removeprefix(OF_CASE)
            if name not in given:
                continue
            item = target.field(source.field)
            # A case's own value serves the rows of its table that have none.
            serves_rows = item in target.row_fields and any(each.name == name for each in target.case_fields)
            if not serves_rows and (source.cells or read_text(item, source.typed, None) != given[name]):
                unused[name] = source.label or (
                    source.anchors[0].text if source.anchors else str(source.cells or source.typed)
                )
        for name, header in unused.items():
            self.tell(
                T(
                    "--{flag} is not used, since the table has the column “{header}”.",
                    flag=name.replace("_", "-"),
                    header=header,
                )
            )

    def settled(self, case: Record) -> Record:
        """A project's case, without its doubts about what --ignore names."""
        self._seen |= dict.fromkeys((*case.own, *(doubt.words for doubt in case.doubts)))
        notes = UserAnswers(self._meanings)
        return replace(case, doubts=tuple(d for d in case.doubts if not notes.is_note(d.words)))

    def check_all_was_found(self) -> None:
        found = {key for header in self._seen for key in header_keys(header)}
        for key in [key for key in self._written if key not in found]:
            names = [f"“{header}”" for header in self._seen if header and not header.startswith("[")]
            message = T(
                "No table has the header “{header}”. There are: {names}.",
                header=self._written[key],
                names=joined(names[:20], ", "),
            )
            if self._meanings[key] != NOTE and not self._is_by_saved_map:
                raise Refusal(message)
            self.tell(message)

    def _with_units(self, flag: str, layout: Layout) -> Layout:
        for said in self._units_for(flag, layout.target):
            name = name_in(layout.target, said.name)
            measure = next((item for item in layout.target.measures if item.name == name), None)
            for column in layout.known:
                # Of columns headed only 1, 2 and 3, nothing else says what they hold.
                if measure and column.guessed and not measure.headers.carried:
                    column = replace(column, field=measure, unit=None)
                if column.field and column.field.name == name:
                    layout = layout.with_column(_in_unit(layout, column, said))
        return layout


def _beside_flags(layout: Layout, given: Collection[str]) -> Layout:
    """Beside --model, a column that names no model is the user's numbering, or their word for it."""
    for column in layout.known:
        item = column.field
        if item and item.equipment and item.name in given and item not in layout.target.row_fields:
            layout = layout if _names_equipment(layout, column) else layout.with_column(column.unused())
    return layout


def _names_equipment(layout: Layout, column: Column) -> bool:
    assert column.field is not None
    texts = {text_of(cell) for cell in layout.cells(column) if column.sure or figure(cell) is None}
    if column.sure and len(texts) > 1:
        return True
    return any(layout.target.told.in_catalog(column.field, text) for text in texts)


def _in_unit(layout: Layout, column: Column, said: Said) -> Column:
    item, written = column.field, said.value
    assert item is not None
    if item.quantity is None:
        implied = item.headers.note(written) if item.headers.note else None
        return replace(column, implied=tuple(implied.items())) if implied else column
    unit = unit_in(written, item)
    if unit is None:
        raise Refusal(unknown_unit(f"{said.name}={written}", item.quantity))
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
    """A --column for each meaning that the user may have had in mind."""
    found = []
    for column in with_proposals(layout).known:
        assert column.field
        if column.proposed or (column.unclear and column.problem and not column.field.headers.advice):
            found += [_hint(layout, column, item) for item in (column.field, *_rivals(column.field, layout))]
    return found


def _hint(layout: Layout, column: Column, item: Field) -> T:
    words = {"header": column.header, "field": item.label, "flag": item.flag}
    spelled = meaning(column.header, [item])
    if column.proposed and spelled and not spelled.unclear:
        if layout.lacks_unit(column) and not column.problem:
            return T(
                "“{header}” has no unit, so it was not read as “{field}”. Add: --unit {flag}=UNIT", **words
            )
        return T(
            '“{header}” could not be read as “{field}”. To see why, add: --column "{header}={flag}"', **words
        )
    return T('If “{header}” is “{field}”, add: --column "{header}={flag}"', **words)


def _rivals(item: Field, layout: Layout) -> list[Field]:
    """The other fields that its unclear headers may mean."""
    unclear = item.headers.unclear
    others = (
        other for other in layout.target.fields if other is not item and other.name not in layout.present
    )
    return [other for other in others if unclear and other.headers.unclear == unclear]
