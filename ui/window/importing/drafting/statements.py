"""From a selection and a field, to what the user means by them."""

from collections.abc import Sequence
from dataclasses import replace
from enum import Enum
from itertools import islice

from core.declaring.fields import Field
from core.declaring.records import NAME
from core.language.messages import Refusal, T
from core.tables.cells import halves, unit_in
from core.tables.formats.grid import text_of
from core.tables.maps.areas import Area
from core.tables.maps.sheet_map import Combine, Source
from ui.window.importing.drafting.draft import Draft
from ui.window.importing.drafting.pairing import is_row
from ui.window.importing.drafting.said import Statement
from ui.window.importing.drafting.selections import headers_of, unit_of, values_in


class Taking(Enum):
    """How a field's cells give its values."""

    EACH = T("each cell as it is")
    FILLED_DOWN = T("an empty cell repeats the one before")
    LAST_ROW = T("only for the last row")
    MEAN = T("their mean")
    DIFFERENCE = T("the first minus the second")
    REVERSE_DIFFERENCE = T("the second minus the first")
    SUM = T("their sum")
    FIRST_HALF = T("the first of the two values in each cell")
    SECOND_HALF = T("the second of the two values in each cell")


_COMBINED = {
    Taking.MEAN: Combine.MEAN,
    Taking.DIFFERENCE: Combine.MINUS,
    Taking.REVERSE_DIFFERENCE: Combine.MINUS,
    Taking.SUM: Combine.PLUS,
}
_HALVES = {Taking.FIRST_HALF: 1, Taking.SECOND_HALF: 2}
_MOST_TERMS = 30
_CELLS_TRIED = 500  # for a gap


def stated(draft: Draft, name: str, selected: Sequence[Area]) -> Statement:
    """That these cells are the field. Raises Refusal."""
    item = draft.target.field(name)
    areas = [found for area in selected if (found := values_in(area, draft.grid_of(area), item))]
    if not areas:
        why = T("“{field}” needs numbers, and these cells hold none.", field=item.label)
        raise Refusal(why if item.quantity else T("These cells are empty."))
    return taken(draft, name, areas, Taking.FILLED_DOWN if _heads_groups(draft, item, areas) else Taking.EACH)


def _heads_groups(draft: Draft, item: Field, areas: Sequence[Area]) -> bool:
    is_group = item.headers.heads_groups or item.headers.identifies or item.name == NAME.name
    return bool(draft.target.table) and is_group and _has_gaps(draft, areas)


def _has_gaps(draft: Draft, areas: Sequence[Area]) -> bool:
    spots = ((area, row, column) for area in areas for row in area.rows for column in area.columns)
    first = islice(spots, _CELLS_TRIED)
    return any(column not in draft.grid_of(area).rows.get(row, {}) for area, row, column in first)


def taken(draft: Draft, name: str, areas: Sequence[Area], how: Taking) -> Statement:
    def source(area: Area) -> Source:
        grid, item = draft.grid_of(area), draft.target.field(name)
        return Source(
            name,
            area,
            unit=_unit_so_far(draft, item, area) or unit_of(area, grid, item),
            label=next(iter(headers_of(area, grid)), ""),
            fills_down=how is Taking.FILLED_DOWN,
            half=_HALVES.get(how, 0),
        )

    if how not in _COMBINED:
        return Statement((tuple(map(source, areas)),), is_for_last_row=how is Taking.LAST_ROW)
    lines = _lines(areas)
    first, *others = lines[::-1] if how is Taking.REVERSE_DIFFERENCE else lines
    rest = (tuple(replace(source(area), combine=_COMBINED[how]) for area in line) for line in others)
    return Statement((tuple(map(source, first)), *rest))


def _unit_so_far(draft: Draft, item: Field, area: Area) -> str:
    """Cells keep the unit that they were given, if they all had the same."""
    before = [each for each in draft.sources if each.cells and each.cells.overlaps(area)]
    units = {each.unit for each in before}
    columns = {column for each in before if each.cells for column in each.cells.columns}
    is_whole = is_row(area) or columns.issuperset(area.columns)
    unit = units.pop() if len(units) == 1 and is_whole else ""
    return unit if unit_in(unit, item) else ""


def _lines(areas: Sequence[Area]) -> list[list[Area]]:
    """The terms of a mean or a difference: the selection's columns, or its rows if it has only those."""
    if len(areas) > 1 and all(is_row(area) or area.size == 1 for area in areas):
        return [[area] for area in sorted(areas)]
    columns: dict[int, list[Area]] = {}
    for area in areas:
        for at in area.columns:
            columns.setdefault(at, []).append(area._replace(left=at, right=at))
    return [columns[at] for at in sorted(columns)]


def takings(draft: Draft, item: Field, areas: Sequence[Area]) -> list[Taking]:
    """Those that make sense for these cells."""
    found = [Taking.EACH]
    if _has_gaps(draft, areas):
        found.append(Taking.FILLED_DOWN)
    is_one_cell = len(areas) == 1 and areas[0].size == 1
    if is_one_cell and item in draft.target.row_fields and not draft.target.is_readings:
        found.append(Taking.LAST_ROW)
    count = len(_lines(areas)) if item.quantity else 0
    if 1 < count <= _MOST_TERMS:
        found += [Taking.MEAN, Taking.SUM]
    if count == 2:
        found += [Taking.DIFFERENCE, Taking.REVERSE_DIFFERENCE]
    first = next(draft.grid_of(areas[0]).within(*areas[0][:4]), None)
    if first and halves(item, text_of(first[-1])):
        found += _HALVES
    return found


def taking_of(draft: Draft, name: str) -> Taking:
    """How a field that has cells takes them now."""
    if name in draft.said.statements and draft.said.statements[name].is_for_last_row:
        return Taking.LAST_ROW
    by_part = (
        [each for each in part.sources if each.field == name and each.cells] for part in draft.built.map.parts
    )
    ranges = next(filter(None, by_part))
    first, last = ranges[0], ranges[-1]
    assert first.cells and last.cells
    if last.combine is Combine.MINUS:
        return Taking.DIFFERENCE if first.cells < last.cells else Taking.REVERSE_DIFFERENCE
    for how, combine in _COMBINED.items():
        if len(ranges) > 1 and last.combine is combine:
            return how
    for how, half in _HALVES.items():
        if first.half == half:
            return how
    return Taking.FILLED_DOWN if first.fills_down else Taking.EACH


def typed(name: str, text: str, unit: str = "", mark: str = "") -> Statement:
    """That every record has this value."""
    return Statement(((Source(name, typed=text, unit=unit, mark=mark),),))
