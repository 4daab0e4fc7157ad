"""A page's cases, the one on show, and every change that the user can make to them."""

import time
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from core.calculations.shared.calculation import Calculation, Link
from core.declaring.doubts import as_example, open_doubts, settled
from core.declaring.fields import READINGS, Field, declared
from core.declaring.records import EXAMPLE, NAME, Doubt, Record, Value, with_entries
from core.language.messages import T
from core.language.words import fold
from ui.window import examples
from ui.window.document import Document

if TYPE_CHECKING:
    from core.tables.layout import Layout

_PATIENCE = 2.0  # seconds of processor time; in a slower case the example's numbers stay, and stay marked


class Cases:
    def __init__(self, document: Document, calculation: Calculation[Any, Any]) -> None:
        self.document, self.calculation = document, calculation
        self.row = 0
        self.example = as_example(calculation.example())
        # The case as it was before a switch emptied each field, so that turning back loses nothing.
        self._set_aside: dict[str, Record] = {}
        self._switched_to: Record | None = None

    @property
    def all(self) -> tuple[Record, ...]:
        return self.document.cases(self.calculation.name)

    @property
    def current(self) -> Record:
        """The case on show: the example, until the page has cases of its own."""
        return self.all[min(self.row, len(self.all) - 1)] if self.all else self.example

    def set_all(self, cases: Iterable[Record], typing: object = None) -> None:
        self.document.set_cases(self.calculation.name, cases, typing)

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
        if self.all or name != NAME.name or value is not None:
            edited = with_entries(self.calculation.inputs, self.current, **{name: value})
            self.set_current(
                self._without_overruling_examples(edited, name), (self.calculation.name, self.row, name)
            )

    def _without_overruling_examples(self, case: Record, entered: str) -> Record:
        """`case` without the example's numbers that would overrule those of the equipment or case chosen."""
        fields = declared(self.calculation.inputs)
        item = fields.get(entered)
        if entered not in case.values or item is None or not (item.equipment or item.case):
            return case
        until = time.process_time() + _PATIENCE
        for name in examples.marked(case):
            if fields[name].quantity and not fields[name].required and time.process_time() < until:
                emptied = examples.without(case, [name])
                results = self.document.outcome(self.calculation, emptied).results
                if results and name in results.supplied:
                    case = emptied
        return case

    def enter_in_all(self, name: str) -> None:
        """Gives every case what the one on show has in a field."""
        source, inputs = self.current, self.calculation.inputs
        cases = (with_entries(inputs, case, **{name: source.values.get(name)}) for case in self.all)
        self.set_all(examples.with_inputs_of(case, source, [name]) for case in cases)

    def switch(self, left: Sequence[Field], chosen: Sequence[Field]) -> None:
        before = self.current
        if before is not self._switched_to:
            self._set_aside.clear()
        emptied = [item.name for item in left if item.name in before.values or item.name in before.tables]
        case = examples.without(before, emptied)
        for item in chosen:
            if earlier := self._set_aside.pop(item.name, None):
                case = examples.with_inputs_of(case, earlier, [item.name])
        if chosen and chosen[0].case and chosen[0].name not in case.values:
            # Where there is only one case to name, it is the one that is meant.
            match self.document.project.names_for(chosen[0]):
                case [only]:
                    named = with_entries(self.calculation.inputs, case, **{chosen[0].name: only})
                    case = self._without_overruling_examples(named, chosen[0].name)
        self._set_aside.update(dict.fromkeys(emptied, before))
        if case != before:
            self.set_current(case)
        self._switched_to = self.current

    def edit_cells(self, table: Field, rows: tuple[Record, ...]) -> None:
        self.set_current(examples.with_edited_cells(table, self.current, rows))

    def replace_rows(self, table: Field, rows: tuple[Record, ...]) -> None:
        self.set_current(examples.with_new_rows(table, self.current, rows))

    def confirm(self, name: str) -> None:
        self.set_current(examples.confirmed(self.current, name))

    def clear_example(self, *names: str) -> None:
        self.set_current(examples.without(self.current, names or examples.marked(self.current)))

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
        new = examples.linked(inputs, base, link, case)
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

    def take_in(self, layout: "Layout", records: Sequence[Record]) -> None:
        """An imported table. Readings never overwrite the user's, nor take on an example's settings."""
        from core.tables.importing import as_cases

        table = layout.target.table
        if table is None:
            self.append(as_cases(layout, records, Record()), name_them=False)
            return
        is_test = table.name == READINGS
        base = examples.without(
            self.current, examples.marked(self.current) if is_test or not self.all else ()
        )
        is_new_test = is_test and (not self.all or READINGS in base.tables)
        base = (
            Record().with_values(name=layout.grid.name)
            if is_new_test
            else examples.without(base, [table.name])
        )
        cases = []
        for case in as_cases(layout, records, base):
            # What the sheet says of the case itself is entered as if it were typed.
            given = {name: value for name, value in case.values.items() if base.values.get(name) != value}
            entered = with_entries(self.calculation.inputs, replace(case, values=base.values), **given)
            cases.append(examples.with_new_rows(table, entered, case.tables.get(table.name, ())))
        if is_new_test or len(cases) > 1:
            self.append(cases)
        else:
            self.set_current(cases[0])
