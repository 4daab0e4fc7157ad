"""Sharing a page among its form, answer, chart and tables, by what its work is."""

from typing import Any

from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QSplitter, QWidget

from core.calculations.shared.calculation import Calculation
from core.declaring.fields import READINGS, declared, tables
from ui.settings import Settings

_ACROSS, _DOWN = Qt.Orientation.Horizontal, Qt.Orientation.Vertical


class Split(QSplitter):
    """Two panels, whose shares are remembered under `key`."""

    def __init__(
        self, settings: Settings, key: str, way: Qt.Orientation, *panels: tuple[QWidget, int]
    ) -> None:
        super().__init__(way)
        self.setChildrenCollapsible(False)
        self.setHandleWidth(6)
        for widget, _ in panels:
            self.addWidget(widget)
        stored = settings.splitters.get(key, "").split()
        is_sound = len(stored) == len(panels) and all(size.isdecimal() and len(size) < 6 for size in stored)
        self.setSizes(list(map(int, stored)) if is_sound else [size for _, size in panels])
        self.splitterMoved.connect(lambda: settings.splitters.update({key: " ".join(map(str, self.sizes()))}))


def is_test(calculation: Calculation[Any, Any]) -> bool:
    """Whether its page is built around a table of readings. A poster's steps need that room."""
    return READINGS in declared(calculation.inputs) and not calculation.poster


def arranged(
    calculation: Calculation[Any, Any],
    settings: Settings,
    form: QWidget,
    answer: QWidget,
    chart: QWidget,
    lists: QWidget,
) -> tuple[QWidget, QWidget]:
    """The whole page, and the part of it that can give way to the tables."""
    name = calculation.name
    # A table that must be filled in shows some rows even on a small screen.
    lists.setMinimumHeight(185 if any(table.required for table in tables(calculation.inputs)) else 130)
    if is_test(calculation):
        # Readings are many and narrow, so they get a column of their own, before the answer.
        outcome = Split(settings, f"{name}:answer", _DOWN, (answer, 320), (chart, 280))
        work = Split(settings, f"{name}:tables", _ACROSS, (lists, 540), (outcome, 430))
    else:
        rests_on_a_table = calculation.summarise or any(
            table.required or table.name == calculation.main_table
            for table in (*tables(calculation.inputs), *tables(calculation.results))
        )
        # A poster's steps need the room more than its few cases do.
        height = 160 if calculation.poster else 260 if rests_on_a_table else 190
        outcome = Split(settings, f"{name}:answer", _ACROSS, (answer, 460), (chart, 510))
        work = Split(settings, f"{name}:tables", _DOWN, (outcome, 610 - height), (lists, height))
    whole = Split(settings, "inputs", _ACROSS, (form, 380), (work, 970))
    whole.setStretchFactor(1, 1)
    return whole, outcome
