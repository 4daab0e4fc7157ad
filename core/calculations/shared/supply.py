"""What a system asks of the cases that it feeds, and what it tells a plan that names it. All is SI."""

from collections.abc import Sequence
from typing import NamedTuple, Protocol

from core.catalog.kinds.gate_valve import GateValve
from core.declaring.notices import Level, Notice
from core.hydraulics.epanet import Network, Place
from core.language.messages import T, Words

# An outlet is short, or flooded, when its flow is further than this from that of its own case.
FLOW_MARGIN = 0.10
MAP_GAP = 10.0  # m, between the parts on EPANET's map
STUB = 0.05  # m: an exported pipe that only joins two nodes


class Served(NamedTuple):
    """A block or a pivot at one inlet pressure."""

    flow: float
    lowest_pressure: float  # at an emitter, or before an outlet's regulator
    travel: float | None  # from the inlet to the last outlet; None if water does not get there
    # From the inlet to the worst outlet, in order. They add up to the inlet less `lowest_pressure`.
    losses: tuple[tuple[T, float], ...]
    warnings: tuple[Notice, ...]

    @property
    def lacks_pressure(self) -> bool:
        return any(warning.kind.lacks_pressure and warning.level > Level.NOTE for warning in self.warnings)


class Watered(NamedTuple):
    """A block, a pivot or a fixed flow, while fertiliser goes in."""

    name: Words
    flow: float
    area: float | None
    timer: float | None = None  # None for all but a pivot
    revolution: float | None = None  # at that timer; None if the pivot's speed is unknown


class Consumer(Protocol):
    """A block, a pivot or a fixed flow at the end of a pipe. Its pipes and outlets stay as designed."""

    @property
    def area(self) -> float: ...

    @property
    def design_pressure(self) -> float:
        """The inlet pressure of its own case."""

    @property
    def positions(self) -> Sequence[Words]:
        """Where it can stand, such as a pivot's highest and lowest ground. The first is as entered."""

    def need_at(self, position: int) -> float:
        """What it needs at its inlet there. A rise may ask more than the design pressure, and a fall less."""

    def flow_at(self, inlet: float, position: int = 0) -> float:
        """Quick, continuous and never falling as `inlet` rises, for any inlet. 0 where nothing flows."""

    def served(self, inlet: float, position: int = 0) -> Served: ...

    def watered(self, name: Words, flow: float) -> Watered: ...

    @property
    def shares_its_line(self) -> bool:
        """Whether a line with more flow than its own is taken to feed others too."""

    @property
    def extent(self) -> tuple[float, float, float, float]:
        """Left, bottom, right and top of its plan on EPANET's map, from the inlet."""

    @property
    def exponent(self) -> float | None:
        """Of its emitters in an EPANET network; None if its flows are fixed demands there."""

    @property
    def stand_ins(self) -> tuple[T, ...]:
        """What EPANET cannot represent of it."""

    def add_to(
        self, network: Network, node: str, prefix: str, inlet: float, elevation: float, at: Place
    ) -> tuple[T, ...]:
        """Adds it behind `node`, as it works at `inlet`. Returns what cannot be represented at that inlet."""


def need_all_round(consumer: Consumer) -> float:
    return max(consumer.need_at(position) for position in range(len(consumer.positions)))


class ShiftAtHead(NamedTuple):
    """One shift while injecting. A system's results have these as `heads`."""

    shift: str
    flow: float  # all of it, with the bypass
    upstream: float  # the gauges at the valve
    downstream: float
    valve: GateValve | None
    bypass: float  # the motive flow
    turns: float | None  # exact, and as set, in positions of the valve's family; None if it is not throttled
    setting: float | None
    trim_from: float | None  # the position from which to close by the gauges, if the setting gives too much
    wanted: float | None  # the differential that the system was asked for
    area: float | None  # None if a fixed flow's is unknown
    travel: float | None  # from the valve to the farthest outlet
    covers_laterals: bool  # False if that time ends at a fixed flow
    warnings: tuple[Notice, ...]
    watered: tuple[Watered, ...]
