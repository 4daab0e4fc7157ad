"""Results on the terminal, as text or as JSON."""

import json
import sys
from collections.abc import Iterable, Sequence
from itertools import groupby

from core.calculations.shared.outcome import Outcome
from core.catalog.built_in import citation
from core.catalog.catalog import Catalog
from core.declaring.fields import columns, scalars, tables
from core.language.messages import Style, T, joined
from core.project.plain import plain_case
from ui.wording import cell_text, labelled


def print_json(outcomes: Iterable[Outcome], style: Style) -> bool:
    """Prints case by case, since there may be very many. Returns whether any has an error.

    Accents are escaped, since PowerShell decodes a pipe by the console's code page.
    """
    failed = False
    sys.stdout.write('{"cases": [')
    for number, outcome in enumerate(outcomes):
        failed |= outcome.results is None
        sys.stdout.write(",\n" * bool(number) + json.dumps(plain_case(outcome, style)))
    print("]}")
    return failed


def print_table(rows: Sequence[Sequence[str]]) -> None:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        print("  " + "  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip())


def _print_error(outcome: Outcome, name: str, style: Style) -> None:
    error = outcome.error
    flag = (
        f"--{error.field.replace('_', '-')}"
        if error and error.field and not error.table and not outcome.record.origin
        else ""
    )
    print(
        style.text(T("Error: {problem}", problem=joined(filter(None, (name, flag, outcome.problem)), ": "))),
        file=sys.stderr,
    )


def _print_cautions(outcome: Outcome, style: Style) -> None:
    for warning in outcome.warnings:
        code, message = warning.code, warning.message
        print(f"  {style.text(T('Warning: {text}', text=message))} [{code}]")
    if assumed := outcome.assumed:
        print(f"  {style.text(assumed)}")


def print_one(outcome: Outcome, style: Style, catalog: Catalog) -> bool:
    results = outcome.results
    if results is None:
        _print_error(outcome, "", style)
        return True
    print(style.text(results.headline))
    _print_cautions(outcome, style)
    for note in results.notes:
        print(f"  {style.text(note)}")
    print()
    print_table(labelled(scalars(type(results)), results, style))
    for table in tables(type(results)):
        if rows := getattr(results, table.name):
            print(f"\n{style.text(table.label)}")
            header = [style.heading(item.label, item.quantity) for item in columns(table)]
            print_table(
                [
                    header,
                    *(
                        [cell_text(item, getattr(row, item.name), style) for item in columns(table)]
                        for row in rows
                    ),
                ]
            )
    for source in outcome.sources(catalog):
        print(style.text(citation(source)))
    return False


def print_many(outcomes: Iterable[Outcome], style: Style) -> bool:
    failed = False
    for calculation, group in groupby(outcomes, lambda outcome: outcome.calculation):
        print(style.text(calculation.title))
        summarised = []
        for number, outcome in enumerate(group, 1):
            name = outcome.record.name or str(number)
            if outcome.results is None:
                failed = True
                _print_error(outcome, name, style)
                continue
            print(f"{name}: {style.text(outcome.results.headline)}")
            _print_cautions(outcome, style)
            summarised += [outcome.results] if calculation.summarise else []
        if summary := calculation.summary(summarised, number):
            print(style.text(summary))
        print()
    return failed
