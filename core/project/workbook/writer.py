"""A project as a workbook."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import zip_longest
from pathlib import Path
from typing import Any, cast

from core.calculations.registry import CALCULATIONS, TABS
from core.calculations.shared.evaluator import Evaluator
from core.catalog.catalog import Catalog
from core.declaring.chart import COLOURS, GUIDE_COLOUR, Chart
from core.declaring.fields import Field, tables
from core.declaring.records import Record
from core.language.messages import Style, T
from core.project.findings import Findings
from core.project.project import Project
from core.project.workbook import looks, text_sheets
from core.project.workbook.entries import Entries
from core.project.workbook.formula_syntax import column_on
from core.project.workbook.formulas.freshness import Freshness
from core.project.workbook.manifest import FORMULA_SHEET, MANIFEST_SHEET, Entry, Fingerprint
from core.project.workbook.native_charts import CHARTS, CHARTS_WIDTHS, Captioned, can_be_native, write_charts
from core.project.workbook.sections import Section, named_apart, sections
from core.project.workbook.sheet import Book, Sheet
from core.project.workbook.table_sheets import FIRST_LIST_COLUMN, TableWriter
from core.project.workbook.text_sheets import Digest
from core.tables.formats.grid import Progress, no_progress


@contextmanager
def _book(path: Path, style: Style) -> Iterator[Book]:
    book = Book(style)
    with book.files:
        yield book
        book.save(path)


class _Writer:
    def __init__(self, book: Book, evaluator: Evaluator, project: Project) -> None:
        self.book, self.style, self.evaluator = book, book.style, evaluator
        self.records: dict[Section, Sequence[Record]] = {}
        for section in sections(project.cases.get):
            if records := (project.equipment if section.is_equipment else project.cases).get(section.key):
                if any(record.tables for record in records):
                    in_use = () if section.is_equipment else project.names_in_use(section.key)
                    records = named_apart(records, in_use)
                self.records[section] = records
        self.freshness = Freshness(self.records, Entries(evaluator.catalog, book.style), book.style)
        self.tables = TableWriter(book, project, self.freshness)
        self.outputs: dict[str, Sheet] = {}
        self.findings = Findings(book.style)
        self.digests: list[Digest] = []
        self.contents: list[list[str]] = []  # the names of the sheets that belong together

    def text_sheet(self, role: str, title: T, widths: Sequence[float] = ()) -> Sheet:
        sheet = self.outputs[f"output:{role}"] = Sheet(self.book, self.style.text(title), widths)
        sheet.fingerprint = Fingerprint()
        sheet.worksheet.hide_gridlines(2)
        return sheet

    def section(self, section: Section, progress: Progress) -> None:
        records = self.records[section]
        if section.is_equipment:
            first = self.tables.entries(section, records)
            sheets, colour = [first, *self._input_tables(section)], GUIDE_COLOUR
        else:
            sheets = list(self._calculation(section, progress))
            colour = COLOURS[list(TABS).index(CALCULATIONS[section.key].tab) % len(COLOURS)]
        for sheet in sheets:
            sheet.worksheet.set_tab_color(colour)
        self.contents.append([sheet.name for sheet in sheets])

    def _calculation(self, section: Section, progress: Progress) -> Iterator[Sheet]:
        calculation, records = CALCULATIONS[section.key], self.records[section]
        self.digests.append(digest := Digest(section, self.freshness, self.findings))
        keep = bool(tables(calculation.results) or calculation.summarise)
        outcomes = (
            digest.add(self.evaluator.outcome(calculation, case), self.evaluator.catalog, keep)
            for case in records
        )
        yield self.tables.cases(section, records, outcomes, progress)
        yield from self._input_tables(section)
        for table in tables(calculation.results):
            if rows := [
                (name, found) for name, results in digest.results if (found := getattr(results, table.name))
            ]:
                sheet = self.tables.results(section, table, rows)
                self.outputs[f"output:{section.key}:{table.name}"] = sheet
                yield sheet

    def _input_tables(self, section: Section) -> Iterator[Sheet]:
        records = self.records[section]
        for table in tables(section.declaration):
            if table.sheet and any(record.tables.get(table.name) for record in records):
                yield self.tables.input_table(section, table, records)

    def charts(self) -> None:
        charts = [
            Captioned(
                T("{calculation}: {case}", calculation=digest.calculation.title, case=name),
                digest.status(outcome),
                cast(Chart, chart),
            )
            for digest in self.digests
            for name, outcome in digest.charted
            for chart in outcome.charts()
            if can_be_native(chart)
        ]
        if charts:
            write_charts(self.text_sheet("charts", CHARTS, CHARTS_WIDTHS), charts)

    def formula_sheet(self) -> None:
        """The checks, and to their right the coefficients of the live results."""
        columns: list[Sequence[Any]] = [self.freshness.checks]
        for live in self.tables.live:
            names = live.names
            for name, values in live.columns.items():
                names[name] = column_on(FORMULA_SHEET, len(columns), len(values))
                columns.append(values)
            for name, place in names.items():
                self.book.workbook.define_name(name, f"={place}")
            for formula in live.formulas:
                self.book.manifest.add_live_formula(formula)
        hidden = Sheet(self.book, FORMULA_SHEET, hidden=True)
        for row in zip_longest(*columns):
            hidden.append([(value, looks.PLAIN) for value in row])

    def finish(self) -> None:
        manifest = self.book.manifest
        manifest.titles = self.freshness.entries.titles
        for role, sheet in self.outputs.items():
            manifest.sheets[role] = Entry(sheet.name, str(sheet.fingerprint))
        hidden = Sheet(self.book, MANIFEST_SHEET, hidden=True)
        lists: list[Iterable[Any]] = [manifest.rows(), *self.tables.lists]
        for entry, *choices in zip_longest(*lists):
            cells = [*(entry or ()), *[None] * FIRST_LIST_COLUMN][:FIRST_LIST_COLUMN]
            hidden.append([(value, looks.PLAIN) for value in (*cells, *choices)])


def write_project(
    project: Project,
    path: Path,
    style: Style,
    evaluator: Evaluator,
    progress: Progress = no_progress,
    charts: bool = True,
) -> None:
    """Writes straight to `path`. `saving.save_project` is the safe way in."""
    project = project.embedding(project.lead(evaluator).catalog)
    done, total = 0, sum(map(len, project.cases.values())) or 1
    with _book(path, style) as book:
        writer = _Writer(book, evaluator, project)
        summary = writer.text_sheet("summary", text_sheets.SUMMARY, text_sheets.SUMMARY_WIDTHS)
        for section, records in writer.records.items():
            start, share = done / total, len(records) / total
            writer.section(section, lambda part: progress(start + share * part))  # noqa: B023
            done += len(records)
        if charts:
            writer.charts()
        if writer.digests:
            methods = writer.text_sheet("methods", text_sheets.METHODS, text_sheets.METHODS_WIDTHS)
            text_sheets.write_methods(methods, writer.digests)
        last = (writer.outputs.get(role) for role in ("output:charts", "output:methods"))
        contents = [*writer.contents, [sheet.name for sheet in last if sheet]]
        text_sheets.write_summary(summary, project.details, writer.digests, contents)
        if writer.records:
            writer.formula_sheet()
        writer.finish()


def write_blank_table(table: Field, rows: Sequence[Record], path: Path, style: Style) -> None:
    """An input table on its own, to be filled in at the bench and imported."""
    with _book(path, style) as book:
        writer = _Writer(book, Evaluator(Catalog()), Project())
        page = writer.tables.blank(table, [row.in_language(style) for row in rows]).worksheet
        page.set_portrait()
        page.fit_to_pages(1, 0)
        writer.finish()
