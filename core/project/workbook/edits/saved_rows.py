"""What each row of an input sheet held when Levada saved it.

A row's check of change is a formula that spells out its inputs, and it moves with the row. This reads back
what `formulas.freshness` wrote, in format 2 and later. Format 1 and .ods files tell nothing.
"""

import re
from collections.abc import Collection
from functools import cached_property

from core.project.workbook.manifest import FORMULA_SHEET
from core.tables.formats.grid import Cell, Grid, text_of

_TEST = re.compile(
    r"INDEX\(\$(?P<column>[A-Z]+)[^,]*,ROW\(\)\)"
    r'(?:="(?P<quoted>(?:[^"]|"")*)"'
    rf"|='?{FORMULA_SHEET}'?!\$A\$(?P<listed>\d+)"
    r"|\)\*2[=/](?P<doubled>-?\d+\.?\d*(?:E[-+]?\d+)?)"
    r"|\)(?P<zero>,NOT))"
)
_ROW_NUMBER = re.compile(r",(\d+),0\)$")

Contents = frozenset[tuple[int, str]]  # each filled input's column and text


def _column(test: re.Match[str]) -> int:
    # openpyxl is slow to import, and any file with formulas has brought it in by now.
    from openpyxl.utils import column_index_from_string

    return column_index_from_string(test["column"]) - 1


def _comparable(cell: Cell | None) -> str:
    """A formula keeps fewer figures of a number than its cell does."""
    return f"{cell:z.9g}" if isinstance(cell, float) else text_of(cell)


class SavedRows:
    """`texts` is the hidden sheet that the formulas take their texts from."""

    def __init__(self, grid: Grid, texts: Grid | None, name_column: int | None) -> None:
        self._grid, self._texts, self._name_column = grid, texts.rows if texts else {}, name_column

    @cached_property
    def _checks(self) -> dict[int, str]:
        return {row: formula for (row, _), formula in self._grid.formulas.items() if ",ROW())" in formula}

    def _value(self, test: re.Match[str]) -> Cell | None:
        if test["listed"]:
            return self._texts.get(int(test["listed"]) - 1, {}).get(0)
        if test["doubled"]:
            return float(test["doubled"]) / 2
        return 0.0 if test["zero"] else test["quoted"].replace('""', '"')

    def name(self, row: int) -> str:
        """Empty if the row had none, or is new."""
        test = _TEST.search(self._checks.get(row, ""))
        if test and _column(test) == self._name_column:
            return text_of(self._value(test))
        return ""

    @cached_property
    def listed_texts(self) -> frozenset[str]:
        """They include the name of every case that has a sheet of input tables."""
        return frozenset(text_of(row.get(0)) for row in self._texts.values())

    def number(self, row: int) -> float | None:
        """Where a row of an input table stood on its sheet."""
        found = _ROW_NUMBER.search(self._checks.get(row, "")[-20:])
        return float(found[1]) if found else None

    @cached_property
    def _cells(self) -> dict[int, dict[int, Cell | None]]:
        return {
            row: {_column(test): self._value(test) for test in _TEST.finditer(text)}
            for row, text in self._checks.items()
        }

    @cached_property
    def _columns(self) -> Collection[int]:
        return {column for cells in self._cells.values() for column in cells}

    @cached_property
    def _rows_by_contents(self) -> dict[Contents, list[int]]:
        rows: dict[Contents, list[int]] = {}
        for row, cells in self._cells.items():
            contents = frozenset((at, text) for at, cell in cells.items() if (text := _comparable(cell)))
            rows.setdefault(contents, []).append(row)
        return rows

    def holding(self, row: int) -> list[int]:
        """The rows whose checks spell out what this one now holds.

        That is itself, unless it was changed, or the inputs were moved without their checks.
        """
        cells = self._grid.rows.get(row, {}).items()
        contents = frozenset((at, _comparable(cell)) for at, cell in cells if at in self._columns)
        return self._rows_by_contents.get(contents, [])
