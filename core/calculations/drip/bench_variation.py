"""Telling the scatter between emitters from that between repeated readings of one."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from itertools import groupby
from typing import Literal

import numpy as np

from core.calculations.drip.codes import EMITTERS_RENUMBERED, REPEATS_DISAGREE
from core.hydraulics.pipes import Array
from core.language.messages import T

Repeats = Literal["none", "agree", "disagree", "renumbered"]
# Repeats on one emitter seldom scatter by more than this.
_REPEATABLE = 0.02
WARNINGS = {
    "renumbered": EMITTERS_RENUMBERED.notice(
        T(
            "The emitters' numbers start again, and readings with one number differ too much to be repeats. "
            "Each counts as another emitter. Fill in “Line” to say which is which."
        ),
    ),
    "disagree": REPEATS_DISAGREE.notice(
        T(
            "Readings of one emitter differ more than the emitters do. They were averaged: if they are "
            "different emitters, the CV is too low. Fill in “Line” to say which is which."
        ),
    ),
}


def emitter_flows(names: Sequence[Hashable | None], flows: Array) -> tuple[Array, Repeats]:
    """One flow for each emitter, from readings at one pressure. A reading without a name stands alone.

    >>> emitter_flows([1, 2, 1, 2], np.array([1.0, 2.0, 1.0, 2.0]))
    (array([1., 2.]), 'agree')
    >>> emitter_flows([1, 2, 1, 2], np.array([1.0, 1.0, 2.0, 2.0]))
    (array([1., 1., 2., 2.]), 'renumbered')
    """
    keys = [(index,) if name is None else name for index, name in enumerate(names)]
    by_name = defaultdict(list)
    for key, flow in zip(keys, flows.tolist(), strict=True):
        by_name[key].append(flow)
    if len(by_name) == len(flows):
        return flows, "none"
    means = np.array([np.mean(own) for own in by_name.values()])
    within = np.sqrt(sum(np.var(own) * len(own) for own in by_name.values()) / (len(flows) - len(means)))
    if len(means) < 2 or within <= max(_REPEATABLE * flows.mean(), means.std(ddof=1)):
        return means, "agree"
    restarts = len(list(groupby(keys))) > len(means)
    return (flows, "renumbered") if restarts else (means, "disagree")
