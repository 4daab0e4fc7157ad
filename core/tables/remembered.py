"""The maps, headers and equipment names that the user has confirmed in Import, kept for the next file."""

import json
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from core.storage import FileError, data_folder, write_text
from core.tables.formats.grid import Grid
from core.tables.maps.anchoring import anchored
from core.tables.maps.checking import problems
from core.tables.maps.fitting import fitted
from core.tables.maps.numbers import without_number_styles
from core.tables.maps.sheet_map import SheetMap
from core.tables.maps.storing import from_plain, to_plain
from core.tables.target import Target

FORMAT_VERSION = 1
_MOST_MAPS = 20  # for each kind of table
_MOST_SOURCES = 500

_Words = dict[str, dict[str, str]]


def _path() -> Path:
    return data_folder() / "imports.json"


def place_of(target: Target) -> str:
    """A header means the same only in tables of the same kind."""
    kind = target.inputs or (target.table and target.table.row_type)
    return (
        f"{getattr(kind, '__module__', '').removeprefix('core.')}:{target.table.name if target.table else ''}"
    )


@dataclass
class Remembered:
    headers: _Words = field(default_factory=dict)  # a field's name or NOTE, by place and header_key
    names: _Words = field(default_factory=dict)  # an entry's ID, by its kind and what the user wrote
    maps: dict[str, list[Any]] = field(default_factory=dict)  # as they are stored, by place, the latest first
    writable: bool = True

    @classmethod
    def load(cls) -> "Remembered":
        """Import works without it. A file that cannot be used is left as it is."""
        try:
            stored = json.loads(_path().read_text(encoding="utf-8"))
            if stored["format"] > FORMAT_VERSION:
                return cls(writable=False)
            headers, names = (
                {
                    place: {key: str(word) for key, word in words.items()}
                    for place, words in stored[part].items()
                }
                for part in ("headers", "names")
            )
            return cls(headers, names, {place: list(maps) for place, maps in stored.get("maps", {}).items()})
        except (FileNotFoundError, NotADirectoryError):
            return cls()
        except (OSError, ValueError, KeyError, TypeError, AttributeError):
            return cls(writable=False)

    def keep(self, sheet_map: SheetMap, grids: Sequence[Grid], target: Target) -> None:
        """A confirmed map takes the place of any that fitted the same sheet."""
        kept = anchored(without_number_styles(sheet_map), grids, target)
        sources = list(kept.sources)
        # With no header to go by, it would fit any sheet.
        if any(source.anchors for source in sources) and len(sources) <= _MOST_SOURCES:
            others = [
                each for each in self.maps.get(place_of(target), []) if not _fitting(each, grids, target)
            ]
            self.maps[place_of(target)] = [to_plain(kept), *others][:_MOST_MAPS]

    def map_for(self, grids: Sequence[Grid], targets: Sequence[Target]) -> tuple[Target, SheetMap] | None:
        """The latest map whose headers are on one of these sheets, fitted to it."""
        for target in targets:
            for stored in self.maps.get(place_of(target), []):
                if found := _fitting(stored, grids, target):
                    return target, found
        return None

    def save(self) -> None:
        stored = {"format": FORMAT_VERSION, "headers": self.headers, "names": self.names, "maps": self.maps}
        if self.writable:
            with suppress(FileError):
                write_text(_path(), json.dumps(stored, ensure_ascii=False, indent=1))


def _fitting(stored: object, grids: Sequence[Grid], target: Target) -> SheetMap | None:
    try:
        found = fitted(from_plain(stored), grids)
    except FileError:
        return None
    return None if problems(found, grids, target) else found
