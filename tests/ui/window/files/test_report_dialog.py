from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QPushButton

from core.project.project import Project
from tests.core.project.workbook.projects import case

TAPE = "netafim-streamline-x-16080-1.6lh-30cm"


def start(user):
    valve = {"model": "PSR-2", "flow": 2}
    regulators = (
        case("regulator", name="Sound", inlet=250, **valve),
        case("regulator", name="Far", inlet=900, **valve),
    )
    user.start(page="project")
    user.document.load(
        Project(cases={"regulator": regulators, "dripper": (case("dripper", model=TAPE, pressure=80),)})
    )


def settled(user, dialog):
    user.qtbot.waitUntil(lambda: dialog.preview.is_ready, timeout=30_000)
    return dialog.open_points.widget().findChildren(QPushButton)


def shown(dialog):
    pieces = dialog.preview.pages.pages[dialog.preview.number - 1]
    return " ".join(piece.text.toPlainText() for piece in pieces)


def test_a_doubt_and_unconfirmed_equipment_are_each_a_click_from_their_page(user):
    def follow(words):
        def click(dialog):
            (link,) = [each for each in settled(user, dialog) if words in each.text()]
            user.fill(dialog.details.form, client=words)
            link.click()

        user.expect(click)
        user.menu("report")
        assert user.document.project.details.text("client") == words

    start(user)
    follow("Far")
    assert user.window.tabs.current == "regulator" and user.page.case.name == "Far"
    follow("Netafim")
    assert user.page.entry.name == TAPE


def test_the_preview_and_the_doubts_follow_what_is_typed_and_ticked(user):
    def try_it(dialog):
        assert len(settled(user, dialog)) == 2 and "Far" in shown(dialog)
        dialog.details.conclusions.setPlainText("Come back in May.")
        dialog.groups["regulator"].child(1).setCheckState(0, Qt.CheckState.Unchecked)
        assert len(settled(user, dialog)) == 1
        assert "Come back in May." in shown(dialog) and "Far" not in shown(dialog)
        user.press("page-on", dialog)
        assert "Contents" in shown(dialog)
        for group in dialog.groups.values():
            group.setCheckState(0, Qt.CheckState.Unchecked)
        assert settled(user, dialog) == [] and dialog.preview.place.text() == "Tick at least one case."

    start(user)
    user.expect(try_it)
    user.menu("report")
