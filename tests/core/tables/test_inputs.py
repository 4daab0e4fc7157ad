"""Files in the shapes of irrigation people's own. Each gives what its data gives in a plain layout."""

import pytest
from pytest import approx

from tests.core.tables.commands import BARE_LATERAL, CANS, DOWNHILL, LATERAL, LEVEL, PLAN, SPANS, UPHILL

NOZZLES = '--spacing 5 --diameter 100 --pressure "25 mca" --model PSR-2 --nozzles'


@pytest.mark.parametrize(
    ("file", "command", "key", "right", "within"),
    [
        ("merged-header-cans.xlsx", CANS, "heermann_hein_pct", [82.26], 0.005),
        ("two-row-header-lines.xlsx", CANS, "heermann_hein_pct", [82.26], 0.005),
        ("distancia-do-pivo.csv", CANS, "heermann_hein_pct", [97.64], 0.005),
        ("evaporation-corrected.csv", "catch-cans", "heermann_hein_pct", [74.38], 0.01),
        ("evaporation-corrected.csv", "catch-cans", "mean_depth_mm", [2.404], 0.0005),
        ("span-ranges.csv", SPANS, "flow_m3h", [81.9], 0.05),
        ("two-pivots-as-spans.csv", "pivot --depth 8 --model PSR-2", "flow_m3h", [41.9, 94.3], 0.05),
        ("slope-above-table.csv", LATERAL, "flow_variation_pct", [DOWNHILL], 0.05),
        ("dose-k2o-read-as-n.csv", PLAN, "product_kg", [90.9], 0.05),
        ("dose-k2o-read-as-n.csv", f"{PLAN} --unit rate=kg/ha", "product_kg", [90.9], 0.05),
        ("kcl-kg-n.csv", PLAN, "product_kg", [66.7, 88.9, 88.9], 0.05),
        ("replicates-side-by-side.csv", "dripper-test", "k", [0.1714], 0.00005),
        ("pressure-once-per-group.csv", "dripper-test", "k", [0.1714], 0.00005),
        ("time-mm-ss.xlsx", "dripper-test", "k", [0.1708], 0.00005),
        (
            "nozzles-per-span.csv",
            f"pivot --spans nozzles-per-span.spans.csv {NOZZLES}",
            "flow_m3h",
            [4.26],
            0.005,
        ),
        ("nozzle-bujao.csv", f"pivot --length 20 {NOZZLES}", "flow_m3h", [1.42], 0.005),
        ("dn50.csv", "gate-valve", "turns", [11.25], 0.125),
    ],
)
def test_the_right_value_with_no_false_alarm(read, file, command, key, right, within):
    answer = read(command, file)
    assert (answer[key], answer.doubts) == (approx(right, abs=within), [])


@pytest.mark.parametrize(
    ("file", "cv"),
    [
        ("emitter-numbers-restart.csv", 10.4),
        ("replicates-side-by-side.csv", 8.3),
        ("pressure-once-per-group.csv", 8.3),
    ],
)
def test_each_dripper_counts_by_itself(read, file, cv):
    assert read("dripper-test", file)["pressures"][0][0]["cv_pct"] == approx(cv, abs=0.05)


@pytest.mark.parametrize(("file", "last"), [("span-ranges.csv", 278.2), ("span-named-standard.csv", 114)])
def test_every_span_counts(read, file, last):
    assert read(SPANS, file)["outlets"][0][-1]["radius_m"] == approx(last, abs=0.05)


def test_a_case_may_be_called_mean(read):
    assert read("select-gate-valve", "case-named-media.csv").names == ["Mínima", "Média", "Máxima"]


@pytest.mark.parametrize(
    ("file", "command", "said"),
    [
        (
            "desnivel-unknown.csv",
            LATERAL,
            "unread_input: The numbers under “Desnível (%)” (desnivel-unknown!D2)",
        ),
        ("nominal-diameter.csv", BARE_LATERAL, "implausible_input: “Diâmetro (mm)” (nominal-diameter!D2)"),
        ("k-beside-mca.csv", "dripper", "implausible_input: k (k-beside-mca!B2)"),
    ],
)
def test_what_is_in_doubt_is_warned_of(read, file, command, said):
    assert read(command, file).doubts[0].startswith(said)


@pytest.mark.parametrize(
    ("file", "command", "key", "right"),
    [
        ("desnivel-unknown.csv", f'{LATERAL} --column "Desnível (%)=slope"', "flow_variation_pct", UPHILL),
        ("desnivel-unknown.csv", f"{LATERAL} --ignore desnivel", "flow_variation_pct", LEVEL),
        ("desnivel-unknown.csv", f"{LATERAL} --slope -3", "flow_variation_pct", DOWNHILL),
        ("slope-above-table.csv", f"{LATERAL} --ignore Declividade", "flow_variation_pct", LEVEL),
        (
            "declive-no-unit.csv",
            f"{LATERAL} --column Declive=slope --unit slope=%",
            "flow_variation_pct",
            UPHILL,
        ),
        ("nominal-diameter.csv", f"{BARE_LATERAL} --column Diâmetro=diameter", "flow_variation_pct", 8.4),
        ("k-beside-mca.csv", "dripper --pressure-unit mca", "flow_lh", 1.60),
    ],
)
def test_a_doubt_ends_when_the_user_says_what_is_meant(read, file, command, key, right):
    answer = read(command, file)
    assert (answer[key], answer.doubts) == ([approx(right, abs=0.05)], [])


def test_a_unit_settles_no_meaning(read):
    assert "can mean more than one thing" in read(f"{LATERAL} --unit slope=%", "declive-no-unit.csv").refusal
    dose = read(f"{PLAN} --unit rate=kg/ha", "Área (ha);Adubo;Dose|2;ureia;20")
    assert "its unit does not settle" in dose.doubts[0]


def test_the_usual_reading_of_three_decimals_is_taken(read):
    answer = read("dripper-test", "semicolon-three-decimals.csv")
    assert answer["k"] == [approx(0.1734, abs=0.00005)]
    assert any(each["message"].startswith("“1,205”") for each in answer.cases[0]["warnings"])


def test_ordinary_units(read):
    inputs = [case["inputs"] for case in read("regulator --model PSR-2", "pressure-units.csv").cases]
    assert [each["inlet_kpa"] for each in inputs] == approx([300, 304, 296.5, 300, 300], abs=0.05)
    assert [each["flow_m3h"] for each in inputs] == approx([1.5, 1.5, 1.5, 1.5, 1.44])


def test_one_flag_names_the_model_of_twenty_regulators(read):
    answer = read("regulator-check --model PSR-2", "regulators-by-nozzle.xlsx")
    # An orifice of 2.6 mm at 11.1 psi would pass 0.236 m³/h with no contraction.
    assert (len(answer["verdict"]), answer["flow_m3h"][0]) == (20, approx(0.23, abs=0.007))
    assert not any(doubt.startswith("unread") for doubt in answer.doubts)


def test_a_doubt_follows_its_case_into_a_workbook(read, tmp_path):
    book = tmp_path / "a.xlsx"
    warned = read(f'{LATERAL} -o "{book}"', "desnivel-unknown.csv").doubts
    assert read("recalc", book).doubts == warned != []
    assert read("lateral --ignore Desnível", book).doubts == []
