"""Maps as JSON: the file of --save-map and --map. Releases must go on reading every earlier format."""

import json
import re
from collections.abc import Mapping, Sized
from pathlib import Path
from typing import Any

from core.declaring.records import Doubt, column_letter
from core.language.messages import Style, T
from core.storage import FileError, write_text
from core.tables.formats.files import about, file_bytes
from core.tables.formats.grid import MOST_CELLS
from core.tables.maps.areas import LAST_ROW, column_number, parse_area
from core.tables.maps.sheet_map import Anchor, Combine, Outline, Part, SheetMap, Source

FORMAT_VERSION = 1
_MOST_BYTES = 8 * 2**20
_MOST_PARTS = 500
_CHOICES: dict[str, tuple[object, ...]] = {
    "combine": tuple(Combine),
    "fills_down": (False, True),
    "half": (0, 1, 2),
    "mark": ("", ".", ",", ",?"),
    "clock": ("", "h", "min"),
}
_TEXTS = ("field", "typed", "unit", "label", "problem")


def to_plain(sheet_map: SheetMap) -> dict[str, Any]:
    """As lists, dicts and text, with whatever is at its default left out."""
    parts = [
        {
            "sources": [_plain_source(source) for source in part.sources],
            "skip_rows": [row + 1 for row in sorted(part.skipped_rows)],
            "skip_columns": [column_letter(column) for column in sorted(part.skipped_columns)],
        }
        for part in sheet_map.parts
    ]
    outline = sheet_map.outline._asdict() if sheet_map.outline else None
    plain = {"sheet": sheet_map.sheet, "table": sheet_map.table, "parts": list(map(_filled, parts))}
    return _filled({**plain, "outline": outline})


def _filled(plain: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in plain.items() if value}


def _plain_source(source: Source) -> dict[str, Any]:
    plain = {
        "field": source.field,
        "cells": source.cells and str(source.cells),
        **{key: getattr(source, key) for key in (*_TEXTS, *_CHOICES)},
        "combine": "" if source.combine is Combine.OTHERWISE else source.combine.value,
        "problem": Style().text(source.problem),
        "renamed": dict(source.renamed),
        "doubts": [_filled(doubt._asdict()) for doubt in source.doubts],
        "anchors": {str(anchor.cell): anchor.text for anchor in source.anchors},
    }
    return _filled(plain)


class _Stored:
    """A JSON object. A wrong or unknown key is an error, so that a slip in a map is never passed over."""

    def __init__(self, plain: object, where: str, *keys: str) -> None:
        self.where = where
        if not isinstance(plain, dict):
            raise self.wrong("")
        self.plain = plain
        if unknown := [key for key in plain if key not in keys]:
            raise FileError(T("The map has an unknown key, “{key}”.", key=self._path(unknown[0])))

    def _path(self, key: str) -> str:
        return f"{self.where}.{key[:60]}".strip(".")

    def wrong(self, key: str) -> FileError:
        return FileError(T("The map has a wrong value at “{key}”.", key=self._path(key)))

    def get(self, key: str, kind: type, of: type = object) -> Any:
        value = self.plain.get(key, kind())
        inside = (
            value.values() if isinstance(value, dict) else value if isinstance(value, list | tuple) else ()
        )
        is_kind = isinstance(value, kind) or (kind is list and isinstance(value, tuple))
        if not is_kind or not all(isinstance(each, of) for each in inside):
            raise self.wrong(key)
        return value

    def each(self, key: str, *keys: str) -> list["_Stored"]:
        return [
            _Stored(each, f"{self.where}.{key}[{at}]", *keys) for at, each in enumerate(self.get(key, list))
        ]


def _check_count(parts: Sized) -> None:
    if len(parts) > _MOST_PARTS:
        raise FileError(T("The map has more than {most} parts, which is Levada's limit.", most=_MOST_PARTS))


def from_plain(plain: object, where: str = "") -> SheetMap:
    """Raises FileError."""
    stored = _Stored(plain, where, "sheet", "table", "parts", "outline")
    _check_count(stored.get("parts", list))
    parts = tuple(map(_part, stored.each("parts", "sources", "skip_rows", "skip_columns")))
    if not parts:
        raise stored.wrong("parts")
    if sum(part.largest.size * len(part.sources) for part in parts if part.largest) > MOST_CELLS:
        raise FileError(T("The map takes more than {most} million cells.", most=MOST_CELLS // 10**6))
    outline = None
    if "outline" in stored.plain:
        seen = _Stored(stored.plain["outline"], f"{where}.outline", *Outline._fields)
        outline = Outline(
            seen.get("digest", str), *(tuple(seen.get(k, list, str)) for k in ("left_out", "notes"))
        )
    return SheetMap(stored.get("sheet", str), stored.get("table", str), parts, outline)


def _part(stored: _Stored) -> Part:
    rows, columns = stored.get("skip_rows", list, int), stored.get("skip_columns", list, str)
    if not all(0 < row <= LAST_ROW for row in rows):
        raise stored.wrong("skip_rows")
    if not all(re.fullmatch("[A-Za-z]{1,3}", letters) for letters in columns):
        raise stored.wrong("skip_columns")
    sources = map(
        _source, stored.each("sources", *_TEXTS, *_CHOICES, "cells", "renamed", "doubts", "anchors")
    )
    part = Part(tuple(sources), frozenset(row - 1 for row in rows), frozenset(map(column_number, columns)))
    if part.largest is None:
        raise stored.wrong("sources")
    return part


def _source(stored: _Stored) -> Source:
    plain = {key: stored.get(key, str) for key in _TEXTS}
    for key, choices in _CHOICES.items():
        if stored.plain.get(key, choices[0]) not in choices:
            raise stored.wrong(key)
        plain[key] = choices[choices.index(stored.plain.get(key, choices[0]))]
    cells = stored.get("cells", str)
    if bool(cells) == bool(plain["typed"]):
        raise stored.wrong("cells")
    if not plain["field"] and not plain["label"]:
        raise stored.wrong("field")
    doubts = (
        Doubt(
            each.get("kind", str),
            each.get("words", str),
            each.get("cells", str),
            tuple(each.get("fields", list, str)),
        )
        for each in stored.each("doubts", *Doubt._fields)
    )
    return Source(
        **plain,
        cells=parse_area(cells) if cells else None,
        renamed=stored.get("renamed", dict, str),
        doubts=tuple(doubts),
        anchors=tuple(
            Anchor(parse_area(cell), text) for cell, text in stored.get("anchors", dict, str).items()
        ),
    )


def save_maps(path: Path, maps: Mapping[str, SheetMap]) -> None:
    """`maps` are by the flag that gave each one's file. Only an earlier map is ever written over."""
    if path.is_file() and path.stat().st_size and not re.match(rb'\W*format\W+\d+\W+maps"', file_bytes(path)):
        raise about(path, T("It is not a map, so it was not written over. Choose another name."))
    for each in maps.values():
        _check_count(each.parts)  # or it would be written, and never read
    stored = {"format": FORMAT_VERSION, "maps": {flag: to_plain(each) for flag, each in maps.items()}}
    write_text(path, json.dumps(stored, ensure_ascii=False, indent=1) + "\n")


def load_maps(path: Path) -> dict[str, SheetMap]:
    """Raises FileError."""
    data = file_bytes(path)
    try:
        plain = json.loads(data) if len(data) <= _MOST_BYTES else None
    except (ValueError, RecursionError):
        plain = None
    if not isinstance(plain, dict) or type(plain.get("format")) is not int or plain["format"] < 1:
        raise about(path, T("It is not a map, or it is damaged. Make one with --save-map."))
    if plain["format"] > FORMAT_VERSION:
        raise about(path, T("This map was made by a later Levada. Update Levada, or make the map again."))
    try:
        stored = _Stored(plain, "", "format", "maps")
        if not stored.get("maps", dict):
            raise stored.wrong("maps")
        return {flag: from_plain(each, f".maps.{flag}") for flag, each in plain["maps"].items()}
    except FileError as error:
        raise about(path, error.message) from None
