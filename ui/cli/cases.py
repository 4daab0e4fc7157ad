"""The cases that a calculation's flags and tables describe."""

from argparse import Namespace
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from core.calculations.registry import CALCULATIONS
from core.calculations.shared.calculation import Calculation
from core.catalog.catalog import Catalog
from core.declaring import doubts
from core.declaring.fields import READINGS, Field, columns, scalars, tables
from core.declaring.records import Doubt, Record, Value, is_used, read_text
from core.language.messages import Refusal, T
from core.language.numbers import decimal_mark
from core.language.words import fold
from core.project.project import Project
from core.project.workbook.opening import is_project, project_in
from core.tables.cells import usual_mark
from core.tables.formats.files import read_book
from core.tables.importing import table_target, targets_of
from core.tables.maps.cases import cases_of, filled
from core.tables.target import Target
from ui.cli.tables import Read, TableReader, Tell


def flag_fields(calculation: Calculation[Any, Any]) -> list[Field]:
    """The case's fields, and the columns of a test's readings, which a flag fills where they are missing."""
    own = Target.cases(calculation.inputs).fields
    readings = [
        item for table in tables(calculation.inputs) if table.name == READINGS for item in columns(table)
    ]
    return [
        *own,
        *(
            item
            for item in readings
            if item.name not in {other.name for other in own} and item.name != "leave_out"
        ),
    ]


def _flag_record(options: Namespace) -> Record:
    given = {
        item: text
        for item in flag_fields(options.calculation)
        if (text := getattr(options, f"field_{item.name}"))
    }
    mark = decimal_mark(text for item, text in given.items() if item.quantity)
    values: dict[str, Value | None] = {}
    stated: dict[str, str] = {}
    assumed = []
    for item, text in given.items():
        unit = item.quantity.base if item.quantity else None
        if item.headers.states:
            text, more = item.headers.states(text)
            stated |= more
        if usual := None if mark or not unit else usual_mark(item, [text], unit):
            assumed.append(
                Doubt(doubts.DECIMALS if usual in text else doubts.THOUSANDS, text, f"--{item.flag}")
            )
        values[item.name] = read_text(item, text, unit, usual or mark)
    for name, value in stated.items():
        if values.setdefault(name, value) != value:
            raise Refusal(T("--{flag} contradicts what another flag says.", flag=name))
    return Record(doubts=tuple(assumed)).with_values(**values)


def _files(options: Namespace) -> dict[str, list[Target]]:
    """What each file that was given can be, by its flag."""
    calculation = options.calculation
    files = {
        table.flag: [table_target(calculation.inputs, table)]
        for table in tables(calculation.inputs)
        if getattr(options, f"table_{table.name}")
    }
    if options.table:
        files["table"] = targets_of(calculation.inputs)
    for flag, name in calculation.source_tables.items():
        if getattr(options, f"sources_{name}"):
            files[flag] = targets_of(CALCULATIONS[name].inputs)[::-1]
    return files


def guesses_a_table(options: Namespace) -> bool:
    return bool(_files(options)) and not (options.range or options.map)


def project_of(options: Namespace, catalog: Catalog, tell: Tell) -> Project:
    """The command's cases, and those that they name."""
    calculation = options.calculation
    named = (
        calculation,
        *(
            CALCULATIONS[name]
            for name in calculation.source_tables.values()
            if options.unit or options.column
        ),
    )
    fields = [item for each in named for target in targets_of(each.inputs) for item in target.fields]
    reader = TableReader(options, _files(options), fields, catalog, tell)
    project = _own_project(options, reader, tell)
    for flag, name in calculation.source_tables.items():
        if path := getattr(options, f"sources_{name}"):
            read = reader.read(flag, path, read_book(path).grids, None, {})
            cases = cases_of(read.target, read.records, Record())
            # A case can only be named if it has a name.
            if len(cases) == 1 and not cases[0].name:
                cases = [cases[0].with_values(name=path.stem)]
            project = project.with_cases(name, cases)
    reader.check_all_was_found()
    reader.maps.save()
    return project


def _paired(bases: list[Record], read: Read, of_rows: Mapping[str, Value]) -> list[Record]:
    """Each of `bases` with the table. Where both hold several cases, those of one name go together."""
    cases, rows = [], [filled(row, of_rows) for row in read.records]
    for base in bases:
        found = cases_of(read.target, rows, base)
        same = [case for case in found if fold(case.name) == fold(base.name)]
        if len(bases) > 1 and not same:
            found = [case.with_values(name=f"{base.name}, {case.name}") for case in found]
        cases += same if len(bases) > 1 and same else found
    return cases


def _own_project(options: Namespace, reader: TableReader, tell: Tell) -> Project:
    calculation = options.calculation
    flagged = _flag_record(options)
    values = flagged.values
    of_case = {item.name for item in Target.cases(calculation.inputs).fields}
    base = replace(flagged, values={name: value for name, value in values.items() if name in of_case})
    for item in scalars(calculation.inputs):
        if item.name in values and options.table is None and not is_used(item, base, calculation.inputs):
            tell(T("--{flag} does not apply to this case, and is not used.", flag=item.flag))
    of_rows = {name: value for name, value in values.items() if name not in of_case}
    bases = [base]
    for table in tables(calculation.inputs):
        if path := getattr(options, f"table_{table.name}"):
            sheet = None if options.table else options.sheet
            bases = _paired(
                bases, reader.read(table.flag, path, read_book(path).grids, sheet, values), of_rows
            )
    if options.table is None:
        return Project().with_cases(calculation.name, bases)
    book = read_book(options.table)
    if options.sheet is None and not reader.maps.has_map("table") and is_project(book):
        opened = project_in(book)
        if cases := opened.project.cases.get(calculation.name):
            for remark in opened.remarks:
                tell(remark)
            merged = (
                reader.settled(
                    replace(
                        case,
                        values={**base.values, **case.values},
                        tables={**base.tables, **case.tables},
                        doubts=(*base.doubts, *case.doubts),
                    )
                )
                for base in bases
                for case in cases
            )
            return opened.project.with_cases(calculation.name, merged).around(calculation.name)
    read = reader.read("table", options.table, book.grids, options.sheet, values)
    return Project().with_cases(calculation.name, _paired(bases, read, of_rows))
