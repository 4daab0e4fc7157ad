"""The value that a source's cell gives its field, and that several sources give together."""

import re
from collections.abc import Sequence
from statistics import fmean

from core.declaring.fields import Field
from core.declaring.records import NAME, Unreadable, Value, read_number
from core.language.messages import T, joined
from core.tables.cells import cell_value, clock_text, halves, is_clock, only_unit, unit_in
from core.tables.formats.grid import Cell, text_of
from core.tables.lexicon import is_dry, is_lost
from core.tables.maps.sheet_map import Combine, Source
from core.tables.target import Target, is_needed

# Most cells are such numbers, which have one reading whatever the decimal mark.
is_plain_number = re.compile(r"-?[0-9]{1,9}([.,]([0-9]{1,2}|[0-9]{4,17}))?").fullmatch


class ValueReader:
    def __init__(self, source: Source, item: Field, target: Target, mark: str | None = None) -> None:
        """`mark` is the decimal mark that the table's numbers prove."""
        self.source, self.item, self.target = source, item, target
        self.unit = only_unit(item) or unit_in(source.unit, item)
        self.mark = mark or source.mark or mark
        self._of_texts: dict[str, Value | None] = {}

    def value(self, cell: Cell | None) -> Value | None:
        if not isinstance(cell, str):
            return None if cell is None else self._read(cell)
        if cell not in self._of_texts:
            self._of_texts[cell] = self._read(cell)
        return self._of_texts[cell]

    def _read(self, cell: Cell) -> Value | None:
        source, item = self.source, self.item
        if source.problem:
            # The question mark keeps it from passing for a value once it is saved under a sound header.
            return Unreadable(f"{text_of(cell)} ?", joined([source.problem]))
        if source.renamed:
            cell = source.renamed.get(text_of(cell), cell)
        if source.half:
            both = halves(item, text_of(cell))
            if both is None:
                why = T("It must hold two values, as the first of its column does.")
                return Unreadable(f"{text_of(cell)} ?", why)
            cell = both[source.half - 1]
        if source.clock and is_clock(cell, source.clock):
            cell = f"{clock_text(cell)} {source.clock}"
        if item.quantity and isinstance(cell, str):
            return self._amount(cell)
        return cell_value(item, cell, self.unit, self.mark)

    def _amount(self, text: str) -> Value | None:
        item = self.item
        if item.quantity and self.unit and is_plain_number(text):
            return read_number(item.quantity, float(text.replace(",", ".")), self.unit)
        if not self.target.is_literal and not text[:1].isdigit():
            if is_lost(text) and (item.headers.measured or not is_needed(item)):
                return None
            if is_dry(text) and item.headers.measured:
                return 0.0
        if item.headers.states and not self.target.own:
            text = item.headers.states(text)[0]
        return cell_value(item, text, self.unit, self.mark)


def combined(item: Field, sources: Sequence[Source], values: Sequence[Value | None]) -> Value | None:
    """One record's value, from that of each of the field's sources."""
    total: Value | None = None
    averaged: list[float] = []
    for source, value in zip(sources, values, strict=True):
        if source.combine is Combine.OTHERWISE:
            total = value if total is None else total
        elif source.combine is Combine.SAME:
            total = _agreed(total, value)
        elif isinstance(total, Unreadable) or isinstance(value, Unreadable):
            return total if isinstance(total, Unreadable) else value
        elif item.quantity is None:
            names = [str(name) for name in (total, value) if name]
            total = (", " if item.name == NAME.name else "-").join(names) or None
        elif source.combine is Combine.MEAN:
            averaged = averaged or ([total] if isinstance(total, float) else [])
            averaged += [value] if isinstance(value, float) else []
            total = fmean(averaged) if averaged else None
        elif isinstance(total, float):
            total = _added(total, value, source)
    if isinstance(total, float) and item.quantity:
        return item.quantity.store(item.quantity.base.from_si(total), item.quantity.base)
    return total


def _agreed(first: Value | None, second: Value | None) -> Value | None:
    if first is None or second is None or isinstance(first, Unreadable) or first == second:
        return second if first is None else first
    return Unreadable("?", T("Its row, or a header, gives it twice, and the two differ."))


def _added(total: float, term: Value | None, source: Source) -> Value:
    if isinstance(term, float):
        return total + term if source.combine is Combine.PLUS else total - term
    if source.combine is Combine.PLUS:
        return total
    return Unreadable(
        "?", T("It needs a number under “{header}” too.", header=source.label or str(source.cells))
    )
