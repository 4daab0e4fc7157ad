"""The nozzles that the table of installed nozzles puts at each outlet."""

import math
import re
from typing import NamedTuple

import numpy as np

from core.calculations.pivots.nozzle_chart.inputs import Inputs
from core.calculations.pivots.nozzle_chart.layout.pivot import PivotLayout
from core.calculations.pivots.nozzle_chart.rows import Installed
from core.catalog.kinds.nozzle_set import Nozzle, NozzleSet, size_number, split_pair
from core.hydraulics.pipes import Array
from core.language.messages import InputError, Refusal, T
from core.language.words import squash

_PLUG = re.compile(
    r"plug(ue|ged|ad[oa])?|tampao|bujao|tampa|(tampad|tamponad|tapad|fechad|vedad|bloquead|ceg)[oa]"
    r"|closed|capped|cap|blind|x+"
)

# A printed diameter may be this far from that of the size beside it.
_ROUNDING = 0.02


class InstalledNozzles(NamedTuple):
    diameter: Array  # for each outlet: 0 for a plug, and for a pair the one nozzle that gives as much
    pairs: dict[int, tuple[Nozzle, ...]]  # by outlet, from 0


def installed_nozzles(inputs: Inputs, layout: PivotLayout) -> InstalledNozzles | None:
    """None if they are to be chosen. Outlets that the table leaves out are plugged."""
    rows = inputs.nozzles
    if all(row.radius is not None and not row.size and row.diameter is None for row in rows):
        return None
    diameters, pairs = np.zeros(len(layout.outlets.radius)), {}
    for index, (row, outlet) in enumerate(zip(rows, layout.outlets.rows, strict=True)):
        nozzles = _nozzles(row, index, inputs.nozzle_set)
        if len(nozzles) > 1:
            pairs[outlet] = nozzles
        elif nozzles:
            diameters[outlet] = nozzles[0].diameter
    equivalent = {
        pair: layout.pivot.equivalent_diameter([nozzle.diameter for nozzle in pair])
        for pair in set(pairs.values())
    }
    diameters[list(pairs)] = [equivalent[pair] for pair in pairs.values()]
    if not diameters.any():
        raise InputError(T("Every outlet is plugged."), table="nozzles")
    return InstalledNozzles(diameters, pairs)


def _is_plug(size: str) -> bool:
    is_dash = bool(size) and not size.strip("-–— ")
    return is_dash or size_number(size) == (0, "") or bool(_PLUG.fullmatch(squash(size)))


def _nozzles(row: Installed, index: int, nozzle_set: NozzleSet) -> tuple[Nozzle, ...]:
    """One nozzle, a pair, or none for a plug."""
    if _is_plug(row.size) and not (row.diameter and not squash(row.size)):
        return ()
    try:
        nozzles = nozzle_set.at_outlet(row.size)
    except Refusal as refusal:
        if row.diameter is not None and len(split_pair(row.size)) == 1:
            return (Nozzle(size=row.size, diameter=row.diameter),) if row.diameter else ()
        message = T("Give a size of the set “{name}”, a diameter, or “plug”.", name=nozzle_set.title)
        raise InputError(refusal.message if row.size else message, "size", "nozzles", index) from None
    # A chart prints diameters rounded, so the size is the better figure where the two agree.
    diameters = [nozzle.diameter for nozzle in nozzles]
    possible = (*diameters, math.hypot(*diameters))
    if row.diameter is not None and all(abs(row.diameter / each - 1) > _ROUNDING for each in possible):
        message = T("It is not the diameter of nozzle {size}.", size="/".join(each.size for each in nozzles))
        raise InputError(message, "diameter", "nozzles", index)
    return nozzles
