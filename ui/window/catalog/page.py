"""The Catalogue tab: browse all equipment, and keep the user's own."""

from functools import partial
from pathlib import Path

from PyQt6.QtGui import QShowEvent
from PyQt6.QtWidgets import QAbstractItemView, QLineEdit, QMenu, QPushButton, QSplitter, QVBoxLayout, QWidget

from core.calculations.equipment_charts import equipment_charts
from core.calculations.shared.evaluator import Evaluator
from core.catalog.built_in import KINDS
from core.catalog.catalog import Catalog, as_checked, clashes, entry_named
from core.catalog.equipment import Equipment
from core.catalog.matching import filtered
from core.declaring.fields import columns, scalars, tables
from core.declaring.records import Record, record_from
from core.language.messages import T, joined
from core.language.words import fold
from core.project.project import Project
from core.project.workbook.opening import open_project
from core.project.workbook.saving import safe_target, save_project
from core.tables.formats.files import about
from ui.window.catalog.entry_dialog import EntryDialog
from ui.window.document import Document
from ui.window.page.exports import may_take_id
from ui.window.parts.chart_view import ChartView
from ui.window.parts.dialogs import Dialogs
from ui.window.parts.widgets import Combo, Label, Scroller, action, button, row_of
from ui.window.tables.models import TextModel
from ui.window.tables.view import TableView
from ui.wording import labelled

_BUILT_IN, _OWN, _PROJECT, _CLASH = (
    T("Built in"),
    T("Yours"),
    T("This project's"),
    T("This project's; yours differs"),
)


class CatalogPage(QWidget):
    def __init__(self, document: Document, dialogs: Dialogs) -> None:
        super().__init__()
        self.document, self.dialogs = document, dialogs
        self.entries: list[Equipment] = []
        text = document.text
        self.search = QLineEdit()
        self.search.setPlaceholderText(text(T("Search")))
        self.search.setAccessibleName(text(T("Search")))
        self.search.setClearButtonEnabled(True)
        self.search.textChanged.connect(self.refresh)
        self.kind = Combo(18)
        self.kind.setAccessibleName(text(T("Kind")))
        self.kind.offer([(text(T("All kinds")), None), *((text(kind.PLURAL), kind) for kind in KINDS)], None)
        self.kind.activated.connect(self.refresh)
        self.model = TextModel(document)
        self.view = TableView(self.model, text(T("Catalogue")))
        self.view.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.view.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.view.doubleClicked.connect(self.edit)
        if selection := self.view.selectionModel():
            selection.currentRowChanged.connect(self._show_entry)
        new, kinds = QPushButton(text(T("New"))), QMenu(self)
        kinds.addActions(
            action(self, text(kind.PLURAL), partial(self._edit, kind, Record()), name=kind.KIND)
            for kind in KINDS
        )
        new.setMenu(kinds)
        commands = (
            ("checked", T("Mark as checked…"), self.mark_as_checked),
            ("copy", T("Copy"), self.copy),
            ("edit", T("Edit…"), self.edit),
            ("delete", T("Delete"), self.delete),
        )
        self.buttons = {name: button(text(label), run, name) for name, label, run in commands}
        transfers = (
            button(text(T("Import…")), self.import_workbook, "import"),
            button(text(T("Export…")), self.export_workbook, "export"),
        )
        self.title, self.details = Label(wrap=True, bold=True, scale=1.4), Label(wrap=True)
        self.chart = ChartView(document, dialogs)
        described, side = QWidget(), QWidget()
        words, column = QVBoxLayout(described), QVBoxLayout(side)
        words.addWidget(self.title)
        words.addWidget(self.details)
        words.addStretch()
        column.setContentsMargins(0, 0, 0, 0)
        column.addLayout(row_of(*self.buttons.values(), None))
        column.addWidget(Scroller(described), 2)
        column.addWidget(self.chart, 3)
        splitter = QSplitter()
        splitter.addWidget(self.view)
        splitter.addWidget(side)
        splitter.setSizes([880, 460])
        layout = QVBoxLayout(self)
        layout.addLayout(row_of(self.kind, self.search, new, *transfers))
        layout.addWidget(splitter, 1)
        document.equipment_changed.connect(self.refresh)
        document.units_changed.connect(self.refresh)

    @property
    def entry(self) -> Equipment | None:
        row = self.view.currentIndex().row()
        return self.entries[row] if 0 <= row < len(self.entries) else None

    def _origin(self, entry: Equipment) -> T:
        if entry.is_built_in:
            return _BUILT_IN
        if (entry.KIND, entry.name) in clashes(self.document.project.equipment, self.document.own):
            return _CLASH
        return _OWN if entry_named(self.document.own, entry.KIND, entry.name) else _PROJECT

    def showEvent(self, a0: QShowEvent | None) -> None:
        self.refresh()

    def refresh(self) -> None:
        if not self.isVisible():
            return
        text, before = self.document.text, self.entry
        kinds = [kind for kind in KINDS if self.kind.value in (None, kind)]
        every = [entry for kind in kinds for entry in self.document.catalog.entries(kind)]
        self.entries = filtered(every, self.search.text(), self.document.style)
        self.model.show_rows(
            [text(label) for label in (T("Kind"), T("Model"), T("Standing"), T("Range"), T("Origin"))],
            [
                [text(part) for part in (e.PLURAL, e.title, e.standing_in_words, e.tested(), self._origin(e))]
                for e in self.entries
            ],
        )
        self._select(*((before.KIND, before.name) if before else ("", "")))

    def go_to(self, entry: Equipment) -> None:
        self.kind.setCurrentIndex(0)
        self.search.clear()
        self.refresh()
        self._select(entry.KIND, entry.name)

    def _select(self, kind: str, name: str) -> None:
        self.view.selectRow(
            next((row for row, each in enumerate(self.entries) if (each.KIND, each.name) == (kind, name)), 0)
        )
        self._show_entry()

    def _show_entry(self) -> None:
        entry, style = self.entry, self.document.style
        self.title.setText(style.text(entry.title if entry else T("Nothing found")))
        pairs = labelled(scalars(type(entry)), entry, style, as_entered=True) if entry else []
        standing = [(style.text(T("Standing")), style.text(entry.standing_in_words))] if entry else []
        lines = [f"{label}: {value}" for label, value in (*standing, *pairs[1:], *pairs[:1])]
        # Whoever checks an entry against its data sheet must see all of its figures.
        for table in tables(type(entry)) if entry else ():
            rows = (
                labelled(columns(table), row, style, as_entered=True) for row in getattr(entry, table.name)
            )
            if listed := ["; ".join(f"{label} {value}" for label, value in row) for row in rows]:
                lines += ["", style.text(table.label), *listed]
        self.details.setText("\n".join(lines))
        self.chart.show_charts(partial(equipment_charts, entry), at_once=True)
        self.chart.setVisible(bool(self.chart.charts))
        origin = self._origin(entry) if entry else None
        self.buttons["checked"].setEnabled(entry is not None and entry.is_unconfirmed)
        self.buttons["copy"].setEnabled(entry is not None)
        self.buttons["edit"].setEnabled(origin not in (None, _BUILT_IN))
        self.buttons["delete"].setEnabled(origin not in (None, _BUILT_IN))

    def _edit(self, kind: type[Equipment], record: Record, known_as: str = "") -> None:
        dialog = EntryDialog(self, self.document, self.dialogs, kind, record)
        while dialog.exec():
            name = dialog.entered.name
            if fold(name) == fold(known_as) or may_take_id(self.document, self.dialogs, kind.KIND, name):
                with self.dialogs.reporting():
                    self.document.keep_equipment({kind.KIND: (dialog.entered,)})
                    if known_as and fold(name) != fold(known_as):
                        self.document.delete_equipment(kind.KIND, known_as)
                    self._select(kind.KIND, name)
                    break
        dialog.deleteLater()

    def mark_as_checked(self) -> None:
        if (entry := self.entry) is None:
            return
        question = T(
            "Do the figures of {name} agree with its data sheet? It then becomes an entry of your own, with "
            "no warning. To undo that, delete it.",
            name=entry.title,
        )
        if self.dialogs.ask(question, {"checked": T("They agree")}):
            with self.dialogs.reporting():
                self.document.keep_equipment(as_checked(entry, self.document.style))

    def copy(self) -> None:
        if entry := self.entry:
            name = self.document.text(T("{name} (copy)", name=entry.name))
            title = self.document.text(T("{name} (copy)", name=entry.model))
            self._edit(type(entry), record_from(entry).with_values(name=name, model=entry.model and title))

    def edit(self) -> None:
        if (entry := self.entry) and (
            record := entry_named(self.document.catalog.own, entry.KIND, entry.name)
        ):
            self._edit(type(entry), record, "" if self._origin(entry) is _CLASH else entry.name)

    def delete(self) -> None:
        if (entry := self.entry) is None:
            return
        if self._origin(entry) is not _OWN:
            self.document.drop_embedded([(entry.KIND, entry.name)])
        elif self.dialogs.ask(
            T("Delete “{name}” from your catalogue? Projects that use it keep their copy.", name=entry.name),
            {"delete": T("Delete")},
        ):
            with self.dialogs.reporting():
                self.document.delete_equipment(entry.KIND, entry.name)

    def import_workbook(self) -> None:
        if (path := self.dialogs.file_to_open(T("Import"))) is None:
            return
        with self.dialogs.reporting():
            found = self.dialogs.run(T("Reading…"), partial(open_project, path)).project.equipment
            if not found:
                raise about(path, T("It holds no equipment."))
            names = [name for _, name in clashes(found, self.document.own)]
            question = T(
                "Your catalogue has other entries with these IDs: {names}.", names=joined(names, ", ")
            )
            if not names or self.dialogs.ask(question, {"replace": T("Replace")}):
                self.document.keep_equipment(found)

    def export_workbook(self) -> None:
        if path := self.dialogs.file_to_save(
            T("Export…"), Path(f"{self.document.text(T('Catalogue'))}.xlsx")
        ):
            with self.dialogs.reporting():
                exported = Project(equipment=self.document.own)
                target, why = safe_target(path, exported)
                saved = save_project(
                    exported,
                    target,
                    self.document.style,
                    Evaluator(Catalog(self.document.own)),
                )
                self.dialogs.tell(*why, *saved.remarks)
                self.document.announced.emit(T("Saved “{file}”.", file=target.name))
