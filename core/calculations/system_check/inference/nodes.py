"""The places in a system where a gauge or a meter can stand, by number.

A node's link is what lies just before it: the source, the filter and gate valve, a pipe, or a valve.
"""

from enum import IntEnum
from typing import NamedTuple

import numpy as np

from core.hydraulics.network.tree import path_to

PUMP, HEAD = 0, 1  # before the filter, and at the first pipe's start
_FIRST = 2


class Stage(IntEnum):
    """The three nodes at a pipe's far end. Where there is no valve between two, they have one pressure."""

    ARRIVING = 0
    POINT = 1  # behind a valve on the main, where branches leave and a leak would be
    INLET = 2  # behind the outlet's own valve

    @property
    def nodes(self) -> slice:
        """Picks this stage of every pipe from an array with one value a node."""
        return slice(_FIRST + self, None, len(Stage))

    def of(self, pipe: int) -> int:
        return _FIRST + len(Stage) * pipe + self


def pipe_of(node: int) -> int:
    """−1 at the pump and the head."""
    return (node - _FIRST) // len(Stage)


class Spot(NamedTuple):
    """One thing that can be read."""

    run: int  # the index of a shift, irrigating or injecting, among the model's runs
    node: int
    is_flow: bool = False


class NodeTree:
    """How the nodes hang together."""

    def __init__(self, pipe_parents: tuple[int, ...]) -> None:
        parents = [-1, PUMP]
        for pipe, parent in enumerate(pipe_parents):
            parents += [HEAD if parent < 0 else Stage.POINT.of(parent)]
            parents += [Stage.ARRIVING.of(pipe), Stage.POINT.of(pipe)]
        self.count = len(parents)
        # Row i has a 1 for each link on the way to node i.
        self.upstream = np.zeros((self.count, self.count))
        # Row i, column j: the last node that the ways to i and to j share.
        self.fork = np.zeros((self.count, self.count), dtype=int)
        pipes = sorted(range(len(pipe_parents)), key=lambda pipe: len(path_to(pipe, pipe_parents)))
        downwards = [HEAD, *(stage.of(pipe) for pipe in pipes for stage in Stage)]
        self.upstream[PUMP, PUMP] = 1
        for node in downwards:
            self.upstream[node] = self.upstream[parents[node]]
            self.upstream[node, node] = 1
        for node in downwards:
            self.fork[node] = np.where(self.upstream[:, node], node, self.fork[parents[node]])
        self.depth = self.upstream.sum(axis=1)
        # Row i has a 1 under the pipe that feeds pipe i.
        self.feeders = np.equal.outer(pipe_parents, range(len(pipe_parents))).astype(float)
