"""Remedies that name a figure are followed, and must then cure the fault."""

import re

import pytest

from core.api import calculate
from tests.core.calculations.drip.planted import COMPENSATING, ROWS, TAPE, check


def remedy(found, code):
    return next(each["remedy"] for each in found["warnings"] if each["code"] == code)


@pytest.mark.parametrize(
    ("calculation", "case", "limit", "fall"),
    [
        ("lateral", TAPE | {"slope": -4, "pressure": 115}, 119.6, 2.4),
        ("block", TAPE | ROWS | {"manifold_slope": -10}, 119.6, 3.0),
        ("block", COMPENSATING | ROWS | {"slope": -20, "pressure": 350}, 400, 15),
    ],
)
def test_a_line_that_bursts_downhill_is_told_its_inlet_pressure(calculation, case, limit, fall):
    told = remedy(calculate(calculation, **case), "over_pressure_class")
    most = float(re.search(r"inlet below ([\d.]+) kPa", told)[1])
    assert most == pytest.approx(limit - 9.807 * fall, abs=0.6)
    assert calculate(calculation, **case | {"pressure": most})["status"] == "ok"


def test_a_fall_that_no_inlet_pressure_suits_is_split():
    # 6 m take half of the tape's 120 kPa, which would vary its flow by 27%.
    assert "Split it" in remedy(calculate("lateral", **TAPE, slope=-10), "over_pressure_class")


def test_the_wider_manifold_allows_for_the_flow_that_it_adds():
    case = TAPE | {"length": 80, "rows": 60, "row_spacing": 1.2, "pressure": 108}
    told = remedy(calculate("block", **case, manifold_diameter=48.1), "high_velocity")
    bore = float(re.search(r"at least (\d+) mm", told)[1])
    assert calculate("block", **case, manifold_diameter=bore)["warnings"][0]["level"] == "note"
    assert calculate("block", **case, manifold_diameter=0.9 * bore)["status"] == "problem"


def test_a_uniformity_that_the_emitters_rule_out_is_blamed_on_them():
    # 1 − 1.27 × 5% is 93.65%, and 96.8% with four to a plant.
    case = TAPE | {"cv": 5, "min_uniformity": 95, "length": 20}
    found = calculate("lateral", **case)
    assert re.search(r"93\.[67]%, and 95% is required", found["answer"])
    assert "give each plant more" in remedy(found, "too_long")
    assert calculate("lateral", **case, per_plant=4)["status"] == "ok"


def test_sprinklers_set_as_told_leave_no_dry_ground():
    case = {"model": "naandanjain-5022-3.2-green", "emitters": 8, "diameter": 48.1, "pressure": 300}
    told = remedy(calculate("lateral", **case, spacing=30), "poor_overlap")
    assert calculate("lateral", **case, spacing=re.search(r"about ([\d.]+ m)", told)[1])["status"] == "ok"


def test_microsprinklers_may_wet_circles_apart():
    case = {"model": "SuperNet LR 70", "emitters": 8, "diameter": 17.4, "pressure": 250}
    assert calculate("lateral", **case, spacing=10)["status"] == "ok"


@pytest.mark.parametrize(
    ("flows", "pressures", "place"),
    [
        ([2] * 8 + [1.41] * 4 + [2] * 4, [100] * 8 + [50] * 4 + [100] * 4, "Short of pressure: lateral C."),
        ([2, 2, 2, 1.1] * 4, [100] * 16, "every lateral at 4"),
        ([2] * 14 + [1.1] * 2, [100] * 16, "lateral D at 3; lateral D at 4"),
    ],
)
def test_a_field_check_s_headline_says_where_to_look(flows, pressures, place):
    assert place in calculate("drip-check", **check(flows, pressures))["answer"]
