import math

import numpy as np
import pytest

from core.api import calculate
from core.calculations.registry import CALCULATIONS
from core.calculations.shared.evaluator import Evaluator
from core.catalog.built_in import built_in
from core.catalog.catalog import Catalog
from core.catalog.kinds.regulator import Regulator
from core.declaring.fields import declared, shown
from core.declaring.records import record_of
from core.language.messages import Style
from core.project.project import Project
from tests.support import codes, error, results

PSR = {"model": "senninger-psr2-10", "inlet": 300, "flow": 1.5}
BY_NOZZLE = {"model": "senninger-psr2-10", "inlet": 300, "measured": 76}


@pytest.mark.parametrize(
    ("measured", "verdict"),
    # A new one gives 76.0 kPa. Its readings scatter by √(4.64² + 3.5² + 3.04²) = 6.56%, so 2.2 and 3 standard
    # deviations are 65.0 and 61.1 kPa below, and 87.0 above. Level B is 55.2 to 82.7 kPa.
    [
        (76, "keep"),
        (65.2, "keep"),
        (86.8, "keep"),
        (64.8, "watch"),
        (60.8, "replace"),
        (87.2, "replace"),
        (0, "replace"),
    ],
)
def test_field_check_verdicts(measured, verdict):
    found = results("regulator-check", **PSR, measured=measured)
    assert found["verdict"] == verdict
    assert found["flow_change_pct"] == pytest.approx(100 * (math.sqrt(measured / 76.019) - 1), abs=0.01)


def test_a_starved_valve_is_not_called_worn():
    case = calculate("regulator-check", **{**PSR, "inlet": 50}, measured=30)
    assert (case["answer"], case["results"]["verdict"]) == (
        "Not regulating: the inlet has 50 kPa, and it is known to regulate only from 100 kPa.",
        "watch",
    )
    assert "not_regulating" in {warning["code"] for warning in case["warnings"]}


def test_long_service_is_warned_of_with_its_evidence():
    assert codes("regulator-check", **PSR, measured=76, hours=8499) == set()
    assert (
        "one model" in calculate("regulator-check", **PSR, measured=76, hours=8500)["warnings"][0]["message"]
    )


def test_an_outlet_above_its_inlet_is_an_error():
    assert error("regulator-check", **PSR, measured=400).startswith("Measured outlet")


def test_no_valve_is_condemned_at_a_duty_where_a_new_one_would_fail():
    assert (
        results("regulator-check", model="komet-kprx-10", inlet=300, flow=15, measured=70)["verdict"]
        == "watch"
    )


@pytest.mark.parametrize(
    "case",
    [
        {"model": "fabrimar-10-talamini", "inlet": 130, "flow": 3.4, "measured": 125},
        {"model": "fabrimar-exact-20", "inlet": 190, "flow": 9, "measured": 188},
        {"model": "komet-kprx-10", "inlet": 95, "flow": 1, "measured": 94},
        {"model": "Nelson 10 psi", "inlet": 100, "flow": 1, "measured": 99},
    ],
)
def test_a_hard_duty_never_excuses_a_high_outlet(case):
    found = results("regulator-check", **case)
    assert (found["verdict"], found["starved"]) == ("replace", False)


def test_a_level_a_valve_is_not_condemned_by_a_close_fit():
    case = {"model": "fabrimar-exact-20-curves", "inlet": 400, "flow": 1.15, "measured": 132.5}
    assert results("regulator-check", **case)["verdict"] == "keep"


def test_a_kept_valve_outside_level_b_is_said_to_be():
    assert "far_from_declared" in codes("regulator-check", **PSR, measured=85)


@pytest.mark.parametrize("model", built_in(Regulator), ids=lambda model: model.name)
def test_at_least_95_percent_of_new_valves_are_kept(model):
    """Each has the fit's error, Talamini's scatter between units and a gauge that is up to 4 kPa off."""
    random, count = np.random.default_rng(1), 600
    cv = {"fabrimar-15-talamini": 0.019, "fabrimar-20-talamini": 0.027}.get(model.name, 0.035)
    inlets, flows = random.uniform(250, 600, count), random.uniform(0.6, 2.3, count)
    true = model.curve.estimate(inlets * 1e3, flows / 3600) / 1e3
    true *= (1 + random.normal(0, model.delta95 / 1.96, count)) * (1 + random.normal(0, cv, count))
    check = CALCULATIONS["regulator-check"]
    cases = [
        record_of(check.inputs, model=model.name, inlet=p, flow=q, measured=m)
        for p, q, m in zip(inlets, flows, true + random.uniform(-4, 4, count), strict=True)
    ]
    outcomes = Project().with_cases(check.name, cases).outcomes(Evaluator(Catalog()))
    assert sum(each.results.verdict == "keep" for each in outcomes) >= 0.95 * count


@pytest.mark.parametrize("nozzle", ["#12", "3/16", '3/16"', "4,7625", "4.7625 mm", "12", "nº 12"])
def test_the_nozzle_stands_for_the_flow(nozzle):
    by_hand = 0.97 * math.pi / 4 * 0.0047625**2 * math.sqrt(2 * 76) * 3600
    assert results("regulator-check", **BY_NOZZLE, nozzle=nozzle)["flow_m3h"] == pytest.approx(
        by_hand, rel=1e-4
    )


@pytest.mark.parametrize(
    ("nozzle", "doubted"), [("8", True), ("12", True), ("#8", False), ("8 mm", False), ("4,8", False)]
)
def test_a_bare_nozzle_that_may_be_a_maker_s_number_is_doubted(nozzle, doubted):
    assert ("implausible_input" in codes("regulator-check", **BY_NOZZLE, nozzle=nozzle)) is doubted


def test_a_check_needs_one_way_to_its_flow():
    assert error("regulator-check", **BY_NOZZLE).startswith("Flow: It is empty")
    assert error("regulator-check", **BY_NOZZLE, nozzle="#99").startswith("Nozzle")
    assert "no nozzle of the set" in error("regulator-check", **BY_NOZZLE, nozzle="28")
    assert "not both" in error("regulator-check", **BY_NOZZLE, nozzle="#12", flow=1)


def test_an_outlet_of_a_nozzle_chart_gives_its_nozzle():
    pivot = {"length": 100, "spacing": 5, "diameter": 150, "flow": 20, "pressure": 250, "model": "PSR-2"}
    cases = {
        "pivot": {"name": "P", **pivot},
        "regulator-check": {**BY_NOZZLE, "chart": "P", "outlet_number": 10},
    }
    project = Project(
        cases={name: (record_of(CALCULATIONS[name].inputs, **case),) for name, case in cases.items()}
    )
    _, check = project.outcomes(Evaluator(Catalog()))
    opening = math.pi / 4 * (results("pivot", **pivot)["outlets"][9]["nozzle_mm"] / 1e3) ** 2
    assert check.results.flow == pytest.approx(0.97 * opening * math.sqrt(2 * 76))


def test_a_low_inlet_does_not_explain_next_to_no_outlet():
    assert "maybe_blocked" in codes("regulator-check", **{**PSR, "inlet": 90}, measured=10)
    assert "maybe_blocked" not in codes("regulator-check", **{**PSR, "inlet": 90}, measured=55)


def test_a_starved_valve_reads_as_the_summary_counts_it():
    check, style = CALCULATIONS["regulator-check"], Style("pt")
    cases = [record_of(check.inputs, **{**PSR, "inlet": inlet}, measured=45) for inlet in (60, 300)]
    found = [each.results for each in Project().with_cases(check.name, cases).outcomes(Evaluator(Catalog()))]
    verdicts = [style.text(shown(declared(check.results)["verdict"], each.verdict)) for each in found]
    assert verdicts == ["Sem pressão", "Substituir"]
    assert "acompanhar: 0; substituir: 1; sem pressão: 1" in style.text(check.summary(found, 2))


def test_a_bare_number_that_the_chosen_set_lacks_is_doubted():
    assert "implausible_input" in codes("regulator-check", **BY_NOZZLE, nozzle="5", nozzle_set="nelson-3tn")
