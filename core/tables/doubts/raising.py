"""All the doubts about a guessed map, each on the records that it concerns."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from core.declaring import doubts
from core.declaring.headers import SheetColumn
from core.declaring.records import Doubt, Record
from core.tables.doubts.columns import UnreadColumns
from core.tables.doubts.labelled import unread_values
from core.tables.doubts.remarks import Remarks
from core.tables.doubts.rows import Raised, row_doubts
from core.tables.formats.grid import text_of
from core.tables.lexicon import listed
from core.tables.maps.sheet_map import SheetMap, Source
from core.tables.rows.proposing import Proposal


class Doubter:
    def __init__(self, proposal: Proposal) -> None:
        self.proposal, self.layout, self.target = proposal, proposal.layout, proposal.target
        self.of_all: list[Doubt] = []
        self.by_row: dict[int, list[Doubt]] = defaultdict(list, proposal.doubts)
        self._of_values: dict[str, list[Doubt]] = defaultdict(list)  # by field
        if not (self.target.inputs and proposal.data):
            return
        self.of_all = [*unread_values(proposal), *filter(None, [proposal.arranger.pooled()])]
        for doubt, rows in (*self._raised(), *self._split()):
            for index in rows:
                self.by_row[index].append(doubt)

    def _split(self) -> Iterator[Raised]:
        names = list(self.proposal.arranger.names)
        if len(names) < 2 or any(map(self.target.told.is_note, names)):
            return
        cells = self.layout.span(self.proposal.data, [column.index for column in self.layout.known])
        yield Doubt(doubts.SPLIT, listed(names), cells), self.proposal.data

    def _raised(self) -> Iterator[Raised]:
        """A column that a subject's rule asks about is not asked about again."""
        reviewed = [] if self.target.own else list(self._reviewed())
        yield from reviewed
        asked = {doubt.words for doubt, _ in reviewed}
        for block, found in zip(self.proposal.blocks, self.proposal.sorted, strict=True):
            if found.data:
                yield from row_doubts(self.proposal, block.columns, found)
                unread = UnreadColumns(self.proposal, block.columns, found.data).doubts()
                yield from (each for each in unread if each[0].words not in asked)

    def _reviewed(self) -> Iterator[Raised]:
        """What each subject's own rules find in the columns of its fields."""
        layout, proposal = self.layout, self.proposal
        if not any(column.field and column.field.headers.review for column in layout.known):
            return
        seen = {
            column: SheetColumn(
                column.field.name if column.field else "",
                column.header,
                column.unit.symbol if column.unit else "",
                {
                    at: text_of(proposal.rows[at][column.index])
                    for at in proposal.data
                    if column.index in proposal.rows[at]
                },
            )
            for column in layout.columns
            if column.field or not column.settled
        }
        places = {id(each): column for column, each in seen.items()}
        titles = [text_of(cell) for row in proposal.loose.values() for cell in row.values()]
        for column in layout.known:
            review = column.field and column.field.headers.review
            for query in review(seen[column], list(seen.values()), titles) if review else ():
                about = places[id(query.column)]
                if about.settled or self.target.told.is_note(query.words):
                    continue
                doubt = Doubt(query.kind, query.words, layout.span(query.rows, [about.index]), query.fields)
                if doubts.is_about_a_value(doubt):
                    self._of_values[query.column.field].append(doubt)
                else:
                    yield doubt, list(query.rows)

    def kept_in(self, sheet_map: SheetMap) -> SheetMap:
        """`sheet_map` with the doubts about its values, which still hold once it is confirmed or saved."""

        def doubted(source: Source) -> Source:
            return replace(source, doubts=(*source.doubts, *self._of_values.get(source.field, ())[:1]))

        return sheet_map.changed(doubted) if self._of_values else sheet_map

    def on(self, records: Sequence[Record]) -> list[Record]:
        """`records` with the doubts that end once the user has seen the map."""
        remarks = None if self.target.is_literal else Remarks(self.proposal)
        found = []
        for record in records:
            index = self._row_of(record)
            asked = [*self.of_all, *self.by_row.get(index, ())]
            if remarks:
                asked += remarks.of_row(index, record.values, asked)
            found.append(
                replace(record, doubts=tuple(dict.fromkeys((*asked, *record.doubts)))) if asked else record
            )
        return found

    def _row_of(self, record: Record) -> int:
        origin = record.origin
        assert origin
        if not self.layout.turned:
            return origin.row
        return next(
            place.column for c in self.layout.known if c.field and (place := origin.place(c.field.name))
        )
