"""The block's answers, warnings and refusals."""

import json
import math
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

from core.api import calculate
from core.hydraulics.block.solver import solve
from core.language.messages import InputError
from tests.core.calculations.drip.block.cases import COMPENSATING, HUMP, LINE, A, B, outcome, seeded
from tests.support import ROOT, codes, error, results

KEYS = ("flow_m3h", "lowest_pressure_kpa", "highest_pressure_kpa", "flow_variation_pct")


def test_the_reference_table_reads_as_it_is(tmp_path):
    table, out = Path(__file__).with_name("blocks.csv"), tmp_path / "block.inp"
    command = [sys.executable, "main.py", "block", "--table", table, "--json", "--epanet", out]
    cases = json.loads(subprocess.check_output(command, cwd=ROOT))["cases"]
    epanet = [(9.931, 102.76, 119.17, 7.14), (10.585, 112.70, 129.69, 6.78), (9.931, 102.76, 119.17, 7.14)]
    for case, expected in zip(cases, epanet, strict=True):
        assert [case["results"][key] for key in KEYS] == approx(expected, abs=0.025)
        assert case["warnings"] == []
    assert len(list(tmp_path.glob("*.inp"))) == 3


@pytest.mark.parametrize(
    "change",
    [
        {"slope": -2, "loss_k": 0.4},
        {"slope": 25},
        {"loss_k": None, "cv": 5},
        {"emitters": 1},
        COMPENSATING | {"pressure": 75},
        {"k": 1.6, "x": 0},
        {"regulator": "senninger-psr2-10", "emitters": 400},
        {"regulator": "senninger-psr2-10", "pressure": 50},
        {"pressure": None, "mean_flow": 1.5, "slope": 1},
        {"k": None, "x": None, "model": "hydrogol"},
        {"diameter": None, "pipe": "pvc-dn35-pn40", "pressure": 350, "slope": -10},
    ],
)
def test_one_row_is_a_lateral(change):
    line = LINE | {"pressure": 120} | change
    block = line | {"rows": 1, "row_spacing": 1, "manifold_diameter": 300}
    ours, lateral = results("block", **block), results("lateral", **line)
    assert 1000 * ours["flow_m3h"] == approx(lateral["flow_lh"], rel=1e-4)
    for key in (*KEYS[1:], "emission_uniformity_pct"):
        assert ours[key] == approx(lateral[key], abs=2e-3)
    assert ours["rows"][0]["inlet_pressure_kpa"] == approx(lateral["inlet_pressure_kpa"], abs=2e-3)
    if lateral["travel_min"] is None:
        assert ours["travel_min"] is None
    else:
        manifold = 60 * math.pi * 0.15**2 / ours["flow_m3h"]
        assert ours["travel_min"] == approx(lateral["travel_min"] + manifold, rel=1e-4)
    assert codes("block", **block) == codes("lateral", **line)


def test_rate_area_and_travel_by_hand():
    found = results("block", **A | COMPENSATING | {"sides": 2, "rows": 10})
    assert found["flow_m3h"] == approx(6.4) and found["area_ha"] == approx(0.18)
    assert found["application_rate_mmh"] == approx(1.6 / (0.3 * 1.5))

    def hours(length, bore, outlets, each):
        return sum(length * math.pi * bore**2 / 4 / (each * n) for n in range(1, outlets + 1))

    assert found["travel_min"] == approx(
        60 * (hours(1.5, 0.0481, 10, 0.64) + hours(0.3, 0.0138, 200, 0.0016))
    )


def test_the_extremes_are_placed():
    found = results("block", **B | {"manifold_slope": 2})
    assert (found["lowest_row"], found["lowest_side"], found["lowest_distance_m"]) == (20, 1, 60)
    assert (found["highest_row"], found["highest_side"]) == (1, 2)


def test_a_mean_flow_is_met():
    found = results("block", **B | {"pressure": None, "mean_flow": 10585 / 4800})
    assert found["inlet_pressure_kpa"] == approx(130, abs=0.03)
    assert found["mean_flow_lh"] == approx(10585 / 4800, rel=1e-6)


def test_fed_in_the_middle_the_rows_keep_their_numbers():
    rows = results("block", **A | {"rows": 4, "rows_before": 1, "manifold_slope": 10})["rows"]
    assert [row["distance_m"] for row in rows] == approx([-0.75, 0.75, 2.25, 3.75])
    assert [row["elevation_m"] for row in rows] == approx([-0.075, 0.075, 0.225, 0.375])


def test_a_table_changes_only_what_it_gives():
    own = [{"row": 2, "length": 30, "other_length": 0, "elevation": 601}, {"row": 4, "elevation": 600}]
    rows = results("block", **A | {"rows": 4, "sides": 2, "unequal_rows": own, "inlet_elevation": 600})[
        "rows"
    ]
    assert [(r["row"], r["length_m"], r["elevation_m"]) for r in rows] == [
        *[(1, 60, 0.5)] * 2,
        (2, 30, 1),
        *[(3, 60, 0.5)] * 2,
        *[(4, 60, 0)] * 2,
    ]


def test_water_does_not_siphon_over_a_crest_of_the_manifold():
    dry, spilling, full = (results("block", **A | HUMP | {"pressure": p}) for p in (75, 79, 120))
    assert [row["flow_lh"] for row in dry["rows"][9:]] == [0] * 21
    # A siphon would leave the last row 79 kPa, and 19.6 for its 2 m of fall, less under 10 of friction.
    assert 0 < spilling["rows"][-1]["inlet_pressure_kpa"] < 80 and spilling["travel_min"] is None
    assert full["rows"][-1]["inlet_pressure_kpa"] > 130
    assert "water_stops" in codes("block", **A | HUMP | {"pressure": 80})
    bare = [{"row": 10, "elevation": 8, "length": 0}, {"row": 9, "elevation": 0}, {"row": 11, "elevation": 0}]
    assert "water_stops" in codes("block", **A | {"rows": 11, "unequal_rows": bare, "pressure": 78.5})


def test_a_falling_lateral_does_not_suck_from_a_dry_manifold():
    rows = results("block", **A | {"slope": -8, "manifold_slope": 10, "pressure": 30})["rows"]
    assert rows[15]["flow_lh"] > 0 and [row["flow_lh"] for row in rows[21:]] == [0] * 9


@pytest.mark.parametrize(
    ("change", "code"),
    [
        ({"manifold_diameter": 35.7}, "high_velocity"),
        ({"max_velocity": 1.5}, "high_velocity"),
        ({"max_variation": 7}, "over_variation"),
        ({"max_variation": 3}, "no_pipe_fits"),
        ({"flushed_rows": 2, "emitters": 1000, "rows": 4}, "slow_flushing"),
        ({"row_spacing": 75}, "implausible_input"),
        (COMPENSATING | {"pressure": 80}, "not_compensating"),
        ({"regulator": "senninger-psr2-10", "manifold_slope": 18}, "not_regulating"),
        (
            {
                "manifold_diameter": None,
                "manifold_pipe": "DN 50 PN 40",
                "pressure": 380,
                "manifold_slope": -4,
            },
            "over_pressure_class",
        ),
    ],
)
def test_warnings(change, code):
    assert code in codes("block", **A | change) - codes("block", **A)
    warnings = calculate("block", **A | change)["warnings"]
    assert all(each["remedy"] for each in warnings if each["level"] != "note")


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"rows": 2501, "sides": 2}, "a million emitters"),
        ({"rows": None}, "number of rows"),
        ({"rows_before": 30}, "fewer than"),
        ({"manifold_diameter": None}, "Manifold bore"),
        ({"pressure": 1, "manifold_slope": 20}, "does not reach"),
        ({"pressure": None, "mean_flow": 200}, "No inlet pressure"),
        ({"pressure": None, "mean_flow": 0.1, "slope": -10}, "No inlet pressure"),
        ({"unequal_rows": [{"row": 2}, {"row": 2}]}, "row 2: Row: Row 2 is listed twice"),
        ({"unequal_rows": [{"row": 31}]}, "only 30 rows"),
        ({"unequal_rows": [{"other_length": 5}]}, "one side only"),
        ({"unequal_rows": [{"length": 5}], "emitters": None}, "Row 2 has no length"),
        ({"unequal_rows": [{"elevation": 1}]}, "must reach"),
        ({"unequal_rows": [{"elevation": 612}] * 30}, "inlet's elevation"),
        (HUMP | {"manifold_slope": 1}, "not both"),
        (
            {"manifold_diameter": None, "manifold_pipes": [{"diameter": 48, "length": 20}]},
            "short of the last",
        ),
        (
            {"manifold_diameter": None, "manifold_pipes": [{"diameter": 48}, {"diameter": 35}]},
            "already reach",
        ),
        ({"max_variation": 10, "sizing_series": "steel"}, "PVC PN 60"),
    ],
)
def test_refusals(change, words):
    assert words in str(error("block", **A | change))


@pytest.mark.parametrize("seed", range(12))
def test_the_flow_curve_follows_the_exact_solve(seed):
    block = outcome(**seeded(seed)).results.consumer
    for inlet in (47e3, 91e3, 133e3, 141e3, 290e3):
        served = block.served(inlet)
        assert block.flow_at(inlet) == approx(solve(block.designed.block, inlet).total, rel=5e-4)
        assert block.flow_at(inlet) == approx(served.flow, rel=5e-4)
        assert sum(loss for _, loss in served.losses) == approx(inlet - served.lowest_pressure)


@pytest.mark.parametrize("change", [COMPENSATING | {"slope": -4}, HUMP])
def test_the_flow_curve_rises_without_a_jump(change):
    block = outcome(**A | {"emitters": 30} | change).results.consumer
    flows = np.array([block.flow_at(inlet) for inlet in np.linspace(-5e3, 140e3, 3000)])
    assert flows[0] == block.served(-5e3).flow == 0
    assert np.diff(flows).min() > -1e-15 and np.diff(flows).max() < 0.08 * flows[-1]


def test_a_lateral_that_is_not_there_cannot_be_predicted():
    with pytest.raises(InputError, match="row 3, side 2"):
        outcome(**A).results.predicted(3, 2, 0.5)


def test_the_plan_is_small_and_marks_the_worst_emitter():
    plan = outcome(**B | {"rows": 200, "manifold_diameter": 150, "manifold_slope": 0.5}).charts()[0]
    cells, *_, worst = plan.series
    assert len(cells.x) <= 2000 and (worst.x, worst.y) == ([600], [60])
    assert (cells.x[cells.values.argmin()], cells.y[cells.values.argmin()]) == approx((600, 60), abs=3)
