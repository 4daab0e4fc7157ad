"""Giving each row of an input table its replicate and its case, as sources for the map."""

from bisect import bisect
from collections.abc import Collection, Mapping
from dataclasses import replace

from core.declaring import doubts
from core.declaring.fields import Field
from core.declaring.records import NAME, Doubt, column_letter
from core.language.messages import T
from core.language.units import is_unit
from core.language.words import fold
from core.tables.columns.column import Column
from core.tables.columns.replicates import by_unit
from core.tables.formats.grid import text_of
from core.tables.headers import meaning, parted, stated_unit
from core.tables.layout import Layout
from core.tables.lexicon import names_parts_of_a_test, names_repeats, names_separate_things, series_label
from core.tables.maps.sheet_map import Combine, Source
from core.tables.rows import groups
from core.tables.rows.blocks import Block
from core.tables.rows.groups import Entry
from core.tables.rows.sources import source_of, typed_at
from core.tables.target import is_needed


def recast_columns(layout: Layout, block: Block, breaks: Mapping[int, str]) -> dict[int, list[Column]]:
    """A grid's title says what it holds, so a second title, such as Pressure (mca), changes that."""
    target = layout.target
    recasts: dict[int, list[Column]] = {}
    titled = [c for c in block.columns if c.is_measure and not meaning(c.header, target.fields, True)]
    for row, caption in breaks.items() if titled else ():
        written = parted(caption)[1]
        held = meaning(caption, target.row_fields) or by_unit(written, target)
        if held and held.unit:
            changed = [replace(column, field=held.field, unit=held.unit) for column in titled]
        elif held or is_unit(written):
            why = T(
                "It stands under “{caption}”. Say which cells to read, in Import or with --range.",
                caption=caption,
            )
            changed = [replace(column, problem=why) for column in titled]
        else:
            continue
        if recasts or changed != titled:
            recasts[row] = [*(column for column in block.columns if column not in titled), *changed]
    return recasts


class Arranger:
    def __init__(self, layout: Layout) -> None:
        self.layout, self.target = layout, layout.target
        self.splitting: set[int] = set()  # the columns that part the rows into cases
        self.names: dict[str, None] = {}  # of those cases
        self._sets: list[list[Entry]] = []  # whole tables that count together, though nothing says they may

    def arrange(
        self, block: Block, breaks: Mapping[int, str], entries: list[Entry], aside: Collection[int]
    ) -> tuple[list[Source], list[Source]]:
        """Gives the sources to go before the block's own and after them. Each entry gets its typed ones."""
        columns = [column for column in block.columns if column.index not in aside and not column.is_result]
        self._name_block(block, entries)
        if breaks:
            self._name_sections(breaks, entries)
        after = [source for column in columns if (source := self._split_by(column, entries))]
        before = self._prefixes(columns, entries)
        if self.target.repeats:
            self._name_runs(groups.unnamed_runs(self.layout, entries))
        self.names |= {", ".join(entry.groups): None for entry in entries if entry.groups}
        return before, after

    def pooled(self) -> Doubt | None:
        measures = [column for column in self.layout.known if column.is_measure]
        if (
            len(self._sets) < 2
            or any(c.settled for c in measures)
            or not groups.differ_widely(self.layout, self._sets)
        ):
            return None
        rows = [entry.index for each in self._sets for entry in each]
        return Doubt(doubts.POOLED, measures[0].header, self.layout.span(rows, [c.index for c in measures]))

    def _identifier(self, label: str = "") -> Field | None:
        """The field that takes a replicate's label: the one that it names, or the first with no column."""
        free = tuple(item for item in self.target.identifiers if item.name not in self.layout.present)
        named = next(filter(None, (meaning(word, free) for word in label.split())), None)
        return named.field if named else next(iter(free), None)

    def _give(self, entries: Collection[Entry], source: Source) -> None:
        is_group = source.field == NAME.name
        typed = replace(source, combine=Combine.PLUS) if is_group else source
        for entry in entries:
            entry.typed += (typed,)
            if is_group:
                entry.groups += (source.typed,)
            elif source.field not in entry.values:
                entry.values = {**entry.values, source.field: source.typed}

    def _name_block(self, block: Block, entries: list[Entry]) -> None:
        if block.line:
            item = self._identifier(next(column.header for column in block.columns if column.is_measure))
            if item:
                self._give(entries, Source(item.name, typed=block.line))
            keys = [column.field for column in self.layout.known if column.field and is_needed(column.field)]
            # Lines that the results show one by one cannot hide a difference.
            is_shown = item and item.headers.shown_apart and not block.is_unnamed
            if len(set(keys)) < len(keys) and not is_shown and not block.group:
                self._sets.append(entries)
        if block.group:
            apart = self.target.table.headers.repeats if self.target.table else ""
            above = self.layout.grid.rows.get(self.layout.header_row, {})
            at = next((at for at, cell in above.items() if fold(block.group) in fold(text_of(cell))), -1)
            self._give(
                entries, typed_at(self.layout, apart or NAME.name, block.group, self.layout.header_row, at)
            )

    def _sections(
        self, breaks: Mapping[int, str], entries: list[Entry]
    ) -> dict[tuple[int, str], list[Entry]]:
        """The entries by the row and the words of the caption that starts their part of the table."""
        title = max((index for index in self.layout.grid.rows if index < self.layout.header_row), default=-1)
        captions = {title: " ".join(map(text_of, self.layout.grid.rows.get(title, {}).values())), **breaks}
        starts, sections = list(captions), dict[tuple[int, str], list[Entry]]()
        section, last = (title, captions[title]), -2
        for entry in entries:
            if passed := starts[bisect(starts, last) : bisect(starts, entry.index)]:
                row = next((row for row in reversed(passed) if captions[row]), passed[-1])
                section = row, captions[row]
            sections.setdefault(section, []).append(entry)
            last = entry.index
        return sections

    def _name_sections(self, breaks: Mapping[int, str], entries: list[Entry]) -> None:
        """A table that starts again under a caption is another line of the same test, or another case."""
        sections = self._sections(breaks, entries)
        captions = [caption for _, caption in sections]
        lines, item = [series_label(caption) or "" for caption in captions], self._identifier(captions[0])
        if len(sections) < 2:
            return
        if all(lines) and item:
            name, labels = item.name, lines
        elif self._are_cases(sections, entries):
            numbered = (f"{caption} {at + 1}".strip() for at, caption in enumerate(captions))
            pairs = zip(captions, numbered, strict=True)
            name, labels = (
                NAME.name,
                [own if own and captions.count(own) == 1 else other for own, other in pairs],
            )
        else:
            return
        for ((row, _), members), label in zip(sections.items(), labels, strict=True):
            at = min(self.layout.grid.rows.get(row, {}), default=0)
            self._give(members, typed_at(self.layout, name, label, row, at))

    def _are_cases(self, sections: Mapping[tuple[int, str], list[Entry]], entries: list[Entry]) -> bool:
        captions = {caption for _, caption in sections}
        if len(captions) > 1 and all(map(names_separate_things, captions)):
            return True
        labels = [section for section, members in sections.items() for _ in members]
        starts_again = groups.restarts(groups.key_of(self.layout, entries), entries, labels)
        return starts_again and not groups.are_settings(self.layout, entries, len(sections))

    def _split_by(self, column: Column, entries: list[Entry]) -> Source | None:
        """The column as a part of the case's name, if it parts the rows further than they are."""
        labels = groups.splitting_labels(self.layout, column, entries)
        if not labels:
            return None
        self.splitting.add(column.index)
        earlier = [entry.groups for entry in entries]
        if len(set(zip(earlier, labels, strict=True))) == len(set(earlier)):
            return None
        words, unit = parted(column.header)[0], stated_unit(column.header)
        renamed = {}
        for entry, label in zip(entries, labels, strict=True):
            is_bare = len(label) < 2 or label.replace(".", "").replace(",", "").isdigit()
            entry.groups += (f"{words} {label} {unit}".strip() if is_bare else label,)
            renamed[text_of(entry.cells.get(column.index))] = entry.groups[-1]
        renamed = {text: name for text, name in renamed.items() if text and text != name}
        return replace(source_of(column, NAME.name), combine=Combine.PLUS, fills_down=True, renamed=renamed)

    def _prefixes(self, columns: list[Column], entries: list[Entry]) -> list[Source]:
        """Dripper 1 of line A is not dripper 1 of line B."""
        numbered = [column.field for column in columns if column.field and column.field.headers.identifies]
        key = groups.key_of(self.layout, entries)
        if len(numbered) != 1 or numbered[0].headers.heads_groups or key is None:
            return []
        name, found = numbered[0].name, list[Source]()
        places: list[object] = [(e.groups, e.values.get(key.name), e.values.get(name)) for e in entries]
        for column in columns:
            if column.is_open and names_parts_of_a_test(column.header) and not names_repeats(column.header):
                finer: list[object] = list(zip(places, groups.labels_of(column, entries), strict=True))
                if len(set(finer)) > len(set(places)):
                    places = finer
                    found.insert(0, replace(source_of(column, name), combine=Combine.PLUS, fills_down=True))
        return found

    def _name_runs(self, runs: list[list[Entry]]) -> None:
        self._sets += runs
        item = self._identifier()
        are_apart = all(run[0].index - 1 not in self.layout.grid.rows for run in runs[1:])
        for number, run in enumerate(runs):
            if are_apart and item and item.headers.shown_apart:
                self._give(run, Source(item.name, typed=column_letter(number)))
