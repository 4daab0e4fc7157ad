"""Import's questions about words: one for each name or option that Levada does not know."""

from collections.abc import Iterator
from itertools import islice

from PyQt6.QtCore import pyqtSignal
from PyQt6.QtWidgets import QVBoxLayout, QWidget

from core.declaring.fields import Field
from core.language.messages import T
from core.tables.formats.grid import text_of
from core.tables.maps.sheet_map import Source
from core.tables.remembered import Remembered
from core.tables.target import header_key
from ui.window.document import Document
from ui.window.importing.drafting.draft import Draft
from ui.window.parts.editors import choices_for, chooser_for
from ui.window.parts.widgets import Combo, Label

_MOST_ASKED = 6
_MOST_CELLS, _MOST_TEXTS = 5000, 100

Word = tuple[str, str]  # a field's name, and what the sheet has for it


def _texts(source: Source, draft: Draft) -> Iterator[str]:
    if source.cells is None:
        yield source.typed
        return
    skipped = draft.skipped
    for row, column, cell in islice(draft.grid_of(source.cells).within(*source.cells[:4]), _MOST_CELLS):
        if not skipped.hold(row, column):
            yield text_of(cell)


def unknown_words(draft: Draft) -> dict[Word, str | None]:
    """Each with what the user has said that it means."""
    written: dict[Word, str | None] = {}
    for source in draft.sources:
        item = draft.target.field(source.field)
        # With a unit, the cells are sizes rather than names.
        if (item.equipment or item.options) and not source.unit and not source.half:
            written |= {(source.field, text): source.renamed.get(text) for text in _texts(source, draft)}

    def is_known(item: Field, text: str) -> bool:
        return draft.target.told.in_catalog(item, text) if item.equipment else item.option(text) is not None

    return {
        (name, text): meant
        for (name, text), meant in islice(written.items(), _MOST_TEXTS)
        if header_key(text) and not is_known(draft.target.field(name), text)
    }


def with_remembered_names(draft: Draft, remembered: Remembered) -> Draft:
    for (name, text), meant in unknown_words(draft).items():
        item = draft.target.field(name)
        before = (
            remembered.names.get(item.equipment.KIND, {}).get(header_key(text)) if item.equipment else None
        )
        if before and not meant and draft.target.told.in_catalog(item, before):
            draft = draft.renaming(name, text, before)
    return draft


def remember_names(draft: Draft, remembered: Remembered) -> None:
    for (name, text), meant in unknown_words(draft).items():
        if (kind := draft.target.field(name).equipment) and meant:
            names = remembered.names.setdefault(kind.KIND, {})
            names.pop(header_key(text), None)
            if meant != text:
                names[header_key(text)] = meant


class NameQuestions(QWidget):
    answered = pyqtSignal(str, str, object)  # a field's name, the sheet's text, and what it means or None

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.choosers: dict[Word, Combo] = {}
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(0, 4, 0, 0)
        self._column.setSpacing(2)

    def show_for(self, draft: Draft) -> None:
        unknown = dict(islice(unknown_words(draft).items(), _MOST_ASKED))
        if list(unknown) != list(self.choosers):
            while (old := self._column.takeAt(0)) and (widget := old.widget()):
                widget.hide()
                widget.deleteLater()
            self.choosers = {word: self._question(draft.target.field(word[0]), word) for word in unknown}
        for (name, written), meant in unknown.items():
            meant = None if meant == written else meant
            choices, _ = choices_for(draft.target.field(name), meant, self.document)
            as_written = (self.document.text(T("(leave as written)")), None)
            self.choosers[name, written].offer([as_written, *(each for each in choices if each[1])], meant)

    def _question(self, item: Field, word: Word) -> Combo:
        chooser, written = chooser_for(item, self.document), word[1][:60]
        if item.equipment:
            question = T("“{text}” is not in the catalogue. Which is it?", text=written)
        else:
            question = T("What does “{text}” mean for “{field}”?", text=written, field=item.label)
        chooser.setAccessibleName(self.document.text(question))
        chooser.activated.connect(lambda: self.answered.emit(*word, chooser.value))
        for widget in (Label(chooser.accessibleName(), wrap=True), chooser):
            self._column.addWidget(widget)
            widget.show()
        return chooser
