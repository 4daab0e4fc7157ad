"""The table of pipes as a tree, with its outlets and their shifts."""

import re
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import TypeVar

import numpy as np

from core.calculations.shared.supply import Consumer
from core.calculations.system.elements.outlet import FixedFlow, Outlet
from core.calculations.system.inputs import MOST_PIPES, Inputs
from core.calculations.system.pipe_row import PipeRow, row_error
from core.calculations.system.points import lanes_of, name_key, parents_of
from core.calculations.system.sections import Section, sections_of, valve_of
from core.catalog.catalog import Catalog
from core.catalog.kinds.pipe import Pipe
from core.declaring.fields import Field, declared
from core.declaring.records import Record
from core.hydraulics.network.tree import Tree
from core.language.messages import Amount, InputError, T, Words
from core.language.units import PRESSURE

Answer = TypeVar("Answer")

MOST_SHIFTS = 100
MOST_SYSTEM_EMITTERS = 10_000_000  # in all its blocks: some 1,800 ha of coffee, or 360 ha under tape


@dataclass(frozen=True)
class Pipework:
    """A pipe goes by the index of its row."""

    parents: tuple[int, ...]
    sections: tuple[Section, ...]
    outlets: tuple[Outlet, ...]
    shifts: dict[str, tuple[Outlet, ...]]

    @cached_property
    def rows(self) -> list[PipeRow]:
        return [section.row for section in self.sections]

    def pipe_name(self, pipe: int) -> str:
        return self.sections[pipe].name

    @cached_property
    def tree(self) -> Tree:
        """The sections as the solver takes them."""
        pipes = [section.pipe for section in self.sections]
        return Tree(
            self.parents,
            np.array([pipe.length for pipe in pipes]),
            np.array([pipe.bore for pipe in pipes]),
            np.array([pipe.roughness for pipe in pipes]),
            np.array([pipe.loss_k for pipe in pipes]),
            np.array([section.elevation for section in self.sections]),
            pipes[0].celsius,
            {index: each.booster for index, each in enumerate(self.sections) if each.booster},
            {index: each.valve for index, each in enumerate(self.sections) if each.valve},
        )

    def pipes_to(self, outlets: Sequence[Outlet]) -> list[int]:
        """Those that lead to any of the outlets."""
        leads = self.tree.upstream[[outlet.pipe for outlet in outlets]].any(axis=0)
        return list(np.flatnonzero(leads).tolist())

    @cached_property
    def lanes(self) -> list[int]:
        return lanes_of(self.parents, [outlet.pipe for outlet in self.outlets])

    def with_sections(self, changed: Mapping[int, Section]) -> "Pipework":
        return replace(
            self, sections=tuple(changed.get(index, each) for index, each in enumerate(self.sections))
        )

    def with_pipes(self, entries: Mapping[int, Pipe]) -> "Pipework":
        return self.with_sections(
            {index: self.sections[index].with_pipe(entry) for index, entry in entries.items()}
        )

    def with_outlets(self, changed: Sequence[Outlet]) -> "Pipework":
        """Each takes the place of the outlet at the end of its pipe."""
        by_pipe = {each.pipe: each for each in (*self.outlets, *changed)}
        shifts = {name: tuple(by_pipe[each.pipe] for each in own) for name, own in self.shifts.items()}
        return replace(self, outlets=tuple(by_pipe.values()), shifts=shifts)


def shifts_in(text: str) -> list[str]:
    """A spreadsheet may have turned 1,2 into the number 1.2, and 1 into 1.0.

    >>> [shifts_in(text) for text in ("1; 3", "1.2", "2.0", "1 a 3", "1 e 2", "night")]
    [['1', '3'], ['1', '2'], ['2'], ['1', '2', '3'], ['1', '2'], ['night']]
    """
    found = []
    text = re.sub(r"(?<=\d)[.,]0+$", "", text.strip())
    for part in re.split(r"[,;+/&]|\s(?:e|and)\s|(?<=\d)[.\s]+(?=\d)", text):
        span = re.fullmatch(r"(\d{1,2})\s*(?:-|–|a|to)\s*(\d{1,2})", part.strip())
        if span and int(span[1]) < int(span[2]):
            found += [str(number) for number in range(int(span[1]), int(span[2]) + 1)]
        elif part.strip():
            found.append(part.strip().lstrip("0") or "0" if part.strip().isdigit() else part.strip())
    return [] if [name_key(name) for name in found] in (["all"], ["todos"]) else found


def _remembered(ask: Callable[[float, int], Answer], row: int) -> Callable[[float, int], Answer]:
    @cache
    def asked(inlet: float, position: int) -> Answer:
        try:
            return ask(inlet, position)
        except InputError as error:
            message = T("With {inlet} at its inlet: {why}", inlet=Amount(inlet, PRESSURE), why=error.message)
            raise row_error(message, "feeds", row) from None

    return asked


def _outlets(rows: Sequence[PipeRow]) -> list[Outlet]:
    uses = Counter(row.feeds.name if row.feeds else row.end for row in rows if row.feeds or row.flow)
    outlets = []
    for index, row in enumerate(rows):
        consumer: Consumer
        if row.feeds is not None:
            consumer = row.feeds.offer.consumer
        elif row.flow is not None:
            consumer = FixedFlow(row.flow, row.pressure or 0.0, row.area or 0.0)
        else:
            for column in ("shift", "pressure", "area"):
                if getattr(row, column) not in (None, ""):
                    message = T("This belongs on a row that feeds a block, a pivot or a fixed flow.")
                    raise row_error(message, column, index)
            continue
        label: Words = row.end
        if row.feeds is not None:
            name = row.feeds.name
            label = T("{name} at {place}", name=name, place=row.end) if uses[name] > 1 else name
        shifts = tuple(shifts_in(row.shift))
        asks = _remembered(consumer.flow_at, index), _remembered(consumer.served, index)
        outlets.append(Outlet(index, row, label, shifts, consumer, valve_of(row), *asks))
    if not outlets:
        raise InputError(
            T("No pipe feeds anything. Name a block or a pivot, or give a fixed flow."), table="pipes"
        )
    return outlets


def _shifts(outlets: Sequence[Outlet]) -> dict[str, tuple[Outlet, ...]]:
    names: dict[str, str] = {}
    for name in (name for outlet in outlets for name in outlet.shifts):
        names.setdefault(name_key(name), name)
    if len(names) > MOST_SHIFTS:
        raise InputError(T("A system may have up to {count} shifts.", count=MOST_SHIFTS), table="pipes")
    order = sorted(names, key=int) if all(key.isdecimal() and len(key) < 9 for key in names) else list(names)
    return {
        names[key]: tuple(each for each in outlets if not each.shifts or key in map(name_key, each.shifts))
        for key in order
    } or {"1": tuple(outlets)}


def check_size(case: Record, emitters_in: Callable[[Field, str], int]) -> None:
    """Refuses a system that is too large, before any of its blocks is solved."""
    rows = case.tables.get("pipes", ())
    if len(rows) > MOST_PIPES:
        raise InputError(T("A system may have up to {count} pipes.", count=MOST_PIPES), table="pipes")
    uses = Counter(name for row in rows if (name := row.text("feeds")))
    total = 0
    for name, count in uses.items():
        total += count * emitters_in(declared(PipeRow)["feeds"], name)
        if total > MOST_SYSTEM_EMITTERS:
            message = T(
                "A system's blocks may have up to {count} million emitters in all. Split it into one system "
                "for each group of shifts, or enter some blocks as fixed flows.",
                count=MOST_SYSTEM_EMITTERS // 1_000_000,
            )
            raise InputError(message, table="pipes")


def lay_out(inputs: Inputs, catalog: Catalog) -> Pipework:
    parents = parents_of(inputs.pipes)
    sections, outlets = (
        sections_of(inputs.pipes, parents, inputs.temperature, catalog),
        _outlets(inputs.pipes),
    )
    return Pipework(parents, sections, tuple(outlets), _shifts(outlets))
