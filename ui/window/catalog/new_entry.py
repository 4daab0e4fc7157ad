"""Making equipment from a picker's “New…”."""

from PyQt6.QtWidgets import QApplication

from core.catalog.equipment import Equipment
from core.declaring.records import Record
from ui.window.catalog.entry_dialog import EntryDialog
from ui.window.document import Document
from ui.window.parts.dialogs import Dialogs


def ask_for_entry(document: Document, dialogs: Dialogs, kind: type[Equipment], model: str = "") -> str | None:
    """The ID of the entry that the user has added to their catalogue, or None."""
    parent = QApplication.activeModalWidget() or dialogs.parent
    dialog = EntryDialog(parent, document, dialogs, kind, Record().with_values(model=model))
    name = None
    while name is None and dialog.exec():
        entry = dialog.entered
        with dialogs.reporting():
            document.keep_equipment({kind.KIND: (entry,)})
            name = entry.name
    dialog.deleteLater()
    return name
