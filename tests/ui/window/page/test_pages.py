import sys

import pytest
from PyQt6.QtCore import QPoint, QPointF, Qt
from PyQt6.QtGui import QWheelEvent
from PyQt6.QtWidgets import QApplication, QComboBox, QLabel, QLineEdit, QScrollArea, QTableView

from core.calculations.registry import CALCULATIONS
from core.catalog.store import load_own
from core.declaring.fields import columns, scalars, tables
from core.language.messages import Style
from ui.markup import Markup
from ui.settings import Settings
from ui.window.application import ErrorHook
from ui.window.document import Document
from ui.window.help import help_html
from ui.window.main_window import MainWindow
from ui.window.tabs import PAGE_NAMES


def test_a_page_opens_on_an_example_and_follows_the_typing(user):
    assert user.start().answer.startswith("Outlet: 7")
    assert list(user.window.tabs.pages) == ["project", "regulator"] and not user.document.is_modified
    user.fill(model="Fabrimar 20 PSI (Talamini)", inlet="4 bar", flow="2,0")
    assert user.answer == "Outlet: 134 kPa"
    assert user.page.form.editors["inlet"].text() == "400"
    assert [case.values["inlet"] for case in user.document.cases("regulator")] == [400e3]


def test_switching_units_changes_what_is_shown_and_nothing_stored(user):
    user.start().adopt().fill(inlet="300", flow="1.5")
    before = user.document.project
    for unit, text in (("mca", "30.6"), ("psi", "43.5"), ("kPa", "300"), ("bar", "3")):
        user.choose(user.page.form.units["inlet"], unit)
        assert (user.page.form.editors["inlet"].text(), user.page.form.units["inlet"].currentText()) == (
            text,
            unit,
        )
        user.page.form.editors["inlet"].editingFinished.emit()
    assert user.document.project is before and user.answer == "Outlet: 0.760 bar"
    assert Settings.load().units == {"pressure": "bar"}


@pytest.mark.parametrize("text", ["", "abc", "-3", "nan", "1e999", "1.500"])
def test_bad_input_leaves_no_stale_result(user, qtbot, text):
    user.start().adopt().fill(inlet=text)
    assert user.answer == ("No result" if text else "To fill in")
    assert user.page.answer.error.text().startswith("Inlet pressure: ")
    assert not user.page.answer.verdict.figures.isVisible() and not user.page.answer.more.isVisible()
    qtbot.waitUntil(lambda: user.page.chart.canvas.chart is None)


def test_giving_one_of_two_inputs_clears_the_other(user):
    user.start().adopt("gate-valve")
    user.fill(turns="12")
    assert (user.answer, user.page.form.editors["differential"].text()) == ("Differential: 30.3 kPa", "")


def test_add_edit_duplicate_delete_and_undo(user, qtbot):
    def names():
        return [case.name for case in user.document.cases("regulator")]

    user.start().adopt().fill(name="North")
    user.press("duplicate")
    user.press("add")
    assert names() == ["North", "North (2)", "Case 3"]
    user.fill(model="Senninger PSR-2-10", flow="1.5")
    model = user.page.tables.cases.records
    model.setData(model.index(2, 2), "30")
    assert user.answer.startswith("Not regulating")
    assert user.page.answer.verdict.subheading.text() == "Outlet: at most 30\N{NO-BREAK SPACE}kPa"
    user.page.tables.cases.selectRow(0)
    assert user.answer.startswith("Outlet: 7")
    user.press("delete")
    assert names() == ["North (2)", "Case 3"]
    user.page.form.focus_on("inlet")
    qtbot.keyClick(user.page.form.editors["inlet"], Qt.Key.Key_Z, Qt.KeyboardModifier.ControlModifier)
    assert names() == ["North", "North (2)", "Case 3"]
    user.menu("redo")
    assert len(names()) == 2


def test_the_language_can_be_switched_without_losing_work(user):
    user.start().adopt().fill(inlet="312.5")
    user.menu("pt")
    assert (user.answer, user.page.form.editors["inlet"].text()) == ("Saída: 76,1 kPa", "312,5")
    assert Settings.load().language == "pt"


def test_a_candidate_opens_in_its_own_tab_with_one_click(user, qtbot):
    view = user.start().go("select-regulator").tables.results["candidates"]
    qtbot.wait(20)
    qtbot.mouseClick(
        view.viewport(), Qt.MouseButton.LeftButton, pos=view.visualRect(view.model().index(0, 0)).center()
    )
    assert (user.window.tabs.current, user.page.case.text("model")) == ("regulator", "komet-kprx-10")


def test_other_models_can_be_laid_over_the_chart(user):
    menu = user.start().page.chart.overlay_menu
    menu.aboutToShow.emit()
    menu.actions()[1].trigger()
    assert "Komet KPR-X-10" in [series.label for series in user.page.chart.canvas.chart.series]


def test_values_on_hover_and_the_locale_s_mark_on_the_axes(user):
    canvas = user.start("pt").go("dripper").chart.canvas
    canvas.grab()
    axes = canvas.figure.axes[0]
    x, y = axes.transData.transform((19.61, 0.3884)) / canvas.devicePixelRatioF()
    assert (
        canvas.value_at(QPointF(x, canvas.height() - y))
        == "Ponto de operação · Pressão: 19,6 kPa · Vazão: 0,388 L/h"
    )
    assert "0,2" in [label.get_text() for label in axes.get_yticklabels()]


@pytest.mark.parametrize(("name", "start"), [("a.png", b"\x89PNG"), ("a.svg", b"<?xml"), ("a.pdf", b"%PDF")])
def test_a_chart_can_be_copied_and_saved(user, tmp_path, name, start):
    user.start().page.chart.copy()
    assert QApplication.clipboard().image().width() == 1400
    user.files.append(tmp_path / name)
    user.page.chart.save()
    assert (tmp_path / name).read_bytes().startswith(start)


def test_the_wheel_never_changes_a_value(user):
    for combo in (user.start().page.form.editors["model"], user.page.form.units["inlet"]):
        combo.setFocus()
        turn = QWheelEvent(
            QPointF(5, 5),
            QPointF(5, 5),
            QPoint(),
            QPoint(0, -120),
            Qt.MouseButton.NoButton,
            Qt.KeyboardModifier.NoModifier,
            Qt.ScrollPhase.NoScrollPhase,
            False,
        )
        QApplication.sendEvent(combo, turn)
        assert combo.currentIndex() == 0


def test_tab_goes_from_value_to_value(user, qtbot):
    user.start().page.form.focus_on("name")
    for name in ("model", "inlet", "flow"):
        qtbot.keyClick(QApplication.focusWidget(), Qt.Key.Key_Tab)
        assert QApplication.focusWidget().objectName() == name


@pytest.mark.parametrize("language", ["en", "pt"])
def test_every_page_fits_a_small_screen_draws_its_charts_and_names_its_controls(user, qtbot, language):
    user.start(language).menu("example")
    user.window.resize(1280, 640)
    for name in PAGE_NAMES:
        page = user.go(name)
        qtbot.wait(10)
        assert (user.window.width(), user.window.height()) == (1280, 640)
        assert not any(area.horizontalScrollBar().isVisible() for area in page.findChildren(QScrollArea)), (
            name
        )
        assert all(
            widget.accessibleName()
            for widget in page.findChildren((QLineEdit, QComboBox, QTableView))
            if widget.isVisible()
        ), name
        assert Qt.TextFormat.AutoText not in {label.textFormat() for label in page.findChildren(QLabel)}
        if name == "project":
            continue
        for title in [chart.title for chart in page.chart.charts]:
            user.choose(page.chart.choice, user.document.text(title))
            page.chart.canvas.grab()
            assert page.chart.canvas.image is not None


@pytest.mark.parametrize("calculation", CALCULATIONS.values(), ids=CALCULATIONS)
def test_help_gives_the_equation_and_the_meaning_of_each_field_and_column(calculation):
    markup, html = Markup(Style("pt")), help_html(calculation.name, Style("pt"))
    assert markup.equation(calculation.equation) in html
    in_tables = [column for table in tables(calculation.inputs) for column in columns(table)]
    fields = (*scalars(calculation.inputs), *in_tables)
    assert [item.name for item in fields if not item.help or markup.text(item.help) not in html] == []


def test_tables_copy_and_paste_with_the_locale_s_mark(user):
    view = user.start("pt", "field").go("dripper-test").tables.inputs["readings"]
    view.selectAll()
    view.delete_rows()
    user.paste(view, "1\t0,500\r\n4,0\t1\r\n")
    assert user.page.outcome.results.x == pytest.approx(0.5)
    view.copy_all()
    assert QApplication.clipboard().text().splitlines()[1].startswith("1\t0,5\t")
    user.expect("Importar")
    user.paste(view, "Vazão (L/h)\tPressão (bar)\n2\t1\n4\t2\n")
    assert [len(user.page.cases), user.page.outcome.results.x] == [2, pytest.approx(1)]


def test_copied_text_does_not_become_a_formula(user):
    user.start().adopt().fill(name="=1+1")
    user.page.tables.cases.copy_all()
    assert QApplication.clipboard().text().splitlines()[1].startswith(" =1+1\t")


def test_errors_are_a_list_that_leads_to_the_row(user, qtbot):
    tables = user.start().adopt("catch-cans").page.tables
    user.paste(tables.inputs["readings"], "wet\n5\n-1", row=6, column=2)
    qtbot.waitUntil(lambda: tables.errors.count() == 2)
    tables.errors.setCurrentRow(1)
    tables.errors.itemActivated.emit(tables.errors.item(1))
    cell = tables.inputs["readings"].currentIndex()
    assert (cell.row(), cell.column()) == (8, 2)


def test_the_catalogue_is_searched_copied_edited_and_deleted(user):
    def change_grade(dialog):
        user.fill(dialog.form, name="mine", n="460")
        assert "N: 460" in dialog.problem.text()
        user.fill(dialog.form, n="46")
        user.press("Save", dialog)

    page = user.start().go("catalog")
    page.search.setText("UREA")
    assert [entry.name for entry in page.entries] == ["urea"] and not page.buttons["edit"].isEnabled()
    page.view.selectRow(0)
    user.expect(change_grade)
    user.press("copy")
    assert load_own()["fertiliser"][0].values["n"] == pytest.approx(0.46)
    user.adopt("injection")
    user.fill(fertiliser="mine")
    user.go("catalog").search.setText("mine")
    page.view.selectRow([entry.name for entry in page.entries].index("mine"))
    user.expect("Delete")
    user.press("delete")
    assert load_own() == {}
    assert user.go("injection").outcome.results.product == pytest.approx(20 / 0.46)


def test_an_unexpected_exception_is_logged_and_shown_and_the_work_stays(user, qtbot, monkeypatch, home):
    user.start().adopt().fill(inlet="250")
    monkeypatch.setattr(sys, "excepthook", ErrorHook(user.window.dialogs.tell))
    user.expect("OK")
    with monkeypatch.context() as patch:
        patch.setattr("core.calculations.regulators.regulated_pressure.operating_point", lambda *_: [][0])
        qtbot.keyClicks(user.page.form.editors["inlet"], "0")
    assert "76" not in user.page.answer.verdict.headline.text()
    qtbot.waitUntil(lambda: bool(user.messages))
    assert "still open" in user.messages[0] and "IndexError" in (home / "levada.log").read_text()
    assert user.page.case.values["inlet"] == 2500e3


def test_the_window_s_size_is_remembered_and_it_opens_on_the_project(user):
    user.start().go("pivot")
    user.window.resize(910, 560)
    user.window.close()
    settings = Settings.load()
    window = MainWindow(Document(settings))
    # By its height: the tests' screen is narrower than a page.
    assert (window.height(), window.tabs.current) == (560, "project")
    window.files.recovery.close()


def test_settings_of_format_1_open_and_damaged_ones_give_way(home):
    (home / "settings.json").write_text(
        '{"format": 1, "language": "pt", "units": {"pressure": "bar"}, "recent": [3], "page": 7}'
    )
    assert Settings.load() == Settings(language="pt", units={"pressure": "bar"})
    (home / "settings.json").write_text("[")
    assert Settings.load() == Settings()


def test_tabs_and_their_pages_are_reached_by_clicks(user, qtbot):
    def click(bar, number):
        qtbot.mouseClick(bar, Qt.MouseButton.LeftButton, pos=bar.tabRect(number).center())

    tabs = user.start(page="project").window.tabs
    click(tabs.bar, 2)
    qtbot.waitUntil(lambda: tabs.page_bar.count() == 5)
    click(tabs.page_bar, 2)
    assert tabs.current == "block"
    click(tabs.bar, 0)
    click(tabs.bar, 2)
    assert (tabs.current, tabs.page_bar.tabText(tabs.page_bar.currentIndex())) == ("block", "Block")


def test_tables_that_do_not_fit_are_in_a_menu_and_the_one_chosen_comes_into_the_strip(user):
    tabs = user.start(language="pt", page="regulator-test").page.tables
    tabs.rest.aboutToShow.emit()
    last = tabs.rest.actions()[-1]
    last.trigger()
    QApplication.processEvents()
    assert tabs.tabText(tabs.currentIndex()) == last.text() and tabs.currentWidget().source.row_count
    assert tabs.isTabVisible(tabs.currentIndex())
    assert tabs.tabBar().sizeHint().width() <= tabs.cornerWidget().x()


def test_a_case_with_no_result_says_why_it_cannot_be_printed(user):
    user.start(page="pivot").adopt().fill(flow="-1")
    user.expect("OK")
    assert user.answer == "No result"
    user.press("handout")
    assert user.document.text(user.page.outcome.problem) in user.messages[0]


@pytest.mark.parametrize("name", ["regulator", "regulator-test", "system"])
def test_on_a_small_screen_no_unit_of_the_form_is_out_of_sight(user, name):
    form = user.start(language="pt", page=name).page.form
    user.window.resize(910, 470)
    QApplication.processEvents()
    assert form.width() <= form.parentWidget().width()


def test_qt_s_own_dialogs_follow_the_language(user):
    def labels():
        # Qt 6.9 has the first without its shortcut, and later versions with it.
        texts = (("QFileDialog", "&Look in:"), ("QPlatformTheme", "Cancel"))
        return [QApplication.translate(*text) for text in texts]

    user.start("pt")
    assert labels() == ["Procurar em:", "Cancelar"]
    user.menu("en")
    assert labels() == ["&Look in:", "Cancel"]
