import os
import re
from collections import deque
from pathlib import Path

import pytest
from PyQt6.QtCore import QEvent, QPoint, Qt, QTimer
from PyQt6.QtGui import QAction, QKeyEvent, QKeySequence
from PyQt6.QtTest import QTest
from PyQt6.QtWidgets import QApplication, QFileDialog, QMessageBox, QProgressDialog, QPushButton

from core.language.units import PRESETS
from ui.settings import Settings
from ui.window.document import Document
from ui.window.main_window import MainWindow
from ui.window.parts.look import dress
from ui.window.parts.picker import Picker

NO_MODIFIER = Qt.KeyboardModifier.NoModifier


class User:
    """Drives the real window. With LEVADA_PICTURES set, `look` keeps a picture of each step there."""

    def __init__(self, qtbot, monkeypatch, name):
        self.qtbot, self.name = qtbot, name
        self.actions = 0  # clicks, and values that are typed or chosen
        self.windows, self.messages, self.failures = [], [], []
        self.files, self._handlers, self._handled, self._step = deque(), deque(), [], 0
        for chooser in ("getOpenFileName", "getSaveFileName"):
            monkeypatch.setattr(QFileDialog, chooser, lambda *_: (str(self.files.popleft()), ""))
        self._timer = QTimer()
        self._timer.timeout.connect(lambda: QTimer.singleShot(0, self._meet_dialog))
        self._timer.start(10)

    def start(self, language="en", units="si", path=None, settings=None, page="regulator"):
        self.window = MainWindow(Document(settings or Settings(language=language, units=PRESETS[units])))
        self.windows.append(self.window)
        self.window.setWindowState(Qt.WindowState.WindowNoState)
        self.window.resize(*map(int, os.environ.get("LEVADA_WINDOW", "1366x700").split("x")))
        self.window.show()
        self.window.activateWindow()
        self.qtbot.waitUntil(self.window.isActiveWindow)
        self.window.start(path)
        self.go(page)
        return self

    def finish(self):
        self._timer.stop()
        for window in self.windows:
            window.document.outcomes.abandon_all()
            window.files.recovery.close()
            window.qt_words.speak("en")
            window.hide()
            window.deleteLater()
        if self.failures:
            raise self.failures[0]
        assert not self._handlers, "an expected dialog never came"

    @property
    def page(self):
        return self.window.tabs.pages[self.window.tabs.current]

    @property
    def document(self):
        return self.window.document

    @property
    def answer(self):
        self.qtbot.waitUntil(
            lambda: not self.page.answer.verdict.headline.text().endswith("…"), timeout=60_000
        )
        return self.page.answer.verdict.headline.text().replace("\N{NO-BREAK SPACE}", " ")

    def go(self, name):
        return self.window.tabs.show_page(name)

    def adopt(self, page=None):
        """Makes a page's example the user's own case."""
        self.go(page or self.window.tabs.current)
        self.press("from-example")
        self.press("confirm-example")
        return self

    def keys(self, script):
        """Types on whatever has the keyboard. Other keys stand in braces: 84{Tab}11{Ctrl+D}."""
        for name, letter in re.findall(r"\{(.+?)\}|(.)", script):
            popup = QApplication.activePopupWidget()
            target = (popup.focusWidget() or popup) if popup else QApplication.focusWidget()
            assert target is not None, f"nothing has the keyboard for {name or letter}"
            if name:
                pressed = QKeySequence(name)[0]
                key = Qt.Key.Key_Backtab if name == "Shift+Tab" else pressed.key()
                QTest.keyClick(target, key, pressed.keyboardModifiers())
            elif letter.isascii():
                QTest.keyClick(target, letter)
            else:
                typed = QKeyEvent(QEvent.Type.KeyPress, ord(letter.upper()), NO_MODIFIER, letter)
                QApplication.sendEvent(target, typed)
            QApplication.processEvents()
        return self

    def click(self, widget, place=None, held=NO_MODIFIER):
        """Through the window, as the system sends it, so that the focus moves as it does for the user."""
        assert widget.isVisible()
        top = widget.window()
        if not QApplication.activePopupWidget():
            top.activateWindow()
        QApplication.processEvents()
        within = widget.mapTo(top, widget.rect().center() if place is None else place)
        QTest.mouseClick(top.windowHandle(), Qt.MouseButton.LeftButton, held, within)
        QApplication.processEvents()
        self.actions += 1

    def table(self, name=""):
        """Brings an input table, or the cases, into view."""
        tables = self.page.tables
        if tables.currentWidget() is not tables.panes[name]:
            self.click(tables.tabBar(), tables.tabBar().tabRect(tables.indexOf(tables.panes[name])).center())
        return tables.inputs.get(name, tables.cases)

    def click_cell(self, view, row, name, held=NO_MODIFIER):
        index = view.model().index(row, [item.name for item in view.records.fields].index(name))
        QApplication.processEvents()
        view.scrollTo(index)
        self.click(view.viewport(), view.visualRect(index).topLeft() + QPoint(6, 6), held)
        return self

    def fill(self, form=None, **texts):
        form = form or self.page.form
        for name, text in texts.items():
            editor = form.editors[name]
            self._reveal(form, name)
            assert editor.isVisible(), name
            if hasattr(editor, "activated"):
                self.choose(editor, text)
                continue
            editor.setFocus()
            editor.selectAll()
            self.qtbot.keyClick(editor, Qt.Key.Key_Delete)
            for letter in text:
                # QTest types only ASCII.
                self.qtbot.keyClicks(editor, letter) if letter.isascii() else editor.insert(letter)

    def _reveal(self, form, name):
        """Opens the fold or turns the switch that hides a field."""
        switch = form.switches.get(name)
        if switch is not None and not form.editors[name].isVisible():
            (answer,) = [key for key, own in switch.answers.items() if name in [item.name for item in own]]
            if not switch.isVisible():
                self.press("fold", form)
            self.choose(switch, switch.sentences[answer])
        if not form.editors[name].isVisible() and not form.fold.isChecked():
            self.press("fold", form)

    def choose(self, combo, text):
        if isinstance(combo, Picker):
            combo.showPopup()
            combo.choices.search.setText(text)
            assert combo.choices.found.currentItem() is not None, text
            self.qtbot.keyClick(combo.choices.search, Qt.Key.Key_Return)
            return
        assert combo.findText(text) >= 0, [combo.itemText(index) for index in range(combo.count())]
        combo.setCurrentIndex(combo.findText(text))
        combo.activated.emit(combo.currentIndex())

    def press(self, name, within=None):
        (found,) = [
            b
            for b in (within or self.window).findChildren(QPushButton)
            if name in (b.objectName(), b.text()) and b.isVisible()
        ]
        assert found.isEnabled()
        self.actions += 1
        self.qtbot.mouseClick(found, Qt.MouseButton.LeftButton)

    def menu(self, name, file=None):
        if file:
            self.files.append(file)
        self.window.menus.findChild(QAction, name).trigger()
        # Without a window manager, nothing gives the keyboard back after a dialog.
        self.window.activateWindow()
        QApplication.processEvents()

    def paste(self, view, text, row=0, column=0):
        QApplication.clipboard().setText(text)
        view.setCurrentIndex(view.model().index(row, column))
        view.paste()

    def expect(self, *handlers):
        """What to do in each coming dialog: a function of it, or the text of a button to press."""
        self._handlers.extend(handlers)

    def expect_no_more(self):
        self._handlers.clear()

    def _meet_dialog(self):
        dialog = QApplication.activeModalWidget()
        if (
            dialog is None
            or isinstance(dialog, QProgressDialog)
            or any(dialog is other for other in self._handled)
        ):
            return
        self._handled.append(dialog)
        try:
            self.messages += [dialog.text()] if isinstance(dialog, QMessageBox) else []
            assert self._handlers, f"unexpected dialog: {dialog} {self.messages[-1:]}"
            handler = self._handlers.popleft()
            self.look(dialog)
            self.press(handler, dialog) if isinstance(handler, str) else handler(dialog)
        except BaseException as failure:
            self.failures.append(failure)
        if dialog.isVisible():
            # Not reject(), which may ask a question and leave the dialog open for ever.
            dialog.done(0)

    def look(self, widget=None, sums_up=False):
        """The picture that sums a job up is also kept under the job's bare name, such as job_6.png."""
        if folder := os.environ.get("LEVADA_PICTURES"):
            self.qtbot.wait(900)
            self._step += 1
            picture, job = (widget or self.window).grab(), "_".join(self.name.split("_")[1:3])
            for name in (f"{job}-{self._step:02}", *[job] * sums_up):
                picture.save(str(Path(folder) / f"{name}.png"))

    def choose_in_cell(self, view, row, name, text):
        index = view.model().index(row, [item.name for item in view.records.fields].index(name))
        view.setCurrentIndex(index)
        view.edit(index)
        self.keys(f"{text}{{Return}}")

    def warnings(self):
        return [warning.code for warning in self.page.outcome.warnings]


@pytest.fixture
def user(qtbot, qapp, monkeypatch, request):
    qapp.setStyle("Fusion")
    dress(dark=bool(os.environ.get("LEVADA_DARK")))
    driver = User(qtbot, monkeypatch, request.node.name)
    yield driver
    driver.finish()
