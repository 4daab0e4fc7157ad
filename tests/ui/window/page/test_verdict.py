"""The verdict stays in view, and warnings follow it by their level."""

from dataclasses import replace

import pytest
from PyQt6.QtCore import QPoint, QRect
from PyQt6.QtWidgets import QLabel

from core.calculations.registry import CALCULATIONS
from core.declaring.notices import Code, Level
from core.language.messages import T
from core.project.project import Project

LONG = "The line may burst near its inlet, where it holds far more than its class allows. " * 2
BURST = Code("burst", Level.DANGER, "", T("Fit a regulator."))
DRY = Code("dry", Level.PROBLEM, "", T("Split the shift."))
ODD = Code("odd", Level.DOUBT, "")
ASIDE = Code("aside", Level.NOTE, "")


def planted(monkeypatch, name, *warnings):
    """The calculation gives these warnings in place of its own."""
    calculation = CALCULATIONS[name]
    solve = calculation.calculate
    monkeypatch.setitem(
        vars(calculation), "calculate", lambda *given: replace(solve(*given), warnings=warnings)
    )
    return Project(cases={name: (replace(calculation.example(), doubts=()),)})


def is_whole(label, panel):
    place = QRect(label.mapTo(panel, QPoint()), label.size())
    needed = label.heightForWidth(label.width()) if label.wordWrap() else label.sizeHint().height()
    return panel.visibleRegion().boundingRect().contains(place) and label.height() >= needed


@pytest.mark.parametrize("name", list(CALCULATIONS))
def test_the_verdict_and_its_figures_stay_in_view_over_many_warnings(user, qtbot, monkeypatch, name):
    warnings = [BURST.notice(T(f"{LONG}{number}"), headline=T(LONG[:110])) for number in range(12)]
    project = planted(monkeypatch, name, *warnings)
    user.start("pt", page="project").document.load(project)
    answer = user.go(name).answer
    assert user.answer == LONG[:110] and answer.verdict.status.text() == "■ Perigo"
    bar = answer.scroller.verticalScrollBar()
    qtbot.waitUntil(lambda: bar.maximum() > 0)
    bar.setValue(bar.maximum())
    labels = [label for label in answer.verdict.findChildren(QLabel) if label.isVisible()]
    qtbot.waitUntil(lambda: all(is_whole(label, answer) for label in labels), timeout=1000)
    assert len(labels) >= 4 and answer.scroller.height() >= 3 * answer.fontMetrics().lineSpacing()
    assert user.window.height() <= 700


def test_levels_follow_in_order_with_word_shape_and_remedy_and_notes_fold(user, qtbot, monkeypatch):
    warnings = (
        *(ASIDE.notice(T("By the way")), ODD.notice(T("Unusual")), DRY.notice(T("Row 3 is dry"))),
        *(DRY.notice(T("Row <b>4 is dry")), BURST.notice(T("Tape at 27 mca"))),
    )
    user.start().document.load(planted(monkeypatch, "regulator", *warnings))
    answer = user.go("regulator").answer
    danger, problem, doubt = answer.warnings.boxes.values()
    qtbot.waitUntil(lambda: danger.y() < problem.y() < doubt.y())
    assert user.answer == "Tape at 27 mca" and answer.verdict.subheading.text().startswith("Outlet")
    assert "Fit a regulator." in danger.text() and "Tape" not in danger.text()
    assert problem.text().count("▲ Problem") == 2 and problem.text().count("Split the shift.") == 1
    assert "Row &lt;b&gt;4" in problem.text() and "? Doubt" in doubt.text()
    assert not answer.notes.isVisible() and answer.notes_fold.text().startswith("Notes: ")
    user.press("notes")
    assert answer.notes.isVisible() and "By the way" in answer.notes.text()
    cases = user.page.tables.case_list
    told = cases.index(0, cases.columnCount() - 1).data()
    assert told.startswith("■ Danger: Tape at 27 mca What to do: Fit a regulator.  ▲ Problem")
    assert cases.row_label(0) == "1 ■" and "By the way" not in told


def test_a_case_with_only_notes_shows_no_colour(user, monkeypatch):
    user.start().document.load(planted(monkeypatch, "regulator", ASIDE.notice(T("By the way"))))
    answer = user.go("regulator").answer
    assert answer.verdict.status.text() == "✓ All is well" and user.page.tables.case_list.row_label(0) == "1"
    assert "background" not in answer.verdict.status.styleSheet() and not answer.warnings.isVisible()
