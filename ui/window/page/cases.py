"""A page's cases, the one on show, and every change that the user can make to them."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from core.calculations.shared.calculation import Calculation, Link
from core.calculations.shared.memory import CaseMemory
from core.declaring.doubts import open_doubts, settled
from core.declaring.fields import READINGS, Field, declared
from core.declaring.records import EXAMPLE, Doubt, Record, Value, with_entries, with_rows
from core.language.messages import T
from core.language.words import fold
from core.tables.target import Target
from ui.window import editing
from ui.window.document import UNDO_STEPS, Document


class Cases:
    """A page with no cases shows its example as a preview. No edit ever builds on that."""

    def __init__(self, document: Document, calculation: Calculation[Any, Any]) -> None:
        self.document, self.calculation = document, calculation
        self.row = 0
        self.example = editing.marked_whole(calculation.example().in_language(document.style))
        # What each case's switches have emptied, so that turning back loses nothing.
        self._aside = CaseMemory[Record](UNDO_STEPS)

    @property
    def all(self) -> tuple[Record, ...]:
        return self.document.cases(self.calculation.name)

    @property
    def current(self) -> Record:
        """The case on show: the example, until the page has cases of its own."""
        return self.all[min(self.row, len(self.all) - 1)] if self.all else self.example

    @property
    def is_preview(self) -> bool:
        return not self.all

    @property
    def _own(self) -> Record:
        """The case that an edit changes."""
        return Record() if self.is_preview else self.current

    def set_all(self, cases: Iterable[Record], typing: object = None) -> None:
        aside, count = self._aside.get(self.calculation, self.current), len(self.all)
        self.document.set_cases(self.calculation.name, cases, typing)
        if aside is not None and len(self.all) == count:
            self._aside.put(self.calculation, self.current, aside)

    def _numbered(self, number: int) -> str:
        return self.document.text(T("Case {number}", number=number))

    def _names(self) -> set[str]:
        return {fold(case.name) for case in self.all}

    def _with_free_name(self, case: Record, number: int, taken: set[str]) -> Record:
        from core.project.workbook.sections import free_name

        name = free_name(case.name or self._numbered(number), taken)
        return replace(case.with_values(name=name), origin=case.origin)

    def set_current(self, case: Record, typing: object = None) -> None:
        if not self.all and not case.name:
            case = case.with_values(name=self._numbered(1))
        self.set_all((*self.all[: self.row], case, *self.all[self.row + 1 :]), typing)

    def enter(self, name: str, value: Value | None) -> None:
        edited = with_entries(self.calculation.inputs, self._own, **{name: value})
        self.set_current(edited, (self.calculation.name, self.row, name))

    def enter_in_all(self, name: str) -> None:
        """Gives every case what the one on show has in a field."""
        entry = {name: self.current.values.get(name)}
        self.set_all(with_entries(self.calculation.inputs, case, **entry) for case in self.all)

    def switch(self, left: Sequence[Field], chosen: Sequence[Field]) -> None:
        inputs, before = self.calculation.inputs, self._own
        aside = self._aside.get(self.calculation, before) or Record()
        case, aside = editing.switched(inputs, before, aside, left, chosen)
        if chosen and chosen[0].case and chosen[0].name not in case.values:
            # Where there is only one case to name, it is the one that is meant.
            match self.document.project.names_for(chosen[0]):
                case [only]:
                    case = with_entries(inputs, case, **{chosen[0].name: only})
        if case != before or self.is_preview:
            self.set_current(case)
        self._aside.put(self.calculation, self.current, aside)

    def set_rows(self, table: Field, rows: tuple[Record, ...]) -> None:
        case = with_rows(table, self._own, rows)
        # Even if every row was touched, a made-up column may be left, so an example's mark stays.
        self.set_current(replace(case, doubts=self._own.doubts))

    def settle(self, doubt: Doubt) -> None:
        """What was asked of a whole import is answered for all of its cases at once."""
        if doubt.kind == EXAMPLE:
            self.set_current(settled(self.current, doubt))
        else:
            self.set_all(settled(case, doubt) if doubt in case.doubts else case for case in self.all)

    def append(self, new: Iterable[Record], name_them: bool = True) -> None:
        """Adds cases and shows the first. Each gets a name that no other has."""
        taken, numbered = self._names(), enumerate(new, len(self.all) + 1)
        added = [self._with_free_name(case, at, taken) if name_them else case for at, case in numbered]
        self.row = len(self.all)
        self.set_all((*self.all, *added))

    def add(self) -> None:
        self.append([editing.begun_after(self.calculation, self.all[-1] if self.all else Record())])

    def start_from_example(self) -> None:
        self.append([self.example])

    def duplicate(self, rows: Iterable[int]) -> None:
        self.append([self.all[row].with_values() for row in rows] if self.all else [self.example])

    def follow(self, link: Link, source: "Cases") -> None:
        """A link within the page varies its case. From another page, it brings its own values alone."""
        base = case = source.current
        if source is not self:
            # The values rest on what was read there, so its questions come too, free of that page's fields.
            asked = open_doubts(case, source.calculation.inputs)
            base = Record(doubts=tuple(doubt._replace(fields=()) for doubt in asked if doubt.kind != EXAMPLE))
        inputs = self.calculation.inputs
        new = with_entries(inputs, replace(base, own={}), name=None, remark=None, **link.values)
        if editing.is_from_example(case):
            # What was worked out from made-up values is made up too.
            new = editing.marked_whole(new)
        for name, value in link.values.items():
            # A result does not know its case's name, so its link leaves that blank.
            if value == "" and declared(inputs)[name].case:
                new = with_entries(inputs, new, **{name: source.named()})
        self.append([new])

    def named(self) -> str:
        """The name of the case on show, which gets one if it has none."""
        if not self.current.name:
            self.set_current(self._with_free_name(self.current, self.row + 1, self._names()))
        return self.current.name

    def _is_new_test(self, target: Target) -> bool:
        """Imported readings never overwrite the user's."""
        return target.is_readings and (self.is_preview or READINGS in self._own.tables)

    def _fills_current(self, target: Target, count: int) -> bool:
        return target.table is not None and count == 1 and not self._is_new_test(target)

    def imported(self, target: Target, records: Sequence[Record], sheet: str) -> list[Record]:
        """The cases that a sheet's records would make on this page. It changes nothing."""
        from core.tables.maps.cases import cases_of

        table = target.table
        if table is None:
            return cases_of(target, records, Record())
        is_new_test = self._is_new_test(target)
        base = Record().with_values(name=sheet) if is_new_test else editing.without(self._own, [table.name])
        cases = []
        for case in cases_of(target, records, base):
            # What the sheet says of the case itself is entered as if it were typed.
            given = {name: value for name, value in case.values.items() if base.values.get(name) != value}
            entered = with_entries(self.calculation.inputs, replace(case, values=base.values), **given)
            filled = with_rows(table, entered, case.tables.get(table.name, ()))
            cases.append(replace(filled, origin=case.origin))
        return cases

    def effect_of_import(self, target: Target, count: int) -> T:
        if target.table is None or self.is_preview or not self._fills_current(target, count):
            return T("New cases: {count}.", count=count)
        names = {"table": target.table.label, "case": self.current.name or self.row + 1}
        if target.table.name in self.current.tables:
            return T("It replaces “{table}” of case “{case}”.", **names)
        return T("It fills “{table}” of case “{case}”.", **names)

    def take_in(self, target: Target, cases: Sequence[Record]) -> None:
        """Those that `imported` gave."""
        if self._fills_current(target, len(cases)):
            self.set_current(cases[0])
        else:
            self.append(cases, name_them=target.table is not None)
