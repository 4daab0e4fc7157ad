"""Bringing a table from a file or the clipboard into a page."""

from collections.abc import Sequence
from pathlib import Path

from PyQt6.QtWidgets import QWidget

from core.declaring.notices import Status
from core.language.messages import Refusal, T
from core.tables.formats.files import read_book
from core.tables.formats.grid import Grid
from core.tables.target import Target
from ui.window.document import Document
from ui.window.importing.dialog import ImportDialog
from ui.window.importing.history import History
from ui.window.importing.reading import Destination, Reading
from ui.window.parts.dialogs import Dialogs


def sheets_of(dialogs: Dialogs, path: Path) -> list[Grid]:
    return dialogs.run(T("Reading…"), lambda progress: read_book(path, progress)).grids


def ask_for_table(
    parent: QWidget,
    document: Document,
    dialogs: Dialogs,
    grids: Sequence[Grid] | None,
    targets: Sequence[Target],
    destination: Destination | None = None,
) -> Reading | None:
    """What the user confirmed. With no `grids`, it asks for a file first. Raises Refusal."""
    if grids is None:
        path = dialogs.file_to_open(T("Import"))
        if path is None:
            return None
        grids = sheets_of(dialogs, path)
    filled = [grid for grid in grids if grid.rows]
    if not filled:
        raise Refusal(T("It is empty."))
    history = dialogs.run(T("Reading…"), lambda _: History(document, filled, targets))
    dialog = ImportDialog(parent, document, history, destination)
    accepted = dialog.exec()
    dialog.deleteLater()
    if not accepted or dialog.reading is None:
        return None
    had_doubts = any(check.status is Status.DOUBT for check in dialog.checks.checks)
    dialogs.run(T("Reading…"), lambda _: history.remember(had_doubts))
    document.announced.emit(T("Rows imported: {count}.", count=len(dialog.reading.records)))
    return dialog.reading
