"""What the worker is told, from a stopped pump to a clean line."""

import random
import re

import pytest
from pytest import approx

from core.api import calculate
from core.language.messages import Style
from tests.core.calculations.fertigation.test_advice import PLAN, said
from tests.core.calculations.fertigation.test_consistency import PIVOT, words
from tests.core.calculations.fertigation.test_named_cases import DOSE, THROTTLED, planned
from tests.support import results
from ui.wording import figures

TANK = {"injector": "tank", "flow": 20, "pressure": "30 mca", "tank_volume": 60, "duration": 60, "area": 2}
TANK |= {"branch_flow": 300, "branch_differential": "2 mca", "fertiliser": "KCl", "lateral_travel": 17}
STEEP = {"injector": "venturi", "flow": 8, "pressure": "35 mca", "motive_flow": 0.8, "duration": 90}
ON_SYSTEM = {"injector": "venturi", "system": "A", "duration": 60, **DOSE}


def assert_in_order(text, *phrases):
    place = 0
    for phrase in phrases:
        assert phrase in text[place:], phrase
        place = text.index(phrase, place) + len(phrase)


def test_a_tank_is_never_opened_under_pressure():
    lid = ("Before opening the lid", "shut off", "release its pressure", "drain it")
    assert_in_order(
        said(**TANK, rate=15),
        *("backflow", *lid, "pour in one charge", "Start the irrigation", "pressure is steady"),
        *("open the tank's inlet", "Close", "Between charges, open the valve fully", *lid, "Refill"),
        *(
            "At the end, open the valve fully",
            "release its pressure",
            "at least 17 min",
            "stop the irrigation",
        ),
    )


def test_a_venturi_from_a_stopped_pump_to_a_clean_line():
    assert_in_order(
        said(**PLAN),
        *("Dissolve", "valve fully open", "Start the irrigation", "pressure is steady", "suction shut"),
        *("Close", "Open the suction", "shut the suction", "Open the valve fully", "Flush", "stop the irr"),
    )


def test_a_dosing_pump_on_a_pivot():
    plan, _ = planned("pivot", PIVOT, injector="pump", feeds="A", **DOSE)
    assert_in_order(
        words(plan),
        *("Start the irrigation", "pressure is steady", "Set the timer", "Start the pivot moving"),
        *(
            "injection point",
            "start the dosing pump",
            "Stop the dosing pump",
            "Flush",
            "Keep the pivot moving",
        ),
    )


def test_a_tank_is_split_once_for_the_stock_and_the_line():
    # Five charges dissolve the 50 kg, but only six keep the line within 2 g/L as each starts.
    found = results("injection", **TANK, rate=15)
    assert found["charges"] == 6
    assert found["peak_product_concentration_gl"] == approx(50_000 / 6 / 60 * found["injection_lh"] / 20_000)
    assert 2 * 5 / 6 < found["peak_product_concentration_gl"] <= 2


@pytest.mark.parametrize(
    "fields",
    [
        *(TANK | {"rate": rate, "duration": time} for rate in (4.2, 6, 15, 40) for time in (15, 40, 60)),
        *(PLAN | {"stock_volume": 100, "motive_flow": flow} for flow in (0.15, 0.35, 1.5)),
    ],
)
def test_the_worker_is_never_told_two_counts_of_charges(fields):
    assert len(set(re.findall(r"(\d+) charges", said(**fields)))) <= 1


def test_a_quarter_turn_that_overshoots_is_trimmed_by_the_gauges():
    case = calculate("injection", **STEEP, differential="10 mca")
    found = case["results"]
    assert (found["trim_from"], found["setting"]) == (8.25, 8.5)
    assert (found["differential_kpa"], found["downstream_kpa"]) == approx((98.0665, 25 * 9.80665))
    assert_in_order(" ".join(case["notes"]), "Close 8¼ turns", "slowly", "differ by 98.1 kPa", "not pass 8½")


def test_a_trim_goes_just_where_the_quarter_turn_is_over_by_a_tenth():
    chance, trims = random.Random(21), []
    for _ in range(40):
        flow, wanted = chance.uniform(5, 28), chance.uniform(30, 110)
        found = results("injection", **STEEP | {"flow": flow}, differential=wanted)

        def gives(turns, found=found):
            valve = {"size": found["size"], "flow": found["valve_flow_m3h"], "turns": turns}
            return results("gate-valve", **valve)["differential_kpa"]

        trims.append(found["trim_from"] is not None)
        assert trims[-1] is (gives(found["setting"]) > 1.1 * wanted)
        assert found["differential_kpa"] == approx(wanted if trims[-1] else gives(found["setting"]))
        if trims[-1]:
            assert found["trim_from"] == found["setting"] - 0.25 and gives(found["trim_from"]) < wanted
    assert any(trims) and not all(trims)


def test_a_generic_valve_is_trimmed_by_its_share_of_the_travel():
    # Past 75% Weisbach's K grows 15% for each hundredth of the travel: 17 to 97.8 in 12.5 of them.
    velocity = 60 / 3600 / 0.008107
    wanted = 17 * (97.8 / 17) ** (3.1 / 12.5) * velocity**2 / 2
    case = calculate("injection", **STEEP | {"flow": 60.8}, size="4", differential=wanted)
    assert "about 78% of the travel from fully open, then slowly" in case["answer"]
    assert case["results"]["trim_from"] is None and case["results"]["differential_kpa"] == approx(wanted)


def test_a_figure_and_its_step_give_one_time_and_one_count_of_turns():
    plan, _ = planned("lateral", **STEEP, differential="10 mca", lateral_travel=28.2)
    shown = {each.name: each.value for each in figures(plan.results, Style("pt"))}
    assert (shown["flush"], shown["trim_from"], shown["setting"]) == ("29 min", "8¼", "8½")
    assert "at least 29 min" in words(plan) and plan.results.flush == approx(28.2 * 60)


def wanted_in_chart(plan):
    return next(each.y[0] for each in plan.charts()[0].series if Style().text(each.label).endswith("wanted"))


@pytest.mark.parametrize("differential", [30, 45, 70])
def test_a_plan_made_from_a_system_follows_it(differential):
    _, system = planned("system", THROTTLED, **ON_SYSTEM)
    [link] = [each for each in system.links if each.calculation == "injection"]
    assert link.values["differential"] is link.values["motive_flow"] is None
    plan, _ = planned("system", THROTTLED | {"differential": differential}, **ON_SYSTEM)
    assert plan.supplied["differential"] == wanted_in_chart(plan) == approx(1000 * differential)
    assert differential <= plan.results.differential / 999.9 <= 1.1 * differential


@pytest.mark.parametrize(("differential", "levels"), [(45, []), (70, ["note"]), (30, ["problem"])])
def test_a_stored_copy_of_the_differential_still_answers_by_the_system(differential, levels):
    system = THROTTLED | {"differential": differential}
    plan, _ = planned("system", system, **ON_SYSTEM, differential=45, motive_flow=1)
    assert wanted_in_chart(plan) == approx(1000 * differential)
    assert [each.level.key for each in plan.warnings if each.code == "system_differs"] == levels


def test_each_shift_has_a_poster_with_its_own_outlets_and_figures():
    plan, _ = planned("system", THROTTLED, **ON_SYSTEM)
    first, second = (" ".join(map(Style().text, (each.part, *each.steps))) for each in plan.posters)
    assert_in_order(first, "Shift a", "Dissolve 20 kg", "Open only “a”", "4 min")
    assert_in_order(second, "Shift b", "Dissolve 10 kg", "Open only “b”", "5 min")
    assert "“b”" not in first and "“a”" not in second
    assert all("temperature" in dict(each.assumptions) for each in plan.posters)


def test_a_shift_that_cannot_be_planned_gets_no_steps():
    fields = {"injector": "venturi", "system": "A", "shift": "b", "duration": 60, "liquid_rate": 600}
    refused, sound = planned("system", THROTTLED, **fields)[0].posters
    assert not refused.steps and refused.warnings[0].code == "shift_not_planned"
    assert sound.steps and "shift_not_planned" not in {each.code for each in sound.warnings}
