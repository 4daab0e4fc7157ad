"""The Import dialog: the sheet and its map, what is read, and the answers that it would give."""

from concurrent.futures import wait

from PyQt6.QtCore import Qt, QTimer
from PyQt6.QtGui import QKeyEvent
from PyQt6.QtWidgets import QDialog, QHBoxLayout, QSplitter, QVBoxLayout, QWidget

from core.declaring.notices import Status
from core.language.messages import T, joined
from core.tables.formats.grid import Progress
from ui.window.document import Document
from ui.window.importing.checks import CheckList, checks, parted_unread
from ui.window.importing.drafting.draft import Draft
from ui.window.importing.fields_panel import FieldsPanel
from ui.window.importing.history import History
from ui.window.importing.preview import Preview
from ui.window.importing.reading import Destination, Reader, Reading
from ui.window.importing.sheets import Sheets
from ui.window.parts.dialogs import Dialogs, ok_and_cancel, size_within_screen
from ui.window.parts.widgets import (
    Banner,
    Combo,
    Heading,
    Label,
    LinkButton,
    Scroller,
    action,
    button,
    row_of,
)

_PATIENCE = 0.1  # seconds to wait for a reading before saying that it is being worked out
_REFRESH_MS = 60
_SIDE_WIDTH = 430


class ImportDialog(QDialog):
    def __init__(
        self, parent: QWidget, document: Document, history: History, destination: Destination | None
    ) -> None:
        super().__init__(parent)
        self.document, self.history, self.destination = document, history, destination
        self.dialogs = Dialogs(self, lambda: document.style)
        self.reader = Reader(document, destination, history.typed_mark)
        self.reading: Reading | None = None  # of the draft on show, once it is ready
        text = document.text
        self.setWindowTitle(text(T("Import")))
        self.setWindowFlag(Qt.WindowType.WindowMaximizeButtonHint)
        self.sheets, self.preview = Sheets(document, history.draft), Preview(document, destination)
        self.fields, self.checks = FieldsPanel(document, history.draft), CheckList(document)
        self.legend = self.fields.legend
        self.read_as = Combo(16)
        self.read_as.setAccessibleName(text(T("Read as")))
        self.recalled = Banner(
            LinkButton(text(T("Use Levada's proposal instead")), self._propose, "propose-afresh")
        )
        self.other_sheet = Banner(
            LinkButton(text(T("Read this sheet instead")), self._propose, "read-this-sheet")
        )
        self.undo = button(text(T("Undo")), lambda: self._step(-1), "undo")
        self.redo = button(text(T("Redo")), lambda: self._step(1), "redo")
        self.clear = button(text(T("Clear all")), self._clear, "clear")
        self.effect = Label(wrap=True)
        self.buttons = ok_and_cancel(self, document.style, T("Import"))
        self.confirm = self.buttons.buttons()[0]
        self.confirm.setObjectName("confirm-import")
        self._refresher = QTimer(self)
        self._lay_out()
        self._connect()
        size_within_screen(self, 1320, 680)
        self._show_draft()
        self.sheets.view.setFocus()

    def _lay_out(self) -> None:
        text = self.document.text
        left = QSplitter(Qt.Orientation.Vertical)
        left.setChildrenCollapsible(False)
        left.addWidget(self.sheets)
        left.addWidget(self.preview)
        left.setStretchFactor(0, 1)
        left.setSizes([450, 150])
        side = QWidget()
        side.setFixedWidth(_SIDE_WIDTH)
        column = QVBoxLayout(side)
        column.setContentsMargins(0, 0, 0, 0)
        choice = (Label(text(T("Read as"))), self.read_as) if len(self.history.targets) > 1 else ()
        column.addLayout(row_of(Heading(text(T("What is read"))), None, *choice))
        column.addWidget(Scroller(self.fields), 3)
        column.addWidget(Heading(text(T("To check"))))
        column.addWidget(self.checks, 2)
        middle = QHBoxLayout()
        middle.addWidget(left, 1)
        middle.addWidget(side)
        how = T(
            "The coloured cells are read. To change that, select cells (hold Ctrl for several parts) and "
            "choose what they are."
        )
        bottom = row_of(self.undo, self.redo, self.clear)
        bottom.addWidget(self.effect, 1)
        bottom.addWidget(self.buttons)
        self.effect.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        layout = QVBoxLayout(self)
        for widget in (Label(text(how), wrap=True), self.recalled, self.other_sheet):
            layout.addWidget(widget)
        layout.addLayout(middle, 1)
        layout.addLayout(bottom)

    def _connect(self) -> None:
        self.sheets.edited.connect(self._edit)
        self.sheets.turned.connect(self._show_banners)
        self.legend.areas_chosen.connect(self.sheets.select)
        self.checks.areas_chosen.connect(self.sheets.select)
        self.fields.edited.connect(self._edit)
        self.read_as.activated.connect(self._propose)
        self._refresher.setSingleShot(True)
        self._refresher.timeout.connect(self._show_reading)
        self.reader.progressed.connect(self._refresh_soon)
        self.finished.connect(self.reader.stop)
        for keys, run in (
            ("Ctrl+Z", lambda: self._step(-1)),
            ("Ctrl+Y Ctrl+Shift+Z", lambda: self._step(1)),
            ("Ctrl+PgDown", lambda: self.sheets.step(1)),
            ("Ctrl+PgUp", lambda: self.sheets.step(-1)),
            ("Ctrl+Return Ctrl+Enter", self.confirm.click),
        ):
            self.addAction(action(self, "", run, keys))

    @property
    def draft(self) -> Draft:
        return self.history.draft

    def _edit(self, draft: Draft) -> None:
        self.history.edit(draft)
        self._show_draft()

    def _step(self, by: int) -> None:
        self.history.step(by)
        self._show_draft()

    def _clear(self) -> None:
        self.history.clear(self.sheets.name)
        self._show_draft()

    def _propose(self) -> None:
        target = self.history.targets[self.read_as.currentIndex()]
        with self.dialogs.reporting():
            self.dialogs.run(T("Reading…"), lambda _: self.history.propose(self.sheets.name, target))
        self._show_draft()

    def _show_draft(self) -> None:
        text, history = self.document.text, self.history
        self.reading = None
        self.reader.start(self.draft)
        offered = [
            (text(each.table.label if each.table else T("Cases")), each.table) for each in history.targets
        ]
        self.read_as.offer(offered, self.draft.target.table)
        self.undo.setEnabled(history.can_step(-1))
        self.redo.setEnabled(history.can_step(1))
        self.clear.setEnabled(bool(self.draft.built.map.parts))
        self.fields.show_draft(self.draft)
        self.sheets.show_draft(self.draft, self.fields.uses)
        self._show_banners()
        if wait([self.reader.reading], _PATIENCE).done:
            self._show_reading()
        else:
            self.effect.setText(text(T("Reading…")))
            self.confirm.setEnabled(True)

    def _show_banners(self) -> None:
        text, sheet = self.document.text, self.draft.sheet
        recalled = T(
            "This sheet has the headers of one that you imported before, and is read as that one was."
        )
        self.recalled.show_text(text(recalled) if self.history.proposal.is_recalled else "")
        other = T(
            "The table is read from sheet “{sheet}”. You may take single values from this one too.",
            sheet=sheet,
        )
        self.other_sheet.show_text(text(other) if sheet != self.sheets.name else "")

    def _refresh_soon(self) -> None:
        if not self._refresher.isActive():
            self._refresher.start(_REFRESH_MS)

    def _show_reading(self) -> None:
        if not self.reader.reading.done():
            return
        reading = self.reading = self.reader.reading.result()
        self.preview.show_reading(reading)
        if reading.outcomes:
            self.fields.show_outcome(reading.outcomes[0])
        self._show_checks(reading)

    def _show_checks(self, reading: Reading) -> None:
        text, proposal = self.document.text, self.history.proposal
        found = checks(reading, proposal)
        self.checks.show_checks(found)
        in_doubt, harmless = parted_unread(reading, proposal) if reading.records else ([], [])
        doubted = [area for check in found if check.status is Status.DOUBT for area in check.areas]
        # A doubt about a whole range would hide its tag.
        odd_rows = [area for area in doubted if len(area.rows) == 1]
        self.sheets.show_doubts([*odd_rows, *(area for _, area in in_doubt)], [area for _, area in harmless])
        has_doubts = any(check.status is Status.DOUBT for check in found) and reading.can_be_imported
        self.confirm.setText(text(T("Confirm and import") if has_doubts else T("Import")))
        self.confirm.setEnabled(reading.can_be_imported)
        effect = (
            self.destination
            and reading.cases
            and self.destination.effect(reading.draft.target, len(reading.cases))
        )
        self.effect.setText(text(effect or ""))

    def keyPressEvent(self, a0: QKeyEvent | None) -> None:
        """Enter ends a typed value, and must not import before its answer has been seen."""
        key = a0.key() if a0 else None
        if key == Qt.Key.Key_Escape and self.history.can_step(-1):
            # It also closes lists, so it is easily pressed once too often.
            if self.dialogs.ask(
                T("Close Import, and lose what you have said of this sheet?"), {"close": T("Close")}
            ):
                self.reject()
        elif key not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(a0)

    def accept(self) -> None:
        """Only once the reading is ready and its doubts have been on show."""
        self.legend.finish_typing()
        if self.reading is None:
            with self.dialogs.reporting():
                self.dialogs.run(T("Reading…"), self._await_reading)
            self._show_reading()
            if any(check.status is not Status.OK for check in self.checks.checks):
                return
        if self.reading and self.reading.can_be_imported and self._agrees_to_guesses():
            super().accept()

    def _agrees_to_guesses(self) -> bool:
        """A meaning that is only likely needs its own yes. After a no, the new answer must be seen first."""
        answers = {"no": T("No, do not use it"), "yes": T("Yes, it is")}
        for use in self.fields.uses:
            if use.guessed_from:
                question = T(
                    "Levada only guessed what “{header}” means. Is it “{field}”?",
                    header=use.guessed_from,
                    field=use.label,
                )
                answer = self.dialogs.ask(joined(filter(None, (question, use.item.help)), "\n\n"), answers)
                if answer == "no":
                    self._edit(self.draft.without_field(use.name))
                if answer != "yes":
                    return False
        return True

    def _await_reading(self, progress: Progress) -> None:
        while not wait([self.reader.reading], _PATIENCE).done:
            progress(0)
