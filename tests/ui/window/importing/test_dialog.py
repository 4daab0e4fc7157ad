"""Import as the user meets it: the sheet, the ways to select, what is pointed out, and pasting."""

import threading

import pytest
from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QApplication

from core.catalog.kinds.pump import Pump
from core.declaring.records import Place, Record
from tests.support import ROOT, write_xlsx
from tests.ui.window.importing.selecting import CTRL, SHIFT, Importer, importing
from ui.window.catalog.entry_dialog import EntryDialog
from ui.window.importing import reading
from ui.window.importing.drafting.statements import Taking

MCA, LITRES_AN_HOUR = 9806.65, 1 / 3.6e6
VALVES = [
    ["Fazenda Exemplo"],
    ["Equipe", 2],
    [],
    ["Local", "Alfa", "Beta (L/h)", "Gama"],
    *([f"V{n}", 30 + n, 1000 + 100 * n, 7 * n * n] for n in (1, 2, 3, 4)),
]


@pytest.fixture
def bring(user, tmp_path):
    def run(rows, work, table="", change=None):
        return importing(user, write_xlsx(tmp_path / "theirs.xlsx", rows, change), work, table)

    return run


def say_valves(importer):
    importer.select("B5:B8").say("inlet", "mca").select("C5:C8").say("flow").type("model", "PSR-2-10")


def values(records, name, unit=1.0):
    return [pytest.approx(record.values[name] / unit) for record in records]


def readings(user, case=0):
    return user.page.cases[case].tables["readings"]


def test_every_sheet_and_row_is_shown_with_its_letters_numbers_and_merged_cells(user, bring):
    def change(sheet):
        sheet.merge_cells("A1:D1")
        sheet["AB3000"] = "<b>fim</b>"
        hidden = sheet.parent.create_sheet("Notas & cia")
        hidden["A1"], hidden.sheet_state = 0.25, "hidden"
        hidden["A1"].number_format = "0%"

    def look(importer):
        view, tabs = importer.view, importer.dialog.sheets.tabs
        assert (view.sheet.text(0, 0), view.columnSpan(0, 0)) == ("Fazenda Exemplo", 4)
        assert (view.sheet.headers[27], view.sheet.row_label(2999)) == ("AB", "3000")
        assert view.sheet.text(2999, 27) == "<b>fim</b>"
        assert [tabs.tabText(at) for at in range(tabs.count())] == ["Data", "Notas && cia (hidden)"]
        tabs.setCurrentIndex(1)
        assert importer.view.sheet.text(0, 0) == "25%" and importer.dialog.other_sheet.isVisible()
        importer.dialog.reject()

    user.start()
    bring(VALVES, look, change=change)
    assert not user.page.cases and not user.document.is_modified


def test_a_range_is_labelled_in_words_and_each_value_keeps_its_cell(user, bring):
    def work(importer):
        say_valves(importer)
        tags = {str(mark.area): (mark.sign, mark.label) for mark in importer.view.marks if mark.label}
        assert tags["Data!B5:B8"][1] == "Inlet pressure (mca)" and tags["Data!C5:C8"][1] == "Flow (L/h)"
        assert len({sign for sign, _ in tags.values()}) == len(tags)

    user.start()
    bring(VALVES, work)
    assert values(user.page.cases, "inlet", MCA) == [31, 32, 33, 34]
    assert user.page.cases[1].origin.place("flow") == Place("Data", 5, 2)


def by_whole_column(importer):
    importer.click_header(importer.view.horizontalHeader(), 1).say("inlet")


def by_keyboard(importer):
    importer.select("A4").user.keys("{Right}{Down}{Ctrl+Shift+Down}inlet{Return}")


@pytest.mark.parametrize("select", [
    by_whole_column,
    by_keyboard,
    lambda importer: importer.select("B4:B8").say("inlet"),
    lambda importer: importer.select("B4").say("inlet"),
    lambda importer: importer.select("B7:B8,B5:B6").say("inlet"),
])  # fmt: skip
def test_however_a_column_is_selected_its_header_is_no_value(user, bring, select):
    def work(importer):
        importer.dialog.activateWindow()
        user.press("clear", importer.dialog)
        select(importer)
        assert importer.cells("inlet") == "B5:B8"
        importer.dialog.reject()

    user.start()
    bring([VALVES[0], ["Modelo", "PSR-2-10", None, 2], *VALVES[2:]], work)


def test_whole_rows_give_a_table_that_runs_across_and_a_column_can_be_left_out(user, bring):
    def work(importer):
        rows = importer.view.verticalHeader()
        importer.click_header(rows, 0).say("flow", "m³/h").click_header(rows, 1).say("head", "m")
        importer.click_header(importer.view.horizontalHeader(), 2)
        assert importer.dialog.sheets.bar.skip.text() == "Leave out these columns"
        user.press("skip", importer.dialog)

    user.start(page="system")
    bring([["Alfa", 0, 5, 10, 20], ["Beta", 40, 99, 36, 28]], work, "pump_curve")
    assert values(user.page.case.tables["pump_curve"], "head", MCA) == [40, 36, 28]


def test_rows_are_left_out_taken_back_and_undone_while_the_answers_follow(user, bring):
    def work(importer):
        def mean():
            return importer.reading.outcomes[0].results.mean_flow / LITRES_AN_HOUR

        importer.select("A2:A8").say("flow", "L/h")
        assert mean() == pytest.approx(25 / 7)
        rows = importer.view.verticalHeader()
        importer.click_header(rows, 4).click_header(rows, 5, SHIFT).click_header(rows, 1, CTRL)
        user.press("skip", importer.dialog)
        assert mean() == pytest.approx(2.5) and importer.view.sheet.row_label(4) == "× 5"
        importer.select("A5")
        user.press("Take these rows back in", importer.dialog)
        assert mean() == pytest.approx(2.8)
        user.press("undo", importer.dialog)
        assert mean() == pytest.approx(2.5)
        user.press("undo", importer.dialog)
        user.press("redo", importer.dialog)
        user.press("redo", importer.dialog)
        assert mean() == pytest.approx(2.8) and not importer.dialog.redo.isEnabled()

    user.start(page="drip-check")
    bring([["Alfa"], [1], [2], [3], [4], [10], [2], [3]], work, "readings")
    assert values(readings(user), "flow", LITRES_AN_HOUR) == [2, 3, 4, 2, 3]


def test_unread_numbers_are_pointed_out_and_confirming_settles_them_all(user, bring):
    def work(importer):
        say_valves(importer)
        (doubt,) = [text for text in importer.checks if text.startswith("?")]
        assert "“Equipe” (B2)" in doubt and "“Gama” (D5:D8)" in doubt
        assert {str(mark.area) for mark in importer.view.marks if mark.sign == "?"} == {
            "Data!B2",
            "Data!D5:D8",
        }
        checks = importer.dialog.checks
        checks.itemClicked.emit(checks.item(importer.checks.index(doubt)))
        assert [str(area) for area in importer.view.areas] == ["Data!B2", "Data!D5:D8"]
        assert importer.dialog.confirm.text() == "Confirm and import"

    user.start()
    bring(VALVES, work)
    assert [case.doubts for case in user.page.cases] == [()] * 4


def test_nothing_is_imported_while_a_field_or_a_unit_is_missing_nor_by_enter(user, bring):
    def work(importer):
        confirm = importer.dialog.confirm
        importer.select("A5:A8").say("name").select("A1")._choose_field(
            importer.dialog.sheets.bar.meaning, "inlet"
        )
        assert "needs numbers" in importer.dialog.sheets.refusal.text()
        assert "Still missing: Model, Inlet pressure" in importer.checks[0] and not confirm.isEnabled()
        importer.type("model", "PSR-2-10").select("B5:B8").say("inlet").type("flow", "1.5")
        assert "no unit" in importer.checks[0] and not confirm.isEnabled()
        importer.set_unit("inlet", "mca").type("flow", "900", "L/h")
        assert importer.reading.can_be_imported and importer.dialog.isVisible()

    user.start()
    bring(VALVES, work)
    assert values(user.page.cases, "flow", LITRES_AN_HOUR) == [900] * 4


@pytest.mark.parametrize(("how", "kpa"), [
    (Taking.DIFFERENCE, [20, 45]), (Taking.MEAN, [290, 277.5]), (Taking.REVERSE_DIFFERENCE, [-20, -45]),
])  # fmt: skip
def test_columns_are_taken_together(user, bring, how, kpa):
    def work(importer):
        importer.select("A2:A3").say("turns").select("B2:C3").say("differential", "kPa", how)

    user.start(page="gate-valve-test")
    bring([["Alfa", "Beta", "Gama"], [2, 300, 280], [4, 300, 255]], work, "readings")
    assert values(readings(user), "differential", 1000) == kpa


def test_words_that_are_no_options_are_asked_about(user, bring):
    def work(importer):
        importer.select("B2:C3").say("outlet", "kPa").select("A2:A3").say("inlet", "kPa")
        importer.select("B1:C1").say("direction").name("Alfa", "rising")
        importer.name("Beta", "falling")

    user.start(page="regulator-test")
    bring([["Zeta", "Alfa", "Beta"], [200, 70, 68], [300, 71, 69]], work, "readings")
    assert [row.values["direction"] for row in readings(user)] == ["rising", "falling"] * 2


def test_the_dialog_goes_on_while_a_sheet_is_read_and_imports_only_the_last_draft(user, bring, monkeypatch):
    may_go_on, read = threading.Event(), reading.read

    def slowly(*arguments):
        assert may_go_on.wait(20)
        return read(*arguments)

    def work(importer):
        say_valves(importer)
        assert importer.dialog.reading is None and importer.dialog.effect.text() == "Reading…"
        may_go_on.set()
        # Its doubts have not been on show yet, so the first press only brings them up.
        user.press("confirm-import", importer.dialog)
        assert importer.dialog.isVisible()

    monkeypatch.setattr(reading, "read", slowly)
    monkeypatch.setattr("ui.window.importing.dialog._PATIENCE", 0.001)
    monkeypatch.setattr("ui.window.importing.dialog._REFRESH_MS", 60_000)
    user.start()
    bring(VALVES, work)
    assert values(user.page.cases, "inlet", MCA) == [31, 32, 33, 34]


def test_it_says_what_it_replaces_and_takes_nothing_of_a_preview(user, bring):
    spans = [["Length (m)", "Bore (mm)"], [50, 162.7], [52, 162.7]]
    effects = []

    def note(importer):
        assert list(importer.reading.cases[0].values) in ([], ["name"])
        effects.append(importer.dialog.effect.text())

    user.start(page="pivot")
    bring(spans, note, "spans")
    bring(spans, note, "spans")
    assert effects == ["New cases: 1.", "It replaces “Spans” of case “Case 1”."]


def test_the_table_can_be_read_from_another_sheet_and_as_another_thing(user, bring):
    def change(sheet):
        other = sheet.parent.create_sheet("Outra")
        for row in (["Radius (m)", "Diameter (mm)"], [4, 2], [8, 3], [12, 4]):
            other.append(row)

    def work(importer):
        user.choose(importer.dialog.read_as, "Spans")
        importer.dialog.sheets.turn_to("Data")
        if importer.dialog.other_sheet.isVisible():
            user.press("read-this-sheet", importer.dialog)
        assert (importer.dialog.draft.sheet, importer.cells("length")) == ("Data", "A2:A3")
        importer.dialog.sheets.turn_to("Outra")
        user.choose(importer.dialog.read_as, "Installed nozzles")

    user.start(page="pivot")
    bring([["Length (m)", "Bore (mm)"], [50, 162.7], [52, 162.7]], work, change=change)
    assert values(user.page.case.tables["nozzles"], "radius") == [4, 8, 12]


def test_a_paste_with_unknown_headers_goes_through_import(user):
    def work(dialog):
        Importer(user, dialog).select("A2:A3").say("distance", "m").select("B2:B3").say(
            "elevation", "m"
        ).confirm()

    user.start("pt", page="lateral").expect(work)
    user.paste(user.page.tables.inputs["profile"], "Alfa\tBeta\n0\t1,250\n40\t2,500\n")
    QApplication.processEvents()
    assert values(user.page.case.tables["profile"], "elevation") == [1.25, 2.5]


def test_escape_asks_before_it_loses_selections(user, bring):
    def work(importer):
        say_valves(importer)
        user.expect("Cancel")
        user.qtbot.keyClick(importer.dialog, Qt.Key.Key_Escape)
        assert "lose what you have said" in user.messages[-1] and importer.dialog.isVisible()

    user.start()
    bring(VALVES, work)
    assert len(user.page.cases) == 4


def test_a_sheet_with_numbers_that_is_not_read_is_pointed_out(user, bring):
    def change(sheet):
        sheet.parent.create_sheet("Capa").append(["Relatório"])
        sheet.parent.create_sheet("Outro pivô").append([30, 1500])

    def work(importer):
        assert importer.checks == ["? Nothing is read from these sheets: “Outro pivô”."]

    user.start()
    bring([["Model", "Inlet (mca)", "Flow (L/h)"], ["PSR-2-10", 30, 1500]], work, change=change)


def test_a_catalogue_entry_takes_a_curve_with_no_cases_to_answer(user):
    def work(dialog):
        importer = Importer(user, dialog).select("B2:D2").say("flow", "m³/h").select("B1:D1").say("head", "m")
        assert dialog.preview.count() == 1
        importer.confirm()

    window = user.start().window
    entry = EntryDialog(window, user.document, window.dialogs, Pump, Record())
    user.expect(work)
    user.paste(entry.views["points"], "Head\t40\t36\t28\nBeta\t0\t10\t20\n")
    assert values(entry.record.tables["points"], "head", MCA) == [40, 36, 28]


def test_a_column_is_selected_through_a_merged_heading(user, bring):
    def work(importer):
        importer.select("B2:B5")
        assert [str(area) for area in importer.view.areas] == ["Data!B2:B5"]
        importer.dialog.reject()

    user.start()
    rows = [["Alfa", "Beta", "Gama"], [1, 2, 3], ["LANCE 2"], [4, 5, 6], [7, 8, 9]]
    bring(rows, work, change=lambda sheet: sheet.merge_cells("A3:C3"))


def test_a_required_field_that_the_case_has_already_is_not_asked_for(user, bring):
    user.start(page="system-check").page.editor.set_all([Record({"name": "Visita", "system": "Rede"})])
    bring([["Shift", "Point", "Pressure (kPa)"], [1, "a", 200]], lambda importer: None, "readings")
    assert (user.page.case.values["system"], values(readings(user), "pressure", 1000)) == ("Rede", [200])


def test_an_odd_row_is_in_doubt_for_as_long_as_it_is_read(user):
    def is_doubted(importer):
        return any("25% menores" in text and "was counted" in text for text in importer.checks)

    def work(importer):
        assert is_doubted(importer.select("A6:A40").say("lateral"))
        importer.follow("-A40")
        assert not is_doubted(importer)

    importing(user.start(page="drip-check"), ROOT / "tests/core/tables/sheets/d8.xlsx", work, "readings")


@pytest.mark.parametrize(("answer", "slope"), [("No, do not use it", None), ("Yes, it is", 0.04)])
def test_a_guessed_meaning_is_imported_only_after_its_own_yes(user, bring, answer, slope):
    def work(importer):
        assert importer.reading.can_be_imported and importer.cells("slope") == "B2"
        user.expect("Cancel", answer)
        user.press("confirm-import", importer.dialog)
        assert "Is it “Slope”?" in user.messages[-1] and importer.dialog.isVisible()
        user.press("confirm-import", importer.dialog)
        assert importer.dialog.isVisible() == (slope is None)

    user.start(page="lateral")
    bring([["Length (m)", "Slope of the road (%)", "Spacing (m)"], [80, 4, 0.3]], work)
    assert user.page.cases[0].values.get("slope") == slope
