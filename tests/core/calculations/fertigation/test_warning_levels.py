"""How grave a plan's warnings are, and that one cause is told once."""

import pytest

from core.api import calculate
from core.calculations.fertigation.codes import HIGH_CONCENTRATION
from core.language.messages import Style
from tests.core.calculations.fertigation.test_consistency import BLOCK, PIVOT, TANK, UREA
from tests.core.calculations.fertigation.test_named_cases import THROTTLED, planned, two_shifts

# 20 m³ of water in the hour, so 40 kg are 2 g/L.
PUMP = {"injector": "pump", "flow": 20, "duration": 60, "area": 1, "fertiliser": "KCl"}


def warnings(**fields):
    return {each["code"]: each for each in calculate("injection", **fields)["warnings"]}


@pytest.mark.parametrize(
    ("fields", "level", "words"),
    [
        ({"product_rate": 40.2}, "note", "2.01 g/L"),
        ({"product_rate": 40.02}, "note", "2.001 g/L"),
        ({"product_rate": 50}, "problem", "2.5 g/L"),
        ({"product_rate": 20.2, "max_concentration": 1}, "problem", "1.01 g/L"),
    ],
)
def test_only_levada_s_own_limit_in_the_line_has_grace(fields, level, words):
    warning = warnings(**PUMP, **fields)["high_concentration"]
    assert warning["level"] == level and words in warning["message"]


def test_a_concentration_that_was_asked_for_is_cured_by_asking_less():
    # Urea is 45% N, so 2 g/L of it are 900 mg/L.
    fields = {"injector": "pump", "flow": 20, "duration": 60, "fertiliser": "urea"}
    assert "900 mg/L or less" in warnings(**fields, concentration=1500)["high_concentration"]["remedy"]
    assert "high_concentration" not in warnings(**fields, concentration=900)


@pytest.mark.parametrize(("litres", "level"), [(450, "doubt"), (600, "note")])
def test_a_stock_that_cooling_would_crystallise_is_a_doubt(litres, level):
    # At 10 °C, 100 kg take 468 L of water and 80 L of their own.
    fields = {**PUMP, "flow": 100, "fertiliser": "KNO3", "product_rate": 100, "stock_volume": litres}
    assert warnings(**fields)["near_saturation"]["level"] == level


def test_a_tank_that_no_count_of_charges_would_cure_is_told_to_use_another_injector():
    found = warnings(**TANK, duration=30, rate=60)
    assert "5 charges" in found["will_not_dissolve"]["remedy"]
    assert "dosing pump" in found["high_concentration"]["remedy"]


def test_one_lack_of_pressure_is_one_problem():
    fields = {**PUMP, "product_rate": 10, "pressure": 60, "regulator": "senninger-psr2-10"}
    found = warnings(**fields, needed_pressure=200)
    assert (found["low_pressure"]["level"], found["not_regulating"]["level"]) == ("problem", "note")
    assert "to 200 kPa" in found["low_pressure"]["remedy"]


@pytest.mark.parametrize(("pressure", "level"), [(117, "note"), (100, "problem")])
def test_a_block_just_below_its_own_120_kpa_is_a_note(pressure, level):
    plan, _ = planned("block", BLOCK, injector="pump", feeds="A", injection=10, pressure=pressure)
    assert [each.level.key for each in plan.warnings if each.code == "low_pressure"] == [level]


@pytest.mark.parametrize(("passes", "level"), [(0.97, "note"), (0.9, "problem"), (1.3, "problem")])
def test_a_thin_slice_of_a_pivot_is_a_note(passes, level):
    plan, _ = planned("pivot", PIVOT, injector="pump", feeds="A", duration=passes * 1508, **UREA)
    [warning] = [each for each in plan.warnings if each.code == "uneven_round"]
    assert warning.level.key == level


def test_a_finding_of_several_shifts_is_told_once_at_its_worst():
    # Shift a has 120 kg in 21 m³, and shift b 60 kg in 16.
    fields = {"injector": "pump", "system": "A", "shift": "b", "duration": 60, "fertiliser": "KCl"}
    plan, _ = planned("system", two_shifts(), **fields, product_rate=60)
    [warning] = [each for each in plan.warnings if each.kind is HIGH_CONCENTRATION]
    assert Style().text(warning.headline).startswith("Shift a: The line carries 5.71 g/L")
    assert Style().text(warning.message).endswith("Also in shift b.")


def test_a_warning_from_the_system_keeps_its_cause():
    pipes = [each | {"pressure": 280} if "flow" in each else each for each in THROTTLED["pipes"]]
    plan, system = planned(
        "system", THROTTLED | {"pipes": pipes}, injector="venturi", system="A", duration=60
    )
    taken = [each for each in plan.warnings if each.code in ("starved", "last_turns")]
    assert {each.code for each in taken} == {"starved", "last_turns"}
    assert {each.cause for each in taken} <= {each.cause for head in system.heads for each in head.warnings}
