import openpyxl

from core.project.project import Project
from core.project.workbook.opening import open_project
from tests.core.project.workbook.projects import cell_under, contents, save, troubled_project


def saved(project, tmp_path):
    save(project, tmp_path / "a.xlsx")
    return openpyxl.load_workbook(tmp_path / "a.xlsx", data_only=True)


def test_a_row_says_how_its_case_stands_and_only_trouble_has_colour(tmp_path):
    book = saved(troubled_project(), tmp_path)
    sound, starved = (cell_under(book["Regulated pressure"], "→ Answer", row) for row in (2, 3))
    burst = cell_under(book["System"], "→ Answer")
    assert [cell.value.split(" · ")[0] for cell in (sound, starved, burst)] == [
        "✓ All is well",
        "▲ Problem",
        "■ Danger",
    ]
    assert sound.fill.fill_type is None and starved.fill.fgColor.rgb != burst.fill.fgColor.rgb
    first = cell_under(book["System"], "→ Warnings").value.splitlines()[0]
    assert first.startswith("■ Danger: ") and "What to do: " in first


def test_the_answers_come_back_neither_as_own_columns_nor_as_the_user_s_words(tmp_path):
    project = troubled_project()
    save(project, tmp_path / "a.xlsx")
    opened = open_project(tmp_path / "a.xlsx")
    assert (opened.foreign, opened.remarks) == ((), ()) and contents(opened.project) == contents(project)
    assert not any(case.own for cases in opened.project.cases.values() for case in cases)


def test_the_summary_leads_with_the_gravest_however_far_down_it_stands(tmp_path):
    rows = list(saved(troubled_project(sound=60), tmp_path)["Summary"].values)
    names = [row[0] for row in rows]
    counts, danger, *others = rows[names.index("Findings") : names.index("Sheets")]
    assert counts[1] == "■ Danger: 1 · ▲ Problem: 2 · ✓ All is well: 60"
    assert danger[0] == "■ Danger" and danger[1].startswith("Main: ") and danger[2].startswith("What to do: ")
    assert sum(str(row[1]).count("Hill, Ridge: ") for row in others if row[0] == "▲ Problem") == 1
    assert names.index("Main") < names.index("Hill") < names.index("Ridge") < names.index("Sound 0")


def test_a_sound_project_s_summary_has_no_colour(tmp_path):
    sound = Project(cases={"regulator": troubled_project(sound=3).cases["regulator"][:3]})
    cells = [cell for row in saved(sound, tmp_path)["Summary"].rows for cell in row]
    assert "✓ All is well: 3" in [cell.value for cell in cells]
    assert {cell.fill.fill_type for cell in cells} == {None}
