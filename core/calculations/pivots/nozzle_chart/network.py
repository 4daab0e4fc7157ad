"""A pivot as part of an EPANET network."""

from typing import NamedTuple

import numpy as np

from core.calculations.shared.supply import MAP_GAP, STUB
from core.hydraulics.epanet import Conduit, Junction, Network, Outflow, Place
from core.hydraulics.pipes import Array, darcy_loss, hazen_williams_loss
from core.language.messages import T

STAND_IN = T(
    "EPANET has one friction formula. A pivot's pipes have the lengths at which Darcy-Weisbach gives their "
    "Hazen-Williams loss. Its regulated sprinklers and its end gun are fixed demands, at the flows that "
    "Levada found; other sprinklers are emitters in the pipe, through that flow and pressure."
)


class Profile(NamedTuple):
    """The pivot's pipe at one inlet pressure. Arrays have one value an outlet."""

    radius: Array
    bore: Array
    pipe: Array  # the length before the outlet that, at this bore, has its friction
    ground: Array  # above the ground at the pivot point
    line: Array
    flow: Array
    end_gun: float
    regulated: bool
    riser: float
    hazen_williams: float


def add_pivot(network: Network, pivot: Profile, node: str, prefix: str, elevation: float, at: Place) -> None:
    carried = np.cumsum(pivot.flow[::-1])[::-1] + pivot.end_gun
    losses = hazen_williams_loss(carried, pivot.pipe, pivot.bore, pivot.hazen_williams)[0]
    for index, bore in enumerate(pivot.bore.tolist()):
        name, flow = f"{prefix}{index + 1}", float(pivot.flow[index])
        a_metre = float(darcy_loss(carried[index : index + 1], 1, bore, network.celsius, 0)[0][0])
        length = float(losses[index] / a_metre if a_metre else pivot.pipe[index])
        outflow = (
            Outflow(flow) if pivot.regulated or not flow else Outflow(flow, float(pivot.line[index]), 0.5)
        )
        height, place = (
            elevation + pivot.riser + float(pivot.ground[index]),
            (at[0] + pivot.radius[index], at[1]),
        )
        network.junctions.append(Junction(name, height, place, outflow))
        network.pipes.append(Conduit(name, node, name, max(length, STUB), bore))
        node = name
    if pivot.end_gun:
        gun = f"{prefix}gun"
        network.junctions.append(Junction(gun, height, (place[0] + MAP_GAP, at[1]), Outflow(pivot.end_gun)))
        network.pipes.append(Conduit(gun, node, gun, STUB, bore))
