"""The pipes from which a row that was left empty may be sized."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from core.calculations.shared.pipes import no_such_series
from core.calculations.system.pipe_row import PipeRow, row_error
from core.calculations.system.sections import marking, material_in
from core.catalog.catalog import Catalog
from core.catalog.kinds.pipe import Pipe
from core.language.messages import InputError
from core.language.units import at_most
from core.language.words import squash, tokens

# With no series named. The second serves only where the first is too narrow or too weak.
_USUAL_FAMILIES = ("PVC", "PVC DEFOFO")


@dataclass(frozen=True)
class Series:
    """A family is the pipes that fit together, in all their classes."""

    families: Sequence[Sequence[Pipe]]  # each by size, and then by class

    def sizes_bearing(self, pressure_in: Callable[[Pipe], float]) -> list[Pipe]:
        """Each size in its lightest class that bears the pressure that it would have, smallest first.

        If no pipe does, they are of the strongest class, and the system warns of it.
        """
        ladder: list[Pipe] = []
        pipes = [pipe for family in self.families for pipe in family]
        for pipe in pipes:
            is_next = not ladder or (pipe.outside > ladder[-1].outside and pipe.bore > ladder[-1].bore)
            if is_next and (pipe.rating is None or at_most(pressure_in(pipe), pipe.rating)):
                ladder.append(pipe)
        return ladder or self.sizes_bearing(lambda _: max(pipe.rating or 0.0 for pipe in pipes))


def _series(*families: Sequence[Pipe]) -> Series:
    return Series([sorted(family, key=lambda pipe: (pipe.outside, pipe.wall)) for family in families])


def _family_of(pipe: Pipe) -> str:
    return re.split(r" (?:PN|SDR) ", pipe.series)[0]


def _is_said_of(word: str, pipe: Pipe) -> bool:
    is_its_material = pipe.material in ("pe", "steel") and material_in(word) == pipe.material
    return is_its_material or word in tokens(pipe.series)


def _named(name: str, pipes: Sequence[Pipe]) -> list[Pipe]:
    """One series by its whole name, or else every class of the first family that the words fit."""
    if exact := [pipe for pipe in pipes if squash(pipe.series) == squash(name)]:
        return exact
    fitting = [pipe for pipe in pipes if all(_is_said_of(word, pipe) for word in tokens(name))]
    return [pipe for pipe in fitting if _family_of(pipe) == _family_of(fitting[0])]


def series_for(rows: dict[int, PipeRow], named: str, catalog: Catalog) -> dict[int, Series]:
    """A row's own material and PN go before the series `named` for the whole system."""
    pipes = [pipe for pipe in catalog.entries(Pipe) if pipe.series]
    known = {"": _series(*([pipe for pipe in pipes if _family_of(pipe) == each] for each in _USUAL_FAMILIES))}
    found = {}
    for index, row in rows.items():
        own = f"{row.material} {marking('PN', row.pn)}".strip()
        name = own or named
        if name not in known:
            if not (family := _named(name, pipes)):
                message = no_such_series(pipes)
                raise row_error(message, "material", index) if own else InputError(message, "sizing_series")
            known[name] = _series(family)
        found[index] = known[name]
    return found
