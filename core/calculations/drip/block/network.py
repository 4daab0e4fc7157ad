"""A block as a part of an EPANET network."""

import numpy as np

from core.calculations.drip.block.solving.working import Working
from core.hydraulics.block.geometry import Laterals
from core.hydraulics.epanet import LEAST_EXPONENT, Conduit, Junction, Network, Outflow, Place, Valve
from core.hydraulics.lateral import DRY
from core.hydraulics.pipes import Array
from core.language.messages import T

# Side 1 runs up the map, and the manifold along it to the right.
_DIRECTION = {1: 1.0, 2: -1.0}


def add_block(network: Network, work: Working, node: str, prefix: str, elevation: float, at: Place) -> None:
    """Behind the network's `node`. Row 3 is R3, and the 7th emitter on its side 1 is R3A7."""
    _add_manifold(network, work, node, prefix, elevation, at)
    manifold, laterals, state = work.block.manifold, work.block.laterals, work.state
    length, exponents = laterals.spacing + laterals.equivalent_length, _exponents(work)
    for lateral, (row, side) in enumerate(zip(laterals.row.tolist(), laterals.side.tolist(), strict=True)):
        before = f"{prefix}R{work.rows.numbers[row]}"
        stem, height = before + "AB"[side - 1], elevation + float(manifold.elevation[row])
        x, across = at[0] + float(manifold.position[row]), _DIRECTION[side] * laterals.spacing
        if laterals.regulator is not None and state.feed[lateral] > 0:
            network.junctions.append(Junction(stem, height, (x, at[1] + across / 2)))
            network.valves.append(Valve(stem, before, stem, laterals.bore, "PRV", float(state.feed[lateral])))
            before = stem
        own = laterals.emitters_of(lateral)
        rise = laterals.spacing * float(laterals.slope[lateral])
        outflows = map(Outflow, *(each[own].tolist() for each in (state.flow, state.pressure, exponents)))
        for number, outflow in enumerate(outflows, 1):
            name = f"{stem}{number}"
            network.junctions.append(
                Junction(name, height + rise * number, (x, at[1] + across * number), outflow)
            )
            network.pipes.append(Conduit(name, before, name, length, laterals.bore, laterals.loss_k))
            before = name


def _add_manifold(network: Network, work: Working, node: str, prefix: str, height: float, at: Place) -> None:
    manifold = work.block.manifold
    for row, number in enumerate(work.rows.numbers.tolist()):
        if row in manifold.branches.first:
            before, start = node, np.zeros(2)
        end = np.array([manifold.position[row], manifold.elevation[row]])
        pieces = [
            (s.bore, float(n[row]))
            for s, n in zip(manifold.stretches, manifold.lengths, strict=True)
            if n[row]
        ]
        covered, whole = 0.0, sum(length for _, length in pieces)
        for index, (bore, length) in enumerate(pieces, 1):
            covered += length
            name = f"{prefix}R{number}" + (f"-{index}" if index < len(pieces) else "")
            x, rise = (start + (end - start) * covered / whole).tolist()
            network.junctions.append(Junction(name, height + rise, (at[0] + x, at[1])))
            network.pipes.append(Conduit(name, before, name, length, bore))
            before = name
        start = end


def _exponents(work: Working) -> Array:
    """Each emitter's, where it works. 0 makes it a fixed demand."""
    laterals, pressure = work.block.laterals, work.state.pressure
    exponents = np.where(pressure < laterals.emitter.knee, 0.5, laterals.emitter.x)
    return np.where(_starved(laterals, work), 0.0, exponents)


def _starved(laterals: Laterals, work: Working) -> Array:
    """The dry emitters, and those behind a place where the pipe does not run full."""
    aired = work.block.manifold.branches.from_inlet((work.state.manifold <= 0).astype(int)) > 0
    behind = aired[laterals.row] | (work.state.feed <= 0)
    return np.asarray((work.state.pressure < DRY) | laterals.lines.spread(behind))


def stand_ins(work: Working) -> tuple[T, ...]:
    """What EPANET cannot represent exactly in this block, and what takes its place."""
    laterals, remarks = work.block.laterals, []
    if laterals.emitter.x < LEAST_EXPONENT:
        remarks.append(
            T(
                "EPANET has no compensating emitter. Each one is a fixed demand, at the flow that Levada "
                "found; below its compensating range it is an emitter with x = 0.5."
            )
        )
    elif work.lowest.pressure < laterals.emitter.knee and laterals.emitter.x != 0.5:
        remarks.append(MIXED_EXPONENTS)
    if laterals.regulator is not None:
        remarks.append(
            T(
                "EPANET has no regulator curve. Each lateral's regulator is a PRV, set to the outlet "
                "pressure that Levada found for it."
            )
        )
    if _starved(laterals, work).any():
        remarks.append(
            T(
                "EPANET's pipes are always full. Where air gets in, emitters are fixed demands at the flow "
                "that Levada found, and EPANET's pressures there mean nothing."
            )
        )
    if laterals.equivalent_length:
        remarks.append(T("Each emitter's equivalent length is added to the pipe before it."))
    return tuple(remarks)


MIXED_EXPONENTS = T(
    "EPANET has one exponent for all emitters, and gets the commonest. An emitter with another has the "
    "coefficient that gives its flow at the pressure that Levada found, so it holds only near that pressure."
)
