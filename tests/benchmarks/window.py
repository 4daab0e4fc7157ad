"""Start-up, typing and scrolling. With a DISPLAY the window is real; without one it is drawn off screen."""

import os
import statistics
import subprocess
import sys
import time
from itertools import pairwise

from PyQt6.QtCore import Qt, QTimer
from PyQt6.QtTest import QTest
from PyQt6.QtWidgets import QApplication

from core.calculations.registry import CALCULATIONS
from core.declaring.records import record_of
from core.project.project import Project
from core.project.workbook.opening import open_project
from tests.benchmarks.systems import _farm as large_farm
from tests.benchmarks.timing import medians, report, seconds
from tests.benchmarks.workbooks import many_cases
from tests.support import ROOT
from ui.settings import Settings
from ui.window.application import QT_ARGUMENTS, prepare
from ui.window.document import Document
from ui.window.main_window import MainWindow

BARE = """
import os
from PyQt6.QtWidgets import QApplication, QMainWindow
from matplotlib.backends.backend_qtagg import FigureCanvasQTAgg
from matplotlib.figure import Figure

class Canvas(FigureCanvasQTAgg):
    def paintEvent(self, event):
        super().paintEvent(event)
        if hasattr(self, "renderer"):
            os._exit(0)

application, window, canvas = QApplication([]), QMainWindow(), Canvas(Figure())
canvas.figure.add_subplot().plot([0, 1], [0, 1])
window.setCentralWidget(canvas)
window.resize(1366, 700)
window.show()
application.exec()
"""
# The real entry point. From the painted Project tab it takes a job, and stops at its painted chart.
LEVADA = """
import os
import main
from PyQt6.QtCore import QTimer
from PyQt6.QtGui import QPainter
from ui.window.parts.widgets import LinkButton

paint_link, draw_image = LinkButton.paintEvent, QPainter.drawImage

def paint_and_press(link, event):
    paint_link(link, event)
    if link.objectName() == "job-regulator":
        QTimer.singleShot(0, link.click)

LinkButton.paintEvent = paint_and_press
QPainter.drawImage = lambda *arguments: (draw_image(*arguments), os._exit(0))
main.main()
"""
TYPED_IN = {
    "regulator": "inlet", "regulator-check": "measured", "regulator-test": "declared", "dripper": "pressure",
    "lateral": "pressure", "block": "pressure", "drip-check": "time", "dripper-test": "name",
    "gate-valve": "flow", "injection": "flow", "gate-valve-test": "name", "venturi-test": "name",
    "select-regulator": "target", "select-gate-valve": "flow", "pivot": "flow", "catch-cans": "can_diameter",
    "system": "lift", "pump-test": "amps", "run-time": "need",
}  # fmt: skip
# Milliseconds from a key to the chart, where it is not 50. A network has no such target, but must not freeze.
TO_CHART = dict.fromkeys(
    ("regulator", "dripper", "lateral", "gate-valve", "select-regulator", "select-gate-valve"), 33
)


def _launch(script):
    # An installed program has its bytecode, which the first launch writes.
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    return lambda: subprocess.run(
        [sys.executable, "-c", script], cwd=ROOT, env=environment, check=True, stderr=subprocess.DEVNULL
    )


def _keystrokes(window, name):
    """Median seconds from a key to the painted numbers, and to the painted chart."""
    page = window.tabs.show_page(name)
    page.editor.append([page.calculation.example()])
    editor = page.form.editors[TYPED_IN.get(name, "name")]
    first = float(editor.text()) if editor.text().replace(".", "").isdigit() else 80
    numbers, charts = [], []
    for step in range(1, 21):
        QTest.qWait(60)
        # Each key moves the value by 1%, so that the figures on the chart change too.
        *typed, digit = f"{first * (1 + step / 100):.2f}"
        editor.setText("".join(typed))
        before, started = page.chart.canvas.image, time.perf_counter()
        QTest.keyClick(editor, digit)
        while page.answer.verdict.headline.text().endswith("…"):
            QTest.qWait(1)
        page.answer.repaint()
        numbers.append(time.perf_counter() - started)
        assert page.outcome.error is None, page.outcome.problem
        while page.chart.canvas.image is None or page.chart.canvas.image is before:
            QApplication.processEvents()
        charts.append(time.perf_counter() - started)
    return statistics.median(numbers), statistics.median(charts)


def _large_block(window):
    page = window.tabs.show_page("block")
    page.editor.set_current(page.case.with_values(rows=2500.0, length=100.0, spacing=0.5, sides=2.0))
    page.form.editors["pressure"].setText("120.")
    for digit in "12":
        QTest.keyClick(page.form.editors["pressure"], digit)
        QTest.qWait(100)
    while page.shown is None or page.chart.canvas.image is None:
        assert page.shown is None or page.shown.error is None, page.shown.problem
        QTest.qWait(10)


def _plan_on_a_large_system(window):
    blocks, system = large_farm()
    cases = {"block": blocks, "system": [{"name": "Farm", **system}]}
    cases["injection"] = [{"injector": "venturi", "duration": 45, "rate": 10, "fertiliser": "urea"}]
    built = {
        name: tuple(record_of(CALCULATIONS[name].inputs, **each) for each in cases[name]) for name in cases
    }
    window.document.load(Project(cases=built))
    window.tabs.show_page("injection").editor.enter("system", "Farm")
    for name in ("injection", "system"):
        page = window.tabs.show_page(name)
        while page.shown is None or page.chart.canvas.image is None:
            assert page.shown is None or page.shown.error is None, page.shown.problem
            QTest.qWait(10)


def _undo_during_a_recovery_copy(window):
    window.tabs.show_page("regulator").editor.enter("flow", 0.0005)
    window.files.recovery.keep_up()
    QTest.qWait(3000)
    window.document.undo()
    window.files.recovery.keep_up()


def _longest_freeze(job):
    ticks, timer = [time.perf_counter()], QTimer()
    timer.timeout.connect(lambda: ticks.append(time.perf_counter()))
    timer.start(10)
    job()
    ticks.append(time.perf_counter())
    return max(after - before for before, after in pairwise(ticks))


def run(folder):
    if "DISPLAY" not in os.environ:
        os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    bare, levada = medians(_launch(BARE), _launch(LEVADA), runs=11)
    report(
        "Launch to the first chart, over a bare window with one canvas",
        levada / bare,
        1.2,
        "×",
        f"{levada:.2f} s and {bare:.2f} s",
    )

    application = QApplication(QT_ARGUMENTS)
    application.setApplicationName("Levada")
    prepare()
    window = MainWindow(Document(Settings(language="en", units={})))
    window.setWindowState(Qt.WindowState.WindowNoState)
    window.show()
    window.document.changed.disconnect(window.files.recovery.keep_up)
    for name in CALCULATIONS:
        numbers, chart = _keystrokes(window, name)
        if CALCULATIONS[name].is_slow:
            print(f"       Keystroke to chart, {name}: {1e3 * chart:.3g} ms")
        else:
            report(
                f"Keystroke to chart, {name}",
                1e3 * chart,
                TO_CHART.get(name, 50),
                " ms",
                f"numbers in {1e3 * numbers:.2g} ms",
            )
    report(
        "Longest freeze while typing in a block of a million emitters",
        _longest_freeze(lambda: _large_block(window)),
        0.25,
        " s",
    )
    freeze = _longest_freeze(lambda: _plan_on_a_large_system(window))
    report("Longest freeze while a plan takes a system of 20 blocks, and its page opens", freeze, 0.25, " s")

    window.document.load(many_cases(100_000))
    view = window.tabs.show_page("regulator").tables.cases
    QTest.qWait(300)
    steps = [
        seconds(lambda row=row: (view.verticalScrollBar().setValue(row), view.viewport().repaint()))
        for row in range(0, 100_000, 997)
    ]
    report("Scrolling 100,000 cases, for each new screenful", 1e3 * statistics.median(steps), 33, " ms")
    freeze = _longest_freeze(lambda: _undo_during_a_recovery_copy(window))
    report("Longest freeze of an undo during a recovery copy of 100,000 cases", freeze, 0.25, " s")
    freeze = _longest_freeze(lambda: (window.tabs.show_page("project"), QTest.qWait(1500)))
    report("Longest freeze of the Project tab with 100,000 cases", freeze, 0.25, " s")
    window.tabs.show_page("catalog")
    if (book := folder / "100000.xlsx").exists():
        freeze = _longest_freeze(
            lambda: window.dialogs.run("", lambda progress: open_project(book, progress))
        )
        report("Longest freeze while opening 100,000 cases", freeze, 0.5, " s")
    window.files.recovery.close()
