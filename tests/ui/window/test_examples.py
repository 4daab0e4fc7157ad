"""An example never becomes the user's data unmarked, and each open question can be settled."""

from dataclasses import replace

import pytest

from core.calculations.registry import CALCULATIONS
from core.catalog.store import load_own
from core.declaring.doubts import as_example
from core.declaring.notices import Level
from core.declaring.records import Doubt
from core.project.workbook.opening import open_project
from tests.support import write_xlsx
from ui.window.editing import is_from_example


def contents(case):
    return dict(case.values), {name: [dict(row.values) for row in rows] for name, rows in case.tables.items()}


@pytest.mark.parametrize("name", CALCULATIONS)
def test_the_first_edit_starts_a_case_that_holds_only_that(user, name):
    page = user.start(page=name).page
    assert page.answer.verdict.example.isVisible() and not user.document.is_modified
    user.click(page.form.editors["name"])
    user.keys("North")
    assert contents(page.case) == ({"name": "North"}, {}) and page.case.doubts == ()
    assert not page.answer.verdict.example.isVisible()
    assert not any(view.records.rows for view in page.tables.inputs.values())
    user.keys("{Ctrl+Z}")
    assert page.answer.verdict.example.isVisible() and not page.cases


def test_no_digit_of_the_example_gets_into_what_is_typed(user):
    editors = user.start().page.form.editors
    assert (editors["flow"].text(), editors["flow"].placeholderText()) == ("", "1.5")
    user.click(editors["inlet"])
    user.keys("{End}25")
    assert contents(user.page.case) == ({"name": "Case 1", "inlet": 25e3}, {})
    assert editors["flow"].placeholderText() == "" and editors["model"].value is None


def test_the_example_s_smallest_nozzle_does_not_spoil_another_maker_s_set(user):
    user.start(page="pivot").fill(
        nozzle_set="Nelson 3TN", length="200", spacing="3", diameter="160", flow="60"
    )
    user.fill(model="Senninger PSR-2-10")
    assert user.page.outcome.error is None and "smallest_nozzle" not in user.page.case.values


def test_a_field_typed_before_the_choice_that_it_depends_on_stays_in_view(user):
    editor = user.start(page="injection").page.form.editors["differential"]
    user.click(editor)
    user.keys("45")
    assert editor.isVisible() and user.page.case.values["differential"] == 45e3


def test_readings_typed_over_the_example_s_are_the_only_ones(user):
    view = user.start(page="drip-check").table("readings")
    user.click_cell(view, 5, "volume").keys("70{Return}71{Return}")
    assert contents(user.page.case)[1] == {"readings": [{"volume": 70e-6}, {"volume": pytest.approx(71e-6)}]}
    assert list(user.page.case.values) == ["name"] and user.page.case.doubts == ()


def test_no_fill_or_paste_carries_an_example_s_cells(user):
    view = user.start(page="catch-cans").table("readings")
    user.click_cell(view, 1, "depth").keys("{Ctrl+D}{Ctrl+R}")
    assert not user.page.cases
    user.paste(view, "5\n6\n", row=3, column=2)
    assert contents(user.page.case)[1] == {"readings": [{"depth": 0.005}, {"depth": 0.006}]}


def test_a_case_started_from_the_example_is_marked_until_it_is_confirmed(user, tmp_path):
    user.start().press("from-example")
    user.fill(model="Komet KPR-X-10", inlet="250", flow="2")
    assert "example_data" in user.warnings() and "from the example" in user.page.case_bar.place.text()
    user.menu("save", tmp_path / "a.xlsx")
    assert is_from_example(open_project(tmp_path / "a.xlsx").project.cases["regulator"][0])
    values = dict(user.page.case.values)
    user.press("confirm-example")
    assert "example_data" not in user.warnings() and user.page.case.values == values


def test_a_stored_mark_on_some_inputs_still_shows_and_can_be_confirmed(user):
    stored = as_example(CALCULATIONS["catch-cans"].example(), "readings")
    user.start(page="catch-cans").page.editor.append([stored])
    model = user.page.tables.inputs["readings"].records
    model.write({(row, 2): 0.005 for row in range(len(model.records))})
    assert "example_data" in user.warnings()
    user.press("confirm-example")
    assert user.page.case.doubts == () and len(model.records) == len(stored.tables["readings"])


def test_a_link_from_an_example_marks_the_new_case_and_one_from_the_user_s_does_not(user):
    user.start(page="select-gate-valve").press("Use in an injection plan →")
    assert is_from_example(user.page.case) and "area" not in user.page.case.values
    user.go("select-gate-valve")
    user.fill(flow="12", differential="30")
    user.press("Use in an injection plan →")
    assert not is_from_example(user.page.case)


def test_a_plan_turned_to_the_only_system_names_it(user):
    user.start(page="system").adopt().fill(name="Farm")
    switch = user.go("injection").form.switches["system"]
    user.choose(switch, "The line is a system's")
    assert contents(user.page.case) == ({"name": "Case 1", "system": "Farm"}, {})


def test_imported_readings_join_what_the_user_typed_and_nothing_of_the_example(user, tmp_path):
    user.start(page="drip-check").fill(name="North", x="0.46")
    user.expect("Import")
    user.files.append(
        write_xlsx(tmp_path / "a.xlsx", [["Lateral", "Flow (L/h)"], [1, 1.5], [1, 1.6], [2, 1.4]])
    )
    user.press("import-readings")
    (case,) = user.page.cases
    assert (dict(case.values), len(case.tables["readings"]), case.doubts) == (
        {"name": "North", "x": 0.46},
        3,
        (),
    )


def test_an_example_is_not_kept_in_the_catalogue(user):
    user.start(page="dripper-test").expect("OK")
    user.press("keep")
    assert "began as an example" in user.messages[0] and load_own() == {}


def test_a_question_on_an_import_is_settled_for_all_its_cases_at_once(user):
    doubt = Doubt("column", "Reading", "Data!E2:E3", ("hours",))
    case = replace(CALCULATIONS["regulator-check"].example().with_values(hours=None), doubts=(doubt,))
    user.start(page="regulator-check").page.editor.append([case, case])
    assert "unread_input" in user.warnings() and not user.page.answer.warnings.boxes[Level.DOUBT].isVisible()
    user.press("settle")
    assert [case.doubts for case in user.page.cases] == [(), ()]


def test_imported_spans_on_an_untouched_page_take_nothing_of_the_example(user):
    user.start(page="pivot").expect("Import")
    user.paste(user.page.tables.inputs["spans"], "Length (m)\tBore (mm)\n50\t162.7\n52\t162.7\n")
    assert (list(user.page.case.values), list(user.page.case.tables)) == (["name"], ["spans"])


def test_an_open_question_follows_the_values_that_a_link_sends_on(user):
    doubt = Doubt("rows", "Total", "Data!A9")
    editor = user.start(page="select-gate-valve").page.editor
    editor.append([replace(CALCULATIONS["select-gate-valve"].example(), doubts=(doubt,))])
    user.press("Use in an injection plan →")
    assert (user.window.tabs.current, user.page.case.doubts) == ("injection", (doubt,))


def test_a_system_leads_to_a_plan_that_names_it(user):
    assert user.start(page="system").answer
    user.press("Use in an injection plan →")
    assert [user.page.case.values["system"]] == [case.name for case in user.document.cases("system")]
    assert user.page.outcome.results and "example_data" in user.warnings()
