"""A form made from declared fields: what most jobs need, then a fold with the rest."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

from PyQt6.QtCore import Qt, pyqtSignal
from PyQt6.QtGui import QHideEvent, QKeyEvent
from PyQt6.QtWidgets import QDialog, QGridLayout, QLineEdit, QWidget

from core.declaring.fields import YES_NO, Field, declared
from core.declaring.records import REMARK, Record, Value, is_used
from core.language.messages import T, joined
from ui.window.document import Document
from ui.window.parts.editors import typed_value, value_text
from ui.window.parts.form_rows import COLUMNS, Editor, FieldRow, Row, TableRow, is_given
from ui.window.parts.look import AT_FAULT
from ui.window.parts.switch import Switch
from ui.window.parts.widgets import Combo, Fold, Heading, Label, UndoGoesToWindow, show_if


def _alternatives(fields: Sequence[Field]) -> dict[T, list[Field]]:
    """The fields of each question that has more than one answer."""
    asked: dict[T, list[Field]] = {}
    for item in fields:
        if item.display.alternative:
            asked.setdefault(item.display.alternative.question, []).append(item)
    return {
        question: own
        for question, own in asked.items()
        if len({item.display.alternative for item in own}) > 1
    }


def _differs(item: Field, record: Record) -> bool:
    default = ("yes" if item.default else "no") if item.options is YES_NO else item.default
    return item.name in record.tables or record.values.get(item.name, default) != default


class Form(QWidget):
    edited = pyqtSignal(str, object)  # a field's name and its new value
    table_wanted = pyqtSignal(str)

    def __init__(
        self,
        document: Document,
        declaration: type[Any],
        fields: Sequence[Field],
        tables: Sequence[Field] = (),
        switched: Callable[[Sequence[Field], Sequence[Field]], None] | None = None,
    ) -> None:
        """`switched` gets the fields that a switch has left, to empty them, and those that it turned to."""
        super().__init__()
        self.document, self.declaration, self.fields = document, declaration, fields
        self.editors: dict[str, Editor] = {}
        self.units: dict[str, Combo] = {}
        self.switches: dict[str, Switch] = {}  # by each of their fields
        self.fold = Fold(document.text(T("More options")), "fold")
        self._switched = switched or self._empty_fields
        self._rows: dict[str, Row] = {}
        self._folded: set[str] = set()
        self._sections: list[tuple[Heading, list[str]]] = []
        self._record = Record()
        self._supplied: Mapping[str, Value] = {}
        self._style: object = None
        self._typing, self._at_fault = "", ""
        self._unfinished = ""  # the field last typed in, until it is left
        self._just_typed: tuple[str, str] | None = None  # a field and its text, until the case changes again
        self._is_preview = False
        self._emptied: dict[str, Value] = {}  # by a switch, where the form's owner does not keep them
        self._undo_filter = UndoGoesToWindow(self)
        self._in_fold = Label(wrap=True, quiet=True)
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(2, 2, 6, 2)
        self._grid.setSpacing(3)
        self._grid.setColumnStretch(1, 1)
        self._lay_out(tables)
        self._grid.setRowStretch(self._grid.rowCount(), 1)
        self.fold.toggled.connect(self._show_rows)

    def _lay_out(self, tables: Sequence[Field]) -> None:
        alternatives = _alternatives([*self.fields, *tables])
        parts: tuple[dict[T | None, list[Field]], ...] = ({}, {})  # in view and folded, by section
        section, placed = None, {REMARK.name}
        for item in (*self.fields, *(item for own in alternatives.values() for item in own)):
            section = item.display.section or section
            if item.name in placed:
                continue
            together = (
                alternatives.get(item.display.alternative.question, [item])
                if item.display.alternative
                else [item]
            )
            ways = [each.display.alternative for each in together]
            # Where an alternative has a table, that is the heart of it.
            for each in sorted(
                together, key=lambda one: (ways.index(one.display.alternative), not one.row_type)
            ):
                # An alternative that is on offer has something to fill in, even if it is seldom chosen.
                kin = [other for other in together if other.display.alternative == each.display.alternative]
                is_folded = all(other.display.folded for other in together) or (
                    each.display.folded and not all(other.display.folded for other in kin)
                )
                parts[is_folded].setdefault(section, []).append(each)
                placed.add(each.name)
        self._add_part(parts[0], alternatives)
        self._folded = {item.name for own in parts[1].values() for item in own}
        for widget in (self.fold, self._in_fold):
            self._grid.addWidget(widget, self._grid.rowCount(), 0, 1, COLUMNS)
        self._add_part(parts[1], alternatives)
        if REMARK in self.fields:
            self._add_row(REMARK)

    def _add_part(
        self, sections: Mapping[T | None, list[Field]], alternatives: Mapping[T, list[Field]]
    ) -> None:
        for title, fields in sections.items():
            if title is not None:
                self._sections.append((Heading(self.document.text(title)), [item.name for item in fields]))
                self._grid.addWidget(self._sections[-1][0], self._grid.rowCount(), 0, 1, COLUMNS)
            for item in fields:
                way = item.display.alternative
                if way and way.question in alternatives and item.name not in self.switches:
                    switch = Switch(self.document, way.question, alternatives[way.question])
                    switch.setParent(self)
                    switch.activated.connect(partial(self._turn, switch))
                    self.switches.update((each.name, switch) for each in switch.fields)
                self._add_row(item)

    def _add_row(self, item: Field) -> None:
        if item.row_type is not None:
            go = partial(self.table_wanted.emit, item.name)
            self._rows[item.name] = TableRow(self.document, item, self._grid, go)
            return
        row = self._rows[item.name] = FieldRow(self.document, item, self._grid)
        editor = self.editors[item.name] = row.editor
        if row.units is not None:
            self.units[item.name] = row.units
            row.units.activated.connect(lambda: self._unit_chosen(item))
        if isinstance(editor, Combo):
            editor.activated.connect(lambda: self.edited.emit(item.name, editor.value))
            return
        editor.installEventFilter(self._undo_filter)
        editor.textEdited.connect(partial(self._typed, item))
        if isinstance(editor, QLineEdit):
            editor.editingFinished.connect(partial(self._finished, item))

    def _turn(self, switch: Switch, *_: object) -> None:
        chosen = switch.chosen
        self._switched([item for item in switch.fields if item not in chosen], chosen)
        self._show_rows()

    def _empty_fields(self, left: Sequence[Field], chosen: Sequence[Field]) -> None:
        for item in left:
            if item.name in self._record.values:
                self._emptied[item.name] = self._record.values[item.name]
                self.edited.emit(item.name, None)
        for item in chosen:
            if item.name in self._emptied:
                self.edited.emit(item.name, self._emptied.pop(item.name))

    def _typed(self, item: Field, text: str) -> None:
        self._typing = self._unfinished = item.name
        self._just_typed = (item.name, text)
        try:
            self.edited.emit(item.name, typed_value(item, text, self.document.style))
        finally:
            self._typing = ""

    def _unit_chosen(self, item: Field) -> None:
        """A number that was just typed was meant in this unit. Every other one is converted."""
        assert item.quantity is not None
        document, symbol = self.document, self.units[item.name].currentText()
        name, text = self._just_typed or ("", "")
        self._just_typed, self._unfinished = None, ""
        document.set_units({**document.style.units, item.quantity.name: symbol})
        value = typed_value(item, text, document.style)
        if name == item.name and value != self._record.values.get(name):
            self.edited.emit(name, value)
            read = T("“{field}” is now {number} {unit}.", field=item.label, number=text, unit=symbol)
            document.announced.emit(read)

    def keyPressEvent(self, a0: QKeyEvent | None) -> None:
        """Enter goes on to the next value, as in a sheet. In a dialog it presses the default button."""
        is_enter = a0 is not None and a0.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
        if not is_enter or isinstance(self.window(), QDialog):
            super().keyPressEvent(a0)
            return
        self.focusNextChild()
        if isinstance(self.focusWidget(), Switch):
            self.focusNextChild()

    def hideEvent(self, a0: QHideEvent | None) -> None:
        self._just_typed = None

    def _finished(self, item: Field) -> None:
        """Shows the number as it was understood: 3 bar becomes 300 beside kPa."""
        self._unfinished = ""
        if isinstance(self._record.values.get(item.name), float):
            self._rows[item.name].show_value(self._record, self._supplied.get(item.name))

    def show_record(
        self,
        record: Record,
        supplied: Mapping[str, Value] | None = None,
        at_fault: str = "",
        is_wrong: bool = True,
        is_preview: bool = False,
    ) -> None:
        """`supplied` is what the catalogue or another case put in empty fields.

        The field `at_fault` is brought into view, and framed unless it is merely still empty.
        """
        before, had = self._record, self._supplied
        self._record, self._supplied = record, supplied or {}
        if record is not before and not self._typing:
            self._just_typed = None
        is_afresh = not self._typing or is_preview != self._is_preview
        self._is_preview = is_preview
        other_units, self._style = self._style is not self.document.style, self.document.style
        for name, row in self._rows.items():
            if other_units:
                row.show_units()
            given = self._supplied.get(name)
            row.is_preview = is_preview
            if is_afresh or (before.values.get(name), had.get(name)) != (record.values.get(name), given):
                row.show_value(record, given, keep_text=self._is_being_typed(row.item))
        self._at_fault = at_fault
        for name, editor in self.editors.items():
            if editor.styleSheet() != (look := AT_FAULT if name == at_fault and is_wrong else ""):
                editor.setStyleSheet(look)
        self._show_rows()

    def _is_being_typed(self, item: Field) -> bool:
        """A slow answer comes between two keys. Tidying "12." then would make "512" of the next one."""
        editor = self.editors.get(item.name)
        if item.name != self._unfinished or editor is None or isinstance(editor, Combo):
            return False
        held = self._record.values.get(item.name)
        return item.name == self._typing or typed_value(item, editor.text(), self.document.style) == held

    def _may_serve(self, item: Field) -> bool:
        """A field that was filled in before the choice that it depends on stays until that is made."""
        record = self._record
        if item.checks.only_if and is_given(item, record):
            choice = declared(self.declaration)[item.checks.only_if[0]]
            if choice.required and choice.name not in record.values:
                return True
        return is_used(item, record, self.declaration)

    def _is_asked(self, item: Field) -> bool:
        """A value that was given is never hidden by a switch, since it bears on the answer."""
        switch = self.switches.get(item.name)
        return self._may_serve(item) and (
            switch is None or item in switch.chosen or is_given(item, self._record)
        )

    def _show_rows(self) -> None:
        record = self._record
        switches = set(self.switches.values())
        for switch in switches:
            switch.follow(record, self._may_serve)
        asked = [row.item for row in self._rows.values() if self._is_asked(row.item)]
        in_hand = self.focusWidget()
        seen = {
            item.name
            for item in asked
            if item.name not in self._folded
            or self.fold.isChecked()
            or _differs(item, record)
            or item.name in (self._at_fault, self._typing)
            or (in_hand is not None and in_hand is self.editors.get(item.name))
        }
        led = set()
        for switch in switches:
            in_view = (row.item for name, row in self._rows.items() if name in seen and switch.count() > 1)
            first = next((item for item in in_view if item in switch.chosen), None)
            if first is not None:
                led.add(first.name)
                switch.beside = self.editors.get(first.name)
                switch.show_label(self.document.text(first.label))
                self._rows[first.name].lead_with(switch)
            show_if(switch, first is not None)
        for name, row in self._rows.items():
            row.show(name in seen, name not in led)
        for title, names in self._sections:
            # Under a closed fold, the few rows in view need no titles.
            is_titled = self.fold.isChecked() or names[0] not in self._folded
            show_if(title, is_titled and not seen.isdisjoint(names))
        show_if(self.fold, any(item.name in self._folded for item in asked))
        self._show_supplied([item for item in asked if item.name not in seen and item.name in self._supplied])

    def _show_supplied(self, hidden: Sequence[Field]) -> None:
        style = self.document.style
        parts = (
            (item.label, value_text(item, self._supplied[item.name], self.document))
            + ((symbol,) if item.quantity and (symbol := style.unit(item.quantity).symbol) else ())
            for item in hidden
        )
        self._in_fold.show_text(style.text(joined(map(joined, parts), " · ")))

    def asked_for(self, name: str) -> str:
        """The field itself or, if its switch is turned to another answer, the one in its place."""
        switch = self.switches.get(name)
        if switch is None or not switch.chosen or self._is_asked(self._rows[name].item):
            return name
        return switch.chosen[0].name

    def focus_on(self, name: str) -> None:
        if name in self.editors:
            if self.editors[name].isHidden() and name in self._folded:
                self.fold.setChecked(True)
            # As by the Tab key, so that typing replaces what is there.
            self.editors[name].setFocus(Qt.FocusReason.TabFocusReason)
