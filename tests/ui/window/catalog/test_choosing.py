import pytest
from PyQt6.QtCore import Qt

from core.catalog.store import load_own


def pick(user, field, typed):
    picker = user.page.form.editors[field]
    picker.showPopup()
    user.qtbot.keyClicks(picker.choices.search, typed)
    listed = [picker.choices.found.item(row).text() for row in range(picker.choices.found.count())]
    user.qtbot.keyClick(picker.choices.search, Qt.Key.Key_Return)
    return listed


def test_a_dripline_is_found_by_typing_remembered_and_marked_as_checked(user):
    user.start().adopt("dripper")
    listed = pick(user, "model", "netafim uniram 1.6")
    assert listed and all("UniRam" in title and "1.6" in title for title in listed)
    assert "unconfirmed_data" in user.warnings()
    chosen = user.document.cases("dripper")[0].text("model")
    assert next(title for title in pick(user, "model", "") if not title.startswith("(")) == listed[0]

    user.go("catalog").search.setText(chosen)
    user.expect("They agree")
    user.press("checked")
    user.go("dripper")
    assert "unconfirmed_data" not in user.warnings()


def test_a_regulator_that_no_entry_has_is_typed(user):
    user.start().adopt("regulator")
    assert pick(user, "model", "Nelson 15 psi") == ["Nelson 15 psi"]
    assert user.answer == "Outlet: 103 kPa"


def describe_pipe(user):
    def fill_in(dialog):
        assert "name" not in dialog.form.editors and dialog.form.editors["model"].text() == "Zeta"
        user.fill(dialog.form, maker="Acme", outside="60", wall="2")
        user.press("Save", dialog)

    user.expect(fill_in)


def test_new_in_a_form_s_picker_asks_for_no_id_and_chooses_the_entry(user):
    picker = user.start().adopt("block").page.form.editors["manifold_pipe"]
    describe_pipe(user)
    user.click(picker)
    user.keys("Zeta")
    user.click(picker.choices.new)
    assert [entry.name for entry in load_own()["pipe"]] == ["Acme Zeta"]
    assert user.page.outcome.inputs.manifold_pipe.bore == pytest.approx(0.056)


def test_a_new_entry_from_a_cell_never_replaces_another_entry(user):
    view = user.start().adopt("system").table("pipes")
    for row in (0, 1):
        describe_pipe(user)
        user.click_cell(view, row, "pipe").keys("Zeta{Ctrl+N}")
    assert [row.text("pipe") for row in user.page.case.tables["pipes"][:2]] == ["Acme Zeta", "Acme Zeta (2)"]


def test_a_new_venturi_leads_to_its_test_and_back_to_the_plan(user):
    plan = user.start().adopt("injection").page
    switch = plan.form.switches["venturi"]
    user.choose(switch, switch.sentences[plan.form.editors["venturi"].item.display.alternative.answer])
    user.click(plan.form.editors["venturi"])
    user.keys("Mine{Ctrl+N}")
    assert (user.window.tabs.current, user.page.case.name) == ("venturi-test", "Mine")
    user.page.tables.inputs["readings"].records.set_rows(user.page.editor.example.tables["readings"])
    user.expect("OK")
    user.press("keep")
    assert user.page is plan and plan.case.text("venturi") == "Mine"
