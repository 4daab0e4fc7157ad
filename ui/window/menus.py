"""The menu bar."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Protocol

from PyQt6.QtGui import QAction
from PyQt6.QtWidgets import QMenu, QMenuBar

from core.language.messages import LANGUAGES, T, Words
from core.language.units import CHOOSABLE, PRESETS
from ui.window.document import Document
from ui.window.files.project_files import ProjectFiles
from ui.window.page.page import Page
from ui.window.parts.widgets import action, literal
from ui.window.tabs import TAB_TITLES

_PRESET_NAMES = {
    "field": T("Brazilian field units (mca, m³/h)"),
    "si": T("SI (kPa, m³/h)"),
    "us": T("US (psi, gpm)"),
}
_QUANTITY_NAMES = {
    "pressure": T("Pressure"),
    "flow": T("Flow"),
    "small_flow": T("Dripper and injector flow"),
    "length": T("Length"),
    "bore": T("Bore"),
    "depth": T("Depth"),
    "velocity": T("Velocity"),
    "power": T("Power"),
    "duration": T("Time"),
    "volume": T("Volume"),
    "mass": T("Mass"),
    "dilution": T("Concentration"),
}


class Frame(Protocol):
    """What the menus ask of the window."""

    document: Document
    files: ProjectFiles

    def import_table(self) -> None: ...
    def edit_details(self) -> None: ...
    def make_report(self) -> None: ...
    def show_backups(self) -> None: ...
    def show_help(self) -> None: ...
    def show_about(self) -> None: ...
    def close(self) -> bool: ...
    def on_page(self, command: Callable[[Page], None]) -> None: ...
    def show_tab(self, number: int) -> None: ...
    def turn_page(self, step: int) -> None: ...
    def set_language(self, language: str) -> None: ...


class Menus(QMenuBar):
    def __init__(self, window: Frame) -> None:
        super().__init__()
        self.document, self.files = window.document, window.files
        document, files = self.document, self.files
        file = self._menu(self, T("&File"))
        self._add(file, T("New"), files.new, "Ctrl+N", "new")
        self._add(file, T("Open…"), files.open, "Ctrl+O", "open")
        self.recent = self._menu(file, T("Recent"))
        self.recent.aboutToShow.connect(self._list_recent)
        self._add(file, T("Example project"), files.open_example, "", "example")
        file.addSeparator()
        self._add(file, T("Save"), files.save, "Ctrl+S", "save")
        self._add(file, T("Save as…"), files.save_as, "Ctrl+Shift+S", "save-as")
        file.addSeparator()
        self._add(file, T("Import…"), window.import_table, "Ctrl+I", "import")
        self._add(file, T("Project details…"), window.edit_details, "Ctrl+E", "details")
        self._add(file, T("Report…"), window.make_report, "Ctrl+P", "report")
        self._add(file, T("Show the backups"), window.show_backups)
        file.addSeparator()
        self._add(file, T("Quit"), window.close, "Ctrl+Q")

        edit = self._menu(self, T("&Edit"))
        self.undo = self._add(edit, T("Undo"), document.undo, "Ctrl+Z", "undo")
        self.redo = self._add(edit, T("Redo"), document.redo, "Ctrl+Y Ctrl+Shift+Z", "redo")
        edit.addSeparator()
        self._add(edit, T("New case"), partial(window.on_page, Page.add_case), "Ctrl+T", "add-case")
        self._add(
            edit,
            T("Duplicate the case"),
            partial(window.on_page, Page.duplicate_cases),
            "Ctrl+Shift+D",
            "duplicate-case",
        )
        self._add(edit, T("Delete the case"), partial(window.on_page, Page.delete_cases))

        view = self._menu(self, T("&Go"))
        for number, title in enumerate(TAB_TITLES):
            self._add(view, title, partial(window.show_tab, number), f"Ctrl+{number + 1}")
        view.addSeparator()
        for label, step, keys in ((T("Next case"), 1, "Alt+Right"), (T("Previous case"), -1, "Alt+Left")):
            self._add(view, label, partial(window.on_page, partial(Page.step, by=step)), keys)
        self._add(view, T("Form or table"), partial(window.on_page, Page.switch_panel), "F6")
        self._add(view, T("Next page"), partial(window.turn_page, 1), "Ctrl+PgDown", "next-page")
        self._add(view, T("Previous page"), partial(window.turn_page, -1), "Ctrl+PgUp")

        self.units = self._menu(self, T("&Units"))
        self.units.aboutToShow.connect(self._list_units)
        languages = self._menu(self, "&Idioma / Language")
        for code, name in LANGUAGES.items():
            self._tick(
                self._add(languages, name, partial(window.set_language, code), name=code),
                code == document.style.language,
            )

        about = self._menu(self, T("&Help"))
        self._add(about, T("Help for this page"), window.show_help, "F1", "help")
        self._add(about, T("About Levada"), window.show_about)

    def _menu(self, parent: QMenu | QMenuBar, title: Words) -> QMenu:
        menu = QMenu(self.document.text(title), parent)
        parent.addMenu(menu)
        return menu

    def _add(
        self, menu: QMenu, label: Words, run: Callable[[], object], keys: str = "", name: str = ""
    ) -> QAction:
        added = action(menu, literal(self.document.text(label)), run, keys, name)
        menu.addAction(added)
        return added

    @staticmethod
    def _tick(choice: QAction, chosen: bool) -> None:
        choice.setCheckable(True)
        choice.setChecked(chosen)

    def _list_recent(self) -> None:
        self.recent.clear()
        for name in self.document.settings.recent:
            self._add(self.recent, name, partial(self.files.open, Path(name)))
        if self.recent.isEmpty():
            self._add(self.recent, T("(none)"), tuple).setEnabled(False)

    def _list_units(self) -> None:
        self.units.clear()
        document, units = self.document, self.document.style.units
        for key, label in _PRESET_NAMES.items():
            self._tick(
                self._add(self.units, label, partial(document.set_units, PRESETS[key]), name=key),
                units == PRESETS[key],
            )
        self.units.addSeparator()
        for quantity in CHOOSABLE:
            if quantity.name in _QUANTITY_NAMES:
                menu = self._menu(self.units, _QUANTITY_NAMES[quantity.name])
                for unit in quantity.units:
                    choose = partial(document.set_units, {**units, quantity.name: unit.symbol})
                    self._tick(self._add(menu, unit.symbol, choose), unit is document.style.unit(quantity))
