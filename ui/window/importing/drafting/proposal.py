"""What Import starts from: Levada's guess at a sheet, with its doubts, or a map that was confirmed before."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from core.declaring.doubts import HEADER
from core.declaring.records import Doubt
from core.language.messages import T
from core.storage import FileError
from core.tables.formats.grid import Grid
from core.tables.maps.areas import Area, parse_areas
from core.tables.maps.checking import Unread, missing_fields, problems, unread_numbers
from core.tables.maps.sheet_map import SheetMap, Source
from core.tables.reading import Guess
from core.tables.target import Target, header_key
from ui.window.importing.drafting.draft import Draft, with_sheets_named
from ui.window.importing.drafting.said import Statement


class Proposal(NamedTuple):
    draft: Draft
    doubts: tuple[Doubt, ...] = ()
    said: tuple[T, ...] = ()  # what was inferred from the table's arrangement
    harmless: tuple[Area, ...] = ()  # unread numbers that only count rows, or were worked out from others
    is_recalled: bool = False


def cells_of(doubt: Doubt, sheet: str) -> list[Area]:
    """Empty if it names none."""
    with suppress(FileError):
        return [area._replace(sheet=area.sheet or sheet) for area in parse_areas(doubt.cells) if area]
    return []


def unread_in(sheet_map: SheetMap, grids: Sequence[Grid]) -> list[Unread]:
    """Each run of numbers that no field takes, with its sheet named."""
    return [
        Unread(label, cells._replace(sheet=sheet_map.sheet))
        for label, cells in unread_numbers(sheet_map, grids)
    ]


def blank(grids: Sequence[Grid], target: Target, sheet: str) -> Proposal:
    return Proposal(Draft(grids, target, SheetMap(sheet, target.table.name if target.table else "")))


def guessed(guess: Guess, grids: Sequence[Grid]) -> Proposal:
    """A meaning that is only likely goes into the map too, marked as a question."""
    sheet_map, target = guess.sheet_map, guess.target
    draft = Draft(grids, target, with_sheets_named(sheet_map))
    doubts = list(guess.doubts)
    for header, item, cells, unit in guess.proposals:
        area = cells._replace(sheet=sheet_map.sheet)
        doubt = Doubt(HEADER, header, str(area), (target.path(item),))
        source = Source(target.name_of(item), area, unit=unit, label=header, doubts=(doubt,))
        tried = draft.saying(Statement(((source,),)))
        if not tried.built.misfit and draft.shapes in ([], tried.shapes):
            draft = Draft(grids, target, tried.built.map)
            doubts.append(doubt)
    return Proposal(draft, tuple(doubts), guess.said, _harmless(guess, grids))


def _harmless(guess: Guess, grids: Sequence[Grid]) -> tuple[Area, ...]:
    """What a guess leaves unread without a doubt. One that reads no whole table has judged nothing."""
    sheet_map, target = guess.sheet_map, guess.target
    if not sheet_map.parts or missing_fields(sheet_map, target) or problems(sheet_map, grids, target):
        return ()
    doubted = [area for doubt in guess.doubts for area in cells_of(doubt, sheet_map.sheet)]
    return tuple(area for _, area in unread_in(sheet_map, grids) if not any(map(area.overlaps, doubted)))


def recalled(target: Target, sheet_map: SheetMap, grids: Sequence[Grid]) -> Proposal:
    """Numbers under the labels that the user left unread last time are not asked about again."""
    seen = set(sheet_map.outline.notes if sheet_map.outline else ()) - {""}
    harmless = tuple(area for label, area in unread_in(sheet_map, grids) if header_key(label) in seen)
    draft = Draft(grids, target, with_sheets_named(replace(sheet_map, outline=None)))
    return Proposal(draft, harmless=harmless, is_recalled=True)
