"""What a lateral says must be safe to follow."""

import random
from itertools import pairwise

import numpy as np
import pytest

from core.api import calculate
from core.hydraulics.pipes import darcy_loss
from tests.support import codes, results

LINE = {"length": 100, "spacing": 0.3, "diameter": 13.8, "k": 0.16, "x": 0.5, "pressure": 100}
WEIGHT = 9.80665


def over(*points):
    profile = [{"distance": distance, "elevation": elevation} for distance, elevation in points]
    return {"k": 0.2, "x": 0.5, "diameter": 13.8, "length": 150, "spacing": 0.3, "profile": profile}


HUMP = over((0, 0), (60, 6), (150, -2))


def test_travel_time_with_equal_flows_is_a_harmonic_sum():
    found = results("lateral", k=2, x=0, emitters=3, spacing=1, diameter=20, pressure=100)
    litres = np.pi * 0.1**2 * 10
    assert found["travel_min"] == pytest.approx(60 * litres / 2 * (1 + 1 / 2 + 1 / 3))


def test_there_is_no_travel_time_to_a_dry_end():
    assert results("lateral", **{**LINE, "pressure": 10}, slope=5)["travel_min"] is None


def test_an_unknown_loss_at_the_emitters_is_warned_of_where_it_tells():
    limit = {"max_variation": 10, "bores": [{"diameter": 13.8}]}
    said = {each["code"]: each["message"] for each in calculate("lateral", **LINE, **limit)["warnings"]}
    with_loss = calculate("lateral", **LINE, **limit, loss_k=0.5)
    assert f"{with_loss['results']['longest_m']:.3g}" in said["no_emitter_loss"]
    assert "no_emitter_loss" not in {each["code"] for each in with_loss["warnings"]}
    assert codes("lateral", **LINE) == {"no_emitter_loss"}
    assert codes("lateral", **LINE, loss_k=0) == codes("lateral", **{**LINE, "length": 15}) == set()


def test_water_does_not_siphon_over_a_hump():
    assert results("lateral", **HUMP, pressure=62)["flow_lh"] == pytest.approx(205, rel=0.02)
    assert "water_stops" in codes("lateral", **HUMP, pressure=62)
    spilling = calculate("lateral", **HUMP, pressure=66)
    assert spilling["results"]["water_stops_m"] == pytest.approx(60, abs=1)
    assert "spills past" in spilling["warnings"][0]["message"]
    short = results("lateral", **HUMP, pressure=61)
    assert short["water_stops_m"] == pytest.approx(59, abs=1)
    assert short["end_pressure_kpa"] == 0


def test_flow_does_not_jump_with_pressure():
    flows = [results("lateral", **HUMP, pressure=kpa)["flow_lh"] for kpa in np.arange(58, 66, 0.25)]
    assert all(0 < later - earlier < 6 for earlier, later in pairwise(flows))


def test_a_wanted_mean_flow_is_met_over_a_hump():
    assert results("lateral", **HUMP, mean_flow=0.55)["mean_flow_lh"] == pytest.approx(0.55, rel=1e-3)


def test_a_search_that_misses_its_target_says_so(monkeypatch):
    monkeypatch.setattr("core.hydraulics.lateral.Lateral.inlet_for", lambda *_: 80e3)
    assert "target_missed" in codes("lateral", **HUMP, mean_flow=0.55)


@pytest.mark.parametrize("seed", range(12))
def test_on_rough_ground_head_is_lost_to_friction_or_else_below_an_open_crest(seed):
    draw = random.Random(seed)
    points = [(0, 0), *((distance, draw.uniform(-3, 4)) for distance in range(25, 151, 25))]
    inlet = WEIGHT * max(elevation for _, elevation in points) + draw.uniform(1, 15)
    rows = results("lateral", **over(*points), pressure=inlet)["emitters"]
    distance, pressure, flow = np.array([(r["distance_m"], r["pressure_kpa"], r["flow_lh"]) for r in rows]).T
    carried = np.cumsum(flow[::-1])[::-1] / 3.6e6
    head = np.append(inlet, pressure + WEIGHT * np.interp(distance, *zip(*points, strict=True)))
    spare = -np.diff(head) - darcy_loss(carried, 0.3, 0.0138, 20, 0)[0] / 1000
    is_full = np.append(inlet, pressure[:-1]) > 1e-3
    assert spare[carried > 1e-15].min() > -1e-3
    assert np.abs(spare[is_full & (carried > 1e-15)]).max() < 1e-3


@pytest.mark.parametrize(("x", "warned"), [(0.05, True), (0.1, True), (0.19, True), (0.2, False)])
def test_whatever_is_called_compensating_needs_its_least_pressure(x, warned):
    case = {"k": 1, "x": x, "pressure": 16}
    assert (results("dripper", **case)["regime"] == "compensating") is warned
    assert ("compensation_unknown" in codes("dripper", **case)) is warned


def test_a_pipe_s_class_counts_at_rest():
    line = {"k": 5, "x": 0.5, "length": 300, "spacing": 2, "pipe": "PVC DN 35 PN 40", "slope": -5}
    assert results("lateral", **line, pressure="30 mca")["highest_pressure_kpa"] < 40 * WEIGHT
    assert "over_pressure_class" in codes("lateral", **line, pressure="30 mca")


def test_at_rest_a_lateral_bears_the_pressure_before_its_regulator():
    line = {"k": 5, "x": 0.5, "length": 40, "spacing": 2, "pipe": "PVC DN 35 PN 40"}
    for supply, warned in (("35 mca", False), ("50 mca", True)):
        found = codes("lateral", **line, pressure=supply, regulator="senninger-psr2-10")
        assert ("over_pressure_class" in found) is warned
