"""The sheets that are tables: cases with their results, input tables and result tables."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from core.calculations.shared.outcome import Outcome
from core.declaring.fields import Field, columns, tables
from core.declaring.records import NAME, REMARK, Record, Unreadable, column_letter
from core.language.messages import T
from core.project.project import Project
from core.project.workbook import looks
from core.project.workbook.formula_syntax import FRESH, HELPER, STATUS, Formula, column_on, literal
from core.project.workbook.formulas.equations import MODELS
from core.project.workbook.formulas.freshness import Freshness
from core.project.workbook.formulas.live import LiveResults
from core.project.workbook.looks import Styled, clipped
from core.project.workbook.manifest import ASSUMPTIONS, MANIFEST_SHEET, Entry, Fingerprint
from core.project.workbook.questions import QUESTIONS
from core.project.workbook.sections import Section
from core.project.workbook.sheet import SPARE_ROWS, Book, Sheet
from core.project.workbook.verdicts import ANSWER, answer_cell, one_line, warnings_cell
from core.storage import FileError
from core.tables.formats.grid import MOST_ROWS, Progress
from core.tables.headers import OWN_MARK, REMARKS, RESULT_MARK, meaning
from core.tables.layout import Target

# The drop-down lists stand to the right of the manifest, on its sheet.
FIRST_LIST_COLUMN = 4
_MOST_RESULT_ROWS = 100_000
_STATUS_WIDTH = 39


def _width(item: Field, heading: str) -> float:
    if item.equipment:
        return 34
    if item.quantity is None and item.options is None:
        return 60 if item.name in ("reason", "detail", "remedy", "action") else 24
    longest_option = 30 if item.name == "test" else 0
    return max(12, longest_option, 6 + max(map(len, heading.split())), len(heading) / 2.4)


class _InputSheet:
    """A row a record: its inputs, the columns `between`, the user's own, and those `after`."""

    def __init__(
        self,
        writer: "TableWriter",
        title: T,
        target: Target,
        records: Sequence[Record],
        between: Sequence[tuple[str, float]] = (),
        after: Sequence[tuple[str, float]] = (),
    ) -> None:
        if len(records) > MOST_ROWS:
            message = T(
                "“{sheet}” would have more than {most} rows, which is Levada's limit.",
                sheet=title,
                most=MOST_ROWS,
            )
            raise FileError(message)
        style, self.fields, self.freshness = writer.style, target.fields, writer.freshness
        self.own = list(dict.fromkeys(header for record in records for header in record.own))
        self._own_headers = [_own_header(header, target) for header in self.own]
        headings = [style.heading(item.label, item.quantity) for item in self.fields]
        heads = [
            *(
                (text, _width(i, text), looks.INPUT_HEADER)
                for i, text in zip(self.fields, headings, strict=True)
            ),
            *((RESULT_MARK + text, width, looks.RESULT_HEADER) for text, width in between),
            *((header, 18, looks.OWN_HEADER) for header in self._own_headers),
            *((RESULT_MARK + text, width, looks.RESULT_HEADER) for text, width in after),
        ]
        for text, _ in after:
            writer.book.manifest.add_header(RESULT_MARK + text)
        self.first_after = len(heads) - len(after)
        self.sheet = Sheet(writer.book, style.text(title), [width for _, width, _ in heads])
        self.sheet.header([(text, look) for text, _, look in heads])
        self.sheet.worksheet.autofilter(0, 0, max(len(records), 1), len(heads) - 1)
        writer.add_drop_downs(self.sheet, self.fields, len(records))
        for at, item in enumerate(self.fields):
            if item.quantity is None:
                self.sheet.keep_as_text(at)
        self._refused: dict[str, dict[str, T]] = {}
        # Replace All would change a quoted name in the check too, and hide a rename from the tables.
        quotes_names = not (target.inputs and tables(target.inputs))
        # A plain reference would follow a cell that is dragged, or shifted down, out of its row.
        self._compared = [
            (at, f"INDEX(${column_letter(at)}:${column_letter(at)},ROW())", item is NAME and quotes_names)
            for at, item in enumerate(self.fields)
            if item is not REMARK
        ]
        self._filled = {at: 1 for at, _, _ in self._compared}
        self._headers = {at: headings[at] for at, _, _ in self._compared}

    def inputs(self, record: Record) -> tuple[list[Styled], list[str]]:
        """The next row's input cells, and the tests that they are unchanged."""
        cells = [self.freshness.entries.cell(item, record) for item in self.fields]
        for name, value in record.values.items():
            if isinstance(value, Unreadable):
                self._refused.setdefault(name, {})[value.text] = value.why
        tests = []
        for at, cell, is_name in self._compared:
            self._filled[at] += cells[at][0] not in (None, "")
            tests.append(self.freshness.holds(cell, cells[at][0], is_name))
        return cells, tests

    def own_cells(self, record: Record) -> list[Styled]:
        return [looks.own_cell(record.own.get(header)) for header in self.own]

    def finish(self, role: str, rows_hold: str = "", watched: Iterable[tuple[int, str]] = ()) -> Sheet:
        """`rows_hold` tests every row at once. `watched` are the result headers that state a unit."""
        name, manifest = self.sheet.name, self.sheet.book.manifest
        manifest.own_headers.update((role, header) for header in self._own_headers)
        for field, reasons in self._refused.items():
            worded = {text: clipped(self.sheet.book.style.text(why)) or "" for text, why in reasons.items()}
            manifest.refused[role, field] = worded
        self.sheet.repeat_in_print()
        self.freshness.written(name, self._headers | dict(watched), self._filled, rows_hold)
        manifest.sheets[role] = Entry(name, " ".join(item.name for item in self.fields))
        return self.sheet


def _own_header(header: str, target: Target) -> str:
    misleading = meaning(header, target.fields, bool(target.repeats)) or header.startswith(
        (RESULT_MARK[0], OWN_MARK[0])
    )
    return OWN_MARK + header if misleading else header


class TableWriter:
    def __init__(self, book: Book, project: Project, freshness: Freshness) -> None:
        self.book, self.style, self.project, self.freshness = book, book.style, project, freshness
        self.lists: list[list[str]] = []
        self.live: list[LiveResults] = []

    def blank(self, item: Field, rows: Sequence[Record]) -> Sheet:
        """An input table to be printed and filled in."""
        assert item.sheet is not None
        table = _InputSheet(self, item.sheet, Target.rows(item), rows)
        for row in rows:
            cells = table.inputs(row)[0] + table.own_cells(row)
            table.sheet.append([(value, look._replace(boxed=True)) for value, look in cells])
        return table.finish("blank")

    def entries(self, section: Section, records: Sequence[Record]) -> Sheet:
        """The user's equipment of one kind. A row's check is there to tell that it was renamed."""
        table = _InputSheet(self, section.title, section.target, records, [(HELPER, 0)])
        for record in records:
            cells, tests = table.inputs(record)
            check = self.freshness.table_row(tests, len(cells), table.sheet.row_count + 1, follows=False)
            table.sheet.append([*cells, (check, looks.PLAIN), *table.own_cells(record)])
        return table.finish(section.role)

    def input_table(self, section: Section, item: Field, records: Sequence[Record]) -> Sheet:
        """The rows of one input table of all these cases or entries."""
        assert item.sheet is not None
        target = section.table_target(item)
        rows = [row for record in records for row in record.tables.get(item.name, ())]
        table, helper = _InputSheet(self, item.sheet, target, rows, [(HELPER, 0)]), len(target.fields)
        sheet = table.sheet
        for record in records:
            for index, row in enumerate(record.tables.get(item.name, ())):
                cells, tests = table.inputs(row.with_values(name=record.name, row_order=index + 1.0))
                check = self.freshness.table_row(tests, helper, sheet.row_count + 1, index > 0)
                sheet.append([*cells, (check, looks.PLAIN), *table.own_cells(row)])
        total = sum(range(2, sheet.row_count + 1))
        return table.finish(section.table_role(item), f"SUM({column_on(sheet.name, helper)})={total}")

    def cases(
        self, section: Section, records: Sequence[Record], outcomes: Iterable[Outcome], progress: Progress
    ) -> Sheet:
        style, results = self.style, section.results
        model = MODELS.get(section.key)
        asking = any(record.doubts for record in records)
        headings = [style.heading(item.label, item.quantity) for item in results]
        after = [
            *[(style.text(QUESTIONS), 30)] * asking,
            (style.text(STATUS), _STATUS_WIDTH),
            *[(HELPER, 0)] * bool(model),
            (style.text(ANSWER), 60),
            *((text, min(_width(item, text), 34)) for item, text in zip(results, headings, strict=True)),
            (style.text(ASSUMPTIONS), 45),
            (style.text(REMARKS), 70),
        ]
        table = _InputSheet(self, section.title, section.target, records, after=after)
        sheet, status = table.sheet, table.first_after + asking
        answer = status + 1 + bool(model)
        places = {item.name: at for at, item in enumerate(results, answer + 1)}
        live = LiveResults(model, section, self.freshness, status + 1, places) if model else None
        self.live += filter(None, [live])
        makers = {item.name: looks.result_cells(item, style) for item in results}
        for number, (record, outcome) in enumerate(zip(records, outcomes, strict=True)):
            cells, tests = table.inputs(record)
            row = cells + table.own_cells(record)
            if asking:
                row.append(
                    (self.book.manifest.questions.cell(record, section.declaration, style), looks.WRAPPED)
                )
            row.append((self.freshness.case_row(section, record, tests), looks.RESULT))
            formulas: dict[str, str] = {}
            if live:
                helper, formulas = live.row(outcome, [value for value, _ in cells], sheet.row_count + 1)
                row.append((helper, looks.PLAIN))
            cells = self._result_cells(makers, outcome, formulas)
            sheet.append([*row, answer_cell(outcome, style), *cells, warnings_cell(outcome, style)])
            if number % 200 == 0:
                progress(number / len(records))
        following = [places[name] for name in live.model.results] if live else []
        self._mark_changed(sheet, status, table.first_after + len(after), following)
        return table.finish(
            section.role,
            f"COUNTIF({column_on(sheet.name, status)},{literal(style.text(FRESH))})={len(records)}",
            (
                (places[i.name], RESULT_MARK + text)
                for i, text in zip(results, headings, strict=True)
                if i.quantity
            ),
        )

    def _mark_changed(self, sheet: Sheet, status: int, end: int, live: Sequence[int]) -> None:
        """Greys a changed row's results, but for the `live` columns while their formulas serve."""

        def cells(wanted: Iterable[int]) -> list[str]:
            return [
                f"{letter}2:{letter}{sheet.row_count + SPARE_ROWS}" for letter in map(column_letter, wanted)
            ]

        says, helper = (f"${column_letter(at)}2" for at in (status, status + 1))
        sheet.when_changed(says, self.book.alert, cells([status]))
        sheet.when_changed(
            says, self.book.stale, cells(at for at in range(status + 1, end) if at not in live)
        )
        sheet.when_changed(says, self.book.stale, cells(sorted(live)), f",{helper}=0")

    def results(
        self, section: Section, table: Field, named_rows: Sequence[tuple[str, Sequence[object]]]
    ) -> Sheet:
        """One result table of every case. It is output only, and is never read back."""
        assert table.sheet is not None
        style, fields = self.style, columns(table)
        headings = [style.heading(item.label, item.quantity) for item in (NAME, *fields)]
        widths = [_width(*pair) for pair in zip((NAME, *fields), headings, strict=True)]
        sheet = Sheet(self.book, style.text(table.sheet), [*widths, 20])
        sheet.fingerprint = Fingerprint()
        status = self.freshness.status(self.freshness.untouched(section))
        sheet.header([*((heading, looks.RESULT_HEADER) for heading in headings), (status, looks.WRAPPED)])
        makers = {item.name: looks.result_cells(item, style) for item in fields}
        for name, rows in named_rows:
            if sheet.row_count > _MOST_RESULT_ROWS:
                left_out = T("Later cases are left out, to keep the file small.")
                sheet.append([(style.text(left_out), looks.LABEL)])
                break
            for row in rows:
                cells = (make(getattr(row, result)) for result, make in makers.items())
                sheet.append([(name, looks.PLAIN), *cells])
        sheet.repeat_in_print()
        sheet.grey_when_changed(len(widths), 1, [f"B2:{column_letter(len(fields))}{sheet.row_count}"])
        return sheet

    def _result_cells(
        self, makers: Mapping[str, Callable[[Any], Styled]], outcome: Outcome, formulas: dict[str, str]
    ) -> list[Styled]:
        """The results, and then the assumptions."""
        if outcome.results is None:
            return [(None, looks.RESULT)] * (len(makers) + 1)
        cells = {name: make(getattr(outcome.results, name)) for name, make in makers.items()}
        for name, formula in formulas.items():
            value, look = cells[name]
            if isinstance(value, float):
                cells[name] = Formula(formula, value), look
        return [*cells.values(), (clipped(one_line(outcome.assumed, self.style)), looks.WRAPPED)]

    def add_drop_downs(self, sheet: Sheet, fields: Sequence[Field], rows: int) -> None:
        for index, item in enumerate(fields):
            if item.equipment is not None:
                names = list(self.freshness.entries.listed(item.equipment))
            elif item.case is not None:
                names = self.project.names_for(item)
            else:
                names = [self.style.text(label) for label in (item.options or {}).values()]
            if not names:
                continue
            if names not in self.lists:
                self.lists.append(names)
            source = column_on(MANIFEST_SHEET, FIRST_LIST_COLUMN + self.lists.index(names), len(names))
            choices = {"validate": "list", "source": f"={source}", "show_error": False}
            sheet.worksheet.data_validation(1, index, rows + SPARE_ROWS, index, choices)
