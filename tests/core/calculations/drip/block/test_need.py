"""The least pressure of a block, and the margin above it."""

import pytest
from pytest import approx

from core.api import calculate
from tests.support import codes, results

# It compensates from 5.1 mca, which is 50.01 kPa.
COFFEE = {
    **{"model": "netafim-uniram-as-16012-2.3lh-75cm", "length": 100, "pressure": "20 mca"},
    **{"rows": 20, "row_spacing": 3.6, "sides": 2, "manifold_pipe": "PVC DN 50 PN 40"},
}
PARTLY = {"model": None, "k": 1.5, "x": 0.1, "compensates_from": 60, "spacing": 0.75, "diameter": 14}
REGULATED = {"model": None, "k": 0.5, "x": 0.5, "spacing": 0.75, "diameter": 20, "regulator": "PSR-2"}


def test_with_no_friction_it_is_the_emitter_s_least_and_the_rise():
    wide = {"diameter": 60, "loss_k": 0, "manifold_pipe": None, "manifold_diameter": 400, "length": 75}
    found = results("block", **COFFEE | wide, slope=4, manifold_slope=5)
    assert found["least_pressure_kpa"] == approx(9.80665 * (5.1 + 3 + 3.6), abs=0.05)


@pytest.mark.parametrize(
    ("change", "code"),
    [
        ({}, "not_compensating"),
        ({"pressure": 40}, "not_compensating"),
        ({"pressure": 30, "manifold_slope": 8, "slope": 3}, "not_compensating"),
        ({"manifold_slope": -6}, "not_compensating"),
        (PARTLY, "not_compensating"),
        (REGULATED, "not_regulating"),
    ],
)
def test_just_above_it_the_block_works_and_just_below_it_does_not(change, code):
    block = COFFEE | change
    least = results("block", **block)["least_pressure_kpa"]
    assert code not in codes("block", **block | {"pressure": least * 1.002})
    assert code in codes("block", **block | {"pressure": least * 0.998})


def test_a_block_has_none_if_its_flow_follows_its_pressure_or_no_pressure_will_do():
    assert results("block", **COFFEE | REGULATED | {"regulator": None})["least_pressure_kpa"] is None
    assert results("block", **COFFEE, regulator="PSR-2", slope=5)["least_pressure_kpa"] is None


@pytest.mark.parametrize("typed", [40, 196, 350])
def test_a_system_gives_it_that_and_a_margin_whatever_was_typed(typed):
    pipes = [{"start": "H", "end": "V", "length": 10, "pipe": "PVC DN 75 PN 40", "feeds": "Coffee"}]
    system = {"pipes": pipes, "blocks": [COFFEE | {"name": "Coffee", "pressure": typed}]}
    # 90 kPa at the source just clears it.
    assert "starved" not in codes("system", **system, pressure=91)
    assert "starved" in codes("system", **system, pressure="9 mca")
    assert "over_supplied" not in codes("system", **system, pressure=100)
    assert results("system", **system)["duty_head_m"] * 9.80665 == approx(100, abs=1.5)


def test_a_starved_block_is_told_the_pressure_that_cures_it():
    case = calculate("block", **COFFEE | {"pressure": 70})
    assert f"to {case['results']['least_pressure_kpa'] + 10:.1f} kPa" in case["warnings"][0]["remedy"]
    bursting = calculate("block", **COFFEE, manifold_slope=55)
    assert "Raise" not in bursting["warnings"][0]["remedy"]


@pytest.mark.parametrize("pressure", [90, 100, 120])
def test_a_sized_manifold_keeps_the_margin(pressure):
    block = COFFEE | {"manifold_pipe": None, "pressure": pressure, "max_variation": 10, "max_velocity": 5}
    assert results("block", **block)["lowest_pressure_kpa"] >= 60


def test_a_margin_that_no_pipe_can_keep_is_told_and_is_no_failure():
    widest = results("block", **COFFEE | {"manifold_pipe": "PVC DN 150 PN 40"})["least_pressure_kpa"]
    case = calculate("block", **COFFEE | {"manifold_pipe": None, "pressure": widest + 6, "max_variation": 10})
    assert case["status"] == "ok" and case["results"]["lowest_pressure_kpa"] >= 53
    assert any("to spare" in note for note in case["notes"])
