import math

import pytest

from core.api import calculate
from core.calculations.pivots.nozzle_chart.rows import Installed
from core.calculations.registry import CALCULATIONS
from core.calculations.shared.evaluator import Evaluator
from core.catalog.catalog import Catalog
from core.declaring.fields import declared
from core.declaring.records import Record, read_text, record_of
from core.language.messages import Style
from core.language.units import MM
from core.project.project import Project
from core.project.workbook.opening import open_project
from core.project.workbook.saving import save_project
from tests.support import codes, error, published, results

# A pipe so wide that every outlet has the makers' 10 psi.
BENCH = {"length": 10, "spacing": 5, "diameter": 300, "pressure": "10 psi"}
CHECK = {"model": "PSR-2", "inlet": 300, "measured": "10 psi"}
MAKERS = {(name, number): float(flow) / 1000 for name, number, _, flow, _ in published("nozzles")}


def on_both_pages(nozzle_set, written):
    chart = results("pivot", **BENCH, nozzle_set=nozzle_set, nozzles=[{"outlet": 2, "size": written}])
    return chart["flow_m3h"], results("regulator-check", **CHECK, nozzle_set=nozzle_set, nozzle=written)[
        "flow_m3h"
    ]


@pytest.mark.parametrize(
    ("nozzle_set", "written", "numbers"),
    [
        ("nelson-3tn", "32/32", ["32", "32"]),
        ("nelson-3tn", "31/32", ["31", "32"]),
        ("nelson-3tn", "18/19", ["18", "19"]),
        ("nelson-3tn", "#15 / #16", ["15", "16"]),
        ("nelson-3tn", "3/16", ["24"]),
        ("nelson-3tn", "3/16 + 1/4", ["24", "32"]),
        ("nelson-3tn", "10", ["10"]),
        ("senninger-up3", "7/8", ["7", "8"]),
        ("senninger-up3", "nº 12,5/13", ["12.5", "13"]),
        ("senninger-up3", "6,5", ["6.5"]),
        ("komet-kpt", "8", ["8"]),
        ("fabrimar", "6.8/7.0", ["6.8", "7"]),
        ("fabrimar", "6,8/7,0", ["6.8", "7"]),
    ],
)
def test_a_nozzle_or_a_pair_gives_its_maker_s_flow_on_every_page(nozzle_set, written, numbers):
    flow = sum(MAKERS[nozzle_set, number] for number in numbers)
    assert on_both_pages(nozzle_set, written) == pytest.approx((flow, flow), rel=1e-4)
    assert "implausible_input" not in codes("regulator-check", **CHECK, nozzle_set=nozzle_set, nozzle=written)


def test_a_pair_of_diameters():
    by_hand = 0.97 * math.pi / 4 * (0.0068**2 + 0.007**2) * math.sqrt(2 * 68.948) * 3600
    assert on_both_pages("64ths", "6.8/7.0 mm") == pytest.approx((by_hand, by_hand), rel=1e-4)
    as_diameters = results("pivot", **BENCH, nozzles=[{"outlet": 2, "diameter": "6,8/7,0"}])
    bare = results("regulator-check", **CHECK, nozzle="6.8/7.0")
    assert (as_diameters["flow_m3h"], bare["flow_m3h"]) == pytest.approx((by_hand, by_hand), rel=1e-4)


def test_the_parts_count_both_of_a_pair():
    chart = results("pivot", **BENCH, nozzle_set="nelson-3tn", nozzles=[{"size": "18/19"}, {"size": "19/19"}])
    assert [outlet["size"] for outlet in chart["outlets"]] == ["#18/#19", "#19/#19"]
    assert [(part["part"], part["count"]) for part in chart["parts"]] == [
        ("Nozzle #18", 1),
        ("Nozzle #19", 3),
    ]


def test_a_pair_that_the_set_lacks_is_never_an_inch():
    assert "“32” is no nozzle" in error("pivot", **BENCH, nozzles=[{"outlet": 2, "size": "32/32"}])
    assert "“32” is no nozzle" in error("regulator-check", **CHECK, nozzle="32/32").replace("#", "")
    assert "pair" in error("pivot", **BENCH, flow=2, smallest_nozzle="7/8")


@pytest.mark.parametrize("language", ["en", "pt"])
def test_pairs_come_back_from_the_workbook(tmp_path, language):
    rows = [{"size": "7/8"}, {"size": "6,8/7,0 mm"}]
    case = record_of(CALCULATIONS["pivot"].inputs, name="P", **BENCH, nozzles=rows)
    save_project(
        Project(cases={"pivot": (case,)}), tmp_path / "a.xlsx", Style(language), Evaluator(Catalog())
    )
    (reopened,) = open_project(tmp_path / "a.xlsx").project.cases["pivot"]
    assert [row.text("size") for row in reopened.tables["nozzles"]] == ["7/8", "6,8/7,0 mm"]


def test_a_smallest_nozzle_that_takes_plugs_is_not_called_too_small():
    pivot = {"length": 396, "diameter": 162.7, "model": "PSR-2", "spacing": 3}
    first, *others = calculate("pivot", **pivot, smallest_nozzle="26", flow=10)["warnings"]
    assert (first["code"], first["level"]) == ("nozzle_too_large", "problem")
    assert first["message"].startswith("Outlet 85: ") and "Smallest nozzle" in first["remedy"]
    assert "nozzle_too_small" not in {each["code"] for each in others}


def with_typed_diameter(text):
    """As the window stores a cell of the column “Nozzle diameter”, in mm."""
    row = Record({"outlet": 2.0, "diameter": read_text(declared(Installed)["diameter"], text, MM)})
    pivot = CALCULATIONS["pivot"]
    record = record_of(pivot.inputs, **BENCH, nozzle_set="fabrimar").with_table("nozzles", (row,))
    return Evaluator(Catalog()).outcome(pivot, record)


@pytest.mark.parametrize(("typed", "numbers"), [("7/8", ["7", "8"]), ("6,8/7,0", ["6.8", "7"])])
def test_a_pair_typed_as_a_diameter_is_a_pair(typed, numbers):
    flow = sum(MAKERS["fabrimar", number] for number in numbers)
    assert with_typed_diameter(typed).results.flow * 3600 == pytest.approx(flow, rel=1e-4)


def test_a_fraction_is_never_of_a_millimetre():
    assert "inch mark" in str(with_typed_diameter("3/16").error.message)
    chart = results("pivot", **BENCH, nozzle_set="nelson-3tn", nozzles=[{"outlet": 2, "diameter": "3/16"}])
    assert chart["flow_m3h"] == pytest.approx(MAKERS["nelson-3tn", "24"], rel=2e-3)
