"""The commands and their flags, made from the declarations."""

import argparse
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

from core import __version__
from core.calculations.registry import CALCULATIONS
from core.calculations.shared.calculation import Calculation
from core.declaring.fields import YES_NO, Field, shown, tables
from core.language.messages import LANGUAGES, Style, T, Words, joined
from core.language.units import PRESETS
from ui.cli import commands
from ui.cli.cases import flag_fields


class _Command:
    def __init__(self, commands: Any, name: str, purpose: T, run: Callable[..., int], style: Style) -> None:
        self.style = style
        self.parser = commands.add_parser(
            name, help=self._help(purpose), description=style.text(purpose), allow_abbrev=False
        )
        self.parser.set_defaults(run=run)
        self.add("--lang", T("The language of messages and of files written."), choices=list(LANGUAGES))
        self.add("--units", T("The units of printed text and of files written."), choices=list(PRESETS))

    def _help(self, words: Words) -> str:
        return self.style.text(words).replace("%", "%%")

    def add(self, flag: str, help: Words, *other_flags: str, **more: Any) -> None:
        self.parser.add_argument(flag, *other_flags, help=self._help(help), **more)

    def add_json(self) -> None:
        self.add("--json", T("Print JSON, at full precision."), action="store_true")

    def add_outputs(self) -> None:
        self.add_json()
        self.add(
            "-o", T("Save the cases and results as a workbook."), "--output", type=Path, metavar="OUT.xlsx"
        )


def _describe(item: Field, style: Style) -> T:
    parts: list[Words] = [style.heading(item.label, item.quantity) + "."]
    parts += [item.help] if item.help else []
    parts += [T("It accepts: {options}.", options=", ".join(item.options))] if item.options else []
    if item.default not in (None, "", False) or (item.quantity and item.default == 0):
        parts.append(T("Default: {value}.", value=shown(item, item.default)))
    return joined(parts)


def _add_calculation(command: _Command, calculation: Calculation[Any, Any]) -> None:
    command.parser.set_defaults(calculation=calculation, save_as=None, test_sheet=None, epanet=None)
    for item in flag_fields(calculation):
        switch = {"nargs": "?", "const": "yes"} if item.options is YES_NO else {}
        command.add(
            f"--{item.flag}",
            _describe(item, command.style),
            dest=f"field_{item.name}",
            metavar="VALUE",
            **switch,
        )
    for table in tables(calculation.inputs):
        command.add(
            f"--{table.flag}",
            _describe(table, command.style),
            dest=f"table_{table.name}",
            type=Path,
            metavar="FILE",
        )
    command.add(
        "--table", T("A table with a case on each row, or a test's readings."), type=Path, metavar="FILE"
    )
    command.add("--sheet", T("The sheet of that file to read."), metavar="NAME")
    command.add(
        "--unit",
        T("The unit of a column that states none, such as inlet=mca."),
        action="append",
        default=[],
        metavar="FIELD=UNIT",
    )
    command.add(
        "--column",
        T("What a column means, such as “Pressão antes=inlet”. It can be repeated."),
        action="append",
        default=[],
        metavar="HEADER=FIELD",
    )
    command.add(
        "--ignore",
        T("A column or a labelled value that is only a note. It can be repeated."),
        action="append",
        default=[],
        metavar="HEADER",
    )
    command.add(
        "--range",
        T(
            "The cells of a field, such as volume=D8:D17 or time=Coleta!B3. Nothing in that file is then "
            "guessed. It can be repeated."
        ),
        action="append",
        default=[],
        metavar="FIELD=CELLS",
    )
    command.add(
        "--skip-rows", T("Rows to leave out, such as 16,27."), action="append", default=[], metavar="ROWS"
    )
    command.add(
        "--save-map", T("Write down which cells were read as which field."), type=Path, metavar="FILE"
    )
    command.add("--map", T("Read by a map that --save-map wrote."), type=Path, metavar="FILE")
    for flag, source in calculation.source_tables.items():
        purpose = T(
            "A table of the cases of “{title}” that this one names.", title=CALCULATIONS[source].title
        )
        command.add(f"--{flag}", purpose, dest=f"sources_{source}", type=Path, metavar="FILE")
    command.add(
        "--project",
        T("A project whose cases and equipment may be named. To add this case to it, give it to -o too."),
        type=Path,
        metavar="BOOK.xlsx",
    )
    command.add_outputs()
    if calculation.epanet:
        purpose = T("Write the network for EPANET. Any further ones get names of their own beside it.")
        command.add("--epanet", purpose, type=Path, metavar="OUT.inp")
    if calculation.as_equipment:
        command.add("--save-as", T("Keep the result in your catalogue under this ID."), metavar="ID")
    if calculation.blank_sheet:
        command.add(
            "--test-sheet",
            T("Write a blank sheet of test points, and calculate nothing."),
            type=Path,
            metavar="OUT.xlsx",
        )


def parse(arguments: list[str], style: Style) -> argparse.Namespace:
    about = T(
        "An offline calculator for irrigation consultants. With no command, or with a workbook, it opens "
        "the window."
    )
    parser = argparse.ArgumentParser(prog="levada", description=style.text(about), allow_abbrev=False)
    parser.add_argument("--version", action="version", version=f"Levada {__version__}")
    parser.add_argument("--lang", choices=list(LANGUAGES))
    choices = parser.add_subparsers(required=True, metavar="COMMAND")
    # Each calculation takes time to import, so a command gets only its own.
    asked = [name for name in arguments[:1] if name in CALCULATIONS or name == "recalc"]
    for name in (name for name in CALCULATIONS if name in asked or not asked):
        calculation = CALCULATIONS[name]
        _add_calculation(_Command(choices, name, calculation.title, commands.calculate, style), calculation)

    recalc = _Command(choices, "recalc", T("Recalculate every case of a project."), commands.recalc, style)
    recalc.add("book", T("The project."), type=Path, metavar="BOOK.xlsx")
    recalc.add_outputs()

    example = _Command(
        choices, "example", T("Write a worked project with every calculation in it."), commands.example, style
    )
    example.add("output", T("The file to write."), type=Path, metavar="OUT.xlsx")

    report = _Command(choices, "report", T("Write a project's report as a PDF."), commands.report, style)
    report.add("book", T("The project."), type=Path, metavar="BOOK.xlsx")
    report.add("-o", T("The file to write."), "--output", type=Path, metavar="OUT.pdf", required=True)
    report.add(
        "--logo",
        T("A picture for the first page, in place of the one chosen in the window."),
        type=Path,
        metavar="FILE",
    )
    report.add("--appendices", T("Add every figure, chart and long table."), action="store_true")
    report.add("--no-handouts", T("Leave out the posters and nozzle sheets."), action="store_true")
    report.add(
        "--case",
        T("Only the cases with this name, or of this calculation. It can be repeated."),
        action="append",
        metavar="NAME",
    )

    catalog = _Command(
        choices, "catalog", T("List the equipment, or import or export your own."), commands.catalog, style
    )
    catalog.add_json()
    catalog.add(
        "--import",
        T("Add the equipment of a workbook to your catalogue."),
        dest="source",
        type=Path,
        metavar="BOOK.xlsx",
    )
    catalog.add("--replace", T("Let the import replace entries with the same ID."), action="store_true")
    catalog.add(
        "--checked",
        T("Mark a built-in entry as checked against its data sheet. It can be repeated."),
        action="append",
        default=[],
        metavar="ID",
    )
    catalog.add("--export", T("Write your own equipment as a workbook."), type=Path, metavar="OUT.xlsx")
    return parser.parse_args(_with_negatives_attached(arguments))


def _with_negatives_attached(arguments: list[str]) -> list[str]:
    """argparse takes -1,5 or -2% for a flag."""
    attached: list[str] = []
    for argument in arguments:
        if attached and re.fullmatch(r"--[\w-]+", attached[-1]) and re.match(r"-([\d.,]|inf|nan)", argument):
            attached[-1] += f"={argument}"
        else:
            attached.append(argument)
    return attached
