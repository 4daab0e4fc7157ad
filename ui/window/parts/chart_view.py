"""A chart on screen: a choice among a case's charts, values on hover, copy and save."""

from collections.abc import Callable, Sequence
from pathlib import Path

import numpy as np
from PyQt6.QtCore import QEvent, QPointF, QTimer
from PyQt6.QtGui import QGuiApplication, QImage, QMouseEvent, QPainter, QPaintEvent, QResizeEvent
from PyQt6.QtWidgets import QMenu, QToolButton, QToolTip, QVBoxLayout, QWidget

from core.declaring.chart import Axis, Chart
from core.declaring.drawing import Picture
from core.language.messages import T
from core.storage import replacing
from ui.drawing.plotter import Screen, darkened, picture
from ui.window.document import Document
from ui.window.parts.dialogs import Dialogs
from ui.window.parts.widgets import Combo, action, row_of, tip

_DPI = 96
_HOVER_PIXELS = 24


class Canvas(QWidget):
    """Paints a kept picture, so that a repaint for any other reason costs matplotlib nothing."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self._screen = Screen()
        self.figure = self._screen.figure
        self.chart: Picture | None = None
        self.image: QImage | None = None
        self.setMinimumSize(280, 190)
        self.setMouseTracking(True)

    def show_chart(self, chart: Picture | None) -> None:
        self.chart, self.image = chart, None
        self.setAccessibleName(self.document.text(chart.title if chart else T("Chart")))
        self.update()

    def changeEvent(self, a0: QEvent | None) -> None:
        if a0 is not None and a0.type() == QEvent.Type.PaletteChange:
            self.image = None

    def resizeEvent(self, a0: QResizeEvent | None) -> None:
        self.image = None

    def paintEvent(self, a0: QPaintEvent | None) -> None:
        if self.image is None and self.chart is not None:
            # If drawing fails, it must not be tried again at every repaint.
            chart, self.chart = self.chart, None
            self.image, self.chart = self._drawn(chart), chart
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), self.palette().base())
            if self.image is not None:
                painter.drawImage(0, 0, self.image)

    def _drawn(self, chart: Picture) -> QImage:
        ratio = self.devicePixelRatioF()
        inches = (self.width() / _DPI, self.height() / _DPI)
        pixels = self._screen.pixels(chart, self.document.style, inches, _DPI * ratio)
        if (paper := self.palette().base().color()).lightness() < 128:
            pixels = darkened(pixels, (paper.red(), paper.green(), paper.blue()))
        # Opaque and in the screen's own format, it is painted by a plain copy.
        drawn = QImage(pixels.tobytes(), pixels.shape[1], pixels.shape[0], QImage.Format.Format_RGBX8888)
        image = drawn.convertToFormat(QImage.Format.Format_RGB32)
        image.setDevicePixelRatio(ratio)
        return image

    def value_at(self, place: QPointF) -> str:
        """The plotted point nearest to a place in the widget, in words."""
        if not isinstance(self.chart, Chart) or self.image is None:
            return ""
        ratio = self.devicePixelRatioF()
        pointer = ratio * np.array([place.x(), self.height() - place.y()])
        nearest, found = _HOVER_PIXELS * ratio, ""
        for line in self._screen.lines:
            distances = np.hypot(
                *(self.figure.axes[0].transData.transform(np.column_stack([line.x, line.y])) - pointer).T
            )
            index = int(distances.argmin())
            if distances[index] <= nearest:
                nearest = float(distances[index])
                parts: tuple[str, ...] = (
                    self._in_words(self.chart.x, line.x[index]),
                    self._in_words(self.chart.y, line.y[index]),
                )
                if len(line.values) and self.chart.colour:
                    parts += (self._in_words(self.chart.colour, line.values[index]),)
                found = " · ".join(filter(None, (line.label, *parts)))
        return found

    def _in_words(self, axis: Axis, shown: float) -> str:
        style = self.document.style
        if axis.categories:
            return style.text(axis.categories[min(max(round(shown), 0), len(axis.categories) - 1)])
        return (
            f"{style.text(axis.label)}: {style.amount(style.unit(axis.quantity).to_si(shown), axis.quantity)}"
        )

    def mouseMoveEvent(self, a0: QMouseEvent | None) -> None:
        if a0 is not None:
            QToolTip.showText(a0.globalPosition().toPoint(), tip(self.value_at(a0.position())), self)


class ChartView(QWidget):
    def __init__(self, document: Document, dialogs: Dialogs) -> None:
        super().__init__()
        self.document, self.dialogs = document, dialogs
        self.charts: Sequence[Picture] = ()
        self._make: Callable[[], Sequence[Picture]] = tuple
        self.chosen: object = None  # the title of the chart to show, where a case has one of that title
        self.canvas = Canvas(document)
        self.choice = Combo(14)
        self.choice.setAccessibleName(document.text(T("Chart")))
        self.choice.activated.connect(self._choose)
        self._timer = QTimer(self)
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self._catch_up)
        self.bar = row_of(self.choice)
        self.bar.setStretch(0, 1)
        menu = self.add_menu(T("Picture"))
        menu.addAction(action(self, document.text(T("Copy the chart")), self.copy))
        menu.addAction(action(self, document.text(T("Save the chart…")), self.save))
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(3)
        layout.addLayout(self.bar)
        layout.addWidget(self.canvas, 1)

    def add_menu(self, title: T) -> QMenu:
        opener, menu = QToolButton(), QMenu(self)
        opener.setText(self.document.text(title) + "  ")
        opener.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        opener.setMenu(menu)
        self.bar.insertWidget(1, opener)
        return menu

    def show_charts(self, make: Callable[[], Sequence[Picture]], at_once: bool = False) -> None:
        """Unless `at_once`, the chart follows a moment later, so that the numbers are painted first."""
        self._make = make
        if at_once:
            self._show()
        else:
            self._timer.start(1)

    def _catch_up(self) -> None:
        self._show()
        self.canvas.repaint()

    def _show(self) -> None:
        self._timer.stop()
        self.charts = self._make()
        titles = [chart.title for chart in self.charts]
        if titles:
            self.choice.offer(
                [(self.document.text(title), title) for title in titles],
                self.chosen if self.chosen in titles else titles[0],
            )
        self.choice.setEnabled(bool(titles))
        self.canvas.show_chart(self.charts[self.choice.currentIndex()] if titles else None)

    def _choose(self) -> None:
        self.chosen = self.choice.value
        self._show()

    def copy(self) -> None:
        if self.canvas.chart and (clipboard := QGuiApplication.clipboard()):
            clipboard.setImage(QImage.fromData(picture(self.canvas.chart, self.document.style, dpi=200)))

    def save(self) -> None:
        chart = self.canvas.chart
        path = chart and self.dialogs.file_to_save(
            T("Save the chart…"),
            Path(self.document.text(T("Chart")) + ".png"),
            T("Pictures (*.png *.svg *.pdf)"),
        )
        if chart and path:
            with self.dialogs.reporting(), replacing(path) as scratch:
                scratch.write_bytes(picture(chart, self.document.style, kind=path.suffix[1:].lower()))
