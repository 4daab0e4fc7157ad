"""Words in titles, remarks and footnotes that bear on the answer."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from core.declaring import doubts
from core.declaring.headers import speaks_of
from core.declaring.records import Doubt, Value
from core.language.words import fold
from core.tables.cells import is_numeric
from core.tables.lexicon import alters_numbers
from core.tables.rows.proposing import Proposal

_MOST_TOLD = 5
_MOST_LOOSE = 200


class _Remark(NamedTuple):
    text: str
    row: int
    column: int


def _words(text: str) -> str:
    return " ".join(re.findall(r"\w+", fold(text[:300])))


class Remarks:
    def __init__(self, proposal: Proposal) -> None:
        layout, target = proposal.layout, proposal.target
        self.layout, self.rows, self._last = layout, proposal.rows, max(proposal.data, default=0)
        self._spoken_of = [item for item in target.case_fields if item.headers.remarks]
        self._deniable = list(
            {
                item.name: item for item in (*target.case_fields, *target.fields) if item.headers.contradicts
            }.values()
        )
        self._own = [c for c in layout.columns if not (c.field or c.settled or c.is_result)]
        self._loose = [each for index, row in proposal.loose.items() for each in self._in(index, row)][
            :_MOST_LOOSE
        ]
        headers = {column.index: column.header for column in layout.known if not column.settled}
        self._loose += [
            each for each in self._in(layout.header_row, headers) if alters_numbers(_words(each.text))
        ]
        self._first: dict[str, _Remark] = {}
        self._topics, self._verdict = cache(self._topics_of), cache(self._verdict_on)

    def _in(self, index: int, row: Mapping[int, object]) -> Iterator[_Remark]:
        for at, text in row.items():
            is_words = (
                isinstance(text, str) and len(text) > 3 and not (is_numeric(text) and text[-1].isdigit())
            )
            if is_words and self.layout.target.told.meaning(str(text)) is None:
                yield _Remark(str(text), index, at)

    def _topics_of(self, text: str) -> set[str]:
        return {item.name for item in self._spoken_of if speaks_of(item.headers.remarks, _words(text))}

    def of_row(self, index: int, values: Mapping[str, Value], asked: Sequence[Doubt]) -> list[Doubt]:
        """Nothing is said of a column or a cell that the doubts in `asked` name already."""
        if not (self._own or self._loose):
            return []
        named = {name for doubt in asked for name in (doubt.words, doubt.cells)}
        row = self.rows[index]
        own = self._in(
            index, {c.index: row[c.index] for c in self._own if c.index in row and c.header not in named}
        )
        known = {**self.layout.target.told.given, **values}
        deniable = tuple(known.get(item.name) for item in self._deniable)
        found = []
        for remark in (*own, *(each for each in self._loose if self._holds_for(each, index))):
            kind, names = self._verdict(remark.text, deniable)
            names = tuple(name for name in names if name not in known)
            if kind == doubts.PROSE or names:
                # The rows of an input table share one doubt, and each case has its own.
                first = self._first.setdefault(remark.text, remark) if self.layout.target.table else remark
                found.append(Doubt(kind, remark.text, self.layout.span([first.row], [first.column]), names))
        return [doubt for doubt in found if doubt.cells not in named][:_MOST_TOLD]

    def _holds_for(self, remark: _Remark, index: int) -> bool:
        """Of several captions about one input, a row is under the last."""
        topics = self._topics(remark.text)
        if not topics or remark.row > self._last:
            return True
        above = (each.row for each in self._loose if each.row <= index and topics & self._topics(each.text))
        return remark.row == max(above, default=-1)

    def _verdict_on(self, text: str, values: tuple[Value | None, ...]) -> tuple[str, tuple[str, ...]]:
        """The kind of doubt, and the empty inputs that it speaks of."""
        words = _words(text)
        denials = (
            (item.headers.contradicts, value) for item, value in zip(self._deniable, values, strict=True)
        )
        if alters_numbers(words) or any(
            denies and value is not None and denies(words, value) for denies, value in denials
        ):
            return doubts.PROSE, ()
        return doubts.REMARK, tuple(
            item.name for item in self.layout.open_fields if item.name in self._topics(text)
        )
