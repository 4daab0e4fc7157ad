"""A drip check judges the level of pressure and flow, as well as their spread."""

import json
import math
from pathlib import Path

import pytest
from pytest import approx

from core.api import calculate
from tests.core.calculations.drip.planted import COMPENSATING, ROWS, TAPE, check
from tests.core.calculations.drip.simulated_fields import verdicts
from ui.cli.main import run

SHEET = {"nominal_flow": 2, "nominal_pressure": 100, "x": 0.5}


def new_at(pressures, share=1.0):
    return [share * 2 * math.sqrt(kpa / 100) for kpa in pressures]


def checked(flows, pressures, **emitter):
    return calculate("drip-check", **check(flows, pressures, **emitter))


def states(case):
    return [each["state"] for each in case["results"]["drippers"]]


def above_a_note(case):
    return {each["code"]: each for each in case["warnings"] if each["level"] != "note"}


@pytest.mark.parametrize(
    ("file", "emitter", "cause", "state", "code"),
    [
        ("lowp.csv", ["--model", TAPE["model"]], "pressure", "short-of-pressure", "off_pressure"),
        ("clogged.csv", ["--model", TAPE["model"]], "drippers", "clogged", "off_nominal"),
        ("clogged.csv", ["--x", "0.45", "--nominal-flow", "1.6"], "drippers", "clogged", "off_nominal"),
    ],
)
def test_an_even_block_can_still_be_at_fault(file, emitter, cause, state, code, capsys):
    run(["drip-check", "--readings", str(Path(__file__).with_name(file)), "--time", "3", *emitter, "--json"])
    [case] = json.loads(capsys.readouterr().out)["cases"]
    assert (case["results"]["cause"], case["status"]) == (cause, "problem")
    assert (set(states(case)), set(above_a_note(case))) == ({state}, {code})


@pytest.mark.parametrize(
    ("kind", "given", "verdict"),
    [
        ("sound", "model", ("none", "ok")),
        ("half pressure", "model", ("pressure", "problem")),
        ("half pressure", "data sheet", ("pressure", "problem")),
        ("even clogging", "data sheet", ("drippers", "problem")),
    ],
)
def test_simulated_fields(kind, given, verdict):
    assert verdicts(kind, given, 20) == {verdict: 20}


@pytest.mark.parametrize(
    ("pressure", "emitter", "wanted"),
    [
        (50, {"nominal_flow": 2, "x": 0.5}, "“Nominal pressure”"),
        (50, {"nominal_flow": 2, "x": 0}, "“Compensates from”"),
        (50, {"nominal_flow": 2, "nominal_pressure": 100}, "“Exponent x”"),
        (None, SHEET, "the pressure at four or more emitters"),
    ],
)
def test_the_figure_that_would_settle_it_is_named(pressure, emitter, wanted):
    case = checked([1.41] * 16, [pressure] * 16, **emitter)
    assert case["results"]["cause"] is None
    assert above_a_note(case)["cause_unknown"]["remedy"] == f"To settle it, give: {wanted}."


def test_with_nothing_to_hold_the_level_against_the_answer_says_so():
    assert "Only evenness is judged" in checked([1.41] * 16, [50] * 16, x=0.5)["notes"][0]
    assert "“Design pressure”" in checked([0.39] * 16, [20] * 16, model="hydrogol")["notes"][0]


@pytest.mark.parametrize(
    ("pressure", "design", "cause"),
    [
        (70, None, "none"),
        (150, None, "none"),
        (50, 50, "none"),
        (70, 100, "pressure"),
        (150, 100, "pressure"),
    ],
)
def test_a_design_pressure_outranks_the_nominal_one(pressure, design, cause):
    case = checked(new_at([pressure] * 16), [pressure] * 16, **SHEET, design_pressure=design)
    assert (case["results"]["cause"], case["status"]) == (cause, "ok" if cause == "none" else "problem")


def test_a_named_block_gives_the_design_pressure():
    named = {"block": "A", "blocks": [TAPE | ROWS | {"name": "A", "pressure": 55}]}
    assert checked([1.2] * 16, [53] * 16, **named)["status"] == "ok"
    low = checked([0.87] * 16, [26] * 16, **named)
    assert (low["results"]["cause"], set(above_a_note(low))) == ("pressure", {"off_pressure"})


@pytest.mark.parametrize(("pressure", "flow", "cause"), [(60, 2.3, "none"), (25, 1.63, "pressure")])
def test_compensating_drippers_lack_pressure_only_below_their_range(pressure, flow, cause):
    for emitter in ({"model": COMPENSATING["model"]}, {"nominal_flow": 2.3, "compensates_from": 50}):
        assert checked([flow] * 16, [pressure] * 16, **emitter)["results"]["cause"] == cause


def test_both_faults_at_once():
    case = checked(new_at([50] * 16, 0.75), [50] * 16, **SHEET)
    assert (case["results"]["cause"], set(states(case))) == ("both", {"clogged-and-short"})
    assert set(above_a_note(case)) == {"off_pressure", "off_nominal"}


@pytest.mark.parametrize("emitter", [SHEET, {"x": 0.5}])
@pytest.mark.parametrize("gauged", [[True] * 4, [True, False, False, True]])
def test_each_dripper_is_marked_by_its_own_fault(emitter, gauged):
    pressures = [98] * 12 + [49] * 4
    flows = [1.2, *new_at(pressures[1:])]
    read = [kpa if is_read else None for kpa, is_read in zip(pressures, gauged * 4, strict=True)]
    case = checked(flows, read, **emitter)
    assert states(case) == ["clogged"] + ["ok"] * 11 + ["short-of-pressure"] * 4
    assert (case["results"]["clogged"], case["results"]["short_of_pressure"]) == (1, 4)
    assert "lateral D at 1" in above_a_note(case)["uneven_pressure"]["message"]


def test_a_sound_dripper_among_clogged_ones_is_not_high():
    assert states(checked([1.4] * 14 + [2] * 2, [100] * 16, **SHEET)) == ["clogged"] * 14 + ["ok"] * 2


def test_how_often_so_few_readings_miss_a_blocked_dripper():
    case = checked([2] * 16, [100] * 16, **SHEET)
    assert case["results"]["miss_chance_pct"] == approx(44.01, abs=0.01)
    assert any("16 readings would miss them all 44" in note for note in case["notes"])


def test_two_gauges_are_enough_to_show_a_low_lateral():
    case = checked(new_at([98] * 12 + [49] * 4), [98] + [None] * 14 + [49], **SHEET)
    assert (case["results"]["cause"], states(case)[12:]) == ("pressure", ["short-of-pressure"] * 4)
    assert "lateral D at 1" in above_a_note(case)["uneven_pressure"]["message"]
