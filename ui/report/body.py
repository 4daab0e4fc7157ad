"""The report's sections: one for each thing on the farm, and then the cases that belong to nothing."""

from collections.abc import Iterable, Sequence

from core.calculations.shared.roles import Role
from core.project.findings import FEW_CASES, Case
from ui.report.case import add_case, add_case_heading, add_line
from ui.report.content import Content
from ui.report.farm import Farm, Named, Thing, by_calculation, title_of
from ui.report.first_page.states import State, state_line
from ui.report.overview import add_overview


class Body:
    def __init__(self, content: Content, states: Iterable[State]) -> None:
        self._content, self._states = content, {state.thing: state for state in states}
        self.detailed: set[Case] = set()  # those that have had their picture and tables

    def _add_case(self, case: Named) -> None:
        add_case(self._content, case)
        self.detailed.add(case.case)

    def _add_state(self, thing: Thing) -> None:
        self._content.add(state_line(self._content, self._states[thing]), keep_with_next=True)

    def add_cases(self, cases: Iterable[Named], in_a_line: bool = False, is_titled: bool = True) -> None:
        """Many cases of one calculation share a table."""
        content = self._content
        for group in by_calculation(cases):
            draw = group[0].outcome.calculation.draw_together
            results = [case.outcome.results for case in group if case.outcome.results]
            pictures = draw(results) if draw and results else ()
            if len(group) > FEW_CASES:
                if is_titled:
                    content.add_heading(title_of(group), 1)
                add_overview(content, group, pictures)
                continue
            content.add_pictures(pictures)
            for case in group:
                add_case_heading(content, case)
                if in_a_line:
                    add_line(content, case)
                else:
                    self._add_case(case)

    def _add_parts(self, parts: Sequence[Thing]) -> None:
        share_a_table = len(parts) > FEW_CASES
        if share_a_table:
            self.add_cases(part.own for part in parts if part.own)
        for part in parts:
            if part.own and not share_a_table:
                add_case_heading(self._content, part.own)
                self._add_state(part)
                self._add_case(part.own)
            self.add_cases(part.cases)

    def _add_thing(self, thing: Thing) -> None:
        self._content.add_heading(thing.name)
        self._add_state(thing)
        if thing.own:
            self._content.add_heading(thing.own.outcome.title, 1)
            self._add_case(thing.own)
        self.add_cases(case for case in thing.cases if case.role < Role.PART)
        self._add_parts(thing.parts)
        self.add_cases(case for case in thing.cases if case.role > Role.PART)

    def add_sections(self, farm: Farm) -> list[Named]:
        """Returns the cases that are left for the appendix."""
        for thing in farm.things:
            self._add_thing(thing)
        cases = [case for thing in farm.loose for case in thing.cases]
        has_farm = bool(farm.things) or any(case.role.is_on_farm for case in cases)
        for thing in farm.loose:
            if thing.cases[0].role.is_on_farm or not has_farm:
                self._content.add_heading(title_of(thing.cases))
                self.add_cases(thing.cases, is_titled=False)
        if not has_farm:
            return []
        return [case for case in cases if not case.role.is_on_farm]
