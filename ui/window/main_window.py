"""The window: menus, banners and tabs around one open project."""

from collections.abc import Callable
from pathlib import Path

from PyQt6.QtCore import QByteArray, Qt, QTimer, QUrl
from PyQt6.QtGui import QCloseEvent, QDesktopServices, QDragEnterEvent, QDropEvent
from PyQt6.QtWidgets import QDialog, QMainWindow, QStatusBar, QVBoxLayout, QWidget

from core import __version__
from core.calculations.registry import CALCULATIONS
from core.catalog.catalog import clashes, entry_named
from core.catalog.equipment import Equipment
from core.catalog.store import load_own
from core.language.messages import T, joined
from ui.window.document import Document
from ui.window.files.project_files import ProjectFiles
from ui.window.menus import Menus
from ui.window.page.page import Page
from ui.window.parts.dialogs import Dialogs
from ui.window.parts.qt_words import QtWords
from ui.window.parts.widgets import Banner, button
from ui.window.tables.record_view import finish_editing
from ui.window.tabs import CATALOG, PAGE_NAMES, PROJECT, Tabs


class MainWindow(QMainWindow):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.dialogs = Dialogs(self, lambda: document.style)
        self.files = ProjectFiles(self, document, self.dialogs)
        self.status = QStatusBar()
        self.setStatusBar(self.status)
        self.qt_words = QtWords(self)
        self.setAcceptDrops(True)
        self._build(PROJECT)
        document.changed.connect(self._show_state)
        document.equipment_changed.connect(self._show_clashes)
        document.stepped.connect(lambda name, before: self.tabs.show_change(name, before))
        document.equipment_wanted.connect(lambda *wish: self.tabs.make_equipment(*wish))
        document.test_kept.connect(lambda kind, name: self.tabs.return_from_test(kind, name))
        document.announced.connect(self._announce)
        self.files.recovery.written.connect(self._show_recovery)
        self.files.opened.connect(self._show_first_cases)
        self.files.not_a_project.connect(self.import_table)
        self.files.changed_on_disk.connect(self._show_disk_change)
        if not self.restoreGeometry(QByteArray.fromBase64(document.settings.geometry.encode())):
            self.resize(1366, 700)
            if (screen := self.screen()) and screen.availableSize().width() <= 1400:
                self.setWindowState(Qt.WindowState.WindowMaximized)

    def _build(self, first: str) -> None:
        document, text = self.document, self.document.text
        self.qt_words.speak(document.style.language)
        self.menus = Menus(self)
        self.setMenuBar(self.menus)
        self.disk_banner = Banner(button(text(T("Reload")), self.files.reload, "reload"))
        self.recovery_banner = Banner(button(text(T("Save")), self.files.save, "save-now"))
        self.clash_banner = Banner(
            button(text(T("Use mine in the project")), self._use_own_entries, "use-mine"),
            button(text(T("Replace mine with the project's")), self._adopt_project_entries, "adopt"),
        )
        self.tabs = Tabs(
            document,
            self.dialogs,
            self.files,
            button(text(T("Save")), self.files.save),
            button(text(T("Report…")), self.make_report),
            button(text(T("Help")), self.show_help),
        )
        self.tabs.handout_wanted.connect(lambda: self.make_report(self.page))
        self.tabs.show_page(first)
        central = QWidget()
        layout = QVBoxLayout(central)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        for widget in (self.disk_banner, self.recovery_banner, self.clash_banner, self.tabs):
            layout.addWidget(widget, widget is self.tabs)
        if old := self.takeCentralWidget():
            old.hide()
            old.deleteLater()
        self.setCentralWidget(central)
        central.show()
        self._show_state()
        self._show_clashes()

    def start(self, path: Path | None = None) -> None:
        """What may need a question, once the window is on screen."""
        with self.dialogs.reporting():
            if own := load_own():
                self.document.set_own(own)
        if not self.files.offer_recovery() and path is not None:
            self.files.open(path)

    @property
    def page(self) -> Page | None:
        shown = self.tabs.pages[self.tabs.current]
        return shown if isinstance(shown, Page) else None

    def on_page(self, command: Callable[[Page], None]) -> None:
        finish_editing()
        if self.page is not None:
            command(self.page)

    def show_tab(self, number: int) -> None:
        self.tabs.show_tab(number)

    def turn_page(self, step: int) -> None:
        self.tabs.show_page(PAGE_NAMES[(PAGE_NAMES.index(self.tabs.current) + step) % len(PAGE_NAMES)])

    def set_language(self, language: str) -> None:
        self.document.set_language(language)
        row = self.page.editor.row if self.page else 0
        self._build(self.tabs.current)
        self.on_page(lambda page: page.show_case(row))

    def _announce(self, message: T) -> None:
        self.status.showMessage(self.document.text(message), 15_000)

    def _show_state(self) -> None:
        name = self.files.path.name if self.files.path else self.document.text(T("New project"))
        self.setWindowTitle(f"{name}[*] – Levada")
        self.setWindowModified(self.document.is_modified)
        self.menus.undo.setEnabled(self.document.can_undo)
        self.menus.redo.setEnabled(self.document.can_redo)

    def _show_first_cases(self) -> None:
        for page in self.tabs.pages.values():
            if isinstance(page, Page):
                page.show_case(0)
        if (cases := self.document.project.cases) and self.tabs.current not in cases:
            self.tabs.show_page(PROJECT)

    def _show_disk_change(self, changed: bool) -> None:
        message = T(
            "“{file}” has changed on disk since it was opened.", file=self.files.path and self.files.path.name
        )
        self.disk_banner.show_text(self.document.text(message) if changed else "")

    def _show_recovery(self, failure: T | None) -> None:
        message = T("No recovery copy could be kept, so save your work often. {why}", why=failure)
        self.recovery_banner.show_text(self.document.text(message) if failure else "")

    def _show_clashes(self) -> None:
        self.clash_banner.show_text(
            self.document.text(joined(self.document.project.clash_warnings(self.document.own), "\n"))
        )

    def _use_own_entries(self) -> None:
        self.document.drop_embedded(clashes(self.document.project.equipment, self.document.own))

    def _adopt_project_entries(self) -> None:
        embedded = self.document.project.equipment
        with self.dialogs.reporting():
            for kind, name in clashes(embedded, self.document.own):
                if entry := entry_named(embedded, kind, name):
                    self.document.keep_equipment({kind: (entry,)})

    def import_table(self, path: Path | None = None) -> None:
        from ui.window.importing.asking import sheets_of

        with self.dialogs.reporting():
            if self.page is None:
                titles = [calculation.title for calculation in CALCULATIONS.values()]
                chosen = self.dialogs.choose(T("What is the table for?"), titles)
                if chosen is not None:
                    self.tabs.show_page(list(CALCULATIONS)[chosen])
            self.on_page(
                lambda page: page.import_table(grids=sheets_of(self.dialogs, path) if path else None)
            )

    def _run(self, dialog: QDialog) -> None:
        dialog.exec()
        dialog.deleteLater()

    def edit_details(self) -> None:
        from ui.window.files.details_dialog import DetailsDialog

        self._run(DetailsDialog(self, self.document, self.dialogs))

    def make_report(self, handout_of: Page | None = None) -> None:
        from ui.window.files.report_dialog import ReportDialog

        finish_editing()
        if handout_of and not handout_of.cases:
            self.dialogs.tell(T("This is only an example. Enter your own values first, or press “New case”."))
            return
        if handout_of and handout_of.shown and (problem := handout_of.shown.unplaced_problem):
            self.dialogs.tell(T("There is nothing to print until the case has a result."), problem)
            return
        if not self.document.project.cases:
            self.dialogs.tell(T("The project has no cases yet. Go to a page, and press “New case”."))
            return
        name = self.files.path.stem if self.files.path else self.document.text(T("Report"))
        dialog = ReportDialog(self, self.document, self.dialogs, name)
        dialog.case_wanted.connect(self.tabs.show_page)
        dialog.entry_wanted.connect(self._show_entry)
        if handout_of:
            dialog.choose_handout(handout_of.calculation.name, handout_of.editor.row)
        self._run(dialog)

    def _show_entry(self, entry: Equipment) -> None:
        from ui.window.catalog.page import CatalogPage

        page = self.tabs.show_page(CATALOG)
        assert isinstance(page, CatalogPage)
        page.go_to(entry)

    def show_help(self) -> None:
        from ui.window.help import HelpDialog

        shown = self.page.shown if self.page else None
        dialog = HelpDialog(self, self.tabs.current, self.document.style, shown.title if shown else None)
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        dialog.show()

    def show_about(self) -> None:
        about = T(
            "Levada {version}, an offline calculator for irrigation consultants. It is free software under "
            "the GNU GPL, version 3, and comes with no warranty.",
            version=__version__,
        )
        self.dialogs.tell(about, warning=False)

    def show_backups(self) -> None:
        from core.project.workbook.saving import backup_folder

        if backup_folder().is_dir():
            QDesktopServices.openUrl(QUrl.fromLocalFile(str(backup_folder())))
        else:
            self.dialogs.tell(
                T("There are no backups yet. One is kept each time that a save replaces a file.")
            )

    def dragEnterEvent(self, a0: QDragEnterEvent | None) -> None:
        if a0 is not None and _dropped_file(a0):
            a0.acceptProposedAction()

    def dropEvent(self, a0: QDropEvent | None) -> None:
        if a0 is not None and (path := _dropped_file(a0)):
            # After the drop has ended, or a dialog would hold up the program that the file came from.
            QTimer.singleShot(0, lambda: self.files.open(path))

    def closeEvent(self, a0: QCloseEvent | None) -> None:
        if self.files.may_drop_work():
            self.document.settings.geometry = self.saveGeometry().toBase64().data().decode()
            self.document.settings.save()
            self.document.outcomes.abandon_all()
            self.files.recovery.close()
        elif a0 is not None:
            a0.ignore()


def _dropped_file(event: QDropEvent) -> Path | None:
    data = event.mimeData()
    return next((Path(url.toLocalFile()) for url in (data.urls() if data else ()) if url.isLocalFile()), None)
