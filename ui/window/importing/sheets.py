"""A file's sheets under their tabs, and the bar that turns a selection into a change of the draft."""

from collections.abc import Sequence

from PyQt6.QtCore import pyqtSignal
from PyQt6.QtGui import QColor
from PyQt6.QtWidgets import QStackedWidget, QTabBar, QVBoxLayout, QWidget

from core.language.messages import Refusal, T
from core.tables.maps.areas import Area
from ui.window.document import Document
from ui.window.importing.drafting.draft import Draft
from ui.window.importing.drafting.pairing import united
from ui.window.importing.drafting.said import Lines
from ui.window.importing.drafting.selections import within_table
from ui.window.importing.drafting.statements import Taking, stated, taken, taking_of, takings
from ui.window.importing.selection_bar import SelectionBar
from ui.window.importing.sheet_view import Mark, SheetView
from ui.window.importing.uses import Use, offered_fields
from ui.window.parts import look
from ui.window.parts.widgets import Label, literal, show_if

_GREY = QColor("#6F7B83")
_MOST_MARKS = 2000


class Sheets(QWidget):
    edited = pyqtSignal(object)  # the new draft
    turned = pyqtSignal()  # to another sheet

    def __init__(self, document: Document, draft: Draft) -> None:
        super().__init__()
        self.document, self.draft, self.grids = document, draft, draft.grids
        self.uses: Sequence[Use] = ()
        self._unread: list[Mark] = []
        self.bar, self.tabs, self._stack = SelectionBar(document), QTabBar(), QStackedWidget()
        self.refusal = Label(wrap=True)
        self.refusal.setStyleSheet(look.ERROR_LOOK)
        self._views: dict[int, SheetView] = {}
        self.tabs.setAccessibleName(document.text(T("Sheet")))
        self.tabs.setShape(QTabBar.Shape.RoundedSouth)
        self.tabs.setExpanding(False)
        for grid in self.grids:
            self.tabs.addTab(
                literal(document.text(T("{sheet} (hidden)", sheet=grid.name)) if grid.hidden else grid.name)
            )
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addWidget(self.bar)
        layout.addSpacing(4)
        for widget in (self.refusal, self._stack, self.tabs):
            layout.addWidget(widget, widget is self._stack)
        self.refusal.hide()
        show_if(self.tabs, len(self.grids) > 1)
        self.turn_to(draft.start.sheet)
        self.tabs.currentChanged.connect(self._turned)
        self.bar.meaning.chosen.connect(self._say)
        self.bar.taking_chosen.connect(self._take)
        self.bar.skip_wanted.connect(self._skip)

    @property
    def view(self) -> SheetView:
        """That of the sheet on show, which is made when it is first wanted."""
        at = self.tabs.currentIndex()
        if at not in self._views:
            view = self._views[at] = SheetView(self.document, self.grids[at])
            view.selected.connect(self._show_selection)
            view.meaning_wanted.connect(self._ask)
            view.add_command(T("Say what these cells are…"), self._ask, "F2")
            view.add_command(T("Do not use these cells"), lambda: self._say(None), "Del")
            view.add_command(T("Leave out, or take back in"), self._skip, "Ctrl+-")
            self._stack.addWidget(view)
        self._stack.setCurrentWidget(self._views[at])
        return self._views[at]

    @property
    def name(self) -> str:
        return self.grids[self.tabs.currentIndex()].name

    def turn_to(self, sheet: str) -> None:
        self.tabs.setCurrentIndex([grid.name for grid in self.grids].index(sheet))

    def step(self, by: int) -> None:
        self.tabs.setCurrentIndex((self.tabs.currentIndex() + by) % len(self.grids))
        self.view.setFocus()

    def _turned(self) -> None:
        self._show()
        self.turned.emit()

    def select(self, areas: Sequence[Area]) -> None:
        if areas:
            self.turn_to(areas[0].sheet)
            self.view.select([area for area in areas if area.sheet == self.name])
            self.view.setFocus()

    def show_draft(self, draft: Draft, uses: Sequence[Use]) -> None:
        if draft is not self.draft:
            self._unread = []
        self.draft, self.uses = draft, uses
        self._show()

    def show_doubts(self, in_doubt: Sequence[Area], harmless: Sequence[Area]) -> None:
        """Unread numbers get a broken frame, and those in doubt a question mark too."""
        self._unread = [Mark(area, look.DOUBT, "?") for area in united(in_doubt[:_MOST_MARKS])]
        self._unread += [Mark(area, _GREY, "") for area in united(harmless[:_MOST_MARKS])]
        self._show_marks()

    def _show(self) -> None:
        self._show_marks()
        self._show_selection()

    def _show_marks(self) -> None:
        marks = [mark for mark in self._unread if mark.area.sheet == self.name]
        tags: dict[Area, Mark] = {}
        for use in self.uses:
            label = self.document.text(use.label) + ("?" if use.guessed_from else "")
            if any(use.units):
                label += f" ({' / '.join(filter(None, use.units))})"
            for area in [area for area in use.places if area.sheet == self.name][:_MOST_MARKS]:
                if area in tags:
                    # The same cells give two fields, as A - B does.
                    tags[area] = tags[area]._replace(label=f"{tags[area].label} · {use.number}  {label}")
                else:
                    tags[area] = Mark(area, use.colour, str(use.number), label)
        marks += tags.values()
        self.view.show_map(marks, self.draft.skipped if self.name == self.draft.sheet else Lines())

    def _use_of(self, areas: Sequence[Area]) -> Use | None:
        """The field whose cells are selected, if no other's are. Of two halves, it is the one last given."""

        def touched(area: Area) -> list[Use]:
            return [use for use in self.uses if any(map(area.overlaps, use.areas))]

        uses = touched(areas[0]) if areas else []
        if not uses or any(use.areas != uses[0].areas for use in uses):
            return None
        if any(touched(area) != uses for area in areas[1:]):
            return None
        order = {name: at for at, name in enumerate(self.draft.said.statements)}
        return max(uses, key=lambda use: order.get(use.name, -1))

    def _show_selection(self) -> None:
        self.refusal.hide()
        areas = self.view.areas
        use = self._use_of(areas)
        self.bar.show_selection(areas, offered_fields(self.draft.target), use and use.name)
        if use is None:
            self.bar.show_takings((), None)
        else:
            current = taking_of(self.draft, use.name)
            offered = takings(self.draft, use.item, use.areas)
            self.bar.show_takings(list(dict.fromkeys((*offered, current))), current)
        lines = self._lines(areas)
        self.bar.show_skip(bool(lines.columns), bool(areas) and lines.minus(self.draft.skipped) == Lines())
        self.bar.skip.setEnabled(bool(areas) and self.name == self.draft.sheet)

    def _lines(self, areas: Sequence[Area]) -> Lines:
        """The selected columns, if they are whole; or else the rows of the selection."""
        if all(map(self.view.is_whole_column, areas)):
            return Lines(columns=frozenset(column for area in areas for column in area.columns))
        return Lines(rows=frozenset(row for area in areas for row in area.rows))

    def _ask(self, typed: str = "") -> None:
        if self.view.areas:
            self.bar.meaning.showPopup(typed)

    def _selected(self) -> list[Area]:
        """With a whole column or row cut down to its table."""
        view, found = self.view, []
        for area in view.areas:
            if view.is_whole_column(area) or view.is_whole_row(area):
                area = within_table(area, view.sheet.grid, self.draft.shapes, view.is_whole_column(area))
            found.append(area)
        return found

    def _say(self, name: str | None) -> None:
        self.view.setFocus()
        if name is None:
            if any(own.overlaps(area) for use in self.uses for own in use.places for area in self.view.areas):
                self.edited.emit(self.draft.without_cells(self.view.areas))
            return
        try:
            statement = stated(self.draft, name, self._selected())
        except Refusal as refusal:
            self.refusal.show_text(self.document.text(refusal.message))
            return
        self.edited.emit(self.draft.saying(statement))
        # The header that may have been selected with them is no part of the values.
        self.view.select(statement.areas)

    def _take(self, how: Taking) -> None:
        if use := self._use_of(self.view.areas):
            self.edited.emit(self.draft.saying(taken(self.draft, use.name, use.areas, how)))

    def _skip(self) -> None:
        if self.bar.skip.isEnabled():
            lines = self._lines(self.view.areas)
            are_left_out = lines.minus(self.draft.skipped) == Lines()
            self.edited.emit(self.draft.taking_back(lines) if are_left_out else self.draft.leaving_out(lines))
