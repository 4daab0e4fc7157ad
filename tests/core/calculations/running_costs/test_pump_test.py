import json

import pytest
from pytest import approx

from core.api import calculate
from core.calculations.registry import CALCULATIONS
from core.catalog.catalog import Catalog
from core.catalog.kinds.pump import Pump
from core.declaring.records import record_of
from core.language.messages import Refusal, Style
from tests.core.calculations.running_costs import published
from tests.core.calculations.running_costs.cases import NEW, PUMP, YEAR, outlet, system
from tests.core.calculations.seeded_cases import solved
from tests.support import codes, evaluate, results
from ui.cli.main import run as run_command

CATALOG = Catalog()
LARGE = {"flow": 200, "discharge": "60 mca", "lift": 0}  # 32.69 kW to the water
CLAMPED = {"flow": 30, "discharge": "47 mca", "lift": 3, "volts": 380, "amps": 13.9}


def run(*parts, **fields):
    given = {name: value for part in (*parts, fields) for name, value in part.items()}
    return calculate("pump-test", **given)


def outcome(**fields):
    calculation = CALCULATIONS["pump-test"]
    return evaluate(calculation, record_of(calculation.inputs, **fields), CATALOG)


def assumed(case):
    return {each["field"] for each in case["assumptions"]}


def saved(case):
    return {row["measure"]: row for row in case["results"]["savings"]}


def test_head_efficiency_energy_and_cost_by_hand():
    found = run(NEW, YEAR)["results"]
    expected = {
        "head_m": 75.1,
        "hydraulic_kw": 8.3856,
        "overall_efficiency_pct": 55.979,
        "pump_efficiency_pct": 62.199,
        "rating_pct": 84.82,
        "energy_kwhm3": 0.36545,
        "yearly_cost": 14_980,
    }
    assert {key: found[key] for key in expected} == approx(expected, rel=2e-4)


def test_with_no_price_there_are_kilowatt_hours():
    found = run(NEW, yearly_hours=2000)["results"]
    assert (found["yearly_cost"], found["yearly_energy_kwh"]) == (None, approx(29_960))


@pytest.mark.parametrize(("phases", "kilowatts"), [(3, 7.319), (1, 4.2256), ("monofásico", 4.2256)])
def test_power_from_volts_and_amps(phases, kilowatts):
    assert run(CLAMPED, flow=20, power_factor=0.8, phases=phases)["results"]["input_kw"] == approx(
        kilowatts, 1e-4
    )


def test_two_gauges_count_the_vacuum_their_heights_and_the_water_s_speed():
    gauges = {"flow": 36, "discharge": "40 mca", "suction": "-300 mmHg", "power": 8}
    assert run(gauges)["results"]["head_m"] == approx(44.079, abs=1e-3)
    # 5.093 and 1.989 m/s differ by 1.121 m.
    found = run(gauges, gauge_height=0.5, discharge_diameter=50, suction_diameter=80)["results"]
    assert found["head_m"] == approx(45.699, abs=2e-3)


def test_errors_add_as_the_root_of_their_squares():
    exact_gauge = {"flow": 200, "discharge": "50 mca", "suction": "10 mca", "power": 40, "gauge_error": 0}
    found = run(exact_gauge, flow_error=4, power_error=3)["results"]
    assert found["overall_efficiency_high_pct"] == approx(1.05 * found["overall_efficiency_pct"])


def test_a_guessed_power_factor_is_assumed_and_hides_a_small_saving():
    # At 0.85 these draw 55.05 kW, which is 90% of the criterion.
    guessed, measured = (run(LARGE, YEAR, volts=380, amps=98.4, power_factor=each) for each in (None, 0.85))
    assert {"power_factor", "motor_efficiency"} <= assumed(guessed) and "power_factor" not in assumed(
        measured
    )
    assert guessed["results"]["yearly_saving"] is None and guessed["warnings"] == []
    assert "Measuring the power factor" in guessed["notes"][0]
    assert measured["results"]["yearly_saving"] == approx(5505, rel=0.01)


def test_a_worn_pump_is_told_once_with_what_it_has_lost_and_its_worth():
    case = run(NEW, YEAR, pump=PUMP, discharge="57.08 mca")
    found, (warning,) = case["results"], case["warnings"]
    assert (found["head_change_pct"], found["efficiency_change_pct"]) == approx((-20, -19.87), abs=0.01)
    assert found["yearly_saving"] == warning["yearly_worth"] == approx(0.1987 * 14_980, rel=1e-3)
    repair = saved(case)["repair"]
    assert 0 < repair["yearly_low"] < repair["yearly_saving"] < repair["yearly_high"]


def test_the_curve_moves_to_the_running_speed():
    slower = {"flow": 0.9 * 40.99, "discharge": f"{0.81 * 75.1:.4f} mca", "lift": 0, "power": 0.729 * 14.98}
    assert run(NEW, slower, pump=PUMP, speed=3150)["results"]["head_change_pct"] == approx(0, abs=0.01)


@pytest.mark.parametrize("is_named", [True, False])
def test_no_new_pump_of_the_catalogue_is_condemned(is_named):
    for pump in CATALOG.entries(Pump):
        for point in pump.rising:
            reading = {"flow": 3600 * point.flow, "discharge": point.head / 1000, "lift": 0}
            power = point.flow * point.head / point.efficiency / 0.85 / 1000
            case = outcome(
                **reading, **YEAR, power=power, motor_efficiency=85, pump=pump.name if is_named else None
            )
            assert case.results.yearly_saving is None, pump.name
            graver = {each.code for each in case.warnings if each.level}
            # Some makers' motors are overloaded at the end of the curve.
            assert graver <= {"motor_overload"}, pump.name


def test_a_small_pump_far_below_new_ones_is_judged_by_them_and_not_by_nebraska():
    case = run(YEAR, flow=30, discharge="40 mca", lift=0, power=12, motor_efficiency=90)
    assert (case["status"], case["results"]["judged_by"]) == ("problem", "new_pumps")
    by_nebraska = case["results"]["yearly_cost"] * (1 - case["results"]["rating_pct"] / 100)
    assert 0 < case["results"]["yearly_saving"] < 0.7 * by_nebraska


def test_throttling_is_cured_by_the_maker_s_smaller_impeller_and_savings_are_not_added():
    # The 175 mm impeller gives about 53 m at this flow, and the 167 mm one under 48 m.
    case = run(NEW, YEAR, pump=PUMP, power=19, motor_power=30, downstream="47.1 mca")
    rows = saved(case)
    assert list(rows) == ["repair", "impeller", "speed"] and "175 mm" in rows["impeller"]["action"]
    assert case["results"]["yearly_saving"] == max(row["yearly_saving"] for row in rows.values())
    assert any("Do not add them" in note for note in case["notes"])


def test_the_lower_speed_still_gives_the_head_that_the_field_needs():
    action = saved(run(NEW, pump=PUMP, downstream="47.1 mca"))["speed"]["action"]
    speed = int(action.split(" rpm")[0].split()[-1])
    curve = CATALOG.find(Pump, PUMP).at_speed(speed).head_curve
    assert 50.1 <= curve.at(40.99 / 3600) / 9806.65 <= 52


def test_with_no_curve_a_trim_keeps_the_flow_and_stops_at_its_limit():
    # On the parabola, 80% of the head is left at a ratio of √0.85 = 0.922.
    mild, deep = (saved(run(LARGE, power=50, downstream=each))["impeller"] for each in ("48 mca", "24 mca"))
    assert mild["action"].endswith("by 7%") and mild["share_pct"] == approx(18.01, abs=0.01)
    assert deep["action"].endswith("by 13%")


def test_throttling_that_the_gauges_cannot_show_is_not_claimed():
    case = run(LARGE, YEAR, power=49, downstream="58 mca")
    assert (case["results"]["savings"], case["warnings"]) == ([], [])


def test_savings_on_one_system_overlap_and_carry_their_currency():
    case = outcome(**{**NEW, **YEAR, "power": 19}, pump=PUMP, downstream="47.1 mca", currency="US$")
    first, second = (each.worth for each in case.warnings if each.worth)
    assert first.overlaps(second) and first.yearly.currency == "US$"


def test_a_named_system_says_whose_bill_it_is():
    named = {"system": [system(outlet("A", 10, 1, "1"))]}
    case = solved("pump-test", named=named, **LARGE, **YEAR, power=82.5, system="Farm")
    assert case.trouble.worth.system == "Farm"


@pytest.mark.parametrize(
    ("fields", "field", "words"),
    [
        ({**CLAMPED, "flow": 300}, "flow", "ten times too large"),
        ({**CLAMPED, "flow": 500}, "flow", "L/min"),
        ({**CLAMPED, "phases": 1, "flow": 36, "motor_power": 11}, "phases", "three-phase"),
        ({**NEW, "pump": PUMP, "power": 5}, "power", "one phase only"),
        ({**NEW, "pump": PUMP, "discharge": "707 mca"}, "discharge", "Discharge pressure"),
        ({**CLAMPED, "amps": 1.39, "motor_power": 7.5}, "amps", "ten times too small"),
    ],
)
def test_an_impossible_efficiency_is_refused_and_names_the_likeliest_reading(fields, field, words):
    case = run(fields)
    assert case["error_field"] == field and words in case["error"], case["error"]


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({**NEW, "pump": PUMP, "discharge": 72.1}, "read in mca and typed as kPa"),
        ({**NEW, "pump": PUMP, "power": 10.5}, "“Power drawn”"),
        ({**LARGE, "flow": 55.6, "power": 70}, "L/s"),
    ],
)
def test_an_unbelievable_efficiency_is_a_doubt_and_claims_nothing(fields, words):
    case = run(fields, YEAR)
    (warning,) = case["warnings"]
    assert warning["code"] == "doubtful_efficiency" and words in warning["message"], warning["message"]
    assert case["results"]["yearly_saving"] is None


def test_a_vacuum_without_its_sign_is_doubted_where_it_condemns_the_pump():
    gauges = {**NEW, "lift": None, "pump": PUMP, "discharge": "69.1 mca"}
    assert codes("pump-test", **gauges, suction="6 mca") == {"pump_worn", "reading_assumed"}
    assert codes("pump-test", **gauges, suction="-6 mca") == set()


def test_an_overload_allows_for_the_service_factor_and_the_instruments():
    assert run(NEW, motor_power=12)["status"] == "danger"
    assert run(NEW, motor_power=12, service_factor=1.15)["status"] == "ok"
    assert run(CLAMPED, motor_power=6.4)["status"] == "doubt"


def test_a_motor_that_only_the_catalogue_gives_is_allowed_the_usual_service_factor():
    # The pump comes with 20 cv, or 14.71 kW, and these put 16.2 and 18 kW on its shaft.
    levels = [
        {each["code"]: each["level"] for each in run(NEW, pump=PUMP, power=power)["warnings"]}[
            "motor_overload"
        ]
        for power in (18, 20)
    ]
    assert levels == ["note", "danger"]


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"lift": None}, "lift"),
        ({"power": None}, "power"),
        ({"power": None, "amps": 20}, "volts"),
        ({"power": None, "fuel": "diesel"}, "fuel_rate"),
        ({"flow": None}, "flow"),
        ({"suction": -20}, "suction"),
        ({"downstream": "90 mca"}, "downstream"),
        ({"motor_efficiency": 0.9}, "motor_efficiency"),
        ({"lift": None, "suction": "80 mca"}, "suction"),
        ({"lift": None, "suction": -20, "discharge_diameter": 50}, "suction_diameter"),
        ({"price": "650 R$/MWh"}, "price"),
    ],
)
def test_bad_input_names_its_field(changes, field):
    assert run(NEW, changes)["error_field"] == field


def test_a_price_may_carry_its_currency_which_is_reais_in_portuguese():
    assert "US$ 14,980" in run(NEW, YEAR, price="US$ 0.50/kWh")["answer"]
    assert "R$ 14.980" in run(NEW, YEAR, language="pt")["answer"]
    assert "R$" not in json.dumps(run(NEW, YEAR))


def test_several_readings_work_at_the_best_or_at_the_flow_given():
    best = run(published.TEST)
    assert best["results"]["flow_m3h"] == approx(227.1, abs=0.1) and "flow" in assumed(best)
    assert results("pump-test", **published.TEST, flow="800 gpm")["head_m"] == approx(30.6, abs=0.01)


def test_readings_of_different_pumps_are_doubted_and_none_is_dropped():
    rows = [{"flow": flow, "discharge": head, "power": 7} for flow, head in ((20, 400), (20, 390), (25, 600))]
    case = run(readings=rows, lift=2)
    assert len(case["results"]["points"]) == 3
    assert any("The head rises" in each["message"] for each in case["warnings"])


def test_an_impossible_row_is_named():
    rows = [dict(row) for row in published.TEST["readings"]]
    rows[2]["amps"] = 3.1
    assert "row 3" in run(published.TEST, readings=rows)["error"]


def test_the_measured_curve_is_drawn_over_the_maker_s():
    chart = outcome(**published.TEST, pump=PUMP).charts()[0]
    drawn = {Style().text(series.label): len(series.x) for series in chart.series}
    assert drawn["Measured"] == 8 and any("201 mm" in label for label in drawn)


def test_the_measured_curve_can_be_kept_and_one_reading_cannot():
    kept = outcome(**published.TEST).as_equipment("well-1", Style())
    flow = 800 * 3.785411784e-3 / 60
    assert (kept.head_curve.at(flow) / 9806.65, kept.efficiency_at(flow)) == approx((30.6, 0.779), rel=1e-3)
    with pytest.raises(Refusal, match="three points"):
        outcome(**NEW).as_equipment("one", Style())


def test_a_valve_is_not_opened_past_the_pressure_that_the_field_has_now():
    # The smallest impeller still gives about 25 m more than this field needs.
    (warning,) = run(NEW, YEAR, pump=PUMP, downstream=200)["warnings"]
    assert "no further than for 200 kPa" in warning["remedy"]
    assert "A smaller impeller would save" in warning["message"]
    assert "A lower speed would save" in warning["message"]


def test_a_throttled_valve_beside_several_readings_needs_its_flow():
    assert run(published.TEST, downstream="20 psi")["error_field"] == "flow"


def test_a_pump_on_its_curve_is_not_blamed_for_its_engine_s_fuel():
    # 13.48 kW at the shaft takes 4.11 L/h at the criterion, so 6.16 L/h is half as much again.
    (warning,) = run(NEW, pump=PUMP, power=None, motor_efficiency=None, fuel_rate=6.16)["warnings"]
    assert (warning["code"], warning["level"]) == ("low_efficiency", "problem")
    assert "49.8% more fuel" in warning["message"] and warning["remedy"].startswith("Have the engine")


def test_a_saving_that_is_only_a_note_is_still_among_the_steps():
    case = run(LARGE, YEAR, power=58.3)
    assert case["status"] == "ok" and case["notes"][0].startswith("A repair would save")


def test_a_deep_lift_widens_the_range_by_the_friction_of_its_riser():
    found = run(flow=20, discharge=0, lift=120, power=12, gauge_error=0)["results"]
    assert found["head_high_m"] == approx(126)


def test_a_voltage_to_neutral_is_found_though_the_load_fits_the_plate():
    (warning,) = run(CLAMPED, volts=220, motor_power=7.5)["warnings"]
    assert "“Voltage”" in warning["message"] and "phase to neutral" in warning["message"]


def test_a_price_for_a_megawatt_hour_is_doubted_unless_the_currency_is_another():
    assert codes("pump-test", **NEW, price=450) == {"implausible_input"}
    assert codes("pump-test", **NEW, price=450, currency="Gs") == set()


def test_the_textbook_s_sheet_is_read_as_it_stands(capsys):
    flags = "--volts 460 --power-factor 0.875 --motor-efficiency 90 --gauge-height 2ft --json"
    assert run_command(["pump-test", "--readings", str(published.SHEET), *flags.split()]) == 0
    (case,) = json.loads(capsys.readouterr().out)["cases"]
    efficiencies = [row["pump_efficiency_pct"] for row in case["results"]["points"]]
    assert efficiencies == approx([float(row["pump_pct"]) for row in published.ROWS], abs=0.06)
    assert case["warnings"] == []
