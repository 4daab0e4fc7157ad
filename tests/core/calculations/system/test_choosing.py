"""Sizing pipes and ranking pumps. Each choice is held to the system entered with it, and with its rivals."""

import pytest
from pytest import approx

from core.catalog.catalog import Catalog
from core.catalog.kinds.pipe import Pipe
from core.catalog.kinds.pump import Pump
from core.declaring.notices import Level
from core.language.messages import Style
from tests.core.calculations.system.farms import (
    FARM,
    RIDGE,
    TAPE,
    emptied,
    outcome,
    seeded_with_elements,
    with_row,
)
from tests.support import error, results

CATALOG = Catalog()
EMPTY = {"start": "head", "end": "field", "length": 400, "flow": 20, "pressure": 150}
text = Style("en").text


def sized(pipes=(EMPTY,), **fields):
    return [row["sized"] for row in results("system", pipes=pipes, **fields)["pipes"]]


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        # 20 m³/h run at 3.06 m/s in DN 50, 1.35 in DN 75 and 0.74 in DN 100.
        ({"pressure": 300}, "pvc-dn75-pn40"),
        ({"pressure": 300, "max_velocity": 1}, "pvc-dn100-pn40"),
        # DN 75 loses 90 kPa, and DN 100 22.
        ({"pressure": 200}, "pvc-dn100-pn40"),
        ({"pressure": 500}, "pvc-dn75-pn60"),
        ({"pressure": 1000}, "defofo-dn100-pn125"),
        ({"pressure": 300, "sizing_series": "pvc pn80"}, "pvc-dn75-pn80"),
        ({"pressure": 700, "sizing_series": "PEAD", "max_velocity": 2.5}, "pe100-de63-pn10"),
        ({"pressure": 300, "pipes": [EMPTY | {"material": "PVC", "pn": 60}]}, "pvc-dn75-pn60"),
    ],
)
def test_an_empty_pipe_gets_the_smallest_that_is_slow_strong_and_wide_enough(fields, expected):
    assert sized(**fields) == [expected]


def test_a_series_that_is_unknown_is_refused_and_one_that_is_too_weak_is_warned_of():
    assert "Series for sizing: The catalogue has no" in error("system", pipes=[EMPTY], sizing_series="bamboo")
    assert (
        outcome(pipes=[EMPTY], pressure=500, sizing_series="PVC PN 40").trouble.code == "over_pressure_class"
    )


def test_the_list_of_materials_adds_up_each_pipe():
    branch = EMPTY | {"start": "tee", "flow": 10}
    main = {"start": "head", "end": "tee", "length": 200, "pipe": "PVC DN 100 PN 80"}
    pipes = [main, branch | {"end": "a", "length": 30}, branch | {"end": "b", "length": 45}]
    rows = results("system", pipes=pipes, pressure=300, max_velocity=2)["materials"]
    listed = [(row["pipe"], row["length_m"], row["sized"]) for row in rows]
    assert listed == [("pvc-dn50-pn40", 75, True), ("pvc-dn100-pn80", 200, False)]


def test_pipes_sized_for_a_duty_bear_the_pump_that_is_named():
    case = outcome(pipes=[EMPTY | {"flow": 25, "pressure": 250}], lift=2)
    (row,) = case.results.pipes
    assert row.highest_pressure < 392e3 < case.results.best_pump.highest_head - 2 * 9806.65 < row.rating
    assert case.trouble is None


def is_sound(case):
    found = case.results
    return (
        found is not None
        and all(row.velocity <= 2 for row in found.pipes)
        and all(row.inlet >= row.needed - 10 for row in (*found.outlets, *found.positions))
    )


@pytest.mark.parametrize("farm", [FARM | {"lift": 0}, *map(seeded_with_elements, (0, 2, 3))])
def test_no_sized_pipe_could_be_one_size_smaller(farm):
    fields = emptied(farm) | {"sizing_series": "PVC PN 80", "max_velocity": 2}
    case = outcome(**fields)
    assert is_sound(case)
    series = sorted(
        (each for each in CATALOG.entries(Pipe) if each.series == "PVC PN 80"), key=lambda p: p.bore
    )
    chosen = {row.end: row.sized for row in case.results.pipes}
    rows = [row | {"pipe": chosen[row["end"]].name} for row in fields["pipes"]]
    for index, row in enumerate(rows):
        if size := series.index(chosen[row["end"]]):
            narrower = with_row(index, rows, pipe=series[size - 1].name)
            assert not is_sound(outcome(**fields | {"pipes": narrower}))


def duty(flow, head, **row):
    return [EMPTY | {"length": 1, "diameter": 150, "flow": flow, "pressure": f"{head} mca"} | row]


@pytest.mark.parametrize(("flow", "head"), [(40, 33), (30, 55), (50, 45), (60, 40)])
def test_the_first_pump_keeps_to_its_motor_if_any_does(flow, head):
    case = outcome(pipes=duty(flow, head), lift=2)
    fitted = outcome(pipes=duty(flow, head), lift=2, pump=case.results.best_pump.name)
    assert fitted.results.power <= case.results.best_pump.motor and not case.trouble and not fitted.trouble
    assert case.results.pumps[0].power == approx(fitted.results.power)


def test_the_first_pumps_warnings_stand_on_the_case():
    case = outcome(pipes=duty(23, 25, rating="40 mca"), lift=2)
    assert case.trouble.code == "over_pressure_class" and text(case.headline).startswith("With Schneider")
    assert "The pump must give" in text(case.subheading)


def test_a_pump_is_tried_at_the_flow_that_the_blocks_would_really_draw():
    pipes = [{"start": "head", "end": "v", "length": 50, "diameter": 100, "elevation": 20, "feeds": "Tape"}]
    tape = TAPE | {"rows": 60, "manifold_pipe": "PVC DN 100 PN 80"}
    case = outcome([tape], pipes=pipes)
    fitted = outcome([tape], pipes=pipes, pump=case.results.best_pump.name)
    assert fitted.results.flow > 1.1 * case.results.duty_flow
    assert case.results.pumps[0].power == fitted.results.power
    assert (case.trouble.code, case.trouble.level) == (fitted.trouble.code, Level.DANGER)
    assert outcome([tape], pipes=with_row(0, pipes, setting="10 mca")).trouble is None


def test_no_surface_pump_is_offered_for_a_well():
    well = {"pipes": duty(25, 20), "lift": 40, "submerged": "yes"}
    case = outcome(**well)
    assert case.results.duty_head / 9806.65 == approx(60, abs=0.01)
    assert not case.results.pumps and case.results.best_pump is None and case.trouble is None
    forced = outcome(**well, pump="schneider-bc-22-r-1-1-2-186")
    assert "surface pump" in text(forced.warnings[0].message)


@pytest.mark.parametrize(
    ("motor", "level"),
    [
        ({}, Level.DANGER),
        ({"service_factor": 1.15}, Level.DANGER),
        ({"service_factor": 1.25}, Level.NOTE),
        ({"motor_power": "10 cv"}, None),
    ],
)
def test_a_motor_may_have_a_service_factor(motor, level):
    pump = CATALOG.find(Pump, "schneider-bc-22-r-1-1-2-156")
    case = outcome(pipes=duty(40, 20), pump=pump.name, **motor)
    assert 1.15 < case.results.power / pump.motor < 1.25
    assert {each.code: each.level for each in case.warnings}.get("motor_overload") is level


def test_a_pipe_too_fast_for_its_strongest_class_is_widened_by_one_size():
    # 8 m³/h run at 2.4 m/s in DN 35 and 1.3 in DN 50, and 680 kPa is 87% of PN 80.
    assert sized([EMPTY | {"flow": 8, "length": 50}], pressure=680, max_velocity=2.5) == ["pvc-dn50-pn80"]


def test_with_no_pump_to_name_the_pipes_bear_a_usual_shut_off_head():
    # The duty is 40 m of lift, 9 of friction and 25 needed. Of 30% more, 56 m are left at the well's head.
    case = outcome(pipes=[EMPTY | {"pressure": "25 mca"}], lift=40, submerged="yes")
    (row,) = case.results.pipes
    assert row.highest_pressure < 392e3 and row.sized.name == "pvc-dn75-pn60"
    assert any("at no flow" in text(note) for note in case.results.notes)
    weak = outcome(
        pipes=[EMPTY | {"pressure": "25 mca"}], lift=40, submerged="yes", sizing_series="PVC PN 40"
    )
    assert any("passes the class of head – field" in text(note) for note in weak.results.notes)


def test_pipes_beyond_a_ridge_are_sized_for_the_flow_that_they_are_meant_to_carry():
    # 8 m³/h run at 2.2 m/s in DN 35, and at 1.2 in DN 50.
    assert sized([row | {"diameter": None} for row in RIDGE], tank_height=5) == ["pvc-dn50-pn40"] * 2


@pytest.mark.parametrize(("capacity", "is_doubted"), [(2, False), (0.02, True)])
def test_a_drawdown_that_no_well_has_is_doubted(capacity, is_doubted):
    case = outcome(pipes=duty(15, 20), submerged="yes", specific_capacity=capacity)
    assert any(each.code == "implausible_input" for each in case.warnings) is is_doubted
