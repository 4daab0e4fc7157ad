"""A map's records as cases of a calculation."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from core.declaring.doubts import lifted, without_lapsed
from core.declaring.headers import OF_CASE
from core.declaring.records import Origin, Record, Value
from core.tables.target import Target


def filled(record: Record, values: Mapping[str, Value]) -> Record:
    """`record` with `values` in the fields that the map gives no cell."""
    origin = record.origin
    extra = {name: value for name, value in values.items() if not (origin and origin.place(name))}
    return replace(record, values={**extra, **record.values}) if extra else record


def cases_of(target: Target, records: Sequence[Record], base: Record) -> list[Record]:
    """A case a record; or, for an input table, one for each set of values in the case's own fields."""
    if target.table is None:
        cases = [
            replace(filled(row, base.values), tables=base.tables, doubts=(*base.doubts, *row.doubts))
            for row in records
        ]
    else:
        cases = [lifted(_case(target, base, *group)) for group in _groups(target, records).items()]
    return [without_lapsed(case, target.inputs) for case in cases]


def _groups(target: Target, records: Sequence[Record]) -> dict[tuple[tuple[str, Value], ...], list[Record]]:
    in_rows = {item.name for item in target.row_fields}
    groups: dict[tuple[tuple[str, Value], ...], list[Record]] = {}
    shared: dict[str, Value] = {}
    for record in records:
        row = record
        if not in_rows.issuperset(record.values):
            # A row that says nothing of its case belongs to that of the row above.
            shared |= {name: value for name, value in record.values.items() if name not in in_rows}
            row = replace(
                record, values={name: value for name, value in record.values.items() if name in in_rows}
            )
        groups.setdefault(tuple(sorted(shared.items())), []).append(row)
    return groups


def _case(target: Target, base: Record, values: tuple[tuple[str, Value], ...], rows: list[Record]) -> Record:
    assert target.table
    case = base.with_values(**{name.removeprefix(OF_CASE): value for name, value in values})
    case, first = case.with_table(target.table.name, tuple(rows)), rows[0].origin
    if first is None:
        return case
    places = {name.removeprefix(OF_CASE): place for name, _ in values if (place := first.place(name))}
    before = base.origin.elsewhere if base.origin else {}
    return replace(case, origin=Origin(first.sheet, -1, {}, {**before, **places}))
