"""Which cases name which."""

from collections.abc import Iterator
from functools import cache
from typing import Any

from core.calculations.registry import CALCULATIONS
from core.calculations.shared.calculation import Calculation
from core.declaring.fields import Field, columns, declared
from core.declaring.records import Record
from core.language.messages import T
from core.language.words import fold
from core.project.project import Project


@cache
def naming_fields(calculation: Calculation[Any, Any]) -> dict[str, list[Field]]:
    """The fields that can name a case, under the name of the input that holds them."""
    found = {
        item.name: [each for each in (columns(item) if item.row_type else (item,)) if each.case]
        for item in declared(calculation.inputs).values()
    }
    return {name: fields for name, fields in found.items() if fields}


@cache
def reach(calculation: Calculation[Any, Any]) -> tuple[str, ...]:
    """The calculations whose cases this one's may rest on, directly or through others."""
    reached, waiting = dict[str, None](), [calculation]
    while waiting:
        for item in (item for fields in naming_fields(waiting.pop()).values() for item in fields):
            for name in item.case.calculations if item.case else ():
                if name not in reached:
                    reached[name] = None
                    waiting.append(CALCULATIONS[name])
    return tuple(reached)


def _names_in(calculation: Calculation[Any, Any], case: Record) -> Iterator[tuple[Field, str]]:
    for holder, fields in naming_fields(calculation).items():
        for record in case.tables.get(holder, (case,)):
            yield from ((item, record.text(item.name)) for item in fields if item.name in record.values)


def broken_by(before: Project, after: Project) -> list[T]:
    """A sentence for each case of `after` that names one which only `before` has."""

    @cache
    def lost(item: Field) -> set[str]:
        return set(map(fold, before.names_for(item))).difference(map(fold, after.names_for(item)))

    found = (
        T("“{case}” ({page}) uses “{name}”.", case=case.name or number, page=calculation.title, name=name)
        for calculation in map(CALCULATIONS.__getitem__, after.cases)
        if naming_fields(calculation)
        for number, case in enumerate(after.cases[calculation.name], 1)
        for item, name in _names_in(calculation, case)
        if fold(name) in lost(item)
    )
    return list(dict.fromkeys(found))
