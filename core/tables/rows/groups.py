"""Telling whether rows are readings of several things, or of one."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations, groupby
from statistics import median

from core.declaring.fields import Field
from core.declaring.records import Value
from core.language.units import FLOW
from core.language.words import fold, tokens
from core.tables.cells import is_numeric
from core.tables.columns.column import Column
from core.tables.formats.grid import Row, text_of
from core.tables.layout import Layout
from core.tables.lexicon import is_remarks, names_parts_of_a_test, names_separate_things, series_label
from core.tables.maps.sheet_map import Source
from core.tables.target import is_needed

_WIDELY = 1.3
_MOST_GROUPS = 50


@dataclass(slots=True)
class Entry:
    """A row of an input table, and where it belongs."""

    index: int
    cells: Row
    values: Mapping[str, Value]
    groups: tuple[str, ...] = ()  # together, the name of its case
    typed: tuple[Source, ...] = ()  # what its caption or its place gives it


def is_name(item: Field | None) -> bool:
    return item is not None and not (item.quantity or item.is_chosen)


def key_of(layout: Layout, entries: Sequence[Entry]) -> Field | None:
    """The field that runs along one test, or one pivot, without starting again."""
    target = layout.target
    used = [item for item in target.row_fields if any(item.name in entry.values for entry in entries[:50])]
    names = list(filter(is_name, used))
    needed = [item for item in used if is_needed(item) and item.quantity and target.is_readings]
    return next(iter([*needed, *names, *used]), None)


def restarts(key: Field | None, entries: Sequence[Entry], labels: Sequence[object]) -> bool:
    """Whether each of the groups runs over much the same ground as another."""
    ground: dict[object, set[Value]] = defaultdict(set)
    for entry, label in zip(entries, labels, strict=True):
        if key and key.name in entry.values:
            ground[label].add(entry.values[key.name])
    if not 1 < len(ground) <= _MOST_GROUPS or any(len(each) < 2 for each in ground.values()):
        return False
    return all(_overlap(*pair) for pair in combinations(ground.values(), 2))


def _overlap(first: set[Value], second: set[Value]) -> bool:
    a, b = ([value for value in each if isinstance(value, float)] for each in (first, second))
    if a and b:
        return 2 * (min(max(a), max(b)) - max(min(a), min(b))) > min(max(a) - min(a), max(b) - min(b))
    return 2 * len(first & second) >= min(len(first), len(second))


def labels_of(column: Column, entries: Sequence[Entry]) -> list[str]:
    """The column's words, each standing until the next, and spelled as it first was."""
    labels: list[str] = []
    spelled: dict[str, str] = {}
    for entry in entries:
        text = text_of(entry.cells.get(column.index))
        labels.append(spelled.setdefault(fold(text), text) if text else labels[-1] if labels else "")
    return labels


def splitting_labels(layout: Layout, column: Column, entries: Sequence[Entry]) -> list[str]:
    """Each row's group, if the column parts the rows into cases."""
    is_identifier = column.field in layout.target.row_fields and is_name(column.field)
    if column.settled or is_remarks(column.header) or (column.field and not is_identifier):
        return []
    labels = labels_of(column, entries)
    if not (labels[0] and 1 < len(set(labels)) < len(labels)):
        return []
    if column.field:
        may_split = layout.target.is_readings and _names_separate_things(column, labels)
    elif names_separate_things(column.header):
        return labels
    else:
        in_runs = len(list(groupby(labels))) == len(set(labels))
        is_figure = is_numeric(labels[0]) and not re.match(r"\d+[-/]\d+[-/]\d+", labels[0])
        may_split = not names_parts_of_a_test(column.header) and (in_runs or not is_figure)
    return labels if may_split and restarts(key_of(layout, entries), entries, labels) else []


def _names_separate_things(column: Column, labels: Sequence[str]) -> bool:
    """Netafim and Rivulis, under Dripper, are not two drippers' numbers."""
    words = {" ".join(word for word in tokens(label) if not word.isdigit()) for label in set(labels)}
    are_models = sum(len(word) > 2 and not series_label(f"{word} 1") for word in words) > 1
    is_line = tokens(column.header)[:1] in (("linha",), ("line",), ("lateral",), ("posicao",))
    return all(map(names_separate_things, set(labels))) or (are_models and not is_line)


def are_settings(layout: Layout, entries: Sequence[Entry], count: int) -> bool:
    """Whether each of `count` sections is the same test at another flow or pressure, given by its caption."""
    return any(
        len({entry.values.get(item.name) for entry in entries}) == count
        for item in layout.target.row_fields
        if item.name not in layout.present and (item.required or item.quantity is FLOW)
    )


def unnamed_runs(layout: Layout, entries: Sequence[Entry]) -> list[list[Entry]]:
    """Runs of readings that each start again, after an empty row or at a lower value, with no name."""
    key = key_of(layout, entries)
    names = {
        item.name for item in layout.target.row_fields if item.headers.identifies or item.headers.heads_groups
    }
    if key is None or any(e.groups or not names.isdisjoint(e.values) for e in entries):
        return []
    runs: list[list[Entry]] = []
    before = None
    for entry in entries:
        now = entry.values.get(key.name)
        falls = isinstance(now, float) and isinstance(before, float) and now < before
        if not runs or falls or entry.index - 1 not in layout.grid.rows:
            runs.append([])
        runs[-1].append(entry)
        before = now
    return runs if _start_again(key, runs) and not _differ_in_a_setting(layout, runs) else []


def _start_again(key: Field | None, sets: Sequence[Sequence[Entry]]) -> bool:
    labels = [number for number, each in enumerate(sets) for _ in each]
    return restarts(key, [entry for each in sets for entry in each], labels)


def _differ_in_a_setting(layout: Layout, runs: Sequence[Sequence[Entry]]) -> bool:
    """Whether a column says what changed between the runs, as the flow does on a regulator's bench."""
    for item in (item for item in layout.target.row_fields if item.quantity and not item.headers.measured):
        held = [frozenset(entry.values.get(item.name) for entry in run) for run in runs]
        if all(len(each) == 1 for each in held) and len(set(held)) == len(runs):
            return True
    return False


def differ_widely(layout: Layout, sets: Sequence[Sequence[Entry]]) -> bool:
    """Whether sets of readings over the same ground are too unlike to be of one thing."""
    name = next((column.field.name for column in layout.known if column.field and column.is_reading), "")
    found = ([v for entry in each if isinstance(v := entry.values.get(name), float)] for each in sets)
    levels = [median(values) for values in found if values]
    return (
        bool(levels) and max(levels) > _WIDELY * min(levels) and _start_again(key_of(layout, sets[0]), sets)
    )
