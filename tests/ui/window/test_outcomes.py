"""Cases that name others, and cases too slow for the window's own thread."""

import sys
import threading
import time

import pytest

from core.calculations.registry import CALCULATIONS
from core.hydraulics.stopping import may_stop
from ui.window.application import ErrorHook


@pytest.fixture
def gate(monkeypatch):
    """Blocks are solved only while it is set, and never on the window's thread."""
    opened, solve = threading.Event(), CALCULATIONS["block"].calculate

    def held(inputs, catalog):
        assert threading.current_thread() is not threading.main_thread()
        assert opened.wait(30)
        return solve(inputs, catalog)

    opened.set()
    monkeypatch.setitem(vars(CALCULATIONS["block"]), "calculate", held)
    yield opened
    opened.set()


def system_on_a_block(user):
    user.start(page="block").adopt().fill(name="North")
    view = user.go("system").tables.inputs["pipes"]
    user.press("add")
    user.fill(name="Farm", pressure="150")
    user.paste(view, "head\ta\t50\tPVC DN 75 PN 80\n")
    user.choose_in_cell(view, 0, "feeds", "North")
    assert user.answer
    return user.page.shown.results.flow


def test_a_cell_follows_the_change_and_the_rename_of_the_case_that_it_names(user, gate):
    flow = system_on_a_block(user)
    user.go("block")
    user.fill(name="South", rows="12")
    user.go("system")
    assert user.answer and user.page.case.tables["pipes"][0].text("feeds") == "South"
    assert 0.5 * flow < user.page.shown.results.flow < 0.6 * flow
    user.go("block")
    user.expect("Cancel", "Delete")
    user.page.delete_cases()
    assert user.page.cases and "“Farm” (System) uses “South”" in user.messages[0]
    user.page.delete_cases()
    user.go("system")
    assert user.answer == "No result" and "no case “South”" in user.page.answer.error.text()


def test_a_form_s_drop_down_follows_a_rename_and_its_undoing(user):
    user.start(page="pivot").adopt().fill(name="P1")
    user.go("catch-cans")
    user.fill(design="P1")
    user.go("pivot")
    user.fill(name="P2")
    assert user.go("catch-cans").form.editors["design"].currentText() == "P2"
    assert "missing_source" not in user.warnings()
    while user.document.cases("pivot")[0].name != "P1":
        user.menu("undo")
    assert user.go("catch-cans").form.editors["design"].currentText() == "P1"


def test_nothing_waits_for_a_slow_case_and_no_stale_answer_is_shown(user, qtbot, gate):
    system_on_a_block(user)
    block = user.go("block")
    before = user.answer
    gate.clear()
    user.fill(rows="12")
    assert (
        block.answer.verdict.headline.text() == "Calculating…"
        and not block.answer.verdict.figures.isVisible()
    )
    assert block.chart.canvas.chart is None and block.tables.results["manifold"].source.row_count == 0
    cases = block.tables.case_list
    assert cases.index(0, cases.editable_columns).data() == "…"
    assert user.go("system").answer.verdict.headline.text() == "Calculating…"
    findings = user.go("project").overview.findings.source
    assert [findings.finding(row).answer for row in (1, 3)] == ["Calculating…"] * 2
    user.go("regulator")
    assert user.answer.startswith("Outlet")
    user.go("block")
    gate.set()
    assert user.answer != before and block.shown.record is block.case


@pytest.mark.parametrize(
    ("name", "begun", "rest", "meant"),
    [
        ("pressure", "12.", "5", 12.5e3),
        ("pressure", "12", "0", 120e3),
        ("pressure", "100.0", "5", 100.05e3),
        ("pressure", "1.2 bar", "", 120e3),
        ("name", "North ", "2", "North 2"),
        ("remark", "Steep, ", "and wet", "Steep, and wet"),
    ],
)
def test_an_answer_that_comes_late_leaves_the_typing_alone(user, qtbot, gate, name, begun, rest, meant):
    block = user.start(page="block").adopt().page
    assert user.answer
    gate.clear()
    user.fill(rows="12", **{name: begun})
    gate.set()
    assert user.answer
    qtbot.keyClicks(block.form.editors[name], rest)
    assert block.form.editors[name].text() == begun + rest
    assert block.case.values[name] == pytest.approx(meant)


def test_a_field_in_mid_typing_still_follows_its_value_and_its_unit(user):
    user.start().adopt().fill(inlet="250.")
    editor = user.page.form.editors["inlet"]
    user.document.set_units({"pressure": "bar"})
    assert editor.text() == "2.5"
    user.fill(inlet="3.")
    user.page.editor.enter("inlet", 400e3)
    assert editor.text() == "4"


def test_an_exception_on_the_other_thread_is_shown_once(user, qtbot, monkeypatch, home):
    monkeypatch.setitem(vars(CALCULATIONS["block"]), "calculate", lambda *_: [][0])
    user.start().expect("OK")
    monkeypatch.setattr(sys, "excepthook", ErrorHook(user.window.dialogs.tell))
    user.go("block")
    qtbot.waitUntil(lambda: bool(user.messages))
    assert user.answer == "No result" and "IndexError" in (home / "levada.log").read_text()


def test_a_shift_is_exported_for_epanet(user, tmp_path):
    def second_network(dialog):
        dialog.setTextValue(dialog.comboBoxItems()[1])
        dialog.accept()

    user.start(page="system").expect(second_network, "OK")
    user.files.append(tmp_path / "shift.inp")
    user.press("epanet")
    assert (tmp_path / "shift.inp").read_text("utf-8") == user.page.outcome.exports[1].text(
        user.document.style
    )
    assert "began as an example" in user.messages[0]


@pytest.fixture
def endless(monkeypatch):
    """Makes a part of a calculation go on until it is stopped. Returns the runs that are under way."""

    def replace_part(name, part):
        runs = []

        def solve(*arguments):
            runs.append(arguments[0])
            try:
                for _ in range(10_000):
                    may_stop()
                    time.sleep(0.001 * (threading.current_thread() is not threading.main_thread()))
                    sum(range(2000))
                raise AssertionError("it was never stopped")
            finally:
                runs.remove(arguments[0])

        monkeypatch.setitem(vars(CALCULATIONS[name]), part, solve)
        return runs

    return replace_part


@pytest.mark.parametrize(("name", "field"), [("block", "rows"), ("lateral", "emitters")])
def test_a_solve_that_is_no_longer_wanted_stops(user, qtbot, endless, name, field):
    user.start().adopt(name)
    before, runs = user.answer, endless(name, "calculate")
    for count in (7, 8):
        user.page.editor.enter(field, float(count))
        qtbot.waitUntil(lambda count=count: [getattr(run, field) for run in list(runs)] == [count])
        assert user.page.shown is None
    user.fill(**{field: "-1"})
    qtbot.waitUntil(lambda: not runs)
    assert user.answer == "No result" != before


def test_the_charts_of_a_slow_case_are_not_waited_for_either(user, qtbot, endless):
    user.start().adopt("system")
    runs = endless("system", "charts")
    user.page.editor.enter("lift", 3.0)
    qtbot.waitUntil(lambda: len(runs) == 1)
    assert user.page.shown.results and user.page.chart.canvas.chart is None
    user.fill(lift="x")
    qtbot.waitUntil(lambda: not runs)


def test_the_schematic_grows_as_pipes_are_typed_and_stays_once_there_is_a_result(user, qtbot):
    def drawn():
        qtbot.waitUntil(lambda: user.page.shown is not None and user.page.chart.canvas.chart is not None)
        assert user.page.chart.choice.currentText() == "Schematic"
        return len(user.page.chart.canvas.chart.items)

    view = user.start(page="system").table("pipes")
    user.click_cell(view, 0, "start").keys("0{Tab}a{Tab}50{Return}")
    one_pipe = drawn()
    user.keys("a{Tab}b{Tab}30{Return}")
    assert drawn() > one_pipe
    user.click_cell(view, 1, "flow").keys("10{Tab}150{Return}")
    assert drawn() and user.page.shown.results


def test_a_wait_that_has_run_out_is_not_made_again_until_an_outcome_comes(user, gate, monkeypatch):
    page = user.start(page="block").adopt().page
    assert page.outcome.results
    outcomes, waits = user.document.outcomes, []
    outcomes._on_probation.clear()
    gate.clear()
    monkeypatch.setattr(outcomes._state, "wait_for", lambda known, patience: waits.append(patience))
    for rows in (10, 11, 12):
        outcomes.get(page.calculation, page.case.with_values(rows=rows), patience=0.05)
    assert waits == [0.05]
