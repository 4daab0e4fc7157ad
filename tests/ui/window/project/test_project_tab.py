from dataclasses import replace
from itertools import takewhile

from PyQt6.QtCore import Qt
from PyQt6.QtGui import QAction
from PyQt6.QtWidgets import QTextBrowser

from core.calculations.registry import CALCULATIONS
from core.declaring.doubts import as_example
from core.declaring.records import Record
from core.project.project import Project
from ui.settings import Settings
from ui.window.project.welcome import JOBS


def test_every_calculation_is_a_job_that_leads_to_its_page(user):
    assert sorted(name for group in JOBS.values() for name in group) == sorted(CALCULATIONS)
    user.start(page="project").press("job-drip-check")
    assert user.window.tabs.current == "drip-check"


def test_a_recent_file_opens_on_its_overview(user, tmp_path):
    user.start().adopt().fill(inlet="250")
    user.menu("save", tmp_path / "farm.xlsx")
    user.start(settings=Settings.load(), page="project").press("recent")
    assert user.page.overview.isVisible() and user.window.files.path.name == "farm.xlsx"


def test_each_case_is_listed_with_its_answer_or_error_a_click_from_its_page(user, qtbot):
    user.start().adopt().fill(name="Good")
    user.menu("duplicate-case")
    user.fill(name="Bad", flow="-1")
    user.menu("duplicate-case")
    user.fill(name="Starved", flow="1", inlet="30")
    overview = user.go("project").overview
    qtbot.waitUntil(lambda: overview.counts.text().endswith("✖ Error: 1 · ▲ Problem: 1 · ✓ All is well: 1"))
    view = overview.findings
    failed, cause, *_, good, bad, starved = map(view.source.finding, range(view.source.row_count))
    assert (failed.name, failed.answer) == ("✖ Error", "Bad: No result")
    assert cause.name == "▲ Problem" and cause.answer.startswith("Starved: ")
    assert cause.remarks[0].startswith("What to do: ")
    assert (good.name, good.remarks) == ("Good", ()) and good.answer.startswith("✓ All is well · Outlet")
    assert bad.answer.startswith("✖ Error · Flow") and starved.answer.startswith("▲ Problem · ")
    qtbot.mouseClick(
        view.viewport(), Qt.MouseButton.LeftButton, pos=view.visualRect(view.source.index(0, 0)).center()
    )
    assert (user.window.tabs.current, user.page.case.name) == ("regulator", "Bad")


def causes_in(user, qtbot, project):
    user.start(page="project").document.load(project)
    overview = user.page.overview
    qtbot.waitUntil(lambda: not overview.counts.text().endswith("…"), timeout=60_000)
    rows = map(overview.findings.source.finding, range(overview.findings.source.row_count))
    return list(takewhile(lambda row: not row.is_title, rows))


def test_a_fault_that_many_cases_share_is_told_once(user, qtbot):
    example = replace(CALCULATIONS["regulator"].example(), doubts=())
    cases = tuple(example.with_values(name=name, inlet=30e3) for name in "ABC")
    (cause,) = [
        each for each in causes_in(user, qtbot, Project(cases={"regulator": cases})) if "Problem" in each.name
    ]
    assert cause.answer.startswith("A, B, C: ") and len(cause.remarks) == 1


def test_an_inherited_doubt_is_told_once_and_leads_to_where_it_arose(user, qtbot):
    pivot = as_example(replace(CALCULATIONS["pivot"].example(), doubts=())).with_values(name="P1")
    cans = replace(CALCULATIONS["catch-cans"].example(), doubts=()).with_values(name="Cans", design="P1")
    causes = causes_in(user, qtbot, Project(cases={"catch-cans": (cans,), "pivot": (pivot,)}))
    (cause,) = [each for each in causes if "Made up for the example" in each.answer]
    assert cause.answer.startswith("P1; Cans: ") and len(cause.remarks) == 1
    assert user.page.overview.findings.source.place(causes.index(cause)) == ("pivot", 0)


def test_details_and_conclusions_are_typed_in_place(user):
    user.start().adopt().fill(inlet="250")
    overview = user.go("project").overview
    user.fill(overview.form, farm="Boa Vista", conclusions="Replace two.")
    assert dict(user.document.project.details.values) == {"farm": "Boa Vista", "conclusions": "Replace two."}
    assert overview.title.text() == "Boa Vista"


def test_a_large_project_is_shown_before_its_cases_are_worked_out(user, monkeypatch):
    calculation, runs = CALCULATIONS["regulator"], []
    solve = calculation.calculate
    monkeypatch.setitem(vars(calculation), "calculate", lambda *given: runs.append(1) or solve(*given))
    cases = tuple(calculation.example().with_values(name=str(number)) for number in range(5000))
    user.start(page="project").document.load(Project(cases={"regulator": cases}))
    user.window.grab()
    assert user.page.overview.findings.source.row_count == 5001 and 0 < len(runs) < 100


def test_the_jobs_are_still_at_hand_once_there_is_work(user):
    user.start().adopt().fill(inlet="250")
    user.go("project").overview.findChild(QAction, "job-catch-cans").trigger()
    assert user.window.tabs.current == "catch-cans"


def test_the_overview_and_the_help_call_a_sprinkler_so(user, qtbot, tmp_path):
    user.start().adopt()
    sprinkler = Record().with_values(k=1e-7, x=0.5, pressure=300e3, works_as="sprinkler")
    user.go("dripper").editor.append([sprinkler])
    user.window.show_help()
    assert user.window.findChild(QTextBrowser).toPlainText().startswith("Sprinkler discharge")
    user.menu("save", tmp_path / "farm.xlsx")
    overview = user.go("project").overview
    qtbot.waitUntil(lambda: overview.surveys["dripper"].is_done)
    assert user.document.text(overview.surveys["dripper"].cases[0].title) == "Sprinkler discharge"
    assert overview.title.text() == "farm"
