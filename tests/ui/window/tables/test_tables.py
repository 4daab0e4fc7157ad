"""Typing and pasting in tables, key by key."""

import pytest
from PyQt6.QtCore import QItemSelection, QItemSelectionModel, Qt
from PyQt6.QtWidgets import QApplication, QWidget

from core.calculations.registry import CALCULATIONS
from core.declaring.fields import tables
from core.project.workbook.opening import open_project
from tests.core.project.workbook.projects import own_equipment
from ui.window.tables.record_view import finish_editing


def column(user, table, name):
    return [row.values.get(name) for row in user.page.case.tables[table]]


def cursor(view):
    return view.place.row, view.records.fields[view.place.column].name


def readings(user, *rows):
    """A new field check of drippers, with the cursor on its first volume."""
    user.start("pt", "field", page="drip-check").press("add")
    view = user.table("readings")
    user.click_cell(view, 0, "volume").keys(
        "".join(f"{volume}{{Tab}}{mca}{{Return}}" for volume, mca in rows)
    )
    user.click_cell(view, 0, "volume")
    return view


def on_screen(view, name):
    at = [item.name for item in view.records.fields].index(name)
    return [view.model().index(row, at).data() for row in range(view.records.row_count - 1)]


def test_tab_and_enter_return_to_the_column_where_the_row_began(user):
    rows = [(70 + row, 10 + row) for row in range(16)]
    readings(user, *rows)
    assert [dict(row.values) for row in user.page.case.tables["readings"]] == [
        pytest.approx({"volume": volume * 1e-6, "pressure": mca * 9806.65}) for volume, mca in rows
    ]


def test_a_tab_too_many_before_enter_skips_no_row(user):
    view = user.start(page="lateral").table("profile")
    user.click_cell(view, 0, "distance").keys("0{Tab}5{Tab}{Return}10{Tab}6{Tab}20{Tab}7{Return}")
    assert (column(user, "profile", "distance"), column(user, "profile", "elevation")) == (
        [0, 10, 20],
        [5, 6, 7],
    )


@pytest.mark.parametrize(
    ("keys", "place"),
    [
        ("{Tab}{Shift+Tab}", (0, "volume")),
        ("{Return}{Return}{Shift+Return}", (1, "volume")),
        ("{Tab}{Down}{Return}", (2, "pressure")),
        ("9{Left}", (0, "position")),
        ("9{Right}", (0, "pressure")),
        ("9{Down}9{Up}", (0, "volume")),
        ("{Ctrl+Down}", (2, "volume")),
        ("{Ctrl+Down}{Ctrl+Up}", (0, "volume")),
        ("{Home}", (0, "lateral")),
        ("{Home}{Ctrl+Right}", (0, "volume")),
        ("{Down}{Ctrl+Home}", (0, "lateral")),
        ("{Shift+Down}{Shift+Right}{Tab}", (0, "volume")),
    ],
)
def test_the_cursor_moves_as_in_excel(user, keys, place):
    view = readings(user, (70, 10), (71, 11), (72, 12))
    user.keys(keys)
    assert cursor(view) == place and view.hasFocus()


@pytest.mark.parametrize(
    ("keys", "volumes"),
    [
        ("5{Esc}", ["70", "71", "72"]),
        ("{F2}{Left}5{Return}", ["750", "71", "72"]),
        ("{Backspace}5{Return}", ["5", "71", "72"]),
        ("{Down}{Ctrl+D}", ["70", "70", "72"]),
        ("{Ctrl+Shift+Down}{Ctrl+D}", ["70", "70", "70"]),
        ("{Ctrl+Space}{Ctrl+D}", ["70", "70", "70"]),
        ("{Ctrl+Shift+Down}{Ctrl+D}{Ctrl+Z}", ["70", "71", "72"]),
        ("{Left}8{Right}{Ctrl+R}", ["8", "71", "72"]),
        ("{Shift+Down}9{Ctrl+Return}", ["9", "9", "72"]),
        ("{Shift+Down}{Del}", ["", "", "72"]),
        ("{Ctrl+C}{Down}{Shift+Down}{Ctrl+V}", ["70", "70", "70"]),
        ("{Ctrl+X}{Down}{Down}{Ctrl+V}", ["", "71", "70"]),
        ("{Down}{Ctrl+-}", ["70", "72"]),
        ("{Down}{Ctrl+=}5{Return}", ["70", "5", "71", "72"]),
        ("{Down}{Shift+Space}{Del}5{Return}", ["70", "5", "72"]),
    ],
)
def test_cells_are_changed_as_in_excel(user, keys, volumes):
    view = readings(user, (70, 10), (71, 11), (72, 12))
    user.keys(keys)
    assert on_screen(view, "volume") == volumes and len(user.page.cases) == 1


def test_a_skipped_or_emptied_row_keeps_the_others_in_their_place(user):
    view = readings(user)
    user.keys("70{Return}{Return}72{Return}73{Return}{Up}{Up}{Del}")
    assert on_screen(view, "volume") == ["70", "", "", "73"] and len(user.page.case.tables["readings"]) == 2
    user.click_cell(view, 0, "pressure").keys("10{Return}{Return}{Return}13{Return}")
    assert (on_screen(view, "pressure"), view.records.row_label(3)) == (["10", "", "", "13"], "2")


def test_undo_leads_to_the_cell_that_it_restores(user):
    view = readings(user, (70, 10), (71, 11), (72, 12))
    user.keys("{Down}5{Tab}{Down}{Ctrl+Z}")
    assert cursor(view) == (1, "volume")


def test_a_click_on_the_way_to_another_case_first_ends_the_typing(user):
    view = readings(user, (70, 10))
    user.menu("duplicate-case")
    user.click_cell(view, 0, "volume").keys("5")
    user.click(user.page.case_bar.arrows[-1])
    volumes = [case.tables["readings"][0].values["volume"] for case in user.page.cases]
    assert volumes == pytest.approx([70e-6, 5e-6]) and on_screen(view, "volume") == ["70"]


def test_the_keyboard_can_leave_a_table(user):
    view = readings(user, (70, 10))
    user.keys("{Home}{Shift+Tab}")
    assert not view.hasFocus()
    user.click_cell(view, 0, "volume").keys("{F6}")
    assert user.page.form.editors["name"].hasFocus()
    user.keys("{F6}")
    assert view.hasFocus()


def test_saving_takes_in_the_cell_that_is_being_typed(user, tmp_path):
    user.start().adopt().fill(inlet="250")
    user.menu("save", tmp_path / "a.xlsx")
    user.page.tables.go_to("", 0, "inlet")
    user.keys("333")
    user.menu("save")
    assert open_project(tmp_path / "a.xlsx").project.cases["regulator"][0].values["inlet"] == 333e3
    user.keys("444")
    user.expect("Cancel")
    assert not user.window.close()


def test_clearing_a_cell_leaves_the_cursor_on_it(user):
    user.start().adopt("lateral")
    user.fill(name="North")
    user.page.tables.go_to("", 0, "pressure")
    user.keys("{Del}20{Return}")
    assert (user.page.case.name, user.page.case.values["pressure"]) == ("North", 20e3)


@pytest.mark.parametrize(
    ("text", "depths"), [("1\n2\n3\n", [7.4, 1, 2, 3, 6.1]), ("9\n", [7.4, 9, 9, 9, 6.1])]
)
def test_a_paste_starts_at_the_top_of_the_selection(user, text, depths):
    view = user.start().adopt("catch-cans").page.tables.inputs["readings"]
    view.setCurrentIndex(view.model().index(3, 2))
    block = QItemSelection(view.model().index(1, 2), view.model().index(3, 2))
    view.selectionModel().select(block, QItemSelectionModel.SelectionFlag.Select)
    QApplication.clipboard().setText(text)
    view.paste()
    assert [1000 * depth for depth in column(user, "readings", "depth")[:5]] == pytest.approx(depths)


def test_undo_shows_the_page_that_it_changes(user):
    user.start().adopt().fill(inlet="250")
    user.go("pivot")
    user.menu("undo")
    assert user.window.tabs.current == "regulator"


def test_changing_equipment_that_a_saved_project_uses_marks_it_unsaved(user, tmp_path):
    mine = own_equipment()["regulator"][0].with_values(model="Mine")
    user.start().document.keep_equipment({"regulator": (mine,)})
    user.fill(model="Senninger Mine")
    user.menu("save", tmp_path / "a.xlsx")
    user.document.keep_equipment({"regulator": (mine.with_values(a=0.6),)})
    assert user.window.isWindowModified()


def test_the_summary_counts_the_valves_that_it_leaves_out(user, qtbot):
    user.start().go("regulator-check")
    user.press("duplicate")
    user.press("duplicate")
    user.fill(inlet="")
    words = user.page.tables.panes[""].words
    qtbot.waitUntil(lambda: "Not counted, for errors in their inputs: 1" in words.text())


def test_typing_goes_on_after_a_choice_in_a_cell(user):
    user.start(page="block").fill(name="North")
    user.go("system")
    user.press("add")
    view = user.table("pipes")
    user.click_cell(view, 0, "start").keys("0{Tab}a{Tab}50{Tab}pvc dn 50 pn 40{Return}a{Tab}b{Return}")
    assert (column(user, "pipes", "pipe"), column(user, "pipes", "end")) == (
        ["pvc-dn50-pn40", None],
        ["a", "b"],
    )
    user.click_cell(view, 1, "feeds").keys("{Alt+Down}{Down}")
    user.click(
        view.choices.found.viewport(), view.choices.found.visualItemRect(view.choices.found.item(1)).center()
    )
    user.keys("{Right}2{Return}")
    assert (column(user, "pipes", "feeds"), column(user, "pipes", "shift")) == ([None, "North"], [None, "2"])


def test_keys_typed_ahead_of_a_closing_list_reach_the_table_and_no_text_is_lost(user, qtbot):
    user.start(page="system").press("add")
    view = user.table("pipes")
    user.click_cell(view, 0, "pipe").keys("zzz")
    qtbot.keyClicks(view.choices.search, "\t25\r")
    assert dict(user.page.case.tables["pipes"][0].values) == {"pipe": "zzz", "elevation": 25}


def test_a_new_row_of_regulators_keeps_the_model_and_nozzle_set_and_no_reading(user):
    view = user.start(page="regulator-check").table()
    user.click_cell(view, 0, "name")
    user.keys("T1{Tab}psr-2-10{Tab}300{Tab}75{Tab}#12{Tab}nelson 3tn{Return}T2{Tab}{Tab}290{Return}")
    user.press("add")
    shared = {"model": "senninger-psr2-10", "nozzle_set": "nelson-3tn"}
    assert [dict(case.values) for case in user.page.cases[1:]] == [
        {"name": "T2", "inlet": 290e3, **shared},
        {"name": "Case 3", **shared},
    ]


def test_rare_columns_come_on_request_and_stay_while_they_hold_a_value(user):
    view = readings(user, (70, 10))
    menu = user.page.tables.panes["readings"].columns

    def choose(name):
        menu.aboutToShow.emit()
        next(each for each in menu.actions() if name in (each.objectName(), each.text())).trigger()
        return {item.name for item in view.records.fields}

    assert "time" not in {item.name for item in view.records.fields}
    assert "time" in choose("time") and cursor(view) == (0, "volume")
    user.click_cell(view, 0, "time").keys("3{Return}")
    assert "side" in choose("Mostrar todas")
    assert choose("Ocultar as vazias") & {"time", "side"} == {"time"}


def test_the_usual_columns_of_every_table_fit_the_screen_in_portuguese(user):
    user.start("pt", "field")
    clipped = []
    for name, calculation in CALCULATIONS.items():
        for table in tables(calculation.inputs):
            pane = user.go(name).tables.panes[table.name]
            user.page.tables.setCurrentWidget(pane)
            user.qtbot.wait(10)
            if user.page.tables.inputs[table.name].horizontalScrollBar().maximum():
                clipped.append((name, table.name))
    assert clipped == []


def test_an_error_marks_its_cell_and_names_the_table_on_screen(user, qtbot, tmp_path):
    view = user.start().adopt("system").table("pipes")
    view.records.write({(1, 3): "no such pipe"})
    user.menu("save", tmp_path / "a.xlsx")
    view = user.start(path=tmp_path / "a.xlsx", page="system").table("pipes")
    assert user.answer == "No result" and user.page.answer.error.text().startswith("Pipes, row 2: Pipe: ")
    cells = [view.model().index(row, at) for row in range(4) for at in range(view.records.columnCount())]
    (marked,) = [cell for cell in cells if cell.data(Qt.ItemDataRole.BackgroundRole)]
    assert (marked.row(), marked.column()) == (1, 3) and "no such pipe" in marked.data(
        Qt.ItemDataRole.ToolTipRole
    )
    qtbot.waitUntil(lambda: user.page.tables.errors.count() == 1)
    assert "Sheet" not in user.page.tables.errors.item(0).text()


def test_cases_are_typed_into_the_empty_table_and_take_nothing_from_the_example(user):
    user.start().page.tables.go_to("", 0, "inlet")
    user.keys("250{Return}300{Return}")
    assert [dict(case.values) for case in user.page.cases] == [{"inlet": 250e3}, {"inlet": 300e3}]


def test_a_paste_too_wide_for_its_table_says_so(user):
    user.paste(user.start(page="lateral").page.tables.inputs["profile"], "0\t100\t7\n9\t101\t8\n")
    assert user.window.status.currentMessage().endswith("were not pasted: 1.")


def deactivate(window):
    """As when the user turns to another program."""
    other = QWidget()
    other.show()
    other.activateWindow()
    QApplication.processEvents()
    assert not window.isActiveWindow()
    return other


def test_keys_typed_ahead_are_kept_while_the_window_is_not_yet_active_again(user, qtbot):
    view = user.start(page="system").table("pipes")
    user.click_cell(view, 0, "pipe").keys("zzz{Tab}")
    qtbot.addWidget(deactivate(user.window))
    qtbot.keyClicks(view.choices.search, "25\t\t2\r")
    assert dict(user.page.case.tables["pipes"][0].values) == {"pipe": "zzz", "elevation": 25, "shift": "2"}


def test_a_look_at_another_window_does_not_cut_a_number_in_two(user, qtbot):
    readings(user)
    user.keys("1")
    qtbot.addWidget(deactivate(user.window))
    user.window.activateWindow()
    qtbot.waitUntil(user.window.isActiveWindow)
    user.keys("20{Return}7")
    qtbot.addWidget(deactivate(user.window))
    finish_editing()
    assert column(user, "readings", "volume") == pytest.approx([120e-6, 7e-6])


def test_a_selection_goes_on_under_the_last_row_so_that_one_span_fills_many(user):
    view = user.start(page="pivot").table("spans")
    user.click_cell(view, 0, "length").keys("55{Return}{Up}" + "{Shift+Down}" * 6)
    assert view.records.row_label(view.place.row) == "7"
    user.keys("{Ctrl+D}")
    assert column(user, "spans", "length") == [55] * 7
    user.keys("{Shift+Down}{Shift+Down}{Ctrl+Space}9{Ctrl+Return}")
    assert column(user, "spans", "length") == [9] * 7


def test_the_row_in_hand_stays_in_view_when_the_summary_takes_room(user, qtbot):
    view = user.start("pt", page="regulator-check").table()
    user.click_cell(view, 0, "name").keys("T1{Tab}psr-2-10{Tab}300{Tab}75{Tab}12{Tab}up3{Return}")
    user.keys("T{Return}" * 7)
    qtbot.waitUntil(lambda: user.page.tables.survey.is_done)
    qtbot.wait(20)
    assert view.viewport().rect().contains(view.visualRect(view.currentIndex()))


def test_a_copy_holds_the_results_of_cases_that_the_window_has_not_come_to(user):
    page = user.start().adopt("block").page
    page.editor.append([page.case.with_values(rows=rows) for rows in (10, 11, 12)])
    page.tables.cases.copy_all()
    headers, *lines = (line.split("\t") for line in QApplication.clipboard().text().splitlines())
    flow = next(at for at, header in enumerate(headers) if header.startswith("→"))
    ten, eleven, twelve = (float(line[flow]) for line in lines[1:])
    assert [eleven / ten, twelve / ten] == pytest.approx([1.1, 1.2], rel=0.02)
