"""Readings of several things in one table, and numbering that starts again."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import combinations, groupby, pairwise
from statistics import median

from core.declaring.fields import Field
from core.declaring.records import Value
from core.language.words import fold, tokens
from core.tables.columns.column import Column, is_numeric
from core.tables.formats.grid import Row, text_of
from core.tables.headers import parted, stated_unit
from core.tables.layout import Layout
from core.tables.lexicon import (
    is_remarks,
    names_parts_of_a_test,
    names_repeats,
    names_separate_things,
    names_towers,
    series_label,
)
from core.tables.target import is_needed

_WIDELY = 1.3


@dataclass
class Entry:
    """A row on its way to becoming a record."""

    index: int
    cells: Row
    values: dict[str, Value]
    section: tuple[int, str] = (-1, "")  # the row and caption that start its part of the table
    groups: list[str] = field(default_factory=list)  # together, the name of its case


def _key(layout: Layout, entries: Sequence[Entry]) -> Field | None:
    """The field that runs along one test, or one pivot, without starting again."""
    target = layout.target
    used = [item for item in target.row_fields if any(item.name in entry.values for entry in entries[:50])]
    texts = [item for item in used if not item.quantity and not item.is_chosen]
    needed = [item for item in used if is_needed(item) and item.quantity]
    return next(iter([*needed, *texts, *used] if target.is_readings else [*texts, *used]), None)


def _restarts(key: Field | None, entries: Sequence[Entry], labels: Sequence[object]) -> bool:
    """Whether each of the groups runs over much the same ground as another."""
    ground: dict[object, set[Value]] = defaultdict(set)
    for entry, label in zip(entries, labels, strict=True):
        if key and key.name in entry.values:
            ground[label].add(entry.values[key.name])
    if not 1 < len(ground) <= 50 or any(len(each) < 2 for each in ground.values()):
        return False
    return all(_overlap(*pair) for pair in combinations(ground.values(), 2))


def _overlap(first: set[Value], second: set[Value]) -> bool:
    a, b = ([value for value in each if isinstance(value, float)] for each in (first, second))
    if a and b:
        return 2 * (min(max(a), max(b)) - max(min(a), min(b))) > min(max(a) - min(a), max(b) - min(b))
    return 2 * len(first & second) >= min(len(first), len(second))


def _labels(column: Column, entries: Sequence[Entry]) -> list[str]:
    """The column's words, each standing until the next, and spelled as it first was."""
    labels: list[str] = []
    spelled: dict[str, str] = {}
    for entry in entries:
        text = text_of(entry.cells.get(column.index))
        labels.append(spelled.setdefault(fold(text), text) if text else labels[-1] if labels else "")
    return labels


def _names_models(labels: Sequence[str]) -> bool:
    """Netafim and Rivulis, under Dripper, are not two drippers' numbers."""
    words = {" ".join(word for word in tokens(label) if not word.isdigit()) for label in set(labels)}
    return sum(len(word) > 2 and not series_label(f"{word} 1") for word in words) > 1


def split_by_columns(layout: Layout, block: list[Column], entries: Sequence[Entry]) -> list[Column]:
    """Names the group of each entry. Gives the columns that split them."""
    key, found = _key(layout, entries), []
    for column in block:
        item = column.field
        is_identifier = item in layout.target.row_fields and item and not (item.quantity or item.is_chosen)
        if (
            column.settled
            or column.is_result
            or is_remarks(column.header)
            or (column.field and not is_identifier)
        ):
            continue
        labels = _labels(column, entries)
        if not labels or not labels[0] or not 1 < len(set(labels)) < len(labels):
            continue
        if column.field:
            is_line = tokens(column.header)[:1] in (("linha",), ("line",), ("lateral",), ("posicao",))
            are_separate = all(map(names_separate_things, set(labels))) or (
                not is_line and _names_models(labels)
            )
            splits = layout.target.is_readings and are_separate and _restarts(key, entries, labels)
        elif names_separate_things(column.header):
            splits = True
        elif names_parts_of_a_test(column.header):
            splits = False
        else:
            in_runs = len(list(groupby(labels))) == len(set(labels))
            is_figure = is_numeric(labels[0]) and not re.match(r"\d+[-/]\d+[-/]\d+", labels[0])
            splits = (in_runs or not is_figure) and _restarts(key, entries, labels)
        earlier = [tuple(entry.groups) for entry in entries]
        if splits:
            found.append(column)
        if splits and len(set(zip(earlier, labels, strict=True))) > len(set(earlier)):
            name, unit = parted(column.header)[0], stated_unit(column.header)
            for entry, label in zip(entries, labels, strict=True):
                is_bare = len(label) < 2 or label.replace(".", "").replace(",", "").isdigit()
                entry.groups.append(f"{name} {label} {unit}".strip() if is_bare else label)
    return found


def _are_settings(layout: Layout, entries: Sequence[Entry], count: int) -> bool:
    """Whether each section is the same test at another flow or pressure, which its caption gives."""
    return any(
        len({entry.values.get(item.name) for entry in entries}) == count
        for item in layout.target.row_fields
        if item.name not in layout.present and (is_needed(item) or item.name == "flow")
    )


def split_by_sections(layout: Layout, entries: Sequence[Entry], identifier: str) -> None:
    """A table that starts again under a caption is another line of the same test, or another case."""
    sections = list(dict.fromkeys(entry.section for entry in entries))
    if len(sections) < 2:
        return
    captions = [caption for _, caption in sections]
    lines = [series_label(caption) for caption in captions]
    if all(lines) and identifier:
        for entry in entries:
            entry.values.setdefault(identifier, series_label(entry.section[1]) or "")
        return
    is_separate = len(set(captions)) > 1 and all(map(names_separate_things, captions))
    if not is_separate and _are_settings(layout, entries, len(sections)):
        return
    if is_separate or _restarts(_key(layout, entries), entries, [entry.section for entry in entries]):
        for entry in entries:
            place = sections.index(entry.section)
            is_apt = captions[place] and captions.count(captions[place]) == 1
            entry.groups.append(captions[place] if is_apt else f"{captions[place]} {place + 1}".strip())


def tell_numbers_apart(layout: Layout, block: list[Column], entries: Sequence[Entry]) -> None:
    """Dripper 1 of line A is not dripper 1 of line B."""
    numbered = [column.field for column in block if column.field in layout.target.identifiers]
    parts = [c for c in block if not c.field and not c.settled and names_parts_of_a_test(c.header)]
    if len(numbered) != 1 or numbered[0] is None:
        return
    name, key = numbered[0].name, _key(layout, entries)
    for column in (column for column in parts if not names_repeats(column.header)):
        labels = _labels(column, entries)
        places = [(*e.groups, e.values.get(key.name) if key else None, e.values.get(name)) for e in entries]
        if len(set(zip(places, labels, strict=True))) > len(set(places)) and name not in ("line", "lateral"):
            for entry, label in zip(entries, labels, strict=True):
                entry.values[name] = f"{label}-{entry.values.get(name, '')}"


def unnamed_runs(layout: Layout, entries: Sequence[Entry]) -> list[list[Entry]]:
    """Runs of readings that each start again, after an empty row or at a lower value, with no name."""
    key = _key(layout, entries)
    names = [item.name for item in layout.target.row_fields if not item.quantity and not item.is_chosen]
    runs: list[list[Entry]] = []
    for entry in entries:
        if entry.groups or any(name in entry.values for name in names):
            return []
        now, before = (
            each.values.get(key.name) if key else None for each in (entry, runs[-1][-1] if runs else entry)
        )
        falls = isinstance(now, float) and isinstance(before, float) and now < before
        if not runs or falls or entry.index - 1 not in layout.grid.rows:
            runs.append([])
        runs[-1].append(entry)
    labels = [number for number, run in enumerate(runs) for _ in run]
    return runs if _restarts(key, entries, labels) and not _differ_in_a_setting(layout, runs) else []


def _differ_in_a_setting(layout: Layout, runs: Sequence[Sequence[Entry]]) -> bool:
    """Whether a column says what changed between the runs, as the flow does on a regulator's bench."""
    for item in (item for item in layout.target.row_fields if item.quantity and not item.headers.measured):
        held = [frozenset(entry.values.get(item.name) for entry in run) for run in runs]
        if all(len(each) == 1 for each in held) and len(set(held)) == len(runs):
            return True
    return False


def differ_widely(layout: Layout, sets: Sequence[Sequence[Entry]]) -> bool:
    """Whether sets of readings over the same ground are too unlike to be of one thing."""
    name = next((c.field.name for c in layout.known if c.field and c.is_measure and not c.is_companion), "")
    found = ([v for entry in each if isinstance(v := entry.values.get(name), float)] for each in sets)
    levels = [median(values) for values in found if values]
    entries = [entry for each in sets for entry in each]
    labels = [number for number, each in enumerate(sets) for _ in each]
    is_unlike = bool(levels) and max(levels) > _WIDELY * min(levels)
    return is_unlike and _restarts(_key(layout, entries), entries, labels)


def starts_again(layout: Layout, block: list[Column], entries: Sequence[Entry]) -> Column | None:
    """A column that should run along the whole pivot, but starts again at a tower or a second pivot."""
    by_name = {column.field.name: column for column in block if column.field and not column.settled}
    if "radius" in by_name and layout.target.is_readings:
        towers = (c for c in block if not c.field and not c.settled and names_towers(c.header))
        if any(_restarts(by_name["radius"].field, entries, _labels(column, entries)) for column in towers):
            return by_name["radius"]
    numbers = [(*entry.groups, entry.values.get("name"), entry.values.get("label")) for entry in entries]
    ones = [a for a, b in pairwise(numbers) if (a[-1], b[-1]) == ("1", "2")]
    return by_name.get("label") if len(set(ones)) < len(ones) else None
