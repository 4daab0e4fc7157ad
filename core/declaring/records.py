"""What the user entered, kept even when it is wrong, and its checking against a declaration."""

from __future__ import annotations

import datetime
import math
import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field, replace
from numbers import Real
from types import MappingProxyType
from typing import Any, NamedTuple, TypeVar

from core.declaring.fields import YES_NO, Field, Reworded, declared, scalars, tables
from core.declaring.headers import Headers
from core.language.messages import Amount, InputError, Refusal, Style, T, joined
from core.language.numbers import MissingUnit, parse_amount
from core.language.units import Quantity, Unit
from core.language.words import squash

Declared = TypeVar("Declared")
_NOTHING: Mapping[str, Any] = MappingProxyType({})

NAME = Field(T("Case"), name="name", headers=Headers("name|nome|case name|nome do caso"))
REMARK = Field(
    T("Consultant's remark"), name="remark", help=T("Your own words on this case, for the report.")
)
# The kind of Doubt that marks values kept from an example. With no fields, it marks the whole case.
EXAMPLE = "example"
MADE_A_DATE = T(
    "The cell holds a date or a time, perhaps made by Excel from what was typed. Type it again, as text if "
    "it is a name or a size."
)
# A number beyond these could overflow or vanish in another unit, so it is kept as text.
_TINY, _HUGE = 1e-100, 1e100


@dataclass(frozen=True, slots=True)
class Unreadable:
    """An entry that is no value. Its text is kept, so that the user can mend it."""

    text: str
    why: T = field(compare=False)


class Percent(float):
    """A percent-formatted cell: it holds 0.02 and shows 2%."""

    __slots__ = ()


Value = float | str | Unreadable
OwnCell = float | int | str | bool | datetime.date | datetime.time | datetime.timedelta


class Place(NamedTuple):
    """A cell. Rows and columns count from 0."""

    sheet: str
    row: int
    column: int


class Origin(NamedTuple):
    """The cells that a record was read from."""

    sheet: str
    row: int  # -1 for a case that has no row of its own
    columns: Mapping[str, int]  # of the fields on that row
    elsewhere: Mapping[str, Place] = _NOTHING

    def place(self, field_name: str) -> Place | None:
        if field_name in self.columns:
            return Place(self.sheet, self.row, self.columns[field_name])
        return self.elsewhere.get(field_name)

    def cell(self, field_name: str) -> T | None:
        """The field's cell or, failing that, the record's row."""
        if place := self.place(field_name):
            return cell_name(*place)
        return T("Sheet “{sheet}”, row {row}", sheet=self.sheet, row=self.row + 1) if self.row >= 0 else None


def column_letter(column: int) -> str:
    return (column_letter(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def cell_name(sheet: str, row: int, column: int) -> T:
    return T("Sheet “{sheet}”, cell {cell}", sheet=sheet, cell=column_letter(column) + str(row + 1))


class Doubt(NamedTuple):
    """A question about a case, in plain strings so that a workbook can keep it. See doubts.py."""

    kind: str
    words: str = ""  # the user's own: a header, a label or a cell's text
    cells: str = ""  # where they stood, such as Data!C2:C9
    fields: tuple[str, ...] = ()  # the inputs that it is about


@dataclass(frozen=True, slots=True)
class Record:
    """A case, a row of an input table or a catalogue entry. Numbers are SI; empty fields are absent."""

    values: Mapping[str, Value] = field(default_factory=dict)
    tables: Mapping[str, tuple[Record, ...]] = field(default_factory=lambda: _NOTHING)
    own: Mapping[str, OwnCell] = field(default_factory=lambda: _NOTHING)  # the user's columns, by header
    origin: Origin | None = field(default=None, compare=False)
    doubts: tuple[Doubt, ...] = ()

    @property
    def name(self) -> str:
        return self.text(NAME.name)

    def text(self, name: str) -> str:
        value = self.values.get(name, "")
        return value.text if isinstance(value, Unreadable) else str(value)

    def with_values(self, **changes: Value | None) -> Record:
        merged = {**self.values, **changes}
        values = {name: value for name, value in merged.items() if value is not None and value != ""}
        return replace(self, values=values, origin=None)

    def with_table(self, name: str, rows: tuple[Record, ...]) -> Record:
        return replace(self, tables={key: kept for key, kept in {**self.tables, name: rows}.items() if kept})

    def in_language(self, style: Style) -> Record:
        """With the names that Levada itself wrote, as the user would have typed them."""
        words = {
            name: style.text(each.words) for name, each in self.values.items() if isinstance(each, Reworded)
        }
        rows = {name: tuple(row.in_language(style) for row in own) for name, own in self.tables.items()}
        return replace(self, values={**self.values, **words}, tables=rows)


def with_entries(cls: type[Any], record: Record, **changes: Value | None) -> Record:
    """`record` with new values, and without those that the new ones rule out."""
    given = {name for name, value in changes.items() if value is not None}
    cleared: dict[str, Value | None] = {}
    for item in scalars(cls):
        if item.name in given:
            cleared.update(dict.fromkeys(item.checks.excludes))
        elif given.intersection(item.checks.excludes):
            cleared[item.name] = None
    return _made_own(record, {*cleared, *changes}).with_values(**{**cleared, **changes})


def _made_own(record: Record, names: Collection[str]) -> Record:
    """What the user has changed is no longer the example's. A mark on the whole case stays."""
    if not record.doubts:
        return record
    doubts = []
    for doubt in record.doubts:
        if doubt.kind != EXAMPLE or not doubt.fields:
            doubts.append(doubt)
        elif left := tuple(name for name in doubt.fields if name not in names):
            doubts.append(doubt._replace(fields=left))
    return replace(record, doubts=tuple(doubts))


def with_rows(table: Field, record: Record, rows: tuple[Record, ...]) -> Record:
    """`record` with new rows in an input table, and without the values that the table rules out."""
    cleared = table.checks.excludes if rows else ()
    # One changed row does not make a table of made-up readings the user's.
    kept = {id(row) for row in record.tables.get(table.name, ())}
    replaced = () if any(id(row) in kept for row in rows) else (table.name,)
    return (
        _made_own(record, (*cleared, *replaced))
        .with_values(**dict.fromkeys(cleared))
        .with_table(table.name, rows)
    )


def _kept_if_extreme(value: float, text: str) -> Value:
    if value == 0 or _TINY < abs(value) < _HUGE:
        return value
    return Unreadable(text, T("“{text}” is too large or too small a number.", text=text))


def read_number(quantity: Quantity, number: float, unit: Unit) -> Value:
    return _kept_if_extreme(quantity.store(number, unit), str(number))


def read_text(item: Field, text: str, unit: Unit | None, mark: str | None = None) -> Value | None:
    """What was typed, pasted or passed for a field. `unit` serves for a bare number."""
    text = text.strip()
    if not text:
        return None
    if item.options is not None:
        return item.option(text) or text
    if item.quantity is None:
        return text
    if not item.quantity.base.symbol and item.checks.high < 1000:
        # An exponent of 1.830 cannot be thousands.
        mark = "," if "," in text else "."
    try:
        return _kept_if_extreme(parse_amount(text, item.quantity, unit, mark), text)
    except MissingUnit as missing:
        # The mark keeps it from passing for a number once it is saved under a header with a unit.
        return Unreadable(f"{text} ?", missing.message)
    except Refusal as refusal:
        # An ambiguous number keeps its unit, since the column's may change before it is mended.
        kept = f"{text} {unit.symbol}".strip() if unit and re.fullmatch(r"[+-]?\d+[.,]\d{3}", text) else text
        return Unreadable(kept, refusal.message)


def record_of(cls: type[Any], **given: Any) -> Record:
    """A record from base-unit numbers, text and lists of dicts, as code would write one."""
    values: dict[str, Value] = {}
    rows: dict[str, tuple[Record, ...]] = {}
    stated: dict[str, str] = {}
    for name, value in given.items():
        item = {NAME.name: NAME, REMARK.name: REMARK}.get(name) or declared(cls).get(name)
        if item is None:
            raise Refusal(
                T(
                    "There is no field “{name}”. The fields are: {names}.",
                    name=name,
                    names=", ".join(declared(cls)),
                )
            )
        if item.row_type is not None:
            if value:
                rows[name] = tuple(record_of(item.row_type, **row) for row in value)
        elif item.quantity is not None and isinstance(value, Real) and math.isfinite(value):
            values[name] = read_number(item.quantity, float(value), item.quantity.base)
        elif value is not None:
            text, more = item.headers.states(str(value)) if item.headers.states else (str(value), {})
            stated |= more
            read = read_text(item, text, item.quantity.base if item.quantity else None)
            if read is not None:
                values[name] = read
    for name, word in stated.items():
        if values.setdefault(name, word) != word:
            raise Refusal(T("“{name}” contradicts what another field says.", name=name))
    return Record(values, rows)


def record_from(entry: Any) -> Record:
    """The record that `build` would turn into `entry`, a declared dataclass without equipment."""
    values: dict[str, Value] = {}
    for item in scalars(type(entry)):
        value = getattr(entry, item.name)
        if value is None or value == "":
            continue
        quantity = item.quantity
        values[item.name] = quantity.store(quantity.base.from_si(value), quantity.base) if quantity else value
    rows = {item.name: tuple(map(record_from, getattr(entry, item.name))) for item in tables(type(entry))}
    return Record(values, {name: kept for name, kept in rows.items() if kept})


def is_used(item: Field, record: Record, cls: type[Any]) -> bool:
    if item.checks.only_if is None:
        return True
    name, option = item.checks.only_if
    chosen = record.values.get(name, declared(cls)[name].default)
    return chosen in (option if isinstance(option, tuple) else (option,))


def is_ruled_out(item: Field, record: Record, cls: type[Any]) -> bool:
    """Whether the record gives something that cannot stand together with this field."""
    given = (declared(cls)[name] for name in (*record.values, *record.tables) if name in declared(cls))
    return any(other.name in item.checks.excludes or item.name in other.checks.excludes for other in given)


Finder = Callable[[Field, str], Any]


def _in_other_terms(item: Field, other: Field, text: str) -> Value | None:
    if item.headers.states:
        _, stated = item.headers.states(text)
        return stated.get(other.name)
    meant = read_text(other, text, None)
    return meant if isinstance(meant, float) else None


def as_meant(cls: type[Any], record: Record) -> Record:
    """`record`, with what was written in another field's terms moved to that field: see Field.also_for."""
    for item in scalars(cls):
        value = record.values.get(item.name) if item.also_for else None
        if isinstance(value, Unreadable) and item.also_for not in record.values:
            meant = _in_other_terms(item, declared(cls)[item.also_for], value.text)
            if meant is not None:
                record = record.with_values(**{item.name: None, item.also_for: meant})
    return record


def build(cls: type[Declared], record: Record, find: Finder | None = None) -> Declared:
    """The typed, checked form of `record`. `find` looks up equipment and cases. Raises InputError."""
    checked: dict[str, Any] = {}
    record = as_meant(cls, record)
    for item in scalars(cls):
        value = record.values.get(item.name, item.default if item.equipment else None)
        if value is None:
            if item.required:
                raise InputError(joined((T("It is empty."), item.accepts())), item.name)
        elif is_used(item, record, cls):
            checked[item.name] = _check(item, value, find)
            for other in item.checks.excludes:
                if other in record.values and is_used(declared(cls)[other], record, cls):
                    label = declared(cls)[other].label
                    raise InputError(T("Give this or “{other}”, not both.", other=label), item.name)
    for item in tables(cls):
        checked[item.name] = _built_rows(item, record, find)
    return cls(**checked)


def _built_rows(table: Field, record: Record, find: Finder | None) -> tuple[Any, ...]:
    assert table.row_type is not None
    rows = []
    for index, row in enumerate(record.tables.get(table.name, ())):
        try:
            rows.append(build(table.row_type, row, find))
        except InputError as error:
            raise InputError(error.message, error.field, table.name, index) from None
    if table.required and not rows:
        raise InputError(T("The table is empty."), table=table.name)
    for other in table.checks.excludes:
        if rows and other in record.values:
            raise InputError(T("Give this or “{other}”, not both.", other=table.label), other)
    return tuple(rows)


def _check(item: Field, value: Value, find: Finder | None) -> Any:
    if isinstance(value, Unreadable):
        raise InputError(joined((value.why, item.accepts())), item.name)
    if isinstance(value, float):
        if item.allows(value):
            return value
        assert item.quantity is not None
        given = T("{value} is not possible.", value=Amount(value, replace(item.quantity, digits=3)))
        raise InputError(joined((given, item.accepts())), item.name)
    if item.options is not None:
        if value not in item.options:
            raise InputError(joined((T("“{text}” is unknown.", text=value), item.accepts())), item.name)
        return value == "yes" if item.options is YES_NO else value
    if item.equipment is not None or item.case is not None:
        assert find is not None
        optional = item.equipment and not item.required and item.default is None
        if optional and squash(value) in ("none", "nenhum", "nenhuma"):
            return None
        try:
            return find(item, value)
        except Refusal as refusal:
            raise InputError(refusal.message, item.name) from None
    return value


def needed(value: Declared | None, field_name: str, why: T) -> Declared:
    """`value`, which is optional in the declaration but which this case cannot do without."""
    if value is None:
        raise InputError(joined((T("It is empty."), why)), field_name)
    return value


def explain(error: InputError, cls: type[Any], record: Record, with_cell: bool = True) -> T:
    """The error's message behind the cell, table, row and field that it is about."""
    place: list[object] = []
    fields = declared(cls)
    origin = record.origin if with_cell else None
    if error.table:
        item = fields[error.table]
        assert item.row_type is not None
        fields = declared(item.row_type)
        origin = None if error.row is None or not with_cell else record.tables[error.table][error.row].origin
        in_row = T("{table}, row {row}", table=item.label, row=(error.row or 0) + 1)
        place.append(item.label if error.row is None else in_row)
    if origin and (cell := origin.cell(error.field)):
        place.append(cell)
    if error.field:
        place.append(fields[error.field].label)
    return joined((*place, error.message), ": ")
