from dataclasses import replace

import pytest

from core.calculations.shared.evaluator import Evaluator
from core.catalog.catalog import Catalog
from core.project.example import adopted, example_project


def codes_of(project):
    outcomes = project.outcomes(Evaluator(Catalog()))
    return {each.name: {one.code for one in each.warnings} if each.results else None for each in outcomes}


@pytest.mark.parametrize("language", ["en", "pt"])
def test_the_farm_works_and_says_which_readings_are_made_up(language):
    codes = codes_of(example_project(language))
    assert len(codes) == 32 and None not in codes.values()
    assert not any(
        {"unread_input", "implausible_input", "missing_source"} & set(each) for each in codes.values()
    )
    assert sum("example_data" in each for each in codes.values()) == 18


def test_its_gauges_find_the_obstruction_that_was_planted():
    (check,) = example_project("pt").outcomes(Evaluator(Catalog()), "system-check")
    assert [(fault.kind, fault.place) for fault in check.results.faults] == [("obstruction", "V2")]
    # In EPANET, block 2 falls from 11.63 to 8.90 m³/h.
    assert check.results.worst_change == pytest.approx(8.9 / 11.63 - 1, abs=0.02)


def test_the_readings_of_the_visit_agree_with_one_another():
    found = {each.name: each for each in example_project("en").outcomes(Evaluator(Catalog()))}
    pump, system, gauges = (
        found[name] for name in ("Coffee pump", "Coffee drip system", "Why block 2 is dry")
    )
    # The pump was tested in shift 2, and gives the head that the system and the gauges have there.
    shift = system.results.shifts[-1]
    assert (pump.inputs.flow, pump.results.head) == pytest.approx((shift.flow, shift.head), rel=0.01)
    hours = found["Hours for the coffee"].results
    assert 180 * hours.daily_cost == pytest.approx(pump.results.yearly_cost, rel=0.01)
    assert gauges.inputs.yearly_cost == pytest.approx(pump.results.yearly_cost, rel=0.01)
    outlets = found["Pivot 1"].results.outlets
    for check in (each.inputs for each in found.values() if each.calculation.name == "regulator-check"):
        assert check.inlet == pytest.approx(outlets[int(check.outlet_number) - 1].inlet, abs=2500)


def test_given_a_real_client_it_warns_of_every_value_that_it_keeps():
    farm = example_project("en")
    farm = farm.with_cases("pivot", [farm.cases["pivot"][0].with_values(flow=0.05)])
    signed = replace(farm, details=farm.details.with_values(consultant="A consultant"))
    assert adopted(farm, signed) is signed
    taken = adopted(farm, replace(farm, details=farm.details.with_values(client="A client")))
    codes = codes_of(taken)
    assert all("example_data" in each for each in codes.values())
    (doubt,) = taken.cases["pivot"][0].doubts
    assert {"pressure", "spans"} <= set(doubt.fields) and "flow" not in doubt.fields
    assert taken.details.text("conclusions") == ""
