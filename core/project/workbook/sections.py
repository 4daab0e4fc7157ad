"""The sheets that hold input: a calculation's cases or a kind of equipment, and their input tables."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from core.calculations.registry import CALCULATIONS
from core.catalog.built_in import KINDS
from core.declaring.fields import Field, columns, scalars
from core.declaring.headers import ADDED_LATER
from core.declaring.records import Record
from core.language.messages import T
from core.language.units import COUNT
from core.language.words import fold
from core.tables.layout import Target

# Numbers each case's rows in an input table, so that their order outlasts a sort.
ROW_ORDER = Field(T("Row order"), quantity=COUNT, name="row_order", headers=ADDED_LATER)


@dataclass(frozen=True)
class Section:
    key: str  # a calculation's name, or Equipment.KIND
    is_equipment: bool
    title: T
    declaration: type[Any]

    @property
    def role(self) -> str:
        return f"{'equipment' if self.is_equipment else 'cases'}:{self.key}"

    @property
    def target(self) -> Target:
        return Target.cases(self.declaration, own=True)

    @property
    def results(self) -> tuple[Field, ...]:
        return () if self.is_equipment else scalars(CALCULATIONS[self.key].results)

    def table_role(self, table: Field) -> str:
        return f"{self.role}:{table.name}"

    def table_target(self, table: Field) -> Target:
        """An input table's rows start with the name of the case or entry that they belong to."""
        return Target((self.target.fields[0], *columns(table), ROW_ORDER), table, self.declaration, own=True)


def sections(wanted: Callable[[str], object]) -> Iterator[Section]:
    """Those of the `wanted` calculations, since each takes time to import, and of all equipment."""
    for name in filter(wanted, CALCULATIONS):
        yield Section(name, False, CALCULATIONS[name].title, CALCULATIONS[name].inputs)
    for kind in KINDS:
        yield Section(kind.KIND, True, T("Catalogue - {kind}", kind=kind.SHEET or kind.PLURAL), kind)


def free_name(wanted: str, taken: set[str]) -> str:
    """`wanted`, numbered if need be, and then added to the folded names in `taken`.

    >>> free_name("North", {"north"})
    'North (2)'
    """
    name, number = wanted, 1
    while fold(name) in taken:
        number += 1
        name = f"{wanted} ({number})"
    taken.add(fold(name))
    return name


def named_apart(records: Sequence[Record], in_use: Iterable[str] = ()) -> tuple[Record, ...]:
    """Each with a name of its own, by which its input tables can find it.

    `in_use` has the names by which other cases refer to these. None goes to a twin, or to a case that had
    no name: a reference would then lead to a case that nobody chose.
    """
    uses = Counter(fold(record.name) for record in records)
    sole = {name for name, count in uses.items() if name and count == 1}
    taken = sole | set(map(fold, in_use))
    return tuple(
        record
        if fold(record.name) in sole
        else record.with_values(name=free_name(record.name or str(number), taken))
        for number, record in enumerate(records, 1)
    )
