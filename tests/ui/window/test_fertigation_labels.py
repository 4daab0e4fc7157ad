"""A bag's grade and an injector's ratio, typed into the window and kept through a workbook."""

from pytest import approx

from core.api import recalculate


def test_a_grade_and_a_ratio_are_typed_saved_and_read_back(user, tmp_path):
    user.start("pt", "field", page="injection")
    user.press("add")
    user.fill(injector="Bomba dosadora", flow="20", injection="1:100", area="2", rate="10", nutrient="N")
    user.fill(fertiliser="12,5-10-20")
    user.look()
    assert "1:100 (200 L/h)" in user.answer and "unknown_solubility" in user.warnings()
    user.fill(ratio="1:200", density="1,25")
    user.look()
    assert "1:200 (100 L/h)" in user.answer and "unknown_solubility" not in user.warnings()
    user.menu("save", tmp_path / "farm.xlsx")
    plan = recalculate(tmp_path / "farm.xlsx")[-1]
    # 20 kg of N are 160 kg of it, which is 128 L.
    assert (plan["inputs"]["fertiliser"], plan["results"]["stock_l"]) == ("12,5-10-20", approx(128))
