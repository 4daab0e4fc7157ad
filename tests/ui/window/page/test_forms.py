"""Switches, the fold, grey values, and what an answer shows first."""

import pytest
from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QScrollArea

from core.calculations.registry import CALCULATIONS
from ui.window.examples import marked


def in_view(user, *names):
    return [name for name in names if user.page.form.editors[name].isVisible()]


def test_alternatives_are_one_switch_and_one_field(user, qtbot):
    ways = ("pressure", "tank_height", "mean_flow")
    switch = user.start(page="lateral").page.form.switches["pressure"]
    pressure = user.page.case.values["pressure"]
    assert in_view(user, *ways) == ["pressure"]
    qtbot.keyClick(switch, Qt.Key.Key_Down)
    assert in_view(user, *ways) == ["tank_height"] and "pressure" not in user.page.case.values
    qtbot.keyClick(switch, Qt.Key.Key_Up)
    assert user.page.case.values["pressure"] == pressure and "pressure" in marked(user.page.case)
    user.fill(tank_height="2")
    assert user.page.outcome.results.inlet_pressure == pytest.approx(2 * 9806.65)


def test_a_switch_follows_the_case_and_never_hides_a_given_value(user):
    editor = user.start(page="lateral").page.editor
    editor.append([editor.example.with_values(pressure=None, tank_height=2.0)])
    assert in_view(user, "pressure", "tank_height") == ["tank_height"]
    editor.append([editor.example.with_values(tank_height=2.0)])
    assert in_view(user, "pressure", "tank_height") == ["pressure", "tank_height"]
    assert user.answer == "No result"


def test_turning_a_switch_away_from_a_table_and_back_loses_no_row(user):
    switch = user.start(page="pivot").page.form.switches["length"]
    spans, (by_length, by_spans) = user.page.case.tables["spans"], switch.sentences.values()
    user.choose(switch, by_length)
    assert "spans" not in user.page.case.tables
    user.choose(switch, by_spans)
    assert user.page.case.tables["spans"] == spans


def test_a_closed_fold_shows_what_is_not_at_its_default(user):
    user.start(page="lateral")
    assert in_view(user, "temperature", "per_plant") == []
    user.fill(temperature="30", name="North")
    user.press("fold")
    assert not user.page.form.fold.isChecked()
    assert in_view(user, "temperature", "per_plant") == ["temperature"]


def test_the_catalogue_s_values_and_the_defaults_are_in_grey(user):
    editors = user.start(page="lateral").page.form.editors
    user.fill(model="Hydrogol", diameter="")
    assert [(editors[name].text(), editors[name].placeholderText()) for name in ("diameter", "slope")] == [
        ("", "10.4"),
        ("", "0"),
    ]
    assert "level ground" in user.page.answer.notes_fold.text()


def test_every_form_fits_the_screen_in_portuguese(user, qtbot):
    user.start("pt", "field")
    too_long = []
    for name in CALCULATIONS:
        form = user.go(name).form
        qtbot.wait(20)
        scroller = next(area for area in user.page.findChildren(QScrollArea) if area.widget() is form)
        too_long += [name] * scroller.verticalScrollBar().isVisible()
    assert too_long == []


def test_an_answer_leads_with_its_key_figures_and_keeps_the_rest_a_click_away(user):
    def seen(figures):
        return {name: value.text() for name, (_, value) in figures.lines.items() if value.isVisible()}

    answer = user.start(page="block").page.answer
    assert user.answer and " to " in seen(answer.verdict.figures)["lowest_pressure"]
    assert 3 <= len(seen(answer.verdict.figures)) <= 5
    assert not seen(answer.other_figures) and not answer.source.isVisible()
    user.press("more-results")
    user.press("method")
    assert "travel" in seen(answer.other_figures) and "highest_pressure" not in seen(answer.other_figures)
    assert "<i>h</i><sup><i>x</i></sup>" in answer.source.text()


def test_a_remark_is_kept_with_its_case(user):
    user.start().fill(remark="Leaks at the joint")
    user.press("add")
    assert user.page.form.editors["remark"].text() == ""
    assert user.page.cases[0].text("remark") == "Leaks at the joint"
