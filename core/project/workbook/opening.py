"""Opening a project, and finding what its file holds that a save would lose."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path

from core.declaring.fields import Field, tables
from core.declaring.records import Record
from core.language.messages import Style, T, in_every_language, joined
from core.language.words import fold, squash
from core.project.project import Project
from core.project.renaming import following_equipment
from core.project.workbook.edits.cells import keep_refused, settle_empty_rows, with_dates_refused
from core.project.workbook.edits.input_sheet import InputSheet
from core.project.workbook.edits.owners import Owners
from core.project.workbook.edits.saved_rows import SavedRows
from core.project.workbook.manifest import (
    CHART_DATA_SHEET,
    FORMULA_SHEET,
    MANIFEST_SHEET,
    PROJECT_TITLE,
    Manifest,
)
from core.project.workbook.questions import QUESTIONS
from core.project.workbook.sections import Section, sections
from core.project.workbook.written_on import detail_rows, fingerprint_of, written_among_results
from core.project.workbook.xlsx.additions import additions
from core.project.workbook.xlsx.trimming import without_results
from core.storage import FileError
from core.tables.formats.files import about, file_bytes, read_book
from core.tables.formats.grid import Book, Grid, Progress, no_progress, text_of
from core.tables.headers import REMARKS, RESULT_MARK
from core.tables.importing import missing_columns
from core.tables.layout import Layout, Target, find_layout
from core.tables.table import read_table


class NotAProject(FileError):
    """A spreadsheet that can be read, but is not a project. Its tables can be imported."""


@dataclass(frozen=True)
class Opened:
    project: Project
    foreign: tuple[T, ...]  # what the file holds that Levada cannot carry
    remarks: tuple[T, ...]
    style: Style | None  # that it was saved in, if Levada saved it
    digest: str = ""  # of the file as it was read


def digest_of(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def open_project(path: Path, progress: Progress = no_progress) -> Opened:
    """Raises FileError."""
    data = file_bytes(path)
    book = read_book(path, lambda share: progress(0.8 * share), without_results(data))
    try:
        opened = project_in(book, lambda share: progress(0.8 + 0.2 * share), data)
    except FileError as error:
        raise type(error)(about(path, error.message).message) from None
    return replace(opened, digest=digest_of(data))


def is_project(book: Book) -> bool:
    """By its manifest or, if that was deleted, by its result columns. A sheet's name alone proves nothing."""
    for grid in book.grids:
        if grid.name == MANIFEST_SHEET:
            return "output:summary" in Manifest.read(grid).sheets
    remarks = {RESULT_MARK + text for text in in_every_language(REMARKS)}
    return any(not remarks.isdisjoint(map(text_of, grid.rows.get(0, {}).values())) for grid in book.grids)


def project_in(book: Book, progress: Progress = no_progress, data: bytes | None = None) -> Opened:
    """Without the file's `data`, `foreign` covers only what is in its cells."""
    reader = _Reader(book, progress)
    if not is_project(book):
        raise NotAProject(T("It is not a Levada project. To read a table from it, use Import, or --table."))
    found = [(each, owners) for each in sections(reader.may_hold) if (owners := reader.section(each)).records]
    project = Project(
        reader.details(),
        {section.key: tuple(owners.records) for section, owners in found if not section.is_equipment},
        {section.key: tuple(owners.records) for section, owners in found if section.is_equipment},
    )
    for section, owners in found:
        if owners.old_names:
            project = _following_renames(project, section, owners.old_names)
    foreign = reader.foreign(data)
    return Opened(
        project,
        tuple(foreign),
        tuple(dict.fromkeys(reader.remarks)),
        reader.manifest.style if reader.manifest.sheets else None,
    )


def _following_renames(project: Project, section: Section, old_names: Mapping[int, str]) -> Project:
    """The cases that name a renamed case or entry get its new name."""
    if section.is_equipment:
        names = [entry.name for entry in project.equipment[section.key]]
        gone = {was: names[at] for at, was in old_names.items() if fold(was) not in map(fold, names)}
        return replace(project, cases=following_equipment(project.cases, section.key, gone))
    cases = project.cases[section.key]
    before = (case.with_values(name=old_names.get(at, case.name)) for at, case in enumerate(cases))
    return project.with_cases(section.key, before).with_edited_cases(section.key, cases)


class _Reader:
    def __init__(self, book: Book, progress: Progress) -> None:
        self.book, self.progress = book, progress
        self.unread = {grid.name: grid for grid in book.grids}
        stored = self.unread.pop(MANIFEST_SHEET, None)
        self.manifest = Manifest.read(stored) if stored else Manifest()
        self.unread.pop(CHART_DATA_SHEET, None)
        self.texts = self.unread.pop(FORMULA_SHEET, None)
        self.remarks: list[T] = []
        self.written_on: list[str] = []
        self.left_out: list[T] = []

    def may_hold(self, calculation: str) -> bool:
        """A sheet that Levada did not save under its name could be any calculation's."""
        listed = {entry.name for entry in self.manifest.sheets.values()}
        return f"cases:{calculation}" in self.manifest.sheets or not self.unread.keys() <= listed

    def _grid(self, role: str, title: T, target: Target) -> Grid | None:
        """The sheet by its recorded name, its title in any language or, if renamed, its header."""
        entry = self.manifest.sheets.get(role)
        for name in (*(entry[:1] if entry else ()), *in_every_language(title)):
            for found in self.unread:
                if squash(found) == squash(name):
                    return self.unread.pop(found)
        if entry is None:
            return None
        listed = {other.name for other in self.manifest.sheets.values()}
        for grid in [grid for grid in self.unread.values() if grid.name not in listed]:
            known = {column.field.name for column in find_layout(grid, target).known if column.field}
            if known == set(entry.content.split()):
                return self.unread.pop(grid.name)
        self.remarks.append(T("The sheet “{sheet}” is no longer in the workbook.", sheet=entry.name))
        return None

    def _layout(self, grid: Grid, role: str, target: Target) -> Layout:
        """A user's column stays so, even if a release after the save has an input of its name."""
        saved = {header for holder, header in self.manifest.own_headers if holder == role}
        entry = self.manifest.sheets.get(role)
        later = [
            item
            for item in target.fields
            if entry and item.headers.gives_way and item.name not in entry.content.split()
        ]
        layout = find_layout(grid, target)
        for column in layout.known:
            if column.header in saved or column.field in later:
                layout = layout.with_column(column.unused())
        return layout.ignoring(saved)

    def _sheet(
        self, role: str, title: T, target: Target, results: tuple[Field, ...] = ()
    ) -> InputSheet | None:
        grid = self._grid(role, title, target)
        if grid is None or not grid.rows:
            return None
        layout = self._layout(grid, role, target)
        if twins := layout.twins():
            raise FileError(twins[0])
        entry = self.manifest.sheets.get(role)
        # A sheet that the user added counts only if it really is such a table.
        if not layout.known or (entry is None and (len(layout.known) < 2 or missing_columns(layout))):
            self.unread[grid.name] = grid
            return None
        present = {column.field for column in layout.known}
        if gone := [
            item.label
            for item in target.fields
            if entry and item.name in entry.content.split() and item not in present
        ]:
            self.remarks.append(
                T(
                    "Sheet “{sheet}” no longer has these columns, so they count as empty: {names}.",
                    sheet=grid.name,
                    names=joined(gone, ", "),
                )
            )
        self.remarks += layout.problems()
        keep_refused(layout, role, self.manifest, self.texts)
        settle_empty_rows(layout)
        table = read_table(layout, self.progress)
        if table.skipped:
            self.remarks.append(table.skipped_rows(grid.name))
        if (
            table.skipped
            or min(grid.rows) < layout.header_row
            or written_among_results(layout, results, self.manifest)
        ):
            self.written_on.append(grid.name)
        records = self._with_doubts(
            self._with_names(with_dates_refused(table.records, layout), target), layout
        )
        names = next((column.index for column in layout.known if column.field is target.fields[0]), None)
        return InputSheet(records, layout, SavedRows(grid, self.texts, names))

    def _with_names(self, records: tuple[Record, ...], target: Target) -> tuple[Record, ...]:
        """Equipment by the names that its titles stood for."""
        kinds = {item.name: item.equipment.KIND for item in target.fields if item.equipment}
        titles = self.manifest.titles

        def named(record: Record) -> Record:
            keys = ((name, (kind, record.text(name))) for name, kind in kinds.items())
            names = {name: titles[key] for name, key in keys if key in titles}
            return replace(record, values={**record.values, **names}) if names else record

        return tuple(map(named, records)) if kinds and titles else records

    def _with_doubts(self, records: tuple[Record, ...], layout: Layout) -> tuple[Record, ...]:
        """Those that each row lists, and any that arise from what the user has added since the save."""
        headers = [RESULT_MARK + text for text in in_every_language(QUESTIONS)]
        at = next((column.index for column in layout.columns if column.header in headers), -1)

        def doubted(record: Record) -> Record:
            cell = record.origin and layout.grid.rows[record.origin.row].get(at)
            return self.manifest.questions.read(cell, record) if isinstance(cell, str) else record

        return tuple(map(doubted, records))

    def section(self, section: Section) -> Owners:
        cases = self._sheet(section.role, section.title, section.target, section.results)
        owners = Owners(cases, can_doubt=not section.is_equipment)
        for table in tables(section.declaration):
            assert table.sheet is not None
            if rows := self._sheet(section.table_role(table), table.sheet, section.table_target(table)):
                owners.attach(table, rows)
        self.remarks += owners.remarks
        self.left_out += owners.left_out
        return owners

    def _summary(self) -> Grid | None:
        entry = self.manifest.sheets.get("output:summary")
        names = [entry.name] if entry else in_every_language(T("Summary"))
        if named := next((grid for grid in self.book.grids if grid.name in names), None):
            return named
        titles = in_every_language(PROJECT_TITLE)
        for grid in self.book.grids:
            if any(text_of(row.get(0)) in titles for row in islice(grid.rows.values(), 10)):
                if entry:
                    self.manifest.sheets["output:summary"] = entry._replace(name=grid.name)
                return grid
        if entry:
            self.remarks.append(T("The sheet “{sheet}” is no longer in the workbook.", sheet=entry.name))
        return None

    def details(self) -> Record:
        summary = self._summary()
        rows = detail_rows(summary).items() if summary else ()
        return Record({item.name: text_of(row[1]) for item, row in rows if 1 in row})

    def foreign(self, data: bytes | None) -> list[T]:
        for role, entry in self.manifest.sheets.items():
            grid = self.unread.pop(entry.name, None) if role.startswith("output:") else None
            if grid and fingerprint_of(grid, role == "output:summary") != entry.content:
                self.written_on.append(grid.name)
        found = [T("the sheet “{sheet}”", sheet=name) for name in self.unread]
        found += [T("text or changes on the sheet “{sheet}”", sheet=name) for name in self.written_on]
        found += (*self.left_out, *self.book.extras)
        if not self.book.rewritable:
            found.append(T("a file format that Levada does not write"))
        elif data is not None:
            found += additions(data, self.book, self.manifest)
        return list(dict.fromkeys(found))
