"""The Project tab: the jobs to start from while there is no work, and then the overview."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from PyQt6.QtGui import QShowEvent
from PyQt6.QtWidgets import QStackedWidget

from ui.window.document import Document
from ui.window.files.project_files import ProjectFiles
from ui.window.parts.widgets import Scroller
from ui.window.project.welcome import Welcome

if TYPE_CHECKING:
    from ui.window.project.overview import Overview


class ProjectTab(QStackedWidget):
    def __init__(self, document: Document, files: ProjectFiles, go: Callable[..., object]) -> None:
        super().__init__()
        self.document, self.files, self._go = document, files, go
        self.overview: Overview | None = None
        self._welcome: Scroller | None = None
        self._recent: list[str] = []
        document.changed.connect(self._choose)

    def showEvent(self, a0: QShowEvent | None) -> None:
        self._choose()

    def _choose(self) -> None:
        document = self.document
        if not self.isVisible():
            return
        if document.project.cases:
            if self.overview is None:
                from ui.window.project.overview import Overview

                self.overview = Overview(document, self.files, self._go)
                self.addWidget(self.overview)
            self.setCurrentWidget(self.overview)
            return
        if self._welcome is None or self._recent != document.settings.recent:
            if self._welcome is not None:
                self._welcome.deleteLater()
            self._welcome = Scroller(Welcome(document, self.files, self._go))
            self._recent = list(document.settings.recent)
            self.addWidget(self._welcome)
        self.setCurrentWidget(self._welcome)
