"""The table of pipes as a tree, with its outlets and their shifts."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property
from typing import TypeVar

import numpy as np

from core.calculations.shared.pipes import bore_of
from core.calculations.shared.supply import Consumer, Served, Watered
from core.calculations.system.inputs import Inputs, PipeRow
from core.declaring.notices import Notice
from core.hydraulics.epanet import Network, Outflow, Place
from core.hydraulics.network import Tap, Tree, kv_resistance
from core.hydraulics.pipes import PLASTIC_ROUGHNESS
from core.language.messages import Amount, InputError, T, Words
from core.language.units import PRESSURE
from core.language.words import fold

Answer = TypeVar("Answer")

MOST_PIPES = 500
MOST_SHIFTS = 100
_SOURCE_NAMES = {"head", "pump", "source", "tank", "cabecal", "bomba", "fonte", "reservatorio", "captacao"}


@dataclass(frozen=True)
class FixedFlow:
    """A consumer that takes the same at any pressure."""

    flow: float
    design_pressure: float
    area: float
    positions: Sequence[Words] = ("",)

    shares_its_line = True
    extent = (0.0, 0.0, 0.0, 0.0)
    exponent = None
    stand_ins = ()

    def need_at(self, position: int) -> float:
        return self.design_pressure

    def flow_at(self, inlet: float, position: int = 0) -> float:
        return self.flow

    def served(self, inlet: float, position: int = 0) -> Served:
        return Served(self.flow, inlet, 0.0, (), ())

    def watered(self, name: Words, flow: float) -> Watered:
        return Watered(name, flow, self.area or None)

    def add_to(
        self, network: Network, node: str, prefix: str, inlet: float, elevation: float, at: Place
    ) -> tuple[T, ...]:
        network.junctions[:] = [
            each._replace(outflow=Outflow(self.flow)) if each.name == node else each
            for each in network.junctions
        ]
        return ()


@dataclass(frozen=True, eq=False)
class Outlet:
    """What a pipe's far end feeds. It remembers its answers, since shifts and searches ask again."""

    pipe: int
    row: PipeRow
    label: Words  # its name, with its place if another has that name too
    shifts: tuple[str, ...]  # none stands for all
    consumer: Consumer
    flow_at: Callable[[float, int], float] = field(repr=False)
    served: Callable[[float, int], Served] = field(repr=False)

    @property
    def name(self) -> str:
        return self.row.feeds.name if self.row.feeds else self.row.end

    @property
    def own_warnings(self) -> Sequence[Notice]:
        """Those of the case that it names."""
        return self.row.feeds.offer.warnings if self.row.feeds else ()

    @property
    def is_fixed(self) -> bool:
        return self.row.feeds is None

    @property
    def design_flow(self) -> float:
        return self.flow_at(self.consumer.design_pressure, 0)

    @property
    def resistance(self) -> float:
        kv = self.row.valve.kv if self.row.valve else self.row.kv
        return kv_resistance(kv) if kv else 0.0

    def position(self, ground: Words) -> int:
        """A block, or a pivot that has no such ground, stands as it was entered."""
        positions = list(self.consumer.positions)
        return positions.index(ground) if ground in positions else 0

    def tap(self, ground: Words) -> Tap:
        position = self.position(ground)
        return Tap(
            self.pipe,
            lambda inlet: self.flow_at(inlet, position),
            self.consumer.need_at(position),
            self.resistance,
            self.row.setting or np.inf,
        )


@dataclass(frozen=True)
class Pipework:
    rows: tuple[PipeRow, ...]
    tree: Tree
    outlets: tuple[Outlet, ...]
    shifts: dict[str, tuple[Outlet, ...]]

    def pipe_name(self, pipe: int) -> str:
        return f"{self.rows[pipe].start} – {self.rows[pipe].end}"

    @cached_property
    def lanes(self) -> list[int]:
        """For a diagram: each outlet or dead end has a lane, and other pipes share their first branch's."""
        ends = {outlet.pipe for outlet in self.outlets} | (set(range(len(self.rows))) - set(self.tree.parent))
        lanes, count = [0] * len(self.rows), 0
        for pipe in sorted(range(len(self.rows)), key=self.tree.path):
            lanes[pipe] = count
            count += pipe in ends
        return lanes


def row_error(message: T, column: str, row: int) -> InputError:
    return InputError(message, column, "pipes", row)


def _key(name: str) -> str:
    return " ".join(fold(name).split())


def _parents(rows: Sequence[PipeRow]) -> tuple[int, ...]:
    feeding: dict[str, int] = {}
    for index, row in enumerate(rows):
        if (first := feeding.setdefault(_key(row.end), index)) != index:
            message = T(
                "“{name}” is already fed by row {row}, so this pipe closes a loop. Remove one of them, or "
                "swap From and To if this one is written backwards.",
                name=row.end,
                row=first + 1,
            )
            raise row_error(message, "end", index)
    parents = tuple(feeding.get(_key(row.start), -1) for row in rows)
    roots = []
    for index in range(len(rows)):
        walked = [index]
        while (parent := parents[walked[-1]]) >= 0:
            if parent in walked:
                closing = max(walked[walked.index(parent) :])
                message = T(
                    "This pipe closes a loop at “{name}”. A system is a tree.", name=rows[closing].end
                )
                raise row_error(message, "end", closing)
            walked.append(parent)
        roots.append(_key(rows[walked[-1]].start))
    source = next((root for root in roots if root in _SOURCE_NAMES), roots[0])
    for index, row in enumerate(rows):
        if parents[index] < 0 and roots[index] != source:
            message = T(
                "No pipe leads to “{name}”, so this one is not joined to the source. Check the spelling.",
                name=row.start,
            )
            raise row_error(message, "start", index)
    return parents


def _tree(inputs: Inputs) -> Tree:
    rows, parents = inputs.pipes, _parents(inputs.pipes)
    bores, elevations = [], []
    for index, row in enumerate(rows):
        if (bore := bore_of(row.pipe, row.diameter)) is None:
            raise row_error(T("Give the bore, or choose a pipe."), "diameter", index)
        if row.roughness and row.roughness > 0.05 * bore:
            raise row_error(T("It is too large for this bore."), "roughness", index)
        bores.append(bore)
        known = index
        while known >= 0 and rows[known].elevation is None:
            known = parents[known]
        elevations.append(rows[known].elevation if known >= 0 else 0.0)
    return Tree(
        parents,
        np.array([row.length for row in rows]),
        np.array(bores),
        np.array([PLASTIC_ROUGHNESS if row.roughness is None else row.roughness for row in rows]),
        np.array([row.loss_k or 0.0 for row in rows]),
        np.array(elevations),
        inputs.temperature,
    )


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
    return [] if [_key(name) for name in found] in (["all"], ["todos"]) else found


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
            for column in ("shift", "setting", "valve", "kv", "pressure", "area"):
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
        outlets.append(Outlet(index, row, label, shifts, consumer, *asks))
    if not outlets:
        raise InputError(
            T("No pipe feeds anything. Name a block or a pivot, or give a fixed flow."), table="pipes"
        )
    return outlets


def _shifts(outlets: Sequence[Outlet]) -> dict[str, tuple[Outlet, ...]]:
    names: dict[str, str] = {}
    for name in (name for outlet in outlets for name in outlet.shifts):
        names.setdefault(_key(name), name)
    if len(names) > MOST_SHIFTS:
        raise InputError(T("A system may have up to {count} shifts.", count=MOST_SHIFTS), table="pipes")
    order = sorted(names, key=int) if all(key.isdecimal() and len(key) < 9 for key in names) else list(names)
    return {
        names[key]: tuple(each for each in outlets if not each.shifts or key in map(_key, each.shifts))
        for key in order
    } or {"1": tuple(outlets)}


def lay_out(inputs: Inputs) -> Pipework:
    if len(inputs.pipes) > MOST_PIPES:
        raise InputError(T("A system may have up to {count} pipes.", count=MOST_PIPES), table="pipes")
    tree, outlets = _tree(inputs), _outlets(inputs.pipes)
    return Pipework(inputs.pipes, tree, tuple(outlets), _shifts(outlets))
