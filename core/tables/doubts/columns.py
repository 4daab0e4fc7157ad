"""The one rule: a column of numbers that no field takes is a doubt, unless it is shown to add nothing."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import pairwise
from math import isclose

from core.declaring import doubts
from core.declaring.fields import YES_NO, scalars
from core.declaring.records import Doubt, read_text
from core.language.units import COUNT, is_unit
from core.tables.cells import Figure, figure, is_numeric, unit_in
from core.tables.columns.column import Column
from core.tables.columns.derived import Figures, is_difference, is_statistic_of, is_worked_from
from core.tables.formats.grid import text_of
from core.tables.headers import OWN_MARK, Rank, fits, is_one_of, likest, stated_unit
from core.tables.layout import Layout
from core.tables.lexicon import (
    asks_if_valid,
    counts_plants,
    counts_things,
    is_an_answer,
    is_bookkeeping,
    is_dry,
    is_only_a_number_sign,
    is_remarks,
    names_rows,
    series_label,
    statistic_in,
)
from core.tables.rows.carrying import heads_groups
from core.tables.rows.proposing import Proposal
from core.tables.rows.sources import own_headers

_ROWS_JUDGED = 40
_SAME = 0.03  # two figures for one thing may differ by this share, as 10 psi and 0.7 bar do


def names_or_counts(layout: Layout, label: str, values: Sequence[float]) -> bool:
    """Whether they are whole numbers that name something, or that count what no input does."""
    if stated_unit(label) or not all(value.is_integer() for value in values):
        return False
    if counts_things(label):
        return counts_plants(label) or not any(item.quantity is COUNT for item in layout.open_fields)
    numbers = [item for item in layout.open_fields if item.quantity]
    is_name = is_bookkeeping(label) and not series_label(label) and not likest(label, numbers, Rank.WITHIN)
    return is_name or counts_plants(label)


def is_printed_beside(layout: Layout, label: str) -> bool:
    """Whether a subject knows it for what one of the columns is, or was, worked out from."""
    table = layout.target.table
    known = [column.field.headers.beside for column in layout.known if column.field]
    return is_one_of(label, "|".join([*known, table.headers.worked_out if table else ""]))


def restates(layout: Layout, text: str, given: Sequence[tuple[str, object]]) -> bool:
    """Whether an amount with its unit is one that was given, or a figure of the equipment that was."""
    target = layout.target
    known = [(target.field(name), value) for name, value in given if target.has(name)]
    for item, name in list(known):
        if item.equipment and target.told.find and target.told.in_catalog(item, str(name)):
            entry = target.told.find(item.equipment, str(name))
            known += [(each, getattr(entry, each.name)) for each in scalars(item.equipment)]
    pairs = (
        (read_text(item, text, None), value)
        for item, value in known
        if item.quantity and item.quantity.base.symbol
    )
    return any(
        isinstance(a, float) and isinstance(b, float) and isclose(a, b, rel_tol=_SAME) for a, b in pairs
    )


def _counts_off(figures: Sequence[Figure]) -> bool:
    """1, 2, 3 and so on, perhaps starting again."""
    values = [found.value for found in figures]
    steps = (b in (a + 1, values[0]) for a, b in pairwise(values))
    return (
        len(values) > 1 and values[0] in (0, 1) and all(steps) and len(set(values)) > min(2, len(values) - 1)
    )


class UnreadColumns:
    def __init__(self, proposal: Proposal, block: list[Column], data: list[int]) -> None:
        self.layout, self.target, self.rows = proposal.layout, proposal.target, proposal.rows
        self.block, self.data, self.aside = block, data, proposal.aside
        self.splitting = proposal.arranger.splitting
        self.figures = cache(self._figures)

    def _filled(self, column: Column) -> list[int]:
        return [index for index in self.data if column.index in self.rows[index]]

    def _figures(self, column: Column) -> Figures:
        cells = {index: self.rows[index][column.index] for index in self._filled(column)[:_ROWS_JUDGED]}
        cells |= {index: 0 for index, cell in cells.items() if column.is_measure and is_dry(text_of(cell))}
        return {index: found for index, cell in cells.items() if (found := figure(cell))}

    def doubts(self) -> Iterator[tuple[Doubt, list[int]]]:
        """Each with the rows that it concerns."""
        headers = own_headers(self.block)
        for column in self.block:
            filled = self._filled(column) if column.index in headers.keys() - self.aside else []
            if not filled or column.settled or column.header.startswith(OWN_MARK):
                continue
            texts = [text_of(self.rows[index][column.index]) for index in filled[:_ROWS_JUDGED]]
            like = likest(column.header, self.layout.open_fields)
            if self._holds_numbers(column, texts, bool(like and like.quantity)):
                kind, is_doubt = (
                    doubts.COLUMN,
                    not self._adds_nothing(column, texts, bool(like and not like.headers.measured)),
                )
            else:
                kind, is_doubt = doubts.WORDS, self._may_be_a_choice(column, set(texts), len(filled))
            if is_doubt:
                # It lapses once the input that it is named like has been given.
                fields = (self.target.path(like),) if like else ()
                yield (
                    Doubt(kind, headers[column.index], self.layout.span(filled, [column.index]), fields),
                    filled,
                )

    def _holds_numbers(self, column: Column, texts: list[str], is_named: bool) -> bool:
        """Mostly; or in some cells, under the header of a quantity."""
        is_of_a_quantity = (is_named or is_unit(stated_unit(column.header))) and not is_remarks(column.header)
        return 2 * len(self.figures(column)) >= len(texts) or (
            is_of_a_quantity and any(map(is_numeric, texts))
        )

    def _adds_nothing(self, column: Column, texts: list[str], is_like_an_input: bool) -> bool:
        layout, header = self.layout, column.header
        if is_printed_beside(layout, header) or self._is_given(column):
            return True
        if not self.figures(column):
            return False
        unit, given = stated_unit(header), self.target.told.given.items()
        equipment = [(name, value) for name, value in given if isinstance(value, str)]
        if all(
            restates(layout, f"{text} {unit}" if text[-1].isdigit() else text, equipment)
            for text in set(texts)
        ):
            return True
        has_unit = unit or not all(text[-1].isdigit() for text in texts if figure(text))
        return (not has_unit and self._numbers_the_rows(column, is_like_an_input)) or self._is_derived(
            column, is_like_an_input
        )

    def _is_given(self, column: Column) -> bool:
        """Whether it is named like an input of the case for which the user has given a value instead."""
        given = [
            item
            for item in self.target.case_fields
            if item.name in self.target.told.given and item.default is not None
        ]
        like = None if self.target.table else likest(column.header, given)
        return like is not None and fits(column.header, like)

    def _numbers_the_rows(self, column: Column, is_like_an_input: bool) -> bool:
        """Slopes may be 1, 2 and 3 as well, so the column's header or its place must agree."""
        target, figures = self.target, list(self.figures(column).values())
        values = [found.value for found in figures]
        if is_only_a_number_sign(column.header) and target.table and not target.is_readings:
            # Numbers that do not rise may be how many there are of each.
            return all(a < b for a, b in pairwise(values))
        if column.index in self.splitting or names_or_counts(self.layout, column.header, values):
            return True
        if is_like_an_input or not _counts_off(figures):
            return False
        if target.is_readings or names_rows(column.header):
            return True
        # Cases that differ in nothing else are a study of this column.
        cases = {
            tuple(self.rows[index].get(c.index) for c in self.layout.known if c.field in target.case_fields)
            for index in self.data[:_ROWS_JUDGED]
        }
        is_study = target.table is None and len(cases) == 1 and bool(column.header)
        return column.index == min(other.index for other in self.block) and not is_study

    def _is_derived(self, column: Column, is_like_an_input: bool) -> bool:
        figures, measures = self.figures(column), [c for c in self.layout.known if c.is_measure]
        readings = (
            [self.figures(c) for c in [c for c in measures if c.is_reading] or measures]
            if self.target.table
            else []
        )
        if self.target.is_readings and (
            self._sums_up(column, readings) or self._is_one_of_two_gauges(column)
        ):
            return True
        # Another unknown column is no proof, unless it stands before this one, as its source would.
        others = [
            c
            for c in self.block
            if c is not column and (c.field.quantity if c.field else c.index < column.index)
        ]
        sources = [found for c in others if not _counts_off(list((found := self.figures(c)).values()))]
        # A fall of 2% of each length is a multiple of the lengths, yet says what they do not.
        may_be_an_input = not self.target.is_readings and any(
            fits(column.header, each) for each in self.layout.open_fields
        )
        return is_worked_from(figures, sources, readings, may_scale=not (may_be_an_input or is_like_an_input))

    def _sums_up(self, column: Column, readings: list[Figures]) -> bool:
        """Whether it is a statistic of the readings of its row, of its group or of the whole table."""
        figures, kind = self.figures(column), statistic_in(column.header)
        if not kind:
            return is_statistic_of(figures, readings)
        is_constant = len({found.value for found in figures.values()}) == 1
        is_of_groups = heads_groups([column.index in self.rows[at] for at in self.data])
        is_beside_means = kind == "extreme" and {
            statistic_in(c.header) for c in self.block if c.is_measure
        } == {"mean"}
        # A mean may have been cut short, and not rounded.
        cut = {index: found._replace(slack=2 * found.slack) for index, found in figures.items()}
        return is_constant or is_of_groups or is_beside_means or is_statistic_of(cut, readings)

    def _is_one_of_two_gauges(self, column: Column) -> bool:
        """Whether it and its neighbour differ by what was read."""
        pairs = [
            pair for pair in pairwise(other for other in self.block if not other.field) if column in pair
        ]
        for measure in self.block:
            if measure.is_measure and measure.field and measure.unit:
                factor = (
                    unit_in(stated_unit(column.header), measure.field) or measure.unit
                ).factor / measure.unit.factor
                if any(
                    is_difference(self.figures(measure), self.figures(a), self.figures(b), factor)
                    for a, b in pairs
                ):
                    return True
        return False

    def _may_be_a_choice(self, column: Column, texts: set[str], count: int) -> bool:
        """Words matter where they choose what was left open, or say which readings count."""
        target, header = self.target, column.header
        if is_remarks(header) or column.index in self.splitting:
            return False
        if target.is_readings and asks_if_valid(header):
            return len(texts) > 1 or count < len(self.data)
        for item in self.layout.open_fields:
            is_named = likest(header, [item]) is not None
            if item.options not in (None, YES_NO) and all(map(item.option, texts)):
                if is_named or any(len(text) > 1 for text in texts):
                    return True
            elif item.equipment and (is_named or item in target.row_fields):
                if (is_named and item in target.row_fields) or any(
                    target.told.in_catalog(item, text) for text in texts
                ):
                    return True
            elif is_named and item.default not in (None, "") and any(map(is_an_answer, texts)):
                return True
        return False
