"""Plans that a worker can follow: the stock, the concentration, the flushing and the dosing pump."""

import pytest

from core.api import calculate
from core.catalog.built_in import built_in
from core.catalog.catalog import Catalog
from core.catalog.kinds.fertiliser import Fertiliser
from core.catalog.store import add_own
from core.declaring.records import build, record_from, record_of
from tests.support import codes, error, results

VENTURI = {
    "injector": "venturi",
    "flow": 20,
    "pressure": 300,
    "duration": 60,
    "motive_flow": 1.5,
    "differential": 60,
}
PLAN = {**VENTURI, "area": 2, "rate": 22.5, "fertiliser": "urea", "main_length": 300, "main_diameter": 72}
GALLON = 3.785411784


def said(**fields):
    case = calculate("injection", **fields)
    return " ".join(
        [
            *case["notes"],
            *(each["message"] for each in (*case["warnings"], *case["assumptions"])),
            *(each["remedy"] or "" for each in case["warnings"]),
        ]
    )


def test_flushing_covers_the_laterals_or_says_that_it_does_not():
    assert "laterals_not_flushed" in codes("injection", **PLAN)
    assert "laterals_not_flushed" not in codes("injection", **PLAN, lateral_travel=10.5)
    assert results("injection", **PLAN, lateral_travel=10.5)["flush_min"] == pytest.approx(14.164, abs=0.001)
    assert "at least 15 min" in said(**PLAN, lateral_travel=10.5)


def test_solubility_is_for_the_water_and_not_the_solution():
    assert "will_not_dissolve" in codes("injection", **PLAN, stock_volume=100)
    words = said(**PLAN, stock_volume=100)
    assert "about 59.6 kg fit in 100 L" in words and "Dissolve" not in words


def test_the_default_stock_leaves_a_stated_margin():
    # 100 kg of urea at 30 kg to 100 L of water, and 75 L of its own.
    assert results("injection", **PLAN)["stock_l"] == pytest.approx(410)
    # 100 kg at 80% of the 213.6 g that dissolve at 10 °C take 585 L, and 80 L for the salt.
    nitrate = {**PLAN, "fertiliser": "KNO3", "nutrient": "k2o", "rate": 22}
    assert results("injection", **nitrate)["stock_l"] == pytest.approx(670)
    assert "10 °C colder" in said(**nitrate)


@pytest.mark.parametrize(
    ("celsius", "expected"), [(10, {"will_not_dissolve"}), (20, {"near_saturation"}), (35, set())]
)
def test_dissolving_goes_by_the_temperature(celsius, expected):
    nitrate = {**VENTURI, "area": 1, "product_rate": 100, "fertiliser": "KNO3", "stock_volume": 450}
    assert (
        codes("injection", **nitrate, temperature=celsius) & {"will_not_dissolve", "near_saturation"}
        == expected
    )


def test_the_shipped_solubilities():
    find = Catalog().find
    assert [find(Fertiliser, name).solubility for name in ("KNO₃", "MAP", "kcl")] == [319.3, 358.7, 340.3]
    # 335.1 g of MgSO₄ come with 351 g of water, so 686 g of crystals need 649 g more.
    assert find(Fertiliser, "sulfato de magnésio").solubility == pytest.approx(1057, abs=1)
    for entry in built_in(Fertiliser):
        assert build(Fertiliser, record_from(entry)).solubility_at(12) == pytest.approx(
            entry.solubility_at(12)
        )
        assert all(find(Fertiliser, name) is entry for name in entry.other_names)
    assert "unconfirmed_data" not in codes("injection", **PLAN)
    assert "unconfirmed_data" in codes("injection", **{**PLAN, "fertiliser": "MAP"})


def test_a_fertiliser_with_one_solubility_keeps_it_for_20_degrees():
    add_own({"fertiliser": (record_of(Fertiliser, name="mine", n=45, solubility=500),)})
    mine = {**PLAN, "fertiliser": "mine"}
    assert "will_not_dissolve" in codes("injection", **mine, stock_volume=279)
    assert "will_not_dissolve" not in codes("injection", **mine, stock_volume=281)
    assert {"will_not_dissolve", "outside_tested_range"} <= codes(
        "injection", **mine, stock_volume=281, temperature=10
    )


def test_the_product_s_concentration_has_a_limit():
    tank = {"injector": "tank", "flow": 10, "pressure": 250, "duration": 30, "tank_volume": 120}
    tank |= {"branch_flow": 800, "branch_differential": 20, "area": 1, "rate": 15, "fertiliser": "KCl"}
    assert results("injection", **tank)["peak_product_concentration_gl"] == pytest.approx(18.6, abs=0.05)
    assert "high_concentration" in codes("injection", **tank)
    assert "high_concentration" not in codes("injection", **tank, max_concentration=20)
    assert results("injection", **PLAN)["product_concentration_gl"] == pytest.approx(5)
    assert "at least 2 h 30 min" in said(**PLAN)
    assert "high_concentration" not in codes("injection", **{**PLAN, "duration": 150})


@pytest.mark.parametrize("flow", [8, 20, 31, 200, 900])
def test_a_plan_and_the_selection_go_by_one_rule(flow):
    selection = results("select-gate-valve", flow=flow - 1.5, differential=60)
    assert results("injection", **{**PLAN, "flow": flow})["size"] == selection["candidates"][0]["size"]
    assert (
        ("none_suitable" in codes("injection", **{**PLAN, "flow": flow}))
        is (selection["best"] is None)
        is (flow == 900)
    )


def test_a_suction_that_the_venturi_may_not_reach():
    assert "high_suction" not in codes("injection", **PLAN, stock_volume=490)
    assert "high_suction" in codes("injection", **PLAN, stock_volume=510)


def test_a_plan_names_its_nutrient():
    nitrate = {**VENTURI, "area": 2, "rate": 20, "fertiliser": "nitrato de potássio"}
    assert "nutrient_assumed" in codes("injection", **nitrate)
    assert "308 kg" in said(**nitrate) and "90.9 kg for K₂O" in said(**nitrate)
    assert "nutrient_assumed" not in codes("injection", **nitrate, nutrient="n")
    case = calculate("injection", **{**nitrate, "fertiliser": "KCl"})
    assert (case["results"]["nutrient"], case["results"]["product_kg"]) == ("k2o", pytest.approx(40 / 0.6))
    assert "nutrient" in [each["field"] for each in case["assumptions"]]
    assert calculate("injection", **PLAN)["inputs"]["nutrient"] == "n"
    assert "nutrient_assumed" not in codes("injection", **PLAN)


@pytest.mark.parametrize(
    ("fields", "litres"),
    [
        ({"liquid_rate": "10 gal/ac", "area_rate": "5 ac/h"}, 50 * GALLON),
        ({"flow": "100 gpm", "concentration": "10 ppm", "solution": 52.5}, 1.143 * GALLON),
        ({"area": 50, "rate": 20, "solution": 400, "duration": "10 h"}, 250),
        ({"area": 50, "rate": 20, "solution": 400, "area_rate": 4}, 200),
        (
            {
                "area": 2,
                "product_rate": 30,
                "fertiliser": "ácido bórico",
                "stock_volume": 3000,
                "duration": 600,
            },
            300,
        ),
    ],
)
def test_a_dosing_pump_s_rate(fields, litres):
    found = results("injection", **{"injector": "pump", "flow": 200, **fields})
    assert (found["injection_lh"], found["size"]) == (pytest.approx(litres, rel=5e-4), None)


def test_a_concentration_from_a_solid():
    # 100 mg/L of N in 18 m³/h is 4 kg of urea an hour.
    wanted = {"injector": "pump", "flow": 18, "concentration": 100, "fertiliser": "urea"}
    assert "For each hour of injection: Dissolve 4 kg of Urea (45-0-0) in water, to make 50 L" in said(
        **wanted, injection=50
    )
    assert results("injection", **wanted, injection=50, stock_volume=200)["product_kg"] == pytest.approx(16)
    assert "Injection time" in error("injection", **wanted, stock_volume=200)


def test_a_tank_that_is_hurried_beyond_the_line_s_pressure_is_given_more_time():
    case = {"injector": "tank", "flow": 40, "pressure": 294, "tank_volume": 60}
    case |= {"branch_flow": 300, "branch_differential": 20}
    assert "more time" in calculate("injection", **case, duration=10)["error"]
    assert calculate("injection", **case, duration=40)["error"] is None
