"""What stands in the way of an import, and what the user should look at before confirming it."""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from PyQt6.QtCore import Qt, pyqtSignal
from PyQt6.QtWidgets import QListWidget, QListWidgetItem

from core.declaring import doubts
from core.declaring.notices import Level, Status
from core.declaring.records import Doubt, Record, column_letter
from core.language.messages import T, joined
from core.tables.cells import figure
from core.tables.formats.grid import Grid
from core.tables.maps.areas import Area
from core.tables.maps.checking import Unread
from ui.window.document import Document
from ui.window.importing.drafting.draft import Draft
from ui.window.importing.drafting.pairing import share_rows, united
from ui.window.importing.drafting.proposal import Proposal, cells_of
from ui.window.importing.drafting.said import areas_of
from ui.window.importing.reading import Reading
from ui.window.parts import look

_MOST_NAMED = 6
_MOST_LISTED = 40
_ROWS_SEARCHED = 100
# The dialog finds these itself, for whatever map the user has made of the guess.
_UNREAD_NUMBERS = (doubts.COLUMN, doubts.VALUE, doubts.VALUES)
# These stand for as long as their row is read, whatever else is said of it.
_COUNTED_ROWS = (doubts.ODD_ROW, doubts.COUNTED)


class Check(NamedTuple):
    status: Status  # a doubt is settled by confirming the import
    words: T
    areas: Sequence[Area] = ()


def parted_unread(reading: Reading, proposal: Proposal) -> tuple[list[Unread], list[Unread]]:
    """The unread numbers that are in doubt, and those that are harmless or that the user left out."""
    known, left_out = set(proposal.harmless), reading.draft.said.left_out
    in_doubt: list[Unread] = []
    harmless: list[Unread] = []
    for label, area in reading.unread:
        is_left_out = left_out.rows.issuperset(area.rows) or area.left in left_out.columns
        if not is_left_out:
            (harmless if area in known else in_doubt).append(Unread(label, area))
    return in_doubt, harmless


def checks(reading: Reading, proposal: Proposal) -> list[Check]:
    """The gravest first."""
    draft = reading.draft
    if not draft.shapes:
        return [Check(Status.ERROR, T("Nothing is read yet. Select some cells, and say what they are."))]
    found = [Check(Status.ERROR, problem) for problem in reading.problems]
    if reading.missing:
        names = joined((item.label for item in reading.missing), ", ")
        found.append(
            Check(Status.ERROR, T("Still missing: {names}. Select the cells, or type a value.", names=names))
        )
    if not found and not reading.records:
        found.append(Check(Status.ERROR, T("These cells make no row.")))
    if wrong := [outcome for outcome in reading.outcomes if outcome.error]:
        words = T("Cases with no answer so far: {count}. {why}", count=len(wrong), why=wrong[0].problem)
        found.append(Check(Status.ERROR, words))
    found += [*_of_the_guess(reading, proposal), *_of_last_time(draft, proposal)]
    in_doubt, harmless = parted_unread(reading, proposal)
    if in_doubt:
        words = T(
            "These numbers will not be used: {list}. If they matter, say what they are.",
            list=_listed(in_doubt),
        )
        found.append(Check(Status.DOUBT, words, [area for _, area in in_doubt]))
    if others := _unread_sheets(draft):
        found.append(
            Check(Status.DOUBT, T("Nothing is read from these sheets: {names}.", names=_first_of(others)))
        )
    if harmless:
        words = T("Not used either, and taken for counts, totals or notes: {list}.", list=_listed(harmless))
        found.append(Check(Status.OK, words, [area for _, area in harmless]))
    if not draft.is_edited:
        found += [Check(Status.OK, words) for words in proposal.said]
    return found


def _unread_sheets(draft: Draft) -> list[str]:
    """Those that have numbers near their top."""
    used = {area.sheet for area in areas_of(draft.sources)}

    def has_numbers(grid: Grid) -> bool:
        rows = islice(grid.rows.values(), _ROWS_SEARCHED)
        return any(figure(cell) for row in rows for cell in row.values())

    return [f"“{grid.name}”" for grid in draft.grids if grid.name not in used and has_numbers(grid)]


def _listed(unread: Sequence[Unread]) -> T:
    cells = ((label[:40], str(area._replace(sheet=""))) for label, area in unread)
    return _first_of([f"“{label}” ({where})" if label else where for label, where in cells])


def _first_of(names: Sequence[str]) -> T:
    first, more = joined(names[:_MOST_NAMED], ", "), len(names) - _MOST_NAMED
    return T("{first} and {count} more", first=first, count=more) if more > 0 else first


def _of_the_guess(reading: Reading, proposal: Proposal) -> Iterator[Check]:
    inputs = reading.draft.target.inputs
    for doubt in proposal.doubts if inputs else ():
        areas = cells_of(doubt, proposal.draft.start.sheet)
        if inputs and doubt.kind not in _UNREAD_NUMBERS and not _is_answered(doubt, areas, reading):
            for warning in doubts.warnings_of(Record(doubts=(doubt._replace(fields=_named(doubt)),)), inputs):
                yield Check(Status.DOUBT if warning.level > Level.NOTE else Status.OK, warning.message, areas)


def _named(doubt: Doubt) -> tuple[str, ...]:
    """A doubt about an empty record's fields would lapse, unless it is one that only names them."""
    return doubt.fields if doubt.kind in (doubts.HEADER, doubts.PAIR, doubts.REMARK) else ()


def _is_answered(doubt: Doubt, areas: Sequence[Area], reading: Reading) -> bool:
    """Whether the user has since said something of its cells."""
    draft = reading.draft
    if doubt.kind == doubts.SPLIT:
        return len(reading.cases) < 2
    if doubt.kind in _COUNTED_ROWS and areas:
        read = (area for area in areas if any(share_rows(area, shape) for shape in draft.shapes))
        return all(draft.skipped.rows.issuperset(area.rows) for area in read)
    if any(name.rpartition(".")[2] in draft.said.statements for name in doubt.fields):
        return True
    if doubt.kind == doubts.HEADER:
        return not any(doubt in source.doubts for source in draft.sources)
    said = [area for statement in draft.said.statements.values() for area in statement.areas]
    if any(area.overlaps(other) for area in areas for other in said):
        return True
    return bool(areas) and all(draft.said.left_out.rows.issuperset(area.rows) for area in areas)


def _of_last_time(draft: Draft, proposal: Proposal) -> Iterator[Check]:
    """What was typed or left out for one farm's sheet may not hold for the next."""
    if not proposal.is_recalled:
        return
    typed = (source for source in draft.sources if source.typed and not source.anchors)
    if names := dict.fromkeys(source.field for source in typed if source.field not in draft.said.statements):
        labels = joined((draft.target.field(name).label for name in names), ", ")
        words = T(
            "Typed for the last sheet, and not read from this one: {names}. Is it still right?", names=labels
        )
        yield Check(Status.DOUBT, words)
    skipped = draft.skipped.minus(draft.said.left_out)
    lines = [*(str(row + 1) for row in sorted(skipped.rows)), *map(column_letter, sorted(skipped.columns))]
    if lines:
        yield Check(Status.DOUBT, T("Left out, as on the last sheet: {lines}.", lines=_first_of(lines)))


class CheckList(QListWidget):
    areas_chosen = pyqtSignal(object)

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.checks: Sequence[Check] = ()
        self.setAccessibleName(document.text(T("To check")))
        self.setWordWrap(True)
        self.setSpacing(1)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.setSelectionMode(QListWidget.SelectionMode.NoSelection)
        for signal in (self.itemClicked, self.itemActivated):
            signal.connect(self._chosen)

    def show_checks(self, found: Sequence[Check]) -> None:
        if found == self.checks and self.count():
            return
        self.checks = found
        self.clear()
        nothing = Check(Status.OK, T("Nothing is in doubt."))
        for status, words, _ in found[:_MOST_LISTED] or [nothing]:
            text = self.document.text(words)
            line = QListWidgetItem(text if status is Status.OK else f"{status.sign} {text}", self)
            if status in look.STATUS_COLOURS:
                line.setBackground(look.tint(look.STATUS_COLOURS[status]))

    def _chosen(self, line: QListWidgetItem) -> None:
        if self.checks and (areas := self.checks[self.row(line)].areas):
            self.areas_chosen.emit(united(areas))
