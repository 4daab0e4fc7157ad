"""Declared values as the text of a table's cell, or of a list of labels and values."""

from collections.abc import Iterable
from typing import Any

from core.catalog.equipment import Equipment
from core.fields import Field, shown
from core.messages import Style
from core.records import Unreadable, Value


def cell_text(item: Field, value: Any, style: Style) -> str:
    """A result under a header that states its unit."""
    if value is not None and item.quantity is not None:
        return style.number(value, item.quantity)
    return style.text(shown(item, value))


def entry_text(item: Field, value: Value | None, style: Style, digits: int = 6) -> str:
    """An input as it is shown for editing, in the style's unit."""
    if isinstance(value, Unreadable):
        return value.text
    if isinstance(value, float) and item.quantity is not None:
        return style.editable(style.unit(item.quantity).from_si(value), digits)
    return style.text(shown(item, value))


def labelled(
    fields: Iterable[Field], holder: Any, style: Style, as_entered: bool = False
) -> list[tuple[str, str]]:
    """The label and value, with its unit, of each field that has one. Inputs keep the figures that were typed."""
    pairs = []
    for item in fields:
        value = getattr(holder, item.name)
        if isinstance(value, Equipment):
            pairs.append((style.text(item.label), style.text(value.title)))
        elif as_entered and isinstance(value, float) and item.quantity:
            unit = style.unit(item.quantity)
            pairs.append(
                (style.text(item.label), f"{style.plain(unit.from_si(value), 5)} {unit.symbol}".strip())
            )
        elif value is not None and value != "":
            pairs.append((style.text(item.label), style.text(shown(item, value))))
    return pairs
