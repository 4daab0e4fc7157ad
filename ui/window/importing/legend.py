"""The list beside the sheet: each field with its cells or its typed value, and its unit."""

from collections.abc import Collection, Sequence

from PyQt6.QtCore import Qt, pyqtSignal
from PyQt6.QtWidgets import QGridLayout, QVBoxLayout, QWidget

from core.language.messages import T
from core.tables.cells import only_unit
from core.tables.maps.areas import Area
from ui.window.document import Document
from ui.window.importing.uses import Use
from ui.window.parts import look
from ui.window.parts.editors import choices_for, chooser_for
from ui.window.parts.entry import Entry
from ui.window.parts.widgets import Combo, Label, LinkButton, show_if, tip

_MOST_NAMED = 3
_UNITS_DIFFER = " / "
_LABEL_WIDTH, _UNIT_WIDTH = 150, 92


class LegendRow(QWidget):
    def __init__(self, legend: "Legend", use: Use) -> None:
        super().__init__()
        self.legend, self.document, self.use = legend, legend.document, use
        text, name = self.document.text, use.name
        self.badge, label = Label(bold=True), Label(text(use.label), wrap=True)
        self.badge.setFixedSize(22, 20)
        self.badge.setAlignment(Qt.AlignmentFlag.AlignCenter)
        label.setFixedWidth(_LABEL_WIDTH)
        label.setToolTip(tip(text(use.item.help)))
        self.cells = LinkButton("", lambda: legend.areas_chosen.emit(self.use.places))
        self.editor: Combo | Entry = chooser_for(use.item, self.document) if use.item.is_chosen else Entry()
        self.editor.setAccessibleName(text(use.label))
        self.unit = Combo(4)
        self.unit.setFixedWidth(_UNIT_WIDTH)
        self.unit.setAccessibleName(f"{text(T('Unit'))}: {text(use.label)}")
        self.unit.activated.connect(self._unit_chosen)
        self.remove = LinkButton("×", lambda: legend.removed.emit(name), f"remove-{name}")
        self.remove.setAccessibleName(text(T("Do not use “{field}”", field=use.label)))
        self.remove.setToolTip(tip(self.remove.accessibleName()))
        self.remove.setFixedWidth(18)
        if isinstance(self.editor, Entry):
            self.editor.setPlaceholderText(text(T("select, or type")))
            self.editor.editingFinished.connect(self.commit)
        else:
            self.editor.activated.connect(self.commit)
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setHorizontalSpacing(4)
        places = (
            (self.badge, 0),
            (label, 1),
            (self.cells, 2),
            (self.editor, 2),
            (self.unit, 3),
            (self.remove, 4),
        )
        for widget, column in places:
            grid.addWidget(widget, 0, column)
        grid.setColumnStretch(2, 1)

    @property
    def _typed(self) -> str:
        return self.use.sources[0].typed if self.use.sources else ""

    def _unit_chosen(self) -> None:
        """A field that has no value yet only keeps the unit for the one that is typed."""
        if self.use.sources and _UNITS_DIFFER not in str(self.unit.value):
            self.legend.unit_chosen.emit(self.use.name, self.unit.value or "")

    def commit(self) -> None:
        editor = self.editor
        value = editor.text().strip() if isinstance(editor, Entry) else str(editor.value or "")
        if value != self._typed and not editor.isHidden():
            self.legend.typed.emit(self.use.name, value, self.unit.value or "")

    def show_use(self, use: Use) -> None:
        before, self.use = self._typed, use
        self.badge.setText(str(use.number) if use.sources else "?")
        self.badge.set_look(f"background: {use.colour.name()}; color: white;" if use.sources else "")
        values = list(dict.fromkeys(source.typed for source in use.sources if source.typed))
        is_typed = not use.places and len(values) < 2
        show_if(self.editor, is_typed)
        show_if(self.cells, not is_typed)
        named = [*(self._name_of(area) for area in use.areas), *values]
        self.cells.setText("; ".join(named[:_MOST_NAMED]) + ("…" if named[_MOST_NAMED:] else ""))
        if not isinstance(self.editor, Entry):
            self.editor.offer(*choices_for(use.item, self._typed or None, self.document))
        elif self._typed != before or not self.editor.hasFocus():
            self.editor.setText(self._typed)
        self._show_unit(use, is_typed)
        self.remove.setEnabled(bool(use.sources))

    def _name_of(self, area: Area) -> str:
        return str(area._replace(sheet="") if area.sheet == self.legend.sheet else area)

    def _show_unit(self, use: Use, is_typed: bool) -> None:
        item, text = use.item, self.document.text
        quantity = item.quantity or item.headers.size_in
        show_if(
            self.unit, quantity is not None and not only_unit(item) and not (is_typed and not item.quantity)
        )
        if quantity is None:
            return
        if not use.sources:
            current = str(self.unit.value or self.document.style.unit(quantity).symbol)
        else:
            current = _UNITS_DIFFER.join(use.units) if all(use.units) else ""
        symbols = dict.fromkeys((*(unit.symbol for unit in (*quantity.units, *item.headers.units)), current))
        is_lacking = use.name in self.legend.lacking_units
        unset = text(T("(choose)") if is_lacking else T("(as written)"))
        self.unit.offer([(unset, ""), *((symbol, symbol) for symbol in symbols if symbol)], current)
        if self.unit.styleSheet() != (sheet := look.AT_FAULT if is_lacking else ""):
            self.unit.setStyleSheet(sheet)


class Legend(QWidget):
    areas_chosen = pyqtSignal(object)
    unit_chosen = pyqtSignal(str, str)  # a field's name, and the symbol
    typed = pyqtSignal(str, str, str)  # a field's name, the text and its unit
    removed = pyqtSignal(str)

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.rows: dict[str, LegendRow] = {}
        self.sheet = ""
        self.lacking_units: Collection[str] = ()
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(0, 0, 0, 0)
        self._column.setSpacing(3)

    def finish_typing(self) -> None:
        for row in list(self.rows.values()):
            if isinstance(row.editor, Entry):
                row.commit()

    def show_uses(self, uses: Sequence[Use], sheet: str, lacking_units: Collection[str]) -> None:
        """A row lasts as long as its field does, so that it keeps the keyboard and what is being typed."""
        self.sheet, self.lacking_units = sheet, lacking_units
        items = {use.name: use.item for use in uses}
        for name in [name for name, row in self.rows.items() if items.get(name) is not row.use.item]:
            gone = self.rows.pop(name)
            gone.editor.blockSignals(True)
            gone.hide()
            gone.deleteLater()
            self._column.removeWidget(gone)
        for place, use in enumerate(uses):
            if use.name not in self.rows:
                self.rows[use.name] = LegendRow(self, use)
            row = self.rows[use.name]
            if self._column.indexOf(row) != place:
                self._column.insertWidget(place, row)
            row.show_use(use)
            show_if(row, True)
