"""The maps that a command is given by --range and --map, and the one that it writes with --save-map."""

import re
from argparse import Namespace
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from core.declaring import doubts
from core.declaring.fields import Field
from core.declaring.headers import OF_CASE
from core.declaring.records import NAME, Doubt
from core.language.messages import Refusal, T, in_every_language, joined
from core.language.words import squash
from core.storage import FileError
from core.tables.cells import unit_in
from core.tables.formats.grid import Grid
from core.tables.maps.anchoring import anchored
from core.tables.maps.areas import LAST_ROW, Area, parse_areas
from core.tables.maps.checking import unread_numbers
from core.tables.maps.editing import parts_of, with_rows_skipped
from core.tables.maps.fitting import fitted, is_as_made
from core.tables.maps.sheet_map import SheetMap, Source, sheet_named
from core.tables.maps.storing import load_maps, save_maps
from core.tables.target import NOTE, Target, header_key

# What each file of a command can be, by the flag that gives it.
Files = Mapping[str, Sequence[Target]]
_Ranges = tuple[Source, list[Area | None]]  # of one field
_MOST_SKIPPED = 200_000


def name_in(target: Target, text: str) -> str | None:
    """The map's name for the field that has this flag, key or label."""
    written = squash(text.removeprefix(OF_CASE))
    fields = target.case_fields if text.startswith(OF_CASE) else (*target.fields, *target.case_fields)
    by_name = (item for item in fields if written in (squash(item.name), squash(item.key)))
    by_label = (item for item in fields if written in map(squash, in_every_language(item.label)))
    item = next(by_name, None) or next(by_label, None)
    return target.name_of(item) if item else None


class Said(NamedTuple):
    """One use of a flag such as --range pump-curve.flow=A2:A9."""

    prefix: str  # the flag of its file, or the name of its table; it may be empty
    name: str
    value: str

    @classmethod
    def parse(cls, text: str) -> "Said":
        written, _, value = text.partition("=")
        prefix, stop, name = written.strip().partition(".")
        is_prefixed = stop and not written.startswith(OF_CASE) and re.fullmatch(r"[a-z_-]+", prefix) and name
        return cls(prefix.replace("_", "-"), name, value) if is_prefixed else cls("", written.strip(), value)

    @property
    def areas(self) -> list[Area | None]:
        return parse_areas(self.value)

    def targets(self, flag: str, targets: Sequence[Target]) -> list[Target]:
        """Those of one file that it can be about."""
        named = (
            each for each in targets if self.prefix in ("", flag, each.table.flag if each.table else "cases")
        )
        return [each for each in named if name_in(each, self.name)]


class MapFlags:
    def __init__(self, options: Namespace, files: Files) -> None:
        self.options, self.files = options, files
        if not files and (options.range or options.map or options.save_map or options.skip_rows):
            raise Refusal(
                T("--range, --skip-rows, --map and --save-map need a table to read, as with --table.")
            )
        if options.range and options.map:
            raise Refusal(T("Give --range or --map, not both."))
        self._ranges: dict[str, list[Said]] = {}
        for text in options.range:
            if "=" not in text:
                raise Refusal(T("Write --range as FIELD=CELLS, not “{text}”.", text=text[:60]))
            said = Said.parse(text)
            parse_areas(said.value)
            self._ranges.setdefault(self._file_of(said), []).append(said)
        self._stored = self._stored_maps() if options.map else {}
        self.skipped = self._skipped_rows(options.skip_rows)
        self._used: dict[str, SheetMap] = {}

    def _file_of(self, said: Said) -> str:
        """A table's own columns come before the fields of its case."""
        found = {flag: targets for flag, each in self.files.items() if (targets := said.targets(flag, each))}
        own = [
            flag for flag, targets in found.items() if any(_is_column(t, said.name) for t in targets)
        ] or list(found)
        if len(own) > 1:
            choices = joined((f"{flag}.{said.name}" for flag in own), ", ")
            raise Refusal(
                T(
                    "Several files have a field “{name}”. Write one of: {names}.",
                    name=said.name,
                    names=choices,
                )
            )
        if not own:
            prefix = "{}." if len(self.files) > 1 else ""
            names = {
                prefix.format(flag) + item.flag: None
                for flag, ts in self.files.items()
                for t in ts
                for item in t.fields
            }
            name = ".".join(filter(None, said[:2]))
            raise Refusal(
                T("There is no field “{name}”. The fields are: {names}.", name=name, names=", ".join(names))
            )
        return own[0]

    def _stored_maps(self) -> dict[str, SheetMap]:
        """By the flag of each one's file. A map made with --spans serves --table too."""
        found = {}
        for key, stored in load_maps(self.options.map).items():
            able = [flag for flag, targets in self.files.items() if _target_of(stored, targets)]
            if key in able or (len(able) == 1 and stored.table):
                found[key if key in able else able[0]] = stored
        if not found:
            raise Refusal(T("“{file}” is the map of another kind of table.", file=self.options.map.name))
        return found

    def _skipped_rows(self, texts: Sequence[str]) -> dict[str, set[int]]:
        found: dict[str, set[int]] = {}
        for text in texts:
            flag, _, rows = text.rpartition(".")
            flags = [flag] if flag else list(self._ranges or self._stored or self.files)
            if not set(flags) <= self.files.keys() or (len(flags) > 1 and not self._ranges):
                choices = joined((f"{each}.{rows}" for each in self.files), ", ")
                raise Refusal(T("Say which file --skip-rows is for. Write one of: {names}.", names=choices))
            for each in flags:
                found.setdefault(each, set()).update(_rows_in(rows))
        return found

    def has_map(self, flag: str) -> bool:
        return flag in self._ranges or flag in self._stored

    @property
    def ranged(self) -> list[Said]:
        return [said for each in self._ranges.values() for said in each]

    def map_of(self, flag: str, grids: Sequence[Grid], sheet: str | None) -> tuple[Target, SheetMap]:
        """For a file that `has_map`. Raises FileError."""
        if flag in self._ranges:
            target, found = self._of_ranges(flag, grids, sheet)
        else:
            stored = self._stored[flag]
            chosen = replace(stored, sheet=sheet_named(sheet, grids).name) if sheet else stored
            target, found = _target_of(stored, self.files[flag])[0], fitted(chosen, grids)
        return target, with_rows_skipped(found, self.skipped.get(flag, ()))

    def _of_ranges(self, flag: str, grids: Sequence[Grid], sheet: str | None) -> tuple[Target, SheetMap]:
        said = self._ranges[flag]
        target = _likeliest(
            [each for each in self.files[flag] if all(one.targets(flag, [each]) for one in said)], said
        )
        first = next((grid for grid in grids if grid.rows and not grid.hidden), grids[0])
        default = sheet_named(sheet, grids) if sheet else first
        # The map's own sheet is that of its largest range.
        largest = max((area for one in said for area in one.areas if area), key=lambda area: area.size)
        own = sheet_named(largest.sheet, grids) if largest.sheet else default

        def placed(area: Area) -> Area:
            grid = sheet_named(area.sheet, grids) if area.sheet else default
            if not any(grid.within(*area[:4])):
                message = T(
                    "The range {cells} of the sheet “{sheet}” is empty.", cells=str(area), sheet=grid.name
                )
                raise FileError(message)
            return area._replace(sheet="" if grid is own else grid.name)

        ranges: dict[str, _Ranges] = {}
        for one in said:
            name = name_in(target, one.name) or NOTE
            source = Source(name, unit=_unit_of_key(target.field(name), one.name))
            ranges.setdefault(name, (source, []))[1].extend(area and placed(area) for area in one.areas)
        parts = parts_of(_halved(ranges, target))
        return target, SheetMap(own.name, target.table.name if target.table else "", parts)

    def new_numbers(self, flag: str, sheet_map: SheetMap, grids: Sequence[Grid]) -> Iterator[Doubt]:
        """A stored map settles what stood on its own sheet, and not what another has besides."""
        if flag in self._stored and sheet_map.outline and not is_as_made(sheet_map, grids):
            for found in unread_numbers(sheet_map, grids):
                is_seen = header_key(found.label) in sheet_map.outline.notes
                if not is_seen and not any(found.cells.top in part.skipped_rows for part in sheet_map.parts):
                    kind = doubts.COLUMN if found.cells.size > 1 else doubts.VALUE
                    yield Doubt(kind, found.label or str(found.cells), f"{sheet_map.sheet}!{found.cells}")

    def note_used(self, flag: str, sheet_map: SheetMap, grids: Sequence[Grid], target: Target) -> None:
        if self.options.save_map:
            self._used[flag] = anchored(sheet_map, grids, target)

    def save(self) -> None:
        if self.options.save_map and not self._used:
            raise Refusal(T("A project is read as it was saved, so it has no map to save."))
        if self.options.save_map:
            save_maps(self.options.save_map, self._used)


def _is_column(target: Target, text: str) -> bool:
    return target.field(name_in(target, text) or "") in target.fields


def _target_of(stored: SheetMap, targets: Sequence[Target]) -> list[Target]:
    return [each for each in targets if (each.table.name if each.table else "") == stored.table]


def _likeliest(targets: list[Target], ranges: Sequence[Said]) -> Target:
    """Named rows and single cells are cases, and so is one column. Several columns are an input table."""
    if not targets:
        raise Refusal(T("The fields of --range are not those of one table."))
    long = [said for said in ranges if any(area and area.size > 1 for area in said.areas)]
    is_named = any(name_in(targets[0], said.name) == NAME.name for said in long)
    tables = [each for each in targets if each.table and all(_is_column(each, said.name) for said in long)]
    cases = [each for each in targets if each.table is None]
    return (cases if cases and (is_named or len(long) < 2) else tables or cases or targets)[0]


def _halved(ranges: Mapping[str, _Ranges], target: Target) -> list[_Ranges]:
    """A pipe's two ends, given the same cells, each take half of A - B."""
    found = dict(ranges)
    for name, (source, areas) in ranges.items():
        _, other = target.field(name).headers.shares or ("", "")
        if other in ranges and ranges[other][1] == areas:
            found[name], found[other] = (
                (replace(source, half=1), areas),
                (replace(ranges[other][0], half=2), areas),
            )
    return list(found.values())


def _unit_of_key(item: Field, written: str) -> str:
    """A key such as radius_m says its unit."""
    is_key = item.quantity and item.key != item.name and squash(written) == squash(item.key)
    return item.quantity.base.symbol if item.quantity and is_key else ""


def with_unit(sheet_map: SheetMap, target: Target, said: Said) -> SheetMap:
    """With what one --unit says. It is for the columns that state none, and must not contradict another."""
    name = name_in(target, said.name) or NOTE
    item = target.field(name)
    unit, implied = unit_in(said.value, item), item.headers.note(said.value) if item.headers.note else None
    if unit is None and implied is None:
        raise Refusal(T("“{unit}” is not a unit of “{field}”.", unit=said.value, field=item.label))

    def changed(source: Source) -> Source:
        if source.field.removeprefix(OF_CASE) != item.name or unit is None:
            return source
        if source.unit and unit_in(source.unit, item) is not unit:
            raise Refusal(
                T(
                    "The unit “{unit}” does not fit “{header}”.",
                    unit=said.value,
                    header=source.label or said.name,
                )
            )
        return replace(source, unit=unit.symbol)

    typed = tuple(Source(other, typed=text) for other, text in (implied or {}).items())
    found = sheet_map.changed(changed)
    return replace(found, parts=tuple(replace(part, sources=(*part.sources, *typed)) for part in found.parts))


def _rows_in(text: str) -> Iterator[int]:
    for written in text.split(","):
        found = re.fullmatch(r" *([0-9]{1,7}) *(?:[-:] *([0-9]{1,7}) *)?", written)
        first, last = (int(found[1]), int(found[2] or found[1])) if found else (0, 0)
        if not 0 < first <= last <= min(LAST_ROW, first + _MOST_SKIPPED):
            raise Refusal(
                T("Write --skip-rows as row numbers, such as 16,27 or 40-42, not “{text}”.", text=text[:60])
            )
        yield from range(first - 1, last)
