import re
from random import Random

import pytest

from core.api import calculate
from tests.core.calculations.pivots.planted import PIVOT, UNREGULATED, cans


def above_notes(case):
    return [each["code"] for each in case["warnings"] if each["level"] != "note"]


def test_inner_outlets_below_the_tested_flow_are_a_note_but_a_whole_pivot_is_a_doubt():
    case = calculate("pivot", **PIVOT)
    assert case["status"] == "ok"
    assert "outside_tested_range" in [each["code"] for each in case["warnings"]]
    assert above_notes(calculate("pivot", **PIVOT | {"flow": 40})) == ["outside_tested_range"]


def test_too_little_pressure_is_one_problem_and_its_other_codes_are_still_given():
    case = calculate("pivot", **PIVOT, pressure="20 mca", slope=5)
    assert above_notes(case) == ["no_pressure"]
    signs = {"not_regulating", "flow_not_met", "pipe_not_full", "low_uniformity"}
    assert signs <= {each["code"] for each in case["warnings"]}


@pytest.mark.parametrize(("pressure", "slope"), [(120, 0), (200, 5), (150, -1.5), (130, -3)])
def test_the_pressure_in_the_remedy_mends_the_pivot(pressure, slope):
    case = calculate("pivot", **PIVOT, pressure=pressure, slope=slope)
    advised = re.fullmatch(r"Raise the pivot pressure to (\d+) kPa\.", case["warnings"][0]["remedy"])[1]
    assert calculate("pivot", **PIVOT, pressure=int(advised), slope=slope)["status"] == "ok"


def test_wrong_nozzles_are_not_hidden_behind_lost_regulation():
    alike = [{"outlet": outlet, "diameter": 5} for outlet in range(1, 177)]
    case = calculate("pivot", **PIVOT, pressure=160, slope=1.5, nozzles=alike)
    assert {"not_regulating", "low_uniformity"} <= set(above_notes(case))


def test_a_slope_without_regulators_asks_for_them_once():
    case = calculate("pivot", **UNREGULATED, slope=4)
    assert above_notes(case) == ["low_uniformity"]
    assert case["warnings"][0]["remedy"].startswith("Fit pressure regulators")


def test_plain_scatter_is_seldom_called_a_ring():
    scatter = Random(1)
    tests = [calculate("catch-cans", **cans([scatter.gauss(8, 1) for _ in range(80)])) for _ in range(100)]
    assert all("off_mean" in [each["code"] for each in case["warnings"]] for case in tests)
    assert sum(case["status"] != "ok" for case in tests) <= 3


@pytest.mark.parametrize(
    ("depths", "expected"),
    [
        ([12] * 3 + [8] * 77, []),
        ([8] * 78 + [5, 3], []),
        ([8] * 40 + [0] + [8] * 39, []),
        ([8] * 70 + [5] * 10, ["off_mean"]),
        ([8] * 30 + [1] * 20 + [8] * 30, ["off_mean"]),
    ],
    ids=["wet centre", "dry edge", "one spilt can", "dry last span", "ring that spoils the uniformity"],
)
def test_only_a_ring_with_water_at_stake_is_a_problem(depths, expected):
    assert above_notes(calculate("catch-cans", **cans(depths))) == expected


def remedies(**case):
    found = calculate("pivot", spacing=2.29, model="PSR-2", nozzle_set="senninger-up3", **case)
    return " ".join(each["remedy"] or "" for each in found["warnings"])


def test_a_lower_pressure_is_advised_only_where_the_far_end_can_spare_it():
    assert "Lower the pivot pressure" in remedies(length=300, diameter=162.7, flow=100, pressure=800)
    # At its least pressure this pipe loses over 800 kPa, more than the regulator's whole tested range.
    narrow = remedies(length=600, diameter=127, flow=300)
    assert "wider pipe" in narrow
    assert "Lower the pivot pressure" not in narrow


def test_the_last_nozzle_alone_falling_short_is_a_note():
    # The last outlet stands 2.1 m from the end, so its ring is 3.2 m wide: 1.5% of the area.
    spans = [{"length": 54.9}] * 7 + [{"length": 25}]
    case = {"spans": spans, "spacing": 2.29, "diameter": 197, "flow": 230, "model": "Nelson 10 psi"}
    found = calculate("pivot", **case, nozzle_set="nelson-3tn")
    assert found["status"] == "ok"
    assert "nozzle_too_small" in {each["code"] for each in found["warnings"]}


def test_uniformity_lost_with_the_pressure_on_high_ground_is_one_problem():
    case = {"length": 330, "spacing": 2.29, "diameter": 162.7, "flow": 115, "slope": -2}
    case |= {"model": "fabrimar-15-talamini", "pipe_height": 3.7, "sprinkler_height": 2}
    (told,) = (each for each in calculate("pivot", **case)["warnings"] if each["level"] != "note")
    enough = re.fullmatch(r"Raise the pivot pressure to (.+)\.", told["remedy"])[1]
    assert calculate("pivot", **case, pressure=enough)["status"] == "ok"


@pytest.mark.parametrize("pressure", [{}, {"pressure": 260}])
def test_the_booster_that_is_advised_is_enough(pressure):
    case = {"length": 400, "diameter": 162.7, "flow": 200, "gun": "nelson-sr100-15.2", **pressure}
    booster = re.search(r"Add at least (.+?) at the end gun", remedies(**case))[1]
    assert "end gun" not in remedies(**case, booster=booster)


def test_an_uneven_package_names_its_worst_outlets():
    case = {"length": 300, "spacing": 2.5, "diameter": 162.7, "model": "PSR-2", "pressure": 200}
    sizes = [each["size"] or "plug" for each in calculate("pivot", **case, flow=120)["results"]["outlets"]]
    sizes[88:110] = sizes[44:66]
    nozzles = [{"outlet": number, "size": size} for number, size in enumerate(sizes, 1)]
    assert "The worst outlets: 89–110." in calculate("pivot", **case, nozzles=nozzles)["answer"]
