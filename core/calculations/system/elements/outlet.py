"""Where the water leaves the system: a block, a pivot or a fixed flow, behind its own valve."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from core.calculations.shared.supply import Consumer, Served, Watered
from core.calculations.system.elements.line import LineValve
from core.calculations.system.pipe_row import PipeRow
from core.declaring.notices import Notice
from core.hydraulics.epanet import Network, Outflow, Place
from core.hydraulics.network.tree import Tap
from core.language.messages import T, Words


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
    valve: LineValve | None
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
            self.valve,
        )
