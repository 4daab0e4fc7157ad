"""A layout's columns as a map's sources."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from core.declaring import doubts
from core.declaring.records import Doubt, column_letter
from core.language.messages import T, in_every_language
from core.language.units import BORE
from core.language.words import fold, tokens
from core.tables.columns.column import Column
from core.tables.formats.grid import text_of
from core.tables.headers import OWN_MARK
from core.tables.layout import Layout
from core.tables.maps.areas import Area
from core.tables.maps.sheet_map import Anchor, Combine, Source
from core.tables.target import NOTE

_INSIDE = {"interno", "interna", "int", "di", "bore", "inside", "internal", "inner", "id"}


def source_of(column: Column, name: str = "") -> Source:
    """It has no rows yet, which its part will give it."""
    return Source(
        name or (column.field.name if column.field else NOTE),
        Area.cell(-1, column.index),
        unit=column.unit.symbol if column.unit else "",
        label=column.header,
        problem=column.problem or "",
    )


def sources_of(column: Column, layout: Layout, cells: str) -> Iterator[Source]:
    """Those of a column that a field takes. `cells` says where its values stand."""
    first = replace(source_of(column), doubts=tuple(_doubts(column, layout, cells)))
    if not layout.has_replicates and any(
        c.field is column.field and c.index < column.index for c in layout.known
    ):
        first = replace(first, problem=T("Another column gives this field too."))
    if column.also:
        yield replace(first, half=1)
        yield replace(first, field=column.also.name, half=2)
        return
    yield first
    for step in column.plus.pair.combine if column.plus else ():
        assert column.plus
        yield replace(source_of(column.plus.column), combine=Combine(step))


def typed_at(layout: Layout, name: str, text: str, row: int, column: int) -> Source:
    """A value that was taken out of a cell's words. It holds for another sheet only if that says the same."""
    cell = layout.grid.rows.get(row, {}).get(column)
    anchors = () if cell is None else (Anchor(Area.cell(row, column), text_of(cell)),)
    return Source(name, typed=text, anchors=anchors)


def implied_by(column: Column, implied: Iterable[tuple[str, str]], layout: Layout) -> Iterator[Source]:
    """What a header states of other fields. A column that says otherwise is an error."""
    rows = range(layout.first_row - 1, layout.header_row - 2, -1)
    spots = [
        (row, at)
        for row in rows
        for at in sorted(layout.grid.rows.get(row, {}), reverse=True)
        if at <= column.index
    ]
    for name, text in implied:
        if layout.target.has(name):
            texts = ((spot, fold(text_of(layout.grid.rows[spot[0]][spot[1]]))) for spot in spots)
            spot = next(
                (spot for spot, cell in texts if tokens(text)[0] in tokens(cell)),
                (layout.header_row, column.index),
            )
            is_stated = column.field and column.field.headers.states
            yield replace(
                typed_at(layout, name, text, *spot), combine=Combine.SAME if is_stated else Combine.OTHERWISE
            )


def own_headers(columns: Iterable[Column]) -> dict[int, str]:
    """The headers under which the user's columns are kept."""
    headers: dict[int, str] = {}
    for column in columns:
        if column.field is None and not column.is_result:
            header = column.header.removeprefix(OWN_MARK)
            if not header or header in headers.values():
                header = f"{header} [{column_letter(column.index)}]".strip()
            headers[column.index] = header
    return headers


def may_be_trade_size(column: Column) -> bool:
    """Whether the column gives a pipe's bore under a header that does not say so."""
    item = column.field
    if item is None or item.quantity is not BORE or column.settled or column.plus:
        return False
    is_bore = any("intern" in fold(label) for label in in_every_language(item.label))
    return is_bore and _INSIDE.isdisjoint(tokens(column.header))


def _doubts(column: Column, layout: Layout, cells: str) -> Iterator[Doubt]:
    """What was assumed of its header. That of a trade size lapses for any value that is none."""
    assert column.field
    path = (layout.target.path(column.field),)
    if column.settled or layout.target.own:
        return
    if may_be_trade_size(column) and layout.target.inputs:
        yield Doubt(doubts.TRADE_SIZE, column.header, cells, path)
    if column.assumed:
        yield Doubt(doubts.HEADER, column.header, cells, path)
    if column.plus and not column.plus.pair.is_certain:
        yield Doubt(doubts.PAIR, column.formula, cells, path)
