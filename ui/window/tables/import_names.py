"""Import's questions about equipment: one for each name that the catalogue does not know."""

from functools import partial

from PyQt6.QtWidgets import QFormLayout, QWidget

from core.declaring.fields import Field
from core.language.messages import T
from core.tables.formats.grid import text_of
from core.tables.layout import Layout
from core.tables.lexicon import statistic_in
from core.tables.remembered import Remembered
from core.tables.target import header_key
from ui.window.document import Document
from ui.window.parts.picker import Picker
from ui.window.parts.widgets import Label

_MOST_ASKED = 6


class NameQuestions(QWidget):
    def __init__(self, document: Document, remembered: Remembered) -> None:
        super().__init__()
        self.document, self.remembered = document, remembered
        self.pickers: dict[tuple[Field, str], Picker] = {}
        self.answered = False
        self._form = QFormLayout(self)
        self._form.setContentsMargins(0, 0, 0, 0)

    @property
    def entries(self) -> dict[tuple[str, str], str]:
        """The ID that was chosen, by the field's name and what the table has."""
        chosen = self.pickers.items()
        return {(item.name, text): str(picker.value) for (item, text), picker in chosen if picker.value}

    def show_for(self, layout: Layout) -> None:
        written = dict.fromkeys(
            (column.field, text_of(cell))
            for column in layout.known
            if column.field and column.field.equipment and not column.unit
            for cell in layout.cells(column)
        )
        known = layout.target.told.in_catalog
        unknown = [
            (item, text)
            for item, text in list(written)[:100]
            if header_key(text) and not known(item, text) and not statistic_in(text)
        ][:_MOST_ASKED]
        if unknown != list(self.pickers):
            while self._form.rowCount():
                self._form.removeRow(0)
            self.pickers = {(item, text): self._question(layout, item, text) for item, text in unknown}
        self.setVisible(bool(unknown))

    def _question(self, layout: Layout, item: Field, written: str) -> Picker:
        assert item.equipment is not None
        text, picker = self.document.text, Picker(self.document, item, 30)
        before = self.remembered.names.get(item.equipment.KIND, {}).get(header_key(written))
        self._offer(picker, before if before and layout.target.told.in_catalog(item, before) else None)
        question = text(T("“{text}” is not in the catalogue. Which is it?", text=written[:60]))
        picker.setAccessibleName(question)
        picker.activated.connect(partial(self._chosen, picker, written))
        self._form.addRow(Label(question), picker)
        return picker

    def _offer(self, picker: Picker, current: str | None) -> None:
        text = self.document.text
        entries = [(text(entry.title), entry.name) for entry in self.document.catalog.entries(picker.kind)]
        picker.offer([(text(T("(leave as written)")), None), *entries], current)

    def _chosen(self, picker: Picker, written: str, *_: object) -> None:
        names = self.remembered.names.setdefault(picker.kind.KIND, {})
        names.pop(header_key(written), None)
        if picker.value:
            names[header_key(written)] = str(picker.value)
        self.answered = True
