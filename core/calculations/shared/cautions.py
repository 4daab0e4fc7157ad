"""What is said of any case, whatever its calculation: its assumptions, and the weak points of its inputs."""

from collections.abc import Iterator, Sequence
from typing import Any

from core.calculations.shared.calculation import Assumption, Results
from core.calculations.shared.codes import UNCONFIRMED_DATA
from core.catalog.equipment import Equipment
from core.declaring.codes import IMPLAUSIBLE_INPUT
from core.declaring.fields import Field, columns, per_class, scalars, shown, tables
from core.declaring.notices import Notice
from core.declaring.records import Record, is_ruled_out, is_used
from core.language.messages import Amount, T, joined


@per_class
def _with_defaults(cls: type[Any]) -> tuple[Field, ...]:
    return tuple(
        item
        for item in scalars(cls)
        if isinstance(item.assumed, T)
        or (item.assumed and item.default not in (None, "") and item.default is not False)
    )


def assumptions_of(record: Record, inputs: Any, results: Results) -> tuple[Assumption, ...]:
    """Every default in use, unless its declaration or the results say that it has no bearing."""
    cls = type(inputs)
    accounted = {
        *record.values,
        *results.unused_defaults,
        *results.supplied,
        *(own.field for own in results.assumptions),
    }
    declared_ones = (
        Assumption(
            item.name,
            item.assumed
            if isinstance(item.assumed, T)
            else joined((item.label, shown(item, getattr(inputs, item.name))), " "),
        )
        for item in _with_defaults(cls)
        if item.name not in accounted and is_used(item, record, cls) and not is_ruled_out(item, record, cls)
    )
    return (*declared_ones, *results.assumptions)


def _unusual(item: Field, value: float, place: object) -> Notice:
    usual, quantity = item.checks.usual, item.quantity
    assert usual is not None and quantity is not None
    message = T(
        "{place}: {value} is unusual, where {low} to {high} is the rule.",
        place=place,
        value=Amount(value, quantity),
        low=Amount(quantity.base.to_si(usual.low), quantity),
        high=Amount(quantity.base.to_si(usual.high), quantity),
    )
    return IMPLAUSIBLE_INPUT.notice(joined((message, usual.hint or T("Check the number and its unit."))))


@per_class
def _ranged(cls: type[Any]) -> tuple[Field, ...]:
    return tuple(item for item in scalars(cls) if item.checks.usual)


def implausible(record: Record, cls: type[Any]) -> Iterator[Notice]:
    for item in _ranged(cls):
        value = record.values.get(item.name)
        if isinstance(value, float) and not item.is_usual(value) and is_used(item, record, cls):
            yield _unusual(item, value, item.label)
    for table in tables(cls):
        for item in (column for column in columns(table) if column.checks.usual):
            values = (row.values.get(item.name) for row in record.tables.get(table.name, ()))
            odd = [(n, v) for n, v in enumerate(values, 1) if isinstance(v, float) and not item.is_usual(v)]
            if odd:
                row = T("{table}, row {row}", table=table.label, row=odd[0][0])
                place = T("{first} and {count} more", first=row, count=len(odd) - 1) if odd[1:] else row
                yield _unusual(item, odd[0][1], joined((place, item.label), ": "))


def unconfirmed(equipment: Sequence[Equipment]) -> list[Notice]:
    caveats = [UNCONFIRMED_DATA.notice(caveat) for entry in equipment if (caveat := entry.caveat)]
    doubtful = [
        T("{name} ({standing})", name=entry.title, standing=entry.standing_in_words)
        for entry in equipment
        if entry.is_unconfirmed and not entry.caveat
    ]
    if not doubtful:
        return caveats
    message = T(
        "The result rests on figures that are not confirmed: {names}. Check them against the data sheet, "
        "then mark or correct them in the catalogue.",
        names=joined(doubtful, "; "),
    )
    return [*caveats, UNCONFIRMED_DATA.notice(message)]
