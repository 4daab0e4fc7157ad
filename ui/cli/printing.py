"""Results on the terminal, as text or as JSON."""

import json
import sys
from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import NamedTuple

from core.calculations.shared.outcome import Outcome
from core.catalog.built_in import citation
from core.catalog.catalog import Catalog
from core.declaring.fields import columns, scalars, tables
from core.declaring.notices import Level, Notice, Status
from core.language.messages import Style, T, joined
from core.project.findings import (
    Case,
    Findings,
    counted,
    gravity,
    signed,
    what_to_do,
    with_level,
    with_status,
)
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
    error, origin = outcome.error, outcome.record.origin
    flag = (
        f"--{error.field.replace('_', '-')}"
        if error and error.field and not error.table and not (origin and origin.cell(error.field))
        else ""
    )
    print(
        style.text(T("Error: {problem}", problem=joined(filter(None, (name, flag, outcome.problem)), ": "))),
        file=sys.stderr,
    )


def _print_lines(lines: Iterable[T | None], style: Style, indent: int = 0) -> None:
    for line in filter(None, lines):
        print(" " * indent + style.text(line))


def _print_warning(warning: Notice, messages: Iterable[T], style: Style) -> None:
    for message in messages:
        print(f"  {style.text(with_level(warning.level, message))} [{warning.code}]")
    _print_lines([what_to_do(warning.remedy)], style, indent=4)


def _print_verdict(outcome: Outcome, steps: Iterable[T], style: Style) -> None:
    """The answer has the first line to itself, for scripts. Any status but “All is well” heads a warning."""
    print(style.text(outcome.answer))
    if outcome.status is Status.OK:
        print(f"  {style.text(signed(outcome.status))}")
    for warning in outcome.warnings:
        if warning.level > Level.NOTE:
            _print_warning(warning, [warning.message], style)
    _print_lines(steps, style, indent=2)
    for warning in outcome.warnings:
        if warning.level is Level.NOTE:
            _print_warning(warning, [warning.message], style)
    _print_lines([outcome.assumed], style, indent=2)


def print_one(outcome: Outcome, style: Style, catalog: Catalog) -> bool:
    results = outcome.results
    if results is None:
        _print_error(outcome, "", style)
        return True
    _print_verdict(outcome, results.notes, style)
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


class _Lines(NamedTuple):
    """Text that waits until every case is known, so that the gravest can be printed first."""

    gravity: tuple[Status, float]
    text: str


def _gravest_first(waiting: Iterable[_Lines]) -> list[str]:
    return [each.text for each in sorted(waiting, key=lambda each: each.gravity, reverse=True)]


def _answers(
    outcomes: Iterable[Outcome], findings: Findings, assumed: list[tuple[Case, str]], style: Style
) -> _Lines:
    """Of one calculation's cases, which it adds to `findings` and `assumed`."""
    lines, summarised = [], []
    for outcome in outcomes:
        case = findings.add(outcome)
        name = outcome.name or str(case.number)
        if outcome.results is None:
            _print_error(outcome, name, style)
        elif outcome.calculation.summarise:
            summarised.append(outcome.results)
        answer = joined((name, outcome.answer or T("No result")), ": ")
        lines.append(_Lines(gravity(outcome), f"  {style.text(with_status(outcome.status, answer))}"))
        assumed.append((case, sys.intern(style.text(outcome.assumed))))
    calculation = case.calculation
    text = [style.text(calculation.title), *_gravest_first(lines)]
    if summary := calculation.summary(summarised, len(lines)):
        text.append(f"  {style.text(summary)}")
    return _Lines(max(line.gravity for line in lines), "\n".join(text))


def print_many(outcomes: Iterable[Outcome], style: Style) -> bool:
    """The statuses counted, what needs attention, each case's answer, and last the notes and assumptions."""
    findings, assumed = Findings(style), list[tuple[Case, str]]()
    groups = groupby(outcomes, lambda outcome: outcome.calculation)
    answers = [_answers(group, findings, assumed, style) for _, group in groups]
    if not answers:
        return False
    gathered = findings.gathered()
    print(style.text(counted(findings.overall)))
    for worst, causes, _ in gathered:
        if worst.level > Level.NOTE:
            _print_warning(worst, causes, style)
    print("", *_gravest_first(answers), sep="\n", end="\n\n")
    for worst, causes, _ in gathered:
        if worst.level is Level.NOTE:
            _print_warning(worst, causes, style)
    _print_lines(findings.together(assumed), style, indent=2)
    return Status.ERROR in findings.overall
