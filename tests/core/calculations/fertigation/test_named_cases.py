import math

import pytest

from core.calculations.registry import CALCULATIONS
from core.calculations.shared.evaluator import Evaluator
from core.catalog.catalog import Catalog
from core.declaring.drawing import Text
from core.declaring.records import record_of
from core.language.messages import Style

INJECTION = CALCULATIONS["injection"]
DOSE = {"rate": 4.5, "fertiliser": "urea"}


def planned(calculation, source=None, **fields):
    """The plan, and the results of the case “A” that it names."""
    named = CALCULATIONS[calculation]
    case = record_of(named.inputs, name="A", **source) if source else named.example().with_values(name="A")
    evaluator = Evaluator(Catalog())
    evaluator.follow({named: (case,)})
    return evaluator.outcome(INJECTION, record_of(INJECTION.inputs, **fields)), evaluator.outcome(
        named, case
    ).results


def codes(outcome):
    return {warning.code for warning in outcome.warnings}


def two_shifts(**more):
    main = {"start": "0", "end": "1", "length": 100, "diameter": 100}
    ends = [
        {"start": "1", "end": name, "length": 50, "diameter": 100, "flow": flow, "area": area, "shift": name}
        for name, flow, area in (("a", 21, 2), ("b", 16, 1))
    ]
    return {"pressure": 300, "pipes": [main, *ends], **more}


THROTTLED = two_shifts(size="2 1/2", motive_flow=1, differential=45)


@pytest.mark.parametrize("calculation", ["lateral", "block", "pivot"])
def test_the_laterals_travel_comes_from_a_case(calculation):
    main = {"flow": 36, "main_length": 100, "main_diameter": 100}
    plan, fed = planned(calculation, injector="pump", feeds="A", injection=10, **main)
    assert plan.results.flush == pytest.approx(fed.travel + 25 * math.pi)
    assert "laterals_not_flushed" not in codes(plan)


def test_a_block_s_area_serves_only_with_its_flow():
    plan, block = planned("block", injector="pump", feeds="A", duration=60, **DOSE)
    assert plan.results.product == pytest.approx(block.area / 1e4 * 10)
    plan, _ = planned("block", injector="pump", feeds="A", duration=60, flow=block.flow * 7200, **DOSE)
    assert plan.error.field == "area"


def test_a_pivot_gives_its_area_and_its_pass():
    plan, pivot = planned("pivot", injector="pump", feeds="A", rate=20, solution=400)
    assert plan.results.injection == pytest.approx(pivot.consumer.area / 1e4 * 0.05 / pivot.revolution)
    assert "uneven_round" not in codes(plan)
    half = pivot.revolution / 120
    assert "uneven_round" in codes(planned("pivot", injector="pump", feeds="A", duration=half, **DOSE)[0])


def test_a_system_gives_each_shift_its_own_figures():
    plan, _ = planned("system", THROTTLED, injector="venturi", system="A", shift="b", duration=60, **DOSE)
    rows = plan.results.shifts
    # By the paper's curves, 45 kPa is at 12.36 turns with 20 m³/h in the valve, and at 12.90 with 15.
    assert [(row.shift, row.setting, row.product) for row in rows] == [
        ("a", 12.5, pytest.approx(20)),
        ("b", 13, pytest.approx(10)),
    ]
    # 150 m of 100 mm hold 1.178 m³.
    assert [row.flush / 60 for row in rows] == [4, 5]
    assert plan.results.flush == pytest.approx(1.178 / 16 * 3600, rel=0.001)
    # Turn 13 would give 0.0198·15^2.054 mca, which is 50.6 kPa and 12% too much.
    assert (plan.results.trim_from, plan.results.differential) == (12.75, pytest.approx(45_000))
    assert "laterals_not_flushed" in codes(plan)
    written = [Style().text(item.words) for item in plan.charts()[1].items if isinstance(item, Text)]
    assert {"From 12¾ turns, close by the gauges", "300 kPa", "255 kPa"} <= set(written)


def test_a_plan_that_does_not_match_its_system_says_so():
    fields = {"injector": "venturi", "system": "A", "duration": 60, **DOSE}
    assert "system_differs" in codes(planned("system", THROTTLED, **fields, differential=80)[0])
    assert "system_differs" in codes(planned("system", THROTTLED, **fields, motive_flow=3)[0])
    assert planned("system", THROTTLED, **fields, shift="c")[0].error.field == "shift"
    assert planned("system", two_shifts(), **fields)[0].error.field == "system"
    pumped = planned("system", two_shifts(), **{**fields, "injector": "pump"}, lateral_travel=10)[0]
    assert [row.flush / 60 for row in pumped.results.shifts] == [14, 15]
    assert "laterals_not_flushed" not in codes(pumped)


def test_a_shift_that_cannot_be_planned_is_warned_of():
    fields = {"injector": "venturi", "system": "A", "shift": "b", "duration": 60, "rate": 60, "solution": 100}
    plan, _ = planned("system", THROTTLED, **fields)
    assert [(row.setting, row.duration) for row in plan.results.shifts] == [(12.5, None), (13, 3600)]
    assert "shift_not_planned" in codes(plan)
