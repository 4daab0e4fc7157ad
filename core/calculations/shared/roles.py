"""What a calculation's cases are on the farm, and the work that several of them may ask for together."""

from enum import IntEnum, auto
from typing import Generic, NamedTuple, TypeVar

from core.declaring.notices import Code
from core.language.messages import T, Words

Out = TypeVar("Out", covariant=True)


class Role(IntEnum):
    """It places a case in a report. The cases of one section go in this order."""

    INSTALLATION = auto()  # a pivot or a system, which has a section of its own
    CHECK = auto()  # readings from the field; it belongs to the thing that it names
    PART = auto()  # a block; it belongs to the system that names it
    PLAN = auto()  # how to run the thing that it names
    STUDY = auto()  # a question about one piece of equipment, tied to no place
    SELECTION = auto()
    BENCH_TEST = auto()

    @property
    def is_thing(self) -> bool:
        """Whether it stands on the farm, so that checks and plans can belong to it."""
        return self in (Role.INSTALLATION, Role.PART)

    @property
    def is_on_farm(self) -> bool:
        return self < Role.STUDY


class NamedResults(NamedTuple, Generic[Out]):
    name: Words
    results: Out


class Task(NamedTuple):
    """One order for several cases of one thing, such as the regulators to replace."""

    state: T  # of the thing, in a few words
    found: T
    order: T
    detail: T | None = None
    replaces: Code | None = None  # the warning that it tells in its place; without one, it is a note
