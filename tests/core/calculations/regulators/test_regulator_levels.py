import pytest

from core.api import calculate
from tests.core.calculations.regulators.planted import DUTY, RANGES


@pytest.mark.parametrize(
    ("changes", "status"),
    [({"inlet": 710}, "ok"), ({"inlet": 980}, "doubt"), ({"flow": 0.4}, "ok"), ({"flow": 0.1}, "doubt")],
)
def test_extrapolation_is_a_doubt_only_when_it_is_long(changes, status):
    case = calculate("regulator", **DUTY | changes)
    assert (case["status"], [each["code"] for each in case["warnings"]]) == (status, ["outside_tested_range"])


def test_a_starved_regulator_is_one_problem():
    warnings = calculate("regulator", **DUTY | {"inlet": 60})["warnings"]
    levels = {each["code"]: each["level"] for each in warnings}
    assert levels == {"not_regulating": "problem", "outside_tested_range": "note"}


@pytest.mark.parametrize(("measured", "status"), [(100, "doubt"), (70, "problem")])
def test_a_starved_ideal_regulator_is_not_all_well(measured, status):
    case = calculate("regulator-check", model="Nelson 15 psi", inlet=115, flow=1, measured=measured)
    assert case["status"] == status


def test_a_low_reading_is_cleaned_before_it_is_replaced():
    assert calculate("regulator-check", **DUTY, measured=30)["warnings"][0]["remedy"].startswith("Clean")


@pytest.mark.parametrize(("changes", "status"), [({"flow_min": 0.3}, "ok"), ({"inlet_max": 1000}, "doubt")])
def test_a_regulator_that_lacks_only_a_test_is_named(changes, status):
    case = calculate("select-regulator", **RANGES | changes)
    assert case["status"] == status
    assert "partly untested" in case["answer"]


@pytest.mark.parametrize(("inlet", "status"), [(14, "problem"), (16, "doubt"), (20, "ok")])
def test_a_regulator_with_no_curve_needs_an_inlet_well_above_its_pressure(inlet, status):
    assert calculate("regulator", model="Nelson 15 psi", inlet=f"{inlet} psi", flow=1)["status"] == status


@pytest.mark.parametrize(("measured", "level"), [(76, "note"), (110, "doubt")])
def test_an_inner_outlet_s_small_flow_is_no_doubt_where_the_gauge_agrees(measured, level):
    found = calculate("regulator-check", model="PSR-2", inlet=250, measured=measured, flow=0.2)
    assert {each["code"]: each["level"] for each in found["warnings"]}["outside_tested_range"] == level
