"""The same rule for the labelled values around a table."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from core.declaring import doubts
from core.declaring.records import Doubt
from core.language.units import ANGLE, HOURS, TEMPERATURE
from core.language.words import tokens
from core.tables.cells import Figure, figure
from core.tables.doubts.columns import is_printed_beside, names_or_counts, restates
from core.tables.formats.grid import text_of
from core.tables.headers import Rank, fits, likest, parted
from core.tables.layout import Layout
from core.tables.lexicon import statistic_in
from core.tables.rows.labelled import Labelled
from core.tables.rows.outside import Refused
from core.tables.rows.proposing import Proposal
from core.tables.rows.statistics import matches

_MOST_APART = 2  # more values than these, that are like no input, share one doubt
_MOST_NAMED = 12
_LONGEST_SUMMED = 500


def unread_values(proposal: Proposal) -> Iterator[Doubt]:
    layout, outside = proposal.layout, proposal.outside
    if outside.other_table:
        label = next((each.label for each in outside.other_table if each.label), "")
        if not layout.target.told.is_note(label):
            yield Doubt(
                doubts.TABLE,
                label or text_of(outside.other_table[0].cell),
                _span(layout, outside.other_table),
            )
    given = [
        *layout.target.told.given.items(),
        *((name, use.value) for name, uses in outside.used.items() for use in uses),
    ]
    # A sentence may have given its number to a field under another label.
    taken = {(use.labelled.row, use.labelled.column) for uses in outside.used.values() for use in uses}
    taken |= {(each.labelled.row, each.labelled.column) for each in outside.refused}
    refused, others = list(outside.refused), list[Labelled]()
    for each in outside.unknown:
        number = figure(each.cell)
        if (
            number
            and not (each.is_prose and (each.row, each.column) in taken)
            and _counts(proposal, each, number, given)
        ):
            like = likest(
                _header(each), [item for item in layout.open_fields if item in layout.target.case_fields]
            )
            if like:
                refused.append(Refused(each, doubts.VALUE, (like.name,)))
            else:
                others.append(each)
    labels = list(dict.fromkeys(each.label or text_of(each.cell) for each in others))
    if len(labels) > _MOST_APART:
        named = "; ".join(label[:40] for label in labels[:_MOST_NAMED]) + (
            "; …" if labels[_MOST_NAMED:] else ""
        )
        yield from _by_label(layout, refused)
        yield Doubt(doubts.VALUES, named, _span(layout, others))
    else:
        yield from _by_label(layout, [*refused, *(Refused(each, doubts.VALUE) for each in others)])


def _by_label(layout: Layout, refused: Sequence[Refused]) -> Iterator[Doubt]:
    places: dict[tuple[str, str, tuple[str, ...]], list[Labelled]] = defaultdict(list)
    for each in refused:
        places[each.kind, each.labelled.label, each.fields].append(each.labelled)
    for (kind, label, fields), found in places.items():
        yield Doubt(kind, label or text_of(found[0].cell), _span(layout, found), fields)


def _span(layout: Layout, found: Sequence[Labelled]) -> str:
    return layout.span([each.row for each in found], [each.column for each in found])


def _header(each: Labelled) -> str:
    """The label, with the unit that the value has."""
    unit = re.sub(r"^[-+−–]?[\d.,/\s]+", "", text_of(each.cell))
    return f"{parted(each.label)[0]} ({unit})" if unit else each.label


def _counts(proposal: Proposal, each: Labelled, number: Figure, given: Sequence[tuple[str, object]]) -> bool:
    """Whether it is a doubt: it is no name or count, and repeats nothing that was read."""
    layout, header = proposal.layout, _header(each)
    if each.is_prose and not _is_an_amount(layout, header):
        return False
    if names_or_counts(layout, header, [number.value]) or is_printed_beside(layout, header):
        return False
    amount = f"{number.value:g} {parted(header)[1]}"
    return not (each.is_prose and restates(layout, amount, given)) and not _sums_up(
        proposal, each.label, number
    )


def _is_an_amount(layout: Layout, header: str) -> bool:
    """A number in a sentence has no label, so its unit or the words around it must speak of an input."""
    numbers = [item for item in layout.open_fields if item.quantity and fits(header, item)]
    is_told_by_unit = any(item.quantity in (TEMPERATURE, HOURS, ANGLE) for item in numbers)
    is_like_readings = any(fits(header, item) and not item.headers.carried for item in layout.target.measures)
    is_of_equipment = re.match(r"(coletor|copo|can|gotejador|emissor|dripper)", " ".join(tokens(header)))
    return (
        is_told_by_unit
        or bool(likest(header, numbers, Rank.LIKE))
        or (is_like_readings and not is_of_equipment)
    )


def _sums_up(proposal: Proposal, label: str, number: Figure) -> bool:
    """A Lowest pressure may be an input, so outside a test the number must be what its label says."""
    layout, kind = proposal.layout, statistic_in(label)
    if not kind:
        return False
    if kind == "index" or (
        layout.target.is_readings and not likest(label, layout.target.case_fields, Rank.WITHIN)
    ):
        return True
    rows = [proposal.rows[index] for index in proposal.data[:_LONGEST_SUMMED]]
    columns = (
        [{0: found} for row in rows if (found := figure(row.get(column.index)))] for column in layout.columns
    )
    return any(any(matches({0: number}, column, kind, exact=False)) for column in columns if column)
