"""The map that the guesser proposes for a layout. After it, nothing is guessed."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from core.declaring import doubts
from core.declaring.records import NAME, Doubt, read_text
from core.language.messages import T
from core.tables.columns.column import Column
from core.tables.formats.grid import Grid, Row
from core.tables.layout import Layout
from core.tables.maps.apply import apply
from core.tables.maps.areas import Area
from core.tables.maps.numbers import with_number_styles
from core.tables.maps.sheet_map import Combine, Part, SheetMap, Source
from core.tables.rows.arranging import Arranger, recast_columns
from core.tables.rows.blocks import Block, blocks_of
from core.tables.rows.carrying import is_written_once, orphans
from core.tables.rows.groups import Entry
from core.tables.rows.kinds import RowSorter, Sorted
from core.tables.rows.labelled import labelled_values, side_columns
from core.tables.rows.outside import Outside
from core.tables.rows.sources import implied_by, own_headers, source_of, sources_of
from core.tables.target import NOTE

# Some rows that follow one another, and the sources that they share.
_Run = tuple[list[int], tuple[Source, ...]]


class Proposal:
    """Rows and columns are those of the layout's grid, which for a turned table is the sheet's mirror."""

    def __init__(self, layout: Layout, typed_mark: str | None = None) -> None:
        """`typed_mark` is the decimal mark of pasted text, where the text itself proves none."""
        self.layout, self.target, self._typed_mark = layout, layout.target, typed_mark
        self.rows = _data_rows(layout)
        self.blocks = blocks_of(layout)
        self.sorted = [RowSorter(layout, block.columns, self.rows).sorted() for block in self.blocks]
        self.data = sorted({index for found in self.sorted for index in found.data})
        self.aside = side_columns(layout, self.data)
        self.loose = self._loose()
        self.labelled = list(labelled_values(layout, self.loose)) if self.target.inputs else []
        implied = {name for block in self.blocks for name, _ in block.implied}
        implied |= {name for column in layout.known for name, _ in column.implied}
        self.outside = Outside(layout, self.labelled, self.data, implied)
        self.arranger = Arranger(layout)
        self.said: list[T] = []  # what was inferred from the table's arrangement
        self.doubts: dict[int, list[Doubt]] = defaultdict(list)  # about those inferences, by row
        parts = [part for pair in zip(self.blocks, self.sorted, strict=True) for part in self._parts(*pair)]
        self.sheet_map = self._map(
            [part.turned() for part in parts] if layout.turned else parts, layout.sheet
        )

    def _map(self, parts: Sequence[Part], grid: Grid) -> SheetMap:
        table = self.target.table.name if self.target.table else ""
        found = SheetMap(self.layout.grid.name, table, tuple(parts))
        return with_number_styles(found, [grid], self.target, self._typed_mark)

    def _loose(self) -> dict[int, Row]:
        """The cells that are no part of the table."""
        layout = self.layout
        whole = {index for found in self.sorted for index in found.loose} - set(self.data)
        whole -= {index for found in self.sorted for rows in found.dropped.values() for index in rows}
        loose = {}
        for index, row in layout.grid.rows.items():
            if index in layout.skipped_rows:
                continue
            if index < layout.header_row or index in whole:
                loose[index] = row
            elif not self.aside.isdisjoint(row):
                loose[index] = {at: cell for at, cell in row.items() if at in self.aside}
        # A sentence that heads nothing is a note, as under a list of parameters.
        sentences = (c for c in layout.columns if c.is_open and re.search(r":\s*\S|\w \w+ \w", c.header))
        if notes := {
            c.index: c.header for c in sentences if not layout.cells(c) and not c.header.endswith(")")
        }:
            loose[layout.header_row] = {**notes, **loose.get(layout.header_row, {})}
        return loose

    def _parts(self, block: Block, found: Sorted) -> list[Part]:
        if not found.data:
            return []
        recasts = recast_columns(self.layout, block, found.breaks)
        sources = {
            row: self._sources(block, columns, found.data)
            for row, columns in {-1: block.columns, **recasts}.items()
        }
        runs = self._runs(found.data, sources)
        if self.target.table and not self.target.is_literal:
            entries = self._entries(runs)
            before, after = self.arranger.arrange(block, {} if recasts else found.breaks, entries, self.aside)
            typed = {entry.index: entry.typed for entry in entries}
            runs = [
                (list(rows), _in_order(before, own, (*extra, *after)))
                for all_rows, own in runs
                for extra, rows in groupby(all_rows, key=lambda row: typed.get(row, ()))
            ]
        notes = own_headers(block.columns)
        return [
            self._part(rows, (*own, *self._notes(notes, rows, at == 0)))
            for at, (rows, own) in enumerate(runs)
        ]

    def _runs(self, data: list[int], sources: dict[int, tuple[Source, ...]]) -> list[_Run]:
        """`sources` are those of the columns, by the row from which they hold."""
        changes = sorted({*sources, *(each.row for each in self.outside.taken)})
        runs: list[_Run] = []
        for row in data:
            if changes and changes[0] < row:
                changes = [change for change in changes if change >= row]
                own = (
                    *next(sources[start] for start in reversed(sources) if start < row),
                    *self.outside.sources_at(row),
                )
                if not runs or runs[-1][1] != own:
                    runs.append(([], own))
            runs[-1][0].append(row)
        return runs

    def _sources(self, block: Block, columns: list[Column], data: list[int]) -> tuple[Source, ...]:
        layout, found = self.layout, list[Source]()
        known = [column for column in columns if column.field]
        for column in known:
            fills_down = self._fills_down(column, block, data)
            own = list(sources_of(column, layout, layout.span(data, [column.index])))
            if column.guessed and column.unit and not column.settled:
                cells = layout.span(data, [other.index for other in layout.known if other.guessed])
                own[0] = replace(own[0], doubts=(Doubt(doubts.MILLILITRES, "", cells),))
            found += [
                replace(source, fills_down=fills_down and source.cells == own[0].cells) for source in own
            ]
        for column in known:
            implied = (*column.implied, *(block.implied if column.is_measure else ()))
            found += implied_by(column, self._unless_given(column, dict.fromkeys(implied), data), layout)
        return tuple(found)

    def _unless_given(
        self, column: Column, implied: dict[tuple[str, str], None], data: list[int]
    ) -> Iterator[tuple[str, str]]:
        """A time in a header is like one in a title: another that was given for it wins."""
        for name, text in implied:
            given = self.target.told.given.get(name)
            if given is None or not self.target.field(name).headers.measured:
                yield name, text
            elif given != read_text(self.target.field(name), text, None):
                cell = self.layout.span([self.layout.header_row], [column.index])
                self.doubts[data[0]].append(Doubt(doubts.OVERRULED, text, cell))

    def _fills_down(self, column: Column, block: Block, data: list[int]) -> bool:
        if not is_written_once(column, [column.index in self.rows[index] for index in data], self.target):
            return False
        self.said.append(T("Empty cells under “{header}” take the value above.", header=column.header))
        if rows := [] if column.settled else orphans(column, block.columns, self.rows, data):
            doubt = Doubt(doubts.CARRIED, column.header, self.layout.span(rows, [column.index]))
            for index in rows:
                self.doubts[index].append(doubt)
        return True

    def _entries(self, runs: list[_Run]) -> list[Entry]:
        """The rows as they read so far, to see from their values how they are arranged."""
        draft = self._map([self._part(rows, sources) for rows, sources in runs], self.layout.grid)
        records = apply(draft, [self.layout.grid], self.target)
        values = {record.origin.row: record.values for record in records if record.origin}
        return [Entry(index, self.rows[index], values.get(index, {})) for rows, _ in runs for index in rows]

    def _notes(self, headers: dict[int, str], rows: list[int], is_first: bool) -> Iterator[Source]:
        """An empty column of the user's stays with the first part, so that it is not lost."""
        for at, header in headers.items():
            is_filled = any(at in self.rows[index] for index in rows)
            if is_filled or (is_first and not any(at in row for row in self.rows.values())):
                yield source_of(Column(at, header), NOTE)

    def _part(self, rows: list[int], sources: tuple[Source, ...]) -> Part:
        """With each column's source given these rows."""
        top, bottom = rows[0], rows[-1]

        def placed(source: Source) -> Source:
            cells = source.cells
            return (
                replace(source, cells=Area(top, cells.left, bottom, cells.left))
                if cells and cells.top < 0
                else source
            )

        skipped = (
            (self.layout.grid.rows.keys() & range(top, bottom)) - set(rows)
            if bottom - top >= len(rows)
            else ()
        )
        return Part(tuple(map(placed, sources)), frozenset(skipped))


def _in_order(before: list[Source], own: tuple[Source, ...], after: tuple[Source, ...]) -> tuple[Source, ...]:
    """A name that others are added to is written once for its rows, and one with a prefix is added to it."""
    prefixed = {source.field for source in before}
    is_grouped = any(source.field == NAME.name for source in after)

    def joined(source: Source) -> Source:
        if source.field in prefixed:
            return replace(source, combine=Combine.PLUS)
        return replace(source, fills_down=True) if is_grouped and source.field == NAME.name else source

    return (*before, *map(joined, own), *after)


def _data_rows(layout: Layout) -> dict[int, Row]:
    """The rows under the header, with a cell that is merged downwards repeated on each of its rows."""
    rows = {
        index: row
        for index, row in layout.grid.rows.items()
        if index >= layout.first_row and index != layout.units_row
    }
    for (index, at), cell in layout.grid.merged_cells().items():
        if index in rows:
            rows[index] = {**rows[index], at: cell}
    return rows
