"""Someone else's table as cases of a calculation."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from core.declaring.fields import READINGS, Field, columns, scalars, tables
from core.declaring.records import NAME
from core.language.messages import T, joined
from core.tables.cells import figure, is_numeric
from core.tables.formats.grid import Grid, text_of
from core.tables.layout import Column, Layout, Target, best_layouts
from core.tables.lexicon import is_bookkeeping, names_separate_things
from core.tables.maps.checking import unread_numbers
from core.tables.maps.sheet_map import SheetMap
from core.tables.table import guessed_table
from core.tables.target import UserAnswers, is_needed

_MOST_ROWS_TRIED = 2000


def table_target(inputs: type[Any], table: Field) -> Target:
    """An input table.

    A test's readings may also have columns that belong to the case, such as the valve's size.
    """
    in_rows = {item.name for item in columns(table)}
    of_case = [item for item in scalars(inputs) if table.name == READINGS and item.name not in in_rows]
    return Target((*columns(table), NAME, *of_case), table, inputs)


def targets_of(inputs: type[Any]) -> list[Target]:
    """What a table can be for this calculation."""
    targets = [table_target(inputs, table) for table in tables(inputs)]
    return (
        targets
        if any(table.name == READINGS for table in tables(inputs))
        else [*targets, Target.cases(inputs)]
    )


def told(targets: Sequence[Target], what: UserAnswers) -> list[Target]:
    return [replace(target, told=what) for target in targets]


def likeliest(grids: Sequence[Grid], targets: Sequence[Target]) -> list[Layout]:
    """A layout for each sheet, the likeliest first."""
    found = best_layouts(grids, targets)
    if not found or found[0].target.table is None or targets[-1].table is not None:
        return found
    # One column, such as a bore, says too little to be taken for an input table.
    is_too_little = len(found[0].known) < 2
    if not (is_too_little or _has_a_thing_a_row(found[0])):
        return found
    of_cases = best_layouts(grids, targets[-1:])
    return of_cases if is_too_little or of_cases[0].score >= found[0].score else found


def _has_a_thing_a_row(layout: Layout) -> bool:
    """Whether a column names each row as a pivot, a plot or a case of its own, and not as a part of one."""
    for column in layout.columns:
        cells = [text_of(cell) for cell in layout.cells(column)]
        is_name = column.field is NAME or (not column.field and names_separate_things(column.header))
        if (is_name and len(set(cells)) == len(cells) > 1) or _is_too_large_for_a_part(layout, column):
            return True
    return False


def _is_too_large_for_a_part(layout: Layout, column: Column) -> bool:
    """A span of 300 m, where nothing calls the rows spans, is a pivot."""
    item, unit = column.field, column.unit
    whole = next((other for other in layout.target.case_fields if item and other.name == item.name), None)
    if not (item and unit and whole) or any(c.field and not c.field.quantity for c in layout.known):
        return False
    values = [unit.to_si(found.value) for cell in layout.cells(column) if (found := figure(cell))]
    return len(values) > 1 and all(whole.is_usual(value) and not item.is_usual(value) for value in values)


def _missing_fields(layout: Layout, given: Sequence[str]) -> list[Field]:
    """Those that a table needs, and that no column, labelled value or other value supplies."""

    def missing(present: set[str]) -> list[Field]:
        needed = (item for item in layout.target.fields if is_needed(item))
        return [item for item in needed if present.isdisjoint((item.name, *item.headers.expected.split()))]

    found = missing({*layout.present, *given})
    if not found or not layout.known or layout.target.is_literal or len(layout.grid.rows) > _MOST_ROWS_TRIED:
        return found
    return missing(
        {*given, *(source.field for source in guessed_table(layout).sheet_map.sources), *layout.present}
    )


def missing_columns(layout: Layout, given: Sequence[str] = ()) -> list[T]:
    """Why the sheet holds no such table, if so. `given` names the fields that have a value already."""
    missing = [item.label for item in _missing_fields(layout, given)]
    if not missing and layout.known:
        return []
    names = joined(missing or [item.label for item in layout.target.fields[:6]], ", ")
    if layout.turned:
        lack = T("Sheet “{sheet}” has no row for: {names}.", sheet=layout.grid.name, names=names)
    else:
        lack = T("Sheet “{sheet}” has no column for: {names}.", sheet=layout.grid.name, names=names)
    return [joined(filter(None, (lack, _unknown_words(layout))))]


def _unknown_words(layout: Layout) -> T | None:
    """The likeliest cause: words that stand over numbers, and that are no field's name."""
    if layout.known:
        headers = (column.header for column in layout.columns if column.is_open and layout.cells(column))
        unknown = [header for header in headers if not (is_numeric(header) or is_bookkeeping(header))]
    else:
        unknown = [
            each.label for each in unread_numbers(SheetMap(layout.sheet.name), [layout.sheet]) if each.label
        ]
    names = joined([f"“{header[:40]}”" for header in dict.fromkeys(unknown)][:12], ", ")
    return T("Levada does not know these headers: {headers}.", headers=names) if unknown else None
