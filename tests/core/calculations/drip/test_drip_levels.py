"""How grave a drip warning is, and that one cause is told once."""

import pytest

from core.api import calculate
from core.calculations.drip.lateral.calculation import CALCULATION as LATERAL
from core.catalog.catalog import Catalog
from core.declaring import doubts
from core.declaring.notices import Level
from core.declaring.records import Doubt, Record, record_of
from tests.core.calculations.drip.planted import COMPENSATING, ROWS, TAPE, UPHILL, check
from tests.support import evaluate


def levels(calculation, **fields):
    return {each["code"]: each["level"] for each in calculate(calculation, **fields)["warnings"]}


def above_a_note(calculation, **fields):
    return {code for code, level in levels(calculation, **fields).items() if level != "note"}


def test_a_dripline_at_its_makers_limit_is_no_danger():
    assert above_a_note("dripper", model=TAPE["model"], pressure="1.2 bar") == set()
    assert above_a_note("dripper", model=TAPE["model"], pressure=122) == {"over_pressure_class"}


def test_the_end_of_a_bench_test_is_no_limit_of_strength():
    assert levels("dripper", model="hydrogol", pressure=60) == {"outside_tested_range": "doubt"}


def test_a_system_tells_of_a_tape_that_it_would_burst():
    pipes = [{"start": "H", "end": "V", "length": 200, "pipe": "PVC DN 75 PN 40", "feeds": "Tape"}]
    case = calculate("system", pipes=pipes, blocks=[TAPE | ROWS | {"name": "Tape"}], pressure=250)
    assert (case["status"], case["warnings"][0]["code"]) == ("danger", "over_pressure_class")
    assert "120 kPa" in case["answer"]


# The last emitter has 100 kPa less 0.981 for each metre, and the first 99.0: 19.5%, 20.7% and 21.3%.
@pytest.mark.parametrize(("length", "level"), [(36, None), (38, "note"), (39, "problem")])
def test_levadas_own_limit_of_variation_is_not_sharp(length, level):
    assert levels("lateral", **UPHILL | {"length": length}).get("over_variation") == level


def test_a_limit_that_is_given_replaces_levadas():
    assert levels("lateral", **UPHILL, max_variation=30) == {}
    assert "over_variation" not in levels("block", **UPHILL | ROWS, max_variation=30)


def test_the_cure_for_variation_follows_its_cause():
    def cure(**change):
        warnings = calculate("block", **UPHILL | ROWS | change)["warnings"]
        return next(each["remedy"] for each in warnings if each["code"] == "over_variation")

    assert "contour" in cure()
    assert "Split the block" in cure(slope=0, manifold_slope=18)
    assert "wider tube" in cure(slope=0, diameter=4)
    assert "wider manifold" in cure(slope=0, manifold_pipe=None, manifold_diameter=8)


@pytest.mark.parametrize(("calculation", "rows"), [("lateral", {}), ("block", ROWS)])
def test_dry_emitters_are_one_problem(calculation, rows):
    found = levels(calculation, **COMPENSATING | rows | {"pressure": 60, "slope": 10})
    assert (found["water_stops"], found["not_compensating"], found["over_variation"]) == (
        "problem",
        "note",
        "note",
    )


def test_one_clogging_is_one_problem():
    fields = check([2.3] * 12 + [0, 0.8, 1, 1.2], model=COMPENSATING["model"])
    assert above_a_note("drip-check", **fields) == {"blocked_drippers"}
    assert {"clogging", "low_uniformity", "uneven_drippers", "off_nominal"} <= set(
        levels("drip-check", **fields)
    )


@pytest.mark.parametrize(("pressure", "level"), [(200, "note"), (95, "doubt")])
def test_a_missing_loss_is_a_doubt_only_if_it_could_stop_the_compensation(pressure, level):
    line = {"k": 2, "x": 0, "compensates_from": 50, "diameter": 13.8, "spacing": 0.5, "length": 120}
    assert levels("lateral", **line, pressure=pressure) == {"no_emitter_loss": level}


def test_tape_is_taken_to_lose_little_at_its_emitters():
    case = calculate("lateral", model="T-Tape 508-30-340", length=100, pressure=70, max_variation=10)
    missing = next(each for each in case["warnings"] if each["code"] == "no_emitter_loss")
    assert missing["level"] == "note" and "K of 0.1 " in missing["message"]


def test_slow_flushing_with_every_end_open_is_a_note_if_a_row_alone_would_do():
    block = TAPE | {"rows": 150, "row_spacing": 1.5, "manifold_diameter": 68, "length": 30}
    assert levels("block", **block)["slow_flushing"] == "note"
    assert levels("block", **block, flushed_rows=150)["slow_flushing"] == "problem"


@pytest.mark.parametrize("dripper", [COMPENSATING, UPHILL])
def test_an_imported_trade_size_is_told_once(dripper):
    typed = record_of(LATERAL.inputs, **dripper | {"diameter": 16})
    imported = Record(typed.values, doubts=(Doubt(doubts.TRADE_SIZE, "D", "A!E2", ("diameter",)),))
    for record, place in ((typed, "16 mm"), (imported, "A!E2")):
        told = [
            each for each in evaluate(LATERAL, record, Catalog()).warnings if each.code == "implausible_input"
        ]
        assert len(told) == 1 and place in repr(told[0].message)


@pytest.mark.parametrize(
    ("kind", "level"),
    [(doubts.DECIMALS, Level.NOTE), (doubts.THOUSANDS, Level.NOTE), (doubts.HOURS, Level.DOUBT)],
)
def test_a_sure_reading_is_a_note(kind, level):
    [warning] = doubts.warnings_of(Record(doubts=(Doubt(kind, "1.500", "A!B2"),)), LATERAL.inputs)
    assert (warning.code, warning.level) == ("reading_assumed", level)
