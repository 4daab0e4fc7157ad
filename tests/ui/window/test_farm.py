"""A whole farm entered by keys and clicks alone, with a count of what that takes."""

import pytest
from PyQt6.QtWidgets import QApplication, QComboBox

from tests.ui.window.test_jobs import pdf_text
from ui.window.parts.picker import Picker


def is_plain_list(editor):
    return isinstance(editor, QComboBox) and not isinstance(editor, Picker)


class Consultant:
    """An action is a click, a shortcut, or one value with the Tab or Enter that ends it."""

    def __init__(self, user):
        self.user = user

    def press(self, keys):
        self.user.keys(keys).actions += 1

    def go(self, tab, page=0):
        tabs = self.user.window.tabs
        self.user.click(tabs.bar, tabs.bar.tabRect(tab).center())
        self.user.qtbot.waitUntil(lambda: tabs.page_bar.count() > page)
        if tabs.page_bar.currentIndex() != page:
            self.user.click(tabs.page_bar, tabs.page_bar.tabRect(page).center())

    def _reach(self, name):
        form = self.user.page.form
        editor, switch = form.editors[name], form.switches.get(name)
        if switch is not None and not editor.isVisible():
            self._choose(
                switch,
                switch.sentences[
                    next(item for item in switch.fields if item.name == name).display.alternative.answer
                ],
            )
        focus = QApplication.focusWidget()
        if editor not in (focus, getattr(focus, "beside", None)) and not is_plain_list(editor):
            self.user.click(editor)
        return editor

    def _choose(self, combo, text):
        self.user.click(combo)
        self.press("{Home}" + "{Down}" * combo.findText(text) + "{Return}")
        assert combo.currentText() == text

    def fill(self, **texts):
        for name, text in texts.items():
            editor = self._reach(name)
            if is_plain_list(editor):
                self._choose(editor, text)
                self.user.keys("{Tab}")
            else:
                self.press(f"{text}{{Tab}}")

    def type_row(self, *cells):
        for cell in cells[:-1]:
            self.press(f"{cell}{{Tab}}")
        self.press(f"{cells[-1]}{{Return}}")


def test_a_pump_a_main_three_blocks_in_two_shifts_a_venturi_and_the_poster_of_a_urea_plan(user, tmp_path):
    def save_poster(dialog):
        user.files.append(tmp_path / "cartaz.pdf")
        user.press("pdf", dialog)

    me = Consultant(user.start("pt", "field", page="project"))
    user.press("job-block")
    me.fill(name="A", nominal_flow="1,6", nominal_pressure="10", x="0,5", length="60", spacing="0,3")
    me.fill(diameter="13,8", rows="30", row_spacing="1,5", manifold_pipe="pvc dn 50 pn 40", pressure="12")
    for name, rows in (("B", "24"), ("C", "45")):
        me.press("{Ctrl+Shift+D}")
        me.fill(name=name, rows=rows)

    me.go(6)
    me.fill(name="Gotejo", pump="schneider bc-22 r 1 1/2 156", lift="2", motive_flow="1,5", differential="4")
    user.click_cell(user.table("pipes"), 0, "start")
    me.type_row("bomba", "tê", "120", "pvc dn 75 pn 80", "2")
    for block, length, elevation, shift in ("A", 40, 3, 1), ("B", 150, 6, 1), ("C", 60, 1, 2):
        me.type_row("tê", block, length, "pvc dn 50 pn 80", elevation, block, shift)
    assert user.answer
    system = user.page.outcome.results
    assert {(outlet.case, outlet.shift) for outlet in system.outlets} == {("A", "1"), ("B", "1"), ("C", "2")}
    user.look()

    user.press("Usar em um plano de injeção →")
    me.fill(duration="45", rate="10", fertiliser="ureia")
    assert user.answer
    user.look()
    # 10 kg of N a hectare, on 54 rows of 60 m by 1.5 m, from urea of 45%.
    assert user.page.outcome.results.shifts[0].product == pytest.approx(10 * 0.486 / 0.45, rel=0.01)
    user.expect(save_poster)
    user.press("handout")
    assert "Ureia" in pdf_text(tmp_path / "cartaz.pdf")
    assert not any(case.doubts for cases in user.document.project.cases.values() for case in cases)
    assert user.actions <= 69
