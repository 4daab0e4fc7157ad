from core.project.project import Project
from tests.core.project.workbook.projects import save, troubled_project


def test_one_case_gives_its_answer_then_its_level_and_remedy(levada):
    valve = ("--lang", "en", "regulator", "--model", "senninger-psr2-10", "--flow", 2, "--inlet")
    assert levada(*valve, 250).splitlines()[1] == "  ✓ All is well"
    (case,) = levada(*valve, 50, "--json")
    warning = case["warnings"][0]
    assert levada(*valve, 50).splitlines()[:3] == [
        case["answer"],
        f"  ▲ Problem: {warning['message']} [not_regulating]",
        f"    What to do: {warning['remedy']}",
    ]


def test_many_cases_go_gravest_first_and_a_shared_cause_is_told_once(levada, tmp_path):
    save(troubled_project(), tmp_path / "a.xlsx")
    text = levada("--lang", "en", "recalc", "a.xlsx")
    assert text.startswith("■ Danger: 1 · ▲ Problem: 2 · ✓ All is well: 1\n  ■ Danger: Main: ")
    assert text.count("[not_regulating]") == 1 and "▲ Problem: Hill, Ridge: " in text
    assert (
        text.index("■ Danger · Main") < text.index("▲ Problem · Hill") < text.index("✓ All is well · Sound 0")
    )


def test_a_project_with_no_cases_is_not_called_well(levada, tmp_path):
    save(Project(), tmp_path / "a.xlsx")
    assert levada("recalc", "a.xlsx") == ""
