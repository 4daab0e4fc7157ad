"""What a calculation declares."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Generic, NamedTuple, TypeVar

from core.calculations.shared.roles import NamedResults, Role, Task
from core.catalog.catalog import Catalog
from core.catalog.equipment import Equipment
from core.declaring.chart import Series
from core.declaring.drawing import Drawing, Picture
from core.declaring.fields import Field, declared
from core.declaring.notices import Notice
from core.declaring.records import Finder, Record, Value, explain
from core.language.messages import InputError, Refusal, Style, T, Words, joined

REGULATORS = T("Regulators")
DRIPPERS = T("Drippers")
FERTIGATION = T("Fertigation")
SELECTION = T("Valve selection")
PIVOT = T("Pivot")
SYSTEM = T("System")


class Link(NamedTuple):
    """Sends a result on: a new case of another calculation, with these SI values set (None clears one)."""

    label: T
    calculation: str
    values: Mapping[str, Value | None]


class Assumption(NamedTuple):
    """A default that bears on the answer, in a few words."""

    field: str
    message: T


class Export(NamedTuple):
    """A file for another program. `tag` tells it from the case's others, and `text` is made when wanted."""

    label: Words
    tag: str
    text: Callable[[Style], str]
    remarks: tuple[T, ...] = ()  # what the file cannot represent exactly


class Poster(NamedTuple):
    """A page to hang up, for one part of a case such as a shift. Its figures are that part's own."""

    part: Words  # ends its title; empty if the page is for the whole case
    order: T
    steps: tuple[T, ...]
    drawing: Drawing | None
    warnings: tuple[Notice, ...]
    assumptions: tuple[Assumption, ...]


@dataclass(frozen=True, kw_only=True)
class Results:
    """A calculation adds its `result` and `table` fields. A result that is None is not shown.

    A row of a result table may have a `link` attribute, which opens that row on another page.
    """

    headline: T  # the answer, in a few words; a danger or a problem takes its place
    # A verdict, such as “Every outlet has enough pressure”, is then dropped. A figure or an order follows it.
    is_verdict: bool = False
    notes: tuple[T, ...] = ()  # what else to know or do, in order
    warnings: tuple[Notice, ...] = ()
    links: tuple[Link, ...] = ()
    called: T | None = None  # what a report calls the case if it has no name
    title: T | None = None  # in place of its calculation's, as for a block of sprinklers
    # Declared defaults are listed by themselves. These add to that list, or reword an entry of it.
    assumptions: tuple[Assumption, ...] = ()
    unused_defaults: tuple[str, ...] = ()  # inputs whose defaults have no bearing on this answer
    # SI values or names that the catalogue or another case gave to empty inputs. A form shows them in grey.
    supplied: Mapping[str, Value] = field(default_factory=dict)
    chosen: tuple[Equipment, ...] = ()  # entries that the answer rests on, though no input names them
    posters: tuple[Poster, ...] = ()  # in place of the one poster that the headline and notes make


class Overlay(NamedTuple):
    """A kind of equipment that the user may lay over a case's first chart."""

    kind: type[Equipment]
    series: Callable[[Any, Any], Series]  # from the inputs and an entry


In = TypeVar("In")
Out = TypeVar("Out", bound=Results)


@dataclass(frozen=True, kw_only=True, eq=False)
class Calculation(Generic[In, Out]):
    name: str  # the command
    title: T  # also its sheet's name, so at most 31 characters in each language
    tab: T
    page: T
    role: Role = Role.STUDY
    equation: Words
    method: tuple[T, ...]  # paragraphs for the help and the report; the first says what it is for
    sources: tuple[str, ...] = ()  # besides those of the equipment in use
    inputs: type[In]
    results: type[Out]
    calculate: Callable[[In, Catalog], Out]  # raises InputError
    charts: Callable[[In, Out], Sequence[Picture]]
    example: Callable[[], Record]
    # For an example that must name a case, in a project with none: by that name, whose example serves.
    example_sources: Mapping[str, Calculation[Any, Any]] = field(default_factory=dict)
    # A picture of what has been typed so far, for a case that has no answer yet. It never raises.
    sketch: Callable[[Record], Picture | None] | None = None
    overlay: Overlay | None = None
    # The kinds of equipment whose every entry counts towards a case's answer.
    ranks: Callable[[Record], tuple[type[Equipment], ...]] = lambda case: ()
    summarise: Callable[[Sequence[Out]], T] | None = None  # a verdict on all the cases together
    draw_together: Callable[[Sequence[Out]], Sequence[Picture]] | None = None  # pictures of all the cases
    # Orders for all its cases on one thing of the farm, whose name is given if there is one.
    tasks: Callable[[Sequence[NamedResults[Out]], Words], Iterable[Task]] | None = None
    # For a report's first page, where its words are left out. The usual one is the case's first drawing.
    small_picture: Callable[[Out], Drawing] | None = None
    as_equipment: Callable[[In, Out, str], Equipment] | None = None  # a test's result, under an ID
    # The name of an input table and rows to fill in, from a case that may have no readings yet.
    blank_sheet: Callable[[Record, Finder | None], tuple[str, tuple[Record, ...]]] | None = None
    epanet: Callable[[In, Out], Sequence[Export]] | None = None
    is_slow: bool = False  # it solves a network, so the window never waits for it
    emitters: Callable[[In], int] | None = None  # counted without solving, for a case that names this one
    # Raises InputError for a case that is too large, before any that it names is solved. It is given the
    # count of emitters for a name in one of its fields.
    check_size: Callable[[Record, Callable[[Field, str], int]], None] | None = None
    # Outside a project, the cases that it names come from tables: the calculation of each, by its flag.
    source_tables: Mapping[str, str] = field(default_factory=dict)
    main_table: str = ""  # the result table that belongs to the answer
    # The result table that prints with boxes to tick. Each row's `group` is the heading that it goes under.
    checklist: str = ""
    checklist_totals: str = ""  # the result table that ends that sheet
    poster: bool = False  # the headline and notes also print as a page to hang up
    poster_tables: tuple[str, ...] = ()  # result tables that follow the main one on the poster

    def summary(self, results: Sequence[Out], cases: int) -> T | None:
        """A verdict on several cases together, of which those with errors have no `results`."""
        if self.summarise is None or not results or cases < 2:
            return None
        verdict = self.summarise(results)
        if cases == len(results):
            return verdict
        failed = T("Not counted, for errors in their inputs: {count}.", count=cases - len(results))
        return joined((verdict, failed))

    def blank_table(self, case: Record, find: Finder | None = None) -> tuple[Field, tuple[Record, ...]]:
        """The table of `blank_sheet` and its rows. Raises Refusal, with the field at fault named."""
        assert self.blank_sheet is not None
        try:
            name, rows = self.blank_sheet(case, find)
        except InputError as error:
            raise Refusal(explain(error, self.inputs, case)) from None
        return declared(self.inputs)[name], rows
