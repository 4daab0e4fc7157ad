"""Expected values are EPANET 2.3's for the reference farm, or worked by hand."""

import json
import math
import re

import numpy as np
import pytest

from core.api import calculate
from core.hydraulics.network import solver
from core.language.messages import Style
from core.language.units import PRESETS
from tests.core.calculations.system.farms import (
    EPANET,
    FARM,
    PIPES,
    PIVOT,
    VENTURI,
    outcome,
    with_row,
)
from tests.support import codes, error, results
from ui.cli.main import run

ONE_PIPE = {"start": "head", "end": "field", "length": 100, "diameter": 72.5, "flow": 20, "pressure": 150}


def outlets_of(answer):
    return {
        (row["shift"], row["injecting"], row["case"]): (
            row["inlet_kpa"],
            row["flow_m3h"],
            row["lowest_pressure_kpa"],
        )
        for row in answer["outlets"]
    }


def messages(code, **fields):
    """Each with its remedy."""
    warnings = calculate("system", **fields)["warnings"]
    return [f"{each['message']} {each['remedy']}" for each in warnings if each["code"] == code]


def injecting(answer):
    return [row for row in answer["shifts"] if row["injecting"]]


def test_the_reference_farm_from_its_tables(tmp_path, capsys):
    tables = {
        "pipes": "From,To,Length (m),Bore (mm),Elevation (m),Feeds,Shift,Valve setting (kPa)\n"
        "head,tee,120,72.5,2,,,\ntee,a,40,48.1,3,A,1,\ntee,b,150,48.1,6,B,1,\ntee,c,60,48.1,1,C,2,120\n",
        "pump-curve": "Flow (m3/h),Head (m)\n0,32\n16,26.88\n32,11.52\n",
        "blocks": "Case,k,x,Spacing (m),Bore (mm),Emitters,Rows,Row spacing (m),Manifold bore (mm),Sides,"
        "Slope (%),Manifold slope (%),Loss K an emitter,Inlet pressure (kPa)\n"
        "A,0.16,0.5,0.3,13.8,200,30,1.5,48.1,1,0,0,0,120\nB,0.2,0.5,0.5,13.8,120,20,3,48.1,2,1,-2,0.2,130\n"
        "C,0.16,0.5,0.3,13.8,200,30,1.5,48.1,1,0,0,0,120\n",
    }
    flags = ["--lift", "2", "--size", "2 1/2", "--motive-flow", "1.5", "--turns", "13", "--lang", "en"]
    for name, text in tables.items():
        (tmp_path / f"{name}.csv").write_text(text)
        flags += [f"--{name}", str(tmp_path / f"{name}.csv")]
    assert run(["system", *flags, "--json", "--epanet", str(tmp_path / "farm.inp")]) == 0
    (case,) = json.loads(capsys.readouterr().out)["cases"]
    assert outlets_of(case["results"]) == {key: pytest.approx(row, rel=0.004) for key, row in EPANET.items()}
    assert [each["code"] for each in case["warnings"]] == ["starved", "last_turns"]
    assert "“B” drops from 82.8 kPa to 61.3 kPa, and loses 13.0% of its water" in case["notes"][0]
    assert (tmp_path / "farm.inp").read_text().splitlines()[1] == "Levada: Shift 1"
    assert len(list(tmp_path.glob("*.inp"))) == 4


def test_each_shift_gets_its_own_turns_and_the_figures_are_those_of_the_setting():
    first, second = injecting(results("system", **FARM, **VENTURI, differential=40))
    assert first["turns"] < 13 < second["turns"]
    for index, row in enumerate((first, second)):
        assert row["setting"] == math.ceil(4 * row["turns"]) / 4
        assert row["upstream_kpa"] - row["downstream_kpa"] == pytest.approx(row["differential_kpa"])
        position = row["setting"] if row["trim_from"] is None else row["turns"]
        alone = results("gate-valve", size="2 1/2", flow=row["flow_m3h"] - 1.5, turns=position)
        assert (
            row["differential_kpa"] == pytest.approx(alone["differential_kpa"])
            and 39.99 <= alone["differential_kpa"] <= 44
        )
        exact = injecting(results("system", **FARM, **VENTURI, turns=row["turns"]))[index]
        assert exact["differential_kpa"] == pytest.approx(40, rel=1e-3)


def test_a_valve_that_cannot_give_the_differential_has_no_turns_and_names_one_that_can():
    case = {**FARM, "size": "8", "motive_flow": 1.5, "differential": 40}
    assert [row["turns"] for row in injecting(results("system", **case))] == [None, None]
    assert all("can give that" in message for message in messages("out_of_reach", **case))
    chosen = results("system", **{**case, "size": None})
    assert all(row["differential_kpa"] >= 40 for row in injecting(chosen)) and chosen["size"]


def test_a_differential_that_the_pump_cannot_spare_stops_the_injector():
    said = messages("out_of_reach", **FARM, **VENTURI, differential=290)
    assert said and all("cannot work" in message for message in said)


@pytest.mark.parametrize("head", [{}, {**VENTURI, "turns": 13}, {**VENTURI, "differential": 40}])
def test_the_cures_named_for_a_starved_block_do_mend_it(head):
    said = messages("starved", **FARM, **head)[-1]
    assert "“B”" in said and "tee – b" in said
    apart = codes("system", **{**FARM, "pipes": with_row(2, shift="3")}, **head)
    assert ("a shift of its own" in said) and "starved" not in apart
    needed, flow = map(float, re.search(r"gives ([\d.]+) m at ([\d.]+) m³/h", said).groups())
    curve = [{"flow": flow * share, "head": needed * (1.3 - 0.3 * share**2)} for share in (0, 1, 1.5)]
    mended = results("system", **{**FARM, "pump_curve": curve}, **head)
    assert outlets_of(mended)["1", bool(head), "B"][0] == pytest.approx(130, rel=0.01)


def test_a_block_starved_only_by_injecting_is_offered_a_dosing_pump():
    farm = {**FARM, "pipes": with_row(2, diameter=72.5), **VENTURI, "differential": 60}
    (said,) = [message for message in messages("starved", **farm) if "“B”" in message]
    assert said.startswith("Shift 1, injecting") and "dosing pump" in said


def test_a_valve_set_too_low_is_blamed():
    said = messages("starved", **{**FARM, "pipes": with_row(3, setting=80)})
    (of_c,) = [each for each in said if "“C”" in each]
    assert of_c.endswith("raise the setting to 120 kPa.")
    (weak,) = messages("starved", pipes=[ONE_PIPE | {"setting": 80}], pressure=140)
    # 150 kPa at the outlet, and 22.6 of friction.
    assert weak.endswith("raise the setting to 150 kPa. It also needs 173 kPa at the source.")


def test_losses_by_hand():
    # v = 1.3457 m/s, Re = 97,400, f = 0.0181: friction 22.6 kPa, and K = 4 adds 3.62. The filter loses
    # 30·(20/25)² = 19.2, the valve 100·(20/50)² = 16, and 5 m of rise 49.03.
    row = {**ONE_PIPE, "loss_k": 4, "valve": "bermad-ir-100-2in", "elevation": 5}
    answer = results("system", pipes=[row], pressure=300, filter_loss=30, filter_flow=25)
    assert answer["outlets"][0]["inlet_kpa"] == pytest.approx(300 - 22.6 - 3.62 - 19.2 - 16 - 49.03, abs=0.2)
    assert answer["pipes"][0]["velocity_ms"] == pytest.approx(1.3457, rel=1e-4)
    assert "unconfirmed_data" in codes("system", pipes=[row], pressure=300)


def test_a_pipe_of_another_shift_is_checked_at_the_pumps_shut_off():
    low = {
        **ONE_PIPE,
        "end": "low",
        "diameter": None,
        "pipe": "PVC DN 75 PN 40",
        "elevation": -11,
        "shift": "2",
    }
    farm = {"pipes": [{**ONE_PIPE, "shift": "1"}, low], "pump_curve": FARM["pump_curve"], "lift": 2}
    (said,) = messages("over_pressure_class", **farm)
    assert "402 kPa with the flow stopped" in said  # 32 − 2 + 11 m
    assert not messages("over_pressure_class", **{**farm, "lift": 3.1})
    tank = {"pipes": [{**ONE_PIPE, "elevation": -30, "rating": "40 mca"}]}
    assert messages("over_pressure_class", **tank, tank_height=11)
    assert not messages("over_pressure_class", **tank, tank_height=9)


def test_a_pivot_is_tried_on_its_highest_and_lowest_ground():
    pivot = {**PIVOT, "slope": 4, "model": "senninger-psr2-10", "pressure": 200}
    farm = {
        "pivots": [pivot],
        "pipes": [{**ONE_PIPE, "flow": None, "pressure": None, "diameter": 97.6, "feeds": "P"}],
    }
    answer = results("system", **farm, pressure=260)
    (uphill,), (downhill,) = answer["outlets"], answer["positions"]
    assert downhill["position"] == "Lowest ground"
    assert downhill["lowest_pressure_kpa"] > uphill["lowest_pressure_kpa"] + 50
    farm["pivots"] = [{**pivot, "slope": -4}]
    assert any("Highest ground" in message for message in messages("starved", **farm, pressure=150))


def test_shifts_are_read_as_people_write_them():
    rows = [
        {**ONE_PIPE, "end": name, "flow": 5, "shift": shift}
        for name, shift in zip("abc", ("1 a 3", 2.0, "10;2"), strict=True)
    ]
    flows = {row["shift"]: row["flow_m3h"] for row in results("system", pipes=rows, pressure=300)["shifts"]}
    assert list(flows.items()) == [("1", 5), ("2", 15), ("3", 5), ("10", 5)]


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        (
            {"pipes": [*PIPES, {**PIPES[1], "start": "a", "end": "b"}]},
            "row 5: To: “b” is already fed by row 3",
        ),
        (
            {"pipes": [*PIPES, {**PIPES[0], "start": "c", "end": "head"}]},
            "row 5: To: This pipe closes a loop",
        ),
        ({"pipes": with_row(2, start="b")}, "row 3: To: This pipe closes a loop"),
        ({"pipes": with_row(2, start="tea")}, "row 3: From: No pipe leads to “tea”"),
        ({"pipes": with_row(2, feeds="Z")}, "row 3: Feeds: The project has no case “Z”"),
        ({"pipes": with_row(0, shift="1")}, "row 1: Shift: This belongs on a row that feeds"),
        (
            {"pipes": with_row(3, elevation=35)},
            "row 4: Elevation: Shift 2: the pump cannot lift the water to “c”",
        ),
        (
            {"pipes": with_row(0, elevation=31)},
            "row 1: Elevation: Shift 1: the pump cannot lift the water to “tee”",
        ),
        ({"lift": 40}, "Shift 1: the pump cannot lift the water"),
        ({"lift": 11}, "Shift 1: the pump cannot lift the water. With the loss in its suction"),
        (
            {"pipes": [{**ONE_PIPE, "flow": 45}]},
            "row 1: Fixed flow: Shift 1: the source cannot bring this flow",
        ),
        ({"pipes": PIPES[:1]}, "No pipe feeds anything"),
        ({"turns": 5}, "Turns need a valve"),
        ({"motive_flow": 1}, "give the differential or the turns"),
        ({"pressure": 300}, "not both"),
        ({"speed": 2900}, "Speed of the curve: To run the pump at another speed"),
    ],
)
def test_an_error_names_the_row_or_the_shift(change, expected):
    assert expected in error("system", **{**FARM, **change})


def test_a_submerged_pump_may_lift_more_than_the_air_can_push():
    assert results("system", **{**FARM, "lift": 11}, submerged="yes")["shifts"][0]["npsh_available_m"] is None


def test_a_solve_that_does_not_settle_shows_no_number(monkeypatch):
    monkeypatch.setattr(solver, "_MOST_STEPS", 1)
    assert "Shift 1: the flows do not settle" in error("system", **FARM)


def test_the_pictures_agree_with_the_tables():
    curves, losses, schematic = outcome(**FARM, **VENTURI, turns=13).charts()
    lines = {repr(series.label): series for series in curves.series}
    throttled = lines["Shift 1, injecting"]
    # EPANET's 17.09 m³/h lies on the pump's curve at 26.1 m.
    assert float(np.interp(17.092 / 3600, throttled.x, throttled.y)) / 9806.65 == pytest.approx(
        26.1, rel=0.01
    )
    words = [
        [Style("en", PRESETS["si"]).text(item.words) for item in each.items if hasattr(item, "words")]
        for each in (losses, schematic)
    ]
    assert words[0][0] == "Shift 1, injecting: B" and words[0][-1] == "51.5 kPa"
    assert "! B · shift 1 · 61.3 kPa" in words[1]


@pytest.mark.parametrize(
    ("count", "status", "words"), [(501, 1, "up to 500 pipes"), (5001, 2, "has 5002 rows")]
)
def test_too_many_pipes_are_refused(count, status, words, tmp_path, capsys):
    rows = "".join(f"n{number},n{number + 1},10,100\n" for number in range(count))
    (tmp_path / "pipes.csv").write_text("From,To,Length (m),Bore (mm)\n" + rows)
    assert run(["system", "--pipes", str(tmp_path / "pipes.csv"), "--lang", "en"]) == status
    assert words in "".join(capsys.readouterr()).replace(",", "")
