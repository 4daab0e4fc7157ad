import math
from dataclasses import replace

import numpy as np
import pytest

from core.api import calculate
from core.calculations.pivots.nozzle_chart.calculation import CALCULATION
from core.calculations.pivots.nozzle_chart.inputs import Inputs
from core.calculations.pivots.nozzle_chart.tables import Outlet
from core.catalog.catalog import Catalog
from core.declaring.fields import declared
from core.declaring.records import record_of
from core.language.messages import Style
from tests import epanet_models
from tests.support import codes, error, evaluate, results
from tests.validation import PIVOT

PSR = {**PIVOT, "model": "senninger-psr2-10"}
SPANS = [
    {"length": 55, "diameter": 197.7, "elevation": 501},
    {"length": 55, "diameter": 197.7, "elevation": 503},
    {"length": 48, "diameter": 162.7, "elevation": 502, "spacing": 3},
    {"length": 20, "diameter": 96, "overhang": "yes"},
]
BY_SPANS = {
    "spans": SPANS,
    "spacing": 2.3,
    "elevation": 500,
    "flow": 80,
    "end_gun": 12,
    "model": "komet-kprx-10",
    "pipe_height": 4,
    "sprinkler_height": 1.5,
}


def working(design):
    return [outlet for outlet in design["outlets"] if outlet["nozzle_mm"]]


@pytest.mark.parametrize(
    "model", ["senninger-psr2-10", "komet-kprx-10", "fabrimar-exact-10", "fabrimar-exact-20-curves"]
)
def test_every_outlet_satisfies_its_regulator_and_its_nozzle(model):
    design = results("pivot", **PIVOT, model=model)
    assert design["uniformity_pct"] >= 98
    assert design["flow_m3h"] == pytest.approx(200, rel=0.005)
    assert design["flow_m3h"] == pytest.approx(sum(outlet["flow_m3h"] for outlet in design["outlets"]))
    for outlet in working(design):
        regulated = results("regulator", model=model, inlet=outlet["inlet_kpa"], flow=outlet["flow_m3h"])[
            "outlet_kpa"
        ]
        jet = 0.97 * math.pi * (outlet["nozzle_mm"] / 2000) ** 2 * math.sqrt(2 * outlet["outlet_kpa"]) * 3600
        assert (outlet["outlet_kpa"], outlet["flow_m3h"]) == pytest.approx((regulated, jet), rel=1e-5)
        assert outlet["nozzle_mm"] / 25.4 * 128 == pytest.approx(round(outlet["nozzle_mm"] / 25.4 * 128))


@pytest.mark.parametrize(("model", "percent"), [("fabrimar-exact-10", -5.7), ("senninger-psr2-10", 3.8)])
def test_the_error_of_assuming_an_ideal_regulator(model, percent):
    assert results("pivot", **PIVOT, model=model)["ideal_error_pct"] == pytest.approx(percent, abs=0.15)


def test_spans_slope_and_end_gun_against_epanet():
    design = results("pivot", **BY_SPANS, pressure=220)
    flows = {round(outlet["radius_m"], 6): outlet["flow_m3h"] for outlet in design["outlets"]}
    flows[max(flows)] += 12
    nodes = sorted({*flows, 55, 110, 158})
    bores = [197.7 if radius <= 110 else 162.7 if radius <= 158 else 96 for radius in nodes]
    ground = np.interp(nodes, [0, 55, 110, 158, 178], [0, 1, 3, 2, 2 - 20 / 48]).tolist()
    theirs = dict(
        zip(
            nodes,
            epanet_models.pivot_pressures(220, nodes, bores, ground, [flows.get(r, 0) for r in nodes]),
            strict=True,
        )
    )
    assert [outlet["line_kpa"] for outlet in design["outlets"]] == pytest.approx(
        [theirs[radius] for radius in flows], abs=0.05
    )
    assert design["outlets"][0]["inlet_kpa"] - design["outlets"][0]["line_kpa"] == pytest.approx(
        2.5 * 9.80665
    )


def test_plugged_rings_are_shared_out_and_warnings_are_grouped():
    case = calculate("pivot", **PSR)
    outlets = case["results"]["outlets"]
    assert outlets[0]["flow_m3h"] == outlets[0]["nozzle_mm"] == 0
    assert sum(outlet["owed_m3h"] for outlet in outlets) == pytest.approx(200)
    assert outlets[99]["owed_m3h"] == pytest.approx(200 * 2 * 230 * 2.3 / 400**2)
    low = [outlet["number"] for outlet in working(case["results"]) if outlet["flow_m3h"] < 0.5]
    assert [w["message"] for w in case["warnings"] if w["code"] != "unconfirmed_data"] == [
        f"Outlets {low[0]}–{low[-1]}: below the regulator's tested flow of 0.5 m³/h."
    ]
    assert sum(part["count"] for part in case["results"]["parts"][1:]) == 173


def test_the_least_pressure_leaves_just_the_margin():
    design = results("pivot", **BY_SPANS, margin=20)
    assert min(outlet["inlet_kpa"] for outlet in working(design)) == pytest.approx(100 + 20, abs=0.1)
    assert "not_regulating" not in codes("pivot", **BY_SPANS, margin=0)
    assert "not_regulating" in codes("pivot", **BY_SPANS, pressure=design["pressure_kpa"] - 21)


def test_depth_and_timer():
    design = results("pivot", **{**PSR, "flow": None}, depth=8, hours=21, speed=200)
    assert design["flow_m3h"] == pytest.approx(0.008 * math.pi * 400**2 / 21, rel=0.005)
    hours = 2 * math.pi * 400 / 100
    half = next(row for row in design["timer"] if row["timer_pct"] == 50)
    assert (half["revolution_h"], half["depth_mm"]) == pytest.approx((hours, 8 * hours / 21), rel=0.005)


def test_regulation_is_lost_on_the_highest_ground():
    downhill = {**PSR, "pressure": 170, "slope": -2}
    assert "regulation_lost_elsewhere" in codes("pivot", **downhill) - {"not_regulating"}
    highest, lowest = results("pivot", **downhill)["positions"]
    assert highest["lost"].endswith("–173") and lowest["lost"] is None
    assert highest["flow_m3h"] < lowest["flow_m3h"]


@pytest.mark.parametrize("pressure", [0.5, 5, 40, 100, 160])
@pytest.mark.parametrize("slope", [-3, 0, 3])
def test_too_little_pressure_is_said_and_never_a_nan(pressure, slope):
    case = calculate("pivot", **{**PSR, "pressure": pressure}, slope=slope)
    if case["error"] is None:
        assert all(
            math.isfinite(outlet["flow_m3h"]) and 0 <= outlet["outlet_kpa"] <= max(outlet["inlet_kpa"], 0)
            for outlet in case["results"]["outlets"]
        )
        assert all(
            outlet["regulating"] is (outlet["inlet_kpa"] >= 100) for outlet in working(case["results"])
        )
    else:
        assert "pressure" in case["error"] and pressure < 40


def test_the_largest_nozzle_can_be_too_small():
    assert {"nozzle_too_small", "flow_not_met"} <= codes("pivot", **{**PSR, "spacing": 6})


def test_without_regulators_the_nozzle_has_the_line_s_pressure():
    assert all(
        outlet["outlet_kpa"] == outlet["inlet_kpa"]
        for outlet in working(results("pivot", **PIVOT, model="none"))
    )


def test_regulators_are_compared():
    rivals = results("pivot", **PSR, compare="yes", efficiency=80)["regulators"]
    best = rivals[0]
    assert len(rivals) == 8 and best["suitable"]
    assert best["least_pressure_kpa"] == pytest.approx(
        results("pivot", **{**PIVOT, "pressure": None}, model=best["model"])["pressure_kpa"]
    )
    assert best["power_kw"] == pytest.approx(best["least_pressure_kpa"] * 200 / 3600 / 0.8, rel=0.005)


def test_an_installed_list_is_evaluated_not_designed():
    design = results("pivot", **PSR)
    by_size = [{"size": outlet["size"]} for outlet in design["outlets"]]
    by_radius = [
        {"radius": outlet["radius_m"], "diameter": outlet["nozzle_mm"]} for outlet in working(design)
    ]
    for nozzles in (by_size, by_radius):
        assert results("pivot", **{**PSR, "flow": None}, nozzles=nozzles)["flow_m3h"] == pytest.approx(
            design["flow_m3h"]
        )
    assert "flow_not_met" in codes("pivot", **{**PSR, "model": "fabrimar-exact-10"}, nozzles=by_size)
    assert "list all 173 outlets" in error("pivot", **PSR, nozzles=by_size[1:])


def test_elevations_on_another_datum_are_noticed():
    assert "Ground at the pivot" in error("pivot", **{**BY_SPANS, "elevation": 0})


CANS = [{"radius": 10, "depth": 2}, {"radius": 20, "depth": 5}, {"radius": 30, "depth": 6}]


def test_catch_cans_by_hand():
    found = results("catch-cans", readings=CANS)
    # Mean (20 + 100 + 180) / 60 = 5; deviations (30 + 0 + 30) / 300; the driest 15 of 60 hold (20 + 25) / 15
    # = 3.
    assert (found["mean_depth_mm"], found["heermann_hein_pct"], found["du_pct"]) == pytest.approx((5, 80, 60))
    assert [(row["start_m"], row["deviation_pct"]) for row in found["stretches"]] == [
        (10, pytest.approx(-60)),
        (30, pytest.approx(20)),
    ]


def test_an_empty_can_is_lost_and_a_zero_is_dry():
    assert results("catch-cans", readings=[*CANS, {"radius": 40}])["mean_depth_mm"] == pytest.approx(5)
    assert results("catch-cans", readings=[*CANS, {"radius": 40, "depth": 0}])[
        "mean_depth_mm"
    ] == pytest.approx(3)


def test_volumes_need_the_can_s_size():
    cans = [{"radius": can["radius"], "volume": can["depth"] * math.pi * 1.6} for can in CANS]
    assert results("catch-cans", readings=cans, can_diameter=80)["mean_depth_mm"] == pytest.approx(5)
    assert error("catch-cans", readings=cans).startswith("Can diameter")


def test_lines_together_and_apart():
    cans = [{**can, "line": "A"} for can in CANS] + [{**can, "line": "B", "depth": 7} for can in CANS]
    assert results("catch-cans", readings=cans)["mean_depth_mm"] == pytest.approx(6)
    assert results("catch-cans", readings=cans, line="b")["heermann_hein_pct"] == pytest.approx(100)


def test_an_absurd_least_pressure_is_an_error():
    assert "Check the bore" in error("pivot", **{**PSR, "diameter": 50, "pressure": None})


def test_a_plug_shows_no_figures_and_a_dry_nozzle_shows_its_zero():
    def shown(row):
        names = ("nozzle", "outlet", "owed", "flow")
        return [Style().number(getattr(row, name), declared(Outlet)[name].quantity) for name in names]

    rows = evaluate(CALCULATION, record_of(Inputs, **PSR), Catalog()).results.outlets
    assert shown(rows[0]) == [""] * 4 and all(shown(rows[-1]))
    assert shown(replace(rows[-1], flow=0.0))[-1] == "0"
