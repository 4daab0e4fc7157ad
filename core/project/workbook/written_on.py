"""Finding the user's words in cells that a save fills with Levada's."""

from core.declaring.fields import Field, scalars
from core.declaring.records import Unreadable
from core.language.messages import T, in_every_language
from core.project.project import Details
from core.project.workbook.formula_syntax import HELPER, NO_ANSWER, STATUS, statuses
from core.project.workbook.manifest import ASSUMPTIONS, Fingerprint, Manifest
from core.project.workbook.questions import QUESTION_SIGN, QUESTIONS
from core.project.workbook.verdicts import ANSWER, line_starts
from core.tables.formats.grid import Cell, Grid, Row, text_of
from core.tables.headers import REMARKS, RESULT_MARK, meaning
from core.tables.layout import Layout


def _beginnings(label: str, results: tuple[Field, ...]) -> tuple[str, ...] | None:
    """What Levada's lines of text start with in this column. None if the column is not Levada's."""
    assumed = tuple(text.partition(":")[0] for text in in_every_language(T("Assumed: {list}.", list="")))
    starts = {
        ANSWER: line_starts(),
        REMARKS: line_starts(),
        QUESTIONS: (QUESTION_SIGN,),
        STATUS: statuses(),
        ASSUMPTIONS: assumed,
    }
    if found := meaning(label, results):
        if not found.field.quantity:
            return ("",)
        if found.sure:
            return (NO_ANSWER,)
    known = (texts for heading, texts in starts.items() if label in in_every_language(heading))
    return next(known, () if found or label == HELPER else None)


def written_among_results(layout: Layout, results: tuple[Field, ...], manifest: Manifest) -> bool:
    """Whether the user's words stand where a save writes results.

    A number typed over one is simply replaced.
    """
    rows = [row for index, row in layout.grid.rows.items() if index >= layout.first_row]
    remarks = [RESULT_MARK + text for text in in_every_language(REMARKS)]
    last = next((column.index for column in layout.columns if column.header in remarks), 0)
    for column in layout.columns:
        if column.is_result:
            starts = _beginnings(column.header.removeprefix(RESULT_MARK), results)
            # A result that an earlier release had, or worded otherwise. Format 1 did not note its headers.
            if starts is None and (
                manifest.has_header(column.header) if manifest.version > 1 else column.index < last
            ):
                continue
            texts = {cell for row in rows if isinstance(cell := row.get(column.index), str)}
            if starts is None or any(
                not line.startswith(starts) for text in texts for line in text.splitlines() if line.strip()
            ):
                return True
    return False


def detail_rows(summary: Grid) -> dict[Field, Row]:
    """The first row that has each detail's label. A later one is a case of that name."""
    labels = {label: item for item in scalars(Details) for label in in_every_language(item.label)}
    found: dict[Field, Row] = {}
    for row in summary.rows.values():
        if item := labels.get(text_of(row.get(0))):
            found.setdefault(item, row)
    return found


def fingerprint_of(grid: Grid, is_summary: bool) -> str:
    """Of a sheet of output, without the details and the marks of change."""
    details = set(map(id, detail_rows(grid).values())) if is_summary else set()
    fingerprint, marks = Fingerprint(), statuses()

    def is_mark(cell: Cell) -> bool:
        return cell.text.startswith("=") if isinstance(cell, Unreadable) else cell in marks

    for row in grid.rows.values():
        first = 2 if id(row) in details else 0
        fingerprint.add(cell for column, cell in sorted(row.items()) if column >= first and not is_mark(cell))
    return str(fingerprint)
