import math

import pytest

from core.api import calculate
from tests.support import codes, error, published, results

MCA = 9.80665
BIG = {"size": "2 1/2", "flow": 20}


def turn_12(flow):
    return 0.0069 * flow**2.038 * MCA


def turn_13(flow):
    return 0.0198 * flow**2.054 * MCA


def test_every_published_curve_and_its_doubt():
    for size, _, turns, a, b, *_, reading in published("gate-valves"):
        fields = {"size": size, "flow": 4, "turns": float(turns)}
        assert results("gate-valve", **fields)["differential_kpa"] == pytest.approx(
            float(a) * 4 ** float(b) * MCA
        )
        assert ("uncertain_curve" in codes("gate-valve", **fields)) is (reading != "clear")


def test_between_turns_the_logarithm_is_interpolated():
    found = results("gate-valve", **BIG, turns=12.5)
    velocity = 20 / 3600 / (math.pi * 0.0635**2 / 4)
    assert found["differential_kpa"] == pytest.approx(math.sqrt(turn_12(20) * turn_13(20)))
    assert (found["velocity_ms"], found["interpolated"]) == (pytest.approx(velocity), True)
    assert found["loss_coefficient"] == pytest.approx(2 * found["differential_kpa"] / velocity**2)


def test_the_turns_are_told_as_a_person_sets_them():
    case = calculate("gate-valve", **BIG, differential="5 mca")
    as_set = math.sqrt(turn_12(20) * turn_13(20))
    assert case["answer"] == "Close 12½ turns from fully open"
    assert case["results"]["setting_differential_kpa"] == pytest.approx(as_set)
    assert case["results"]["quarter_turn_change_kpa"] == pytest.approx(
        turn_12(20) ** 0.25 * turn_13(20) ** 0.75 - as_set
    )


def test_an_uncertain_curve_gives_its_range():
    found = results("gate-valve", **BIG, turns=4)
    assert (found["differential_low_kpa"], found["differential_high_kpa"]) == pytest.approx(
        [0.0008267 * 20**b * MCA for b in (1.5, 1.6)]
    )


def test_crossed_curves_are_searched_whole():
    # At 3 m³/h turn 4 gives 0.0445 kPa and turn 5 only 0.0365.
    fields = {"size": "2 1/2", "flow": 3, "differential": 0.04}
    assert 3 < results("gate-valve", **fields)["turns"] < 4
    assert "curves_cross" in codes("gate-valve", **fields)


@pytest.mark.parametrize("differential", [0.01, 4000])
def test_a_differential_out_of_reach_gets_the_range(differential):
    case = calculate("gate-valve", **BIG, differential=differential)
    assert (case["error"], case["results"]["turns"]) == (None, None)
    assert "from 0.302 kPa to 465 kPa" in {w["code"]: w["message"] for w in case["warnings"]}["out_of_reach"]


@pytest.mark.parametrize(
    ("flow", "turns", "expected"),
    [
        (20, 11, set()),
        (29, 11, {"outside_tested_range"}),
        (20, 13, {"last_turns"}),
        (20, 14, {"last_turns", "outside_tested_range"}),
    ],
)
def test_warnings(flow, turns, expected):
    assert codes("gate-valve", size="2 1/2", flow=flow, turns=turns) == expected


def test_more_turns_than_the_valve_has():
    assert (
        error("gate-valve", size="1", flow=2, turns=6)
        == "Turns closed: This valve has curves from 0 to 5 turns."
    )


def test_selection_prefers_a_tested_valve_away_from_its_last_turns():
    candidates = results("select-gate-valve", flow=15, differential="3 mca")["candidates"]
    measured = [each for each in candidates if each["closed_pct"] is None and each["turns"]]
    assert [each["size"] for each in candidates[:2]] == ["2", "2 1/2"]
    assert [each["suitable"] for each in measured[:3]] == [True, True, False]
    assert all("m/s, above 2.5 m/s" in each["reason"] for each in measured[2:])


def test_selection_says_when_none_suits():
    assert codes("select-gate-valve", flow=1000, differential=30) == {"none_suitable"}


def test_a_setting_that_falls_short_names_the_one_for_a_venturi():
    # 32 kPa is at 12.05 turns, so the nearest quarter gives only the 30.3 kPa of turn 12.
    note = calculate("gate-valve", **BIG, differential=32)["notes"][0]
    assert "only 30.3 kPa" in note and "12¼ turns" in note


def test_a_setting_that_overshoots_says_how_to_finish_by_the_gauges():
    # 8¼ turns give 97.8 kPa and 8½ give 174, so 150 kPa is nearer the second, and 16% below it.
    case = calculate("gate-valve", size="1 1/2", flow=7.2, differential=150)
    assert case["results"]["setting"] == 8.5
    assert "as much as 174 kPa" in case["notes"][0] and "8¼ turns from fully open, then" in case["notes"][0]


def levels(calculation, **fields):
    return {each["code"]: each["level"] for each in calculate(calculation, **fields)["warnings"]}


@pytest.mark.parametrize(("flow", "level", "velocity"), [(30, "note", "2.63"), (70, "doubt", "6.14")])
def test_only_a_long_extrapolation_is_a_doubt(flow, level, velocity):
    # A bore of 63.5 mm is 31.67 cm².
    case = calculate("gate-valve", size="2 1/2", flow=flow, turns=9)
    [warning] = [each for each in case["warnings"] if each["code"] == "outside_tested_range"]
    assert warning["level"] == level and f"{velocity} m/s, above 2.5 m/s" in warning["message"]


def test_last_turns_and_a_slightly_damaged_curve_are_notes():
    assert levels("gate-valve", size="2 1/2", flow=15, turns=13) == {"last_turns": "note"}
    assert levels("gate-valve", size="2 1/2", flow=20, turns=6) == {"uncertain_curve": "note"}


def test_a_generic_curve_is_a_doubt_only_where_no_gauges_will_settle_it():
    assert levels("gate-valve", size="4", flow=50, differential=30)["uncertain_curve"] == "note"
    assert levels("gate-valve", size="4", flow=50, closed=70)["uncertain_curve"] == "doubt"


def test_the_valve_that_is_advised_reaches_the_differential():
    duty = {"flow": 3, "differential": 49}
    assert 'Deca 1½"' in calculate("gate-valve", size="2 1/2", **duty)["warnings"][0]["remedy"]
    assert "out_of_reach" not in codes("gate-valve", size="1 1/2", **duty)
