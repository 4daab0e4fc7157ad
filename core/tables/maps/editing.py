"""Making and changing a map from what the user says of some cells."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from core.declaring import doubts
from core.language.messages import T
from core.storage import FileError
from core.tables.maps.areas import Area
from core.tables.maps.sheet_map import Part, SheetMap, Source

# Doubts about what a header means, which end once the user has seen the map.
_ABOUT_THE_MAP = (doubts.HEADER, doubts.PAIR, doubts.MILLILITRES, doubts.ODD_ROW)


def with_rows_skipped(sheet_map: SheetMap, rows: Collection[int]) -> SheetMap:
    parts = (replace(part, skipped_rows=part.skipped_rows.union(rows)) for part in sheet_map.parts)
    return replace(sheet_map, parts=tuple(parts))


def confirmed(sheet_map: SheetMap) -> SheetMap:
    """Once the user has seen the map. A doubt about a value itself, such as a trade size, stays."""
    return sheet_map.changed(
        lambda source: replace(source, doubts=tuple(d for d in source.doubts if d.kind not in _ABOUT_THE_MAP))
    )


def parts_of(ranges: Sequence[tuple[Source, Sequence[Area | None]]]) -> tuple[Part, ...]:
    """Each field's ranges, paired in order. A field with one range serves all the parts."""
    most, count = max(((source, len(areas)) for source, areas in ranges), key=lambda each: each[1])
    for source, areas in ranges:
        if len(areas) not in (1, count):
            message = T(
                "“{first}” has {count} ranges and “{second}” has {other}. Give each the same number, or one.",
                first=most.field,
                count=count,
                second=source.field,
                other=len(areas),
            )
            raise FileError(message)
    placed = (
        [replace(source, cells=areas[at % len(areas)]) for source, areas in ranges] for at in range(count)
    )
    return tuple(Part(tuple(source for source in sources if source.cells)) for sources in placed)
