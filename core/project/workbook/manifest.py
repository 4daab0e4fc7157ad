"""The hidden sheet that makes a workbook a Levada project: its format version, and what each sheet is."""

from __future__ import annotations

import hashlib
import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from core import __version__
from core.language.messages import LANGUAGES, Style, T
from core.project.workbook.formula_syntax import as_saved, shape
from core.project.workbook.questions import Questions
from core.storage import FileError
from core.tables.formats.grid import Cell, Grid, text_of

FORMAT_VERSION = 3
MANIFEST_SHEET = "_levada"
CHART_DATA_SHEET = "_charts"
FORMULA_SHEET = "_formulas"
PROJECT_TITLE = T("Levada project")  # starts the summary
_ALL_ZERO = bytes.maketrans(b"123456789", b"0" * 9)
ASSUMPTIONS = T("Assumptions")


def _mark(text: str) -> str:
    return "#" + hashlib.sha256(text.encode(errors="replace")).hexdigest()[:16]


def _without_digits(formula: str) -> bytes:
    """Many rows' formulas differ in nothing else, and digits are no part of a formula's shape."""
    return formula.encode(errors="replace").translate(_ALL_ZERO)


@lru_cache(maxsize=1024)
def _shape_mark(formula: bytes) -> str:
    return _mark(shape(formula.decode()))


def titles_mark(titles: Iterable[str]) -> str:
    """Of a chart's title and its axes' titles, in any order."""
    return _mark("".join(sorted("".join(title.split()) for title in titles)))


class Entry(NamedTuple):
    name: str
    # The fields written on an input sheet, or the fingerprint of a sheet that holds only output.
    content: str


@dataclass
class Manifest:
    sheets: dict[str, Entry] = field(default_factory=dict)  # by role
    charts: int = 0
    style: Style = field(default_factory=Style)  # that it was written in; reading does not depend on it
    questions: Questions = field(default_factory=Questions)
    # The user's columns when it was written. Any doubt about them is in the rows, or was settled.
    own_headers: set[tuple[str, str]] = field(default_factory=set)  # each behind its sheet's role
    titles: dict[tuple[str, str], str] = field(default_factory=dict)  # an entry's name, by kind and title
    # Of each kind of formula, result's header and chart's titles, to tell Levada's from the user's.
    marks: set[str] = field(default_factory=set)
    # Why each text was refused as input, by its sheet's role and its field.
    refused: dict[tuple[str, str], dict[str, str]] = field(default_factory=dict)
    version: int = FORMAT_VERSION

    def add_formula(self, formula: str) -> None:
        self.marks.add(_shape_mark(_without_digits(formula)))

    def has_formula(self, formula: str) -> bool:
        return _shape_mark(_without_digits(formula)) in self.marks

    def add_live_formula(self, in_any_row: str) -> None:
        """It is known by its numbers and references too."""
        self.marks.add(_mark(as_saved(in_any_row)))

    def has_live_formula(self, in_any_row: str, columns: Mapping[str, str]) -> bool:
        return _mark(as_saved(in_any_row, columns)) in self.marks

    def add_header(self, header: str) -> None:
        self.marks.add(_mark(header))

    def has_header(self, header: str) -> bool:
        return _mark(header) in self.marks

    def rows(self) -> Iterator[tuple[Cell, ...]]:
        yield "format", float(FORMAT_VERSION)
        yield "program", f"Levada {__version__}"
        yield (
            "style",
            self.style.language,
            " ".join(f"{name}={unit}" for name, unit in self.style.units.items()),
        )
        yield "charts", float(self.charts)
        for role, entry in self.sheets.items():
            yield role, *entry
        for line, meaning in self.questions.meanings.items():
            yield "question", line, meaning
        for role, header in sorted(self.own_headers):
            yield "own", role, header
        for (kind, title), name in self.titles.items():
            yield f"title {kind}", title, name
        for (role, name), reasons in self.refused.items():
            for text, why in reasons.items():
                yield f"refused {role} {name}", text, why
        for mark in sorted(self.marks):
            yield "mark", mark

    @classmethod
    def read(cls, grid: Grid) -> Manifest:
        """Raises FileError for a newer format."""
        lines = [[text_of(row.get(at)) for at in range(3)] for row in grid.rows.values()]
        rows = {key: (first, second) for key, first, second in lines}
        version, program = (rows.get(key, ("", ""))[0] for key in ("format", "program"))
        if not version.isdigit() or int(version) > FORMAT_VERSION:
            raise FileError(
                T(
                    "It is in format {version}, written by {program}. This Levada reads up to format "
                    "{known}: update it.",
                    version=version or "?",
                    program=program or "Levada",
                    known=FORMAT_VERSION,
                )
            )
        charts, (language, units) = rows.get("charts", ("", ""))[0], rows.get("style", ("", ""))
        refused: dict[tuple[str, str], dict[str, str]] = {}
        for key, text, why in lines:
            if found := re.fullmatch(r"refused (\S+) (\S+)", key):
                refused.setdefault((found[1], found[2]), {})[text] = why
        return cls(
            {role: Entry(*row) for role, row in rows.items() if ":" in role and " " not in role},
            int(charts) if charts.isdigit() else 0,
            Style(language if language in LANGUAGES else "en", dict(re.findall(r"(\w+)=(\S+)", units))),
            Questions({line: meaning for key, line, meaning in lines if key == "question"}),
            {(role, header) for key, role, header in lines if key == "own"},
            {(key[6:], title): name for key, title, name in lines if key.startswith("title ") and name},
            {mark for key, mark, _ in lines if key == "mark"},
            refused,
            int(version),
        )


class Fingerprint:
    """Of a sheet's values, to tell whether the user has written on it. Another program's save keeps it."""

    def __init__(self) -> None:
        self._hash = hashlib.sha256()

    def add(self, cells: Iterable[Cell | None]) -> None:
        texts = (
            f"{cell:z.12g}" if isinstance(cell, float) else "".join(text_of(cell).split()) for cell in cells
        )
        self._hash.update("".join(texts).encode(errors="replace"))

    def __str__(self) -> str:
        return "#" + self._hash.hexdigest()[:16]
