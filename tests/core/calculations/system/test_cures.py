"""Pivots on other ground, and cures that are safe to follow."""

import re

import pytest
from pytest import approx

from core.language.messages import Style
from core.language.units import PRESETS
from tests.core.calculations.system.farms import outcome, with_row
from tests.support import results

PIVOT = {"length": 400, "spacing": 2.3, "diameter": 162.7, "flow": 200, "model": "senninger-psr2-10"}
MAIN = [{"start": "head", "end": "p", "length": 800, "diameter": 200, "elevation": 20, "feeds": "P"}]
WEIGHT = 9806.65


def fed(pivot, pipes=MAIN, **source):
    return outcome(pivots=[{**PIVOT, **pivot, "name": "P"}], pipes=pipes, **source)


def said(case):
    """Each code's remedy."""
    return {each.code: Style("en", PRESETS["si"]).text(each.remedy or "") for each in case.warnings}


def test_the_duty_serves_a_pivot_on_its_highest_ground():
    case = fed({"slope": -3}, lift=3)
    least = results("pivot", **PIVOT, slope=-3)["positions"][0]["least_pressure_kpa"]
    # 3 m of lift, 20 m of rise, and 9.0 m of friction with f = 0.0141 at 1.77 m/s.
    assert case.results.duty_head / WEIGHT == approx(least * 1000 / WEIGHT + 23 + 9.0, abs=0.6)
    assert case.results.duty_flow * 3600 == approx(200, rel=0.02)
    assert not {"starved", "not_regulating", "no_pressure"} & set(said(case))


def test_a_pivot_short_on_high_ground_is_starved_and_not_flooded():
    case = fed({"slope": -3}, pressure=430)
    [high] = case.results.positions
    assert high.starved and high.flow_change == approx(high.flow * 3600 / 200 - 1, abs=0.01)
    assert "starved" in said(case) and "over_supplied" not in said(case)


@pytest.mark.parametrize("slope", [2, -3])
def test_the_lowest_pressure_is_the_lowest_of_the_tables(slope):
    found = fed({"slope": slope}, lift=3).results
    rows = (*found.outlets, *found.positions)
    assert found.lowest_pressure == approx(min(row.lowest_pressure for row in rows), abs=100)


def test_with_no_regulators_the_duty_restores_the_flow_and_no_valve_is_named():
    bare = {"model": None, "pressure": 200, "slope": -2}
    [high] = fed(bare, lift=3).results.positions
    assert high.flow * 3600 == approx(200, rel=0.02)
    assert "No one setting" in said(fed(bare, pressure=650))["over_supplied"]
    assert "set to 200 kPa" in said(fed(bare | {"slope": 0}, pressure=650))["over_supplied"]


@pytest.mark.parametrize(("rating", "told"), [(500, True), (800, False)])
def test_a_stronger_source_names_the_pipes_that_it_would_burst(rating, told):
    # 300 kPa at the outlet and 25 m of rise take at least 545 kPa.
    pipes = [{"start": "0", "end": "a", "length": 10, "diameter": 100, "elevation": 25, "rating": rating}]
    case = outcome(pipes=[pipes[0] | {"flow": 5, "pressure": 300}], pressure=450)
    assert "545 kPa at the source" in said(case)["starved"]
    assert ("higher class in 0 – a" in said(case)["starved"]) is told


BLOCK = {"name": "A", "k": 0.16, "x": 0.5, "length": 80, "spacing": 0.5, "diameter": 13.8, "loss_k": 0.2}
BLOCK |= {"rows": 20, "row_spacing": 3.5, "sides": 2, "manifold_pipe": "PVC DN 50 PN 40", "pressure": 147}
_PIPE = {"length": 100, "pipe": "PVC DN 75 PN 80"}
STEALING = [
    _PIPE | {"start": "H", "end": "T", "length": 300},
    _PIPE | {"start": "T", "end": "Low", "elevation": -20, "feeds": "A"},
    _PIPE | {"start": "T", "end": "High", "elevation": 8, "feeds": "A"},
]
PUMP = [{"flow": flow, "head": 42 - 0.018 * flow**2} for flow in range(0, 41, 10)]


def test_the_cheapest_cure_comes_first_and_each_does_mend_it():
    def starved(pipes):
        return said(outcome([BLOCK], pipes=pipes, pump_curve=PUMP)).get("starved")

    valve, shift, pipe, pump = starved(STEALING).split("; or ")
    assert valve.endswith("a reducing valve before “A at Low” set to 147 kPa")
    assert shift == "a shift of its own" and pipe == "PVC DN 100 PN 80 in H – T" and pump.startswith("a pump")
    assert not starved(with_row(1, STEALING, setting=147))
    assert not starved(with_row(0, STEALING, pipe="PVC DN 100 PN 80"))
    # Higher up, neither the valve nor the pipe is enough, and they are not offered.
    higher = with_row(2, STEALING, elevation=20)
    assert starved(with_row(1, higher, setting=147))
    assert "valve before" not in starved(higher) and "PVC" not in starved(higher)


def test_a_compensating_block_is_offered_its_least_pressure_and_a_margin():
    coffee = BLOCK | {"k": None, "x": None, "spacing": None, "diameter": None, "loss_k": None, "length": 100}
    coffee |= {"model": "netafim-uniram-as-16012-2.3lh-75cm", "pressure": "20 mca"}
    pipes = [_PIPE | {"start": "H", "end": "V", "length": 10, "feeds": "A"}]
    least = results("block", **coffee)["least_pressure_kpa"]
    offered = float(
        re.search(
            r"([\d.]+) kPa at the source", said(outcome([coffee], pipes=pipes, pressure=80))["starved"]
        )[1]
    )
    assert least + 5 < offered < least + 20
    assert outcome([coffee], pipes=pipes, pressure=offered).trouble is None


def test_the_fall_of_the_ground_does_not_inflate_a_bare_pivots_duty():
    found = fed({"model": "none", "pressure": 300, "slope": 2}, lift=2).results
    assert found.duty_flow * 3600 == approx(200, rel=0.01)


def test_a_valve_set_too_low_is_raised_even_while_the_source_cannot_reach_its_setting():
    pipes = [_PIPE | {"start": "H", "end": "V", "elevation": 5, "feeds": "A", "setting": 100}]
    remedy = said(outcome([BLOCK], pipes=pipes, pressure=120))["starved"]
    assert remedy.startswith("Raise the setting of the valve at “V” to 147 kPa. It also needs")
    offered = float(re.search(r"([\d.]+) kPa at the source", remedy)[1])
    assert outcome([BLOCK], pipes=pipes, pressure=offered).trouble.code == "starved"
    assert outcome([BLOCK], pipes=with_row(0, pipes, setting=147), pressure=offered).trouble is None


def test_an_outlet_that_its_valve_holds_in_one_shift_only_is_told_once():
    pipes = [
        _PIPE | {"start": "H", "end": "T", "length": 300},
        _PIPE | {"start": "T", "end": "V", "flow": 5, "pressure": 200, "setting": 150, "shift": "1; 2"},
        _PIPE | {"start": "T", "end": "W", "flow": 22, "pressure": 50, "shift": "2"},
    ]
    [starved] = [each for each in outcome(pipes=pipes, pressure=230).warnings if each.code == "starved"]
    assert "to 200 kPa. It also needs a shift of its own" in Style("en", PRESETS["si"]).text(starved.remedy)


def test_a_higher_setting_names_the_pipes_that_it_would_burst():
    pipes = [
        _PIPE | {"start": "H", "end": "R", "setting": 250},
        {"start": "R", "end": "V", "length": 100, "pipe": "PVC DN 75 PN 40", "flow": 5, "pressure": 420},
    ]
    assert "higher class in R – V" in said(outcome(pipes=pipes, pressure=600))["starved"]
