"""Each field that a draft gives, with its number and colour, for the sheet and the list beside it."""

from collections.abc import Sequence
from typing import NamedTuple

from PyQt6.QtGui import QColor

from core.declaring.doubts import HEADER
from core.declaring.fields import Field
from core.declaring.records import NAME
from core.language.messages import T, Words
from core.tables.maps.areas import Area
from core.tables.maps.sheet_map import Source
from core.tables.target import Target
from ui.window.importing.drafting.draft import Draft
from ui.window.importing.drafting.pairing import united

# White text reads on each. Red and blue are left to errors and doubts.
_COLOURS = ("#00796B", "#A85400", "#7B3FA0", "#4E7A00", "#B0306E", "#4B4FA6", "#7A5C3E", "#3F6573")


class Use(NamedTuple):
    name: str  # as a map gives it
    item: Field
    label: Words
    number: int
    sources: Sequence[Source]  # empty for a field that is wanted, and not yet given

    @property
    def colour(self) -> QColor:
        return QColor(_COLOURS[(self.number - 1) % len(_COLOURS)])

    @property
    def areas(self) -> list[Area]:
        return united({source.cells for source in self.sources if source.cells})

    @property
    def places(self) -> list[Area]:
        """Its cells, and those from whose words a value was taken."""
        worded = {source.anchors[0].cell for source in self.sources if source.typed and source.anchors}
        return united((*self.areas, *worded))

    @property
    def units(self) -> list[str]:
        return list(dict.fromkeys(source.unit for source in self.sources))

    @property
    def guessed_from(self) -> str:
        """The header whose meaning is only likely. Empty if there is no such doubt."""
        doubts = (doubt for source in self.sources for doubt in source.doubts if doubt.kind == HEADER)
        return next((doubt.words or doubt.cells for doubt in doubts), "")


def offered_fields(target: Target) -> dict[str, Words]:
    """The label of each field that cells can be, by its name in a map."""
    offered: dict[str, Words] = {item.name: item.label for item in target.fields}
    for item in target.case_fields:
        name = target.name_of(item)
        offered.setdefault(
            name, item.label if name == item.name else T("{field} (of the case)", field=item.label)
        )
    if NAME.name in offered:
        offered[NAME.name] = T("Name of the case")
    return offered


class Numbering:
    """A field keeps its number, and so its colour, while others come and go."""

    def __init__(self) -> None:
        self._numbers: dict[str, int] = {}

    def uses(self, draft: Draft, wanted: Sequence[str] = ()) -> list[Use]:
        by_field: dict[str, list[Source]] = {}
        for source in draft.sources:
            by_field.setdefault(source.field, []).append(source)
        self._numbers = {name: number for name, number in self._numbers.items() if name in by_field}
        for name in by_field:
            free = min(set(range(1, len(self._numbers) + 2)) - set(self._numbers.values()))
            self._numbers.setdefault(name, free)
        target, labels = draft.target, offered_fields(draft.target)

        def use(name: str) -> Use:
            item = target.field(name)
            return Use(
                name, item, labels.get(name, item.label), self._numbers.get(name, 0), by_field.get(name, ())
            )

        given = sorted(by_field, key=self._numbers.__getitem__)
        return [use(name) for name in dict.fromkeys((*given, *wanted))]
