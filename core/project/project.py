"""A project: whom it is for, its cases, and the user's equipment that they rest on."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from core.calculations.registry import CALCULATIONS
from core.calculations.shared.evaluator import Evaluator
from core.calculations.shared.outcome import Outcome
from core.catalog.catalog import Catalog, OwnEquipment, clashes, entry_named, merged
from core.declaring.fields import Field, declared, text
from core.declaring.records import Record
from core.language.messages import T
from core.language.words import fold
from core.project.renaming import following_renames


@dataclass(frozen=True, kw_only=True)
class Details:
    client: str = text(T("Client"))
    farm: str = text(T("Farm"))
    consultant: str = text(T("Consultant"))
    date: str = text(T("Date"))
    registration: str = text(T("Registration (CREA)"))
    art: str = text(T("ART number"))
    conclusions: str = text(T("Conclusions"))


@dataclass(frozen=True)
class Project:
    details: Record = field(default_factory=Record)
    cases: Mapping[str, tuple[Record, ...]] = field(default_factory=dict)  # by calculation; none is empty
    equipment: OwnEquipment = field(default_factory=dict)  # carried along from the catalogue of its author

    def with_cases(self, calculation: str, cases: Iterable[Record]) -> Project:
        every = {**self.cases, calculation: tuple(cases)}
        return replace(self, cases={name: every[name] for name in CALCULATIONS if every.get(name)})

    def with_edited_cases(self, calculation: str, cases: Iterable[Record]) -> Project:
        """As `with_cases`, but where a case was renamed, those that name it follow."""
        edited = self.with_cases(calculation, cases)
        return replace(edited, cases=following_renames(self.cases, edited.cases, calculation))

    def names_for(self, item: Field) -> list[str]:
        """The cases that a field may name."""
        calculations = item.case.calculations if item.case else ()
        names = (case.name for name in calculations for case in self.cases.get(name, ()))
        return list(dict.fromkeys(filter(None, names)))

    def names_in_use(self, calculation: str) -> set[str]:
        """The names that cases give where one of `calculation` may be meant, folded."""
        return {
            fold(written)
            for name, cases in self.cases.items()
            for item, written in names_given(CALCULATIONS[name].inputs, cases)
            if item.case and calculation in item.case.calculations
        }

    def around(self, calculation: str) -> Project:
        """Only one calculation's cases, and those of the calculations whose cases they name."""
        kept, waiting = set[str](), [calculation]
        while waiting:
            kept.add(name := waiting.pop())
            for item, _ in names_given(CALCULATIONS[name].inputs, self.cases.get(name, ())):
                waiting += [
                    other for other in (item.case.calculations if item.case else ()) if other not in kept
                ]
        return replace(self, cases={name: cases for name, cases in self.cases.items() if name in kept})

    def overlaid(self, other: Project) -> Project:
        """With the cases and equipment of `other` too. They take the place of any with the same name."""
        both = replace(self, equipment=merged(self.equipment, other.equipment))
        for name, cases in other.cases.items():
            taken = {fold(case.name) for case in cases if case.name}
            kept = (case for case in self.cases.get(name, ()) if fold(case.name) not in taken)
            both = both.with_cases(name, (*kept, *cases))
        return both

    def replaced_by(self, other: Project) -> list[str]:
        """The names of the cases that `overlaid` would lose."""
        replaced = []
        for name, cases in other.cases.items():
            theirs = {fold(case.name): case for case in cases if case.name}
            replaced += [c.name for c in self.cases.get(name, ()) if theirs.get(fold(c.name), c) != c]
        return replaced

    def drawing_on(self, source: Project, calculation: str) -> Project:
        """These cases of `calculation`, with the details, equipment and named cases of `source`."""
        return source.with_cases(calculation, ()).overlaid(self).around(calculation)

    def with_sources_from(self, source: Project) -> Project:
        """With only those cases of `source` that these name, directly or through one another."""
        added = {}
        for name, cases in source.cases.items():
            wanted = self.names_in_use(name) - {fold(case.name) for case in self.cases.get(name, ())}
            if found := tuple(case for case in cases if fold(case.name) in wanted):
                added[name] = found
        both = replace(source, cases=added).overlaid(self)
        return both.with_sources_from(source) if added else both

    def unmatched(self, calculation: str) -> list[Field]:
        """The fields in which a calculation's cases name a case that is not here."""
        given = names_given(CALCULATIONS[calculation].inputs, self.cases.get(calculation, ()))
        named = ((item, fold(name)) for item, name in given if item.case)
        missing = (item for item, name in named if name not in map(fold, self.names_for(item)))
        return list(dict.fromkeys(missing))

    def lead(self, evaluator: Evaluator) -> Evaluator:
        """Has `evaluator` look among these cases for those that others name."""
        evaluator.follow({CALCULATIONS[name]: cases for name, cases in self.cases.items()})
        return evaluator

    def catalog(self, own: OwnEquipment) -> Catalog:
        """Where both have an ID, the project's entry wins, so that its answers are the same everywhere."""
        return Catalog(merged(own, self.equipment))

    def clash_warnings(self, own: OwnEquipment) -> list[T]:
        return [
            T(
                "“{name}” in this project differs from the entry of that name in your catalogue. The "
                "project's is used.",
                name=name,
            )
            for _, name in clashes(self.equipment, own)
        ]

    def outcomes(self, evaluator: Evaluator, only: str = "") -> Iterator[Outcome]:
        """Of every calculation, or `only` of one."""
        self.lead(evaluator)
        for name, cases in self.cases.items():
            for case in cases if only in ("", name) else ():
                yield evaluator.outcome(CALCULATIONS[name], case)

    def embedding(self, catalog: Catalog, ranked: bool = True) -> Project:
        """The project with the user's entries that its cases name or, if `ranked`, compare."""
        used: dict[str, list[Record]] = {}
        for name, cases in self.cases.items():
            calculation = CALCULATIONS[name]
            for kind in {kind for case in cases for kind in calculation.ranks(case)} if ranked else ():
                used.setdefault(kind.KIND, []).extend(catalog.own.get(kind.KIND, ()))
            for item, written in names_given(calculation.inputs, cases):
                named = item.equipment
                if named and (entry := entry_named(catalog.own, named.KIND, catalog.id_of(named, written))):
                    used.setdefault(named.KIND, []).append(entry)
        return replace(self, equipment=merged(self.equipment, {kind: tuple(r) for kind, r in used.items()}))


def names_given(cls: type[Any], records: Sequence[Record]) -> Iterator[tuple[Field, str]]:
    """Each name of equipment or of a case in these records and their tables, with its field."""
    for item in declared(cls).values():
        if item.equipment or item.case:
            names = dict.fromkeys(record.text(item.name) or item.default or "" for record in records)
            yield from ((item, name) for name in names if name)
        elif item.row_type is not None:
            rows = [row for record in records for row in record.tables.get(item.name, ())]
            yield from names_given(item.row_type, rows)
