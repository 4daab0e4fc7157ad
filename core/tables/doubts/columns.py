"""The one rule: a column of numbers that no field takes is a doubt, unless it is shown to add nothing."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import pairwise
from math import isclose

from core.declaring import doubts
from core.declaring.fields import YES_NO, Field, scalars
from core.declaring.records import Doubt, read_text
from core.language.units import COUNT, is_unit
from core.tables import lexicon
from core.tables.cells import figure, is_numeric, unit_in
from core.tables.columns.column import Column
from core.tables.columns.derived import Figures, is_difference, is_statistic_of, is_worked_from
from core.tables.formats.grid import text_of
from core.tables.headers import OWN_MARK, Rank, fits, is_one_of, likest, stated_unit
from core.tables.layout import Layout
from core.tables.rows.carrying import heads_groups
from core.tables.rows.proposing import Proposal
from core.tables.rows.sources import own_headers

_ROWS_JUDGED = 40
_SAME = 0.03  # two figures for one thing may differ by this share, as 10 psi and 0.7 bar do


def is_no_input(layout: Layout, label: str, values: Sequence[float]) -> bool:
    """Whether the label shows that the numbers name something, count what no input does, or are derived."""
    table = layout.target.table
    beside = [column.field.headers.beside for column in layout.known if column.field]
    if is_one_of(label, "|".join([*beside, table.headers.worked_out if table else ""])):
        return True
    if stated_unit(label) or not all(value.is_integer() for value in values):
        return False
    has_no_count = all(item.quantity is not COUNT for item in layout.open_fields)
    is_count = lexicon.counts_plants(label) or (lexicon.counts_things(label) and has_no_count)
    is_name = lexicon.is_bookkeeping(label) and not lexicon.series_label(label)
    return is_count or (
        is_name and not likest(label, [i for i in layout.open_fields if i.quantity], Rank.WITHIN)
    )


def restates(layout: Layout, text: str, given: Iterable[tuple[str, object]]) -> bool:
    """Whether an amount with its unit is one that was given, or a figure of the equipment that was."""
    told, known = (
        layout.target.told,
        [(layout.target.field(name), value) for name, value in given if layout.target.has(name)],
    )
    for item, name in list(known):
        if item.equipment and told.find and told.in_catalog(item, str(name)):
            entry = told.find(item.equipment, str(name))
            known += [(each, getattr(entry, each.name)) for each in scalars(item.equipment)]
    pairs = (
        (read_text(item, text, None), value) for item, value in known if unit_in(stated_unit(text), item)
    )
    return any(
        isinstance(a, float) and isinstance(b, float) and isclose(a, b, rel_tol=_SAME) for a, b in pairs
    )


def _counts_off(figures: Figures) -> bool:
    """1, 2, 3 and so on, perhaps starting again."""
    values = [found.value for found in figures.values()]
    rises = len(set(values)) > max(1, min(2, len(values) - 1))
    return rises and values[0] in (0, 1) and all(b in (a + 1, values[0]) for a, b in pairwise(values))


class UnreadColumns:
    def __init__(self, proposal: Proposal, block: list[Column], data: list[int]) -> None:
        self.proposal, self.layout, self.target = proposal, proposal.layout, proposal.target
        self.rows, self.block, self.data = proposal.rows, block, data
        self.figures = cache(self._figures)

    def _filled(self, column: Column) -> list[int]:
        return [index for index in self.data if column.index in self.rows[index]]

    def _figures(self, column: Column) -> Figures:
        cells = {index: self.rows[index][column.index] for index in self._filled(column)[:_ROWS_JUDGED]}
        cells |= {index: 0 for index, cell in cells.items() if lexicon.is_dry(text_of(cell)) and column.field}
        return {index: found for index, cell in cells.items() if (found := figure(cell))}

    def doubts(self) -> Iterator[tuple[Doubt, list[int]]]:
        """Each with the rows that it concerns. It lapses once an input that it is named like is given."""
        headers = own_headers(self.block)
        given = [
            item
            for item in self.target.case_fields
            if item.name in self.target.told.given and item.default is not None
        ]
        for column in self.block:
            is_seen = (
                column.settled or column.header.startswith(OWN_MARK) or column.index in self.proposal.aside
            )
            if column.index not in headers or is_seen or not (filled := self._filled(column)):
                continue
            like = likest(column.header, [*self.layout.open_fields, *([] if self.target.table else given)])
            if kind := self._kind(column, filled, like):
                fields = (self.target.path(like),) if like else ()
                yield (
                    Doubt(kind, headers[column.index], self.layout.span(filled, [column.index]), fields),
                    filled,
                )

    def _kind(self, column: Column, filled: list[int], like: Field | None) -> str | None:
        texts = [text_of(self.rows[index][column.index]) for index in filled[:_ROWS_JUDGED]]
        if 2 * len(self.figures(column)) >= len(texts):
            is_like_an_input = like is not None and not like.headers.measured
            return None if self._adds_nothing(column, texts, is_like_an_input) else doubts.COLUMN
        if lexicon.is_remarks(column.header) or column.index in self.proposal.arranger.splitting:
            return None
        if (like or is_unit(stated_unit(column.header))) and any(map(is_numeric, texts)):
            return doubts.COLUMN
        if self.target.is_readings and lexicon.asks_if_valid(column.header):
            return doubts.WORDS if len(set(texts)) > 1 or len(filled) < len(self.data) else None
        is_a_choice = any(self._chooses(item, set(texts), item is like) for item in self.layout.open_fields)
        return doubts.WORDS if is_a_choice else None

    def _chooses(self, item: Field, texts: set[str], is_named: bool) -> bool:
        """Words matter where they choose what was left open."""
        if item.options not in (None, YES_NO):
            return all(map(item.option, texts)) and (is_named or any(len(text) > 1 for text in texts))
        if item.equipment:
            is_of_rows = item in self.target.row_fields
            is_known = (is_named or is_of_rows) and any(
                self.target.told.in_catalog(item, text) for text in texts
            )
            return is_known or (is_named and is_of_rows)
        return is_named and any(map(lexicon.is_an_answer, texts))

    def _adds_nothing(self, column: Column, texts: list[str], is_like_an_input: bool) -> bool:
        own_unit = next((stated_unit(text) for text in texts if not text[-1].isdigit()), "")
        unit = own_unit or stated_unit(column.header)
        values = [found.value for found in self.figures(column).values()]
        equipment = [pair for pair in self.target.told.given.items() if isinstance(pair[1], str)]
        if lexicon.is_only_a_number_sign(column.header) and self.target.table and not self.target.is_readings:
            # Numbers that do not rise may be how many there are of each.
            return all(a < b for a, b in pairwise(values))
        return (
            is_no_input(self.layout, f"{column.header} ({own_unit})" if own_unit else column.header, values)
            or all(restates(self.layout, f"{value:g} {unit}", equipment) for value in set(values))
            or (not unit and not is_like_an_input and self._numbers_the_rows(column))
            or self._is_derived(column, is_like_an_input)
        )

    def _numbers_the_rows(self, column: Column) -> bool:
        """Slopes may be 1, 2 and 3 as well, so the column's header or its place must agree."""
        if not _counts_off(self.figures(column)):
            return False
        # Cases that differ in nothing else are a study of this column.
        inputs = [other.index for other in self.layout.known if other.field in self.target.case_fields]
        cases = {tuple(map(self.rows[index].get, inputs)) for index in self.data[:_ROWS_JUDGED]}
        is_study = self.target.table is None and len(cases) == 1 and column.header
        is_first = column.index == min(other.index for other in self.block)
        return self.target.is_readings or lexicon.names_rows(column.header) or (is_first and not is_study)

    def _is_derived(self, column: Column, is_like_an_input: bool) -> bool:
        is_a_test = self.target.is_readings
        readings = [self.figures(other) for other in self.layout.known if other.is_reading and is_a_test]
        if self._is_one_of_two_gauges(column) or (is_a_test and self._sums_up(column, readings)):
            return True
        # Another unknown column is no proof, unless it stands before this one, as its source would.
        others = (c for c in self.block if (c.field.quantity if c.field else c.index < column.index))
        sources = [self.figures(other) for other in others if not _counts_off(self.figures(other))]
        # A fall of 2% of each length is a multiple of the lengths, yet says what they do not.
        fits_an_input = not is_a_test and any(fits(column.header, item) for item in self.layout.open_fields)
        return is_worked_from(
            self.figures(column), sources, readings, not (fits_an_input or is_like_an_input)
        )

    def _sums_up(self, column: Column, readings: list[Figures]) -> bool:
        """Whether it is a statistic of the readings of its row, of its group or of the whole test."""
        figures, kind = self.figures(column), lexicon.statistic_in(column.header)
        is_constant = len({found.value for found in figures.values()}) == 1
        is_of_groups = heads_groups([column.index in self.rows[at] for at in self.data])
        are_means = {lexicon.statistic_in(other.header) for other in self.block if other.is_measure} == {
            "mean"
        }
        if kind and (is_constant or is_of_groups or (kind == "extreme" and are_means)):
            return True
        # A mean may have been cut short, and not rounded.
        cut = {index: found._replace(slack=2 * found.slack) for index, found in figures.items()}
        return is_statistic_of(cut if kind else figures, readings)

    def _is_one_of_two_gauges(self, column: Column) -> bool:
        """Whether it and its neighbour differ by what was read."""
        unknown = (other for other in self.block if not other.field)
        pairs = [tuple(map(self.figures, pair)) for pair in pairwise(unknown) if column in pair]
        for read in self.block:
            if read.is_measure and read.field and read.unit:
                factor = (
                    unit_in(stated_unit(column.header), read.field) or read.unit
                ).factor / read.unit.factor
                if any(is_difference(self.figures(read), first, second, factor) for first, second in pairs):
                    return True
        return False
