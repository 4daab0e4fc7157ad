"""The same rule for the labelled values around a table."""

import re
from collections import defaultdict
from collections.abc import Iterator

from core.declaring import doubts
from core.declaring.fields import Field
from core.declaring.records import Doubt
from core.language.units import ANGLE, HOURS, TEMPERATURE
from core.tables.cells import Figure, figure
from core.tables.doubts.columns import is_no_input, restates
from core.tables.formats.grid import text_of
from core.tables.headers import Rank, fits, likest, meaning, parted
from core.tables.layout import Layout
from core.tables.lexicon import listed, names_parts_of_a_test, statistic_in
from core.tables.maps.areas import LAST_COLUMN, LAST_ROW, Area
from core.tables.rows.labelled import Labelled
from core.tables.rows.outside import Refused
from core.tables.rows.proposing import Proposal
from core.tables.rows.statistics import matches

_MOST_APART = 2  # more values than these, that are like no input, share one doubt
_LONGEST_SUMMED = 500
_LONGEST_FORM = 100  # rows


def unread_values(proposal: Proposal) -> Iterator[Doubt]:
    layout, outside = proposal.layout, proposal.outside
    unread = [
        each
        for each in outside.unknown
        if (number := figure(each.cell)) and _is_unread(proposal, each, number)
    ]
    inputs = [item for item in layout.open_fields if item in layout.target.case_fields]
    likes = {each: likest(_header(each), inputs) for each in unread}
    others = dict.fromkeys(each.words for each, like in likes.items() if not like)
    places: dict[Doubt, list[Labelled]] = defaultdict(list)
    for each in (
        *outside.refused,
        *(Refused(one, doubts.VALUE, (like.name,) if like else ()) for one, like in likes.items()),
    ):
        is_one_of_many = each.labelled in likes and not each.fields and len(others) > _MOST_APART
        doubt = (
            Doubt(doubts.VALUES, listed(others))
            if is_one_of_many
            else Doubt(each.kind, each.labelled.words, "", each.fields)
        )
        places[doubt].append(each.labelled)
    if outside.other_table and not layout.target.told.is_note(outside.other_table[0].words):
        places[Doubt(doubts.TABLE, outside.other_table[0].words)] = outside.other_table
    for doubt, found in places.items():
        yield doubt._replace(cells=layout.span([each.row for each in found], [each.column for each in found]))
    yield from _on_other_sheets(layout, inputs)


def _on_other_sheets(layout: Layout, inputs: list[Field]) -> Iterator[Doubt]:
    """A value there whose label names an input that is still empty."""
    for grid in (each for each in layout.other_sheets if len(each.rows) <= _LONGEST_FORM and not each.hidden):
        for row, column, cell in grid.within(0, 1, LAST_ROW, LAST_COLUMN):
            label = text_of(grid.rows[row].get(column - 1))
            named = meaning(label, inputs) if figure(cell) and len(label) > 3 else None
            if named and named.field.quantity and not layout.target.told.is_note(label):
                yield Doubt(doubts.VALUE, label, f"{grid.name}!{Area.cell(row, column)}", (named.field.name,))


def _header(each: Labelled) -> str:
    """The label, with the unit that the value has."""
    unit = re.sub(r"^[-+−–]?[\d.,/\s]+", "", text_of(each.cell))
    return f"{parted(each.label)[0]} ({unit})" if unit else each.label


def _is_unread(proposal: Proposal, each: Labelled, number: Figure) -> bool:
    layout, header = proposal.layout, _header(each)
    if is_no_input(layout, header, [number.value]) or _sums_up(proposal, each.label, number):
        return False
    if not each.is_prose:
        return True
    used = [(name, use.value) for name, uses in proposal.outside.used.items() for use in uses]
    amount = f"{number.value:g} {parted(header)[1]}"
    return _is_an_amount(layout, header) and not restates(
        layout, amount, [*layout.target.told.given.items(), *used]
    )


def _is_an_amount(layout: Layout, header: str) -> bool:
    """A number in a sentence has no label, so its unit or the words around it must speak of an input."""
    numbers = [item for item in layout.open_fields if fits(header, item)]
    if any(item.quantity in (TEMPERATURE, HOURS, ANGLE) for item in numbers) or likest(header, numbers):
        return True
    # It rained 2 mm; but not Can of 80 mm.
    is_like_readings = any(fits(header, item) and not item.headers.carried for item in layout.target.measures)
    return is_like_readings and not names_parts_of_a_test(header.split()[0])


def _sums_up(proposal: Proposal, label: str, number: Figure) -> bool:
    """A Lowest pressure may be an input, so outside a test the number must be what its label says."""
    target, kind = proposal.target, statistic_in(label)
    if kind == "index" or (
        kind and target.is_readings and not likest(label, target.case_fields, Rank.WITHIN)
    ):
        return True
    rows = [proposal.rows[index] for index in proposal.data[:_LONGEST_SUMMED]] if kind else []
    columns = (
        [{0: found} for row in rows if (found := figure(row.get(c.index)))] for c in proposal.layout.columns
    )
    return any(any(matches({0: number}, column, kind, exact=False)) for column in columns)
