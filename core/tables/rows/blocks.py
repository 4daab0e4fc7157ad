"""Tables that stand side by side under one header, such as two lines of catch cans."""

from collections import defaultdict
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from core.declaring.fields import Field
from core.declaring.records import column_letter
from core.language.words import squash
from core.tables.cells import figure
from core.tables.columns.column import Column, captioned
from core.tables.formats.grid import text_of
from core.tables.layout import Layout
from core.tables.lexicon import names_separate_things


class Block(NamedTuple):
    columns: list[Column]
    line: str = ""  # which replicate it is
    group: str = ""  # which case it is
    implied: tuple[tuple[str, str], ...] = ()  # what its caption gives all of its rows
    is_unnamed: bool = False  # nothing says what it is, so it has been given a letter


def blocks_of(layout: Layout) -> list[Block]:
    """Most layouts have one, with no label."""
    if not layout.has_replicates:
        return [Block(list(layout.columns))]
    by_field: dict[Field | None, list[Column]] = defaultdict(list)
    for column in layout.known:
        by_field[column.field].append(column)
    measures = (like for like in by_field.values() if like[0].is_measure)
    readings = max(measures, key=lambda like: (len(like), like[0].is_reading))
    parts = [
        [found for like in by_field.values() if (found := _serving(like, readings, place))]
        for place in range(len(readings))
    ]
    shared = {column.index for like in by_field.values() if len(like) < len(readings) for column in like}
    captions = _captions(layout, parts, shared)
    _share_out([column for column in layout.columns if not column.field], parts, shared)
    blocks = [_block(*each, layout) for each in zip(parts, readings, captions, strict=True)]
    if len({(block.line, block.group, block.implied) for block in blocks}) == len(blocks):
        return blocks
    return [
        block._replace(line=column_letter(number), is_unnamed=True) for number, block in enumerate(blocks)
    ]


def _serving(like: list[Column], readings: list[Column], place: int) -> Column | None:
    """Of one field's columns, that which goes with the readings at this place."""
    if len(like) == len(readings):
        return like[place]
    # A column that is not repeated as often serves all those to its right.
    reading = readings[place]
    nearest = max((c for c in like if c.index <= reading.index), key=lambda c: c.index, default=like[0])
    return None if nearest.is_reading and reading.is_reading and nearest.line != reading.line else nearest


def _block(columns: list[Column], reading: Column, caption: str, layout: Layout) -> Block:
    told = replace(reading, line=next((column.line for column in (reading, *columns) if column.line), ""))
    told = captioned(told, caption, layout.target) if caption else told
    return Block(columns, told.line, told.group, told.implied)


def _share_out(own: list[Column], parts: list[list[Column]], shared: set[int]) -> None:
    starts = [min(column.index for column in part if column.index not in shared) for part in parts]
    for column in own:
        like = [other for other in own if other.header == column.header]
        is_repeated = column.header and len(like) == len(parts)
        after = sum(start <= column.index for start in starts[1:])
        parts[like.index(column) if is_repeated else after].append(column)


def _captions(layout: Layout, parts: list[list[Column]], shared: set[int]) -> list[str]:
    """What is written above each block: Line A, Pivot 2, 10 mca. A row of other notes gives none."""
    above = sorted(layout.grid.rows.get(layout.header_row - 1, {}).items())
    captions: list[str] = []
    before = -1
    for part in parts:
        last = max(column.index for column in part if column.index not in shared)
        cells = [text_of(cell) for index, cell in above if before < index <= last and index not in shared]
        is_numbered = any(column.line for column in part)
        captions.append(
            _caption(cells, is_numbered) if cells else captions[-1] if captions and is_numbered else ""
        )
        before = last
    return captions if all(captions) and len(set(captions)) > 1 else [""] * len(parts)


def _caption(cells: list[str], is_numbered: bool) -> str:
    words = " ".join(cells).split()
    if named := next((after for word, after in pairwise(words) if squash(word) in ("line", "linha")), ""):
        return f"Line {named}"
    stands_alone = len(cells) == 1 and (not is_numbered or figure(cells[0]))
    return " ".join(cells) if stands_alone or names_separate_things(cells[0]) else ""
