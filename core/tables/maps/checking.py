"""What stands in the way of a map, and which of a sheet's numbers it leaves unread."""

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from core.declaring.fields import Field
from core.language.messages import T, joined
from core.language.numbers import unit_list
from core.storage import FileError
from core.tables.cells import figure, is_numeric, lacks_unit, unit_in
from core.tables.formats.grid import Grid
from core.tables.maps.areas import Area
from core.tables.maps.sheet_map import SheetMap, Source, sheet_named
from core.tables.maps.spreading import spread
from core.tables.target import NOTE, Target


def missing_fields(sheet_map: SheetMap, target: Target, given: Collection[str] = ()) -> list[Field]:
    """Required fields that have no source, and are not among those `given` some other way."""
    present = {*given, *(source.field for source in sheet_map.sources)}
    return [item for item in target.fields if item.required and item.name not in present]


def problems(sheet_map: SheetMap, grids: Sequence[Grid], target: Target, advice: T | None = None) -> list[T]:
    """What must be settled before the map can be applied. `advice` says how to give a unit."""
    try:
        found = [_problem(source, sheet_map, grids, target, advice) for source in sheet_map.sources]
        for part in sheet_map.parts:
            spread(part)
    except FileError as error:
        return [error.message]
    return list(dict.fromkeys(filter(None, found)))


def _problem(
    source: Source, sheet_map: SheetMap, grids: Sequence[Grid], target: Target, advice: T | None
) -> T | None:
    if source.field == NOTE:
        return None
    item, area = target.field(source.field), source.cells
    cells = (
        [cell for _, _, cell in sheet_map.grid_of(area, grids).within(*area[:4])] if area else [source.typed]
    )
    why: object
    if source.problem:
        why = source.problem
    elif source.unit and unit_in(source.unit, item) is None:
        why = T("“{unit}” is not a unit of “{field}”.", unit=source.unit, field=item.label)
    elif item.quantity and not source.unit and lacks_unit(item, cells):
        units = T("It accepts: {options}.", options=unit_list(item.quantity))
        why = joined(filter(None, (T("The numbers have no unit."), advice, units)))
    else:
        return None
    return T("{field} ({cells}): {why}", field=item.label, cells=str(area or source.typed), why=why)


class Unread(NamedTuple):
    label: str  # the header above, or the label beside; it may be empty
    cells: Area


def unread_numbers(sheet_map: SheetMap, grids: Sequence[Grid]) -> list[Unread]:
    """The numbers on the map's sheet that no field takes, in runs down each column."""
    grid = sheet_named(sheet_map.sheet, grids)
    taken = {anchor.cell[:2] for source in sheet_map.sources for anchor in source.anchors}
    for part in sheet_map.parts:
        spots = spread(part)
        taken.update(spot for area in part.ranges if area.sheet in ("", grid.name) for spot in spots[area])
    by_column: dict[int, list[int]] = {}
    for row, cells in grid.rows.items():
        for column, cell in cells.items():
            if (row, column) not in taken and figure(cell):
                by_column.setdefault(column, []).append(row)
    return [found for column in sorted(by_column) for found in _runs(grid, column, by_column[column])]


def _runs(grid: Grid, column: int, rows: list[int]) -> Iterator[Unread]:
    start = rows[0]
    for row, following in zip(rows, [*rows[1:], -1], strict=True):
        if following != row + 1:
            above, beside = grid.rows.get(start - 1, {}).get(column), grid.rows[start].get(column - 1)
            labels = (beside, above) if start == row else (above, beside)
            label = next((each for each in labels if isinstance(each, str) and not is_numeric(each)), "")
            yield Unread(label.strip(), Area(start, column, row, column))
            start = following
