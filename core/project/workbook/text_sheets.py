"""The sheets that are read by people: the summary, and the methods and sources."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from core import __version__
from core.calculations.registry import CALCULATIONS
from core.calculations.shared.calculation import Calculation
from core.calculations.shared.outcome import Outcome
from core.catalog.built_in import citation
from core.catalog.catalog import Catalog
from core.declaring.fields import Field, scalars, shown
from core.declaring.notices import Level, Status
from core.declaring.records import REMARK, Record
from core.language.messages import T, Words, joined
from core.project.findings import Finding, Findings, counted, gravity, signed, what_to_do, with_status
from core.project.project import Details
from core.project.workbook import looks
from core.project.workbook.formula_syntax import STATUS, Formula
from core.project.workbook.formulas.freshness import Freshness
from core.project.workbook.looks import Link, clipped
from core.project.workbook.manifest import PROJECT_TITLE
from core.project.workbook.sections import Section
from core.project.workbook.sheet import Sheet

SUMMARY, METHODS = T("Summary"), T("Methods and sources")
SUMMARY_WIDTHS, METHODS_WIDTHS = (28, 56, 58, 39), (140,)
_CASES_LISTED = 50
_CASES_CHARTED = 3
_CAUSES_LISTED, _FINDINGS_LISTED = 5, 50
# On a longer sheet, one mark serves all the cases listed: Excel would be slow to find each.
_CASES_TOLD_APART = 2000
_HOW_TO_USE = T(
    "Blue columns are inputs: change them or add rows, and open the file in Levada. Green columns (→) are "
    "results: those that are struck through are out of date."
)


class Numbered(NamedTuple):
    name: str  # or else its place among the cases
    outcome: Outcome


@dataclass
class Digest:
    """What the other sheets need of a calculation's outcomes, which are too many to keep."""

    section: Section
    freshness: Freshness
    findings: Findings  # of the whole project
    count: int = 0
    gravest: list[Numbered] = field(default_factory=list)
    charted: list[Numbered] = field(default_factory=list)
    results: list[tuple[str, Any]] = field(default_factory=list)  # only where tables or a verdict need them
    sources: dict[str, None] = field(default_factory=dict)

    @property
    def calculation(self) -> Calculation[Any, Any]:
        return CALCULATIONS[self.section.key]

    def status(self, outcome: Outcome | None = None) -> Formula:
        """Says whether one case, or any, has changed since the save."""
        if outcome is None or self.count > _CASES_TOLD_APART:
            return self.freshness.status(self.freshness.untouched(self.section))
        return self.freshness.status(self.freshness.case(self.section, outcome.record))

    def add(self, outcome: Outcome, catalog: Catalog, keep_results: bool) -> Outcome:
        self.count += 1
        self.findings.add(outcome)
        self.sources.update(dict.fromkeys(outcome.sources(catalog)))
        case = Numbered(outcome.name or str(self.count), outcome)
        if len(self.gravest) < _CASES_LISTED or gravity(outcome) > gravity(self.gravest[-1].outcome):
            ranked = sorted((*self.gravest, case), key=lambda each: gravity(each.outcome), reverse=True)
            self.gravest = ranked[:_CASES_LISTED]
        if outcome.results is not None:
            if len(self.charted) < _CASES_CHARTED:
                self.charted.append(case)
            if keep_results:
                self.results.append((case.name, outcome.results))
        return outcome


def _line(sheet: Sheet, *cells: tuple[Words | Formula | Link | None, looks.Look]) -> None:
    text = sheet.book.style.text
    sheet.append([(w if isinstance(w, Formula | Link) else clipped(text(w)), look) for w, look in cells])


def write_summary(
    sheet: Sheet, details: Record, digests: Sequence[Digest], contents: Iterable[Sequence[str]]
) -> None:
    """`contents` are the names of the other sheets, in groups."""
    _line(sheet, (PROJECT_TITLE, looks.TITLE))
    # The details are input: the user may change them without the sheet counting as written on.
    fingerprint, sheet.fingerprint = sheet.fingerprint, None
    sheet.keep_as_text(1)
    for item in scalars(Details):
        look = looks.INPUT_PROSE if item.name == "conclusions" else looks.INPUT_TEXT
        sheet.append([(sheet.book.style.text(item.label), looks.LABEL), (details.text(item.name), look)])
    sheet.fingerprint = fingerprint
    notes: list[Finding] = []
    if digests:
        freshness, findings = digests[0].freshness, digests[0].findings
        status = freshness.status(*(freshness.untouched(digest.section) for digest in digests))
        _line(sheet, (STATUS, looks.LABEL), (status, looks.PLAIN))
        status_row, gathered = sheet.row_count, findings.gathered()
        notes = [each for each in gathered if each.worst.level is Level.NOTE]
        _line(sheet)
        _line(sheet, (T("Findings"), looks.HEADING), (counted(findings.overall), looks.LABEL))
        _write_findings(sheet, [each for each in gathered if each.worst.level > Level.NOTE])
        sheet.grey_when_changed(1, status_row, [f"A{status_row + 2}:C{sheet.row_count}"])
    _line(sheet)
    _line(sheet, (_HOW_TO_USE, looks.PLAIN))
    _line(sheet)
    _line(sheet, (T("Sheets"), looks.HEADING))
    for names in filter(None, contents):
        for start in range(1, max(len(names), 2), 2):
            cells = (names[0] if start == 1 else None, *names[start : start + 2])
            _line(sheet, *((Link(name) if name else None, looks.LINK) for name in cells))
    for digest in sorted(digests, key=lambda each: gravity(each.gravest[0].outcome), reverse=True):
        _line(sheet)
        _write_answers(sheet, digest)
    if notes:
        _line(sheet)
        _line(sheet, (T("Notes"), looks.HEADING))
        first = sheet.row_count
        _write_findings(sheet, notes)
        sheet.when_changed(f"$B${status_row}", sheet.book.stale, [f"A{first + 1}:C{sheet.row_count}"])


def _write_findings(sheet: Sheet, findings: Sequence[Finding]) -> None:
    """A row each: the level, what was found in which cases, and what to do."""
    for finding in findings[:_FINDINGS_LISTED]:
        level = finding.worst.level
        look = looks.BY_STATUS[Status(level)]
        _line(
            sheet,
            (signed(level), look._replace(bold=level > Level.NOTE)),
            (joined(finding.at_most(_CAUSES_LISTED), "\n"), look),
            (what_to_do(finding.worst.remedy), look),
        )
    if len(findings) > _FINDINGS_LISTED:
        _line(sheet, (T("The rest are on each calculation's sheet."), looks.PLAIN))


def _write_answers(sheet: Sheet, digest: Digest) -> None:
    calculation, empty, book = digest.calculation, (None, looks.PLAIN), sheet.book
    counts = counted(digest.findings.statuses[calculation]) if digest.count > 1 else None
    heading = (Link(book.style.text(calculation.title)), looks.HEADING._replace(underline=True))
    _line(sheet, heading, (counts, looks.PLAIN), empty, (digest.status(), looks.PLAIN))
    first = sheet.row_count
    if summary := calculation.summary([results for _, results in digest.results], digest.count):
        _line(sheet, empty, (summary, looks.WRAPPED), empty, (digest.status(), looks.PLAIN))
    for name, outcome in digest.gravest:
        remark = outcome.record.text(REMARK.name)
        remarks = (
            outcome.unplaced_problem,
            *(outcome.results.notes if outcome.results else ()),
            outcome.assumed,
            remark and joined((REMARK.label, remark), ": "),
        )
        answer = with_status(outcome.status, outcome.answer or T("No result"))
        _line(
            sheet,
            (name, looks.WRAPPED),
            (answer, looks.BY_STATUS[outcome.status]._replace(bold=True)),
            (joined(filter(None, remarks), "\n"), looks.WRAPPED),
            (digest.status(outcome), looks.PLAIN),
        )
    sheet.when_changed(f"$D{first}", book.stale, [f"B{first}:C{sheet.row_count}"])
    sheet.when_changed(f"$D{first}", book.alert, [f"D{first}:D{sheet.row_count}"])
    if digest.count > len(digest.gravest):
        _line(sheet, (T("The rest are on the sheet “{sheet}”.", sheet=calculation.title), looks.PLAIN))


def _defaults(fields: Iterable[Field]) -> list[T]:
    chosen = (item for item in fields if item.default not in (None, "", 0, False))
    return [T("{label} = {value}", label=item.label, value=shown(item, item.default)) for item in chosen]


def write_methods(sheet: Sheet, digests: Iterable[Digest]) -> None:
    def line(words: Words, look: looks.Look = looks.WRAPPED) -> None:
        _line(sheet, (words, look))

    line(METHODS, looks.TITLE)
    line(T("Calculated by Levada {version}. All pressures are gauge pressures.", version=__version__))
    for digest in digests:
        calculation = digest.calculation
        sheet.append()
        line(calculation.title, looks.HEADING)
        for paragraph in (calculation.equation, *calculation.method):
            line(paragraph)
        if defaults := _defaults(scalars(calculation.inputs)):
            line(T("Where a cell is empty: {defaults}.", defaults=joined(defaults, "; ")))
        for source in digest.sources:
            line(citation(source))
