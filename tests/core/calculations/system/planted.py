"""Systems with one fault each."""

from tests.core.calculations.system.farms import CURVE, RIDGE, TAPE, TAPE_MAIN
from tests.planted import Planted

PUMP = "schneider-bc-22-r-1-1-2-201"


def _main(**more):
    return [{"start": "head", "end": "field", "length": 10, "diameter": 150, "flow": 20, **more}]


def _planted(code, level, *names, **fields):
    return Planted(code, level, "system", fields, names)


_OPEN = {"name": "A", "k": 0.16, "x": 0.5, "spacing": 0.3, "diameter": 13.8, "emitters": 100, "loss_k": 0}
_OPEN |= {"rows": 10, "row_spacing": 1.5, "manifold_diameter": 48.1, "sides": 1, "pressure": 100}

PLANTED = [
    _planted(
        *("over_pressure_class", "danger", "burst", "“Tape”", "253 kPa", "120 kPa"),
        **{"pipes": TAPE_MAIN, "blocks": [TAPE], "pressure": "25 mca"},
    ),
    # 11 m of tank and 30 m of fall are 402 kPa.
    _planted(
        *("over_pressure_class", "danger", "burst", "head – field", "402 kPa"),
        **{"pipes": _main(length=100, elevation=-30, rating="40 mca"), "tank_height": 11},
    ),
    _planted("pipe_not_full", "problem", "cannot pass", "“ridge”", "9 m", pipes=RIDGE, tank_height=5),
    _planted("starved", "problem", "short", "“field”", "300 kPa", pipes=_main(pressure=300), pressure=200),
    # Twice the pressure gives √2 of the flow.
    _planted(
        *("over_supplied", "problem", "too much", "“A”", "41."),
        **{"pipes": _main(flow=None, feeds="A"), "blocks": [_OPEN], "pressure": 200},
    ),
    # 20 m³/h in 48.1 mm run at 3.06 m/s.
    _planted(
        "high_velocity",
        "problem",
        "too fast",
        "head – field",
        "3.06",
        pipes=_main(diameter=48.1),
        pressure=200,
    ),
    # The air gives 10.33 m, the vapour takes 0.24, the lift 7, and the pump requires 3.9.
    _planted(
        "cavitation", "danger", "cavitate", "Shift 1", "-0.8", pipes=_main(flow=40.99), pump=PUMP, lift=7
    ),
    _planted("cavitation", "danger", "cavitate", "1.09 m", pipes=_main(), pump_curve=CURVE, lift=9),
    _planted(
        "motor_overload",
        "danger",
        "overloaded",
        "Shift 1",
        "14.7 kW",
        pipes=_main(flow=60),
        pump=PUMP,
        lift=-5,
    ),
    # 36 m³/h in 72.5 mm run at 2.42 m/s.
    _planted(
        *("surge_risk", "danger", "surge", "head – field", "2.42"),
        **{"pipes": _main(flow=36, diameter=None, pipe="PVC DN 75 PN 40"), "pressure": "39 mca"},
    ),
    _planted("none_suitable", "problem", "this lift", "1.09 m", pipes=_main(pressure=300), lift=9),
    _planted(
        *("out_of_reach", "problem", "cannot give", "Shift 1", "40 kPa"),
        **{"pipes": _main(flow=10), "pressure": 300, "size": "8", "motive_flow": 1.5, "differential": 40},
    ),
]
