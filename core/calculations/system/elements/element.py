"""The one shape of everything that the water passes through."""

import math
from abc import ABC, abstractmethod
from typing import NamedTuple

from core.hydraulics.epanet import Network, Place
from core.hydraulics.pipes import bore_area
from core.language.messages import T
from core.language.units import DENSITY

CURVE_POINTS = 50  # EPANET's editor keeps no more of a curve


class Link(NamedTuple):
    """Where an element stands in an EPANET network. Both nodes are there already."""

    name: str
    start: str
    end: str
    bore: float  # of the pipe that it stands in
    flow: float  # through it, as Levada solved it
    place: Place  # of its end

    def loss_k(self, resistance: float) -> float:
        """The K that loses `resistance`·Q² in this bore."""
        return 2 * resistance * bore_area(self.bore) ** 2 / DENSITY


class Element(ABC):
    """It leaves min(the pressure before it − drop(flow), setting). The solver asks no more of it.

    A new kind needs a subclass, and a place in `Source`, in `Section` or at the gate valve. The export and
    the picture of losses then take it in.
    """

    setting: float = math.inf

    @property
    @abstractmethod
    def label(self) -> T: ...

    @abstractmethod
    def drop(self, flow: float) -> float:
        """The pressure that it takes at this flow, fully open. A gain is negative."""

    @abstractmethod
    def add_to(self, network: Network, link: Link) -> None: ...

    @property
    def stand_ins(self) -> tuple[T, ...]:
        """What EPANET cannot represent of it."""
        return ()
