import pytest

from core import api
from tests.support import SAMPLES


def test_the_public_names():
    assert api.__all__ == ["LevadaError", "calculate", "catalog", "recalculate"]


def test_a_case_has_the_keys_of_the_commands():
    case = api.calculate("regulator", model="PSR-2", inlet="3 bar", flow=1.5)
    assert case["inputs"] == {"model": "senninger-psr2-10", "inlet_kpa": 300, "flow_m3h": 1.5}
    assert (case["calculation"], case["warnings"], case["error"]) == ("regulator", [], None)


def test_bad_input_is_the_case_s_error_in_the_language_asked_for():
    case = api.calculate("regulator", language="pt", model="PSR-2", inlet=float("nan"), flow=1)
    assert case["error"].startswith("Pressão de entrada: ")
    assert case["error_field"] == "inlet"


@pytest.mark.parametrize(
    "call",
    [
        lambda: api.calculate("pump"),
        lambda: api.calculate("regulator", inlte=3),
        lambda: api.calculate("regulator", language="fr"),
        lambda: api.recalculate("missing.xlsx"),
    ],
)
def test_an_unusable_call_raises(call):
    with pytest.raises(api.LevadaError):
        call()


def test_recalculate_and_catalog():
    assert api.recalculate(SAMPLES / "format-1-pt.xlsx")[0]["results"]["outlet_kpa"] == pytest.approx(
        76.02, abs=0.005
    )
    assert sum(entry["kind"] == "regulator" for entry in api.catalog()) == 8
