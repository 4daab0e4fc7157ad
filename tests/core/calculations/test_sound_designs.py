"""A sound design shows no colour. Each is also held to the trade's usual criteria, to prove it sound."""

from functools import cache

import pytest

from core.api import calculate, catalog
from tests.core.calculations.sound_designs import SOUND_DESIGNS

DESIGNS = {design.name: design for design in SOUND_DESIGNS}


@cache
def solved(name):
    case = calculate(DESIGNS[name].calculation, **DESIGNS[name].fields)
    assert case["error"] is None
    return case


@cache
def equipment():
    return {entry["id"]: entry for entry in catalog()}


def each(*calculations):
    names = [design.name for design in SOUND_DESIGNS if design.calculation in calculations]
    return pytest.mark.parametrize("name", names)


@each("lateral", "block")
def test_drippers_water_evenly_and_inside_their_range(name):
    results = solved(name)["results"]
    assert results["flow_variation_pct"] <= 10
    if model := DESIGNS[name].fields.get("model"):
        dripper = equipment()[model]
        assert results["lowest_pressure_kpa"] >= dripper["pressure_min_kpa"]
        assert results["highest_pressure_kpa"] <= dripper["pressure_max_kpa"]


@each("block")
def test_a_manifold_is_not_too_fast_and_laterals_flush(name):
    results = solved(name)["results"]
    assert results["manifold_velocity_ms"] <= 2.5
    assert results["flush_velocity_ms"] >= 0.3


@each("pivot")
def test_a_pivot_waters_evenly_all_round(name):
    results = solved(name)["results"]
    assert (results["worst_uniformity_pct"] or results["uniformity_pct"]) >= 95
    assert 6 <= results["daily_depth_mm"] <= 10


@each("system")
def test_pipes_are_slow_and_within_their_class(name):
    pipes = solved(name)["results"]["pipes"]
    assert max(pipe["velocity_ms"] for pipe in pipes) <= 2
    for pipe in pipes:
        assert pipe["highest_pressure_kpa"] <= 0.8 * pipe["rating_kpa"]
        assert (pipe["at_rest_kpa"] or 0) <= pipe["rating_kpa"]


@each("system")
def test_the_source_serves_every_outlet(name):
    results = solved(name)["results"]
    for outlet in results["outlets"]:
        assert outlet["inlet_kpa"] >= 0.99 * outlet["needed_kpa"]
        assert abs(outlet["flow_change_pct"] or 0) <= 5
    if pump := DESIGNS[name].fields.get("pump"):
        assert results["power_kw"] <= equipment()[pump]["motor_kw"]
        assert results["npsh_margin_m"] >= 1


@each("injection")
def test_an_injection_is_dilute_and_long_enough_to_spread(name):
    results = solved(name)["results"]
    assert (results["peak_product_concentration_gl"] or results["product_concentration_gl"]) <= 2
    assert results["duration_min"] >= 30


@each("gate-valve", "select-gate-valve")
def test_a_gate_valve_has_a_setting_at_a_usual_velocity(name):
    results = solved(name)["results"]
    assert results["setting"] > 0
    assert results["velocity_ms"] <= 2.5


@each("select-regulator")
def test_some_regulator_holds_the_target(name):
    assert min(row["worst_deviation_pct"] for row in solved(name)["results"]["candidates"]) <= 5


@each("regulator", "regulator-check")
def test_a_regulator_gives_what_it_declares(name):
    assert abs(solved(name)["results"]["deviation_pct"]) <= 10


@each("drip-check")
def test_checked_drippers_are_even_and_give_their_flow(name):
    results = solved(name)["results"]
    assert results["du_pct"] >= 90
    assert results["mean_flow_lh"] == pytest.approx(results["expected_flow_lh"], rel=0.05)


@each("catch-cans")
def test_cans_show_a_good_pivot(name):
    assert solved(name)["results"]["heermann_hein_pct"] >= 85


@each("pump-test")
def test_a_tested_pump_is_efficient_for_its_size_and_keeps_to_its_motor(name):
    results = solved(name)["results"]
    assert results["pump_efficiency_pct"] >= (40 if results["flow_m3h"] < 10 else 60)
    assert results["motor_load_pct"] <= 100


@each("run-time")
def test_a_run_leaves_out_the_peak_hours(name):
    assert solved(name)["results"]["daily_h"] <= 21
