"""Making and changing a map from what the user says of some cells."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from core.declaring import doubts
from core.language.messages import T
from core.storage import FileError
from core.tables.maps.areas import Area
from core.tables.maps.sheet_map import Combine, Part, SheetMap, Source
from core.tables.target import NOTE

# Doubts about what a header means, which end once the user has seen the map.
_ABOUT_THE_MAP = (doubts.HEADER, doubts.PAIR, doubts.MILLILITRES)


def with_source(sheet_map: SheetMap, source: Source, areas: Sequence[Area] = ()) -> SheetMap:
    """With `source` on each of `areas`, or with its typed value, in place of what gave that field.

    One area serves every part, and several are paired with the parts in order. A grid is dealt out to parts
    that are its columns or its rows. Parts that cannot be paired so become one, with what they share.
    """
    if source.combine is Combine.OTHERWISE:
        sheet_map = without(sheet_map, source.field, areas)
    parts = list(sheet_map.parts) or [Part(())]
    dealt = _dealt_out(areas[0], parts) if len(areas) == 1 else list(areas)
    if len(dealt) > 1 and len(dealt) != len(parts):
        parts = [_shared(parts)] * len(dealt)
    sources = [replace(source, cells=area) for area in dealt] or [source]
    sources *= len(parts) // len(sources)
    added = (replace(part, sources=(*part.sources, new)) for part, new in zip(parts, sources, strict=True))
    # Parts that differed only in that field are now the same.
    return replace(sheet_map, parts=tuple({repr(part): part for part in added}.values()))


def _dealt_out(area: Area, parts: Sequence[Part]) -> list[Area]:
    if len(parts) == 1 or min(len(area.rows), len(area.columns)) == 1:
        return [area]
    runs_across = any(each.top == each.bottom and each.left < each.right for each in parts[0].ranges)
    if runs_across:
        return [area._replace(top=row, bottom=row) for row in area.rows]
    return [area._replace(left=column, right=column) for column in area.columns]


def _shared(parts: Sequence[Part]) -> Part:
    sources = (source for source in parts[0].sources if all(source in part.sources for part in parts))
    return replace(parts[0], sources=tuple(sources))


def without(sheet_map: SheetMap, name: str = NOTE, areas: Sequence[Area] = ()) -> SheetMap:
    """Without the sources of this field, and without any that lie in these cells."""

    def stays(source: Source) -> bool:
        is_inside = source.cells and any(_covers(area, source.cells) for area in areas)
        # The two halves of a cell are two fields.
        return not ((is_inside and not (source.half and name)) or (name != NOTE and source.field == name))

    parts = (replace(part, sources=tuple(filter(stays, part.sources))) for part in sheet_map.parts)
    return replace(sheet_map, parts=tuple(parts))


def _covers(area: Area, other: Area) -> bool:
    """A label or a heading inside a longer range, on a row that is skipped, does not replace that range."""
    return area.overlaps(other) and (area.size > 1 or other.size == 1)


def with_rows_skipped(sheet_map: SheetMap, rows: Collection[int], skipped: bool = True) -> SheetMap:
    """With these rows left out of every range, or taken back in."""

    def changed(part: Part) -> Part:
        before = part.skipped_rows
        return replace(part, skipped_rows=before.union(rows) if skipped else before.difference(rows))

    return replace(sheet_map, parts=tuple(map(changed, sheet_map.parts)))


def confirmed(sheet_map: SheetMap) -> SheetMap:
    """Once the user has seen the map. A doubt about a value itself, such as a trade size, stays."""
    return sheet_map.changed(
        lambda source: replace(source, doubts=tuple(d for d in source.doubts if d.kind not in _ABOUT_THE_MAP))
    )


def parts_of(ranges: Sequence[tuple[Source, Sequence[Area]]]) -> tuple[Part, ...]:
    """Each field's ranges, paired in order. A field with one range, or a typed value, serves all."""
    most = max(ranges, key=lambda each: len(each[1]))
    for source, areas in ranges:
        if len(areas) not in (0, 1, len(most[1])):
            message = T(
                "“{first}” has {count} ranges and “{second}” has {other}. Give each the same number, or one.",
                first=most[0].field,
                count=len(most[1]),
                second=source.field,
                other=len(areas),
            )
            raise FileError(message)
    return tuple(
        Part(
            tuple(
                replace(source, cells=areas[at % len(areas)]) if areas else source for source, areas in ranges
            )
        )
        for at in range(len(most[1]))
    )
