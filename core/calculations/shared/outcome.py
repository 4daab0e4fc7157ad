"""What comes of running a case."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

from core.calculations.shared.calculation import Assumption, Calculation, Export, Poster, Results
from core.calculations.shared.cautions import assumptions_of
from core.catalog.catalog import Catalog
from core.catalog.equipment import Equipment
from core.declaring.chart import Chart
from core.declaring.drawing import Drawing, Picture
from core.declaring.fields import Field, declared, per_class
from core.declaring.notices import Notice, Status, gravest_first
from core.declaring.records import Record, Value, explain
from core.language.messages import InputError, Refusal, Style, T, joined


@dataclass(frozen=True, slots=True)
class Outcome:
    """A case and its results, or the error that left it without any."""

    calculation: Calculation[Any, Any]
    record: Record
    inputs: object = None
    results: Results | None = None
    error: InputError | None = None
    warnings: tuple[Notice, ...] = ()  # the gravest first

    @property
    def title(self) -> T:
        return (self.results and self.results.title) or self.calculation.title

    @property
    def status(self) -> Status:
        if self.error is not None:
            return Status.ERROR
        return Status(self.warnings[0].level) if self.warnings else Status.OK

    @property
    def trouble(self) -> Notice | None:
        """The gravest danger or problem."""
        return self.warnings[0] if self.warnings and self.warnings[0].is_trouble else None

    @property
    def headline(self) -> T | None:
        """What to say first. It never reassures over a danger or a problem."""
        if self.results is None:
            return None
        return self.trouble.headline if self.trouble else self.results.headline

    @property
    def subheading(self) -> T | None:
        """The figure or order that still holds, where trouble has taken the headline."""
        if self.results is None or self.trouble is None or self.results.is_verdict:
            return None
        return None if self.results.headline == self.trouble.headline else self.results.headline

    @property
    def answer(self) -> T | None:
        """The headline and the subheading in one line."""
        return joined((self.headline, self.subheading), " · ") if self.subheading else self.headline

    @property
    def problem(self) -> T | None:
        """The error in words, behind the cell and field that it is about."""
        return None if self.error is None else explain(self.error, self.calculation.inputs, self.record)

    @property
    def unplaced_problem(self) -> T | None:
        """The same without the cell, for where the case no longer stands in the file that it came from."""
        return (
            None if self.error is None else explain(self.error, self.calculation.inputs, self.record, False)
        )

    @property
    def name(self) -> str:
        return self.record.name

    @property
    def equipment(self) -> list[Equipment]:
        """The catalogue entries that the answer rests on."""
        if self.results is None:
            return []
        return list({id(entry): entry for entry in (*_named_in(self.inputs), *self.results.chosen)}.values())

    @property
    def supplied(self) -> Mapping[str, Value]:
        return {} if self.results is None else self.results.supplied

    @property
    def assumptions(self) -> tuple[Assumption, ...]:
        return () if self.results is None else assumptions_of(self.record, self.inputs, self.results)

    @property
    def assumed(self) -> T | None:
        """The assumptions in one line."""
        return in_one_line(self.assumptions)

    def charts(self, laid_over: Iterable[Equipment] = ()) -> Sequence[Picture]:
        if self.results is None:
            return ()
        first, *others = self.calculation.charts(self.inputs, self.results)
        if (overlay := self.calculation.overlay) and isinstance(first, Chart):
            added = (overlay.series(self.inputs, entry) for entry in laid_over if entry not in self.equipment)
            first = replace(first, series=(*first.series, *added))
        return (first, *others)

    def first_drawing(self) -> Drawing | None:
        return next((each for each in self.charts() if isinstance(each, Drawing)), None)

    @property
    def posters(self) -> list[Poster]:
        """Each with all that is to be said on it: its part's own, and what holds for the whole case."""
        results = self.results
        if results is None or not self.calculation.poster:
            return []
        if not results.posters:
            # A verdict is no order, and must not reassure over a trouble.
            order = joined(()) if self.trouble and not self.subheading else results.headline
            return [Poster("", order, results.notes, self.first_drawing(), self.warnings, self.assumptions)]
        warnings = [each for each in self.warnings if each not in results.warnings]
        assumptions = [each for each in self.assumptions if each not in results.assumptions]
        return [
            poster._replace(
                warnings=gravest_first((*poster.warnings, *warnings)),
                assumptions=(*assumptions, *poster.assumptions),
            )
            for poster in results.posters
        ]

    @property
    def exports(self) -> Sequence[Export]:
        write = self.calculation.epanet
        return write(self.inputs, self.results) if write and self.results is not None else ()

    def as_equipment(self, name: str, style: Style) -> Equipment:
        """A test's result as a catalogue entry. Raises Refusal."""
        assert self.calculation.as_equipment is not None
        try:
            entry = self.calculation.as_equipment(self.inputs, self.results, name)
            return replace(entry, source=entry.source or style.text(T("Own bench test, fitted by Levada")))
        except InputError as error:
            # The entry checks itself, and may blame a field that the test does not have.
            own = (error.table or error.field) in declared(self.calculation.inputs)
            raise Refusal(
                explain(error, self.calculation.inputs, self.record) if own else error.message
            ) from None

    def sources(self, catalog: Catalog) -> tuple[str, ...]:
        ranked = [entry for kind in self.calculation.ranks(self.record) for entry in catalog.entries(kind)]
        cited = (*(entry.source for entry in (*self.equipment, *ranked)), *self.calculation.sources)
        return _without_repeats(cited)


def in_one_line(assumptions: Iterable[Assumption]) -> T | None:
    listed = [each.message for each in assumptions]
    return T("Assumed: {list}.", list=joined(listed, "; ")) if listed else None


@per_class
def _leading_to_equipment(cls: type[Any]) -> tuple[Field, ...]:
    return tuple(
        item
        for item in declared(cls).values()
        if item.equipment or (item.row_type and _leading_to_equipment(item.row_type))
    )


def _named_in(inputs: Any) -> Iterator[Equipment]:
    for item in _leading_to_equipment(type(inputs)):
        value = getattr(inputs, item.name)
        if item.row_type:
            yield from (entry for row in value for entry in _named_in(row))
        elif isinstance(value, Equipment):
            yield value


@lru_cache(maxsize=256)
def _without_repeats(cited: tuple[str, ...]) -> tuple[str, ...]:
    """A paper cited with a table need not be cited again without one."""
    distinct = dict.fromkeys(filter(None, cited))
    return tuple(one for one in distinct if not any(other.startswith(f"{one}, ") for other in distinct))
