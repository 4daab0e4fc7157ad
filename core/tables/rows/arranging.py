"""Giving each row of an input table its replicate and its case."""

from bisect import bisect
from collections.abc import Collection, Mapping
from dataclasses import replace

from core.declaring import doubts
from core.declaring.records import NAME, Doubt, column_letter
from core.language.messages import T
from core.language.units import is_unit
from core.tables.blocks import Block
from core.tables.columns.column import Column
from core.tables.columns.replicates import by_unit
from core.tables.formats.grid import text_of
from core.tables.headers import meaning, parted
from core.tables.layout import Layout
from core.tables.rows.groups import (
    Entry,
    differ_widely,
    split_by_columns,
    split_by_sections,
    starts_again,
    tell_numbers_apart,
    unnamed_runs,
)
from core.tables.target import is_needed


def recast_columns(layout: Layout, block: Block, breaks: Mapping[int, str]) -> dict[int, list[Column]]:
    """A grid's title says what it holds, so a second title, such as Pressure (mca), changes that."""
    target = layout.target
    recasts: dict[int, list[Column]] = {}
    titled = [c for c in block.columns if c.is_measure and not meaning(c.header, target.fields, True)]
    for row, caption in breaks.items() if titled else ():
        written = parted(caption)[1]
        held = meaning(caption, target.row_fields) or by_unit(written, target)
        if held and held.unit:
            changed = [replace(column, field=held.field, unit=held.unit) for column in titled]
        elif held or is_unit(written):
            why = T("It stands under “{caption}”. Give each table a sheet of its own.", caption=caption)
            changed = [replace(column, problem=why) for column in titled]
        else:
            continue
        if recasts or changed != titled:
            recasts[row] = [*(column for column in block.columns if column not in titled), *changed]
    return recasts


class Arranger:
    def __init__(self, layout: Layout) -> None:
        self.layout, self.target = layout, layout.target
        self._doubts: list[Doubt] = []
        self._sets: list[list[Entry]] = []  # whole tables that count together, though nothing says they may

    def arrange(
        self, block: Block, breaks: Mapping[int, str], entries: list[Entry], aside: Collection[int]
    ) -> set[int]:
        """Gives the columns that split the rows into cases."""
        self._name_block(block, entries)
        if breaks and entries:
            self._mark_sections(breaks, entries)
            split_by_sections(self.layout, entries, self._identifier(entries[0].section[1]))
        columns = [column for column in block.columns if column.index not in aside]
        splitting = split_by_columns(self.layout, columns, entries)
        tell_numbers_apart(self.layout, columns, entries)
        runs = unnamed_runs(self.layout, entries) if self.target.repeats else []
        self._sets += runs
        if again := starts_again(self.layout, columns, entries):
            cells = self.layout.span([entry.index for entry in entries], [again.index])
            self._doubts.append(Doubt(doubts.RESTART, again.header, cells))
        are_apart = all(run[0].index - 1 not in self.layout.grid.rows for run in runs[1:])
        for number, run in enumerate(runs if are_apart and self._identifier() == "line" else ()):
            for entry in run:
                entry.values["line"] = column_letter(number)
        named = ""
        for entry in entries:
            named = str(entry.values.get(NAME.name, named))
            if entry.groups:
                entry.values[NAME.name] = ", ".join(filter(None, (named, *entry.groups)))
        return {column.index for column in splitting}

    def doubts(self) -> list[Doubt]:
        return self._doubts[:1] or list(filter(None, [self._pooled()]))

    def _pooled(self) -> Doubt | None:
        measures = [column for column in self.layout.known if column.is_measure]
        if (
            len(self._sets) < 2
            or any(c.settled for c in measures)
            or not differ_widely(self.layout, self._sets)
        ):
            return None
        rows = [entry.index for each in self._sets for entry in each]
        return Doubt(doubts.POOLED, measures[0].header, self.layout.span(rows, [c.index for c in measures]))

    def _identifier(self, label: str = "") -> str:
        """The field that takes a replicate's label: the one that it names, or the first with no column."""
        free = tuple(item for item in self.target.identifiers if item.name not in self.layout.present)
        named = next(filter(None, (meaning(word, free) for word in label.split())), None)
        return named.field.name if named else free[0].name if free else ""

    def _name_block(self, block: Block, entries: list[Entry]) -> None:
        if block.line:
            name = self._identifier(next(column.header for column in block.columns if column.is_measure))
            for entry in entries if name else ():
                entry.values.setdefault(name, block.line)
            # Named lines of cans are shown one by one, so only the others can hide a difference.
            keys = [column for column in self.layout.known if column.field and is_needed(column.field)]
            is_whole_table = len({column.field for column in keys}) < len(keys)
            if (name != "line" or block.is_unnamed) and not block.group and is_whole_table:
                self._sets.append(entries)
        apart = self.target.table.headers.repeats if self.target.table else ""
        for entry in entries if block.group else ():
            if apart:
                entry.values.setdefault(apart, block.group)
            else:
                entry.groups.append(block.group)

    def _mark_sections(self, breaks: Mapping[int, str], entries: list[Entry]) -> None:
        above = [row for index, row in self.layout.grid.rows.items() if index < self.layout.header_row]
        captions = {-1: " ".join(map(text_of, above[-1].values())) if above else "", **breaks}
        starts = list(captions)
        section, last = (-1, captions[-1]), -2
        for entry in entries:
            if passed := starts[bisect(starts, last) : bisect(starts, entry.index)]:
                section = passed[-1], next((captions[row] for row in reversed(passed) if captions[row]), "")
            entry.section, last = section, entry.index
