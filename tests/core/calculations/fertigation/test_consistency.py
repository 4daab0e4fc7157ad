"""Every step, rate, time and dose of a plan is true together, and every cure works."""

import math
import re

import pytest
from pytest import approx

from core.calculations.registry import CALCULATIONS
from core.calculations.shared.evaluator import Evaluator
from core.catalog.catalog import Catalog
from core.catalog.kinds.injector import Injector
from core.catalog.store import add_own
from core.declaring.records import record_of
from core.language.messages import Style
from core.language.units import PRESETS
from tests import support
from tests.core.calculations.fertigation.test_advice import PLAN, said
from tests.core.calculations.fertigation.test_named_cases import THROTTLED, codes, planned, two_shifts
from tests.core.calculations.system.farms import BLOCKS, FARM, VENTURI

UREA = {"rate": 30, "fertiliser": "urea"}
TANK = {"injector": "tank", "flow": 10, "pressure": 250, "tank_volume": 120, "area": 1, "fertiliser": "KCl"}
TANK |= {"branch_flow": 800, "branch_differential": 20}
# 50.27 ha, and 2π·400 m at 100 m/h is a pass of 25.13 h.
PIVOT = {"length": 400, "spacing": 2.3, "diameter": 162.7, "flow": 200, "model": "senninger-psr2-10"}
PIVOT |= {"speed": 200, "timer_setting": 50}
PASS, HECTARES = math.tau * 4 * 3600, math.pi * 16
BLOCK = {key: value for key, value in BLOCKS[0].items() if key != "name"}


def words(plan):
    lines = (*plan.results.notes, *(said for each in plan.warnings for said in (each.message, each.remedy)))
    return " ".join(map(Style("en", PRESETS["si"]).text, lines))


def on_system(system, blocks=(), pivots=(), **fields):
    evaluator = Evaluator(Catalog())
    named = {"system": [{**system, "name": "S"}], "block": blocks, "pivot": pivots}
    evaluator.follow(
        {
            CALCULATIONS[kind]: [record_of(CALCULATIONS[kind].inputs, **each) for each in cases]
            for kind, cases in named.items()
        }
    )
    plan = CALCULATIONS["injection"]
    return evaluator.outcome(plan, record_of(plan.inputs, system="S", **fields))


def test_each_block_of_a_shift_gets_the_dose_of_its_flow():
    system = {key: value for key, value in FARM.items() if key != "blocks"} | VENTURI | {"turns": 13}
    plan = on_system(system, BLOCKS, injector="venturi", duration=60, rate=10, fertiliser="urea")
    # EPANET gives A 9.678 and B 7.414 m³/h, on 0.27 and 0.72 ha. They share 9.9 kg.
    expected = [9.9 * 9.678 / 17.092 / 0.27, 9.9 * 7.414 / 17.092 / 0.72, 10]
    assert [row.rate * 1e4 for row in plan.results.doses] == approx(expected, rel=0.005)
    assert "uneven_dose" in codes(plan) and "By outlet: “A” 20.8 kg/ha" in words(plan)
    assert "Shift 1: While injecting: “B” gets" in words(plan) and "would mend" not in words(plan)
    assert "uneven_dose" not in codes(
        planned("system", THROTTLED, injector="venturi", system="A", duration=60, **UREA)[0]
    )


def test_a_plan_on_a_system_knows_its_pivot_s_pass():
    system = {
        "pressure": 400,
        "pipes": [{"start": "0", "end": "p", "length": 9, "diameter": 200, "feeds": "P"}],
    }
    fields = {"pivots": [{**PIVOT, "name": "P"}], "injector": "pump", **UREA}
    whole, part = on_system(system, **fields), on_system(system, **fields, duration=600)
    assert whole.results.duration == approx(PASS) and "uneven_round" not in codes(whole)
    assert "Set the timer of “P” to 50%: a pass takes 25 h 8 min" in words(whole)
    assert part.results.doses[0].rate * 1e4 == approx(30 * PASS / 36000)
    assert "uneven_round" in codes(part) and "It gives 75.4 kg/ha" in words(part)


def test_an_area_or_a_pace_that_contradicts_the_pivot():
    fields = {"injector": "pump", "feeds": "A", **UREA}
    plan, _ = planned("pivot", PIVOT, **fields, area=20)
    assert "area_differs" in codes(plan) and f"It gives {30 * 20 / HECTARES:.1f} kg/ha" in words(plan)
    assert "area_differs" in codes(planned("pivot", PIVOT, **fields, area_rate=1)[0])
    assert "area_differs" not in codes(planned("pivot", PIVOT, **fields, area_rate=2, area=50)[0])
    unknown = planned("pivot", PIVOT | {"speed": None, "timer_setting": None}, **fields, duration=600)[0]
    assert "so that one pass takes 10 h" in words(unknown)


@pytest.mark.parametrize(
    ("fields", "charges", "litres", "minutes", "grams"),
    [
        (
            {"injector": "pump", "flow": 200, "area_rate": 2, "area": 50, **UREA, "stock_volume": 1000},
            14,
            560,
            1500,
            2 / 3,
        ),
        ({**PLAN, "stock_volume": 100}, 5, 500, 60, 5),
        ({**PLAN, "stock_volume": 100, "duration": None, "injection": 100}, 5, 100, 300, 1),
        # No stock that dissolves can be drawn in the hour, so each charge takes one.
        ({**PLAN, "stock_volume": 100, "motive_flow": 0.15}, 5, 100, 300, 1),
    ],
)
def test_the_rate_and_the_time_are_those_of_all_the_charges(fields, charges, litres, minutes, grams):
    found = support.results("injection", **fields)
    keys = ("charges", "injection_lh", "duration_min", "product_concentration_gl")
    assert [found[key] for key in keys] == approx([charges, litres, minutes, grams])


def test_a_rate_too_low_for_a_concentration_is_raised():
    fields = {"injector": "pump", "flow": 20, "concentration": 100, "fertiliser": "map", "injection": 20}
    # 2 kg of N are 18.2 kg of MAP an hour, which need 50.7 L of water at the least.
    assert support.results("injection", **fields)["injection_lh"] > 50.7
    assert "will_not_dissolve" in support.codes("injection", **fields) and "charges" not in said(**fields)


def test_a_tank_s_charges():
    one, five = (support.results("injection", **TANK, duration=30, rate=rate) for rate in (12, 60))
    assert five["peak_product_concentration_gl"] == approx(20_000 / 120 * five["injection_lh"] / 10_000)
    assert five["duration_min"] == approx(5 * one["duration_min"])
    told = said(**TANK, duration=30, rate=60)
    assert "32 min on each charge" in told and "it takes" not in told


def test_a_system_s_table_lists_the_charges():
    fields = {"injector": "pump", "system": "A", "duration": 60, "rate": 22.5, "fertiliser": "urea"}
    row = planned("system", two_shifts(), **fields, stock_volume=100)[0].results.shifts[0]
    assert (row.charges, row.charge, row.charge_duration / 60, row.injection * 3.6e6) == approx(
        (5, 20, 12, 500)
    )


@pytest.mark.parametrize("rate", [2, 2.5, 3, 3.3])
def test_the_time_that_cures_a_tank_clears_its_warning(rate):
    hours, minutes = re.search(
        r"plan again for (?:(\d+) h ?)?(?:(\d+) min)?", said(**TANK, duration=30, rate=rate)
    ).groups(0)
    after = support.codes("injection", **TANK, duration=60 * int(hours) + int(minutes), rate=rate)
    assert not after & {"high_concentration", "unreadable_differential"}


def test_a_tank_is_not_told_a_setting_that_no_gauge_shows():
    told = said(**TANK, duration=30, rate=15)
    # It starts at 18.6 g/L, so ten charges of the 25 kg keep below 2.
    assert "10 charges of 2.5 kg" in told and "plan again" not in told and "L is safer" not in told
    assert "unreadable_differential" in support.codes("injection", **TANK, duration=294, rate=15)


def test_the_case_that_a_plan_feeds_must_get_its_pressure():
    fields = {"injector": "venturi", "motive_flow": 1.5, "differential": 60, "feeds": "A", "duration": 60}
    plan, block = planned("block", BLOCK, **fields, pressure=120)
    drawn = float(re.search(r"draws about ([\d.]+)", words(plan))[1])
    assert drawn == approx(block.flow * 3600 * math.sqrt(plan.results.downstream / 120e3), rel=0.02)
    cure = float(re.search(r"line pressure to (\d+)", words(plan))[1])
    assert "low_pressure" in codes(plan)
    assert not codes(planned("block", BLOCK, **fields, pressure=cure)[0]) & {"low_pressure", "over_supplied"}
    assert "over_supplied" in codes(planned("block", BLOCK, **fields, pressure=300)[0])
    assert "must read at least 120 kPa" in words(planned("block", BLOCK, **fields)[0])
    assert "low_pressure" in codes(planned("pivot", PIVOT, **fields, pressure=200)[0])


def test_a_valve_that_takes_most_of_the_pressure():
    assert "low_pressure" in support.codes("injection", **{**PLAN, "pressure": 110})
    assert "low_pressure" not in support.codes("injection", **{**PLAN, "pressure": 110}, needed_pressure=30)


def test_a_dosing_pump_that_floods_the_line():
    fields = {"injector": "pump", "flow": 20, "liquid_rate": 500, "area": 2}
    assert "high_injection" in support.codes("injection", **fields, duration=10)
    assert "high_injection" not in support.codes("injection", **fields, duration=60)


@pytest.mark.parametrize("calculation", ["lateral", "block", "pivot"])
def test_a_link_to_a_plan_carries_the_flushing_time(calculation):
    _, fed = planned(calculation, injector="pump", feeds="A", injection=10)
    [link] = [each for each in fed.links if each.calculation == "injection"]
    assert link.values["lateral_travel"] == fed.travel > 0


def test_an_area_that_is_not_the_shift_s_own():
    plan, _ = planned("system", THROTTLED, injector="venturi", system="A", duration=60, area=1, **UREA)
    assert "area_differs" in codes(plan) and "It gives 15 kg/ha" in words(plan)


def test_a_venturi_that_would_drain_the_line_gets_a_stronger_stock():
    rows = [(10, 60), (150, 100), (170, 190), (200, 220)]
    points = [{"inlet": 250, "differential": drop, "motive_flow": 1, "suction": rate} for rate, drop in rows]
    add_own({"injector": (record_of(Injector, name="mine", points=points),)})
    fields = {**PLAN, "pressure": 250, "area": 1, "rate": 20, "motive_flow": None, "differential": None}
    # 44.4 kg of urea as its supplier advises make 190 L, whose suction leaves under 50 kPa.
    found = support.results("injection", **fields, venturi="mine")
    assert found["stock_l"] <= 160 and found["downstream_kpa"] >= 100


def test_a_table_with_charges_gives_each_amount_once_to_fit_the_poster():
    fields = {"injector": "pump", "system": "A", "duration": 60, "rate": 22.5, "fertiliser": "urea"}
    split, whole = (
        planned("system", two_shifts(), **fields, stock_volume=litres)[0].results.shifts
        for litres in (100, 1000)
    )
    assert all(row.product is row.duration is None for row in split)
    assert all(row.charges is row.charge is row.charge_duration is None for row in whole)
    assert [row.charges * row.charge for row in split] == approx([row.product for row in whole])
