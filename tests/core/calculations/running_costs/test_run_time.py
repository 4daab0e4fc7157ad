import pytest
from pytest import approx

from core.api import calculate
from core.language.messages import Style
from tests.core.calculations.running_costs.cases import FIELD, PUMP, drip_check, outlet, system
from tests.core.calculations.seeded_cases import solved
from tests.support import results

PRICED = {"power": 10, "price": 0.5}
BLOCK = {
    "name": "Coffee",
    "k": 2,
    "x": 0,
    "spacing": 0.5,
    "emitters": 100,
    "diameter": 16,
    "rows": 10,
    "row_spacing": 4,
    "manifold_diameter": 48,
    "pressure": 150,
}
PIVOT = {
    "name": "North",
    "length": 300,
    "spacing": 3,
    "diameter": 162.7,
    "flow": 120,
    "pressure": 250,
    "model": "senninger-psr2-10",
    "speed": 250,
}


def run(*parts, **fields):
    given = {name: value for part in (*parts, fields) for name, value in part.items()}
    return calculate("run-time", **given)


def of_system(*outlets, source=None, **fields):
    return run(systems=[system(*outlets, **(source or {}))], feeds="Farm", need=4, uniformity=80, **fields)


def warned(case):
    return {each["code"]: each for each in case["warnings"]}


def test_hours_energy_and_cost_by_hand():
    found = run(FIELD, PRICED, yearly_days=200)["results"]
    expected = {
        "gross_mm": 5,
        "daily_h": 5,
        "daily_energy_kwh": 50,
        "daily_cost": 25,
        "monthly_energy_kwh": 1500,
        "monthly_cost": 750,
        "mm_ha_energy_kwh": 5,
        "mm_ha_cost": 2.5,
        "yearly_cost": 5000,
    }
    assert {key: found[key] for key in expected} == approx(expected)


def test_with_no_price_there_are_hours_and_kilowatt_hours():
    case = run(FIELD, power=10)
    assert (case["results"]["daily_cost"], case["results"]["daily_energy_kwh"]) == (None, approx(50))
    assert any("50 kWh a day" in note for note in case["notes"])
    assert run(FIELD, price=0.5)["results"]["daily_energy_kwh"] is None


def test_an_interval_deepens_each_watering_and_leaves_the_day_alone():
    case = run(FIELD, PRICED, interval=3, discount=70)
    found = case["results"]
    assert (found["gross_mm"], found["shifts"][0]["hours_h"], found["daily_h"]) == approx((15, 15, 5))
    assert case["answer"] == "Run for 15 h, every 3 days: 5 h a day"
    assert any("Spread each watering" in note for note in case["notes"])


@pytest.mark.parametrize(
    ("more", "need"), [({}, 4), ({"cover": 25}, 1), ({"cover": 25, "cover_rule": "root"}, 2)]
)
def test_the_need_from_eto_kc_and_cover(more, need):
    assert run(FIELD, more, need=None, eto=5, kc=0.8)["results"]["need_mm"] == approx(need)


def test_a_sparse_crop_is_told_the_larger_need_too():
    assert any("2 mm a day" in note for note in run(FIELD, need=None, eto=5, kc=0.8, cover=25)["notes"])


@pytest.mark.parametrize(
    ("more", "cost", "fits"),
    [
        ({"discount": 60}, 0.4 * 25, True),
        ({"discount": 60, "cheap_hours": 3}, 0.4 * 15 + 10, False),
        ({"discount": 60, "area": 4}, 0.4 * 42.5 + 7.5, False),
        ({"cheap_hours": 3}, 25, False),
        ({}, 25, None),
    ],
)
def test_only_the_discounted_hours_are_cheap(more, cost, fits):
    case = run(FIELD, PRICED, more)
    assert (case["results"]["daily_cost"], case["results"]["fits_cheap_hours"]) == (approx(cost), fits)
    assert ("beyond_cheap_hours" in warned(case)) == (fits is False)


def test_a_run_that_does_not_fit_says_what_would():
    case = run(FIELD, area=10, available_hours=20)
    assert case["results"]["fits_day"] is False
    assert "8 ha of the 10 ha" in case["warnings"][0]["remedy"] and "25%" in case["warnings"][0]["remedy"]
    assert run(FIELD, area=8, available_hours=20)["status"] == "ok"


def test_mending_saves_the_dear_hours_first_and_states_its_condition():
    # 10 h a day become 8 h: 1.5 h at 5 and 0.5 h at 2.
    case = run(FIELD, PRICED, need=6.8, uniformity=68, discount=60, yearly_days=100)
    warning = warned(case)["uneven_watering"]
    assert (case["results"]["saving_pct"], warning["yearly_worth"]) == approx((20, 850))
    assert "only if you water for the driest quarter" in warning["message"]
    assert run(FIELD, PRICED, uniformity=90)["results"]["saving_pct"] is None


def test_each_shift_runs_for_its_slowest_outlet():
    case = of_system(outlet("A", 10, 1, "1"), outlet("B", 10, 1.2, "1"), outlet("C", 20, 1, "2"))
    assert {row["shift"]: row["hours_h"] for row in case["results"]["shifts"]} == approx({"1": 6, "2": 2.5})
    assert [row["excess_pct"] for row in case["results"]["outlets"]] == approx([20, 0, 0], abs=1e-6)
    assert "“A” needs only 5 h" in warned(case)["unequal_shift"]["message"]


def test_an_outlet_in_two_shifts_is_watered_once():
    found = of_system(outlet("A", 10, 2, "1; 2"), outlet("B", 10, 1, "1"), outlet("C", 10, 1, "2"))["results"]
    assert (found["daily_h"], found["area_ha"]) == approx((10, 4))


def test_a_system_s_power_comes_from_its_pump_through_an_assumed_motor():
    # The maker's chart gives 18.33 cv at this flow, and the table 90.2% for its motor of 20 cv.
    pumped = {"source": {"pump": PUMP, "lift": 1}}
    case = of_system(outlet("A", 40.99, 4, "1"), **pumped)
    assert case["results"]["shifts"][0]["power_kw"] == approx(18.33 * 0.7355 / 0.902, rel=1e-3)
    assert "motor_efficiency" in {each["field"] for each in case["assumptions"]}
    assert of_system(outlet("A", 40.99, 4, "1"), **pumped, power=20)["results"]["shifts"][0]["power_kw"] == 20


def test_a_system_s_danger_reaches_the_page_that_starts_its_pump():
    case = of_system(outlet("A", 10, 1, "1"), source={"pressure": 1500})
    assert (case["status"], case["warnings"][0]["code"]) == ("danger", "over_pressure_class")


def test_a_fixed_flow_needs_its_area():
    case = of_system(outlet("A", 10, None, "1"))
    assert case["error_field"] == "feeds" and "“A” has no area" in case["error"]


def test_a_block_gives_its_own_rate():
    # 2 L/h on 2 m² is 1 mm an hour.
    assert run(blocks=[BLOCK], feeds="Coffee", need=4, uniformity=80)["results"]["daily_h"] == approx(5)


def test_a_pivot_s_timer_table_is_that_of_its_own_page():
    own = results("pivot", **PIVOT)["timer"]
    case = run(pivots=[PIVOT], feeds="North", need=5, uniformity=100, interval=2)
    for row, expected in zip(case["results"]["timer"], own, strict=True):
        assert {key: row[key] for key in expected} == approx(expected)
    assert case["results"]["timer_setting_pct"] == approx(100 * own[0]["depth_mm"] / 10)
    assert case["answer"] == "Make one turn at 32%, every 2 days"


def test_a_deep_watering_is_split_into_turns_that_a_timer_can_set():
    # At 100% a turn gives 3.17 mm, so 45 mm would need 7%.
    case = run(pivots=[PIVOT], feeds="North", need=5, uniformity=100, interval=9)
    assert case["results"]["shifts"][0]["run_for"] == "2 turns at 14%"
    assert case["results"]["timer_setting_pct"] == approx(14.1, abs=0.1)


def test_a_pivot_too_slow_for_a_light_watering_turns_less_often():
    case = run(pivots=[PIVOT], feeds="North", need=1.6, uniformity=100)
    assert case["results"]["timer_setting_pct"] is None and "every 2 days" in case["notes"][0]


def test_a_pivot_with_no_speed_has_hours_and_asks_for_it():
    case = run(pivots=[{**PIVOT, "speed": None}], feeds="North", need=5)
    assert case["results"]["timer"] == [] and "last tower's speed" in case["notes"][0]


def test_the_uniformity_of_catch_cans():
    # The first can's ring is a quarter of the area, so the low quarter is 6 over 9.
    cans = {"name": "Cans", "readings": [{"radius": 50, "depth": 6}, {"radius": 150, "depth": 10}]}
    assert run(FIELD, uniformity=None, cans=[cans], check="Cans")["results"]["gross_mm"] == approx(6)


def test_a_check_s_own_fault_is_not_told_twice_but_gains_its_worth():
    check = drip_check(*[1.0] * 8, *[2.0] * 24)
    fields = {**FIELD, **PRICED, "uniformity": None, "check": "Check", "yearly_days": 100}
    case = solved("run-time", named={"drip-check": [check]}, **fields)
    (warning,) = (each for each in case.warnings if each.worth)
    assert case.results.uniformity == approx(4 / 7)
    assert not warning.is_trouble and warning.origin.is_trouble
    assert warning.worth.yearly == approx(3500 * (1 - 4 / 7 / 0.85))


def test_no_saving_is_claimed_that_a_rough_check_cannot_show():
    check = drip_check(1.5, 1.6, 1.9, 2.0, 2.0, 2.0, 2.1, 2.1)
    case = run(FIELD, PRICED, uniformity=None, checks=[check], check="Check")
    assert case["results"]["uniformity_pct"] < 85 and case["results"]["monthly_saving"] is None
    assert "measure at more points" in case["notes"][-1]


def test_evenly_clogged_drippers_need_more_hours_than_their_block_says():
    check = drip_check(*[1.5] * 16, nominal_flow=2, x=0)
    case = run(blocks=[BLOCK], feeds="Coffee", need=3, checks=[check], check="Check")
    assert "4 h a day" in warned(case)["less_flow_measured"]["message"]


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"need": None}, "need"),
        ({"need": None, "eto": 5}, "kc"),
        ({"eto": 5, "kc": 1}, "need"),
        ({"area": None}, "area"),
        ({"uniformity": 0.85}, "uniformity"),
        ({"discount": 0.7}, "discount"),
        ({"flow": None, "area": None, "feeds": "Nowhere"}, "feeds"),
        ({"uniformity": None, "check": "Check", "checks": [drip_check(0, 0, 2, 2, 2, 2, 2, 2)]}, "check"),
    ],
)
def test_bad_input_names_its_field(changes, field):
    assert run(FIELD, changes)["error_field"] == field


def test_a_watering_that_fits_one_day_is_told_and_drawn_whole():
    case = solved("run-time", **FIELD, interval=3)
    assert Style().text(case.results.notes[0]) == "It fits the day: 15 h of 24 h."
    assert case.results.days_running == 1


def test_a_watering_is_spread_if_the_free_hours_are_fewer_than_the_discounted_ones():
    case = run(FIELD, area=1.4, interval=2, discount=60, available_hours=6)
    assert any("run 3 h 30 min a day" in note for note in case["notes"])


def test_pulses_are_told_in_hours():
    assert run(FIELD, interval=0.5)["answer"] == "Run for 2 h 30 min, every 12 h"


def test_the_order_can_be_followed_when_the_day_is_too_short():
    case = run(FIELD, area=10, available_hours=20)
    assert "Run for all 20 h of each day" in case["answer"] and "80" in case["notes"][0]


@pytest.mark.parametrize(("works_as", "is_doubted"), [("sprinkler", True), ("microsprinkler", False)])
def test_the_evenness_of_sprinklers_flows_does_not_pass_for_that_on_the_ground(works_as, is_doubted):
    check = drip_check(*[300, 310] * 8, works_as=works_as)
    case = run(FIELD, uniformity=None, checks=[check], check="Check")
    assert (case["status"] == "doubt") == ("overlap_not_judged" in warned(case)) == is_doubted


@pytest.mark.parametrize("power", [0.075, 750])
def test_a_power_that_no_pump_of_this_flow_draws_is_doubted(power):
    assert warned(run(FIELD, power=power))["implausible_input"]["level"] == "doubt"


def test_the_textbook_s_dripper_in_its_own_units():
    found = run(flow="2 gal/h", area="12 ft2", need="0.27 in", uniformity=100)["results"]
    assert found["daily_h"] == approx(1, rel=0.011)
