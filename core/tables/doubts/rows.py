"""Rows and headers that were read, but whose own words speak against the way that they were."""

import re
from collections import Counter
from collections.abc import Iterator

from core.declaring import doubts
from core.declaring.records import Doubt
from core.language.units import is_unit
from core.language.words import fold
from core.tables.cells import is_numeric
from core.tables.columns.column import Column
from core.tables.formats.grid import text_of
from core.tables.layout import Layout
from core.tables.lexicon import is_dry, is_remarks, series_label, speaks_of_a_loss
from core.tables.rows.carrying import heads_groups
from core.tables.rows.groups import is_name
from core.tables.rows.kinds import Sorted
from core.tables.rows.proposing import Proposal

# A doubt, and the rows that it concerns.
Raised = tuple[Doubt, list[int]]
_LEAST_ALIKE = 4
_MOST_ODD = 0.2  # of the rows


def row_doubts(proposal: Proposal, block: list[Column], found: Sorted) -> Iterator[Raised]:
    layout, data = proposal.layout, found.data
    known = [column.index for column in layout.known]
    for kind, labels in ((doubts.ROWS, found.dropped), (doubts.COUNTED, found.counted)):
        for label, rows in labels.items():
            if layout.target.told.meaning(label) is None:
                yield Doubt(kind, label, layout.span(rows, known)), data
    if layout.target.own:
        return
    for column in (column for column in block if not column.settled):
        if column.field:
            yield from _of_a_field(proposal, column, data)
        elif layout.target.is_readings:
            yield from _against_readings(proposal, column, block, data)
    yield from _subheadings(layout, data)
    if layout.target.table:
        yield from _odd_labels(proposal, block, found)


def _of_a_field(proposal: Proposal, column: Column, data: list[int]) -> Iterator[Raised]:
    layout, item = proposal.layout, column.field
    assert item
    cells = layout.span(data, [column.index])
    if (column.unclear and not column.problem) or _is_a_first_reading(layout, column):
        yield Doubt(doubts.UNCLEAR, column.header, cells), data
    # An empty cell quietly takes a default, or the value of the whole case.
    is_of_case = any(other.name == item.name for other in layout.target.case_fields)
    has_stand_in = (
        is_of_case and not item.headers.carried if layout.target.table else item.default is not None
    )
    if item.quantity and has_stand_in and not layout.target.is_readings and len(data) > 2:
        empty = [index for index in data if column.index not in proposal.rows[index]]
        if heads_groups([column.index in proposal.rows[index] for index in data]):
            yield Doubt(doubts.ONCE, column.header, cells, (layout.target.path(item),)), empty


def _is_a_first_reading(layout: Layout, column: Column) -> bool:
    """An initial and a final reading are seldom replicates: what counts is often their difference."""
    has_places = len(layout.target.identifiers) > 1
    starts = ("inicial", "initial") if has_places else ("inicial", "initial", "inicio", "start")
    return fold(column.line) in starts and sum(other.field is column.field for other in layout.known) == 2


def _against_readings(
    proposal: Proposal, remarks: Column, block: list[Column], data: list[int]
) -> Iterator[Raised]:
    """A remark that a reading was lost, beside its number; or that it was dry, beside none."""
    measures = [column.index for column in proposal.layout.known if column.is_measure]
    readings = [column.index for column in block if column.is_reading]
    found: dict[str, list[int]] = {}
    for index in data if readings else ():
        row = proposal.rows[index]
        text = row.get(remarks.index)
        if not isinstance(text, str) or is_numeric(text):
            continue
        if speaks_of_a_loss(text) and all(is_numeric(row.get(at)) for at in measures):
            found.setdefault(doubts.SPOILT, []).append(index)
        has_reading = any(is_numeric(row.get(at)) or is_dry(text_of(row.get(at))) for at in readings)
        if not has_reading and any(map(is_dry, text.split()[:20])):
            found.setdefault(doubts.DRY, []).append(index)
    for kind, rows in found.items():
        yield Doubt(kind, remarks.header, proposal.layout.span(rows, [remarks.index])), rows


def _subheadings(layout: Layout, data: list[int]) -> Iterator[Raised]:
    """Words between the header and the readings that tell its columns apart, and were given no meaning."""
    measures = [c for c in layout.known if c.is_measure and not c.settled] if layout.has_replicates else []
    for index in range(layout.first_row, data[0]):
        row = layout.grid.rows.get(index, {})
        words = {c.index: text_of(row[c.index]) for c in measures if c.index in row}
        if len({text for text in words.values() if not is_unit(text.strip("()[]"))}) > 1:
            yield Doubt(doubts.WORDS, measures[0].header, layout.span([index], words)), data


def _odd_labels(proposal: Proposal, block: list[Column], found: Sorted) -> Iterator[Raised]:
    """Among rows labelled 1, 2, 3 or T1, T2, T3, one that is labelled “25% lowest” may be no reading."""
    column = min(block, key=lambda each: each.index)
    item = column.field
    if column.settled or is_remarks(column.header) or (item and (item.required or not is_name(item))):
        return
    labels = {
        at: text_of(proposal.rows[at][column.index]) for at in found.data if column.index in proposal.rows[at]
    }
    patterns = {label: re.sub(r"[\d.,]*\d\D?\b|\d+", "#", fold(label)) for label in set(labels.values())}
    usual, count = next(iter(Counter(map(patterns.get, labels.values())).most_common(1)), ("", 0))
    odd = {at: label for at, label in labels.items() if patterns[label] != usual}
    if "#" not in str(usual) or count < _LEAST_ALIKE or len(odd) > _MOST_ODD * len(labels):
        return
    for index, label in odd.items():
        if not (series_label(label) or label in found.counted or _is_a_kind_of_row(proposal.layout, label)):
            yield (
                Doubt(doubts.ODD_ROW, label, proposal.layout.span([index], [c.index for c in block])),
                [index],
            )


def _is_a_kind_of_row(layout: Layout, label: str) -> bool:
    """Whether a subject knows such rows, as a pivot's overhang and its centre."""
    rules = [item.headers for item in layout.target.row_fields]
    return any(
        (r.recognises and r.recognises("", [label])) or (r.case_row and r.case_row(label)) for r in rules
    )
