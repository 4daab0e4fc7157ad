"""A seeded user who types and clicks at random. LEVADA_RANDOM_SEEDS=40 runs more of them."""

import os
import random
from dataclasses import replace

import pytest
from PyQt6.QtCore import QTimer
from PyQt6.QtWidgets import QApplication, QMessageBox, QPushButton

from core.calculations.registry import CALCULATIONS
from core.language.messages import InputError
from core.project.workbook.opening import open_project
from ui.window.page.answer import is_unfinished

STEPS = 70
TEXTS = (
    "1",
    "2",
    "3,5",
    "12",
    "30",
    "150",
    "0",
    "-4",
    "1.500",
    "1e308",
    "2 bar",
    "A",
    "tê",
    "=1+1",
    "1/2",
    "pvc 50",
)
KEYS = (
    *(
        "Tab",
        "Shift+Tab",
        "Return",
        "Shift+Return",
        "Up",
        "Down",
        "Left",
        "Right",
        "Home",
        "End",
        "F2",
        "Esc",
    ),
    *("Del", "Backspace", "Shift+Down", "Shift+Right", "Ctrl+Down", "Ctrl+Right", "Ctrl+D", "Ctrl+R"),
    *("Ctrl+C", "Ctrl+X", "Ctrl+V", "Ctrl+Z", "Ctrl+Y", "Ctrl+-", "Ctrl+=", "Ctrl+Return", "Shift+Space"),
)
COMMANDS = ("Ctrl+T", "Ctrl+Shift+D", "Ctrl+Z", "Ctrl+Z", "Ctrl+Y", "Alt+Left", "Alt+Right")


class RandomUser:
    def __init__(self, user, seed):
        self.user, self.dice, self.done = user, random.Random(seed), []

    def keys(self, script):
        self.done.append(script)
        self.user.keys(script)

    def _click_one_of(self, widgets):
        if shown := [each for each in widgets if each.isVisible() and not each.visibleRegion().isEmpty()]:
            widget = self.dice.choice(shown)
            self.done.append(widget.objectName() or widget.accessibleName())
            self.user.click(widget, widget.visibleRegion().boundingRect().center())
        return bool(shown)

    def turn_page(self):
        self.done.append(name := self.dice.choice(list(CALCULATIONS)))
        self.user.go(name)

    def type_in_the_form(self):
        if self._click_one_of(self.user.page.form.editors.values()):
            self.keys(self.dice.choice(TEXTS) + "{Tab}")

    def use_a_drop_down(self):
        form = self.user.page.form
        if self._click_one_of(dict.fromkeys((*form.switches.values(), *form.units.values()))):
            self.keys(self.dice.choice(("{Down}", "{Up}", "{Down}{Down}")) + "{Return}")

    def work_in_a_table(self):
        tables = self.user.page.tables
        name = self.dice.choice(list(tables.panes))
        tables.setCurrentWidget(tables.panes[name])
        view = tables.in_view
        row, column = self.dice.randrange(view.records.row_count), self.dice.choice(view.records.fields).name
        self.done.append((name, row, column))
        self.user.click_cell(view, row, column)
        for _ in range(self.dice.randrange(2, 9)):
            typed = self.dice.choice(TEXTS) if self.dice.random() < 0.5 else ""
            self.keys(f"{typed}{{{self.dice.choice(KEYS)}}}")
        self.keys("{Esc}")

    def press_a_button(self):
        names = ("from-example", "confirm-example", "delete", "fold", "to-all")
        self._click_one_of(
            each for each in self.user.page.findChildren(QPushButton) if each.objectName() in names
        )

    def give_a_command(self):
        self.keys(f"{{{self.dice.choice(COMMANDS)}}}")

    def act(self):
        deeds = (self.turn_page, self.type_in_the_form, self.use_a_drop_down, self.work_in_a_table)
        self.dice.choices((*deeds, self.press_a_button, self.give_a_command), (2, 4, 2, 4, 2, 2))[0]()
        if popup := QApplication.activePopupWidget():
            popup.close()

    def meet_dialog(self, dialog):
        """Any question gets any answer, and any other dialog is left."""
        self.user.expect(self.meet_dialog)
        if isinstance(dialog, QMessageBox):
            self.dice.choice(dialog.buttons()).click()
        QTimer.singleShot(0, self.user.window.activateWindow)


def check_the_answer(user):
    page, text = user.page, user.document.text
    user.qtbot.waitUntil(lambda: page.shown is not None, timeout=60_000)
    fresh = user.document.for_another_thread().outcome(page.calculation, page.case)
    assert page.shown.record is page.case
    if is_unfinished(fresh) and not fresh.error.table:
        fresh = replace(fresh, error=InputError(fresh.error.message, page.form.asked_for(fresh.error.field)))
    assert page.answer.error.text() == text(fresh.unplaced_problem)
    assert fresh.headline is None or user.answer == text(fresh.headline).replace("\N{NO-BREAK SPACE}", " ")
    assert [text(each.message) for each in page.shown.warnings] == [
        text(each.message) for each in fresh.warnings
    ]
    for name, view in page.tables.inputs.items():
        assert view.records.records == page.case.tables.get(name, ())


def entries(record, place):
    """Each value with its place. A workbook keeps 15 figures."""
    for name, value in record.values.items():
        yield (*place, name), f"{value:.12g}" if isinstance(value, float) else value
    for table, rows in record.tables.items():
        for number, row in enumerate(rows):
            yield from entries(row, (*place, table, number))
    yield (*place, "doubts"), record.doubts


def contents(project):
    """A case with nothing in it is not saved."""
    return {
        place: value
        for name, cases in project.cases.items()
        for number, case in enumerate(case for case in cases if case.values or case.tables)
        for place, value in entries(case, (name, number))
    }


@pytest.mark.parametrize("seed", range(int(os.environ.get("LEVADA_RANDOM_SEEDS", "2"))))
def test_no_exception_no_stale_answer_and_the_same_project_after_saving(user, tmp_path, seed):
    user.start(*(("pt", "field"), ("en", "si"))[seed % 2])
    if seed % 3 == 1:
        user.menu("example")
    someone = RandomUser(user, seed)
    someone.turn_page()
    user.expect(someone.meet_dialog)
    try:
        for _ in range(STEPS):
            someone.act()
            check_the_answer(user)
        user.menu("save", tmp_path / "a.xlsx")
    finally:
        print(someone.done)
        user.expect_no_more()
    typed, opened = contents(user.document.project), contents(open_project(tmp_path / "a.xlsx").project)
    # Tables refer to their case by name, so saving names those that have none, and numbers those that clash.
    for place in [place for place in opened if place[2:] == ("name",)]:
        if opened[place].startswith(typed.get(place, "")):
            typed[place] = opened[place]
    assert opened == typed
