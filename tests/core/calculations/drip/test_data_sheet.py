"""An emitter given on its page as its data sheet states it."""

import pytest
from pytest import approx

from core.api import calculate
from tests.support import codes, results
from ui.cli.main import run

TURBULENT = {"nominal_flow": 1.6, "nominal_pressure": "1 bar", "x": 0.5}
LINE = {"length": 80, "spacing": 0.5, "diameter": 14.2, "loss_k": 1.3, "pressure": 150}
ROWS = {"rows": 10, "row_spacing": 2, "manifold_diameter": 48}


def test_a_flow_at_a_pressure():
    assert results("dripper", **TURBULENT, pressure=25)["flow_lh"] == approx(0.8)
    assert calculate("dripper", **TURBULENT, pressure=25)["assumptions"] == []


@pytest.mark.parametrize(
    "stated",
    [
        {"compensates_from": 50, "range_to": 400},
        {"range_from": 50, "range_to": 400},
        {"compensates_from": 50, "range_to": 400, "nominal_pressure": 100},
        {"range_from": 50, "range_to": 400, "nominal_pressure": 100, "x": 0},
    ],
)
def test_a_flow_and_a_compensating_range(stated):
    flows = [results("dripper", nominal_flow=2, **stated, pressure=kpa)["flow_lh"] for kpa in (12.5, 50, 300)]
    assert flows == approx([1, 2, 2])
    assert "over_pressure_class" in codes("dripper", nominal_flow=2, **stated, pressure=450)


@pytest.mark.parametrize(("calculation", "more"), [("lateral", {}), ("block", ROWS)])
def test_a_line_is_the_same_as_with_k_or_from_the_catalogue(calculation, more):
    def lowest(**emitter):
        return results(calculation, **LINE, **more, **emitter)["lowest_pressure_kpa"]

    assert lowest(**TURBULENT) == approx(lowest(k=0.16, x=0.5))
    assert lowest(nominal_flow=1.6, compensates_from=50) == approx(lowest(model="UniRam AS 16010 1.6"))


@pytest.mark.parametrize(
    ("stated", "field"),
    [
        ({}, "model"),
        ({"x": 0.5}, "nominal_flow"),
        ({"nominal_flow": 2}, "x"),
        ({"nominal_flow": 2, "x": 0.5}, "nominal_pressure"),
        ({"nominal_flow": 2, "nominal_pressure": 100, "range_from": 40, "range_to": 120}, "x"),
    ],
)
def test_what_is_missing_is_named(stated, field):
    assert calculate("dripper", **stated, pressure=100)["error_field"] == field


def test_a_k_or_a_model_decides_and_a_nominal_flow_at_odds_with_it_is_told():
    assert codes("dripper", **TURBULENT, k=0.16, pressure=100) == set()
    assert results("dripper", **TURBULENT, k=0.5, pressure=100)["flow_lh"] == approx(5)
    assert codes("dripper", **TURBULENT, k=0.5, pressure=100) == {"implausible_input"}
    assert "implausible_input" in codes(
        "dripper", model="UniRam AS 16010 1.6", nominal_flow=2.3, pressure=100
    )


def test_a_column_of_the_user_s_own_about_the_emitter_s_type_is_not_refused(tmp_path):
    path = tmp_path / "emitters.csv"
    path.write_text("k;x;Tipo de emissor;Emitter type;Pressão (kPa)\n2;0;autocompensante;PC;120", "utf-8")
    assert run(["dripper", "--table", str(path)]) == 0
