"""A case's doubts in a cell of its row, a line each. Deleting the line settles the doubt."""

from __future__ import annotations

import json
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

from core.declaring.fields import declared
from core.declaring.records import EXAMPLE, Doubt, Record
from core.language.messages import Style, T, joined

QUESTIONS = T("Open questions (delete those that are settled)")
QUESTION_SIGN = "?"
_LONGEST_LINE = 120


def _worded(doubt: Doubt, cls: type[Any]) -> T:
    if doubt.kind == EXAMPLE:
        return T("Values from the example")
    labels = (declared(cls)[name].label for name in doubt.fields if name in declared(cls))
    about = f"“{doubt.words}”" if doubt.words else joined(labels, ", ")
    return joined((about, f"({doubt.cells})") if doubt.cells else (about,))


def _made_up(doubt: Doubt, record: Record) -> dict[str, str]:
    """The example's values, to tell later which the user has changed."""
    names = doubt.fields if doubt.kind == EXAMPLE else ()
    return {name: record.text(name) for name in names if name in record.values}


@dataclass
class Questions:
    """What each line stands for. The manifest keeps this, so a line means the same wherever it is moved."""

    meanings: dict[str, str] = field(default_factory=dict)
    _lines: dict[str, str] = field(default_factory=dict)

    def cell(self, record: Record, cls: type[Any], style: Style) -> str:
        return "\n".join(self._line(doubt, record, cls, style) for doubt in record.doubts)

    def _line(self, doubt: Doubt, record: Record, cls: type[Any], style: Style) -> str:
        meaning = json.dumps([*doubt, _made_up(doubt, record)])
        if meaning not in self._lines:
            words = "".join(c if c.isprintable() else " " for c in style.text(_worded(doubt, cls)))
            line = " ".join((QUESTION_SIGN, *words[:_LONGEST_LINE].split()))
            while line in self.meanings:
                line += f" [{len(self.meanings)}]"
            self._lines[meaning], self.meanings[line] = line, meaning
        return self._lines[meaning]

    def read(self, cell: str, record: Record) -> Record:
        """`record` with the doubts that its cell still lists."""
        lines = (" ".join(line.split()) for line in cell.splitlines() if line.startswith(QUESTION_SIGN))
        found = (self._doubt(line, record) for line in lines)
        kept = (doubt for doubt in found if doubt is not None)
        return replace(record, doubts=tuple(dict.fromkeys((*kept, *record.doubts))))

    def _doubt(self, line: str, record: Record) -> Doubt | None:
        """None for an example's mark on values that have all been changed."""
        with suppress(KeyError, ValueError, TypeError, AttributeError):
            kind, words, cells, names, made_up = json.loads(self.meanings[line])
            same = [name for name in names if made_up.get(name) in (None, record.text(name))]
            if kind == EXAMPLE and names and not same:
                return None
            return Doubt(str(kind), str(words), str(cells), tuple(map(str, same)))
        # Reworded, or pasted from another workbook: it is still a question.
        return Doubt("column", line.removeprefix(QUESTION_SIGN).strip())
