"""What is printed on the bag and the injector: grades, ratios, percentages and US units."""

import pytest
from pytest import approx

from core.api import calculate
from tests.core.calculations.fertigation.test_advice import GALLON, said
from tests.core.calculations.fertigation.test_named_cases import planned, two_shifts
from tests.support import codes, error, results

PUMP = {"injector": "pump", "flow": 20, "duration": 60, "area": 2}
BY_RATIO = {"injector": "pump", "flow": 10, "concentration": 200, "nutrient": "n", "fertiliser": "20-10-20"}


@pytest.mark.parametrize(
    ("grade", "kilograms"),
    [("20-10-20", 100), ("NPK 20–05–20", 100), ("32-0-0", 62.5), ("12,5-0-0", 160), ("10-0-0+24S", 200)],
)
def test_a_grade_gives_the_mass_and_says_that_its_solubility_is_unknown(grade, kilograms):
    case = calculate("injection", **PUMP, rate=10, fertiliser=grade)
    assert (case["results"]["product_kg"], case["inputs"]["fertiliser"]) == (approx(kilograms), grade)
    assert "unknown_solubility" in {each["code"] for each in case["warnings"]}
    assert "stock_volume" in {each["field"] for each in case["assumptions"]}


@pytest.mark.parametrize("text", ["60-60-60", "0-0-0", "20-10", "2020-10-20", "20-10-2020", "120-0-0"])
def test_what_is_no_grade_is_refused(text):
    assert "Fertiliser" in error("injection", **PUMP, rate=10, fertiliser=text)


def test_the_bag_s_solubility_is_checked():
    fields = PUMP | {"rate": 10, "fertiliser": "20-10-20", "solubility": 400}
    # 100 kg take 250 L of water, and 80 L of their own.
    assert "will_not_dissolve" in codes("injection", **fields, stock_volume=329)
    assert not codes("injection", **fields, stock_volume=331) & {"will_not_dissolve", "unknown_solubility"}


def test_an_unknown_solubility_splits_only_what_could_never_fit():
    fields = PUMP | {"rate": 10, "fertiliser": "20-10-20"}
    assert results("injection", **fields, stock_volume=200)["charges"] is None
    assert results("injection", **fields, stock_volume=100)["charges"] == 10
    assert "fit in" not in said(**fields, stock_volume=100)


@pytest.mark.parametrize(
    "pace", [{"injection": text} for text in ("1:100", "1 : 100", "100:1", "1%", "1,0 %")] + [{"ratio": 1}]
)
def test_a_ratio_is_a_share_of_the_line_s_flow(pace):
    # 200 mg/L of N at 1:100 from a grade of 20% is a stock of 100 g/L.
    found = results("injection", **BY_RATIO, **pace, stock_volume=50)
    assert [found[key] for key in ("injection_lh", "product_kg", "duration_min")] == approx([100, 5, 30])
    assert "1:100 (100 L/h)" in said(**BY_RATIO, **pace)


@pytest.mark.parametrize("text", ["1:0", "1:2:3", "1:x", "1:1", "60%"])
def test_what_is_no_ratio_is_refused(text):
    assert "Injection rat" in error("injection", **BY_RATIO, injection=text)


def test_each_shift_gets_the_ratio_of_its_own_flow():
    fields = {"injector": "pump", "system": "A", "injection": "1:200", "rate": 5, "fertiliser": "urea"}
    rows = planned("system", two_shifts(), **fields)[0].results.shifts
    assert [row.injection * 3.6e6 for row in rows] == approx([105, 80])


@pytest.mark.parametrize(
    "product",
    [{"solution": "32%"}, {"solution": "32 % m/m"}, {"solution_share": 32}, {"fertiliser": "32-0-0"}],
)
def test_a_percentage_goes_by_the_density(product):
    fields = PUMP | product | {"rate": 10, "density": "1,32 g/mL"}
    assert results("injection", **fields)["stock_l"] == approx(20 / 0.32 / 1.32)
    assert not codes("injection", **fields) & {"density_assumed", "unknown_solubility"}


@pytest.mark.parametrize("product", [{"solution": "32%"}, {"fertiliser": "32-0-0"}])
def test_a_density_that_is_not_given_is_shown_as_assumed(product):
    case = calculate("injection", **PUMP, **product, liquid_rate=50)
    assert "It gives 16 kg/ha of N" in " ".join(case["notes"])
    assert "density" in {each["field"] for each in case["assumptions"]}
    assert {each["code"]: each["level"] for each in case["warnings"]}["density_assumed"] == "doubt"


def test_a_solids_density_is_doubted_and_changes_nothing():
    """A table with such a column was answered before density was an input."""
    urea = PUMP | {"rate": 10, "fertiliser": "urea"}
    assert results("injection", **urea, density=1.3) == results("injection", **urea)
    assert codes("injection", **urea, density=1.3) - codes("injection", **urea) == {"implausible_input"}


def test_a_solid_takes_no_dose_by_volume():
    assert "Liquid rate" in error("injection", **PUMP, liquid_rate=10, fertiliser="urea")


def test_a_solution_is_diluted_for_an_injector_s_ratio():
    # 6 mg/L in 20 m³/h is 120 g an hour, which is a litre of 120 g/L.
    bleach = {"injector": "pump", "flow": 20, "concentration": 6, "solution": "10%", "density": 1.2}
    assert "1 L of the ready solution. Pour it into water, to make 200 L" in said(**bleach, injection="1:100")
    assert "stronger solution" in error("injection", **bleach, injection="1:50000")


@pytest.mark.parametrize("dose", ["2 pt/ac", "32 oz/acre", "1 qt/ac"])
def test_a_label_s_us_units(dose):
    found = results("injection", injector="pump", flow=200, liquid_rate=dose, area_rate="10 acre/hr")
    assert found["injection_lh"] == approx(2.5 * GALLON)
