"""The tabs and their pages. A page is built when it is first shown."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from PyQt6.QtCore import QSignalBlocker, Qt, QTimer, pyqtSignal
from PyQt6.QtGui import QPalette, QResizeEvent
from PyQt6.QtWidgets import QApplication, QStackedWidget, QTabBar, QVBoxLayout, QWidget

from core.calculations.registry import CALCULATIONS, TABS
from core.calculations.shared.calculation import Link
from core.catalog.equipment import Equipment
from core.declaring.fields import READINGS
from core.declaring.records import Record
from core.language.messages import T
from ui.window.document import Document
from ui.window.files.project_files import ProjectFiles
from ui.window.page.page import Page
from ui.window.parts import look
from ui.window.parts.dialogs import Dialogs
from ui.window.parts.widgets import literal, row_of, show_if
from ui.window.project.tab import ProjectTab

PROJECT, CATALOG = "project", "catalog"
_TABS = {
    T("Project"): [PROJECT],
    **{tab: list(names) for tab, names in TABS.items()},
    T("Catalogue"): [CATALOG],
}
TAB_TITLES = tuple(_TABS)
PAGE_NAMES = tuple(name for names in _TABS.values() for name in names)
# Equipment that has no figures but those of a test, and the page for that.
_TEST_PAGES = {"injector": "venturi-test"}


class _Errand(NamedTuple):
    """A case whose picker has sent the user to a test page."""

    kind: str
    page: Page
    case: Record
    take: Callable[[str], None]


def _bar(name: str, sheet: str) -> QTabBar:
    bar = QTabBar()
    bar.setAccessibleName(name)
    bar.setStyleSheet(sheet)
    bar.setDrawBase(False)
    bar.setExpanding(False)
    return bar


class Tabs(QWidget):
    handout_wanted = pyqtSignal()

    def __init__(
        self, document: Document, dialogs: Dialogs, files: ProjectFiles, *shortcuts: QWidget
    ) -> None:
        super().__init__()
        self.document, self.dialogs, self.files = document, dialogs, files
        self.pages: dict[str, QWidget] = {}
        self.current = ""
        self._shortcuts = shortcuts
        self._last_seen = [names[0] for names in _TABS.values()]
        self._siblings: list[str] = []
        self._imported: set[str] = set()
        self._turning = False
        self._errand: _Errand | None = None
        self._timer = QTimer(self)
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self._list_siblings)
        self.bar = _bar(document.text(T("Calculations")), look.MAIN_TABS)
        self.page_bar = _bar(document.text(T("Pages")), look.LOWER_TABS)
        for title in TAB_TITLES:
            self.bar.addTab(literal(document.text(title)))
        for shortcut in shortcuts:
            shortcut.setStyleSheet(look.BAND_BUTTON)
        band, self._under, self._stack = QWidget(), QWidget(), QStackedWidget()
        colours = band.palette()
        colours.setColor(QPalette.ColorRole.Dark, look.BAND)
        band.setPalette(colours)
        band.setBackgroundRole(QPalette.ColorRole.Dark)
        band.setAutoFillBackground(True)
        top, self._commands = row_of(self.bar, None, *shortcuts), row_of(self.page_bar, None)
        top.setAlignment(self.bar, Qt.AlignmentFlag.AlignBottom)
        for holder, row in ((band, top), (self._under, self._commands)):
            row.setContentsMargins(6, 2, 8, 0)
            holder.setLayout(row)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        for widget in (band, self._under, self._stack):
            layout.addWidget(widget, widget is self._stack)
        self.bar.currentChanged.connect(self.show_tab)
        self.page_bar.currentChanged.connect(lambda at: self._turning or self.show_page(self._siblings[at]))

    def resizeEvent(self, a0: QResizeEvent | None) -> None:
        """On a narrow screen the buttons give way to the tabs. The menus have the same commands."""
        needed = sum(each.sizeHint().width() + 8 for each in (self.bar, *self._shortcuts))
        for shortcut in self._shortcuts:
            show_if(shortcut, needed < self.width())

    def show_tab(self, number: int) -> None:
        if not self._turning:
            self.show_page(self._last_seen[number])

    def show_page(self, name: str, case: int | None = None) -> QWidget:
        if name not in self.pages:
            self.pages[name] = self._built(name)
            self._stack.addWidget(self.pages[name])
        page, self.current = self.pages[name], name
        if isinstance(page, Page) and case is not None:
            page.show_case(case)
        self._show_bars()
        self._stack.setCurrentWidget(page)
        return page

    def _show_bars(self) -> None:
        number = next(at for at, own in enumerate(_TABS.values()) if self.current in own)
        self._turning, self._last_seen[number] = True, self.current
        self.bar.setCurrentIndex(number)
        if self.current in self._siblings:
            self.page_bar.setCurrentIndex(self._siblings.index(self.current))
        elif self.current in CALCULATIONS:
            self._list_pages([self.current])
        # The other pages' names need their calculations imported, which can wait for the paint.
        self._timer.start()
        self._turning = False
        show_if(self._under, self.current in CALCULATIONS)
        for name, page in self.pages.items():
            if isinstance(page, Page):
                show_if(page.commands, name == self.current)

    def _list_pages(self, names: list[str]) -> None:
        with QSignalBlocker(self.page_bar):
            self._siblings = names
            while self.page_bar.count():
                self.page_bar.removeTab(0)
            for name in names:
                self.page_bar.addTab(literal(self.document.text(CALCULATIONS[name].page)))
            self.page_bar.setCurrentIndex(names.index(self.current))

    def _list_siblings(self) -> None:
        """One is imported at each turn, since all at once would hold the window."""
        names = list(TABS[CALCULATIONS[self.current].tab]) if self.current in CALCULATIONS else []
        if missing := [name for name in names if name not in self._imported]:
            self._imported.add(CALCULATIONS[missing[0]].name)
            self._timer.start()
        elif names and names != self._siblings:
            self._list_pages(names)

    def _built(self, name: str) -> QWidget:
        if name == PROJECT:
            return ProjectTab(self.document, self.files, self.show_page)
        if name == CATALOG:
            from ui.window.catalog.page import CatalogPage

            return CatalogPage(self.document, self.dialogs)
        page = Page(self.document, self.dialogs, CALCULATIONS[name])
        page.link_chosen.connect(self._follow)
        page.handout_wanted.connect(self.handout_wanted)
        self._commands.addWidget(page.commands)
        return page

    def _follow(self, link: Link) -> None:
        source, page = self.pages[self.current], self.show_page(link.calculation)
        assert isinstance(page, Page) and isinstance(source, Page)
        page.editor.follow(link, source.editor)

    def show_change(self, name: str, before: Sequence[Record]) -> None:
        page = self.show_page(name)
        assert isinstance(page, Page)
        page.show_change(before)

    def make_equipment(self, kind: type[Equipment], typed: str, take: Callable[[str], None]) -> None:
        """For a picker's “New…”. `take` gets the ID of the new entry."""
        from ui.window.catalog.new_entry import ask_for_entry

        asking = self.pages[self.current]
        if kind.KIND in _TEST_PAGES and isinstance(asking, Page) and not QApplication.activeModalWidget():
            self._errand = _Errand(kind.KIND, asking, asking.case, take)
            test = self.show_page(_TEST_PAGES[kind.KIND])
            assert isinstance(test, Page)
            test.editor.append([Record().with_values(name=typed)])
            test.tables.go_to(READINGS, 0, "")
            advice = T("Enter its test or the maker's table, and then press “Keep in the catalogue…”.")
            self.document.announced.emit(advice)
        elif name := ask_for_entry(self.document, self.dialogs, kind, typed):
            take(name)

    def return_from_test(self, kind: str, name: str) -> None:
        errand = self._errand
        if errand and errand.kind == kind and errand.page.case is errand.case:
            self._errand = None
            self.show_page(errand.page.calculation.name)
            errand.take(name)
