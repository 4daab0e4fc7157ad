"""What a chart function may see besides its own case."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache

from core.calculations.base import Outcome, evaluate
from core.calculations.project import Project
from core.calculations.registry import CALCULATIONS
from core.catalog.catalog import Catalog


@dataclass(frozen=True)
class Context:
    catalog: Catalog
    cases_of: Callable[[str], Sequence[Outcome]] = lambda calculation: ()  # the project's, by calculation
    overlay: frozenset[str] = frozenset()  # IDs of equipment that the user chose to lay over the chart


def context_of(project: Project, catalog: Catalog) -> Context:
    @cache
    def cases_of(name: str) -> list[Outcome]:
        return [evaluate(CALCULATIONS[name], case, catalog) for case in project.cases.get(name, ())]

    return Context(catalog, cases_of)
