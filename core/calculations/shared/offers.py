"""What one case offers another that names it. All is SI.

The naming case sees the other's results only through one of these protocols. A calculation that can be named
says beside its results which of them it meets, so that mypy holds it to them.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Generic, NamedTuple, Protocol, TypeVar

from core.calculations.shared.supply import Consumer, ShiftAtHead, Watered
from core.declaring.notices import Notice

Offer = TypeVar("Offer", covariant=True)


@dataclass(frozen=True)
class Named(Generic[Offer]):
    """The value of a `case` field."""

    name: str
    offer: Offer


class FedBySystem(Protocol):
    """A block or a pivot at the end of a pipe."""

    @property
    def consumer(self) -> Consumer: ...

    @property
    def warnings(self) -> Sequence[Notice]:
        """Those of its own case."""


class FedByInjector(Protocol):
    """A lateral, a block or a pivot that a plan injects into."""

    @property
    def flow(self) -> float: ...

    @property
    def travel(self) -> float | None:
        """The time from its inlet to its last outlet."""

    @property
    def needed_pressure(self) -> float:
        """At its inlet, on the worst ground that it meets."""

    @property
    def consumer(self) -> Consumer | None:
        """None for a lateral, which is only one of many on its line."""


class FertigationHead(Protocol):
    """A system, as an injection plan sees it."""

    @property
    def heads(self) -> Sequence[ShiftAtHead]: ...

    @property
    def duty_head(self) -> float | None:
        """None unless the system's pump is still to be chosen."""


class NozzleFlows(Protocol):
    """A nozzle chart, as a regulator's field check sees it."""

    @property
    def length(self) -> float: ...

    @property
    def towers(self) -> tuple[float, ...]:
        """Their radii; none if the spans are not known."""

    def outlet_radius(self, outlet_number: int) -> float:
        """Raises Refusal."""

    def nozzle_flow(self, outlet_number: int, pressure: float) -> float:
        """What that outlet gives with `pressure` just after its regulator. Raises Refusal."""


class ShiftWatering(NamedTuple):
    """One shift while irrigating. A block or a pivot on its own is one shift with no name."""

    shift: str
    watered: tuple[Watered, ...]  # an outlet has the same name in all its shifts, and no other has it
    shaft_power: float | None = None  # of all the source's pumps; None if unknown
    motor: float | None = None  # the rated power of one of them
    has_booster: bool = False  # whose power is not counted


class Irrigates(Protocol):
    """A system, a block or a pivot, as a run time sees it."""

    @property
    def watering(self) -> Sequence[ShiftWatering]: ...

    @property
    def warnings(self) -> Sequence[Notice]: ...


class MeasuredUniformity(Protocol):
    """A drip field check or a test with catch cans, as a run time sees it."""

    @property
    def du(self) -> float:
        """The low-quarter uniformity."""

    @property
    def du_high(self) -> float | None:
        """Its upper 95% limit, where the check gives one."""

    @property
    def needs_overlap(self) -> bool:
        """Whether it is of sprinklers' flows, which say little of the water on the ground between them."""

    @property
    def flow_ratio(self) -> float | None:
        """The emitters' measured flow over what they should give, where the check knows both."""

    @property
    def warnings(self) -> Sequence[Notice]: ...
