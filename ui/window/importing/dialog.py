"""The Import dialog: the sheet and its map, what is read, and the answers that it would give."""

from collections.abc import Sequence
from concurrent.futures import wait
from dataclasses import replace
from itertools import islice

from core.tables.maps.sheet_map import Source
from PyQt6.QtCore import Qt, QTimer
from PyQt6.QtWidgets import QDialog, QHBoxLayout, QPushButton, QSplitter, QVBoxLayout, QWidget

from core.declaring.notices import Status
from core.language.messages import T
from core.tables.cells import lacks_unit
from core.tables.formats.grid import Progress
from ui.window.document import Document
from ui.window.importing.checks import CheckList, checks, parted_unread
from ui.window.importing.draft import Draft
from ui.window.importing.history import History
from ui.window.importing.legend import Legend
from ui.window.importing.names import NameQuestions
from ui.window.importing.preview import Preview
from ui.window.importing.reading import Destination, Reader, Reading
from ui.window.importing.selection_bar import FieldChooser
from ui.window.importing.sheets import Sheets
from ui.window.importing.statements import typed
from ui.window.importing.uses import Numbering, offered_fields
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
    show_if,
)

_PATIENCE = 0.1  # seconds to wait for a reading before saying that it is being worked out
_REFRESH_MS = 60
_SIDE_WIDTH = 450


class ImportDialog(QDialog):
    def __init__(
        self, parent: QWidget, document: Document, history: History, destination: Destination | None
    ) -> None:
        super().__init__(parent)
        self.document, self.history, self.destination = document, history, destination
        self.dialogs = Dialogs(self, lambda: document.style)
        self.reader = Reader(document, destination, history.typed_mark)
        self.reading: Reading | None = None  # of the draft on show, once it is ready
        self._numbering = Numbering()
        self._wanted: list[str] = []  # fields that have a row to type in, though nothing gives them yet
        text = document.text
        self.setWindowTitle(text(T("Import")))
        self.setWindowFlag(Qt.WindowType.WindowMaximizeButtonHint)
        self.sheets, self.preview = Sheets(document, history.draft), Preview(document, destination)
        self.legend, self.names, self.checks = Legend(document), NameQuestions(document), CheckList(document)
        self.add_value = FieldChooser(document, T("Type a value that the sheet lacks…"))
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
        for widget in (self.sheets, self.preview):
            left.addWidget(widget)
        left.setStretchFactor(0, 1)
        left.setSizes([450, 150])
        fields = QWidget()
        column = QVBoxLayout(fields)
        column.setContentsMargins(0, 0, 4, 0)
        for widget in (self.legend, self.add_value, self.names):
            column.addWidget(widget)
        column.addStretch()
        side = QWidget()
        side.setFixedWidth(_SIDE_WIDTH)
        column = QVBoxLayout(side)
        column.setContentsMargins(0, 0, 0, 0)
        column.addLayout(
            row_of(Heading(text(T("What is read"))), None, Label(text(T("Read as"))), self.read_as)
        )
        column.addWidget(Scroller(fields), 3)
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
        # Enter ends a typed value, and must not import before its answer has been seen.
        for each in self.findChildren(QPushButton):
            each.setAutoDefault(False)

    def _connect(self) -> None:
        self.sheets.edited.connect(self._edit)
        self.sheets.turned.connect(self._show_banners)
        self.legend.areas_chosen.connect(self.sheets.select)
        self.checks.areas_chosen.connect(self.sheets.select)
        self.legend.unit_chosen.connect(self._set_unit)
        self.legend.typed.connect(self._type)
        self.legend.removed.connect(lambda name: self._edit(self.draft.without_field(name)))
        self.names.answered.connect(
            lambda name, written, meant: self._edit(self.draft.renaming(name, written, meant))
        )
        self.add_value.chosen.connect(self._want)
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
        self._wanted = []
        self._show_draft()

    def _set_unit(self, name: str, symbol: str) -> None:
        def in_unit(source: Source) -> Source:
            return replace(source, unit=symbol, problem="")

        if " / " not in symbol and any(source.field == name for source in self.draft.sources):
            self._edit(self.draft.changing(name, in_unit))

    def _type(self, name: str, text: str, unit: str) -> None:
        self._wanted.append(name)
        if not text:
            self._edit(self.draft.without_field(name))
            return
        unit = unit if self.draft.target.field(name).quantity else ""
        self._edit(self.draft.saying(typed(name, text, unit, self.document.style.typed_mark)))

    def _want(self, name: str | None) -> None:
        if name:
            self._wanted.append(name)
            self._show_fields()
            self.legend.rows[name].editor.setFocus()

    def _show_draft(self) -> None:
        text, history = self.document.text, self.history
        self.reading = None
        self.reader.start(self.draft)
        offered = [
            (text(each.table.label if each.table else T("Cases")), each.table) for each in history.targets
        ]
        self.read_as.offer(offered, self.draft.target.table)
        self.read_as.setEnabled(len(offered) > 1)
        self.undo.setEnabled(history.can_step(-1))
        self.redo.setEnabled(history.can_step(1))
        self.clear.setEnabled(bool(self.draft.built.map.parts))
        self.names.show_for(self.draft)
        self._show_banners()
        if wait([self.reader.reading], _PATIENCE).done:
            self._show_reading()
        else:
            self._show_fields()
            self.effect.setText(text(T("Reading…")))
            self.confirm.setEnabled(True)

    def _show_banners(self) -> None:
        text, sheet = self.document.text, self.draft.built.map.sheet
        recalled = T(
            "This sheet has the headers of one that you imported before, and is read as that one was."
        )
        self.recalled.show_text(text(recalled) if self.history.proposal.is_recalled else "")
        other = T(
            "The table is read from sheet “{sheet}”. You may take single values from this one too.",
            sheet=sheet,
        )
        self.other_sheet.show_text(text(other) if sheet != self.sheets.name else "")

    def _show_fields(self) -> None:
        draft, reading = self.draft, self.reading
        if reading and draft.shapes:
            # What a case still lacks can be typed here too.
            errors = (outcome.error for outcome in reading.outcomes[:1] if outcome.error)
            lacking = [error.field for error in errors if draft.target.has(error.field)]
            self._wanted += [
                name for name in lacking if name not in self._wanted and _is_of_case(draft, name)
            ]
        missing = [item.name for item in draft.target.fields if item.required]
        wanted = [name for name in (*missing, *self._wanted) if draft.target.has(name)]
        uses = self._numbering.uses(draft, wanted)
        self.legend.show_uses(uses, draft.built.map.sheet, _lacking_units(draft))
        self.sheets.show_draft(draft, uses)
        listed = {use.name for use in uses}
        others = {name: label for name, label in offered_fields(draft.target).items() if name not in listed}
        self.add_value.offer_fields(self.add_value.label, others)
        show_if(self.add_value, bool(others))

    def _refresh_soon(self) -> None:
        if not self._refresher.isActive():
            self._refresher.start(_REFRESH_MS)

    def _show_reading(self) -> None:
        if not self.reader.reading.done():
            return
        is_new = self.reading is None
        reading = self.reading = self.reader.reading.result()
        self.preview.show_reading(reading)
        if is_new or any(outcome.error for outcome in reading.outcomes[:1]):
            self._show_fields()
        if is_new:
            self._show_checks(reading)

    def _show_checks(self, reading: Reading) -> None:
        text, proposal = self.document.text, self.history.proposal
        found = checks(reading, proposal)
        self.checks.show_checks(found)
        in_doubt, harmless = parted_unread(reading, proposal) if reading.records else ([], [])
        self.sheets.show_unread([area for _, area in in_doubt], [area for _, area in harmless])
        has_doubts = any(check.status is Status.DOUBT for check in found) and reading.can_be_imported
        self.confirm.setText(text(T("Confirm and import") if has_doubts else T("Import")))
        self.confirm.setEnabled(reading.can_be_imported)
        effect = (
            self.destination
            and reading.cases
            and self.destination.effect(reading.draft.target, len(reading.cases))
        )
        self.effect.setText(text(effect or ""))

    def accept(self) -> None:
        """Only once the reading is ready and its doubts have been on show."""
        for row in list(self.legend.rows.values()):
            row.commit()
        if self.reading is None:
            with self.dialogs.reporting():
                self.dialogs.run(T("Reading…"), self._await_reading)
            self._show_reading()
            if any(check.status is not Status.OK for check in self.checks.checks):
                return
        if self.reading and self.reading.can_be_imported:
            super().accept()

    def _await_reading(self, progress: Progress) -> None:
        while not wait([self.reader.reading], _PATIENCE).done:
            progress(0)


def _is_of_case(draft: Draft, name: str) -> bool:
    return any(item.name == name for item in draft.target.case_fields)


def _lacking_units(draft: Draft) -> Sequence[str]:
    def lacks(source: Source) -> bool:
        if not source.field or source.unit or not source.cells:
            return False
        first = islice(draft.grid_of(source.cells).within(*source.cells[:4]), 100)
        return bool(source.problem) or lacks_unit(
            draft.target.field(source.field), (cell for *_, cell in first)
        )

    return [source.field for source in draft.sources if lacks(source)]
