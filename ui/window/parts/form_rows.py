"""The rows of a form: a field with its unit, or the place of a table."""

from collections.abc import Callable
from typing import Any

from PyQt6.QtCore import Qt
from PyQt6.QtGui import QPalette
from PyQt6.QtWidgets import QGridLayout, QLineEdit, QWidget

from core.declaring.fields import Field
from core.declaring.records import Record, Value
from core.language.messages import T, joined
from core.language.units import CHOOSABLE
from ui.window.document import Document
from ui.window.parts import look
from ui.window.parts.editors import Prose, choices_for, chooser_for, value_text
from ui.window.parts.entry import Entry
from ui.window.parts.widgets import Combo, Label, LinkButton, show_if, tip

# Fields that hold sentences, and the most lines that each takes.
_PROSE = {"remark": 5, "conclusions": 40}
COLUMNS = 3  # label, value and unit
Editor = QLineEdit | Combo | Prose


def label_width(widget: QWidget) -> int:
    return widget.fontMetrics().horizontalAdvance("Espaçamento das saídas ou ▼")


def is_given(item: Field, record: Record) -> bool:
    return item.name in record.values or item.name in record.tables


class Row:
    """One input. A subclass places its widgets, and shows its value."""

    def __init__(self, document: Document, item: Field, grid: QGridLayout) -> None:
        self.document, self.item = document, item
        self.widgets: list[QWidget] = []
        self.is_preview = False
        self._grid, self._place = grid, grid.rowCount()

    def _put(self, widget: QWidget, column: int, span: int = 1) -> None:
        self.widgets.append(widget)
        self._grid.addWidget(widget, self._place, column, 1, span)

    def _put_label(self, buddy: QWidget) -> None:
        label = Label(self.document.text(self.item.label), wrap=True)
        label.setBuddy(buddy)
        label.setIndent(4)
        label.setFixedWidth(label_width(label))
        buddy.setAccessibleName(label.text())
        self._put(label, 0)

    def lead_with(self, switch: QWidget) -> None:
        """Puts a switch where the label stands."""
        at = self._grid.indexOf(switch)
        if at < 0 or self._grid.getItemPosition(at)[0] != self._place:
            self._grid.removeWidget(switch)
            self._grid.addWidget(switch, self._place, 0)

    def show(self, visible: bool, labelled: bool) -> None:
        for at, widget in enumerate(self.widgets):
            show_if(widget, visible and (labelled or at > 0))

    def show_value(self, record: Record, supplied: Value | None, keep_text: bool = False) -> None:
        raise NotImplementedError

    def show_units(self) -> None:
        """Words whatever depends on the units in use."""


class FieldRow(Row):
    def __init__(self, document: Document, item: Field, grid: QGridLayout) -> None:
        super().__init__(document, item, grid)
        self.units: Combo | None = None
        self._is_made_up = False
        name = document.text(item.label)
        self.editor: Editor = (
            chooser_for(item, document) if item.is_chosen else Prose() if item.name in _PROSE else Entry()
        )
        self.editor.setObjectName(item.name)
        if isinstance(self.editor, Prose):
            self._put(Label(name, bold=True), 0, COLUMNS)
            self.widgets[0].setContentsMargins(4, 4, 0, 0)
            self._place += 1
            self._put(self.editor, 0, COLUMNS)
            self.editor.setAccessibleName(name)
            self.editor.setPlaceholderText(
                document.text(item.help or T("In your own words, for the report."))
            )
            self.editor.setMaximumHeight(self.editor.fontMetrics().height() * _PROSE[item.name] + 12)
            grid.setRowStretch(self._place, 100)
            return
        self._put_label(self.editor)
        self._put(self.editor, 1, 1 if item.quantity else 2)
        self.editor.setMinimumWidth(50)
        if item.quantity and any(item.quantity.name == quantity.name for quantity in CHOOSABLE):
            self._put(self._unit_chooser(), 2)
        elif item.quantity:
            self._put(Label(f" {item.quantity.base.symbol}"), 2)

    def _unit_chooser(self) -> Combo:
        document = self.document
        units = self.units = Combo(5)
        units.setFrame(False)
        units.setMinimumWidth(units.fontMetrics().horizontalAdvance("0") * 8)
        units.setAccessibleName(document.text(T("Unit of “{field}”", field=self.item.label)))
        # Tab goes from value to value. The Units menu serves the keyboard, and so does typing a unit.
        units.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        return units

    def show_value(self, record: Record, supplied: Value | None, keep_text: bool = False) -> None:
        item, editor, document = self.item, self.editor, self.document
        value = record.values.get(item.name)
        if self._is_made_up != (is_made_up := self.is_preview and value is not None):
            self._is_made_up = is_made_up
            look.mark_as_example(editor, is_made_up)
        if isinstance(editor, Combo):
            editor.offer(*choices_for(item, value, document, supplied))
            if item.equipment:
                # A title may be longer than its box.
                editor.setToolTip(tip(f"{editor.currentText()}. {editor.accessibleDescription()}"))
            editor.set_ink(QPalette.ColorRole.PlaceholderText if value is None else QPalette.ColorRole.Text)
            return
        if is_made_up:
            # The field itself is empty, so that no digit of the example can get into what is typed.
            value, supplied = None, value
        if not keep_text and editor.text() != (text := value_text(item, value, document)):
            editor.setText(text)
            if isinstance(editor, QLineEdit):
                editor.setCursorPosition(0)
        if isinstance(editor, QLineEdit):
            editor.setPlaceholderText(
                value_text(item, item.default if supplied is None else supplied, document)
            )

    def show_units(self) -> None:
        item, style = self.item, self.document.style
        described = style.text(joined(filter(None, (item.help, item.accepts() if item.quantity else None))))
        self.editor.setToolTip(tip(described))
        self.editor.setAccessibleDescription(described)
        if item.quantity and self.units is not None:
            self.units.offer([(unit.symbol, unit) for unit in item.quantity.units], style.unit(item.quantity))


class TableRow(Row):
    """Stands for an input table that is one of a switch's alternatives, and leads to it."""

    def __init__(self, document: Document, item: Field, grid: QGridLayout, go: Callable[[], Any]) -> None:
        super().__init__(document, item, grid)
        self.link = LinkButton("", go, f"table-{item.name}")
        self._put_label(self.link)
        self._put(self.link, 1, 2)

    def show_value(self, record: Record, supplied: Value | None, keep_text: bool = False) -> None:
        count = len(record.tables.get(self.item.name, ()))
        words = T("{count} in the table", count=count) if count else T("Fill in the table")
        self.link.setText(f"{self.document.text(words)} →")
