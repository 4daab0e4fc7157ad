"""Proposing how a source's numbers are written, where they could be read two ways: 1,205 and 1:30."""

from collections.abc import Sequence
from dataclasses import replace

from core.declaring import doubts
from core.declaring.records import Doubt
from core.language.numbers import has_two_readings
from core.language.units import HOUR, HOURS
from core.tables.cells import clock_text, is_clock, proved_mark, unit_in, usual_mark
from core.tables.formats.grid import Cell, Grid
from core.tables.maps.sheet_map import SheetMap, Source
from core.tables.target import NOTE, Target

_KINDS = (doubts.DECIMALS, doubts.THOUSANDS, doubts.HOURS, doubts.MINUTES)


def with_number_styles(
    sheet_map: SheetMap, grids: Sequence[Grid], target: Target, typed_mark: str | None = None
) -> SheetMap:
    """With each usual reading written into the map, and owned up to. `typed_mark` is that of pasted text."""
    if target.own:
        return sheet_map
    numeric = [s for s in sheet_map.sources if s.field != NOTE and target.field(s.field).quantity]
    by_source = {id(source): _cells(source, sheet_map, grids) for source in numeric}
    texts = {cell for cells in by_source.values() for cell in cells if isinstance(cell, str)}
    is_open = proved_mark(texts) is None
    by_field: dict[str, list[Cell]] = {}
    for source in numeric:
        by_field.setdefault(source.field, []).extend(by_source[id(source)])

    def styled(source: Source) -> Source:
        if id(source) not in by_source:
            return source
        where = (
            str(source.cells._replace(sheet=source.cells.sheet or sheet_map.sheet)) if source.cells else ""
        )
        if is_open and not source.mark:
            source = (
                replace(source, mark=typed_mark)
                if typed_mark
                else _with_mark(source, by_field[source.field], target, where)
            )
        return (
            source
            if target.is_literal or source.clock
            else _with_clock(source, by_field[source.field], target, where)
        )

    return sheet_map.changed(styled)


def without_number_styles(sheet_map: SheetMap) -> SheetMap:
    """For another sheet, which may write its numbers otherwise."""
    return sheet_map.changed(
        lambda source: replace(
            source, mark="", clock="", doubts=tuple(d for d in source.doubts if d.kind not in _KINDS)
        )
    )


def _cells(source: Source, sheet_map: SheetMap, grids: Sequence[Grid]) -> list[Cell]:
    if source.cells is None:
        return [source.typed]
    return list(
        dict.fromkeys(cell for _, _, cell in sheet_map.grid_of(source.cells, grids).within(*source.cells[:4]))
    )


def _with_mark(source: Source, cells: list[Cell], target: Target, where: str) -> Source:
    item = target.field(source.field)
    texts = [
        cell for cell in cells if isinstance(cell, str) and not cell.isdigit() and has_two_readings(cell)
    ]
    mark = usual_mark(item, texts, unit_in(source.unit, item))
    if mark is None:
        return source
    doubt = Doubt(doubts.DECIMALS if mark in texts[0] else doubts.THOUSANDS, texts[0], where)
    return replace(source, mark=mark, doubts=(*source.doubts, doubt))


def _with_clock(source: Source, cells: list[Cell], target: Target, where: str) -> Source:
    """Among readings 1:30 is minutes and seconds, and elsewhere hours and minutes."""
    item = target.field(source.field)
    if unit_in("h", item) is None or unit_in(source.unit, item) is HOUR:
        return source
    first = "min" if target.is_readings and item.quantity is not HOURS else "h"
    clock = next((cell for cell in cells if is_clock(cell, first)), None)
    if clock is None:
        return source
    # A header such as Time (min:s) has said so.
    is_stated = source.unit == first and ":" in source.label.partition("(")[2]
    doubt = Doubt(doubts.HOURS if first == "h" else doubts.MINUTES, clock_text(clock), where)
    return replace(source, clock=first, doubts=source.doubts if is_stated else (*source.doubts, doubt))
