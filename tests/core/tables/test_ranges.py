"""Sheets that a model wrote as a consultant would, read by saying which cells are which field.

Each answer is what the first release gave for the same data in a plain table.
"""

import json
import shlex
from pathlib import Path

import pytest
from pytest import approx

from tests.core.tables.conftest import Answer
from ui.cli.main import run

SHEETS = Path(__file__).parent / "sheets"
PSR = "--model senninger-psr2-10"
CHART = f"--length 162 --diameter 162.7 --pressure 250 {PSR}"
BLOCK = (
    "block --k 0.51 --x 0.5 --pressure-unit mca --spacing 0.5 --diameter 13.8 --row-spacing 3.5 "
    "--manifold-diameter 48.1 --pressure 12mca"
)
PUMP = "system --pipes pipes.csv --pump-curve"
ONE_OUTLET = "system --pipes one-outlet.csv --pump-curve"
GAUGES = "inlet=C6:C13@kgf/cm2 measured=D6:D13@kgf/cm2"

# The command; each range, with its unit after an @; a result's key, and its value.
MAPPED = [
    (
        "regulator-check --table r6.xlsx",
        "model=B5,B14 inlet=B7:B11,B16:B20@mca measured=C7:C11,C16:C20@mca flow=D7:D11,D16:D20@m3/h",
        "expected_kpa",
        146.56557,
    ),
    ("regulator-check --table r7.xlsx", f"model=B3 {GAUGES} flow=F6:F13@L/h", "expected_kpa", 71.30471),
    (
        f"regulator-check {PSR} --nozzle-set senninger-up3 --table r8.xlsx",
        "inlet=D6:D14@kgf/cm2 measured=E6:E14@kgf/cm2 nozzle=C6:C14",
        "expected_kpa",
        78.28529,
    ),
    (
        "catch-cans --table c3.xlsx",
        "can-number=A6:A50 volume=B6:B50@mL spacing=B2@m can-area=B3@cm2",
        "heermann_hein_pct",
        89.62436,
    ),
    ("catch-cans --table c5.csv", "radius_m=B5:B44 depth_mm=C5:C44", "heermann_hein_pct", 91.33228),
    (
        "catch-cans --table c7.xlsx",
        "radius=Coleta!A2:A49@m volume=Coleta!B2:B49@mL can-diameter=Dados!B8@mm",
        "mean_depth_mm",
        10.90249,
    ),
    (
        "drip-check --x 0.5 --table d5.xlsx",
        "volume=B8:E11@mL pressure=B15:E18@mca lateral=A8:A11 position=B7:E7 time=B3@min",
        "hydraulic_cv_pct",
        3.47833,
    ),
    ("drip-check --table d6.xlsx", "volume=B5:E8@mL lateral=A5:A8 time=E2", "mean_flow_lh", 4.0125),
    ("drip-check --table d8.xlsx", "volume=B6:B37@mL time=B3", "cuc_pct", 90.32407),
    ("drip-check --table d10.xlsx", "volume=B6:E9,B13:E16@mL name=A4,A11 time=B2@min", "cuc_pct", 97.98489),
    (
        f"pivot --flow 130 --diameter 162.7 --spacing 2.3 {PSR} --table p3.xlsx",
        "distance=B4:B10@m elevation=C4:C10@m",
        "pressure_kpa",
        215.78145,
    ),
    (f"pivot {CHART} --nozzles p4.xlsx", "radius=B6:B45@m diameter=E6:E45@mm", "flow_m3h", 30.28698),
    (
        f"pivot {CHART} --nozzle-set senninger-up3 --skip-rows 18,32 --nozzles p5.xlsx",
        "radius=B5:B45@m size=C5:C45",
        "flow_m3h",
        30.8671,
    ),
    (
        f"pivot --flow 110 {PSR} --table p7.csv",
        "length=B2:B6@m diameter=C2:C6@mm outlet-count=D2:D6 elevation=E2:E6@m",
        "pressure_kpa",
        196.23252,
    ),
    (
        "system --pipes s3.csv",
        "start=A2:A4 end=B2:B4 length=C2:C4@m diameter=D2:D4@mm elevation=E2:E4@m flow=F2:F4@L/s "
        "pressure=G2:G4@mca",
        "duty_head_m",
        33.53582,
    ),
    (
        "system --pipes s2.xlsx",
        "start=A6:A7,A8 end=A6:A7,A8 length=C6:C7,C8@m dn=D6:D7,D8 material=E6:E7,E8 pn=F6:F7,F8 "
        "rise=G6:G7,G8@m flow=,B8@m3/h pressure=,B3@mca",
        "duty_head_m",
        58.79583,
    ),
    (f"{PUMP} s5.xlsx", "pump-curve.flow=A7:A12@m3/h head=B7:B12@mca", "shifts.head_m", 42.82),
    (f"{PUMP} s6.xlsx", "pump-curve.flow=C6:H6@m3/h pump-curve.head=C4:H4@mca", "shifts.head_m", 42.71513),
    (
        "lateral --pressure-unit mca --table b1.xlsx",
        "k=B5 x=B6 spacing=B7@cm length=B8@m diameter=B9@mm slope=B10@% pressure=B11@mca",
        "flow_lh",
        413.95573,
    ),
    (f"{BLOCK} --unequal-rows b5.csv", "length=B3:B14@m elevation=D3:D14@m", "flow_variation_pct", 15.06875),
    (
        "injection --table i3.xlsx",
        "flow=B4@m3/h pressure=B5@kgf/cm2 size=B6 injector=E4 motive-flow=E5@m3/h differential=E6@mca "
        "injection=E7@L/h fertiliser=H4 product-rate=H5@kg/ha area=H6@ha",
        "product_kg",
        50,
    ),
    (
        "venturi-test --table t5.csv",
        "inlet=A4:A15@mca outlet=B4:B15@mca motive-flow=D4:D15@L/h suction=E4:E15@L/h",
        "most_suction_lh",
        203,
    ),
    ("drip-check --container 200 --table time-to-fill.csv", "time=B2:B19@s", "cuc_pct", 95.0),
    ("drip-check --table hose-grid.csv", "volume=B8:E11@mL time=B3@s", "mean_flow_lh", 24.6),
    (f"{ONE_OUTLET} selection-table.csv", "pump-curve.flow=D4:I4@m3/h head=D2:I2@m", "shifts.head_m", 29.3),
    (f"{ONE_OUTLET} traced-curve.csv", "pump-curve.flow=A2:A8@m3/h head=B2:B8@m", "shifts.head_m", 28.6),
]
# These need no range.
GUESSED = [
    "r7",
    "c3",
    "c5",
    "d6",
    "d10",
    "p3",
    "p4",
    "p7",
    "s3",
    "s5",
    "b1",
    "t5",
    "time-to-fill",
    "hose-grid",
    "traced-curve",
]


@pytest.fixture
def command(capsys, monkeypatch):
    monkeypatch.chdir(SHEETS)

    def call(text, ranges=""):
        words = shlex.split(text)
        for written in ranges.split():
            cells, _, unit = written.partition("@")
            words += ["--range", cells, *(["--unit", f"{cells.partition('=')[0]}={unit}"] if unit else [])]
        return Answer(run([*words, "--json"]), *capsys.readouterr())

    return call


def _name(text):
    return Path(text.split()[-1]).stem


def _result(answer, key):
    table, _, column = key.partition(".")
    return answer[table][0][0][column] if column else answer[key][0]


def _near(right):
    """To its last figure. The first release dropped an outlet at some towers, which moves a pivot's."""
    return approx(right, abs=0.05, rel=0.003 if right > 170 else 0)


@pytest.mark.parametrize(("text", "ranges", "key", "right"), MAPPED, ids=[_name(each[0]) for each in MAPPED])
def test_ranges_give_the_answer_and_so_does_their_saved_map(command, tmp_path, text, ranges, key, right):
    saved = tmp_path / "map.json"
    answer = command(f"{text} --save-map '{saved}'", ranges)
    assert _result(answer, key) == _near(right)
    assert not [doubt for doubt in answer.doubts if doubt.startswith("unread")]
    assert command(f"{text} --map '{saved}'").cases == answer.cases


@pytest.mark.parametrize(("text", "ranges", "key", "right"), MAPPED, ids=[_name(each[0]) for each in MAPPED])
def test_with_no_range_none_is_wrong_in_silence(command, text, ranges, key, right):
    answer = command(text.replace("--skip-rows 18,32", ""))
    if _name(text) in GUESSED:
        assert _result(answer, key) == _near(right)
    elif answer.refusal:
        assert "--range" in answer.refusal
    else:
        assert answer.cases[0]["error"] or answer.doubts or _result(answer, key) == _near(right)


def test_a_map_renames_what_could_be_several_pipes(command, tmp_path):
    text, saved = f"pivot --flow 200 {PSR} --table p2.xlsx", tmp_path / "map.json"
    ranges = "count=A5:A7 label=B5:B7 length=C5:C7@m pipe=D5:D7 outlet-count=E5:E7"
    assert "could be any of" in command(f"{text} --save-map '{saved}'", ranges).cases[0]["error"]
    stored = json.loads(saved.read_text(encoding="utf-8"))
    stored["maps"]["table"]["parts"][0]["sources"][3]["renamed"] = {'8"': "pivot-8in"}
    saved.write_text(json.dumps(stored))
    assert command(f"{text} --map '{saved}'")["pressure_kpa"] == [_near(177.79572)]


def test_named_parts_stay_two_cases(command):
    answer = command("drip-check --table d10.xlsx", "volume=B6:E9,B13:E16@mL name=A4,A11 time=B2@min")
    assert (answer.names, answer["count"], answer.doubts) == (["SETOR 1", "SETOR 2"], [16, 16], [])


@pytest.mark.parametrize("flag", ["--skip-rows 40", "--ignore '25% menores'"])
def test_a_row_with_an_odd_label_is_a_doubt_until_it_is_left_out(command, flag):
    assert "“25% menores”" in str(command("drip-check --table d8.xlsx").doubts)
    answer = command(f"drip-check --table d8.xlsx {flag}")
    assert answer["cuc_pct"] == [approx(90.32407)] and "menores" not in str(answer.doubts)


def test_an_error_names_the_cell_of_its_range(command):
    (case,) = command(
        "catch-cans --table c7.xlsx",
        "radius=Coleta!A2:A49@m volume=Coleta!B2:B49@mL can-diameter=Dados!B3@mm",
    ).cases
    assert "Sheet “Dados”, cell B3" in case["error"]
    (case,) = command("drip-check --time 3 --table d10.xlsx", "volume=B6:E12@mL").cases
    assert "cell B12" in case["error"]


CANS = "catch-cans --table c5.csv"


@pytest.mark.parametrize(
    ("text", "ranges", "said"),
    [
        (CANS, "radius=B5:", "is not a range"),
        (CANS, "radius=B:B", "is not a range"),
        (CANS, "radius=", "is not a range"),
        (CANS, "B5:B44", "FIELD=CELLS"),
        (CANS, "radius=B0:B9", "outside any sheet"),
        (CANS, "radius=A1:XFD1048576", "more than 200000 cells"),
        (CANS, "radius=B5:B99999999", "outside any sheet"),
        (CANS, "raduis=B5:B44", "no field “raduis”"),
        (CANS, "radius=Plan9!B5:B44", "no sheet “Plan9”"),
        (CANS, "radius=K5:K44", "is empty"),
        (CANS, "radius=B5:B44@m depth=C5:C43@mm", "B5:B44 and C5:C43 cannot be paired"),
        (CANS, "radius=B5:B9,B10:B14,B15:B19@m depth=C5:C9,C10:C14@mm", "has 3 ranges"),
        (CANS, "radius=B5:B44 depth=C5:C44@mm", "Radius (B5:B44): The numbers have no unit"),
        (CANS, "radius=B5:B44@kPa", "not a unit of “Radius”"),
        (f"{CANS} --skip-rows 5-44", "radius=B5:B44@m", "empty or left out"),
        (f"{CANS} --skip-rows x", "", "row numbers"),
        (f"{CANS} --skip-rows 1-999999", "", "row numbers"),
        (f"{CANS} --map c5.csv", "radius=B5:B44", "not both"),
        (f"{CANS} --map c5.csv", "", "not a map"),
        (f"{CANS} --save-map c5.csv", "", "not written over"),
        ("regulator --table r7.xlsx", "inlet=C6:C13@bar", "No cells were given for: model, flow"),
        ("regulator", "inlet=C6:C13", "need a table"),
        (f"{PUMP} s5.xlsx", "flow=A7:A12", "pipes.flow, pump-curve.flow"),
        (f"{PUMP} s5.xlsx --skip-rows 7", "", "pump-curve.7"),
    ],
)
def test_a_bad_range_is_refused_with_its_cause(command, text, ranges, said):
    assert said in command(text, ranges).refusal


def _map_of(**source):
    sources = [{"field": "radius", "cells": "B5:B44", "unit": "m", **source}]
    return {"format": 1, "maps": {"table": {"table": "readings", "parts": [{"sources": sources}]}}}


@pytest.mark.parametrize(
    ("stored", "said"),
    [
        ([], "not a map"),
        ({"format": 2, "maps": {}}, "later Levada"),
        ({"format": 1, "maps": {}}, "wrong value at “maps”"),
        ({"format": 1, "maps": {"table": {"parts": [{"sources": []}]}}}, "parts[0].sources"),
        (_map_of(cells=7), "sources[0].cells"),
        (_map_of(combine="times"), "sources[0].combine"),
        (_map_of(renamed={"a": 1}), "sources[0].renamed"),
        (_map_of(units="m"), "unknown key"),
        (_map_of(cells="A1:XFD1048576"), "more than 200000 cells"),
        (_map_of(field="speed"), "no field “speed”"),
        (_map_of(unit="kPa"), "not a unit"),
    ],
)
def test_a_bad_map_is_refused_with_its_cause(command, tmp_path, stored, said):
    (tmp_path / "map.json").write_text(json.dumps(stored))
    assert said in command(f"{CANS} --map '{tmp_path / 'map.json'}'").refusal
