"""Several pumps, a well, boosters and valves on the mains. Expected values are worked by hand."""

import pytest
from pytest import approx

from core.calculations.registry import CALCULATIONS
from core.calculations.shared.evaluator import Evaluator
from core.calculations.system.pipe_row import PipeRow
from core.catalog.catalog import Catalog
from core.declaring.fields import declared
from core.declaring.records import record_of
from core.language.messages import Style
from tests.core.calculations.system.farms import CURVE, RIDGE, SYSTEM, TAPE, outcome, with_row
from tests.support import codes, error, results

MCA = 9.80665
PUMP = "schneider-bc-22-r-1-1-2-201"
# 1 m of a 300 mm bore loses nothing worth counting.
SHORT = {"start": "head", "end": "field", "length": 1, "diameter": 300}
_BRANCH = {"start": "valve", "length": 100, "diameter": 80, "flow": 10, "pressure": 100}
VALVE_ON_MAIN = [
    {"start": "tank", "end": "valve", "length": 300, "diameter": 100, "elevation": -50, "setting": 150},
    {**_BRANCH, "end": "a", "elevation": -55},
    {**_BRANCH, "end": "b", "elevation": -56},
]


def shift(flow, **fields):
    return results("system", pipes=[SHORT | {"flow": flow}], **fields)["shifts"][0]


def remedies(case):
    return {each.code: Style("en").text(each.remedy or "") for each in case.warnings}


@pytest.mark.parametrize(("parallel", "series"), [(2, 1), (1, 2), (3, 2)])
def test_like_pumps_share_the_flow_and_add_their_heads(parallel, series):
    # One of them gives 75.1 m at 40.99 m³/h, and takes 13.482 kW.
    fields = {"pump": PUMP, "pumps_in_parallel": parallel, "pumps_in_series": series}
    row = shift(40.99 * parallel, **fields)
    assert (row["head_m"], row["efficiency_pct"]) == approx((75.1 * series, 62.1))
    assert row["power_kw"] == approx(13.482 * parallel * series, rel=1e-4)
    case = outcome(pipes=[SHORT | {"flow": 40.99 * parallel}], **fields)
    assert not case.warnings and case.results.at_rest / 1000 == approx(81 * series * MCA)
    assert max(case.charts()[0].series[0].x) * 3600 == approx(56.36 * parallel)  # the curve's last point


def test_a_duty_too_large_for_one_pump_finds_a_pair():
    pipes = [SHORT | {"flow": 150, "pressure": "40 mca"}]
    assert results("system", pipes=pipes, lift=-3)["best_pump"] is None
    assert results("system", pipes=pipes, lift=-3, pumps_in_parallel=3)["best_pump"]


def test_a_well_draws_down_in_proportion_to_its_flow():
    # Eisenhauer et al., example 9.1: 20 ft at 800 gpm, and so 15 ft at 600 gpm.
    row = shift("600 gpm", specific_capacity="40 gpm/ft", lift=30, submerged="yes")
    assert (row["drawdown_m"], row["head_m"]) == approx((4.572, 34.572), abs=0.002)
    dry, drawn = (shift(20, pump_curve=CURVE, specific_capacity=each) for each in (None, 5))
    assert dry["npsh_available_m"] - drawn["npsh_available_m"] == approx(4)


def test_a_valve_on_a_main_holds_for_all_beyond_it():
    answer = results("system", pipes=VALVE_ON_MAIN, tank_height=2)
    main, branch, _ = answer["pipes"]
    # Each branch loses 4.1 kPa, with f = 0.0214 at 0.553 m/s.
    assert [row["inlet_kpa"] for row in answer["outlets"]] == approx([194.9, 204.7], abs=0.1)
    assert (main["after_valve_kpa"], main["at_rest_kpa"]) == approx((150, 52 * MCA))
    assert branch["at_rest_kpa"] == approx(150 + 5 * MCA)
    opened = results("system", pipes=with_row(0, VALVE_ON_MAIN, setting=900), tank_height=2)["pipes"][0]
    assert opened["after_valve_kpa"] == approx(opened["end_pressure_kpa"])


@pytest.mark.parametrize("source", [{"tank_height": 2}, {}])
def test_a_valve_on_a_main_that_is_set_too_low_is_blamed(source):
    case = outcome(pipes=with_row(0, VALVE_ON_MAIN, setting=30), **source)
    # 100 kPa, less 49.0 of fall, and 4.1 of friction.
    assert remedies(case)["starved"] == "Raise the setting of the valve at “valve” to 56 kPa."
    assert "starved" not in codes("system", pipes=with_row(0, VALVE_ON_MAIN, setting=56), **source)


def test_a_booster_adds_its_pressure_and_its_pipe_must_bear_it():
    pipes = [SHORT | {"end": "tee"}, SHORT | {"start": "tee", "flow": 5, "pressure": 250, "boost": 120}]
    assert results("system", pipes=pipes, pressure=200)["outlets"][0]["inlet_kpa"] == approx(320, abs=0.01)
    assert results("system", pipes=pipes)["duty_head_m"] * MCA == approx(130, abs=0.01)
    case = outcome(pipes=[row | {"rating": 300} for row in pipes], pressure=200)
    assert [row.within_class for row in case.results.pipes] == [True, False]
    assert case.results.watering[0].has_booster


def test_no_water_passes_a_ridge_above_a_tank_and_the_figures_say_so():
    near = SHORT | {"start": "tank", "end": "near", "flow": 3}
    answer = results("system", pipes=[*RIDGE, near], tank_height=5)
    field, served = answer["outlets"]
    assert (field["flow_m3h"], field["inlet_kpa"], field["starved"]) == (0, 0, True)
    assert not served["starved"] and answer["shifts"][0]["flow_m3h"] == approx(3)
    beyond = answer["pipes"][1]
    assert (beyond["flow_m3h"], beyond["end_pressure_kpa"], beyond["at_rest_kpa"]) == (0, 0, 0)
    # 9 m of ridge, and 0.19 m of friction on the way to it, rounded up.
    case = outcome(pipes=RIDGE, tank_height=5)
    assert list(remedies(case)) == ["pipe_not_full"] and "9.2 m" in remedies(case)["pipe_not_full"]
    assert not codes("system", pipes=RIDGE, tank_height=14.2)
    assert not codes("system", pipes=with_row(0, RIDGE, boost=100), tank_height=5)
    tape = outcome([TAPE], pipes=with_row(1, RIDGE, flow=None, pressure=None, feeds="Tape"), tank_height=5)
    assert tape.results.flow == 0 and len(tape.charts()) == 3 and tape.exports[0].text(Style())
    assert [each.code for each in tape.warnings if each.is_trouble] == ["pipe_not_full"]


@pytest.mark.parametrize("source", [{"pressure": 400}, {}])
def test_a_ridge_that_a_valve_keeps_dry_asks_for_its_setting_and_not_for_a_source(source):
    valve = SHORT | {"end": "tank", "setting": 100}
    # 14 m of rise and 0.19 m of friction are 139.2 kPa.
    said = remedies(outcome(pipes=[valve, *RIDGE], **source))
    assert said["pipe_not_full"] == "Raise the setting of the valve at “tank” to 140 kPa."
    assert outcome(pipes=[valve | {"setting": 140}, *RIDGE], **source).trouble is None


def test_rises_add_up_along_the_way():
    main = {"length": 100, "diameter": 300}
    pipes = [
        main | {"start": "b", "end": "c", "rise": -1, "flow": 1, "pressure": "30 mca"},
        main | {"start": "pump", "end": "a", "elevation": 6},
        main | {"start": "a", "end": "b", "rise": 4},
    ]
    assert results("system", pipes=pipes)["duty_head_m"] == approx(39, abs=0.001)
    assert "implausible_input" not in codes("system", pipes=with_row(1, pipes, rise=6))
    assert "implausible_input" in codes("system", pipes=with_row(1, pipes, rise=8))


@pytest.mark.parametrize("height", [{"elevation": 102}, {"rise": -102}])
def test_a_pipe_cannot_span_more_height_than_its_length(height):
    assert "implausible_input" in codes("system", pipes=[SHORT | {"length": 40, "flow": 5} | height])
    assert "implausible_input" not in codes("system", pipes=[SHORT | {"length": 102, "flow": 5} | height])


@pytest.mark.parametrize(
    ("parts", "bore", "rating"),
    [
        ({"material": "PVC", "dn": 75, "pn": 40}, 72.5, 40 * MCA),
        ({"dn": "DN 75", "pn": "PN40"}, 72.5, 40 * MCA),
        ({"dn": '3"', "pn": "20 bar", "diameter": 70}, 70, 2000),
        ({"material": "PVC DN 75 PN 40"}, 72.5, 40 * MCA),
        ({"material": "PEAD", "dn": "63 mm", "pn": 6}, 58, 600),
        ({"material": "PVC", "dn": 75, "pn": 60, "diameter": 70}, 70, 60 * MCA),
    ],
)
def test_a_pipe_from_its_material_dn_and_pn(parts, bore, rating):
    case = outcome(pipes=[SHORT | {"diameter": None, "flow": 5} | parts], pressure=200)
    (row,) = case.results.pipes
    assert row.velocity == approx(5 / 3600 / (0.785398 * (bore / 1000) ** 2), rel=1e-5)
    assert row.rating / 1000 == approx(rating) and row.sized is None


@pytest.mark.parametrize("parts", [{"material": "PVC", "dn": 75}, {"material": "PVC", "dn": 77, "pn": 40}])
def test_parts_that_name_no_one_pipe_are_refused(parts):
    assert "row 1: DN" in error("system", pipes=[SHORT | {"diameter": None, "flow": 5} | parts], pressure=200)


def test_a_material_sets_the_roughness_or_asks_for_it():
    def laid(**row):
        return outcome(pipes=[SHORT | {"length": 100, "diameter": 100, "flow": 40} | row], pressure=200)

    # By Swamee and Jain, f is 0.0168 in plastic and 0.0233 at 0.152 mm, with Re = 141,000.
    plastic, steel = (laid(material=each).results.pipes[0].loss for each in ("PVC", "aço galvanizado"))
    assert (plastic, steel) == approx((16.8e3, 23.3e3), rel=0.01)
    iron = laid(material="ferro fundido")
    assert [each.code for each in iron.warnings] == ["implausible_input"] and iron.results.pipes[
        0
    ].surge is None
    assert not laid(material="ferro fundido", roughness=0.26).warnings


def test_a_traced_curve_may_wiggle_by_centimetres():
    traced = ((0, 34), (1, 33.97), (2, 33.99), (8, 31.5), (8.2, 31.51), (12, 28.6), (20, 19), (20.1, 19.02))
    curve = [{"flow": flow, "head": head} for flow, head in traced]
    heads = [shift(flow, pump_curve=curve)["head_m"] for flow in (1, 2, 8, 8.2, 12, 20.1, 21)]
    assert heads == sorted(heads, reverse=True) and heads[4] == approx(28.6) and heads[-1] < 18.5
    assert "row 5: Total head" in error(
        "system", pipes=[SHORT | {"flow": 5}], pump_curve=with_row(4, curve, head=31.8)
    )


def sketched(*pipes, **fields):
    drawing = SYSTEM.sketch(record_of(SYSTEM.inputs, pipes=pipes, **fields))
    return [Style("en").text(item.words) for item in drawing.items if hasattr(item, "words")]


def test_the_schematic_grows_as_pipes_are_typed():
    assert sketched()[0] == "Pump" and sketched(tank_height=3)[0] == "Source"
    assert "?" in sketched({"start": "head"})
    main = {"start": "head", "end": "tee", "length": 120}
    assert {"120 m", "tee"} <= set(sketched(main))
    assert "Coffee · shift 2" in sketched({"start": "Tee", "end": "a", "feeds": "Coffee", "shift": "2"}, main)
    strays = [{"start": "tea", "end": "b"}, {"start": "tee", "end": "head"}, {"end": "c"}]
    assert sketched(main, strays[0], strays[2])[-1].endswith("loop: 2, 3.")
    assert sketched(main, strays[1])[-1].endswith("loop: 2.")
    assert sketched(dict.fromkeys(declared(PipeRow), "x?"))[-1].endswith("loop: 1.")


def test_too_many_emitters_are_refused_until_a_block_shrinks():
    huge = TAPE | {"length": 300, "rows": 500, "sides": 2}
    pipes = [SHORT | {"end": f"v{number}", "feeds": "Tape"} for number in range(11)]
    evaluator, case = Evaluator(Catalog(), keep=1), record_of(SYSTEM.inputs, pipes=pipes, pressure=100)
    block = CALCULATIONS["block"]
    evaluator.follow({block: [record_of(block.inputs, **huge)]})
    assert "10 million emitters" in repr(evaluator.outcome(SYSTEM, case).problem)
    evaluator.follow({block: [record_of(block.inputs, **TAPE)]})
    assert evaluator.outcome(SYSTEM, case).error is None
