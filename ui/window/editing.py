"""Changes to a case that the window makes on the user's behalf."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import Any

from core.calculations.shared.calculation import Calculation
from core.declaring.fields import Field, declared, scalars
from core.declaring.records import EXAMPLE, Doubt, Record, is_ruled_out


def is_from_example(case: Record) -> bool:
    return any(doubt.kind == EXAMPLE for doubt in case.doubts)


def marked_whole(case: Record) -> Record:
    """`case` with a mark that no edit lifts: only the user knows when nothing made up is left."""
    others = (doubt for doubt in case.doubts if doubt.kind != EXAMPLE)
    return replace(case, doubts=(*others, Doubt(EXAMPLE)))


def is_shared(calculation: Calculation[Any, Any], item: Field) -> bool:
    """Cases that are judged together, such as a pivot's regulators, share their equipment and settings."""
    return calculation.summarise is not None and (item.is_chosen or item.display.folded)


def begun_after(calculation: Calculation[Any, Any], last: Record) -> Record:
    """A new case, with what it shares with the one before it. Made-up values are never passed on."""
    shared = {item.name for item in scalars(calculation.inputs) if is_shared(calculation, item)}
    for doubt in last.doubts:
        if doubt.kind == EXAMPLE:
            shared = shared.difference(doubt.fields) if doubt.fields else set()
    return Record({name: value for name, value in last.values.items() if name in shared})


def without(case: Record, names: Collection[str]) -> Record:
    values = {name: value for name, value in case.values.items() if name not in names}
    tables = {name: rows for name, rows in case.tables.items() if name not in names}
    return replace(case, values=values, tables=tables)


def _with_inputs_of(case: Record, other: Record, names: Collection[str]) -> Record:
    values = {name: value for name, value in other.values.items() if name in names}
    tables = {name: rows for name, rows in other.tables.items() if name in names}
    return replace(case, values={**case.values, **values}, tables={**case.tables, **tables})


def switched(
    inputs: type[Any], case: Record, aside: Record, left: Sequence[Field], chosen: Sequence[Field]
) -> tuple[Record, Record]:
    """The case after a switch has turned, and the inputs that are then set aside for turning back.

    Inputs outside the switch that the choice rules out, as a tank does a suction lift, go and return too.
    """

    def ruled_out_by(given: Sequence[Field]) -> set[str]:
        return {
            item.name
            for item in declared(inputs).values()
            for each in given
            if item.name in each.checks.excludes or each.name in item.checks.excludes
        }

    chosen_names = {item.name for item in chosen}
    going = ({item.name for item in left} | ruled_out_by(chosen)) - chosen_names
    aside = _with_inputs_of(aside, case, going)
    case = without(case, going)
    returning = {
        name
        for name in (chosen_names | ruled_out_by(left)) - {*going, *case.values, *case.tables}
        if not is_ruled_out(declared(inputs)[name], case, inputs)
    }
    return _with_inputs_of(case, aside, returning), without(aside, returning)
