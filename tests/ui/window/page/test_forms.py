"""Switches, the fold, grey values, and what an answer shows first."""

import pytest
from PyQt6.QtCore import QPoint, Qt
from PyQt6.QtWidgets import QScrollArea

from core.calculations.registry import CALCULATIONS


def in_view(user, *names):
    return [name for name in names if user.page.form.editors[name].isVisible()]


def test_alternatives_are_one_switch_and_one_field(user, qtbot):
    ways = ("pressure", "tank_height", "mean_flow")
    switch = user.start(page="lateral").adopt().page.form.switches["pressure"]
    pressure = user.page.case.values["pressure"]
    assert in_view(user, *ways) == ["pressure"]
    qtbot.keyClick(switch, Qt.Key.Key_Down)
    assert in_view(user, *ways) == ["tank_height"] and "pressure" not in user.page.case.values
    qtbot.keyClick(switch, Qt.Key.Key_Up)
    assert user.page.case.values["pressure"] == pressure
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
    switch = user.start(page="pivot").adopt().page.form.switches["length"]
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
    editors = user.start(page="lateral").adopt().page.form.editors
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
    user.start().adopt().fill(remark="Leaks at the joint")
    user.press("add")
    assert user.page.form.editors["remark"].text() == ""
    assert user.page.cases[0].text("remark") == "Leaks at the joint"


def choose_unit(user, name, symbol):
    units = user.page.form.units[name]
    user.click(units)
    user.keys("{Home}" + "{Down}" * units.findText(symbol) + "{Return}")


def test_a_number_just_typed_keeps_its_digits_when_its_unit_is_chosen(user):
    editors = user.start("pt", page="regulator-check").adopt().page.form.editors
    measured = user.page.case.values["measured"]
    user.click(editors["inlet"])
    user.keys("3")
    choose_unit(user, "inlet", "kgf/cm²")
    assert (editors["inlet"].text(), user.page.case.values["inlet"]) == ("3", pytest.approx(3 * 98066.5))
    assert user.page.case.values["measured"] == measured
    choose_unit(user, "inlet", "mca")
    assert editors["inlet"].text() == "30"
    user.click(editors["inlet"])
    user.keys("20")
    choose_unit(user, "measured", "kgf/cm²")
    assert editors["inlet"].text() == "2"


def test_the_first_click_selects_a_field_s_text_and_the_second_places_the_caret(user, qtbot):
    editor = user.start().adopt().page.form.editors["flow"]
    user.click(editor)
    assert editor.selectedText() == "1.5"
    user.click(editor, editor.rect().center() + QPoint(20, 0))
    user.keys("5")
    assert editor.text() == "1.55"


def test_switching_there_and_back_loses_nothing_even_after_typing(user):
    form = user.start(page="system").adopt().page.form
    by_pump = dict(user.page.case.values)
    user.fill(pressure="300", name="Farm")
    assert user.page.case.values.keys().isdisjoint({"pump", "lift"})
    switch = form.switches["pump"]
    user.choose(switch, "The source is a pump from the catalogue")
    assert user.page.case.values == {**by_pump, "name": "Farm"}
    user.menu("duplicate-case")
    user.choose(switch, "The source is a fixed pressure")
    assert "pressure" not in user.page.case.values, "what one case set aside is not another's"
    user.page.show_case(0)
    user.choose(switch, "The source is a fixed pressure")
    assert user.page.case.values["pressure"] == 300e3 and "lift" not in user.page.case.values


def test_enter_goes_on_to_the_next_value_past_switches_and_lists(user):
    user.start(page="regulator-check").press("add")
    user.keys("T1{Return}psr-2-10{Return}300{Return}75{Return}{Return}12{Return}")
    assert dict(user.page.case.values) == {
        "name": "T1",
        "model": "senninger-psr2-10",
        "inlet": 300e3,
        "measured": 75e3,
        "outlet_number": 12,
    }


def test_typing_on_a_page_just_opened_names_a_new_case(user):
    user.start().page.form.editors["inlet"].setFocus()
    user.go("lateral")
    user.keys("Row 1")
    assert [dict(case.values) for case in user.page.cases] == [{"name": "Row 1"}]


def test_what_is_still_to_fill_in_is_a_field_in_view(user):
    form = user.start(page="dripper").page.form
    user.choose(form.switches["model"], form.switches["model"].itemText(1))
    assert not form.editors["model"].isVisible()
    assert user.page.answer.error.text().startswith("Nominal flow: ")
