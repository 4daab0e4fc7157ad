import errno
import subprocess
import sys
import threading
import time

import pytest
from PyQt6.QtCore import QMimeData, QPointF, Qt, QTimer, QUrl
from PyQt6.QtGui import QDropEvent
from PyQt6.QtWidgets import QApplication

from core.catalog.store import add_own, load_own
from core.project.workbook.opening import open_project
from core.tables.formats.grid import Cancelled
from tests.core.project.workbook.projects import hold, own_equipment
from tests.support import ROOT, SAMPLES, edit_xlsx, write_xlsx
from tests.ui.window.importing.selecting import Importer
from ui.settings import Settings


@pytest.fixture
def saved(user, tmp_path):
    user.start().adopt().fill(inlet="250")
    user.menu("save", tmp_path / "farm")
    return tmp_path / "farm.xlsx"


def set_inlet(path, kpa):
    edit_xlsx(path, lambda book: book["Regulated pressure"].cell(2, 3, kpa))


def inlet_in(path):
    return open_project(path).project.cases["regulator"][0].values["inlet"] / 1000


def test_save_change_in_a_spreadsheet_and_open_again(user, saved):
    assert user.window.windowTitle().startswith("farm.xlsx") and not user.window.isWindowModified()
    user.menu("new")
    set_inlet(saved, 30)
    user.menu("open", saved)
    assert user.answer.startswith("Not regulating")
    assert user.page.answer.verdict.subheading.text() == "Outlet: at most 30\N{NO-BREAK SPACE}kPa"
    assert Settings.load().recent == [str(saved)]


def test_a_question_comes_before_unsaved_work_is_dropped(user, saved):
    user.fill(inlet="260")
    user.expect("Cancel", "Cancel", "Save")
    assert not user.window.close()
    user.menu("new")
    assert user.page.case.values["inlet"] == 260e3
    user.menu("new")
    assert (user.document.project.cases, inlet_in(saved)) == ({}, 260)


def test_a_file_changed_on_disk_is_offered_for_reload_and_not_overwritten(user, saved):
    set_inlet(saved, 111)
    user.fill(inlet="222")
    user.expect("Cancel")
    user.menu("save")
    assert "changed on disk" in user.messages[0] and inlet_in(saved) == 111
    user.window.files.check_disk()
    user.expect("Drop the changes")
    user.press("reload", user.window)
    assert user.page.case.values["inlet"] == 111e3 and not user.window.disk_banner.isVisible()


def test_a_workbook_with_the_user_s_own_sheet_is_saved_under_a_new_name(user, saved):
    edit_xlsx(saved, lambda book: book.create_sheet("Costs").append([1]))
    user.menu("open", saved)
    user.fill(inlet="333")
    user.expect("Save as…")
    user.menu("save", saved.with_name("other.xlsx"))
    assert "“Costs”" in user.messages[0]
    assert (inlet_in(saved), inlet_in(saved.with_name("other.xlsx"))) == (250, 333)


def test_a_save_that_fails_can_be_tried_again(user, saved, monkeypatch):
    def locked(*_):
        raise PermissionError(errno.EACCES, "in use")

    def close_excel(dialog):
        patch.undo()
        user.press("Try again", dialog)

    user.fill(inlet="333")
    with monkeypatch.context() as patch:
        patch.setattr("pathlib.Path.replace", locked)
        user.expect(close_excel)
        user.menu("save")
    assert "Excel" in user.messages[0] and inlet_in(saved) == 333


@pytest.mark.parametrize("action", ["save", "save-as", "open"])
def test_a_file_that_excel_holds_can_be_tried_again(user, saved, monkeypatch, action):
    def close_excel(dialog):
        patch.undo()
        user.press("Try again", dialog)

    if action != "save":
        user.menu("new")
    if action != "open":
        user.fill(inlet="333")
    with monkeypatch.context() as patch:
        hold(patch, saved)
        user.window.files.check_disk()
        user.expect(close_excel)
        user.menu(action, None if action == "save" else saved)
    assert "Excel, close it there" in user.messages[-1] and user.window.files.path == saved
    assert inlet_in(saved) == (250 if action == "open" else 333)


def test_a_file_that_cannot_be_opened_leaves_the_work_alone(user, saved):
    saved.with_name("cut.xlsx").write_bytes(saved.read_bytes()[:3000])
    user.expect("OK")
    user.menu("open", saved.with_name("cut.xlsx"))
    assert "damaged" in user.messages[0] and user.window.files.path == saved


def test_a_dropped_table_is_imported_once_the_user_has_settled_it(user, qtbot, tmp_path):
    def settle(dialog):
        importer = Importer(user, dialog)
        assert "Still missing: Inlet pressure" in importer.checks[0]
        importer.select("B2").say("inlet")
        assert "have no unit" in importer.checks[0] and not dialog.confirm.isEnabled()
        importer.set_unit("inlet", "mca").confirm()

    path = write_xlsx(
        tmp_path / "theirs.xlsx", [["Model", "Gauge 1", "Q (L/h)", "Plot"], ["PSR-2", 30, 1500, "A"]]
    )
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(path))])
    user.start().expect(settle)
    user.window.dropEvent(
        QDropEvent(
            QPointF(),
            Qt.DropAction.CopyAction,
            data,
            Qt.MouseButton.LeftButton,
            Qt.KeyboardModifier.NoModifier,
        )
    )
    qtbot.waitUntil(lambda: bool(user.page.cases))
    user.fill(flow="2")
    user.menu("save", tmp_path / "a.xlsx")
    (case,) = open_project(tmp_path / "a.xlsx").project.cases["regulator"]
    assert (case.values["inlet"], case.own) == (294199.5, {"Plot": "A"})


def test_the_sheet_to_import_can_be_chosen(user, tmp_path):
    def second_sheet(sheet):
        other = sheet.parent.create_sheet("Second")
        for row in (["r", "z"], ["Raio (m)", "Lâmina (mm)"], [10, 7], [20, 7]):
            other.append(row)

    def settle(dialog):
        dialog.sheets.turn_to("Second")
        user.press("read-this-sheet", dialog)
        Importer(user, dialog).confirm()

    user.start().go("catch-cans")
    user.expect(settle)
    user.menu(
        "import",
        write_xlsx(tmp_path / "a.xlsx", [["Raio (m)", "Lâmina (mm)"], [10, 2], [20, 5]], second_sheet),
    )
    assert (user.page.case.name, user.answer) == ("Second", "Uniformity 100%, mean depth 7 mm")


@pytest.mark.parametrize(("choice", "a"), [("use-mine", 0.6), ("adopt", 0.6453)])
def test_a_clash_with_the_user_s_catalogue_is_shown_until_it_is_settled(user, choice, a):
    add_own({"regulator": (own_equipment()["regulator"][0].with_values(a=0.6),)})
    user.start(path=SAMPLES / "format-1-en.xlsx")
    assert "my regulator" in user.window.clash_banner.label.text()
    user.press(choice, user.window)
    assert not user.window.clash_banner.isVisible()
    assert (
        user.document.outcomes.get(user.page.calculation, user.page.cases[1], None).inputs.model.a
        == a
        == load_own()["regulator"][0].values["a"]
    )


def test_a_long_job_can_be_cancelled(user):
    def endless(progress):
        while True:
            time.sleep(0.005)
            progress(0.5)

    user.start()
    QTimer.singleShot(200, lambda: user.press("Cancel", QApplication.activeModalWidget()))
    with pytest.raises(Cancelled):
        user.window.dialogs.run("…", endless)


CRASH = """
import os, sys, zipfile
from pathlib import Path
from PyQt6.QtTest import QTest
from PyQt6.QtWidgets import QApplication
from ui.settings import Settings
from ui.window.document import Document
from ui.window.main_window import MainWindow

application = QApplication([])
window = MainWindow(Document(Settings()))
window.show()
window.start(Path(sys.argv[1]))
window.tabs.show_page("regulator")
window.page.form.editors["inlet"].selectAll()
QTest.keyClicks(window.page.form.editors["inlet"], "444")
while not window.files.recovery.copy.workbook.exists():
    QTest.qWait(20)
if sys.argv[2] == "saving":
    zipfile.ZipFile.writestr = lambda *_: os.kill(os.getpid(), 9)
    window.files.save()
os.kill(os.getpid(), 9)
"""


@pytest.mark.parametrize("moment", ["idle", "saving"])
def test_unsaved_work_comes_back_after_the_process_is_killed(user, saved, home, moment):
    killed = subprocess.run(
        [sys.executable, "-c", CRASH, saved, moment], cwd=ROOT, timeout=120, capture_output=True
    )
    assert abs(killed.returncode) == 9, killed.stderr
    assert inlet_in(saved) == 250
    user.expect("Recover it")
    user.start()
    assert user.page.case.values["inlet"] == 444e3 and user.document.is_modified
    user.menu("save")
    assert inlet_in(saved) == 444 and not list((home / "recovery").iterdir())


def test_a_living_window_s_copy_is_not_offered_to_another(user, qtbot):
    user.start().adopt().fill(inlet="444")
    qtbot.waitUntil(user.window.files.recovery.copy.workbook.exists, timeout=30_000)
    assert user.start().document.project.cases == {}


@pytest.mark.parametrize("error", [OSError("Disk full"), KeyError("a fault of Levada's")])
def test_a_failed_recovery_copy_is_logged_and_shown_until_the_work_is_safe(
    user, qtbot, monkeypatch, home, error
):
    def fail(*_, **__):
        raise error

    monkeypatch.setattr("ui.window.files.recovery._DELAY_MS", 1)
    monkeypatch.setattr("core.project.workbook.writer.write_project", fail)
    user.start().fill(inlet="444")
    qtbot.waitUntil(user.window.recovery_banner.isVisible)
    assert error.args[0] in (home / "levada.log").read_text()
    user.menu("undo")
    qtbot.waitUntil(user.window.recovery_banner.isHidden)


def test_an_undo_does_not_wait_for_the_recovery_copy(user, qtbot, monkeypatch, home):
    begun, allowed = threading.Event(), threading.Event()

    def write(project, path, *_, **__):
        begun.set()
        assert allowed.wait(30)
        path.write_bytes(b"late")

    monkeypatch.setattr("ui.window.files.recovery._DELAY_MS", 1)
    monkeypatch.setattr("core.project.workbook.writer.write_project", write)
    user.start().fill(inlet="444")
    qtbot.waitUntil(begun.is_set)
    user.menu("undo")
    assert not user.document.is_modified and list((home / "recovery").iterdir())
    allowed.set()
    qtbot.waitUntil(lambda: not list((home / "recovery").iterdir()))
