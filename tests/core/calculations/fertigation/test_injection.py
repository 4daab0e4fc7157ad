import math

import pytest

from core.api import calculate
from core.catalog.kinds.injector import Injector
from core.catalog.store import add_own
from core.declaring.records import record_of
from tests.support import codes, error, results

VENTURI = {
    "injector": "venturi",
    "flow": 22,
    "pressure": 300,
    "size": "2 1/2",
    "motive_flow": 2,
    "differential": "5 mca",
}
DOSE = {"area": 2, "rate": 9, "fertiliser": "urea", "duration": 60}
TANK = {
    "injector": "tank",
    "flow": 20,
    "size": "2 1/2",
    "tank_volume": 100,
    "branch_flow": 500,
    "branch_differential": 20,
}


def test_the_valve_carries_the_line_flow_less_the_bypass():
    found = results("injection", **VENTURI)
    assert (found["valve_flow_m3h"], found["setting"]) == (pytest.approx(20), 12.5)
    assert found["turns"] == pytest.approx(12.44, abs=0.005)
    assert found["downstream_kpa"] == pytest.approx(300 - found["differential_kpa"])


def test_a_venturi_never_gets_less_than_it_needs():
    found = results("injection", **{**VENTURI, "differential": 32})
    assert found["turns"] < 12.125 and found["setting"] == 12.25


def test_the_dose():
    found = results("injection", **VENTURI, **DOSE, stock_volume=120)
    assert (found["product_kg"], found["injection_lh"], found["concentration_mgl"]) == pytest.approx(
        (40, 120, 18e6 / 22e3)
    )


@pytest.mark.parametrize(
    ("litres", "warned"),
    [(65, {"will_not_dissolve"}), (70, {"near_saturation"}), (100, set()), (None, set())],
)
def test_solubility(litres, warned):
    assert codes("injection", **VENTURI, **DOSE, stock_volume=litres) - {"last_turns"} == warned


def test_the_answer_is_an_instruction():
    steps = " ".join(calculate("injection", **VENTURI, **DOSE, main_length=300, main_diameter=72)["notes"])
    for words in (
        "Dissolve 40 kg",
        "It gives 9 kg/ha of N",
        "Close 12½ turns",
        "300 kPa before",
        "inject for 60 min",
        "4 min clears the main only",
        "backflow",
    ):
        assert words in steps


def test_a_tank_s_branch_and_valve_lose_the_same():
    found = results("injection", **TANK, turns=12)
    branch = found["injection_lh"]
    assert found["differential_kpa"] == pytest.approx(20 * (branch / 500) ** 2)
    assert found["differential_kpa"] == pytest.approx(0.0069 * (20 - branch / 1000) ** 2.038 * 9.80665)
    assert math.exp(-branch / 60 * found["duration_min"] / 100) == pytest.approx(0.02)


def test_a_tank_s_setting_for_a_wanted_time():
    minutes = results("injection", **TANK, turns=11.5)["duration_min"]
    assert results("injection", **TANK, duration=minutes)["turns"] == pytest.approx(11.5)


def test_a_maker_s_table_is_interpolated_and_never_extrapolated():
    points = [
        {"inlet": 200, "differential": 40, "motive_flow": 1},
        {"inlet": 400, "differential": 80, "motive_flow": 2},
    ]
    add_own({"injector": (record_of(Injector, name="made up", points=points),)})
    fields = {"injector": "venturi", "flow": 21.5, "size": "2 1/2", "venturi": "made up"}
    found = results("injection", **fields, pressure=300)
    assert found["bypass_flow_m3h"] == pytest.approx(1.5)
    assert found["turns"] == pytest.approx(
        results("gate-valve", size="2 1/2", flow=20, differential=60)["turns"]
    )
    assert "covers only 200 kPa to 400 kPa" in error("injection", **fields, pressure=500)


def test_the_pressure_left_downstream_is_checked():
    case = calculate("injection", **VENTURI, needed_pressure=260)
    assert "Raise the line pressure to 313 kPa" in case["warnings"][0]["remedy"]
    assert "not_regulating" in codes("injection", **{**VENTURI, "pressure": 140}, regulator="PSR-2")


def test_without_a_valve_the_best_is_chosen():
    assert (
        results("injection", injector="venturi", flow=16, motive_flow=1, differential="3 mca")["size"] == "2"
    )


@pytest.mark.parametrize(
    ("fields", "remedy"),
    [
        ({**VENTURI, "motive_flow": 30}, "smaller one"),
        ({**VENTURI, "pressure": 40}, "booster pump"),
        ({**VENTURI, "flow": 5}, 'Fit Deca 1½"'),
        ({**VENTURI, **DOSE, "nutrient": "k2o"}, "holds no K₂O"),
        ({**TANK, "duration": 1}, "Allow longer"),
    ],
)
def test_an_impossible_plan_says_what_would_mend_it(fields, remedy):
    assert remedy in error("injection", **fields)


def test_a_stock_needs_no_dose_to_give_a_rate_or_a_time():
    assert results("injection", **VENTURI, stock_volume=100, duration=30)["injection_lh"] == pytest.approx(
        200
    )
    assert results("injection", **VENTURI, stock_volume=100, injection=50)["duration_min"] == pytest.approx(
        120
    )
