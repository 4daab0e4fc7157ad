import json

from core.declaring.records import Record
from core.project.project import Project
from ui.settings import Settings
from ui.window.document import Document
from ui.window.files.details_dialog import DetailsPanel


def panel_for(qtbot, details):
    document = Document(Settings.load())
    document.edit(Project(Record(details)))
    qtbot.addWidget(panel := DetailsPanel(document, None))
    return panel


def test_the_consultant_is_remembered_but_not_the_art_number(qtbot):
    first = panel_for(qtbot, {"client": "First", "consultant": "Firm", "registration": "1-D", "art": "007"})
    first.apply()
    assert first.document.project.details.text("art") == "007"
    following = panel_for(qtbot, {"client": "Next"}).details
    assert [following.text(name) for name in ("consultant", "registration", "art")] == ["Firm", "1-D", ""]


def test_an_art_number_in_older_settings_reaches_no_project(qtbot, home):
    stored = {"format": 1, "consultant": "Firm", "registration": "1-D", "art": "007"}
    (home / "settings.json").write_text(json.dumps(stored))
    details = panel_for(qtbot, {"client": "Next"}).details
    assert [details.text(name) for name in ("consultant", "registration", "art")] == ["Firm", "1-D", ""]
