"""An example never becomes the user's data unmarked, and each open question can be settled."""

from dataclasses import replace

import pytest

from core.calculations.registry import CALCULATIONS
from core.catalog.store import load_own
from core.declaring.notices import Level
from core.declaring.records import Doubt
from core.project.workbook.opening import open_project
from tests.support import write_xlsx
from ui.window.examples import marked


def test_a_name_does_not_make_the_example_s_cans_the_client_s(user, tmp_path):
    user.start(page="catch-cans")
    assert user.page.answer.verdict.example.isVisible() and not user.document.is_modified
    user.fill(name="Client's pivot")
    assert user.answer and "example_data" in user.warnings()
    user.menu("save", tmp_path / "a.xlsx")
    assert marked(open_project(tmp_path / "a.xlsx").project.cases["catch-cans"][0]) == ["readings"]
    user.press("confirm-readings")
    assert "example_data" not in user.warnings()


def test_each_value_stays_marked_until_it_is_changed_or_confirmed(user):
    user.start().fill(inlet="250")
    assert marked(user.page.case) == ["model", "flow"]
    user.press("confirm-model")
    assert "Flow" in user.document.text(user.page.outcome.warnings[0].message)
    user.press("clear-example")
    assert set(user.page.case.values) == {"name", "model", "inlet"} and user.answer == "To fill in"
    user.menu("undo")
    user.press("confirm-example")
    assert "flow" in user.page.case.values and user.page.case.doubts == ()


@pytest.mark.parametrize("name", CALCULATIONS)
def test_a_new_case_starts_empty_and_a_copy_of_the_example_is_marked_whole(user, name):
    user.start(page=name).menu("duplicate-case")
    case = user.page.case
    assert set(marked(case)) == {*case.values, *case.tables} - {"name"}
    user.press("add")
    assert (list(user.page.case.values), user.page.case.tables) == (["name"], {})
    assert user.answer == "To fill in"


def test_pasted_spans_replace_the_example_s_and_leave_its_flow_marked(user):
    user.paste(user.start(page="pivot").page.tables.inputs["spans"], "50\t162.7\t2\n50\t162.7\t2\n")
    assert [row.values["length"] for row in user.page.case.tables["spans"]] == [50, 50]
    assert {"flow", "pressure"} <= set(marked(user.page.case)) and "spans" not in marked(user.page.case)
    assert "example_data" in user.warnings()


def test_a_pasted_column_does_not_keep_the_example_s_other_columns(user):
    view = user.start(page="catch-cans").page.tables.inputs["readings"]
    user.paste(view, "5\n" * len(view.records.records), column=2)
    assert {name for row in user.page.case.tables["readings"] for name in row.values} == {"depth"}


def test_touching_every_row_does_not_unmark_a_table(user):
    view = user.start(page="catch-cans").page.tables.inputs["readings"]
    view.records.write({(row, 2): 0.005 for row in range(len(view.records.records))})
    assert marked(user.page.case) == ["readings"]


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


def test_a_link_from_an_example_brings_marked_values_and_nothing_of_the_other_page_s_case(user):
    user.start(page="injection").menu("duplicate-case")
    user.go("select-gate-valve")
    user.fill(flow="12")
    user.press("Use in an injection plan →")
    case = user.page.case
    assert "area" not in case.values and "differential" in marked(case) and "flow" not in marked(case)


def test_an_example_is_not_kept_in_the_catalogue(user):
    user.start(page="dripper-test").expect("OK")
    user.press("keep")
    assert "Made up for the example" in user.messages[0] and load_own() == {}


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


def test_a_dripline_s_own_spacing_takes_the_place_of_the_example_s_but_not_of_the_user_s(user):
    user.start(page="lateral").fill(model="UniRam 16010 1.6")
    assert user.page.outcome.results.supplied["spacing"] == 0.5 and "spacing" not in user.page.case.values
    user.fill(spacing="0.3", model="UniRam 20010 1.6")
    assert user.page.case.values["spacing"] == 0.3


def test_a_plan_turned_to_the_only_system_doses_its_area_and_not_the_example_s(user):
    user.start(page="system").fill(name="Farm")
    switch = user.go("injection").form.switches["system"]
    user.choose(switch, "The line is a system's")
    assert user.page.case.values["system"] == "Farm"
    # The first shift waters two blocks of 2 ha.
    assert user.page.outcome.results.supplied["area"] == pytest.approx(40_000)


def test_a_system_leads_to_a_plan_that_names_it(user):
    assert user.start(page="system").answer
    user.press("Use in an injection plan →")
    assert [user.page.case.values["system"]] == [case.name for case in user.document.cases("system")]
    assert user.page.outcome.results and "example_data" in user.warnings()


def test_a_cell_typed_over_the_example_s_no_longer_looks_made_up(user):
    model = user.start(page="catch-cans").page.tables.inputs["readings"].records
    radius, depth = model.fields[1:3]
    model.write({(1, 2): 0.005})
    model.remove([0])
    assert [model.is_made_up(*cell) for cell in ((0, depth), (0, radius), (1, depth))] == [False, True, True]
