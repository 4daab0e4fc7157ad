"""What is said of any case, whatever its calculation: its assumptions, and the weak points of its inputs."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, Protocol, cast

from core.calculations.shared.calculation import Assumption, Results
from core.calculations.shared.codes import UNCONFIRMED_DATA
from core.catalog.equipment import Equipment
from core.declaring.codes import IMPLAUSIBLE_INPUT
from core.declaring.fields import Field, Usual, columns, per_class, scalars, shown, tables
from core.declaring.notices import Notice
from core.declaring.records import Record, is_ruled_out, is_used
from core.language.messages import Amount, T, joined, told_apart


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
    low, high = quantity.base.to_si(usual.low), quantity.base.to_si(usual.high)
    message = T(
        "{place}: {value} is unusual, where {low} to {high} is the rule.",
        place=place,
        value=told_apart(value, low if value < low else high, quantity)[0],
        low=Amount(low, quantity),
        high=Amount(high, quantity),
    )
    return IMPLAUSIBLE_INPUT.notice(joined((message, usual.hint)) if usual.hint else message)


@per_class
def _ranged(cls: type[Any]) -> tuple[Field, ...]:
    return tuple(item for item in scalars(cls) if item.checks.usual)


class HasOwnRanges(Protocol):
    """Inputs whose usual ranges depend on the equipment: 18 m is no spacing for drippers."""

    @property
    def usual_ranges(self) -> Mapping[str, Usual]:
        """In place of the declared ones, by the input's name, such as "spacing" or "readings.flow"."""


def _with_range(item: Field, usual: Usual | None) -> Field:
    return replace(item, checks=item.checks._replace(usual=usual)) if usual else item


def implausible(record: Record, cls: type[Any], inputs: object = None) -> Iterator[Notice]:
    own = cast(HasOwnRanges, inputs).usual_ranges if hasattr(type(inputs), "usual_ranges") else {}
    for declared_item in _ranged(cls):
        item = _with_range(declared_item, own.get(declared_item.name))
        value = record.values.get(item.name)
        if isinstance(value, float) and not item.is_usual(value) and is_used(item, record, cls):
            yield _unusual(item, value, item.label)
    for table in tables(cls):
        for column in (each for each in columns(table) if each.checks.usual):
            item = _with_range(column, own.get(f"{table.name}.{column.name}"))
            odd = [
                (number, value)
                for number, row in enumerate(record.tables.get(table.name, ()), 1)
                if isinstance(value := row.values.get(item.name), float) and not item.is_usual(value)
            ]
            if odd:
                (number, value), *others = odd
                first = T("{table}, row {row}", table=table.label, row=number)
                place = T("{first} and {count} more", first=first, count=len(others)) if others else first
                yield _unusual(item, value, joined((place, item.label), ": "))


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
        "The result rests on figures that are not confirmed: {names}.",
        names=joined(doubtful, "; "),
    )
    remedy = T("Check them against the data sheet, then mark or correct them in the catalogue.")
    return [*caveats, UNCONFIRMED_DATA.notice(message, remedy=remedy)]
