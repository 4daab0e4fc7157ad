"""What each command does. A command returns its exit status, or raises Refusal."""

import json
import sys
from argparse import Namespace
from collections.abc import Iterable, Sequence
from pathlib import Path

from core.calculations.shared.evaluator import Evaluator
from core.calculations.shared.outcome import Outcome
from core.catalog.built_in import KINDS
from core.catalog.catalog import Catalog, OwnEquipment, as_checked, clashes
from core.catalog.equipment import Equipment
from core.catalog.store import add_own, load_own
from core.declaring.records import record_from
from core.language.messages import Refusal, Style, T, joined
from core.language.units import PRESETS
from core.language.words import fold, tokens
from core.project.example import example_project
from core.project.plain import plain_catalog
from core.project.project import Project
from core.project.workbook.opening import Opened, open_project
from core.project.workbook.saving import safe_target, save_blank_table, save_project, spare_name
from core.storage import write_text
from core.tables.formats.files import about
from ui.cli import printing, sources
from ui.cli.cases import guesses_a_table, project_of
from ui.cli.tables import WAY_OUT
from ui.settings import Settings


def _tell(style: Style, *messages: T) -> None:
    for message in messages:
        print(style.text(message), file=sys.stderr)


def _chosen(options: Namespace, fallback: Style) -> Style:
    return Style(
        options.lang or fallback.language, PRESETS[options.units] if options.units else fallback.units
    )


def _evaluator(project: Project, own: OwnEquipment, options: Namespace) -> Evaluator:
    """Cases that are both saved and printed are worked out once."""
    return Evaluator(project.catalog(own), keep=sys.maxsize if options.output else 1)


def _save(
    project: Project, path: Path, style: Style, evaluator: Evaluator, foreign: Sequence[T] | None = None
) -> tuple[T, ...]:
    target, why = safe_target(path, project, foreign) if path.suffix.lower() == ".xlsx" else (path, ())
    return (
        *why,
        *save_project(project, target, style, evaluator).remarks,
    )


def _print(project: Project, evaluator: Evaluator, options: Namespace, style: Style, only: str = "") -> int:
    outcomes = project.outcomes(evaluator, only)
    if options.json:
        return int(printing.print_json(outcomes, style))
    if sum(len(cases) for name, cases in project.cases.items() if only in ("", name)) == 1:
        return int(printing.print_one(next(outcomes), style, evaluator.catalog))
    return int(printing.print_many(outcomes, style))


def _opened(path: Path, own: OwnEquipment, style: Style) -> Opened:
    opened = open_project(path)
    _tell(style, *opened.remarks, *opened.project.clash_warnings(own))
    return opened


def _open(options: Namespace, style: Style) -> tuple[Opened, Evaluator]:
    own = load_own()
    opened = _opened(options.book, own, style)
    return opened, _evaluator(opened.project, own, options)


def calculate(options: Namespace, style: Style) -> int:
    style, calculation = _chosen(options, style), options.calculation
    own = load_own()
    source = _opened(options.project, own, style) if options.project else None
    equipment = (source.project if source else Project()).catalog(own)
    project = given = project_of(options, equipment, lambda message: _tell(style, message))
    if source:
        project = given.drawing_on(source.project, calculation.name)
        _tell(style, *sources.overridden(source.project, given, calculation.name, options.project))
    _tell(style, *sources.hints(project, calculation.name, options.project))
    evaluator, first = _evaluator(project, own, options), project.cases[calculation.name][0]
    if options.test_sheet:
        # An earlier sheet of this name may have been filled in since.
        path = spare_name(options.test_sheet) if options.test_sheet.exists() else options.test_sheet
        table, rows = project.lead(evaluator).blank_table(calculation, first)
        save_blank_table(table, rows, path, style)
        _tell(style, T("Saved “{file}”.", file=path.name))
        return 0
    if options.save_as is not None:
        _keep(list(project.outcomes(evaluator, calculation.name)), options.save_as.strip(), style)
    if options.epanet:
        _export(project.outcomes(evaluator, calculation.name), options.epanet, style)
    if source and options.output and options.output.exists() and options.output.samefile(options.project):
        _tell(style, *_add_to(source, given, options, evaluator))
    elif options.output:
        _tell(style, *_save(given.with_sources_from(project), options.output, style, evaluator))
    failed = _print(project, evaluator, options, style, calculation.name)
    if failed and guesses_a_table(options):
        # A case's error may blame a value, where the sheet was misread.
        _tell(style, WAY_OUT)
    return failed


def _add_to(source: Opened, given: Project, options: Namespace, evaluator: Evaluator) -> tuple[T, ...]:
    """Saves the whole project with the command's cases in it, under a new name if any of it would be lost."""
    replaced = [T("another case called “{name}”", name=name) for name in source.project.replaced_by(given)]
    style = _chosen(options, source.style or Style())
    whole = source.project.overlaid(given)
    return _save(whole, options.output, style, evaluator, (*source.foreign, *replaced))


def _export(outcomes: Iterable[Outcome], path: Path, style: Style) -> None:
    exports = [(outcome, export) for outcome in outcomes for export in outcome.exports]
    for number, (outcome, export) in enumerate(exports):
        tag = "-".join((*tokens(outcome.name), export.tag)).strip("-")
        target = path.with_stem(f"{path.stem}-{number + 1}-{tag}".strip("-")) if number else path
        write_text(target, export.text(style))
        _tell(style, T("Saved “{file}”: {what}.", file=target.name, what=export.label))
    _tell(style, *dict.fromkeys(remark for _, export in exports for remark in export.remarks))


def _keep(outcomes: list[Outcome], name: str, style: Style) -> None:
    if len(outcomes) > 1:
        raise Refusal(T("The table holds several tests, and --save-as keeps only one."))
    outcome = outcomes[0]
    if outcome.results is not None:
        entry = outcome.as_equipment(name, style)
        new = {entry.KIND: (record_from(entry),)}
        replaced = clashes(new, load_own())
        add_own(new)
        _tell(
            style,
            T("“{name}” was replaced in your catalogue.", name=name)
            if replaced
            else T("“{name}” is now in your catalogue.", name=name),
        )


def recalc(options: Namespace, style: Style) -> int:
    opened, evaluator = _open(options, style)
    if options.output:
        known = opened.foreign if options.output.resolve() == options.book.resolve() else None
        _tell(
            style,
            *_save(opened.project, options.output, _chosen(options, opened.style or style), evaluator, known),
        )
        if opened.foreign and known is None:
            _tell(
                style,
                T(
                    "Not copied from “{file}”: {found}.",
                    file=options.book.name,
                    found=joined(opened.foreign, ", "),
                ),
            )
    # Text keeps to the workbook's units, and JSON to those of its keys.
    units = opened.style.units if opened.style and not options.json else {}
    return _print(opened.project, evaluator, options, _chosen(options, Style(style.language, units)))


def example(options: Namespace, style: Style) -> int:
    _tell(
        style,
        *_save(
            example_project(style.language), options.output, _chosen(options, style), Evaluator(Catalog())
        ),
    )
    return 0


def report(options: Namespace, style: Style) -> int:
    from ui.report.content import Report
    from ui.report.pdf import write_pdf

    if options.output.suffix.lower() != ".pdf":
        raise about(options.output, T("A report's name must end in .pdf."))
    opened, evaluator = _open(options, style)
    outcomes, wanted = list(opened.project.outcomes(evaluator)), set(map(fold, options.case or ()))
    if unknown := wanted - {
        fold(name) for each in outcomes for name in (each.record.name, each.calculation.name)
    }:
        raise about(options.book, T("It has no case “{name}”.", name=min(unknown)))
    chosen = [
        each for each in outcomes if not wanted or {fold(each.record.name), each.calculation.name} & wanted
    ]
    if not chosen:
        raise about(options.book, T("It has no cases."))
    settings, details = Settings.load(), opened.project.details
    if details.text("consultant") in ("", settings.consultant):
        registration = details.text("registration") or settings.registration
        details = details.with_values(consultant=settings.consultant, registration=registration)
    logo = options.logo or settings.logo_path
    write_pdf(
        Report(
            details,
            chosen,
            _chosen(options, opened.style or style),
            evaluator.catalog,
            logo,
            appendices=options.appendices,
            handouts=not options.no_handouts,
        ),
        options.output,
    )
    problems = [T("Error: {problem}", problem=outcome.problem) for outcome in chosen if outcome.problem]
    _tell(style, *problems)
    return int(bool(problems))


def _entry_called(everything: Catalog, name: str) -> Equipment:
    found = (entry for kind in KINDS for entry in everything.entries(kind) if fold(entry.name) == fold(name))
    if (entry := next(found, None)) is None or not entry.is_unconfirmed:
        raise Refusal(T("No unconfirmed or generic entry has the ID “{name}”.", name=name))
    return entry


def catalog(options: Namespace, style: Style) -> int:
    style, own = _chosen(options, style), load_own()
    if options.source:
        found = open_project(options.source).project.equipment
        if not found:
            raise about(options.source, T("It holds no equipment."))
        if (clashing := clashes(found, own)) and not options.replace:
            names = joined((name for _, name in clashing), ", ")
            raise about(
                options.source,
                T(
                    "Your catalogue has other entries with these IDs: {names}. Use --replace to replace "
                    "them.",
                    names=names,
                ),
            )
        own = add_own(found)
    for name in options.checked:
        own = add_own(as_checked(_entry_called(Catalog(own), name), style))
    everything = Catalog(own)
    if options.export:
        _tell(style, *_save(Project(equipment=own), options.export, style, Evaluator(everything)))
    if options.json:
        print(json.dumps({"equipment": plain_catalog(everything, style)}))
    elif not options.export and not options.checked:
        for kind in KINDS:
            if entries := everything.entries(kind):
                print(style.text(kind.PLURAL))
                printing.print_table(
                    [
                        [
                            entry.name,
                            *map(
                                style.text,
                                (entry.title, entry.standing_in_words, entry.tested(), entry.source),
                            ),
                        ]
                        for entry in entries
                    ]
                )
    return 0
