import json
import math
from statistics import mean, stdev

import numpy as np
import pytest

from core.api import calculate
from core.calculations.drip.field_check import figures
from core.calculations.drip.field_check.calculation import CALCULATION
from core.declaring.records import Record
from tests.support import codes, error, results
from ui.cli.main import run

PLACES = [(lateral, position) for lateral in "1234" for position in ("Início", "1/3", "2/3", "Final")]
VOLUMES = [80] * 4 + [100] * 8 + [120] * 4
FALLING = [150 - 6 * index for index in range(16)]
BLOCK = {
    "name": "A",
    **{"k": 0.16, "x": 0.5, "emitters": 301, "spacing": 0.3, "diameter": 13.8, "loss_k": 0, "pressure": 120},
    **{"rows": 10, "row_spacing": 1, "manifold_diameter": 32},
}


def sheet(places=PLACES, **columns):
    return [
        {"lateral": lateral, "position": position, **dict(zip(columns, values, strict=True))}
        for (lateral, position), *values in zip(places, *columns.values(), strict=True)
    ]


def check(readings, **more):
    return results("drip-check", readings=readings, **more)


def test_the_uniformities_by_hand():
    found = check(sheet(volume=VOLUMES), time=3)
    assert [found[key] for key in ("cuc_pct", "du_pct", "statistical_pct", "mean_flow_lh")] == pytest.approx(
        [90, 80, 100 - math.sqrt(8 * 400 / 15), 2]
    )
    # Student's t for 15 degrees of freedom is 2.131.
    assert found["mean_flow_high_lh"] == pytest.approx(2 + 2.131 * stdev(VOLUMES) / 50 / 4, rel=1e-4)
    assert (found["uniformity_class"], found["cause"], found["blocked"]) == ("good", None, 0)


@pytest.mark.parametrize(
    ("readings", "more"),
    [
        ([{"flow": volume / 50} for volume in VOLUMES], {}),
        ([{"volume": 2 * volume, "time": 6} for volume in VOLUMES], {}),
        ([{"time": 300 / volume} for volume in VOLUMES], {"container": 100}),
        (sheet(volume=[v - 1 for v in VOLUMES]) + sheet(volume=[v + 1 for v in VOLUMES]), {"time": 3}),
        (sheet(PLACES[:8] * 2, volume=VOLUMES), {"time": 3}),
        (sheet([("", position) for _, position in PLACES], volume=VOLUMES), {"time": 3}),
        ([*sheet(volume=VOLUMES), {"volume": 900, "leave_out": "yes"}], {"time": 3}),
    ],
)
def test_other_ways_to_write_the_same_readings(readings, more):
    found = check(readings, **more)
    assert (found["cuc_pct"], found["mean_flow_lh"], found["count"]) == pytest.approx((90, 2, 16))


def test_volumes_with_no_time_give_the_uniformity_but_no_flow():
    found = check(sheet(volume=VOLUMES))
    assert (found["du_pct"], found["mean_flow_lh"]) == (pytest.approx(80), None)


def test_zero_is_blocked_and_empty_is_lost():
    blocked, lost = (sheet(volume=[100] * 15 + [last], pressure=[100] * 16) for last in (0, None))
    assert (check(blocked)["du_pct"], check(blocked)["blocked"]) == (pytest.approx(80), 1)
    assert (check(lost)["du_pct"], check(lost)["lost"]) == (100, 1)
    assert codes("drip-check", readings=lost) == {"lost_readings", "few_readings"}


def test_most_drippers_blocked_are_still_the_blocked_ones():
    assert check(sheet(volume=[100] * 6 + [5] * 10))["blocked"] == 10


def test_poor_pressure_is_not_taken_for_clogging():
    roots = [math.sqrt(kpa) for kpa in FALLING]
    readings = sheet(flow=[0.16 * root for root in roots], pressure=FALLING)
    found = check(readings, x=0.5)
    assert found["hydraulic_cv_pct"] == pytest.approx(100 * stdev(roots) / mean(roots))
    assert found["emitter_cv_pct"] == pytest.approx(0, abs=1e-9)
    assert found["cause"] == "pressure"
    assert codes("drip-check", readings=readings, x=0.5) == {"uneven_pressure"}
    assert codes("drip-check", readings=readings) == {"cause_unknown"}


def test_a_low_lateral_with_no_pressure_read_has_no_known_cause():
    pressures = [120] * 12 + [60] * 4
    flows = [0.16 * math.sqrt(kpa) for kpa in pressures]
    case = calculate("drip-check", readings=sheet(flow=flows, pressure=pressures[:8] + [None] * 8), x=0.5)
    said = {each["code"]: each["message"] for each in case["warnings"]}
    assert case["results"]["cause"] is None and "clogging" not in said
    assert said["cause_unknown"].endswith("unknown: lateral 4.")


def test_clogging_is_not_taken_for_poor_pressure():
    pressures = [98, 102] * 8
    found = check(sheet(volume=VOLUMES, pressure=pressures), x=0.5)
    own = [volume / math.sqrt(kpa) for volume, kpa in zip(VOLUMES, pressures, strict=True)]
    assert found["emitter_cv_pct"] == pytest.approx(100 * stdev(own) / mean(own))
    assert found["cause"] == "drippers"
    apart = sheet(volume=VOLUMES) + sheet(pressure=pressures)
    assert check(apart, x=0.5) == found


def test_compensating_drippers_below_their_range_are_short_of_pressure():
    heads = [10] * 12 + [5.1 / 4] * 4
    readings = sheet(flow=[1.6] * 12 + [0.8] * 4, pressure=[9.80665 * head for head in heads])
    assert check(readings, model="UniRam AS 16010 1.6")["cause"] == "pressure"
    assert "compensation_unknown" in codes("drip-check", readings=readings, x=0)


def test_clogging_that_is_the_same_everywhere_shows_against_new_drippers():
    readings = sheet(flow=[1.2] * 16, pressure=[150] * 16)
    assert check(readings, model="UniRam AS 16010 1.6")["cause"] == "drippers"
    assert codes("drip-check", readings=readings, nominal_flow=1.6) == {"off_nominal", "cause_unknown"}


def test_an_x_that_the_readings_contradict_gives_no_cause():
    readings = sheet(flow=[1.6] * 16, pressure=FALLING)
    assert check(readings, x=0.5)["cause"] is None
    assert "exponent_doubtful" in codes("drip-check", readings=readings, x=0.5)


@pytest.mark.parametrize(
    ("uniformity", "true"),
    # For a normal CV of 10%: the mean deviation is 0.798 of it, and the lowest quarter 1.271 below the mean.
    [(figures.christiansen, 0.9202), (figures.lowest_quarter, 0.8729), (figures.statistical, 0.9)],
)
def test_the_confidence_limits_hold_the_truth_19_times_in_20(uniformity, true):
    limits = [
        figures.estimate(uniformity, flows) for flows in np.random.default_rng(1).normal(1, 0.1, (300, 16))
    ]
    assert 0.92 < mean(each.low <= true <= each.high for each in limits) < 0.99


@pytest.mark.parametrize(
    ("laterals", "positions"),
    [
        ("1234", "1234"),
        (("Primeira", "1/3", "2/3", "Última"), ("0", "1/3", "2/3", "1")),
        (("1", "4", "7", "10"), ("1", "101", "201", "301")),
        ("ABCD", ("0,3 m", "30,3 m", "60,3 m", "90,3 m")),
    ],
)
def test_readings_are_laid_over_the_block(laterals, positions):
    inlets = [row["inlet_pressure_kpa"] for row in results("block", **BLOCK)["rows"]][::3]
    line = {name: BLOCK[name] for name in ("k", "x", "emitters", "spacing", "diameter")}
    true = [row for inlet in inlets for row in results("lateral", **line, pressure=inlet)["emitters"][::100]]
    places = [(lateral, position) for lateral in laterals for position in positions]
    readings = sheet(
        places, flow=[row["flow_lh"] for row in true], pressure=[row["pressure_kpa"] for row in true]
    )
    case = calculate("drip-check", readings=readings, block="A", blocks=[BLOCK])
    for row in case["results"]["drippers"]:
        assert row["predicted_pressure_kpa"] == pytest.approx(row["pressure_kpa"], rel=1e-4)
    assert case["results"]["emitter_cv_pct"] < 1
    assert "off_design" not in {each["code"] for each in case["warnings"]}


def test_a_block_that_the_readings_do_not_fit():
    named = {"block": "A", "blocks": [BLOCK]}
    assert "off_design" in codes("drip-check", readings=sheet(flow=[1] * 16), **named)
    beyond = [("55" if lateral == "4" else lateral, position) for lateral, position in PLACES]
    assert "not_placed" in codes("drip-check", readings=sheet(beyond, flow=[1.6] * 16), **named)


def test_the_blank_sheet_spreads_its_points():
    rows = CALCULATION.blank_table(Record({"sheet_positions": 5.0}))[1]
    assert len(rows) == 20
    assert [row.text("position") for row in rows[:5]] == ["0%", "25%", "50%", "75%", "100%"]


@pytest.mark.parametrize(
    ("readings", "words"),
    [
        (sheet(volume=[0] * 16), "No emitter gave water"),
        ([{"volume": 10}] * 3, "at least 4"),
        (sheet(time=[2] * 16), "volume that was timed"),
        (sheet(volume=VOLUMES, time=[None] + [3] * 15), "row 1: Time"),
    ],
)
def test_readings_that_cannot_be_judged(readings, words):
    assert words in error("drip-check", readings=readings)


@pytest.mark.parametrize(
    "grid",
    [
        "Linha;Início;1/3;2/3;Final\n1;80;80;80;80\n2;100;100;100;100\n3;100;100;100;100\n4;120;120;120;0",
        "Posição;Linha 1;Linha 2;Linha 3;Linha 4\nInício;80;100;100;120\n1/3;80;100;100;120\n"
        "2/3;80;100;100;120\nFinal;80;100;100;0",
    ],
)
def test_a_grid_either_way_round(grid, tmp_path, capsys):
    (path := tmp_path / "grid.csv").write_text(grid, encoding="utf-8")
    assert run(["drip-check", "--table", str(path), "--time", "3", "--json"]) == 0
    found = json.loads(capsys.readouterr().out)["cases"][0]["results"]
    assert found["mean_flow_lh"] == pytest.approx(1480 / 16 / 50)
    blocked = [(row["lateral"], row["position"]) for row in found["drippers"] if row["state"] == "blocked"]
    assert blocked == [("4", "Final")]
