"""A system's warnings: the worst is told, once, at its level, and the pictures mark it."""

import pytest

from core.declaring.notices import Level, Status
from core.language.messages import Style
from core.language.units import PRESETS
from tests.core.calculations.system.farms import CURVE, RIDGE, TAPE, TAPE_MAIN, VENTURI, outcome

text = Style("en", PRESETS["si"]).text
PUMP = "schneider-bc-22-r-1-1-2-201"
MAIN = {"start": "H", "end": "T", "length": 10, "diameter": 150}


def troubles(case):
    return [each for each in case.warnings if each.is_trouble]


def in_three_shifts(**outlet):
    rows = [{**MAIN, "start": "T", "end": f"V{n}", "elevation": -n, "shift": str(n)} for n in (1, 2, 3)]
    return [MAIN, *(row | outlet for row in rows)]


def marks(case):
    drawings = case.charts()[1:]
    said = [[text(item.words) for item in each.items if hasattr(item, "words")] for each in drawings]
    return [[words for words in each if words.startswith("!")] for each in said]


def test_bursting_tape_is_one_danger_and_the_valve_that_it_names_mends_it():
    case = outcome([TAPE], pipes=TAPE_MAIN, pressure="25 mca")
    (danger,) = troubles(case)
    assert "enough pressure" not in text(case.answer)
    assert "over_supplied" in [each.code for each in case.warnings]
    assert danger.origin is None and "before “Tape”, set to 98.1 kPa" in text(danger.remedy)
    assert outcome([TAPE], pipes=[TAPE_MAIN[0] | {"setting": 98.1}], pressure="25 mca").status is Status.OK


def test_a_lower_pressure_while_injecting_does_not_hide_that_while_irrigating():
    case = outcome([TAPE], pipes=TAPE_MAIN, pressure="25 mca", **VENTURI, differential="4 mca")
    (danger,) = troubles(case)
    irrigating, injecting = (row.inlet for row in case.results.outlets)
    assert irrigating > injecting + 20e3 > 140e3
    assert text(danger.headline).startswith("Shift 1, “Tape”") and "253 kPa" in text(danger.headline)


@pytest.mark.parametrize(
    ("code", "fields", "worst"),
    [
        ("over_pressure_class", {"pipes": in_three_shifts(feeds="Tape"), "pressure": 200}, "Tape at V3"),
        ("over_pressure_class", {"pipes": in_three_shifts(flow=5, rating=200), "pressure": 250}, "T – V3"),
        ("starved", {"pipes": in_three_shifts(feeds="Tape"), "pressure": 20}, "Tape at V1"),
        ("high_velocity", {"pipes": in_three_shifts(flow=20, diameter=48), "pressure": 250}, "T – V1"),
        ("cavitation", {"pipes": in_three_shifts(flow=40), "pump": PUMP, "lift": 7}, "Shifts 1, 2, 3"),
    ],
)
def test_one_cause_is_told_once_at_its_worst_and_names_the_rest(code, fields, worst):
    case = outcome([TAPE], **fields)
    (told,) = troubles(case)
    assert told.code == code and worst in text(case.headline)
    assert all(f"V{n}" in text(told.message) for n in (1, 2, 3)) or code == "cavitation"


def test_a_fault_of_the_block_itself_keeps_its_origin_unless_the_system_makes_it_worse():
    tape = TAPE | {"pressure": 150}
    (as_designed,) = troubles(outcome([tape], pipes=[TAPE_MAIN[0] | {"setting": 150}], pressure=250))
    assert text(as_designed.cause.message).startswith("The dripline bears")
    (worse,) = troubles(outcome([tape], pipes=TAPE_MAIN, pressure=250))
    assert worse.origin is None and "set to 150" not in text(worse.remedy)


@pytest.mark.parametrize(
    ("code", "fields"),
    [
        # 2.52 m/s.
        ("high_velocity", {"pipes": [MAIN | {"diameter": 53, "flow": 20}], "pressure": 200}),
        ("none_suitable", {"pipes": [MAIN | {"diameter": 300, "flow": 300, "pressure": 300}]}),
        ("outside_tested_range", {"pipes": [MAIN | {"flow": 32.5}], "pump_curve": CURVE}),
    ],
)
def test_what_puts_nothing_at_stake_is_a_note(code, fields):
    assert {each.code: each.level for each in outcome(**fields).warnings} == {code: Level.NOTE}


def test_the_pictures_mark_every_part_in_trouble_and_nothing_else():
    losses, schematic = marks(outcome([TAPE], pipes=TAPE_MAIN, pressure="25 mca"))
    assert losses == ["! At the worst emitter"] and schematic == ["! Tape · 253 kPa"]
    losses, schematic = marks(outcome(pipes=RIDGE, tank_height=5))
    assert losses == ["! Lacking at “ridge”"] and [each[:7] for each in schematic] == ["! 200 m", "! field"]
    assert marks(outcome(pipes=[MAIN | {"flow": 40}], pump=PUMP, lift=7)) == [[], ["! Pump"]]
    assert marks(outcome(pipes=[MAIN | {"flow": 40}], pump=PUMP, lift=2)) == [[], []]


def in_pn_40(flow, pressure, **row):
    pipe = {"start": "H", "end": "V", "length": 20, "pipe": "PVC DN 75 PN 40", "flow": flow}
    return outcome(pipes=[pipe | row], pressure=f"{pressure} mca")


@pytest.mark.parametrize(
    ("row", "speed"),
    [
        # c = 9900 / √(48.3 + k·D/e), with D/e of 72.5/1.5, 58/2.5 and 28.
        ({}, 244.2),
        ({"pipe": "pe100-de63-pn6"}, 193.3),
        ({"pipe": None, "diameter": 70}, 317.5),
    ],
)
def test_each_pipe_has_the_surge_of_a_sudden_stop(row, speed):
    (pipe,) = in_pn_40(10, 20, **row).results.pipes
    assert pipe.surge == pytest.approx(1000 * speed * pipe.velocity, rel=0.001)


@pytest.mark.parametrize(
    ("flow", "pressure", "level"),
    [
        # 14.9 m³/h is 1 m/s.
        (21, 39, None),
        (36, 27, None),
        (29, 31.9, Level.NOTE),
        (27, 38, Level.PROBLEM),
        (36, 39, Level.DANGER),
    ],
)
def test_a_surge_is_feared_only_in_a_pipe_both_fast_and_near_its_class(flow, pressure, level):
    assert {each.code: each.level for each in in_pn_40(flow, pressure).warnings}.get("surge_risk") is level


@pytest.mark.parametrize(("pressure", "code"), [(39, "surge_risk"), (45, "over_pressure_class")])
def test_a_fast_pipe_near_or_over_its_class_has_one_danger(pressure, code):
    assert [each.code for each in in_pn_40(45, pressure).warnings if each.level is Level.DANGER] == [code]


def test_below_a_tank_a_surge_adds_to_the_pressure_at_rest():
    # Friction takes nearly all of the 39 m of fall, until the valve is shut on 2.35 m/s.
    main = {
        "start": "tank",
        "end": "v",
        "length": 600,
        "pipe": "PVC DN 75 PN 40",
        "elevation": -38,
        "flow": 35,
    }
    case = outcome(pipes=[main], tank_height=1)
    assert case.results.pipes[0].highest_pressure < 20e3
    assert (case.trouble.code, case.trouble.level) == ("surge_risk", Level.DANGER)
    assert outcome(pipes=[main | {"pipe": "PVC DN 75 PN 60"}], tank_height=1).trouble is None
