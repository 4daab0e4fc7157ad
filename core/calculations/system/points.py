"""How the rows of the table of pipes join up, by the names of their points."""

from collections.abc import Collection, Sequence
from typing import Protocol

from core.calculations.system.pipe_row import row_error
from core.hydraulics.network.tree import path_to
from core.language.messages import T
from core.language.words import fold

SOURCE_NAMES = {"head", "pump", "source", "tank", "cabecal", "bomba", "fonte", "reservatorio", "captacao"}


class HasEnds(Protocol):
    @property
    def start(self) -> str: ...

    @property
    def end(self) -> str: ...


def name_key(name: str) -> str:
    """The same for all the ways of typing one name."""
    return " ".join(fold(name).split())


def parents_of(rows: Sequence[HasEnds]) -> tuple[int, ...]:
    """The row that feeds each, or −1 at the source. Raises InputError unless they make one tree."""
    feeding: dict[str, int] = {}
    for index, row in enumerate(rows):
        if (first := feeding.setdefault(name_key(row.end), index)) != index:
            message = T(
                "“{name}” is already fed by row {row}, so this pipe closes a loop. Remove one of them, or "
                "swap From and To if this one is written backwards.",
                name=row.end,
                row=first + 1,
            )
            raise row_error(message, "end", index)
    parents = tuple(feeding.get(name_key(row.start), -1) for row in rows)
    roots = []
    for index in range(len(rows)):
        walked, seen = [index], {index}
        while (parent := parents[walked[-1]]) >= 0:
            if parent in seen:
                closing = max(walked[walked.index(parent) :])
                message = T(
                    "This pipe closes a loop at “{name}”. A system is a tree.", name=rows[closing].end
                )
                raise row_error(message, "end", closing)
            walked.append(parent)
            seen.add(parent)
        roots.append(name_key(rows[walked[-1]].start))
    source = next((root for root in roots if root in SOURCE_NAMES), roots[0])
    for index, row in enumerate(rows):
        if parents[index] < 0 and roots[index] != source:
            message = T(
                "No pipe leads to “{name}”, so this one is not joined to the source. Check the spelling.",
                name=row.start,
            )
            raise row_error(message, "start", index)
    return parents


def lanes_of(parents: tuple[int, ...], outlets: Collection[int]) -> list[int]:
    """For a diagram: each outlet or dead end has a lane, and other pipes share their first branch's."""
    pipes = range(len(parents))
    ends = {*outlets} | (set(pipes) - set(parents))
    lanes, count = [0] * len(parents), 0
    for pipe in sorted(pipes, key=lambda pipe: path_to(pipe, parents)):
        lanes[pipe] = count
        count += pipe in ends
    return lanes
