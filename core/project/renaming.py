"""When a case or a catalogue entry is renamed, the cases that name it follow."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from core.calculations.registry import CALCULATIONS
from core.declaring.fields import Field, declared
from core.declaring.records import Record
from core.language.words import fold

_Cases = Mapping[str, tuple[Record, ...]]


def following_renames(before: _Cases, after: _Cases, calculation: str) -> _Cases:
    """`after`, which differs from `before` in one calculation's cases, with references brought along."""
    old, new = before.get(calculation, ()), after.get(calculation, ())
    if len(old) != len(new):
        return after
    renamed = [
        (was.name, now.name)
        for was, now in zip(old, new, strict=True)
        if was is not now and was.name != now.name and was.name and now.name
    ]
    if not renamed:
        return after

    def can_name(item: Field) -> bool:
        return item.case is not None and calculation in item.case.calculations

    followed = dict(after)
    for name, cases in after.items():
        for path in _references(CALCULATIONS[name].inputs, can_name):
            assert path[-1].case is not None
            were, are = (_names(each, path[-1].case.calculations) for each in (before, after))
            # A name that two cases share, or that passes to another case, tells nothing of who was meant.
            moves = {
                fold(was): now
                for was, now in renamed
                if fold(was) == fold(now)
                or (were[fold(was)], are[fold(was)], were[fold(now)], are[fold(now)]) == (1, 0, 0, 1)
            }
            cases = followed[name] = _rewritten(cases, path, moves)
    return followed


def following_equipment(cases: _Cases, kind: str, new_names: Mapping[str, str]) -> _Cases:
    """`cases`, with the new ID of each renamed entry of one kind. `new_names` has them by the old."""

    def can_name(item: Field) -> bool:
        return item.equipment is not None and kind == item.equipment.KIND

    followed, moves = dict(cases), {fold(was): now for was, now in new_names.items()}
    for name in cases:
        for path in _references(CALCULATIONS[name].inputs, can_name):
            followed[name] = _rewritten(followed[name], path, moves)
    return followed


def _names(cases: _Cases, calculations: Sequence[str]) -> Counter[str]:
    return Counter(fold(case.name) for name in calculations for case in cases.get(name, ()))


def _references(declaration: type[Any], wanted: Callable[[Field], bool]) -> list[tuple[Field, ...]]:
    """The way to each `wanted` field, through any table that holds it."""
    paths: list[tuple[Field, ...]] = []
    for item in declared(declaration).values():
        if item.row_type is not None:
            paths += [(item, *path) for path in _references(item.row_type, wanted)]
        elif wanted(item):
            paths.append((item,))
    return paths


def _rewritten(
    records: tuple[Record, ...], path: Sequence[Field], moves: Mapping[str, str]
) -> tuple[Record, ...]:
    """The same tuple if nothing in it changes, since outcomes are remembered by identity."""
    name = path[0].name

    def one(record: Record) -> Record:
        if len(path) == 1:
            new = moves.get(fold(record.text(name)))
            return record if new is None else record.with_values(**{name: new})
        rows = record.tables.get(name, ())
        changed = _rewritten(rows, path[1:], moves)
        return record if changed is rows else record.with_table(name, changed)

    result = tuple(map(one, records))
    return records if all(a is b for a, b in zip(records, result, strict=True)) else result
