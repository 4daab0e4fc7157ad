"""Every kind of equipment, and its built-in entries."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from core.catalog.equipment import Equipment
from core.catalog.kinds.control_valve import ControlValve
from core.catalog.kinds.dripper import Dripper
from core.catalog.kinds.end_gun import EndGun
from core.catalog.kinds.fertiliser import Fertiliser
from core.catalog.kinds.gate_valve import GateValve
from core.catalog.kinds.injector import Injector
from core.catalog.kinds.nozzle_set import NozzleSet
from core.catalog.kinds.pipe import Pipe
from core.catalog.kinds.pump import Pump
from core.catalog.kinds.regulator import Regulator
from core.catalog.shipped import (
    control_valves,
    drippers,
    end_guns,
    fertilisers,
    gate_valves,
    nozzle_sets,
    pipes,
    pumps,
    regulators,
)
from core.catalog.sources import (
    HEERMANN_HEIN,
    KELLER_KARMELI,
    TEXTBOOK,
    in_words,
)
from core.declaring.fields import per_class
from core.language.messages import T


def citation(source: str) -> T:
    known_through_others = (
        TEXTBOOK,
        HEERMANN_HEIN,
        KELLER_KARMELI,
        *(entry.source for entry in built_in(Fertiliser)),
        gate_valves.WEISBACH,
    )
    if source in known_through_others:
        return T("Source, read second-hand: {source}", source=in_words(source))
    return T("Source: {source}", source=in_words(source))


_LOADERS: dict[type[Equipment], Callable[[], Sequence[Equipment]]] = {
    Regulator: regulators.entries,
    Dripper: drippers.entries,
    GateValve: gate_valves.entries,
    NozzleSet: nozzle_sets.entries,
    Fertiliser: fertilisers.entries,
    Injector: list,
    Pipe: pipes.entries,
    Pump: pumps.entries,
    ControlValve: control_valves.entries,
    EndGun: end_guns.entries,
}
KINDS = tuple(_LOADERS)
# The entries of the first edition. Those of the third say so themselves, and the rest are of the second.
_FIRST_EDITION = frozenset(
    [
        "senninger-psr2-10",
        "komet-kprx-10",
        "fabrimar-exact-10",
        "fabrimar-10-talamini",
        "fabrimar-15-talamini",
        "fabrimar-20-talamini",
        "fabrimar-exact-20",
        "fabrimar-exact-20-curves",
        "hydrogol",
        "1",
        "1 1/4",
        "1 1/2",
        "2",
        "2 1/2",
        "64ths",
        "urea",
        "ammonium-nitrate",
        "ammonium-sulfate",
        "calcium-nitrate",
        "map",
        "dap",
        "mkp",
        "potassium-chloride",
        "potassium-nitrate",
        "potassium-sulfate",
    ]
)


@per_class
def built_in(kind: type[Equipment]) -> tuple[Equipment, ...]:
    return tuple(
        replace(entry, is_built_in=True, edition=1 if entry.name in _FIRST_EDITION else max(entry.edition, 2))
        for entry in _LOADERS[kind]()
    )
