"""One fault often shows in several ways. One warning tells it, and the others become notes."""

from collections.abc import Sequence
from dataclasses import replace

from core.declaring.notices import Code, Level, Notice


def as_note(warning: Notice) -> Notice:
    return replace(warning, level=Level.NOTE, remedy=None)


def told_once(warnings: Sequence[Notice], *codes: Code) -> list[Notice]:
    """The first of `codes` that is a danger or a problem stands, and those after it become notes."""
    troubles = {each.kind for each in warnings if each.is_trouble}
    first = next((index for index, code in enumerate(codes) if code in troubles), len(codes))
    return [as_note(each) if each.kind in codes[first + 1 :] else each for each in warnings]
