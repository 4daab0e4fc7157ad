"""Expected values are the maker's points, or worked by hand."""

import pytest

from core.calculations.equipment_charts import equipment_charts
from core.calculations.system.results import ShiftRow
from core.catalog.catalog import Catalog
from core.catalog.kinds.control_valve import ControlValve
from core.catalog.kinds.pump import Pump
from core.declaring.fields import declared
from core.declaring.records import build, record_from
from core.hydraulics.pumps import SmoothCurve
from core.language.messages import Style, in_every_language
from tests.core.calculations.system.farms import CURVE, FARM, VENTURI, outcome
from tests.support import codes, error, results

CATALOG = Catalog()
BC_22 = "schneider-bc-22-r-1-1-2-201"


def drawing(flow, **more):
    return [{"start": "pump", "end": "field", "length": 10, "diameter": 150, "flow": flow, **more}]


def point(flow, **fields):
    return results("system", pipes=drawing(flow), **fields)["shifts"][0]


def test_every_shipped_pump_and_valve_is_drawn_and_can_be_copied():
    assert (len(CATALOG.entries(Pump)), len(CATALOG.entries(ControlValve))) == (44, 8)
    for kind in (Pump, ControlValve):
        for entry in CATALOG.entries(kind):
            pictures = 1 if kind is ControlValve else 4 if entry.points[0].npsh else 3
            assert len(equipment_charts(entry)) == pictures
            assert record_from(build(kind, record_from(entry))) == record_from(entry)
            assert all(CATALOG.find(kind, title) is entry for title in in_every_language(entry.title))


def test_equipment_is_found_as_people_name_it():
    assert CATALOG.find(Pump, "BC-22 R 1½ 201").name == BC_22
    assert [CATALOG.find(ControlValve, name).kv for name in ('Bermad 2"', 'IR-100 2" L')] == [50, 100]


def test_a_published_point_with_its_energy_and_npsh():
    row = point(40.99, pump=BC_22, lift=3, altitude=1000, temperature=30)
    assert (row["head_m"], row["efficiency_pct"]) == pytest.approx((75.1, 62.1))
    assert (row["power_kw"], row["energy_kwhm3"]) == pytest.approx((13.482, 13.482 / 40.99), rel=1e-4)
    # The air gives 9.165 m, the vapour takes 0.433, the lift 3, and the pump requires 3.9.
    assert row["npsh_margin_m"] == pytest.approx(1.832, abs=0.005)
    assert results("system", pipes=drawing(40), pump=BC_22, lift=3)["at_rest_kpa"] == pytest.approx(
        78 * 9.80665
    )


def test_the_affinity_laws():
    row = point(0.8 * 40.99, pump=BC_22, speed=2800)
    assert (row["head_m"], row["efficiency_pct"]) == pytest.approx((0.64 * 75.1, 62.1))
    assert row["power_kw"] == pytest.approx(0.512 * 13.482, rel=1e-4)
    assert point(10, pump_curve=CURVE, curve_speed=3500, speed=1750)["head_m"] == pytest.approx(24 / 4)
    assert "outside_tested_range" in codes("system", pipes=drawing(50), pump=BC_22, speed=4200)


@pytest.mark.parametrize("flow", [15, 60])
def test_a_curve_is_never_extrapolated_in_silence(flow):
    assert "outside_tested_range" in codes("system", pipes=drawing(flow), pump=BC_22)
    assert [point(flow, pump=BC_22)[key] for key in ("efficiency_pct", "power_kw", "npsh_margin_m")] == [
        None
    ] * 3


def test_a_missing_shut_off_head_is_an_assumption():
    assert "a shut-off head of 32" in repr(outcome(pipes=drawing(18), pump_curve=CURVE[3:6]).assumed)
    assert "shut-off" not in repr(outcome(pipes=drawing(18), pump_curve=CURVE).assumed)


def test_power_and_efficiency_follow_from_each_other():
    # 20 m³/h at 24 m give the water 1.3076 kW.
    by_efficiency = [{**each, "efficiency": 60} for each in CURVE[4:7]]
    by_power = [{**each, "power": 2} for each in CURVE[4:7]]
    assert point(20, pump_curve=by_efficiency)["power_kw"] == pytest.approx(1.3076 / 0.6, rel=1e-4)
    assert point(20, pump_curve=by_power)["efficiency_pct"] == pytest.approx(65.38, rel=1e-4)


def test_cavitation_and_an_overloaded_motor_are_warned_of():
    assert not codes("system", pipes=drawing(40), pump=BC_22, lift=2)
    assert {"cavitation", "unconfirmed_data"} == codes("system", pipes=drawing(40.99), pump=BC_22, lift=6)
    assert "motor_overload" in codes("system", pipes=drawing(52.52), pump=BC_22)
    assert "cavitation" in codes("system", pipes=drawing(10), pump_curve=CURVE, lift=9)


@pytest.mark.parametrize(
    ("curve", "expected"),
    [
        (CURVE[:2], "at least three points"),
        ([*CURVE[:3], CURVE[1]], "row 4: Flow: This value is in the table twice"),
        ([*CURVE[:3], {"flow": 12, "head": 31}], "row 4: Total head: A pump's head must fall"),
        ([{**each, "efficiency": 0.6} for each in CURVE], "row 2: Efficiency: Give it in percent"),
        (
            [{**each, "power": 0.5} for each in CURVE],
            "row 3: Shaft power: It is less than the water receives",
        ),
    ],
)
def test_an_impossible_curve_names_its_row(curve, expected):
    assert expected in error("system", pipes=drawing(5), pump_curve=curve)


def test_a_curve_does_not_overshoot_uneven_points():
    curve = SmoothCurve([0, 10, 11, 30], [40, 39.9, 30, 29])
    heads = [curve.at(tenth / 10) for tenth in range(350)]
    assert heads == sorted(heads, reverse=True) and heads[0] == 40


def test_the_duty_gives_the_worst_shift_just_what_it_needs():
    farm = {**FARM, **VENTURI, "differential": 40, "pump_curve": None}
    duty = results("system", **farm)
    flow, head = duty["duty_flow_m3h"], duty["duty_head_m"]
    curve = [{"flow": flow * share, "head": head * (1.2 - 0.2 * share**2)} for share in (0, 1, 1.4)]
    outlets = results("system", **{**farm, "pump_curve": curve})["outlets"]
    assert min(row["inlet_kpa"] / row["needed_kpa"] for row in outlets) == pytest.approx(1, abs=0.002)


def test_the_duty_carries_the_water_over_a_hill():
    hill = {"start": "source", "end": "pump", "length": 10, "diameter": 150, "elevation": 30}
    duty = results("system", pipes=[hill, *drawing(20, elevation=0, pressure="10 mca")], lift=2)
    assert duty["duty_head_m"] == pytest.approx(32, abs=0.02)


def test_the_best_pump_serves_the_duty_with_the_least_power():
    pipes = drawing(40, pressure="55 mca")
    duty = results("system", pipes=pipes, lift=2)
    assert duty["duty_head_m"] == pytest.approx(57, abs=0.05)
    suitable = [row for row in duty["pumps"] if row["suitable"]]
    assert duty["pumps"][: len(suitable)] == suitable
    sound = [row for row in suitable if row["power_kw"] * 1000 <= CATALOG.find(Pump, row["pump"]).motor]
    assert suitable[: len(sound)] == sorted(sound, key=lambda row: row["power_kw"]) and sound
    assert duty["best_pump"] == suitable[0]["pump"]
    # An outlet is not called short for less than 1% of its pressure.
    for row in (row for row in duty["pumps"] if abs(row["spare_head_m"] or 0) > 0.6):
        warned = codes("system", pipes=pipes, lift=2, pump=row["pump"])
        assert row["suitable"] == (not warned & {"starved", "outside_tested_range", "cavitation"})
    slowed = [row for row in suitable if row["speed_rpm"]]
    heads = [point(40, pump=row["pump"], speed=row["speed_rpm"], lift=2)["head_m"] for row in slowed]
    assert min(heads) > 57 and max(heads) < 57.6
    assert "none_suitable" in codes("system", pipes=drawing(300, pressure=300, diameter=300))


def test_a_pump_s_title_takes_the_decimal_mark():
    title = CATALOG.find(Pump, "schneider-bc-22-r-1-1-2-156").title
    assert in_every_language(title) == [f"Schneider BC-22 R 1 1/2 (156 mm, 7{mark}5 cv)" for mark in ".,"]


@pytest.mark.parametrize(
    ("unit", "pascals", "shown"),
    [("mca", 66.7, "0,01"), ("mca", 31_000, "3,16"), ("kPa", 66.7, "0,1"), ("bar", 31_400, "0,314")],
)
def test_a_differential_is_shown_no_finer_than_gauges_read(unit, pascals, shown):
    quantity = declared(ShiftRow)["differential"].quantity
    assert Style("pt", {"pressure": unit}).number(pascals, quantity) == shown
