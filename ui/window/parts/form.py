"""A form made from declared fields: what most jobs need, then a fold with the rest."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

from PyQt6.QtCore import Qt, pyqtSignal
from PyQt6.QtWidgets import QGridLayout, QLineEdit, QWidget

from core.declaring.fields import YES_NO, Field
from core.declaring.records import REMARK, Record, Value, is_used
from core.language.messages import T, joined
from ui.window.document import Document
from ui.window.examples import marked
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
    confirmed = pyqtSignal(str)  # the name of an input whose value was the example's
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
                self.edited.emit(item.name, None)

    def _typed(self, item: Field, text: str) -> None:
        self._typing = self._unfinished = item.name
        try:
            self.edited.emit(item.name, typed_value(item, text, self.document.style))
        finally:
            self._typing = ""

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
    ) -> None:
        """`supplied` is what the catalogue or another case put in empty fields.

        The field `at_fault` is brought into view, and framed unless it is merely still empty.
        """
        before, had = self._record, self._supplied
        self._record, self._supplied = record, supplied or {}
        other_units, self._style = self._style is not self.document.style, self.document.style
        for name, row in self._rows.items():
            if other_units:
                row.show_units()
            given = self._supplied.get(name)
            if not self._typing or (before.values.get(name), had.get(name)) != (
                record.values.get(name),
                given,
            ):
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

    def _is_asked(self, item: Field) -> bool:
        """A value that was given is never hidden by a switch, since it bears on the answer."""
        switch = self.switches.get(item.name)
        return is_used(item, self._record, self.declaration) and (
            switch is None or item in switch.chosen or is_given(item, self._record)
        )

    def _show_rows(self) -> None:
        record, examples = self._record, marked(self._record)
        switches = set(self.switches.values())
        for switch in switches:
            switch.follow(record, lambda item: is_used(item, record, self.declaration))
        asked = [row.item for row in self._rows.values() if self._is_asked(row.item)]
        in_hand = self.focusWidget()
        seen = {
            item.name
            for item in asked
            if item.name not in self._folded
            or self.fold.isChecked()
            or _differs(item, record)
            or item.name in examples
            or item.name in (self._at_fault, self._typing)
            or (in_hand is not None and in_hand is self.editors.get(item.name))
        }
        led = set()
        for switch in switches:
            in_view = (row.item for name, row in self._rows.items() if name in seen and switch.count() > 1)
            first = next((item for item in in_view if item in switch.chosen), None)
            if first is not None:
                led.add(first.name)
                switch.show_label(self.document.text(first.label))
                self._rows[first.name].lead_with(switch)
            show_if(switch, first is not None)
        for name, row in self._rows.items():
            row.show(name in seen, name not in led, name in examples, self.confirmed.emit)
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

    def focus_on(self, name: str) -> None:
        if name in self.editors:
            if self.editors[name].isHidden() and name in self._folded:
                self.fold.setChecked(True)
            # As by the Tab key, so that typing replaces what is there.
            self.editors[name].setFocus(Qt.FocusReason.TabFocusReason)
