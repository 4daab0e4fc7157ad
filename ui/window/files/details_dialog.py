"""Whom the project is for, and the consultant's logo."""

import datetime
from dataclasses import replace

from PyQt6.QtCore import pyqtSignal
from PyQt6.QtGui import QPixmap
from PyQt6.QtWidgets import QDialog, QPlainTextEdit, QVBoxLayout, QWidget

from core.declaring.fields import scalars
from core.declaring.records import Value
from core.language.messages import T
from core.project.project import Details
from core.storage import data_folder, replacing
from ui.report.typesetting import read_logo
from ui.window.document import Document
from ui.window.parts.dialogs import Dialogs, ok_and_cancel
from ui.window.parts.form import Form
from ui.window.parts.widgets import Label, button, row_of

_LOGO_FILE = "logo.png"
# These are the consultant's. An ART number is one job's, and must never reach the next client.
_REMEMBERED = ("consultant", "registration")


class DetailsPanel(QWidget):
    changed = pyqtSignal()

    def __init__(self, document: Document, dialogs: Dialogs) -> None:
        super().__init__()
        self.document, self.dialogs = document, dialogs
        self.is_edited = False
        stored, settings = document.project.details, document.settings
        # A colleague's project must not get this consultant's registration.
        is_mine = stored.text("consultant") in ("", settings.consultant)
        today = datetime.date.today().strftime(document.style.date_format)
        self.details = stored.with_values(
            **{
                name: stored.text(name) or (getattr(settings, name) if is_mine else None)
                for name in _REMEMBERED
            },
            date=stored.text("date") or today,
        )
        self.form = Form(
            document, Details, tuple(item for item in scalars(Details) if item.name != "conclusions")
        )
        self.form.show_record(self.details)
        self.form.edited.connect(self._edited)
        self.conclusions = QPlainTextEdit(stored.text("conclusions"))
        self.conclusions.setAccessibleName(document.text(T("Conclusions")))
        self.conclusions.setTabChangesFocus(True)
        self.conclusions.textChanged.connect(
            lambda: self._edited("conclusions", self.conclusions.toPlainText().strip())
        )
        self.logo = Label()
        choose = button(document.text(T("Choose a logo…")), self._choose_logo, "logo")
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.form)
        layout.addWidget(Label(document.text(T("Conclusions")), bold=True))
        layout.addWidget(self.conclusions, 1)
        layout.addLayout(
            row_of(choose, button(document.text(T("No logo")), lambda: self._set_logo("")), self.logo, None)
        )
        self._set_logo(document.settings.logo)

    def _edited(self, name: str, value: Value | None) -> None:
        self.details, self.is_edited = self.details.with_values(**{name: value}), True
        self.changed.emit()

    def _choose_logo(self) -> None:
        if path := self.dialogs.file_to_open(T("Choose a logo…"), T("Pictures (*.png *.jpg *.jpeg *.bmp)")):
            with self.dialogs.reporting():
                image = read_logo(path)
                data_folder().mkdir(parents=True, exist_ok=True)
                with replacing(data_folder() / _LOGO_FILE) as scratch:
                    image.save(str(scratch), "PNG")
                self._set_logo(_LOGO_FILE)

    def _set_logo(self, name: str) -> None:
        self.document.settings.logo = name
        path = self.document.settings.logo_path
        self.logo.setPixmap(QPixmap.fromImage(read_logo(path).scaledToHeight(36)) if path else QPixmap())
        self.changed.emit()

    def apply(self) -> None:
        for name in _REMEMBERED:
            setattr(self.document.settings, name, self.details.text(name))
        self.document.settings.save()
        if self.details != self.document.project.details:
            self.document.edit(replace(self.document.project, details=self.details))
        # The example's conclusions go when it gets a real client, and must not come back.
        self.details = self.document.project.details


class DetailsDialog(QDialog):
    def __init__(self, parent: QWidget, document: Document, dialogs: Dialogs) -> None:
        super().__init__(parent)
        self.setWindowTitle(document.text(T("Project details")))
        self.panel = DetailsPanel(document, dialogs)
        self.accepted.connect(self.panel.apply)
        layout = QVBoxLayout(self)
        layout.addWidget(self.panel)
        layout.addWidget(ok_and_cancel(self, document.style, T("OK")))
        self.setMinimumWidth(480)
