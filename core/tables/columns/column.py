"""One column of a table, and what its header says of it."""

import re
from dataclasses import dataclass, replace
from typing import NamedTuple

from core.declaring.fields import YES_NO, Field
from core.declaring.headers import Pair, only_notes
from core.declaring.records import read_text
from core.language.messages import T, joined
from core.language.units import PRESSURE, Unit
from core.language.words import tokens
from core.tables.cells import unit_in
from core.tables.headers import RESULT_MARK, Meaning, parted, stated_unit
from core.tables.lexicon import series_label, statistic_in
from core.tables.target import Target

_NO_UNIT = only_notes("|n|no|un|und|unid|qtd|adim|adimensional|dimensionless")
_CLOCK = re.compile(r"(h+|m+|min)[:'](m+|min|s+|seg)(:ss?)?", re.IGNORECASE)
_AMOUNT = re.compile(r"(?:.*?[\s=:])?(\d[\d.,]*\s*[^\d\s.,].*)")


class Term(NamedTuple):
    """The second of two columns that give one value."""

    column: "Column"
    pair: Pair


@dataclass(frozen=True)
class Column:
    index: int
    header: str
    field: Field | None = None  # None for the user's own column
    unit: Unit | None = None
    line: str = ""  # which of several replicates it is
    group: str = ""  # which of several cases it belongs to
    problem: T | None = None  # with what its header or units row states
    unclear: bool = False  # the problem is one of meaning
    sure: bool = True  # not matched by a mere short form
    gives_way: bool = False  # to any other column for its field
    guessed: bool = False  # it holds readings, but nothing says of what
    assumed: bool = False  # its header has more words than the name that it was taken for
    settled: bool = False  # the user has said what it is
    proposed: bool = False  # its meaning is Levada's guess, which the user must confirm
    implied: tuple[tuple[str, str], ...] = ()  # values of other fields that its header states
    plus: Term | None = None
    also: Field | None = None  # the field that takes the second half of each cell

    @property
    def gives(self) -> set[str]:
        """The fields that its cells give, or that its header states."""
        return {*(item.name for item in (self.field, self.also) if item), *dict(self.implied)}

    @property
    def formula(self) -> str:
        """How it and its second column give their field."""
        assert self.plus
        steps = self.plus.pair.combine
        sign = ("+" if steps[0] == "plus" else "−") + (f" {len(steps)} ×" if steps[1:] else "")
        return f"“{self.header}” {sign} “{self.plus.column.header}”"

    @property
    def is_open(self) -> bool:
        """Whether it has a header, to which nothing has given a meaning."""
        return not (self.field or self.settled or self.is_result) and bool(self.header)

    @property
    def is_result(self) -> bool:
        return self.header.startswith(RESULT_MARK.strip())

    @property
    def is_measure(self) -> bool:
        return self.field is not None and self.field.headers.measured

    @property
    def is_companion(self) -> bool:
        """Whether it is measured, but may as well be fixed for all the readings, as a time of catching is."""
        return self.field is not None and self.field.headers.measured and self.field.headers.carried

    @property
    def is_reading(self) -> bool:
        return self.is_measure and not self.is_companion

    @property
    def is_told_apart(self) -> bool:
        """Whether its header says how it differs from the like columns beside it."""
        return bool(self.line or self.group or self.implied)

    def unused(self, settled: bool = False) -> "Column":
        return Column(self.index, self.header, settled=settled)

    def in_unit(self, unit: Unit | None) -> "Column":
        """A unit settles no meaning: what else the header had in brackets stays as a doubt."""
        if self.unclear and self.problem:
            return replace(self, unit=unit)
        unclear = bool(self.problem and not self.settled)
        return replace(self, unit=unit, guessed=False, problem=None, unclear=unclear)

    def meaning(self, item: Field | None) -> "Column":
        """With the meaning that the user has chosen, and what the header says that suits it."""
        if item is None:
            return self.unused(settled=True)
        header, implied = item.headers.states(self.header) if item.headers.states else (self.header, {})
        found = Meaning(item, unit_in(stated_unit(header), item), implied=tuple(implied.items()))
        return replace(column_of(self.index, self.header, found), settled=True)


def changed(columns: list[Column], changes: list[Column]) -> list[Column]:
    by_index = {column.index: column for column in (*columns, *changes)}
    return [by_index[index] for index in sorted(by_index)]


def column_of(index: int, header: str, found: Meaning | None) -> Column:
    if found is None:
        return Column(index, header)
    item, stated = found.field, parted(header)[1]
    column = Column(
        index,
        header,
        item,
        found.unit,
        found.line,
        sure=found.sure,
        gives_way=found.gives_way,
        implied=found.implied,
    )
    if found.unclear:
        why = T(
            "“{text}” can mean more than one thing. Name the column “{field}” if it is this: {help}",
            text=header,
            field=item.label,
            help=item.help,
        )
        return replace(column, problem=joined(filter(None, (why, item.headers.advice))), unclear=True)
    if not stated or found.unit or not (item.quantity or item.headers.note):
        return column
    problem = T("“{unit}” is not a unit of “{field}”.", unit=stated, field=item.label)
    return with_bracketed(column, stated) or replace(column, problem=problem)


def with_bracketed(column: Column, text: str) -> Column | None:
    """`column` given words that are no unit as they stand. None if they may change what its numbers mean."""
    item = column.field
    assert item
    if unit_in("min", item) and (clock := _CLOCK.fullmatch(text)):
        return replace(column, unit=unit_in("h" if clock[1][0] in "hH" else "min", item))
    note = item.headers.note or (_NO_UNIT if item.quantity and not item.quantity.base.symbol else None)
    if (implied := note(text) if note else None) is not None:
        return replace(column, implied=tuple(implied.items()))
    # Flow (Q, in L/h), or Volume (mL caught).
    words = [word for word in re.split(r"[\s,;]+", text) if not _is_harmless(word, item)]
    unit = unit_in(" ".join(words), item)
    return replace(column, unit=unit) if unit else None


def _is_harmless(word: str, item: Field) -> bool:
    harmless = r"em|in|valores|values|aprox|(medid|lid|coletad)[oa]s?|measured|caught|manometrica|gauge"
    return bool(
        re.fullmatch(harmless, "".join(tokens(word)))
    ) or word.lower() in item.headers.spellings.split("|")


def labelled(column: Column, label: str, target: Target) -> Column:
    """A column of readings, given the words that tell it from its like: a value, a replicate or a case."""
    for item in target.row_fields:
        if item.options not in (None, YES_NO) and (option := item.option(label)):
            return replace(column, implied=(*column.implied, (item.name, option)))
    amount = _AMOUNT.fullmatch(label)
    if amount and (setting := _setting_of(amount[1], target)):
        return replace(column, implied=(*column.implied, (setting.name, amount[1])), line="")
    if statistic_in(label):
        return column.unused()
    if line := series_label(label):
        return replace(column, line=line)
    return replace(column, group=label)


def _setting_of(amount: str, target: Target) -> Field | None:
    """What was set for a column of readings under such a header as 10 mca."""
    for item in target.row_fields:
        # A bare "25 m" is a place before it is a pressure.
        is_place = item.quantity is PRESSURE and tokens(amount)[-1] == "m" and not item.required
        is_set = item.quantity and item.quantity.base.symbol and not item.headers.measured
        if is_set and not is_place and isinstance(read_text(item, amount, None), float):
            return item
    return None


def captioned(column: Column, caption: str, target: Target) -> Column:
    """`column` under words that it may share with its neighbours: Pivot 1 over Volume A and Volume B."""
    found = labelled(column, caption, target)
    if found.field is None:
        return column
    return replace(found, line="-".join(dict.fromkeys(filter(None, (found.line, column.line)))))
