"""Declared values as the text of a table's cell, or of a list of labels and values."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from core.declaring.fields import Field, declared, scalars, shown
from core.declaring.notices import Notice
from core.declaring.records import Unreadable, Value
from core.language.messages import Amount, Style, T, joined
from core.language.units import is_as_typed
from core.tables.formats.grid import Cell, text_of


def cell_text(item: Field, value: Any, style: Style) -> str:
    """A result under a header that states its unit."""
    if value is not None and item.quantity is not None:
        return style.number(value, item.quantity)
    return style.text(shown(item, value))


def entry_text(item: Field, value: Value | None, style: Style, digits: int = 3) -> str:
    """An input in the style's unit: as typed, or to `digits` figures if it was typed in another."""
    if isinstance(value, Unreadable):
        return value.text
    if isinstance(value, float) and item.quantity is not None:
        number = item.quantity.exact(value, style.unit(item.quantity))
        if is_as_typed(number) or not item.quantity.base.symbol:
            digits = max(digits, 8)
        return style.editable(number, max(digits, len(f"{abs(number):.0f}") + item.quantity.decimals))
    return style.text(shown(item, value))


def own_text(cell: Cell | None, style: Style) -> str:
    """A cell of the user's own, with the style's decimal mark."""
    return style.plain(cell, 15) if isinstance(cell, float) else text_of(cell)


def with_remedy(warning: Notice) -> T:
    return joined(filter(None, (warning.message, warning.remedy)))


def labelled(
    fields: Iterable[Field], holder: Any, style: Style, as_entered: bool = False
) -> list[tuple[str, str]]:
    """The label and value, with its unit, of each field that has one.

    Inputs keep the figures that were typed.
    """
    pairs = []
    for item in fields:
        value = getattr(holder, item.name)
        if as_entered and isinstance(value, float) and item.quantity:
            text = f"{entry_text(item, value, style)} {style.unit(item.quantity).symbol}"
            pairs.append((style.text(item.label), text.strip()))
        elif value is not None and value != "":
            pairs.append((style.text(item.label), style.text(shown(item, value))))
    return pairs


class Figure(NamedTuple):
    name: str
    label: str
    value: str
    brief: bool  # one of the few that decide the matter


def figures(results: Any, style: Style) -> list[Figure]:
    """Each result that has a value, with the two ends of a range on one line."""
    found, ends = [], set()
    for item in scalars(type(results)):
        value, label, display = getattr(results, item.name), item.label, item.display
        if value is None or value == "":
            continue
        text = style.text(shown(item, value))
        if display.up_to and item.quantity and (end := getattr(results, display.up_to)) is not None:
            ends.add(display.up_to)
            label = display.range_label or label
            high = Amount(end, declared(type(results))[display.up_to].quantity or item.quantity)
            if style.text(high) != text:
                low = style.number(value, item.quantity, in_column=False)
                text = style.text(T("{low} to {high}", low=low, high=high))
        found.append(Figure(item.name, style.text(label), text, display.brief))
    return [figure for figure in found if figure.name not in ends]
