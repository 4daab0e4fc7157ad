"""Drip cases with one fault each. Each figure is an input, a catalogue's limit or worked out here."""

from tests.planted import Planted

# 1.6 L/h at 100 kPa, for 40.2 to 120 kPa.
TAPE = {"model": "netafim-streamline-x-16080-1.6lh-30cm", "length": 60, "pressure": 100}
# 2.3 L/h from 50 to 400 kPa.
COMPENSATING = {"model": "netafim-uniram-as-16012-2.3lh-75cm", "length": 75, "pressure": 200}
ROWS = {"rows": 20, "row_spacing": 1.5, "manifold_pipe": "PVC DN 75 PN 40"}
# So wide that only the ground sets its pressures: 50 m at 10% take 49.0 kPa, and 1 − √(51.0/99.0) is 28.3%.
UPHILL = {
    "k": 0.1,
    "x": 0.5,
    "diameter": 55,
    "spacing": 1,
    "length": 50,
    "slope": 10,
    "pressure": 100,
    "loss_k": 0,
}
PLACES = [(lateral, position) for lateral in "ABCD" for position in "1234"]


def caught(flows, pressures=(100,) * 16):
    return [
        {"lateral": lateral, "position": position, "flow": flow, "pressure": pressure}
        for (lateral, position), flow, pressure in zip(PLACES, flows, pressures, strict=True)
    ]


def but_for_the_last(usual, last):
    return [usual] * 15 + [last]


def check(flows, pressures=(100,) * 16, **more):
    return {"readings": caught(flows, pressures), **(more or {"x": 0.5})}


PLANTED = [
    Planted(
        "poor_overlap",
        "problem",
        "block",
        {
            "model": "naandanjain-5022-3.2-green",
            "emitters": 6,
            "spacing": 12,
            "diameter": 48.1,
            "pressure": 300,
        }
        | ROWS
        | {"rows": 3, "row_spacing": 30},
        ("stays dry", "30 m apart"),
    ),
    Planted(
        "over_pressure_class",
        "danger",
        "dripper",
        {"model": TAPE["model"], "pressure": 250},
        ("burst", "250 kPa", "120 kPa"),
    ),
    Planted(
        "over_pressure_class",
        "danger",
        "dripper",
        {"k": 0.2, "x": 0.5, "range_to": 150, "pressure": 250},
        ("burst", "250 kPa", "150 kPa"),
    ),
    Planted(
        "over_pressure_class",
        "danger",
        "lateral",
        TAPE | {"pressure": 250},
        ("burst", "250 kPa", "0.3 m from the inlet"),
    ),
    Planted(
        "over_pressure_class",
        "danger",
        "block",
        TAPE | ROWS | {"manifold_slope": -15},
        ("burst", "row 20", "120 kPa"),
    ),
    Planted(
        "over_pressure_class",
        "danger",
        "drip-check",
        check([2.2] * 16, but_for_the_last(200, 206), model=TAPE["model"]),
        ("burst", "206 kPa", "lateral D at 4"),
    ),
    Planted(
        "outside_tested_range",
        "problem",
        "dripper",
        {"model": TAPE["model"], "pressure": 15},
        ("Too little pressure", "15 kPa", "40.2 kPa"),
    ),
    # It works from 20.4 to 40.8 mca.
    Planted(
        "outside_tested_range",
        "problem",
        "dripper",
        {"model": "naandanjain-5022-3.0-red", "pressure": 500},
        ("Too much pressure", "500 kPa", "sprinkler", "400 kPa"),
    ),
    Planted(
        "not_compensating",
        "problem",
        "lateral",
        COMPENSATING | {"pressure": 55},
        ("Too little pressure", "75 m from the inlet", "50.0 kPa"),
    ),
    Planted(
        "not_compensating",
        "problem",
        "block",
        COMPENSATING | ROWS | {"pressure": 70, "manifold_slope": 10},
        ("Too little pressure", "row 20", "50.0 kPa"),
    ),
    # 30 kPa lifts water 3.06 m, so the emitters from 31 m on are dry.
    Planted(
        "water_stops", "problem", "lateral", UPHILL | {"pressure": 30}, ("Water stops at 31 m", "20 emitters")
    ),
    Planted(
        "water_stops",
        "problem",
        "block",
        UPHILL | ROWS | {"pressure": 30},
        ("does not reach 400 emitters", "row"),
    ),
    Planted("over_variation", "problem", "lateral", UPHILL, ("28.3%", "20%", "50 m from the inlet")),
    Planted("over_variation", "problem", "block", UPHILL | ROWS, ("28.3%", "20%", "row 20")),
    # 10% of variation leaves 0.81 of the first emitter's 99.0 kPa, which lasts for 19 m more.
    Planted("too_long", "problem", "lateral", UPHILL | {"max_variation": 10}, ("too long", "50 m", "20 m")),
    Planted(
        "no_pipe_fits",
        "problem",
        "block",
        UPHILL | {"rows": 20, "row_spacing": 1.5, "max_variation": 10},
        ("No manifold", "28.", "10%"),
    ),
    # 20 rows of 100 drippers of 2.3 L/h take 4.6 m³/h, which is 4.07 m/s in a bore of 20 mm.
    Planted(
        "high_velocity",
        "problem",
        "block",
        COMPENSATING | {"rows": 20, "row_spacing": 0.5, "manifold_diameter": 20},
        ("manifold", "4.07 m/s", "2.5 m/s"),
    ),
    Planted(
        "slow_flushing",
        "problem",
        "block",
        TAPE | {"rows": 150, "row_spacing": 1.5, "manifold_diameter": 68, "length": 30, "flushed_rows": 150},
        ("flushing", "row", "0.3 m/s"),
    ),
    Planted(
        "blocked_drippers",
        "problem",
        "drip-check",
        check(but_for_the_last(2, 0)),
        ("Blocked: 1 of 16", "lateral D at 4"),
    ),
    Planted(
        "uneven_drippers",
        "problem",
        "drip-check",
        check(but_for_the_last(2, 1.48)),
        ("25%", "1 of 16", "lateral D at 4"),
    ),
    Planted(
        "no_pressure",
        "problem",
        "drip-check",
        check(but_for_the_last(2, 0), but_for_the_last(100, 0)),
        ("No pressure", "1 of 16", "lateral D at 4"),
    ),
    # Flows of 2 ± 0.3 have a CV of 0.15·√(16/15).
    Planted("clogging", "problem", "drip-check", check([1.7, 2.3] * 8), ("clogged", "15.5%")),
    Planted(
        "uneven_pressure",
        "problem",
        "drip-check",
        check([1.6, 2] * 8, [64, 100] * 8),
        ("64 kPa", "100 kPa", "11.5%"),
    ),
    Planted(
        "low_uniformity",
        "problem",
        "drip-check",
        check([1.5, 2.5] * 8, [None] * 16),
        ("uniformity", "74.2%", "80%"),
    ),
    Planted(
        "off_nominal",
        "problem",
        "drip-check",
        check([1.5] * 16, model=COMPENSATING["model"]),
        ("clogged", "1.5 L/h", "2.3 L/h"),
    ),
    Planted(
        "off_nominal",
        "problem",
        "drip-check",
        check([3] * 16, model=COMPENSATING["model"]),
        ("too much", "3 L/h", "2.3 L/h"),
    ),
    Planted(
        "off_pressure",
        "problem",
        "drip-check",
        check([1.17] * 16, [50] * 16, model=TAPE["model"]),
        ("short of pressure", "50 kPa", "nominal 98.0 kPa"),
    ),
    Planted(
        "off_design",
        "problem",
        "drip-check",
        check([2.3] * 16, [100] * 16, block="Coffee", blocks=[COMPENSATING | ROWS | {"name": "Coffee"}]),
        ("100 kPa", "lateral A at 1", "predicts"),
    ),
    Planted(
        "poor_manufacture",
        "problem",
        "dripper-test",
        {"readings": [{"pressure": 50, "flow": 1.4, "cv": 9}, {"pressure": 100, "flow": 2, "cv": 18}]},
        ("18%", "100 kPa", "unacceptable"),
    ),
]
