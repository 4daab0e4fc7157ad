"""Telling the scatter between emitters from that between repeated readings of one."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from enum import Enum
from itertools import groupby

import numpy as np

from core.calculations.drip.codes import EMITTERS_RENUMBERED, REPEATS_DISAGREE
from core.hydraulics.pipes import Array
from core.language.messages import T


class Repeats(Enum):
    """What several readings with one emitter's number turned out to be."""

    NONE = "none"
    AGREE = "agree"
    DISAGREE = "disagree"
    RENUMBERED = "renumbered"


# Repeats on one emitter seldom scatter by more than this.
_REPEATABLE = 0.02
WARNINGS = {
    Repeats.RENUMBERED: EMITTERS_RENUMBERED.notice(
        T(
            "The emitters' numbers start again, and readings with one number differ too much to be repeats. "
            "Each counts as another emitter."
        ),
    ),
    Repeats.DISAGREE: REPEATS_DISAGREE.notice(
        T(
            "Readings of one emitter differ more than the emitters do. They were averaged: if they are "
            "different emitters, the CV is too low."
        ),
    ),
}


def emitter_flows(names: Sequence[Hashable | None], flows: Array) -> tuple[Array, Repeats]:
    """One flow for each emitter, from readings at one pressure. A reading without a name stands alone.

    >>> emitter_flows([1, 2, 1, 2], np.array([1.0, 2.0, 1.0, 2.0]))
    (array([1., 2.]), <Repeats.AGREE: 'agree'>)
    >>> emitter_flows([1, 2, 1, 2], np.array([1.0, 1.0, 2.0, 2.0]))
    (array([1., 1., 2., 2.]), <Repeats.RENUMBERED: 'renumbered'>)
    """
    keys = [(index,) if name is None else name for index, name in enumerate(names)]
    by_name = defaultdict(list)
    for key, flow in zip(keys, flows.tolist(), strict=True):
        by_name[key].append(flow)
    if len(by_name) == len(flows):
        return flows, Repeats.NONE
    means = np.array([np.mean(own) for own in by_name.values()])
    within = np.sqrt(sum(np.var(own) * len(own) for own in by_name.values()) / (len(flows) - len(means)))
    if len(means) < 2 or within <= max(_REPEATABLE * flows.mean(), means.std(ddof=1)):
        return means, Repeats.AGREE
    restarts = len(list(groupby(keys))) > len(means)
    return (flows, Repeats.RENUMBERED) if restarts else (means, Repeats.DISAGREE)
