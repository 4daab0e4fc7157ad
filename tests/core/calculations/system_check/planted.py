"""Field checks with one fault each, on a main to two hydrants."""

from tests.planted import Planted

_PIPE = {"length": 10, "diameter": 150, "elevation": 0}
# The pipes lose next to nothing, so every point has the source's 300 kPa.
FARM = {
    "name": "Farm",
    "pressure": 300,
    "pipes": [
        {"start": "Head", "end": "T", **_PIPE},
        {"start": "T", "end": "A", **_PIPE, "flow": 10},
        {"start": "T", "end": "B", **_PIPE, "flow": 10},
    ],
}


def _planted(code, names, **pressures):
    readings = [{"point": point, "pressure": pressure} for point, pressure in pressures.items()]
    return Planted(
        code, "problem", "system-check", {"system": "Farm", "readings": readings}, names, {"system": [FARM]}
    )


PLANTED = [
    _planted(
        "fault_found",
        ("obstruction", "Head – T", "takes about", "kPa"),
        pump=300,
        Head=300,
        T=200,
        A=200,
        B=200,
    ),
    _planted(
        "unexplained_readings", ("No single fault", "“B”", "100 kPa"), pump=300, Head=300, T=300, A=200, B=100
    ),
]
