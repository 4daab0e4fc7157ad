"""What a chart function may see besides its own case."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from core.calculations.base import Outcome
from core.catalog.catalog import Catalog


@dataclass(frozen=True)
class Context:
    catalog: Catalog
    cases_of: Callable[[str], Sequence[Outcome]] = lambda calculation: ()  # the project's, by calculation
    overlay: tuple[str, ...] = ()  # IDs of equipment that the user chose to lay over the chart
