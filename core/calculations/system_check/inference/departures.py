"""The ways in which a real system can depart from its description. Model errors and faults both do."""

from enum import Enum, auto

import numpy as np

from core.hydraulics.pipes import Array


class Part(Enum):
    """A departure of 0 is as described. Where no unit is given, it is the logarithm of a factor."""

    PUMP_HEAD = auto()  # or a fixed source's pressure
    PUMP_FLOW = auto()  # it stretches the curve sideways
    WATER_LEVEL = auto()  # m
    INTAKE_LOSS = auto()  # a well's drawdown, and the suction pipe
    HEAD_LOSS = (
        auto()
    )  # of the filter and the gate valve; a share, since a clean filter loses next to nothing
    HEAD_BLOCKAGE = auto()  # R in a further loss R·Q² there
    ALL_FRICTION = auto()
    ALL_OUTLETS = auto()
    ALL_GAUGES = auto()  # a share of every pressure read
    # The rest have a value for each pipe.
    ELEVATION = auto()  # m
    FRICTION = auto()  # in the pipe, its fittings and its open valve
    OBSTRUCTION = auto()  # R in a further loss R·Q² in the pipe
    THROTTLE = auto()  # the same in the valve at its far end
    LEAK = auto()  # c in a flow c·√p from its far end
    OUTLET = auto()
    EXPONENT = auto()  # of the power of its pressure that a fixed flow follows
    SETTING = auto()
    BOOST = auto()


class Departures:
    """Where each part stands in one long array of departures."""

    def __init__(self, pipes: int) -> None:
        self._slices: dict[Part, slice] = {}
        self.count = 0
        for part in Part:
            size = pipes if part.value >= Part.ELEVATION.value else 1
            self._slices[part] = slice(self.count, self.count + size)
            self.count += size

    def index(self, part: Part, pipe: int = -1) -> int:
        """A part of the whole system has no pipe."""
        return int(self._slices[part].start) + max(pipe, 0)

    def split(self, values: Array) -> dict[Part, Array]:
        return {part: values[where] for part, where in self._slices.items()}

    def joined(self, values: dict[Part, Array | float]) -> Array:
        """A part that is not given is 0."""
        whole = np.zeros(self.count)
        for part, value in values.items():
            whole[self._slices[part]] = value
        return whole
